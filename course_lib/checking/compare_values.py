"""Compare two plain values, and put the first difference into words that give nothing away.

Each message continues a sentence whose subject is the answer: "`q_55` is too small."
"""

import re
from typing import Any

import numpy as np

from .plain import Leaf, Plain, describe, to_label

CUBIC_FEET_PER_CUBIC_METRE = 35.3147
SIGNIFICANT_FIGURES = 3


def difference(expected: Plain, got: Plain, rule: Plain) -> str | None:
    """None if `got` is right under the rule (rtol, atol, any_order, labelled), else why not."""
    if got["kind"] == "error":
        if expected.get("type") == got["type"]:
            return None
        return f"stopped with `{got['type']}`: {got['message'].rstrip('.')}."
    if expected["kind"] == "error":
        return f"should raise `{expected['type']}` for this input."
    if got["kind"] == "none" != expected["kind"]:
        return (
            "is `None`. That comes from a function with no `return`, from `print`, or from a "
            "method that works in place, such as `.sort()`."
        )
    match expected["kind"]:
        case "array":
            return array_difference(expected, as_array(got), rule)
        case "table":
            return table_difference(expected, as_table(got), rule)
        case "group":
            return group_difference(expected, got, rule)
        case "number" | "bool" | "text" | "date":
            return single_difference(expected, as_array(got), rule)
    return None if got == expected else wrong_kind(expected, got)


def wrong_kind(expected: Plain, got: Plain) -> str:
    wanted = {"array": "a list, array or Series", "table": "a DataFrame", "text": "text in quotes"}
    return f"is {describe(got)}, but should be {wanted.get(expected['kind'], describe(expected))}."


def as_array(got: Plain) -> Plain:
    """A table of one column serves as that column."""
    if got["kind"] == "table" and len(got["columns"]) == 1:
        return {"kind": "array", "values": [*got["columns"].values()][0], "labels": got["labels"]}
    return got


def as_table(got: Plain) -> Plain:
    """A dictionary of equally long columns serves as a table."""
    if got["kind"] == "group" and got["labels"]:
        lengths = {len(item.get("values", ())) for item in got["items"]}
        if len(lengths) == 1 and 0 not in lengths:
            pairs = zip(got["labels"], got["items"], strict=True)
            columns = {str(name): item["values"] for name, item in pairs}
            labels = got["items"][0]["labels"] or list(range(lengths.pop()))
            return {"kind": "table", "labels": labels, "columns": columns}
    return got


def simplified(text: object) -> str:
    """Letter case, spaces and punctuation do not matter in a name or a choice."""
    return re.sub(r"[\W_]+", "", str(text)).casefold()


def single_difference(expected: Plain, got: Plain, rule: Plain) -> str | None:
    if got["kind"] == "array" and len(got["values"]) == 1:
        return leaves_difference([expected["value"]], got["values"], rule)
    if "value" not in got or (expected["kind"] == "text" and got["kind"] != "text"):
        return wrong_kind(expected, got)
    options = rule.get("options")
    if options and simplified(got["value"]) not in map(simplified, options):
        return f"should be one of {', '.join(f'`{option!r}`' for option in options)}."
    return leaves_difference([expected["value"]], [got["value"]], rule)


def row_order(expected: list[Leaf] | None, got: list[Leaf] | None) -> list[int] | None:
    """Where each expected label stands among the answer's, if the labels are the same ones."""
    if expected is None or got is None or len(set(got)) != len(got):
        return None
    if len(expected) != len(got) or set(expected) != set(got):
        return None
    position = {label: row for row, label in enumerate(got)}
    return [position[label] for label in expected]


def array_difference(expected: Plain, got: Plain, rule: Plain) -> str | None:
    if len(expected["values"]) == 1 and "value" in got:
        got = {"kind": "array", "values": [got["value"]], "labels": None}
    if got["kind"] != "array":
        return wrong_kind(expected, got)
    wanted, values = expected["values"], got["values"]
    if len(values) != len(wanted):
        more = "more" if len(values) < len(wanted) else "fewer"
        return f"has {len(values)} value{'' if len(values) == 1 else 's'}, but should have {more}."
    if order := row_order(expected["labels"], got["labels"]):
        values = [values[row] for row in order]
    elif rule.get("labelled"):
        if got["labels"] is None:
            return "has no labels. Give a Series with the index that the question asks for."
        return f"has the wrong labels: its index starts with `{got['labels'][0]}`."
    if rule.get("any_order"):
        wanted, values = sorted(wanted, key=sort_key), sorted(values, key=sort_key)
    return leaves_difference(wanted, values, rule)


def sort_key(leaf: Leaf) -> tuple[int, Any]:
    return (0, leaf) if isinstance(leaf, int | float) else (1, str(leaf))


def aligned_columns(expected: Plain, got: Plain) -> dict[str, list[Leaf] | None]:
    """The answer's version of each expected column, with its rows in the expected order."""
    columns = {simplified(name): cells for name, cells in got["columns"].items()}
    label_column = columns.get(simplified(expected.get("label_name") or "<unnamed>"))
    order = None
    if expected.get("label_name"):
        order = row_order(expected["labels"], got["labels"])
    if label_column and not order:
        order = row_order(expected["labels"], [to_label(cell) for cell in label_column])
    columns.setdefault(simplified(got.get("label_name")), got["labels"])
    found = {name: columns.get(simplified(name)) for name in expected["columns"]}
    return {
        name: [cells[row] for row in order] if cells and order else cells
        for name, cells in found.items()
    }


