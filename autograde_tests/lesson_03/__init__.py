"""Lesson 03: the Gumbel distribution, its paper, and fitting by moments and likelihood."""

import math
from functools import partial

import numpy as np
from scipy import stats

from course_engine.fitting.estimators import weibull_variates
from course_lib import load_record, reduced_variate
from course_lib.quantities import FLOW, PERIOD, PROBABILITY

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import FLOW_CFS, Panel, points, second_axis
from ..samples import synthetic_peaks
from .reference import (
    EDGES,
    EDMONTON,
    MACON,
    MACON_SORTED,
    both_floods,
    chance_above,
    design_flood,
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
    record_period,
    two_pictures,
    variate,
)

lesson = Lesson()
BIG_SANDY = load_record("big_sandy")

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
        otherwise=[
            "The flow, the location and the scale are all those of the question.",
            "Each of the two exponentials has a minus sign inside.",
            "At least three decimals are kept.",
        ],
        possible=PROBABILITY,
        mistakes=[
            Mistake(
                "gave_non_exceedance",
                "This is F, the chance of staying at or below that flow. The question asks for "
                "the chance of exceeding it.",
                partial(chance_above, gives=lambda F: F),
            ),
            Mistake(
                "gave_return_period",
                "This is a return period, in years. A probability lies between 0 and 1.",
                partial(chance_above, gives=lambda F: 1 / (1 - F)),
            ),
            Mistake(
                "nearly_zero",
                "This is almost zero, which several slips give. Look for the Big Sandy's location "
                "and scale, `pdf` in place of `cdf`, `gumbel_l` in place of `gumbel_r`, or "
                "missing brackets round the flow minus the location.",
                ROUGH_MACON.pdf(70_000),
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. The location is subtracted "
                "from the flow, and the scale divides the difference.",
                partial(chance_above, order=-1),
            ),
            Mistake(
                "worked_example_flow",
                "This is the chance of exceeding the worked example's flow. Change the flow as "
                "well as the two parameters.",
                partial(chance_above, flow=10_000),
            ),
            Mistake(
                "inner_minus_missing",
                "This is almost 1, which several slips give. Look for a missing minus sign (each "
                "exponential has one inside), `pdf` in place of `cdf`, or F given in place of 1 − "
                "F with another river's parameters.",
                1 - np.exp(-np.exp((70_000 - 26_000) / 17_000)),
            ),
            Mistake(
                "normal_curve",
                "This comes from a normal curve. Use the Gumbel distribution, `gumbel_r`.",
                partial(chance_above, cdf=stats.norm.cdf),
            ),
        ],
    ),
    debrief="That is about one year in 14. Macon's record agrees roughly: 4 of its 40 floods were "
    "larger.",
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
        partial(variate, exceedance=True),
    ),
    Mistake("log10", LOG10, partial(variate, log=np.log10)),
    Mistake(
        "outer_minus_missing",
        "The reduced variate enters with the wrong sign, so the result falls as the return period "
        "grows. Check the signs: y has a minus before each of its two logarithms.",
        partial(variate, sign=-1),
    ),
    Mistake(
        "one_logarithm",
        "The reduced variate has only one logarithm here. The distribution has two "
        "exponentials, so it takes two logarithms to undo them.",
        partial(variate, logs=1),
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
        otherwise=[
            "A minus sign stands before each of the two logarithms.",
            "The inner logarithm is of F, which is `1 - 1 / T`.",
        ],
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
        otherwise=[
            "The flows are sorted from the smallest up, and F is i/(n + 1) with Macon's n.",
            "The reduced variate is horizontal and the flow vertical.",
            "The top axis has ticks at reduced variates, labelled with their return periods.",
        ],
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
    debrief="The largest of 40 floods plots at 41 years. Whatever you read to the right of it "
    "comes from a line, not from a measurement.",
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
        otherwise=[
            "Both numbers are worked out from `flows`.",
            "The scale is s over 1.2825, and the location takes 0.5772 scales off the mean.",
            "s is the standard deviation, not the variance.",
        ],
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, partial(moments, ddof=0)),
            Mistake(
                "scale_first",
                "The scale comes first. Return the location first.",
                partial(moments, order=-1),
            ),
            Mistake(
                "mean_and_deviation",
                NOT_MEAN_AND_DEVIATION,
                lambda flows: (flows.mean(), flows.std(ddof=1)),
            ),
            Mistake(
                "location_from_s",
                "The location is shifted by a multiple of s. It should be that multiple of the "
                "scale.",
                partial(moments, from_s=True),
            ),
            Mistake(
                "location_above_mean",
                "The location lies above the mean. Check the sign in its formula.",
                partial(moments, sign=-1),
            ),
            Mistake(
                "maximum_likelihood",
                "These are the maximum-likelihood parameters, which `gumbel_r.fit` gives. Work "
                "from the mean and the standard deviation.",
                likelihood,
            ),
            Mistake(
                "scale_multiplied",
                "The standard deviation was multiplied by 1.2825. The scale is s divided by it.",
                partial(moments, spread=1 / 1.2825),
            ),
            Mistake(
                "scale_is_s",
                "The scale is the standard deviation itself. It still has to be divided by 1.2825.",
                partial(moments, spread=1),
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
        otherwise=[
            "The function uses its own `T`, `mu` and `sigma`.",
            "Only the scale multiplies the reduced variate; the location is added afterwards.",
            "`variate_of_period` passes its own check.",
        ],
        possible=FLOW,
        mistakes=[
            *(
                Mistake(m.id, m.message, partial(flood, **m.value.keywords))
                for m in VARIATE_MISTAKES
            ),
            Mistake(
                "period_for_variate",
                "The return period itself went into the line. Turn it into a reduced variate "
                "first.",
                lambda period, loc, scale: loc + scale * period,
            ),
            Mistake(
                "always_100_years",
                "This is the 100-year flood whatever `T` is: the function holds either the worked "
                "example's `y_100` or a fixed 100. Compute the reduced variate from `T`.",
                partial(flood, years=100),
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. The scale is the line's slope.",
                partial(flood, order=-1),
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
        otherwise=[
            "`x - mu` and `1 - F` each have brackets round them.",
            "Each of the two exponentials has a minus sign inside.",
            "For the bridge's flow, your y, F and T match the worked cell's.",
        ],
        possible=PERIOD,
        mistakes=[
            Mistake(
                "period_from_non_exceedance",
                "Larger floods get shorter return periods here. T is one over the probability of "
                "being exceeded, not of staying below.",
                partial(period_of, gives=lambda P: 1 / (1 - P)),
            ),
            Mistake(
                "gave_exceedance",
                "This is the exceedance probability, and T is one over it. If you did divide, put "
                "brackets round the whole of `1 - F`.",
                partial(period_of, gives=lambda P: P),
            ),
            Mistake(
                "gave_non_exceedance",
                "This is F, the non-exceedance probability. Go on from there to T.",
                partial(period_of, gives=lambda P: 1 - P),
            ),
            Mistake(
                "inner_minus_missing",
                "The reduced variate has the wrong sign. Subtract the location from the flow, "
                "and keep a minus sign inside each of the two exponentials.",
                partial(period_of, sign=-1),
            ),
            Mistake(
                "one_exponential",
                "This is exp(y), which is near T only for rare floods. F takes two exponentials.",
                lambda flow, loc, scale: np.exp((flow - loc) / scale),
            ),
            Mistake(
                "infinite",
                "The return period is infinite, because F comes out as 1. Either y is far too "
                "large (the scale divides the whole of `x - mu`), or F was rounded.",
                lambda *case: np.inf,
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. Subtract the location, then "
                "divide by the scale.",
                partial(period_of, order=-1),
            ),
        ],
    ),
    debrief="Far out on the paper, one more scale of flow multiplies the return period by about "
    "2.7. So a small error in a flow makes a large one in its return period.",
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
        possible=FLOW,
        otherwise=[
            "Both parameters come from `gumbel_moments`, given Macon's record.",
            "`flood_of_period` gets the period, the location and the scale, in that order.",
        ],
        mistakes=[
            Mistake(
                "divisor_n",
                DIVISOR_N,
                partial(design_flood, moments, method=partial(moments, ddof=0)),
            ),
            Mistake(
                "mean_and_deviation", NOT_MEAN_AND_DEVIATION, flood(100, MACON.mean(), MACON.std())
            ),
            Mistake(
                "maximum_likelihood",
                "This is the maximum-likelihood flood. `q100_moments` takes its parameters from "
                "the mean and the standard deviation.",
                partial(design_flood, moments, method=likelihood),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, partial(design_flood, moments, flows=BIG_SANDY)),
            Mistake("rough_values", ROUGH_VALUES, flood(100, *ROUGH_MACON.args)),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. The location comes first.",
                partial(design_flood, moments, order=-1),
            ),
        ],
    ),
    Value(
        "q100_mle",
        flood(100, *MACON_MLE),
        rtol=3e-3,
        possible=FLOW,
        otherwise=[
            "Both parameters come from `stats.gumbel_r.fit(macon)`.",
            "`flood_of_period` gets the period, the location and the scale, in that order.",
        ],
        mistakes=[
            Mistake(
                "moments",
                "This is the flood by moments. `q100_mle` takes its parameters from "
                "`stats.gumbel_r.fit`.",
                partial(design_flood, likelihood, method=moments),
            ),
            Mistake(
                "parameters_swapped",
                "The location and the scale have changed places. `gumbel_r.fit` returns the "
                "location first.",
                partial(design_flood, likelihood, order=-1),
            ),
            Mistake(
                "big_sandy", STILL_BIG_SANDY, partial(design_flood, likelihood, flows=BIG_SANDY)
            ),
            Mistake("rough_values", ROUGH_VALUES, flood(100, *ROUGH_MACON.args)),
            Mistake(
                "gumbel_for_minima",
                "These parameters come from `gumbel_l`, the distribution for minima. Floods need "
                "`gumbel_r`.",
                partial(design_flood, likelihood, method=stats.gumbel_l.fit),
            ),
        ],
    ),
    debrief="The two rules differ by 2% here, against 7% on the Big Sandy. Both assume the Gumbel "
    "distribution, so the next step is to look at the fit.",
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
        otherwise=[
            "Both curves use Macon's location and scale, over a grid that is wide enough.",
            "The histogram has the given edges and `density=True`.",
            'The ECDF is i/n at the sorted flows, drawn with `where="post"`.',
        ],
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
    debrief="With 40 floods a bar holds only a few, so ragged bars are no evidence against the "
    "curve. The ECDF needs no bins, and is the steadier comparison.",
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
        otherwise=[
            '`probplot` is given `edmonton` itself, and `dist="gumbel_r"`.',
            "It draws on these axes, with `plot=edmonton_axes`.",
        ],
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
    debrief="The largest flood is far from the line, but one point proves little. Cover it with a "
    "finger, and see what shape the other 47 make.",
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
        possible=FLOW,
        otherwise=[
            "Both fits are to `edmonton`.",
            "The list holds the flood by moments, then the one by maximum likelihood.",
        ],
        mistakes=[
            Mistake(
                "moments_twice",
                "Both floods are by moments, which `fit` uses for Gumbel unless you name another "
                "method.",
                partial(both_floods, methods=(moments, moments)),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, partial(both_floods, flows=BIG_SANDY)),
            Mistake(
                "likelihood_twice",
                "Both floods are by maximum likelihood. The first should be by moments.",
                partial(both_floods, methods=(likelihood, likelihood)),
            ),
            Mistake(
                "return_period",
                "These are the return periods of a flow of 100 ft³/s. You need the method that "
                "goes from years to flow.",
                partial(both_floods, read=period_of),
            ),
        ],
    ),
    Value(
        "record_period",
        period_of(EDMONTON.max(), *likelihood(EDMONTON)),
        rtol=2e-2,  # so far out, a return period is worth two figures at most
        possible=PERIOD,
        otherwise=[
            'The fit is to `edmonton`, with `method="mle"`.',
            "`.return_period` is given the largest flood, `edmonton.max()`.",
        ],
        mistakes=[
            Mistake(
                "moments",
                "This is the return period under the fit by moments. Ask the other fit.",
                partial(record_period, method=moments),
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
                partial(record_period, read=flood),
            ),
            Mistake("big_sandy", STILL_BIG_SANDY, partial(record_period, flows=BIG_SANDY)),
        ],
    ),
    debrief="These startling numbers are no slip of yours. The two floods differ by 22%, and a "
    "flood seen within 48 years is given about 2,400: a fit returns a number whether or not the "
    "distribution suits the river.",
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
        "Set your plot of Edmonton beside the Big Sandy's and the picture of the two bends. How "
        "does its slope change from left to right, and how far do its points leave the line?",
    ),
    hints=[
        "The first three follow from x = μ + σy. Try them with your own functions.",
        "Compare `flood_of_period` at the two periods, and give `period_of_flood` the Big "
        "Sandy's mean with `sandy_mu` and `sandy_sigma`. For the last, look at your plot from "
        "exercise 9.",
    ],
)
