"""Lesson 03: the Gumbel distribution, its paper, and fitting by moments and likelihood."""

import math
from functools import partial

import numpy as np
from scipy import stats

from course_engine.fitting.estimators import weibull_variates
from course_lib import load_record, reduced_variate

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import FLOW_CFS, Panel, points, second_axis
from ..samples import synthetic_peaks
from .reference import (
    EDGES,
    MACON,
    MACON_SORTED,
    both_floods,
    fitted,
    flood,
    flows_and_parameters,
    histogram,
    likelihood,
    macon_paper,
    moments,
    period_of,
    periods_and_parameters,
    probability_plot,
    two_pictures,
)

lesson = Lesson()
BIG_SANDY = load_record("big_sandy")
EDMONTON = load_record("north_saskatchewan")

COURSE_LIB_FORMULAS = ["fitting", "reduced_variate", "frequency_factor"]
NOT_MEAN_AND_DEVIATION = (
    "The mean and standard deviation stand where the location and scale belong. They are not "
    "the same: see the two formulas of the method of moments."
)
DIVISOR_N = (
    "The standard deviation has the divisor n, which is NumPy's default. Ask for n − 1 with `ddof`."
)
LOG10 = "The reduced variate uses base-10 logarithms. It needs natural ones, `np.log`."
ROUGH_VALUES = "This uses the rough location and scale of exercise 1. Fit them to `macon` instead."
STILL_BIG_SANDY = (
    "This comes from the Big Sandy, whose fits the worked cells left in their variables. Fit the "
    "record that the question names."
)

ROUGH_MACON = stats.gumbel_r(26_000, 17_000)
lesson.exercise(
    "first_probability",
    Value(
        "p_above_70000",
        ROUGH_MACON.sf(70_000),
        atol=5e-4,
        otherwise="Compare it with the worked cell, and keep at least three decimals.",
        mistakes=[
            Mistake(
                "gave_non_exceedance",
                "This is F, the chance of staying at or below that flow. The question asks for "
                "the chance of exceeding it.",
                ROUGH_MACON.cdf(70_000),
            ),
            Mistake(
                "gave_return_period",
                "This is a return period, in years. A probability lies between 0 and 1.",
                1 / ROUGH_MACON.sf(70_000),
            ),
            Mistake(
                "nearly_zero",
                "This is almost zero. Check that you used Macon's location and scale, `cdf` "
                "rather than `pdf`, and `gumbel_r` rather than `gumbel_l`.",
                ROUGH_MACON.pdf(70_000),
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. The location is subtracted "
                "from the flow, and the scale divides the difference.",
                stats.gumbel_r.sf(70_000, 17_000, 26_000),
            ),
            Mistake(
                "worked_example_flow",
                "This is the chance of exceeding the worked example's flow. Change the flow as "
                "well as the two parameters.",
                ROUGH_MACON.sf(10_000),
            ),
            Mistake(
                "inner_minus_missing",
                "This is almost 1. The formula has a minus sign inside each of its two "
                "exponentials.",
                1 - np.exp(-np.exp((70_000 - 26_000) / 17_000)),
            ),
            Mistake(
                "normal_curve",
                "This comes from a normal curve. Use the Gumbel distribution, `gumbel_r`.",
                stats.norm.sf(70_000, 26_000, 17_000),
            ),
        ],
    ),
    hints=[
        "The distribution gives F, the chance of not exceeding a flow. You need the opposite.",
        "Take either line of the worked cell, and change the flow, the location and the scale.",
    ],
)

VARIATE_MISTAKES = [
    Mistake(
        "variate_from_exceedance",
        "The reduced variate was computed from 1/T, the exceedance probability. It takes the "
        "non-exceedance probability, 1 − 1/T.",
        lambda period: -np.log(-np.log(1 / period)),
    ),
    Mistake("log10", LOG10, lambda period: -np.log10(-np.log10(1 - 1 / period))),
    Mistake(
        "outer_minus_missing",
        "The reduced variate falls as the return period grows. Its formula has a minus sign "
        "before each of the two logarithms.",
        lambda period: -reduced_variate(period),
    ),
    Mistake(
        "one_logarithm",
        "The reduced variate has only one logarithm here. The distribution has two "
        "exponentials, so it takes two logarithms to undo them.",
        lambda period: -np.log(1 - 1 / period),
    ),
]

