"""What is known of each year: where its flood lay, and which floods would have been recorded."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ...errors import DataError
from ...inputs import Floats, as_number

NEXT_TO_NOTHING = 1e-6
LONGEST_PERIOD = 20_000


@dataclass(frozen=True)
class Years:
    """`low` and `high` bound the flood. It would have been recorded from `floor` to `ceiling`."""

    year: np.ndarray
    low: Floats
    high: Floats
    floor: Floats
    ceiling: Floats
    is_gauged: np.ndarray
    is_listed: np.ndarray  # not merely known to lie below its threshold

    def sample_for_outliers(self) -> Floats:
        exact = self.low[self.is_gauged & (self.low == self.high)]
        less = self.high[self.is_gauged & (self.low == 0) & (self.high > 0)]
        return np.concatenate([exact, less[less <= exact.min()]])

    def censored_below(self, threshold: float) -> "Years":
        is_low = self.high < threshold
        low, high = np.where(is_low, 0, self.low), np.where(is_low, threshold, self.high)
        return replace(self, low=low, high=high, floor=np.maximum(self.floor, threshold))

    def logs(self) -> Floats:
        """Rows of low, high, floor and ceiling."""
        return np.log10(
            np.maximum([self.low, self.high, self.floor, self.ceiling], NEXT_TO_NOTHING)
        )

    def plotting_positions(self) -> pd.DataFrame:
        """Hirsch and Stedinger's: each threshold's chance, then Weibull's spacing between them."""
        is_below = ~self.is_listed | (self.low == 0) & (self.high > 0)
        middle = np.where(
            np.isfinite(self.high), np.sqrt(self.low * np.minimum(self.high, 1e100)), self.low
        )
        flow, chance = np.where(is_below, 0, middle), np.full(len(middle), np.nan)
        floor = np.where(is_below, self.high, np.minimum(self.floor, flow))
        above, top = 0.0, np.inf
        for threshold in np.unique([0, *floor])[::-1]:
            band = np.flatnonzero(~is_below & (flow >= threshold) & (flow < top))
            could_show = len(band) + ((floor <= threshold) & (is_below | (flow < threshold))).sum()
            share = (1 - above) * len(band) / max(could_show, 1)
            ranked = band[np.argsort(-flow[band], kind="stable")]
            chance[ranked] = above + share * np.arange(1, len(band) + 1) / (len(band) + 1)
            above, top = above + share, threshold
        table = pd.DataFrame({"flow": flow, "exceedance": chance}, pd.Index(self.year, name="year"))
        return table.assign(return_period=1 / chance).dropna().sort_values("exceedance")


def as_range(flood: Any, what: str) -> tuple[float, float]:
    low, high = flood if np.ndim(flood) == 1 and len(flood) == 2 else (flood, flood)
    low = as_number(low, what)
    high = np.inf if high is None or high == np.inf else as_number(high, what)
    if not 0 <= low <= high or high == 0:
        raise DataError(f"{what} must be a flow above zero or a pair (low, high), not {flood!r}.")
    return low, high


def perception(
    thresholds: Sequence[Sequence[Any]], exact: Mapping[int, float]
) -> dict[int, tuple[float, float]]:
    ranges: dict[int, tuple[float, float]] = {}
    for entry in thresholds:
        if np.ndim(entry) != 1 or len(entry) not in (3, 4):
            raise DataError("Give thresholds as a list, such as [(1890, 1929, 18_000)].")
        first, last = (int(as_number(year, "A threshold's year")) for year in entry[:2])
        if not 0 <= last - first <= LONGEST_PERIOD:
            raise DataError(
                f"A threshold's years run from the first to the last, not {first} to {last}."
            )
        seen = as_range([*entry[2:], None][:2], "A perception threshold")
        span = range(first, last + 1)
        # A gauge that recorded smaller floods in those years was not bound by this threshold.
        has_smaller = any(exact[year] < seen[0] for year in span if year in exact)
        ranges |= {year: seen for year in span if not (has_smaller and year in exact)}
    return ranges


def years_known(
    peaks: Mapping[int, float],
    historic: Mapping[int, Any],
    intervals: Mapping[int, Any],
    thresholds: Sequence[Sequence[Any]],
) -> Years:
    exact = {year: flow for year, flow in peaks.items() if year not in intervals}
    floods = {year: (flow, flow) for year, flow in exact.items()}
    floods |= {year: as_range(flood, f"The flood of {year}") for year, flood in intervals.items()}
    ranges, gauged = perception(thresholds, exact), set(floods)
    for year, flood in historic.items():
        if year in gauged:
            raise DataError(f"{year} is both a gauged year and a historic flood. Give it once.")
        floods[year] = as_range(flood, f"The flood of {year}")
        if year not in ranges:
            raise DataError(
                f"The historic flood of {year} needs a perception threshold: over which years "
                "would every flood above which flow have been recorded? Give "
                "thresholds=[(first year, last year, flow)]. It cannot be guessed from the floods."
            )
        if floods[year][1] < ranges[year][0]:
            raise DataError(f"The flood of {year} lies below its own perception threshold.")
    rows = []
    for year in sorted(floods.keys() | {year for year, seen in ranges.items() if seen[0] > 0}):
        low, high = floods.get(year) or (0, ranges[year][0])
        # "Less than" tells where the gauge begins to record, and "greater than" where it ends.
        own = (high if low == 0 else 0, low if high == np.inf else np.inf)
        rows.append((year, low, high, *ranges.get(year, own), year in gauged, year in floods))
    return Years(*map(np.array, zip(*rows, strict=True)))
