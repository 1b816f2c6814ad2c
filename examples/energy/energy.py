"""One machine runs its jobs in order, each at a speed of 1 to 4. Work w at speed s takes w / s, and
w * s ** 2 of energy. A file has a line for each job: its work and its deadline."""

from itertools import accumulate

from shoplab import Instance

SPEEDS = (1, 2, 3, 4)


def jobs_of(instance: Instance) -> list[list[int]]:
    return [[int(word) for word in line.split()] for line in instance.text.strip().splitlines()]


def in_time(jobs: list[list[int]], speeds: list[int]) -> bool:
    ends = accumulate(work * 12 // speed for (work, _), speed in zip(jobs, speeds))  # in twelfths
    return all(end <= 12 * deadline for end, (_, deadline) in zip(ends, jobs))
