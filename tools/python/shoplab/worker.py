"""Serves a function to shoplab, over the protocol that docs/workers.md defines."""

from __future__ import annotations

import functools
import importlib.machinery
import importlib.util
import json
import os
import sys
import threading
from collections.abc import Callable
from types import GeneratorType, ModuleType
from typing import Any, BinaryIO

from shoplab import environment, policy
from shoplab.clock import Clock, shared_pace
from shoplab.instance import Instance
from shoplab.json_text import encode
from shoplab.own_files import OwnFiles, compile_afresh
from shoplab.resources import MEANS
from shoplab.run import Run
from shoplab.schedule import Schedule, checked_answer_json, is_list_of_answers
from shoplab.sources import instance_texts

_DEEPEST = 6  # a list may hold itself


def _storable(value: Any, depth: int = 0) -> Any:
    """An extra that JSON cannot hold must cost neither the run nor the items beside it."""
    try:
        encode(value)
        return value
    except (TypeError, ValueError):
        value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, dict) and depth < _DEEPEST:
        return {str(key): _storable(item, depth + 1) for key, item in value.items()}
    if isinstance(value, (list, tuple)) and depth < _DEEPEST:
        return [_storable(item, depth + 1) for item in value]
    return repr(value)


def _place(error: BaseException) -> tuple[str, str]:
    """Where in the user's code it was raised, and the traceback of that code."""
    import traceback

    trace = traceback.TracebackException.from_exception(error)
    trace.stack[:] = [frame for frame in trace.stack
                      if not frame.filename.startswith(("<", os.path.dirname(__file__), functools.__file__))]
    place = f" ({os.path.basename(trace.stack[-1].filename)}, line {trace.stack[-1].lineno})" if trace.stack else ""
    return place, "".join(trace.format()) if trace.stack else ""


def _failure(error: BaseException) -> dict[str, Any]:
    place, traceback = _place(error)
    return {"message": f"{type(error).__name__}: {error}{place}", "traceback": traceback}


def _module_at(path: str) -> ModuleType:
    root, file = os.path.split(path)
    names = [os.path.splitext(file)[0]]
    sys.path[1:1] = [root, os.getcwd()]
    while os.path.isfile(os.path.join(root, "__init__.py")) and os.path.basename(root).isidentifier():
        root, package = os.path.split(root)
        names.insert(0, package)
    if len(names) > 1:
        sys.path.insert(1, root)
        return importlib.import_module(".".join(names))
    name = "user_" + names[0] if names[0] in sys.modules else names[0]
    loader = importlib.machinery.SourceFileLoader(name, path)
    module = sys.modules[name] = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(name, loader, origin=path))
    module.__file__ = path
    loader.exec_module(module)
    return module


def _load(path: str, name: str) -> Callable[..., Any]:
    sys.argv = [path]
    module = _module_at(path) if os.path.isabs(path) else importlib.import_module(path)  # that of a built-in method
    function: Callable[..., Any] | None = getattr(module, name, None)
    if not callable(function):
        raise LookupError(f"{os.path.basename(path)} has no function {name}")
    return function


