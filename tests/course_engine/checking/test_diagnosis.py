"""Causes found by mechanism: pairs, conversions, leftovers, stopped cells and repairs."""

import contextlib
from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from matplotlib.figure import Figure

from autograde_tests.declare import Exercise, Function, Mistake, Value, true_or_false
from course_engine.checking import cells
from course_engine.checking.card import as_output
from course_engine.checking.key_files import exercise_key
from course_engine.checking.repair import with_repairs
from course_lib import fit, load_record
from course_lib.checks import evaluate
from course_lib.quantities import PERIOD, PROBABILITY
from course_lib.recipes import Recipe

FLOWS = np.array([412.0, 655, 380, 910, 530, 720])


def flood(flows, period, ddof=1, log=np.log):
    reduced = -log(-log(1 - 1 / period))
    return flows.mean() + flows.std(ddof=ddof) * (reduced - 0.5772) / 1.2825


SLIPS = [
    Mistake("divisor", "It divides by n.", partial(flood, ddof=0)),
    Mistake("base_ten", "It uses log10.", partial(flood, log=np.log10)),
]
VALUE = Value(
    "q", flood(FLOWS, 50), mistakes=[m.at(FLOWS, 50) for m in SLIPS], otherwise=["A.", "B."]
)
FUNCTION = Function(
    "flood",
    flood,
    mistakes=SLIPS,
    cases=lambda rng: [(rng.uniform(300, 900, 9), period) for period in (20, 200)],
)
RISK = Value("risk", 1 - 0.98**30, possible=PROBABILITY)


def key_of(*parts):
    key = Exercise("trial", parts, []).key()
    return replace(key, leftovers={"sandy": "the worked example"}, vocabulary=["flows", "50", "30"])


def told(part, answer):
    return evaluate(key_of(part), {part.name: answer}).findings[0]


@pytest.fixture
def after_cell():
    """What the check says once this cell has been run in a notebook."""
    shell = InteractiveShell.instance()
    cells.watch_cells()

    def run(part, source):
        shell.user_ns.update(np=np, flows=FLOWS.copy(), sandy=FLOWS[:4] * 9)
        with capture_output():
            shell.run_cell(source)
        key = key_of(part)
        return with_repairs(key, evaluate(key, shell.user_ns), shell.user_ns, 20).findings[0]

    run.variables = shell.user_ns
    yield run
    shell.reset()
    cells.RUNS.clear()
    InteractiveShell.clear_instance()


def test_two_switches_at_once_are_both_named():
    both = partial(flood, ddof=0, log=np.log10)
    for finding in (told(VALUE, both(FLOWS, 50)), told(FUNCTION, lambda *case: both(*case))):
        assert finding.causes == ("divisor", "base_ten")
        assert finding.message == "There are two slips. (1) It divides by n. (2) It uses log10."


def test_both_signs_of_the_likelihood():
    from scipy import stats

    def gev_nll(flows, loc, scale, shape):
        return stats.genextreme.logpdf(flows, shape, loc, scale).sum()

    verdict = evaluate(exercise_key("06/gev_nll"), {"gev_nll": gev_nll})
    causes = as_output("06/gev_nll", verdict, 1)["metadata"]["floodcourse"]["causes"]
    assert set(causes) == {"sign_flipped", "gave_log_likelihood"}


@pytest.mark.parametrize(
    ("part", "answer", "causes"),
    [
        (VALUE, VALUE.right * 35.3, ("wrong_unit",)),
        (VALUE, VALUE.right / 1000, ("thousands",)),
        (VALUE, -flood(FLOWS, 50, ddof=0), ("divisor", "wrong_sign")),
        (RISK, 100 * RISK.right, ("percentage",)),
        (RISK, 0.98**30, ("complement",)),
        (RISK, 10.2, ("impossible_value",)),
        (Value("T", 50.5, possible=PERIOD), 0.3, ("impossible_value",)),
    ],
)
def test_slips_that_any_exercise_can_suffer(part, answer, causes):
    assert told(part, answer).causes == causes


