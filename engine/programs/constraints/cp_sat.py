"""Any problem of shoplab as a model for CP-SAT. ShopModel has the rules that shop.mzn states too.

It runs as a module of a worker's package, and is given the text that CpModel::json writes. Names are those
that OR-Tools has had since 9.6.
"""

from __future__ import annotations

import contextlib
import importlib
import itertools
import json
import math
import sys
import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shoplab import Instance, Run

try:
    cp_model: Any = importlib.import_module("ortools.sat.python.cp_model")
except ModuleNotFoundError:
    raise ModuleNotFoundError(f"{sys.executable} lacks OR-Tools; install its package ortools, "
                              "or name another interpreter with `python`") from None

Term = Any  # a number, a variable or a sum of them
Condition = list[Any]  # literals that all hold; none for "always"


class OutOfTime(Exception):
    pass


@dataclass
class Operation:
    index: int
    job: int
    family: int
    times: dict[int, int]  # on the machines of all factories
    start: Term = 0
    end: Term = 0
    length: Term = 0
    departure: Term = 0  # from its machine
    setup: Term = 0      # the part of its setup that needs the job
    rank: Term = 0       # orders operations of no length at one instant
    on: dict[int, Condition] = field(default_factory=dict)


class ShopModel:
    def __init__(self, data: dict[str, Any], seconds_left: Callable[[], float]) -> None:
        self.data = data
        self.model = cp_model.CpModel()
        self._seconds_left = seconds_left
        self._known = data["known"]
        self._longest_term = 2 * data["horizon"] + max(abs(due) for due in data["due"])
        self._has_instants = any(time == 0 for choices in data["choices"] for _, time in choices)
        self._in_factory = [self._one_of(range(data["factories"]), self._known and self._known["factory"][job] - 1)
                            for job in range(data["jobs"])]
        self.operations = [self._operation(index) for index in self._in_time(range(len(data["job"])))]
        self._routes: list[list[Operation]] = [[] for _ in range(data["jobs"])]
        self._queues: dict[int, list[Operation]] = defaultdict(list)
        for op in self.operations:
            self._routes[op.job].append(op)
            for machine in op.times:
                self._queues[machine].append(op)

        for route in self._in_time(self._routes):
            self._add_route(route)
        for before, after in data["precedences"]:
            self.model.Add(self.operations[before].end + self.operations[after].setup <= self.operations[after].start)
        for machine in self._in_time(list(self._queues)):
            self._add_machine(machine)
        self._add_orders()
        self._add_pools()
        self._add_objective()

    def _in_time(self, items: Any) -> Iterator[Any]:
        for item in items:
            if self._seconds_left() <= 0:
                raise OutOfTime
            yield item

    def _time(self, least: int = 0) -> Term:
        return self.model.NewIntVar(least, self.data["horizon"], "")

    def _literal(self, known: bool) -> Any:
        literal = self.model.NewBoolVar("")
        if self._known:
            self.model.AddHint(literal, known)
        return literal

    def _one_of(self, options: Sequence[int], known: int | None) -> dict[int, Condition]:
        if len(options) == 1:
            return {options[0]: []}
        literals = {option: self._literal(option == known) for option in options}
        self.model.AddExactlyOne(literals.values())
        return {option: [literal] for option, literal in literals.items()}

    def _require(self, constraint: Any, condition: Condition) -> None:
        self.model.Add(constraint).OnlyEnforceIf(condition)

    def _known_machine(self, op: Operation) -> int | None:
        if not self._known:
            return None
        return int((self._known["factory"][op.job] - 1) * self.data["machines"] + self._known["machine"][op.index] - 1)

    def _known_rank(self, op: Operation) -> int:
        return int(self._known["rank"][op.index]) if self._known else 0

    def _operation(self, index: int) -> Operation:
        data, model = self.data, self.model
        job = data["job"][index]
        op = Operation(index, job, data["family"][index], {factory * data["machines"] + machine: time
                       for factory in range(data["factories"]) for machine, time in data["choices"][index]})
        if len(data["choices"][index]) == 1:
            op.on = dict(zip(op.times, self._in_factory[job].values()))
        else:
            op.on = self._one_of(list(op.times), self._known_machine(op))
            for machine, condition in op.on.items():
                model.AddBoolAnd(self._in_factory[job][machine // data["machines"]]).OnlyEnforceIf(condition)

        op.start = self._time(data["release"][job])
        self._add_length(op)
        op.departure = self._time() if data["flow"] == "blocking" else op.end
        if data["setup"] and not data["anticipatory"]:
            op.setup = model.NewIntVar(0, data["longest_setup"], "")
            model.Add(op.start - op.setup >= data["release"][job])
        if self._has_instants:
            op.rank = model.NewIntVar(0, len(data["job"]) - 1, "")
        if self._known:
            model.AddHint(op.start, self._known["start"][index])
        return op

    def _add_length(self, op: Operation) -> None:
        self._take_one_of(op, [(time, op.on[machine]) for machine, time in op.times.items()])

    def _take_one_of(self, op: Operation, options: list[tuple[int, Condition]]) -> None:
        """Exactly one of the conditions holds, and gives the operation its length."""
        lengths = sorted({length for length, _ in options})
        if len(lengths) == 1:
            op.length, op.end = lengths[0], op.start + lengths[0]
        else:
            op.length, op.end = self.model.NewIntVarFromDomain(cp_model.Domain.FromValues(lengths), ""), self._time()
            self.model.NewIntervalVar(op.start, op.length, op.end, "")
            self.model.Add(op.length == sum(length * condition[0] for length, condition in options))

    def _interval(self, start: Term, length: Term, end: Term, condition: Condition) -> Any:
        if condition:
            return self.model.NewOptionalIntervalVar(start, length, end, condition[0], "")
        return self.model.NewIntervalVar(start, length, end, "")

    def _add_circuit(self, nodes: Sequence[Operation], presences: Sequence[Condition], is_known_in: Callable[[Operation], bool],
                     link: Callable[[Operation | None, Operation | None, Condition], None]) -> None:
        """Orders those that are present. `link` is told of all that may be neighbours, with None beyond the ends."""
        known = [0, *sorted((at for at, op in enumerate(nodes, 1) if is_known_in(op)), key=lambda at: self._known_rank(nodes[at - 1])), 0]
        known_arcs = set(zip(known, known[1:]))
        arcs = [(at, at, presence[0].Not()) for at, presence in enumerate(presences, 1) if presence]
        if len(arcs) == len(nodes):
            is_empty = self._literal((0, 0) in known_arcs)
            self.model.AddBoolAnd([absent for _, _, absent in arcs]).OnlyEnforceIf(is_empty)
            arcs.append((0, 0, is_empty))
        ends = [None, *nodes]
        for (tail, before), (head, after) in self._in_time(itertools.permutations(enumerate(ends), 2)):
            arc = self._literal((tail, head) in known_arcs)
            arcs.append((tail, head, arc))
            link(before, after, [arc])
        self.model.AddCircuit(arcs)

    def _rank_in_order(self, before: Operation, after: Operation, condition: Condition) -> None:
        if self._has_instants:
            self._require(before.rank < after.rank, condition)

    # Jobs

    def _add_route(self, route: list[Operation]) -> None:
        data = self.data
        if data["routing"] == "chain":
            for before, after in itertools.zip_longest(route, route[1:]):
                self._add_step(before, after, [])
        elif data["routing"] == "open":
            self.model.AddNoOverlap([self.model.NewIntervalVar(op.start, op.length, op.end, "") for op in route])
            if data["orders_routes"]:
                self._add_circuit(route, [[] for _ in route], lambda _: True, self._add_step)

    def _add_step(self, before: Operation | None, after: Operation | None, condition: Condition) -> None:
        if before is None:
            return
        if self.data["flow"] == "blocking":
            self._require(before.departure == (before.end if after is None else after.start), condition)
        if after is None:
            return
        self._require(before.end + self.data["min_lag"][before.index] + after.setup <= after.start, condition)
        if (lag := self.data["max_lag"][before.index]) >= 0:
            self._require(after.start <= before.end + lag, condition)
        if condition:
            self._rank_in_order(before, after, condition)

    # Machines

    def _add_machine(self, machine: int) -> None:
        intervals = []
        for op in self._queues[machine]:
            stay, until = (self._time(op.times[machine]), op.departure) if self.data["flow"] == "blocking" else (
                op.times[machine], op.start + op.times[machine])
            intervals.append(self._interval(op.start, stay, until, op.on[machine]))
        self.model.AddNoOverlap(intervals)

    def _add_neighbours(self, machine: int, before: Operation | None, after: Operation | None, condition: Condition) -> None:
        if after is None:
            return
        setup = 0
        if self.data["setup"] and (before is None or before.family != after.family):
            row = machine % self.data["machines"] * self.data["families"] + (before or after).family
            setup = self.data["setup"][row * self.data["families"] + after.family]
        if not isinstance(after.setup, int):
            self._require(after.setup == setup, condition)
        if before is None:
            return self._require(after.start >= setup, condition)
        ready = before.departure + setup
        self._require(ready == after.start if self.data["flow"] == "no_idle" else ready <= after.start, condition)
        self._rank_in_order(before, after, condition)

    def _add_orders(self) -> None:
        """Where a rule is about neighbours, and not about any two, the orders are circuits."""
        if self.data["orders_machines"]:
            for machine in self._queues:
                if not self.data["permutation"] or machine % self.data["machines"] == 0:
                    self._add_order_of(machine)
        elif self.data["permutation"]:
            for one, other in self._in_time(itertools.combinations(self._routes, 2)):
                self._add_pair(one, other)

    def _add_order_of(self, machine: int) -> None:
        def link(before: Operation | None, after: Operation | None, condition: Condition) -> None:
            for stage in range(self.data["machines"] if self.data["permutation"] else 1):
                self._add_neighbours(machine + stage, before and self.operations[before.index + stage],
                                     after and self.operations[after.index + stage], condition)

        queue = self._queues[machine]
        self._add_circuit(queue, [op.on[machine] for op in queue], lambda op: self._known_machine(op) == machine, link)

    def _add_pair(self, one: list[Operation], other: list[Operation]) -> None:
        """Two jobs of one factory keep their order on every machine."""
        leads = self._literal(self._known_rank(one[0]) < self._known_rank(other[0]))
        meet: Condition = []
        if self.data["factories"] > 1:
            meet = [self._literal(self._known_machine(one[0]) == self._known_machine(other[0]))]
            for (first,), (second,) in zip(self._in_factory[one[0].job].values(), self._in_factory[other[0].job].values()):
                self.model.AddBoolOr([first.Not(), second.Not(), *meet])
        for a, b in zip(one, other):
            self._require(a.departure <= b.start, [leads, *meet])
            self._require(b.departure <= a.start, [leads.Not(), *meet])

    def _add_pools(self) -> None:
        """Implied, but it tells the solver before it has chosen: no more operations run at once than they have machines."""
        pools: dict[tuple[int, ...], list[Operation]] = defaultdict(list)
        for op in self.operations:
            pools[tuple(op.times)].append(op)
        for machines, ops in self._in_time(pools.items()):
            if 1 < len(machines) < len(ops):
                intervals = [self.model.NewIntervalVar(op.start, op.length, op.end, "") for op in ops]
                self.model.AddCumulative(intervals, [1] * len(ops), len(machines))

    # The objective

    def _greatest(self, terms: Sequence[Term]) -> Term:
        greatest = self.model.NewIntVar(0, self._longest_term, "")
        self.model.AddMaxEquality(greatest, terms)
        return greatest

    def _weighted_part(self, job: int) -> Term:
        route, due = self._routes[job], self.data["due"][job]
        done = route[-1].end if self.data["routing"] == "chain" else self._greatest([op.end for op in route])
        weight, earliness_weight = self.data["weight"][job], self.data["earliness_weight"][job]
        part = self._part(job, done)
        if self.data["term"] != "deviation" or earliness_weight == weight:
            return weight * part
        early, late = self._greatest([due - done, 0]), self._greatest([done - due, 0])
        self.model.Add(part == early + late)
        return earliness_weight * early + weight * late

    def _part(self, job: int, done: Term) -> Term:
        term, due = self.data["term"], self.data["due"][job]
        if term == "is_tardy":
            is_tardy = self.model.NewBoolVar("")
            self._require(done <= due, [is_tardy.Not()])
            self._require(done > due, [is_tardy])
            return is_tardy
        if term == "tardiness":
            return self._greatest([done - due, 0])
        if term == "deviation":
            deviation = self._greatest([done - due, due - done])
            # Otherwise the solver tries the earliest times first, and gains one unit with each answer.
            self.model.AddDecisionStrategy([deviation], cp_model.CHOOSE_FIRST, cp_model.SELECT_LOWER_HALF)
            return deviation
        return done - self.data["release"][job] if term == "flowtime" else done

    def _add_objective(self) -> None:
        data, model = self.data, self.model
        cost = model.NewIntVar(data["least_cost"], data["most_cost"], "")
        parts = [self._weighted_part(job) for job in range(data["jobs"])]
        if data["takes_maximum"]:
            model.AddMaxEquality(cost, [data["fixed_cost"], *parts])
        else:
            model.Add(cost == data["fixed_cost"] + sum(parts))
        if data["takes_maximum"] and data["term"] == "completion":
            for machine, queue in self._in_time(self._queues.items()):
                if any(op.on[machine] for op in queue):
                    model.Add(sum(op.times[machine] * (op.on[machine] or [1])[0] for op in queue) <= cost)
        model.Minimize(cost)

    def answer(self, value: Callable[[Term], int]) -> dict[str, list[Any]]:
        """As shop.mzn prints it, so machines and factories count from 1."""
        def chosen(options: dict[int, Condition]) -> int:
            return next(option for option, condition in options.items() if all(map(value, condition)))

        return {"start": [value(op.start) for op in self.operations],
                "machine": [chosen(op.on) % self.data["machines"] + 1 for op in self.operations],
                "factory": [chosen(options) + 1 for options in self._in_factory],
                "rank": [value(op.rank) if self._has_instants else 0 for op in self.operations]}


class Mode(NamedTuple):
    """One way to run an operation: `length` is from its start to its end, with any breaks that it spans."""

    machine: int
    worker: int
    length: int
    starts: Any  # the domain in which it takes so long


@dataclass
class Trip:
    op: Operation
    origins: dict[int, Condition]  # places, with the station as 0
    pickup: Term
    delivery: Term
    is_needed: Any
    successors: dict[int, Any] = field(default_factory=dict)  # by the index of their operations


def starts_by_length(time: int, breaks: list[list[int]], resumable: bool, horizon: int) -> dict[int, list[list[int]]]:
    """The ranges of starts that the breaks allow, by how long the operation then lasts."""
    opens = [0, *(until for _, until in breaks)]
    closes = [*(start for start, _ in breaks), 2 * horizon + time + 1]
    ranges: dict[int, list[list[int]]] = defaultdict(list)
    for period, first in enumerate(opens):
        length, last = time, closes[period] - 1
        for later in range(period, len(opens) if resumable else period + 1):
            if later > period:
                length += opens[later] - closes[later - 1]
            if first <= (final := min(last, closes[later] - length)):
                ranges[length].append([first, final])
                first = final + 1
            if first > last:
                break
    return ranges


class ResourceModel(ShopModel):
    """With vehicles, workers and breaks."""

    def __init__(self, data: dict[str, Any], seconds_left: Callable[[], float]) -> None:
        self._resources = data["resources"]
        self._modes: dict[int, list[tuple[Mode, Condition]]] = {}
        self._trips: dict[int, Trip] = {}
        self._first_trips: dict[int, Any] = {}
        super().__init__(data, seconds_left)
        if "workers" in self._resources:
            self._add_workers()
        if "vehicles" in self._resources:
            for route in self._in_time(self._routes):
                for before, op in zip([None, *route], route):
                    self._trips[op.index] = self._trip(before, op)
            self._add_tours()

    def _breaks_of(self, machine: int) -> list[list[int]]:
        return list(self._resources["breaks"][machine]) if "breaks" in self._resources else []

    def _add_length(self, op: Operation) -> None:
        modes = [Mode(machine, worker, length, cp_model.Domain.FromIntervals(starts))
                 for machine, worker, time in self.data["modes"][op.index]
                 for length, starts in starts_by_length(time, self._breaks_of(machine), "resumable" in self._resources,
                                                        self.data["horizon"]).items()]
        options = self._modes[op.index] = []
        for machine, on in op.on.items():
            own = [mode for mode in modes if mode.machine == machine]
            conditions = [on] if len(own) == 1 else [[self.model.NewBoolVar("")] for _ in own]
            if len(own) > 1:
                self.model.Add(sum(literal for literal, in conditions) == (on[0] if on else 1))
            options += zip(own, conditions)
        for mode, condition in options:
            self.model.AddLinearExpressionInDomain(op.start, mode.starts).OnlyEnforceIf(condition)
        self._take_one_of(op, [(mode.length, condition) for mode, condition in options])

    def _stay(self, op: Operation, options: list[tuple[Mode, Condition]]) -> Any:
        """The interval of an operation, if it runs in any of these modes."""
        if len(options) == 1:
            mode, condition = options[0]
            return self._interval(op.start, mode.length, op.start + mode.length, condition)
        is_present = self.model.NewBoolVar("")
        self.model.Add(is_present == sum(condition[0] for _, condition in options))
        length = self.model.NewIntVarFromDomain(cp_model.Domain.FromValues(sorted({mode.length for mode, _ in options})), "")
        return self._interval(op.start, length, op.end, [is_present])

    def _add_machine(self, machine: int) -> None:
        self.model.AddNoOverlap([self._stay(op, [option for option in self._modes[op.index] if option[0].machine == machine])
                                 for op in self._queues[machine]])

    def _add_workers(self) -> None:
        stays = defaultdict(list)
        for op in self._in_time(self.operations):
            by_worker = defaultdict(list)
            for option in self._modes[op.index]:
                by_worker[option[0].worker].append(option)
            for worker, options in by_worker.items():
                stays[worker].append(self._stay(op, options))
        for intervals in stays.values():
            self.model.AddNoOverlap(intervals)
        if self._resources["workers"] < self.data["machines"]:  # implied
            self.model.AddCumulative([self._interval(op.start, op.length, op.end, []) for op in self.operations],
                                     [1] * len(self.operations), self._resources["workers"])

    def _trip(self, before: Operation | None, op: Operation) -> Trip:
        origins = {0: []} if before is None else {machine + 1: on for machine, on in before.on.items()}
        trip = Trip(op, origins, self._time(self.data["release"][op.job]), self._time(), self.model.NewBoolVar(""))
        for (origin, from_there), (machine, on) in itertools.product(origins.items(), op.on.items()):
            self._require(trip.delivery == trip.pickup + self._resources["travel_times"][origin][machine + 1], from_there + on)
            self._require(trip.is_needed == int(origin != machine + 1), from_there + on)
        if before is not None:
            self.model.Add(trip.pickup >= before.end)
        self.model.Add(trip.delivery + op.setup <= op.start)
        return trip

    def _add_tours(self) -> None:
        """Each vehicle's trips are a circuit through node 0."""
        travel, trips = self._resources["travel_times"], self._trips
        arcs = []
        for index, trip in self._in_time(trips.items()):
            is_first = self._first_trips[index] = self.model.NewBoolVar("")
            arcs += [(0, index + 1, is_first), (index + 1, 0, self.model.NewBoolVar("")), (index + 1, index + 1, trip.is_needed.Not())]
            for origin, from_there in trip.origins.items():
                self._require(trip.pickup >= travel[0][origin], [is_first, *from_there])
            for later, other in trips.items():
                if later == index or (other.op.job == trip.op.job and later < index):
                    continue
                follows = trip.successors[later] = self.model.NewBoolVar("")
                arcs.append((index + 1, later + 1, follows))
                for origin, from_there in other.origins.items():
                    empty = sum(travel[machine + 1][origin] * (on[0] if on else 1) for machine, on in trip.op.on.items())
                    self._require(other.pickup >= trip.delivery + empty, [follows, *from_there])
        self.model.AddMultipleCircuit(arcs)
        self.model.Add(sum(self._first_trips.values()) <= self._resources["vehicles"])
        drives = [self._interval(trip.pickup, self._time(), trip.delivery, []) for trip in trips.values()]
        self.model.AddCumulative(drives, [1] * len(drives), self._resources["vehicles"])  # implied

    def answer(self, value: Callable[[Term], int]) -> dict[str, list[Any]]:
        means = [{"worker": next(mode.worker + 1 for mode, condition in self._modes[op.index] if all(map(value, condition)))}
                 for op in self.operations]
        for vehicle, first in enumerate((index for index, is_first in self._first_trips.items() if value(is_first)), 1):
            index: int | None = first
            while index is not None:
                means[index].update(vehicle=vehicle, pickup=value(self._trips[index].pickup))
                index = next((later for later, follows in self._trips[index].successors.items() if value(follows)), None)
        return {**super().answer(value), "end": [value(op.end) for op in self.operations], "means": means}


class Reporter(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    def __init__(self, shop: ShopModel, run: Run) -> None:
        super().__init__()
        self._shop = shop
        self._run = run

    def on_solution_callback(self) -> None:
        self._run.report(self._shop.answer(self.Value))


def solve(instance: Instance, run: Run) -> None:
    run.extras["solver_version"] = importlib.import_module("ortools").__version__
    data = json.loads(instance.text)
    try:
        shop = (ResourceModel if data["resources"] else ShopModel)(data, run.seconds_left)
    except OutOfTime:
        return
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = run.params["threads"]
    solver.parameters.random_seed = run.seed % 2**31
    solver.parameters.catch_sigint_signal = False
    if run.params["threads"] == 1 and not data["permutation"] and all(len(op.times) == 1 for op in shop.operations):
        solver.parameters.linearization_level = 0  # with nothing to assign, the relaxation costs more than it tells

    # The solver's own limit is on the wall clock, which would cost it time on a busy machine.
    has_ended = threading.Event()
    reporter = Reporter(shop, run)

    def keep_budget() -> None:
        while not has_ended.wait(min(max(run.seconds_left() / (2 * run.params["threads"]), 0.002), 0.5)):
            if run.seconds_left() <= 0:
                solver.StopSearch()
                with contextlib.suppress(RuntimeError):  # later versions raise this before the first answer
                    reporter.StopSearch()  # 9.6 hears only this one

    keeper = threading.Thread(target=keep_budget)
    keeper.start()
    try:
        status = solver.Solve(shop.model, reporter)
    finally:
        has_ended.set()
        keeper.join()
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise RuntimeError(f"CP-SAT calls the model {solver.StatusName(status).lower()}: {shop.model.Validate()}")
    run.extras["optimal"] = status == cp_model.OPTIMAL
    if math.isfinite(bound := solver.BestObjectiveBound()):
        run.extras["bound"] = max(math.ceil(bound - 1e-6), data["least_cost"])
