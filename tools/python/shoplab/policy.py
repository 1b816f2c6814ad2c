"""What a policy sees when it chooses."""

from __future__ import annotations

import operator
import os
import struct
from collections.abc import Callable
from typing import Any, BinaryIO, NamedTuple

from shoplab.graph import Graph, read_graph, require_numpy
from shoplab.instance import Instance
from shoplab.resources import WAY, Way


class _Terms(NamedTuple):
    job: int
    operation: int
    machine: int
    pt: float
    npt: float
    setup: float
    wkr: float
    nor: float
    wiq: float
    niq: float
    winq: float
    ninq: float
    now: float
    r: float
    dd: float
    w: float
    sl: float
    tis: float
    owt: float


class Candidate(_Terms, Way):
    """An operation on a machine, with the terms of a rule's formula. Those of Way are attributes only."""


class _CandidateWithWay(Candidate):
    """Two that differ only in their worker or vehicle are not equal."""

    def __eq__(self, other: object) -> bool:
        return tuple.__eq__(self, other) is True and vars(self) == getattr(other, "__dict__", vars(self))

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return tuple.__hash__(self)

    def __repr__(self) -> str:
        return f"Candidate({', '.join(f'{name}={getattr(self, name)!r}' for name in (*self._fields, *WAY))})"


FEATURES = Candidate._fields[3:]
_HEAD = struct.Struct("4q")
_WAY = struct.Struct(f"{len(WAY)}q")
_ROW = struct.Struct(f"3q{len(FEATURES)}d")


def _no_graph(_: int) -> Graph:
    raise RuntimeError("a state's graph must be asked for before the state is copied")


class State:
    """One decision. The candidates are in order of job, machine, worker and vehicle.

    `now` is the time, and `step` counts the run's decisions from 0. With `routing`, the candidates are the machines of one
    operation, which joins the queue of the chosen one. `instance` is None in an online shop.
    """

    __slots__ = ("now", "step", "routing", "params", "objective", "instance", "_rows", "_ways", "_candidates", "_features", "_graph",
                 "_graph_at")

    def __init__(self, rows: bytes, now: int, step: int, routing: bool, params: dict[str, Any], objective: str,
                 instance: Instance | None, graph_at: Callable[[int], Graph], ways: bytes = b"") -> None:
        self.now = now
        self.step = step
        self.routing = routing
        self.params = params
        self.objective = objective
        self.instance = instance
        self._rows = rows
        self._ways = ways
        self._candidates: tuple[Candidate, ...] | None = None
        self._features: Any = None
        self._graph: Graph | None = None
        self._graph_at = graph_at

    def __getstate__(self) -> tuple[None, dict[str, Any]]:
        """A copy has the graph only if that was asked for."""
        return None, {**{name: getattr(self, name) for name in self.__slots__}, "_graph_at": _no_graph}

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        if self._candidates is None:
            kind = _CandidateWithWay if self._ways else Candidate
            self._candidates = tuple([tuple.__new__(kind, row) for row in _ROW.iter_unpack(self._rows)])
            for candidate, way in zip(self._candidates, _WAY.iter_unpack(self._ways)) if self._ways else ():
                vars(candidate).update((name, number) for name, number in zip(WAY, way) if number >= 0)
        return self._candidates

    @property
    def features(self) -> Any:
        """A NumPy matrix with a row for each candidate, and a column for each name in `shoplab.FEATURES`."""
        if self._features is None:
            self._features = require_numpy().frombuffer(self._rows).reshape(-1, len(Candidate._fields))[:, 3:].copy()
        return self._features

    @property
    def graph(self) -> Graph:
        """The whole shop at this decision. Ask for it before the next."""
        if self._graph is None:
            self._graph = self._graph_at(self.step)
        return self._graph


def state_in(frame: bytes, step: int, params: dict[str, Any], objective: str, instance: Instance | None,
             graph_at: Callable[[int], Graph]) -> State:
    count, routing, now, _ = _HEAD.unpack_from(frame)
    end = _HEAD.size + count * _ROW.size
    return State(frame[_HEAD.size:end], now, step, routing == 1, params, objective, instance, graph_at, frame[end:])


def index_of(choice: Any, state: State) -> int:
    """Of what a policy returns."""
    count = len(state._rows) // _ROW.size
    if isinstance(choice, Candidate):
        for index, candidate in enumerate(state.candidates):
            if candidate == choice:
                return index
        raise ValueError(f"the policy chose job {choice.job} from the candidates of another decision")
    try:
        index = operator.index(choice)
    except TypeError:
        raise TypeError(f"a policy returns the index of a candidate, not {choice!r:.60}") from None
    if not 0 <= index < count:
        raise IndexError(f"the policy chose {index}, and the candidates are numbered from 0 to {count - 1}")
    return index


def decide(function: Callable[[State], Any], request: dict[str, Any], frames: BinaryIO, replies: int) -> int:
    """Takes all decisions of one run, and returns how many they were."""
    instance = None if request["instance"] is None else Instance(request["instance"])
    params, objective = request["params"], request["objective"]
    os.write(replies, b"begin\n")
    step = 0

    def graph_at(asked: int) -> Graph:
        if asked != step:
            raise RuntimeError("a state's graph must be asked for before the next decision")
        os.write(replies, b"graph\n")
        return read_graph(frames.read)

    while True:
        count, routing, now, has_ways = _HEAD.unpack(frames.read(_HEAD.size))
        if count == 0:
            decisions, step = step, -1
            return decisions
        state = State(frames.read(count * _ROW.size), now, step, routing == 1, params, objective, instance, graph_at,
                      frames.read(count * _WAY.size) if has_ways else b"")
        os.write(replies, b"choice %d\n" % index_of(function(state), state))
        step += 1
