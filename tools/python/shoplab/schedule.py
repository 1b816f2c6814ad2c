"""Schedules, and answers as shoplab's files have them."""

from __future__ import annotations

import contextlib
import operator
import os
import sys
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from shoplab.resources import MEANS, Means

if TYPE_CHECKING:
    from shoplab.instance import Instance


class _Placement(NamedTuple):
    job: int
    operation: int
    machine: int
    start: int
    end: int


class Operation(_Placement, Means):
    """It unpacks to its first five values. Those of Means are given by name, and are attributes only."""

    def __new__(cls, job: int, operation: int, machine: int, start: int, end: int, **means: int | None) -> Operation:
        self = tuple.__new__(cls, (job, operation, machine, start, end))
        for name, value in means.items():
            if name not in MEANS:
                raise TypeError(f"an operation has no {name}; it has {', '.join([*cls._fields, *MEANS])}")
            if value is not None:
                setattr(self, name, value)
        return self

    def _asdict(self) -> dict[str, Any]:
        return {**super()._asdict(), **vars(self)}

    def _replace(self, **changes: Any) -> Operation:
        return Operation(**{**self._asdict(), **changes})

    def __repr__(self) -> str:
        return f"Operation({', '.join(f'{name}={value!r}' for name, value in self._asdict().items())})"


def _operation_in(op: Mapping[str, int]) -> Operation:
    placement = (op["job"] - 1, op["operation"] - 1, op["machine"] - 1, op["start"], op["end"])
    if len(op) == len(placement):
        return tuple.__new__(Operation, placement)
    return Operation(*placement, **{name: op[name] - first for name, (first, _) in MEANS.items() if name in op})


