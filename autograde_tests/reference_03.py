"""Lesson 03's reference functions, and the inputs that its function exercises are tried on."""

from typing import Any

import numpy as np
from scipy import stats

from course_lib import fit, reduced_variate
from course_lib.factors import GUMBEL_STD


def moments(flows: Any, ddof: int = 1) -> tuple[float, float]:
    scale = np.std(flows, ddof=ddof) / GUMBEL_STD
    return np.mean(flows) - np.euler_gamma * scale, scale


def likelihood(flows: Any) -> tuple[float, ...]:
    return tuple(fit(flows, "gumbel", "mle").params.values())


def flood(period: float, loc: float, scale: float, variate: Any = reduced_variate) -> float:
    return loc + scale * variate(period)


def period_of(flow: float, loc: float, scale: float) -> float:
    return 1 / stats.gumbel_r.sf(flow, loc, scale)


def both_floods(flows: Any) -> list[float]:
    return [flood(100, *moments(flows)), flood(100, *likelihood(flows))]


def periods_and_parameters(rng: np.random.Generator) -> list[tuple[float, int, int]]:
    periods = (int(rng.integers(3, 9)), int(rng.integers(20, 500)), round(rng.uniform(1.2, 1.4), 2))
    return [(T, int(rng.integers(800, 3000)), int(rng.integers(250, 600))) for T in periods]


def flows_and_parameters(rng: np.random.Generator) -> list[tuple[int, int, int]]:
    return [(round(flood(*case)), *case[1:]) for case in periods_and_parameters(rng)]
