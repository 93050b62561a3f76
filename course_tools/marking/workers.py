"""Threads that each drive one host. Only the thread that asks for results sees the gradebook."""

import queue
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import TypeVar

from ..shared.errors import CourseError
from .assignment import Assignment
from .hosts import Host
from .mark import LessonOutputs, Marked, Marker
from .rebuild import rebuild
from .run import Run
from .settings import Marking
from .submission import read_submission

Result = TypeVar("Result")


class Workers:
    def __init__(self, assignment: Assignment, limits: Marking, hosts: list[Host]) -> None:
        self.assignment, self.limits, self.hosts = assignment, limits, hosts
        self.idle: queue.SimpleQueue[Host] = queue.SimpleQueue()
        for host in hosts:
            self.idle.put(host)
        self.threads = ThreadPoolExecutor(len(hosts))
        self.cancelled = threading.Event()
        self.rehearsal = self.threads.submit(self.on_a_host, self.rehearse)

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        self.cancelled.set()
        self.threads.shutdown(cancel_futures=True)
        for host in self.hosts:
            host.stop()

    def on_a_host(self, work: Callable[..., Result], *arguments: object) -> Result:
        host = self.idle.get()
        try:
            return work(host, *arguments)
        finally:
            self.idle.put(host)

    def rehearse(self, host: Host) -> LessonOutputs:
        """Run the blank lesson: it draws the worked figures once, and proves the set-up sound."""
        blank = rebuild(self.assignment, [])
        patient = Marking(config=self.limits.config, cell_seconds=120, submission_seconds=600)
        with Run(host, patient, self.assignment.files, "", self.cancelled) as run:
            marker = Marker(self.assignment, run, {})
            marker.mark(blank)
        worked = [piece for piece in blank.pieces if piece.role == "lesson"]
        for piece in worked:
            if piece in marker.errors:
                traceback = piece.cell.outputs[-1].get("traceback", [""])[0]
                raise CourseError(
                    f"Nothing was marked, because the lesson's own cell {piece.cell.id} ends with "
                    f"{marker.errors[piece]} on this machine:\n{traceback}"
                )
        return {piece.cell.id: piece.cell.get("outputs", []) for piece in worked}

    def mark(self, host: Host, student: str, folder: Path) -> tuple[Marked, dict[str, bytes]]:
        submission = read_submission(self.assignment, folder, self.limits)
        rebuilt = rebuild(self.assignment, submission.cells)
        files = {**submission.files, **self.assignment.files}
        with Run(host, self.limits, files, student, self.cancelled) as run:
            run.open()  # warms this host up while the rehearsal is still going on
            marked = Marker(self.assignment, run, self.rehearsal.result()).mark(rebuilt)
        marked.notes[:0] = submission.notes
        return marked, files

    def results(self, folders: dict[str, Path]) -> Iterator[tuple[str, Future]]:
        """As they finish. Few are started ahead, so memory does not grow with the class."""
        waiting = list(reversed(folders))
        running: dict[Future, str] = {}
        while waiting or running:
            while waiting and len(running) < 2 * len(self.hosts):
                student = waiting.pop()
                job = self.threads.submit(self.on_a_host, self.mark, student, folders[student])
                running[job] = student
            self.rehearsal.result()
            for job in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
                yield running.pop(job), job
