"""Compare two plain values, and put the first difference into words that give nothing away.

Each message continues a sentence whose subject is the answer: "`q_55` is too small."
"""

import contextlib
import re
from dataclasses import field
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from .plain import (
    UNCALLED,
    Array,
    Group,
    Leaf,
    Nothing,
    Plain,
    Raised,
    Single,
    Table,
    Text,
    to_label,
)
from .records import record

SIGNIFICANT_FIGURES = 3
MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"


@record
class Range:
    """What a quantity can be, and the words for a value outside it. `item` picks one of several."""

    low: float
    high: float
    words: str
    item: int | None = None
    cause: str = "impossible_value"


@record
class Rule:
    """What counts as equal. docs/writing-exercises.md has the details."""

    rtol: float = 1e-3
    atol: float = 0.0
    any_order: bool = False
    labelled: bool = False
    options: list[str] = field(default_factory=list)
    possible: Range | None = None


class Difference(NamedTuple):
    """`cause` is the id of the cause that the text names; None if it gives only a symptom."""

    text: str
    cause: str | None = None

    def within(self, whole: str) -> "Difference":
        return Difference(f"has {whole} that {self.text}", self.cause)


def difference(expected: Plain, got: Plain, rule: Rule) -> Difference | None:
    """None if `got` is right under the rule, else why not."""
    match expected, got:
        case Raised(wanted), Raised(error) if wanted == error:
            return None
        case _, Raised(error, message):
            return Difference(f"stopped with `{error}`: {message.rstrip('.')}.", "raised")
        case Raised(wanted), _:
            return Difference(f"should raise `{wanted}` for this input.", "did_not_raise")
        case _, Nothing() if expected != got:
            return Difference(
                "is `None`. That comes from a function with no `return`, from `print`, or from a "
                "method that works in place, such as `.sort()`.",
                "no_return",
            )
        case Array() as array, _:
            return array_difference(array, as_array(got), rule)
        case Table() as table, _:
            return table_difference(table, as_table(got), rule)
        case Group() as group, _:
            return group_difference(group, got, rule)
        case Single() as single, _:
            return single_difference(single, as_array(got), rule)
    return None if got == expected else wrong_kind(expected, got)


def wrong_kind(expected: Plain, got: Plain) -> Difference:
    names = {Array: "a list, array or Series", Table: "a DataFrame", Text: "text in quotes"}
    wanted = names.get(type(expected), expected.description)
    cause = "not_text" if isinstance(expected, Text) else None
    cause = "not_called" if got == UNCALLED else cause
    return Difference(f"is {got.description}, but should be {wanted}.", cause)


def as_array(got: Plain) -> Plain:
    """A table of one column serves as that column."""
    if isinstance(got, Table) and len(got.columns) == 1:
        return Array([*got.columns.values()][0], got.labels)
    return got


def as_table(got: Plain) -> Plain:
    """A dictionary of equally long columns serves as a table."""
    if isinstance(got, Group) and got.labels:
        arrays = [item for item in got.items if isinstance(item, Array) and item.values]
        if len(arrays) == len(got.items) and len({len(one.values) for one in arrays}) == 1:
            columns = {str(name): a.values for name, a in zip(got.labels, arrays, strict=True)}
            return Table(arrays[0].labels or list(range(len(arrays[0].values))), columns)
    return got


def simplified(text: object) -> str:
    """Letter case, spaces and punctuation do not matter in a name or a choice."""
    return re.sub(r"[\W_]+", "", str(text)).casefold()


def spelt_alike(text: object) -> str:
    """A date with its month in words is the same as that date in ISO's form."""
    if re.search(r"\d{4}", str(text)) and re.search(MONTHS, str(text), re.IGNORECASE):
        from dateutil.parser import parse

        with contextlib.suppress(ValueError, OverflowError):
            # Two defaults, so that a date which lacks its day is not taken for the first.
            dates = {parse(str(text), default=datetime(2000, 1, day)).date() for day in (1, 2)}
            text = dates.pop() if len(dates) == 1 else text
    return simplified(text)


