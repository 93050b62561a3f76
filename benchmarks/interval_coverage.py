"""How often each 95% interval holds the true 100-year flood, if the distribution is the right one.

python benchmarks/interval_coverage.py [RECORDS]
"""

import sys
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from course_engine.fitting.distributions import DISTRIBUTIONS
from course_engine.fitting.methods import ESTIMATORS
from course_engine.fitting.model import Fit
from course_engine.inputs import Floats
from course_lib import DataError, bulletin_17b, fit, fit_threshold, fit_trend

# Rivers much like the Big Sandy.
TRUTHS = {
    "gumbel": (4000, 2000),
    "gev": (4000, 2000, 0.1),
    "lognormal": (8.5, 0.6),
    "lp3": (3.7, 0.27, -0.2),
}
RISE_A_YEAR = 20
THRESHOLD, PEAKS_A_YEAR = 2000, 3
PARETO = stats.genpareto(0.1, loc=THRESHOLD, scale=1800)
INTERVALS: dict[str, dict[str, Any]] = {
    "bootstrap": {},
    "parametric bootstrap": {"parametric": True},
    "delta": {"method": "delta"},
    "profile": {"method": "profile"},
}
Generator = np.random.Generator


def true_flood(family: str) -> float:
    return float(DISTRIBUTIONS[family].level(0.01, *TRUTHS[family]))


def draw(family: str, rng: Generator, years: int) -> Floats:
    return DISTRIBUTIONS[family].level(rng.uniform(size=years), *TRUTHS[family])


def annual(family: str, method: str, rng: Generator, years: int) -> Fit:
    return fit(draw(family, rng, years), family, method)


def bulletin(rng: Generator, years: int) -> Fit:
    return bulletin_17b(draw("lp3", rng, years))


def over_threshold(rng: Generator, years: int) -> Fit:
    peaks = PARETO.rvs(rng.poisson(PEAKS_A_YEAR * years), random_state=rng)
    return fit_threshold(peaks, THRESHOLD, years)


def with_trend(rng: Generator, years: int) -> Fit:
    """The river reaches the GEV of TRUTHS in its last year, which is the one the fit describes."""
    ago = np.arange(years)[::-1]
    return fit_trend(draw("gev", rng, years) - RISE_A_YEAR * ago, 2000 - ago)


# Each way to draw and fit a record, and the flood that it should find.
FITS: dict[str, tuple[Callable[[Generator, int], Fit], float]] = {
    **{
        f"{family}, {method}": (partial(annual, family, method), true_flood(family))
        for family, methods in ESTIMATORS.items()
        for method in methods
    },
    "bulletin_17b": (bulletin, true_flood("lp3")),
    "threshold, mle": (over_threshold, PARETO.isf(1 / (100 * PEAKS_A_YEAR))),
    "trend, mle": (with_trend, true_flood("gev")),
}


def coverage(name: str, interval: str, years: int, count: int) -> str:
    """The share of intervals that hold the truth, the share wholly below it, and the refusals."""
    warnings.simplefilter("ignore")
    (fitted, truth), rng, found = FITS[name], np.random.default_rng(years), []
    for seed in range(count):
        try:
            found.append(fitted(rng, years).interval(100, seed=seed, **INTERVALS[interval]))
        except DataError:
            continue
    low, high = np.transpose(found)
    held, too_low = np.mean((low <= truth) & (truth <= high)), np.mean(high < truth)
    return f"{held:.1%} | {too_low:.1%} | {count - len(found)}"


def main(count: int) -> None:
    rows = [(name, kind) for name in FITS for kind in INTERVALS if "mle" in name or "boot" in kind]
    print(
        "| Fit | Interval | n = 30: holds | too low | refused | n = 75: holds | too low | refused |"
    )
    with ProcessPoolExecutor() as pool:
        jobs = {row: [pool.submit(coverage, *row, n, count) for n in (30, 75)] for row in rows}
        for (name, kind), (short, long) in jobs.items():
            print(f"| {name} | {kind} | {short.result()} | {long.result()} |", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
