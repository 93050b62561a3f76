"""Run a variant's solution: as it is, with slips, or on a student's own earlier answers."""

import ast
import atexit
import contextlib
import math
import shutil
import tempfile
import threading
import warnings
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from ..plain import Number, Plain, Text
from .variants import Change, Variant

Pins = Mapping[str, float | str]
ONE_AT_A_TIME = threading.RLock()  # the marker's threads share the filters of warnings


@cache
def scratch() -> Path:
    """The solution reads its own copy of a file, which a learner cannot have spoilt."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def write_files(files: Mapping[str, str], folder: Path) -> None:
    """A file's name holds a digest of its text, so one that is there is left alone."""
    for name, text in files.items():
        if not (path := folder / name).exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")


@lru_cache(maxsize=1024)
def after(statements: tuple[str, ...]) -> dict[str, Any]:
    """Runs share their common beginning, so a solution must change no array in place."""
    if not statements:
        return {"np": np}  # a slip may need it where the solution does not
    before = after(statements[:-1])
    variables = {k: v.copy() if isinstance(v, list) else v for k, v in before.items()}
    exec(statements[-1], variables)
    return variables


@lru_cache(maxsize=1024)
def statements_of(code: str) -> list[tuple[str, set[str]]]:
    """Each with the variables that it sets."""
    lines = code.splitlines()
    return [
        (
            "\n".join(lines[node.lineno - 1 : node.end_lineno]),
            {
                n.id
                for target in getattr(node, "targets", [])
                for n in ast.walk(target)
                if isinstance(n, ast.Name)
            },
        )
        for node in ast.parse(code).body
    ]


def run(code: str, files: Mapping[str, str], pins: Pins, strict: bool = False) -> dict[str, Any]:
    """The variables that the code leaves. Wherever it sets a pinned one, the pin replaces it.

    It gives what was set before any error, or if `strict`, raises that, and warnings too.
    """
    with ONE_AT_A_TIME, warnings.catch_warnings(action="error" if strict else "ignore"):
        write_files(files, scratch())
        for name in files:
            code = code.replace(f'"{name}"', repr(str(scratch() / name)))
        statements = []
        for text, stored in statements_of(code):
            statements += [text, *(f"{name} = {pins[name]!r}" for name in pins if name in stored)]
        variables: dict[str, Any] = {}
        with contextlib.suppress(*[] if strict else [Exception]):
            for end in range(len(statements)):
                variables = after(tuple(statements[: end + 1]))
        return variables


def answers(
    variant: Variant, changes: Sequence[Change] = (), pins: Pins | None = None
) -> list[Plain | None]:
    """One for each question. None where these changes or pins lead to no answer."""
    code, questions = variant.code, variant.statement.questions
    for change in changes:
        if change.old not in code:
            return [None] * len(questions)
        code = code.replace(change.old, change.new)
    variables = run(code, variant.statement.files, pins or {})

    def plain(value: Any, is_count: bool) -> Plain | None:
        if isinstance(value, str):
            return Text(value)
        if value is None or isinstance(value, complex) or not math.isfinite(value):
            return None
        return Number(round(value) if is_count else float(value))

    pairs = zip(questions, variant.standards, strict=True)
    return [plain(variables.get(one.name), standard.is_count) for one, standard in pairs]
