"""Faults in how a lesson's exercises are declared, found before any student meets them."""

from collections import Counter
from collections.abc import Iterator

from course_engine.checking.collect import Tried
from course_engine.checking.judge import judge_part
from course_engine.checking.keys import ExerciseKey, FunctionKey, ValueKey
from course_engine.checking.plain import Blank, Nothing, Other, Raised
from course_lib.recipes import RiverKey

from ..shared.cells import Notebook, address, grade_id, is_answer, is_check

# The capstone river on which recipes are tried.
TRIAL_NAME = "Model Solution"


def cell_faults(name: str, solution: Notebook, declared: list[str]) -> Iterator[str]:
    """Each declared exercise needs its answer cell and its check cell, and no others may exist."""
    checks = {grade_id(cell): cell for cell in solution.cells if is_check(cell)}
    answers = {grade_id(cell) for cell in solution.cells if is_answer(cell)}
    for repeated, count in Counter(filter(None, map(grade_id, solution.cells))).items():
        if count > 1:
            yield f"{count} cells have the id {repeated!r}"
    for exercise in sorted(checks.keys() - set(declared)):
        yield f"{exercise} has a check cell but no declaration in autograde_tests"
    for exercise in declared:
        call = f'check("{address(name, exercise)}")'
        if exercise not in checks:
            yield f"{exercise} is declared, but no autograder-test cell has that id"
        elif checks[exercise].source.strip() != call:
            yield f"the check cell of {exercise} should hold exactly {call}"
        if f"{exercise}_answer" not in answers:
            yield f"{exercise} has no answer cell with the id {exercise}_answer"


def key_faults(exercise_id: str, exercise: ExerciseKey) -> Iterator[str]:
    """A tolerance that lets a known mistake through, or two mistakes that look alike."""
    for part in exercise.parts:
        if isinstance(part, RiverKey):
            part = part.on_river(TRIAL_NAME)
        if not isinstance(part, ValueKey | FunctionKey):
            continue
        for name in [name for name in getattr(part, "forbid", ()) if not name.isidentifier()]:
            yield f"{exercise_id} forbids {name!r}; give one function's or module's own name"
        where = f"{exercise_id}: `{part.name}`"
        for right in part.accepted:
            for result in right if isinstance(right, list) else [right]:
                if isinstance(result, Other | Nothing | Blank | Raised):
                    yield f"{where} has a reference that gives no plain value: {result}"
        for mistake in part.mistakes:
            value = mistake.value
            finding = judge_part(part, Tried(value, []) if isinstance(value, list) else value)
            if finding.status == "correct":
                yield f"{where} accepts the mistake {mistake.id!r}; tighten the tolerance"
            elif finding.mistake != mistake.id:
                yield f"{where} takes the mistake {mistake.id!r} for {finding.mistake!r}"