lesson.exercise(
    "variate_of_period",
    Function(
        "variate_of_period",
        reduced_variate,
        cases=lambda rng: [
            (int(rng.integers(5, 200)),),
            (round(rng.uniform(1.1, 1.4), 2),),
            (np.sort(rng.uniform(2, 500, 4)).round(1),),
        ],
        forbid=COURSE_LIB_FORMULAS,
        atol=5e-4,
        otherwise="Go from T to F first, then put a minus sign before each logarithm.",
        mistakes=[
            *VARIATE_MISTAKES,
            Mistake(
                "one_period_only",
                "The function is right for one return period, but fails on an array of them. Use "
                "`np.log`: `math.log` takes only a single number.",
                lambda period: -math.log(-math.log(1 - 1 / period)),
            ),
        ],
    ),
    hints=[
        "Go in two steps: from T to the non-exceedance probability F, then from F to y.",
        "F is `1 - 1 / T`. Use `np.log`, which unlike `math.log` also takes an array.",
    ],
)

COUNT = np.arange(1, len(MACON) + 1)
MACON_F = COUNT / (len(MACON) + 1)
MACON_Y = weibull_variates(len(MACON))

lesson.exercise(
    "macon_paper",
    Figure(
        "macon_paper",
        macon_paper(MACON_Y),
        also=[macon_paper(stats.gumbel_r.ppf(stats.rankdata(MACON_SORTED) / (len(MACON) + 1)))],
        rtol=1e-2,  # room for ticks whose reduced variates were rounded to two decimals
        mistakes=[
            Mistake(
                "flows_not_sorted",
                "The flows are in order of year, but the reduced variates in order of size. Sort "
                "the flows from the smallest up.",
                Panel(points(MACON_Y, MACON)),
            ),
            Mistake(
                "largest_on_the_left",
                "The largest flood has the smallest reduced variate. Sort from the smallest up, "
                "and take y from F, not from 1 − F.",
                Panel(points(MACON_Y[::-1], MACON_SORTED)),
            ),
            Mistake(
                "divided_by_n",
                "The points are at i/n, so the largest flood has an infinite reduced variate and "
                "has dropped off the paper. Divide by one more than n.",
                Panel(points(stats.gumbel_r.ppf(COUNT[:-1] / len(MACON)), MACON_SORTED[:-1])),
            ),
            Mistake(
                "plotted_against_probability",
                "The floods are plotted against F. Turn each F into a reduced variate first.",
                Panel(points(MACON_F, MACON_SORTED)),
            ),
            Mistake(
                "plotted_against_period",
                "The floods are plotted at their return periods. The paper's horizontal "
                "coordinate is the reduced variate; the years along the top are only labels.",
                Panel(points(1 / (1 - MACON_F), MACON_SORTED)),
            ),
            Mistake(
                "top_axis_repeats_y",
                "Each tick on the top axis only shows its own y. Give `set_xticks` the reduced "
                "variates as positions, and the return periods as `labels`.",
                Panel(second_axis(lambda y: y, np.linspace(-2, 1000, 31))),
            ),
            Mistake(
                "counted_from_zero",
                "The floods are counted from 0, so the smallest has F = 0 and has dropped off the "
                "paper. Count them from 1 to n.",
                Panel(points(MACON_Y[:-1], MACON_SORTED[1:])),
            ),
            Mistake(
                "worked_example_n",
                "F has been worked out with the length of the Big Sandy's record. Take n from "
                "`macon`.",
                Panel(points(stats.gumbel_r.ppf(COUNT / (len(BIG_SANDY) + 1)), MACON_SORTED)),
            ),
            Mistake(
                "big_sandy",
                "These are the Big Sandy's floods. Sort `macon`, and work out its own F and y.",
                Panel(points(weibull_variates(len(BIG_SANDY)), np.sort(BIG_SANDY))),
            ),
            Mistake("log10", LOG10, Panel(points(-np.log10(-np.log10(MACON_F)), MACON_SORTED))),
        ],
    ),
    hints=[
        "Begin with `fig, macon_paper = plt.subplots()`. Macon has its own n, so it needs its own "
        "F and y.",
        "Plot the sorted flows against y, then add `macon_paper.secondary_xaxis('top')`.",
        "The top axis takes ticks at `variate_of_period(periods)`, with `labels=periods`. If you "
        "use `twiny` instead, finish by giving both axes the same `xlim`.",
    ],
)


