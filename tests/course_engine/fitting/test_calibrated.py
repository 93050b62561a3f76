"""The calibrated interval. benchmarks/calibrated_coverage.py has the full study."""

import numpy as np
import pytest
from scipy import stats

from course_engine.fitting.methods import ESTIMATORS
from course_lib import DataError, fit, fit_trend, load_record

SANDY = load_record("big_sandy")


def test_the_lognormals_limits_are_those_of_the_noncentral_t():
    logs, n = np.log(SANDY), len(SANDY)
    factors = stats.nct.ppf([0.025, 0.975], n - 1, stats.norm.isf(0.01) * n**0.5) / n**0.5
    found = fit(SANDY, "lognormal", "log_moments").interval(100, "calibrated", resamples=20_000)
    assert found == pytest.approx(np.exp(logs.mean() + factors * logs.std()), rel=0.01)


@pytest.mark.parametrize(
    ("choice", "river", "undo"),
    [
        (("gumbel", "table"), stats.gumbel_r(100, 20), np.asarray),
        (("gev", "lmoments"), stats.genextreme(-0.3, 100, 20), np.asarray),
        (("lp3", "moments"), stats.pearson3(0.6, 5, 0.5), np.exp),
    ],
)
@pytest.mark.filterwarnings("ignore::course_lib.errors.FitWarning")
def test_it_holds_its_level_on_short_records(choice, river, undo):
    records, truth = undo(river.rvs((300, 20), random_state=1)), undo(river.isf(0.01))
    low, high = np.transpose(
        [fit(r, *choice).interval(100, "calibrated", 0.8, 100, k) for k, r in enumerate(records)]
    )
    assert (np.mean(truth < low), np.mean(high < truth)) == pytest.approx((0.1, 0.1), abs=0.05)


@pytest.mark.parametrize("choice", [(d, m) for d in ESTIMATORS for m in ESTIMATORS[d]])
def test_every_fit_has_one_in_any_unit(choice):
    model = fit(SANDY, *choice)
    low, high = model.interval([10, 500], "calibrated")
    assert (low < model.return_level([10, 500])).all() and (
        model.return_level([10, 500]) < high
    ).all()
    scaled = fit(SANDY / 1000, *choice).interval(500, "calibrated")
    assert scaled == pytest.approx((low[1] / 1000, high[1] / 1000), rel=1e-4)


def test_other_models_are_told_what_to_use():
    with pytest.raises(DataError, match="profile"):
        fit_trend(SANDY).interval(100, "calibrated")
