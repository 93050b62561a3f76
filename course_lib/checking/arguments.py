"""The inputs that a student's function is tried on, to plain values and back."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from .plain import Plain, is_pandas, to_plain


@dataclass(frozen=True)
class TextFile:
    """An argument that reaches the function as the path of a file with this text.

    With `passed_as` the function gets that instead: a gauge number whose kept copy this file is.
    """

    name: str
    text: str
    passed_as: str | None = None


def pack(argument: Any) -> Plain:
    if isinstance(argument, TextFile):
        passed_as = {"value": argument.passed_as} if argument.passed_as else {}
        return {"kind": "file", "name": argument.name, "text": argument.text, **passed_as}
    plain = to_plain(argument)
    if plain["kind"] in ("other", "group", "blank", "date"):
        raise TypeError(f"A {type(argument).__name__} cannot be an input of a function exercise.")
    if is_pandas(argument, "Series", "DataFrame"):
        plain["dated"] = is_pandas(argument.index, "DatetimeIndex")
        plain["label_name"] = argument.index.name
    for container in (list, tuple, dict):
        if isinstance(argument, container):
            plain["container"] = container.__name__
    return plain


def unpack(plain: Plain, folder: Path) -> Any:
    """A fresh copy of the argument, which the function is free to change."""
    if plain["kind"] == "file":
        path = folder / plain["name"]
        path.write_text(plain["text"], encoding="utf-8")
        return plain.get("value", str(path))
    if plain["kind"] not in ("array", "table"):
        return plain.get("value")
    match plain.get("container"):
        case "list":
            return list(plain["values"])
        case "tuple":
            return tuple(plain["values"])
        case "dict":
            return dict(zip(plain["labels"], plain["values"], strict=True))
    if plain["labels"] is None:
        return np.array(plain["values"])

    import pandas as pd

    index = (pd.DatetimeIndex if plain["dated"] else pd.Index)(
        plain["labels"], name=plain["label_name"]
    )
    if plain["kind"] == "table":
        return pd.DataFrame(plain["columns"], index=index)
    return pd.Series(plain["values"], index=index)


def sketch(plain: Plain) -> str:
    """The argument as it reads in a message about the call."""
    if plain["kind"] == "file" and "value" not in plain:
        return "<path of a file>"
    if plain["kind"] == "table":
        return f"<DataFrame of {len(plain['labels'])} rows>"
    if plain["kind"] == "array":
        container = plain.get("container", "array" if plain["labels"] is None else "Series")
        return f"<{container} of {len(plain['values'])} values>"
    value = plain.get("value")
    return f"{value:.6g}" if isinstance(value, float) else repr(value)
