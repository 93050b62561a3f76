"""From plain answers and an exercise's key to a verdict. No student object ever gets here."""

import math
import re
from dataclasses import dataclass, replace
from typing import Literal

from ..errors import DataError
from .arguments import sketch
from .compare_figures import content_difference, label_difference, view_difference
from .compare_values import as_table, difference, wrong_columns
from .glosses import gloss
from .plain import Plain, describe

Status = Literal["correct", "wrong", "unanswered"]
NAMES_NO_CAUSE = re.compile(
    r"too (large|small)|is off in|close, but|is not right|does not show|should have (more|fewer)"
    r"|wrong (sign|labels)|NaN|infinite|should be a|has no column"
)


@dataclass(frozen=True)
class Finding:
    """The verdict on one part of an exercise. `mistake` is the id of a known mistake."""

    name: str
    status: Status
    message: str = ""
    mistake: str | None = None
    river: str | None = None  # the number of the capstone river that it was judged on


@dataclass(frozen=True)
class Verdict:
    """The findings on all parts of an exercise, which share its points equally."""

    findings: tuple[Finding, ...]

    @property
    def fraction(self) -> float:
        return sum(f.status == "correct" for f in self.findings) / len(self.findings)

    @property
    def status(self) -> Status:
        statuses = {finding.status for finding in self.findings}
        return statuses.pop() if len(statuses) == 1 else "wrong"

    def score(self, points: float) -> float:
        return float(points) if self.fraction == 1 else round(points * self.fraction, 2)


def judge(exercise: Plain, answers: list[Plain]) -> Verdict:
    pairs = zip(exercise["parts"], answers, strict=True)
    return Verdict(tuple(judge_part(part, answer) for part, answer in pairs))


def judge_part(part: Plain, answer: Plain) -> Finding:
    name = part["name"]
    if answer["kind"] == "missing":
        advice = f"`{name}` does not exist yet. Run the answer cell, and check the name's spelling."
        return Finding(name, "unanswered", advice)
    if answer["kind"] == "blank":
        return Finding(name, "unanswered", f"`{name}` is waiting for your answer.")
    if answer["kind"] == "unreadable":
        return wrong(
            part, f"is a `{answer['type']}` that the check cannot read. Try a plainer way."
        )
    judges = {"function": judge_function, "figure": judge_figure, "file": judge_file}
    judge_other = judge_on_own_river if "river_of" in part else judge_value
    return judges.get(part["kind"], judge_other)(part, answer)


def with_advice(part: Plain, message: str) -> str:
    """The exercise's general advice is added only where the message names no cause itself."""
    return f"{message} {part['otherwise']}".strip() if NAMES_NO_CAUSE.search(message) else message


def wrong(part: Plain, problem: str) -> Finding:
    return Finding(part["name"], "wrong", with_advice(part, f"`{part['name']}` {problem}"))


def known(part: Plain, mistake: Plain) -> Finding:
    return Finding(part["name"], "wrong", mistake["message"], mistake["id"])


def judge_value(part: Plain, answer: Plain) -> Finding:
    rule = part["rule"]
    problems = [difference(right, answer, rule) for right in part["accepted"]]
    if None in problems:
        return Finding(part["name"], "correct")
    for mistake in part["mistakes"]:
        if difference(mistake["value"], answer, rule) is None:
            return known(part, mistake)
    if mistake := mistake_in_first_wrong_column(part, as_table(answer)):
        return known(part, mistake)
    return wrong(part, str(problems[0]))


def judge_on_own_river(part: Plain, answer: Plain) -> Finding:
    from ..capstone import EXAMPLE_NAME, river_number
    from .personal import for_river

    name, variable = answer["river_of"].get("value"), part["river_of"]
    try:
        river = river_number(name)
    except DataError:
        return wrong(part, f"cannot be checked until `{variable}` holds your name, in quotes.")
    if river == river_number(EXAMPLE_NAME):
        return wrong(part, f"needs a river of your own. Set `{variable}` to your own name.")
    # Mistakes are worked out only for a wrong answer, which keeps the check quick.
    finding = judge_value(for_river({**part, "mistakes": []}, name), answer)
    if finding.status == "wrong":
        finding = judge_value(for_river(part, name), answer)
    return replace(finding, river=river)


def mistake_in_first_wrong_column(part: Plain, answer: Plain) -> Plain | None:
    """A table with two slips, or a half-filled one, still gets its first slip named."""
    right, rule = part["accepted"][0], part["rule"]

    def fits(table: Plain) -> bool:
        return table["kind"] == "table" and len(table["labels"]) == len(right["labels"])

    if right["kind"] != "table" or not fits(answer):
        return None
    column = next(iter(wrong_columns(right, answer, rule)))
    for mistake in part["mistakes"]:
        table = mistake["value"]
        if (
            fits(table)
            and column in table["columns"]
            and next(iter(wrong_columns(right, table, rule)), None) == column
            and column not in wrong_columns(table, answer, rule)
        ):
            return mistake
    return None


