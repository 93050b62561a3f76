"""The GEV likelihood fit beside SciPy's: does it reach the optimum, and how fast is a bootstrap?

python benchmarks/likelihood.py
"""

import time
import tracemalloc
import warnings

import numpy as np
from scipy import stats

from course_engine.fitting.intervals import refitted_batches
from course_engine.inputs import Floats
from course_lib import DataError, fit, load_record

NLL_TOLERANCE = 1e-4


def scipy_fit(flows: Floats, c: float = 0.0) -> tuple[float, float, float]:
    """Started from the Gumbel moments, as lesson 06 teaches."""
    scale = flows.std(ddof=1) / 1.2825
    return stats.genextreme.fit(flows, c, loc=flows.mean() - 0.5772 * scale, scale=scale)


def nll(flows: Floats, loc: float, scale: float, shape: float) -> float:
    return stats.genextreme.nnlf((-shape, loc, scale), flows)


def speed() -> None:
    model = fit(load_record("synthetic_major_river"), "gev")
    seconds = {}
    for resamples in (1000, 10_000, 100_000):
        runs = []
        for _ in range(5 if resamples < 100_000 else 1):
            start = time.perf_counter()
            model.interval(100, resamples=resamples)
            runs.append(time.perf_counter() - start)
        seconds[resamples] = float(np.median(runs))
        tracemalloc.start()
        model.interval(100, resamples=resamples)
        megabytes = tracemalloc.get_traced_memory()[1] / 2**20
        tracemalloc.stop()
        print(f"{resamples:>7} resamples: {seconds[resamples]:6.3f} s, {megabytes:.1f} MB at most")

    batches = list(refitted_batches(model, 1000, seed=0, parametric=False))
    records, ours = (np.concatenate(part) for part in zip(*batches, strict=True))
    start = time.perf_counter()
    theirs = [scipy_fit(flows) for flows in records]
    loop = time.perf_counter() - start
    pairs = zip(records, ours, theirs, strict=True)
    gaps = [nll(flows, *mine) - stats.genextreme.nnlf(other, flows) for flows, mine, other in pairs]
    print(f"SciPy, the same {len(records)}: {loop:.1f} s, {loop / seconds[1000]:.0f} times as long")
    print(f"Our NLL minus SciPy's: from {min(gaps):.1e} to {max(gaps):.1e}")


def optima(count: int = 1000) -> None:
    rng = np.random.default_rng(0)
    missed = refused = wrongly_refused = default_missed = 0
    for _ in range(count):
        shape, unit = rng.uniform(-0.25, 0.4), 10 ** rng.uniform(-3, 6)
        standard = stats.genextreme.rvs(-shape, 3, 1, rng.integers(30, 131), random_state=rng)
        flows = unit * standard
        # The yardstick: SciPy on standardised flows, from the truth and from the Gumbel moments.
        tries = [stats.genextreme.fit(standard, -shape, loc=3, scale=1), scipy_fit(standard)]
        sound = [nll(flows, unit * loc, unit * scale, -c) for c, loc, scale in tries if c < 1]
        try:
            reached = nll(flows, *fit(flows, "gev").params.values())
        except DataError:
            refused, wrongly_refused = refused + 1, wrongly_refused + bool(sound)
            continue
        missed += reached > min(sound, default=np.inf) + NLL_TOLERANCE
        default_missed += stats.genextreme.nnlf(stats.genextreme.fit(flows), flows) > reached + 0.01
    print(f"Of {count} synthetic records, fit misses the optimum of {missed}.")
    print(f"It refuses {refused}, of which SciPy finds a sound optimum for {wrongly_refused}.")
    print(f"SciPy without a start misses {default_missed}.")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    speed()
    optima()
