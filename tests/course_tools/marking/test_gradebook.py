"""Marking stays nbgrader's: its gradebook, commands, late penalties and manual marks."""

import contextlib
import os
import signal
import subprocess
import sys
import time

import nbformat
import psutil
import pytest
from classroom import Classroom
from nbgrader.apps import NbGraderAPI
from submissions import AUTOMATIC_POINTS, LESSON, PARTLY_RIGHT, PARTLY_RIGHT_POINTS, cell, solved

from course_tools.cli import main
from course_tools.shared.course import open_course

pytestmark = pytest.mark.slow


@pytest.fixture
def room(tmp_path, monkeypatch):
    room = Classroom(tmp_path / "course")
    monkeypatch.chdir(room.folder)
    return room


def formgrader():
    """What Formgrader's buttons call."""
    app = open_course()
    return NbGraderAPI(app.coursedir, parent=app)


def test_manual_marks_survive_and_late_penalties_apply(room, capsys):
    room.configure('c.LateSubmissionPlugin.penalty_method = "zero"')
    on_time, late = b"2030-01-01 10:00:00 UTC", b"2030-01-03 10:00:00 UTC"
    room.hand_in("prompt", {"renamed.ipynb": solved(**PARTLY_RIGHT), "timestamp.txt": on_time})
    room.hand_in("late", {"renamed.ipynb": solved(), "timestamp.txt": late})
    with room.gradebook() as book:
        book.update_or_create_assignment(LESSON, duedate="2030-01-02 00:00:00 UTC")
    assert main(["grade", LESSON]) == 0
    with room.gradebook() as book:
        grade = book.find_grade("advice", LESSON, LESSON, "prompt")
        grade.manual_score, grade.needs_manual_grade = 3, False
        book.find_comment("advice", LESSON, LESSON, "prompt").manual_comment = "Good."
        book.db.commit()

    assert formgrader().autograde(LESSON, "prompt")["success"]
    marks = room.marks()
    assert (marks["prompt"].total, marks["prompt"].to_mark) == (PARTLY_RIGHT_POINTS + 3, [])
    assert (marks["late"].total, marks["late"].penalty) == (0, AUTOMATIC_POINTS)

    room.hand_in("prompt", {"renamed.ipynb": solved()})
    assert main(["grade", LESSON]) == 0
    said = capsys.readouterr().out
    assert "1 marked, 1 unchanged" in said and "after advice was marked by hand" in said
    marks = room.marks()
    assert (marks["prompt"].total, marks["prompt"].to_mark) == (AUTOMATIC_POINTS + 3, ["advice"])
    with room.gradebook() as book:
        assert book.find_comment("advice", LESSON, LESSON, "prompt").comment == "Good."


def test_an_interrupted_run_leaves_no_process_and_resumes(room, capsys):
    room.hand_in("a", solved())
    slow = room.hand_in("b", solved(q_55="import time; time.sleep(600)"))
    command = [sys.executable, "-m", "course_tools", "grade", LESSON, "--jobs", "1"]
    marker = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while not (room.folder / "marking" / LESSON / "a.json").exists():
        assert marker.poll() is None
        time.sleep(0.1)
    family = marker.children(recursive=True)
    marker.send_signal(signal.SIGTERM if os.name == "nt" else signal.SIGKILL)
    marker.wait()
    alive = psutil.wait_procs(family, timeout=5)[1]
    assert [process for process in alive if process.status() != psutil.STATUS_ZOMBIE] == []

    nbformat.write(solved(), slow / f"{LESSON}.ipynb")
    assert main(["grade", LESSON]) == 0
    assert "1 marked, 1 unchanged" in capsys.readouterr().out
    assert [one.total for one in room.marks().values()] == [AUTOMATIC_POINTS] * 2


def test_an_instructors_own_test_cell_and_points_count(room):
    path = room.folder / "source" / LESSON / f"{LESSON}.ipynb"
    source = nbformat.read(path, as_version=4)
    cell(source, "q_55").metadata.nbgrader.points = 10
    hidden = "### BEGIN HIDDEN TESTS\nassert q_55 < 370.123\n### END HIDDEN TESTS"
    grading = {**cell(source, "q_55").metadata.nbgrader, "grade_id": "own", "points": 5}
    source.cells.append(nbformat.v4.new_code_cell(hidden, metadata={"nbgrader": grading}))
    nbformat.write(source, path)
    assert formgrader().generate_assignment(LESSON)["success"]
    room.hand_in("right", solved())
    room.hand_in("wrong", solved(q_55="q_55 = 388.24"))
    assert main(["grade", LESSON]) == 0
    marks = room.marks()
    assert (marks["right"].total, marks["wrong"].total) == (
        AUTOMATIC_POINTS + 13,
        AUTOMATIC_POINTS - 2,
    )
    assert "370.123" not in room.marked_notebook("wrong").read_text()


def test_a_lesson_that_cannot_run_here_gives_nobody_zero(room, capsys):
    path = room.folder / "release" / LESSON / f"{LESSON}.ipynb"
    path.write_text(path.read_text("utf-8").replace("import pandas", "import absent"), "utf-8")
    room.hand_in("right", solved())
    assert main(["grade", LESSON]) == 1
    assert "No module named 'absent'" in capsys.readouterr().err
    assert room.marks() == {}


def test_mistyped_commands_say_what_to_do(room, tmp_path, capsys):
    for arguments, advice in [
        (["grade", LESSON], "nbgrader collect"),
        (["grade", "weibull"], LESSON),
        (["report", LESSON], "floodcourse grade"),
    ]:
        assert main(arguments) == 1
        assert advice in capsys.readouterr().err
    with contextlib.chdir(tmp_path):
        assert main(["grade", LESSON]) == 1
    assert "floodcourse init" in capsys.readouterr().err
