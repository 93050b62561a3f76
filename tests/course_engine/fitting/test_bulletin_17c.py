"""Bulletin 17C, against PeakFQ 7.5.1 on the bulletin's own examples and fourteen other gauges."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from course_engine.fitting.expected_moments import algorithm
from course_engine.fitting.expected_moments.pearson import partial_moments
from course_lib import DataError, bulletin_17c, fit, load_record, read_annual_maxima

SANDY, OLD = load_record("big_sandy"), {1897: 25_000, 1919: 21_000, 1927: 18_500}


def fitted(inputs):
    floods = [(one, one["flow"]) for one in inputs["peaks"]]
    ranges = [(one, (one["lower"], one["upper"])) for one in inputs["intervals"]]
    return bulletin_17c(
        pd.Series({one["year"]: flow for one, flow in floods if not one["historic"]}),
        {one["year"]: flood for one, flood in floods + ranges if one["historic"]},
        [(one["start"], one["end"], one["lower"], one["upper"]) for one in inputs["thresholds"]],
        inputs["regional_skew"],
        inputs["regional_skew_mse"] or 0.302,
        intervals={one["year"]: flood for one, flood in ranges if not one["historic"]},
    )


@pytest.mark.filterwarnings("ignore::course_lib.errors.FitWarning")
def test_the_21_cases(outside_files):
    files, loose = sorted(outside_files.glob("bulletin-17c/*.json")), []
    for file in files:
        case = json.loads(file.read_bytes())
        model, expected = fitted(case["inputs"]), case["expected"]["computed"]
        table = pd.DataFrame(expected["b17c"]["quantiles"])
        assert model.low_outliers == expected["b17c"]["low_outliers"], file.stem
        assert model.return_level(1 / table["aep"]) == approx(table["flow"], rel=5e-3), file.stem
        limits = np.array(model.interval(1 / table["aep"], level=0.9))
        if limits != approx(table[["lower", "upper"]].to_numpy().T, rel=0.05):
            loose.append(file.stem)
    assert len(files) == 21 and len(loose) <= 1, loose


def test_the_big_sandy_with_its_old_floods():
    model = bulletin_17c(SANDY, OLD, [(1890, 1929, 18_000)], -0.5, 0.3025)
    assert model.return_level(100) == approx(22_959, rel=1e-3)
    assert model.interval(100, level=0.9) == approx((17_903, 32_591), rel=0.02)
    assert model.plotting_positions["exceedance"][1897] == approx(3 / 84 / 4)
    overlapping = bulletin_17c(SANDY, OLD, [(1890, 1973, 18_000)], -0.5, 0.3025)
    assert overlapping.interval(100) == model.interval(100)


def test_a_plain_record_gives_the_ordinary_moments():
    assert bulletin_17c(list(SANDY)).params == approx(fit(SANDY, "lp3").params)


@pytest.mark.parametrize("skew", [-1.2, 0, 0.4])
def test_partial_moments_agree_with_integration(skew):
    expected = [stats.pearson3(skew).expect(lambda z, k=k: z**k, lb=-0.7, ub=1.3) for k in range(7)]
    assert partial_moments(np.array(-0.7), np.array(1.3), skew, 6) == approx(expected)


def test_the_size_of_a_low_outlier_makes_no_difference():
    models = [bulletin_17c(SANDY.mask(SANDY.rank() <= 2, flow)) for flow in (0, 30)]
    assert models[0].low_outliers == 2 and models[0].params == approx(models[1].params)


def test_the_reader_keeps_what_the_bulletin_needs(tmp_path):
    codes = {1950: "7", 1961: "4", 1962: "8"}
    rows = [
        f"{year}-03-01\t{100 + 37 * year % 400}\t{codes.get(year, '')}"
        for year in (1950, *range(1960, 1980))
    ]
    (path := tmp_path / "peaks.rdb").write_text("\n".join(["peak_dt\tpeak_va\tpeak_cd", *rows]))
    peaks = read_annual_maxima(path)
    kept = [peaks.attrs[name] for name in ("historic", "less_than", "greater_than")]
    assert kept == [{1950: 250}, [1961], [1962]] and len(peaks) == 20
    ranges = {1961: (0, peaks[1961]), 1962: (peaks[1962], None)}
    assert (
        bulletin_17c(peaks).params
        == bulletin_17c(pd.Series(peaks.to_dict()), intervals=ranges).params
    )


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"historic": OLD}, "needs a perception threshold"),
        ({"historic": {1935: 9}}, "both a gauged year"),
        ({"historic": OLD, "thresholds": [(1890, 1929, 30_000)]}, "below its own"),
        ({"thresholds": (1890, 1929, 18_000)}, "as a list"),
        ({"thresholds": [(1929, 1890, 18_000)]}, "first to the last"),
        ({"intervals": {1980: (9, 3)}}, "pair"),
        ({"low_outlier_threshold": 16_000}, "known exactly"),
    ],
)
def test_what_cannot_be_fitted_is_refused(arguments, complaint):
    with pytest.raises(DataError, match=complaint):
        bulletin_17c(SANDY, **arguments)


def test_a_fit_that_does_not_converge_says_so(monkeypatch):
    monkeypatch.setattr(algorithm, "MOST_ROUNDS", 3)
    with pytest.raises(DataError, match="did not converge"):
        bulletin_17c(SANDY, OLD, [(1890, 1929, 18_000)])