def single_difference(expected: Single, got: Plain, rule: Rule) -> Difference | None:
    if isinstance(got, Array) and len(got.values) == 1:
        return leaves_difference([expected.value], got.values, rule)
    if not isinstance(got, Single) or isinstance(expected, Text) and not isinstance(got, Text):
        return wrong_kind(expected, got)
    options = rule.options
    if options and simplified(got.value) not in map(simplified, options):
        listed = ", ".join(f"`{option!r}`" for option in options)
        return Difference(f"should be one of {listed}.", "not_an_option")
    return leaves_difference([expected.value], [got.value], rule)


def row_order(expected: list[Leaf] | None, got: list[Leaf] | None) -> list[int] | None:
    """Where each expected label stands among the answer's, if the labels are the same ones."""
    if expected is None or got is None or len(set(got)) != len(got):
        return None
    if len(expected) != len(got) or set(expected) != set(got):
        return None
    position = {label: row for row, label in enumerate(got)}
    return [position[label] for label in expected]


def array_difference(expected: Array, got: Plain, rule: Rule) -> Difference | None:
    if len(expected.values) == 1 and isinstance(got, Single):
        got = Array([got.value])
    if not isinstance(got, Array):
        return wrong_kind(expected, got)
    wanted, values = expected.values, got.values
    if len(values) != len(wanted):
        more = "more" if len(values) < len(wanted) else "fewer"
        return Difference(
            f"has {len(values)} value{'' if len(values) == 1 else 's'}, but should have {more}."
        )
    if order := row_order(expected.labels, got.labels):
        values = [values[row] for row in order]
    elif rule.labelled:
        if got.labels is None:
            return Difference(
                "has no labels. Give a Series with the index that the question asks for.",
                "no_labels",
            )
        return Difference(f"has the wrong labels: its index starts with `{got.labels[0]}`.")
    if rule.any_order:
        wanted, values = sorted(wanted, key=sort_key), sorted(values, key=sort_key)
    return leaves_difference(wanted, values, rule)


def sort_key(leaf: Leaf) -> tuple[int, Any]:
    return (0, leaf) if isinstance(leaf, int | float) else (1, str(leaf))


def aligned_columns(expected: Table, got: Table) -> dict[str, list[Leaf] | None]:
    """The answer's version of each expected column, with its rows in the expected order."""
    columns = {simplified(name): cells for name, cells in got.columns.items()}
    label_column = columns.get(simplified(expected.label_name or "<unnamed>"))
    order = None
    if expected.label_name:
        order = row_order(expected.labels, got.labels)
    if label_column and not order:
        order = row_order(expected.labels, [to_label(cell) for cell in label_column])
    columns.setdefault(simplified(got.label_name), got.labels)
    found = {name: columns.get(simplified(name)) for name in expected.columns}
    return {
        name: [cells[row] for row in order] if cells and order else cells
        for name, cells in found.items()
    }


def wrong_columns(expected: Table, got: Table, rule: Rule) -> dict[str, Difference]:
    """What is wrong with each column of a table that has the right number of rows."""
    problems = {}
    for name, cells in aligned_columns(expected, got).items():
        if cells is None:
            problems[name] = Difference(f"has no column `{name}`.")
        elif problem := leaves_difference(expected.columns[name], cells, rule):
            problems[name] = problem.within(f"a column `{name}`")
    return problems


def table_difference(expected: Table, got: Plain, rule: Rule) -> Difference | None:
    if not isinstance(got, Table):
        return wrong_kind(expected, got)
    if (rows := len(got.labels)) != len(expected.labels):
        more = "more" if rows < len(expected.labels) else "fewer"
        return Difference(f"has {rows} rows, but should have {more}.")
    holders = [got.labels, *([*map(to_label, cells)] for cells in got.columns.values())]
    if rule.labelled and not any(row_order(expected.labels, one) for one in holders):
        return Difference(
            "does not say what each row is for. Give it the index that the question asks for.",
            "no_labels",
        )
    return next(iter(wrong_columns(expected, got, rule).values()), None)


