"""Lesson 02: histograms, the ECDF, return period and risk."""

from typing import Any

import numpy as np
from scipy import stats

from course_engine.checking.compare_figures import Mark
from course_lib import load_record

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import DENSITY, FLOW_CFS, NON_EXCEEDANCE, Label, Panel, bars, points, staircase
from .reference import (
    bar_heights,
    counts,
    design_period,
    ecdf_at,
    lifetime_risk,
    records_and_edges,
    records_and_limits,
)

lesson = Lesson()
EDMONTON = load_record("north_saskatchewan").to_numpy()
BIG_SANDY = load_record("big_sandy").to_numpy()
N = len(EDMONTON)
OVERTOPPED_AT, COFFERDAM_LIFE = 100_000, 3

WORKED_RIVER = "This comes from the Big Sandy, the worked example. Your river is `edmonton`."
WORKED_N = "The divisor is the length of the Big Sandy's record. Take n from the flows in hand."
DIVIDED_BY_N_PLUS_1 = (
    "The count has been divided by n + 1, which belongs to later lessons. The ECDF divides by "
    "the number of years."
)

EDGES = np.linspace(0, 200_000, 11)
lesson.exercise(
    "counts",
    Value(
        "counts",
        counts(EDMONTON, EDGES),
        mistakes=[
            Mistake(
                "last_edge_missing",
                "The last bin is missing, and the largest flood with it. `np.arange` stops "
                "before its end value.",
                counts(EDMONTON, EDGES[:-1]),
            ),
            Mistake(
                "edges_not_given",
                "These ten bins run from the smallest flood to the largest. Give `bins` the "
                "edges that the question asks for.",
                counts(EDMONTON, 10),
            ),
            Mistake(
                "counts_and_edges",
                "This holds both results of `np.histogram`, the counts and the edges. Put two "
                "names on the left of the `=`, as in the worked cell.",
                np.histogram(EDMONTON, EDGES),
            ),
            Mistake("worked_river", WORKED_RIVER, counts(BIG_SANDY, EDGES)),
            Mistake(
                "gave_edges", "These are the edges. `np.histogram` returns the counts first.", EDGES
            ),
            Mistake(
                "worked_edges",
                "These bins are the Big Sandy's, and every Edmonton flood lies beyond them. Make "
                "new edges.",
                counts(EDMONTON, np.arange(0, 18_001, 2_000)),
            ),
        ],
        otherwise="Print your edges: ten bins need eleven. A flood on an edge goes into the bin "
        "on its right.",
    ),
    hints=[
        "Ten bins need eleven edges. Make them first, and print them to see the last one.",
        "Give `np.arange` the first edge, a value just past the last edge, and the width. Pass "
        "that to `np.histogram` as `bins`, and keep the first of its two results.",
    ],
)

lesson.exercise(
    "bar_heights",
    Function(
        "bar_heights",
        bar_heights,
        cases=records_and_edges,
        mistakes=[
            Mistake(
                "gave_counts",
                "These are the counts. The formula divides them by two things.",
                counts,
            ),
            Mistake(
                "width_left_out",
                "These are the shares of the years, which are the bars' areas. Divide each by "
                "its bin's width to get its height.",
                lambda flows, edges: counts(flows, edges) / len(flows),
            ),
            Mistake(
                "n_left_out",
                "The areas add up to the number of years, not to 1. Divide by n as well.",
                lambda flows, edges: counts(flows, edges) / np.diff(edges),
            ),
            Mistake(
                "one_width",
                "Every bin has been given the first one's width. `np.diff` gives each its own.",
                lambda flows, edges: counts(flows, edges) / (len(flows) * (edges[1] - edges[0])),
            ),
            Mistake(
                "multiplied_by_width",
                "The widths multiply where they should divide. Put brackets round the whole "
                "denominator.",
                lambda flows, edges: counts(flows, edges) / len(flows) * np.diff(edges),
            ),
            Mistake(
                "n_is_number_of_bins",
                "The number of bins has been used for n. It is the number of years.",
                lambda flows, edges: counts(flows, edges) / ((len(edges) - 1) * np.diff(edges)),
            ),
            Mistake(
                "worked_n",
                WORKED_N,
                lambda flows, edges: bar_heights(flows, edges) * len(flows) / len(BIG_SANDY),
            ),
            Mistake(
                "heights_and_edges",
                "This holds both results of `np.histogram`. Return the heights without the edges.",
                lambda flows, edges: (bar_heights(flows, edges), edges),
            ),
        ],
        otherwise="Take n from `flows`, and each bin's width from `edges`.",
    ),
    hints=[
        "The formula needs three things: the counts, the number of years and the widths.",
        "`np.histogram(flows, bins=edges)` gives the counts first, and `np.diff(edges)` the "
        "widths. Arrays of the same length divide element by element.",
    ],
)


