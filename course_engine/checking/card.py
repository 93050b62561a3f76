"""A verdict as text and as HTML. Words carry the result; colour only repeats it."""

import html
import re
from collections.abc import Sequence
from typing import Any

from .verdict import Verdict

METADATA_KEY = "floodcourse"
HEADLINES = {"correct": "✓ Correct", "wrong": "✗ Not yet", "unanswered": "○ Not answered yet"}
# Translucent backgrounds under the page's own text colour suit light and dark themes alike.
COLOURS = {"correct": "0, 158, 115", "wrong": "213, 94, 0", "unanswered": "128, 128, 128"}


def headline(verdict: Verdict, points: float) -> str:
    earned = f"{verdict.score(points):g} of {points:g} point{'' if points == 1 else 's'}"
    return f"{HEADLINES[verdict.status]} ({earned})"


def reasons(verdict: Verdict) -> list[str]:
    if verdict.status == "correct":
        return [verdict.debrief] if verdict.debrief else []
    if len(verdict.findings) == 1:
        return [verdict.findings[0].message]
    lines = []
    for finding in verdict.findings:
        if finding.status == "correct":
            lines.append(finding.message or f"`{finding.name}` is correct.")
        elif f"`{finding.name}" in finding.message:
            lines.append(finding.message)
        else:
            lines.append(f"`{finding.name}`: {finding.message}")
    return lines


def as_text(verdict: Verdict, points: float) -> str:
    return "\n".join([headline(verdict, points), *reasons(verdict)])


def marked_up(text: str) -> str:
    """Text stays text: only `code` is styled, and a dollar sign starts no formula."""
    escaped = html.escape(text).replace("$", "<span>$</span>")
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escaped)


def folded_hints(hints: Sequence[str]) -> str:
    """Each hint is folded inside the one before, so that they open one at a time."""
    inner = ""
    for number, text in reversed(list(enumerate(hints, start=1))):
        inner = (
            '<details style="margin-top: 0.3em"><summary style="cursor: pointer; display: '
            f'list-item">Hint {number} of {len(hints)}</summary>{marked_up(text)}{inner}</details>'
        )
    return inner


def as_html(verdict: Verdict, points: float, hints: Sequence[str] = ()) -> str:
    more = "" if verdict.status == "correct" else folded_hints(hints)
    return boxed(COLOURS[verdict.status], headline(verdict, points), reasons(verdict), more)


def boxed(colour: str, title: str, lines: Sequence[str], more_html: str = "") -> str:
    body = "".join(f"<div>{marked_up(line)}</div>" for line in lines)
    return (
        f'<div style="border-left: 4px solid rgb({colour}); background: rgba({colour}, 0.1); '
        'padding: 0.5em 0.9em; line-height: 1.5; max-width: 52em">'
        f"<strong>{marked_up(title)}</strong>{body}{more_html}</div>"
    )


def notice(status: str, title: str, lines: Sequence[str], /, **metadata: Any) -> dict[str, Any]:
    """A card that carries no points, as a notebook's output."""
    html = boxed(COLOURS[status], title, lines)
    data = {"text/plain": "\n".join([title, *lines]), "text/html": html}
    return {"data": data, "metadata": {METADATA_KEY: metadata} if metadata else {}}


def as_output(
    address: str, verdict: Verdict, points: float, hints: Sequence[str] = ()
) -> dict[str, Any]:
    """The data and metadata of a notebook output. `floodcourse progress` reads the metadata."""
    summary = {
        "exercise": address,
        "status": verdict.status,
        "score": verdict.score(points),
        "causes": list(dict.fromkeys(c for finding in verdict.findings for c in finding.causes)),
    }
    return {
        "data": {
            "text/plain": as_text(verdict, points),
            "text/html": as_html(verdict, points, hints),
        },
        "metadata": {METADATA_KEY: summary},
    }
