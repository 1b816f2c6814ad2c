"""What vehicles, workers and breaks add to an instance, an operation and a candidate."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any


class Means:
    """What an operation uses besides its machine. Each is None where it uses none."""

    worker: int | None = None
    vehicle: int | None = None  # that brings its job
    pickup: int | None = None  # the start of the loaded drive


# For each of those: what 0 is called in a file, and the key of an instance that has it.
MEANS = {"worker": (1, "workers"), "vehicle": (1, "vehicles"), "pickup": (0, "vehicles")}


class Way:
    """How a candidate would use them, with the terms FETCH, TRIP and DELAY of a formula."""

    worker: int | None = None
    vehicle: int | None = None
    fetch = 0
    trip = 0
    delay = 0


# In the order of Decisions::Way, which has -1 for None.
WAY = ("worker", "vehicle", "fetch", "trip", "delay")


class Resources:
    """A part of Instance."""

    @property
    def _flat(self) -> Mapping[str, Any]:
        raise NotImplementedError

    @cached_property
    def vehicles(self) -> int:
        return int(self._flat.get("vehicles") or 0)

    @cached_property
    def travel_times(self) -> list[list[int]] | None:
        """[from][to], where the station is 0 and a machine is its number plus 1."""
        return self._flat.get("travel_times")

    @cached_property
    def workers(self) -> int:
        return int(self._flat.get("workers") or 0)

    @cached_property
    def breaks(self) -> list[list[tuple[int, int]]] | None:
        """For each machine, its (from, to)."""
        calendars = self._flat.get("breaks")
        return None if calendars is None else [[(start, end) for start, end in calendar] for calendar in calendars]

    @cached_property
    def resumable(self) -> bool:
        return bool(self._flat.get("resumable"))
