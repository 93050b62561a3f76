"""Lesson 03's reference functions and figures, and the inputs that its functions are tried on."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats

from course_engine.checking.compare_figures import Mark
from course_engine.fitting.estimators import GUMBEL_STD
from course_lib import fit, load_record, reduced_variate

from ..figures import (
    DENSITY,
    FLOW_CFS,
    NON_EXCEEDANCE,
    REDUCED_VARIATE,
    Panel,
    bars,
    curve,
    markers,
    second_axis,
    staircase,
)

MACON = load_record("ocmulgee_macon")
EDMONTON = load_record("north_saskatchewan")
MACON_SORTED = np.sort(MACON)
EDGES = np.arange(0, 90_001, 10_000)
# Finer among small flows, where the Big Sandy's narrow density has to be recognised too.
FLOW_GRID = np.union1d(np.arange(0, 25_000, 100), np.arange(25_000, 150_001, 500))


def chance_above(
    flow: float = 70_000,
    order: int = 1,
    cdf: Any = stats.gumbel_r.cdf,
    gives: Any = lambda F: 1 - F,
) -> float:
    return gives(cdf(flow, *(26_000, 17_000)[::order]))


def variate(
    period: Any, exceedance: bool = False, log: Any = np.log, sign: int = 1, logs: int = 2
) -> Any:
    once = -log(1 / period if exceedance else 1 - 1 / period)
    return sign * (-log(once) if logs == 2 else once)


def moments(
    flows: Any,
    ddof: int = 1,
    spread: float = GUMBEL_STD,
    from_s: bool = False,
    sign: int = 1,
    order: int = 1,
) -> tuple[float, ...]:
    s = np.std(flows, ddof=ddof)
    scale = s / spread
    return (np.mean(flows) - sign * np.euler_gamma * (s if from_s else scale), scale)[::order]


def likelihood(flows: Any) -> tuple[float, ...]:
    return tuple(fit(flows, "gumbel", "mle").params.values())


def flood(
    period: float,
    loc: float,
    scale: float,
    *,
    order: int = 1,
    years: float | None = None,
    **slips: Any,
) -> float:
    loc, scale = (loc, scale)[::order]
    return loc + scale * variate(years or period, **slips)


def period_of(
    flow: float,
    loc: float,
    scale: float,
    *,
    sign: int = 1,
    order: int = 1,
    gives: Any = np.reciprocal,
) -> float:
    loc, scale = (loc, scale)[::order]
    return gives(stats.gumbel_r.sf(sign * (flow - loc) / scale))


def design_flood(asked_for: Any, flows: Any = MACON, method: Any = None, **slips: Any) -> float:
    loc, scale = (method or asked_for)(flows)
    return flood(100, loc, scale, **slips)


def both_floods(
    flows: Any = EDMONTON, methods: Any = (moments, likelihood), read: Any = flood
) -> list[float]:
    return [read(100, *method(flows)) for method in methods]


def record_period(flows: Any = EDMONTON, method: Any = likelihood, read: Any = period_of) -> float:
    return read(EDMONTON.max(), *method(flows))


def periods_and_parameters(rng: np.random.Generator) -> list[tuple[float, int, int]]:
    periods = (int(rng.integers(3, 9)), int(rng.integers(20, 500)), round(rng.uniform(1.2, 1.4), 2))
    return [(T, int(rng.integers(800, 3000)), int(rng.integers(250, 600))) for T in periods]


def flows_and_parameters(rng: np.random.Generator) -> list[tuple[int, int, int]]:
    return [(round(flood(*case)), *case[1:]) for case in periods_and_parameters(rng)]


def macon_paper(variates: Any) -> Panel:
    years = second_axis(
        lambda y: period_of(y, 0, 1),
        np.linspace(-1, 9.5, 526),
        "the return periods on a second horizontal axis",
        span=(reduced_variate(2.1), reduced_variate(95)),
    )
    return Panel(
        markers(variates, MACON_SORTED, "Macon's floods at their reduced variates"),
        years,
        xscale="linear",
        yscale="linear",
        xlabel=REDUCED_VARIATE,
        ylabel=FLOW_CFS,
    )


def histogram(edges: np.ndarray, density: bool = True) -> Mark:
    heights = np.histogram(MACON, edges, density=density)[0]
    centres = (edges[1:] + edges[:-1]) / 2
    return bars(centres, heights, "Macon's density histogram with the given bins")


def fitted(function: Callable[..., Any], parameters: tuple[float, ...], what: str = "") -> Mark:
    """A fitted curve. One without a name is a mistake's, and is recognised over any range."""
    span = (5000, 80_000) if what else None
    return curve(lambda flow: function(flow, *parameters), FLOW_GRID, what, span)


def two_pictures(parameters: tuple[float, ...]) -> list[Panel]:
    distinct = np.unique(MACON)  # tied floods make one step
    ecdf = np.searchsorted(MACON_SORTED, distinct, side="right") / len(MACON)
    return [
        Panel(
            histogram(EDGES),
            fitted(stats.gumbel_r.pdf, parameters, "the fitted Gumbel density"),
            xlabel=FLOW_CFS,
            ylabel=DENSITY,
            legend=True,
        ),
        Panel(
            staircase(distinct, ecdf, 'the ECDF as steps (`where="post"`) at the sorted flows'),
            fitted(stats.gumbel_r.cdf, parameters, "the fitted Gumbel CDF"),
            xlabel=FLOW_CFS,
            ylabel=NON_EXCEEDANCE,
            legend=True,
        ),
    ]


def probability_plot(flows: Any, distribution: str) -> Mark:
    positions, ordered = stats.probplot(flows, dist=distribution, fit=False)
    return markers(positions, ordered, "Edmonton's floods as `probplot` puts them on Gumbel paper")
