"""The time of a run, as shoplab counts it."""

from __future__ import annotations

import mmap
import os
import time
from collections.abc import Sequence


def shared_pace() -> Sequence[float] | None:
    """A worker's descriptor 5 holds one number: how many seconds have counted for each on the wall clock, so far in this run."""
    try:
        pace = memoryview(mmap.mmap(5, 8, prot=mmap.PROT_READ)).cast("d")
    except (OSError, ValueError):  # a script around the interpreter has kept the descriptor to itself
        return None
    os.close(5)
    return pace


def _cpu_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


class Clock:
    """Only shoplab sees all of a worker's processes, and how long they wait for a core, so it tells the `pace`.

    Without it, the wall clock counts or, if that is more, the CPU time with that of the children that have ended.
    """

    def __init__(self, pace: Sequence[float] | None = None) -> None:
        self._pace = pace
        self._wall_start = time.perf_counter()
        self._cpu_start = time.process_time() + (_cpu_of_children() if pace is None else 0.0)
        self._ahead = 0.0
        self._next_look = 0.0

    def wall_seconds(self) -> float:
        return time.perf_counter() - self._wall_start

    def seconds(self) -> float:
        wall = time.perf_counter() - self._wall_start
        if wall >= self._next_look:  # the CPU clock costs a system call
            cpu = time.process_time() - self._cpu_start
            self._ahead = (max(cpu + _cpu_of_children(), wall) if self._pace is None else max(cpu, wall * self._pace[0])) - wall
            self._next_look = wall + 0.001
        return wall + self._ahead
