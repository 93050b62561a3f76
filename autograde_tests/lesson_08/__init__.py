"""Lesson 08: Log-Pearson III by the procedure of Bulletin 17B."""

from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from course_lib import fit, load_record, plotting_positions
from course_lib.quantities import FLOW, SPREAD

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import FLOW_CFS, RETURN_PERIOD, Mark, Panel, curve, markers, named, points
from ..samples import synthetic_peaks
from .reference import (
    exact_factor,
    flood_with_zeros,
    log_moments,
    lp3_flood,
    series_factor,
    series_terms,
    station_mse,
    thresholds,
    weighted,
)

lesson = Lesson()
MACON = load_record("ocmulgee_macon")
N = len(MACON)
MEAN, SD, SKEW = log_moments(MACON)
BIASED_SKEW = stats.skew(np.log10(MACON))
BIG_SANDY = load_record("big_sandy")
SANDY_MEAN, SANDY_SD, SANDY_SKEW = log_moments(BIG_SANDY)

NATURAL_LOGS = "This comes from natural logarithms. The lesson works in base 10: `np.log10`."
DIVISOR_N = (
    "The standard deviation of the logarithms has the divisor n, which is NumPy's default. "
    "Give it `ddof=1`."
)
NOT_CORRECTED = "The skew has no bias correction. `stats.skew` needs `bias=False`."
SKEW_OF_FLOWS = "The skew is that of the flows themselves. Take it from their logarithms."
LOWER_TAIL = (
    "The factor comes from the lower tail. `ppf` takes the non-exceedance probability, 1 − 1/T."
)
NORMAL_FACTOR = "The factor is the normal one, which ignores the skew. Use `stats.pearson3`."
STILL_A_LOG = "This is still a logarithm. One more step turns it into a flow."
WRONG_RIVER = "This is the Big Sandy's. Take the logarithms of `macon`."
CHECK_CHOW = (
    "Check that the factor is for 100 years and this exercise's skew, that the mean "
    "and standard deviation are Macon's, and that the whole exponent is in "
    "brackets."
)
UNDONE_BY_EXP = "A base-10 logarithm has been undone with `np.exp`. Raise 10 to that power."

lesson.exercise(
    "log_moments",
    Value(
        "macon_mean",
        MEAN,
        rtol=1e-4,
        mistakes=[
            Mistake("natural_logs", NATURAL_LOGS, np.log(MACON).mean()),
            Mistake("big_sandy", WRONG_RIVER, SANDY_MEAN),
            Mistake(
                "log_of_mean",
                "This is the logarithm of the mean. Take logarithms first, then average them.",
                np.log10(MACON.mean()),
            ),
            Mistake("no_logs", "This is the mean of the flows, not of their logs.", MACON.mean()),
        ],
    ),
    Value(
        "macon_sd",
        SD,
        possible=SPREAD,
        mistakes=[
            Mistake("natural_logs", NATURAL_LOGS, np.log(MACON).std()),
            Mistake("divisor_n", DIVISOR_N, np.log10(MACON).std(ddof=0)),
            Mistake("big_sandy", WRONG_RIVER, SANDY_SD),
            Mistake("no_logs", "This is the spread of the flows, not of their logs.", MACON.std()),
            Mistake("variance", "This is the variance. Take its square root.", SD**2),
            Mistake(
                "log_of_sd",
                "This is the logarithm of the flows' standard deviation. Take logarithms first.",
                np.log10(MACON.std()),
            ),
        ],
    ),
    Value(
        "macon_skew",
        SKEW,
        mistakes=[
            Mistake("not_corrected", NOT_CORRECTED, BIASED_SKEW),
            Mistake("big_sandy", WRONG_RIVER, SANDY_SKEW),
            Mistake("skew_of_flows", SKEW_OF_FLOWS, MACON.skew()),
        ],
    ),
    debrief=(
        "The flows have a skew of +0.52, and their logarithms one of −0.71: taking logarithms has "
        "more than removed the lopsidedness."
    ),
    hints=[
        "Make a Series of the logarithms first. All three statistics come from it.",
        "`np.log10(macon)` is a Series, and its methods for the three statistics have the "
        "defaults that you need.",
    ],
)


