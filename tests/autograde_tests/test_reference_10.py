"""Lesson 10's reference code and right answers, against values from other software."""

import pytest

from autograde_tests import lesson_10
from autograde_tests.lesson_10 import reference as reference_10


def right(exercise, name):
    parts = lesson_10.lesson.exercises[exercise].parts
    return next(part.right for part in parts if part.name == name)


def test_nidd_has_138_peaks_above_70_in_35_years():
    assert right("nidd_rate", "nidd_rate") == pytest.approx(138 / 35)


def test_nidd_generalized_pareto_above_70():
    scale, shape = reference_10.pareto_fit(lesson_10.NIDD.to_numpy(), 70)
    assert scale == pytest.approx(21.63, abs=0.01)
    assert shape == pytest.approx(0.323, abs=5e-4)


def test_nidd_100_year_flood_above_70():
    assert right("nidd_flood", "q_100") == pytest.approx(465, abs=0.5)
    by_formula = reference_10.threshold_flood(100, 70, 21.63, 0.323, 138 / 35)
    assert by_formula == pytest.approx(465, abs=0.5)


@pytest.mark.parametrize(("annual", "between_peaks"), [(1.582, 1), (2, 1.443), (10.508, 10)])
def test_langbein_relation(annual, between_peaks):
    assert reference_10.peak_period(annual) == pytest.approx(between_peaks, abs=1e-3)