def group_difference(expected: Group, got: Plain, rule: Rule) -> Difference | None:
    if not isinstance(got, Group) or len(got.items) != len(expected.items):
        text = f"is {got.description}, but should hold {len(expected.items)} separate results."
        return Difference(text, "result_count")
    order = row_order(expected.labels, got.labels) or range(len(got.items))
    for place, (wanted, row) in enumerate(zip(expected.items, order, strict=True), start=1):
        if problem := difference(wanted, got.items[row], rule):
            return problem.within(f"an item (number {place})")
    return None


def leaves_difference(wanted: list[Leaf], values: list[Leaf], rule: Rule) -> Difference | None:
    """Compare equally long lists of numbers, text or True/False."""
    verb = "is" if len(wanted) == 1 else "holds"
    if all(isinstance(leaf, bool) for leaf in wanted):
        truths = [simplified(bool(leaf) if leaf in (0, 1) else leaf) for leaf in values]
        if not set(truths) <= {"true", "false"}:
            return Difference("should be `True` or `False`.", "not_true_or_false")
        return None if truths == list(map(simplified, wanted)) else Difference("is not right.")
    if any(isinstance(leaf, str) for leaf in wanted):
        same = list(map(spelt_alike, values)) == list(map(spelt_alike, wanted))
        return None if same else Difference("is not right.")
    if any(isinstance(leaf, str) for leaf in values):
        return Difference(
            f"{verb} text where a number belongs. Leave out quotes, units and formatting.",
            "text_for_number",
        )
    if any(isinstance(leaf, bool) for leaf in values):
        return Difference(
            f"{verb} True/False where a number belongs. A comparison is not yet a count.",
            "truth_for_number",
        )
    right, got = np.array(wanted, dtype=float), np.array(values, dtype=float)
    if all(isinstance(leaf, int) for leaf in wanted):  # counts and years are exact
        rule = Rule(rtol=0, atol=1e-9)
    good = close(right, got, rule)
    if good.all():
        return None
    if np.isnan(got[~good]).any():
        return Difference(
            f"{verb} NaN (not a number). Look for missing values, labels that do not line up, "
            "or the logarithm of a negative number."
        )
    if np.isinf(got[~good]).any():
        return Difference(
            f"{verb} an infinite value. Look for a division by zero or the logarithm of zero."
        )
    return numbers_difference(right, got, good, rule)


def close(right: np.ndarray, got: np.ndarray, rule: Rule) -> np.ndarray:
    """Within tolerance, or the right value rounded to three significant figures."""
    with np.errstate(all="ignore"):
        error = np.abs(got - right)
        good = error <= np.maximum(rule.rtol * np.abs(right), max(rule.atol, 1e-12))
        if rule.rtol:
            last_place = 10 ** (np.floor(np.log10(np.abs(right))) + 1 - SIGNIFICANT_FIGURES)
            is_rounded = np.abs(got / last_place - np.round(got / last_place)) < 1e-6
            good |= is_rounded & (error <= 0.500001 * last_place)
    return (good & np.isfinite(right)) | (got == right) | (np.isnan(got) & np.isnan(right))


def numbers_difference(
    right: np.ndarray, got: np.ndarray, good: np.ndarray, rule: Rule
) -> Difference:
    """Say which way it is off."""
    if close(np.sort(right), np.sort(got), rule).all():
        return Difference("has the right values in the wrong order.", "wrong_order")
    if rule.rtol and (good | np.isclose(got, right, rtol=0.01, atol=0)).all():
        return Difference("is close, but not close enough, as it would be after early rounding.")
    if right.size == 1:
        small, large = sorted([abs(got[0]), abs(right[0])])
        far = "far " * bool(np.sign(got[0]) == np.sign(right[0]) and small < large / 10)
        return Difference(f"is {far}too {'large' if got[0] > right[0] else 'small'}.")
    if not good.any():
        return Difference("is off in every value.")
    return Difference(
        f"is off in {(~good).sum()} of its {good.size} values, first at position "
        f"{np.argmin(good)} (counting from 0)."
    )
