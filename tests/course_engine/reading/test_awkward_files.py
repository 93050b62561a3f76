"""Layouts that people really use, and advice that is safe to follow to the end."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from course_lib import DataError, read_annual_maxima

FOLDER = Path(__file__).parent / "awkward_files"
CASES = {case["file"]: case for case in json.loads((FOLDER / "expected.json").read_bytes())}
del CASES["peaks_over_threshold.PT"]


def following_advice(path, **arguments):
    """As a trusting user would. A message that gives no value to try ends the attempt."""
    for _ in range(5):
        try:
            return read_annual_maxima(path, **arguments)
        except DataError as error:
            tried = {a.name: 0.02 if a.name == "min_coverage" else a.value for a in error.arguments}
            advice = [(name, value) for name, value in tried.items() if value not in (None, ...)]
            if not advice:
                raise
            arguments |= advice[:1]
    raise AssertionError("The advice goes round in a circle.")


def assert_is_right(peaks, case):
    assert (len(peaks), peaks.max()) == (case["n"], case["max"])
    assert peaks.mean() == pytest.approx(case["mean"], abs=1e-4)
    if case["first_year"]:
        assert (peaks.index.min(), peaks.index.max()) == (case["first_year"], case["last_year"])


@pytest.mark.parametrize("name", CASES)
def test_each_layout_is_read(name):
    peaks = read_annual_maxima(FOLDER / name, **CASES[name]["arguments"])
    assert_is_right(peaks, CASES[name])
    assert peaks.attrs["unit"] == "m3/s" or CASES[name].get("also_expected") != "unit m3/s"
    assert ("not_floods" in peaks.attrs) == (name in ("monthly_means.csv", "year_by_month.csv"))


@pytest.mark.parametrize("name", CASES)
def test_following_the_advice_gives_the_right_series(name):
    assert_is_right(following_advice(FOLDER / name), CASES[name])


def saved(tmp_path, text):
    (path := tmp_path / "gauge.csv").write_text(text, encoding="utf-8")
    return path


def test_peaks_over_a_threshold_point_to_the_annual_file():
    with pytest.raises(DataError, match=r"\.AM file"):
        read_annual_maxima(FOLDER / "peaks_over_threshold.PT")


def test_a_short_daily_record_fails_the_coverage_rule_without_a_header_too():
    with pytest.raises(DataError, match="No year has flows on 90%"):
        read_annual_maxima(FOLDER / "year_month_day_no_header.dat")


DAYS = pd.date_range("2001-01-01", "2004-03-31")
DAILY = pd.Series(np.random.default_rng(0).lognormal(3, 1, len(DAYS)).round(1), DAYS)
MAXIMA = DAILY.groupby(DAYS.year).max().drop(2004).to_dict()


def hidroweb():
    days = ";".join(f"Vazao{day:02}" for day in range(1, 32))
    lines = [
        "Sistema de Informações",
        "",
        f"EstacaoCodigo;NivelConsistencia;Data;Maxima;Media;{days}",
    ]
    for start, month in DAILY.groupby(pd.Grouper(freq="MS")):
        for level, flows in ((1, month * 2), (2, month)):
            numbers = [flows.max(), round(flows.mean(), 1), *flows, *[""] * (31 - len(flows))]
            lines.append(
                f"58000;{level};{start:%d/%m/%Y};" + ";".join(map(str, numbers)).replace(".", ",")
            )
    return "\n".join(lines)


def wide(rows, across):
    parts = {"Year": DAYS.year, "Month": DAYS.month, "Day": DAYS.day, "Name": DAYS.strftime("%b")}
    table = pd.DataFrame(parts).assign(flow=DAILY.to_numpy())
    return table.pivot_table("flow", rows, across, sort=False).to_csv()


@pytest.mark.parametrize(
    "text",
    [hidroweb(), wide(["Year", "Month"], "Day"), wide(["Year", "Day"], "Name")],
    ids=range(3),
)
def test_daily_flows_in_a_grid(tmp_path, text):
    peaks = read_annual_maxima(saved(tmp_path, text))
    assert peaks.to_dict() == MAXIMA
    assert "daily means" in " ".join(peaks.attrs["notes"])


def test_monthly_maxima_are_floods(tmp_path):
    text = (
        DAILY.resample("MS")
        .max()
        .to_csv(header=["Maxima"], index_label="Data", date_format="%d/%m/%Y")
    )
    peaks = read_annual_maxima(saved(tmp_path, text))
    assert peaks.to_dict() == MAXIMA and "not_floods" not in peaks.attrs


def test_a_year_by_month_table_of_water_years_keeps_its_rows(tmp_path):
    months = "Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep"
    rows = [f"{year},{year - 1900}," + ",".join(["5"] * 11) for year in (1991, 1992, 1993)]
    peaks = read_annual_maxima(saved(tmp_path, "\n".join([f"Water year,{months}", *rows])))
    assert peaks.to_dict() == {1991: 91, 1992: 92, 1993: 93}


@pytest.mark.parametrize(
    "text",
    [
        "".join(
            f"{year}," + ",".join(f"{m * 7.5 + year % 7}" for m in range(12)) + "\n"
            for year in range(1990, 2000)
        ),
        "year,flow\n" + "".join(f"{day.year},{flow}\n" for day, flow in DAILY.items()),
        "date,flow\n"
        + "".join(f"{day:%F},{flow}\n{day:%F},{flow + 9}\n" for day, flow in DAILY.items()),
    ],
    ids=["twelve unnamed columns", "days without dates", "two gauges without a key"],
)
def test_no_argument_is_advised_where_none_is_safe(tmp_path, text):
    with pytest.raises(DataError):
        following_advice(saved(tmp_path, text))


def test_time_column_picks_among_dates(tmp_path):
    rows = "".join(f"{year + 3}-01-09,{year}-06-15,{year - 1900}\n" for year in range(1990, 1996))
    path = saved(tmp_path, "Approved,Measured,Flow\n" + rows)
    assert "time_column" in read_annual_maxima(path).attrs["notes"][0]
    assert read_annual_maxima(path, time_column="Measured")[1990] == 90


def test_an_nrfa_peak_before_nine_on_the_first_of_october(tmp_path):
    text = (
        "[AM Values]\n1990-02-03 10:00:00Z,5.5,1\n1991-10-01 03:00:00Z,7.5,1\n1992-01-05 "
        "09:00:00Z,6.5,1\n[END]"
    )
    assert read_annual_maxima(saved(tmp_path, text)).to_dict() == {1989: 5.5, 1990: 7.5, 1991: 6.5}


def test_a_watstore_peak_with_a_minus_sign_is_bypassed(tmp_path):
    cards = [f"3{'01234567':15}{1990 + k}0301{flow:7}" for k, flow in enumerate([500, -900, 700])]
    peaks = read_annual_maxima(saved(tmp_path, "\n".join([f"N{'01234567':15}TEST CREEK", *cards])))
    assert peaks.to_dict() == {1990: 500, 1992: 700} and peaks.attrs["station"] == "TEST CREEK"


def test_a_loggers_long_file_keeps_its_columns_and_its_gauges_apart(tmp_path):
    times = pd.date_range("2001-01-01", "2002-12-31 23:00", freq="h").strftime("%Y-%m-%d %H:%M")
    flows = np.random.default_rng(0).lognormal(3, 1, len(times)).round(1)
    rows = [
        f"{k},{time},{flow * k}\n" for k in (1, 2) for time, flow in zip(times, flows, strict=True)
    ]
    path = saved(tmp_path, "number,when,q\n" + "".join(rows))
    assert following_advice(path, column=2).tolist() == [flows[:8760].max(), flows[8760:].max()]
