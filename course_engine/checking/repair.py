"""Find the slip in a wrong answer by trying small changes to a copy of the learner's own code.

A change counts if it gives the right result, or a known mistake's, to more digits than chance
would. This runs only in a learner's own kernel, and never changes a mark.
"""

import ast
import contextlib
import copy
import os
import sys
import time
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

import numpy as np

from .arguments import TextFile, unpack
from .causes import SAME_DIGITS, Results, agree, as_results, gap, numbers_in, slips_of
from .cells import cell_that_sets
from .collect import NOT_DATA, quietly
from .edits import edits
from .judge import explained
from .keys import ExerciseKey, FunctionKey, PartKey, ValueKey
from .plain import Plain, to_plain
from .verdict import Cause, Finding, Verdict

SECONDS = 0.14
# Findings that say what is the matter, but not where.
VAGUE = {"impossible_value", "leftover", "ignores_arguments", "raised"}
# Changes that make another formula, which may come near the answer or a known mistake by chance.
REBUILDING = {"extra_step", "step_missing", "brackets", "off_by_one"}
SILENCED = ("print", "display", "check", "hint", "input")
OUTWARD = ("socket.", "subprocess.", "shutil.", "os.", "urllib.")
HARMLESS = ("os.listdir", "os.scandir")


class Abandoned(BaseException):
    """Ends a trial, also through the learner's own `except Exception`."""


class Guard:
    """Stops a trial that runs out of time, or that would write a file or leave the process."""

    deadline: float | None = None
    is_installed = False

    def audit(self, event: str, arguments: tuple[Any, ...]) -> None:
        if self.deadline is not None:
            writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
            if writes and "__pycache__" not in str(arguments[0]):
                raise Abandoned
            if event.startswith(OUTWARD) and event not in HARMLESS:
                raise Abandoned

    def trace(self, frame: FrameType, event: str, argument: Any) -> Any:
        # Only in the learner's own lines: a library that is cut short may be left broken.
        if frame.f_code.co_filename != "<trial>":
            return None
        if time.perf_counter() > (self.deadline or np.inf):
            raise Abandoned
        return self.trace

    @contextlib.contextmanager
    def until(self, deadline: float, has_loops: bool) -> Iterator[None]:
        if not self.is_installed:
            sys.addaudithook(self.audit)
        self.is_installed, self.deadline, previous = True, deadline, sys.gettrace()
        sys.settrace(self.trace if has_loops else previous)
        try:
            with contextlib.suppress(Exception, Abandoned, SystemExit):
                yield
        finally:
            self.deadline = None
            sys.settrace(previous)


GUARD = Guard()


def with_repairs(
    key: ExerciseKey, verdict: Verdict, variables: Mapping[str, Any], seconds: float = SECONDS
) -> Verdict:
    findings, deadline = list(verdict.findings), time.perf_counter() + seconds
    waiting = [
        place
        for place, (part, finding) in enumerate(zip(key.parts, findings, strict=True))
        if finding.status == "wrong" and set(finding.causes) <= VAGUE and can_be_tried(part)
    ]
    for count, place in enumerate(waiting):
        now, part = time.perf_counter(), key.parts[place]
        with quietly():
            slips = search(key, part, variables, now + (deadline - now) / (len(waiting) - count))
        if slips:
            findings[place] = reworded(part, findings[place], slips)
    return replace(verdict, findings=tuple(findings))


def reworded(part: PartKey, finding: Finding, slips: list[Cause]) -> Finding:
    found = explained(part, [slips])
    if len(slips) > 1:
        return found
    symptom = finding.message.removesuffix(part.otherwise).partition(" It uses `")[0].strip()
    return replace(found, message=f"{symptom} One change would mend it: {found.message}")


def can_be_tried(part: PartKey) -> bool:
    """A small count or a choice would come right by chance."""
    if not isinstance(part, ValueKey | FunctionKey):
        return False
    cases = getattr(part, "cases", [])
    numbers = numbers_in(as_results(part.accepted[0]))
    needs_files = any(isinstance(one, TextFile) for case in cases for one in case)
    return not needs_files and (len(numbers) > 2 or any(x % 1 or x > 1000 for x in numbers))


