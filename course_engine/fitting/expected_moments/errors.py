"""The sampling errors of expected moments, and the bulletin's limits (Cohn and others, 2001)."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from scipy.special import stdtrit
from scipy.stats import pearson3

from ...errors import DataError
from ...inputs import Floats
from .pearson import FAR, conditional_moments, partial_moments
from .years import NEXT_TO_NOTHING

NEAR_ZERO_SKEW, LARGEST_SKEW = 0.06324555, 1.5
LONGEST_FOR_FORMULA = 150
SIGNS = np.array([*product((-1, 1), repeat=3)])


def raw_moments(mean: Floats, variance: Floats, skew: Floats) -> Floats:
    return np.array(
        [mean, variance + mean**2, skew * variance**1.5 + 3 * mean * variance + mean**3]
    )


def grid(variance: float, covariance: Floats) -> tuple[Floats, Floats]:
    """Eight steps in (mean, variance, skew) with this covariance, and their weights.

    The variance has the nodes of a gamma distribution, so that it stays positive.
    """
    order = [1, 0, 2]
    values, vectors = np.linalg.eigh(covariance[np.ix_(order, order)])
    factor = np.linalg.cholesky(vectors * np.maximum(values, 1e-9 * values[-1]) @ vectors.T)
    lean = factor[0, 0] / variance
    nodes = SIGNS.astype(float)
    nodes[:, 0] = lean + SIGNS[:, 0] * np.hypot(1, lean)
    return (nodes @ factor.T)[:, order], (1 - SIGNS[:, 0] * lean / np.hypot(1, lean)) / 8


def spread(values: Floats, weights: Floats) -> Floats:
    """The covariance of rows."""
    deviations = values - (values @ weights)[:, None]
    return deviations * weights @ deviations.T


def across_zero(function: Callable[[float], Floats], skew: float) -> Floats:
    if abs(skew) >= NEAR_ZERO_SKEW:
        return function(skew)
    share = (skew + NEAR_ZERO_SKEW) / (2 * NEAR_ZERO_SKEW)
    return share * function(NEAR_ZERO_SKEW) + (1 - share) * function(-NEAR_ZERO_SKEW)


@dataclass(frozen=True)
class Errors:
    """For so many years with each range of perception, in logarithms.

    `formula` is Bulletin 17B's mean square error of a skew, from that skew and the years.
    """

    floors: Floats
    ceilings: Floats
    counts: Floats
    formula: Callable[[float, int], float]
    has_low_outliers: bool
    regional_mse: float | None

    def of_raw_moments(self, mean: float, deviation: float, skew: float) -> Floats:
        """Their asymptotic covariance, for the standardised logarithms."""
        floors, ceilings = ((one - mean) / deviation for one in (self.floors, self.ceilings))
        far = np.full_like(floors, FAR)
        low, high, counts = (
            np.append(-far, ceilings),
            np.append(floors, far),
            np.tile(self.counts, 2),
        )

        def expected(raw: Floats) -> Floats:
            shift, scale = raw[0], np.sqrt(raw[1] - raw[0] ** 2)
            its_skew = (raw[2] - 3 * shift * scale**2 - shift**3) / scale**3
            z1, z2, z3 = conditional_moments(
                (low - shift) / scale, (high - shift) / scale, its_skew
            )[1]
            z1, z2, z3 = scale * z1, scale**2 * z2, scale**3 * z3
            return np.array(
                [
                    z1 + shift,
                    z2 + 2 * shift * z1 + shift**2,
                    z3 + 3 * shift * z2 + 3 * shift**2 * z1 + shift**3,
                ]
            )

        raw, n = np.array([0, 1, skew]), self.counts.sum()
        chance, unseen = conditional_moments(low, high, skew)
        years = chance * counts
        seen = partial_moments(floors, ceilings, skew, 6) @ self.counts
        scatter = (
            seen[np.add.outer([1, 2, 3], [1, 2, 3])]
            + unseen * years @ unseen.T
            - n * np.outer(raw, raw)
        )
        # An error in the fit comes back through the floods that are filled in from it.
        feedback = np.transpose(
            [(expected(raw + h) - expected(raw - h)) @ years / 2e-4 for h in 1e-4 * np.eye(3)]
        )
        inverse = np.linalg.inv(n * np.eye(3) - feedback)
        return inverse @ scatter @ inverse.T

    def of_station(self, mean: float, variance: float, skew: float) -> Floats:
        """The covariance of mean, variance and skew whose grid gives the raw moments' back."""
        from scipy.optimize import least_squares

        linear = np.array([[1, 0, 0], [0, 1, 0], [-3, -1.5 * skew, 1]])
        wanted = self.of_raw_moments(
            mean, np.sqrt(variance), np.clip(skew, -LARGEST_SKEW, LARGEST_SKEW)
        )
        start, lower = np.linalg.cholesky(linear @ wanted @ linear.T), np.tril_indices(3)
        whiten = np.linalg.inv(np.linalg.cholesky(wanted))

        def covariance(free: Floats) -> Floats:
            factor = np.zeros((3, 3))
            factor[lower] = free
            return start @ factor @ factor.T @ start.T

        def misses(free: Floats) -> Floats:
            steps, weights = grid(1, covariance(free))
            given = spread(raw_moments(*(steps + [0, 1, skew]).T), weights)
            return (whiten @ given @ whiten.T - np.eye(3))[lower]

        found = least_squares(misses, np.eye(3)[lower], method="lm", xtol=1e-5, max_nfev=150).x
        units = np.array([np.sqrt(variance), variance, 1])
        return covariance(found) * np.outer(units, units)

    def skew_mse(self, centre: Floats, own: Floats | None = None) -> float:
        """The formula, scaled by what these years are worth beside a whole record."""
        mean, variance, skew = centre
        n = int(self.counts.sum())
        is_whole = (self.floors <= np.log10(NEXT_TO_NOTHING)).all() and np.isinf(
            self.ceilings
        ).all()
        if self.has_low_outliers or is_whole and n <= LONGEST_FOR_FORMULA:
            return float(self.formula(skew, n))
        n = min(n, LONGEST_FOR_FORMULA)
        whole = replace(
            self, floors=np.array([-np.inf]), ceilings=np.array([np.inf]), counts=np.array([n])
        )

        def ratio(at: float) -> Floats:
            its = own if own is not None and at == skew else self.of_station(mean, variance, at)
            return its[2, 2] / whole.of_station(mean, variance, at)[2, 2]

        return float(across_zero(ratio, skew) * self.formula(skew, n))

    def weight(self, station_mse: float) -> float:
        return self.regional_mse / (self.regional_mse + station_mse) if self.regional_mse else 1

    def around(self, centre: Floats, chances: Floats) -> tuple[Floats, Floats, Floats]:
        """The grid's nodes and weights, and for each chance a row of the nodes' log floods."""
        covariance = self.of_station(*centre)
        if self.regional_mse:  # each node has a station skew, and so a weight, of its own
            weight = self.weight(self.skew_mse(centre, covariance))
            covariance *= np.outer([1, 1, weight], [1, 1, weight])
            covariance[2, 2] += (1 - weight) ** 2 * self.regional_mse
        steps, weights = grid(centre[1], covariance)
        mean, variance, skew = (centre + steps).T
        return (
            centre + steps,
            weights,
            mean + np.sqrt(variance) * pearson3.isf(chances[:, None], skew),
        )

    def limits(self, moments: Floats, chances: Floats, level: float) -> Floats:
        """Two rows of logarithms. A larger flood has a larger error, so they are lopsided."""

        def reaches(skew: float) -> Floats:
            nodes, weights, floods = self.around(
                np.array([moments[0], moments[1] ** 2, skew]), chances
            )
            errors = np.sqrt(
                [np.diag(spread(f, w)) for _, w, f in (self.around(n, chances) for n in nodes)]
            ).T
            (of_flood, between), (_, of_error) = np.moveaxis(
                np.array(
                    [spread(np.array(pair), weights) for pair in zip(floods, errors, strict=True)]
                ),
                0,
                -1,
            )
            slope = between / of_flood
            freedom = np.maximum(5, of_flood / (2 * np.maximum(of_error - slope * between, 1e-30)))
            t = stdtrit(freedom, (1 + level) / 2) * np.array([[-1], [1]])
            return np.sqrt(of_flood) * t / np.maximum(0.5, 1 - slope * t)

        try:
            found = across_zero(reaches, moments[2])
        except np.linalg.LinAlgError:
            raise DataError("Too few floods are known exactly for the bulletin's limits.") from None
        return moments[0] + moments[1] * pearson3.isf(chances, moments[2]) + found