def macon_flood(skew: float, period: float = 100) -> float:
    return 10 ** (MEAN + exact_factor(period, skew) * SD)


WRONG_SKEWS = [
    ("normal_factor", NORMAL_FACTOR, 0.0),
    (
        "sign_of_skew",
        "The skew went in with the wrong sign. Unlike the GEV's shape, SciPy takes it as it is.",
        -SKEW,
    ),
    (
        "big_sandy_skew",
        "The factor is for the Big Sandy's skew. Use the one that you found for Macon.",
        SANDY_SKEW,
    ),
    ("not_corrected", NOT_CORRECTED, BIASED_SKEW),
]
lesson.exercise(
    "station_flood",
    Value(
        "k_100",
        exact_factor(100, SKEW),
        mistakes=[
            *(Mistake(name, text, exact_factor(100, skew)) for name, text, skew in WRONG_SKEWS),
            Mistake("lower_tail", LOWER_TAIL, stats.pearson3.ppf(0.01, SKEW)),
            Mistake(
                "fifty_years",
                "This is the 50-year factor, as in the worked cell.",
                exact_factor(50, SKEW),
            ),
            Mistake(
                "not_a_probability",
                "The factor is NaN (not a number). Look at what `ppf` is given: first a "
                "probability, not a return period, and then the skew.",
                np.nan,
            ),
        ],
        otherwise="`stats.pearson3.ppf` takes the non-exceedance probability, then the skew.",
    ),
    Value(
        "q_100_station",
        macon_flood(SKEW),
        possible=FLOW,
        rtol=2e-3,
        mistakes=[
            *(Mistake(name, text, macon_flood(skew)) for name, text, skew in WRONG_SKEWS),
            Mistake("still_a_log", STILL_A_LOG, np.log10(macon_flood(SKEW))),
            Mistake("undone_by_exp", UNDONE_BY_EXP, np.exp(np.log10(macon_flood(SKEW)))),
            Mistake(
                "no_brackets",
                "Only the mean is in the exponent. Put brackets round the whole of Chow's "
                "equation.",
                10**MEAN + exact_factor(100, SKEW) * SD,
            ),
        ],
        otherwise=CHECK_CHOW,
    ),
    debrief=(
        "With no skew the same mean and standard deviation would give about 153,000 ft³/s. The "
        "least certain of the three statistics has taken nearly a third off the flood."
    ),
    hints=[
        "`stats.pearson3.ppf` takes the non-exceedance probability, then the skew.",
        "Put the factor into Chow's equation with your mean and standard deviation of the "
        "logarithms, and raise 10 to the result.",
    ],
)


def periods_and_skews(rng: np.random.Generator) -> list[tuple[int, float]]:
    skews = [rng.uniform(0.9, 1.1), rng.uniform(-1.1, -0.9), rng.uniform(-0.6, 0.6), 0.0]
    skews.append(rng.uniform(-2.6, -2.3))  # large enough for the last term to show
    periods = (500, 200, 10, 50, 100)
    return [(period, round(g, 3)) for period, g in zip(periods, skews, strict=True)]