lesson.exercise(
    "gumbel_moments",
    Function(
        "gumbel_moments",
        moments,
        cases=lambda rng: [(synthetic_peaks(rng, n),) for n in (8, int(rng.integers(20, 45)))],
        forbid=["fitting"],
        otherwise="Check the location (first) and the scale (second) against their formulas, "
        "and work out both from `flows`.",
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, partial(moments, ddof=0)),
            Mistake(
                "scale_first",
                "The two numbers are right, but the scale comes first. Return the location first.",
                lambda flows: moments(flows)[::-1],
            ),
            Mistake(
                "mean_and_deviation",
                NOT_MEAN_AND_DEVIATION,
                lambda flows: (flows.mean(), flows.std(ddof=1)),
            ),
            Mistake(
                "location_from_s",
                "The scale is right, but the location takes off a multiple of s. It should take "
                "off that multiple of the scale.",
                lambda flows: (flows.mean() - 0.5772 * flows.std(ddof=1), moments(flows)[1]),
            ),
            Mistake(
                "location_above_mean",
                "The scale is right, but the location lies above the mean. Check the sign in its "
                "formula.",
                lambda flows: (2 * flows.mean() - moments(flows)[0], moments(flows)[1]),
            ),
            Mistake(
                "maximum_likelihood",
                "These are the maximum-likelihood parameters, which `gumbel_r.fit` gives. Work "
                "from the mean and the standard deviation.",
                likelihood,
            ),
        ],
    ),
    hints=[
        "Work out the scale first, because the location needs it.",
        "`np.std(flows, ddof=1)` is s. To return two numbers, put a comma between them.",
    ],
)


lesson.exercise(
    "flood_of_period",
    Function(
        "flood_of_period",
        flood,
        cases=periods_and_parameters,
        forbid=COURSE_LIB_FORMULAS,
        otherwise="Only the scale multiplies the reduced variate; the location is added "
        "afterwards.",
        mistakes=[
            *(Mistake(m.id, m.message, partial(flood, variate=m.value)) for m in VARIATE_MISTAKES),
            Mistake(
                "period_for_variate",
                "The return period itself went into the line. Turn it into a reduced variate "
                "first.",
                partial(flood, variate=lambda period: period),
            ),
            Mistake(
                "always_100_years",
                "This is the 100-year flood whatever `T` is: `y_100` belongs to the worked "
                "example. Compute the reduced variate from `T`.",
                lambda period, loc, scale: flood(100, loc, scale),
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. The scale is the line's slope.",
                lambda period, loc, scale: flood(period, scale, loc),
            ),
            Mistake(
                "gave_variate",
                "This is the reduced variate. Put it into the line to get a flow.",
                lambda period, loc, scale: reduced_variate(period),
            ),
        ],
    ),
    hints=[
        "The flood is a point on a straight line. Which argument is the intercept, and which the "
        "slope?",
        "Get y from `variate_of_period(T)`, multiply it by the scale and add the location.",
    ],
)


lesson.exercise(
    "period_of_flood",
    Function(
        "period_of_flood",
        period_of,
        cases=flows_and_parameters,
        forbid=COURSE_LIB_FORMULAS,
        otherwise="Print y, F and T for the bridge's flow, and compare each with the worked cell.",
        mistakes=[
            Mistake(
                "period_from_non_exceedance",
                "Larger floods get shorter return periods here. T is one over the probability of "
                "being exceeded, not of staying below.",
                lambda *case: 1 / stats.gumbel_r.cdf(*case),
            ),
            Mistake(
                "gave_exceedance",
                "This is the exceedance probability, and T is one over it. If you did divide, put "
                "brackets round the whole of `1 - F`.",
                stats.gumbel_r.sf,
            ),
            Mistake(
                "gave_non_exceedance",
                "This is F, the non-exceedance probability. Go on from there to T.",
                stats.gumbel_r.cdf,
            ),
            Mistake(
                "inner_minus_missing",
                "The reduced variate has the wrong sign. Subtract the location from the flow, "
                "and keep a minus sign inside each of the two exponentials.",
                lambda flow, loc, scale: 1 / (1 - np.exp(-np.exp((flow - loc) / scale))),
            ),
            Mistake(
                "one_exponential",
                "This is exp(y), which is near T only for rare floods. F takes two exponentials.",
                lambda flow, loc, scale: np.exp((flow - loc) / scale),
            ),
            Mistake(
                "infinite",
                "The return period is infinite, because F comes out as 1. Check the brackets in "
                "y: the scale divides the whole of `x - mu`.",
                lambda *case: np.inf,
            ),
        ],
    ),
    hints=[
        "Take three steps, a line each: x to y, y to F, and F to T.",
        "Follow the cell about the bridge, with `x` for its flow. Put brackets round `x - mu` "
        "and round `1 - F`.",
    ],
)

