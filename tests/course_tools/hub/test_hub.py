"""A whole week on a real JupyterHub, in a real browser, with an account for each person."""

import os
import re
import secrets
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest
from browser import (
    chromium,
    chromium_or_skip,
    free_port,
    menu,
    new_page,
    run_all,
    scroll_to,
    serving,
    type_answer,
)
from submissions import AUTOMATIC_POINTS, LESSON, blank, cell, solved

from course_tools.cli import main

pytestmark = pytest.mark.slow

is_root = sys.platform == "linux" and os.geteuid() == 0


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    if not os.environ.get("FLOODCOURSE_TEST_HUB"):
        pytest.skip("creates and removes Unix accounts: set FLOODCOURSE_TEST_HUB=1 to allow that")
    if not is_root or not shutil.which("npm"):
        pytest.skip("needs root on Linux, and npm")
    chromium_or_skip()
    teacher, student, other = (f"flood-{role}-{secrets.token_hex(3)}" for role in "tso")
    folder, port = Path(tempfile.mkdtemp(prefix="flood-hub-")), free_port(in_a_row=3)
    folder.chmod(0o755)
    command = [sys.executable, "-m", "course_tools", "hub", folder, "--create-accounts"]
    command += ["--instructor", teacher, "--students", student, other, "--port", str(port)]
    try:
        with serving(command, tmp_path_factory.mktemp("hub") / "log", "JupyterHub is now running"):
            yield SimpleNamespace(
                folder=folder, port=port, teacher=teacher, student=student, other=other
            )
    finally:
        for name in (teacher, student, other):
            subprocess.run(["userdel", "--force", name], capture_output=True)
        shutil.rmtree(folder)


def log_in(browser, hub, name):
    passwords = dict(line.split(":") for line in (hub.folder / "passwords.txt").read_text().split())
    page = new_page(browser)
    page.goto(f"http://127.0.0.1:{hub.port}/hub/login")
    page.fill("#username_input", name)
    page.fill("#password_input", passwords[name])
    page.click("#login_submit")
    page.locator(".jp-Launcher").wait_for()
    return page


def as_user(hub, name, *command, role="student"):
    home = hub.folder / "home" / name
    environment = {"HOME": str(home), "PATH": f"{hub.folder}/env/bin:/usr/bin:/bin"}
    environment |= {"JUPYTER_CONFIG_PATH": str(hub.folder / role), "JUPYTERHUB_USER": name}
    identity = {"user": name, "group": name, "extra_groups": []}
    return subprocess.run(
        command, cwd=home, env=environment, capture_output=True, text=True, **identity
    )


def formgrader(page):
    with page.context.expect_page() as opened:
        menu(page, "Formgrader", "Open in a new tab")
    return opened.value


def press(frame, row, column):
    """Click an action in one of Formgrader's tables, and return what its dialog said."""
    frame.locator("tr", has_text=row).locator(f"td.{column} a").click()
    dialog = frame.locator(".modal.in")
    said = dialog.inner_text()
    dialog.get_by_role("button", name="Close").last.click()
    dialog.wait_for(state="hidden")
    assert said.strip("×\n ").startswith("Success"), said
    return said


def student_solves_and_submits(hub, page):
    from playwright.sync_api import expect

    menu(page, "Nbgrader", "Assignment List")
    page.locator("#released_assignments_list").get_by_role("button", name="Fetch").click()
    fetched = page.locator("#fetched_assignments_list")
    fetched.get_by_text(LESSON).first.click()
    # The other exercises are filled in beforehand; the design flow is typed.
    notebook = solved(q_55=cell(blank(), "q_55_answer").source)
    nbformat.write(notebook, hub.folder / "home" / hub.student / LESSON / f"{LESSON}.ipynb")
    fetched.locator(".assignment-notebooks").get_by_text(LESSON).click()
    run_all(page)
    type_answer(page, "q_55 = ...", "q_55 = 388.24")
    scroll_to(page, page.get_by_text("The two standard deviations have different divisors"))
    type_answer(page, "q_55 = 388.24", "q_55 = 361.2")
    verdict = page.locator(".jp-CodeCell", has_text='check("04/q_55")')
    expect(verdict).to_contain_text("Correct (2 of 2 points)")
    page.locator(".jp-NotebookPanel:visible").get_by_text("Validate", exact=True).click()
    expect(page.locator(".jp-Dialog")).to_contain_text(
        "Success! Your notebook passes all the tests."
    )
    page.locator(".jp-Dialog").get_by_role("button", name="Ok").click()
    menu(page, "Nbgrader", "Assignment List")
    fetched.get_by_role("button", name="Submit").click()
    expect(page.locator("#submitted_assignments_list")).to_contain_text(LESSON)


