"""What users stored with a release opens whole today."""

import csv
import re
import runpy
import shutil

import nbformat
import pytest
from nbclient import NotebookClient
from released import CAPTURED, captured, released_course, released_notebook, solved_then
from submissions import LESSON, blank
from traitlets.config import Config

from course_tools.cli import main
from course_tools.shared.cells import grade_id, grading
from course_tools.studying.progress import verdicts_in

EARNED = captured("earned.json")
MARKS = {"late": 0, "partly": 23, "right": 26}


@pytest.fixture
def room(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return released_course(tmp_path)


def reported(room):
    assert main(["report", "04"]) == 0
    with open(room.folder / "reports" / f"{LESSON}.csv", encoding="utf-8-sig") as file:
        return {row["student"]: float(row["score"]) for row in csv.DictReader(file)}


@pytest.mark.slow
def test_a_marked_course_is_reported_and_marked_again_without_loss(room):
    def hand_work():
        with room.gradebook() as gradebook:
            notebook = gradebook.find_submission_notebook(LESSON, LESSON, "partly")
            return (
                {grade.manual_score for grade in notebook.grades},
                {comment.manual_comment for comment in notebook.comments},
            )

    assert reported(room) == MARKS
    page = (room.folder / "reports" / f"{LESSON}.html").read_text(encoding="utf-8")
    assert "divisors" in page and "final.ipynb" in page
    assert main(["grade", "04", "--force"]) == 0
    assert reported(room) == MARKS
    assert hand_work() == ({None, 3}, {None, "Say how far the estimate may be out."})
    room.run("nbgrader", "generate_feedback", LESSON)
    assert len(list(room.folder.glob("feedback/*/*/*.html"))) == len(MARKS)


@pytest.mark.slow
def test_the_released_notebooks_earn_what_they_earned(room):
    for lesson in EARNED:
        room.hand_in("solver", solved_then(lesson), lesson)
    room.run("nbgrader", "autograde", "*", "--student", "solver")
    assert {lesson: room.marks(lesson)["solver"].scores for lesson in EARNED} == EARNED


@pytest.mark.parametrize("lesson", EARNED)
def test_the_graded_cells_keep_their_ids_and_points(lesson):
    def graded(notebook):
        cells = [cell for cell in notebook.cells if grade_id(cell)]
        return [(grade_id(c), c.cell_type, grading(c).get("points"), c.source) for c in cells]

    assert graded(blank(lesson)) == graded(released_notebook("lessons", lesson))


@pytest.mark.slow
def test_a_half_done_notebook_keeps_its_score_and_still_runs(tmp_path, capsys):
    def scores(notebook):
        return {name: (v["status"], v["score"]) for name, v in verdicts_in(notebook).items()}

    path = shutil.copy(CAPTURED / "00_start_here.ipynb", tmp_path)
    assert main(["start", str(tmp_path), "--copy-only"]) == 0
    assert main(["progress", str(tmp_path)]) == 0
    notebook = nbformat.read(path, as_version=4)
    saved = scores(notebook)
    earned = sum(score for _, score in saved.values())
    assert earned and re.search(rf"00_start_here +{earned:g} /", capsys.readouterr().out)
    assert scores(NotebookClient(notebook).execute(cwd=tmp_path)) == saved


def test_a_hubs_settings_still_load_and_are_left_as_they_are(tmp_path):
    from course_tools.hub.settings import write_settings

    files = captured("hub_settings.json")
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    write_settings(tmp_path, tmp_path / "course", "floods", "another", [], 9000)
    assert {name: (tmp_path / name).read_text(encoding="utf-8") for name in files} == files
    hub = runpy.run_path(str(tmp_path / "jupyterhub_config.py"), {"get_config": Config})["c"]
    assert hub.Authenticator.allowed_users == {"flood-teacher", "flood-student1"}
