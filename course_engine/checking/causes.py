"""Which slips, alone or in pairs, would give a wrong result."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from .compare_values import Rule, difference
from .keys import KnownMistake, PartKey
from .plain import Array, Group, Number, Plain, Raised, Table
from .verdict import Cause

Results = list[Plain]  # a value, or what a function gave for each case
CUBIC_FEET = 35.3147
SAME_DIGITS = 1e-7
PAIR_DIGITS = 2e-4
SWAP = "swapped_with_"


@dataclass(frozen=True)
class Conversion:
    """A slip that any exercise can suffer. `undo` takes a wrong number back."""

    id: str
    words: str
    undo: Callable[[float], float]
    for_fractions: bool = False


UNITS = "is in the wrong unit: check m³/s against ft³/s."
THOUSANDS = "is out by a factor of 1,000. Check the unit, and any number given in thousands."
CONVERSIONS = [
    Conversion("wrong_sign", "has the wrong sign. Follow each minus sign.", lambda x: -x),
    Conversion("percentage", "looks like a percentage. Give a fraction.", lambda x: x / 100, True),
    Conversion(
        "complement",
        "is one minus what is asked for: the chance of the opposite event.",
        lambda x: 1 - x,
        True,
    ),
    Conversion(
        "reciprocal",
        "is one over what is asked for, as when a ratio is upside down, or a probability and a "
        "return period change places.",
        lambda x: 1 / x if x else np.inf,
    ),
    Conversion("wrong_unit", UNITS, lambda x: x * CUBIC_FEET),
    Conversion("wrong_unit", UNITS, lambda x: x / CUBIC_FEET),
    Conversion("thousands", THOUSANDS, lambda x: x * 1000),
    Conversion("thousands", THOUSANDS, lambda x: x / 1000),
]


def is_number(leaf: object) -> bool:
    return isinstance(leaf, int | float) and not isinstance(leaf, bool)


def numbers_in(plain: Plain | Sequence[Plain]) -> list[float]:
    match plain:
        case Number(value):
            return [value]
        case Array(values):
            return [leaf for leaf in values if is_number(leaf)]  # type: ignore[misc]
        case Table(_, columns):
            return [leaf for cells in columns.values() for leaf in numbers_in(Array(cells))]
        case Group(items) | [*items]:
            return [number for item in items for number in numbers_in(item)]
    return []


def converted(plain: Plain, undo: Callable[[float], float]) -> Plain:
    match plain:
        case Number(value):
            return Number(undo(value))
        case Array(values):
            return replace(plain, values=[undo(v) if is_number(v) else v for v in values])  # type: ignore[arg-type]
        case Group(items):
            return replace(plain, items=[converted(item, undo) for item in items])
    return plain


def gap(expected: Results, got: Results) -> float:
    """The largest relative difference between their numbers."""
    a, b = (np.array(numbers_in(one), dtype=float) for one in (expected, got))
    if a.shape != b.shape or (np.isfinite(a) != np.isfinite(b)).any():
        return np.inf
    with np.errstate(all="ignore"):
        return float(np.nan_to_num(np.abs(b - a) / np.maximum(np.abs(a), 1e-9)).max(initial=0))


def agree(expected: Results, got: Results, rule: Rule) -> bool:
    return all(difference(a, b, rule) is None for a, b in zip(expected, got, strict=True))


def as_results(value: Plain | Results) -> Results:
    return value if isinstance(value, list) else [value]


def slips_of(part: PartKey, mistake: KnownMistake) -> list[Cause]:
    messages = {one.id: one.message for one in part.mistakes}
    ids = [mistake.id] if mistake.message else mistake.id.split("+")
    return [Cause(one, messages[one]) for one in ids]


def explanations(part: PartKey, got: Results) -> list[list[Cause]]:
    """Each set of slips that gives this result, the likeliest first.

    A match to the last digit rules out those that are only near, and one slip rules out two.
    """
    returned = [case for case, one in enumerate(got) if not isinstance(one, Raised)]
    found = list(matches(part, got, range(len(got))))
    if not found and 0 < len(returned) < len(got):
        rest = [got[case] for case in returned]
        if not any(
            agree([one[case] for case in returned], rest, part.rule) for one in part.accepted
        ):
            found = list(matches(part, got, returned))
    found.sort(key=lambda one: (max(one[0], SAME_DIGITS), len(one[1])))
    if not found:
        return []
    nearest = found[0][0]
    kept = [slips for far, slips in found if nearest > SAME_DIGITS or far <= SAME_DIGITS]
    kept = [slips for slips in kept if len(slips) == min(map(len, kept))]
    # A declared mistake says more than a general one that comes to the same.
    declared = {one.id for one in part.mistakes if not one.id.startswith(SWAP)}
    if nearest <= SAME_DIGITS or not any(s[0].id.startswith(SWAP) for s in kept):
        kept = [slips for slips in kept if {one.id for one in slips} <= declared] or kept
    return list({frozenset(one.words for one in s): s for s in reversed(kept)}.values())[::-1]


def matches(
    part: PartKey, got: Results, cases: Sequence[int]
) -> Iterator[tuple[float, list[Cause]]]:
    def chosen(value: Plain | Results) -> Results:
        return [as_results(value)[case] for case in cases]

    got = chosen(got)
    alone = [one for one in part.mistakes if agree(chosen(one.value), got, part.rule)]
    paired = [one for one in part.pairs if agree(chosen(one.value), got, part.rule)]
    for mistake in [*alone, *paired]:
        wanted = chosen(mistake.value)
        # Pairs are so many that a loose match, or an error, infinity or zero, may be chance.
        if mistake.message or is_telling(wanted) and gap(wanted, got) < PAIR_DIGITS:
            yield gap(wanted, got), slips_of(part, mistake)
    for conversion in CONVERSIONS if is_telling(got) else []:
        undone = [converted(one, conversion.undo) for one in got]
        if conversion.for_fractions and not all(0 <= x <= 1 for x in numbers_in(undone)):
            continue
        cause = Cause(conversion.id, f"`{part.name}` {conversion.words}")
        for right in map(chosen, part.accepted):
            if agree(right, undone, part.rule):
                yield gap(right, undone), [cause]
        for mistake in [] if alone else part.mistakes:
            wanted = chosen(mistake.value)
            if is_telling(wanted) and (far := gap(wanted, undone)) < 1e-5:
                yield far, [*slips_of(part, mistake), cause]


def is_telling(results: Results) -> bool:
    """Whether a match with these would be more than chance."""
    return any(np.isfinite(x) and abs(x) not in (0, 1) for x in numbers_in(results))
