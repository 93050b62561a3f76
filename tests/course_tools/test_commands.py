"""`floodcourse start`, `progress`, `build` and `init`."""

import re
import shutil

import nbformat
import pytest
from nbclient import NotebookClient
from submissions import LESSON, PARTLY_RIGHT, PARTLY_RIGHT_POINTS, cell, solved

import autograde_tests
from autograde_tests.declare import Exercise, Mistake, Value
from course_engine.checking import key_files
from course_tools.authoring.audit import key_faults
from course_tools.cli import main, parse
from course_tools.shared import places
from course_tools.studying import progress

DIAGRAMS = autograde_tests.SOLUTIONS_FOLDER / "diagrams"


@pytest.fixture
def learner(tmp_path):
    folder = tmp_path / "my lessons é"
    assert main(["start", str(folder), "--copy-only"]) == 0
    return folder


def test_start_copies_missing_lessons_and_never_touches_work(learner):
    first, *_, last = (learner / lesson.name for lesson in places.lesson_files())
    first.write_text("my work")
    last.unlink()
    assert main(["start", str(learner), "--copy-only"]) == 0
    assert first.read_text() == "my work"
    assert last.read_bytes() == places.lesson_files()[-1].read_bytes()


def test_start_opens_jupyterlab_at_the_first_lesson(learner, monkeypatch):
    launches = []
    monkeypatch.chdir(learner.parent)
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", "")
    monkeypatch.setattr(
        "jupyterlab.labapp.LabApp.launch_instance", lambda argv: launches.append(argv)
    )
    assert main(["start", "--port", "8890", str(learner), "--no-browser"]) == 0
    wanted = {
        f"--ServerApp.root_dir={learner}",
        "--LabApp.default_url=/lab/tree/00_start_here.ipynb",
        "--port=8890",
        "--no-browser",
    }
    assert wanted <= set(launches[0])
    assert parse(["start"]).folder == places.learner_folder()


@pytest.mark.slow
def test_progress_scores_saved_checks_without_running_them(learner, capsys, monkeypatch):
    notebook = solved(**PARTLY_RIGHT)
    NotebookClient(notebook).execute(cwd=learner)
    nbformat.write(notebook, learner / f"{LESSON}.ipynb")
    (learner / places.lesson_files()[1].name).write_text('{"cells": [')
    monkeypatch.setattr(progress, "run_a_copy", None)
    assert main(["progress", str(learner)]) == 0
    said = capsys.readouterr().out
    assert re.search(rf"{LESSON} +{PARTLY_RIGHT_POINTS} / 26 +3 of 11 exercises to go", said)
    assert "cannot be read" in said and "Next: open 00_start_here.ipynb." in said


@pytest.mark.slow
def test_progress_runs_unchecked_answers_on_a_copy(learner, capsys):
    nbformat.write(solved(), learner / f"{LESSON}.ipynb")
    before = {path: path.read_bytes() for path in learner.iterdir()}
    assert main(["progress", str(learner)]) == 0
    assert re.search(rf"{LESSON} +26 / 26 +done", capsys.readouterr().out)
    assert {path: path.read_bytes() for path in learner.iterdir()} == before


def test_progress_in_the_wrong_folder_says_what_to_do(tmp_path, capsys):
    assert main(["progress", str(tmp_path)]) == 1
    assert "floodcourse start" in capsys.readouterr().err


@pytest.mark.parametrize("existing", ["nbgrader_config.py", "gradebook.db", "source"])
def test_init_refuses_an_existing_course(tmp_path, capsys, existing):
    (tmp_path / existing).write_text("mine")
    assert main(["init", str(tmp_path)]) == 1
    assert existing in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(existing, "mine")]


@pytest.fixture
def solution_copy(tmp_path, monkeypatch):
    """Lesson 04's source, in a project of its own."""
    folders = [
        (autograde_tests, "SOLUTIONS_FOLDER"),
        (places, "LESSONS_FOLDER"),
        (key_files, "KEY_FOLDER"),
    ]
    for module, name in folders:
        (tmp_path / name).mkdir()
        for file in getattr(module, name).glob(f"{LESSON}.*"):
            shutil.copy(file, tmp_path / name)
        for other in ("editions.json", "practice.ipynb", "04.problems"):
            for file in getattr(module, name).glob(other):
                shutil.copy(file, tmp_path / name)
        monkeypatch.setattr(module, name, tmp_path / name)
    shutil.copytree(DIAGRAMS, tmp_path / "SOLUTIONS_FOLDER" / "diagrams")
    return tmp_path / "SOLUTIONS_FOLDER" / f"{LESSON}.ipynb"


def test_build_check_fails_until_a_changed_lesson_is_rebuilt(solution_copy, capsys):
    assert main(["build", "--check"]) == 0
    notebook = nbformat.read(solution_copy, as_version=4)
    cell(notebook, "q_55").metadata.nbgrader.points = 5
    nbformat.write(notebook, solution_copy)
    assert main(["build", "--check"]) == 1
    assert re.search(r"\.key, .*\.ipynb", capsys.readouterr().err)
    assert main(["build"]) == 0
    assert main(["build", "--check"]) == 0


def test_build_refuses_a_check_without_a_declaration(solution_copy, capsys):
    notebook = nbformat.read(solution_copy, as_version=4)
    cell(notebook, "q_55").metadata.nbgrader.grade_id = "q_56"
    nbformat.write(notebook, solution_copy)
    assert main(["build"]) == 1
    assert "q_56 has a check cell but no declaration" in capsys.readouterr().err


def test_build_refuses_a_tolerance_that_lets_a_mistake_through():
    loose = Value("x", 100.0, rtol=0.05, mistakes=[Mistake("divisor", "Wrong divisor.", 101.0)])
    (fault,) = key_faults("x", Exercise("x", [loose], []).key())
    assert "accepts the mistake 'divisor'" in fault
