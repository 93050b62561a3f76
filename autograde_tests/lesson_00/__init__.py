"""Lesson 00: checks and hints, a Series, a first function and a first file."""

import numpy as np
import pandas as pd

from course_lib import data_path, load_record

from ..declare import Function, Lesson, Mistake, Value
from ..samples import by_year, synthetic_peaks

lesson = Lesson()
BIG_SANDY = load_record("big_sandy")
FOX = load_record("fox_berlin")
METRES_IN_A_FOOT = 0.3048
ROAD_FLOODS_AT = 6000

WORKED_RIVER = "This belongs to the Big Sandy, the river of the worked example. Yours is `fox`."
COUNTED_EVERY_YEAR = (
    "Every year has been counted. `len` and `.count()` count `False` as well as `True`; "
    "`.sum()` counts only `True`."
)
COUNTED_BELOW = "This counts the years below the limit. Turn the comparison round."
NOT_COUNTED = "This is the `True` or `False` of each year. One more step counts them."
FIRST_FIVE = "This is the largest of the five years that `.head()` shows. Use the whole record."
ADDED_THE_FLOWS = (
    "This adds up the flows themselves. Take the sum of the comparison's `True` and `False` values."
)

lesson.exercise(
    "convert",
    Value(
        "peak_m3s",
        BIG_SANDY.max() * METRES_IN_A_FOOT**3,
        mistakes=[
            Mistake(
                "multiplied",
                "The conversion goes the wrong way. A cubic metre is larger than a cubic foot, "
                "so the same flood takes fewer of them: the number should shrink, not grow.",
                BIG_SANDY.max() / METRES_IN_A_FOOT**3,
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
                BIG_SANDY.max() * METRES_IN_A_FOOT,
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
                1 / (BIG_SANDY.max() * METRES_IN_A_FOOT**3),
            ),
            Mistake(
                "factor_cubed",
                "The factor in the question is already one for volumes. Do not cube it.",
                BIG_SANDY.max() * METRES_IN_A_FOOT**9,
            ),
        ],
    ),
    hints=[
        "Should the number of cubic metres be larger or smaller than the number of cubic feet?",
        "Divide the flow by the number of cubic feet in a cubic metre. Python divides with `/`, "
        "and its numbers have no commas.",
    ],
)

lesson.exercise(
    "largest",
    Value(
        "fox_largest",
        FOX.max(),
        mistakes=[
            Mistake("worked_river", WORKED_RIVER, BIG_SANDY.max()),
            Mistake(
                "gave_year",
                "This is the year of the largest flood. This variable should hold its flow.",
                int(FOX.idxmax()),
            ),
            Mistake("first_five_years", FIRST_FIVE, FOX.head().max()),
        ],
    ),
    Value(
        "fox_year",
        int(FOX.idxmax()),
        mistakes=[
            Mistake("worked_river", WORKED_RIVER, int(BIG_SANDY.idxmax())),
            Mistake(
                "gave_flow",
                "This is the flow of the largest flood. This variable should hold its year.",
                FOX.max(),
            ),
            Mistake(
                "gave_position",
                "This is the flood's position, counted from 0. Its year is its label in the index.",
                int(FOX.argmax()),
            ),
            Mistake(
                "last_year",
                "This is the last year of the record, not the year of its largest flood.",
                int(FOX.index.max()),
            ),
            Mistake("first_five_years", FIRST_FIVE, int(FOX.head().idxmax())),
        ],
    ),
    hints=[
        "The worked cell above finds both for the Big Sandy.",
        "Call `.max()` and `.idxmax()` on `fox`. Keep the empty brackets: they make a method run.",
    ],
)


def count_above(flows: pd.Series, limit: float) -> int:
    return int((flows > limit).sum())


lesson.exercise(
    "wet_years",
    Value(
        "wet_years",
        count_above(FOX, ROAD_FLOODS_AT),
        mistakes=[
            Mistake("worked_river", WORKED_RIVER, count_above(BIG_SANDY, ROAD_FLOODS_AT)),
            Mistake("counted_every_year", COUNTED_EVERY_YEAR, len(FOX)),
            Mistake("counted_below", COUNTED_BELOW, int((FOX < ROAD_FLOODS_AT).sum())),
            Mistake("added_the_flows", ADDED_THE_FLOWS, FOX[FOX > ROAD_FLOODS_AT].sum()),
            Mistake("not_counted", NOT_COUNTED, FOX > ROAD_FLOODS_AT),
            Mistake(
                "gave_share",
                "This is the share of the years. The question asks for their number.",
                (FOX > ROAD_FLOODS_AT).mean(),
            ),
            Mistake(
                "listed_the_years",
                "These are the years themselves. The question asks how many there are.",
                FOX.index[FOX > ROAD_FLOODS_AT],
            ),
        ],
        otherwise="Compare `fox` with the road's flow, not the worked cell's river or limit.",
    ),
    hints=[
        "First compare `fox` with the limit, then count the years that give `True`.",
        "Put the comparison in brackets, with `>` for above, and follow it with `.sum()`.",
    ],
)


def records_and_limits(rng: np.random.Generator) -> list[tuple[pd.Series, float]]:
    """The second limit equals a recorded flood, and the third lies above them all."""
    records = [by_year(synthetic_peaks(rng, n).round()) for n in (9, 24, 15)]
    records[0].iloc[0] = records[0].max() + 50  # so that a loop which stops at once counts one
    limits = [records[0].mean().round(), np.sort(records[1])[-8], records[2].max() + 100]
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
                lambda flows, limit: int((flows >= limit).sum()),
            ),
            Mistake("counted_every_year", COUNTED_EVERY_YEAR, lambda flows, limit: len(flows)),
            Mistake(
                "counted_below", COUNTED_BELOW, lambda flows, limit: int((flows < limit).sum())
            ),
            Mistake(
                "added_the_flows", ADDED_THE_FLOWS, lambda flows, limit: flows[flows > limit].sum()
            ),
            Mistake(
                "used_fox",
                "The function counts the floods of `fox`, whichever record it is given. Use its "
                "argument `flows`.",
                lambda flows, limit: count_above(FOX, limit),
            ),
            Mistake(
                "fixed_limit",
                "The count does not follow `limit`. Compare with that argument, not with the "
                "road's flow from the last exercise.",
                lambda flows, limit: count_above(flows, ROAD_FLOODS_AT),
            ),
            Mistake("not_counted", NOT_COUNTED, lambda flows, limit: flows > limit),
            Mistake(
                "returned_inside_loop",
                "Only the first year has been looked at. Put `return` after the loop, with the "
                "same indent as `for`.",
                lambda flows, limit: count_above(flows.head(1), limit),
            ),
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
        otherwise="`data_path` only finds the file, and `pd.read_csv` reads it.",
    ),
    hints=[
        "It takes two steps: find the file, then read it.",
        "Give the file's name, in quotes, to `data_path`, and give the result to `pd.read_csv`.",
    ],
)
