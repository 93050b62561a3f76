"""Lesson 02's reference functions, and the inputs that its function exercises are tried on."""

from typing import Any

import numpy as np

from ..samples import synthetic_peaks


def counts(flows: np.ndarray, bins: Any) -> np.ndarray:
    return np.histogram(flows, bins)[0]


def bar_heights(flows: np.ndarray, edges: np.ndarray) -> np.ndarray:
    return counts(flows, edges) / (len(flows) * np.diff(edges))


def records_and_edges(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    """Equal bins, then unequal ones that do not start at zero."""
    first, second = (synthetic_peaks(rng, int(rng.integers(20, 45))) for _ in range(2))
    low, high = np.floor(second.min()) - 10, np.ceil(second.max()) + 10
    return [
        (first, np.arange(7) * np.ceil(first.max() / 5.5)),
        (second, np.round(low + (high - low) * np.array([0, 0.1, 0.25, 0.5, 1]))),
    ]


def ecdf_at(flows: np.ndarray, limits: Any) -> Any:
    return np.searchsorted(np.sort(flows), limits, side="right") / len(flows)


def records_and_limits(rng: np.random.Generator) -> list[tuple[np.ndarray, np.ndarray]]:
    """Unsorted limits: between floods, on a tied pair, and beyond both ends of the record."""
    cases = []
    for n in (9, int(rng.integers(20, 40))):
        flows = synthetic_peaks(rng, n).round()
        flows[5] = flows[2]
        limits = [flows.mean().round(), flows.max() + 50, flows[2], flows.min() - 5, flows.max()]
        cases.append((flows, np.array(limits)))
    return cases


def lifetime_risk(period: float, life: int) -> float:
    return 1 - (1 - 1 / period) ** life


def design_period(risk: float, life: int) -> float:
    return 1 / (1 - (1 - risk) ** (1 / life))
