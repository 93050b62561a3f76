"""The profile likelihood of a design flood: the best fit among those that give that flood."""

from collections.abc import Callable

import numpy as np
from scipy.special import exprel

from ..errors import DataError
from ..inputs import Floats
from .likelihood import negative_log_likelihood
from .newton import Rows, minimise

MOST_STEPS = 60


def growth_and_derivatives(shape: Floats, y: float) -> tuple[Floats, Floats, Floats]:
    """g = (exp(ξy) - 1) / ξ, so that a flood is loc + scale * g, and its derivatives by ξ."""
    u = shape * y
    growth = y * exprel(u)
    near = np.abs(u) < 1e-4
    first = np.where(near, y**2 * (1 / 2 + u / 3), (y * np.exp(u) - growth) / shape)
    second = np.where(near, y**3 * (1 / 3 + u / 4), (y * y * np.exp(u) - 2 * first) / shape)
    return growth, first, second


def gev_profile(
    estimate: Floats, record: Floats, times: Floats | None, period: float
) -> Callable[[float], float]:
    """A function from a T-year flood to its deviance: twice the rise in the best NLL."""
    loc, scale = estimate[:2]
    flows, y = (record - loc) / scale, -np.log(-np.log1p(-1 / period))
    # The location follows from the flood, which leaves ln scale, ξ and any slope to be fitted.
    best = np.concatenate([[0.0], estimate[2:3], estimate[3:] / scale])

    def held_at(flood: float, free: Floats) -> tuple[Floats, Floats, Floats]:
        count, size = free.shape
        shape = free[:, 1] if size > 1 else np.zeros(count)
        g, g_s, g_ss = -np.exp(free[:, 0]) * growth_and_derivatives(shape, y)
        theta = np.column_stack([flood + g, free])
        value, gradient, hessian = negative_log_likelihood(theta, np.tile(flows, (count, 1)), times)
        slopes = np.column_stack([g, g_s, np.zeros(count)])[:, None, :size]
        jacobian = np.concatenate([slopes, np.tile(np.eye(size), (count, 1, 1))], axis=1)
        bends = np.zeros((count, 3, 3))
        bends[:, :2, :2] = np.array([[g, g_s], [g_s, g_ss]]).T
        hessian = jacobian.mT @ hessian @ jacobian + gradient[:, :1, None] * bends[:, :size, :size]
        return value, np.einsum("ri,rij->rj", gradient, jacobian), hessian

    with np.errstate(all="ignore"):
        lowest = negative_log_likelihood(np.append(0.0, best)[None, :], flows[None, :], times)[0][0]
    solved = {0.0: best}

    def deviance(flood: float) -> float:
        target = (flood - loc) / scale
        nearest = solved[min(solved, key=lambda known: abs(known - target))]
        # Several starts at once, since any one may put a flood beyond the distribution's bound.
        nudges = np.array([[0, 0, 0], [0, 0.1, 0], [0, -0.1, 0], [0.3, 0, 0], [1, 0, 0]])
        starts = np.vstack([nearest + nudges[:, : best.size], np.zeros(best.size)])
        starts[-1, 0] = np.log(max(1.0, abs(target) / max(1.0, abs(y))))

        def objective(free: Floats, rows: Rows) -> tuple[Floats, Floats, Floats]:
            return held_at(target, free)

        found, values = minimise(objective, starts)
        if np.isfinite(values.min()):
            solved[target] = found[values.argmin()]
        return float(2 * (values.min() - lowest))

    return deviance


def profile_limit(deviance: Callable[[float], float], flood: float, step: float, z: float) -> float:
    """Walk from the estimate in the direction of `step` to where the deviance reaches z²."""
    from scipy.optimize import brentq

    def excess(trial: float) -> float:
        # The root of the deviance is nearly straight, so few trials are needed.
        return np.sqrt(np.clip(deviance(trial), 0, 1e6)) - z

    inside, stride = flood, step
    for _ in range(MOST_STEPS):
        rise = deviance(inside + stride)
        if not np.isfinite(rise):  # no sound fit has that flood, so come closer
            stride /= 3
        elif rise < z * z:
            inside, stride = inside + stride, 1.5 * stride
        else:
            limit = brentq(excess, inside, inside + stride, xtol=1e-6 * abs(step))
            if abs(excess(limit)) < 1e-2:
                return limit
            break
    raise DataError(
        f"The profile likelihood sets no {'upper' if step > 0 else 'lower'} limit: the record is "
        "too short to rule out ever more extreme shapes. Use method='bootstrap' on an L-moment fit."
    )
