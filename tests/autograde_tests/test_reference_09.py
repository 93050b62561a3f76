"""Lesson 09's reference code, against published values and other routes to the same numbers."""

import numpy as np
import pytest
from scipy import stats

from autograde_tests.lesson_09 import reference as reference_09
from course_lib import fit, load_record


@pytest.fixture(scope="module")
def port_pirie():
    return fit(load_record("port_pirie"), "gev", "mle")


def test_port_pirie_profile_interval(port_pirie):
    limits = reference_09.limits(port_pirie, "profile")
    assert limits == pytest.approx((4.490, 5.261), abs=1e-3)
    assert limits == pytest.approx((4.50, 5.27), abs=0.011)  # Coles (2001)


def test_port_pirie_delta_interval(port_pirie):
    _, scale, shape = port_pirie.params.values()
    error = reference_09.gev_error(100, scale, shape, port_pirie.covariance)
    expected = 4.688 + 1.96 * error * np.array([-1, 1])
    assert reference_09.limits(port_pirie, "delta") == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("period", [2, 100, 1000])
def test_gumbel_variance_factors_invert_the_fisher_information(period):
    cross = np.euler_gamma - 1
    covariance = np.linalg.inv([[1, cross], [cross, np.pi**2 / 6 + cross**2]])
    gradient = np.array([1, stats.gumbel_r.isf(1 / period)])
    expected = 30 * np.sqrt(gradient @ covariance @ gradient / 50)
    assert reference_09.gumbel_error(30, 50, period) == pytest.approx(expected, rel=1e-4)


def test_anderson_darling_agrees_with_scipy():
    flows = load_record("big_sandy")
    known = dict(zip(("loc", "scale"), stats.gumbel_r.fit(flows), strict=True))
    expected = stats.goodness_of_fit(stats.gumbel_r, flows, known_params=known, n_mc_samples=1)
    statistic = reference_09.anderson_darling(stats.gumbel_r.cdf(flows, **known))
    assert statistic == pytest.approx(expected.statistic)
