"""Making, solving and scoring instances in this process."""

from __future__ import annotations

import ctypes
import json
import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, overload

from shoplab import native
from shoplab.instance import Instance
from shoplab.json_text import encode
from shoplab.schedule import Schedule


def _seed(seed: Any) -> int:
    return native.whole(seed, "seed", 0, 2**63 - 1)


def name_in(value: Any, what: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a text, not {value!r:.60}")
    return value


def instance_in(shop: Any) -> Instance:
    if not isinstance(shop, (Instance, dict)):
        raise TypeError(f"a shop is a shoplab.Instance, not {shop!r:.60}")
    return shop if isinstance(shop, Instance) else Instance(shop)


def shop_pointers(shops: list[Instance]) -> Any:
    return (ctypes.c_void_p * len(shops))(*(shop._shop.value for shop in shops))


def _block_settings(keys: dict[str, Any]) -> str:
    """The user's own data is JSON, and no group of settings."""
    return native.settings({**keys, "extra": encode(keys["extra"])} if isinstance(keys.get("extra"), (dict, list)) else keys)


def read(path: str | os.PathLike[str], *, seed: int = 1, **keys: Any) -> Instance:
    """From a file in any of shoplab's formats.

    The keys are `format`, `layout`, `rows`, `sheet`, `instance` for one of several, and those for any block of a spec.
    """
    with open(os.fspath(path), "rb"):
        pass
    shop = native.Handle("read", os.fsdecode(path), _block_settings(keys), _seed(seed))
    if guess := native.text().decode(errors="replace"):
        warnings.warn(f"{os.fsdecode(path)}: {guess}".replace("--rows ", "rows="), stacklevel=2)
    return Instance._of(shop)


@overload
def generate(generator: str, *, seed: int = ..., count: None = ..., **keys: Any) -> Instance: ...


@overload
def generate(generator: str, *, seed: int = ..., count: int, **keys: Any) -> list[Instance]: ...


def generate(generator: str, *, seed: int = 1, count: int | None = None, **keys: Any) -> Instance | list[Instance]:
    """The first instance of a spec's block with this seed and these keys, or a list of the first `count`."""
    settings = _block_settings(keys)

    def make(number: int) -> Instance:
        return Instance._of(native.Handle("generate", name_in(generator, "generator"), settings, _seed(seed), number))

    return make(1) if count is None else [make(number + 1) for number in range(native.whole(count, "count", 0, 2**31 - 1))]


def solve(shop: Instance, method: str = "reference", *, objective: str | None = None, seed: int = 1, **keys: Any) -> Schedule:
    """Runs a built-in method, and checks its schedule. The keys are its parameters, `seconds`, `iterations`, `replan` and the like.

    With several scenarios, `value` is their mean, and the operations and metrics are those of the first.
    """
    instance = instance_in(shop)
    flat = {}
    for key, value in keys.items():
        inner = {f"{key}.{name}": item for name, item in value.items()} if isinstance(value, Mapping) else {key: value}
        flat.update(value if key in ("budget", "params") else inner)
    arguments = (instance._shop, name_in(method, "method"), native.settings(flat), name_in(objective or "", "objective"),
                 native.whole(seed, "seed", 0, 2**31 - 1))
    return Schedule(json.loads(native.interruptibly(lambda stop: native.call_for_text("solve", *arguments, stop))), instance)


def score(formulas: Iterable[str | tuple[str, str]], shops: Iterable[Instance], *, objective: str | None = None,
          routing: str | None = None, ties: str = "lowest", schedule: str = "non-delay", threads: int | None = None) -> list[list[float]]:
    """The value of each rule on each shop, as [formula][shop], on all cores. It is infinite where a run is cut off.

    A formula is a priority, or a pair of a priority and a routing.
    """
    if isinstance(formulas, str) or isinstance(shops, (Instance, dict)):
        raise TypeError("score takes a list of formulas and a list of shops")
    texts: list[bytes] = []
    for formula in formulas:
        priority, own_routing = formula if isinstance(formula, (tuple, list)) else (formula, routing)
        texts += [name_in(text, "a formula").replace("\0", "?").encode() for text in (priority, own_routing or "")]
    instances = [instance_in(shop) for shop in shops]
    rows, columns = len(texts) // 2, len(instances)
    values = (ctypes.c_double * (rows * columns))()
    arguments = ((ctypes.c_char_p * len(texts))(*texts), rows, shop_pointers(instances), columns,
                 native.settings({"objective": objective, "ties": ties, "schedule": schedule, "threads": threads}), values)
    native.interruptibly(lambda stop: int(native.call("score", *arguments, stop)))
    return [values[row * columns:(row + 1) * columns] for row in range(rows)]
