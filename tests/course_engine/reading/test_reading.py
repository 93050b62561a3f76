"""`read_annual_maxima`, on real files and on small synthetic ones in every form."""

import contextlib
import datetime
import json
import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

from course_engine.reading import files
from course_lib import DataError, data_path, load_record, read_annual_maxima
from course_lib.records import RECORDS

PEAKS = {1965: 4186.5, 1966: 980.0, 1967: 12067.25, 1968: 0.0}
# One synthetic sheet as LibreOffice saves it, with formulas, an error and a date before 1900.
WORKBOOKS = Path(__file__).parent / "workbooks"


@pytest.fixture
def read(tmp_path):
    def read(content, encoding_used="utf-8", **options):
        path = tmp_path / "river.txt"
        path.write_bytes(content.encode(encoding_used) if isinstance(content, str) else content)
        return read_annual_maxima(path, **options)

    return read


def notes(peaks):
    return " ".join(peaks.attrs["notes"])


def test_every_real_example(outside_files):
    for case in json.loads((outside_files / "expected.json").read_text(encoding="utf-8")):
        peaks = read_annual_maxima(outside_files / case["file"], **case["arguments"])
        found = {
            "n": len(peaks),
            "first_year": peaks.index[0],
            "last_year": peaks.index[-1],
            "max": peaks.max(),
            "max_year": peaks.idxmax(),
            "mean": peaks.mean(),
        }
        assert found == approx(case["expected"], abs=1e-6), case["file"]
        assert peaks.attrs["unit"] == (None if "not stated" in case["unit"] else case["unit"])


@pytest.mark.parametrize("name", RECORDS)
def test_every_bundled_record(name):
    file, column, unit = RECORDS[name]
    peaks = read_annual_maxima(data_path(file), column if file[:3] in ("fox", "ocm") else None)
    assert peaks.to_dict() == load_record(name).to_dict() and peaks.attrs["unit"] == unit


def test_the_bundled_workbook_and_usgs_file():
    with pytest.raises(DataError, match="sheet="):
        read_annual_maxima(data_path("ocmulgee.xlsx"))
    assert list(read_annual_maxima(data_path("ocmulgee.xlsx"), sheet=0)) == list(
        load_record("ocmulgee_macon")
    )
    patuxent = read_annual_maxima(data_path("patuxent_peaks.rdb"))
    assert list(patuxent.index) == list(range(2000, 2020)) and patuxent[2004] == 5790
    assert "regulation or diversion (code 5): every peak" in notes(patuxent)


