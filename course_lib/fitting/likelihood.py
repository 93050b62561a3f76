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


def negative_log_likelihood(theta: Floats, records: Floats) -> tuple[Floats, Floats, Floats]:
    """Value, gradient and Hessian for each row of (loc, ln scale, ξ), or of Gumbel's first two."""
    count, free = theta.shape
    n = records.shape[1]
    scale = np.exp(theta[:, 1])
    shape = theta[:, 2:] if free == 3 else np.zeros((count, 1))
    z = (records - theta[:, :1]) / scale[:, None]
    y, y_s, y_ss = variate_and_shape_derivatives(z, shape)
    y_z = 1 / (1 + shape * z)
    tail = np.exp(-y)

    # Derivatives of one flood's term f, by z and by the shape (s).
    f_y = 1 + shape - tail
    f_z = f_y * y_z
    f_zz = (tail - shape * f_y) * y_z * y_z
    f_zs = (1 + tail * y_s - z * f_z) * y_z
    f_ss = (2 + tail * y_s) * y_s + f_y * y_ss
    mixed = f_zz * z + f_z

    value = n * theta[:, 1] + (1 + shape[:, 0]) * y.sum(1) + tail.sum(1)
    gradient = np.column_stack([-f_z.sum(1) / scale, n - (f_z * z).sum(1), (y + f_y * y_s).sum(1)])
    hessian = np.empty((count, 3, 3))
    hessian[:, 0, 0] = f_zz.sum(1) / scale**2
    hessian[:, 0, 1] = hessian[:, 1, 0] = mixed.sum(1) / scale
    hessian[:, 0, 2] = hessian[:, 2, 0] = -f_zs.sum(1) / scale
    hessian[:, 1, 1] = (mixed * z).sum(1)
    hessian[:, 1, 2] = hessian[:, 2, 1] = -(f_zs * z).sum(1)
    hessian[:, 2, 2] = f_ss.sum(1)
    value[(shape[:, 0] <= SHAPE_LIMITS[0]) | (shape[:, 0] >= SHAPE_LIMITS[1])] = np.inf
    return value, gradient[:, :free], hessian[:, :free, :free]


def search_from(start: Floats, records: Floats) -> tuple[Floats, Floats]:
    """The optimum reached from each row of (loc, scale[, ξ]), and its negative log-likelihood."""
    loc, scale = start[:, :1], start[:, 1:2]
    if start.shape[1] == 3:
        # Widen a start whose bound would cut off a flood: there the likelihood is zero.
        scale = np.maximum(scale, 1.1 * (start[:, 2:] * (loc - records)).max(1, keepdims=True))
    with np.errstate(invalid="ignore", divide="ignore"):
        standardised = (records - loc) / scale
    theta = np.column_stack([np.zeros((len(start), 2)), start[:, 2:]])
    theta, value = minimise(lambda t, rows: negative_log_likelihood(t, standardised[rows]), theta)
    found = np.column_stack(
        [loc + scale * theta[:, :1], scale * np.exp(theta[:, 1:2]), theta[:, 2:]]
    )
    return found, value + records.shape[1] * np.log(np.where(scale > 0, scale, 1)[:, 0])


def gumbel_mle(records: Floats) -> Floats:
    """(loc, scale) for each row."""
    return search_from(gumbel_lmoments(records), records)[0]


def gev_mle(records: Floats) -> Floats:
    """(loc, scale, ξ) for each row, started from L-moments; NaN where there is no sound optimum."""
    found, value = search_from(gev_lmoments(records), records)
    # A lone record can afford every start. In a batch only the doubtful rows get them.
    doubtful = ~(np.abs(found[:, 2]) < 0.5) | (len(records) == 1)
    if (again := np.flatnonzero(doubtful)).size:
        tries = len(RESTART_SHAPES)
        repeated = np.repeat(records[again], tries, axis=0)
        start = np.column_stack([gumbel_lmoments(repeated), np.tile(RESTART_SHAPES, again.size)])
        others, other_values = search_from(start, repeated)
        best = tries * np.arange(again.size) + other_values.reshape(-1, tries).argmin(axis=1)
        improved = other_values[best] < value[again] - 1e-8
        found[again[improved]] = others[best[improved]]
    return found


def value_and_covariance(parameters: Floats, record: Floats) -> tuple[float, Floats]:
    """At an optimum: the negative log-likelihood, and the inverse of the observed information."""
    loc, scale, *shape = parameters
    theta = np.array([[0.0, 0.0, *shape]])
    with np.errstate(divide="ignore", invalid="ignore"):
        value, _, hessian = negative_log_likelihood(theta, (record[None, :] - loc) / scale)
    units = np.array([scale, scale, 1.0])[: len(parameters)]
    covariance = np.linalg.inv(hessian[0]) * np.outer(units, units)
    return float(value[0] + record.size * np.log(scale)), covariance