def search(
    key: ExerciseKey, part: PartKey, variables: Mapping[str, Any], deadline: float
) -> list[Cause]:
    if (cell := cell_that_sets(part.name)) is None:
        return []
    tree = cell.tree()
    nodes = list(ast.walk(tree))
    used = {node.id for node in nodes if isinstance(node, ast.Name)}
    if any(map(draws, map(variables.get, used))):
        return []
    own = [node.arg for node in nodes if isinstance(node, ast.arg)]
    own += [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    data = {
        n
        for n in {*used, *key.vocabulary} & variables.keys()
        if not isinstance(variables[n], NOT_DATA)
    }
    given = [] if isinstance(part, FunctionKey) else sorted(data - set(key.leftovers))
    names = [name for name in dict.fromkeys([*own, *given]) if name != part.name]
    constants = [word for word in key.vocabulary if not word.isidentifier()]
    has_loops = any(isinstance(node, ast.For | ast.While | ast.comprehension) for node in nodes)
    base = {**variables, "_np": np, **dict.fromkeys(SILENCED, lambda *_, **__: None)}
    base.pop(part.name, None)
    targets: list[tuple[Results, list[Cause], float]] = [
        (as_results(right), [], 1e-5) for right in part.accepted
    ]
    targets += [(as_results(m.value), slips_of(part, m), SAME_DIGITS) for m in part.mistakes]
    # Most trials are ruled out by one number.
    firsts = np.array([(numbers_in(one[0]) or [np.nan])[-1] for one, _, _ in targets])

    def results_of(source: str) -> Iterator[Plain]:
        namespace = base | {name: copy.copy(base[name]) for name in data & base.keys()}
        with contextlib.suppress(Exception):  # a later line may fail, and leave this answer whole
            exec(compile(source, "<trial>", "exec"), namespace)
        answer = namespace[part.name]
        for case in getattr(part, "cases", [None]):
            arguments = [unpack(one, Path()) for one in case or []]
            yield to_plain(answer if case is None else answer(*arguments))

    def outcome(source: str) -> Results:
        first = next(results := results_of(source))
        is_near = np.abs(numbers_in(first)[-1] - firsts) <= 2e-3 * np.abs(firsts) + 1e-9
        return [first, *results] if is_near.any() else []

    def leads_away(results: Results) -> bool:
        """Such a change has made a known mistake, not laid one bare."""
        right, unchanged = as_results(part.accepted[0]), list[Any]()
        with GUARD.until(deadline, has_loops):
            unchanged = list(results_of(cell.source))
        before, after = (max(gap(right, one), gap(one, right)) for one in (unchanged, results))
        return after > 2 * before  # two real slips may partly cancel

    second_best: list[Cause] = []
    slowest = 0.0
    for edit in edits(tree, names, constants, key.leftovers):
        if (start := time.perf_counter()) + slowest > deadline:
            break
        results: Results = []
        with GUARD.until(deadline, has_loops):
            results = outcome(edit.applied_to(cell.source))
        slowest = max(slowest, time.perf_counter() - start)
        for wanted, others, room in targets if results else []:
            numbers = {x for x in numbers_in(wanted) if np.isfinite(x) and x not in (0, 1)}
            is_rebuilt = edit.cause.id in REBUILDING
            is_sure = len(numbers) > 2 and not is_rebuilt or numbers and gap(wanted, results) < room
            if is_sure and agree(wanted, results, part.rule):
                if not others:
                    return [edit.cause]
                is_exact = not is_rebuilt and gap(wanted, results) < SAME_DIGITS
                if is_exact and not second_best and not leads_away(results):
                    second_best = [edit.cause, *others]
    # `^` binds otherwise than `**`, so mending it alone seems to leave a second slip.
    return [] if any(isinstance(node, ast.BitXor) for node in nodes) else second_best


def draws(value: object) -> bool:
    """Whether this is part of Matplotlib, whose figures a trial would draw on."""
    module = value.__name__ if isinstance(value, ModuleType) else type(value).__module__
    return module.startswith("matplotlib")
