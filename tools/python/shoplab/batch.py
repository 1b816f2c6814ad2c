"""Environments in the engine, and the arrays into which they write."""

from __future__ import annotations

import ctypes
import importlib.util
import io
import json
import random
from collections.abc import Sequence
from typing import Any

from shoplab import native
from shoplab.functions import instance_in, shop_pointers
from shoplab.graph import Graph, read_graph, require_numpy
from shoplab.instance import Instance
from shoplab.policy import FEATURES, State, state_in
from shoplab.resources import WAY
from shoplab.schedule import Schedule

_MOST_CELLS = 2**28  # of the features of a batch, which is 2 GiB


class Batch:
    """`arrays` has those of interface.hpp, as NumPy's if there is NumPy, and otherwise as ctypes has them."""

    def __init__(self, shops: Sequence[Instance], objective: str | None, schedule: str, routing: str | None,
                 candidates: int | None, params: dict[str, Any] | None) -> None:
        self.shops = [instance_in(shop) for shop in shops]
        if not self.shops:
            raise ValueError("there is no shop")
        self.objectives: list[str] = [objective or shop._facts["objective"] for shop in self.shops]
        self.params = params or {}
        self.handle = native.Handle("envs_new", shop_pointers(self.shops), len(self.shops),
                                    native.settings({"objective": objective, "schedule": schedule, "routing": routing}),
                                    0 if candidates is None else native.whole(candidates, "candidates", 1, 2**31 - 1),
                                    keeps=[shop._shop for shop in self.shops])
        self.width: int = native.library().shoplab_envs_width(self.handle)
        if len(self.shops) * self.width * len(FEATURES) > _MOST_CELLS:
            raise ValueError(f"a decision may have {self.width} candidates, and so the arrays would be too large; give `candidates`")
        self.keys = ("action_mask", "features", "job", "operation", "machine", *(["routing"] if routing == "policy" else []))
        self.seeds: list[int] = []
        self.episode = 0  # of a batch of one: its number under that seed

        numbers = ctypes.c_int32 * self.width
        of_one: dict[str, Any] = {
            "action_mask": ctypes.c_int8 * self.width, "features": ctypes.c_double * len(FEATURES) * self.width,
            "job": numbers, "operation": numbers, "machine": numbers, "routing": ctypes.c_int8 * 1,
            "reward": ctypes.c_double, "terminated": ctypes.c_bool, "truncated": ctypes.c_bool, "value": ctypes.c_double}
        if any(shop._facts["resources"] for shop in self.shops):
            of_one.update(dict.fromkeys(WAY, ctypes.c_int64 * self.width))
            self.keys += WAY
        self.cells = {name: (kind * len(self.shops))() for name, kind in of_one.items()}
        addresses = (ctypes.c_void_p * len({*self.cells, *WAY}))(*map(ctypes.addressof, self.cells.values()))
        native.library().shoplab_envs_bind(self.handle, addresses)
        self.has_numpy = importlib.util.find_spec("numpy") is not None
        self.arrays = {name: require_numpy().ctypeslib.as_array(cells) if self.has_numpy else cells for name, cells in self.cells.items()}

    def reset(self, seed: int | Sequence[int] | None, episode: int = 0) -> None:
        """A seed counts up from one environment to the next. Without any so far, the module random gives one."""
        if seed is None and self.seeds:
            self.episode += 1
            native.call("envs_reset", self.handle, None, 0)
            return
        first = random.getrandbits(62) if seed is None else seed
        seeds = list(first) if isinstance(first, Sequence) else [first + which for which in range(len(self.shops))]
        if len(seeds) != len(self.shops):
            raise ValueError(f"there are {len(seeds)} seeds for {len(self.shops)} environments")
        checked = [native.whole(one, "seed", 0, 2**64 - 1) for one in seeds]
        native.call("envs_reset", self.handle, (ctypes.c_uint64 * len(seeds))(*checked), episode)
        self.seeds, self.episode = checked, episode

    def _index(self, which: int) -> int:
        return native.whole(which, "the environment's number", 0, len(self.shops) - 1)

    def state(self, which: int, step: int, graph_at: Any) -> State:
        frame = native.call_for_text("env_frame", self.handle, self._index(which))
        shop = self.shops[which]
        return state_in(frame, step, self.params, self.objectives[which], None if shop._facts["online"] else shop, graph_at)

    def graph(self, which: int) -> Graph:
        return read_graph(io.BytesIO(native.call_for_text("env_graph", self.handle, self._index(which))).read)

    def schedule(self, which: int) -> Schedule:
        return Schedule(json.loads(native.call_for_text("env_schedule", self.handle, self._index(which))), self.shops[which])
