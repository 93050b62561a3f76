"""The outcome of a check."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Status = Literal["correct", "wrong", "unanswered"]


class Cause(NamedTuple):
    id: str
    words: str


@dataclass(frozen=True)
class Finding:
    """The verdict on one part of an exercise. Marking records store these fields.

    `causes` are the ids of the causes that the message names: none if it gives only a symptom.
    `mistake` is the first, if that is one of the exercise's own known mistakes.
    """

    name: str
    status: Status
    message: str = ""
    mistake: str | None = None
    river: str | None = None  # the number of the capstone river that it was judged on
    causes: tuple[str, ...] = ()
    told: tuple[str, ...] = ()  # what it says of each cause, where it has words of its own


@dataclass(frozen=True)
class Verdict:
    """The findings on all parts of an exercise, which share its points equally."""

    findings: tuple[Finding, ...]
    debrief: str = ""

    @property
    def fraction(self) -> float:
        return sum(f.status == "correct" for f in self.findings) / len(self.findings)

    @property
    def status(self) -> Status:
        statuses = {finding.status for finding in self.findings}
        return statuses.pop() if len(statuses) == 1 else "wrong"

    def score(self, points: float) -> float:
        return float(points) if self.fraction == 1 else round(points * self.fraction, 2)
