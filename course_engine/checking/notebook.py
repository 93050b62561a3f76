"""Show a verdict in a notebook, in a terminal, or to nbgrader."""

import os
import sys
from typing import Any

from .card import as_output, as_text
from .keys import ExerciseKey
from .verdict import Verdict


class CheckFailed(AssertionError):
    """How a check fails its cell under nbgrader."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through the checker's code.
        return str(self).splitlines()


def report(address: str, key: ExerciseKey, verdict: Verdict) -> float | None:
    """Show a verdict. Under nbgrader, fail the cell or return its share of the points."""
    nbgrader_step = os.environ.get("NBGRADER_EXECUTION")
    if nbgrader_step and verdict.status != "correct":
        if nbgrader_step != "autograde" or verdict.fraction == 0:
            raise CheckFailed(as_text(verdict, key.points))
        show(as_output(address, verdict, key.points))
        # Only a plain float is read as partial credit: anything else would earn full marks.
        return verdict.score(key.points)
    show(as_output(address, verdict, key.points, key.hints))
    return None


def show(output: dict[str, Any]) -> None:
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
