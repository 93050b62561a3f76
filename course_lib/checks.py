"""Check an answer, and ask for a hint."""

import sys
from collections.abc import Mapping
from typing import Any

from course_engine.checking.cells import watch_cells
from course_engine.checking.collect import collect
from course_engine.checking.judge import judge
from course_engine.checking.key_files import exercise_key
from course_engine.checking.keys import ExerciseKey
from course_engine.checking.notebook import report, say
from course_engine.checking.problems.sets import check_form
from course_engine.checking.repair import with_repairs
from course_engine.checking.verdict import Verdict
from course_engine.reading.copies import only_copies_in

from . import recipes  # noqa: F401  (it adds the capstone's kind of key)

watch_cells()


def evaluate(key: ExerciseKey, variables: Mapping[str, Any]) -> Verdict:
    """Reduce the answers to plain numbers and text, then compare those with the key."""
    return judge(key, collect(key.requests(), variables, only_copies_in))


def check(exercise: str) -> float | None:
    """Say whether the answer to an exercise is right and, if not, why.

    exercise  the lesson's number and the exercise's id, as in the cell that calls this

    It reads the variables that the question names, and never stops a learner's notebook. While
    nbgrader runs it, a wrong answer fails the cell, and a partly right one returns its points.
    In a problem set it says only whether each answer has the right form.

    >>> check("04/q_55")
    ○ Not answered yet (0 of 2 points)
    `q_55` does not exist yet. Run the answer cell, and check the name's spelling.

    Taught in lesson 00.
    """
    caller = sys._getframe(1)
    variables = {**caller.f_globals, **caller.f_locals}
    if str(exercise).startswith("set_"):
        check_form(exercise, variables)
        return None
    key = exercise_key(exercise)
    return report(exercise, key, with_repairs(key, evaluate(key, variables), variables))


def hint(exercise: str, number: int = 1) -> None:
    """Print an exercise's first hints. In a notebook they also unfold under its check.

    exercise  as for `check`
    number    how many hints to show

    >>> hint("04/q_55")  # doctest: +ELLIPSIS
    Hint 1 of 3: ...

    Taught in lesson 00.
    """
    hints = exercise_key(exercise).hints
    for place, text in enumerate(hints[: max(number, 1)], start=1):
        say(f"Hint {place} of {len(hints)}: {text}")