MACON_MOMENTS, MACON_MLE = moments(MACON), likelihood(MACON)
lesson.exercise(
    "design_flood",
    Value(
        "q100_moments",
        flood(100, *MACON_MOMENTS),
        rtol=3e-3,  # room for parameters that were rounded to three figures first
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, flood(100, *moments(MACON, ddof=0))),
            Mistake(
                "mean_and_deviation", NOT_MEAN_AND_DEVIATION, flood(100, MACON.mean(), MACON.std())
            ),
            Mistake(
                "maximum_likelihood",
                "This is the maximum-likelihood flood. `q100_moments` takes its parameters from "
                "the mean and the standard deviation.",
                flood(100, *MACON_MLE),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, flood(100, *moments(BIG_SANDY))),
            Mistake("rough_values", ROUGH_VALUES, flood(100, *ROUGH_MACON.args)),
        ],
    ),
    Value(
        "q100_mle",
        flood(100, *MACON_MLE),
        rtol=3e-3,
        mistakes=[
            Mistake(
                "moments",
                "This is the flood by moments. `q100_mle` takes its parameters from "
                "`stats.gumbel_r.fit`.",
                flood(100, *MACON_MOMENTS),
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. `gumbel_r.fit` returns the "
                "location first.",
                flood(100, *MACON_MLE[::-1]),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, flood(100, *likelihood(BIG_SANDY))),
            Mistake("rough_values", ROUGH_VALUES, flood(100, *ROUGH_MACON.args)),
            Mistake(
                "gumbel_for_minima",
                "These parameters come from `gumbel_l`, the distribution for minima. Floods need "
                "`gumbel_r`.",
                flood(100, *stats.gumbel_l.fit(MACON)),
            ),
        ],
    ),
    hints=[
        "Each method gives a location and a scale. From there the two routes are the same.",
        "Unpack `gumbel_moments(macon)` into two new names and pass them to `flood_of_period`. "
        "Do the same with `stats.gumbel_r.fit(macon)`.",
    ],
)

lesson.exercise(
    "two_pictures",
    Figure(
        "macon_figure",
        two_pictures(MACON_MLE),
        also=[two_pictures(MACON_MOMENTS)],
        rtol=1e-2,
        mistakes=[
            Mistake(
                "counts",
                "The histogram shows counts, so the density lies flat along the bottom. Give "
                "`hist` the argument that makes the bars' area 1.",
                [Panel(histogram(EDGES, density=False)), Panel()],
            ),
            Mistake(
                "big_sandy",
                "The density is still the Big Sandy's. Use the parameters fitted to Macon.",
                [Panel(fitted(stats.gumbel_r.pdf, likelihood(BIG_SANDY))), Panel()],
            ),
            Mistake(
                "mean_and_deviation",
                NOT_MEAN_AND_DEVIATION,
                [Panel(fitted(stats.gumbel_r.pdf, (MACON.mean(), MACON.std()))), Panel()],
            ),
            Mistake(
                "flows_not_sorted",
                "The ECDF's flows are in order of year. Sort them from the smallest up.",
                [Panel(), Panel(points(MACON, COUNT / len(MACON)))],
            ),
            Mistake(
                "rough_values",
                ROUGH_VALUES,
                [Panel(fitted(stats.gumbel_r.pdf, ROUGH_MACON.args)), Panel()],
            ),
            Mistake(
                "big_sandy_bins",
                "The histogram has the Big Sandy's bins, which leave out most of Macon's floods. "
                "Use the edges in the question.",
                [Panel(histogram(np.arange(0, 18_001, 2000))), Panel()],
            ),
            Mistake(
                "ecdf_from_positions",
                "The steps stand at i/(n + 1), which is for Gumbel paper. The ECDF divides by n, "
                "and ends at 1.",
                [Panel(), Panel(points(MACON_SORTED, MACON_F))],
            ),
        ],
    ),
    hints=[
        "Begin with `macon_figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4))`.",
        "Everything in the worked cell that belongs to the Big Sandy has to change: the flows, "
        "the bins, the ECDF, the two parameters, and `grid`, which stops too soon for Macon.",
    ],
)


