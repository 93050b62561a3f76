"""Lesson 04: ranks, plotting positions and Gumbel's small-sample method."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from course_engine.fitting.estimators import weibull_variates
from course_lib import fit, load_record, plotting_positions, reduced_variate

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import (
    FLOW_CFS,
    FLOW_M3S,
    RETURN_PERIOD,
    Mark,
    Panel,
    Span,
    curve,
    line,
    markers,
    points,
)
from .reference import (
    by_method,
    left_out,
    left_out_with_average_ranks,
    moments_with_divisor_n,
    periods,
    positions,
    records_and_periods,
    records_with_ties,
    short_records,
    small_sample,
)

lesson = Lesson()
FIVE_YEARS = load_record("five_years")
TABLE = plotting_positions(FIVE_YEARS)
N = len(FIVE_YEARS)
BIG_SANDY = load_record("big_sandy")
RECENT = BIG_SANDY.loc[1967:]
WORKED = plotting_positions(RECENT)

RANKED_UPWARD = (
    "The smallest flood has been given rank 1. Ranks count down from the largest, and pandas "
    "counts up unless you tell it otherwise."
)
DIVIDED_BY_N = (
    "The rank has been divided by n. That makes the smallest flood certain to be exceeded. "
    "Count the gaps that n floods leave on the flow axis."
)
STILL_BIG_SANDY = "These are the Big Sandy's floods, from the worked example. Use your own river."
BIG_SANDY_LINE = (
    "This comes from the Big Sandy: `x`, `y`, `slope` and `intercept` still hold the worked "
    "example. Use the columns of your own table."
)
SWAPPED_LINE = "The line has its slope and intercept swapped. `np.polyfit` returns the slope first."
MIXED_DIVISORS = (
    "The two standard deviations have different divisors. pandas' `.std()` divides by n − 1; "
    "NumPy's, and printed tables, by n. Give both the same `ddof`."
)
LONG_RECORD_CONSTANTS = (
    "This is the method of moments, whose constants 0.5772 and 1.2825 belong to an endless "
    "record. Use the mean and standard deviation of this record's own reduced variates."
)

lesson.exercise(
    "ranks",
    Value(
        "ranks",
        FIVE_YEARS.rank(ascending=False),
        mistakes=[
            Mistake("ranked_upward", RANKED_UPWARD, FIVE_YEARS.rank()),
            Mistake(
                "ranked_from_zero",
                "These ranks start at 0, like Python's positions. The largest flood has rank 1.",
                FIVE_YEARS.rank(ascending=False) - 1,
            ),
            Mistake(
                "sorted_flows",
                "These are the flows themselves. The question asks for each one's place in order.",
                FIVE_YEARS.sort_values(ascending=False),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, RECENT.rank(ascending=False)),
        ],
    ),
    hints=[
        "A Series has a method that ranks its values. The worked cell above uses it.",
        "Call `.rank` on `five_years`, with the argument that makes the largest come first.",
    ],
)


def ranked_table(rank: pd.Series, divisor: int = N + 1) -> pd.DataFrame:
    exceedance = rank / divisor
    with np.errstate(divide="ignore"):
        variate = -np.log(-np.log(1 - exceedance))
    return TABLE.assign(
        rank=rank,
        exceedance=exceedance,
        non_exceedance=1 - exceedance,
        reduced_variate=variate,
        return_period=1 / exceedance,
    )


lesson.exercise(
    "table",
    Value(
        "table",
        TABLE,
        rtol=3e-3,  # room for probabilities that were rounded to three decimals first
        atol=3e-3,
        mistakes=[
            Mistake("ranked_upward", RANKED_UPWARD, ranked_table(FIVE_YEARS.rank())),
            Mistake("divided_by_n", DIVIDED_BY_N, ranked_table(TABLE["rank"], N)),
            Mistake(
                "worked_example_n",
                "The probabilities use the seven years of the worked example. Take n from "
                "your own table.",
                ranked_table(TABLE["rank"], 8),
            ),
            Mistake(
                "variate_from_exceedance",
                "The reduced variate was computed from the exceedance probability, so the largest "
                "flood has the smallest y. It takes the non-exceedance probability F.",
                TABLE.assign(reduced_variate=-np.log(-np.log(TABLE["exceedance"]))),
            ),
            Mistake(
                "log10",
                "The reduced variate uses base-10 logarithms. It needs natural ones: `np.log` in "
                "Python, `LN` in a spreadsheet.",
                TABLE.assign(reduced_variate=-np.log10(-np.log10(TABLE["non_exceedance"]))),
            ),
            Mistake(
                "period_from_non_exceedance",
                "The largest flood has the shortest return period here. T is one over the "
                "probability of being exceeded, not of staying below.",
                TABLE.assign(return_period=1 / TABLE["non_exceedance"]),
            ),
            Mistake(
                "workbook_not_filled",
                "The table's columns are still empty. Fill in the workbook and save it in a "
                "spreadsheet program, then run the answer cell again.",
                TABLE[["flow"]].reindex(columns=TABLE.columns),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, WORKED),
            Mistake(
                "brackets_missing",
                "The probabilities are above 1. Put brackets round the whole of n + 1.",
                TABLE.assign(exceedance=TABLE["rank"] / N + 1),
            ),
            Mistake(
                "two_decimals",
                "The table is rounded to two decimals. Keep at least three.",
                TABLE.round(2),
            ),
        ],
    ),
    hints=[
        "Start with a DataFrame that has only the `flow` column, then add one column at a time.",
        "Each column comes from an earlier one: rank from flow, P from rank, F from P, y from F, "
        "and T from P.",
        "Follow the two cells that build `worked`, with `five_years` for `recent` and `table` "
        "for `worked` everywhere, also inside `len`.",
    ],
)

RANK_1985, RANK_1984 = TABLE["rank"][1985], TABLE["rank"][1984]
lesson.exercise(
    "read_table",
    Value(
        "p_above_1985",
        TABLE["exceedance"][1985],
        atol=1e-3,
        mistakes=[
            Mistake("divided_by_n", DIVIDED_BY_N, RANK_1985 / N),
            Mistake(
                "counted_years",
                "This is the share of the five years that lay above it. The question asks for "
                "the Weibull position, which is in your table.",
                (RANK_1985 - 1) / N,
            ),
            Mistake(
                "gave_return_period",
                "This is a return period, in years. A probability lies between 0 and 1.",
                TABLE["return_period"][1985],
            ),
        ],
    ),
    Value(
        "p_below_1984",
        TABLE["non_exceedance"][1984],
        atol=1e-3,
        mistakes=[
            Mistake(
                "gave_exceedance",
                "This is the chance of a flood above that flow. The question asks for below.",
                TABLE["exceedance"][1984],
            ),
            Mistake(
                "counted_years_below",
                "This is the share of the five years that lay below it. The question asks for "
                "the Weibull position, which is in your table.",
                1 - RANK_1984 / N,
            ),
            Mistake(
                "gave_return_period_below",
                "This is a return period, in years. A probability lies between 0 and 1.",
                TABLE["return_period"][1984],
            ),
            Mistake(
                "two_decimals",
                "This is rounded too far. Keep at least three decimals.",
                round(TABLE["non_exceedance"][1984], 2),
            ),
        ],
    ),
    hints=[
        "Both numbers are already in your table. Which column means above, and which below?",
        "`table.loc[year, column]` picks one value, if the table is indexed by year.",
    ],
)


lesson.exercise(
    "empirical_periods",
    Function(
        "empirical_periods",
        periods,
        cases=records_with_ties,
        forbid=["plotting_positions"],
        otherwise="Take n from `flows`, put brackets round n + 1, and return the periods alone.",
        mistakes=[
            Mistake("ranked_upward", RANKED_UPWARD, partial(periods, up=True)),
            Mistake("divided_by_n", DIVIDED_BY_N, partial(periods, extra=0)),
            Mistake(
                "ties_not_averaged",
                "Equal floods get different return periods. They should share their average rank.",
                partial(periods, ties="first"),
            ),
            Mistake(
                "ties_at_top_rank",
                "Equal floods all get the best of the ranks they share. Give them the average.",
                partial(periods, ties="min"),
            ),
            Mistake(
                "gave_probabilities",
                "These are exceedance probabilities. One more step makes them return periods.",
                lambda flows: 1 / periods(flows),
            ),
            Mistake(
                "sorted_and_counted",
                "The flows were sorted and counted off, which loses their order and splits ties. "
                "`.rank` needs no sorting.",
                lambda flows: (len(flows) + 1) / np.arange(1, len(flows) + 1),
            ),
        ],
    ),
    hints=[
        "You need two things from `flows`: each value's rank, and how many values there are.",
        "Rank from the largest down, turn ranks into P by Weibull's formula, and return 1/P. "
        "Do not sort.",
    ],
)

Y, FLOWS = TABLE["reduced_variate"], TABLE["flow"]
SLOPE, INTERCEPT = np.polyfit(Y, FLOWS, 1)
FLOODS = markers(Y, FLOWS, "the five floods at their Weibull reduced variates")
lesson.exercise(
    "paper",
    Figure(
        "paper",
        Panel(
            FLOODS,
            line(INTERCEPT, SLOPE, "the least-squares line", span=(0.01, 3.99)),
            xscale="linear",
            yscale="linear",
            ylabel=FLOW_M3S,
            legend=True,
        ),
        mistakes=[
            Mistake(
                "plotted_against_period",
                "The floods are plotted at their return periods. The paper's horizontal "
                "coordinate is the reduced variate; the years along the top are only labels.",
                Panel(points(TABLE["return_period"], FLOWS)),
            ),
            Mistake(
                "flows_not_sorted",
                "The flows are in order of year, but the reduced variates in order of rank. "
                "Take both from the same table.",
                Panel(points(Y, FIVE_YEARS)),
            ),
            Mistake(
                "slope_and_intercept_swapped",
                SWAPPED_LINE,
                Panel(FLOODS, line(SLOPE, INTERCEPT)),
            ),
            Mistake(
                "regressed_y_on_flow",
                "The line comes from `np.polyfit` with the flows given first. The horizontal "
                "values, the reduced variates, go first.",
                Panel(FLOODS, line(*np.polyfit(FLOWS, Y, 1)[::-1])),
            ),
            Mistake(
                "big_sandy",
                STILL_BIG_SANDY,
                Panel(points(WORKED["reduced_variate"], WORKED["flow"])),
            ),
            Mistake(
                "big_sandy_line",
                BIG_SANDY_LINE,
                Panel(line(*np.polyfit(WORKED["reduced_variate"], WORKED["flow"], 1)[::-1])),
            ),
        ],
    ),
    hints=[
        "You need two `paper.plot` calls: one for the points, one for the line.",
        "Fit a new line to your own table. `slope` and `intercept` above belong to the Big Sandy.",
        "Make an array of two y values, such as -1 and 4.5, and plot intercept + slope * y "
        "against it. Then call `paper.set_ylabel` and `paper.legend`.",
    ],
)


SMALL_SAMPLE_MISTAKES = [
    Mistake("mixed_divisors", MIXED_DIVISORS, partial(small_sample, ddof=(1, 0))),
    Mistake("mixed_divisors_reversed", MIXED_DIVISORS, partial(small_sample, ddof=(0, 1))),
    Mistake("long_record_constants", LONG_RECORD_CONSTANTS, by_method("moments")),
    Mistake("long_record_constants_divisor_n", LONG_RECORD_CONSTANTS, moments_with_divisor_n),
    Mistake(
        "maximum_likelihood",
        "This is the maximum-likelihood estimate. It is a fair method, but not the one asked "
        "for: work from the Weibull reduced variates.",
        by_method("mle"),
    ),
    Mistake(
        "variate_from_exceedance",
        "The design flood's reduced variate was computed from 1/T, the exceedance probability. "
        "It takes the non-exceedance probability, 1 − 1/T.",
        partial(small_sample, variate=lambda period: -np.log(-np.log(1 / period))),
    ),
    Mistake(
        "log10",
        "The design flood's reduced variate uses base-10 logarithms. It needs `np.log`.",
        partial(small_sample, variate=lambda period: -np.log10(-np.log10(1 - 1 / period))),
    ),
    Mistake(
        "period_for_variate",
        "The return period itself went into the formula. Turn it into a reduced variate first.",
        partial(small_sample, variate=lambda period: period),
    ),
    Mistake(
        "mean_variate_left_in",
        "The mean reduced variate has not been taken off y_T. Compare with the formula.",
        lambda flows, period: small_sample(
            flows,
            period,
            variate=lambda T: reduced_variate(T) + weibull_variates(len(flows)).mean(),
        ),
    ),
    Mistake(
        "worked_example_variates",
        "The reduced variates are the seven of the worked example, which `y` still holds. "
        "They must be those of this record, with its own n.",
        partial(small_sample, ddof=(1, 1), n=len(RECENT)),
    ),
]

lesson.exercise(
    "q_55",
    Value(
        "q_55",
        by_method("small_sample")(FIVE_YEARS, 55.1),
        also=[by_method("least_squares")(FIVE_YEARS, 55.1)],
        rtol=2.5e-3,
        mistakes=[
            *(Mistake(m.id, m.message, m.value(FIVE_YEARS, 55.1)) for m in SMALL_SAMPLE_MISTAKES),
            Mistake(
                "fifty_years",
                "This is the 50-year flow: `y_50` belongs to the worked example. Work out the "
                "reduced variate of the culvert's return period.",
                small_sample(FIVE_YEARS, 50),
            ),
            Mistake("big_sandy_line", BIG_SANDY_LINE, small_sample(RECENT, 55.1)),
            Mistake(
                "big_sandy_least_squares", BIG_SANDY_LINE, by_method("least_squares")(RECENT, 55.1)
            ),
            Mistake(
                "slope_and_intercept_swapped",
                SWAPPED_LINE,
                SLOPE + INTERCEPT * reduced_variate(55.1),
            ),
            Mistake(
                "gave_variate",
                "This is the reduced variate. Go on from there to the flow.",
                reduced_variate(55.1),
            ),
        ],
    ),
    hints=[
        "First turn the return period into a reduced variate, as was done for 50 years.",
        "You need the mean and standard deviation of two columns of your table: `flow` and "
        "`reduced_variate`.",
        "Multiply (y_T minus the mean reduced variate) by the ratio of the two standard "
        "deviations, flow's on top, and add the mean flow.",
    ],
)


lesson.exercise(
    "small_sample_flood",
    Function(
        "small_sample_flood",
        by_method("small_sample"),
        cases=records_and_periods,
        forbid=["fitting"],
        otherwise="Check that the ranks run from 1 to n and are divided by n + 1, and that the "
        "flows' standard deviation is on top of the ratio.",
        mistakes=[
            *SMALL_SAMPLE_MISTAKES,
            Mistake(
                "least_squares",
                "This is the least-squares line. Here the question asks for Gumbel's method, "
                "whose slope is the ratio of two standard deviations.",
                by_method("least_squares"),
            ),
            Mistake(
                "five_year_constants",
                "The function uses the reduced variates of five years for every record. Compute "
                "them inside it, from the number of flows that it is given.",
                partial(small_sample, n=N),
            ),
            Mistake(
                "fifty_years",
                "This is the 50-year flood whatever `T` is: `y_50` belongs to the worked example. "
                "Compute the reduced variate from `T`.",
                lambda flows, period: small_sample(flows, 50),
            ),
        ],
    ),
    hints=[
        "The reduced variates depend only on how many flows there are, so nothing needs sorting.",
        "`np.arange(1, n + 1)` gives the ranks. From them get P, then F, then the n values of y.",
        "Finish as in exercise 6, with `flows` and `T` for the fixed values, and `np.std` for "
        "both standard deviations.",
    ],
)

OCMULGEE = load_record("ocmulgee_hawkinsville")
OCMULGEE_FIT = fit(OCMULGEE, "gumbel", "small_sample")
GRID = 1 + np.geomspace(1e-3, 1e4, 300)
OBSERVED = [
    markers(periods(OCMULGEE, ties), OCMULGEE, "the floods at their Weibull return periods")
    for ties in ("average", "first")
]


def gumbel_curve(method: str, flows: Any = OCMULGEE, span: Span | None = (2, 20)) -> Mark:
    loc, scale = fit(flows, "gumbel", method).params.values()
    what = "the small-sample Gumbel fit"
    return curve(lambda period: loc + scale * reduced_variate(period), GRID, what, span)


PERIOD_PANELS = [
    Panel(observed, fitted, xscale="log", xlabel=RETURN_PERIOD, ylabel=FLOW_CFS, legend=True)
    for observed in OBSERVED
    for fitted in (
        gumbel_curve("small_sample"),
        points(OCMULGEE_FIT.return_period(OCMULGEE), OCMULGEE),
    )
]
lesson.exercise(
    "period_plot",
    Figure(
        "period_axes",
        PERIOD_PANELS[0],
        also=PERIOD_PANELS[1:],
        mistakes=[
            Mistake(
                "flows_not_sorted",
                "The flows are in order of year, but the return periods in order of rank. Sort "
                "the flows from the largest down.",
                Panel(points((len(OCMULGEE) + 1) / np.arange(1, len(OCMULGEE) + 1), OCMULGEE)),
            ),
            Mistake(
                "ranked_upward",
                "The smallest flood has the longest return period. Sort or rank from the largest "
                "down.",
                Panel(points(periods(OCMULGEE, "first", up=True), OCMULGEE)),
            ),
            Mistake(
                "fitted_by_moments",
                "The line is the fit by moments, which `fit` uses for Gumbel unless you name "
                "another method. Ask for the small-sample one.",
                Panel(gumbel_curve("moments")),
            ),
            Mistake(
                "divided_by_n",
                DIVIDED_BY_N,
                Panel(points(periods(OCMULGEE, "first", extra=0), OCMULGEE)),
            ),
            Mistake(
                "big_sandy", STILL_BIG_SANDY, Panel(points(periods(BIG_SANDY, "first"), BIG_SANDY))
            ),
            Mistake(
                "big_sandy_fit",
                "The line is fitted to the Big Sandy. Give `fit` the Hawkinsville record.",
                Panel(gumbel_curve("small_sample", BIG_SANDY, span=None)),
            ),
        ],
    ),
    hints=[
        "Begin with `fig, period_axes = plt.subplots()`, and sort the flows from the largest down.",
        "Your `empirical_periods` gives the points' positions. A fitted model's `.return_period` "
        "gives the line's, for the same flows.",
        "Finish with `set_xscale`, two axis labels with units, and `legend`.",
    ],
)


lesson.exercise(
    "exceedance_positions",
    Function(
        "exceedance_positions",
        positions,
        cases=lambda rng: [
            (int(rng.integers(6, 40)), a) for a in (0.44, 0.4, 0, round(rng.uniform(0.2, 0.5), 3))
        ],
        forbid=["plotting_positions"],
        otherwise="Put brackets round both the numerator and the denominator, and use `n`, not "
        "the Big Sandy's 44.",
        mistakes=[
            Mistake(
                "ranked_from_zero",
                "The ranks run from 0 to n − 1, so the first probability is zero or negative. "
                "They should run from 1 to n.",
                lambda n, a: (np.arange(n) - a) / (n + 1 - 2 * a),
            ),
            Mistake(
                "last_rank_missing",
                "The last rank is missing. `range` and `np.arange` stop before their end value.",
                lambda n, a: positions(n, a)[:-1],
            ),
            Mistake(
                "denominator",
                "The denominator takes off a only once. Compare it with the formula.",
                lambda n, a: (np.arange(1, n + 1) - a) / (n + 1 - a),
            ),
            Mistake(
                "gave_non_exceedance",
                "The probabilities fall from rank to rank. Rank 1 is the largest flood, which "
                "is the least likely to be exceeded.",
                lambda n, a: 1 - positions(n, a),
            ),
            Mistake(
                "gave_return_periods",
                "These are return periods, as in the worked cell. The question asks for P.",
                lambda n, a: 1 / positions(n, a),
            ),
            Mistake(
                "returned_inside_loop",
                "Only rank 1 comes back. Collect all the probabilities, and `return` after the "
                "loop, not inside it.",
                lambda n, a: positions(n, a)[:1],
            ),
        ],
    ),
    hints=[
        "Make an array of all the ranks. The formula then handles them at once.",
        "`np.arange(1, n + 1)` gives the ranks. Put brackets round both the numerator and the "
        "denominator.",
    ],
)


lesson.exercise(
    "leave_one_out",
    Function(
        "leave_one_out",
        left_out,
        cases=short_records,
        also=[left_out_with_average_ranks],
        otherwise="Each position from 0 to n − 1 should be left out once, in that order.",
        mistakes=[
            Mistake(
                "nothing_left_out",
                "Every estimate uses the whole record. `np.delete` does not change its array: "
                "it returns a shorter one, and that is the one to pass on.",
                lambda flows, period: [small_sample(flows, period)] * len(flows),
            ),
            Mistake(
                "returned_inside_loop",
                "Only the first estimate comes back. Collect them all in a list, and `return` "
                "after the loop, not inside it.",
                lambda flows, period: left_out(flows, period)[:1],
            ),
            Mistake(
                "fitted_by_moments",
                "These estimates are by moments, which `fit` uses for Gumbel unless you name "
                "another method. Ask for the small-sample one.",
                partial(left_out, method="moments"),
            ),
            Mistake(
                "sorted_first",
                "The estimates are right, but follow the flows' size. Keep the order given.",
                lambda flows, period: left_out(np.sort(flows)[::-1], period),
            ),
            Mistake(
                "left_out_by_value",
                "When two years have the same flow, both are left out at once. Leave out a "
                "position, not a value.",
                lambda flows, period: [small_sample(flows[flows != x], period) for x in flows],
            ),
            Mistake(
                "no_such_position",
                "The function stops with an `IndexError`. `np.delete` takes a position from 0 to "
                "n − 1, not a flow, and each round must start from the whole record.",
                lambda flows, period: np.delete(flows, len(flows)),
            ),
            Mistake(
                "always_55_years",
                "These are 55.1-year floods whatever `T` is. Pass `T` on.",
                lambda flows, period: left_out(flows, 55.1),
            ),
        ],
    ),
    hints=[
        "Loop over the positions, `for i in range(len(flows))`, and collect results in a list.",
        "In each round, `np.delete(flows, i)` is the shorter record. Estimate the flood from it "
        "and append that to the list.",
    ],
)

lesson.exercise(
    "reading_the_graph",
    true_or_false(
        "levels_flatten",
        True,
        "Picture the valley's cross-section. What does more flow do to the level once the water "
        "is over the banks, and how often does that happen?",
    ),
    true_or_false(
        "below_line_is_rarer",
        False,
        "Sketch a rising line and a point below it. Move sideways from the point, at the same "
        "flow, until you meet the line. Which way did you go?",
    ),
    true_or_false(
        "gringorten_moves_right",
        True,
        "Look again at the return periods that the three formulas gave to rank 1, and at which "
        "way return period grows on the paper.",
    ),
    true_or_false(
        "straight_means_sure",
        False,
        "Sorted points always rise, so a few of them often look straight. Recall how far apart "
        "the lines of the Big Sandy's five-year spells were.",
    ),
    hints=[
        "Sketch each case on paper, with return period growing to the right.",
        "One flow's two return periods lie on the same horizontal line. For the last statement, "
        "ask what five other years would have given.",
    ],
)
