"""Maximum likelihood for the GEV and Gumbel distributions.

With z = (x - loc) / scale and y = ln(1 + ξz) / ξ, one flood adds ln(scale) + (1 + ξ) y + exp(-y)
to the negative log-likelihood. The search runs on standardised flows, so it behaves the same in
any unit, over (loc, ln scale, ξ), with exact first and second derivatives.
"""

import numpy as np

from ..inputs import Floats
from .estimators import gev_lmoments, gumbel_lmoments
from .newton import minimise

# At ξ <= -1 the likelihood grows without limit as the upper bound nears the largest flood, and it
# does so again for very large ξ. The estimate is the local maximum between the two (Smith 1985).
SHAPE_LIMITS = (-1.0, 3.0)
RESTART_SHAPES = (0.0, -0.4, 0.4, -0.8, 1.0)
SERIES_BELOW = 1e-4


def variate_and_shape_derivatives(z: Floats, shape: Floats) -> tuple[Floats, Floats, Floats]:
    """y, dy/dξ and d²y/dξ². Near ξ = 0 the closed forms cancel, so their series take over."""
    u = shape * z
    ratio = z / (1 + u)
    y = np.log1p(u) / shape
    first = (ratio - y) / shape
    second = -(ratio * ratio + 2 * first) / shape
    if (near := np.abs(shape[:, 0]) < SERIES_BELOW).any():
        z, u = z[near], u[near]
        y[near] = z * (1 - u * (1 / 2 - u * (1 / 3 - u / 4)))
        first[near] = z * z * (-1 / 2 + u * (2 / 3 - u * (3 / 4 - u * 4 / 5)))
        second[near] = z * z * z * (2 / 3 - u * (3 / 2 - u * 12 / 5))
    return y, first, second


def negative_log_likelihood(
    theta: Floats, records: Floats, times: Floats | None = None, pareto: bool = False
) -> tuple[Floats, Floats, Floats]:
    """Value, gradient and Hessian for each row of (loc, ln scale, ξ), or of Gumbel's first two.

    With `times`, a fourth parameter is the location's slope. The generalized Pareto is the same
    without the term exp(-y).
    """
    count, free = theta.shape
    n = records.shape[1]
    scale = np.exp(theta[:, 1])
    shape = theta[:, 2:3] if free > 2 else np.zeros((count, 1))
    loc = theta[:, :1] if times is None else theta[:, :1] + theta[:, 3:] * times
    z = (records - loc) / scale[:, None]
    y, y_s, y_ss = variate_and_shape_derivatives(z, shape)
    y_z = 1 / (1 + shape * z)
    tail = np.zeros_like(y) if pareto else np.exp(-y)

    # Derivatives of one flood's term f, by z and by the shape (s).
    f_y = 1 + shape - tail
    f_z = f_y * y_z
    f_zz = (tail - shape * f_y) * y_z * y_z
    f_zs = (1 + tail * y_s - z * f_z) * y_z
    f_ss = (2 + tail * y_s) * y_s + f_y * y_ss
    mixed = f_zz * z + f_z

    value = n * theta[:, 1] + (1 + shape[:, 0]) * y.sum(1) + tail.sum(1)
    value[(shape[:, 0] <= SHAPE_LIMITS[0]) | (shape[:, 0] >= SHAPE_LIMITS[1])] = np.inf
    gradient, hessian = np.empty((count, 4)), np.empty((count, 4, 4))
    gradient[:, 1], gradient[:, 2] = n - (f_z * z).sum(1), (y + f_y * y_s).sum(1)
    hessian[:, 1, 1], hessian[:, 2, 2] = (mixed * z).sum(1), f_ss.sum(1)
    hessian[:, 1, 2] = hessian[:, 2, 1] = -(f_zs * z).sum(1)
    # The location's intercept and slope act alike, but for each flood's weight.
    weights = {0: np.ones(n)} if times is None else {0: np.ones(n), 3: times}
    for i, weight in weights.items():
        gradient[:, i] = -(f_z @ weight) / scale
        hessian[:, i, 1] = hessian[:, 1, i] = mixed @ weight / scale
        hessian[:, i, 2] = hessian[:, 2, i] = -(f_zs @ weight) / scale
        for j, other in weights.items():
            hessian[:, i, j] = f_zz @ (weight * other) / scale**2
    return value, gradient[:, :free], hessian[:, :free, :free]


def search_from(
    start: Floats, records: Floats, times: Floats | None = None
) -> tuple[Floats, Floats]:
    """The optimum from each row of (loc, scale[, ξ[, slope]]), and its negative log-likelihood."""
    loc, scale, shape, slope = start[:, :1], start[:, 1:2], start[:, 2:3], start[:, 3:]
    above = records - (loc if times is None else loc + slope * times)
    if shape.size:
        # Widen a start whose bound would cut off a flood: there the likelihood is zero.
        scale = np.maximum(scale, 1.1 * (-shape * above).max(1, keepdims=True))
    with np.errstate(invalid="ignore", divide="ignore"):
        standardised = above / scale
    theta, value = minimise(
        lambda trial, rows: negative_log_likelihood(trial, standardised[rows], times),
        np.column_stack([np.zeros((len(start), 2)), shape, np.zeros_like(slope)]),
    )
    moved = [loc + scale * theta[:, :1], scale * np.exp(theta[:, 1:2]), theta[:, 2:3]]
    found = np.column_stack([*moved, slope + scale * theta[:, 3:]])
    return found, value + records.shape[1] * np.log(np.where(scale > 0, scale, 1)[:, 0])


def gumbel_mle(records: Floats) -> Floats:
    """(loc, scale) for each row."""
    return search_from(gumbel_lmoments(records), records)[0]


def gev_mle(records: Floats, times: Floats | None = None) -> Floats:
    """(loc, scale, ξ) for each row, started from L-moments; NaN where there is no sound optimum.

    With `times`, of mean zero and about unit size, the location's slope is a fourth column.
    """
    slope, level = np.empty((len(records), 0)), records
    if times is not None:
        slope = (records @ times / (times @ times))[:, None]
        level = records - slope * times
    found, value = search_from(np.column_stack([gev_lmoments(level), slope]), records, times)
    # A lone record can afford every start. In a batch only the doubtful rows get them.
    doubtful = ~(np.abs(found[:, 2]) < 0.5) | (len(records) == 1)
    if (again := np.flatnonzero(doubtful)).size:
        tries = len(RESTART_SHAPES)
        rows, shapes = np.repeat(again, tries), np.tile(RESTART_SHAPES, again.size)
        start = np.column_stack([gumbel_lmoments(level[rows]), shapes, slope[rows]])
        others, other_values = search_from(start, records[rows], times)
        best = tries * np.arange(again.size) + other_values.reshape(-1, tries).argmin(axis=1)
        improved = other_values[best] < value[again] - 1e-8
        found[again[improved]] = others[best[improved]]
    return found


def value_and_covariance(
    parameters: Floats, record: Floats, times: Floats | None = None
) -> tuple[float, Floats]:
    """At an optimum: the negative log-likelihood, and the inverse of the observed information."""
    loc, scale = parameters[:2]
    units = np.array([scale, scale, 1.0, scale])[: len(parameters)]
    theta = np.concatenate([[0.0, 0.0], (parameters / units)[2:]])[None, :]
    with np.errstate(divide="ignore", invalid="ignore"):
        value, _, hessian = negative_log_likelihood(theta, (record[None, :] - loc) / scale, times)
    covariance = np.linalg.inv(hessian[0]) * np.outer(units, units)
    return float(value[0] + record.size * np.log(scale)), covariance