def judge_function(part: Plain, answer: Plain) -> Finding:
    if answer["kind"] != "function":
        return wrong(part, f"is {describe(answer)}, but should be a function, made with `def`.")
    if borrowed := [n for n in part["forbid"] if any(n in u.split(".") for u in answer["used"])]:
        what = "fitting code" if borrowed[0] == "fitting" else f"`{borrowed[0]}`"
        advice = f"`{part['name']}` leaves the work to course_lib's {what}. Write it yourself."
        return Finding(part["name"], "wrong", advice, "borrowed_from_course_lib")

    def differences(results: list[Plain]) -> list[str | None]:
        pairs = zip(results, answer["results"], strict=True)
        return [difference(wanted, got, part["rule"]) for wanted, got in pairs]

    problems = min(map(differences, part["accepted"]), key=lambda found: sum(map(bool, found)))
    if not any(problems):
        return Finding(part["name"], "correct")
    first = next(case for case, problem in enumerate(problems) if problem)
    # A mistake must explain every result. Failing that, every one from a call that did not raise.
    matches = [(differences(mistake["value"]), mistake) for mistake in part["mistakes"]]
    returned = [case for case, result in enumerate(answer["results"]) if result["kind"] != "error"]
    for cases in (range(len(problems)), returned):
        for found, mistake in matches if first in cases else []:
            if not any(found[case] for case in cases):
                return known(part, mistake)
    return Finding(part["name"], "wrong", failed_call(part, answer["results"], first, problems))


def failed_call(part: Plain, results: list[Plain], case: int, problems: list[str | None]) -> str:
    call, result = f"`{part['name']}({', '.join(map(sketch, part['cases'][case]))})`", results[case]
    if result["kind"] == "error":
        return f"The call {call} {problems[case]} {gloss(result)}".strip()
    if result["kind"] == "none":
        return f"The call {call} gives back nothing. End the function with `return`, not `print`."
    values = result.get("values", [result.get("value")])
    is_ordinary = all(isinstance(value, int | float) and math.isfinite(value) for value in values)
    if is_ordinary and len(results) > 1 and all(other == result for other in results):
        return (
            f"`{part['name']}` gives the same result whatever it is given. Work from its "
            "arguments, not from a pasted number or a variable of the notebook."
        )
    return with_advice(part, f"The result of {call} {problems[case]}")


def judge_figure(part: Plain, answer: Plain) -> Finding:
    if answer["kind"] != "figure":
        return wrong(part, f"is {describe(answer)}, but should be the Axes or Figure you drew on.")
    panels, rtol = answer["panels"], part["rule"]["rtol"]
    drawn = {one["style"] for panel in panels for one in panel["series"]}
    wanted = {mark["style"] for panel in part["accepted"][0] for mark in panel["marks"]}
    if not drawn or drawn == {"ticks"} and "ticks" not in wanted:
        advice = f"`{part['name']}` has nothing drawn on it yet. Did you draw on other axes?"
        return Finding(part["name"], "unanswered", advice)
    problems = [content_difference(right, panels, rtol) for right in part["accepted"]]
    if None in problems:
        right = part["accepted"][problems.index(None)]
        flaw = view_difference(right, panels, rtol) or label_difference(right, panels, rtol)
        return wrong(part, flaw) if flaw else Finding(part["name"], "correct")
    for mistake in part["mistakes"]:
        if content_difference(mistake["value"], panels, rtol) is None:
            return known(part, mistake)
    return wrong(part, str(problems[0]))


def judge_file(part: Plain, answer: Plain) -> Finding:
    if answer["kind"] != "file":
        return wrong(part, f"is {describe(answer)}, but should be a file's name, in quotes.")
    if answer["format"] is None:
        return wrong(part, "names a file that does not exist. Save it, and check the spelling.")
    if answer.get("is_blank"):
        return wrong(part, "names a blank picture. Save the figure itself, after drawing on it.")
    if answer["format"] not in part["accepted"]:
        return wrong(part, f"names a file that is not a {' or '.join(part['accepted'])} file.")
    if answer.get("is_another"):
        figure = part["shows"]
        advice = f"Once that is complete, save it with `{figure}.savefig`."
        return wrong(part, f"names a picture of another shape than `{figure}`. {advice}")
    return Finding(part["name"], "correct")
