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
from types import CodeType, FrameType, FunctionType, ModuleType
from typing import Any

from .arguments import Input, unpack
from .cells import as_raised, cell_that_sets, names_behind
from .keys import FigureRequest, FileRequest, FunctionRequest, Request
from .plain import Blank, Nothing, Plain, Raised, to_plain, wrong_thing
from .read_figure import figure_to_plain
from .read_file import file_to_plain
from .records import record

WATCHED_PACKAGES = ("course_lib.", "course_engine.")
EMPTY_BODY_OPERATIONS = {"RESUME", "NOP", "LOAD_CONST", "POP_TOP", "RETURN_VALUE", "RETURN_CONST"}
NOT_DATA = (ModuleType, FunctionType, type)
# Watching doubles the time of a SciPy search, and a function this busy is doing its own work.
MOST_CALLS_WATCHED = 5000


# Makes the surroundings in which a function is tried, given the folder that holds its files.
Isolate = Callable[[str], contextlib.AbstractContextManager[Any]]


@record
class Missing(Plain):
    """There is no such variable."""


@record
class Unreadable(Plain):
    type_name: str


@record
class Tried(Plain):
    """A function's result for each case, and the course's own functions that it called."""

    results: list[Plain]
    used: list[str]


@record
class Paired(Plain):
    answer: Plain
    beside: Plain


@record
class Attempt(Plain):
    """An answer, the notebook's variables that went into it, and any error that ended its cell."""

    answer: Plain
    reads: list[str]
    error: Raised | None = None
    line: str = ""


def collect(
    requests: list[Request], namespace: Mapping[str, Any], isolate: Isolate = contextlib.nullcontext
) -> list[Plain]:
    """One plain answer for each request."""
    with quietly():
        return [
            with_origin(request.name, collect_part(request, namespace, isolate), namespace)
            for request in requests
        ]


def with_origin(name: str, answer: Plain, namespace: Mapping[str, Any]) -> Plain:
    value, cell = namespace.get(name), cell_that_sets(name)
    if isinstance(value, FunctionType):
        names = globals_of(value.__code__) & value.__globals__.keys()
    else:
        names = names_behind(name, cell.tree()) if cell else set()
    reads = sorted(
        one for one in names & namespace.keys() if not isinstance(namespace[one], NOT_DATA)
    )
    if cell and cell.error:
        return Attempt(answer, reads, cell.error, cell.line)
    return Attempt(answer, reads) if reads else answer


def globals_of(code: CodeType) -> set[str]:
    own = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    return own.union(*(globals_of(one) for one in code.co_consts if isinstance(one, CodeType)))


def collect_part(request: Request, namespace: Mapping[str, Any], isolate: Isolate) -> Plain:
    if request.name not in namespace:
        return Missing()
    value, beside = namespace[request.name], namespace.get(request.beside or "")
    if value is ...:
        return Blank()
    try:
        match request:
            case FunctionRequest(cases=cases):
                return try_function(value, cases, isolate)
            case FigureRequest():
                return figure_to_plain(value)
            case FileRequest():
                return file_to_plain(value, request.beside is not None, beside)
        return Paired(to_plain(value), to_plain(beside)) if request.beside else to_plain(value)
    except Exception:
        return Unreadable(type(value).__name__)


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
        if type(module) is str and module.startswith(WATCHED_PACKAGES) and name != "<module>":
            called.add(f"{module}.{name}")
        if next(calls) > MOST_CALLS_WATCHED:
            sys.settrace(None)

    previous = sys.gettrace()
    sys.settrace(note)
    try:
        yield called
    finally:
        sys.settrace(previous)


def try_function(function: Any, cases: list[list[Input]], isolate: Isolate) -> Plain:
    if not callable(function):
        return wrong_thing(function)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, isolate(folder):
        calls = [call(function, [unpack(a, Path(folder)) for a in case]) for case in cases]
    results = [result for result, _ in calls]
    if is_unwritten(function, results):
        return Blank()
    used = {name for _, names in calls for name in names if ".checking." not in name}
    return Tried(results, sorted(used))


def call(function: Callable[..., Any], arguments: list[Any]) -> tuple[Plain, set[str]]:
    try:
        with library_calls() as used:
            result = function(*arguments)
    except (Exception, SystemExit) as error:
        return as_raised(error), used
    return to_plain(result), used


def is_unwritten(function: Any, results: list[Plain]) -> bool:
    """Whether this is still the stub, rather than a function that forgets to return."""
    if all(
        r == Blank() or isinstance(r, Raised) and r.error == "NotImplementedError" for r in results
    ):
        return True
    return (
        all(result == Nothing() for result in results)
        and hasattr(function, "__code__")
        and {step.opname for step in dis.get_instructions(function)} <= EMPTY_BODY_OPERATIONS
    )