lesson.exercise(
    "series_factor",
    Function(
        "series_factor",
        series_factor,
        cases=periods_and_skews,
        also=[lambda period, g: series_factor(period, g) - 2 * series_terms(period, g)[5]],
        rtol=3e-4,
        forbid=["fitting"],
        otherwise="Take z from `stats.norm.ppf` and `T`, then compare your six terms with the "
        "formula. A sum that runs over two lines needs brackets round it.",
        mistakes=[
            Mistake(
                "skew_for_k",
                "The skew itself went into the series. Divide it by 6 first, to get k.",
                partial(series_factor, stretch=6),
            ),
            Mistake(
                "two_terms",
                "These are the first two terms only, as in the worked cell. Add the other four.",
                partial(series_factor, terms=2),
            ),
            Mistake(
                "five_terms",
                "The last term is missing. It shows at large skews.",
                partial(series_factor, terms=5),
            ),
            Mistake(
                "sign_of_cube",
                "The term in k³ has been added. In the formula it is taken away.",
                partial(series_factor, cube=-1),
            ),
            Mistake(
                "lower_tail",
                LOWER_TAIL,
                partial(series_factor, lower_tail=True),
            ),
            Mistake(
                "exact_factor",
                "This is the exact factor. Here the question asks for the series.",
                exact_factor,
            ),
        ],
    ),
    hints=[
        "Work out z and k first, each on a line of its own.",
        "z is `stats.norm.ppf` of the non-exceedance probability. Then copy the six terms, with "
        "`**` for a power and `*` for every product.",
    ],
)


def records_and_periods(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    sizes = (12, int(rng.integers(15, 25)), int(rng.integers(30, 50)))
    periods = (500, 100, int(rng.choice([10, 25, 50])))
    return [(synthetic_peaks(rng, n, 0.3), T) for n, T in zip(sizes, periods, strict=True)]


lesson.exercise(
    "lp3_flood",
    Function(
        "lp3_flood",
        lp3_flood,
        possible=FLOW,
        cases=records_and_periods,
        otherwise="Try it on Macon at 100 years, and compare each step with exercises 1 and 2.",
        forbid=["fitting"],
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, partial(lp3_flood, ddof=0)),
            Mistake(
                "not_corrected",
                NOT_CORRECTED,
                partial(lp3_flood, skew=lambda x: stats.skew(np.log10(x))),
            ),
            Mistake(
                "lower_tail",
                LOWER_TAIL,
                partial(lp3_flood, factor=lambda T, g: stats.pearson3.ppf(1 / T, g)),
            ),
            Mistake(
                "skew_of_flows",
                SKEW_OF_FLOWS,
                partial(lp3_flood, skew=lambda x: stats.skew(x, bias=False)),
            ),
            Mistake(
                "series",
                "The factor comes from the series. Use the exact one, from `stats.pearson3`.",
                partial(lp3_flood, factor=series_factor),
            ),
            Mistake(
                "always_100_years",
                "This is always the 100-year flood. Use `T`.",
                partial(lp3_flood, years=100),
            ),
            Mistake(
                "macon_skew",
                "Every record gets Macon's skew. Compute it inside the function.",
                partial(lp3_flood, skew=lambda x: SKEW),
            ),
            Mistake(
                "mixed_logs",
                "Natural logarithms have been undone with `10 **`. Take them with `np.log10`.",
                partial(lp3_flood, undo=lambda u: 10 ** (u * np.log(10))),
            ),
            Mistake("still_a_log", STILL_A_LOG, partial(lp3_flood, undo=float)),
            Mistake("undone_by_exp", UNDONE_BY_EXP, partial(lp3_flood, undo=np.exp)),
        ],
    ),
    hints=[
        "These are the steps of exercises 1 and 2, with `flows` and `T` for the fixed values.",
        "An array has no `.skew()`. Use `stats.skew` with `bias=False`, and `.std` with `ddof=1`, "
        "or turn the logarithms into a `pd.Series`.",
    ],
)

lesson.exercise(
    "outlier_thresholds",
    Function(
        "outlier_thresholds",
        thresholds,
        cases=lambda rng: [(flows,) for flows, _ in records_and_periods(rng)],
        otherwise="Try it on `fox.to_numpy()`, and compare K_N with the worked cell's. The low "
        "threshold has a minus before K_N, and the high one a plus.",
        forbid=["fitting"],
        mistakes=[
            Mistake("divisor_n", DIVISOR_N, partial(thresholds, ddof=0)),
            Mistake(
                "still_logs",
                "These are still logarithms. Turn both thresholds into flows.",
                partial(thresholds, undo=float),
            ),
            Mistake(
                "natural_log_of_n",
                "K_N was computed with the natural logarithm of n. Its formula needs `np.log10`.",
                partial(thresholds, log_n=np.log),
            ),
            Mistake(
                "fox_factor",
                "Every record gets the Fox River's K_N. Compute it inside the function, from the "
                "number of flows that it is given.",
                partial(thresholds, log_n=lambda n: np.log10(len(load_record("fox_wrightstown")))),
            ),
            Mistake(
                "high_first",
                "The high threshold comes first. Return the low one, then the high one.",
                partial(thresholds, side=-1),
            ),
        ],
    ),
    hints=[
        "You need the mean and standard deviation of the logarithms, and K_N for `len(flows)`.",
        "The two thresholds differ only in the sign before K_N. `return low, high` gives both.",
    ],
)


