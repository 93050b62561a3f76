"""The settings that a course's nbgrader_config.py takes from here, so that updates reach it."""

import fnmatch
from pathlib import Path

from nbgrader.converters import Autograde, NbGraderException
from nbgrader.converters.base import BaseConverter
from nbgrader.utils import temp_attrs
from traitlets.config import Config

from ..authoring.student_copy import CODE_STUB
from ..shared.errors import CourseError
from ..shared.places import lesson_files, put_scripts_on_path


def configure(config: Config) -> None:
    put_scripts_on_path()
    config.ClearSolutions.code_stub = CODE_STUB
    config.Marking.replaces_autograde = True
    # nbgrader has no setting for this, and its preprocessors come too late: it has given up on
    # a renamed or damaged file before the first of them runs.
    Autograde.start = autograde


def autograde(converter: Autograde) -> None:
    """For `nbgrader autograde` and Formgrader: our marker for lessons, nbgrader's for the rest."""
    course = converter.coursedir
    sources = Path(course.root, course.source_directory).glob("*")
    names = fnmatch.filter(sorted(folder.name for folder in sources), course.assignment_id)
    lessons = {lesson.stem for lesson in lesson_files()}
    # One Formgrader process may also serve courses that never asked for this.
    if not converter.config.Marking.get("replaces_autograde") or not lessons & set(names):
        BaseConverter.start(converter)
        return

    from ..marking.batch import mark_assignment, submitted_folders
    from ..marking.summary import summary

    failed = False
    for name in [name for name in names if submitted_folders(course, name)] or names[:1]:
        with temp_attrs(course, assignment_id=name):
            if name not in lessons:
                BaseConverter.start(converter)
                continue
            try:
                outcome = mark_assignment(converter, name)
            except CourseError as error:
                converter.log.error("%s", error)
                raise NbGraderException(str(error)) from None
            for line in summary(course, name, outcome):
                converter.log.warning("%s", line)
            failed |= bool(outcome.failed)
    if failed:
        raise NbGraderException("Some submissions were not marked. See the log.")
