"""Every lesson, run as a notebook in a clean kernel."""

import json
import re
import threading

import nbformat
import pytest
from nbclient import NotebookClient
from submissions import solved

from autograde_tests import lesson_names, load_lesson
from autograde_tests.declare import MARKING_SEEDS, Function
from course_engine.checking.judge import judge_part
from course_engine.checking.key_files import exercise_key
from course_engine.checking.keys import ValueKey
from course_engine.checking.plain import Number
from course_tools.authoring.build import outdated_files, read_solution
from course_tools.marking.assignment import Assignment
from course_tools.marking.hosts import choose_confinement, new_host
from course_tools.marking.mark import Marker
from course_tools.marking.notebook_file import read_notebook
from course_tools.marking.rebuild import rebuild
from course_tools.marking.run import Run
from course_tools.marking.settings import Marking
from course_tools.shared import places
from course_tools.shared.cells import address, check_points, grade_id, is_answer, is_check, is_prose
from course_tools.studying.progress import verdicts_in

every_lesson = pytest.mark.parametrize("name", lesson_names())


def read_lesson(name):
    return nbformat.read(places.LESSONS_FOLDER / f"{name}.ipynb", as_version=4)


def run_all(notebook, folder):
    """Any error stops it, as in JupyterLab's Run All."""
    NotebookClient(notebook, timeout=300).execute(cwd=folder)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    return verdicts_in(notebook)


@every_lesson
@pytest.mark.slow
def test_solution_earns_every_point_without_a_warning(name, tmp_path):
    solution = read_solution(name)
    scores = {one: verdict["score"] for one, verdict in run_all(solution, tmp_path).items()}
    assert scores == check_points(solution)


def answers_shown_by_worked_cells(name, lesson):
    """Single numbers that the cells since the last exercise print, so that a copy would pass."""
    shown = []
    for cell in (cell for cell in lesson.cells if cell.cell_type == "code"):
        if is_check(cell):
            for part in exercise_key(address(name, grade_id(cell))).parts:
                if isinstance(part, ValueKey) and isinstance(part.accepted[0], Number):
                    copied = [n for n in shown if judge_part(part, Number(n)).status == "correct"]
                    yield from ((part.name, number) for number in copied)
            shown = []
        for output in cell.outputs if not is_check(cell) else []:
            text = output.get("text") or output.get("data", {}).get("text/plain", "")
            if len(text) < 200 and not text.startswith("<"):  # a whole table gives nothing away
                shown += [
                    float(n.replace(",", "")) for n in re.findall(r"-?\d+(?:,\d{3})*\.?\d*", text)
                ]


@every_lesson
@pytest.mark.slow
def test_untouched_lesson_survives_run_all_and_earns_nothing(name, tmp_path):
    lesson = read_lesson(name)
    verdicts = run_all(lesson, tmp_path)
    assert verdicts.keys() == check_points(lesson).keys()
    assert {(v["status"], v["score"]) for v in verdicts.values()} == {("unanswered", 0)}
    assert list(answers_shown_by_worked_cells(name, lesson)) == []


@pytest.fixture(scope="module")
def host():
    host = new_host(choose_confinement("auto", [])[0])
    yield host
    host.stop()


@every_lesson
@pytest.mark.slow
def test_solution_earns_every_point_from_the_marker_too(name, host):
    keys = {one.id: one.key(MARKING_SEEDS) for one in load_lesson(name).exercises.values()}
    assignment = Assignment(name, read_lesson(name), files={}, keys=keys, own_tests={})
    handed_in = read_notebook(name, json.dumps(solved(name)).encode())
    with Run(host, Marking(), {}, "solution", threading.Event()) as run:
        marker = Marker(assignment, run)
        marked = marker.mark(rebuild(assignment, handed_in.cells))
    assert {one: marked.scores[one] for one in keys} == check_points(assignment.notebook)
    assert (marked.notes, marker.errors) == ([], {})


@every_lesson
def test_generated_files_are_up_to_date(name):
    assert list(outdated_files(name)) == []


@every_lesson
def test_lesson_holds_no_solution(name):
    lesson, solution = read_lesson(name), read_solution(name)
    text = "\n".join(cell.source for cell in lesson.cells)
    assert not re.search(r"BEGIN SOLUTION|END SOLUTION|Model answer|Rubric \(", text)
    for handed_out, source in zip(lesson.cells, solution.cells, strict=True):
        assert not handed_out.get("outputs") and not source.get("outputs")
        if is_prose(source):
            assert handed_out.source == "YOUR ANSWER HERE"
        elif is_answer(source):
            pattern = r"### BEGIN SOLUTION.*?### END SOLUTION"
            stub = re.sub(pattern, "# YOUR CODE HERE", source.source, flags=re.DOTALL)
            assert handed_out.source == stub != source.source


@pytest.mark.parametrize("name", [name for name in lesson_names() if name[:2] != "00"])
def test_lesson_has_the_shape_of_a_good_lesson(name):
    solution, exercises = read_solution(name), load_lesson(name).exercises
    points = check_points(solution)
    assert len(points) >= 6
    on_functions = [
        points[one.id]
        for one in exercises.values()
        if all(isinstance(part, Function) for part in one.parts)
    ]
    assert sum(on_functions) >= sum(points.values()) / 2
    prose = [cell.source for cell in solution.cells if is_prose(cell)]
    assert prose and all("Model answer" in text and "Rubric" in text for text in prose)
    headings = re.findall(r"^### Exercise (\d+)", "\n".join(c.source for c in solution.cells), re.M)
    assert list(map(int, headings)) == list(range(1, len(points) + 1))
    assert sum(len(cell.get("attachments", ())) for cell in solution.cells) >= 2
    assert any(exercise.debrief for exercise in exercises.values())


@every_lesson
def test_a_checklist_follows_each_written_answer_and_quotes_none_of_its_numbers(name):
    cells = read_solution(name).cells
    for answer, checklist in zip(cells, cells[1:], strict=False):
        if is_prose(answer):
            assert checklist.source.startswith("<details>")
            figures = set(re.findall(r"\d[\d,.]+\d", answer.source)) - {"100"}
            assert [figure for figure in figures if figure in checklist.source] == []
