"""Lesson 03's reference code, against values computed independently of it, and its top axis."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

from autograde_tests.lesson_03 import MACON_SORTED, MACON_Y, lesson
from autograde_tests.lesson_03.reference import both_floods, flood, likelihood, moments, period_of
from course_lib import load_record, reduced_variate
from course_lib.checks import evaluate


@pytest.mark.parametrize(
    ("record", "by_moments", "by_likelihood"),
    [
        ("big_sandy", 17_004, 15_886),
        ("ocmulgee_macon", 102_790, 104_780),
        ("north_saskatchewan", 153_050, 125_450),
    ],
)
def test_gumbel_100_year_floods(record, by_moments, by_likelihood):
    assert both_floods(load_record(record)) == pytest.approx([by_moments, by_likelihood], rel=5e-5)


def test_declared_100_year_floods_at_macon_and_edmonton():
    macon = [part.right for part in lesson.exercises["design_flood"].parts]
    edmonton = lesson.exercises["edmonton_fits"].parts[0].right
    assert macon == pytest.approx([102_790, 104_780], rel=5e-5)
    assert edmonton == pytest.approx([153_050, 125_450], rel=5e-5)


def test_the_55_1_year_flow_of_the_five_year_table():
    five_years = load_record("five_years")
    assert period_of(4, 0, 1) == pytest.approx(55.1, abs=0.005)
    assert flood(55.1, *moments(five_years)) == pytest.approx(285.17, abs=0.01)
    assert flood(55.1, *likelihood(five_years)) == pytest.approx(280.90, abs=0.01)


PERIODS = np.array([2, 10, 100])


def labelled(ax, labels=PERIODS, positions=None):
    positions = reduced_variate(PERIODS) if positions is None else positions
    ax.secondary_xaxis("top").set_xticks(positions, labels=labels)


def by_functions(ax):
    functions = (lambda y: period_of(y, 0, 1), lambda T: -np.log(-np.log(1 - 1 / T)))
    ax.secondary_xaxis("top", functions=functions).set_xticks(PERIODS)


def twin(ax, limits):
    top = ax.twiny()
    top.set_xticks(reduced_variate(PERIODS), labels=PERIODS)
    top.set_xlim(limits)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")  # Matplotlib tries the functions at T = 0
@pytest.mark.parametrize(
    ("add_axis", "outcome"),
    [
        (labelled, "correct"),
        (lambda ax: labelled(ax, ["T = 2", "10-year", "$100$"]), "correct"),
        (by_functions, "correct"),
        (lambda ax: twin(ax, ax.get_xlim()), "correct"),
        (lambda ax: twin(ax, (0, 5)), "wrong"),
        (lambda ax: ax.twinx(), "wrong"),
        (lambda ax: labelled(ax, labels=None), "top_axis_repeats_y"),
        (lambda ax: labelled(ax, positions=PERIODS), "top_axis_repeats_y"),
    ],
)
def test_ways_to_draw_the_axis_in_years(add_axis, outcome):
    _, ax = plt.subplots()
    ax.plot(MACON_Y, MACON_SORTED, "o")
    ax.set(xlim=(-1.5, 5), xlabel="y", ylabel="ft3/s")
    add_axis(ax)
    (finding,) = evaluate(lesson.exercises["macon_paper"].key(), {"macon_paper": ax}).findings
    assert (finding.mistake or finding.status) == outcome
