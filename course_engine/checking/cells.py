"""The cells that have been run in this kernel, so that a check knows how an answer came about."""

import ast
import re
import sys
import traceback
from collections import deque
from dataclasses import dataclass
from typing import Any

from .plain import LONGEST_TEXT, Raised


@dataclass(frozen=True)
class CellRun:
    source: str
    error: Raised | None = None
    line: str = ""  # the one at which it stopped

    def tree(self) -> ast.Module:
        try:
            return ast.parse(self.source)
        except (SyntaxError, ValueError, RecursionError):
            return ast.Module([], [])


RUNS: deque[CellRun] = deque(maxlen=500)


def as_raised(error: BaseException) -> Raised:
    text = error.msg if isinstance(error, SyntaxError) else error
    return Raised(type(error).__name__, " ".join(str(text).split())[:LONGEST_TEXT])


def remember(result: Any) -> None:
    source, error = result.info.raw_cell, result.error_before_exec or result.error_in_exec
    if error is None:
        return RUNS.append(CellRun(source))
    frames = traceback.walk_tb(error.__traceback__)
    number = next((n for frame, n in frames if frame.f_globals is shell().user_ns), 0)
    if isinstance(error, SyntaxError):
        number = error.lineno or 0
    line = "".join(source.lstrip("\n").splitlines()[number - 1 : number]).strip()
    RUNS.append(CellRun(source, as_raised(error), line[:LONGEST_TEXT]))


def shell() -> Any:
    return sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None


def watch_cells() -> None:
    if shell() and remember not in shell().events.callbacks["post_run_cell"]:
        shell().events.register("post_run_cell", remember)


def cell_that_sets(name: str) -> CellRun | None:
    """The latest. It is found by its text, because it may not be valid Python."""
    sets = re.compile(rf"^(def +{name}\b|(?! )[\w, ]*\b{name}\b[\w, ]*=(?!=))", re.MULTILINE)
    return next((run for run in reversed(RUNS) if sets.search(run.source)), None)


def names_behind(name: str, tree: ast.Module) -> set[str]:
    """The variables from outside a cell on which its value of `name` depends."""
    wanted = {name}
    for statement in reversed(tree.body):
        found = [node for node in ast.walk(statement) if isinstance(node, ast.Name)]
        stored = {node.id for node in found if isinstance(node.ctx, ast.Store)}
        read = {node.id for node in found} - stored
        first = min(found, key=lambda node: (node.lineno, node.col_offset), default=None)
        if isinstance(statement, ast.FunctionDef):
            read -= {node.arg for node in ast.walk(statement) if isinstance(node, ast.arg)}
            stored = {statement.name}
        # `ax.plot(...)` and `table["T"] = ...` change what they begin with.
        if stored & wanted or first and first.id in wanted and not stored:
            wanted = wanted - stored | read
    return wanted - {name}