def score_the_prose(page):
    def as_on_a_busy_hub(route):
        page.wait_for_timeout(2000)
        route.continue_()

    page.route("**/api/grades?*", as_on_a_busy_hub)
    page.get_by_role("link", name="Submission #1").click()
    # Formgrader drops what is typed before the marks arrive. The class shows that they have.
    score = page.locator("input#advice.needs_manual_grade")
    with page.expect_response(re.compile("/api/grade/")) as saved:
        score.fill("3")
        score.press("Tab")
    assert saved.value.ok


def instructor_marks(hub, frame):
    from playwright.sync_api import expect

    press(frame, LESSON, "collect")
    frame.locator("tr", has_text=LESSON).locator("td.num-submissions a").click()
    assert "Student code ran confined" in press(frame, hub.student, "autograde")
    frame.get_by_role("link", name="Manual Grading").click()
    frame.get_by_role("link", name=LESSON).click()
    frame.locator("td.name").get_by_role("link", name=LESSON).click()
    score_the_prose(frame)
    frame.get_by_role("link", name="Manual Grading").click()
    frame.get_by_role("link", name="Manage Assignments").click()
    press(frame, LESSON, "generate-feedback")
    press(frame, LESSON, "release-feedback")
    expect(frame.locator("tr", has_text=LESSON)).to_contain_text("released")


def test_release_solve_submit_mark_and_feedback(hub):
    from playwright.sync_api import expect

    with chromium() as browser:
        teacher, student = log_in(browser, hub, hub.teacher), log_in(browser, hub, hub.student)
        frame = formgrader(teacher)
        press(frame, LESSON, "release")
        policy = frame.request.get(frame.url).headers["content-security-policy"]
        assert "frame-ancestors 'none'" in policy

        student.locator(".lm-MenuBar-itemLabel").get_by_text("Nbgrader").click()
        expect(
            student.locator(".lm-Menu-itemLabel").filter(has_text=re.compile(r"\w"))
        ).to_have_text(["Assignment List"])
        student.keyboard.press("Escape")
        servers = f"http://127.0.0.1:{hub.port}/user"
        assert student.request.get(f"{servers}/{hub.student}/formgrader").status == 404
        assert student.request.get(f"{servers}/{hub.teacher}/formgrader").status == 403

        student_solves_and_submits(hub, student)
        instructor_marks(hub, frame)

        student.get_by_role("button", name="Fetch Feedback").click()
        student.get_by_text("view feedback").click()
        student.locator(".jp-DirListing-item", has_text=f"{LESSON}.html").dblclick()
        feedback = student.frame_locator(".jp-HTMLViewer iframe")
        expect(feedback.locator("h4").first).to_contain_text(
            f"Score: {AUTOMATIC_POINTS + 3}.0 / 30.0"
        )


