"""The words in which the content of a figure is declared."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from course_engine.checking.compare_figures import Label, Mark, WantedAxis, WantedPanel

Span = tuple[float, float]


FLOW_M3S = Label(r"m ?3|cumec|cms|cubic met", "the flow's unit, m³/s")
FLOW_CFS = Label(r"ft ?3|cfs|cusec|cubic f|cu\.? ?ft", "the flow's unit, ft³/s")
RETURN_PERIOD = Label(r"year|\byrs?\b|[(\[][ya][)\]]", "the return period's unit, years")
REDUCED_VARIATE = Label(r"reduced|variate|\by\b|ln", "its quantity, the reduced variate")
YEAR = Label(r"year|date|time|\byrs?\b", "its quantity, the year")
NON_EXCEEDANCE = Label(
    r"(non|\bnot\b.*|1 ?[-−].*)\W*exceed"
    r"|^(?!.*(exceed|dens)).*(prob|cdf|cumul|fraction|proportion|share|percent|\b(f_?n?|p)\b)",
    "which probability it shows (exceedance and non-exceedance are opposites)",
)
DENSITY = Label(
    r"dens|pdf|prob.*(\bper\b|/ ?\(?(ft|cfs|m))", "its quantity, the probability density"
)


def mark(style: str, x: ArrayLike, y: ArrayLike, what: str, span: Span | None = None) -> Mark:
    x_values, y_values = (np.asarray(values, dtype=float).tolist() for values in (x, y))
    return Mark(style, x_values, y_values, what, [*span] if span else None)


def points(x: ArrayLike, y: ArrayLike, what: str = "") -> Mark:
    """These points, in any order: as markers, or as the corners of a line or staircase."""
    return mark("points", x, y, what)


def markers(x: ArrayLike, y: ArrayLike, what: str = "") -> Mark:
    """Points that each need a marker, as observations do beside a fitted line."""
    return replace(points(x, y, what), marked=True)


def staircase(x: ArrayLike, y: ArrayLike, what: str = "") -> Mark:
    """Steps that reach y at x and stay there until the next x, as an ECDF does."""
    return mark("staircase", x, y, what)


def bars(centres: ArrayLike, heights: ArrayLike, what: str = "") -> Mark:
    """These bars of a bar chart or histogram, from left to right."""
    return mark("bars", centres, heights, what)


def line(intercept: float, slope: float, what: str = "", span: Span | None = None) -> Mark:
    """A straight line. The student's must cover `span`, if that is given."""
    ends = np.array([-1e7, 1e7])
    return mark("line", ends, intercept + slope * ends, what, span)


def curve(
    function: Callable[[Any], Any], x: ArrayLike, what: str = "", span: Span | None = None
) -> Mark:
    """A curve, known on the fine ascending grid `x`. The student may use any grid of their own."""
    return mark("line", x, function(np.asarray(x)), what, span)


def second_axis(
    function: Callable[[Any], Any], x: ArrayLike, what: str = "", span: Span | None = None
) -> Mark:
    """A second horizontal axis whose tick at position x reads function(x)."""
    return mark("ticks", x, function(np.asarray(x)), what, span)


def named(mark: Mark, pattern: str) -> Mark:
    """A mark that the legend must tell from the other named ones, and not call by their names."""
    return replace(mark, named=pattern)


class Panel:
    """One Axes. Whatever is not named here is left to the student."""

    def __init__(
        self,
        *marks: Mark,
        xscale: str | None = None,
        yscale: str | None = None,
        xlabel: Label | None = None,
        ylabel: Label | None = None,
        legend: bool = False,
    ) -> None:
        axes = WantedAxis(xscale, xlabel), WantedAxis(yscale, ylabel)
        self._key = WantedPanel(list(marks), *axes, legend)

    def key(self) -> WantedPanel:
        return self._key
