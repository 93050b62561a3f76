"""Expected values that differ from student to student: recipes, worked out on their own river."""

import warnings
from dataclasses import dataclass
from typing import Any

from .plain import Plain, to_plain


@dataclass(frozen=True)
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
    periods: tuple[float, ...] = ()
    interval: str = "profile"
    level: float = 0.95

    def work_out(self, name: str) -> Any:
        from .. import annual_maxima, fit, l_moments, trend_tests
        from ..capstone import river_of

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
        peaks = annual_maxima(river.daily[self.column], self.year_start, self.min_coverage)
        match self.quantity:
            case "maxima":
                return peaks
            case "flood" | "floods":
                return fit(peaks, self.distribution, self.method).return_level(
                    self.periods or period
                )
            case "interval" | "upper":
                model = fit(peaks, self.distribution, self.method)
                limits = model.interval(period, self.interval, self.level)
                return tuple(limits) if self.quantity == "interval" else limits[1]
            case "l1" | "l2" | "l_cv" | "t3" | "t4":
                return l_moments(peaks)[self.quantity]
        if hasattr(peaks, self.quantity):
            return getattr(peaks, self.quantity)()
        return trend_tests(peaks)[self.quantity]


def for_river(part: Plain, name: str) -> Plain:
    """The part's key with its recipes worked out. One that fails on this river matches nothing."""

    def worked_out(recipe: Plain) -> Plain:
        with warnings.catch_warnings(action="ignore"):
            return to_plain(Recipe(**recipe).work_out(name))

    mistakes = []
    for mistake in part["mistakes"]:
        try:
            mistakes.append({**mistake, "value": worked_out(mistake["value"])})
        except ValueError:
            continue
    return {**part, "accepted": list(map(worked_out, part["accepted"])), "mistakes": mistakes}
