"""What nbgrader's commands, and Formgrader's buttons, do differently in one of our courses."""

import contextlib
import fnmatch
import io
import sys
from collections.abc import Iterator
from pathlib import Path

from nbgrader.apps.exportapp import ExportApp
from nbgrader.converters import Autograde, GenerateAssignment, GenerateFeedback, NbGraderException
from nbgrader.converters.base import BaseConverter
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import temp_attrs
from traitlets.config import LoggingConfigurable

from ..marking.folders import submitted_folders
from ..marking.lateness import settle
from ..marking.releases import refuse_changed_cells, release_kept_on_failure
from ..marking.standings import class_marks
from ..marking.variants import draw_variants
from ..shared.cells import is_set
from ..shared.course import config_of, open_gradebook
from ..shared.errors import CourseError
from ..shared.places import assignment_names
from ..shared.rosters import as_plain_csv

NBGRADERS_GENERATE, NBGRADERS_EXPORT = GenerateAssignment.start, ExportApp.start


def asked_for(course: CourseDirectory) -> list[str]:
    sources = Path(course.root, course.source_directory).glob("*")
    return fnmatch.filter(sorted(folder.name for folder in sources), course.assignment_id or "*")


def ours_among(course: CourseDirectory, names: list[str]) -> list[str]:
    """One Formgrader process may also serve courses that never asked for any of this."""
    is_ours = config_of(course).Marking.get("replaces_autograde")
    return [name for name in names if name in assignment_names()] if is_ours else []


@contextlib.contextmanager
def errors_in_the_log(command: LoggingConfigurable) -> Iterator[None]:
    try:
        yield
    except CourseError as error:
        command.log.error("%s", error)
        raise NbGraderException(str(error)) from None


def autograde(converter: Autograde) -> None:
    """Our marker for lessons, nbgrader's for the rest."""
    course = converter.coursedir
    names = asked_for(course)
    if not (lessons := ours_among(course, names)):
        BaseConverter.start(converter)
        return

    from ..marking.batch import mark_assignment
    from ..marking.summary import summary

    failed = False
    for name in [name for name in names if submitted_folders(course, name)] or names[:1]:
        with temp_attrs(course, assignment_id=name), errors_in_the_log(converter):
            if name not in lessons:
                BaseConverter.start(converter)
                continue
            outcome = mark_assignment(converter, name)
            for line in summary(course, name, outcome):
                converter.log.warning("%s", line)
            failed |= bool(outcome.failed)
    if failed:
        raise NbGraderException("Some submissions were not marked. See the log.")


def generate_assignment(converter: GenerateAssignment) -> None:
    course = converter.coursedir
    names = asked_for(course) if config_of(course).Marking.get("replaces_autograde") else []
    with errors_in_the_log(converter), contextlib.ExitStack() as guards:
        for name in names:
            if not converter.no_database:
                with open_gradebook(course) as gradebook:
                    refuse_changed_cells(course, gradebook, name)
            if is_set(name) and name in assignment_names():
                draw_variants(course, name)
            guards.enter_context(release_kept_on_failure(course, name))
        NBGRADERS_GENERATE(converter)


def settle_all(command: LoggingConfigurable, course: CourseDirectory, names: list[str]) -> None:
    if not (lessons := ours_among(course, names)):
        return
    with open_gradebook(course) as gradebook:
        for name in [one.name for one in gradebook.assignments if one.name in lessons]:
            settle(course, gradebook, name)
            for one in class_marks(gradebook, name):
                for cell, (given, most) in one.too_high.items():
                    command.log.warning(
                        "%s has %g of %g for %s in %s.", one.student, given, most, cell, name
                    )


def generate_feedback(converter: GenerateFeedback) -> None:
    with errors_in_the_log(converter):
        settle_all(converter, converter.coursedir, asked_for(converter.coursedir))
    BaseConverter.start(converter)


def export(app: ExportApp) -> None:
    try:
        settle_all(app, app.coursedir, assignment_names())
    except CourseError as error:
        app.fail("%s", error)
    NBGRADERS_EXPORT(app)


def open_roster(path: str, mode: str) -> io.StringIO:
    try:
        return as_plain_csv(path)
    except CourseError as error:
        sys.exit(str(error))
