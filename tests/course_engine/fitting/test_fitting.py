"""`fit`, against textbooks, R's evd and SciPy."""

import numpy as np
import pandas as pd
import pytest
from known_values import every_fit
from pytest import approx
from scipy import optimize, stats

from course_engine.fitting.likelihood import negative_log_likelihood
from course_lib import DataError, FitWarning, fit, load_record

# loc, scale, ξ and its standard error, from SciPy 1.17; R's evd agrees to three digits.
GEV_LIKELIHOOD = {
    "big_sandy": (4095.3, 2334.1, 0.162, 0.145),
    "ocmulgee_macon": (26738, 17312, -0.039, 0.171),
    "north_saskatchewan": (35066, 14285, 0.433, 0.161),
    "fox_berlin": (3380.5, 1449.3, -0.232, 0.195),
    "synthetic_major_river": (2098.2, 745.49, 0.071, 0.095),
}
COLUMNS = [("gumbel", m) for m in ("moments", "lmoments", "mle")]
COLUMNS += [("gev", "lmoments"), ("gev", "mle")]
HUNDRED_YEAR_FLOODS = {
    "big_sandy": (17_004, 17_055, 15_886, 19_207, 20_062),
    "ocmulgee_macon": (102_790, 106_820, 104_780, 100_980, 99_630),
    "north_saskatchewan": (153_050, 143_580, 125_450, 194_100, 243_860),
    "fox_berlin": (8_857.7, 9_222.3, 9_369.4, 8_124.1, 7_480.9),
    "synthetic_major_river": (5_842.4, 5_838.8, 5_653.3, 6_155.9, 6_150.7),
}


@pytest.mark.parametrize("river", GEV_LIKELIHOOD)
def test_gev_likelihood_of_the_course_records(river):
    loc, scale, shape, error = GEV_LIKELIHOOD[river]
    model = fit(load_record(river), "gev", method="mle")
    assert [model.params["loc"], model.params["scale"]] == approx([loc, scale], rel=5e-5)
    assert [model.params["shape"], model.standard_errors["shape"]] == approx(
        [shape, error], abs=5e-4
    )


@pytest.mark.parametrize("river", HUNDRED_YEAR_FLOODS)
def test_hundred_year_floods_of_the_course_records(river):
    floods = [fit(load_record(river), *column).return_level(100) for column in COLUMNS]
    assert floods == approx(HUNDRED_YEAR_FLOODS[river], rel=5e-5)


def test_port_pirie_as_in_coles_2001():
    model = fit(load_record("port_pirie"), "gev")
    assert list(model.params.values()) == approx([3.8747, 0.19804, -0.0501], abs=6e-5)
    assert list(model.standard_errors.values()) == approx([0.0279, 0.0202, 0.0983], abs=6e-5)
    assert model.return_level(100) == approx(4.688, abs=5e-4)


@pytest.mark.parametrize(
    ("method", "flow"),
    [("small_sample", 361.21), ("least_squares", 360.83), ("moments", 285.17), ("mle", 280.90)],
)
def test_the_55_year_flow_of_tu_delft_hydrology_exercise_7_9(method, flow):
    model = fit(load_record("five_years"), "gumbel", method)
    assert model.return_level(55.1) == approx(flow, abs=0.005)


@pytest.mark.parametrize("family", ["gumbel", "gev"])
def test_likelihood_and_criteria_agree_with_scipy(family):
    peaks = load_record("big_sandy")
    model = fit(peaks, family, "mle")
    loc, scale, *shape = model.params.values()
    frozen = stats.genextreme(-sum(shape), loc, scale)
    nll, count = -frozen.logpdf(peaks).sum(), len(model.params)
    assert model.negative_log_likelihood == approx(nll)
    assert model.aic == approx(2 * nll + 2 * count)
    assert model.bic == approx(2 * nll + count * np.log(44))
    assert model.cdf(peaks) == approx(frozen.cdf(peaks))
    assert model.pdf(peaks) == approx(frozen.pdf(peaks))
    assert np.sqrt(np.diag(model.covariance)) == approx(list(model.standard_errors.values()))


def test_lognormal_methods_match_their_moments():
    peaks = load_record("big_sandy")
    mean_ln, std_ln = fit(peaks, "lognormal", "moments").params.values()
    frozen = stats.lognorm(std_ln, scale=np.exp(mean_ln))
    assert [frozen.mean(), frozen.std()] == approx([peaks.mean(), peaks.std()])
    by_logs = fit(peaks, "lognormal", "log_moments")
    logs = np.log(peaks)
    assert by_logs.return_level(100) == approx(np.exp(logs.mean() + 2.326348 * logs.std()))


@pytest.mark.parametrize("shape", [-0.3, -1.01e-4, -0.99e-4, 0.0, 1e-12, 0.99e-4, 1.01e-4, 0.4])
def test_likelihood_and_its_derivatives_are_smooth_through_zero_shape(shape):
    record = stats.genextreme.ppf(np.linspace(0.02, 0.98, 30), -shape)[None, :]

    def parts(theta):
        with np.errstate(all="ignore"):
            return [part[0] for part in negative_log_likelihood(np.array([theta]), record)]

    theta = np.array([0.05, 0.1, shape])
    value, gradient, hessian = parts(theta)
    assert value == approx(stats.genextreme.nnlf((-shape, 0.05, np.exp(0.1)), record[0]))
    for i, step in enumerate(1e-5 * np.eye(3)):
        up, down = parts(theta + step), parts(theta - step)
        assert gradient[i] == approx((up[0] - down[0]) / 2e-5, rel=1e-5, abs=1e-6)
        assert hessian[i] == approx((up[1] - down[1]) / 2e-5, rel=1e-5, abs=1e-5)


