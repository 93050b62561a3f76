"""Expected values that differ from student to student: recipes, worked out on their own river."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from course_engine.checking.collect import Paired
from course_engine.checking.judge import judge_answer, judge_part, wrong
from course_engine.checking.keys import KnownMistake, PartKey, Request, ValueKey
from course_engine.checking.plain import Blank, Plain, to_plain
from course_engine.checking.records import record
from course_engine.checking.verdict import Finding
from course_engine.errors import DataError


@record
class Recipe:
    """How to get one answer from a capstone river. A mistake is a recipe with a wrong setting.

    `quantity` is "maxima"; a method of that Series, such as "mean"; a key of `l_moments` or
    `trend_tests`; "period"; "flood"; "floods" (for `periods`); "interval"; or "upper".
    `period` is a number of years, or the brief's: "design", or wrongly "life" or "life/risk".
    """

    quantity: str
    column: str = "flow"
    year_start: int = 10
    min_coverage: float = 0.9
    distribution: str = "gev"
    method: str | None = None
    period: float | str = "design"
    periods: Sequence[float] = ()
    interval: str = "profile"
    level: float = 0.95

    def work_out(self, name: str) -> Any:
        from . import l_moments, trend_tests
        from .capstone import river_of

        river = river_of(name)
        life, risk = river.design_life, river.risk
        briefs = {
            "design": 1 / (1 - (1 - risk) ** (1 / life)),
            "life": life,
            "life/risk": life / risk,
        }
        period = briefs[self.period] if isinstance(self.period, str) else self.period
        if self.quantity == "period":
            return float(period)
        reading = name, self.column, self.year_start, self.min_coverage
        peaks = maxima_of(*reading).copy()
        match self.quantity:
            case "maxima":
                return peaks
            case "flood" | "floods":
                model = model_of(reading, self.distribution, self.method)
                return model.return_level(self.periods or period)
            case "interval" | "upper":
                model = model_of(reading, self.distribution, self.method)
                limits = model.interval(period, self.interval, self.level)
                return tuple(limits) if self.quantity == "interval" else limits[1]
            case "l1" | "l2" | "l_cv" | "t3" | "t4":
                return l_moments(peaks)[self.quantity]
        if hasattr(peaks, self.quantity):
            return getattr(peaks, self.quantity)()
        return trend_tests(peaks)[self.quantity]


@lru_cache(maxsize=32)
def maxima_of(name: str, column: str, year_start: int, min_coverage: float) -> Any:
    from .capstone import river_of
    from .maxima import annual_maxima

    return annual_maxima(river_of(name).daily[column], year_start, min_coverage)


@lru_cache(maxsize=64)
def model_of(reading: tuple[str, str, int, float], distribution: str, method: str | None) -> Any:
    from .fits import fit

    return fit(maxima_of(*reading), distribution, method)


@record
class RiverKey(PartKey[Recipe]):
    """A value on the river of the name that the variable `river_of` holds."""

    river_of: str = "my_name"

    def request(self) -> Request:
        return Request(self.name, beside=self.river_of)

    def on_river(self, name: str) -> ValueKey:
        """With its recipes worked out. A mistake that fails on this river matches nothing."""

        def worked_out(recipe: Recipe) -> Plain:
            with warnings.catch_warnings(action="ignore"):
                return to_plain(recipe.work_out(name))

        def result_of(mistake: KnownMistake[Recipe]) -> KnownMistake[Plain]:
            try:
                return KnownMistake(mistake.id, mistake.message, worked_out(mistake.value))
            except ValueError:
                return KnownMistake(mistake.id, mistake.message, Blank())

        accepted = list(map(worked_out, self.accepted))
        mistakes, pairs = list(map(result_of, self.mistakes)), list(map(result_of, self.pairs))
        return ValueKey(self.name, accepted, mistakes, self.rule, self.otherwise, pairs=pairs)


@judge_answer.register
def judge_on_own_river(part: RiverKey, paired: Paired) -> Finding:
    from .capstone import EXAMPLE_NAME, river_number

    name, variable = getattr(paired.beside, "value", ""), part.river_of
    try:
        river = river_number(name)
    except DataError:
        advice = f"cannot be checked until `{variable}` holds your name, in quotes."
        return wrong(part, advice, "no_name")
    if river == river_number(EXAMPLE_NAME):
        advice = f"needs a river of your own. Set `{variable}` to your own name."
        return wrong(part, advice, "example_river")
    # Mistakes, and then pairs of them, are worked out only when needed, to keep the check quick.
    for stage in (replace(part, mistakes=[], pairs=[]), replace(part, pairs=[]), part):
        finding = judge_part(stage.on_river(name), paired.answer)
        if finding.status != "wrong" or finding.mistake or stage.mistakes and not part.pairs:
            break
    return replace(finding, river=river)
