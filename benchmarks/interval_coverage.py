"""How often each 95% interval holds the true 100-year flood, if the distribution is the right one.

python benchmarks/interval_coverage.py [RECORDS]
"""

import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import numpy as np

from course_lib import DataError, fit
from course_lib.fitting.distributions import DISTRIBUTIONS

# Rivers much like the Big Sandy.
TRUTHS = {"gev": (4000, 2000, 0.1), "gumbel": (4000, 2000), "lp3": (3.7, 0.27, -0.2)}
INTERVALS: dict[str, dict[str, Any]] = {
    "bootstrap": {},
    "parametric bootstrap": {"parametric": True},
    "delta": {"method": "delta"},
    "profile": {"method": "profile"},
}
FITS = [
    ("gev", "mle"),
    ("gev", "lmoments"),
    ("gumbel", "mle"),
    ("gumbel", "moments"),
    ("lp3", "moments"),
]


def coverage(family: str, method: str, interval: str, n: int, count: int) -> str:
    """The share of intervals that hold the truth, the share wholly below it, and the refusals."""
    warnings.simplefilter("ignore")
    level, rng = DISTRIBUTIONS[family].level, np.random.default_rng(n)
    truth, found = level(0.01, *TRUTHS[family]), []
    for seed in range(count):
        try:
            model = fit(level(rng.uniform(size=n), *TRUTHS[family]), family, method)
            found.append(model.interval(100, seed=seed, **INTERVALS[interval]))
        except DataError:
            continue
    low, high = np.transpose(found)
    held, too_low = np.mean((low <= truth) & (truth <= high)), np.mean(high < truth)
    return f"{held:.1%} | {too_low:.1%} | {count - len(found)}"


def main(count: int) -> None:
    rows = [(*one, name) for one in FITS for name in INTERVALS if one[1] == "mle" or "boot" in name]
    print(
        "| Fit | Interval | n = 30: holds | too low | refused | n = 75: holds | too low | refused |"
    )
    with ProcessPoolExecutor() as pool:
        jobs = {row: [pool.submit(coverage, *row, n, count) for n in (30, 75)] for row in rows}
        for (family, method, name), (short, long) in jobs.items():
            print(
                f"| {family}, {method} | {name} | {short.result()} | {long.result()} |", flush=True
            )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
