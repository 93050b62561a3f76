"""Answers as plain values: dictionaries, lists, numbers and text that survive JSON."""

import datetime
import numbers
import sys
from collections.abc import Mapping, ValuesView
from decimal import Decimal
from typing import Any

import numpy as np

Plain = dict[str, Any]
Leaf = bool | int | float | str | None

MOST_VALUES = 50_000
MOST_ITEMS = 200
LONGEST_TEXT = 200
DEEPEST = 3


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


def other(description: str) -> Plain:
    return {"kind": "other", "description": description}


def to_plain(value: Any, depth: int = 0) -> Plain:
    """Reduce any object. What is not data becomes a short description of itself."""
    if value is ...:
        return {"kind": "blank"}
    try:
        leaf = to_leaf(value)
    except TypeError:
        return collection_to_plain(value, depth)
    if leaf is None:
        return {"kind": "none"}
    if isinstance(value, datetime.date | np.datetime64):
        return {"kind": "date", "value": leaf}
    kind = "bool" if isinstance(leaf, bool) else "text" if isinstance(leaf, str) else "number"
    return {"kind": kind, "value": leaf}


def collection_to_plain(value: Any, depth: int) -> Plain:
    sequences = list | tuple | range | np.ndarray | Mapping | ValuesView
    from_pandas = is_pandas(value, "DataFrame", "Series", "Index")
    if not (from_pandas or isinstance(value, sequences) or hasattr(value, "to_numpy")):
        if callable(value):
            return other("a function or method that has not been called (are the `()` missing?)")
        return other(f"a `{type(value).__name__}` object")
    if getattr(value, "size", len(value)) > MOST_VALUES or depth > DEEPEST:
        return other("a very large collection of values")
    if is_pandas(value, "DataFrame"):
        return {
            "kind": "table",
            "labels": [to_label(label) for label in value.index],
            "label_name": to_label(value.index.name),
            "columns": {str(name): list(map(to_cell, cells)) for name, cells in value.items()},
        }
    labels = None
    if isinstance(value, Mapping) or is_pandas(value, "Series"):
        labels = [to_label(label) for label in value.keys()]  # noqa: SIM118  (a Series)
        value = value.values() if isinstance(value, Mapping) else value
    elif isinstance(value, np.ndarray) and value.ndim == 2 and 1 in value.shape:
        value = np.asarray(value).ravel()
    items = list(value)
    if items and all(item is ... for item in items):
        return {"kind": "blank"}
    try:
        return {"kind": "array", "values": [to_leaf(item) for item in items], "labels": labels}
    except TypeError:
        if len(items) > MOST_ITEMS:
            return other(f"a nested collection of {len(items)} rows")
        return {"kind": "group", "items": [to_plain(i, depth + 1) for i in items], "labels": labels}


def describe(plain: Plain) -> str:
    """What a value is, in a few words that do not quote its numbers."""
    match plain["kind"]:
        case "array":
            count = len(plain["values"])
            return f"a sequence of {count} value{'' if count == 1 else 's'}"
        case "table":
            return f"a table of {len(plain['labels'])} rows and {len(plain['columns'])} columns"
        case "group":
            return f"a nested collection of {len(plain['items'])} items"
        case "other":
            return str(plain["description"])
    names = {
        "number": "a single number",
        "bool": "a True/False value",
        "text": "text",
        "date": "a date",
        "none": "`None`",
        "blank": "still `...`",
    }
    return names[plain["kind"]]
