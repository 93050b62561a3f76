"""Lesson 05's reference answers, against the table of 17 return periods and Jondhra's floods."""

import numpy as np
import pandas as pd
import pytest

from autograde_tests import lesson_05
from autograde_tests.lesson_05 import reference as reference_05
from course_engine.checking.key_files import exercise_key
from course_lib import annual_maxima, fit, load_record
from course_lib.checks import evaluate

# For a mean of 176.322667 and s = 85.783134 m³/s. The flows use K rounded to three places.
SEVENTEEN_PERIODS = pd.DataFrame(
    [
        (2, -0.164, 162.3),
        (5, 0.719, 238.0),
        (10, 1.305, 288.3),
        (15, 1.635, 316.6),
        (20, 1.866, 336.4),
        (25, 2.044, 351.7),
        (30, 2.189, 364.1),
        (50, 2.592, 398.7),
        (75, 2.911, 426.0),
        (100, 3.137, 445.4),
        (150, 3.454, 472.6),
        (200, 3.679, 491.9),
        (250, 3.853, 506.8),
        (500, 4.395, 553.3),
        (750, 4.711, 580.4),
        (1000, 4.936, 599.7),
        (2000, 5.476, 646.1),
    ],
    columns=["return_period", "K", "flow"],
).set_index("return_period")


def declared(exercise):
    return {part.name: part.right for part in lesson_05.lesson.exercises[exercise].parts}


def verdict(exercise, **answers):
    return evaluate(exercise_key(f"05/{exercise}"), answers)


def test_seventeen_factors_and_flows():
    table = declared("design_table")["design_table"]
    assert table.index.tolist() == SEVENTEEN_PERIODS.index.tolist()
    assert table["K"].round(3).tolist() == SEVENTEEN_PERIODS["K"].tolist()
    from_rounded = reference_05.design_table(table["K"].round(3))
    assert from_rounded["flow"].round(1).tolist() == SEVENTEEN_PERIODS["flow"].tolist()
    np.testing.assert_allclose(table["flow"], SEVENTEEN_PERIODS["flow"], rtol=0, atol=0.1)
    assert table["flow"][[2, 10, 250]].tolist() == pytest.approx([162.23, 288.23, 506.88], abs=0.01)


def test_seventeen_periods_pass_with_k_rounded():
    assert verdict("design_table", design_table=SEVENTEEN_PERIODS).status == "correct"


@pytest.mark.parametrize("euler", [0.5772, np.euler_gamma])
@pytest.mark.parametrize("spread", [1.2825, np.pi / np.sqrt(6)])
def test_seventeen_periods_pass_with_k_unrounded(euler, spread):
    periods = SEVENTEEN_PERIODS.index.to_numpy()
    factors = -(euler + np.log(np.log(periods / (periods - 1)))) / spread
    table = pd.DataFrame({"K": factors, "flow": 176.322667 + factors * 85.783134}, index=periods)
    assert verdict("design_table", design_table=table).status == "correct"


def test_gumbel_period_undoes_the_table():
    table = declared("design_table")["design_table"]
    periods = reference_05.gumbel_period(table["flow"], reference_05.MEAN, reference_05.SD)
    np.testing.assert_allclose(periods, table.index)


def test_jondhra_ten_year_floods():
    floods = {"jondhra_lognormal": 8171.37, "jondhra_gumbel": 8236.97}
    assert declared("jondhra") == pytest.approx(floods, abs=0.005)
    rounded_constants = reference_05.at_jondhra(
        lambda period, cv: (-np.log(-np.log(1 - 1 / period)) - 0.5772) / 1.2825
    )
    assert rounded_constants == pytest.approx(8237.13, abs=0.005)


@pytest.mark.parametrize("gumbel", [8237.13, 8236.97], ids=["rounded", "exact"])
def test_jondhra_passes_with_either_constants(gumbel):
    assert verdict("jondhra", jondhra_lognormal=8171.37, jondhra_gumbel=gumbel).status == "correct"


def test_jondhra_floods_are_not_taken_for_each_other():
    assert verdict("jondhra", jondhra_lognormal=8236.97, jondhra_gumbel=8171.37).fraction == 0


def test_jondhra_statistics_come_from_the_daily_flows(outside_files):
    daily = pd.read_csv(outside_files / "jondhra_daily_1980-2019.csv")
    flows = daily["Flow in cumecs"].set_axis(pd.to_datetime(daily["Dates"], format="%d-%m-%Y"))
    peaks = annual_maxima(flows, year_start=6, min_coverage=0)
    assert peaks.index.tolist() == list(range(1980, 2020))
    assert len(peaks) == reference_05.JONDHRA_N
    assert peaks.mean() == pytest.approx(reference_05.JONDHRA_MEAN, abs=1e-6)
    assert peaks.std(ddof=0) == pytest.approx(reference_05.JONDHRA_SD, abs=1e-6)
    assert peaks.std(ddof=0) / peaks.mean() == pytest.approx(0.496631, abs=1e-6)


def test_both_lognormal_routes_agree_with_fit():
    peaks = load_record("big_sandy")
    by_factor = peaks.mean() + peaks.std() * reference_05.lognormal_factor(
        100, peaks.std() / peaks.mean()
    )
    by_logarithms = reference_05.log_moments_flood(peaks.to_numpy(), 100)
    assert by_factor == pytest.approx(fit(peaks, "lognormal").return_level(100))
    assert by_logarithms == pytest.approx(fit(peaks, "lognormal", "log_moments").return_level(100))
