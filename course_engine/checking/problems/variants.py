"""One variant of a problem, and the files that hold many.

A variant is text throughout, its solution included, so no library's version can change it.
"""

import lzma
from dataclasses import field
from typing import Any

from ..compare_values import Rule
from ..records import from_json, record, to_json


@record
class Grid:
    header: list[str]
    rows: list[list[str]]


@record
class Trace:
    """`style` is a Matplotlib format, or "bars", for which `x` holds the edges."""

    x: list[float]
    y: list[float]
    style: str = "o"
    label: str = ""


@record
class Chart:
    """`ticks` label the horizontal axis, where its numbers will not do."""

    traces: list[Trace]
    xlabel: str
    ylabel: str
    title: str = ""
    ticks: dict[str, float] = field(default_factory=dict)


@record
class Question:
    name: str
    words: str
    options: list[str] = field(default_factory=list)


@record
class Statement:
    """All that a student is given. `files` has the text of each, by its path."""

    blocks: list[str | Grid]
    charts: list[Chart]
    questions: list[Question]
    files: dict[str, str]


@record
class Standard:
    """What a question's answer is held to. With `between`, any value in that range will do."""

    rule: Rule
    advice: str
    is_count: bool = False
    between: list[float] | None = None


@record
class Step:
    why: str
    code: str


@record
class Change:
    """Another way to write the solution: a slip, or without a message, a defensible rival."""

    id: str
    message: str
    old: str
    new: str


@record
class Variant:
    statement: Statement
    standards: list[Standard]
    steps: list[Step]
    slips: list[Change]
    rivals: list[Change]

    @property
    def code(self) -> str:
        return "\n".join(step.code for step in self.steps)


def packed(content: Any) -> bytes:
    return lzma.compress(to_json(content).encode())


def unpacked(stored: bytes) -> Any:
    return from_json(lzma.decompress(stored))
