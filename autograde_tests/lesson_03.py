"""Lesson 03: the Gumbel distribution, its paper, and fitting by moments and likelihood."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from course_lib import load_record, reduced_variate
from course_lib.checking.plain import Plain
from course_lib.fitting.estimators import weibull_variates

from .declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from .figures import (
    DENSITY,
    FLOW_CFS,
    PROBABILITY,
    REDUCED_VARIATE,
    Panel,
    bars,
    curve,
    points,
    second_axis,
)
from .reference_03 import (
    both_floods,
    flood,
    flows_and_parameters,
    likelihood,
    moments,
    period_of,
    periods_and_parameters,
)
from .samples import synthetic_peaks

lesson = Lesson()
BIG_SANDY = load_record("big_sandy")
MACON = load_record("ocmulgee_macon")
EDMONTON = load_record("north_saskatchewan")

COURSE_LIB_FORMULAS = ["fitting", "reduced_variate", "frequency_factor"]
NOT_MEAN_AND_DEVIATION = (
    "The mean and standard deviation stand where the location and scale belong. They are not "
    "the same: see the two formulas of the method of moments."
)
DIVISOR_N = (
    "The standard deviation has the divisor n, which is NumPy's default. Ask for n − 1 with `ddof`."
)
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
    Mistake(
        "log10",
        "The reduced variate uses base-10 logarithms. It needs natural ones, `np.log`.",
        lambda period: -np.log10(-np.log10(1 - 1 / period)),
    ),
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
        mistakes=VARIATE_MISTAKES,
    ),
    hints=[
        "Go in two steps: from T to the non-exceedance probability F, then from F to y.",
        "F is `1 - 1 / T`. Use `np.log`, which unlike `math.log` also takes an array.",
    ],
)

MACON_SORTED = np.sort(MACON)
COUNT = np.arange(1, len(MACON) + 1)
MACON_F = COUNT / (len(MACON) + 1)
MACON_Y = weibull_variates(len(MACON))

lesson.exercise(
    "macon_paper",
    Figure(
        "macon_paper",
        Panel(
            points(MACON_Y, MACON_SORTED, "Macon's floods at their reduced variates"),
            second_axis(
                lambda y: period_of(y, 0, 1),
                np.linspace(-1, 9.5, 526),
                "the return periods on a second horizontal axis",
            ),
            xscale="linear",
            yscale="linear",
            xlabel=REDUCED_VARIATE,
            ylabel=FLOW_CFS,
        ),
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
        mistakes=[
            Mistake(
                "period_from_non_exceedance",
                "Larger floods get shorter return periods here. T is one over the probability of "
                "being exceeded, not of staying below.",
                lambda *case: 1 / stats.gumbel_r.cdf(*case),
            ),
            Mistake(
                "gave_exceedance",
                "This is the exceedance probability. One more step makes it a return period.",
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
        ],
    ),
    hints=[
        "Each method gives a location and a scale. From there the two routes are the same.",
        "Unpack `gumbel_moments(macon)` into two new names and pass them to `flood_of_period`. "
        "Do the same with `stats.gumbel_r.fit(macon)`.",
    ],
)

EDGES = np.arange(0, 90_001, 10_000)
CENTRES = (EDGES[1:] + EDGES[:-1]) / 2
HEIGHTS = np.histogram(MACON, EDGES, density=True)[0]
FLOW_GRID = np.linspace(0, 150_000, 301)
DISTINCT = np.unique(MACON)  # tied floods make one step


def fitted(function: Callable[..., Any], parameters: tuple[float, ...], what: str = "") -> Plain:
    return curve(lambda flow: function(flow, *parameters), FLOW_GRID, what, span=(5000, 80_000))


def two_pictures(parameters: tuple[float, ...]) -> list[Panel]:
    ecdf = np.searchsorted(MACON_SORTED, DISTINCT, side="right") / len(MACON)
    return [
        Panel(
            bars(CENTRES, HEIGHTS, "Macon's density histogram with the given bins"),
            fitted(stats.gumbel_r.pdf, parameters, "the fitted Gumbel density"),
            xlabel=FLOW_CFS,
            ylabel=DENSITY,
            legend=True,
        ),
        Panel(
            points(DISTINCT, ecdf, "the ECDF's steps, i/n at the sorted flows"),
            fitted(stats.gumbel_r.cdf, parameters, "the fitted Gumbel CDF"),
            xlabel=FLOW_CFS,
            ylabel=PROBABILITY,
            legend=True,
        ),
    ]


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
                [Panel(bars(CENTRES, np.histogram(MACON, EDGES)[0])), Panel()],
            ),
            Mistake(
                "big_sandy",
                "The density is the Big Sandy's: `mu_mle` and `sigma_mle` belong to the worked "
                "example. Use the parameters that you fitted to Macon.",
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
        ],
    ),
    hints=[
        "Begin with `macon_figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4))`.",
        "Everything in the worked cell that belongs to the Big Sandy has to change: the flows, "
        "the bins, the ECDF, the two parameters, and `grid`, which stops too soon for Macon.",
    ],
)


def probability_plot(flows: Any, distribution: str) -> Plain:
    positions, ordered = stats.probplot(flows, dist=distribution, fit=False)
    return points(positions, ordered, "Edmonton's floods as `probplot` puts them on Gumbel paper")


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
        "Sandy's mean with `mu` and `sigma`. For the last, look at your plot from exercise 9.",
    ],
)