lesson.exercise(
    "edmonton_plot",
    Figure(
        "edmonton_axes",
        Panel(probability_plot(EDMONTON, "gumbel_r"), ylabel=FLOW_CFS),
        mistakes=[
            Mistake(
                "normal_paper",
                "This is normal paper, which `probplot` draws unless `dist` names another "
                "distribution.",
                Panel(probability_plot(EDMONTON, "norm")),
            ),
            Mistake(
                "gumbel_for_minima",
                "This is the paper of `gumbel_l`, the distribution for minima. Floods have their "
                "long tail on the right.",
                Panel(probability_plot(EDMONTON, "gumbel_l")),
            ),
            Mistake(
                "big_sandy",
                "These are the Big Sandy's floods. Give `probplot` the Edmonton record.",
                Panel(probability_plot(BIG_SANDY, "gumbel_r")),
            ),
            Mistake(
                "macon",
                "These are Macon's floods. Give `probplot` the Edmonton record.",
                Panel(probability_plot(MACON, "gumbel_r")),
            ),
        ],
    ),
    hints=[
        "Make the axes first, with `fig, edmonton_axes = plt.subplots()`.",
        "Give `probplot` the record, `dist` and `plot=edmonton_axes`. Set the label afterwards, "
        "because `probplot` writes its own.",
    ],
)


lesson.exercise(
    "edmonton_fits",
    Value(
        "edmonton_q100",
        both_floods(EDMONTON),
        rtol=3e-3,
        mistakes=[
            Mistake(
                "moments_twice",
                "Both floods are by moments, which `fit` uses for Gumbel unless you name another "
                "method.",
                [flood(100, *moments(EDMONTON))] * 2,
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, both_floods(BIG_SANDY)),
            Mistake(
                "likelihood_twice",
                "Both floods are by maximum likelihood. The first should be by moments.",
                [flood(100, *likelihood(EDMONTON))] * 2,
            ),
            Mistake(
                "return_period",
                "These are the return periods of a flow of 100 ft³/s. You need the method that "
                "goes from years to flow.",
                [period_of(100, *method(EDMONTON)) for method in (moments, likelihood)],
            ),
        ],
    ),
    Value(
        "record_period",
        period_of(EDMONTON.max(), *likelihood(EDMONTON)),
        rtol=2e-2,  # so far out, a return period is worth two figures at most
        mistakes=[
            Mistake(
                "moments",
                "This is the return period under the fit by moments. Ask the other fit.",
                period_of(EDMONTON.max(), *moments(EDMONTON)),
            ),
            Mistake(
                "from_position",
                "This comes from the length of the record. The question asks what the fitted "
                "distribution makes of that flood.",
                len(EDMONTON) + 1.0,
            ),
            Mistake(
                "return_level",
                "This is a flow. `.return_level` goes from years to flow, and you need the "
                "method that goes the other way.",
                flood(EDMONTON.max(), *likelihood(EDMONTON)),
            ),
            Mistake(
                "big_sandy", STILL_BIG_SANDY, period_of(EDMONTON.max(), *likelihood(BIG_SANDY))
            ),
        ],
    ),
    hints=[
        "Call `fit` twice, once with each method, and keep both models under new names.",
        "`.return_level` takes years and gives a flow. `.return_period` takes a flow, here "
        "`edmonton.max()`, and gives years.",
    ],
)

lesson.exercise(
    "reading_the_paper",
    true_or_false(
        "double_period_double_flood",
        False,
        "Find 100 and 200 years on the Big Sandy's paper, and read a line at each. Flow is a "
        "straight line in y, not in T.",
    ),
    true_or_false(
        "steeper_means_larger_scale",
        True,
        "Write down the equation of the line on the paper. Which parameter multiplies y?",
    ),
    true_or_false(
        "mean_is_two_year_flood",
        False,
        "The flow that is exceeded in half of all years has F = 0.5. Compare its reduced variate "
        "with the mean of the reduced variate.",
    ),
    true_or_false(
        "edmonton_bends_up",
        True,
        "Look at your plot of Edmonton. On which side of the line are the points at the two "
        "ends, and on which side in the middle?",
    ),
    hints=[
        "The first three follow from x = μ + σy. Try them with your own functions.",
        "Compare `flood_of_period` at the two periods, and give `period_of_flood` the Big "
        "Sandy's mean with `sandy_mu` and `sandy_sigma`. For the last, look at your plot from "
        "exercise 9.",
    ],
)
