"""Lesson 02: histograms, the ECDF, return period and risk."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from course_engine.checking.compare_figures import Mark
from course_lib import load_record
from course_lib.quantities import FLOW, PERIOD, PROBABILITY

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


def binned(flows: np.ndarray = EDMONTON, bins: Any = EDGES, result: int | slice = 0) -> Any:
    return np.histogram(flows, bins)[result]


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
                partial(binned, bins=EDGES[:-1]),
            ),
            Mistake(
                "edges_not_given",
                "These ten bins run from the smallest flood to the largest. Give `bins` the "
                "edges that the question asks for.",
                partial(binned, bins=10),
            ),
            Mistake(
                "counts_and_edges",
                "This holds both results of `np.histogram`, the counts and the edges. Put two "
                "names on the left of the `=`, as in the worked cell.",
                partial(binned, result=slice(2)),
            ),
            Mistake("worked_river", WORKED_RIVER, partial(binned, flows=BIG_SANDY)),
            Mistake(
                "gave_edges",
                "These are the edges. `np.histogram` returns the counts first.",
                partial(binned, result=1),
            ),
            Mistake(
                "worked_edges",
                "There are nine bins, and they miss the Edmonton floods. Either they are the "
                "worked cell's, or their edges are too small. Print them.",
                partial(binned, bins=np.arange(0, 18_001, 2_000)),
            ),
        ],
        otherwise=[
            "The edges: print them. Ten bins need eleven, starting at zero.",
            "The width: the third argument of `np.arange`.",
            "If you counted by hand: a flood on an edge goes into the bin on its right.",
        ],
    ),
    hints=[
        "Ten bins need eleven edges. Make them first, and print them to see the last one.",
        "Give `np.arange` the first edge, a value just past the last edge, and the width. Pass "
        "that to `np.histogram` as `bins`, and keep the first of its two results.",
    ],
    debrief="Two bins hold 34 of the 48 years, and the largest flood stands alone beyond two "
    "empty ones. A design has to reckon with that thin end.",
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
                partial(bar_heights, n=lambda flows, edges: 1, widths=lambda edges: 1),
            ),
            Mistake(
                "width_left_out",
                "The widths have been left out. A bar's share of the years is its area: divide by "
                "its bin's width to get its height.",
                partial(bar_heights, widths=lambda edges: 1),
            ),
            Mistake(
                "n_left_out",
                "The counts have not been divided by n, so the areas do not add up to 1.",
                partial(bar_heights, n=lambda flows, edges: 1),
            ),
            Mistake(
                "one_width",
                "Every bin has been given the first one's width. `np.diff` gives each its own.",
                partial(bar_heights, widths=lambda edges: edges[1] - edges[0]),
            ),
            Mistake(
                "multiplied_by_width",
                "The widths multiply where they should divide. Put brackets round the whole "
                "denominator.",
                partial(bar_heights, widths=lambda edges: 1 / np.diff(edges)),
            ),
            Mistake(
                "n_is_number_of_bins",
                "The number of bins has been used for n. It is the number of years.",
                partial(bar_heights, n=lambda flows, edges: len(edges) - 1),
            ),
            Mistake(
                "worked_n",
                WORKED_N,
                partial(bar_heights, n=lambda flows, edges: len(BIG_SANDY)),
            ),
            Mistake(
                "heights_and_edges",
                "This holds both results of `np.histogram`. Return the heights without the edges.",
                partial(bar_heights, with_edges=True),
            ),
        ],
        otherwise=[
            "The widths: one for each bin, from `edges`.",
            "n: the length of `flows`.",
            "The counts: made with `bins=edges`, and without `density=True` if you divide them "
            "yourself.",
        ],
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
        otherwise=[
            "`bins`: the name of Sturges' rule.",
            "`density=True`.",
            "The axes and the record: `edmonton`, drawn on `hist_axes`.",
        ],
    ),
    hints=[
        "You need one `hist_axes.hist` call, and no loop. The table gives the rule's name.",
        'Pass `bins="sturges"` and `density=True`. Then call `hist_axes.set` with `xlabel` and '
        "`ylabel`.",
    ],
    debrief="The shape is the Big Sandy's again, with a still longer tail: the largest flood is "
    "3.6 times the mean.",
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
                partial(ecdf_at, compare=operator.lt),
            ),
            Mistake(
                "gave_exceedance",
                "These are the shares above each limit. The ECDF counts at or below.",
                partial(ecdf_at, compare=operator.gt),
            ),
            Mistake(
                "gave_counts",
                "These are numbers of years. Divide by the length of the record.",
                partial(ecdf_at, n=lambda flows, limits: 1),
            ),
            Mistake(
                "divided_by_limits",
                "The counts have been divided by the number of limits. n is the number of years.",
                partial(ecdf_at, n=lambda flows, limits: len(limits)),
            ),
            Mistake(
                "divided_by_n_plus_1",
                DIVIDED_BY_N_PLUS_1,
                partial(ecdf_at, n=lambda flows, limits: len(flows) + 1),
            ),
            Mistake(
                "returned_inside_loop",
                "Only the first limit's share comes back. Collect them all in a list, and "
                "`return` after the loop, not inside it.",
                partial(ecdf_at, how_many=1),
            ),
            Mistake(
                "at_or_above",
                "These are the shares at or above each limit. Turn the comparison round.",
                partial(ecdf_at, compare=operator.ge),
            ),
            Mistake("worked_n", WORKED_N, partial(ecdf_at, n=lambda flows, limits: len(BIG_SANDY))),
        ],
        otherwise=[
            "The loop: over `limits`, with one `.append` for each.",
            "The list: made before the loop, and returned after it.",
            "The order: that of `limits`. Neither array comes sorted.",
        ],
        possible=PROBABILITY,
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
        otherwise=[
            "The flows: those of `edmonton`, sorted from the smallest up.",
            "The shares: from 1/n to 1, with this record's n.",
            'The drawing: `ecdf_axes.step`, with `where="post"`.',
        ],
    ),
    hints=[
        "Begin with `fig, ecdf_axes = plt.subplots()`. You need the sorted flows, and the share "
        "of the years at or below each.",
        "`ECDF(edmonton)` holds both, as `.x` and `.y`. Give them to `ecdf_axes.step` with "
        '`where="post"`, then label both axes.',
    ],
    debrief="The last long tread runs from 121,970 to 185,560 ft³/s. The ECDF gives every flow "
    "along it the same probability, because no flood happened to fall there.",
)


def exceedance(
    flows: np.ndarray = EDMONTON,
    limit: float = OVERTOPPED_AT,
    compare: Callable[..., np.ndarray] = operator.gt,
    n: Callable[[np.ndarray], float] = len,
) -> float:
    return compare(flows, limit).sum() / n(flows)


def period(**slips: Any) -> float:
    return 1 / exceedance(**slips)


P_OVERTOP = exceedance()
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
                partial(exceedance, compare=operator.le),
            ),
            Mistake(
                "gave_count",
                "This is a number of years. Divide by the length of the record.",
                partial(exceedance, n=lambda flows: 1),
            ),
            Mistake(
                "divided_by_n_plus_1",
                DIVIDED_BY_N_PLUS_1,
                partial(exceedance, n=lambda flows: len(flows) + 1),
            ),
            Mistake(
                "worked_river",
                "No year has been counted. Either the record is the Big Sandy's, as in "
                "`sandy_ecdf`, or the limit lies outside the range of `edmonton`.",
                exceedance(BIG_SANDY),
            ),
            Mistake(
                "every_year",
                "Every year has been counted. Either the limit is too low, such as the worked "
                "cell's, or this is F from the Big Sandy's ECDF, or `len` stands for `.sum()`.",
                exceedance(limit=8_000),
            ),
        ],
        possible=PROBABILITY,
        otherwise=[
            "The limit: the cofferdam's flow, written without a comma.",
            "The divisor: the number of years in `edmonton`.",
            "Rounding: keep at least three significant figures.",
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
                partial(period, compare=operator.le),
            ),
            Mistake(
                "divided_by_n_plus_1",
                DIVIDED_BY_N_PLUS_1,
                partial(period, n=lambda flows: len(flows) + 1),
            ),
            Mistake(
                "period_from_percentage",
                "This is one over a percentage. Take P as a fraction.",
                partial(period, n=lambda flows: len(flows) / 100),
            ),
            Mistake(
                "worked_flow",
                "This is the worked cell's return period. Use `p_overtop`.",
                period(flows=BIG_SANDY, limit=8_000),
            ),
        ],
        otherwise=[
            "`p_overtop`: get it right first.",
            "Rounding: round neither it nor the return period.",
        ],
        possible=PERIOD,
    ),
    hints=[
        "In what share of the years was the flood above the cofferdam's limit?",
        "`ECDF(edmonton)` is a function. Call it with the limit to get F. Then P = 1 − F and "
        "T = 1/P.",
    ],
    debrief="The cofferdam holds roughly the 10-year flood: five of the 48 floods would have come "
    "over it.",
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
        "The yearly chances have been added, which gives L/T, the mean number of exceedances. "
        "Start from the chance of getting through every year.",
        partial(lifetime_risk, power=lambda safe, life: 1 - (1 - safe) * life),
    ),
    Mistake(
        "gave_reliability",
        "This is the chance of getting through. The risk is what is left of 1.",
        partial(lifetime_risk, taken_from_one=False),
    ),
    Mistake(
        "exceeded_every_year",
        "This is the chance of an exceedance in every one of the years, not in at least one. "
        "Either the power was put on 1/T, or it stands inside the brackets of `(1 - 1 / T)`.",
        partial(lifetime_risk, of_safe_year=False, taken_from_one=False),
    ),
    Mistake(
        "one_year_only",
        "This is for a single year. The design life has not come into it.",
        partial(lifetime_risk, fixed_life=1),
    ),
    Mistake(
        "power_of_exceedance",
        "The power acts on the chance of an exceedance, not on that of a safe year. Either `1 - 1 "
        "/ T` lacks its brackets, or its `1 -` is missing.",
        partial(lifetime_risk, of_safe_year=False),
    ),
    Mistake(
        "multiplied_for_power",
        "The yearly chance has been multiplied by L. A power takes two stars, `**`.",
        partial(lifetime_risk, power=operator.mul),
    ),
    Mistake(
        "worked_life",
        "The power is the design life of the worked cell's culvert. Use the one you are given.",
        partial(lifetime_risk, fixed_life=50),
    ),
]

cofferdam_risk = partial(lifetime_risk, period(), COFFERDAM_LIFE)
lesson.exercise(
    "cofferdam_risk",
    Value(
        "cofferdam_risk",
        cofferdam_risk(),
        rtol=2.5e-3,
        mistakes=[
            *(mistake.at(period(), COFFERDAM_LIFE) for mistake in RISK_MISTAKES),
            Mistake(
                "rounded_period",
                "Either the return period or the yearly chance was rounded first. Use `T_overtop` "
                "or `p_overtop` as it stands.",
                partial(cofferdam_risk, fixed_period=round(period())),
            ),
            Mistake(
                "worked_period",
                "This is for the worked cell's 100-year flood. Use the cofferdam's own yearly "
                "chance.",
                partial(cofferdam_risk, fixed_period=100),
            ),
            Mistake(
                "probability_for_period",
                "Either `p_overtop` stands where T belongs, or `T_overtop` where 1/T does. "
                "`p_overtop` is already 1/T.",
                partial(cofferdam_risk, fixed_period=P_OVERTOP),
            ),
        ],
        possible=PROBABILITY,
        otherwise=[
            "Exercise 6: get it right first.",
            "The brackets: round the chance of a safe year, before the power.",
            "The power: the cofferdam's own life.",
        ],
    ),
    hints=[
        "What is the chance that the cofferdam gets through one year? And through all three?",
        "Raise `1 - p_overtop` to the power of the design life, and take the result from 1.",
    ],
    debrief="More than one such job in four would be flooded. That is a little less than three "
    "times the yearly chance, because a job that is flooded twice counts once.",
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
                partial(lifetime_risk, swapped=True),
            ),
            Mistake(
                "poisson",
                "This uses exp(−L/T), which is close only for a long return period. Use the "
                "lesson's formula.",
                partial(lifetime_risk, power=lambda safe, life: np.exp((safe - 1) * life)),
            ),
            Mistake(
                "period_for_probability",
                "T stands where the yearly chance belongs. That chance is 1/T.",
                lambda period, life: lifetime_risk(1 / period, life),
            ),
        ],
        possible=PROBABILITY,
        otherwise=[
            "The brackets: round `1 - 1 / T`, with the power outside them.",
            "The names: only `T` and `L`.",
            "The result: a fraction, not rounded.",
        ],
    ),
    hints=[
        "Go in three steps: one safe year, L safe years, and then the opposite of that.",
        "One safe year has the chance `1 - 1 / T`. Put it in brackets before `** L`. In Python "
        "`^` is not a power.",
    ],
    debrief="Try `lifetime_risk(100, 100)`: 63%. A structure that serves as long as its flood's "
    "return period is more likely than not to see that flood exceeded.",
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
                "The risk has been shared out as R/L a year, which comes from adding the yearly "
                "chances. That is only an approximation for small risks: use the full formula.",
                partial(design_period, root=lambda safe, life: 1 - (1 - safe) / life),
            ),
            Mistake(
                "gave_probability",
                "This is a yearly chance, not one over it. Either the last step is missing, or "
                "the brackets round the whole denominator are: `1 / 1 - x` is just `1 - x`.",
                partial(design_period, period_of=float),
            ),
            Mistake(
                "root_of_risk",
                "The root has been taken of the risk. It belongs on the chance of getting "
                "through the whole life, 1 − R.",
                partial(design_period, of_safe_life=False),
            ),
            Mistake(
                "power_not_bracketed",
                "The chance has been divided by L, where its root is wanted. `** 1 / L` does "
                "that: it raises to the power 1 and then divides. Put the exponent in brackets.",
                partial(design_period, root=lambda safe, life: safe / life),
            ),
            Mistake(
                "power_for_root",
                "The exponent is L here. Going back from a whole life to one year takes 1/L.",
                partial(design_period, root=operator.pow),
            ),
            Mistake(
                "risk_as_percentage",
                "The risk has been divided by 100, but it comes as a fraction already.",
                partial(design_period, read_risk=lambda risk: risk / 100),
            ),
            Mistake(
                "period_of_safe_year",
                "The root, which is the chance of a safe year, has not been taken from 1.",
                partial(design_period, taken_from_one=False),
            ),
            Mistake(
                "risk_not_bracketed",
                "The root acts on the risk alone. Either a bracket is misplaced, or both `1 -` "
                "are missing: `1 - risk` needs its own brackets, just before the power.",
                partial(design_period, of_safe_life=False, taken_from_one=False),
            ),
            Mistake(
                "worked_life",
                "The root is for the design life of the worked cell's culvert. Use `L`.",
                partial(design_period, fixed_life=50),
            ),
            Mistake(
                "worked_risk",
                "The risk is the worked cell's, whatever is given. Use `risk`.",
                partial(design_period, read_risk=lambda risk: 0.1),
            ),
        ],
        possible=PERIOD,
        otherwise=[
            "The brackets: round `1 - risk`, round the exponent `1 / L`, and round the whole "
            "denominator.",
            "The names: only `risk` and `L`.",
            "Rounding: return the period as it is.",
        ],
    ),
    hints=[
        "In the worked cell, where did the 0.90 and the 50 come from?",
        "The chance of one safe year is `1 - risk` to the power `1 / L`, each in its own "
        "brackets. Take that from 1 to get P, and return 1/P.",
    ],
    debrief="Halving the risk roughly doubles the return period: over 50 years, 10% calls for the "
    "475-year flood and 5% for the 975-year flood.",
)


def normal(
    flows: np.ndarray = EDMONTON, ddof: int = 1, spread: Callable[..., float] = np.std
) -> Any:
    return stats.norm(flows.mean(), spread(flows, ddof=ddof))


def normal_flood(non_exceedance: float = 0.99, **curve: Any) -> float:
    return normal(**curve).ppf(non_exceedance)


def normal_period(
    largest_of: np.ndarray = EDMONTON, method: str = "sf", power: int = -1, **curve: Any
) -> float:
    return getattr(normal(**curve), method)(largest_of.max()) ** power


DIVISOR_N = (
    "The standard deviation has the divisor n, as `np.std` and `stats.norm.fit` give it. The "
    "question asks for n − 1: pass `ddof=1` to `.std`."
)
lesson.exercise(
    "normal_curve",
    Value(
        "normal_100",
        normal_flood(),
        rtol=1.5e-3,  # room for z = 2.33 from a printed table
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, partial(normal_flood, ddof=0)),
            Mistake(
                "wrong_tail",
                "This is the flow at the curve's low end. `.ppf` takes the non-exceedance "
                "probability, 1 − 1/T.",
                partial(normal_flood, non_exceedance=0.01),
            ),
            Mistake(
                "standard_normal",
                "This is z, for a mean of 0 and a standard deviation of 1. Give `stats.norm` "
                "those of the record.",
                stats.norm.isf(1 / 100),
            ),
            Mistake("worked_river", WORKED_RIVER, partial(normal_flood, flows=BIG_SANDY)),
            Mistake(
                "variance",
                "The curve has been given the variance. It takes the standard deviation.",
                partial(normal_flood, spread=np.var),
            ),
        ],
        otherwise=[
            "What `.ppf` is given: a probability, 1 − 1/T.",
            "What `stats.norm` is given: the mean of `edmonton`, then its standard deviation.",
        ],
        possible=FLOW,
    ),
    Value(
        "T_largest",
        normal_period(),
        rtol=0.02,  # so far out in the tail, rounding s to 32,400 moves T by over 1%
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, partial(normal_period, ddof=0)),
            Mistake(
                "period_from_non_exceedance",
                "This is about 1. Either `.cdf`, the chance of staying below, stands for the "
                "chance of being exceeded, or the flow given to the curve is far too small.",
                normal_period(method="cdf"),
            ),
            Mistake(
                "gave_probability",
                "This is the exceedance probability. One more step makes it a return period.",
                partial(normal_period, power=1),
            ),
            Mistake(
                "worked_river",
                WORKED_RIVER,
                partial(normal_period, flows=BIG_SANDY, largest_of=BIG_SANDY),
            ),
            Mistake(
                "used_density",
                "This uses `.pdf`, a density. T is one over the chance of being exceeded.",
                partial(normal_period, method="pdf"),
            ),
            Mistake(
                "worked_flood",
                "The flood is the Big Sandy's largest. Use that of `edmonton`.",
                partial(normal_period, largest_of=BIG_SANDY),
            ),
            Mistake(
                "endless_period",
                "This is one over zero. Either the curve is not Edmonton's (`sandy_normal`, or "
                "`stats.norm` without the mean and standard deviation), or the probability comes "
                "from the ECDF.",
                np.inf,
            ),
        ],
        otherwise=[
            "The curve: the one that gives the right `normal_100`.",
            "The flow: the largest in `edmonton`.",
            "Rounding: this far out in the tail, a rounded z or P moves T a long way.",
        ],
        possible=PERIOD,
    ),
    hints=[
        "Make a new distribution with `stats.norm`. `sandy_normal` belongs to the Big Sandy.",
        "`.ppf` turns a non-exceedance probability into a flow. `.sf` turns a flow, here "
        "`edmonton.max()`, into P, and T is 1/P.",
    ],
    debrief="Yes, about 58,000 years, for a flood that came within 48. If the curve were right, "
    "fewer than one such record in a thousand would hold a flood so large.",
)
