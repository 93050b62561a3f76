"""Lesson 07's reference code and right answers, against values from SciPy and lmoments3."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from autograde_tests import lesson_07
from autograde_tests.declare import MARKING_SEEDS
from autograde_tests.lesson_07 import reference as reference_07
from course_lib import load_record
from course_lib.checks import evaluate


@pytest.mark.parametrize(
    ("record", "moments", "shape", "gumbel_flood", "gev_flood"),
    [
        ("big_sandy", (5855.0, 1929.68, 0.2493, 0.1568), 0.120, 17_055, 19_207),
        ("ocmulgee_macon", (36277.5, 12154.4, 0.1322, 0.0633), -0.060, 106_820, 100_980),
        ("north_saskatchewan", (51495.2, 15866.7, 0.3820, 0.2311), 0.306, 143_580, 194_100),
        ("fox_berlin", (3958.79, 906.894, 0.0688, 0.0250), -0.164, 9222.3, 8124.1),
        ("synthetic_major_river", (2584.4, 560.723, 0.2114, 0.1686), 0.063, 5838.8, 6155.9),
    ],
)
def test_l_moments_and_fits_of_the_course_records(record, moments, shape, gumbel_flood, gev_flood):
    l1, l2, t3, t4 = reference_07.sample_l_moments(load_record(record))
    assert (l1, l2, t3, t4) == approx(moments, rel=5e-6, abs=5e-5)
    gumbel = reference_07.gumbel_parameters(l1, l2)
    assert stats.gumbel_r.isf(0.01, *gumbel) == approx(gumbel_flood, rel=5e-5)
    loc, scale, xi = reference_07.gev_parameters(l1, l2, t3, reference_07.exact_shape)
    assert xi == approx(shape, abs=5e-4)
    assert stats.genextreme.isf(0.01, -xi, loc, scale) == approx(gev_flood, rel=5e-5)


def test_hoskings_approximation_is_as_close_as_the_lesson_says():
    shapes = np.linspace(-0.5, 0.5, 40)
    skews = 2 * (3**shapes - 1) / (2**shapes - 1) - 3
    assert [reference_07.hosking_shape(t3) for t3 in skews] == approx(shapes, abs=1e-3)


@pytest.mark.parametrize("rounding", [4, 16])
def test_hoskings_approximation_passes_with_a_rounded_or_a_full_constant(rounding):
    def approximate(l1, l2, t3):
        z = 2 / (3 + t3) - round(np.log(2) / np.log(3), rounding)
        return reference_07.gev_parameters(l1, l2, t3, lambda _: -7.859 * z - 2.9554 * z**2)

    key = lesson_07.lesson.exercises["gev_from_l_moments"].key(MARKING_SEEDS)
    assert evaluate(key, {"gev_from_l_moments": approximate}).status == "correct"


def test_ranks_from_zero_give_an_impossible_l_skewness_at_port_pirie():
    levels = load_record("port_pirie")
    assert reference_07.l_skewness(levels, first_ranks=(0, 0)) > 1
    assert reference_07.l_skewness(levels) == approx(stats.lmoment(levels, order=3))
