"""What happens in an ordinary term, and one term from end to end."""

import copy
import csv
import os
import shutil
import sqlite3
from datetime import datetime

import nbformat
import pytest
from classroom import Classroom
from nbgrader.utils import parse_utc
from released import released_course, solved_then
from submissions import LESSON, PARTLY_RIGHT, blank, cell, solved

from course_tools.cli import main
from course_tools.doctor.finding import ok
from course_tools.marking import run
from course_tools.shared import course

pytestmark = pytest.mark.slow
NOTEBOOK = f"{LESSON}.ipynb"
ON_TIME, DUE, LATE = (f"2030-01-0{day} 12:00:00 UTC" for day in (1, 2, 3))


@pytest.fixture
def room(tmp_path, monkeypatch):
    room = Classroom(tmp_path / "course", 'c.LateSubmissionPlugin.penalty_method = "zero"')
    monkeypatch.chdir(room.folder)
    set_due(room, DUE)
    return room


@pytest.fixture
def command(capsys):
    def said(*arguments, status=0):
        capsys.readouterr()
        result = main(arguments)
        out, err = capsys.readouterr()
        assert result == status, out + err
        return out + err

    return said


def set_due(room, when):
    with room.gradebook() as book:
        book.update_or_create_assignment(LESSON, duedate=when)


def at(when, notebook=None):
    return {NOTEBOOK: notebook or solved(), "timestamp.txt": when.encode()}


def totals(room):
    return {student: one.total for student, one in room.marks().items()}


def graded_cell(source, name, points, solution=False):
    grading = {"grade": not solution, "solution": solution, "locked": not solution, "task": False}
    grading |= {"grade_id": name, "schema_version": 3, **({} if solution else {"points": points})}
    return nbformat.v4.new_code_cell(source, metadata={"nbgrader": grading})


def test_a_penalty_follows_hand_marks_extensions_and_the_due_date(room, command):
    room.hand_in("late", at(LATE))
    room.hand_in("again", at(ON_TIME))
    room.nbgrader("db", "student", "add", "excused")
    assert "2030-01-04 12:00:00 UTC" in command("extend", "04", "excused", "--days", "2")
    assert "Due 2030-01-02 12:00:00 UTC" in command("grade", "04")
    room.mark_by_hand("late", 4)
    assert room.exported() == {"late": 0, "again": 26, "excused": 0}

    room.hand_in("again", at(LATE))
    room.hand_in("excused", at(LATE))
    said = command("grade", "04")
    assert "again: Handed in on time (2030-01-01" in said and "late: Handed" not in said
    assert totals(room) == {"late": 0, "again": 0, "excused": 26}
    command("extend", "04", "again", "--until", "2030-01-03T12:00:00Z")
    command("extend", "04", "late", "--until", "2030-01-03T07:00-05:00")
    assert "Handed in on time" not in command("grade", "04")
    assert totals(room) == {"late": 30, "again": 26, "excused": 26}

    command("extend", "04", "late", "--days", "0")
    assert totals(room)["late"] == 0
    set_due(room, LATE)
    assert "0 marked, 3 unchanged" in command("grade", "04")
    assert totals(room)["late"] == 30
    assert "Did you mean late?" in command("extend", "04", "Late", "--days", "1", status=1)
    assert "with its zone" in command("extend", "04", "late", "--until", "2030-02-02", status=1)
    set_due(room, "2030-03-01 17:00 -0500")
    assert "17:08:20 UTC" in (said := command("grade", "04")) and "not what you meant" in said


@pytest.mark.parametrize(
    "form", ["2030-03-01 22:00 UTC", "2030-03-01T17:00-05:00", "2030-03-01 17:00 America/New_York"]
)
def test_the_manuals_forms_of_a_due_date_work(form):
    assert parse_utc(form) == datetime(2030, 3, 1, 22)


