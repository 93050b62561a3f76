"""Turn what a caller passed into clean arrays, or say what is wrong with it."""

from collections.abc import Collection
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import DataError

Floats = NDArray[np.float64]
MISSING_VALUE_CODES = (-99, -999, -9999, -99999, -999999)


def as_numbers(values: ArrayLike, what: str) -> Floats:
    """Finite floats of any shape."""
    if getattr(getattr(values, "dtype", None), "kind", "f") in "mMcb":
        raise DataError(f"{what} must be real numbers, not dates, True/False or complex values.")
    try:
        masked = isinstance(values, np.ma.MaskedArray)
        numbers = np.ma.filled(np.ma.asarray(values, float), np.nan) if masked else values
        numbers = np.array(numbers, dtype=float)
    except (TypeError, ValueError) as error:
        raise DataError(
            f"{what} must be numbers ({error}). Convert text with pd.to_numeric."
        ) from None
    if missing := int(np.isnan(numbers).sum()):
        raise DataError(f"{what}: {missing} missing (NaN). Fill or drop them, as with .dropna().")
    if infinite := int(np.isinf(numbers).sum()):
        raise DataError(f"{what}: {infinite} infinite. Correct or remove those values.")
    return numbers


def as_record(flows: ArrayLike, at_least: int = 1, must_vary: bool = False) -> Floats:
    """One column of finite flows."""
    record = as_numbers(flows, "The flows")
    if record.ndim != 1:
        raise DataError(
            f"The flows must be one sequence of numbers, but have shape {record.shape}. "
            "From a table, pick one column."
        )
    if record.size == 0:
        raise DataError("The record is empty. Check the file, the column and any filter.")
    if record.size < at_least:
        raise DataError(
            f"The record is too short: this needs at least {at_least} values and got {record.size}."
        )
    if (coded := np.isin(record, MISSING_VALUE_CODES)).any():
        raise DataError(
            f"The record holds {record[coded][0]:.0f}, the usual code for a missing value. "
            "Remove those years."
        )
    if must_vary and np.ptp(record) <= 1e-12 * np.abs(record).max():
        raise DataError(
            f"The record is constant (every value is {record[0]:g}), so it has no spread "
            "to work from. Check that you picked the flow column."
        )
    return record


def require_positive(record: Floats) -> None:
    """Refuse a record whose logarithm is about to be taken and does not exist."""
    if count := int((record <= 0).sum()):
        raise DataError(
            f"{count} of the flows are zero or negative, and have no logarithm. "
            "For years without flow use bulletin_17b, which adjusts for them, or fit 'gev'."
        )


def as_periods(periods: ArrayLike) -> Floats:
    """Return periods in years, each above 1."""
    years = as_numbers(periods, "The return periods")
    if (years <= 1).any():
        raise DataError(
            f"A return period must be greater than 1 year, not {years.min():g}. "
            "If that is an exceedance probability P, pass 1 / P."
        )
    return years


def as_number(value: Any, what: str, above: float = -np.inf, below: float = np.inf) -> float:
    """One finite number, strictly between two limits."""
    number = as_numbers(value, what)
    if number.ndim or not above < number < below:
        limits = [f" above {above:g}"] * bool(above > -np.inf) + [f" below {below:g}"] * bool(
            below < np.inf
        )
        raise DataError(f"{what} must be one number{' and'.join(limits)}, not {value!r}.")
    return float(number)


def years_of(peaks: Any, years: Any, count: int) -> Floats:
    """The year of each peak: as given, or else from the index of a Series."""
    if years is None:
        years = getattr(peaks, "index", None)
        if getattr(getattr(years, "dtype", None), "kind", "O") not in "iuf" or min(years) == 0:
            raise DataError(
                "The peaks have no years, so nothing can be said about a trend. "
                "Give a Series indexed by year, or pass years=."
            )
    numbers = as_numbers(years, "The years")
    if numbers.shape != (count,):
        raise DataError(f"There are {count} peaks but {numbers.size} years.")
    if np.unique(numbers).size < count:
        raise DataError("A year appears twice. Give one maximum for each water year.")
    return numbers


def one_of(name: str, options: Collection[str], what: str) -> str:
    """The option that `name` spells, in any letter case."""
    chosen = str(name).strip().lower()
    if chosen not in options:
        raise DataError(f"Unknown {what} {name!r}. Choose from: {', '.join(options)}.")
    return chosen


def scalar_or_array(result: ArrayLike) -> Any:
    """A Python float for a single value, so that it prints plainly."""
    array = np.asarray(result, dtype=float)
    return float(array) if array.ndim == 0 else array
