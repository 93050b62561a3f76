"""Lesson 05: Chow's frequency factors, for the Gumbel and lognormal distributions."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.special import ndtr

from course_engine.fitting.estimators import GUMBEL_STD
from course_lib import fit, frequency_factor, load_record, reduced_variate

from ..declare import Figure, Function, Lesson, Mistake, SavedFile, Value, true_or_false
from ..figures import FLOW_M3S, RETURN_PERIOD, Panel, points
from ..samples import synthetic_peaks
from .reference import (
    JONDHRA_MEAN,
    JONDHRA_N,
    JONDHRA_SD,
    MEAN,
    PERIODS,
    SD,
    N,
    at_jondhra,
    between_rows,
    design_table,
    factor_from,
    gumbel_period,
    handbook_factor,
    log_moments_flood,
    lognormal_factor,
    long_record_factor,
    period_of_variate,
    standardised,
    w_of,
    z_of,
)

lesson = Lesson()
WALL = 480
BIG_SANDY = load_record("big_sandy")
SANDY_MEAN, SANDY_SD = BIG_SANDY.mean(), BIG_SANDY.std()
SANDY_CV = SANDY_SD / SANDY_MEAN

WORKED_STATISTICS = (
    "This uses the Big Sandy's mean and standard deviation. Your river's are `report_mean` and "
    "`report_sd`."
)
MEAN_LEFT_OUT = (
    "This is only K times s, the distance above the mean. Chow's equation has one more term."
)
VARIATE_FOR_FACTOR = (
    "The reduced variate has been used as the factor. It still has to be shifted by its mean and "
    "divided by its standard deviation."
)
GAVE_FACTOR = "This is the factor. Put it into Chow's equation to get the flow."
WORKED_Z = "This z is the worked example's, for 40 years. Compute z inside the function, from `T`."
QUANTILE_OF_EXCEEDANCE = (
    "`ppf` was given the exceedance probability, which leads to a rare small flood. It takes "
    "the probability of staying below."
)

lesson.exercise(
    "k_wall",
    Value(
        "k_wall",
        (WALL - MEAN) / SD,
        otherwise="Check the wall's flow against the question, and keep three decimals.",
        mistakes=[
            Mistake(
                "mean_not_subtracted",
                "This counts standard deviations from zero. Count them from the mean.",
                WALL / SD,
            ),
            Mistake(
                "brackets",
                "Only the mean was divided by the standard deviation. Python divides before it "
                "subtracts, so the difference needs brackets.",
                WALL - MEAN / SD,
            ),
            Mistake(
                "divided_by_mean",
                "The difference was divided by the mean. Divide it by the standard deviation.",
                (WALL - MEAN) / MEAN,
            ),
            Mistake("worked_statistics", WORKED_STATISTICS, (WALL - SANDY_MEAN) / SANDY_SD),
        ],
    ),
    hints=[
        "How far above the mean is the wall's flow, in m³/s?",
        "Subtract `report_mean` from the flow, and divide the whole difference by `report_sd`.",
    ],
)


FACTOR_MISTAKES = [
    Mistake("variate_for_factor", VARIATE_FOR_FACTOR, reduced_variate),
    Mistake(
        "brackets",
        "Only 0.5772 was divided by 1.2825. Put brackets round the whole numerator.",
        lambda period: reduced_variate(period) - np.euler_gamma / GUMBEL_STD,
    ),
    Mistake(
        "constant_added",
        "Euler's constant has the wrong sign. It is taken away from the reduced variate; in the "
        "one-piece formula, the minus in front applies to both terms.",
        lambda period: (reduced_variate(period) + np.euler_gamma) / GUMBEL_STD,
    ),
    Mistake(
        "log10",
        "The factor uses base-10 logarithms. It needs natural ones, `np.log`.",
        lambda period: standardised(-np.log10(-np.log10(1 - 1 / period))),
    ),
    Mistake(
        "variate_from_exceedance",
        "The reduced variate was computed from 1/T, the exceedance probability. It takes the "
        "non-exceedance probability, 1 − 1/T.",
        lambda period: standardised(-np.log(-np.log(1 / period))),
    ),
]

K_100 = frequency_factor(100)
lesson.exercise(
    "hundred_years",
    Value(
        "k_100",
        K_100,
        mistakes=[
            *(Mistake(m.id, m.message, m.value(100)) for m in FACTOR_MISTAKES),
            Mistake(
                "worked_factor",
                "This is the worked example's factor, for 40 years.",
                frequency_factor(40),
            ),
        ],
    ),
    Value(
        "q_100",
        MEAN + K_100 * SD,
        otherwise="Get `k_100` right first. It multiplies the standard deviation, not the mean.",
        mistakes=[
            Mistake("mean_left_out", MEAN_LEFT_OUT, K_100 * SD),
            Mistake("variate_for_factor", VARIATE_FOR_FACTOR, MEAN + reduced_variate(100) * SD),
            Mistake("worked_statistics", WORKED_STATISTICS, SANDY_MEAN + K_100 * SANDY_SD),
            Mistake(
                "worked_factor",
                "This is the 40-year flood: `k_40` belongs to the worked example. Use `k_100`.",
                MEAN + frequency_factor(40) * SD,
            ),
        ],
    ),
    hints=[
        "Go from the return period to its reduced variate, from that to K, and from K to the flow.",
        "Follow the cell that makes `k_40`, with your return period, `report_mean` and "
        "`report_sd`.",
    ],
)


lesson.exercise(
    "from_handbook",
    Value(
        "q_100_handbook",
        MEAN + handbook_factor(N, 100) * SD,
        also=[MEAN + handbook_factor(N, 100) * SD * np.sqrt((N - 1) / N)],  # lesson 04's divisors
        rtol=5e-4,
        mistakes=[
            Mistake(
                "long_record_factor",
                "This uses the formula's factor again. Take the factor from `handbook`.",
                MEAN + K_100 * SD,
            ),
            Mistake(
                "row_is_period",
                "This factor is from the last row. The rows are years of record, and the "
                "columns return periods. For how long was your river gauged?",
                MEAN + handbook_factor(100, 100) * SD,
            ),
            Mistake(
                "worked_record_length",
                "This factor is for the Big Sandy's 44 years. For how long was your river gauged?",
                MEAN + between_rows(len(BIG_SANDY), 100) * SD,
            ),
            Mistake(
                "worked_column",
                "This factor is from the 50-year column, as in the worked example.",
                MEAN + handbook_factor(N, 50) * SD,
            ),
            Mistake("gave_factor", GAVE_FACTOR, round(handbook_factor(N, 100), 3)),
            Mistake(
                "worked_factor",
                "`k_between` is the worked example's factor. Look up the one for your record's "
                "length and your return period.",
                MEAN + between_rows(len(BIG_SANDY), 50) * SD,
            ),
            Mistake(
                "worked_statistics",
                WORKED_STATISTICS,
                SANDY_MEAN + handbook_factor(N, 100) * SANDY_SD,
            ),
        ],
    ),
    hints=[
        "Your record's length has a row of its own, so there is nothing to interpolate.",
        "`handbook.loc[n, T]` is the factor. Multiply it by `report_sd` and add `report_mean`.",
    ],
)


def some_periods(rng: np.random.Generator) -> list[Any]:
    """A whole number, a short period whose factor is negative, and an array."""
    several = np.sort(rng.choice(np.arange(3, 1000), 4, replace=False))
    return [int(rng.integers(20, 200)), round(rng.uniform(1.2, 1.8), 2), several]


lesson.exercise(
    "gumbel_factor",
    Function(
        "gumbel_factor",
        frequency_factor,
        cases=lambda rng: [(period,) for period in some_periods(rng)],
        forbid=["frequency_factor", "fitting"],
        atol=1e-3,
        mistakes=[
            *FACTOR_MISTAKES,
            Mistake(
                "gave_flow",
                "This is your river's flood. Return only the factor, which serves any river.",
                lambda period: MEAN + frequency_factor(period) * SD,
            ),
            Mistake(
                "no_arrays",
                "The function works for one return period, but not for an array. `math.log` and "
                "`float` take one number only; `np.log` takes either.",
                lambda period: float(frequency_factor(period)),
            ),
        ],
    ),
    hints=[
        "The body is the formula of exercise 2, with the argument `T` for the fixed period.",
        "`reduced_variate` and `np.log` take arrays; `math.log` does not. End with `return`.",
    ],
)


FACTORS = frequency_factor(PERIODS)
TABLE = design_table(FACTORS)
lesson.exercise(
    "design_table",
    Value(
        "design_table",
        TABLE,
        labelled=True,
        atol=1e-3,  # room for factors rounded to three decimals
        otherwise="Build both columns from `periods`, not from `some_periods` or `worked`.",
        mistakes=[
            *(Mistake(m.id, m.message, design_table(m.value(PERIODS))) for m in FACTOR_MISTAKES),
            Mistake(
                "worked_statistics", WORKED_STATISTICS, design_table(FACTORS, SANDY_MEAN, SANDY_SD)
            ),
            Mistake("mean_left_out", MEAN_LEFT_OUT, design_table(FACTORS, mean=0)),
        ],
    ),
    hints=[
        "`gumbel_factor(periods)` gives the whole first column in one call.",
        "Make a DataFrame from that column with `index=periods`. Then add `flow` by Chow's "
        "equation, as the cell that builds `worked` does, with your river's statistics.",
    ],
)


def in_every_panel(x: Any, y: Any) -> list[Panel]:
    return [Panel(points(x, y))] * 3


FLOODS = points(PERIODS, TABLE["flow"], "the 17 design floods against their return periods")
lesson.exercise(
    "three_views",
    Figure(
        "three_views",
        [
            Panel(FLOODS, xscale=xscale, yscale=yscale, xlabel=RETURN_PERIOD, ylabel=FLOW_M3S)
            for xscale, yscale in [("linear", "linear"), ("log", "linear"), ("log", "log")]
        ],
        mistakes=[
            Mistake(
                "plotted_factors",
                "The panels show the factors. Plot the `flow` column.",
                in_every_panel(PERIODS, FACTORS),
            ),
            Mistake(
                "plotted_against_row_number",
                "The flows are plotted against their row numbers. Give `plot` the return periods "
                "first, then the flows.",
                in_every_panel(np.arange(len(PERIODS)), TABLE["flow"]),
            ),
            Mistake(
                "wrong_axis_logarithmic",
                "In the middle panel the flow is logarithmic. On these semi-log axes only the "
                "return period is: use `set_xscale`.",
                [Panel(FLOODS), Panel(FLOODS, yscale="log"), Panel(FLOODS)],
            ),
            *(
                Mistake(
                    f"plotted_{logarithm.__name__}",
                    "The middle panel shows the logarithms of the return periods, so its axis no "
                    "longer reads in years. Plot the periods, and change the axis' scale.",
                    [Panel(FLOODS), Panel(points(logarithm(PERIODS), TABLE["flow"])), Panel()],
                )
                for logarithm in (np.log, np.log10)
            ),
        ],
    ),
    SavedFile("figure_file", "png", also=["pdf", "svg"], shows="three_views"),
    hints=[
        "Loop over `panels`, and give each the same `plot` call and the same two labels.",
        "Then change the scales: `panels[1]` needs `set_xscale`, and `panels[2]` needs "
        "`set_yscale` as well.",
        "Put the file's name in `figure_file`, and end with `three_views.savefig(figure_file)`.",
    ],
)


def flows_and_statistics(rng: np.random.Generator) -> list[tuple[float, float, float]]:
    cases = []
    for factor in (rng.uniform(2, 4), rng.uniform(0.5, 1.5), rng.uniform(-0.7, -0.2)):
        mean = rng.uniform(100, 4000)
        sd = mean * rng.uniform(0.3, 0.6)
        cases.append((round(mean + factor * sd, 1), round(mean, 1), round(sd, 1)))
    return cases


lesson.exercise(
    "gumbel_period",
    Function(
        "gumbel_period",
        gumbel_period,
        cases=flows_and_statistics,
        forbid=["fitting"],
        rtol=5e-3,  # a return period magnifies any rounding of the constants
        otherwise="Use `mean` and `sd`, not the report's statistics, and do not round the result.",
        mistakes=[
            Mistake(
                "factor_for_variate",
                "K went straight into the distribution function. Turn it into a reduced variate "
                "first.",
                lambda flow, mean, sd: period_of_variate((flow - mean) / sd),
            ),
            Mistake(
                "divided_by_constant",
                "K was divided by 1.2825. On the way back from K to y, it is multiplied.",
                lambda flow, mean, sd: period_of_variate(
                    np.euler_gamma + (flow - mean) / sd / GUMBEL_STD
                ),
            ),
            Mistake(
                "constants_swapped",
                "The two constants have changed places in the formula for y.",
                lambda flow, mean, sd: period_of_variate(
                    GUMBEL_STD + np.euler_gamma * (flow - mean) / sd
                ),
            ),
            Mistake(
                "gave_exceedance",
                "This is the exceedance probability, 1 − F. The return period is one over the "
                "whole of it, so mind the brackets.",
                lambda *case: 1 / gumbel_period(*case),
            ),
            Mistake(
                "gave_non_exceedance",
                "This is F, the probability of staying below the flow. Go on from F to T.",
                lambda *case: 1 - 1 / gumbel_period(*case),
            ),
            Mistake(
                "period_from_non_exceedance",
                "Larger flows get shorter return periods here. T is one over the probability of "
                "being exceeded, not of staying below.",
                lambda *case: 1 / (1 - 1 / gumbel_period(*case)),
            ),
        ],
    ),
    hints=[
        "Write one line for each of the four formulas: K, then y, then F, then T.",
        "Use the arguments `flow`, `mean` and `sd`, not the notebook's variables. F is "
        "`stats.gumbel_r.cdf(y)`, or two calls of `np.exp`, each with a minus sign inside.",
    ],
)


LOGNORMAL_MISTAKES = [
    Mistake(
        "root_left_out",
        "w lacks its square root. The logarithm gives the variance of ln x, and w is the "
        "standard deviation.",
        lambda period, cv: factor_from(z_of(period), w_of(cv) ** 2, cv),
    ),
    Mistake(
        "shift_left_out",
        "The exponent lacks its second term, the one in w squared.",
        lambda period, cv: factor_from(z_of(period), w_of(cv), cv, shift=0),
    ),
    Mistake(
        "quantile_of_exceedance",
        QUANTILE_OF_EXCEEDANCE,
        lambda period, cv: factor_from(-z_of(period), w_of(cv), cv),
    ),
    Mistake(
        "normal_factor",
        "The factor here is z, the normal distribution's. The lognormal factor goes on from z, "
        "with the coefficient of variation.",
        lambda period, cv: z_of(period),
    ),
]

lesson.exercise(
    "lognormal_factor",
    Function(
        "lognormal_factor",
        lognormal_factor,
        cases=lambda rng: [(T, round(rng.uniform(0.25, 0.9), 3)) for T in some_periods(rng)],
        forbid=["frequency_factor", "fitting"],
        atol=1e-3,
        otherwise="Check the square in w, and the brackets in K: the 1 is taken away after "
        "`np.exp` and before dividing by `cv`. Use none of the Big Sandy's variables.",
        mistakes=[
            *LOGNORMAL_MISTAKES,
            Mistake(
                "cdf_for_ppf",
                "z comes from `norm.cdf`, which turns a value into a probability. You need the "
                "opposite, `norm.ppf`.",
                lambda period, cv: factor_from(ndtr(1 - 1 / period), w_of(cv), cv),
            ),
            Mistake("worked_z", WORKED_Z, lambda period, cv: factor_from(z_of(40), w_of(cv), cv)),
            Mistake(
                "log10",
                "w uses a base-10 logarithm. It needs the natural one, `np.log`.",
                lambda period, cv: factor_from(z_of(period), w_of(cv) / np.sqrt(np.log(10)), cv),
            ),
            Mistake(
                "worked_w",
                "The function uses `sandy_w`, which belongs to the Big Sandy. Compute w inside "
                "it, from `cv`.",
                lambda period, cv: factor_from(z_of(period), w_of(SANDY_CV), cv),
            ),
        ],
    ),
    hints=[
        "Take three steps: z from `T`, w from `cv`, and K from all three of z, w and `cv`.",
        "The worked cells make `z_40`, `sandy_w` and `k_lognormal`. Gather their formulas in the "
        "function, with its arguments in place of the Big Sandy's numbers.",
    ],
)


CHECK_JONDHRA = "Check the return period, and that every statistic is Jondhra's."


def divisor_changed(factor: Callable[[float, float], float]) -> Mistake:
    return Mistake(
        "divisor_changed",
        "The standard deviation was converted to the divisor n − 1. That is a fair choice, but "
        "this question uses it as it stands.",
        at_jondhra(factor, JONDHRA_SD * np.sqrt(JONDHRA_N / (JONDHRA_N - 1))),
    )


lesson.exercise(
    "jondhra",
    Value(
        "jondhra_lognormal",
        at_jondhra(lognormal_factor),
        rtol=7e-4,  # the normal distribution's 10-year flood is only 0.1% away
        otherwise=CHECK_JONDHRA,
        mistakes=[
            *(Mistake(m.id, m.message, at_jondhra(m.value)) for m in LOGNORMAL_MISTAKES),
            Mistake(
                "worked_cv",
                "The factor is for the Big Sandy's coefficient of variation. Work out Jondhra's.",
                at_jondhra(lambda period, cv: lognormal_factor(period, SANDY_CV)),
            ),
            Mistake(
                "cv_upside_down",
                "The coefficient of variation is upside down. The standard deviation goes on top.",
                at_jondhra(lambda period, cv: lognormal_factor(period, 1 / cv)),
            ),
            Mistake(
                "cv_in_per_cent",
                "The coefficient of variation is in per cent. The factor takes it as a fraction.",
                at_jondhra(lambda period, cv: lognormal_factor(period, 100 * cv)),
            ),
            Mistake(
                "gave_gumbel",
                "This is the flood by Gumbel's factor.",
                at_jondhra(long_record_factor),
            ),
            Mistake("gave_factor", GAVE_FACTOR, lognormal_factor(10, JONDHRA_SD / JONDHRA_MEAN)),
            divisor_changed(lognormal_factor),
        ],
    ),
    Value(
        "jondhra_gumbel",
        at_jondhra(long_record_factor),
        rtol=5e-4,
        otherwise=CHECK_JONDHRA,
        mistakes=[
            Mistake(
                "variate_for_factor",
                VARIATE_FOR_FACTOR,
                at_jondhra(lambda period, cv: reduced_variate(period)),
            ),
            Mistake(
                "handbook_factor",
                "This uses the handbook's small-sample factor. The question asks for the "
                "long-record one, from the formula.",
                at_jondhra(lambda period, cv: handbook_factor(JONDHRA_N, period)),
            ),
            Mistake("mean_left_out", MEAN_LEFT_OUT, at_jondhra(long_record_factor) - JONDHRA_MEAN),
            Mistake(
                "gave_lognormal",
                "This is the flood by the lognormal factor.",
                at_jondhra(lognormal_factor),
            ),
            Mistake("gave_factor", GAVE_FACTOR, frequency_factor(10)),
            divisor_changed(long_record_factor),
        ],
    ),
    hints=[
        "Both floods come from Chow's equation, with the same mean and standard deviation. Only "
        "the factor changes.",
        "Call your `gumbel_factor` and `lognormal_factor`. The second needs Jondhra's own "
        "coefficient of variation, `jondhra_sd / jondhra_mean`.",
    ],
)


def records_and_periods(rng: np.random.Generator) -> list[tuple[np.ndarray, int]]:
    sizes = (8, int(rng.integers(12, 20)), int(rng.integers(25, 45)))
    return [(synthetic_peaks(rng, n), int(rng.choice([25, 50, 100, 200]))) for n in sizes]


lesson.exercise(
    "log_moments_flood",
    Function(
        "log_moments_flood",
        log_moments_flood,
        cases=records_and_periods,
        otherwise="Take the logarithms of `flows` first, then their mean and standard deviation. "
        "The factor is the normal distribution's, z.",
        forbid=["frequency_factor", "fitting"],
        mistakes=[
            Mistake(
                "divisor_n",
                "The standard deviation has the divisor n, which is NumPy's default. Set `ddof`.",
                partial(log_moments_flood, ddof=0),
            ),
            Mistake(
                "still_a_logarithm",
                "This is the logarithm of the flood. Turn it back into a flow.",
                lambda flows, period: np.log(log_moments_flood(flows, period)),
            ),
            Mistake(
                "bases_mixed",
                "Base-10 logarithms were undone with `np.exp`, which undoes only `np.log`.",
                lambda flows, period: np.exp(np.log10(log_moments_flood(flows, period))),
            ),
            Mistake(
                "logarithm_of_mean",
                "This starts from the logarithm of the mean flow. Take the logarithms first, "
                "and then their mean.",
                lambda flows, period: (
                    flows.mean() * np.exp(z_of(period) * np.log(flows).std(ddof=1))
                ),
            ),
            Mistake(
                "quantile_of_exceedance",
                QUANTILE_OF_EXCEEDANCE,
                partial(log_moments_flood, factor=lambda period: -z_of(period)),
            ),
            Mistake(
                "worked_z", WORKED_Z, partial(log_moments_flood, factor=lambda period: z_of(40))
            ),
            Mistake(
                "worked_logarithms",
                "`logs` holds the Big Sandy's logarithms. Take those of `flows`, inside the "
                "function.",
                lambda flows, period: log_moments_flood(BIG_SANDY.to_numpy(), period),
            ),
            Mistake(
                "moments_of_flows",
                "This is the lognormal flood from the moments of the flows. Here the mean and "
                "standard deviation are those of the logarithms, and the factor is z.",
                lambda flows, period: fit(flows, "lognormal", "moments").return_level(period),
            ),
        ],
    ),
    hints=[
        "Start with `np.log(flows)`, and do not use the flows themselves again.",
        "Add z standard deviations of the logarithms to their mean, with z from "
        "`stats.norm.ppf`. Return `np.exp` of the sum.",
    ],
)

lesson.exercise(
    "reading_factors",
    true_or_false(
        "same_factor",
        True,
        "Look at what `gumbel_factor` takes as its arguments, and at what `lognormal_factor` "
        "takes.",
    ),
    true_or_false(
        "two_years_is_mean",
        False,
        "A flood equals the mean when its factor is zero. Look at the first row of your design "
        "table.",
    ),
    true_or_false(
        "equal_steps",
        True,
        "Work out both differences from your design table. How far apart are the two pairs on "
        "the semi-log plot?",
    ),
    true_or_false(
        "lognormal_is_safer",
        False,
        "Find both lognormal curves in the figure of the factors. Where is Gumbel's?",
    ),
    hints=[
        "Your design table settles two of these, and the figure of the factors another.",
        "With the mean and standard deviation fixed, comparing floods is comparing factors. Try "
        "your two factor functions on cases of your own.",
    ],
)
