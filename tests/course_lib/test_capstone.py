"""The river that a name gives, and a class that is marked on such rivers."""

import html
import re
import warnings

import pandas as pd
import pytest
from classroom import Classroom
from submissions import cell, solved

from autograde_tests import load_lesson
from autograde_tests.declare import OwnRiver
from course_engine.checking.key_files import exercise_key
from course_lib import DataError, gauge_file, l_moments, read_annual_maxima, true_flood
from course_lib.capstone import EXAMPLE_NAME, L_SKEWNESS, river_number, river_of
from course_lib.checks import evaluate
from course_lib.recipes import Recipe
from course_tools.authoring.build import read_solution
from course_tools.shared.cells import check_points

LESSON = "12_design_flood_report"
POINTS = check_points(read_solution(LESSON))
OWN_PARTS = {
    exercise.id: exercise.parts
    for exercise in load_lesson(LESSON).exercises.values()
    if isinstance(exercise.parts[0], OwnRiver)
}
ADA, ZOE, SAM = "Ada Okafor", "Zoë 李", "Sam Lee"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "number", "brief", "years", "total", "truth"),
    [
        ("Worked Example", "650cb459f95e", (25, 0.35), 58, 19008.3, 853.37),
        ("Model Solution", "db69efdefc8b", (50, 0.25), 65, 32125.6, 1165.54),
    ],
)
def test_a_names_river_never_changes(name, number, brief, years, total, truth):
    """Marks depend on it. The second river is one whose first draw was refused."""
    river, peaks = river_of(name), Recipe("maxima").work_out(name)
    assert (river.number, (river.design_life, river.risk), len(peaks)) == (number, brief, years)
    assert peaks.sum() == pytest.approx(total, abs=0.01)
    assert true_flood(name, 100) == pytest.approx(truth, abs=0.01)


@pytest.mark.parametrize(
    "typed", ["ZOË MARTIN", "zoë martin", "  Zoë \t Martin\n", "Zoe\u0308\u00a0Martin"]
)
def test_case_spacing_and_how_an_accent_was_typed_do_not_matter(typed):
    assert gauge_file(typed) == gauge_file("Zo\u00eb Martin")
    assert river_of(typed).daily.equals(river_of("Zo\u00eb Martin").daily)


def test_a_student_number_gives_another_river():
    assert river_number(SAM) != river_number(f"{SAM} 20417")


@pytest.mark.parametrize("name", [..., None, "", " ... ", 20417, ["Sam", "Lee"]])
def test_what_is_no_name_is_refused(name):
    with pytest.raises(DataError, match="in quotes"):
        gauge_file(name)


@pytest.mark.parametrize("name", [EXAMPLE_NAME, ADA, ZOE])
def test_the_file_holds_the_brief_and_the_recipes_maxima(name):
    river, path = river_of(name), gauge_file(name)
    peaks = read_annual_maxima(path, year_start=10)
    pd.testing.assert_series_equal(
        peaks, Recipe("maxima").work_out(name), check_names=False, check_exact=True
    )
    assert peaks.attrs["unit"] == "m3/s"
    assert sum("left out" in note for note in peaks.attrs["notes"]) == 3
    brief = f"design life {river.design_life} years; accepted risk {river.risk:.0%}"
    assert all(words in path.read_text("utf-8")[:300] for words in ("SYNTHETIC", "October", brief))


def test_a_file_that_is_there_is_left_alone():
    gauge_file(ADA).write_text("edited")
    assert gauge_file(ADA).read_text() == "edited"


@pytest.mark.parametrize("name", [f"Student {number}" for number in range(10)])
def test_every_right_recipe_works_without_a_warning(name):
    with warnings.catch_warnings(action="error"):
        for parts in OWN_PARTS.values():
            for part in parts:
                part.right.work_out(name)
    assert L_SKEWNESS[0] < l_moments(Recipe("maxima").work_out(name))["t3"] < L_SKEWNESS[1]


@pytest.mark.parametrize(
    ("name", "words"), [(..., "holds your name"), ("worked example", "river of your own")]
)
def test_a_check_needs_a_name_of_ones_own(name, words):
    answers = {"my_name": name, "my_period": Recipe("period").work_out(EXAMPLE_NAME)}
    (finding,) = evaluate(exercise_key("12/my_period"), answers).findings
    assert finding.status == "wrong" and words in finding.message


def solved_by(name):
    """The solution's code, with this student's name and brief."""
    notebook, river = solved(LESSON), river_of(name)
    for exercise, old, new in [
        ("my_peaks", '"Model Solution"', repr(name)),
        ("my_period", "50, 0.25", f"{river.design_life}, {river.risk}"),
    ]:
        answer = cell(notebook, f"{exercise}_answer")
        assert old in answer.source
        answer.source = answer.source.replace(old, new)
    return notebook


def pasted(source, name):
    """The solution's functions, with the right numbers of `source`'s river under `name`."""

    def line(part):
        value = part.right.work_out(source)
        return f"{part.name} = {value.to_dict() if isinstance(value, pd.Series) else value}"

    cells = {exercise: "\n".join(map(line, parts)) for exercise, parts in OWN_PARTS.items()}
    cells["my_peaks"] += f"\nmy_name = {name!r}"
    return solved(LESSON, **cells)


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("class"), lessons=[LESSON])
    handed_in = {
        "ada": solved_by(ADA),
        "zoe": solved_by(ZOE),
        "copier": pasted(ADA, "Chris Novak"),
        "sam": pasted(SAM, SAM),
        "namesake": pasted(SAM, SAM.upper()),
    }
    for student, notebook in handed_in.items():
        room.hand_in(student, notebook, LESSON)
    room.run("course_tools", "grade", LESSON)
    return room


@pytest.mark.parametrize("student", ["ada", "zoe"])
@pytest.mark.slow
def test_students_with_different_rivers_both_get_full_marks(room, student):
    mark = room.marks(LESSON)[student]
    assert mark.total == sum(POINTS.values()), room.notes(student, LESSON)
    assert sorted(mark.to_mark) == ["real_gauge", "recommendation"]


@pytest.mark.slow
def test_another_rivers_numbers_earn_nothing(room):
    marks = room.marks(LESSON)
    assert marks["sam"].total == sum(POINTS.values())  # pasting is not itself the fault
    assert marks["copier"].total == sum(POINTS[one] for one in POINTS.keys() - OWN_PARTS.keys())


@pytest.mark.slow
def test_the_class_report_flags_two_students_with_one_name(room):
    room.run("course_tools", "report", LESSON)
    page = html.unescape((room.folder / "reports" / f"{LESSON}.html").read_text("utf-8"))
    flagged = re.findall(r"Used the same name, and so the same river, as (.*?)\.", page)
    assert set(flagged) == {"sam", "namesake"}