def test_a_problem_set_needs_no_id_and_is_marked_on_its_own_variants(hub):
    from playwright.sync_api import expect

    name, home = "set_1_records_and_risk", hub.folder / "home"
    command = f"cd floods && floodcourse answers set_1 --student {hub.other} -o ../worked.ipynb"
    assert as_user(hub, hub.teacher, "sh", "-c", command, role="instructor").returncode == 0
    notebook = nbformat.read(home / hub.teacher / "worked.ipynb", 4)
    cell(notebook, "student_id_answer").source = "student_id = ..."
    cell(notebook, "agency_summary_answer").source += "\ntypical_1 = 1000 * typical"
    with chromium() as browser:
        teacher, student = log_in(browser, hub, hub.teacher), log_in(browser, hub, hub.other)
        frame = formgrader(teacher)
        press(frame, name, "release")
        menu(student, "Nbgrader", "Assignment List")
        released = student.locator("#released_assignments_list .list_item", has_text=name)
        released.get_by_role("button", name="Fetch").click()
        fetched = student.locator("#fetched_assignments_list")
        fetched.get_by_text(name).first.click()
        nbformat.write(notebook, home / hub.other / name / f"{name}.ipynb")
        fetched.locator(".assignment-notebooks").get_by_text(name).click()
        run_all(student)
        scroll_to(student, student.get_by_text("This is the variant of"))
        scroll_to(student, student.get_by_text("Every answer has the right form"))
        student.get_by_role("toolbar").get_by_text("Validate").click()
        expect(student.locator(".jp-Dialog")).to_contain_text("Success!")
        student.locator(".jp-Dialog").get_by_role("button", name="Ok").click()
        menu(student, "Nbgrader", "Assignment List")
        fetched.get_by_role("button", name="Submit").click()
        expect(student.locator("#submitted_assignments_list")).to_contain_text(name)

        press(frame, name, "collect")
        frame.locator("tr", has_text=name).locator("td.num-submissions a").click()
        press(frame, hub.other, "autograde")
        frame.get_by_role("link", name="Manage Assignments").click()
        press(frame, name, "generate-feedback")
        press(frame, name, "release-feedback")
        student.get_by_role("button", name="Fetch Feedback").click()
        student.get_by_text("view feedback").click()
        student.locator(".jp-DirListing-item", has_text=f"{name}.html").dblclick()
        feedback = student.frame_locator(".jp-HTMLViewer iframe")
        expect(feedback.locator("h4").first).to_contain_text("Score: 26.0 / 28.0")
        expect(feedback.locator("body")).to_contain_text("out by a factor of 1,000")


def test_a_student_has_the_course_but_none_of_its_secrets(hub):
    practice = (
        "from course_lib import check, fit, load_record\n"
        "q_55 = fit(load_record('five_years'), 'gumbel').return_level(55.1)\n"
        "check('04/q_55')"
    )
    assert "method of moments" in as_user(hub, hub.other, "python", "-c", practice).stdout
    problem = as_user(hub, hub.other, "python", "-c", "from course_lib import *; practice('04')")
    assert "check_practice(" in problem.stdout
    course = hub.folder / "home" / hub.teacher / "floods"
    (tests,) = hub.folder.glob("env/lib/*/site-packages/autograde_tests")
    secrets_kept = [
        tests / "lesson_04",
        tests / "solutions",
        course / "gradebook.db",
        course / "source",
        course / "marking" / "_course" / "secret.json",
    ]
    secrets_kept += [hub.folder / "home" / hub.student, hub.folder / "passwords.txt"]
    for secret in [*secrets_kept, *hub.folder.glob("exchange/floods/inbound")]:
        assert secret.exists() and as_user(hub, hub.other, "test", "-r", secret).returncode == 1, (
            secret
        )
    assert "for the instructor" in as_user(hub, hub.other, "floodcourse", "init", "mine").stderr


def test_the_doctor_finds_the_hub_in_order(hub):
    for name, role, checked in (
        (hub.teacher, "instructor", "No other page may frame"),
        (hub.other, "student", "Unix name"),
    ):
        done = as_user(hub, name, "floodcourse", "doctor", role=role)
        assert done.returncode == 0 and checked in done.stdout, done.stdout + done.stderr


def test_no_account_is_made_unasked(tmp_path, capsys):
    assert main(["hub", str(tmp_path / "hub"), "--instructor", "flood-nobody-at-all"]) == 1
    assert ("--create-accounts" if is_root else "sudo") in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
