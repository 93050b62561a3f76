"""Lesson 02's reference functions, and the inputs that its function exercises are tried on.

Each argument with a default is a switch: any other value makes one slip.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from ..samples import synthetic_peaks

Divisor = Callable[[np.ndarray, np.ndarray], int]


def counts(flows: np.ndarray, bins: Any) -> np.ndarray:
    return np.histogram(flows, bins)[0]


def bar_heights(
    flows: np.ndarray,
    edges: np.ndarray,
    n: Divisor = lambda flows, edges: len(flows),
    widths: Callable[[np.ndarray], Any] = np.diff,
    with_edges: bool = False,
) -> Any:
    heights = counts(flows, edges) / (n(flows, edges) * widths(edges))
    return (heights, edges) if with_edges else heights


def records_and_edges(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    """Equal bins, then unequal ones that do not start at zero."""
    first, second = (synthetic_peaks(rng, int(rng.integers(20, 45))) for _ in range(2))
    low, high = np.floor(second.min()) - 10, np.ceil(second.max()) + 10
    return [
        (first, np.arange(7) * np.ceil(first.max() / 5.5)),
        (second, np.round(low + (high - low) * np.array([0, 0.1, 0.25, 0.5, 1]))),
    ]


def ecdf_at(
    flows: np.ndarray,
    limits: np.ndarray,
    compare: Callable[..., np.ndarray] = operator.le,
    n: Divisor = lambda flows, limits: len(flows),
    how_many: int | None = None,
) -> np.ndarray:
    return compare(flows[:, None], limits[:how_many]).sum(axis=0) / n(flows, limits)


def records_and_limits(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    """Unsorted limits: between floods, on a tied pair, and beyond both ends of the record."""
    cases = []
    for n in (9, int(rng.integers(20, 40))):
        flows = synthetic_peaks(rng, n).round()
        flows[5] = flows[2]
        limits = [flows.mean().round(), flows.max() + 50, flows[2], flows.min() - 5, flows.max()]
        cases.append((flows, np.array(limits)))
    return cases


def lifetime_risk(
    period: float,
    life: float,
    fixed_period: float | None = None,
    fixed_life: int | None = None,
    swapped: bool = False,
    of_safe_year: bool = True,
    power: Callable[[float, float], float] = operator.pow,
    taken_from_one: bool = True,
) -> float:
    period, life = (life, period) if swapped else (period, life)
    chance = 1 / (fixed_period or period)
    every_year = power(1 - chance if of_safe_year else chance, fixed_life or life)
    return 1 - every_year if taken_from_one else every_year


def design_period(
    risk: float,
    life: int,
    read_risk: Callable[[float], float] = float,
    fixed_life: int | None = None,
    of_safe_life: bool = True,
    root: Callable[[float, int], float] = lambda chance, life: chance ** (1 / life),
    taken_from_one: bool = True,
    period_of: Callable[[float], float] = lambda chance: 1 / chance,
) -> float:
    risk = read_risk(risk)
    one_year = root(1 - risk if of_safe_life else risk, fixed_life or life)
    return period_of(1 - one_year if taken_from_one else one_year)
