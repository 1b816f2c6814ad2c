"""What a study has stored."""

from __future__ import annotations

import json
import os
from typing import Any

from shoplab.schedule import Schedule

DEFAULT_DATABASE = "results/results.sqlite"


def load_results(experiment: str | None = None, database: str | os.PathLike[str] = DEFAULT_DATABASE) -> list[dict[str, Any]]:
    """The rows of the view `results`, with their JSON columns as dicts. pandas.DataFrame takes them."""
    # A worker needs none of these, and starts sooner without.
    import contextlib
    import pathlib
    import sqlite3

    if not os.path.exists(database):
        raise sqlite3.OperationalError(f"there is no database {os.path.abspath(database)}")
    with contextlib.closing(sqlite3.connect(pathlib.Path(database).resolve().as_uri() + "?mode=ro", uri=True)) as connection:
        connection.row_factory = sqlite3.Row
        rows = [dict(row) for row in connection.execute("SELECT * FROM results WHERE experiment = coalesce(?, experiment)", [experiment])]
    if experiment is not None and not rows:
        raise LookupError(f"{database} has no experiment {experiment!r}")
    for row in rows:
        for column in row.keys() & {"factors", "params", "budget", "breakdown", "replan", "extras"}:
            row[column] = json.loads(row[column] or "{}")
    return rows


def _show(program: str, database: str, *arguments: str) -> str:
    import subprocess

    shown = subprocess.run([program, "show", "--db", database, *arguments], capture_output=True, encoding="utf-8", check=False)
    if shown.returncode != 0:
        raise LookupError(shown.stderr.strip())
    return shown.stdout


def _gantt(program: str, database: str, run_id: str, point: int, window: tuple[int, int] | None) -> str:
    import tempfile

    with tempfile.TemporaryDirectory() as folder:
        try:
            _show(program, database, run_id, "--point", str(point + 1), "--gantt", f"{folder}/run.svg",
                  *(["--window", "{}..{}".format(*window)] if window else []))
        except LookupError as error:
            raise RuntimeError(str(error)) from None
        with open(f"{folder}/run.svg", encoding="utf-8") as file:
            return file.read()


def load_schedule(run_id: str, database: str | os.PathLike[str] = DEFAULT_DATABASE, program: str | None = None,
                  point: int = 0) -> Any:
    """A run's Schedule or, of a raw problem, its answer. The program unpacks it, since that needs the instance.

    Of a front, it is that of one `point`; they count from 0.
    """
    import functools

    from shoplab import native

    where = (os.fspath(program or native.program()), os.path.abspath(database))
    run = json.loads(_show(*where, "--json", "--point", str(point + 1), str(run_id)))
    if "operations" in run:
        return Schedule(run, functools.partial(_gantt, *where, run_id, point))
    if "answer" in run:
        return run["answer"]
    raise LookupError(f"run {run_id} has no schedule: {run['stop_reason']}")
