"""One marker's way through one question. Every change goes to nbgrader's gradebook at once.

The ticks are kept in the cell's comment, where the feedback shows them and Formgrader sees them.
"""

import contextlib
import os
import re
import secrets
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from nbgrader.api import BaseCell, Comment, Grade, Gradebook, SubmittedAssignment, SubmittedNotebook
from nbgrader.coursedir import CourseDirectory
from sqlalchemy.orm import Query

from ..shared.course import kept
from ..shared.editions import digest
from .questions import Question

MET, NOT_MET = "✓ Met", "✗ Not met"
TICK = re.compile(rf"(?m)^- ({MET}|{NOT_MET}): .*\n?")
SECONDS_A_CLAIM = 900


@dataclass
class Mark:
    ticks: list[bool]
    comment: str
    score: float | None
    is_waiting: bool
    is_from_elsewhere: bool  # its score is not the sum of its ticks


class Desk:
    def __init__(
        self, course: CourseDirectory, gradebook: Gradebook, name: str, question: Question
    ) -> None:
        self.db, self.question, self.token = gradebook.db, question, secrets.token_hex(8)
        self.claims = kept(course, "claims", name, question.id)
        self.claims.mkdir(parents=True, exist_ok=True)
        self.notebook = gradebook.find_notebook(name, name).id
        self.grades, self.comments = (
            dict(self.rows(kind, kind.id).all()) for kind in (Grade, Comment)
        )
        # Not by name, which would show through hidden names and put the same people last.
        self.students = sorted(self.grades, key=lambda student: digest(f"{name}/{student}"))
        self.visited: list[str] = []
        self.student: str | None = None
        self.db.commit()

    def rows(self, kind: type, *columns: object) -> Query:
        return (
            self.db.query(SubmittedAssignment.student_id, *columns)
            .select_from(kind)
            .join(BaseCell, BaseCell.id == kind.cell_id)  # type: ignore[attr-defined]
            .join(SubmittedNotebook, SubmittedNotebook.id == kind.notebook_id)  # type: ignore[attr-defined]
            .join(SubmittedAssignment, SubmittedAssignment.id == SubmittedNotebook.assignment_id)
            .filter(BaseCell.name == self.question.id, BaseCell.notebook_id == self.notebook)
        )

    def waiting(self) -> set[str]:
        rows = self.rows(Grade, Grade.needs_manual_grade).all()
        return {student for student, waits in rows if waits}

    def claim_file(self, student: str) -> Path:
        return self.claims / digest(student)

    def claim(self, student: str) -> bool:
        """Whether no other marker has this answer open."""
        file = self.claim_file(student)
        with contextlib.suppress(FileNotFoundError):
            if (
                time.time() - file.stat().st_mtime > SECONDS_A_CLAIM
                or file.read_text() == self.token
            ):
                file.unlink()
        try:
            with open(file, "x") as claimed:
                claimed.write(self.token)
        except FileExistsError:
            return False
        return True

    def leave(self) -> None:
        with contextlib.suppress(FileNotFoundError):
            if self.student and (file := self.claim_file(self.student)).read_text() == self.token:
                os.remove(file)
        self.student = None

    def go_to(self, student: str | None) -> None:
        self.visited += [self.student] if self.student else []
        self.leave()
        self.student = student

    def skip(self) -> None:
        """To the next answer that waits, and that nobody else has open."""
        start, waiting = (
            self.students.index(self.student) + 1 if self.student else 0,
            self.waiting(),
        )
        order = self.students[start:] + self.students[:start]
        self.go_to(None)
        self.student = next((one for one in order if one in waiting and self.claim(one)), None)

    def back(self) -> None:
        if self.visited:
            self.leave()
            self.student = self.visited.pop()

    def score_of(self, ticks: list[bool]) -> float:
        return round(self.question.points * sum(ticks) / len(ticks), 2)

    def stored(self) -> tuple[Grade, Comment]:
        self.db.expire_all()  # another marker may have been here
        return self.db.get(Grade, self.grades[self.student]), self.db.get(
            Comment, self.comments[self.student]
        )

    def mark(self) -> Mark:
        grade, comment = self.stored()
        text, count = comment.manual_comment or "", len(self.question.rubric)
        ticks = [found == MET for found in TICK.findall(text)]
        ticks = ticks if len(ticks) == count else [False] * count
        differs = grade.manual_score not in (None, self.score_of(ticks))
        return Mark(
            ticks, TICK.sub("", text).strip(), grade.manual_score, grade.needs_manual_grade, differs
        )

    def save(self, ticks: list[bool] | None, words: str, is_done: bool = False) -> None:
        """Without ticks, the score stays as it is."""
        grade, comment = self.stored()
        lines = [found[0].strip() for found in TICK.finditer(comment.manual_comment or "")]
        if ticks is not None:
            pairs = zip(ticks, self.question.rubric, strict=True)
            lines = [f"- {MET if tick else NOT_MET}: {point}" for tick, point in pairs]
            grade.manual_score = self.score_of(ticks)
        if is_done or ticks is not None:
            grade.needs_manual_grade = False
        comment.manual_comment = "\n".join([*lines, "", words]).strip() or None
        self.db.commit()

    def toggle(self, point: int) -> None:
        if not (mark := self.mark()).is_from_elsewhere and point < len(mark.ticks):
            mark.ticks[point] ^= True
            self.save(mark.ticks, mark.comment)

    def add_comment(self, line: str) -> None:
        self.save(None, f"{self.mark().comment}\n\n{line}".strip())

    def start_afresh(self) -> None:
        self.save([False] * len(self.question.rubric), self.mark().comment)

    def finish(self) -> None:
        """An answer with no tick earns 0. A mark from elsewhere stands."""
        mark = self.mark()
        self.save(None if mark.is_from_elsewhere else mark.ticks, mark.comment, is_done=True)
        self.skip()

    def used_comments(self) -> list[str]:
        """Every marker's, line by line, the commonest first."""
        texts = [TICK.sub("", text or "") for _, text in self.rows(Comment, Comment.manual_comment)]
        lines = Counter(
            line.strip() for text in texts for line in text.splitlines() if line.strip()
        )
        return [line for line, _ in lines.most_common(40)]
