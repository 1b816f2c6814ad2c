"""The instances that a reader or a generator returns, as shoplab takes them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from shoplab.instance import Instance


def _named(result: Any) -> list[tuple[str, Any]]:
    if isinstance(result, Mapping) and result and all(isinstance(one, (Mapping, Instance)) for one in result.values()):
        return [(str(name), one) for name, one in result.items()]
    is_several = isinstance(result, Iterable) and not isinstance(result, (Mapping, str, bytes))
    return [("", one) for one in (result if is_several else [result])]


def _member(key: str, value: Any, encode: Callable[[Any], str]) -> str:
    value = value.tolist() if hasattr(value, "tolist") else value
    try:
        if isinstance(value, (list, tuple)) and value and hasattr(value[0], "__len__"):
            return f"{encode(key)}:[\n" + ",\n".join(" " + encode(row) for row in value) + "]"
        return f"{encode(key)}:{encode(value)}"
    except (TypeError, ValueError) as error:
        raise ValueError(f"{key}: {error}") from None


def _completed(data: Mapping[str, Any]) -> Mapping[str, Any]:
    """With the sizes that its lists show. Without `stages`, a line of single machines is a permutation flow shop."""
    try:
        if "routes" in data:
            choices = [choice for route in data["routes"] for operation in route for choice in operation]
            return {"jobs": len(data["routes"]), "machines": max(choice[0] for choice in choices), **data}
        times = data["processing_times"]
        machines = data.get("machines", len(times[0]))
        if not hasattr(machines, "__len__") and machines == len(times[0]):
            machines = [1] * len(times[0])
        sizes = {"jobs": len(times), "stages": len(times[0])}
        if "stages" not in data and hasattr(machines, "__len__"):
            sizes["permutation"] = bool(max(machines) == 1)
        return {**sizes, **data, "machines": machines}
    except (LookupError, TypeError, ValueError):  # shoplab says what is wrong
        return data


def instance_texts(result: Any, encode: Callable[[Any], str]) -> list[str]:
    """In turn each one's name and its JSON, with a line for each key and each row, so that an error can name them."""
    texts = []
    named = _named(result)
    for number, (name, one) in enumerate(named, 1):
        data = one.data if isinstance(one, Instance) else one
        if not isinstance(data, Mapping):
            raise TypeError(f"an instance is a dict of shoplab's JSON, such as {{'processing_times': rows}}, not {data!r:.60}")
        try:
            members = [_member(str(key), value, encode) for key, value in _completed(data).items() if key != "name"]
        except ValueError as error:
            raise ValueError(f"instance {name or number}: {error}" if len(named) > 1 else error) from None
        texts += [name or str(data.get("name", "")), "{\n" + ",\n".join(members) + "}"]
    if not texts:
        raise ValueError("it gives no instance")
    return texts
