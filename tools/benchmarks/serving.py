"""How soon `shoplab serve` answers on a million runs, while a study writes to the same file.

Usage: serving.py PROGRAM
"""

from __future__ import annotations

import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request

STUDY = """
seed: {seed}
instances: {{generator: flowshop, jobs: [6, 8], machines: [3, 4], count: {count}}}
methods: [neh, mm-ft1, mm-ft2, {{use: ig-rs, label: ig, budget: {{iterations: {iterations}}}}}]
"""


def fetch(url: str) -> tuple[float, str]:
    start = time.perf_counter()
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url) as reply:
        text: str = reply.read().decode()
    return time.perf_counter() - start, text


def measure(site: str) -> None:
    worst = "runs?experiment=million&method=mm-ft1&sort=rpd&order=desc"
    run = re.findall(r'href="/(runs/\w+)', fetch(site + worst)[1])[0]
    pages = ["", "runs?experiment=million", worst, "runs?experiment=million&sort=cpu_seconds&level.jobs=8&page=2000",
             "instances?experiment=million", "instance?experiment=million&name=flowshop-8x4-60000", run, "summary?experiment=million"]
    for page in pages:
        seconds = []
        for _ in range(10):
            seconds.append(fetch(site + page)[0])
            time.sleep(0.2)
        print(f"median {statistics.median(seconds):.3f} s, longest {max(seconds):.3f} s: /{page}")


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        pathlib.Path(folder, "million.yaml").write_text(STUDY.format(seed=1, count=62_500, iterations=2))
        pathlib.Path(folder, "busy.yaml").write_text(STUDY.format(seed=2, count=10_000, iterations=20_000))
        subprocess.run([program, "run", "million", "--no-report"], cwd=folder, check=True)
        with subprocess.Popen([program, "run", "busy", "--no-report"], cwd=folder, stderr=subprocess.DEVNULL) as study, \
                subprocess.Popen([program, "serve", "--port", "0"], cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout is not None
                measure(server.stdout.readline().strip())
                assert study.poll() is None, "the study ended too soon"
            finally:
                server.terminate()
                study.terminate()


if __name__ == "__main__":
    main(str(pathlib.Path(sys.argv[1]).resolve()))
