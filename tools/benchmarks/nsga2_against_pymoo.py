"""shoplab's nsga2 against pymoo's (Blank and Deb, 2020), with the same number of evaluations.

Usage: nsga2_against_pymoo.py FOLDER, with a Python that has pymoo and shoplab. It writes pymoo's fronts there as a
rival's table, with a spec for `shoplab run`.
"""

from __future__ import annotations

import importlib
import pathlib
import sys
from typing import Any

import shoplab

NAMES = [f"ta{number:03}" for number in range(1, 60, 5)]
GENERATIONS = 100
REPLICATES = 3
SPEC = f"""
objectives: [makespan, total_flowtime]
instances: {{generator: taillard, names: [{", ".join(NAMES)}]}}
replicates: {REPLICATES}
methods:
  - {{use: nsga2, budget: {{iterations: {GENERATIONS - 1}}}, label: shoplab}}
  - {{use: published, file: pymoo.csv, replicate_column: run, label: pymoo}}
"""


def pymoo(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module("pymoo." + module), name)


def front_of(name: str, seed: int) -> Any:
    """With the operators that pymoo's manual has for a flow shop."""
    line = shoplab.generate("taillard", names=name)
    costs = [lambda order, goal=goal: line.cost(order.tolist(), goal) for goal in ("makespan", "total_flowtime")]
    problem = pymoo("problems.functional.FunctionalProblem")(line.jobs, costs, xl=0, xu=line.jobs - 1)
    algorithm = pymoo("algorithms.moo.nsga2.NSGA2")(pop_size=100, sampling=pymoo("operators.sampling.rnd.PermutationRandomSampling")(),
                                                    crossover=pymoo("operators.crossover.ox.OrderCrossover")(),
                                                    mutation=pymoo("operators.mutation.inversion.InversionMutation")())
    return pymoo("optimize.minimize")(problem, algorithm, ("n_eval", 100 * GENERATIONS), seed=seed).F


def main(folder: pathlib.Path) -> None:
    rows = [f"{name},{seed},{makespan},{flowtime}\n" for name in NAMES for seed in range(1, REPLICATES + 1)
            for makespan, flowtime in front_of(name, seed)]
    (folder / "pymoo.csv").write_text("instance,run,makespan,total_flowtime\n" + "".join(rows))
    (folder / "pymoo.yaml").write_text(SPEC)


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]))
