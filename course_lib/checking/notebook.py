"""`check` and `hint`, as a student calls them."""

import os
import sys
from collections.abc import Mapping
from typing import Any

from .card import as_output, as_text
from .collect import collect, request_for
from .judge import Verdict, judge
from .key import exercise_key
from .plain import Plain


class CheckFailed(AssertionError):
    """How a check fails its cell under nbgrader."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through the checker's code.
        return str(self).splitlines()


def evaluate(exercise: Plain, namespace: Mapping[str, Any]) -> Verdict:
    return judge(exercise, collect(request_for(exercise), namespace))


def check(exercise: str) -> float | None:
    """Say whether the answer to an exercise is right and, if not, why: `check("04/q_55")`.

    It reads the variables that the question names, and never stops a learner's notebook. While
    nbgrader runs it, a wrong answer fails the cell, and a partly right one returns its points.
    """
    key = exercise_key(exercise)
    caller = sys._getframe(1)
    verdict = evaluate(key, {**caller.f_globals, **caller.f_locals})
    nbgrader_step = os.environ.get("NBGRADER_EXECUTION")
    if nbgrader_step and verdict.status != "correct":
        if nbgrader_step != "autograde" or verdict.fraction == 0:
            raise CheckFailed(as_text(verdict, key["points"]))
        show(as_output(exercise, verdict, key["points"]))
        # Only a plain float is read as partial credit: anything else would earn full marks.
        return verdict.score(key["points"])
    show(as_output(exercise, verdict, key["points"], key["hints"]))
    return None


def hint(exercise: str, number: int = 1) -> None:
    """Print an exercise's hints up to `number`. In a notebook they also unfold under its check."""
    hints = exercise_key(exercise)["hints"]
    for place, text in enumerate(hints[: max(number, 1)], start=1):
        say(f"Hint {place} of {len(hints)}: {text}")


def show(output: Plain) -> None:
    ipython = sys.modules.get("IPython")
    if ipython and ipython.get_ipython():
        from IPython.display import publish_display_data

        publish_display_data(**output)
    else:
        say(output["data"]["text/plain"])


def say(text: str) -> None:
    """Print, also where a Windows console lacks a character."""
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding))
