"""`floodcourse analyze`, and the conclusions that it draws."""

import html
import re

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from pytest import approx

from course_lib import data_path, load_record
from course_tools.cli import main
from course_tools.design_flood import design_flood_report
from course_tools.design_flood.conclusions import conclusions, model_warnings, record_warnings
from course_tools.design_flood.study import study_of

BIG_SANDY = load_record("big_sandy")


def said_of(peaks):
    study = study_of(peaks)
    return " ".join([*conclusions(study), *record_warnings(study), *model_warnings(study)])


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
        (BIG_SANDY + 150 * np.arange(44), ["Trend: the floods rise"]),
        (BIG_SANDY.where(BIG_SANDY > 2000, 0), ["Zeros: 4 of the 44", "by the Log-Pearson III"]),
        (
            BIG_SANDY.where(BIG_SANDY > 4000, 0),
            ["Zeros:", "Log-Pearson III is left out", "at most 25%"],
        ),
        (BIG_SANDY.drop([1940, 1950]), ["missing from the record: 2"]),
    ],
)
def test_conclusions_follow_from_the_record(peaks, expected):
    said = said_of(peaks)
    assert [words for words in expected if words not in said] == []
    for warning in ("Trend:", "Zeros:", "short record:", "no years", "left out"):
        assert (warning in said) == any(warning in words for words in expected), warning


@pytest.mark.parametrize("peaks", [[3.0, 9.0, 4.0, 5.0], BIG_SANDY.where(BIG_SANDY > 2000, 0)])
def test_awkward_records_get_a_whole_report_in_a_notebook(peaks):
    style = dict(mpl.rcParams)
    report = design_flood_report(peaks)
    text = re.sub(r"base64,[^\"]+", "", report.html)
    assert report.html.count("<figure>") == 9 and not re.search(r"\b(nan|inf|None)\b", text)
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
