"""Every example of the manual runs as printed, on an installed shoplab, and every link leads somewhere.

Usage: docs_test.py BUILD_FOLDER SOURCE_FOLDER
"""

import importlib.util
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

if not (shutil.which("Rscript") and shutil.which("sqlite3") and importlib.util.find_spec("pandas")
        and subprocess.run(["Rscript", "-e", "library(irace)"], capture_output=True, check=False).returncode == 0):
    print("This needs r-cran-irace, r-cran-rsqlite, sqlite3 and python3-pandas.")
    sys.exit(77)

build, source = (pathlib.Path(argument).resolve() for argument in sys.argv[1:])
SMALL = "instances: {generator: flowshop, jobs: [5, 8], machines: 3, count: 2}\n"
STUDY = SMALL + "methods: [{use: neh, label: w=0}, mm-ft1]\n"

# Commands that this test cannot give, and what does.
ELSEWHERE = {"tools/reproduce": ".ci/run", "tools/test": ".ci/run", "sudo ": "install_test.sh"}


class Page:
    """A reader who takes the examples of one page in order, in an empty folder."""

    def __init__(self, path, folder):
        self.text = path.read_text(encoding="utf-8")
        self.blocks = re.findall(r"^```(\w*)\n(.*?)^```$", self.text, re.M | re.S)
        self.folder = folder

    def take(self, language):
        found, code = self.blocks.pop(0)
        assert found == language, f"expected {language}, found:\n{code}"
        return code

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def run(self, *command):
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
        return done.stdout

    def sh(self, script=None):
        lines = (script or self.take("sh")).splitlines()
        return self.run("bash", "-euc", "\n".join(line for line in lines if not line.startswith(tuple(ELSEWHERE))))

    def inline(self, command):
        assert f"`{command}`" in self.text, command
        return self.sh(command)

    def spec(self, before=""):
        self.write("example.yaml", before + self.take("yaml"))
        report = self.sh("shoplab run example.yaml")
        assert re.search(r"(\d+) runs? planned: \1 ok\.", " ".join(report.split())), report
        return report

    def link(self, name, target):
        (self.folder / name).symlink_to(target)


def readme(page):
    page.link("build", build)
    page.write("mine.py", page.take("python"))
    page.write("mine.yaml", page.take("yaml"))
    report = page.inline("build/shoplab run mine.yaml")
    assert "90 ok" in report and page.take("text") in report
    page.sh()
    page.sh()


def start(page):
    page.write("study.yaml", STUDY)
    page.sh()
    page.write("mine.py", page.take("python"))
    page.spec()
    page.link("shoplab", source / "tools/python/shoplab")
    assert page.run(sys.executable, "-Bc", page.take("python")).startswith("makespan ")
    page.write("net.py", page.take("python"))
    page.spec()
    page.spec() if shutil.which("cbc") else page.take("yaml")
    assert "hypervolume" in page.spec()
    page.sh(page.take("sh").strip() + " --dry-run")  # the page on the database runs it


def resources(page):
    assert "By vehicles" in page.spec()
    page.write("shop.json", page.take("json"))
    page.sh()
    assert all(row in (page.folder / "shop.svg").read_text(encoding="utf-8") for row in ("vehicle 1", "worker 2", "break"))
    page.write("schedule.json", page.take("json"))
    page.inline("shoplab check shop.json schedule.json")


def own_data(page):
    page.write("shop.json", page.take("json"))
    page.write("tariffs.py", page.take("python"))
    page.spec()
    bills = page.sh("shoplab query 'SELECT CAST(value AS INT) FROM results ORDER BY method' --format csv").split()[-2:]
    assert f"The bill is {bills[0]} for `mwkr`, and {bills[1]} for" in page.text, bills


def tutorial(page):
    page.write("mine.py", page.take("python"))
    page.write("mine.yaml", page.take("yaml"))
    assert "mine.py:solve" in page.sh()
    page.sh()
    assert page.sh("shoplab query \"SELECT DISTINCT status FROM results WHERE method = 'mine'\" --format csv") == "status\nok\n"
    run_id = page.sh("shoplab query 'SELECT run_id FROM results' --format csv").split()[1]
    page.inline("shoplab query not-ok --set experiment=mine")
    page.sh(f"shoplab show {run_id} --gantt run.svg && test -s run.svg -a -s mine.html -a -s mine.tex")
    page.inline("shoplab new other")
    page.sh("sed -i 's/#- {use: python/- {use: python/' other.yaml && shoplab run other.yaml --dry-run | grep mine.py:solve")