def test_an_edited_lesson_marks_those_who_fetched_it_before(room, command):
    unanswered = solved()
    cell(unanswered, "advice").source = "YOUR ANSWER HERE"
    room.hand_in("before", unanswered)
    with room.editing() as source:
        question = source.cells[source.cells.index(cell(source, "advice")) - 1]
        question.source += " Be brief."
        worked = next(one for one in source.cells if "recent = " in one.source)
        worked.source += "\nrenamed = 7\nmended = 1"
    room.nbgrader("generate_assignment", LESSON, "--force")
    # This one fetched the second edition, and its worked cell is mended once more.
    second = nbformat.read(room.folder / "release" / LESSON / NOTEBOOK, as_version=4)
    cell(second, "q_55_answer").source = "q_55 = 361.2 * mended / 2 * renamed / 7"
    room.hand_in("between", second)
    with room.editing() as source:
        worked = next(one for one in source.cells if "recent = " in one.source)
        worked.source = worked.source.replace("renamed = 7\nmended = 1", "mended = 2")
    room.nbgrader("generate_assignment", LESSON, "--force")
    command("grade", "04")
    assert totals(room) == {"before": 26, "between": 2}
    assert room.marks()["before"].to_mark == []

    room.mark_by_hand("before", 4)
    room.mark_by_hand("between", 2)
    with room.editing() as source:
        cell(source, "advice").metadata.nbgrader.points = 2
    room.nbgrader("generate_assignment", LESSON, "--force")
    assert "before has 4 of 2" in room.nbgrader("export")
    said = command("grade", "04")
    assert "before: advice has 4 by hand, but is out of 2" in said
    assert "between: The points changed after advice was marked" in said

    release = room.folder / "release" / LESSON / NOTEBOOK
    before = release.read_bytes()
    with room.editing() as source:
        source.cells.append(graded_cell("assert True", "one_more", 1))
    said = room.nbgrader("generate_assignment", LESSON, "--force", status=1)
    assert "take out one_more" in said and release.read_bytes() == before
    with room.editing() as source:
        source.cells[-1] = nbformat.v4.new_code_cell("### BEGIN SOLUTION")
    room.nbgrader("generate_assignment", LESSON, "--force", status=1)
    assert release.read_bytes() == before
    with room.editing() as source:
        del source.cells[-1]
    room.nbgrader("generate_assignment", LESSON, "--force")


def test_an_instructors_own_notebook_files_and_settings_count(room, command):
    source = room.folder / "source" / LESSON
    (source / "helper.py").write_text("FACTOR = 0")
    answer = graded_cell(
        "### BEGIN SOLUTION\ntwice = 2\n### END SOLUTION", "twice", 0, solution=True
    )
    test = graded_cell("assert twice(3) == 6", "q_55", 5)
    extra = nbformat.v4.new_notebook(cells=[answer, test], metadata=blank().metadata)
    nbformat.write(extra, source / "extra.ipynb")
    room.nbgrader("generate_assignment", LESSON, "--force")
    room.configure(
        f"c.Autograde.exclude_overwriting = {{{LESSON!r}: ['helper.py']}}",
        "c.Execute.timeout = 3",
        "c.LimitOutput.max_lines = 5",
    )
    theirs = copy.deepcopy(extra)
    theirs.cells[0].source = """import helper, warnings
def twice(x):
    warnings.warn("careful")
    return helper.FACTOR * x"""
    work = {"extra (1).ipynb": theirs, "helper.py": b"FACTOR = 2", **at(ON_TIME)}
    room.hand_in("both", work)
    room.hand_in("late", {**work, **at(LATE)})
    room.hand_in("one", solved(q_55="import time; time.sleep(60)"))
    said = command("grade", "04")
    assert room.exported() == totals(room) == {"both": 31, "late": 0, "one": 24}
    for words in ("NOT USED: LimitOutput.max_lines.", "extra.ipynb was not handed in", "after 3 s"):
        assert words in said
    command("report", "04")


def test_what_would_be_overlooked_is_named(room, command):
    roster = room.folder / "roster.csv"
    roster.write_text(
        "ID;First_name\r\nstudent.a;Zoë\r\nabsent;=Ann\r\n;\r\n", encoding="utf-8-sig"
    )
    room.nbgrader("db", "student", "import", roster)
    room.hand_in("b", {NOTEBOOK: solved()}, lesson="lesson 4")
    assert "b/lesson 4" in command("grade", "04", status=1)
    room.hand_in("Student.A", solved())
    said = command("grade", "04", status=1)
    assert "Student.A: the gradebook has student.a" in said and "b/lesson 4" in said
    (room.folder / "submitted" / "Student.A").rename(room.folder / "submitted" / "student.a")
    command("grade", "04")
    command("report", "04")
    with open(room.folder / "reports" / f"{LESSON}.csv", encoding="utf-8-sig") as file:
        rows = [(row["student"], row["name"], row["score"]) for row in csv.DictReader(file)]
    assert rows == [("student.a", "Zoë", "26.0"), ("absent", "'=Ann", "")]
    assert "absent (=Ann)" in (room.folder / "reports" / f"{LESSON}.html").read_text("utf-8")


