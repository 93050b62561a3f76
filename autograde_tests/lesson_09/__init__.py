"""Lesson 09: confidence intervals, their coverage, and goodness of fit."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

from course_lib import fit, goodness_of_fit, load_record
from course_lib.quantities import FLOW, PROBABILITY, SPREAD

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import FLOW_CFS, Label, Mark, Panel, points
from . import reference
from .reference import (
    anderson_darling,
    coverage,
    gev_error,
    gumbel_error,
    limits,
    percentile_interval,
)

lesson = Lesson()
NIDD = load_record("nidd_annual")
NIDD_GEV, NIDD_GUMBEL = fit(NIDD, "gev", "mle"), fit(NIDD, "gumbel", "mle")
NIDD_L_MOMENTS = fit(NIDD, "gev", "lmoments")
NIDD_FLOODS = np.asarray(NIDD_L_MOMENTS.interval(100).estimates)

TAILS_NOT_HALVED = (
    "Each tail has lost the whole share that the interval leaves out. Split that share equally "
    "between the two ends."
)
VARIANCE = "This is the variance. The standard error is its square root."
HALF_WIDTH = "This is half the width of the 95% interval. Return the standard error itself."

lesson.exercise(
    "nidd_90",
    Value(
        "nidd_90",
        np.quantile(NIDD_FLOODS, [0.05, 0.95]),
        possible=FLOW,
        rtol=4e-3,  # room for any rule of interpolation
        otherwise="The limits are two quantiles of `nidd_floods`, the bootstrap's estimates.",
        mistakes=[
            Mistake(
                "level_95",
                "These are the worked example's quantiles. Work out the two for this level.",
                np.quantile(NIDD_FLOODS, [0.025, 0.975]),
            ),
            Mistake("tails_not_halved", TAILS_NOT_HALVED, np.quantile(NIDD_FLOODS, [0.1, 0.9])),
            Mistake(
                "percentile_of_a_fraction",
                "Both limits lie at the very bottom of the floods. `np.percentile` wants "
                "percentages; `np.quantile` takes fractions.",
                np.percentile(NIDD_FLOODS, [0.05, 0.95]),
            ),
        ],
    ),
    debrief="The estimate is 370 m³/s, and even this 90% interval spans nearly half of that.",
    hints=[
        "What share of the floods does the interval leave out, and how much of that at each end?",
        "Give `np.quantile` the floods and a list of two fractions, the smaller first.",
    ],
)


lesson.exercise(
    "bootstrap_interval",
    Function(
        "bootstrap_interval",
        percentile_interval,
        cases=reference.drawn_resamples,
        forbid=["intervals"],
        otherwise=(
            "Fit each column as it is given, by moments, and draw no resamples of your own. After "
            "the loop, give `np.quantile` all the floods and two fractions made from `level`."
        ),
        mistakes=[
            Mistake(
                "tails_not_halved",
                TAILS_NOT_HALVED,
                partial(percentile_interval, tails=1),
            ),
            Mistake(
                "level_ignored",
                "This is always the 95% interval. Work out the two quantiles from `level`.",
                partial(percentile_interval, fixed_level=0.95),
            ),
            Mistake(
                "period_ignored",
                "This is always the interval of the 100-year flood. Use `T`.",
                partial(percentile_interval, years=100),
            ),
            Mistake(
                "divisor_n",
                "The standard deviations divide by n, as NumPy's do unless you give `ddof=1`. "
                "The course's fit by moments divides by n − 1.",
                partial(percentile_interval, ddof=0),
            ),
            Mistake(
                "rows_for_columns",
                "Each row has been fitted. The resamples are the columns.",
                partial(percentile_interval, axis=1),
            ),
            Mistake(
                "quantiles_of_flows",
                "These are quantiles of the flows themselves. First turn each resample into one "
                "design flood, then take the quantiles of those.",
                lambda draws, period, level: np.quantile(draws, [(1 - level) / 2, (1 + level) / 2]),
            ),
            Mistake(
                "level_90",
                "This is always the 90% interval. Work out the two quantiles from `level`.",
                partial(percentile_interval, fixed_level=0.9),
            ),
            Mistake(
                "gev",
                "These are the worked example's GEV fits. Fit a Gumbel distribution by moments.",
                reference.interval_of_other_fit("gev", "lmoments"),
            ),
        ],
    ),
    hints=[
        "Loop over the columns: `resamples[name]` is one resample. Each gives one fit, and each "
        "fit one T-year flood.",
        "Collect the floods in a list. After the loop, give `np.quantile` that list and the two "
        "fractions from the formula, with `level` for C.",
    ],
)


lesson.exercise(
    "gumbel_error",
    Function(
        "gumbel_error",
        gumbel_error,
        possible=SPREAD,
        cases=lambda rng: [
            (round(rng.uniform(30, 3000), 1), int(rng.integers(15, 90)), period)
            for period in (10, 50, 200)
        ],
        otherwise=(
            "Check that y is `reduced_variate(T)`, that its square is `y**2`, and that the "
            "square root of the whole sum multiplies the rest."
        ),
        mistakes=[
            Mistake("variance", VARIANCE, partial(gumbel_error, gives=np.square)),
            Mistake(
                "covariance_once",
                "The middle term has lost its factor of two. The covariance counts twice.",
                partial(gumbel_error, cross=1),
            ),
            Mistake(
                "divided_by_n",
                "The scale is divided by n here. The error falls only with the square root of n.",
                partial(gumbel_error, n_power=2),
            ),
            Mistake(
                "period_for_variate",
                "The return period itself went into the formula. Turn it into a reduced variate.",
                partial(gumbel_error, variate=lambda period: period),
            ),
            Mistake(
                "half_width", HALF_WIDTH, partial(gumbel_error, gives=lambda error: 1.96 * error)
            ),
        ],
    ),
    hints=[
        "`reduced_variate(T)` gives y.",
        "Add the three terms, take the square root, and multiply by the scale over the square "
        "root of n. A square is `y**2`.",
    ],
)


lesson.exercise(
    "gev_error",
    Function(
        "gev_error",
        gev_error,
        possible=SPREAD,
        cases=reference.gev_fits,
        forbid=["intervals"],
        otherwise=(
            "Compare y, h and each entry of the gradient with the formulas, brackets included. "
            "Multiply by the matrix with `@`, not `*`."
        ),
        mistakes=[
            Mistake("variance", VARIANCE, partial(gev_error, gives=np.square)),
            Mistake("half_width", HALF_WIDTH, partial(gev_error, gives=lambda error: 1.96 * error)),
            Mistake(
                "covariances_left_out",
                "Only the matrix's diagonal was used. The parameters' errors go together, so "
                "use the whole matrix, with `@`.",
                partial(gev_error, kept=np.eye(3)),
            ),
            Mistake(
                "shape_taken_as_known",
                "The shape's error is missing. The gradient needs all three entries.",
                partial(gev_error, kept=np.outer([1, 1, 0], [1, 1, 0])),
            ),
            Mistake(
                "shape_sign",
                "The shape's sign has been flipped. That is for SciPy only: this formula takes ξ.",
                partial(gev_error, sign=-1),
            ),
        ],
    ),
    debrief=(
        "The third entry of the gradient grows fastest with the return period. For a rare flood, "
        "most of the error comes from the shape."
    ),
    hints=[
        "Work out y, then h, then a NumPy array with the gradient's three entries.",
        "Finish as in the worked cell for Gumbel: gradient, matrix and gradient joined by `@`, "
        "then the square root.",
    ],
)


def nidd_interval(method: str, other: str) -> Value:
    right = limits(NIDD_GEV, method)
    return Value(
        f"nidd_{method}",
        right,
        rtol=3e-3,
        atol=0.6,  # whole m³/s will do
        otherwise="Check that the model is fitted to `nidd`, and the return period and level.",
        mistakes=[
            Mistake(
                "bootstrap",
                "This is the bootstrap, which `interval` uses unless you name another `method`.",
                limits(NIDD_GEV, "bootstrap"),
            ),
            Mistake(
                "methods_swapped",
                f"This is the {other} interval. Check which method went to which variable.",
                limits(NIDD_GEV, other),
            ),
            Mistake(
                "gumbel",
                "This interval belongs to a Gumbel fit. The question asks for the GEV.",
                limits(NIDD_GUMBEL, method),
            ),
            Mistake(
                "level_90",
                "This is the 90% interval, as in the first exercise. Here the level is 95%.",
                limits(NIDD_GEV, method, 0.9),
            ),
        ],
    )


lesson.exercise(
    "nidd_intervals",
    nidd_interval("delta", "profile"),
    nidd_interval("profile", "delta"),
    debrief=(
        "The delta method's lower limit, 44 m³/s, is below every flood on record, so it cannot be "
        "the 100-year flood: the method has forced symmetry on a lopsided doubt. The profile's "
        "upper limit is twice the delta method's."
    ),
    hints=[
        "Fit the model once, and ask it for two intervals.",
        "Follow the Port Pirie cell: `.interval` takes the return period and a `method`.",
    ],
)


lesson.exercise(
    "coverage",
    Function(
        "coverage",
        coverage,
        cases=reference.sets_of_intervals,
        atol=1e-3,
        otherwise=(
            "The truth must pass both limits' tests, and a refused record is neither a hit nor a "
            "miss. Count each refusal once, with `np.isnan`: `==` and `!=` cannot find NaN."
        ),
        mistakes=[
            Mistake(
                "refusals_in_the_total",
                "The fractions are of all the records. Divide by the number of intervals that "
                "could be made.",
                partial(coverage, total=len),
            ),
            Mistake(
                "wrong_side",
                "The second number counts intervals that lie above the truth. In one that is too "
                "low, even the upper limit is under the truth.",
                partial(coverage, too_low=lambda lows, highs, truth: lows > truth),
            ),
            Mistake(
                "lower_limit_below",
                "The second number counts too many intervals. To lie wholly below `truth`, an "
                "interval must end below it, not just start there.",
                partial(coverage, too_low=lambda lows, highs, truth: lows < truth),
            ),
            Mistake(
                "one_limit_tested",
                "The first number tests only the upper limit. The truth must lie between both.",
                partial(coverage, holds=lambda lows, highs, truth: truth <= highs),
            ),
            Mistake(
                "percentages",
                "The first two numbers are percentages. Give fractions.",
                partial(coverage, total=lambda lows: np.isfinite(lows).sum() / 100),
            ),
            Mistake(
                "counts",
                "The first two numbers are counts. Divide by the number of intervals made.",
                partial(coverage, total=lambda lows: 1),
            ),
            Mistake(
                "share_refused",
                "The third number is a fraction. Give the number of records refused.",
                partial(coverage, refused=np.mean),
            ),
        ],
    ),
    hints=[
        "First count the NaNs, and keep only the other entries of both arrays. `~` turns True "
        "into False and back.",
        "The mean of an array of True and False is the fraction that is True. Join two "
        "conditions with `&`, each in its own brackets.",
    ],
)

MACON = load_record("ocmulgee_macon")
LENGTHS = range(10, 41, 5)
FIRST_YEARS = [MACON.iloc[:n] for n in LENGTHS]
MACON_FITS = [fit(record, "gumbel", "mle") for record in FIRST_YEARS]
LOWS, HIGHS = np.transpose([limits(model, "delta") for model in MACON_FITS])


def estimates(records: Sequence[pd.Series], *choice: str) -> Mark:
    floods = [fit(record, *choice).return_level(100) for record in records]
    return points(LENGTHS, floods, "the 100-year flood at each record length")


def length_panel(lows: np.ndarray, highs: np.ndarray) -> Panel:
    return Panel(
        estimates(FIRST_YEARS, "gumbel", "mle"),
        points(LENGTHS, lows, "the lower limit of the delta interval at each length"),
        points(LENGTHS, highs, "the upper limit of the delta interval at each length"),
        xlabel=Label(r"year|\byrs?\b", "the record length's unit, years"),
        ylabel=FLOW_CFS,
        legend=True,
    )


# The limits by exercise 3's formula, which is the delta method too.
FLOODS = np.array([model.return_level(100) for model in MACON_FITS])
REACH = 1.96 * np.array(
    [gumbel_error(m.params["scale"], n, 100) for m, n in zip(MACON_FITS, LENGTHS, strict=True)]
)
lesson.exercise(
    "length_plot",
    Figure(
        "length_axes",
        length_panel(LOWS, HIGHS),
        also=[length_panel(FLOODS - REACH, FLOODS + REACH)],
        mistakes=[
            Mistake(
                "fitted_by_moments",
                "These floods are by moments, which `fit` uses for Gumbel unless you name "
                "another method. Ask for maximum likelihood.",
                Panel(estimates(FIRST_YEARS, "gumbel", "moments")),
            ),
            Mistake(
                "last_years",
                "These fits use the last n years of the record. Take the first n.",
                Panel(estimates([MACON.iloc[-n:] for n in LENGTHS], "gumbel", "mle")),
            ),
            Mistake(
                "bootstrap",
                "The limits are the bootstrap's, which `interval` uses unless you name another "
                "`method`.",
                Panel(points(LENGTHS, [limits(model, "bootstrap")[1] for model in MACON_FITS])),
            ),
            Mistake(
                "gev",
                "These are GEV fits, as in the slider's cell. Fit a Gumbel distribution.",
                Panel(estimates(FIRST_YEARS, "gev", "mle")),
            ),
            Mistake(
                "whole_record",
                "Every fit uses the whole record. Give each only its first n years.",
                Panel(estimates([MACON] * len(LENGTHS), "gumbel", "mle")),
            ),
            Mistake(
                "no_lengths",
                "The floods are drawn against 0, 1, 2 and so on. Give `plot` the lengths first.",
                Panel(points(range(len(LENGTHS)), HIGHS)),
            ),
            Mistake(
                "limits_missing",
                "The 100-year flood is right, but its limits are not found. Look at whether they "
                "are the 95% delta limits, and whether each is a line of its own, drawn with "
                "`plot`.",
                Panel(estimates(FIRST_YEARS, "gumbel", "mle")),
            ),
        ],
    ),
    debrief=(
        "The width falls by only about a third, not by half. The fitted scale grew by a quarter "
        "as larger floods arrived: the first ten years had looked steadier than the river is."
    ),
    hints=[
        "`macon.iloc[:n]` is the first n years. Loop over `lengths`, and fit each such record.",
        "Keep three lists: estimates, lower limits and upper limits. `low, high = "
        "model.interval(...)` unpacks the pair.",
        "After `fig, length_axes = plt.subplots()`, plot each list against `lengths` with a label.",
    ],
)


lesson.exercise(
    "anderson_darling",
    Function(
        "anderson_darling",
        anderson_darling,
        cases=lambda rng: [(rng.uniform(0.005, 0.995, n),) for n in (8, int(rng.integers(20, 50)))],
        forbid=["fitting"],
        otherwise=(
            "Check that 2i − 1 multiplies both logarithms, that the sum is divided by n, and the "
            "−n in front. The formula gives A² itself, so do not square it."
        ),
        mistakes=[
            Mistake(
                "not_sorted",
                "The probabilities were used in the order given. Sort them first.",
                partial(anderson_darling, order=np.asarray),
            ),
            Mistake(
                "sorted_downward",
                "The probabilities run from the largest down, like ranks. Here they run upward.",
                partial(anderson_darling, order=lambda values: np.sort(values)[::-1]),
            ),
            Mistake(
                "not_reversed",
                "Both logarithms take the probabilities in the same order. The second needs "
                "them reversed.",
                partial(anderson_darling, step=1),
            ),
            Mistake(
                "counted_from_zero",
                "The counter i starts at 0, like Python's positions. In the formula it runs "
                "from 1 to n.",
                partial(anderson_darling, first=0),
            ),
            Mistake(
                "log10",
                "These are base-10 logarithms. The formula needs natural ones, `np.log`.",
                partial(anderson_darling, log=np.log10),
            ),
        ],
    ),
    hints=[
        "Make three arrays of the same length: i, the sorted probabilities, and those reversed.",
        "`np.arange(1, n + 1)` gives i. Build all the terms at once, add them with `np.sum`, "
        "divide by n, and subtract the result from −n.",
    ],
)

RESIDUAL = NIDD.max() - NIDD_GEV.return_level(len(NIDD) + 1)
TABLED = stats.kstest(NIDD, NIDD_GEV.cdf)
SIMULATED = goodness_of_fit(NIDD_GEV)["p_value"]
GAVE_STATISTIC = Mistake(
    "gave_statistic",
    "This is the statistic D. The question asks for its p-value.",
    TABLED.statistic,
)
lesson.exercise(
    "nidd_tests",
    Value(
        "top_residual",
        RESIDUAL,
        atol=0.3,
        otherwise="Take `nidd.max()`, less the likelihood GEV's flow at its Weibull return period.",
        mistakes=[
            Mistake("sign", "This is fitted minus observed. Turn it round.", -RESIDUAL),
            Mistake(
                "period_n",
                "The largest flood has been given a return period of n years. Use Weibull's.",
                NIDD.max() - NIDD_GEV.return_level(len(NIDD)),
            ),
            Mistake(
                "gumbel",
                "This is the residual from a Gumbel fit. The question asks for the GEV.",
                NIDD.max() - NIDD_GUMBEL.return_level(len(NIDD) + 1),
            ),
        ],
    ),
    Value(
        "p_tabled",
        TABLED.pvalue,
        possible=PROBABILITY,
        atol=6e-3,
        otherwise="Test `nidd` against its own fit, and take the result's `.pvalue`.",
        mistakes=[
            GAVE_STATISTIC,
            Mistake(
                "gumbel",
                "This tests a Gumbel fit. The question asks for the GEV.",
                stats.kstest(NIDD, NIDD_GUMBEL.cdf).pvalue,
            ),
            Mistake(
                "l_moments",
                "This tests the GEV by L-moments. The question asks for maximum likelihood.",
                stats.kstest(NIDD, NIDD_L_MOMENTS.cdf).pvalue,
            ),
        ],
    ),
    Value(
        "p_simulated",
        SIMULATED["Kolmogorov-Smirnov"],
        possible=PROBABILITY,
        atol=0.024,  # four standard errors of 999 simulations, to leave room for other seeds
        otherwise="Give `goodness_of_fit` the GEV fitted to `nidd` by likelihood.",
        mistakes=[
            GAVE_STATISTIC,
            Mistake(
                "tabled",
                "This is the tabled p-value, which takes no account of the fitting. Simulate it.",
                TABLED.pvalue,
            ),
            Mistake(
                "anderson_darling",
                "This p-value belongs to another test or another fit. Take the "
                "Kolmogorov–Smirnov row, for the GEV fitted to `nidd` by likelihood.",
                SIMULATED["Anderson-Darling"],
            ),
        ],
    ),
    debrief=(
        "The table's p-value of 0.50 passes the GEV with ease, and the honest one, about 0.04, "
        "counts against it. Only the second allows for the fitting."
    ),
    hints=[
        "The largest flood has rank 1. What is its Weibull return period, and what flow does "
        "the model give there?",
        "`stats.kstest` takes the flows and the model's `.cdf`. `goodness_of_fit` takes the "
        "model, and returns a table: pick a row and a column with `.loc`.",
    ],
)

lesson.exercise(
    "judging_intervals",
    true_or_false(
        "more_resamples_narrow",
        False,
        "Picture the histogram of floods with many more resamples in it. Does it get narrower, "
        "or only smoother? They all come from the same years.",
    ),
    true_or_false(
        "upper_limit_is_weaker",
        True,
        "Look at the figure of simulated intervals. Where is the dashed line, seen from the "
        "intervals that miss it?",
    ),
    true_or_false(
        "factors_suit_moments",
        False,
        "Look again at how much the three methods scattered on the synthetic Gumbel river.",
    ),
    true_or_false(
        "interval_covers_model",
        False,
        "Which distributions did the search try for each trial flood at Port Pirie?",
    ),
    hints=[
        "For each statement, ask what the method knows and what it only assumes.",
        "Two of the statements were put to the test by simulations in this lesson.",
    ],
)
