"""One machine runs its jobs in order, each at a speed of 1 to 4. Work w at speed s takes w / s, and
w * s ** 2 of energy. A file has a line for each job: its work and its due date.

shoplab's own `energy` has one power for each machine, and no speed to choose. So this is a raw problem."""

from itertools import accumulate

from shoplab import Instance

SPEEDS = (1, 2, 3, 4)


def jobs_of(instance: Instance) -> list[list[int]]:
    return [[int(word) for word in line.split()] for line in instance.text.strip().splitlines()]


def energy_of(jobs: list[list[int]], speeds: list[int]) -> int:
    return sum(work * speed ** 2 for (work, _), speed in zip(jobs, speeds))


def tardiness_of(jobs: list[list[int]], speeds: list[int]) -> float:
    ends = accumulate(work * 12 // speed for (work, _), speed in zip(jobs, speeds))  # in twelfths
    return sum(max(end - 12 * due, 0) for end, (_, due) in zip(ends, jobs)) / 12
