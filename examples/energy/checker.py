"""The only judge of an answer, which is a speed for each job."""

from energy import SPEEDS, energy_of, jobs_of, tardiness_of
from shoplab import Instance


def check(instance: Instance, speeds: list[int]) -> dict[str, float]:
    jobs = jobs_of(instance)
    if len(speeds) != len(jobs) or any(speed not in SPEEDS for speed in speeds):
        raise ValueError("each job needs a speed of 1 to 4")
    return {"energy": energy_of(jobs, speeds), "tardiness": tardiness_of(jobs, speeds)}
