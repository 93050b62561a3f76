"""Mark one rebuilt submission: run its cells, take plain answers out, and judge them here."""

import contextlib
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from nbformat import NotebookNode, from_dict
from nbgrader.utils import determine_grade

from course_engine.checking.card import as_output
from course_engine.checking.causes import numbers_in
from course_engine.checking.judge import judge
from course_engine.checking.keys import ExerciseKey
from course_engine.checking.plain import Array, Number
from course_engine.checking.problems.sets import HUB_USER
from course_engine.checking.records import from_json, to_json
from course_engine.checking.verdict import Finding, Verdict

from ..shared.cells import Cell, Notebook, address, grade_id, grading, points
from .assignment import Assignment
from .notebook_file import as_text
from .notes import Note, listed
from .own_files import with_local_paths
from .rebuild import Piece, Rebuilt
from .run import Run, Step
from .safe_output import OutputAllowance, error_output
from .settings import MEGABYTE

PLACEHOLDER = re.compile(r"^\w+ = \.\.\.[ \t]*(#.*)?$", re.MULTILINE)
LONGEST_MESSAGE = 1500
# What the lesson's own cells show, by cell id. It is the same for every student.
LessonOutputs = dict[str, list[NotebookNode]]


@dataclass
class Marked:
    notebook: Notebook
    notes: list[Note]
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    # By grade id. None is a written answer, which waits for a person.
    scores: dict[str, float | None] = field(default_factory=dict)
    unanswered: set[str] = field(default_factory=set)
    values: dict[str, str] = field(default_factory=dict)  # their own numbers, for marking prose
    timed_out: bool = False
    lesson_failed: bool = False


def failed(key: ExerciseKey, why: str, mistake: str) -> Verdict:
    names = [part.name for part in key.parts]
    return Verdict(tuple(Finding(name, "wrong", f"`{name}` {why}.", mistake) for name in names))


def verdict_from(key: ExerciseKey, reply: Step) -> Verdict:
    """The reply comes from the student's process, so it may be anything at all."""
    if "stopped" in reply:
        return failed(key, f"{reply['stopped']} while it was being checked", "stopped")
    try:
        findings = judge(key, from_json(reply["answers"])).findings
    except Exception:
        return failed(key, "could not be read by the check", "unreadable")
    return Verdict(
        tuple(replace(f, message=as_text(f.message)[:LONGEST_MESSAGE]) for f in findings),
        key.debrief,
    )


def values_in(key: ExerciseKey, reply: Step) -> dict[str, str]:
    """Those answers that are one number or a few."""
    values = {}
    with contextlib.suppress(Exception):
        for part, answer in zip(key.parts, from_json(reply["answers"]), strict=True):
            while hasattr(answer, "answer"):
                answer = answer.answer
            if isinstance(answer, Number | Array) and 0 < len(numbers := numbers_in(answer)) <= 3:
                values[part.name] = ", ".join(f"{number:.6g}" for number in numbers)
    return values


def without_warnings(cell: Cell) -> Cell:
    """nbgrader gives 0 for any text on stderr."""
    return NotebookNode(
        cell, outputs=[o for o in cell.get("outputs", []) if o.get("name") != "stderr"]
    )


