"""Faults in how a lesson's exercises are declared, found before any student meets them."""

from collections import Counter
from collections.abc import Iterator

from course_lib.checking.judge import judge_part
from course_lib.checking.personal import for_river
from course_lib.checking.plain import Plain

from .cells import Notebook, address, grade_id, is_answer, is_check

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


def as_answer(part: Plain, declared: Plain | list[Plain]) -> Plain:
    """What a student would hand in whose answer was this declared one."""
    if part["kind"] == "function":
        return {"kind": "function", "results": declared, "used": []}
    assert isinstance(declared, dict)
    return declared


def key_faults(exercise_id: str, exercise: Plain) -> Iterator[str]:
    """A tolerance that lets a known mistake through, or two mistakes that look alike."""
    for part in exercise["parts"]:
        if part["kind"] not in ("value", "function"):
            continue
        if "river_of" in part:
            part = for_river(part, TRIAL_NAME)
            del part["river_of"]
        for name in [name for name in part.get("forbid", ()) if not name.isidentifier()]:
            yield f"{exercise_id} forbids {name!r}; give one function's or module's own name"
        where = f"{exercise_id}: `{part['name']}`"
        for right in part["accepted"]:
            results = right if part["kind"] == "function" else [right]
            for result in results:
                if result["kind"] in ("other", "none", "blank", "error"):
                    yield f"{where} has a reference that gives no plain value: {result}"
        for mistake in part["mistakes"]:
            finding = judge_part(part, as_answer(part, mistake["value"]))
            if finding.status == "correct":
                yield f"{where} accepts the mistake {mistake['id']!r}; tighten the tolerance"
            elif finding.mistake != mistake["id"]:
                yield f"{where} takes the mistake {mistake['id']!r} for {finding.mistake!r}"
