"""`floodcourse start` in a real browser: formulas, hints and sliders, in both themes."""

import json
import os
import re
import sys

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

from course_engine.checking.problems import practice_record
from course_engine.checking.problems.judging import reference_of
from course_engine.checking.problems.practice_record import Current
from course_engine.checking.problems.practising import variant_of
from course_tools.cli import main

pytestmark = pytest.mark.slow

BRIGHTNESS = "element => +getComputedStyle(element).color.match(/\\d+/)[0]"


def practise(page, port, record):
    from playwright.sync_api import expect

    page.goto(f"http://127.0.0.1:{port}/lab/tree/practice.ipynb?reset")
    run_all(page)
    scroll_to(page, page.get_by_text("This problem takes"))
    right = reference_of(variant_of(Current(**json.loads(record.read_bytes())["current"])))
    wrong = {name: 3 * value + 1 for name, value in right.items() if not isinstance(value, str)}
    type_answer(page, "check_practice()", f"check_practice(**{wrong})")
    card = page.locator(".jp-CodeCell", has_text="check_practice(**").locator(".jp-OutputArea")
    expect(card).to_contain_text("Not yet")
    menu(page, "Kernel", "Restart Kernel and Run All Cells…")
    page.locator(".jp-Dialog .jp-mod-accept").click()
    scroll_to(page, page.get_by_text("You left this one open"))
    page.screenshot(path=record.with_name("practice.png"))
    type_answer(page, "check_practice(**", f"check_practice(**{right})")
    expect(card).to_contain_text("Correct")


def test_a_learners_first_hour(tmp_path, capsys, monkeypatch):
    from playwright.sync_api import expect

    chromium_or_skip()
    folder, port = tmp_path / "mes leçons", free_port()
    command = [sys.executable, "-m", "course_tools", "start", folder, "--no-browser"]
    command += ["--ip", "127.0.0.1", "--port", str(port)]
    environment = {**os.environ, "JUPYTER_TOKEN": "test", "HOME": str(tmp_path)}
    with (
        serving(command, tmp_path / "log", "is running at", env=environment),
        chromium() as browser,
    ):
        page = new_page(browser)
        page.goto(f"http://127.0.0.1:{port}/?token=test")
        expect(page.locator(".jp-Notebook h1")).to_contain_text("Lesson 00")
        run_all(page)
        type_answer(page, "peak_m3s = ...", "peak_m3s = 17000 * 35.3147")
        card = page.locator(".jp-CodeCell", has_text='check("00/convert")').locator(
            ".jp-OutputArea"
        )
        expect(card).to_contain_text("Not yet (0 of 1 point)")
        expect(card.get_by_text("Hint 2")).to_be_hidden()
        card.get_by_text("Hint 1").click()
        expect(card.get_by_text("Hint 2")).to_be_visible()
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        expect(page.get_by_text("Create Assignment")).to_have_count(0)
        assert card.locator("strong").evaluate(BRIGHTNESS) < 100
        menu(page, "Settings", "Theme", "JupyterLab Dark")
        page.locator("body[data-jp-theme-light=false]").wait_for(state="attached")
        page.locator("#jupyterlab-splash").wait_for(state="detached")
        assert card.locator("strong").evaluate(BRIGHTNESS) > 150
        type_answer(page, "17000 * 35.3147", "peak_m3s = 17000 / 35.3147")
        expect(card).to_contain_text("Correct")
        with page.expect_response(
            lambda response: response.request.method == "PUT" and ".ipynb" in response.url
        ):
            page.keyboard.press("ControlOrMeta+s")

        page.goto(f"http://127.0.0.1:{port}/lab/tree/06_gev.ipynb?reset")
        scroll_to(page, page.locator("mjx-container[display=true]"))
        run_all(page)
        slider = scroll_to(page, page.locator(".noUi-handle"))
        picture = page.locator("img.widget-image")
        before = picture.get_attribute("src")
        slider.press("ArrowLeft")
        expect(picture).not_to_have_attribute("src", before)
        expect(page.locator("mjx-merror")).to_have_count(0)

        practise(page, port, tmp_path / ".floodcourse" / "practice.json")

    monkeypatch.setattr(
        practice_record, "record_file", lambda: tmp_path / ".floodcourse/practice.json"
    )
    assert main(["progress", str(folder)]) == 0
    said = capsys.readouterr().out
    assert re.search(r"00_start_here +1 / 8", said) and "1 missed last time" in said
