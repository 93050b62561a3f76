"""Lesson 13: perception thresholds, expected moments and low outliers."""

from functools import partial

import numpy as np
from scipy import stats

from course_lib import bulletin_17c, fit, load_record, load_region
from course_lib.quantities import FLOW, PERIOD, PROBABILITY

from ..declare import Function, Lesson, Mistake, Value, true_or_false
from ..samples import synthetic_peaks
from .reference import (
    FRENCH_BROAD,
    expected_below,
    expected_moments,
    flood,
    historic_periods,
    outlier_score,
)

lesson = Lesson()

lesson.exercise(
    "threshold_chance",
    Value(
        "threshold_chance",
        1 / 125,
        possible=PROBABILITY,
        otherwise=["Every year from the start of the watch to the end of the record counts."],
        mistakes=[
            Mistake("end_year_missed", "One year is missing. Both end years count.", 1 / 124),
            Mistake(
                "historical_years_only",
                "The gauged years are missing. They had no such flood either.",
                1 / 54,
            ),
            Mistake("gauged_years_only", "The years before the gauge count too.", 1 / 71),
            Mistake(
                "values_as_years",
                "This counts only the years with a known flow. The quiet ones count too.",
                1 / 72,
            ),
            Mistake(
                "from_the_flood",
                "This counts from the flood. Count from the start of the watch.",
                1 / 105,
            ),
        ],
    ),
    debrief="A count of one is very uncertain. But the gauge alone would have given zero.",
    hints=[
        "In how many years would such a flood have been noticed?",
        "Divide the number of floods by that, counting both end years.",
    ],
)

lesson.exercise(
    "historic_periods",
    Function(
        "historic_periods",
        historic_periods,
        cases=lambda rng: [(k, int(rng.integers(80, 300))) for k in (3, 1, 6)],
        possible=PERIOD,
        otherwise=["The ranks run from 1 to k.", "k + 1 is in brackets."],
        mistakes=[
            Mistake(
                "divided_by_k",
                "The rank is divided by k. There are k + 1 gaps.",
                partial(historic_periods, gaps=0),
            ),
            Mistake(
                "smallest_first",
                "The smallest flood comes first. Rank 1 is the largest.",
                partial(historic_periods, order=-1),
            ),
            Mistake(
                "gave_chances",
                "These are the chances. A return period is one over its chance.",
                partial(historic_periods, gives=np.asarray),
            ),
            Mistake(
                "threshold_chance_missed",
                "The threshold's own chance, k / n, is missing.",
                partial(historic_periods, scaled=False),
            ),
        ],
    ),
    hints=[
        "`np.arange` makes the ranks.",
        "Work out each rank's chance from the formula, and return one over it.",
    ],
)

lesson.exercise(
    "expected_below",
    Function(
        "expected_below",
        expected_below,
        cases=lambda rng: [
            (mu := round(rng.uniform(2, 4), 2), round(rng.uniform(0.2, 0.4), 2), mu + step)
            for step in (0.35, -0.2, 0.1)
        ],
        otherwise=[
            "`pdf` and `cdf` are given z, and not the limit.",
            "The second value has σ squared.",
        ],
        mistakes=[
            Mistake(
                "chance_above",
                "r divides by the chance of lying above the threshold. It needs that of lying "
                "below.",
                partial(expected_below, tail=stats.norm.sf),
            ),
            Mistake(
                "not_divided",
                "r is only the density. Divide it by the `cdf`.",
                partial(expected_below, tail=np.ones_like),
            ),
            Mistake(
                "added",
                "σr has been added. A year below the threshold is smaller than average.",
                partial(expected_below, sign=-1),
            ),
            Mistake(
                "not_squared",
                "The second value has σ where it needs σ².",
                partial(expected_below, power=1),
            ),
        ],
    ),
    hints=[
        "Work out z first, and then r.",
        "r is `stats.norm.pdf(z)` over `stats.norm.cdf(z)`. Return both values, with a comma "
        "between.",
    ],
)


def censored_records(rng: np.random.Generator) -> list[tuple[np.ndarray, int, float]]:
    cases = []
    for old, hidden in ((3, 90), (1, 40)):
        logs = np.log10(synthetic_peaks(rng, 15))
        limit = round(logs.mean() + logs.std(), 2)
        cases.append((np.append(logs, limit + rng.uniform(0.2, 0.6, old)), hidden, limit))
    return cases


lesson.exercise(
    "expected_moments",
    Function(
        "expected_moments",
        expected_moments,
        cases=censored_records,
        forbid=["expected_moments"],
        otherwise=[
            "n counts the censored years too.",
            "Each round starts from the last one's μ and σ.",
            "`expected_below` passes its own check.",
        ],
        mistakes=[
            Mistake(
                "one_round",
                "This is the result of one round. Either `return` is inside the loop, or μ and σ "
                "are not carried on to the next.",
                partial(expected_moments, rounds=1),
            ),
            Mistake(
                "hidden_years_ignored",
                "These are the moments of the known floods alone. The censored years count too.",
                partial(expected_moments, counted=0),
            ),
            Mistake(
                "filled_with_limit",
                "Each censored year is taken to equal the threshold. It lies somewhere below.",
                partial(expected_moments, at_limit=True),
            ),
            Mistake(
                "no_root",
                "The formula gives σ², and that has been carried on as σ. Take its square root.",
                partial(expected_moments, root=float),
            ),
            Mistake(
                "variance",
                "The second value is the variance. Return its square root.",
                partial(expected_moments, gives=np.square),
            ),
        ],
    ),
    debrief=(
        "That is the heart of Bulletin 17C. For a normal distribution it also happens to give the "
        "maximum-likelihood fit."
    ),
    hints=[
        "Set μ and σ before the loop, and replace them in each round.",
        "In a round: call `expected_below`, apply the two formulas, and take a square root for σ.",
    ],
)

