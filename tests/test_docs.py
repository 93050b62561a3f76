"""The manual's links, examples and tables agree with the product."""

import re
from pathlib import Path

import pytest

import course_lib
from autograde_tests import lesson_names
from course_tools.authoring.build import read_solution
from course_tools.marking.settings import Marking
from course_tools.shared.cells import check_points, is_prose, points

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def text_of(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(
        r"\]\((?!http|attachment:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")
    ):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


@pytest.mark.parametrize(
    ("page", "made"), [("course_lib.md", "model"), ("your-own-data.md", "report")]
)
def test_the_first_example_runs(page, made, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    exec(re.search(r"```python\n(.*?)```", text_of(page), re.DOTALL)[1], namespace)
    assert made in namespace


def test_the_term_plan_gives_each_lessons_points():
    rows = re.findall(r"`(\d\d_\w+)` \| (\d+) \| (\d+) \|", text_of("teaching.md"))
    assert [name for name, *_ in rows] == lesson_names()
    for name, automatic, written in rows:
        solution = read_solution(name)
        assert int(automatic) == sum(check_points(solution).values())
        assert int(written) == sum(points(cell) for cell in solution.cells if is_prose(cell))


def test_the_stated_limits_are_the_defaults():
    stated = re.findall(r"^\| `(\w+)` \| ([\d,]+) \|", text_of("marking.md"), re.MULTILINE)
    assert len(stated) == 8
    assert all(getattr(Marking(), name) == int(value.replace(",", "")) for name, value in stated)


def test_every_public_function_is_listed():
    functions = [name for name in course_lib.__all__ if name != "Fit"]
    assert [name for name in functions if f"`{name}" not in text_of("course_lib.md")] == []
