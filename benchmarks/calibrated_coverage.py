"""How often the calibrated 95% interval holds the truth, over lengths, shapes and return periods.

python benchmarks/calibrated_coverage.py [RECORDS]
"""

import sys
import time
import warnings
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import numpy as np

from course_engine.fitting.distributions import DISTRIBUTIONS
from course_engine.fitting.methods import ESTIMATORS
from course_lib import DataError, fit

PERIODS, YEARS = np.array([10, 100, 500]), (20, 50, 100)
TRUTHS: dict[str, list[tuple[float, ...]]] = {
    "gumbel": [(4000, 1500)],
    "gev": [(4000, 1500, shape) for shape in (-0.2, 0.05, 0.3)],
    "lognormal": [(8.5, 0.6)],
    "lp3": [(3.7, 0.27, skew) for skew in (-0.6, 0, 0.6)],
}


def trial(family: str, method: str, truth: tuple[float, ...], years: int, count: int) -> np.ndarray:
    """Rows of held, too low, the upper limit over the truth, and seconds; a column a period."""
    warnings.simplefilter("ignore")
    level, found, seconds = DISTRIBUTIONS[family].level, [], []
    rng = np.random.default_rng([years, TRUTHS[family].index(truth)])
    for _ in range(count):
        try:
            model = fit(level(rng.uniform(size=years), *truth), family, method)
        except DataError:
            continue
        start = time.perf_counter()
        found.append(model.interval(PERIODS, "calibrated"))
        seconds.append(time.perf_counter() - start)
    (low, high), true = np.moveaxis(np.array(found), 1, 0), level(1 / PERIODS, *truth)
    shares = [((low <= true) & (true <= high)).mean(axis=0), (high < true).mean(axis=0)]
    return np.array([*shares, np.median(high, axis=0) / true, np.full(3, np.median(seconds))])


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 2000
    with ProcessPoolExecutor() as pool:
        jobs = {
            (family, method): [
                pool.submit(trial, family, method, *case, count)
                for case in product(TRUTHS[family], YEARS)
            ]
            for family, methods in ESTIMATORS.items()
            for method in methods
        }
        print("| Fit | Holds | Too low, at most | Slowest |")
        for (family, method), cases in jobs.items():
            held, low, _, seconds = np.stack([case.result() for case in cases], axis=1)
            row = f"{held.min():.1%} to {held.max():.1%} | {low.max():.1%} | {seconds.max():.3f} s"
            print(f"| {family}, {method} | {row} |", flush=True)
