"""Lesson 04: ranks, plotting positions and Gumbel's small-sample method."""

from functools import partial
from typing import Any

import numpy as np

from course_lib import fit, load_record, plotting_positions, reduced_variate
from course_lib.quantities import FLOW, PERIOD, PROBABILITY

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
    FIVE_YEARS,
    by_method,
    left_out,
    left_out_with_average_ranks,
    periods,
    positions,
    ranked_table,
    ranks,
    records_and_periods,
    records_with_ties,
    short_records,
    small_sample,
)

lesson = Lesson()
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
        otherwise=["The largest flood has rank 1.", "Each rank is still beside its own year."],
        mistakes=[
            Mistake("ranked_upward", RANKED_UPWARD, partial(ranks, up=True)),
            Mistake(
                "ranked_from_zero",
                "These ranks start at 0, like Python's positions. The largest flood has rank 1.",
                partial(ranks, first=0),
            ),
            Mistake(
                "sorted_flows",
                "These are the flows themselves. The question asks for each one's place in order.",
                FIVE_YEARS.sort_values(ascending=False),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, partial(ranks, flows=RECENT)),
        ],
    ),
    hints=[
        "A Series has a method that ranks its values. The worked cell above uses it.",
        "Call `.rank` on `five_years`, with the argument that makes the largest come first.",
    ],
)


