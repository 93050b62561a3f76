"""One class that hands in everything awkward, marked in one run."""

import csv
import hashlib
import json
import re

import nbformat
import pytest
from awkward_submissions import awkward_submissions
from classroom import Classroom
from nbconvert import HTMLExporter
from submissions import AUTOMATIC_POINTS, LESSON, solved

from course_tools.marking.notebook_file import read_notebook
from course_tools.marking.rebuild import own_piece

pytestmark = pytest.mark.slow

WORK = awkward_submissions()


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path: (hashlib.md5(path.read_bytes()).digest(), path.stat().st_mode) for path in files}


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("class") / "cours é", "c.Marking.cell_seconds = 4")
    for student, (work, _, _) in WORK.items():
        room.hand_in(student, work)
    room.hand_in("=1+1", solved(q_55="q_55 = 388.24"))
    room.handed_in = contents(room.folder / "submitted")
    room.said = room.run("course_tools", "grade", LESSON)
    room.marked = room.marks()
    return room


@pytest.mark.parametrize("student", WORK)
def test_each_gets_the_right_mark_and_the_instructor_is_told(room, student):
    _, mark, words = WORK[student]
    notes = room.notes(student)
    assert room.marked[student].total == mark, notes
    assert words in notes if words else notes == ""
    assert (f"  {student}: " in room.said) == ("EYE" in notes)
    nbformat.validate(nbformat.read(room.marked_notebook(student), as_version=4))


def test_submitted_is_never_changed(room):
    assert contents(room.folder / "submitted") == room.handed_in


def test_written_answers_wait_for_a_person_wherever_they_were_put(room):
    for student in ("right", "no_metadata", "colab", "prose_beside", "pasted_prose", "reversed"):
        assert room.marked[student].to_mark == ["advice"], student
    assert room.marked["blank"].to_mark == []
    assert "About 360, but unsure." in room.marked_notebook("prose_beside").read_text()


def test_a_marked_notebook_has_its_figures_but_no_flood_of_output(room):
    assert room.marked_notebook("right").read_text().count('"image/png"') == 5 + 3  # diagrams
    assert room.marked_notebook("long_line").stat().st_size < 2**20


def test_feedback_diagnoses_without_answers_and_runs_no_students_markup(room):
    room.run("nbgrader", "generate_feedback", LESSON, "--student=[mp]ar[kt]*")

    def feedback(student):
        return (room.folder / "feedback" / student / LESSON / f"{LESSON}.html").read_text("utf-8")

    assert "different divisors" in feedback("partly") and "ZeroDivisionError" in feedback("partly")
    assert not re.search(r"361\.2|autograde_tests|Model answer|Hint 1", feedback("partly"))
    assert "alert(2)" in feedback("markup")
    assert not re.search(r"<script>alert|<img src=x|href=[^>]*alert", feedback("markup"))
    assert "data:image/png;base64,AAAA" in feedback("markup")


@pytest.mark.parametrize(
    "link",
    [
        "![](data:image/png;base64,AAAA)",
        "![a sketch](attachment:my%20sketch.png)",
        '![](<attachment:my sketch.png> "A title")',
        '<img width="300" src="attachment:my%20sketch.png">',
        "![][one]\n\n[one]: <data:image/png;base64,AAAA>",
        "![](data:image/png;base64," + "A" * 200_000 + ")",
    ],
    ids=range(6),
)
def test_a_picture_is_shown_however_it_was_put_in(link):
    prose = nbformat.v4.new_markdown_cell(
        link, attachments={"my sketch.png": {"image/png": "AAAA"}}
    )
    (handed,) = read_notebook("", json.dumps({"cells": [prose]}).encode()).cells
    shown = own_piece(handed).cell
    page = HTMLExporter(template_name="basic").from_notebook_node(
        nbformat.NotebookNode(
            cells=[nbformat.NotebookNode(shown, id="a")], metadata={}, nbformat=4, nbformat_minor=5
        )
    )[0]
    assert re.search(r'<img[^>]*src="data:image/png;base64,AAAA', page)


def test_the_report_ranks_mistakes_and_its_csv_is_safe(room):
    room.run("course_tools", "report", "04")
    page = (room.folder / "reports" / f"{LESSON}.html").read_text("utf-8")
    assert page.index("different divisors") < page.index("the question asks for below")
    assert "Missing cells were put back" in page and "Zoë 李 [2]" in page
    assert not re.search(r"(src|href)=|<script", page)
    with open(room.folder / "reports" / f"{LESSON}.csv", encoding="utf-8-sig", newline="") as file:
        rows = {row["student"]: row for row in csv.DictReader(file)}
    assert float(rows["'=1+1"]["score"]) == AUTOMATIC_POINTS - 2
    assert {name: float(rows[name]["score"]) for name in WORK} == {n: w[1] for n, w in WORK.items()}
