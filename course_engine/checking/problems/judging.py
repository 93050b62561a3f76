"""Judge the answers to a variant. A later part may follow from the student's own earlier ones."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import combinations

from ..collect import Attempt
from ..compare_values import Rule, as_array, difference, simplified
from ..judge import judge, judge_part, stopped, wrong
from ..keys import ExerciseKey, KnownMistake, ValueKey
from ..plain import Array, Number, Plain, Single, Text
from ..records import record
from ..verdict import Finding, Verdict
from .solving import Pins, answers
from .variants import Change, Question, Variant

# A wild number makes any decision easy, so none may follow from one this many times out.
WILD = 4


@record
class ProblemKey(ExerciseKey):
    """Its `parts` only name the variables. Their values are worked out when they are judged."""

    variant: Variant | None = None


def key_of(variant: Variant, suffix: str = "", points: float = 0) -> ProblemKey:
    names = [question.name + suffix for question in variant.statement.questions]
    return ProblemKey(
        [ValueKey(name, [], [], Rule()) for name in names], [], points, variant=variant
    )


def usable(question: Question, answer: Plain) -> float | str | None:
    """The number or the option that an answer holds, if it has the right form."""
    answer = as_array(answer)
    values = answer.values if isinstance(answer, Array) else []
    value = answer.value if isinstance(answer, Single) else values[0] if len(values) == 1 else None
    if question.options:
        same = [one for one in question.options if simplified(one) == simplified(value)]
        return same[0] if same and isinstance(value, str) else None
    if isinstance(value, bool) or not isinstance(value, int | float):
        return None
    return float(value) if abs(value) < 1e300 else None  # a power of a whole number may never end


def accepted(variant: Variant, place: int, pins: Pins) -> list[Plain]:
    routes = [[], *([rival] for rival in variant.rivals), variant.rivals]
    return [one for route in routes if (one := answers(variant, route, pins)[place]) is not None]


def judge_question(
    variant: Variant, place: int, name: str, answer: Plain, pins: Pins, slips: int = 0
) -> Finding:
    """Looking for up to this many slips at once."""
    standard, question = variant.standards[place], variant.statement.questions[place]
    rights = accepted(variant, place, pins)
    part = ValueKey(name, rights, [], standard.rule, standard.advice)
    if not rights:
        return wrong(part, "cannot follow from the answers before it.")
    if standard.between and isinstance(value := usable(question, answer), float):
        if standard.between[0] <= value <= standard.between[1]:
            return Finding(name, "correct")
        side = "low" if value < standard.between[0] else "high"
        return Finding(name, "wrong", f"`{name}` is too {side}. {standard.advice}")

    def known(changes: Iterable[tuple[Change, ...]]) -> list[KnownMistake[Plain]]:
        return [
            KnownMistake("+".join(c.id for c in two), two[0].message * (len(two) == 1), value)
            for two in changes
            if (value := answers(variant, two, pins)[place]) is not None
            if all(difference(right, value, standard.rule) for right in rights)
        ]

    if slips and not question.options and usable(question, answer) is not None:
        part = replace(part, mistakes=known(combinations(variant.slips, 1)))
        telling = [s for s in variant.slips if s.id in {one.id for one in part.mistakes}]
        part = replace(part, pairs=known(combinations(telling, 2)) if slips > 1 else [])
    return judge_part(part, answer)


def is_wild(right: Plain | None, value: float | str) -> bool:
    if not isinstance(right, Number) or isinstance(value, str):
        return False
    return not abs(right.value) / WILD <= abs(value) <= abs(right.value) * WILD


@judge.register
def judge_problem(key: ProblemKey, given: list[Plain]) -> Verdict:
    variant, findings = key.variant, list[Finding]()
    assert variant
    # The student's earlier answers: all of them, those that are not the solution's, and those
    # of the second kind that are free choices.
    own, differing, chosen = (dict[str, float | str]() for _ in range(3))
    any_wild = False
    for place, (part, handed) in enumerate(zip(key.parts, given, strict=True)):
        question, standard = variant.statement.questions[place], variant.standards[place]
        attempt = handed if isinstance(handed, Attempt) else Attempt(handed, [])
        answer, value = attempt.answer, usable(question, attempt.answer)
        judged = partial(judge_question, variant, place, part.name, answer)
        finding = judged(chosen)
        is_exact = finding.status == "correct"
        if finding.status == "wrong":
            may_follow = not (question.options and any_wild)
            if may_follow and any(judged(pins).status == "correct" for pins in (differing, own)):
                follows = f"`{part.name}` follows rightly from your own earlier answers."
                finding = Finding(part.name, "correct", follows * (differing != chosen))
            elif may_follow:
                # The dearer searches are made only if the cheaper ones find nothing.
                searches = ((differing, 1), (chosen, 1), (differing, 2))
                found = (judged(*search) for search in searches)
                finding = next((one for one in found if one.mistake), None) or judged(differing)
        if finding.status != "correct" and attempt.error:
            finding = stopped(finding, attempt.error, attempt.line, findings)
        findings.append(finding)
        if value is not None:
            own[question.name] = value
            if not is_exact or standard.between:
                differing[question.name] = value
                any_wild |= not finding.mistake and is_wild(answers(variant)[place], value)
            if is_exact and standard.between:
                chosen[question.name] = value
    return Verdict(tuple(findings))


def reference_of(variant: Variant) -> dict[str, float | str]:
    pairs = zip(variant.statement.questions, answers(variant), strict=True)
    return {one.name: right.value for one, right in pairs if isinstance(right, Number | Text)}
