"""Peaks over a threshold, trend tests, and the GEV with a moving location."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats
from statsmodels.datasets import nile

import course_lib
from course_lib import (
    DataError,
    decluster,
    fit_threshold,
    fit_trend,
    goodness_of_fit,
    load_record,
    trend_tests,
)

NILE = nile.load_pandas().data.set_index("year")["volume"]
NIDD = load_record("nidd_over_65")


def test_the_nidd_above_70():
    model = fit_threshold(NIDD, 70, years=35)
    assert model.record.size == 138 and model.params["rate"] == 138 / 35
    assert (model.params["scale"], model.params["shape"]) == approx((21.63, 0.323), abs=7e-3)
    assert round(model.params["shape"], 3) == 0.323 and round(model.return_level(100)) == 465
    frozen = stats.genpareto(model.params["shape"], 70, model.params["scale"])
    assert model.negative_log_likelihood == approx(-frozen.logpdf(model.record).sum())
    assert model.pdf([60, 90]) == approx(frozen.pdf([60, 90]))
    assert model.cdf([60, 90]) == approx(frozen.cdf([60, 90]))
    # The large-sample variance of the shape is (1 + ξ)² / n.
    assert model.standard_errors["shape"] == approx(1.323 / np.sqrt(138), rel=0.03)


def test_the_nidds_profile_limits_have_the_critical_deviance():
    model = fit_threshold(NIDD, 70, years=35)
    for limit in model.interval(100, "profile"):

        def nll(shape, limit=limit):
            scale = (limit - 70) / stats.genpareto.isf(35 / 13_800, shape)
            return stats.genpareto.nnlf((shape, 70, scale), model.record)

        best = optimize.minimize_scalar(nll, bounds=(0.01, 1)).fun
        assert 2 * (best - model.negative_log_likelihood) == approx(3.8415, abs=1e-3)


MODELS = {
    "threshold": lambda order, unit: fit_threshold(NIDD.iloc[order(154)] * unit, 70 * unit, 35),
    "trend": lambda order, unit: fit_trend(NILE.iloc[order(100)] * unit).at(1950),
    "bulletin": lambda order, unit: course_lib.bulletin_17b(
        np.append(load_record("big_sandy"), [0, 0, 90])[order(47)] * unit, regional_skew=-0.2
    ),
}


@pytest.mark.parametrize("kind", MODELS)
@pytest.mark.parametrize("unit", [1e-3, 1e6])
def test_a_fit_follows_the_unit_ignores_order_and_inverts(kind, unit):
    model, periods = MODELS[kind](np.arange, 1), np.array([2, 100, 5000])
    converted = MODELS[kind](np.random.default_rng(0).permutation, unit)
    assert converted.return_level(periods) == approx(unit * model.return_level(periods), rel=1e-6)
    assert model.return_period(model.return_level(periods)) == approx(periods)


@pytest.mark.parametrize("kind", ["threshold", "trend"])
def test_the_four_intervals_agree_on_a_common_flood(kind):
    model = MODELS[kind](np.arange, 1)
    delta = np.array(model.interval(2, "delta"))
    for options in ({}, {"parametric": True}, {"method": "profile"}):
        assert model.interval(2, **options) == approx(delta, abs=0.2 * np.ptp(delta))
    assert goodness_of_fit(model, 199)["p_value"].between(0.005, 1).all()


def test_decluster_keeps_one_peak_a_flood():
    flows = pd.Series(
        [1, 7, 9, 2, 8, 1, 1, 6, 5, np.nan, 6], pd.date_range("2001-01-01", periods=11)
    )
    assert decluster(flows, 5, separation=2).to_dict() == flows.iloc[[2, 7, 10]].to_dict()
    assert list(decluster(flows[::-1], 5, separation=1)) == [9, 8, 6, 6]
    assert list(decluster(flows, 5, separation=3)) == [9]
    with pytest.raises(DataError, match="the largest is 9"):
        decluster(flows, 50)


def test_a_threshold_fit_refuses_what_lies_below_its_threshold():
    with pytest.raises(DataError, match="below its threshold"):
        fit_threshold(NIDD, 70, 35).return_period(60)
    with pytest.raises(DataError, match="a commoner flood lies below it"):
        fit_threshold(NIDD, 70, 350).return_level(2)
    with pytest.raises(DataError, match="above 0"):
        fit_threshold(NIDD, 70, 0)


def test_the_nile():
    found = trend_tests(NILE)
    assert [found["kendall_tau"], found["spearman_rho"]] == approx([-0.2807, -0.4374], abs=5e-5)
    assert found["kendall_p"] == approx(3.6e-5, abs=5e-7) and found["sen_slope"] == approx(-2.6)


def test_the_moving_location_is_scipys_optimum_with_its_curvature():
    model = fit_trend(NILE).at(1900)
    times = NILE.index.to_numpy() - 1900

    def nll(p):
        return -stats.genextreme.logpdf(NILE, -p[2], p[0] + p[3] * times, p[1]).sum()

    best = optimize.minimize(nll, [900, 150, 0, 0], method="Nelder-Mead", options={"maxfev": 4000})
    assert list(model.params.values()) == approx(best.x, rel=1e-4)
    assert model.negative_log_likelihood == approx(best.fun)
    from statsmodels.tools.numdiff import approx_hess

    errors = np.sqrt(np.diag(np.linalg.inv(approx_hess(best.x, nll))))
    assert list(model.standard_errors.values()) == approx(errors, rel=1e-3)
    statistic, p_value = model.likelihood_ratio_test()
    assert statistic == approx(2 * (course_lib.fit(NILE).negative_log_likelihood - best.fun))
    assert p_value == approx(stats.chi2.sf(statistic, 1))


@pytest.mark.parametrize("function", [trend_tests, fit_trend])
def test_a_record_without_years_has_no_trend(function):
    for peaks in (load_record("north_saskatchewan"), NILE.to_numpy(), NILE.tolist()):
        with pytest.raises(DataError, match="no years"):
            function(peaks)
    with pytest.raises(DataError, match="appears twice"):
        function(NILE.to_numpy(), years=[1900] * 100)


@pytest.mark.parametrize(
    "function",
    [
        course_lib.l_moments,
        course_lib.grubbs_beck,
        course_lib.bulletin_17b,
        trend_tests,
        fit_trend,
        lambda peaks: fit_threshold(peaks, 0, 10),
    ],
)
@pytest.mark.parametrize(
    ("peaks", "cause"),
    [
        ([], "empty"),
        ([1.0, 2.0], "too short"),
        ([3.0] * 20, "constant"),
        ([*range(1, 20), np.inf], "infinite"),
        ([*range(1, 20), np.nan], "missing"),
    ],
)
def test_unusable_records_are_refused_with_the_cause(function, peaks, cause):
    with pytest.raises(DataError, match=cause):
        function(pd.Series(peaks, index=1950 + np.arange(len(peaks)), dtype=float))
