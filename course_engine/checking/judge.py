"""From plain answers and an exercise's key to a verdict. No student object ever gets here."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import singledispatch

from .arguments import sketch
from .causes import SWAP, explanations, is_telling, numbers_in
from .collect import Attempt, Missing, Tried, Unreadable
from .compare_figures import WantedPanel, content_differences, label_differences, view_differences
from .compare_values import Difference, as_table, difference, wrong_columns
from .glosses import gloss
from .keys import ExerciseKey, FigureKey, FileKey, FunctionKey, KnownMistake, PartKey, ValueKey
from .plain import Array, Blank, Nothing, Number, Plain, Raised, Single, Table, Text, Truth
from .read_figure import Drawn, DrawnPanel
from .read_file import Saved
from .verdict import Cause, Finding, Verdict
from .wording import both, either

MOST_WAYS = 3
# A figure's faults that can be told apart from any in its data.
FRAMING = ("axis_scale", "short_range")


@singledispatch
def judge(exercise: ExerciseKey, answers: list[Plain]) -> Verdict:
    findings: list[Finding] = []
    for part, answer in zip(exercise.parts, answers, strict=True):
        attempt = answer if isinstance(answer, Attempt) else Attempt(answer, [])
        finding = judge_part(with_swaps(part, exercise), attempt.answer)
        if finding.status != "correct" and attempt.error:
            finding = stopped(finding, attempt.error, attempt.line, findings)
        elif finding.status == "wrong" and not finding.mistake:
            finding = with_leftovers(finding, part, attempt.reads, exercise)
        findings.append(finding)
    return Verdict(tuple(findings), exercise.debrief)


def with_swaps(part: PartKey, exercise: ExerciseKey) -> PartKey:
    """The right answer to one part is a known mistake in the others."""
    swaps = [
        KnownMistake(SWAP + other.name, f"This is the value that `{other.name}` asks for.", right)
        for other in exercise.parts
        if other is not part and type(other) is type(part)
        if not isinstance(right := other.accepted[0], Truth | Text | list | str)
    ]
    return replace(part, mistakes=[*part.mistakes, *swaps])


def stopped(finding: Finding, error: Raised, line: str, earlier: list[Finding]) -> Finding:
    where = f" at `{line}`" if line else ""
    why = f"its cell stopped{where} with `{error.error}`: {error.message.rstrip('.')}."
    message = f"`{finding.name}` is not finished: {why} {gloss(error, line)}"
    if any(why in one.message for one in earlier):
        message = f"`{finding.name}` waits on the same `{error.error}`."
    cause = "cell_failed"
    return Finding(finding.name, "wrong", message.strip(), cause, finding.river, (cause,))


def with_leftovers(
    finding: Finding, part: PartKey, reads: list[str], exercise: ExerciseKey
) -> Finding:
    """A value may rightly build on an earlier answer. A function has its arguments."""
    is_function = isinstance(part, FunctionKey)
    origins = {
        name: origin
        for name, origin in exercise.leftovers.items()
        if name in reads and (is_function or "worked" in origin and not finding.causes)
    }
    if not origins:
        return finding
    names = " and ".join(f"`{name}` from {origin}" for name, origin in origins.items())
    advice = (
        "A function should work from its own arguments."
        if is_function
        else ("Did you mean this exercise's own?")
    )
    kept = set(finding.causes) - {"ignores_arguments"}
    symptom = finding.message.removesuffix(part.otherwise).strip()
    message = f"{symptom} It uses {names}. {advice}"
    return replace(finding, message=message, causes=(*kept, "leftover"))


def judge_part(part: PartKey, answer: Plain) -> Finding:
    name = part.name
    match answer:
        case Missing():
            advice = "Run the answer cell, and check the name's spelling."
            return Finding(name, "unanswered", f"`{name}` does not exist yet. {advice}")
        case Blank():
            return Finding(name, "unanswered", f"`{name}` is waiting for your answer.")
        case Unreadable(kind):
            return wrong(
                part, f"is a `{kind}` that the check cannot read. Try a plainer way.", "unreadable"
            )
    return judge_answer(part, answer)


@singledispatch
def judge_answer(part: PartKey, answer: Plain) -> Finding:
    """Each kind of key registers its own judge."""
    raise TypeError(f"Nothing judges a {type(part).__name__}.")


def wrong(part: PartKey, problem: str, cause: str | None = None, subject: str = "") -> Finding:
    """The exercise's general advice is added only where the message names no cause itself."""
    message = f"{subject or f'`{part.name}`'} {problem} {'' if cause else part.otherwise}"
    return Finding(part.name, "wrong", message.strip(), causes=(cause,) if cause else ())


