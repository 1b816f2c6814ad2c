"""Iterated random insertion for the permutation flow shop, as an `external` method.

Usage: insertion.py INSTANCE.json SEED TRIES
"""

import json
import random
import sys


def makespan(times: list[list[int]], sequence: list[int]) -> int:
    done = [0] * len(times[0])
    for job in sequence:
        ready = 0
        for machine, time in enumerate(times[job]):
            ready = done[machine] = max(ready, done[machine]) + time
    return done[-1]


def search(times: list[list[int]], rng: random.Random, tries: int) -> list[int]:
    best = sorted(range(len(times)), key=lambda job: -sum(times[job]))
    best_makespan = makespan(times, best)
    for _ in range(tries):
        candidate = best.copy()
        candidate.insert(rng.randrange(len(best)), candidate.pop(rng.randrange(len(best))))
        if (value := makespan(times, candidate)) <= best_makespan:
            best, best_makespan = candidate, value
    return best


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        instance = json.load(file)
    found = search(instance["processing_times"], random.Random(int(sys.argv[2])), int(sys.argv[3]))
    print(json.dumps({"sequence": [job + 1 for job in found]}))  # jobs count from 1
