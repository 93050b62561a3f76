"""The book, opened from disk."""

import os
import re
from pathlib import Path
from urllib.parse import unquote

import pytest
from browser import chromium

from autograde_tests import lesson_names
from course_tools.cli import main

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    if built := os.environ.get("FLOODCOURSE_BOOK"):
        return Path(built)
    pytest.importorskip("myst_nb", reason="needs the tools that `python3 run.py book DIR` installs")
    assert main(["book", str(folder := tmp_path_factory.mktemp("book"))]) == 0
    return folder


def test_every_link_leads_somewhere_and_no_solution_is_shown(site):
    for page in site.rglob("*.html"):
        text = page.read_text("utf-8")
        for link in re.findall(r'(?:href|src)="(?!https?:|data:|#|\{)([^"#?]+)', text):
            assert (page.parent / unquote(link)).exists(), (page.name, link)
        if page.parent.name == "lessons":
            unwanted = "BEGIN SOLUTION|Model answer|widget-view|(?<!<td><p>)○ Not answered"
            assert not re.search(unwanted, text), page  # lesson 00 lists the verdicts in a table
    for name in lesson_names():
        assert f"../notebooks/{name}.ipynb" in (site / "lessons" / f"{name}.html").read_text(
            "utf-8"
        )
        assert "BEGIN SOLUTION" not in (site / "notebooks" / f"{name}.ipynb").read_text("utf-8")


def test_another_folder_is_left_alone(site, tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["book", str(tmp_path)]) == 1 and "holds something else" in capsys.readouterr().err


def test_formulas_search_and_themes_on_a_phone_with_no_outside_request(site):
    from playwright.sync_api import expect

    with chromium() as browser:
        page, outside = browser.new_page(viewport={"width": 390, "height": 800}), []
        page.route(re.compile("^https?:"), lambda r: (outside.append(r.request.url), r.abort()))
        for name in [*(f"lessons/{one}" for one in lesson_names()[1:]), "docs/formulas"]:
            page.goto((site / f"{name}.html").as_uri())
            page.locator("mjx-container svg").first.wait_for()
            assert page.locator("[data-mjx-error]").count() == 0, name
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, name
        page.goto((site / "lessons/06_gev.html").as_uri())
        slider = page.locator(".cell", has_text="widgets.Image")
        assert slider.locator("img").evaluate("image => image.naturalWidth") > 300
        page.goto((site / "search.html").as_uri() + "?q=cofferdam")
        expect(page.locator("#search-results")).to_contain_text("Lesson 02")
        colours = set()
        for scheme in ("light", "dark"):
            page.emulate_media(color_scheme=scheme)
            page.goto((site / "index.html").as_uri())
            colours.add(page.evaluate("getComputedStyle(document.body).backgroundColor"))
    assert len(colours) == 2 and outside == []