def wrong_columns(expected: Plain, got: Plain, rule: Plain) -> dict[str, str]:
    """What is wrong with each column of a table that has the right number of rows."""
    problems = {}
    for name, cells in aligned_columns(expected, got).items():
        if cells is None:
            problems[name] = f"has no column `{name}`."
        elif problem := leaves_difference(expected["columns"][name], cells, rule):
            problems[name] = f"has a column `{name}` that {problem}"
    return problems


def table_difference(expected: Plain, got: Plain, rule: Plain) -> str | None:
    if got["kind"] != "table":
        return wrong_kind(expected, got)
    if (rows := len(got["labels"])) != len(expected["labels"]):
        more = "more" if rows < len(expected["labels"]) else "fewer"
        return f"has {rows} rows, but should have {more}."
    holders = [got["labels"], *([*map(to_label, cells)] for cells in got["columns"].values())]
    if rule.get("labelled") and not any(row_order(expected["labels"], one) for one in holders):
        return "does not say what each row is for. Give it the index that the question asks for."
    return next(iter(wrong_columns(expected, got, rule).values()), None)


def group_difference(expected: Plain, got: Plain, rule: Plain) -> str | None:
    if got["kind"] != "group" or len(got["items"]) != len(expected["items"]):
        return f"is {describe(got)}, but should hold {len(expected['items'])} separate results."
    order = row_order(expected["labels"], got["labels"]) or range(len(got["items"]))
    for place, (wanted, row) in enumerate(zip(expected["items"], order, strict=True), start=1):
        if problem := difference(wanted, got["items"][row], rule):
            return f"has an item (number {place}) that {problem}"
    return None


def leaves_difference(wanted: list[Leaf], values: list[Leaf], rule: Plain) -> str | None:
    """Compare equally long lists of numbers, text or True/False."""
    verb = "is" if len(wanted) == 1 else "holds"
    if all(isinstance(leaf, bool) for leaf in wanted):
        truths = [simplified(leaf) for leaf in values]
        if not set(truths) <= {"true", "false"}:
            return "should be `True` or `False`."
        return None if truths == list(map(simplified, wanted)) else "is not right."
    if any(isinstance(leaf, str) for leaf in wanted):
        same = list(map(simplified, values)) == list(map(simplified, wanted))
        return None if same else "is not right."
    if any(isinstance(leaf, str) for leaf in values):
        return f"{verb} text where a number belongs. Leave out quotes, units and formatting."
    if any(isinstance(leaf, bool) for leaf in values):
        return f"{verb} True/False where a number belongs. A comparison is not yet a count."
    right, got = np.array(wanted, dtype=float), np.array(values, dtype=float)
    if all(isinstance(leaf, int) for leaf in wanted):  # counts and years are exact
        rule = {"rtol": 0, "atol": 1e-9}
    good = close(right, got, rule)
    if good.all():
        return None
    if np.isnan(got[~good]).any():
        return (
            f"{verb} NaN (not a number). Look for missing values, labels that do not line up, "
            "or the logarithm of a negative number."
        )
    if np.isinf(got[~good]).any():
        return f"{verb} an infinite value. Look for a division by zero or the logarithm of zero."
    return numbers_difference(right, got, good, rule)


def close(right: np.ndarray, got: np.ndarray, rule: Plain) -> np.ndarray:
    """Within tolerance, or the right value rounded to three significant figures."""
    with np.errstate(all="ignore"):
        error = np.abs(got - right)
        good = error <= np.maximum(rule["rtol"] * np.abs(right), max(rule["atol"], 1e-12))
        if rule["rtol"]:
            last_place = 10 ** (np.floor(np.log10(np.abs(right))) + 1 - SIGNIFICANT_FIGURES)
            is_rounded = np.abs(got / last_place - np.round(got / last_place)) < 1e-6
            good |= is_rounded & (error <= 0.500001 * last_place)
    return (good & np.isfinite(right)) | (got == right) | (np.isnan(got) & np.isnan(right))


def numbers_difference(right: np.ndarray, got: np.ndarray, good: np.ndarray, rule: Plain) -> str:
    """Name the slip if it is one that any exercise can suffer, else say which way it is off."""
    units = "is in the wrong unit: check m³/s against ft³/s."
    with np.errstate(all="ignore"):
        slips = [
            (-got, "has the wrong sign."),
            (got / 100, "looks like a percentage. Give a fraction."),
            (got * CUBIC_FEET_PER_CUBIC_METRE, units),
            (got / CUBIC_FEET_PER_CUBIC_METRE, units),
        ]
    for mended, message in slips:
        if close(right, mended, rule).all():
            return message
    if close(np.sort(right), np.sort(got), rule).all():
        return "has the right values in the wrong order."
    if rule["rtol"] and (good | np.isclose(got, right, rtol=0.01, atol=0)).all():
        return (
            "is close, but not close enough. Round only at the end, if at all, and check each "
            "constant and divisor."
        )
    if right.size == 1:
        return f"is too {'large' if got[0] > right[0] else 'small'}."
    if not good.any():
        return "is off in every value."
    return (
        f"is off in {(~good).sum()} of its {good.size} values, first at position "
        f"{np.argmin(good)} (counting from 0)."
    )