def known(part: PartKey, mistake: KnownMistake) -> Finding:
    return explained(part, [[Cause(mistake.id, mistake.message)]])


def explained(part: PartKey, ways: list[list[Cause]]) -> Finding:
    """`ways` are the sets of slips that would each give this answer."""
    ways = ways[:MOST_WAYS]
    message = either([both([cause.words for cause in way]) for way in ways])
    causes = {cause.id: cause.words for way in ways for cause in way}
    first = ways[0][0].id
    return Finding(part.name, "wrong", message, first, None, (*causes,), (*causes.values(),))


def impossible(part: PartKey, result: Plain, subject: str = "") -> Finding | None:
    limits, numbers = part.rule.possible, numbers_in(result)
    if limits and limits.item is not None:
        numbers = numbers[limits.item :][:1]
    outside = [x for x in numbers if limits and (x < limits.low or x > limits.high)]
    if not (limits and outside):
        return None
    verb = "is" if isinstance(result, Number) else "holds"
    problem = f"{verb} {outside[0]:.4g}, which {limits.words} {part.otherwise}"
    return wrong(part, problem.strip(), limits.cause, subject)


@judge_answer.register
def judge_value(part: ValueKey, answer: Plain) -> Finding:
    problems = [difference(right, answer, part.rule) for right in part.accepted]
    if not (problems[0] and all(problems)):
        return Finding(part.name, "correct")
    if ways := explanations(part, [answer]):
        return explained(part, ways)
    if first := mistake_in_first_wrong_column(part, as_table(answer)):
        return known(part, first)
    return not problems[0].cause and impossible(part, answer) or wrong(part, *problems[0])


def mistake_in_first_wrong_column(part: ValueKey, answer: Plain) -> KnownMistake | None:
    """A table with two slips, or a half-filled one, still gets its first slip named."""
    right, rule = part.accepted[0], part.rule
    if not isinstance(right, Table) or not isinstance(answer, Table):
        return None
    if len(answer.labels) != len(right.labels):
        return None
    column = next(iter(wrong_columns(right, answer, rule)), None)
    for mistake in part.mistakes:
        if (
            isinstance(table := mistake.value, Table)
            and len(table.labels) == len(right.labels)
            and column in table.columns
            and next(iter(wrong_columns(right, table, rule)), None) == column
            and column not in wrong_columns(table, answer, rule)
        ):
            return mistake
    return None


@judge_answer.register
def judge_function(part: FunctionKey, answer: Plain) -> Finding:
    if not isinstance(answer, Tried):
        return wrong(part, f"is {answer.description}, but should be a function, made with `def`.")
    used = {piece for name in answer.used for piece in name.split(".")}
    if borrowed := [what for name, what in part.forbid.items() if name in used]:
        advice = f"`{part.name}` leaves the work to course_lib's {borrowed[0]}. Write it yourself."
        return known(part, KnownMistake("borrowed_from_course_lib", advice, None))

    def differences(results: list[Plain]) -> list[Difference | None]:
        pairs = zip(results, answer.results, strict=True)
        return [difference(wanted, got, part.rule) for wanted, got in pairs]

    problems = min(map(differences, part.accepted), key=lambda found: sum(map(bool, found)))
    if not any(problems):
        return Finding(part.name, "correct")
    first, problem = next((case, problem) for case, problem in enumerate(problems) if problem)
    if ways := explanations(part, answer.results):
        return explained(part, ways)
    return failed_call(part, answer.results, first, problem)


def failed_call(part: FunctionKey, results: list[Plain], case: int, problem: Difference) -> Finding:
    call, result = f"`{part.name}({', '.join(map(sketch, part.cases[case]))})`", results[case]
    if isinstance(result, Raised):
        return wrong(part, f"{problem.text} {gloss(result)}", "raised", f"The call {call}")
    if isinstance(result, Nothing):
        advice = "gives back nothing. End the function with `return`, not `print`."
        return wrong(part, advice, "no_return", f"The call {call}")
    values = (
        result.values
        if isinstance(result, Array)
        else [result.value if isinstance(result, Single) else None]
    )
    is_ordinary = all(isinstance(value, int | float) and math.isfinite(value) for value in values)
    # A formula that is far out can come to 0 or 1 whatever it is given.
    is_saturated = isinstance(result, Number) and not is_telling([result])
    is_constant = len(results) > 1 and all(other == result for other in results)
    if is_ordinary and is_constant and not is_saturated:
        advice = (
            "gives the same result whatever it is given. Work from its "
            "arguments, not from a pasted number or a variable of the notebook."
        )
        return wrong(part, advice, "ignores_arguments")
    subject = f"The result of {call}"
    return not problem.cause and impossible(part, result, subject) or wrong(part, *problem, subject)