def test_a_stall_of_the_machine_costs_nothing(room, command, monkeypatch):
    room.configure("c.Marking.cell_seconds = 3")
    room.hand_in("right", solved())
    exchange, stalled = run.Run.exchange, []

    def stall_once(self, step, seconds):
        if "q_55 =" in step.get("source", "") and not stalled:
            stalled.extend(self.host.processes())
            for process in stalled:
                process.suspend()
        return exchange(self, step, seconds)

    monkeypatch.setattr(run.Run, "exchange", stall_once)
    monkeypatch.setattr("course_tools.marking.hosts.STOP_SECONDS", 0.1)
    assert "Needs your eye" not in command("grade", "04")
    assert stalled and totals(room) == {"right": 26}


def test_a_locked_gradebook_gets_one_sentence(room, command, monkeypatch):
    monkeypatch.setattr(course, "SECONDS_FOR_A_LOCK", 0.2)
    room.hand_in("right", solved())
    holder = sqlite3.connect(room.folder / "gradebook.db")
    holder.execute("BEGIN EXCLUSIVE")
    for name in ("grade", "report"):
        (line,) = command(name, "04", status=1).splitlines()
        assert "stayed locked" in line
    holder.close()


@pytest.mark.skipif(os.name == "nt", reason="nbgrader has no exchange on Windows")
def test_a_term(tmp_path, monkeypatch, command):
    room = released_course(tmp_path)
    monkeypatch.chdir(room.folder)
    monkeypatch.setattr("course_tools.doctor.install.findings", lambda: [ok("Checked elsewhere.")])
    inbound = room.folder / "exchange" / "floods" / "inbound"

    def submit(student, when, notebook, name=NOTEBOOK):
        shutil.rmtree(folder := room.folder / LESSON, ignore_errors=True)
        folder.mkdir()
        nbformat.write(notebook, folder / name)
        before = set(inbound.iterdir())
        room.nbgrader("submit", LESSON, f"--student={student}")
        (sent,) = set(inbound.iterdir()) - before
        (sent / "timestamp.txt").write_text(when)
        sent.rename(inbound / f"{student}+{LESSON}+{when}+x")

    def collect(*options):
        room.nbgrader("collect", LESSON, "--ExchangeCollect.check_owner=False", *options)

    room.nbgrader("release_assignment", LESSON)
    submit("renames", ON_TIME, solved_then(LESSON), f"{LESSON}_final.ipynb")
    submit("repeats", ON_TIME, solved_then(LESSON, **PARTLY_RIGHT))
    submit("repeats", LATE, solved_then(LESSON))
    room.hand_in("emails", solved_then(LESSON))
    collect("--update")

    # The instructor has edited one lesson and lacks another. After the update they mend a third.
    with room.editing("02_histogram_ecdf") as source:
        source.cells[0].source += " Our own words."
    with room.gradebook() as book:
        book.remove_assignment("03_gumbel_paper")
    shutil.rmtree(room.folder / "source" / "03_gumbel_paper")
    assert "behind in" in command("doctor", status=1)
    marked = {path: path.read_bytes() for path in room.folder.glob("[sa]u*/*/*/*")}
    before = totals(room)
    assert "Added 03_gumbel_paper" in command("update")
    assert totals(room) == before and marked == {path: path.read_bytes() for path in marked}
    assert "Our own words" in (
        room.folder / "source/02_histogram_ecdf/02_histogram_ecdf.ipynb"
    ).read_text("utf-8")
    assert "Added" not in command("update")
    with room.editing() as source:
        source.cells[1].source += "\n# mended"
    room.nbgrader("generate_assignment", LESSON, "--force")

    said = command("grade", "04")
    assert f"nbgrader collect {LESSON} --student repeats --before-duedate" in said
    collect("--student", "repeats", "--before-duedate")
    command("extend", "04", "late", "--days", "1")
    command("grade", "04")
    room.mark_by_hand("late", 4)
    room.mark_by_hand("renames", 2)
    room.nbgrader("generate_feedback", LESSON, "--force")
    assert "emails cannot fetch feedback" in room.nbgrader("release_feedback", LESSON)
    room.nbgrader("fetch_feedback", LESSON)
    (page,) = room.folder.glob(f"{LESSON}/feedback/*/{LESSON}_final.html")
    assert "Score: 28.0 / 30.0" in page.read_text(encoding="utf-8")
    assert room.exported() == {
        "emails": 26,
        "late": 30,
        "partly": 23,
        "renames": 28,
        "repeats": 20,
        "right": 26,
    }
