"""Lesson 08's reference answers, against known floods and factors and against course_lib."""

import numpy as np
import pytest
from known_values import LP3_SKEWS_AND_FLOODS
from pytest import approx
from scipy import stats

from autograde_tests import lesson_08
from autograde_tests.lesson_08 import reference as reference_08
from course_lib import bulletin_17b, grubbs_beck, load_record, skew_mse


def declared(exercise):
    return {part.name: part.right for part in lesson_08.lesson.exercises[exercise].parts}


@pytest.mark.parametrize(("river", "skew", "flood"), LP3_SKEWS_AND_FLOODS)
def test_the_course_records(river, skew, flood):
    peaks = load_record(river)
    assert reference_08.log_moments(peaks)[2] == approx(skew, abs=5e-5)
    assert reference_08.lp3_flood(peaks, 100) == approx(flood, rel=5e-5)
    assert reference_08.thresholds(peaks) == approx(grubbs_beck(peaks))


def test_exact_100_year_factors():
    factors = [reference_08.exact_factor(100, skew) for skew in (-1, 0.5, 1, 2)]
    assert factors == approx([1.5884, 2.6857, 3.0226, 3.6052], abs=5e-5)


@pytest.mark.parametrize("skew", [-1, -0.4, 0.5, 1])
def test_the_series_is_wilson_and_hilfertys_cube(skew):
    series, k = reference_08.series_factor(100, skew), skew / 6
    assert series == approx(2 / skew * ((1 + stats.norm.ppf(0.99) * k - k**2) ** 3 - 1))
    assert series == approx(reference_08.exact_factor(100, skew), rel=0.01)


def test_the_skews_error_on_every_branch():
    for skew in (-2, -1.2, -0.9, 0, 0.9, 1.5, 2):
        assert reference_08.station_mse(skew, 30) == approx(skew_mse(skew, 30))


def test_the_answers_at_macon_are_the_bulletins():
    assert declared("station_flood")["q_100_station"] == approx(105_460, rel=5e-5)
    model = bulletin_17b(lesson_08.MACON, regional_skew=-0.1)
    assert model.notes == ()
    assert declared("weighted_flood") == approx(
        {"macon_weighted": model.params["skew"], "q_100_weighted": model.return_level(100)}
    )


def test_zeros_are_adjusted_for_as_the_bulletin_does():
    flows = np.append(load_record("big_sandy"), np.zeros(11))
    expected = bulletin_17b(flows).return_level(100)
    assert reference_08.flood_with_zeros(flows, 100) == approx(expected)
