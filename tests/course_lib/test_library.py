"""Records, water years, plotting positions, frequency factors and figures."""

import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import course_lib
from course_lib import (
    DataError,
    annual_maxima,
    data_path,
    fit,
    frequency_factor,
    load_record,
    plotting_positions,
    reduced_variate,
    water_year,
)
from course_lib.records import DATA_FOLDER, RECORDS


@pytest.mark.parametrize(
    "statement", ["import course_lib", "from course_lib import DataError, check, data_path"]
)
def test_importing_loads_no_plotting_or_statistics_package(statement):
    heavy = {"matplotlib", "scipy", "statsmodels", "pandas", "nbgrader", "autograde_tests"}
    code = f"{statement}; import sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "course_lib" in loaded and not heavy & set(loaded)


def test_every_public_name_is_documented_in_the_code():
    assert all(getattr(course_lib, name).__doc__ for name in course_lib.__all__)


def test_every_file_is_credited_and_every_record_loads():
    readme = data_path("README.md").read_text(encoding="utf-8")
    files = [path.name for path in DATA_FOLDER.iterdir() if path.name != "README.md"]
    assert [name for name in files if f"`{name}`" not in readme] == []
    assert all(load_record(name).gt(0).all() for name in RECORDS)
    with pytest.raises(DataError, match="big_sandy.csv"):
        data_path("bigsandy.csv")


def test_the_five_year_table_of_tu_delft_hydrology():
    table = plotting_positions(load_record("five_years"))
    assert list(table.index) == [1982, 1986, 1985, 1984, 1983]
    printed = [
        [211, 1, 0.167, 0.833, 1.702, 6.0],
        [165, 2, 0.333, 0.667, 0.903, 3.0],
        [122, 3, 0.500, 0.500, 0.367, 2.0],
        [99, 4, 0.667, 0.333, -0.094, 1.5],
        [64, 5, 0.833, 0.167, -0.583, 1.2],
    ]
    assert table.to_numpy() == approx(np.array(printed), abs=5e-4)
    assert reduced_variate(55.1) == approx(4.000, abs=5e-4)


@pytest.mark.parametrize(("formula", "a"), [("gringorten", 0.44), ("cunnane", 0.4), ("hazen", 0.5)])
def test_plotting_positions_agree_with_scipy(formula, a):
    peaks = load_record("big_sandy")
    expected = np.sort(stats.mstats.plotting_positions(peaks, a, a))
    assert plotting_positions(peaks, formula, ties="first")["exceedance"].values == approx(expected)


def test_tied_floods_share_their_rank():
    assert list(plotting_positions(load_record("big_sandy"))["rank"][[1946, 1972]]) == [3.5, 3.5]


def test_frequency_factors_give_the_distributions_quantiles():
    periods = np.array([1.5, 10, 2000])
    for name, frozen in {"gumbel": stats.gumbel_r(), "lognormal": stats.lognorm(0.5)}.items():
        cv = frozen.std() / frozen.mean() if name == "lognormal" else None
        floods = frozen.mean() + frequency_factor(periods, name, cv=cv) * frozen.std()
        assert floods == approx(frozen.isf(1 / periods))
    assert frequency_factor(100, "normal") == approx(2.326348)
    with pytest.raises(DataError, match="needs cv"):
        frequency_factor(100, "lognormal")


@pytest.mark.parametrize(
    ("start", "years"),
    [(1, [2009, 2009, 2009, 2009]), (6, [2008, 2009, 2009, 2009]), (10, [2009, 2009, 2009, 2010])],
)
def test_a_water_year_is_named_after_the_year_that_holds_most_of_it(start, years):
    dates = pd.to_datetime(["2009-05-31", "2009-06-01", "2009-09-30", "2009-10-01"])
    assert list(water_year(dates, start)) == years


def test_annual_maxima_leave_out_incomplete_years_and_say_so():
    daily = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
    flows = daily["strasburg_cfs"].drop(daily.loc["2011-10-01":"2012-09-30"].index)
    maxima = annual_maxima(flows)
    assert list(maxima.index) == [2009, 2010, 2011, 2013, 2014, 2015, 2016, 2017]
    assert maxima[2011] == flows["2010-10-01":"2011-09-30"].max()
    assert [note[:4] for note in maxima.attrs["notes"]] == ["2008", "2012", "2018"]
    assert len(annual_maxima(flows, min_coverage=0)) == 10


def test_coverage_counts_days_not_readings():
    hourly = pd.Series(1.0, pd.date_range("2001-01-01", "2001-02-01", freq="h"))
    with pytest.raises(DataError, match="No year has flows"):
        annual_maxima(hourly, year_start=1)
    with pytest.raises(DataError, match="indexed by date"):
        annual_maxima(hourly.reset_index(drop=True))


def test_gumbel_paper_puts_each_period_at_its_reduced_variate():
    (top,) = course_lib.gumbel_paper().child_axes
    periods = np.array([float(label.get_text()) for label in top.get_xticklabels()])
    assert top.get_xticks() == approx(stats.gumbel_r.isf(1 / periods))


def test_diagnostics_plot_the_model_against_the_record_without_latex():
    peaks = load_record("big_sandy")
    model = fit(peaks, "gev")
    with plt.rc_context():
        course_lib.use_style()
        assert not plt.rcParams["text.usetex"]
        figure = course_lib.gev_diagnostics(model)
        figure.canvas.draw()
    pp, qq, _, levels = figure.axes
    assert pp.lines[0].get_ydata() == approx(model.cdf(np.sort(peaks)))
    assert qq.lines[0].get_xdata()[-1] == approx(model.return_level(45))
    assert "ft³/s" in levels.get_ylabel()