class Schedule(list[int]):
    """A checked schedule. As a list it is the order of the jobs in a permutation flow shop, and
    anywhere else the job of each operation in order of time. Once that list is edited, it alone is the answer."""

    def __init__(self, data: Mapping[str, Any], drawn_by: Instance | Callable[[tuple[int, int] | None], str] | None = None) -> None:
        """From the JSON of `shoplab solve --json` or `shoplab show --json`. For a Gantt chart it needs its instance."""
        self._drawn_by = drawn_by
        self._future = data.get("future")
        self.value: float | None = data.get("value")
        self.lower_bound: float | None = data.get("lower_bound")
        self.extras: dict[str, Any] = dict(data.get("extras") or {})
        self.metrics: dict[str, float] = dict(data["metrics"])
        self.operations = [_operation_in(op) for op in data["operations"]]
        if "sequence" in data:
            super().__init__(job - 1 for job in data["sequence"])
        else:
            super().__init__(op.job for op in sorted(self.operations, key=lambda op: (op.start, op.end)))
        self._unedited = tuple(self)

    @property
    def order(self) -> list[Any]:
        """The jobs by their first starts, as the kernels of a flow line take them. With factories, a list for each."""
        if self._drawn_by is None or callable(self._drawn_by):
            raise ValueError("this schedule does not know its instance; take that of instance.evaluate(schedule)")
        shop = self._drawn_by
        times: dict[int, list[tuple[int, int]]] = {}
        for op in sorted(self.operations):
            times.setdefault(op.job, []).append((op.start, op.end))
        factory_of = {op.job: op.machine // shop.machines for op in self.operations}
        jobs = sorted(dict.fromkeys(self._unedited), key=times.__getitem__)
        orders: list[Any] = [[job for job in jobs if factory_of[job] == factory] for factory in range(shop.factories)]
        return orders if shop.factories > 1 else list(orders[0])

    def gantt(self, path: str | os.PathLike[str] | None = None, window: tuple[int, int] | None = None) -> str:
        """The Gantt chart as SVG, of all the time or of (from, to). With a path, it is written there too. It needs gnuplot."""
        import json

        from shoplab import native

        start, end = (native.whole(instant, "an end of the window", 0, 10**14) for instant in window or (0, 0))
        if window is not None and start >= end:
            raise ValueError(f"a window is (from, to), and not {window}")
        if self._drawn_by is None:
            raise ValueError("this schedule does not know its instance; draw instance.evaluate(schedule)")
        if callable(self._drawn_by):
            chart = self._drawn_by(window)
        else:
            written = json.dumps({**answer_json({"operations": self.operations}), "future": self._future})
            chart = native.call_for_text("gantt", self._drawn_by._shop, written, start, end).decode()
        if path is not None:
            with open(path, "w", encoding="utf-8") as file:
                file.write(chart)
        return chart

    def _repr_svg_(self) -> str | None:
        """What a notebook shows."""
        try:
            return self.gantt()
        except (ValueError, RuntimeError, ImportError):
            return None


def _whole(value: Any, what: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        if not hasattr(value, "__float__") or getattr(value, "ndim", 0) > 0:
            raise
    if not float(value).is_integer():
        raise ValueError(f"{what} must be a whole number, not {value}")
    return int(value)


def _from_one(jobs: Any) -> list[int]:
    return [(job if type(job) is int else _whole(job, "a job")) + 1 for job in jobs]


def _operation_json(given: Any, passed_over: set[str]) -> dict[str, int]:
    others = given if isinstance(given, Mapping) else getattr(given, "__dict__", None)
    if isinstance(given, Mapping):
        if missing := [key for key in Operation._fields if key not in given]:
            raise ValueError(f"an operation needs the key {missing[0]}, and this one has {', '.join(map(str, given))}")
        passed_over.update(str(key) for key in given if key not in Operation._fields)
        given = [given[key] for key in Operation._fields]
    job, operation, machine, start, end = map(_whole, _Placement(*given), Operation._fields)
    written = {"job": job + 1, "operation": operation + 1, "machine": machine + 1, "start": start, "end": end}
    for name, (first, _) in MEANS.items() if others else ():
        with contextlib.suppress(LookupError, TypeError, ValueError):  # in a shop without it, the name is the user's own
            written[name] = _whole((others or {})[name], name) + first
    return written


def _kind_of(items: list[Any], jobs: int, factories: int) -> str:
    first = items[0] if items else 0
    if isinstance(first, (Operation, Mapping)):
        return "operations"
    if not isinstance(first, (list, tuple, range)) and getattr(first, "ndim", 0) == 0:
        return "sequence"
    if len(items) > factories and len(Operation._fields) < len(first) <= len(Operation._fields) + len(MEANS) and len(items) >= jobs:
        raise ValueError(f"an operation is five numbers; give its {', '.join(MEANS)} by name, in a dict or a shoplab.Operation")
    if any(len(item) != len(Operation._fields) for item in items):
        return "sequences"
    # Five numbers are an operation, unless they can be the jobs of a factory.
    return "sequences" if len(items) <= factories and (len(items) < jobs or max(max(item) for item in items) < jobs) else "operations"


def is_list_of_answers(answer: Any, jobs: int) -> bool:
    """Whether each of its items is a whole answer, and so no job, no operation and not the part of one factory."""
    def is_whole(item: Any) -> bool:
        if isinstance(item, Mapping):
            return not item.keys().isdisjoint({"sequence", "sequences", "operations"})
        if isinstance(item, Operation) or not (isinstance(item, (list, tuple, range)) or getattr(item, "ndim", 0) > 0):
            return False
        return any(isinstance(part, (list, tuple, Mapping)) for part in item) or set(item) == set(range(jobs))

    return (isinstance(answer, (list, tuple)) or getattr(answer, "ndim", 0) > 1) and len(answer) > 0 and all(map(is_whole, answer))


def answer_json(answer: Any, jobs: int = 0, factories: int = sys.maxsize, passed_over: set[str] | None = None) -> dict[str, Any]:
    """Of a list of jobs, a list of such lists for the factories, a list of operations, or a dict that has one
    of them as `sequence`, `sequences` or `operations`. Raises TypeError for anything else.

    The keys of operations beyond the five that each has are added to `passed_over`.
    """
    if isinstance(answer, Schedule) and tuple(answer) == answer._unedited:
        answer = {"operations": answer.operations}
    if not isinstance(answer, Mapping):
        items = answer.tolist() if hasattr(answer, "tolist") else list(answer)
        answer = {_kind_of(items, jobs or sys.maxsize, factories): items}
    if "operations" in answer:
        return {"operations": [_operation_json(op, set() if passed_over is None else passed_over) for op in answer["operations"]]}
    if "sequences" in answer:
        return {"sequences": [_from_one(jobs) for jobs in answer["sequences"]]}
    if "sequence" in answer:
        return {"sequence": _from_one(answer["sequence"])}
    raise TypeError("a dict needs the key sequence, sequences or operations")


def checked_answer_json(answer: Any, jobs: int, factories: int, passed_over: set[str] | None = None) -> dict[str, Any]:
    """The same, with errors for whoever wrote the answer."""
    try:
        result = answer_json(answer, jobs, factories, passed_over)
    except TypeError:
        raise TypeError(f"an answer is a list of jobs, of such lists or of operations, not {answer!r:.60}") from None
    for stray in (jobs, -1):
        if stray + 1 in result.get("sequence", ()):
            raise ValueError(f"there is no job {stray}; in Python, jobs count from 0")
    return result
