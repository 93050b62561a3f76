"""Lesson 00: checks and hints, a Series, a first function and a first file."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from course_lib import data_path, load_record
from course_lib.quantities import FLOW

from ..declare import Function, Lesson, Mistake, Value
from ..samples import by_year, synthetic_peaks

lesson = Lesson()
BIG_SANDY = load_record("big_sandy")
FOX = load_record("fox_berlin")
METRES_IN_A_FOOT = 0.3048
ROAD_FLOODS_AT = 6000

WORKED_RIVER = "This belongs to the Big Sandy, the river of the worked example. Yours is `fox`."
COUNTED_EVERY_YEAR = (
    "Every year has been counted. Either `len` or `.count()` stands for `.sum()`, and counts "
    "`False` as well as `True`, or the comparison holds in every year: look at the limit."
)
COUNTED_BELOW = "This counts the years below the limit. Turn the comparison round."
NOT_COUNTED = "This is the `True` or `False` of each year. One more step counts them."
FIRST_FIVE = "This comes from the five years that `.head()` shows. Use the whole record."
ADDED_THE_FLOWS = (
    "This adds up the flows themselves. Take the sum of the comparison's `True` and `False` values."
)


def in_m3s(
    factor: float = METRES_IN_A_FOOT**-3, apply: Callable[..., Any] = operator.truediv
) -> float:
    return apply(BIG_SANDY.max(), factor)


def largest(flows: pd.Series = FOX, years: int | None = None, pick: str = "max") -> int:
    return int(flows.iloc[:years].agg(pick))


def largest_year(pick: str = "idxmax", **slips: Any) -> int:
    return largest(pick=pick, **slips)


lesson.exercise(
    "convert",
    Value(
        "peak_m3s",
        in_m3s(),
        mistakes=[
            Mistake(
                "multiplied",
                "The conversion goes the wrong way. A cubic metre is larger than a cubic foot, "
                "so the same flood takes fewer of them: the number should shrink, not grow.",
                partial(in_m3s, apply=operator.mul),
            ),
            Mistake(
                "not_converted",
                "This is still the flood in ft³/s. The question asks for m³/s.",
                BIG_SANDY.max(),
            ),
            Mistake(
                "length_factor",
                "This uses the factor for a length, from the worked cell. A flow is a volume "
                "per second, so it needs the factor in the question.",
                partial(in_m3s, factor=1 / METRES_IN_A_FOOT),
            ),
            Mistake(
                "thousands_comma",
                "Python has read the comma as a gap between two numbers. Write the flood without "
                "it.",
                (BIG_SANDY.max() // 1000, 0),
            ),
            Mistake(
                "upside_down",
                "The division is upside down. The flood goes on top.",
                partial(in_m3s, apply=lambda flow, factor: factor / flow),
            ),
            Mistake(
                "factor_cubed",
                "The factor in the question is already one for volumes. Do not cube it.",
                partial(in_m3s, factor=METRES_IN_A_FOOT**-9),
            ),
        ],
        possible=FLOW,
        otherwise=[
            "The digits of the flood and of the factor.",
            "Rounding: keep at least three significant figures.",
        ],
    ),
    hints=[
        "Should the number of cubic metres be larger or smaller than the number of cubic feet?",
        "Divide the flow by the number of cubic feet in a cubic metre. Python divides with `/`, "
        "and its numbers have no commas.",
    ],
    debrief="The same flood is a number about 35 times smaller in m³/s, so a flow means nothing "
    "without its unit.",
)

lesson.exercise(
    "largest",
    Value(
        "fox_largest",
        FOX.max(),
        mistakes=[
            Mistake("worked_river", WORKED_RIVER, partial(largest, flows=BIG_SANDY)),
            Mistake(
                "gave_year",
                "This is the year of the largest flood. This variable should hold its flow.",
                partial(largest, pick="idxmax"),
            ),
            Mistake("first_five_years", FIRST_FIVE, partial(largest, years=5)),
        ],
        possible=FLOW,
        otherwise=[
            "The method: `.max()`, with its brackets.",
            "The record: all of `fox`, left in ft³/s.",
        ],
    ),
    Value(
        "fox_year",
        int(FOX.idxmax()),
        mistakes=[
            Mistake("worked_river", WORKED_RIVER, partial(largest_year, flows=BIG_SANDY)),
            Mistake(
                "gave_flow",
                "This is the flow of the largest flood. This variable should hold its year.",
                partial(largest_year, pick="max"),
            ),
            Mistake(
                "gave_position",
                "This is the flood's position, counted from 0. Its year is its label in the index.",
                partial(largest_year, pick="argmax"),
            ),
            Mistake(
                "last_year",
                "This is the last year of the record, not the year of its largest flood.",
                int(FOX.index.max()),
            ),
            Mistake("first_five_years", FIRST_FIVE, partial(largest_year, years=5)),
        ],
        otherwise=["The method: `.idxmax()`, with its brackets.", "The record: all of `fox`."],
    ),
    hints=[
        "The worked cell above finds both for the Big Sandy.",
        "Call `.max()` and `.idxmax()` on `fox`. Keep the empty brackets: they make a method run.",
    ],
)


def count_above(
    flows: pd.Series,
    limit: float,
    river: pd.Series | None = None,
    fixed_limit: float | None = None,
    years: int | None = None,
    compare: Callable[..., pd.Series] = operator.gt,
    tally: Callable[[pd.Series, pd.Series], Any] = lambda flows, above: int(above.sum()),
) -> Any:
    flows = (flows if river is None else river).iloc[:years]
    return tally(flows, compare(flows, fixed_limit or limit))


COUNTING_MISTAKES = [
    Mistake(
        "counted_every_year",
        COUNTED_EVERY_YEAR,
        partial(count_above, tally=lambda flows, above: len(above)),
    ),
    Mistake("counted_below", COUNTED_BELOW, partial(count_above, compare=operator.lt)),
    Mistake(
        "added_the_flows",
        ADDED_THE_FLOWS,
        partial(count_above, tally=lambda flows, above: flows[above].sum()),
    ),
    Mistake("not_counted", NOT_COUNTED, partial(count_above, tally=lambda flows, above: above)),
    Mistake(
        "gave_share",
        "This is the share of the years. The question asks for their number.",
        partial(count_above, tally=lambda flows, above: above.mean()),
    ),
]
count_wet = partial(count_above, FOX, ROAD_FLOODS_AT)
lesson.exercise(
    "wet_years",
    Value(
        "wet_years",
        count_wet(),
        mistakes=[
            Mistake("worked_river", WORKED_RIVER, partial(count_wet, river=BIG_SANDY)),
            *(mistake.at(FOX, ROAD_FLOODS_AT) for mistake in COUNTING_MISTAKES),
            Mistake(
                "listed_the_years",
                "These are the years themselves. The question asks how many there are.",
                partial(count_wet, tally=lambda flows, above: flows.index[above]),
            ),
            Mistake(
                "worked_limit",
                "This is the count for the worked cell's limit. Use the flow at which the road "
                "floods.",
                partial(count_wet, fixed_limit=2000),
            ),
        ],
        otherwise=[
            "The limit: the road's flow in ft³/s, written without a comma.",
            "The comparison: `fox` above the limit.",
            "The brackets: round the whole comparison, before `.sum()`.",
        ],
    ),
    hints=[
        "First compare `fox` with the limit, then count the years that give `True`.",
        "Put the comparison in brackets, with `>` for above, and follow it with `.sum()`.",
    ],
    debrief="Five years of 33 is about one year in seven. Lesson 02 turns such a count into a "
    "probability.",
)


def records_and_limits(rng: np.random.Generator) -> list[tuple[pd.Series, float]]:
    """The second limit equals a recorded flood, and the third lies above them all."""
    drawn = [synthetic_peaks(rng, n) for n in (9, 24, 15)]
    # Of the Fox's size, so that a leftover river or limit gives counts of its own.
    records = [by_year((peaks * FOX.mean() / peaks.mean()).round()) for peaks in drawn]
    records[0].iloc[0] = 2 * records[0].max()  # so that a loop which stops at once counts one
    limits = [records[0].median() + 0.5, np.sort(records[1])[-8], records[2].max() + 100]
    return [(record, float(limit)) for record, limit in zip(records, limits, strict=True)]


lesson.exercise(
    "count_above",
    Function(
        "count_above",
        count_above,
        cases=records_and_limits,
        mistakes=[
            Mistake(
                "counted_equal",
                "A flood exactly equal to the limit has been counted. `>=` takes it in; `>` "
                "leaves it out.",
                partial(count_above, compare=operator.ge),
            ),
            *COUNTING_MISTAKES,
            Mistake(
                "used_fox",
                "The function counts the floods of `fox`, whichever record it is given. Use its "
                "argument `flows`.",
                partial(count_above, river=FOX),
            ),
            Mistake(
                "fixed_limit",
                "The count does not follow `limit`. Compare with that argument, not with the "
                "road's flow from the last exercise.",
                partial(count_above, fixed_limit=ROAD_FLOODS_AT),
            ),
            Mistake(
                "returned_inside_loop",
                "The count never passes 1. If you wrote a loop, either `return` is inside it "
                "(give it the same indent as `for`), or the count does not build up from year to "
                "year.",
                partial(count_above, years=1),
            ),
        ],
        otherwise=[
            "The names: only `flows` and `limit`.",
            "The brackets: round the whole comparison, before `.sum()`.",
            "In a loop: the count starts at 0, and `return` comes after the loop.",
        ],
    ),
    hints=[
        "This is the last exercise again, with names in place of the river and the number.",
        "Write `return`, then your answer to that exercise with `flows` for `fox` and `limit` "
        "for the flow. Run the answer cell again after every change.",
    ],
)

FOX_TABLE = pd.read_csv(data_path("fox.csv"))
lesson.exercise(
    "open_file",
    Value(
        "fox_table",
        FOX_TABLE,
        mistakes=[
            Mistake(
                "only_the_head",
                "These are only the first rows. Leave out `.head` to keep the whole table.",
                FOX_TABLE.head(3),
            ),
            Mistake(
                "worked_file",
                "This is the Big Sandy's file. Change the file name.",
                pd.read_csv(data_path("big_sandy.csv")),
            ),
            Mistake(
                "one_gauge",
                "This is the record of one gauge. Read the file itself, which holds both.",
                FOX,
            ),
        ],
        otherwise=[
            "Both steps: `data_path` only finds the file, and `pd.read_csv` reads it.",
            "The file's name, and that you kept every row and column.",
        ],
    ),
    hints=[
        "It takes two steps: find the file, then read it.",
        "Give the file's name, in quotes, to `data_path`, and give the result to `pd.read_csv`.",
    ],
)
