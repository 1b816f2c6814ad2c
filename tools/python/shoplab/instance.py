"""An instance, as a view of its JSON and with the engine behind it."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from shoplab.json_text import completed, encode, instance_text
from shoplab.resources import Resources
from shoplab.schedule import Schedule, checked_answer_json

if TYPE_CHECKING:  # a worker starts sooner without them
    from shoplab.native import Handle
    from shoplab.orders import Orders


class Instance(Resources):
    """A flow line, a job shop or a raw problem. What it does not have raises AttributeError.

    `data` is the JSON itself, with every feature; there, machines and jobs count from 1. A change of it is not seen once the
    instance has been used, so make another.
    """

    def __init__(self, data: dict[str, Any]) -> None:
        if not isinstance(data, Mapping):
            raise TypeError(f"an instance is made from a dict of shoplab's JSON, such as {{'processing_times': rows}}, not {data!r:.60}")
        self.data = data if "jobs" in data else dict(completed(data))

    _futures = 0
    _given_times: list[list[int]] | None = None  # of a plain flow shop that was made from a dict, as the engine has them

    @cached_property
    def _orders(self) -> dict[str, Orders]:
        return {}

    @classmethod
    def _of(cls, shop: Handle) -> Instance:
        """Its JSON is written only if it is asked for."""
        instance = cls({})
        del instance.data
        instance._shop = shop
        instance._futures = int(instance._facts["futures"])
        return instance

    def __getstate__(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if name not in ("_shop", "_facts", "_given_times")}
        return {**own, "data": self.data, "_orders": {}}

    def __repr__(self) -> str:
        return f"<shoplab.Instance: {self._facts['words']}>" if "_shop" in vars(self) else object.__repr__(self)

    @cached_property
    def data(self) -> dict[str, Any]:
        from shoplab import native

        return dict(json.loads(native.call_for_text("shop_json", self._shop)))

    @cached_property
    def _shop(self) -> Handle:
        from shoplab import native

        if "text" in self.data:
            raise ValueError("this needs a shop, and a raw problem is only the text of its file")
        shop = native.Handle("shop_new", instance_text(self.data), self._futures)
        times = self.data.get("processing_times")
        if self._is_plain_flow_shop and type(times) is list and type(times[0]) is list:
            self._given_times = [row.copy() for row in times]
        return shop

    @cached_property
    def _facts(self) -> dict[str, Any]:
        from shoplab import native

        return dict(json.loads(native.call_for_text("shop_facts", self._shop)))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Instance:
        """From a JSON file, such as `shoplab generate` writes."""
        with open(path, encoding="utf-8") as file:
            return cls(json.load(file))

    @cached_property
    def _flat(self) -> dict[str, Any]:
        """`data`, with lists for all jobs where that has an object for each."""
        return type(self)._of(self._shop).data if isinstance(self.data.get("jobs"), list) else self.data

    def _need(self, key: str) -> Any:
        if key not in self._flat:
            raise AttributeError(f"this instance has no {key}; it has {', '.join(self._flat)}")
        return self._flat[key]

    @cached_property
    def text(self) -> str:
        """The file of a raw problem."""
        return str(self._need("text"))

    @cached_property
    def jobs(self) -> int:
        return int(self._need("jobs") if "data" in vars(self) else self._facts["jobs"])

    @cached_property
    def stages(self) -> int:
        return int(self._need("stages"))

    @cached_property
    def machines(self) -> int:
        """Those of one factory."""
        return sum(self.machines_per_stage) if "stages" in self._flat else int(self._need("machines"))

    @cached_property
    def machines_per_stage(self) -> list[int]:
        return [int(self._need("machines")[stage]) for stage in range(self.stages)]

    @cached_property
    def factories(self) -> int:
        return int(self._flat.get("factories", 1))

    @cached_property
    def processing_times(self) -> list[list[int]]:
        """[job][stage] of a flow line."""
        return list(self._need("processing_times"))

    @cached_property
    def machine_times(self) -> list[list[int]]:
        """[job][machine] of a flow line with unrelated machines; 0 where one cannot run the job."""
        return list(self._need("machine_times"))

    @cached_property
    def routes(self) -> list[list[list[tuple[int, ...]]]]:
        """[job][operation] of a job shop: its choices of (machine, time), or with workers of (machine, time, worker)."""
        if self.workers:
            return [[[(machine - 1, time, worker - 1) for machine, time, *own in choices for worker in own or range(1, self.workers + 1)]
                     for choices in route] for route in self._need("routes")]
        return [[[(machine - 1, time) for machine, time in choices] for choices in route] for route in self._need("routes")]

    @cached_property
    def setup_times(self) -> list[list[list[int]]] | None:
        """[stage or machine][previous][next]."""
        return list(self._flat["setup_times"]) if "setup_times" in self._flat else None

    @cached_property
    def due_dates(self) -> list[int] | None:
        return list(self._flat["due_dates"]) if "due_dates" in self._flat else None

    @cached_property
    def releases(self) -> list[int]:
        return list(self._flat.get("releases", [0] * self.jobs))

    @cached_property
    def weights(self) -> list[int]:
        return list(self._flat.get("weights", [1] * self.jobs))

    @cached_property
    def earliness_weights(self) -> list[int]:
        return list(self._flat.get("earliness_weights", self.weights))

    @cached_property
    def extra(self) -> Any:
        """Your own data on the instance, or None."""
        return self._flat.get("extra")

    @cached_property
    def operation_extra(self) -> list[list[Any]] | None:
        """[job][operation]: your own data on each."""
        return self._flat.get("operation_extra")

    @cached_property
    def busy_power(self) -> list[int] | None:
        """Of each machine, while it processes or is set up."""
        return self._flat.get("busy_power")

    @cached_property
    def idle_power(self) -> list[int] | None:
        return self._flat.get("idle_power")

    @cached_property
    def _is_plain_flow_shop(self) -> bool:
        plain = {"jobs", "stages", "machines", "anticipatory", "permutation", "processing_times", "due_dates", "weights", "comment",
                 "noise", "failures", "scenarios", "busy_power", "idle_power", "earliness_weights", "extra", "operation_extra"}
        return bool(self.data.get("permutation")) and self.data.keys() <= plain

    def _orders_for(self, objective: str) -> Orders:
        from shoplab.orders import Orders

        if not isinstance(objective, str):
            raise TypeError(f"an objective is a name such as 'total_flowtime', not {objective!r:.60}")
        if objective not in self._orders:
            self._orders[objective] = Orders(self._shop, objective or "makespan", self._facts["jobs"], self._facts["machines"])
        return self._orders[objective]

    def evaluate(self, answer: Any) -> Schedule:
        """Checks and measures whatever a method may return, by the stated times. Raises ValueError if it is infeasible."""
        from shoplab import native

        written = encode(checked_answer_json(answer, self.jobs, self._facts["factories"]))
        return Schedule(json.loads(native.call_for_text("evaluate", self._shop, written)), self)

    def cost(self, order: Iterable[Any], objective: str = "makespan") -> Any:
        """The objective's value for some or all jobs of a flow line in this order, each as early as the shop's rules allow.

        With factories the order may be a list of orders. Of a job shop it names each job once for each of its operations.
        """
        return (self._orders.get(objective) or self._orders_for(objective)).cost(order)

    def costs(self, orders: Iterable[Any], objective: str = "makespan") -> Any:
        """That of each row of a matrix: an array for a NumPy array, and otherwise a list."""
        return self._orders_for(objective).costs(orders)

    def best_insertion(self, order: Iterable[Any], job: int, objective: str = "makespan") -> tuple[Any, Any]:
        """The first position in a flow line's order at which one more job costs least, and the cost of the order with it.

        With factories, the order is a list of orders, and the position is (factory, position).
        """
        return (self._orders.get(objective) or self._orders_for(objective)).best_insertion(order, job)

    def makespan(self, order: Iterable[Any]) -> int:
        """`cost` for the makespan. In a plain flow shop that was made from a dict, it heeds an edit of `processing_times`."""
        orders = self._orders.get("makespan")
        if orders is None:
            try:
                orders = self._orders_for("makespan")
            except (ImportError, ValueError):  # without the engine, or with times that are no whole numbers
                if self._is_plain_flow_shop:
                    return self._plain_makespan(order)
                raise
        makespan: int = self._plain_makespan(order) if self._given_times and self._has_other_times() else orders.cost(order)
        return makespan

    def _has_other_times(self) -> bool:
        try:
            return bool(self.processing_times != self._given_times)
        except ValueError:  # they are NumPy's now
            return True

    def _plain_makespan(self, order: Iterable[int]) -> int:
        times = self.processing_times
        free = [0] * self.stages
        for job in order:
            done = 0
            for stage, time in enumerate(times[job]):
                free[stage] = done = (done if done > free[stage] else free[stage]) + time
        return free[-1]
