from energy import SPEEDS, in_time, jobs_of
from shoplab import Instance, Run


def steady(instance: Instance, run: Run) -> list[int]:
    jobs = jobs_of(instance)
    return next([speed] * len(jobs) for speed in SPEEDS if in_time(jobs, [speed] * len(jobs)))


def slow_down(instance: Instance, run: Run) -> list[int]:
    jobs, speeds = jobs_of(instance), steady(instance, run)
    for job in reversed(range(len(jobs))):
        if speeds[job] > 1 and in_time(jobs, slower := speeds[:job] + [speeds[job] - 1] + speeds[job + 1:]):
            run.report(speeds := slower)
    return speeds