@judge_answer.register
def judge_figure(part: FigureKey, answer: Plain) -> Finding:
    if not isinstance(answer, Drawn):
        advice = f"is {answer.description}, but should be the Axes or Figure you drew on."
        return wrong(part, advice, "not_a_figure")
    panels, rtol = answer.panels, part.rule.rtol
    drawn = {one.style for panel in panels for one in panel.series}
    wanted = {mark.style for panel in part.accepted[0] for mark in panel.marks}
    if not drawn or drawn == {"ticks"} and "ticks" not in wanted:
        advice = f"`{part.name}` has nothing drawn on it yet. Did you draw on other axes?"
        return Finding(part.name, "unanswered", advice)
    found = [(right, [*content_differences(right, panels, rtol)]) for right in part.accepted]
    for right, faults in sorted(found, key=lambda one: len(one[1])):
        if all(one.cause in FRAMING for one in faults):
            return judge_presentation(part, right, panels, faults)
    return judge_wrong_data(part, panels, found[0][1])


def judge_presentation(
    part: FigureKey, right: list[WantedPanel], panels: list[DrawnPanel], framing: list[Difference]
) -> Finding:
    if framing and (mistake := figure_mistake(part, panels, ())):
        return known(part, mistake)
    faults = framing or view_differences(right, panels, part.rule.rtol)
    faults = [*faults, *label_differences(right, panels, part.rule.rtol)]
    return with_faults(part, faults) if faults else Finding(part.name, "correct")


def judge_wrong_data(
    part: FigureKey, panels: list[DrawnPanel], faults: list[Difference]
) -> Finding:
    framing = [one for one in faults if one.cause in FRAMING]
    if mistake := figure_mistake(part, panels, ()) or figure_mistake(part, panels, FRAMING):
        return with_faults(part, framing, Cause(mistake.id, mistake.message))
    first = next(one for one in faults if one.cause not in FRAMING)
    if first.cause:
        return with_faults(part, [first, *framing])
    finding = wrong(part, *first)
    also = [f"It also {one.text}" for one in one_of_each(framing)]
    return replace(finding, message=" ".join([finding.message, *also]))


def figure_mistake(
    part: FigureKey, panels: list[DrawnPanel], allowed: Sequence[str]
) -> KnownMistake | None:
    """The first known mistake that these panels show, but for the `allowed` faults."""
    for mistake in part.mistakes:
        faults = content_differences(mistake.value, panels, part.rule.rtol)
        if all(one.cause in allowed for one in faults):
            return mistake
    return None


def one_of_each(faults: list[Difference]) -> list[Difference]:
    """The first of each kind, so that a fault in every panel is told once."""
    first = {one.cause: one for one in reversed(faults)}
    return [one for one in faults if first[one.cause] is one]


def with_faults(part: FigureKey, faults: list[Difference], *mistakes: Cause) -> Finding:
    others = [Cause(one.cause or "", f"`{part.name}` {one.text}") for one in one_of_each(faults)]
    finding = explained(part, [[*mistakes, *others]])
    return finding if mistakes else replace(finding, mistake=None, told=())


@judge_answer.register
def judge_file(part: FileKey, answer: Plain) -> Finding:
    if not isinstance(answer, Saved):
        return wrong(part, f"is {answer.description}, but should be a file's name, in quotes.")
    if answer.format is None:
        advice = "names a file that does not exist. Save it, and check the spelling."
        return wrong(part, advice, "no_file")
    if answer.is_blank:
        advice = "names a blank picture. Save the figure itself, after drawing on it."
        return wrong(part, advice, "blank_picture")
    if answer.format not in part.accepted:
        return wrong(
            part, f"names a file that is not a {' or '.join(part.accepted)} file.", "file_format"
        )
    if answer.is_another:
        advice = f"Once that is complete, save it with `{part.shows}.savefig`."
        return wrong(
            part,
            f"names a picture of another shape than `{part.shows}`. {advice}",
            "another_picture",
        )
    return Finding(part.name, "correct")