def python(page):
    for name in "anneal.py", "moves.py":
        page.link(name, source / "examples/python" / name)
    assert "anneal-0.999" in page.spec(SMALL)
    page.write("net.py", "def solve(instance, run): return range(instance.jobs)")
    page.sh("mkdir weights tables && touch weights/{small,large}.pt tables/a.csv")
    page.spec(SMALL)
    page.write("problem.py", page.take("python"))
    assert "problem.py:check" in page.spec()
    page.link("shoplab", source / "tools/python/shoplab")
    assert page.run(sys.executable, "-Bc", page.take("python")).startswith("[1, 0]\nOperation(job=")


def engine(page):
    page.link("shoplab", source / "tools/python/shoplab")
    script = "".join(page.take("python") for _ in list(page.blocks))
    assert page.run(sys.executable, "-Bc", script).endswith("neh 1286\n")
    assert "palmer" in page.inline("shoplab report first")


def workers(page):
    page.link("longest_first.pl", source / "examples/worker/longest_first.pl")
    page.spec(SMALL)


def cluster(page):
    page.write("study.yaml", STUDY)
    # slurm_test.sh submits to a real Slurm.
    assert "'--time=2:00:00' '--cpus-per-task=8'" in page.sh(page.take("sh").replace(" -- ", " --dry-run -- "))
    page.sh()
    assert "8 ok" in page.sh("shoplab report study")


def database(page):
    page.sh("shoplab run flowshop-gap --no-report")
    output = page.sh()
    assert "w=0.25" in output and "flowshop-gap|30000" in output
    assert page.run(sys.executable, "-c", page.take("python") + "print(len(runs))") == "30000\n"
    assert page.run("Rscript", "-e", page.take("r") + "cat(nrow(runs))") == "30000"
    assert "added 30,000 runs" in page.sh()


def questions(page):
    page.write("mine.yaml", page.take("yaml"))
    page.sh("shoplab run mine.yaml")
    assert "mean_rpd" in page.sh()
    assert "budget.iterations" in page.sh()


def fronts(page):
    page.write("pareto.py", page.take("python"))
    page.write("pareto.yaml", page.take("yaml"))
    output = page.sh()
    assert "70 ok" in output and "mean hypervolume" in output


def formats(page):
    page.write("small.txt", page.take("txt"))
    assert "nothing tells" not in page.spec()
    page.write("sheet.csv", page.take("csv"))
    assert "door" in page.sh("shoplab solve sheet.csv --method neh")
    for name, method in ("line.json", "mddr"), ("shop.json", "edd"), ("nested.json", "edd"):
        page.write(name, page.take("json"))
        page.sh(f"shoplab solve {name} --method {method}")
    page.write("schedule.json", page.take("json"))
    page.sh("shoplab check line.json schedule.json")


def layouts(page):
    page.write("plant.txt", page.take("txt"))
    page.spec()
    page.write("setups.txt", "12 25 7\n0 8 6 9\n3 0 2 5\n4 7 0 1\n2 3 6 0\n")
    page.spec()


def own_instances(page):
    page.write("orders.csv", page.take("csv"))
    page.write("plant.py", page.take("python"))
    page.spec()
    assert "job shop, 2 jobs" in page.inline("shoplab solve orders.csv --reader plant.py:read --method spt")
    page.write("slow.py", page.take("python"))
    assert "20 instances" in page.spec()
    assert "make-jobs10-slow2-001" in page.sh("shoplab query 'SELECT instance FROM results'")


def own_methods(page):
    page.link("insertion.py", source / "examples/external/insertion.py")
    page.spec(SMALL)
    page.write("rivals.csv", page.take("csv"))
    assert "unchecked" in page.spec()
    page.write("all.csv", page.take("csv"))
    assert "2 ok" in page.spec()
    page.link("examples", source / "examples")
    assert "palmer" in page.sh()


def performance(page):
    page.link("build", build)
    assert "ERROR" not in page.sh()


def problems(page):
    assert "By variant" in page.spec()


def reports(page):
    assert "Anything else" in page.spec(STUDY)
    assert "mean worst" in page.spec(SMALL)
    assert "Their method (unchecked)" in page.spec()
    page.spec(STUDY)
    page.sh("shoplab report example --figures figures && test -s figures/02-time.dat")
    assert "(after 100 iterations)" in page.spec(SMALL)


