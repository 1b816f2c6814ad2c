"""The engine's shared library, whose functions tools/native/interface.hpp declares."""

from __future__ import annotations

import ctypes
import functools
import glob
import json
import os
import shutil
import threading
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NoReturn, TypeVar

Result = TypeVar("Result")

_INTERFACE = 2
_POINTER, _TEXT, _INT, _LONG = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int, ctypes.c_int64
# Each one's result, and then its arguments. Those that are called for every move or step name none, which halves their cost.
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "failure": (_INT,), "text": (_POINTER,), "text_size": (_LONG,), "open_capsules_with": (None, _POINTER),
    "stop_new": (_POINTER,), "stop": (None, _POINTER),
    "shop_new": (_POINTER, _TEXT, ctypes.c_uint64),
    "generate": (_POINTER, _TEXT, _TEXT, _LONG, _INT),
    "read": (_POINTER, _TEXT, _TEXT, _LONG),
    "shop_json": (_POINTER, _POINTER), "shop_facts": (_POINTER, _POINTER), "experiment_name": (_POINTER, _TEXT),
    "evaluate": (_POINTER, _POINTER, _TEXT),
    "solve": (_POINTER, _POINTER, _TEXT, _TEXT, _TEXT, _INT, _POINTER),
    "gantt": (_POINTER, _POINTER, _TEXT, _LONG, _LONG),
    "score": (_INT, _POINTER, _INT, _POINTER, _INT, _TEXT, _POINTER, _POINTER),
    "orders_new": (_POINTER, _POINTER, _TEXT), "orders_divisor": (_INT, _POINTER),
    "cost": (_LONG,), "best_insertion": (_LONG,),
    "costs": (_INT, _POINTER, _POINTER, _LONG, _INT, _POINTER, _POINTER),
    "envs_new": (_POINTER, _POINTER, _INT, _TEXT, _INT), "envs_width": (_INT, _POINTER), "envs_bind": (None, _POINTER, _POINTER),
    "envs_reset": (_INT, _POINTER, _POINTER, _INT), "envs_step": (_INT,), "env_step": (_INT,),
    "env_frame": (_POINTER, _POINTER, _INT), "env_graph": (_POINTER, _POINTER, _INT), "env_schedule": (_POINTER, _POINTER, _INT),
}

hosts: list[str] = []  # in a worker: the files of the shoplab that has started it, whose engine alone will do


class BadJob(ValueError, IndexError):
    """An order names a job that the shop lacks, or one twice."""


def _programs() -> Iterator[str]:
    """In a wheel; installed with this package; in the build of this checkout; on the path."""
    package = os.path.dirname(os.path.realpath(__file__))
    places = [os.path.normpath(f"{package}/{place}") for place in ("engine/shoplab", "../../../../bin/shoplab", "../../../build/shoplab")]
    yield from (os.path.realpath(path) for path in hosts or [*places, shutil.which("shoplab") or ""] if os.path.isfile(path))


def program() -> str:
    """The command `shoplab`."""
    for path in _programs():
        if "libshoplab.so" not in path:
            return path
    raise FileNotFoundError("this package has come without the program shoplab; install it from the top of the checkout")


def _libraries() -> Iterator[str]:
    for path in _programs():
        folder = glob.escape(os.path.dirname(path))
        for pattern in ("", "/../lib*", "/../lib/*-linux-*"):
            yield from sorted(glob.glob(f"{folder}{pattern}/libshoplab.so*"))


@functools.lru_cache(maxsize=None)
def library() -> Any:
    """Raises ImportError if there is none. Python's lock is released during each call."""
    if not hasattr(ctypes, "pythonapi"):
        raise ImportError("shoplab's engine needs CPython")
    faults = []
    for path in _libraries():
        try:
            loaded: Any = ctypes.CDLL(path)
            if loaded.shoplab_interface() == _INTERFACE:
                break
            faults.append(f"{path} is of another release")
        except (OSError, AttributeError) as error:
            faults.append(str(error))
    else:
        raise ImportError("this needs shoplab's engine, libshoplab.so: " + (faults[0] if faults else "it is not beside the program"))
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(loaded, "shoplab_" + name)
        function.restype = result
        if arguments:
            function.argtypes = arguments
    loaded.shoplab_open_capsules_with(ctypes.pythonapi.PyCapsule_GetPointer)
    loaded.new_capsule = ctypes.PYFUNCTYPE(ctypes.py_object, _POINTER, _TEXT, _POINTER)(("PyCapsule_New", ctypes.pythonapi))
    return loaded


def text() -> bytes:
    """What this thread's last call has handed over."""
    return ctypes.string_at(library().shoplab_text(), library().shoplab_text_size())


def fail() -> NoReturn:
    kind = (ValueError, BadJob, KeyboardInterrupt, MemoryError, RuntimeError)[library().shoplab_failure()]
    raise kind(text().decode(errors="replace"))


def call(name: str, *arguments: Any) -> Any:
    """Texts go as UTF-8, and a failure is raised."""
    if any(isinstance(argument, str) and "\0" in argument for argument in arguments):
        raise ValueError("a text must not have a null character")
    result = getattr(library(), "shoplab_" + name)(*(os.fsencode(one) if isinstance(one, str) else one for one in arguments))
    if result is None or result == -1:
        fail()
    return result


def call_for_text(name: str, *arguments: Any) -> bytes:
    call(name, *arguments)
    return text()


class Handle(ctypes.c_void_p):
    """Owns what the function of this name makes. `keeps` is what that refers to."""

    def __init__(self, name: str, *arguments: Any, keeps: object = None) -> None:
        self._keeps = keeps
        super().__init__(call(name, *arguments))
        # Not __del__: in a cycle, that runs before other finalisers that may still use the object.
        self._capsule = library().new_capsule(self.value, None, library().shoplab_free)


def interruptibly(work: Callable[[Handle], Result]) -> Result:
    """Python hears a signal only while its main thread is in Python. So that thread waits, and another does the work."""
    stop = Handle("stop_new")
    if threading.current_thread() is not threading.main_thread():
        return work(stop)
    results: list[Result] = []
    errors: list[BaseException] = []
    done = threading.Event()

    def run() -> None:
        try:
            results.append(work(stop))
        except BaseException as error:
            errors.append(error)
        done.set()

    thread = threading.Thread(target=run, daemon=True)
    try:
        thread.start()
        while not done.wait(0.05):
            pass
    finally:
        library().shoplab_stop(stop)
        if thread.ident is not None:
            thread.join()
    if errors:
        raise errors.pop()
    return results[0]


def whole(value: Any, what: str, low: int, high: int) -> int:
    """ctypes would cut a number that is too large short."""
    if not hasattr(value, "__index__") or not low <= value <= high:
        raise ValueError(f"{what} must be a whole number from {low} to {high}, not {value!r:.60}")
    return int(value)


def range_in(value: Any) -> str | None:
    """Of a pair of whole numbers or a range, as a spec writes it."""
    if isinstance(value, range) and value.step == 1:
        return f"{value.start}..{value.stop - 1}"
    if isinstance(value, tuple) and len(value) == 2 and all(hasattr(end, "__index__") for end in value):
        return f"{value[0]}..{value[1]}"
    return None


def _setting(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key}={_setting(item)}" for key, item in value.items())
    if isinstance(value, list):
        return json.dumps(value)
    return str(value).lower() if isinstance(value, bool) else range_in(value) or str(value)


def settings(values: Mapping[str, Any]) -> str:
    """As a spec would write each. One that is None is left out."""
    return json.dumps({key: _setting(value) for key, value in values.items() if value is not None})