FORMS = {
    "no header": "1965 4186.5\n1966 980\n1967 12067.25\n1968 0\n",
    "semicolons, decimal commas": "Jahr;HQ [m³/s]\r\n1965;4.186,5\r\n1966;980\r\n1967;12.067,25\r\n1968;0\r\n",
    "quoted thousands": 'YEAR , Peak \n1965,"4,186.5"\n1966, 980 \n1967,"12,067.25"\n1968,0',
    "spaced thousands, old Mac": "Année\tDébit\r1965\t4\u202f186,5\r1966\t980\r1967\t12\u00a0067,25\r1968\t0",
    "title, two-row header, gaps": "Annual floods, 1965-68,,\n,,\n,Water,,Peak flow\n,year,,(cfs)\n"
    ",1965,,4186.5\n,,,\n,1966,,980\n# checked\n,1967,,12067.25\n,1968,,0\n",
    "counter, stage, year ranges": "No.|Year|Peak stage (m)|Discharge\n1|1965-66|3.1|4186.5\n"
    "2|1966/67|2.2|980\n3|1967-1968|5.0|12067.25\n4|1968–69|0.1|0\n",
    "calculations beside and below": "year,flow,rank,log flow,,mean,4308.4\n1965,4186.5,2,3.6,,sd,5470\n"
    "1966,980,3,3.0,,,\n1967,12067.25,1,4.1,,,\n1968,0,4,,,,\nMean,4308.4,,,,,\n",
    "missing codes": "year,q\n1963,-999\n1964,Eqp\n1965,4186.5\n1966,980e\n1967,12067.25\n1968,0\n1969,\n1970,99999",
    "day first": "date,flow\n21/07/1965,4186.5\n01/02/1966,980\n03/04/1967,12067.25\n05/06/1968,0",
    "month first": "date,flow\n7/21/1965,4186.5\n1/2/1966,980\n3/4/1967,12067.25\n5/6/1968,0",
    "spelled dates": "Date Flow\n21 July 1965 4186.5\nFeb 1, 1966 980\n3-Apr-1967 12067.25\n1968-06-05 0",
    "unknown days": "date;flow\n1965-07-00;4186.5\nFeb 1966;980\n1967-00-00;12067.25\n1968;0",
    "year, month, day": "Year,Month,Day,Q\n1965,7,21,4186.5\n1966,2,,980\n1967,4,3,12067.25\n1968,6,5,0",
    "a year column stands": "Water year,Date,Flow\n1965,01/11/1964,4186.5\n1966,01/12/1965,980\n"
    "1967,03/04/1967,12067.25\n1968,05/06/1968,0",
    "side by side": "Year,Flow,Year,Flow\n1965,4186.5,1967,12067.25\n1966,980,1968,0",
    "newest first, flow first": "peak,year\n0,1968\n12067.25,1967\n980,1966\n4186.5,1965",
    "line break in a name": 'Year,"Peak\n(m3/s)"\n1965,4186.5\n1966,980\n1967,12067.25\n1968,0',
    "aligned text": "Water year   Peak flow (cfs)   Gage height\n1965   4,186.5   3.1\n1966   980   2\n"
    "1967   12,067.25   5\n1968   0   0.2",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_annual_table(read, form):
    assert read(FORMS[form]).to_dict() == PEAKS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_each_usual_encoding(read, encoding):
    peaks = read(FORMS["semicolons, decimal commas"], encoding)
    assert peaks.to_dict() == PEAKS and peaks.attrs["unit"] == "m3/s"


def test_what_is_left_out_is_listed(read):
    said = notes(read(FORMS["missing codes"]))
    assert "-999, Eqp, 99999" in said and "1963, 1964, 1969, 1970" in said and "980e" in said
    assert "6 (Mean)" in notes(read(FORMS["calculations beside and below"]))


DAYS = pd.date_range("2000-01-01", "2003-03-31")
FLOWS = pd.Series(10.125, DAYS)
FLOWS[["2000-11-15", "2001-03-01", "2002-07-01"]] = [300.5, 200.25, 100.75]
BY_CALENDAR = {2000: 300.5, 2001: 200.25, 2002: 100.75}


def daily(row, head=""):
    return head + "\n".join(row.format(day=day, flow=flow) for day, flow in FLOWS.items())


EXPORTS = {
    "GRDC": daily(
        "{day:%Y-%m-%d};--:--;{flow:11.3f}",
        "# missing values are indicated by -999.000\n# Catchment area (km²): 1825.95\n"
        "# Unit of measure: m³/s\n# DATA\nYYYY-MM-DD;hh:mm; Value\n",
    ),
    "Bureau of Meteorology": daily(
        "{day:%Y-%m-%d}T00:00:00.000+10:00,{flow},10,603",
        "#Station Long Name,Rainy Creek at Stage Road\n#Station Number,410730\n#Unit,cumec\n"
        "#Rows,1186\n#Timestamp,Value,Quality Code,Interpolation Type\n",
    ),
    "NRFA daily": daily(
        "{day:%Y-%m-%d},{flow:.3f}",
        "file,timestamp,2024-03-05T18:11:35\nstation,id,1999\ndataType,units,m3/s\n"
        "data,first,2000-01-01\ndata,last,2003-03-31\n",
    ),
    "compact dates": daily("{day:%Y%m%d} {flow} 1.5", "date Q(m3/s) stage\n"),
    "two quantities": daily(
        "{day:%d.%m.%Y},Flow,{flow}\n{day:%d.%m.%Y},Level,999", "In cumecs\nDate,Parameter,Value\n"
    ),
}


@pytest.mark.parametrize("export", EXPORTS)
def test_daily_exports_go_through_the_one_reader(read, export):
    peaks = read(EXPORTS[export])
    assert peaks.to_dict() == BY_CALENDAR and peaks.attrs["unit"] == "m3/s"
    assert "instantaneous" in notes(peaks) and "2003 left out" in notes(peaks)


def test_water_years(read):
    text = EXPORTS["NRFA daily"]
    assert read(text, year_start=10).to_dict() == {2001: 300.5, 2002: 100.75}
    assert read(text, year_start=6).to_dict() == {2000: 300.5, 2001: 10.125}
    assert len(read(text, min_coverage=0)) == 4
    usgs = daily(
        "USGS\t01\t{day:%Y-%m-%d}\t{flow}\tA",
        "agency_cd\tsite_no\tdatetime\t1_00060_00003\t1_00060_00003_cd\n5s\t15s\t20d\t14n\t10s\n",
    )
    assert read(usgs, year_start=6).to_dict() == {2001: 300.5, 2002: 100.75}
    rows = [f"{d:%Y-%m-%d},{d.year - (d.month < 10)},{q}" for d, q in FLOWS.items()]
    assert read("\n".join(["date,water year,flow", *rows])).to_dict() == {2000: 300.5, 2001: 100.75}


@pytest.mark.parametrize(
    "row", ["{:%Y-%m-%d %H:%M},{}", "{0:%d/%m/%Y},{0:%H:%M},{1}", "{:%Y-%m-%d %H:%M} {}"]
)
def test_finer_than_daily(read, row):
    times = pd.date_range("2001-01-01", "2001-12-31 23:00", freq="6h")
    peaks = read(
        "\n".join(row.format(time, 500 if i == 777 else i % 9) for i, time in enumerate(times))
    )
    assert peaks.to_dict() == {2001: 500} and "instantaneous" not in notes(peaks)


def test_a_hand_made_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Catchment area", 412])
    sheet = book.create_sheet("Floods")
    sheet["B2"] = "Synthetic creek"
    for row in [[], [None, "Date of", "Level", "Peak"], [None, "flood", "(m)", "(m³/s)"]]:
        sheet.append(row)
    for year, flow in {**PEAKS, 1969: 1.234, 1970: "n/a"}.items():
        sheet.append([None, datetime.date(year, 3, 4), 2.5, flow])
    sheet["G6"], sheet["H6"] = "Average", 4308.4
    book.save(tmp_path / "book.xlsx")
    peaks = read_annual_maxima(tmp_path / "book.xlsx")
    assert peaks.to_dict() == {**PEAKS, 1969: 1.234} and peaks.attrs["unit"] == "m3/s"


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_each_workbook_format_gives_the_same_record(ending):
    peaks = read_annual_maxima(WORKBOOKS / f"creek.{ending}")
    assert peaks.loc[1965:].to_dict() == PEAKS and peaks.attrs["unit"] == "m3/s"
    assert "no flow: 1964" in notes(peaks)
    if ending == "ods":
        assert peaks[1896] == 20_000
    else:
        assert "20000" in notes(peaks) and "before 1900" in notes(peaks)


@pytest.mark.parametrize("when", ["c. 1896", "189?", "196", "", "date unknown", "1896 (hist)"])
@pytest.mark.parametrize("header", ["Year,Flow (cfs)\n", ""])
@pytest.mark.parametrize(("separator", "count"), [(",", 1), (",", 6), ("\t", 1)])
def test_first_rows_without_a_sound_year_are_not_lost_unsaid(read, when, header, separator, count):
    later = {year: 100.5 + year % 7 for year in range(1900, 1930)}
    rows = [f"{when},900.5"] * count + [f"{year},{flow}" for year, flow in later.items()]
    peaks = read((header + "\n".join(rows)).replace(",", separator))
    assert peaks.to_dict() == later and notes(peaks).count("900.5") == count
    assert peaks.attrs["unit"] == ("ft3/s" if header else None)


def test_an_early_gap_in_a_list_without_years_loses_no_flood(read):
    for flows in ("900\nn/a\n130\n150\n170", "NA\n900\n130\n150\n170"):
        peaks = read(f"Peak (cfs)\n{flows}")
        assert list(peaks) == [900, 130, 150, 170] and peaks.attrs["unit"] == "ft3/s"
    assert "line 2 (900)" in notes(read("Peak (cfs)\n900\ngauge lost\n130\n150\n170"))


RDB = (
    "agency_cd\tsite_no\tpeak_dt\tpeak_va\tpeak_cd\tgage_ht\n5s\t15s\t10d\t8s\t33s\t8s\n"
    + "\n".join(
        f"USGS\t99000001\t{row}"
        for row in [
            "1900-03-00\t900\t7,Bd\t9",
            "1949-00-00\t\t\t8",
            "1949-11-02\t120\t6,C\t3",
            "1951-00-00\t0\tBm",
        ]
    )
)
WATSTORE = "N99000001       SYNTHETIC\n" + "\n".join(
    f"399000001       {row}"
    for row in ["190003      9007", "1949", "19491102    1206C", "1951       0.00Bm"]
)
WATER_DATA = json.dumps(
    {
        "features": [
            {
                "properties": {
                    "parameter_code": code,
                    "value": value,
                    "water_year": year,
                    "qualifier": words,
                }
            }
            for code, value, year, words in [
                ("00060", "0", 1951, None),
                ("00065", "8", 1950, None),
                ("00060", None, 1949, None),
                ("00060", "120", 1950, ["REGULATED"]),
                ("00060", "900", 1900, ["DAYUNKNOWN", "HISTORIC"]),
            ]
        ]
    }
)


@pytest.mark.parametrize("text", [RDB, WATSTORE, WATER_DATA], ids=["rdb", "watstore", "json"])
def test_the_three_usgs_peak_formats_agree(read, text):
    peaks = read(text)
    assert peaks.to_dict() == {1950: 120, 1951: 0} and peaks.attrs["unit"] == "ft3/s"
    for words in ("historic peaks", "1900 (900)", "regulation", "no flow: 1949"):
        assert words in notes(peaks)


@pytest.mark.parametrize(("date", "line"), [("1900-03-00", 3), ("1949-11-02", 5)])
def test_a_usgs_peak_without_its_date_is_not_lost_unsaid(read, date, line):
    assert not re.search("Left out.* line", notes(read(RDB)))
    assert re.search(f"Left out.* line {line}", notes(read(RDB.replace(date, ""))))


def test_nrfa_years_start_in_october_and_rejected_ones_are_left_out(read):
    peaks = read(
        "[AM Rejected]\n2002,2003\n[END]\n[AM Values]\n05 Jan 2001, 11.500, 1.2\n"
        "2001-10-01 09:00:00Z, 22.250\n01 Mar 2003, 1.000\n01 Mar 2004, 2.000\n[END]\n"
    )
    assert peaks.to_dict() == {2000: 11.5, 2001: 22.25} and "NRFA: 2002, 2003" in notes(peaks)


@pytest.mark.parametrize(
    ("text", "complaint", "setting", "result"),
    [
        (
            "year,a_cfs,b_cfs\n2001,1,2\n2002,3,4",
            "'a_cfs', 'b_cfs'.*column=",
            {"column": "B"},
            [2, 4],
        ),
        ("2001 10.5 20\n2002 30 40", "column=1", {"column": 2}, [20, 40]),
        ("year,peak,mean flow\n2001,9,2\n2002,8,3", "column=", {"column": "peak"}, [9, 8]),
        (
            "year,stage\n2001,1.5\n2002,2",
            "No column looks like a flow",
            {"column": "stage"},
            [1.5, 2],
        ),
        ("date,q\n01/02/2001,5\n03/04/2002,6", "day_first=", {"day_first": True}, [5, 6]),
        ("year;q_cfs\n2001;9.100\n2002;2.060", "decimal=", {"decimal": ","}, [9100, 2060]),
        ("year;q\n2001;1.234\n2002;5.678", "decimal=", {"decimal": ","}, [1234, 5678]),
        ("year\tq\n2001\t1,234\n2002\t5,678", "decimal=", {"decimal": ","}, [1.234, 5.678]),
        ("year,q\n2001,5\n2001,7\n2002,6", "2001.*duplicates=", {"duplicates": "max"}, [7, 6]),
        ("date,q\n2001-01-20,5\n2001-11-20,6", "year_start", {"year_start": 10}, [5, 6]),
        (
            "station,year,q\nA,2001,1\nA,2002,2\nB,2003,3\nB,2004,4",
            "where=",
            {"where": {"station": "B"}},
            [3, 4],
        ),
    ],
)
def test_it_never_guesses_and_names_the_argument_that_settles_it(
    read, text, complaint, setting, result
):
    with pytest.raises(DataError, match=complaint):
        read(text)
    assert list(read(text, **setting)) == result


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        ("", "empty"),
        ("Dear colleague,\nno data this year.", "No table"),
        ("year,flow\n", "No table"),
        ("<!DOCTYPE html><html>404</html>", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "neither text nor"),
        (b"PK\x03\x04 broken", "not a workbook"),
        ('{"features": [', "not whole JSON"),
        ("year,flow\n2001,5\n2OO2,6\n2003,7\n2004,7\n2005,1", "Line 3"),
        ("year,flow\n2001,5\n,6\n2003,7", "Line 3"),
        ("year,flow\n2001,5\n2002,6O0\n2003,7\n2004,1", "Line 3.*not a number"),
        ("year,flow\n2001,9,100\n2002,980", "Line 2 has more cells"),
        ("year;flow\n2001;1,5\n2002;2.5", "mix decimal marks"),
        ("year flow stage\n2001 50 1.5\n2002 2.5\n2003 70 2", "Line 3 lacks a value"),
        ("date,flow\n13/01/2001,5\n01/13/2002,6", "dates are mixed"),
        ("date,flow\n2001-02-30,5\n2002-01-01,6", "Line 2.*does not exist"),
        ("year,flow\n2001,-5\n2002,6", "negative"),
        ("year,Jan,Feb,Mar\n2001,5,6,7\n2002,8,9,3", "No year has flows"),
        (daily("{day:%Y-%m-%d},{flow}") + "\n2001-01-01,77", "2001-01-01 appears twice"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_cannot_be_read_is_refused_with_the_cause(read, content, complaint):
    with pytest.raises(DataError, match=f"river.txt: .*{complaint}"):
        read(content)


def test_a_huge_or_absent_file_is_refused_unread(read, tmp_path, monkeypatch):
    with pytest.raises(DataError, match="no such file"):
        read_annual_maxima(tmp_path / "absent.csv")
    monkeypatch.setattr(files, "LARGEST_MEGABYTES", 1)
    monkeypatch.setattr("pathlib.Path.read_bytes", None)
    with pytest.raises(DataError, match="limit is 1 MB"):
        read(b"1" * 2**21)


@pytest.mark.parametrize("form", FORMS)
def test_a_slip_in_one_year_loses_no_flood_unsaid(read, form):
    text = FORMS[form]
    for year in re.finditer(r"196[5-8](?!-68)", text):
        for slip in ("", "19x5", "c.1890", "lost"):
            with contextlib.suppress(DataError):
                peaks = read(text[: year.start()] + slip + text[year.end() :])
                is_whole = set(PEAKS.values()) <= set(peaks)
                assert is_whole or re.search("Left out.* line", notes(peaks)), (year[0], slip)


def test_damaged_files_give_a_record_or_a_data_error_and_nothing_else(read):
    rng, outcomes = np.random.default_rng(0), set()
    for text in [*FORMS.values(), RDB, WATSTORE, WATER_DATA] * 12:
        letters = list(text)
        for place in rng.integers(len(letters), size=3):
            letters[place] = rng.choice(list(',;\t\n "-.9x#') + [""])
        try:
            peaks = read("".join(letters))
        except DataError:
            outcomes.add("refused")
        else:
            outcomes.add("read")
            assert np.isfinite(peaks).all() and peaks.index.is_unique and peaks.min() >= 0
    assert outcomes == {"read", "refused"}
