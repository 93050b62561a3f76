"""Newton's method for many small minimisations at once, which SciPy does only one by one."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..inputs import Floats

Rows = NDArray[np.intp]
# Given parameters for some of the problems, and which those are: values, gradients, Hessians.
Objective = Callable[[Floats, Rows], tuple[Floats, Floats, Floats]]

MAX_TRIALS = 150
LONGEST_STEP = 0.5
SHORTEST_FRACTION = 1e-9
# The fall in the objective that a full step promises, below which a row has arrived.
NEGLIGIBLE_GAIN = 1e-10


def newton_step(gradient: Floats, hessian: Floats) -> tuple[Floats, NDArray[np.bool_]]:
    """A downhill step for each row, and whether the row already lies at a minimum."""
    curvatures, axes = np.linalg.eigh(hessian)
    slopes = np.einsum("rij,ri->rj", axes, gradient)
    # Dividing by |curvature| turns the step away from saddles and maxima.
    along_axes = slopes / np.maximum(np.abs(curvatures), 1e-8)
    arrived = ((slopes * along_axes).sum(axis=1) < NEGLIGIBLE_GAIN) & (curvatures[:, 0] > 1e-8)
    step = -np.einsum("rij,rj->ri", axes, along_axes)
    length = np.abs(step).max(axis=1, keepdims=True)
    return step * LONGEST_STEP / np.maximum(length, LONGEST_STEP), arrived


def minimise(objective: Objective, start: Floats) -> tuple[Floats, Floats]:
    """A local minimum from each row of `start`, and its value; NaN and inf where none is found.

    The objective marks a forbidden point with a value that is not finite. Parameters should be
    scaled to about one.
    """
    count = len(start)
    point, step = start.copy(), np.zeros_like(start)
    value, fraction = np.full(count, np.inf), np.ones(count)
    done = np.zeros(count, dtype=bool)
    rows = np.arange(count)
    for _ in range(MAX_TRIALS):
        trial = point[rows] + fraction[rows, None] * step[rows]
        with np.errstate(all="ignore"):
            trial_value, gradient, hessian = objective(trial, rows)
        better = np.isfinite(trial_value) & np.isfinite(hessian).all(axis=(1, 2))
        better &= trial_value <= value[rows]
        moved = rows[better]
        point[moved], value[moved] = trial[better], trial_value[better]
        step[moved], done[moved] = newton_step(gradient[better], hessian[better])
        fraction[rows] = np.where(better, np.minimum(1, 4 * fraction[rows]), fraction[rows] / 3)
        rows = np.flatnonzero(~done & np.isfinite(value) & (fraction > SHORTEST_FRACTION))
        if rows.size == 0:
            break
    return np.where(done[:, None], point + step, np.nan), np.where(done, value, np.inf)
