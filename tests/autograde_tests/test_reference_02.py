"""Lesson 02's reference code against known values."""

import pytest

from autograde_tests.lesson_02 import design_period, lifetime_risk


def test_risk_of_at_least_one_100_year_flood_in_50_years():
    assert lifetime_risk(100, 50) == pytest.approx(0.395, abs=5e-4)


def test_ten_per_cent_risk_in_50_years_is_the_475_year_flood():
    assert design_period(0.1, 50) == pytest.approx(475, abs=0.5)


@pytest.mark.parametrize(("period", "life"), [(2, 1), (9.6, 3), (100, 50), (10_000, 120)])
def test_design_period_undoes_lifetime_risk(period, life):
    assert design_period(lifetime_risk(period, life), life) == pytest.approx(period)
