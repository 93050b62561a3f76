"""Regional analysis, against Hosking's lmomRFA 3.8."""

import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from course_lib import (
    DataError,
    discordancy,
    fit,
    growth_factor,
    index_flood_from_area,
    load_record,
    load_region,
    regional_tests,
    site_l_moments,
)

REGIONS = [
    "appalachia",
    "appalachia_cluster_5",
    "appalachia_cluster_6",
    "north_cascades",
    "usgs_ten_gauges",
]


@pytest.mark.filterwarnings("ignore::course_lib.errors.FitWarning")
@pytest.mark.parametrize("name", REGIONS)
def test_each_region_matches(name, outside_files):
    case = json.loads((outside_files / "regional" / f"{name}.json").read_bytes())
    names = {"t": "l_cv", "t_3": "t3", "t_4": "t4", "mean": "l1", "l_1": "l1"}
    sites, expected = (
        pd.DataFrame(case["inputs"]["sites"]).rename(columns=names),
        case["expected"]["computed"],
    )
    found = discordancy(sites)
    assert list(found) == approx(expected["discordancy"], rel=1e-4)
    assert found.attrs["critical"] == approx(expected["discordancy_critical"], abs=1e-3)
    periods = 1 / (1 - np.array(expected["nonexceedance"]))
    for family, growth in expected["growth"].items():
        assert growth_factor(sites, periods, family) == approx(growth["curve"], rel=2e-4, abs=1e-4)
    spread = expected["sd_between_runs_of_500"]
    misses = regional_tests(sites, 2000) - [*expected["H"], *expected["Z"].values()]
    assert (misses.abs() / 2 < [*spread["H"], *spread["Z"].values()]).all(), misses
    if line := case["expected"].get("regression"):
        at_100 = index_flood_from_area(100, sites["area"], sites["l1"])
        assert at_100 == approx(tuple(line["at_100_sq_mi_90pc"].values()), rel=1e-4)


def test_the_ten_real_gauges_are_no_region():
    sites = site_l_moments(load_region("usgs"))
    assert regional_tests(sites)["H1"] == approx(12.9, abs=2)
    assert discordancy(sites).sum() == approx(10)


def test_a_region_of_one_site_is_its_own_fit():
    sandy = load_record("big_sandy")
    pooled = sandy.mean() * growth_factor(site_l_moments({"sandy": sandy}), 100)
    assert pooled == approx(fit(sandy, "gev", "lmoments").return_level(100))


def test_bad_input_is_named():
    with pytest.raises(DataError, match="Site b"):
        site_l_moments({"a": [1, 2, 3, 5], "b": [1, 2]})
    with pytest.raises(DataError, match="site_l_moments"):
        regional_tests(load_region("west"))
    with pytest.raises(DataError, match="at least 5 sites"):
        discordancy(site_l_moments(load_region("west")).head(4))
