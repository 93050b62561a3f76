"""Confidence intervals and goodness of fit."""

import numpy as np
import pytest
from known_values import every_fit
from pytest import approx
from scipy import optimize, stats

from course_lib import DataError, FitWarning, fit, goodness_of_fit, load_record

SYNTHETIC = load_record("synthetic_major_river")


def test_port_pirie_intervals_as_in_coles_2001():
    model = fit(load_record("port_pirie"), "gev")
    assert model.interval(100, "profile") == approx((4.490, 5.261), abs=1e-3)
    assert model.interval(100, "delta") == approx((4.38, 5.00), abs=5e-3)


def test_gumbels_delta_interval_nears_its_textbook_variance():
    model = fit(stats.gumbel_r.ppf(np.linspace(0, 1, 20_002)[1:-1], 100, 30), "gumbel", "mle")
    y = 4.6001
    error = 30 * np.sqrt((1.1087 + 2 * 0.2570 * y + 0.6079 * y**2) / 20_000)
    assert np.diff(model.interval(100, "delta"))[0] / 2 == approx(1.96 * error, rel=3e-3)


@pytest.mark.parametrize("river", ["big_sandy", "north_saskatchewan", "fox_berlin"])
@pytest.mark.parametrize("period", [1.58, 100])
def test_profile_limits_lie_where_scipy_finds_the_critical_deviance(river, period):
    flows = load_record(river).to_numpy() / load_record(river).mean()
    model = fit(flows, "gev")
    for limit in model.interval(period, "profile"):

        def nll(free, limit=limit):
            loc = limit - stats.genextreme.isf(1 / period, free[1], 0, abs(free[0]))
            return min(1e9, stats.genextreme.nnlf((free[1], loc, abs(free[0])), flows))

        starts = [(0.5, 0.0), (0.5, -0.7)]
        best = min(optimize.minimize(nll, s, method="Nelder-Mead").fun for s in starts)
        assert 2 * (best - model.negative_log_likelihood) == approx(3.8415, abs=2e-3)


@every_fit
def test_the_bootstrap_is_the_percentiles_of_one_fit_after_another(family, method):
    model = fit(SYNTHETIC, family, method)
    resamples = np.random.default_rng(3).choice(SYNTHETIC.to_numpy(), (40, 75))
    floods = [fit(flows, family, method).return_level(100) for flows in resamples]
    interval = model.interval(100, level=0.8, resamples=40, seed=3)
    assert interval == approx(tuple(np.quantile(floods, [0.1, 0.9])))
    assert interval.estimates == approx(floods) and interval.failed == 0
    low, high = model.interval([10, 100], parametric=True, resamples=200)
    assert (low < model.return_level([10, 100])).all() and (
        model.return_level([10, 100]) < high
    ).all()


@pytest.mark.parametrize("method", ["bootstrap", "delta", "profile"])
@pytest.mark.parametrize("family", ["gev", "gumbel"])
def test_intervals_follow_the_unit_and_take_several_periods(family, method):
    several = fit(SYNTHETIC, family, "mle").interval([10, 100], method, resamples=100)
    tiny = fit(SYNTHETIC * 1e-6, family, "mle").interval(100, method, resamples=100)
    assert np.array(tiny) * 1e6 == approx(np.array(several)[:, 1], rel=1e-5)


def test_resamples_that_fail_are_counted_and_reported():
    model = fit(load_record("fox_berlin"), "gev")
    with pytest.warns(FitWarning, match=r"\d+ of 1000 resamples could not be fitted"):
        interval = model.interval(100)
    assert interval.failed > 0 and interval.failed + len(interval.estimates) == 1000
    with pytest.raises(DataError, match="the rest mean nothing"):
        fit(load_record("five_years"), "gev").interval(100)


@pytest.mark.parametrize(
    ("how", "options", "reason"),
    [
        ("lmoments", {"method": "delta"}, "comes from the likelihood"),
        ("lmoments", {"method": "profile"}, "comes from the likelihood"),
        ("mle", {"method": "jackknife"}, "Choose from"),
        ("mle", {"method": "delta", "parametric": True}, "option of the bootstrap"),
        ("mle", {"level": 95}, "above 0 and below 1"),
        ("mle", {"resamples": 3}, "at least 20"),
    ],
)
def test_an_interval_that_does_not_apply_is_refused(how, options, reason):
    with pytest.raises(DataError, match=reason):
        fit(SYNTHETIC, "gev", how).interval(100, **options)


def test_five_years_give_an_interval_that_says_how_little_it_means():
    five = load_record("five_years")
    low, high = fit(five, "gumbel", "mle").interval(1000, "profile")
    assert high > 2.5 * low
    with pytest.warns(FitWarning, match="negative flow"):
        fit(five, "gev").interval(1000, "delta")


def test_the_test_statistics_are_scipys():
    peaks = load_record("big_sandy")
    model = fit(peaks, "gumbel", "mle")
    ours = goodness_of_fit(model, simulations=4999)
    for test, name in (("Kolmogorov-Smirnov", "ks"), ("Anderson-Darling", "ad")):
        theirs = stats.goodness_of_fit(
            stats.gumbel_r, peaks, statistic=name, n_mc_samples=499, rng=1
        )
        assert ours.loc[test, "statistic"] == approx(theirs.statistic)
        assert ours.loc[test, "p_value"] == approx(theirs.pvalue, abs=0.06)
    assert ours["p_value"].iloc[0] < stats.kstest(peaks, model.cdf).pvalue - 0.2


@pytest.mark.parametrize(("family", "method"), [("gumbel", "moments"), ("gev", "lmoments")])
def test_a_true_model_is_rejected_as_often_as_the_level_says(family, method):
    records = stats.gumbel_r.rvs(100, 20, (300, 40), random_state=0)
    p = [goodness_of_fit(fit(r, family, method), 99, i)["p_value"] for i, r in enumerate(records)]
    assert np.mean(np.array(p) <= 0.2, axis=0) == approx([0.2, 0.2], abs=0.06)


def test_gumbel_is_rejected_at_edmonton_and_the_gev_is_not():
    peaks = load_record("north_saskatchewan")
    assert goodness_of_fit(fit(peaks, "gumbel", "mle"))["p_value"].iloc[1] < 0.01
    assert goodness_of_fit(fit(peaks, "gev", "mle"))["p_value"].min() > 0.2