class Marker:
    def __init__(
        self,
        assignment: Assignment,
        run: Run,
        lesson_outputs: Callable[[], LessonOutputs] | None = None,
    ) -> None:
        """Without `lesson_outputs`, the worked cells' figures are drawn in this run."""
        self.assignment, self.run, self.lesson_outputs = assignment, run, lesson_outputs
        self.allowance = OutputAllowance(
            run.limits.cell_characters, run.limits.output_mb * MEGABYTE
        )
        self.verdicts: dict[str, Verdict] = {}
        self.errors: dict[Piece, str] = {}
        self.stops: dict[str, list[str]] = {}
        self.notes: list[Note] = []
        self.is_borrowed, self.values = False, dict[str, str]()

    def sign_in(self, student: str, is_borrowed: bool) -> None:
        """A problem set takes the id from where a Hub would put it, unless one is typed."""
        source = f"__import__('os').environ[{HUB_USER!r}] = {student!r}"
        self.run.step({"do": "cell", "source": source, "draw": False})
        self.is_borrowed = is_borrowed

    def name_of(self, piece: Piece) -> str:
        return (
            grade_id(piece.cell) or f"{'a worked' if piece.role == 'lesson' else 'an added'} cell"
        )

    def ask(self, piece: Piece, step: Step) -> Step:
        reply = self.run.step(step)
        if why := reply.get("stopped"):
            self.stops.setdefault(why, []).append(self.name_of(piece))
        return reply

    def run_cell(self, piece: Piece) -> None:
        cell = piece.cell
        is_known = piece.role == "lesson" and self.lesson_outputs is not None
        source = with_local_paths(cell.source) if piece.role in ("answer", "own") else cell.source
        step = {"do": "cell", "source": source, "draw": not is_known}
        if piece.role == "stub":  # it must not undo an answer that was given in another cell
            step["keep"] = self.assignment.variables(cell)
        elif piece.role == "answer":  # nor must a placeholder that was left below the answer
            step["source"] = PLACEHOLDER.sub("", source)
        elif piece.role == "check":
            step["source"] = self.assignment.own_tests[grade_id(cell)]
        reply = self.ask(piece, step)
        self.errors.pop(piece, None)
        if reply.get("error") or "stopped" in reply:
            self.errors[piece] = as_text(reply.get("error"))[:100] or "Stopped"
        if not is_known or piece in self.errors:
            cell.outputs = self.allowance.take(reply.get("outputs"))
        if "stopped" in reply:
            cell.outputs.append(error_output("Stopped", f"This cell {reply['stopped']}."))

    def check(self, piece: Piece) -> Verdict:
        key = self.assignment.keys[grade_id(piece.cell)]
        if self.is_borrowed:
            return failed(key, "is for a classmate's variant: speak to your instructor", "other_id")
        step = {"do": "collect", "requests": to_json(key.requests())}
        reply = self.ask(piece, step)
        self.values |= values_in(key, reply)
        return verdict_from(key, reply)

    def second_chance(self, pieces: list[Piece], checks: list[Piece]) -> None:
        """Students run cells in any order, so what was missing may have been defined since."""
        written = [piece for piece in pieces if piece.role in ("answer", "own")]
        retried = [piece for piece in written if self.errors.get(piece) == "NameError"]
        for _ in range(3):  # one late cell may be waiting for another
            waiting = [piece for piece in retried if self.errors.get(piece) == "NameError"]
            for piece in waiting:
                self.run_cell(piece)
            if all(piece in self.errors for piece in waiting):
                break
        mended = {grade_id(piece.cell) for piece in retried if piece not in self.errors}
        late = []
        for piece in checks if written else []:
            exercise = grade_id(piece.cell)
            first = self.verdicts[exercise]
            lacking = [
                f.status == "unanswered" or "`NameError`" in f.message for f in first.findings
            ]
            if first.status != "correct" and (any(lacking) or f"{exercise}_answer" in mended):
                second = self.check(piece)
                if (
                    second.fraction > first.fraction
                    or first.status == "unanswered" != second.status
                ):
                    self.verdicts[exercise] = second
                    late.append(exercise)
        if late:
            self.notes.append(Note(f"Completed by cells further down: {listed(late)}."))

    def explain_errors(self, pieces: list[Piece]) -> None:
        """An answer cell that raised an error was attempted, though it left no variable."""
        for piece in pieces:
            exercise = grade_id(piece.cell).removesuffix("_answer")
            if piece.role == "answer" and piece in self.errors and exercise in self.verdicts:
                why = f"was never set: its cell ended with `{self.errors[piece]}`"
                instead = failed(self.assignment.keys[exercise], why, "cell_failed").findings
                pairs = zip(self.verdicts[exercise].findings, instead, strict=True)
                findings = [new if old.status == "unanswered" else old for old, new in pairs]
                self.verdicts[exercise] = replace(self.verdicts[exercise], findings=tuple(findings))

    def mark(self, rebuilt: Rebuilt) -> Marked:
        code = [piece for piece in rebuilt.pieces if piece.cell.cell_type == "code"]
        checks = [p for p in code if p.role == "check" and grade_id(p.cell) in self.assignment.keys]
        for count, piece in enumerate(code, start=1):
            piece.cell.execution_count = count
            if piece in checks:
                self.verdicts[grade_id(piece.cell)] = self.check(piece)
            else:
                self.run_cell(piece)
        self.second_chance(code, checks)
        self.explain_errors(code)
        for piece in code:
            if self.lesson_outputs and piece.role == "lesson" and piece not in self.errors:
                piece.cell.outputs = self.lesson_outputs()[piece.cell.id]

        notes = rebuilt.notes + self.notes
        for why, names in self.stops.items():
            notes.append(Note(f"{listed(list(dict.fromkeys(names)))} {why}.", needs_eye=True))
        if self.allowance.was_cut:
            notes.append(Note("Long output was cut."))
        notebook = NotebookNode(self.assignment.notebook, cells=[p.cell for p in rebuilt.pieces])
        marked = Marked(
            notebook, notes, self.verdicts, values=self.values, timed_out=self.run.timed_out
        )
        marked.lesson_failed = any(piece.role == "lesson" for piece in self.errors)
        for piece in rebuilt.pieces:
            self.score(piece, marked)
        return marked

    def score(self, piece: Piece, marked: Marked) -> None:
        cell, name = piece.cell, grade_id(piece.cell)
        if piece.role == "stub":
            marked.unanswered.add(name)
        if name in self.verdicts:
            card = as_output(address(self.assignment.name, name), self.verdicts[name], points(cell))
            cell.outputs = [from_dict({"output_type": "display_data", **card})]
            marked.scores[name] = self.verdicts[name].score(points(cell))
        elif grading(cell).get("grade"):
            marked.scores[name] = 0
            with contextlib.suppress(ValueError, KeyError):  # an own test's impossible credit
                marked.scores[name] = determine_grade(without_warnings(cell))[0]
            if piece.role == "check" and piece in self.errors:  # a traceback quotes hidden tests
                cell.outputs = [error_output("Failed", "This test did not pass.")]
