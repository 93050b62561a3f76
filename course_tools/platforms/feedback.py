"""The class's feedback as one zip, in the form that the platform takes."""

import io
import json
import logging
import zipfile
from typing import Any

from nbgrader.api import Gradebook
from nbgrader.converters import GenerateFeedback, NbGraderException
from nbgrader.converters.base import BaseConverter
from nbgrader.coursedir import CourseDirectory
from nbgrader.utils import temp_attrs

from ..marking.standings import StudentMarks, maxima
from ..shared.cells import grade_id
from ..shared.course import config_of, folder_of
from .roster import Platform


def zipped(files: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def marked_notebook(
    course: CourseDirectory, gradebook: Gradebook, name: str, marks: StudentMarks
) -> bytes:
    """For Canvas, which returns feedback under the name of the file that was handed in."""
    notebook = json.loads(
        (folder_of(course, "autograded", name, marks.student) / f"{name}.ipynb").read_bytes()
    )
    most, submitted = (
        maxima(gradebook, name),
        gradebook.find_submission_notebook(name, name, marks.student),
    )
    comments = {comment.name: comment.comment for comment in submitted.comments if comment.comment}

    def remark(place: int, text: str) -> dict[str, Any]:
        return {"cell_type": "markdown", "id": f"feedback-{place}", "metadata": {}, "source": text}

    penalty = f", after a late penalty of {marks.penalty:g}" * bool(marks.penalty)
    cells = [remark(0, f"# Feedback: {marks.total:g} of {sum(most.values()):g}{penalty}")]
    for cell in notebook["cells"]:
        cells.append(cell)
        label, words = grade_id(cell), comments.get(grade_id(cell), "")
        if label in most and (cell["cell_type"] == "markdown" or words):
            score = (
                "Not yet marked"
                if label in marks.to_mark
                else f"{marks.scores[label]:g} of {most[label]:g}"
            )
            words = f"**{score}.**\n\n{words}"
        if words:
            cells.append(remark(len(cells), words))
    return json.dumps(notebook | {"cells": cells}).encode()


def pages(course: CourseDirectory, name: str, student: str) -> dict[str, bytes]:
    """Made afresh, since a mark or comment may have changed."""
    log = logging.getLogger(__name__)
    log.setLevel(logging.ERROR)
    with temp_attrs(course, assignment_id=name, student_id=student):
        converter = GenerateFeedback(
            coursedir=course, config=config_of(course), log=log, force=True
        )
        BaseConverter.start(converter)  # the penalties are settled already
    folder = folder_of(course, "feedback", name, student)
    notebooks = folder_of(course, "release", name).glob("*.ipynb")
    return {
        f"{one.stem}_feedback.html": (folder / f"{one.stem}.html").read_bytes() for one in notebooks
    }


def feedback_files(
    course: CourseDirectory,
    gradebook: Gradebook,
    name: str,
    platform: Platform,
    marks: StudentMarks,
    prefix: str,
) -> dict[str, bytes]:
    """Nothing where the platform has no submission to attach it to."""
    if platform == "Canvas" and prefix.lower().endswith(".zip"):
        return {
            prefix: zipped(
                {f"{name}_feedback.ipynb": marked_notebook(course, gradebook, name, marks)}
            )
        }
    if platform == "Canvas":
        return (
            {prefix: marked_notebook(course, gradebook, name, marks)}
            if ".ipynb" in prefix.lower()
            else {}
        )
    if platform == "Blackboard":
        prefix = f"{marks.student}_"
    elif platform == "Brightspace" and prefix:
        prefix += "/"
    try:
        return {
            prefix + file: page
            for file, page in pages(course, name, marks.student).items()
            if prefix
        }
    except (NbGraderException, OSError):
        return {}
