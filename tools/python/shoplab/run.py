"""One call of a method."""

from __future__ import annotations

import copy
import importlib
import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from shoplab.clock import Clock


class Run:
    """A method's parameters and budget, and the way to tell of its progress.

    To try a function without shoplab, make one yourself: `solve(instance, Run(seconds=1))`. It then
    keeps what is reported in `reports`.
    """

    def __init__(self, params: dict[str, Any] | None = None, *, seed: int = 1, objective: str = "makespan",
                 seconds: float | None = None, iterations: int | None = None, clock: str = "cpu",
                 on_report: Callable[[Any, int | None], None] | None = None, started: Clock | None = None,
                 objectives: list[str] | None = None, maximise: list[str] | None = None) -> None:
        self.params = params or {}
        self.seed = seed
        self.objective = objective
        self.objectives = objectives or [objective]
        self.maximise = maximise or []
        self.seconds = seconds
        self.iterations = iterations
        self.clock = clock
        self.extras: dict[str, Any] = {}
        self.reports: list[Any] = []
        self._on_report = on_report
        started = started or Clock()
        self._spent = started.wall_seconds if clock == "wall" else started.seconds
        self._is_over = False

    def __reduce__(self) -> str:
        raise TypeError("a run cannot go to another process; give that run.seconds_left() and a seed, and report what it returns")

    @cached_property
    def rng(self) -> Any:
        """A numpy.random.Generator with the run's seed."""
        try:
            return importlib.import_module("numpy.random").default_rng(self.seed)
        except ModuleNotFoundError:
            raise ModuleNotFoundError("run.rng needs NumPy; without it, draw from the module random, which is seeded") from None

    def end(self) -> None:
        """From now on no time is left, and what a thread or a timer still reports is dropped."""
        self._is_over = True

    def seconds_left(self) -> float:
        """Of the budget, on its clock; the time of threads and child processes counts too. Infinite without `seconds`."""
        if self._is_over:
            return 0.0
        return math.inf if self.seconds is None else self.seconds - self._spent()

    def report(self, answer: Any, iteration: int | None = None) -> None:
        """Tells of a new best answer. It is checked, and enters the trace at this moment.

        With several objectives, the answers that no other dominates are the front.
        """
        if self._is_over:
            return
        if self._on_report is None:
            self.reports.append(copy.deepcopy(answer))
        else:
            self._on_report(answer, iteration)
