"""The bank: a sample of what benchmarks/problems.py tries on 200 variants."""

import math

import pytest
from scipy import stats

from autograde_tests.problems.bank import Problem, bank, every_problem
from autograde_tests.problems.draft import Draft
from autograde_tests.problems.trials import faults_of, verdict_on
from course_engine.checking.problems.judging import reference_of
from course_engine.checking.problems.practising import problems_of
from course_engine.checking.problems.solving import answers
from course_lib import fit


def drawn(name, wanted=lambda draft: True):
    draws = (every_problem()[name].draw(str(seed)) for seed in range(100))
    return next((draft.givens, variant) for draft, variant in draws if wanted(draft))


@pytest.mark.parametrize("name", every_problem())
def test_the_solution_passes_and_every_slip_is_named(name):
    assert [f for one in every_problem()[name].variants("test", 2) for f in faults_of(one)] == []


def test_the_bank_has_its_breadth():
    assert all(len(bank()[f"{lesson:02}"]) >= 4 for lesson in range(1, 12))
    assert len(every_problem()) == sum(map(len, bank().values()))
    assert sum(one.by_calculator for one in every_problem().values()) >= 8
    shipped = [variants for lesson in bank() for variants in problems_of(lesson).values()]
    assert all(len({one.code for one in variants}) >= 30 for variants in shipped)
    assert all(len({repr(one.statement) for one in variants}) >= 30 for variants in shipped)
    firsts = [variants[0].statement for variants in shipped]
    decisions = [one for one in firsts if one.charts or any(q.options for q in one.questions)]
    assert len(decisions) >= len(shipped) / 3


def test_a_solution_may_use_only_what_the_statement_gives():
    def secretive(d):
        d.give(hidden=3)
        d.ask("x", "a number")
        d.step("", "x = $hidden")

    with pytest.raises(ValueError, match="hidden"):
        Problem(secretive, True).draw("")


def test_a_slip_that_would_pass_keeps_a_variant_from_being_issued():
    def careless(d):
        d.ask("x", "a number")
        d.step("", "x = 100.0")
        d.slip("tiny", "A slip.", "100.0", "100.1")

    with pytest.raises(ValueError, match="no fair variant"):
        Problem(careless, True).draw("")


def test_one_slip_is_charged_once():
    givens, variant = drawn("levee_crest")
    flood = 1.3 * reference_of(variant)["flood"]
    crest = givens["bed"] + (flood / givens["a"]) ** (1 / givens["power"]) + givens["freeboard"]
    first, second = verdict_on(variant, {"flood": flood, "crest": crest}).findings
    assert (first.status, second.status) == ("wrong", "correct")
    no_freeboard = verdict_on(variant, {"flood": flood, "crest": crest - givens["freeboard"]})
    assert no_freeboard.findings[1].mistake == "no_freeboard"


def test_two_slips_are_both_named():
    _, variant = drawn("culvert_choice", lambda d: "35.3147" in d.template() and "life" in d.givens)
    slips = [one for one in variant.slips if one.id in ("wrong_unit", "life_as_period")]
    finding = verdict_on(variant, {"flood": answers(variant, slips)[0].value}).findings[0]
    assert set(finding.causes) == {"wrong_unit", "life_as_period"}


def test_no_decision_follows_from_a_wild_number():
    givens, variant = drawn("culvert_choice")
    cheapest = "ABCDE"[givens["prices"].index(min(givens["prices"]))]
    assert verdict_on(variant, {"flood": 0.001, "culvert": cheapest}).fraction == 0


def test_the_flood_is_judged_on_the_students_own_threshold():
    givens, variant = drawn("own_threshold", lambda d: "100 / $chance" in d.template())
    peaks = [*map(int, variant.statement.files[givens["file"]].split()[1:])]
    reference = reference_of(variant)
    threshold = 1.2 * reference["threshold"]
    excesses = [peak - threshold for peak in peaks if peak > threshold]
    count = len(excesses) / givens["years"] * 100 / givens["chance"]
    flood = threshold + sum(excesses) / len(excesses) * math.log(count)
    assert verdict_on(variant, {"threshold": threshold, "flood": flood}).status == "correct"
    assert verdict_on(variant, {"threshold": threshold / 2}).findings[0].status == "wrong"


def test_the_table_method_matches_the_printed_table():
    """For ten years, handbooks list 0.4952 and 0.9496."""
    flows = [211, 64, 99, 122, 165, 140, 88, 301, 175, 110]
    expected = sum(flows) / 10 + (4.6001 - 0.4952) / 0.9496 * stats.tstd(flows)
    assert fit(flows, "gumbel", "table").return_level(100) == pytest.approx(expected, rel=1e-4)


def test_a_given_cannot_change_once_the_statement_has_printed_it():
    def forgetful(d):
        d.say("A record of $years years.", years=30)
        d.say("The $years-year flood.", years=100)

    with pytest.raises(ValueError, match="already given years"):
        Problem(forgetful, True).draw("")


def test_a_courses_thousands_of_files_each_have_a_name_of_their_own():
    draft = Draft("files")
    for flow in range(50_000):
        draft.file(f"year,peak_m3s\n2000,{flow}\n")
    assert len(draft.files) == 50_000
