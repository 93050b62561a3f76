"""Lesson 06's reference code and right answers, against values from other software."""

import numpy as np
import pytest
from scipy import stats

from autograde_tests import lesson_06
from autograde_tests.declare import MARKING_SEEDS
from autograde_tests.lesson_06 import reference as reference_06
from course_lib import data_path, load_record
from course_lib.checks import evaluate


def right(exercise, name):
    parts = lesson_06.lesson.exercises[exercise].parts
    return next(part.right for part in parts if part.name == name)


def test_new_river_100_year_flood_from_the_extremes_fit():
    assert lesson_06.NEW_RIVER == (32434.69, 16799.66, 0.2824642)
    assert right("new_river", "new_river_100") == pytest.approx(191_056, abs=0.5)


def test_new_river_period_leads_back_to_its_flow():
    period = right("new_river", "new_river_period")
    assert reference_06.gev_flood(period, *lesson_06.NEW_RIVER) == pytest.approx(158_349)
    assert period < 103.3  # the same flow under the record's Gumbel fit by moments


def test_new_river_aic_and_bic_imply_129_peaks():
    matching = [
        n
        for n in range(100, 160)
        if reference_06.information_criteria(1478.643, 3, n)
        == pytest.approx((2963.286, 2971.865), abs=1e-3)
    ]
    assert matching == [129]


@pytest.mark.parametrize(
    ("record", "loc", "scale", "shape", "flood"),
    [
        ("big_sandy", 4095.3, 2334.1, 0.162, 20_062),
        ("north_saskatchewan", 35_066, 14_285, 0.433, 243_860),
        ("fox_berlin", 3380.5, 1449.3, -0.232, 7480.9),
    ],
)
def test_likelihood_fits_of_the_lessons_records(record, loc, scale, shape, flood):
    fitted = reference_06.fit_gev(load_record(record))
    assert fitted == pytest.approx((loc, scale, shape), rel=5e-5, abs=5e-4)
    assert reference_06.gev_flood(100, *fitted) == pytest.approx(flood, rel=5e-5)


def test_fox_bound_is_that_of_the_fitted_record():
    loc, scale, shape = reference_06.fit_gev(load_record("fox_berlin"))
    upper = stats.genextreme.support(-shape, loc, scale)[1]
    assert right("fox_bound", "fox_bound") == pytest.approx(upper, rel=2e-3)


def test_north_saskatchewan_answers():
    interval = 0.433 + 1.96 * 0.161 * np.array([-1, 1])
    assert right("shape_interval", "shape_interval") == pytest.approx(interval, abs=1.5e-3)
    assert right("edmonton_floods", "q_100_gev") == pytest.approx(243_860, abs=5)
    assert right("edmonton_floods", "q_100_gumbel") == pytest.approx(125_450, abs=5)


def test_patuxent_file_is_read_whole_and_the_synthetic_ones_share_its_layout():
    path = data_path("patuxent_peaks.rdb")
    flows = reference_06.peak_table(path)["peak_va"]
    assert (flows.count(), flows.iloc[0], flows.iloc[-1]) == (20, 3640, 7220)
    synthetic = reference_06.peak_files(np.random.default_rng(0))[0][0]
    real, made = (
        [line.split("\t") for line in text.splitlines() if line[0] != "#"]
        for text in (path.read_text(encoding="utf-8"), synthetic.text)
    )
    assert made[:2] == real[:2]
    assert {len(row) for row in made} == {len(real[0])}


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_scipy_still_fails_without_a_start_as_the_lesson_says():
    def unstarted(flows):
        c, loc, scale = stats.genextreme.fit(flows)
        return loc, scale, -c

    assert unstarted(load_record("big_sandy"))[2] > 2
    exercise = lesson_06.lesson.exercises["fit_gev"]
    for key in (exercise.key(), exercise.key(MARKING_SEEDS)):
        assert evaluate(key, {"fit_gev": unstarted}).findings[0].causes == ("not_converged",)


@pytest.fixture(scope="module")
def fit_gev_keys():
    exercise = lesson_06.lesson.exercises["fit_gev"]
    return exercise.key(), exercise.key(MARKING_SEEDS)


def started_from(start, *guess):
    def fit_gev(flows):
        loc, scale = start(flows)
        c, loc, scale = stats.genextreme.fit(flows, *guess, loc=loc, scale=scale)
        return loc, scale, -c

    return {"fit_gev": fit_gev}


@pytest.mark.parametrize("start", [(4255.3, 2771.6), (4255, 2772), (4000, 2500)])
def test_a_start_taken_from_the_big_sandy_is_refused_and_named(fit_gev_keys, start):
    for key in fit_gev_keys:
        (finding,) = evaluate(key, started_from(lambda flows: start, 0)).findings
        assert (finding.status, finding.mistake) == ("wrong", "big_sandy_start")


@pytest.mark.parametrize("guess", [(0,), (), (-0.1,)])
@pytest.mark.parametrize(
    "start",
    [
        reference_06.gumbel_start,
        lambda flows: reference_06.gumbel_start(flows, ddof=0),
        lambda flows: (flows.mean(), flows.std()),
        stats.gumbel_r.fit,
    ],
)
def test_any_start_taken_from_the_record_passes(fit_gev_keys, start, guess):
    assert evaluate(fit_gev_keys[1], started_from(start, *guess)).status == "correct"


def test_a_likelihood_with_both_signs_missed_is_told_of_both():
    def gev_nll(flows, loc, scale, shape):
        return stats.genextreme.logpdf(flows, shape, loc, scale).sum()

    (finding,) = evaluate(
        lesson_06.lesson.exercises["gev_nll"].key(), {"gev_nll": gev_nll}
    ).findings
    assert set(finding.causes) == {"sign_flipped", "gave_log_likelihood"}
