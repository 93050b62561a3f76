"""How `check` behaves, shown on lesson 04."""

import sys
import warnings

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import course_lib
from course_engine.checking.card import as_html
from course_engine.checking.collect import collect
from course_engine.checking.compare_values import Rule, close
from course_engine.checking.judge import judge
from course_engine.checking.key_files import exercise_key
from course_engine.checking.keys import Request
from course_engine.checking.notebook import CheckFailed
from course_engine.checking.records import from_json, to_json
from course_lib import check, hint, load_record, plotting_positions
from course_lib.checks import evaluate


def finding(exercise, **answers):
    return evaluate(exercise_key(f"04/{exercise}"), answers).findings[0]


@pytest.mark.parametrize(
    "flow", [361.21, 360.83, 361.05, 361, np.float32(361.2), np.array(361.2), pd.Series([361.2])]
)
def test_each_valid_route_to_the_55_year_flow_passes(flow):
    assert finding("q_55", q_55=flow).status == "correct"


@pytest.mark.parametrize(
    ("flow", "mistake"),
    [
        (388.24, "mixed_divisors"),
        (337.03, "mixed_divisors_reversed"),
        (285.17, "long_record_constants"),
        (280.90, "maximum_likelihood"),
    ],
)
def test_each_other_route_to_the_55_year_flow_is_diagnosed(flow, mistake):
    assert finding("q_55", q_55=flow).mistake == mistake


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (None, "no `return`"),
        (np.nan, "NaN"),
        (np.inf, "division by zero"),
        ("361.2 m3/s", "text where a number belongs"),
        (True, "True/False"),
        ([1.0, 2.0], "should be a single number"),
        (pd.Series([1.0]).mean, "has not been called"),
        (-361.2, "wrong sign"),
        (361.2 * 35.3147, "wrong unit"),
        (364, "close, but"),
        (10**400, "infinite"),
        (5000, "too large"),
        (np.zeros(10**6), "very large"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_an_undeclared_slip_is_still_put_into_words(answer, words):
    assert words in finding("q_55", q_55=answer).message


def test_no_finite_number_is_close_to_infinity():
    rule = Rule()
    assert list(close(np.full(3, np.inf), np.array([5.0, 0.0, np.inf]), rule)) == [
        False,
        False,
        True,
    ]


def test_a_table_with_two_slips_has_the_first_named():
    table = plotting_positions(load_record("five_years"))
    table["reduced_variate"] = -np.log10(-np.log10(table["non_exceedance"]))
    table["return_period"] = 0
    assert finding("table", table=table).mistake == "log10"
    assert "no column `rank`" in finding("table", table=table.drop(columns="rank")).message


def test_the_table_passes_after_a_trip_through_excel(tmp_path):
    plotting_positions(load_record("five_years")).round(3).to_excel(tmp_path / "table.xlsx")
    for options in ({}, {"index_col": "year"}):
        table = pd.read_excel(tmp_path / "table.xlsx", engine="openpyxl", **options)
        assert finding("table", table=table).status == "correct"


def test_course_lib_may_not_do_the_work_under_any_name():
    from course_engine.fitting.estimators import gumbel_small_sample as renamed

    def through_fit(flows, T):
        return course_lib.fit(flows, "gumbel", "small_sample").return_level(T)

    def through_the_estimator(flows, T):
        return renamed(flows[None, :])[0] @ [1, course_lib.reduced_variate(T)]

    for function in (through_fit, through_the_estimator):
        found = finding("small_sample_flood", small_sample_flood=function)
        assert found.mistake == "borrowed_from_course_lib"


def test_a_right_function_may_warn_print_plot_and_change_its_input(capsys):
    def noisy(flows):
        warnings.warn("take care", stacklevel=1)
        print("working", file=sys.stderr)
        plt.figure()
        periods = (len(flows) + 1) / flows.rank(ascending=False)
        flows[:] = 0
        return periods

    assert finding("empirical_periods", empirical_periods=noisy).status == "correct"
    assert capsys.readouterr() == ("", "") and plt.get_fignums() == []


def test_a_stub_is_unanswered_but_a_forgotten_return_is_wrong():
    def stub(n, a):
        """Not written yet."""

    def prints(n, a):
        print(n)

    assert finding("exceedance_positions", exceedance_positions=stub).status == "unanswered"
    assert "`return`" in finding("exceedance_positions", exceedance_positions=prints).message


def test_a_figure_is_refused_for_each_thing_that_it_lacks():
    table = plotting_positions(load_record("five_years"))
    ax = course_lib.gumbel_paper()
    assert finding("paper", paper=ax).status == "unanswered"
    steps = [
        (lambda: ax.plot(table["flow"], table["reduced_variate"], "o"), "axes swapped"),
        (lambda: ax.plot(table["reduced_variate"], table["flow"], "o"), "least-squares line"),
        (lambda: ax.plot([0, 1], [102.58, 167.14]), "not over the range"),
        (lambda: ax.plot([0, 4], [102.58, 360.82], label="line"), "m³/s"),
        (lambda: ax.set_ylabel("Flow (m³/s)"), "no legend"),
    ]
    for draw, complaint in steps:
        draw()
        assert complaint in finding("paper", paper=ax).message
    ax.legend()
    assert finding("paper", paper=ax).status == "correct"


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda n, a: (n - a) ^ 2, "`**`"),
        (lambda n, a: (n - 1)(n - a), "`*` may be missing"),
        (lambda n, a: np.arange(n).sum, "has not been called"),
        (lambda n, a: 1 if np.arange(n) > a else 0, "cannot test a whole array"),
        (lambda n, a: np.ones(7), "same result whatever"),
    ],
)
def test_a_beginners_python_error_is_put_into_words(function, words):
    assert words in finding("exceedance_positions", exceedance_positions=function).message


