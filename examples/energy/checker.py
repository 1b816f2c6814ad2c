"""In a file of its own, so that an edit here measures the stored answers again, and needs no new search."""

from energy import SPEEDS, in_time, jobs_of
from shoplab import Instance


def check(instance: Instance, speeds: list[int]) -> dict[str, float]:
    jobs = jobs_of(instance)
    if len(speeds) != len(jobs) or any(speed not in SPEEDS for speed in speeds):
        raise ValueError("each job needs a speed of 1 to 4")
    if not in_time(jobs, speeds):
        raise ValueError("a job is late")
    return {"energy": sum(work * speed ** 2 for (work, _), speed in zip(jobs, speeds)), "top_speed": max(speeds)}
