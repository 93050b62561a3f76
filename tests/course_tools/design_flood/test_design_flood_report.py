"""`floodcourse analyze`, and the conclusions that it draws."""

import html
import re

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from pytest import approx

from course_lib import DataError, data_path, load_record, read_annual_maxima
from course_tools.cli import main
from course_tools.design_flood import design_flood_report
from course_tools.design_flood.conclusions import (
    cautions,
    conclusions,
    headline,
    model_warnings,
    record_warnings,
)
from course_tools.design_flood.study import study_of

BIG_SANDY = load_record("big_sandy")


def said_of(peaks):
    study = study_of(peaks)
    return " ".join(
        [
            headline(study),
            *cautions(study),
            *conclusions(study),
            *record_warnings(study),
            *model_warnings(study),
        ]
    )


def test_the_big_sandys_report(tmp_path):
    source = tmp_path / "river.csv"
    source.write_bytes(data_path("big_sandy.csv").read_bytes())
    assert (
        main(["analyze", str(source), "-o", str(tmp_path / "river.html"), "--title", "<b>$x"]) == 0
    )
    assert source.read_bytes() == data_path("big_sandy.csv").read_bytes()
    page = (tmp_path / "river.html").read_text(encoding="utf-8")
    assert len(set(re.findall(r'src="(data:image/png[^"]+)', page))) == page.count("src=") == 9
    assert "href=" not in page and "<script" not in page and "&lt;b&gt;$x" in page
    assert "about 19,200 ft³/s by the GEV" in html.unescape(page)
    table = pd.read_csv(tmp_path / "river_design_floods.csv")
    assert list(table["return_period_years"]) == [2, 5, 10, 25, 50, 100, 200, 500] * 3
    assert list(table.query("return_period_years == 100")["flood"]) == approx(
        [17_055, 19_207, 18_860], rel=5e-5
    )
    assert (table["low_95"] < table["flood"]).all() and (table["flood"] < table["high_95"]).all()


@pytest.mark.parametrize(
    ("peaks", "expected"),
    [
        (BIG_SANDY, ["No trend is detected", "17,000 ft³/s in 1935"]),
        (load_record("north_saskatchewan"), ["no years", "models disagree", "Gumbel does not fit"]),
        (load_record("fox_berlin"), ["upper bound"]),
        (load_record("five_years"), ["Very short record:", "by the Gumbel"]),
        (BIG_SANDY + 150 * np.arange(44), ["The river is changing: the floods rise", "too low"]),
        (BIG_SANDY.where(BIG_SANDY > 2000, 0), ["Zeros: 4 of the 44", "by the Log-Pearson III"]),
        (
            BIG_SANDY.where(BIG_SANDY > 4000, 0),
            ["No estimate", "Zeros:", "Log-Pearson III is left out", "at most 25%"],
        ),
        (BIG_SANDY.drop([1940, 1950]), ["missing from the record: 2"]),
    ],
)
def test_conclusions_follow_from_the_record(peaks, expected):
    said = said_of(peaks)
    assert [words for words in expected if words not in said] == []
    for warning in ("Trend:", "Zeros:", "short record:", "no years", "left out", "No estimate"):
        assert (warning in said) == any(warning in words for words in expected), warning


@pytest.mark.parametrize("peaks", [[3.0, 9.0, 4.0, 5.0], BIG_SANDY.where(BIG_SANDY > 2000, 0)])
def test_awkward_records_get_a_whole_report_in_a_notebook(peaks):
    style = dict(mpl.rcParams)
    report = design_flood_report(peaks)
    text = re.sub(r"base64,[^\"]+", "", report.html)
    assert report.html.count("<figure") == 9 and not re.search(r"\b(nan|inf|None)\b", text)
    assert report._repr_html_().startswith("<iframe sandbox") and dict(mpl.rcParams) == style


def test_refusals_name_the_commands_own_options(tmp_path, capsys):
    for arguments, advice in [
        ([str(data_path("fox.csv"))], "--column 'berlin_cfs'"),
        ([str(data_path("fox.csv")), "-o", "fox.csv"], "must end in .html"),
        (["99000001"], "Gauge 99000001 has no copy"),
    ]:
        assert main(["analyze", "-o", str(tmp_path / "x.html"), *arguments]) == 1
        assert advice in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_a_rejected_gev_does_not_hand_the_headline_to_gumbel(outside_files):
    study = study_of(read_annual_maxima(outside_files / "usgs_peak_03335500_wabash.txt"))
    assert study.named("GEV").is_rejected and not study.named("Gumbel").is_rejected
    assert "by the GEV" in headline(study)
    assert next(cautions(study)).startswith("52 of the 116 peaks are affected by regulation")


def test_a_mostly_dry_river_gets_no_estimate_and_no_contradiction():
    flows = [0] * 16 + [12, 310, 45, 0, 88, 150, 27]
    said = said_of(pd.Series(flows, range(1995, 2018)))
    assert said.startswith("No estimate of the 100-year flood can be defended")
    assert not re.search("about 0 a year|models (dis)?agree", said)


def test_monthly_means_get_no_estimate():
    peaks = BIG_SANDY.copy()
    peaks.attrs["not_floods"] = "They are monthly."
    assert headline(study_of(peaks)).startswith("No estimate")


def test_the_first_screen_answers_the_brief_for_the_named_station(tmp_path, capsys):
    options = ["--design-life", "50", "--risk", "0.25", "-o", str(tmp_path / "r.html")]
    assert main(["analyze", str(data_path("patuxent_peaks.rdb")), *options]) == 0
    first = (tmp_path / "r.html").read_text(encoding="utf-8").split("<h2>")[0]
    for words in ("PATUXENT RIVER", "The 174-year flood", "All 20 peaks", "Frequency curves"):
        assert words in first
    assert "The 174-year flood" in capsys.readouterr().out


@pytest.mark.parametrize(
    "brief",
    [{"risk": 0.2}, {"design_life": 50}, {"design_life": 50, "risk": 25}, {"return_period": 1}],
)
def test_an_unusable_brief_is_refused(brief):
    with pytest.raises(DataError, match="risk|return period"):
        design_flood_report(BIG_SANDY, **brief)


def test_bulletin_17c_asks_for_the_perception_threshold_and_then_leads(tmp_path, capsys):
    rows = [f"{year}-03-01\t{flow:.0f}\t" for year, flow in BIG_SANDY.items()]
    old = ["1897-03-01\t25000\t7", "1919-03-01\t21000\t7", "1927-03-01\t18500\t7"]
    (source := tmp_path / "peaks.rdb").write_text(
        "\n".join(["peak_dt\tpeak_va\tpeak_cd", *old, *rows])
    )
    command = ["analyze", str(source), "-o", str(tmp_path / "r.html"), "--bulletin-17c"]
    assert main(command) == 1 and "--perception FIRST LAST FLOW" in capsys.readouterr().err
    assert main([*command, "--perception", "1890", "1929", "18000", "--regional-skew", "-0.5"]) == 0
    assert "about 23,000 ft³/s by the Log-Pearson III distribution (Bul" in capsys.readouterr().out