def test_advice_without_a_cause_reads_as_a_list():
    finding = told(VALUE, 2345.6)
    assert finding.causes == ()
    assert "cannot tell why. Things to look at, commonest first: (1) A. (2) B." in finding.message


def test_two_causes_of_one_number_are_both_offered_unless_the_digits_tell():
    gev = Value("gev", 700.2, mistakes=[Mistake("calendar", "Calendar years.", 658.3)], rtol=3e-3)
    key = key_of(gev, Value("gumbel", 658.9))
    rounded, exact = (evaluate(key, {"gev": x, "gumbel": 1.0}).findings[0] for x in (659, 658.9))
    assert set(rounded.causes) == {"calendar", "swapped_with_gumbel"}
    assert "More than one slip" in rounded.message
    assert exact.causes == ("swapped_with_gumbel",)


def test_slips_combine_on_a_students_own_river():
    key = exercise_key("12/my_floods")
    part = next(one for one in key.parts if one.name == "my_gev")
    pair = part.pairs[0]
    assert isinstance(pair.value, Recipe)
    answers = {"my_name": "Ada", "my_gev": pair.value.work_out("Ada")}
    finding = next(f for f in evaluate(key, answers).findings if f.name == "my_gev")
    assert set(finding.causes) == set(pair.id.split("+"))


@pytest.mark.parametrize(("answer", "status"), [(0, "correct"), (1, "wrong"), ("False", "correct")])
def test_true_or_false_takes_a_number(answer, status):
    assert told(true_or_false("a", False, "Think again."), answer).status == status


@pytest.mark.parametrize(
    ("text", "status"),
    [("1 March 2010", "correct"), ("March 1st, 2010", "correct"), ("March 2010", "wrong")],
)
def test_a_date_may_be_written_out(text, status):
    assert told(Value("day", np.datetime64("2010-03-01")), text).status == status


def test_a_function_that_reads_the_worked_example_is_told_which_variable():
    namespace = {"sandy": FLOWS}
    exec("def flood(flows, period):\n    return [sandy.max() + f for f in flows][0]", namespace)
    finding = evaluate(key_of(FUNCTION), namespace).findings[0]
    assert finding.causes == ("leftover",) and "`sandy` from the worked example" in finding.message


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("q = ...\nq = true", "with one capital"),
        ("q = np.sqrt(158,349)", "A comma separates"),
        ("from scipy import stats\nq = 2 * stats.gamma(1.2)", "scipy.special.gamma"),
        ("q = (flows.mean() + 2", "brackets do not pair up"),
        ("q = 1.0\nq = flows.men()", "at `q = flows.men()`"),
    ],
)
def test_a_cell_that_stopped_is_explained(after_cell, source, words):
    finding = after_cell(VALUE, source)
    assert finding.causes == ("cell_failed",)
    assert "its cell stopped" in finding.message and words in finding.message


def test_an_error_is_forgotten_once_the_cell_runs_and_spoils_no_right_answer(after_cell):
    assert after_cell(RISK, "risk = 1 - 0.98**30\nprint(rsk)").status == "correct"
    assert after_cell(RISK, "risk = ...").status == "unanswered"


FORMULA = "q = {}.mean() + flows.std({}) * ({}(-np.log(1 - 1 / {})) - 0.5772) / 1.2825"


