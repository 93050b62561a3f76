"""Take an exercise's answers out of a namespace. This half runs beside the student's code.

It is given only a request (names, kinds and function inputs), never an expected value.
"""

import contextlib
import dis
import io
import itertools
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from types import FrameType
from typing import Any

from ..reading.copies import only_copies_in
from .arguments import unpack
from .plain import LONGEST_TEXT, Plain, describe, other, to_plain
from .read_figure import figure_to_plain
from .read_file import could_show, file_to_plain

EMPTY_BODY_OPERATIONS = {"RESUME", "NOP", "LOAD_CONST", "POP_TOP", "RETURN_VALUE", "RETURN_CONST"}
# Watching doubles the time of a SciPy search, and a function this busy is doing its own work.
MOST_CALLS_WATCHED = 5000


def request_for(exercise: Plain) -> list[Plain]:
    """The part of an exercise's key that the student's process may see."""
    public = ("name", "kind", "cases", "river_of", "shows")
    return [{key: part[key] for key in public if key in part} for part in exercise["parts"]]


def collect(request: list[Plain], namespace: Mapping[str, Any]) -> list[Plain]:
    """One plain answer for each part of the request."""
    with quietly():
        return [collect_part(part, namespace) for part in request]


def collect_part(part: Plain, namespace: Mapping[str, Any]) -> Plain:
    if part["name"] not in namespace:
        return {"kind": "missing"}
    value = namespace[part["name"]]
    if value is ...:
        return {"kind": "blank"}
    try:
        match part["kind"]:
            case "function":
                return try_function(value, part["cases"])
            case "figure":
                return figure_to_plain(value)
            case "file":
                saved = file_to_plain(value)
                if part.get("shows"):
                    saved["is_another"] = not could_show(saved, namespace.get(part["shows"]))
                return saved
        if "river_of" in part:
            return {**to_plain(value), "river_of": to_plain(namespace.get(part["river_of"]))}
        return to_plain(value)
    except Exception:
        return {"kind": "unreadable", "type": type(value).__name__}


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Swallow prints, warnings and stray figures: nbgrader gives zero for any text on stderr."""
    figures_before = open_figures()
    with (
        warnings.catch_warnings(action="ignore"),
        contextlib.redirect_stdout(io.StringIO()),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        try:
            yield
        finally:
            for number in open_figures() - figures_before:
                sys.modules["matplotlib.pyplot"].close(number)


def open_figures() -> set[int]:
    pyplot = sys.modules.get("matplotlib.pyplot")
    return set(pyplot.get_fignums()) if pyplot else set()


@contextlib.contextmanager
def library_calls() -> Iterator[set[str]]:
    """Note each course_lib function that runs, under whatever name it was called."""
    called: set[str] = set()
    calls = itertools.count()

    def note(frame: FrameType, event: str, argument: Any) -> None:
        module, name = frame.f_globals.get("__name__"), frame.f_code.co_name
        if type(module) is str and module.startswith("course_lib.") and name != "<module>":
            called.add(f"{module}.{name}")
        if next(calls) > MOST_CALLS_WATCHED:
            sys.settrace(None)

    previous = sys.gettrace()
    sys.settrace(note)
    try:
        yield called
    finally:
        sys.settrace(previous)


def try_function(function: Any, cases: list[list[Plain]]) -> Plain:
    if not callable(function):
        return other(describe(to_plain(function)))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, only_copies_in(folder):
        calls = [call(function, [unpack(a, Path(folder)) for a in case]) for case in cases]
    results = [result for result, _ in calls]
    if is_unwritten(function, results):
        return {"kind": "blank"}
    used = {name for _, names in calls for name in names if ".checking." not in name}
    return {"kind": "function", "results": results, "used": sorted(used)}


def call(function: Callable[..., Any], arguments: list[Any]) -> tuple[Plain, set[str]]:
    try:
        with library_calls() as used:
            result = function(*arguments)
    except (Exception, SystemExit) as error:
        message = " ".join(str(error).split())[:LONGEST_TEXT]
        return {"kind": "error", "type": type(error).__name__, "message": message}, used
    return to_plain(result), used


def is_unwritten(function: Any, results: list[Plain]) -> bool:
    """Whether this is still the stub, rather than a function that forgets to return."""
    if all(r["kind"] == "blank" or r.get("type") == "NotImplementedError" for r in results):
        return True
    return (
        all(result["kind"] == "none" for result in results)
        and hasattr(function, "__code__")
        and {step.opname for step in dis.get_instructions(function)} <= EMPTY_BODY_OPERATIONS
    )
