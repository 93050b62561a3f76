"""Log-Pearson III, against the worked examples of US Bulletins 17B and 17C."""

import json

import numpy as np
import pytest
from known_values import LP3_SKEWS_AND_FLOODS
from pytest import approx

from course_engine.fitting.bulletin import outlier_factor, station_moments, synthetic_moments
from course_lib import (
    DataError,
    bulletin_17b,
    bulletin_limits,
    fit,
    frequency_factor,
    grubbs_beck,
    load_record,
    skew_mse,
    weighted_skew,
)


@pytest.fixture
def example(outside_files):
    published = json.loads((outside_files / "published.json").read_text(encoding="utf-8"))
    return lambda river: next(case for name, case in published.items() if river in name)


def three_figures(values):
    return [float(f"{value:.3g}") for value in np.atleast_1d(values)]


def moments(peaks):
    return list(fit(peaks, "lp3").params.values())


@pytest.mark.parametrize(("river", "skew", "flood"), LP3_SKEWS_AND_FLOODS)
def test_the_course_records(river, skew, flood):
    model = fit(load_record(river), "lp3")
    assert model.params["skew"] == approx(skew, abs=5e-5)
    assert model.return_level(100) == approx(flood, rel=5e-5)


def test_exact_pearson_factors():
    factors = [frequency_factor(100, "pearson3", skew=skew) for skew in (-1, 0, 0.5, 1, 2)]
    assert factors == approx([1.5884, 2.3263, 2.6857, 3.0226, 3.6052], abs=5e-5)


def test_17c_appendix_10_moose_river(example):
    case = example("Moose")
    peaks, periods = case["peaks_cfs"], 1 / np.array(case["aep"])
    mean, std, skew = moments(peaks)
    assert [round(mean, 4), round(std, 4), round(skew, 3)] == case["moments"]
    assert round(skew_mse(skew, len(peaks)), 3) == case["station_skew_mse"]
    weighted = bulletin_17b(peaks, case["regional_skew"], case["regional_skew_mse"])
    assert round(weighted.params["skew"], 3) == case["weighted_skew"]
    assert sum(peak < grubbs_beck(peaks)[0] for peak in peaks) == case["low_outliers"]
    assert list(fit(peaks, "lp3").return_level(periods).round()) == case["quantiles_table_10_5"]


def test_17b_example_1_fishkill_creek(example):
    case = example("Fishkill")
    peaks, periods = case["peaks_cfs"], 1 / np.array(case["aep"])
    mean, std, skew = moments(peaks)
    assert [round(mean, 4), round(std, 4), round(skew, 2)] == case["moments"]
    assert round(outlier_factor(len(peaks)), 3) == case["K_N"]
    assert np.round(grubbs_beck(peaks)).tolist() == [case["low_threshold"], case["high_threshold"]]
    assert round(skew_mse(skew, len(peaks)), 3) == case["station_skew_mse"]
    regional = case["regional_skew"], case["regional_skew_mse"]
    assert round(weighted_skew(round(skew, 2), len(peaks), *regional), 4) == case["weighted_skew"]
    model = bulletin_17b(peaks, *regional, round_skew=True)
    assert model.params["skew"] == case["skew_used"]
    assert frequency_factor(periods, "pearson3", skew=0.7).round(5).tolist() == case["K"]
    assert three_figures(model.return_level(periods)) == case["quantiles"]
    low, high = bulletin_limits(model, periods)
    assert (three_figures(low), three_figures(high)) == (case["lower_05"], case["upper_05"])


def test_17b_example_4_orestimba_creek(example):
    case = example("Orestimba")
    peaks, periods = np.array(case["peaks_cfs"]), 1 / np.array(case["aep"])
    mean, std, skew = moments(peaks[peaks > 0])
    assert [round(mean, 4), round(std, 4), round(skew, 3)] == case["moments_nonzero"]
    low, _ = grubbs_beck(peaks[peaks > 0])
    assert round(low, 1) == case["low_threshold"]
    assert np.round(moments(peaks[peaks > low]), 4).tolist() == case["moments_without_1955"]

    # The bulletin reads three floods off a drawn curve, to three or four figures. These are the
    # readings that its synthetic statistics imply; from them on, every printed digit follows.
    readings = (1060, 6000, 17_940)
    assert synthetic_moments(*readings, round_skew=True)[0].round(4).tolist() == case["synthetic"]
    mean, std, skew = case["synthetic"]
    weighted = weighted_skew(round(skew, 3), peaks.size, case["regional_skew"])
    assert round(weighted, 4) == case["weighted_skew"]
    floods = 10 ** (mean + std * frequency_factor(periods, "pearson3", skew=case["skew_used"]))
    assert three_figures(floods) == case["quantiles"]

    # With the curve computed instead of drawn, the skew differs by 0.007. That tips the weighted
    # skew over -0.45, so that it rounds to -0.5 and not to the printed -0.4.
    computed = station_moments(peaks[None, :].astype(float), round_skew=True)[0]
    assert computed[:2] == approx(case["synthetic"][:2], abs=4e-4)
    assert computed[2] == approx(case["synthetic"][2], abs=8e-3)
    model = bulletin_17b(peaks, case["regional_skew"])
    assert model.return_level(100) == approx(case["quantiles"][6], rel=0.04)
    assert len(model.notes) == 2


def test_zeros_lower_the_curve_as_their_share_says():
    peaks = load_record("big_sandy").tolist()
    model = bulletin_17b(peaks + [0] * 11)
    assert model.notes == ("Years without flow, adjusted for: 11.",)
    assert model.return_level([2, 100]) == approx(fit(peaks, "lp3").return_level([1.6, 80]))
    low, high = model.interval(100)
    assert low < model.return_level(100) < high
    assert bulletin_17b(peaks).params == approx(fit(peaks, "lp3").params)


def test_what_the_bulletin_cannot_handle_is_refused():
    peaks = load_record("big_sandy").tolist()
    for flows, cause in [
        (peaks + [0] * 20, "at most 25%"),
        (peaks[:5], "too short"),
        ([-1, *peaks], "negative"),
    ]:
        with pytest.raises(DataError, match=cause):
            bulletin_17b(flows)
    for refuses in (grubbs_beck, lambda flows: fit(flows, "lp3")):
        with pytest.raises(DataError, match="zero or negative.*bulletin_17b"):
            refuses([0, *peaks])