def histogram(flows: np.ndarray, bins: Any, density: bool = True) -> Mark:
    heights, edges = np.histogram(flows, bins, density=density)
    what = "the density histogram with Sturges' bins"
    return bars((edges[:-1] + edges[1:]) / 2, heights, what)


def sturges_panel(bins: Any) -> Panel:
    return Panel(histogram(EDMONTON, bins), xlabel=FLOW_CFS, ylabel=DENSITY)


STURGES_BINS = len(counts(EDMONTON, "sturges"))
lesson.exercise(
    "histogram",
    Figure(
        "hist_axes",
        sturges_panel("sturges"),
        # The rule sets the number of bins, not where they start.
        also=[
            sturges_panel(np.linspace(0, top, STURGES_BINS + 1))
            for top in (EDMONTON.max(), EDGES[-1])
        ],
        mistakes=[
            Mistake(
                "drew_counts",
                "The bars show counts. Ask `hist` for densities.",
                Panel(histogram(EDMONTON, "sturges", density=False)),
            ),
            Mistake(
                "default_bins",
                "These are ten bins: Matplotlib's default, and here also the Freedman–Diaconis "
                "number. Give `bins` the name of Sturges' rule.",
                Panel(histogram(EDMONTON, 10)),
            ),
            Mistake("worked_river", WORKED_RIVER, Panel(histogram(BIG_SANDY, "sturges"))),
            Mistake(
                "rounded_down",
                "There is one bin too few. Sturges' number is rounded up.",
                Panel(histogram(EDMONTON, STURGES_BINS - 1)),
            ),
            Mistake(
                "histogram_of_counts",
                "This is a histogram of the counts from exercise 1. Give `hist` the flows.",
                Panel(histogram(counts(EDMONTON, EDGES), "sturges")),
            ),
        ],
    ),
    hints=[
        "You need one `hist_axes.hist` call, and no loop. The table gives the rule's name.",
        'Pass `bins="sturges"` and `density=True`. Then call `hist_axes.set` with `xlabel` and '
        "`ylabel`.",
    ],
)

lesson.exercise(
    "ecdf_at",
    Function(
        "ecdf_at",
        ecdf_at,
        cases=records_and_limits,
        mistakes=[
            Mistake(
                "strictly_below",
                "A flood equal to the limit has been left out. The ECDF counts those at or "
                "below it.",
                lambda flows, limits: [np.mean(flows < limit) for limit in limits],
            ),
            Mistake(
                "gave_exceedance",
                "These are the shares above each limit. The ECDF counts at or below.",
                lambda flows, limits: 1 - ecdf_at(flows, limits),
            ),
            Mistake(
                "gave_counts",
                "These are numbers of years. Divide by the length of the record.",
                lambda flows, limits: ecdf_at(flows, limits) * len(flows),
            ),
            Mistake(
                "divided_by_limits",
                "The counts have been divided by the number of limits. n is the number of years.",
                lambda flows, limits: ecdf_at(flows, limits) * len(flows) / len(limits),
            ),
            Mistake(
                "divided_by_n_plus_1",
                DIVIDED_BY_N_PLUS_1,
                lambda flows, limits: ecdf_at(flows, limits) * len(flows) / (len(flows) + 1),
            ),
            Mistake(
                "returned_inside_loop",
                "Only the first limit's share comes back. Collect them all in a list, and "
                "`return` after the loop, not inside it.",
                lambda flows, limits: ecdf_at(flows, limits[:1]),
            ),
            Mistake(
                "at_or_above",
                "These are the shares at or above each limit. Turn the comparison round.",
                lambda flows, limits: [np.mean(flows >= limit) for limit in limits],
            ),
        ],
        otherwise="For each limit in turn, count the flows at or below it. Neither array comes "
        "sorted.",
    ),
    hints=[
        "The worked cell does it for one limit. Repeat that for each of the `limits`.",
        "Start with an empty list. In a loop, `for limit in limits:`, count the flows at or "
        "below `limit`, divide by `len(flows)` and append the result. Then return the list.",
    ],
)

