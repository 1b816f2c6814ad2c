"""The Python package as pip installs it, and methods in a virtual environment and with NumPy.

Usage: python_test.py PROGRAM SOURCE_FOLDER
"""

import importlib.util
import os
import pathlib
import re
import shutil
import subprocess
import sys
import tempfile

if not all(importlib.util.find_spec(name) for name in ("numpy", "pip", "setuptools", "wheel")):
    print("This needs python3-numpy, python3-pip, python3-setuptools and python3-wheel.")
    sys.exit(77)

program, source = (pathlib.Path(argument).resolve() for argument in sys.argv[1:])
SHOPS = "replicates: 2\ninstances: {generator: flowshop, jobs: 9, machines: 3, count: 4}\n"


def call(*command):
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout + done.stderr


def run(spec):
    pathlib.Path("study.yaml").write_text(spec)
    return call(program, "run", "study.yaml")


def raises(kind, action):
    try:
        action()
    except kind:
        return True
    return False


def numpy_is_seeded_and_its_answers_are_taken(shoplab):
    pathlib.Path("late.py").write_text(
        "def solve(instance, run):\n"
        "    import numpy\n"
        "    run.extras.update(draw=numpy.random.rand(), wanted=numpy.random.RandomState(run.seed).rand())\n"
        "    run.report(list(numpy.random.permutation(instance.jobs)), numpy.int64(0))\n"
        "    return numpy.arange(instance.jobs, dtype=numpy.int32)\n")
    run(SHOPS + f"methods: {{use: python, function: 'late.py:solve', python: {sys.executable}}}")
    rows = shoplab.load_results("study")
    assert len(rows) == 8 and len({row["extras"]["draw"] for row in rows}) == 8
    assert all(row["status"] == "ok" and row["extras"]["draw"] == row["extras"]["wanted"] for row in rows)
    assert ", numpy " in rows[0]["environment"]


def a_virtual_environment_is_used_and_a_new_version_is_warned_of(shoplab):
    call(sys.executable, "-m", "venv", "--without-pip", ".venv")
    (packages,) = pathlib.Path(".venv/lib").glob("*/site-packages")
    pathlib.Path("inside.py").write_text("import library\ndef solve(instance, run): return range(instance.jobs)\n")
    spec = SHOPS + "methods: {use: python, function: 'inside.py:solve', python: .venv/bin/python}"
    (packages / "library.py").write_text("__version__ = '1.0'\n")
    run(spec)
    assert "were computed with" not in run(spec)
    (packages / "library.py").write_text("__version__ = '2.0'\n")
    log = run(spec)
    assert "0 to compute" in log and "library 1.0, and this is" in log, log
    assert "library 1.0, and others with" in " ".join(run(spec.replace("count: 4", "count: 5")).split())


def the_package_agrees_with_the_program(shoplab):
    run(SHOPS + "methods: neh")
    call(program, "generate", "study.yaml", "--out", "files")
    for row, file in zip(shoplab.load_results("study"), sorted(pathlib.Path("files").iterdir())):
        instance = shoplab.Instance.load(file)
        schedule = shoplab.load_schedule(row["run_id"], program=program)
        assert instance.makespan(schedule) == row["value"] == max(op.end for op in schedule.operations)
        assert (instance.jobs, instance.machines, instance.weights, instance.due_dates) == (9, 3, [1] * 9, None)
        assert len(schedule.operations) == 27 and min(op.machine for op in schedule.operations) == 0
    assert raises(AttributeError, lambda: instance.routes)
    assert raises(ImportError, lambda: instance.cost([0]))
    assert raises(LookupError, lambda: shoplab.load_results("other"))
    assert raises(LookupError, lambda: shoplab.load_schedule("0" * 16, program=program))


def a_raw_answer_is_loaded_as_it_was_given(shoplab):
    call(program, "run", source / "examples/energy/energy.yaml")
    row = shoplab.load_results("energy")[0]
    assert shoplab.load_schedule(row["run_id"], program=program) == [1] * 6
    assert shoplab.load_schedule(row["run_id"], program=program, point=1) == [2] * 6


def a_run_of_ones_own_keeps_its_reports(shoplab):
    own, order = shoplab.Run(seconds=0), [1, 0]
    own.report(order)
    order.reverse()
    assert own.reports == [[1, 0]] and own.seconds_left() <= 0 < shoplab.Run().seconds_left()


def the_wheel_has_the_engine_and_the_command_and_the_examples_run(shoplab):
    os.environ["SHOPLAB_BUILD"] = str(program.parent)
    call(sys.executable, "-m", "pip", "wheel", "--no-index", source)
    call(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "fresh")
    call("fresh/bin/python", "-m", "pip", "install", "--no-index", "--ignore-installed", *pathlib.Path().glob("*.whl"))
    assert call("fresh/bin/shoplab", "--version") == call(program, "--version")
    assert list(pathlib.Path("fresh").rglob("shoplab/py.typed"))
    for example, own, rival in ("greedy", "greedy", "neh"), ("evolve", "evolved", "spt"), ("train", "trained", "SPT"):
        printed = call("fresh/bin/python", "-B", source / f"examples/engine/{example}.py")
        figures = dict(re.findall(r"^(\S+): [a-z ]*([\d.]+)", printed, re.M))
        assert float(figures[own]) < float(figures[rival]) and "[warning]" not in printed, printed


with tempfile.TemporaryDirectory() as work:
    os.chdir(work)
    shutil.copytree(source / "tools/python", "checkout")
    call(sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--target", "installed", "./checkout")
    assert os.path.exists("installed/shoplab/py.typed")
    assert f"shoplab-{call(program, '--version').split()[1]}.dist-info" in os.listdir("installed")
    sys.path.insert(0, f"{work}/installed")
    importlib.import_module("shoplab.native").hosts[:] = ["absent"]  # as if no shoplab were on the path
    for test in (numpy_is_seeded_and_its_answers_are_taken, a_virtual_environment_is_used_and_a_new_version_is_warned_of,
                 the_package_agrees_with_the_program, a_raw_answer_is_loaded_as_it_was_given, a_run_of_ones_own_keeps_its_reports,
                 the_wheel_has_the_engine_and_the_command_and_the_examples_run):
        print(test.__name__, flush=True)
        os.chdir(tempfile.mkdtemp(dir=work))
        test(importlib.import_module("shoplab"))