GAUGE_ONLY = bulletin_17c(FRENCH_BROAD).return_level(100)
SANDY = load_record("big_sandy")
HISTORY = ["The record is `french_broad`.", "The threshold's years and flow are the question's."]
FROM_THE_FLOOD = Mistake(
    "from_the_flood",
    "The historical period starts at the flood. Start it when the watching began.",
    partial(flood, first=1916),
)
lesson.exercise(
    "with_1916",
    Value(
        "q_gauge",
        GAUGE_ONLY,
        possible=FLOW,
        otherwise=HISTORY[:1],
        mistakes=[
            Mistake(
                "big_sandy", "This is the Big Sandy's flood.", bulletin_17c(SANDY).return_level(100)
            ),
            Mistake(
                "whole_record",
                "This uses the gauge's whole record, which the lesson hides. Use `french_broad`.",
                bulletin_17c(load_region("usgs")["03451500"].dropna()).return_level(100),
            ),
        ],
    ),
    Value(
        "q_historic",
        flood(),
        possible=FLOW,
        otherwise=HISTORY,
        mistakes=[
            FROM_THE_FLOOD,
            Mistake(
                "worked_threshold",
                "The threshold is the Big Sandy's.",
                partial(flood, threshold=18_000),
            ),
            Mistake(
                "as_a_gauged_year",
                "The old flood has been added as one more gauged year, without the quiet ones.",
                fit([*FRENCH_BROAD, 110_000], "lp3").return_level(100),
            ),
        ],
    ),
    debrief=(
        "One flood has raised the estimate by more than a third, and put it above everything that "
        "the gauge has seen."
    ),
    hints=[
        "Follow the two fits of the Big Sandy.",
        "The old flood is a dictionary of one year, and the threshold a list of one tuple.",
    ],
)

RANGE = 80_000, 130_000
lesson.exercise(
    "two_doubts",
    Value(
        "q_range",
        flood(RANGE),
        possible=FLOW,
        otherwise=HISTORY,
        mistakes=[
            Mistake(
                "midpoint",
                "This takes the middle of the range as exact. Give the pair itself.",
                flood(105_000),
            ),
            Mistake(
                "both_changes",
                "This has the longer period too. Make one change at a time.",
                flood(RANGE, 1800),
            ),
        ],
    ),
    Value(
        "q_long",
        flood(first=1800),
        possible=FLOW,
        otherwise=HISTORY,
        mistakes=[
            Mistake(
                "both_changes",
                "This has the range too. Make one change at a time.",
                flood(RANGE, 1800),
            ),
            Mistake("period_unchanged", "The period still starts where it did.", flood()),
        ],
    ),
    debrief=(
        "The range lowers the flood by 6%, since the fit expects its lower end. That is not the "
        "size of the doubt: its two ends, taken as exact, give about 50,000 and 59,000 ft³/s. No "
        "assumption here brings back the gauge's figure."
    ),
    hints=[
        "Copy your call from the last exercise twice.",
        "A range is a pair (low, high) in place of the flow.",
    ],
)

lesson.exercise(
    "outlier_score",
    Function(
        "outlier_score",
        outlier_score,
        cases=lambda rng: [(synthetic_peaks(rng, n), r) for n, r in ((12, 1), (20, 3), (30, 7))],
        otherwise=[
            "The logarithms are sorted from the smallest up.",
            "Rank j is at position j − 1.",
        ],
        mistakes=[
            Mistake(
                "divisor_n",
                "The standard deviation has NumPy's default divisor. Set `ddof`.",
                partial(outlier_score, ddof=0),
            ),
            Mistake(
                "no_logarithms",
                "This uses the flows themselves. Take their logarithms.",
                partial(outlier_score, log=np.asarray),
            ),
            Mistake(
                "rank_as_position",
                "The rank has been used as a position, which counts from 0.",
                partial(outlier_score, shift=1),
            ),
            Mistake(
                "all_values",
                "The mean and deviation are those of all the values. Use only the larger ones.",
                partial(outlier_score, others=lambda logs, r: logs),
            ),
            Mistake(
                "itself_included",
                "The flood itself is among those that it is judged by.",
                partial(outlier_score, others=lambda logs, r: logs[r - 1 :]),
            ),
            Mistake(
                "not_sorted",
                "The flows are used in the order given. Sort them first.",
                partial(outlier_score, order=np.asarray),
            ),
        ],
    ),
    hints=[
        "Sort the logarithms first.",
        "The flood is at position `j - 1`, and the larger ones are `[j:]`.",
    ],
)

lesson.exercise(
    "judging_history",
    true_or_false(
        "quiet_years_count", True, "What did forty more quiet years do to the Big Sandy's flood?"
    ),
    true_or_false(
        "censored_means_dropped",
        False,
        "What is still known about such a year, and how does the algorithm use it?",
    ),
    true_or_false(
        "threshold_from_floods",
        False,
        "Could the floods alone tell you how long people had been watching before the first of "
        "them?",
    ),
    hints=[
        "Each was shown on the Big Sandy or the Nehalem.",
        "Ask what is known of a year for which no flow is written down.",
    ],
)
