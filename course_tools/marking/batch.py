"""Mark every submission of an assignment, several at a time."""

import contextlib
import os
from dataclasses import dataclass, field
from pathlib import Path

from nbgrader.converters import Autograde
from nbgrader.utils import temp_attrs
from sqlalchemy.engine import make_url
from sqlalchemy.exc import OperationalError
from tqdm import tqdm

from autograde_tests import SOLUTIONS_FOLDER

from ..shared.course import exchange_folder, open_gradebook
from ..shared.editions import digest
from ..shared.errors import CourseError
from .assignment import load_assignment
from .folders import namesake, stray_advice, submitted_folders
from .hosts import choose_confinement, new_host
from .identity import Class, accepted_ids
from .lateness import settle
from .results import Results, record_path
from .settings import limits_of, unused_settings
from .submission import fingerprint
from .workers import Workers


@dataclass
class Outcome:
    unconfined: str | None
    unused: list[str] = field(default_factory=list)  # nbgrader's settings that had no effect
    marked: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    # Students whom a fault of the machine or the course, not of their work, left without a mark.
    failed: dict[str, str] = field(default_factory=dict)


def private_paths(converter: Autograde) -> list[Path]:
    course = converter.coursedir
    exchange = exchange_folder(converter.config)
    database = make_url(course.db_url).database or course.root
    return [*map(Path, (course.root, exchange, database)), SOLUTIONS_FOLDER]


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def refuse_unknown(converter: Autograde, student: str, enrolled: set[str]) -> None:
    if student not in enrolled and (other := namesake(student, enrolled)):
        raise CourseError(
            f"the gradebook has {other}, who would get 0. If that is one person, rename the folder "
            f"in submitted/ to {other}. If not, add {student} with `nbgrader db student add`."
        )
    if not (converter.create_student or student in enrolled):
        raise CourseError("not a student in the gradebook")


def mark_assignment(converter: Autograde, name: str, progress_bar: bool = False) -> Outcome:
    """Mark what is new or changed in submitted/, or everything if `converter.force`."""
    course, limits = converter.coursedir, limits_of(converter)
    folders = submitted_folders(course, name)
    if not folders:
        advice = stray_advice(course) or f"Run `nbgrader collect {name}`."
        raise CourseError(f"Nothing has been handed in for {name}. {advice}")
    confinement, unconfined = choose_confinement(limits.confine, private_paths(converter))
    outcome = Outcome(unconfined, unused=unused_settings(converter.config))
    hosts = [new_host(confinement) for _ in range(min(limits.jobs or cores(), len(folders)))]
    with open_gradebook(course) as gradebook, contextlib.ExitStack() as started:
        for host in hosts:
            started.callback(host.stop)
        unmarked = sum(not record_path(course, name, student).exists() for student in folders)
        for host in hosts if converter.force else hosts[: unmarked or 1]:
            host.warm_up()  # while the keys are worked out
        assignments = load_assignment(course, gradebook, name)
        may_replace = converter.exclude_overwriting.get(name, [])
        enrolled, people = {student.id for student in gradebook.students}, Class()
        settings = [*(one.fingerprint for one in assignments), may_replace, limits.values()]
        if assignments[0].pool:
            with temp_attrs(course, student_id="*"):
                people = Class(
                    sorted({*enrolled, *submitted_folders(course, name)}),
                    accepted_ids(course, name),
                )
            settings.append(repr(people))
        key = digest(repr(settings))
        results = Results(converter, gradebook, name)
        prints = {}
        for student, folder in folders.items():
            try:
                refuse_unknown(converter, student, enrolled)
                marks = {"key": key, "work": fingerprint(folder)}
                if not converter.force and results.is_current(student, marks):
                    outcome.unchanged.append(student)
                else:
                    prints[student] = marks
            except (OSError, UnicodeError, CourseError) as error:
                outcome.failed[student] = str(error)

        bar = tqdm(
            total=len(prints), desc=name, unit="submission", disable=not (progress_bar and prints)
        )
        with (
            bar,
            Workers(assignments, limits, hosts[: len(prints) or 1], may_replace, people) as workers,
        ):
            for student, job in workers.results({one: folders[one] for one in prints}):
                try:
                    converter.notebooks = [str(folders[student] / f"{name}.ipynb")]
                    converter.run_pre_convert_hook()
                    results.save(student, job.result(), prints[student], unconfined)
                    converter.run_post_convert_hook()
                    outcome.marked.append(student)
                except OperationalError:
                    raise
                except Exception as error:  # nothing else stops the batch
                    gradebook.db.rollback()
                    outcome.failed[student] = f"{type(error).__name__}: {error}"
                bar.update()
        settle(course, gradebook, name)
    return outcome