class _Server:
    def __init__(self, requests: BinaryIO, replies: BinaryIO, covered: list[str]) -> None:
        self.own_files = OwnFiles(covered)
        self._requests = requests
        self._replies = replies
        self._seeder = environment.Seeder()
        self._pace = shared_pace()
        self._warnings: list[str] = []
        threading.excepthook = self._thread_failed

    def _thread_failed(self, failure: threading.ExceptHookArgs) -> None:
        if failure.exc_value is not None and failure.exc_type is not SystemExit:
            told = _failure(failure.exc_value)
            self._warnings.append("a thread of it ended with " + told["message"])
            print(told["traceback"], file=sys.stderr)

    def send(self, word: str, message: dict[str, Any]) -> None:
        line = f"{word} {encode(message)}\n"
        if word != "report":  # what was printed belongs to this run
            for stream in (sys.__stdout__, sys.__stderr__):
                if stream is not None and not stream.closed:
                    stream.flush()
        self._replies.write(line.encode())
        self._replies.flush()

    def solve(self, function: Callable[..., Any], text: bytes) -> tuple[str, dict[str, Any]]:
        started = Clock(self._pace)
        request = json.loads(text)
        passed_over: set[str] = set()
        told: set[str] = set()
        self._warnings = []

        def written(answer: Any) -> Any:
            if "text" in request["instance"]:
                return answer
            return checked_answer_json(answer, request["instance"]["jobs"], request["instance"].get("factories", 1), passed_over)

        def report(answer: Any, iteration: int | None) -> None:
            # A run that is stopped has no last word, so a report tells of the files that are new.
            reads = self.own_files.read()
            self.send("report", {"answer": written(answer), "iteration": iteration, "id": request["id"],
                                 "reads": None if told.issuperset(reads) else reads})
            told.update(reads)

        self._seeder.seed(request["seed"])
        self.own_files.begin(encode(request["params"]))
        run = Run(request["params"], seed=request["seed"], objective=request["objective"], seconds=request["seconds"],
                  iterations=request["iterations"], clock=request["clock"], on_report=report, started=started,
                  objectives=request.get("objectives"), maximise=request.get("maximise"))
        try:
            answer = function(Instance(request["instance"]), run)
            if "objectives" in request and isinstance(answer, GeneratorType):
                answer = list(answer)
        finally:
            run.end()
        if "objectives" in request and "text" not in request["instance"] and is_list_of_answers(answer, request["instance"]["jobs"]):
            for one in answer:
                report(one, None)
            answer = None
        last = None if answer is None else written(answer)
        passed_over -= {name for name, (_, key) in MEANS.items() if key in request["instance"]}
        if passed_over:
            self._warnings.append(f"these keys of its operations are not stored: {', '.join(sorted(passed_over))}")
        return "done", {"answer": last,
                        "extras": {str(name): _storable(value) for name, value in list(run.extras.items())},
                        "warning": "; ".join(dict.fromkeys(self._warnings)) or None}

    def decide(self, function: Callable[..., Any], text: bytes) -> tuple[str, dict[str, Any]]:
        request = json.loads(text)
        self._seeder.seed(request["seed"])
        self.own_files.begin(encode(request["params"]))
        return "done", {"extras": {"decisions": policy.decide(function, request, self._requests, self._replies.fileno())}}

    def check(self, function: Callable[..., Any], text: bytes) -> tuple[str, dict[str, Any]]:
        request = json.loads(text)
        self._seeder.seed(0)
        self.own_files.begin("")
        answer = request["answer"] if "text" in request["instance"] else Schedule(request["answer"])
        try:
            metrics = function(Instance(request["instance"]), answer)
        except ValueError as error:
            return "infeasible", {"message": f"{error}{_place(error)[0]}"}
        if not isinstance(metrics, dict):
            raise TypeError(f"a checker returns a dict of numbers, not {metrics!r:.60}")
        return "done", {"metrics": metrics}

    def give_instances(self, function: Callable[..., Any], text: bytes) -> tuple[str, dict[str, Any]]:
        request = json.loads(text)
        self._seeder.seed(request.get("seed", 0))
        result = function(request["path"]) if "path" in request else function(request["params"], request["seed"])
        return "done", {"answer": instance_texts(result)}


def serve(requests: BinaryIO, setup: dict[str, Any]) -> None:
    """`setup` has the `file` and the `function`, the `imports` to name, the files that are `covered` by the key, and
    those of the `engine`."""
    for descriptor in (3, 4):
        os.set_inheritable(descriptor, False)
    server = _Server(requests, open(4, "wb"), setup["covered"])
    try:
        described = environment.describe(sorted({*setup["imports"], *environment.prepare_rng(setup["covered"])}))
        if setup["function"] is None:
            return server.send("ready", {"environment": described})
        server.own_files.overlook(lambda: environment.prepare_engine(setup["engine"], setup["covered"]))
        compile_afresh(setup["covered"])
        function = _load(setup["file"], setup["function"])
        server.own_files.keep()
    except BaseException as error:
        return server.send("error", _failure(error))
    server.send("ready", {"environment": described})

    handlers = {b"solve": server.solve, b"decide": server.decide, b"check": server.check,
                b"read": server.give_instances, b"make": server.give_instances}
    for line in requests:
        word, _, request = line.partition(b" ")
        try:
            reply, message = handlers[word](function, request)
            server.send(reply, {**message, "reads": server.own_files.read() or None})
        except BaseException as error:
            server.send("error", {"reads": server.own_files.read(), **_failure(error)})
