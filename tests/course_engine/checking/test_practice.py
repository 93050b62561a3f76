"""Practice, as a learner meets it."""

import subprocess
import sys
from pathlib import Path

import pytest

from course_engine.checking.problems import practice_record
from course_engine.checking.problems.judging import reference_of
from course_engine.checking.problems.practising import SITTING
from course_lib import DataError, another_like_it, check_practice, practice, show_solution
from course_tools.studying.mastery import mastery


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "IPython", None)


def right():
    return reference_of(SITTING.in_hand()[2])


def wrong():
    return {k: v * 1.7 + 1 for k, v in right().items() if not isinstance(v, str)}


def test_a_problem_is_answered_explained_and_varied(capsys):
    practice("04")
    first = SITTING.current
    check_practice(**wrong())
    assert "Not yet" in capsys.readouterr().out
    check_practice(**right())
    assert "Correct" in capsys.readouterr().out
    show_solution()
    assert "So `" in capsys.readouterr().out
    another_like_it()
    assert (SITTING.current.problem, SITTING.current.variant != first.variant) == (
        first.problem,
        True,
    )


def test_a_range_mixes_lessons_without_naming_them(capsys):
    lessons = set()
    for _ in range(24):
        practice("01-06")
        lessons.add(SITTING.current.problem[:2])
        assert all(Path(name).exists() for name in SITTING.in_hand()[2].statement.files)
    assert len(lessons) == 6 and "lesson" not in capsys.readouterr().out.lower()


def test_an_open_problem_survives_a_restart():
    practice("05")
    before, SITTING.current = SITTING.current, None
    practice("05")
    assert SITTING.current == before
    practice("05")
    assert SITTING.current.problem != before.problem


def test_a_missed_problem_comes_back_sooner():
    practice("01-05")
    missed, following = SITTING.current.problem, []
    check_practice(**wrong())
    for _ in range(6):
        practice("01-05")
        following.append(SITTING.current.problem)
        check_practice(**right())
    assert following[2] == missed and len(set(following)) == 6


def test_only_first_tries_lead_to_mastery():
    practice("05")
    check_practice(**wrong())
    check_practice(**right())
    for expected in ("0 of 4 mastered", "1 of 4 mastered"):
        another_like_it()
        check_practice(**right())
        assert expected in " ".join(mastery())


def test_answers_left_from_the_problem_before_and_misspelt_names_are_no_miss(capsys):
    practice("05")
    check_practice(**(old := right()))
    another_like_it()
    check_practice(**old)
    check_practice(flod=3)
    said = capsys.readouterr().out
    assert "the problem before" in said and "This problem takes" in said
    assert not SITTING.current.is_scored


def test_a_damaged_record_is_set_aside():
    practice("04")
    practice_record.record_file().write_text("{")
    practice("04")
    assert practice_record.record_file().with_suffix(".damaged").read_text() == "{"


@pytest.mark.parametrize("topic", ["00", "gumbel", "06-01", ""])
def test_an_unknown_topic_lists_the_lessons(topic):
    with pytest.raises(DataError, match="01, 02"):
        practice(topic)


def test_practice_needs_no_solutions(tmp_path):
    code = (
        "import sys, pathlib; sys.modules['autograde_tests'] = None;"
        "pathlib.Path.home = pathlib.Path.cwd;"
        "from course_lib import *; practice('03'); show_solution()"
    )
    assert b"So `" in subprocess.run([sys.executable, "-c", code], capture_output=True).stdout
