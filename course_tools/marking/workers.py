"""Threads that each drive one host. Only the thread that asks for results sees the gradebook."""

import queue
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from ..shared.errors import CourseError
from .assignment import Assignment
from .hosts import Host
from .identity import Class, typed_id
from .mark import LessonOutputs, Marked, Marker
from .notes import Note
from .own_files import supply_named_files
from .rebuild import Rebuilt, rebuild
from .run import Run
from .settings import Marking
from .submission import Submission, read_submission

Result = TypeVar("Result")
# With fewer submissions, it is quicker for each to draw the worked figures itself.
FEWEST_FOR_A_REHEARSAL = 3


class LessonFault(CourseError):
    """The lesson itself cannot run here, so no mark would be fair."""


@dataclass
class Work:
    """One student's marked notebooks, by name, with the files that they ran beside."""

    notebooks: dict[str, Marked]
    files: dict[str, bytes]
    notes: list[Note]

    @property
    def total(self) -> float:
        return sum(score or 0 for one in self.notebooks.values() for score in one.scores.values())


class Workers:
    def __init__(
        self,
        assignments: list[Assignment],
        limits: Marking,
        hosts: list[Host],
        may_replace: list[str],
        people: Class,
    ) -> None:
        self.people = people
        self.assignments, self.lesson = assignments, assignments[0]
        self.limits, self.hosts, self.may_replace = limits, hosts, may_replace
        self.idle: queue.SimpleQueue[Host] = queue.SimpleQueue()
        for host in hosts:
            self.idle.put(host)
        self.threads = ThreadPoolExecutor(len(hosts))
        self.cancelled = threading.Event()
        self.rehearsal: Future[LessonOutputs] | None = None

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        self.cancelled.set()
        self.threads.shutdown(cancel_futures=True)

    def submit(self, work: Callable[..., Result], *arguments: object) -> Future[Result]:
        def on_a_host() -> Result:
            host = self.idle.get()
            try:
                return work(host, *arguments)
            finally:
                self.idle.put(host)

        return self.threads.submit(on_a_host)

    def rehearse(self, host: Host) -> LessonOutputs:
        """Run the blank lesson: it draws the worked figures once, and proves the set-up sound."""
        blank = rebuild(self.lesson, [])
        patient = Marking(config=self.limits.config, cell_seconds=120, submission_seconds=600)
        with Run(host, patient, self.lesson.files, "", self.cancelled) as run:
            marker = Marker(self.lesson, run)
            marker.mark(blank)
        worked = [piece for piece in blank.pieces if piece.role == "lesson"]
        for piece in worked:
            if piece in marker.errors:
                traceback = piece.cell.outputs[-1].get("traceback", [""])[0]
                raise LessonFault(
                    f"Nothing was marked, because the lesson's own cell {piece.cell.id} ends with "
                    f"{marker.errors[piece]} on this machine:\n{traceback}"
                )
        return {piece.cell.id: piece.cell.get("outputs", []) for piece in worked}

    def files_for(self, submission: Submission, rebuilt: list[Rebuilt]) -> dict[str, bytes]:
        files = dict(submission.files)
        for name, content in self.lesson.files.items():
            if files.setdefault(name, content) != content and name not in self.may_replace:
                files[name] = content
                submission.notes.append(Note(f"Their {name} was replaced by the course's own."))
        code = [p for one in rebuilt for p in one.pieces if p.cell.cell_type == "code"]
        given = [piece.cell.source for piece in code if piece.role == "lesson"]
        written = [piece.cell.source for piece in code if piece.role in ("answer", "own")]
        submission.notes += supply_named_files(given, written, files)
        return files

    def mark(self, host: Host, student: str, folder: Path) -> Work:
        assignments = [one.for_id(student) for one in self.assignments]
        submission, used = read_submission(assignments, folder, self.limits), student
        if self.lesson.pool:
            used = typed_id(submission.cells[self.lesson.name]) or submission.shown_for or student
            assignments[0] = self.lesson.for_id(used)
            submission.notes += self.people.notes(self.lesson.name, student, used)
        rebuilt = [rebuild(one, submission.cells[one.name]) for one in assignments]
        work = Work({}, self.files_for(submission, rebuilt), submission.notes)
        for assignment, notebook in zip(assignments, rebuilt, strict=True):
            # A set's statements differ from student to student, so each run draws its own.
            is_rehearsed = self.rehearsal and assignment is self.lesson and not assignment.pool
            with Run(host, self.limits, work.files, student, self.cancelled) as run:
                marker = Marker(assignment, run, self.worked_outputs if is_rehearsed else None)
                if assignment.pool:
                    marker.sign_in(used, self.people.is_borrowed(student, used))
                marked = marker.mark(notebook)
            work.notebooks[assignment.name] = marked
            work.notes += marked.notes
        return work

    def worked_outputs(self) -> LessonOutputs:
        assert self.rehearsal
        return self.rehearsal.result()

    def in_parallel(self, folders: dict[str, Path]) -> Iterator[tuple[str, Future[Work]]]:
        """As they finish. Few are started ahead, so memory does not grow with the class."""
        waiting = list(reversed(folders))
        running: dict[Future[Work], str] = {}
        if len(folders) >= FEWEST_FOR_A_REHEARSAL:
            self.rehearsal = self.submit(self.rehearse)
        while waiting or running:
            while waiting and len(running) < 2 * len(self.hosts):
                student = waiting.pop()
                running[self.submit(self.mark, student, folders[student])] = student
            for job in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
                is_doubtful = (
                    job.exception() or job.result().notebooks[self.lesson.name].lesson_failed
                )
                if (
                    is_doubtful and not self.rehearsal
                ):  # is that the student's doing, or the machine's?
                    self.rehearsal = self.submit(self.rehearse)
                if self.rehearsal:
                    self.rehearsal.result()
                yield running.pop(job), job

    def results(self, folders: dict[str, Path]) -> Iterator[tuple[str, Future[Work]]]:
        """A time-out may be the machine's fault, so that work is tried once more, alone."""
        slow = {}
        for student, job in self.in_parallel(folders):
            if not job.exception() and any(
                one.timed_out for one in job.result().notebooks.values()
            ):
                slow[student] = job
            else:
                yield student, job
        for student, first in slow.items():
            second = self.submit(self.mark, student, folders[student])
            is_no_worse = not second.exception() and second.result().total >= first.result().total
            yield student, second if is_no_worse else first
