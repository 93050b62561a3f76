"""A newer edition of a lesson reaches a course, and a learner's folder."""

import shutil

import nbformat
import pytest
from released import released_course, released_notebook, solved_then
from submissions import LESSON

from course_tools.authoring.build import read_solution
from course_tools.authoring.student_copy import student_copy
from course_tools.cli import main
from course_tools.shared import editions, places
from course_tools.teaching import update

NOTEBOOK, NEWS = f"{LESSON}.ipynb", " This edition is mended."


@pytest.fixture(autouse=True)
def mended_release(tmp_path, monkeypatch):
    """An installed release with lesson 04 alone, in a new edition."""
    solution, known = read_solution(LESSON), editions.read_editions(editions.project_file())
    solution.cells[0].source += NEWS
    for module, name, notebook in (
        (update, "SOLUTIONS_FOLDER", solution),
        (places, "LESSONS_FOLDER", student_copy(solution)),
    ):
        (tmp_path / name).mkdir()
        nbformat.write(notebook, tmp_path / name / NOTEBOOK)
        monkeypatch.setattr(module, name, tmp_path / name)
    newest = editions.edition_of(student_copy(solution), solution)
    editions.project_file().write_bytes(
        editions.as_file(editions.with_edition(known, LESSON, newest))
    )


@pytest.fixture
def room(tmp_path, monkeypatch):
    room = released_course(tmp_path / "course")
    monkeypatch.chdir(room.folder)
    return room


def is_mended(room, step):
    return NEWS in (room.folder / step / LESSON / NOTEBOOK).read_text(encoding="utf-8")


@pytest.mark.slow
def test_an_interrupted_update_is_finished_by_the_next(room, monkeypatch):
    def killed(converter):
        shutil.rmtree(room.folder / "release" / LESSON)
        raise KeyboardInterrupt

    marks = room.marks()
    with monkeypatch.context() as patch:
        patch.setattr("course_tools.teaching.nbgrader_commands.NBGRADERS_GENERATE", killed)
        assert main(["update"]) == 130
    assert not is_mended(room, "release")
    assert main(["update"]) == 0
    assert is_mended(room, "source") and is_mended(room, "release") and room.marks() == marks
    assert main(["grade", "04"]) == 0
    assert room.marks() == marks


def test_an_edited_lesson_is_left_until_asked_for_and_then_kept(room, capsys):
    with room.editing() as source:
        source.cells[3].source += "\n# Our own remark"
    assert main(["update"]) == 0
    assert f"Left {LESSON}, because you edited it" in capsys.readouterr().out
    assert not is_mended(room, "source")
    assert main(["update", "--replace", "04"]) == 0
    (copy,) = room.folder.glob("marking/_course/replaced/*")
    assert is_mended(room, "release") and "Our own remark" in copy.read_text(encoding="utf-8")


@pytest.mark.parametrize("worked_in", [False, True])
def test_start_replaces_only_a_lesson_that_was_never_changed(tmp_path, capsys, worked_in):
    theirs = solved_then(LESSON) if worked_in else released_notebook("lessons", LESSON)
    (folder := tmp_path / "mine").mkdir()
    nbformat.write(theirs, folder / NOTEBOOK)
    before = (folder / NOTEBOOK).read_bytes()
    assert main(["start", str(folder), "--copy-only"]) == 0
    assert ("There is a newer edition" if worked_in else "Replaced") in capsys.readouterr().out
    assert ((folder / NOTEBOOK).read_bytes() == before) == worked_in