FLOWS_UP, STEPS = np.sort(EDMONTON), np.arange(1, N + 1)
# Any name for a probability will do, unless it names the opposite one or a density.
IN_PERCENT = Label(
    rf"^(?=.*(%|per ?cent))(?=.*?({NON_EXCEEDANCE.pattern}))",
    f"its unit, %, and {NON_EXCEEDANCE.what}",
)
lesson.exercise(
    "ecdf_plot",
    Figure(
        "ecdf_axes",
        Panel(
            staircase(FLOWS_UP, ecdf_at(EDMONTON, FLOWS_UP), "the ECDF of the Edmonton floods"),
            xlabel=FLOW_CFS,
            ylabel=NON_EXCEEDANCE,
        ),
        also=[
            Panel(
                staircase(FLOWS_UP, 100 * ecdf_at(EDMONTON, FLOWS_UP)),
                xlabel=FLOW_CFS,
                ylabel=IN_PERCENT,
            )
        ],
        mistakes=[
            Mistake(
                "steps_in_the_wrong_place",
                "The points are right, but the ECDF stays level after each flood until the next. "
                'Draw it with `step` and `where="post"`.',
                Panel(points(FLOWS_UP, ecdf_at(EDMONTON, FLOWS_UP))),
            ),
            Mistake(
                "drew_counts",
                "The staircase climbs to the number of years. Divide by n, so that it ends at 1.",
                Panel(points(FLOWS_UP, STEPS)),
            ),
            Mistake(
                "counted_from_zero",
                "The staircase is one step too low and never reaches 1. Count the floods from "
                "1 to n, not from 0.",
                Panel(points(FLOWS_UP, (STEPS - 1) / N)),
            ),
            Mistake(
                "sorted_downward",
                "The staircase falls. Sort the floods from the smallest up, so that it rises.",
                Panel(points(FLOWS_UP[::-1], STEPS / N)),
            ),
            Mistake(
                "divided_by_n_plus_1", DIVIDED_BY_N_PLUS_1, Panel(points(FLOWS_UP, STEPS / (N + 1)))
            ),
            Mistake(
                "worked_river",
                WORKED_RIVER,
                Panel(points(BIG_SANDY, ecdf_at(BIG_SANDY, BIG_SANDY))),
            ),
            Mistake(
                "axes_swapped",
                "The two axes are swapped. `step` takes the flows first, then the shares.",
                Panel(points(STEPS / N, FLOWS_UP)),
            ),
            Mistake(
                "drew_exceedance",
                "These are the shares above each flood. The ECDF counts at or below, so it rises.",
                Panel(points(FLOWS_UP, 1 - STEPS / N)),
            ),
            Mistake("worked_n", WORKED_N, Panel(points(FLOWS_UP, STEPS / len(BIG_SANDY)))),
            Mistake(
                "worked_ecdf",
                "The shares come from `sandy_ecdf`, the Big Sandy's. Make an ECDF of `edmonton`.",
                Panel(points(FLOWS_UP, ecdf_at(BIG_SANDY, FLOWS_UP))),
            ),
        ],
    ),
    hints=[
        "Begin with `fig, ecdf_axes = plt.subplots()`. You need the sorted flows, and the share "
        "of the years at or below each.",
        "`ECDF(edmonton)` holds both, as `.x` and `.y`. Give them to `ecdf_axes.step` with "
        '`where="post"`, then label both axes.',
    ],
)

