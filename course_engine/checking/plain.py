"""Answers as plain values: records of numbers and text, in place of a student's objects."""

import datetime
import numbers
import sys
from collections.abc import Mapping, ValuesView
from decimal import Decimal
from typing import Any

import numpy as np

from .records import record

Leaf = bool | int | float | str | None

MOST_VALUES = 50_000
MOST_ITEMS = 200
LONGEST_TEXT = 200
DEEPEST = 3


class Plain:
    """What an answer, or a function's result, was reduced to."""

    @property
    def description(self) -> str:
        """What it is, in a few words that do not quote its numbers."""
        return DESCRIPTIONS[type(self)]


@record
class Single(Plain):
    value: Any


@record
class Number(Single):
    value: float


@record
class Truth(Single):
    value: bool


@record
class Text(Single):
    value: str


@record
class Date(Single):
    value: str


@record
class Array(Plain):
    values: list[Leaf]
    labels: list[Leaf] | None = None

    @property
    def description(self) -> str:
        return f"a sequence of {len(self.values)} value{'s' * (len(self.values) != 1)}"


@record
class Table(Plain):
    labels: list[Leaf]
    columns: dict[str, list[Leaf]]
    label_name: Leaf = None

    @property
    def description(self) -> str:
        return f"a table of {len(self.labels)} rows and {len(self.columns)} columns"


@record
class Group(Plain):
    items: list[Plain]
    labels: list[Leaf] | None

    @property
    def description(self) -> str:
        return f"a nested collection of {len(self.items)} items"


@record
class Other(Plain):
    """Something that is not data, or not of the kind asked for."""

    words: str

    @property
    def description(self) -> str:
        return self.words


UNCALLED = Other("a function or method that has not been called (are the `()` missing?)")


@record
class Nothing(Plain):
    """`None`."""


@record
class Blank(Plain):
    """A placeholder, or a function that is still its stub."""


@record
class Raised(Plain):
    error: str
    message: str


DESCRIPTIONS: dict[type, str] = {
    Number: "a single number",
    Truth: "a True/False value",
    Text: "text",
    Date: "a date",
    Nothing: "`None`",
    Blank: "still `...`",
    Raised: "an error",
}


def is_pandas(value: object, *class_names: str) -> bool:
    """isinstance, without importing pandas for a notebook that has not."""
    pandas = sys.modules.get("pandas")
    return bool(pandas) and isinstance(value, tuple(getattr(pandas, n) for n in class_names))


def to_leaf(value: Any) -> Leaf:
    """One cell's worth of data. Dates become ISO text; TypeError for anything bigger."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, bool | np.bool_):
        return bool(value)
    if isinstance(value, np.datetime64):
        return to_leaf(value.astype("datetime64[s]").item())
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    if isinstance(value, numbers.Integral) and not isinstance(value, np.timedelta64):
        return int(value) if abs(int(value)) < 2**63 else float("inf")
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, np.timedelta64):
        return float(value)
    if isinstance(value, str) or is_pandas(value, "Period"):
        return str(value)[:LONGEST_TEXT]
    raise TypeError(type(value).__name__)


def to_label(value: Any) -> Leaf:
    """A row's label, with 1982, 1982.0 and "1982" made the same."""
    try:
        leaf = to_leaf(value)
    except TypeError:
        return str(value)[:LONGEST_TEXT]
    if isinstance(leaf, str) and leaf.isdecimal() or isinstance(leaf, float) and leaf.is_integer():
        return int(leaf)
    return leaf


def to_cell(value: Any) -> Leaf:
    """A table's cell. An unfilled `...` counts as missing, and any odd object as text."""
    try:
        return None if value is ... else to_leaf(value)
    except TypeError as error:
        return f"<{error}>"


def to_plain(value: Any, depth: int = 0) -> Plain:
    """Reduce any object. What is not data becomes a short description of itself."""
    if value is ...:
        return Blank()
    try:
        leaf = to_leaf(value)
    except TypeError:
        return collection_to_plain(value, depth)
    if leaf is None:
        return Nothing()
    if isinstance(leaf, str):
        return Date(leaf) if isinstance(value, datetime.date | np.datetime64) else Text(leaf)
    return Truth(leaf) if isinstance(leaf, bool) else Number(leaf)


def collection_to_plain(value: Any, depth: int) -> Plain:
    sequences = list | tuple | range | np.ndarray | Mapping | ValuesView
    from_pandas = is_pandas(value, "DataFrame", "Series", "Index")
    if not (from_pandas or isinstance(value, sequences) or hasattr(value, "to_numpy")):
        if callable(value):
            return UNCALLED
        return Other(f"a `{type(value).__name__}` object")
    if getattr(value, "size", len(value)) > MOST_VALUES or depth > DEEPEST:
        return Other("a very large collection of values")
    if is_pandas(value, "DataFrame"):
        return Table(
            [to_label(label) for label in value.index],
            {str(name): list(map(to_cell, cells)) for name, cells in value.items()},
            to_label(value.index.name),
        )
    labels = None
    if isinstance(value, Mapping) or is_pandas(value, "Series"):
        labels = [to_label(label) for label in value.keys()]  # noqa: SIM118  (a Series)
        value = value.values() if isinstance(value, Mapping) else value
    elif isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
        value = np.asarray(value).ravel()
    items = list(value)
    if items and all(item is ... for item in items):
        return Blank()
    try:
        return Array([to_leaf(item) for item in items], labels)
    except TypeError:
        if len(items) > MOST_ITEMS:
            return Other(f"a nested collection of {len(items)} rows")
        return Group([to_plain(i, depth + 1) for i in items], labels)


def wrong_thing(value: Any) -> Other:
    return Other(to_plain(value).description)