@pytest.mark.parametrize(
    ("names", "status"), [(("GEV", "Gumbel"), "correct"), (("Gumbel", "GEV"), "wrong")]
)
def test_a_legend_must_not_swap_two_models(names, status):
    peaks = load_record("north_saskatchewan")
    table, ax = plotting_positions(peaks, ties="first"), plt.figure().gca()
    for family, name in zip(("gev", "gumbel"), names, strict=True):
        quantiles = course_lib.fit(peaks, family, "mle").return_level(table["return_period"])
        ax.plot(quantiles, table["flow"], "o", label=name)
    ax.plot([0, 2e5], [0, 2e5])
    ax.set(xlabel="cfs", ylabel="cfs")
    ax.legend()
    assert evaluate(exercise_key("06/qq_plot"), {"qq_axes": ax}).status == status


def test_points_may_be_drawn_one_by_one_with_error_bars():
    table, ax = plotting_positions(load_record("five_years")), course_lib.gumbel_paper()
    for y, flow in zip(table["reduced_variate"], table["flow"], strict=True):
        ax.errorbar(y, flow, 10, fmt="o-", capsize=3)
    assert "least-squares line" in finding("paper", paper=ax).message


def test_a_blank_picture_is_no_saved_figure(tmp_path):
    plt.figure().savefig(tmp_path / "blank.png")
    verdict = evaluate(exercise_key("05/three_views"), {"figure_file": tmp_path / "blank.png"})
    assert "blank picture" in verdict.findings[-1].message


@pytest.mark.parametrize("ending", ["png", "pdf", "svg"])
def test_the_worked_figure_is_not_taken_for_the_students_own(tmp_path, ending):
    def saved(figure, drawn, **options):
        figure.savefig(path := tmp_path / f"floods.{ending}", **options)
        answers = {"figure_file": path, "three_views": drawn}
        return evaluate(exercise_key("05/three_views"), answers).findings[-1]

    worked, _ = plt.subplots(1, 2, figsize=(9, 3.8))
    own, panels = plt.subplots(1, 3, figsize=(11, 3.8))
    assert "`three_views.savefig`" in saved(worked, own).message
    assert saved(worked, ...).status == "wrong"
    assert saved(own, own).status == saved(own, panels).status == "correct"
    own.text(0.5, -0.5, "A caption far below, which a tight box takes in")
    assert saved(own, own, bbox_inches="tight").status == "correct"