YEARS_OVER = int((EDMONTON > OVERTOPPED_AT).sum())
P_OVERTOP = YEARS_OVER / N
lesson.exercise(
    "overtopping",
    Value(
        "p_overtop",
        P_OVERTOP,
        mistakes=[
            Mistake(
                "gave_non_exceedance",
                "This is the chance that the cofferdam holds, which is what the ECDF gives. "
                "The question asks for a flow above the limit.",
                1 - P_OVERTOP,
            ),
            Mistake(
                "gave_count",
                "This is a number of years. Divide by the length of the record.",
                YEARS_OVER,
            ),
            Mistake("divided_by_n_plus_1", DIVIDED_BY_N_PLUS_1, YEARS_OVER / (N + 1)),
            Mistake("worked_river", WORKED_RIVER, np.mean(BIG_SANDY > OVERTOPPED_AT)),
        ],
    ),
    Value(
        "T_overtop",
        1 / P_OVERTOP,
        rtol=2.5e-3,  # room for a probability that was rounded to three decimals first
        mistakes=[
            Mistake(
                "period_from_non_exceedance",
                "This is one over the chance of staying below. T is one over the chance of "
                "being exceeded.",
                1 / (1 - P_OVERTOP),
            ),
            Mistake("divided_by_n_plus_1", DIVIDED_BY_N_PLUS_1, (N + 1) / YEARS_OVER),
            Mistake(
                "period_from_percentage",
                "This is one over a percentage. Take P as a fraction.",
                1 / (100 * P_OVERTOP),
            ),
            Mistake(
                "worked_flow",
                "This is the worked cell's return period. Use `p_overtop`.",
                1 / np.mean(BIG_SANDY > 8_000),
            ),
        ],
        otherwise="Get `p_overtop` right first, and round neither it nor the return period.",
    ),
    hints=[
        "In what share of the years was the flood above the cofferdam's limit?",
        "`ECDF(edmonton)` is a function. Call it with the limit to get F. Then P = 1 − F and "
        "T = 1/P.",
    ],
)

lesson.exercise(
    "hundred_year_flood",
    true_or_false(
        "safer_after_flood",
        False,
        "The years are independent. In the simulation, did a year's draw depend on the one before?",
    ),
    true_or_false(
        "twice_in_a_decade",
        True,
        "A return period is a mean gap, not a shortest one. What is the chance in the year "
        "after an exceedance?",
    ),
    true_or_false(
        "sure_in_a_century",
        False,
        "Look again at the share of the synthetic centuries that had no exceedance.",
    ),
    true_or_false(
        "double_the_flow",
        False,
        "Doubling T halves a probability. On the Big Sandy's ECDF, compare the flows at "
        "F = 0.8 and F = 0.9, which are the 5-year and 10-year floods.",
    ),
    hints=[
        "Read each statement again with '1% annual chance flood' for '100-year flood'.",
        "The synthetic centuries speak to the first three. For the last, ask whether T measures "
        "a flood's size or its rarity.",
    ],
)

RISK_MISTAKES = [
    Mistake(
        "added_the_chances",
        "This is L/T, the mean number of exceedances. The yearly chances do not add: start from "
        "the chance of getting through every year.",
        lambda period, life: life / period,
    ),
    Mistake(
        "gave_reliability",
        "This is the chance of getting through every year. The risk is what is left.",
        lambda period, life: 1 - lifetime_risk(period, life),
    ),
    Mistake(
        "exceeded_every_year",
        "This is the chance of an exceedance in every one of the years. The risk is that of at "
        "least one.",
        lambda period, life: period**-life,
    ),
    Mistake(
        "one_year_only",
        "This is the chance in a single year. The design life has not come into it.",
        lambda period, life: 1 / period,
    ),
    Mistake(
        "power_of_exceedance",
        "The power is on the chance of an exceedance. It belongs on the chance of a safe year.",
        lambda period, life: 1 - period**-life,
    ),
    Mistake(
        "multiplied_for_power",
        "The yearly chance has been multiplied by L. A power takes two stars, `**`.",
        lambda period, life: 1 - (1 - 1 / period) * life,
    ),
    Mistake(
        "worked_life",
        "The power is the design life of the worked cell's culvert. Use the one you are given.",
        lambda period, life: lifetime_risk(period, 50),
    ),
]