@pytest.mark.parametrize(
    ("part", "source", "causes"),
    [
        (RISK, "risk = 1 - 1 - 1 / 50 ** 30", ()),
        (RISK, "risk = 1 - (1 - 1 / 50) * 30", ("wrong_operator",)),
        (RISK, "risk = 1 - (1 - 1 / 50) ** 60 / 2", ("brackets",)),
        (VALUE, FORMULA.format("sandy", "ddof=1", "-np.log", 50), ("leftover",)),
        (VALUE, FORMULA.format("flows", "ddof=1", "-np.log", 100), ("wrong_value",)),
        (VALUE, FORMULA.format("flows", "ddof=1", "-np.log10", 50), ("wrong_function",)),
        (VALUE, FORMULA.format("flows", "", "-np.log", 100), ("wrong_value", "divisor")),
        (Value("q", FLOWS.sum() / 6), "q = flows.sum() / 44", ("wrong_value",)),
        # `.prod()` would mend it too, by making the second term zero.
        (Value("q", 601.5), "q = np.median(flows) + 9 + (flows > 500).sum()", ("extra_step",)),
    ],
)
def test_a_small_change_to_the_code_finds_the_slip(after_cell, part, source, causes):
    finding = after_cell(part, source)
    assert set(finding.causes) - {"impossible_value"} == set(causes), finding.message
    assert finding.status == "wrong" and "50`" not in finding.message.replace("/ 50", "")


def test_a_change_that_makes_a_known_mistake_is_not_blamed(after_cell):
    low_side = Mistake("low_side", "It is on the low side.", FLOWS.mean() - FLOWS.std())
    part = Value("q", FLOWS.mean() + FLOWS.std() + 37.7, mistakes=[low_side])
    assert after_cell(part, "q = flows.mean() + flows.std()").causes == ()


def test_one_slip_is_not_told_as_two():
    from scipy import stats

    answer = {"p_above_70000": 1 - stats.gumbel_r.pdf(70_000, 26_000, 17_000)}
    finding = evaluate(exercise_key("03/first_probability"), answer).findings[0]
    assert len(finding.causes) == 1 and "`pdf` in place of `cdf`" in finding.message


def test_a_saturated_formula_is_not_said_to_ignore_its_arguments():
    assert told(FUNCTION, lambda flows, period: 1 - np.exp(-period * flows.sum())).causes == ()
    assert told(FUNCTION, lambda flows, period: 812.4).causes == ("ignores_arguments",)


def test_a_method_without_its_brackets_is_a_named_cause():
    finding = told(VALUE, FLOWS.max)
    assert finding.causes == ("not_called",) and "cannot tell" not in finding.message


@pytest.mark.parametrize(
    ("order", "unit", "causes"),
    [
        (1, "ft3/s", ("ranked_upward", "axis_scale")),
        (-1, "", ("axis_scale", "axis_label")),
        (-1, "ft3/s", ("axis_scale",)),
    ],
)
def test_a_figure_is_told_of_its_axes_as_well_as_its_data(order, unit, causes):
    record = load_record("ocmulgee_hawkinsville")
    flows, axes = np.sort(record)[::order], Figure().subplots()
    periods = (len(flows) + 1) / np.arange(1, len(flows) + 1)
    axes.plot(periods, flows, "o", label="Empirical")
    axes.plot(fit(record, "gumbel", "small_sample").return_period(flows), flows, label="Fitted")
    axes.set(xlabel="Return period (years)", ylabel=f"Flow {unit}")
    axes.legend()
    finding = evaluate(exercise_key("04/period_plot"), {"period_axes": axes}).findings[0]
    assert (finding.status, finding.causes) == ("wrong", causes)


def test_trials_change_no_variable_and_write_no_file(after_cell, tmp_path):
    source = "flows += 1\nopen('log', 'a').write('x')\nq = flows.mean() * 7.7"
    with contextlib.chdir(tmp_path):
        assert after_cell(VALUE, source).causes == ()
    assert (after_cell.variables["flows"] == FLOWS + 1).all()
    assert (tmp_path / "log").read_text() == "x"


def test_a_trial_that_never_ends_is_abandoned(after_cell):
    after_cell(RISK, "risk = 0.4545")
    cells.RUNS.append(cells.CellRun("q = 1.5\nwhile q > 0:\n    q = 2.5"))
    key = key_of(VALUE)
    assert with_repairs(key, evaluate(key, {"q": 1.5}), {"q": 1.5}, 0.05).status == "wrong"


def test_the_students_own_river_is_not_called_a_leftover_of_the_worked_example():
    leftovers = exercise_key("11/best_wall").leftovers
    assert "worked" in leftovers["still"] and "worked" not in leftovers["town"]