def synthetic_creeks(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    creeks = []
    for zeros, period in [(6, 100), (int(rng.integers(2, 6)), 2), (1, 25), (0, 50)]:
        flows = synthetic_peaks(rng, int(rng.integers(24, 40)))
        flows[rng.choice(len(flows), zeros, replace=False)] = 0
        if zeros == 1:  # flows below 1 are flows all the same
            flows /= np.median(flows)
        creeks.append((flows, period))
    return creeks


lesson.exercise(
    "flood_with_zeros",
    Function(
        "flood_with_zeros",
        flood_with_zeros,
        possible=FLOW,
        cases=synthetic_creeks,
        forbid=["fitting"],
        otherwise="Take the years above zero and their fraction from `flows`, and round nothing. "
        "Make sure that `lp3_flood` passes its own check.",
        mistakes=[
            Mistake(
                "zeros_forgotten",
                "The zeros were dropped and then forgotten. Find the fraction of years with flow "
                "from the whole record, and use it to change the return period.",
                lambda x, T: lp3_flood(x[x > 0], T),
            ),
            Mistake(
                "divided_by_fraction",
                "The return period has been lengthened. Dry years make a given flood rarer, so "
                "the curve of the flowing years is read at a shorter one.",
                lambda x, T: lp3_flood(x[x > 0], T / np.mean(x > 0)),
            ),
            Mistake(
                "creek_fraction",
                "Every record gets the synthetic creek's fraction, `share`. Work it out from "
                "`flows`.",
                lambda x, T: lp3_flood(x[x > 0], 0.8 * T),
            ),
            Mistake(
                "scaled_the_flow",
                "The flood has been multiplied by the fraction of years with flow. That fraction "
                "acts on the probability, not on the flow.",
                lambda x, T: lp3_flood(x[x > 0], T) * np.mean(x > 0),
            ),
            Mistake(
                "zeros_in_the_fit",
                "The result is NaN (not a number). Either zeros, which have no logarithm, reach "
                "`lp3_flood`, or it is given a probability in place of a return period.",
                lambda x, T: lp3_flood(x, T * np.mean(x > 0)),
            ),
        ],
    ),
    debrief=(
        "Dry years make every flood rarer than it looks among the flowing years, so forgetting "
        "them overstates the design flood."
    ),
    hints=[
        "`flows[flows > 0]` keeps the years with flow. What fraction of all the years are they?",
        "Give `lp3_flood` those years only, and the return period multiplied by that fraction.",
    ],
)


def skews_and_lengths(rng: np.random.Generator) -> list[tuple[float, int]]:
    ranges = [(0.1, 0.8), (-0.8, -0.3), (1.0, 1.4), (-1.4, -1.1), (1.7, 2.2), (-2.2, -1.7)]
    drawn = [(round(rng.uniform(*ends), 3), int(rng.integers(15, 90))) for ends in ranges]
    return [*drawn, (0.9, 30)]  # A jumps at its limit, and B does not


lesson.exercise(
    "station_mse",
    Function(
        "station_mse",
        station_mse,
        cases=skews_and_lengths,
        forbid=["fitting"],
        otherwise="Compare A, B and the last line with the formulas, constant by constant. Use "
        "`n`, and `abs(g)` in the conditions too.",
        mistakes=[
            Mistake(
                "sign_kept",
                "Negative skews go wrong. A and B depend on the skew's size, without its sign.",
                partial(station_mse, size_of=float),
            ),
            Mistake(
                "upper_lines_only",
                "Large skews go wrong. A and B each have a second formula for them.",
                partial(station_mse, limits=(np.inf, np.inf)),
            ),
            Mistake(
                "one_limit",
                "A and B change formula at the same skew here. Each has a limit of its own, so "
                "each needs its own `if`.",
                partial(station_mse, limits=(0.9, 0.9)),
            ),
            Mistake(
                "limit_left_out",
                "A skew exactly at the limit of A goes wrong. The sign ≤ is `<=` in Python.",
                partial(station_mse, limits=(np.nextafter(0.9, 0), 1.5)),
            ),
            Mistake(
                "exponent_only",
                "This is only the exponent. Raise 10 to it.",
                partial(station_mse, undo=float),
            ),
            Mistake("natural_log", NATURAL_LOGS, partial(station_mse, log=np.log)),
            Mistake(
                "square_root",
                "This is the typical error. The question asks for its square, M.",
                partial(station_mse, undo=lambda u: 10 ** (u / 2)),
            ),
        ],
    ),
    hints=[
        "Start with `size = abs(g)`, and use `size` from there on.",
        "One `if` and `else` sets A. A second, separate pair sets B. The last line is as in the "
        "worked cell.",
    ],
)

REGIONAL_SKEW, REGIONAL_MSE = -0.1, 0.302  # assumed for the exercise
MSE = station_mse(SKEW, N)
WEIGHTED = weighted(SKEW, MSE, REGIONAL_SKEW, REGIONAL_MSE)
WRONG_WEIGHTINGS = [
    (
        "weights_swapped",
        "Each skew has been multiplied by its own error, so the less certain one counts for "
        "more. Multiply each by the other's.",
        weighted(SKEW, REGIONAL_MSE, REGIONAL_SKEW, MSE),
    ),
    (
        "plain_average",
        "The two skews have been given equal weight. Weight them by their mean square errors.",
        (SKEW + REGIONAL_SKEW) / 2,
    ),
    (
        "big_sandy_mse",
        "The station's mean square error is the Big Sandy's. Work out Macon's, from its own "
        "skew and length of record.",
        weighted(SKEW, station_mse(SANDY_SKEW, len(BIG_SANDY)), REGIONAL_SKEW, REGIONAL_MSE),
    ),
    (
        "big_sandy_region",
        "The regional skew is the one assumed for the Big Sandy. The question gives Macon's.",
        weighted(SKEW, MSE, -0.5, REGIONAL_MSE),
    ),
    (
        "sign_of_region",
        "The regional skew has lost its minus sign.",
        weighted(SKEW, MSE, -REGIONAL_SKEW, REGIONAL_MSE),
    ),
    (
        "big_sandy_length",
        "The station's mean square error is for the Big Sandy's number of years. Use Macon's.",
        weighted(SKEW, station_mse(SKEW, len(BIG_SANDY)), REGIONAL_SKEW, REGIONAL_MSE),
    ),
    ("not_weighted", "This comes from the station skew alone, with no weighting.", SKEW),
]
lesson.exercise(
    "weighted_flood",
    Value(
        "macon_weighted",
        WEIGHTED,
        atol=1.5e-3,
        mistakes=[Mistake(*wrong) for wrong in WRONG_WEIGHTINGS],
        otherwise="Check Macon's M first, then the products and brackets of the weighting formula.",
    ),
    Value(
        "q_100_weighted",
        macon_flood(WEIGHTED),
        possible=FLOW,
        rtol=2e-3,
        mistakes=[
            *(Mistake(name, text, macon_flood(skew)) for name, text, skew in WRONG_WEIGHTINGS),
            Mistake("still_a_log", STILL_A_LOG, np.log10(macon_flood(WEIGHTED))),
            Mistake(
                "series",
                "The factor comes from the series. Use the exact one, from `stats.pearson3`.",
                10 ** (MEAN + series_factor(100, WEIGHTED) * SD),
            ),
        ],
        otherwise=CHECK_CHOW,
    ),
    debrief=(
        "The flood has risen by 13%. Macon's station skew lies 0.6 from the regional one, and "
        "where they differ by more than 0.5 the bulletin asks you to look into the record before "
        "you trust the weighting."
    ),
    hints=[
        "First find the mean square error of Macon's station skew, with your `station_mse`.",
        "Multiply each skew by the other's error, add, and divide by the sum of the errors. Then "
        "repeat exercise 2 with the new skew.",
    ],
)

SANDY_TABLE = plotting_positions(BIG_SANDY)
GRID = 1 + np.geomspace(0.1, 1e4, 300)  # nearer 1 year, two of the fits give negative flows


def macon_curve(distribution: str, method: str, what: str = "") -> Mark:
    return curve(fit(MACON, distribution, method).return_level, GRID, what, span=(2.01, 199))


def comparison(ties: Any) -> Panel:
    table = plotting_positions(MACON, ties=ties)
    return Panel(
        markers(
            table["return_period"], table["flow"], "the floods at their Weibull return periods"
        ),
        named(macon_curve("gumbel", "moments", "the Gumbel fit by moments"), "gumbel"),
        named(macon_curve("gev", "lmoments", "the GEV fit by L-moments"), "gev|generali"),
        named(
            macon_curve("lp3", "moments", "the Log-Pearson III fit with the station skew"),
            "pearson|lp",
        ),
        xscale="log",
        xlabel=RETURN_PERIOD,
        ylabel=FLOW_CFS,
        legend=True,
    )


lesson.exercise(
    "three_curves",
    Figure(
        "macon_axes",
        comparison("average"),
        also=[comparison("first")],
        mistakes=[
            Mistake(
                "gev_by_likelihood",
                "The GEV is fitted by maximum likelihood, which `fit` uses unless you name "
                "another method. Ask for L-moments.",
                Panel(macon_curve("gev", "mle")),
            ),
            Mistake(
                "big_sandy_curves",
                "A curve still belongs to the Big Sandy. Fit each distribution to `macon`.",
                Panel(curve(fit(BIG_SANDY, "lp3").return_level, GRID)),
            ),
            Mistake(
                "big_sandy_points",
                "The points are still the Big Sandy's. Make a new table from `macon`.",
                Panel(points(SANDY_TABLE["return_period"], SANDY_TABLE["flow"])),
            ),
            Mistake(
                "flows_not_sorted",
                "The flows are in order of year, but the return periods in order of rank. Take "
                "both from the same table.",
                Panel(points(plotting_positions(MACON)["return_period"], MACON)),
            ),
        ],
    ),
    debrief=(
        "The three 100-year floods lie within 5% of each other. That shows only that the choice "
        "of model matters little here: all three rest on the same 40 years."
    ),
    hints=[
        "Begin with `fig, macon_axes = plt.subplots()`, and draw on `macon_axes`, not "
        "on the worked cell's `ax`. `plotting_positions` gives the points.",
        "Loop over `choices`, fit each to `macon`, and plot its `return_level` over `T_grid`. "
        "Finish with the scale, two labels and the legend.",
    ],
)

lesson.exercise(
    "reading_the_bulletin",
    true_or_false(
        "zero_skew_is_lognormal",
        True,
        "Put g = 0 into the series. Which factor is left, and what is it applied to?",
    ),
    true_or_false(
        "drop_high_outliers",
        False,
        "The two ends are treated differently. Which floods say most about the design flood?",
    ),
    true_or_false(
        "small_flood_can_lower",
        True,
        "Look again at the Fox River, with and without its driest year. What happened to the skew?",
    ),
    true_or_false(
        "long_record_leans_on_region",
        False,
        "More years make the station's mean square error smaller. Which skew then gains weight?",
    ),
    hints=[
        "A worked cell or a formula above settles each one.",
        "Look at the series, the two rules for outliers, the Fox River, and the weighting formula.",
    ],
)