lesson.exercise(
    "cofferdam_risk",
    Value(
        "cofferdam_risk",
        lifetime_risk(1 / P_OVERTOP, COFFERDAM_LIFE),
        rtol=2.5e-3,
        mistakes=[
            *(
                Mistake(m.id, m.message, m.value(1 / P_OVERTOP, COFFERDAM_LIFE))
                for m in RISK_MISTAKES
            ),
            Mistake(
                "rounded_period",
                "The return period was rounded to whole years first. Use `T_overtop` or "
                "`p_overtop` as it stands.",
                lifetime_risk(round(1 / P_OVERTOP), COFFERDAM_LIFE),
            ),
            Mistake(
                "worked_period",
                "This is for the worked cell's 100-year flood. Use the cofferdam's own yearly "
                "chance.",
                lifetime_risk(100, COFFERDAM_LIFE),
            ),
            Mistake(
                "probability_for_period",
                "`p_overtop` stands where T belongs. It is already 1/T.",
                lifetime_risk(P_OVERTOP, COFFERDAM_LIFE),
            ),
        ],
    ),
    hints=[
        "What is the chance that the cofferdam gets through one year? And through all three?",
        "Raise `1 - p_overtop` to the power of the design life, and take the result from 1.",
    ],
)

lesson.exercise(
    "lifetime_risk",
    Function(
        "lifetime_risk",
        lifetime_risk,
        cases=lambda rng: [
            (float(rng.integers(low, 2 * low)), int(rng.integers(life, 2 * life)))
            for low, life in ((10, 3), (25, 50), (200, 20))
        ],
        mistakes=[
            *RISK_MISTAKES,
            Mistake(
                "arguments_swapped",
                "T and L have changed places. The return period sets the yearly chance, and the "
                "design life is the power.",
                lambda period, life: lifetime_risk(life, period),
            ),
            Mistake(
                "poisson",
                "This is 1 − exp(−L/T), which is close only for a long return period. Use the "
                "lesson's formula.",
                lambda period, life: 1 - np.exp(-life / period),
            ),
        ],
    ),
    hints=[
        "Go in three steps: one safe year, L safe years, and then the opposite of that.",
        "One safe year has the chance `1 - 1 / T`. Put it in brackets before `** L`. In Python "
        "`^` is not a power.",
    ],
)

lesson.exercise(
    "design_period",
    Function(
        "design_period",
        design_period,
        cases=lambda rng: [
            (round(rng.uniform(low, 2 * low), 2), int(rng.integers(life, 2 * life)))
            for low, life in ((0.2, 20), (0.1, 3), (0.02, 50))
        ],
        mistakes=[
            Mistake(
                "added_the_chances",
                "This is L/R, which comes from adding the yearly chances. It is only an "
                "approximation for small risks: use the full formula.",
                lambda risk, life: life / risk,
            ),
            Mistake(
                "gave_probability",
                "This is the yearly exceedance probability. T is one over it, with brackets round "
                "the whole denominator.",
                lambda risk, life: 1 / design_period(risk, life),
            ),
            Mistake(
                "root_of_risk",
                "The root has been taken of the risk. It belongs on the chance of getting "
                "through the whole life, 1 − R.",
                lambda risk, life: design_period(1 - risk, life),
            ),
            Mistake(
                "power_not_bracketed",
                "`** 1 / L` raises to the power 1 and then divides by L. Put the exponent in "
                "brackets.",
                lambda risk, life: 1 / (1 - (1 - risk) / life),
            ),
            Mistake(
                "power_for_root",
                "The exponent is L here. Going back from a whole life to one year takes 1/L.",
                lambda risk, life: 1 / (1 - (1 - risk) ** life),
            ),
            Mistake(
                "risk_as_percentage",
                "The risk has been divided by 100, but it comes as a fraction already.",
                lambda risk, life: design_period(risk / 100, life),
            ),
        ],
    ),
    hints=[
        "In the worked cell, where did the 0.90 and the 50 come from?",
        "The chance of one safe year is `1 - risk` to the power `1 / L`, each in its own "
        "brackets. Take that from 1 to get P, and return 1/P.",
    ],
)