lesson.exercise(
    "table",
    Value(
        "table",
        TABLE,
        rtol=3e-3,  # room for probabilities that were rounded to three decimals first
        atol=3e-3,
        otherwise=[
            "The leftmost wrong column, since each is made from an earlier one.",
            "No line still refers to `worked` or `recent`.",
            "A minus sign stands before each of the two logarithms.",
        ],
        mistakes=[
            Mistake("ranked_upward", RANKED_UPWARD, partial(ranked_table, up=True)),
            Mistake("divided_by_n", DIVIDED_BY_N, partial(ranked_table, divisor=N)),
            Mistake(
                "worked_example_n",
                "The probabilities use the seven years of the worked example. Take n from "
                "your own table.",
                partial(ranked_table, divisor=8),
            ),
            Mistake(
                "variate_from_exceedance",
                "The reduced variate was computed from the exceedance probability. It takes the "
                "non-exceedance probability F.",
                partial(ranked_table, variate_from="exceedance"),
            ),
            Mistake(
                "log10",
                "The reduced variate uses base-10 logarithms. It needs natural ones: `np.log` in "
                "Python, `LN` in a spreadsheet.",
                partial(ranked_table, log=np.log10),
            ),
            Mistake(
                "period_from_non_exceedance",
                "The return period is one over F here. T is one over the probability of being "
                "exceeded, not of staying below.",
                partial(ranked_table, period_from="non_exceedance"),
            ),
            Mistake(
                "workbook_not_filled",
                "The table's columns are still empty. Fill in the workbook and save it in a "
                "spreadsheet program, then run the answer cell again.",
                TABLE[["flow"]].reindex(columns=TABLE.columns),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, partial(ranked_table, flows=RECENT)),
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
    debrief="The largest flood gets 6 years, and would get 6 whatever its size. That is as far as "
    "ranks alone can take this record.",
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
        possible=PROBABILITY,
        otherwise=[
            "The row is that of 1985, and the column `exceedance`.",
            "`table` passes its own check.",
        ],
        mistakes=[
            Mistake("divided_by_n", DIVIDED_BY_N, RANK_1985 / N),
            Mistake(
                "counted_years",
                "This is a count of years divided by n: either the share that lay above that "
                "flow, or one minus its rank over n. The question asks for the Weibull position, "
                "which is in your table.",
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
        possible=PROBABILITY,
        otherwise=[
            "The row is that of 1984, and the column `non_exceedance`.",
            "`table` passes its own check.",
        ],
        mistakes=[
            Mistake(
                "gave_exceedance",
                "This is the chance of a flood above that flow, and the question asks for below. "
                "Either the column is the wrong one, or the table is ranked from the smallest up.",
                TABLE["exceedance"][1984],
            ),
            Mistake(
                "counted_years_below",
                "This is a count of years divided by n: either the share that lay below that "
                "flow, or one minus its rank over n. The question asks for the Weibull position, "
                "which is in your table.",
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
    debrief="Five floods give probabilities only in steps of one sixth. For any flow between or "
    "beyond them you need a line.",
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
        otherwise=[
            "n + 1 has brackets round it, and n comes from `flows`.",
            "The flows are ranked as they stand, without sorting.",
            "Only the return periods are returned.",
        ],
        possible=PERIOD,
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
                partial(periods, power=-1),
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
        otherwise=[
            "The points and the line both come from your own table.",
            "`np.polyfit` takes the reduced variates first, and returns the slope first.",
            "The line is drawn against y, and reaches both ends asked for.",
        ],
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
    debrief="The points end at 6 years, before y = 2. More than half of the line's rise from y = "
    "0 to y = 4 has no flood beside it.",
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
    Mistake(
        "long_record_constants",
        LONG_RECORD_CONSTANTS,
        partial(small_sample, endless=True, ddof=(1, 0)),
    ),
    Mistake(
        "long_record_constants_divisor_n",
        LONG_RECORD_CONSTANTS,
        partial(small_sample, endless=True, ddof=(0, 0)),
    ),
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
        partial(small_sample, centred=False),
    ),
    Mistake(
        "ratio_upside_down",
        "The result is almost the mean flow, as when the ratio of the standard deviations is "
        "upside down. The flows' goes on top.",
        partial(small_sample, power=-1),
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
        possible=FLOW,
        otherwise=[
            "Every mean and standard deviation comes from your own table.",
            "The mean reduced variate is taken off y_T, in brackets, before multiplying.",
            "Both standard deviations have the same `ddof`.",
        ],
        mistakes=[
            *(m.at(FIVE_YEARS, 55.1) for m in SMALL_SAMPLE_MISTAKES),
            Mistake(
                "fifty_years",
                "This is the 50-year flow: `y_50` belongs to the worked example. Work out the "
                "reduced variate of the bridge's return period.",
                partial(small_sample, FIVE_YEARS, 55.1, years=50),
            ),
            Mistake(
                "big_sandy_line",
                BIG_SANDY_LINE,
                partial(small_sample, FIVE_YEARS, 55.1, record=RECENT),
            ),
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
    debrief="The reduced variate of 55.1 years is 4.00, hence the odd number. The small-sample "
    "method and the least-squares line agree to 0.1%, but they share the same five floods, so "
    "that is no proof of accuracy.",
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
        otherwise=[
            "The ranks run from 1 to n and are divided by n + 1, in brackets.",
            "Everything is worked out from `flows` and `T`.",
            "The mean reduced variate is taken off y_T, in brackets, before multiplying.",
        ],
        possible=FLOW,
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
                "This is the 50-year flood whatever `T` is: the function holds either the worked "
                "example's `y_50` or a fixed 50. Compute the reduced variate from `T`.",
                partial(small_sample, years=50),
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
        otherwise=[
            "Each flow is paired with its own return period, which is horizontal.",
            'The line is the `"small_sample"` fit to `hawkinsville`.',
            "The axis is logarithmic; the values plotted are not logarithms.",
        ],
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
    debrief="Read sideways, the largest flood is a 41-year event by its rank and a 31-year event "
    "by the fit. A gap like that is ordinary at the top of a record.",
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
        otherwise=[
            "The numerator and the denominator each have brackets round them.",
            "The function uses its own `n` and `a`, not the Big Sandy's 44.",
            "The ranks run from 1 to n.",
        ],
        possible=PROBABILITY,
        mistakes=[
            Mistake(
                "ranked_from_zero",
                "The ranks start at 0. They should run from 1 to n.",
                partial(positions, first=0),
            ),
            Mistake(
                "last_rank_missing",
                "The last rank is missing. `range` and `np.arange` stop before their end value.",
                partial(positions, stop=-1),
            ),
            Mistake(
                "denominator",
                "The denominator takes off a only once. Compare it with the formula.",
                partial(positions, times=1),
            ),
            Mistake(
                "gave_non_exceedance",
                "The probabilities fall from rank to rank: either these are 1 − P, or the ranks "
                "run backwards. Rank 1 is the largest flood, which is the least likely to be "
                "exceeded.",
                partial(positions, gives=lambda P: 1 - P),
            ),
            Mistake(
                "gave_return_periods",
                "These are return periods, as in the worked cell. The question asks for P.",
                partial(positions, gives=np.reciprocal),
            ),
            Mistake(
                "returned_inside_loop",
                "Only the first rank comes back. Return all n probabilities; with a loop, "
                "`return` goes after it, not inside it.",
                partial(positions, stop=1),
            ),
            Mistake(
                "brackets_missing",
                "Only n divides the numerator. Put brackets round the whole denominator.",
                partial(positions, brackets=False),
            ),
        ],
    ),
    debrief="The constant moves the ends and hardly touches the middle. Say which position you "
    "used whenever you quote a return period for the largest flood.",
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
        otherwise=[
            "`small_sample_flood` passes its own check.",
            "Each position from 0 to n − 1 is left out once, in that order.",
            "Each round starts from the whole of `flows`.",
        ],
        possible=FLOW,
        mistakes=[
            Mistake(
                "nothing_left_out",
                "Every estimate uses the whole record. `np.delete` does not change its array: "
                "it returns a shorter one, and that is the one to pass on.",
                partial(left_out, without=lambda flows, i: flows),
            ),
            Mistake(
                "returned_inside_loop",
                "Only the first estimate comes back. Collect them all in a list, and `return` "
                "after the loop, not inside it.",
                partial(left_out, stop=1),
            ),
            Mistake(
                "fitted_by_moments",
                "These estimates are by moments, which `fit` uses for Gumbel unless you name "
                "another method. Ask for the small-sample one.",
                partial(left_out, method="moments"),
            ),
            Mistake(
                "sorted_first",
                "The estimates follow the flows' size. Keep the order given.",
                partial(left_out, arrange=lambda flows: np.sort(flows)[::-1]),
            ),
            Mistake(
                "left_out_by_value",
                "When two years have the same flow, both are left out at once. Leave out a "
                "position, not a value.",
                partial(left_out, without=lambda flows, i: flows[flows != flows[i]]),
            ),
            Mistake(
                "no_such_position",
                "The function stops with an `IndexError`, so some position does not exist. "
                "`np.delete` takes a position from 0 to n − 1, not a flow, and each round must "
                "start from the whole record.",
                lambda flows, period: np.delete(flows, len(flows)),
            ),
            Mistake(
                "always_55_years",
                "These are 55.1-year floods whatever `T` is. Pass `T` on.",
                partial(left_out, years=55.1),
            ),
        ],
    ),
    debrief="These estimates show how much hangs on one year. Any two of them share all their "
    "other floods, so their range is no confidence interval, and the true flood can lie well "
    "outside it.",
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