@every_fit
@pytest.mark.parametrize("seed", range(3))
def test_a_fit_follows_the_unit_ignores_order_and_inverts(family, method, seed):
    rng = np.random.default_rng(seed)
    peaks = stats.genextreme.rvs(rng.uniform(-0.3, 0.1), 1000, 250, 50, random_state=rng)
    periods = np.array([1.05, 2, 100, 10_000])
    model = fit(peaks, family, method)
    floods = model.return_level(periods)
    assert model.return_period(floods) == approx(periods)
    for unit in (1e-6, 35.3147, 1e9):
        converted = fit(list(rng.permutation(peaks) * unit), family, method)
        assert converted.return_level(periods) == approx(floods * unit, rel=1e-7)


@every_fit
def test_density_is_the_slope_of_the_distribution(family, method):
    model = fit(load_record("big_sandy"), family, method)
    flows = np.array([2000.0, 6000.0, 20_000.0])
    assert model.pdf(flows) == approx(
        optimize.approx_fprime(flows, model.cdf, 1e-3).diagonal(), 1e-4
    )


@every_fit
@pytest.mark.parametrize(
    ("peaks", "cause"),
    [
        ([], "empty"),
        ([5.0, 7.0], "too short"),
        ([5.0] * 20, "constant"),
        ([1, 2, 3, 5, np.nan], "missing"),
        ([1, 2, 3, 5, None], "missing"),
        (pd.Series([1, 2, 3, 5, pd.NA], dtype="Float64"), "missing"),
        (np.ma.masked_equal([1, 2, 3, 5, 9], 9), "missing"),
        ([1, 2, 3, 5, -999], "code for a missing value"),
        ([1, 2, 3, 5, np.inf], "infinite"),
        (["1", "2", "ice", "4", "5"], "must be numbers"),
        (np.ones((6, 2)), "one column"),
        (pd.date_range("2000", periods=9), "not dates"),
    ],
)
def test_unusable_records_are_refused_with_the_cause(family, method, peaks, cause):
    with pytest.raises(DataError, match=cause):
        fit(peaks, family, method)


def test_other_refusals_name_their_cause():
    peaks = load_record("big_sandy")
    with pytest.raises(DataError, match="zero or negative"):
        fit([0, *peaks], "lognormal")
    with pytest.raises(DataError, match="Choose from: gumbel"):
        fit(peaks, "weibull")
    with pytest.raises(DataError, match="Choose from: mle"):
        fit(peaks, "gev", "moments")
    with pytest.raises(DataError, match="greater than 1 year"):
        fit(peaks).return_level([10, 0.01])
    with pytest.raises(DataError, match="method='mle'"):
        _ = fit(peaks, "gumbel").aic


@pytest.mark.parametrize("peaks", [[1, 7, 9, 9.8, 10, 10], [3, 3, 3, 3, 3, 3, 50]])
def test_a_record_without_a_sound_optimum_says_so(peaks):
    with pytest.raises(DataError, match="no sound optimum"):
        fit(peaks, "gev", "mle")


def test_doubtful_results_are_never_silent():
    grid = np.linspace(0.02, 0.98, 40)
    with pytest.warns(FitWarning, match="heavier tail"):
        fit(stats.genextreme.ppf(grid, -1.2, 100, 30), "gev")
    with pytest.warns(FitWarning, match="standard errors do not hold"):
        fit(stats.genextreme.ppf(grid, 0.7, 100, 20), "gev")
    with pytest.warns(FitWarning, match="observed flood impossible"):
        fit([10, 60, 80, 85, 88, 90, 91, 92, 93, 94, 110], "gev", "lmoments")
    with pytest.warns(FitWarning, match="upper end"):
        assert fit(load_record("fox_berlin"), "gev").return_period(20_000) == np.inf
    with pytest.warns(FitWarning, match="negative flow"):
        fit(load_record("big_sandy"), "gumbel").return_level(1.0001)


@pytest.mark.filterwarnings("ignore::course_lib.errors.FitWarning")
def test_no_likelihood_fit_misses_the_optimum_of_a_thousand_records():
    """By SciPy's density, neither the truth nor any nearby point is better."""
    rng = np.random.default_rng(1)
    nudges = np.vstack([np.zeros(3), 2e-3 * np.eye(3), -2e-3 * np.eye(3)])
    for _ in range(1000):
        shape, unit = rng.uniform(-0.25, 0.4), 10 ** rng.uniform(-3, 6)
        flows = stats.genextreme.rvs(-shape, 3, 1, rng.integers(30, 131), random_state=rng)
        found = np.array(list(fit(flows * unit, "gev").params.values())) / [unit, unit, 1]
        loc, scale, xi = np.vstack([found + nudges, [3, 1, shape]]).T[:, :, None]
        assert stats.genextreme.logpdf(flows, -xi, loc, scale).sum(axis=1).argmax() == 0