NORMAL = stats.norm(EDMONTON.mean(), EDMONTON.std(ddof=1))
NORMAL_DIVISOR_N = stats.norm(EDMONTON.mean(), EDMONTON.std())
SANDY_NORMAL = stats.norm(BIG_SANDY.mean(), BIG_SANDY.std(ddof=1))
LARGEST = EDMONTON.max()
DIVISOR_N = (
    "The standard deviation has the divisor n, as `np.std` and `stats.norm.fit` give it. The "
    "question asks for n − 1: pass `ddof=1` to `.std`."
)
lesson.exercise(
    "normal_curve",
    Value(
        "normal_100",
        NORMAL.isf(1 / 100),
        rtol=1.5e-3,  # room for z = 2.33 from a printed table
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, NORMAL_DIVISOR_N.isf(1 / 100)),
            Mistake(
                "wrong_tail",
                "This is the flow at the curve's low end. `.ppf` takes the non-exceedance "
                "probability, 1 − 1/T.",
                NORMAL.ppf(1 / 100),
            ),
            Mistake(
                "standard_normal",
                "This is z, for a mean of 0 and a standard deviation of 1. Give `stats.norm` "
                "those of the record.",
                stats.norm.isf(1 / 100),
            ),
            Mistake("worked_river", WORKED_RIVER, SANDY_NORMAL.isf(1 / 100)),
            Mistake(
                "variance",
                "The curve has been given the variance. It takes the standard deviation.",
                stats.norm(EDMONTON.mean(), EDMONTON.var(ddof=1)).isf(1 / 100),
            ),
        ],
        otherwise="`stats.norm` takes the mean, then the standard deviation. `.ppf` takes a "
        "probability, 1 − 1/T.",
    ),
    Value(
        "T_largest",
        1 / NORMAL.sf(LARGEST),
        rtol=0.02,  # so far out in the tail, rounding s to 32,400 moves T by over 1%
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, 1 / NORMAL_DIVISOR_N.sf(LARGEST)),
            Mistake(
                "period_from_non_exceedance",
                "This is one over `.cdf`, the chance of staying below. T is one over the chance "
                "of being exceeded.",
                1 / NORMAL.cdf(LARGEST),
            ),
            Mistake(
                "gave_probability",
                "This is the exceedance probability. One more step makes it a return period.",
                NORMAL.sf(LARGEST),
            ),
            Mistake("worked_river", WORKED_RIVER, 1 / SANDY_NORMAL.sf(BIG_SANDY.max())),
            Mistake(
                "used_density",
                "This is one over `.pdf`, a density. T is one over the chance of being exceeded.",
                1 / NORMAL.pdf(LARGEST),
            ),
            Mistake(
                "worked_flood",
                "The curve is right, but the flood is the Big Sandy's largest. Use that of "
                "`edmonton`.",
                1 / NORMAL.sf(BIG_SANDY.max()),
            ),
        ],
        otherwise="Use the curve that gives the right `normal_100`, at the largest flood in "
        "`edmonton`.",
    ),
    hints=[
        "Make a new distribution with `stats.norm`. `sandy_normal` belongs to the Big Sandy.",
        "`.ppf` turns a non-exceedance probability into a flow. `.sf` turns a flow, here "
        "`edmonton.max()`, into P, and T is 1/P.",
    ],
)
