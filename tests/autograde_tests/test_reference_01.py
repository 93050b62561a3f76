"""Lesson 01's reference code against known values, and its practice files against their notes."""

import numpy as np
import pandas as pd
import pytest

from autograde_tests.lesson_01 import (
    MONSOON,
    complete_maxima,
    flood_statistics,
    sample_skew,
    year_labels,
)
from course_lib import annual_maxima, data_path, load_record, water_year


def test_jondhra_june_to_may_maxima(outside_files):
    daily = pd.read_csv(
        outside_files / "jondhra_daily_1980-2019.csv", index_col=0, parse_dates=True, dayfirst=True
    )
    maxima = complete_maxima(daily["Flow in cumecs"], 6, 1)
    assert list(maxima.index) == list(range(1980, 2020))
    expected = [4998.527176, 2482.422654, 0.496631]
    assert flood_statistics(maxima.to_numpy(), ddof=0) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("record", "mean", "skew_of_log10"),
    [
        ("big_sandy", 5855.0, -0.1874),
        ("ocmulgee_macon", 36277.5, -0.7061),
        ("north_saskatchewan", 51495.2, 0.7107),
    ],
)
def test_mean_and_skew_of_the_course_records(record, mean, skew_of_log10):
    peaks = load_record(record).to_numpy()
    assert flood_statistics(peaks)[0] == pytest.approx(mean, abs=0.05)
    assert sample_skew(np.log10(peaks)) == pytest.approx(skew_of_log10, abs=5e-5)


@pytest.mark.parametrize(("sheet", "notes"), [("Macon", 2), ("Hawkinsville", 3)])
def test_the_workbook_is_a_copy_of_the_ocmulgee_record(sheet, notes):
    table = pd.read_excel(
        data_path("ocmulgee.xlsx"), sheet, engine="openpyxl", skiprows=notes, index_col="year"
    )
    assert table["peak_cfs"].to_dict() == load_record(f"ocmulgee_{sheet.lower()}").to_dict()


def test_the_monsoon_gap_costs_one_year_here_and_in_course_lib():
    maxima = complete_maxima(MONSOON, 6, 330)
    assert list(maxima.index) == [2011, 2012, 2013, 2015, 2016]
    assert maxima.to_dict() == annual_maxima(MONSOON, year_start=6).to_dict()


@pytest.mark.parametrize("month", range(1, 13))
def test_water_years_are_named_as_in_course_lib(month):
    assert list(year_labels(MONSOON, month)) == list(water_year(MONSOON.index, month))
