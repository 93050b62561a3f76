"""nbgrader's own commands in a folder made by `floodcourse init`, without an active environment."""

import csv
import os
import shutil

import nbformat
import pytest
from classroom import run_forked as run
from submissions import AUTOMATIC_POINTS, LESSON, PARTLY_RIGHT, PARTLY_RIGHT_POINTS, blank, solved

from autograde_tests import lesson_names

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(os.name == "nt", reason="nbgrader has no exchange on Windows"),
]


def exported_marks(course):
    with open(course / "grades.csv", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["assignment"] == LESSON]
    return {row["student_id"]: (float(row["score"]), float(row["max_score"])) for row in rows}


@pytest.mark.parametrize("bare", [False, True], ids=["as_initialised", "bare_config"])
def test_the_whole_cycle_gives_the_right_marks(tmp_path, bare):
    course = tmp_path / "river course é"
    run("course_tools", "init", course, cwd=tmp_path)
    for name in lesson_names():
        released = nbformat.read(course / "release" / name / f"{name}.ipynb", as_version=4)
        assert released.cells == blank(name).cells
    if bare:
        (course / "nbgrader_config.py").write_text(
            f"c = get_config()\nc.CourseDirectory.course_id = 'floods'\n"
            f"c.Exchange.root = {str(course / 'exchange')!r}\n",
            encoding="utf-8",
        )

    def nbgrader(*arguments):
        return run("nbgrader", *arguments, cwd=course)

    if bare:
        nbgrader("generate_assignment", LESSON, "--force")
    nbgrader("release_assignment", LESSON)
    nbgrader("fetch_assignment", LESSON)
    fetched = course / LESSON / f"{LESSON}.ipynb"
    untouched = nbformat.read(fetched, as_version=4)
    handed_in = {"blank": untouched, "partly": solved(**PARTLY_RIGHT), "right": solved()}
    for student, notebook in handed_in.items():
        nbformat.write(notebook, fetched)
        if student != "blank" and not bare:
            said = nbgrader("validate", fetched)
            assert ("Success!" if student == "right" else "different divisors") in said
        nbgrader("submit", LESSON, f"--student={student}")
    nbgrader("collect", LESSON, "--ExchangeCollect.check_owner=False")
    shutil.rmtree(fetched.parent)
    nbgrader("autograde", LESSON)
    nbgrader("generate_feedback", LESSON)
    nbgrader("release_feedback", LESSON)
    nbgrader("export")

    out_of = AUTOMATIC_POINTS + 4
    assert exported_marks(course) == {
        "blank": (0, out_of),
        "partly": (PARTLY_RIGHT_POINTS, out_of),
        "right": (AUTOMATIC_POINTS, out_of),
    }
    feedback = (course / "feedback" / "partly" / LESSON / f"{LESSON}.html").read_text("utf-8")
    assert "different divisors" in feedback
    for secret in ("361.2", "Model answer", "BEGIN SOLUTION", "raise CheckFailed"):
        assert secret not in feedback
