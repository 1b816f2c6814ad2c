from energy import SPEEDS, energy_of, jobs_of, tardiness_of
from shoplab import Instance, Run


def steady(instance: Instance, run: Run) -> None:
    """One speed for all jobs."""
    for speed in SPEEDS:
        run.report([speed] * len(jobs_of(instance)))


def speed_up(instance: Instance, run: Run) -> None:
    """From the slowest, always the step that saves the most tardiness for its energy."""
    jobs = jobs_of(instance)
    speeds = [SPEEDS[0]] * len(jobs)

    def gain(faster: list[int]) -> float:
        return (tardiness_of(jobs, speeds) - tardiness_of(jobs, faster)) / (energy_of(jobs, faster) - energy_of(jobs, speeds))

    run.report(speeds)
    while steps := [speeds[:job] + [speed + 1] + speeds[job + 1:] for job, speed in enumerate(speeds) if speed < SPEEDS[-1]]:
        run.report(speeds := max(steps, key=gain))