@pytest.mark.parametrize(
    ("style", "limits", "complaint"),
    [
        ("-", {}, "bare line"),
        ("o-", {}, ""),
        ("o", {"ylim": (0, 200)}, "hide part of what is asked for: the five floods"),
        ("o", {"xlim": (-1, 3)}, "hide part of what is asked for: the"),
        ("o", {"xlim": (0, 4)}, ""),
        ("o", {"xlim": (5, -1)}, ""),
    ],
)
def test_what_is_asked_for_must_be_visible(style, limits, complaint):
    table, ax = plotting_positions(load_record("five_years")), course_lib.gumbel_paper()
    ax.plot(table["reduced_variate"], table["flow"], style, label="floods")
    ax.plot([0, 4], [102.58, 360.82], label="line")
    ax.set(ylabel="m3/s", **limits)
    ax.legend()
    message = finding("paper", paper=ax).message
    assert complaint in message if complaint else message == ""


def test_return_periods_beyond_the_edge_of_the_paper_do_not_count():
    table, ax = plotting_positions(load_record("ocmulgee_macon")), course_lib.gumbel_paper()
    ax.plot(table["reduced_variate"], table["flow"], "o")
    ax.set_ylabel("ft3/s")
    key = exercise_key("03/macon_paper")
    assert "set_xlim" in evaluate(key, {"macon_paper": ax}).findings[0].message
    ax.set_xlim(-1.5, 4.7)
    assert evaluate(key, {"macon_paper": ax}).status == "correct"


def test_judging_needs_only_json_and_the_request_holds_no_answer():
    key = exercise_key("04/q_55")
    assert key.requests() == [Request("q_55")]
    answers = from_json(to_json(collect(key.requests(), {"q_55": np.float64(361.2)})))
    assert judge(key, answers).status == "correct"


def test_check_never_interrupts_a_learner(capsys):
    assert check("04/q_55") is None
    q_55 = 388.24
    assert check("04/q_55") is None
    q_55 = 361.2  # noqa: F841
    assert check("04/q_55") is None
    hint("04/q_55", 2)
    shown = capsys.readouterr().out
    for words in ("Not answered yet", "Not yet (0 of 2", "divisors", "Correct (2 of 2", "Hint 2"):
        assert words in shown
    assert "Hint 3" not in shown


def test_under_nbgrader_a_failed_check_fails_and_partial_credit_is_a_plain_float(monkeypatch):
    p_above_1985, p_below_1984 = 0.5, 0.9  # noqa: F841
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert repr(check("04/read_table")) == "1.0"
    with pytest.raises(CheckFailed, match="Not answered yet"):
        check("04/q_55")
    monkeypatch.setenv("NBGRADER_EXECUTION", "validate")
    with pytest.raises(CheckFailed, match="p_below_1984"):
        check("04/read_table")


def test_a_students_text_stays_text_in_the_card():
    def shouts(n, a):
        raise ValueError("<script>alert(1)</script>")

    verdict = evaluate(exercise_key("04/exceedance_positions"), {"exceedance_positions": shouts})
    assert "&lt;script&gt;" in as_html(verdict, 3) and "<script" not in as_html(verdict, 3)


def test_a_misspelt_exercise_gets_a_suggestion():
    with pytest.raises(LookupError, match='"04/q_55"'):
        check("04/q55")


def test_general_advice_is_added_only_where_no_cause_is_named():
    advice = exercise_key("04/exceedance_positions").parts[0].otherwise
    symptom = finding(
        "exceedance_positions", exceedance_positions=lambda n, a: np.arange(n) / (7 * n)
    )
    cause = finding("exceedance_positions", exceedance_positions=lambda n, a: print(n))
    assert (symptom.causes, advice in symptom.message) == ((), True)
    assert (cause.causes, advice in cause.message) == (("no_return",), False)
