"""The inputs that a student's function is tried on, to plain values and back."""

from pathlib import Path
from typing import Any

import numpy as np

from .plain import Array, Date, Nothing, Plain, Single, Table, is_pandas, to_plain
from .records import record


@record
class TextFile:
    """An argument that reaches the function as the path of a file with this text.

    With `passed_as` the function gets that instead: a gauge number whose kept copy this file is.
    """

    name: str
    text: str
    passed_as: str | None = None


@record
class Packed:
    """An argument, with what is needed to make it again. `container` is its type's name."""

    plain: Plain
    container: str = ""
    dated: bool = False
    label_name: str | None = None


Input = Packed | TextFile


def pack(argument: Any) -> Input:
    if isinstance(argument, TextFile):
        return argument
    plain = to_plain(argument)
    if isinstance(plain, Date) or not isinstance(plain, Single | Array | Table | Nothing):
        raise TypeError(f"A {type(argument).__name__} cannot be an input of a function exercise.")
    if is_pandas(argument, "Series", "DataFrame"):
        return Packed(
            plain, "Series", is_pandas(argument.index, "DatetimeIndex"), argument.index.name
        )
    containers = [kind.__name__ for kind in (list, tuple, dict) if isinstance(argument, kind)]
    return Packed(plain, containers[0] if containers else "array")


def unpack(packed: Input, folder: Path) -> Any:
    """A fresh copy of the argument, which the function is free to change."""
    match packed:
        case TextFile(name, text, passed_as):
            (folder / name).write_text(text, encoding="utf-8")
            return passed_as or str(folder / name)
        case Packed(Single(value)):
            return value
        case Packed(Array(values, labels), "dict"):
            return dict(zip(labels or [], values, strict=True))
        case Packed(Array(values), "list" | "tuple" | "array" as container):
            makers: dict[str, Any] = {"list": list, "tuple": tuple, "array": np.array}
            return makers[container](values)
        case Packed(Array() | Table() as plain, _, dated, label_name):
            import pandas as pd

            index = (pd.DatetimeIndex if dated else pd.Index)(plain.labels, name=label_name)
            if isinstance(plain, Table):
                return pd.DataFrame(plain.columns, index=index)
            return pd.Series(plain.values, index=index)
    return None


def sketch(packed: Input) -> str:
    """The argument as it reads in a message about the call."""
    match packed:
        case TextFile(passed_as=passed_as):
            return repr(passed_as) if passed_as else "<path of a file>"
        case Packed(Table(labels)):
            return f"<DataFrame of {len(labels)} rows>"
        case Packed(Array(values), container):
            return f"<{container} of {len(values)} values>"
        case Packed(Single(value)):
            return f"{value:.6g}" if isinstance(value, float) else repr(value)
    return "None"
