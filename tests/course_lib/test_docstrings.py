"""`name?` teaches: each docstring names its arguments and its lesson, and its example runs."""

import doctest
import inspect
import re
from pathlib import Path

import matplotlib
import pytest

import course_lib
from course_engine.fitting.model import Fit
from course_engine.fitting.moving_location import TrendFit
from course_engine.fitting.threshold import ThresholdFit

SOLUTIONS = Path(__file__).resolve().parents[2] / "solutions"
NOT_FOR_STUDENTS = {"level_with", "resample", "profile", "exceedances_in", "possible_floods"}


def public_objects():
    for name in course_lib.__all__:
        if not inspect.isclass(function := getattr(course_lib, name)):
            yield name, function
    for model in (Fit, ThresholdFit, TrendFit):
        yield model.__name__, model
        for name, member in vars(model).items():
            method = member.fget if isinstance(member, property) else member
            if inspect.isfunction(method) and name[0] != "_" and name not in NOT_FOR_STUDENTS:
                yield f"{model.__name__}.{name}", method


PUBLIC = dict(public_objects())
pytestmark = pytest.mark.parametrize("name", PUBLIC)


def docstring(name):
    """Its own, never one that it inherits."""
    return inspect.cleandoc(PUBLIC[name].__doc__ or "")


def test_the_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # A lesson's set-up cell has imported these two. Other examples import what they need.
    given = {name: PUBLIC[name]} if name in ("check", "hint") else {}
    example = doctest.DocTestParser().get_doctest(docstring(name), given, name, None, 0)
    report = []
    with matplotlib.rc_context():
        result = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert result.attempted, "The docstring has no example."
    assert not result.failed, "".join(report)


def test_every_argument_is_explained(name):
    """In the aligned list or in backticks: the same word in a sentence does not count."""
    public = PUBLIC[name]
    if inspect.isclass(public):
        arguments = inspect.get_annotations(public)
    else:
        arguments = inspect.signature(public).parameters
    for argument in set(arguments) - {"self"}:
        assert re.search(rf"^{argument}  +\S|`{argument}`", docstring(name), re.MULTILINE), argument


def test_the_last_line_names_a_lesson(name):
    lesson = re.search(r"\nTaught in lesson (\d\d)\.\Z", docstring(name))
    assert lesson
    assert list(SOLUTIONS.glob(f"{lesson[1]}_*.ipynb"))