def rules(page):
    page.write("mine.py", page.take("python"))
    page.write("mine.yaml", page.take("yaml"))
    report = page.inline("shoplab run mine.yaml")
    assert "100 ok" in report and "Against spt" in report and "Holm" in report
    assert "routed" in page.spec()


def changing_shops(page):
    assert "Clairvoyant, and so no fair rival" in page.spec()
    assert "lognormal=0.25" in page.spec()
    run_id = page.sh("shoplab query 'SELECT run_id FROM results' --format csv").split()[1]
    command = re.search(r"`(shoplab show RUN_ID .*?)`", page.text).group(1)
    assert "3 of 50" in page.sh(command.replace("RUN_ID", run_id))


def latex(page):
    page.spec(SMALL)
    page.sh()
    page.write("paper.tex", page.take("tex"))
    if shutil.which("pdflatex") and shutil.which("gnuplot"):
        assert "undefined" not in page.sh("pdflatex -halt-on-error paper >/dev/null && pdflatex -halt-on-error paper")


def verdicts(page):
    assert "standard error" in page.spec(STUDY)
    assert "of 3 published cells agree" in page.spec(STUDY).replace("agrees", "agree")


def calibration(page):
    page.write("grid.yaml", page.take("yaml"))
    assert "removals x temperature x t" in page.sh()
    page.write("tuned.yaml", page.take("yaml"))
    assert "- {use: ig-rs, removals: " in page.sh()
    assert "Removed it and 360 runs" in page.sh()
    assert "found no fault" in page.sh()


def solvers(page):
    ortools = os.environ.get("SHOPLAB_ORTOOLS")
    page.write("exact.yaml", page.take("yaml").replace("python3", ortools or "python3"))
    assert "cp-sat" in page.sh("shoplab run exact.yaml" + ("" if ortools else " --dry-run"))


def spec(page):
    page.inline("shoplab schema > shoplab.schema.json")
    assert "IG 100" in page.spec()
    assert "at 0.8" in page.spec()


def architecture(page):
    page.take("text")
    drawn = set(page.take("text").split())
    assert {folder.name for folder in (source / "engine").iterdir() if folder.is_dir()} <= drawn
    declarations = (source / "engine/model/metrics.hpp").read_text(encoding="utf-8")
    assert all(line in declarations for line in page.take("cpp").splitlines())


def check_links(path):
    for target in re.findall(r"\]\(([^)]+)\)", path.read_text(encoding="utf-8")):
        name, _, anchor = target.partition("#")
        file = path.parent / name if name else path
        assert file.exists(), f"{path}: {target}"
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-").replace("'", "") for heading in headings], f"{path}: {target}"


PAGES = (readme, start, resources, own_data, tutorial, calibration, cluster, database, formats, latex, layouts, own_instances, own_methods,
         performance, problems, python, engine, questions, fronts, reports, rules, changing_shops, solvers, spec, verdicts, workers,
         architecture)
readers = {reader.__name__: reader for reader in PAGES}
with tempfile.TemporaryDirectory() as work:
    subprocess.run(["cmake", "--install", build, "--prefix", f"{work}/prefix"], check=True, stdout=subprocess.DEVNULL)
    os.environ.update(PATH=f"{work}/prefix/bin:{os.environ['PATH']}", CMAKE_PREFIX_PATH=f"{work}/prefix")
    for path in [source / "README.md", *sorted((source / "docs").rglob("*.md"))]:
        print(path.relative_to(source), flush=True)
        check_links(path)
        page = Page(path, pathlib.Path(tempfile.mkdtemp(dir=work)))
        if reader := readers.pop(path.stem.lower().replace("-", "_"), None):
            reader(page)
        assert not page.blocks, f"no reader takes this example:\n{page.blocks[0][1]}"

        # The studies take from seconds to an hour, so they are planned and not run.
        for study in re.findall(r"`shoplab run ([a-z][a-z-]+)[ `]", page.text):
            if "SHOPLAB_DATA" in os.environ or not study.startswith(("brandimarte", "twelve", "resources")):
                page.sh(f"shoplab run {study} --dry-run")
        for command in re.findall(r"`(shoplab list [a-z -]+)`", page.text):
            page.sh(command)
assert not readers, readers
