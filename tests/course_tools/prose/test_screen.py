"""Marking written answers: the screen's logic, and the screen itself in a browser."""

import os
import sys

import nbformat
import pytest
from browser import chromium, chromium_or_skip, free_port, new_page, run_all, serving
from classroom import Classroom
from submissions import LESSON, PARTLY_RIGHT, cell, solved

from autograde_tests import lesson_names
from course_tools.authoring.build import read_solution
from course_tools.prose.desk import Desk
from course_tools.prose.notebook import NAME
from course_tools.prose.questions import questions_of, rubric_in
from course_tools.prose.screen import OPEN, marking_screen
from course_tools.shared.cells import is_prose, points
from course_tools.shared.course import open_course

ESSAY = (
    "I would desing for about 360 m³/s, from Gumbel's small-sample method. Five years are very "
    "few: leaving out one of them moves the answer by a quarter, so I would look at the rivers "
    "nearby and let the approach road flood first. <img src=x onerror='document.title=1'> $x$"
)


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("prose") / "course")
    for student in ("ann", "bob", "cat"):
        notebook = solved(**PARTLY_RIGHT)
        cell(notebook, "advice").source = ESSAY
        room.hand_in(student, notebook)
    room.run("course_tools", "grade", "04")
    return room


@pytest.fixture
def room(graded, monkeypatch):
    monkeypatch.chdir(graded.folder)
    with graded.gradebook() as book:
        for student in ("ann", "bob", "cat"):
            grade = book.find_grade("advice", LESSON, LESSON, student)
            grade.manual_score, grade.needs_manual_grade = None, True
            book.find_comment("advice", LESSON, LESSON, student).manual_comment = None
        book.db.commit()
    yield graded
    OPEN.close()


def scores(room):
    return {who: None if m.to_mark else m.scores["advice"] for who, m in room.marks().items()}


@pytest.mark.parametrize("name", lesson_names())
def test_every_rubric_has_a_tick_for_each_point(name):
    for written in filter(is_prose, read_solution(name).cells):
        assert len(rubric_in(written.source.partition("**Rubric")[2])) == points(written)


@pytest.mark.slow
def test_keys_save_at_once_and_the_feedback_shows_the_points(room):
    screen = marking_screen("04")
    first = screen.desk.student
    assert first not in screen.who.label and "388.24" in screen.numbers.value
    screen.keyboard.value = "1"
    assert scores(room)[first] == 1
    screen.keyboard.value += "323"
    screen.comment.value = "Give the unit."
    screen.keyboard.value += " "
    second = screen.desk.student
    screen.reuse.value = "Give the unit."
    screen.keyboard.value += " b"
    assert (scores(room)[first], scores(room)[second], screen.desk.student) == (2, 0, second)
    assert screen.comment.value == "Give the unit."
    room.nbgrader("generate_feedback", LESSON, "--student", first, "--force")
    page = (room.folder / "feedback" / first / LESSON / f"{LESSON}.html").read_text("utf-8")
    assert (page.count("✓ Met"), page.count("✗ Not met")) == (2, 2) and "Give the unit." in page


@pytest.mark.slow
def test_a_mark_from_formgrader_is_replaced_only_on_request(room):
    room.mark_by_hand("ann", 2.5)
    screen = marking_screen("04", hide_names=False)
    screen.who.value = "ann"
    screen.keyboard.value = "1 "
    assert scores(room)["ann"] == 2.5
    screen.keyboard.value += "br4"
    assert scores(room)["ann"] == 1


@pytest.mark.slow
def test_two_markers_never_get_the_same_answer(room):
    course = open_course().coursedir
    with room.gradebook() as one, room.gradebook() as other:
        desks = [
            Desk(course, book, LESSON, questions_of(course, LESSON)[0]) for book in (one, other)
        ]
        for desk in desks:
            desk.skip()
        seen = [desk.student for desk in desks]
        desks[0].finish()
        desks[1].finish()
        assert {*seen, desks[0].student} == {"ann", "bob", "cat"} and desks[1].student is None
        desks[0].leave()


@pytest.mark.slow
def test_the_report_shows_copies_side_by_side_as_text(room):
    before = scores(room)
    room.run("course_tools", "report", "04")
    page = (room.folder / "reports" / f"{LESSON}.html").read_text("utf-8")
    assert page.count("<code>advice</code></summary>") == 2 and page.count("I would desing") == 4
    assert "<img src=x" not in page and "cheat" not in page and scores(room) == before


@pytest.mark.slow
def test_in_the_browser(room, tmp_path):
    from playwright.sync_api import expect

    chromium_or_skip()
    notebook = nbformat.read(room.folder / NAME, 4)
    notebook.cells[0].source = notebook.cells[0].source.replace('"01"', '"04"')
    nbformat.write(notebook, room.folder / NAME)
    port = free_port()
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
    command += ["--ip=127.0.0.1", f"--port={port}", "--LabApp.news_url=None"]
    environment = {**os.environ, "JUPYTER_TOKEN": "test"}
    with (
        serving(command, tmp_path / "log", "is running at", env=environment, cwd=room.folder),
        chromium() as browser,
    ):
        page = new_page(browser)
        page.goto(f"http://127.0.0.1:{port}/lab/tree/{NAME}?token=test")
        run_all(page)
        screen = page.locator(".prose-screen")
        expect(screen.locator(".answer")).to_contain_text("<img src=x")
        screen.locator(".keys input").click()
        page.keyboard.type("124")
        expect(screen).to_contain_text("3 of 4, saved")
        page.screenshot(path=tmp_path / "screen.png")
        page.keyboard.type(" 1 23 ")
        expect(screen).to_contain_text("0 of 3 still to mark")
        assert screen.locator("img").count() == 0
    assert sorted(scores(room).values()) == [1, 2, 3]
