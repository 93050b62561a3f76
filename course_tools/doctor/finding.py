"""One line of the doctor's report."""

from typing import Literal, NamedTuple


class Finding(NamedTuple):
    level: Literal["ok", "note", "PROBLEM"]
    text: str
    fix: str | None = None


def ok(text: str) -> Finding:
    return Finding("ok", text)


def problem(text: str, fix: str) -> Finding:
    return Finding("PROBLEM", text, fix)
