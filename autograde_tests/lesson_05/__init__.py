"""Lesson 05: Chow's frequency factors, for the Gumbel and lognormal distributions."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.special import ndtr

from course_engine.fitting.estimators import GUMBEL_STD
from course_lib import fit, frequency_factor, load_record
from course_lib.quantities import FLOW, PERIOD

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
    chow,
    design_table,
    gumbel_factor,
    gumbel_period,
    handbook_factor,
    k_of,
    log_moments_flood,
    lognormal_factor,
    long_record_factor,
    town_table,
    z_of,
)

lesson = Lesson()
WALL = 480
BIG_SANDY = load_record("big_sandy")
SANDY = BIG_SANDY.mean(), BIG_SANDY.std()
SANDY_CV = SANDY[1] / SANDY[0]
JONDHRA_CV = JONDHRA_SD / JONDHRA_MEAN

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
        otherwise=[
            "The flow is the wall's, and both statistics are the report's.",
            "The mean is taken from the flow, in brackets, before dividing.",
            "Three decimals are kept.",
        ],
        mistakes=[
            Mistake(
                "mean_not_subtracted",
                "This counts standard deviations from zero. Count them from the mean.",
                partial(k_of, WALL, form=lambda x, mean, sd: x / sd),
            ),
            Mistake(
                "brackets",
                "Only the mean was divided by the standard deviation. Python divides before it "
                "subtracts, so the difference needs brackets.",
                partial(k_of, WALL, form=lambda x, mean, sd: x - mean / sd),
            ),
            Mistake(
                "divided_by_mean",
                "The difference was divided by the mean. Divide it by the standard deviation.",
                partial(k_of, WALL, form=lambda x, mean, sd: (x - mean) / mean),
            ),
            Mistake("worked_statistics", WORKED_STATISTICS, partial(k_of, WALL, statistics=SANDY)),
        ],
    ),
    debrief="The wall stands higher, in its own river's terms, than the Big Sandy's largest flood "
    "at 3.1. To turn that into a return period you need a distribution.",
    hints=[
        "How far above the mean is the wall's flow, in m³/s?",
        "Subtract `report_mean` from the flow, and divide the whole difference by `report_sd`.",
    ],
)


FACTOR_MISTAKES = [
    Mistake("variate_for_factor", VARIATE_FOR_FACTOR, partial(gumbel_factor, form=lambda y: y)),
    Mistake(
        "brackets",
        "Only 0.5772 was divided by 1.2825. Put brackets round the whole numerator.",
        partial(gumbel_factor, form=lambda y: y - np.euler_gamma / GUMBEL_STD),
    ),
    Mistake(
        "constant_added",
        "Euler's constant has the wrong sign. It is taken away from the reduced variate; in the "
        "one-piece formula, the minus in front applies to both terms.",
        partial(gumbel_factor, form=lambda y: (y + np.euler_gamma) / GUMBEL_STD),
    ),
    Mistake(
        "log10",
        "The factor uses base-10 logarithms. It needs natural ones, `np.log`.",
        partial(gumbel_factor, log=np.log10),
    ),
    Mistake(
        "variate_from_exceedance",
        "The reduced variate was computed from 1/T, the exceedance probability. It takes the "
        "non-exceedance probability, 1 − 1/T.",
        partial(gumbel_factor, exceedance=True),
    ),
]


def carried_into(
    reference: Any, *arguments: Any, slips: list[Mistake] = FACTOR_MISTAKES
) -> list[Mistake]:
    """A factor's slips, as they show in a result that is worked out from it."""
    return [
        Mistake(m.id, m.message, partial(reference, *arguments, **m.value.keywords)) for m in slips
    ]


K_100 = frequency_factor(100)
lesson.exercise(
    "hundred_years",
    Value(
        "k_100",
        K_100,
        otherwise=[
            "The whole numerator is in brackets.",
            "`reduced_variate` is given the return period, not a probability.",
            "Three decimals are kept.",
        ],
        mistakes=[
            *(m.at(100) for m in FACTOR_MISTAKES),
            Mistake(
                "worked_factor",
                "This is the worked example's factor, for 40 years.",
                partial(gumbel_factor, 100, years=40),
            ),
        ],
    ),
    Value(
        "q_100",
        MEAN + K_100 * SD,
        otherwise=[
            "`k_100` is right.",
            "The factor multiplies the standard deviation, and the mean is added.",
        ],
        possible=FLOW,
        mistakes=[
            Mistake(
                "mean_left_out", MEAN_LEFT_OUT, partial(chow, gumbel_factor, 100, with_mean=False)
            ),
            *carried_into(chow, gumbel_factor, 100),
            Mistake(
                "worked_statistics",
                WORKED_STATISTICS,
                partial(chow, gumbel_factor, 100, statistics=SANDY),
            ),
            Mistake(
                "worked_factor",
                "This is the 40-year flood: `k_40` belongs to the worked example. Use `k_100`.",
                partial(chow, gumbel_factor, 100, years=40),
            ),
        ],
    ),
    debrief="That factor serves every river for which you assume Gumbel's distribution. The flood "
    "lies below the wall's 480 m³/s, so on this assumption the wall holds it.",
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
        possible=FLOW,
        otherwise=[
            "The row is the length of your river's record, and the column the return period.",
            "The factor multiplies `report_sd`, and `report_mean` is added.",
        ],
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
                partial(chow, between_rows, n=100),
            ),
            Mistake(
                "worked_record_length",
                "This factor is for the Big Sandy's 44 years. For how long was your river gauged?",
                partial(chow, between_rows, n=len(BIG_SANDY)),
            ),
            Mistake(
                "worked_column",
                "This factor is from the 50-year column, as in the worked example.",
                partial(chow, between_rows, period=50),
            ),
            Mistake("gave_factor", GAVE_FACTOR, round(handbook_factor(N, 100), 3)),
            Mistake(
                "worked_factor",
                "`k_between` is the worked example's factor. Look up the one for your record's "
                "length and your return period.",
                partial(chow, between_rows, n=len(BIG_SANDY), period=50),
            ),
            Mistake(
                "worked_statistics",
                WORKED_STATISTICS,
                partial(chow, between_rows, statistics=SANDY),
            ),
            Mistake("mean_left_out", MEAN_LEFT_OUT, partial(chow, between_rows, with_mean=False)),
        ],
    ),
    debrief="That is about 5% above `q_100`, from the same two statistics. The gap is a choice of "
    "method, and even 75 years of record do not close it.",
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
        otherwise=[
            "The whole numerator is in brackets.",
            "The reduced variate is that of `T`.",
            "The two constants are in their own places.",
        ],
        mistakes=[
            *FACTOR_MISTAKES,
            Mistake(
                "gave_flow",
                "This is your river's flood. Return only the factor, which serves any river.",
                lambda period: MEAN + frequency_factor(period) * SD,
            ),
            Mistake(
                "no_arrays",
                "The function works for one return period, but not for an array. Look for "
                "something that takes one number only, such as `math.log` or `float`; `np.log` "
                "takes either.",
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
        otherwise=[
            "Both columns are built from `periods`, not from `some_periods` or `worked`.",
            "The index holds the return periods.",
            "`gumbel_factor` passes its own check.",
        ],
        mistakes=[
            *carried_into(town_table),
            Mistake("worked_statistics", WORKED_STATISTICS, partial(town_table, statistics=SANDY)),
            Mistake("mean_left_out", MEAN_LEFT_OUT, partial(town_table, with_mean=False)),
        ],
    ),
    debrief="The 2000-year flood is only four times the 2-year flood. The rows beyond the 75 "
    "years of record rest on the assumed distribution far more than on the river.",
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
        otherwise=[
            "Every panel shows your table's flows against its return periods.",
            "The scales are linear, semi-log and log-log, from left to right.",
            "`design_table` passes its own check.",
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
        otherwise=[
            "The function uses `mean` and `sd`, not the report's statistics.",
            "`flow - mean` and `1 - F` each have brackets round them.",
            "Nothing is rounded.",
        ],
        possible=PERIOD,
        mistakes=[
            Mistake(
                "factor_for_variate",
                "K went straight into the distribution function. Turn it into a reduced variate "
                "first.",
                partial(gumbel_period, line=(0, 1)),
            ),
            Mistake(
                "divided_by_constant",
                "K was divided by 1.2825. On the way back from K to y, it is multiplied.",
                partial(gumbel_period, line=(np.euler_gamma, 1 / GUMBEL_STD)),
            ),
            Mistake(
                "constants_swapped",
                "The two constants have changed places in the formula for y.",
                partial(gumbel_period, line=(GUMBEL_STD, np.euler_gamma)),
            ),
            Mistake(
                "gave_exceedance",
                "This is the exceedance probability, 1 − F. The return period is one over the "
                "whole of it, so mind the brackets.",
                partial(gumbel_period, gives=lambda P: P),
            ),
            Mistake(
                "gave_non_exceedance",
                "This is F, the probability of staying below the flow. Go on from F to T.",
                partial(gumbel_period, gives=lambda P: 1 - P),
            ),
            Mistake(
                "period_from_non_exceedance",
                "Larger flows get shorter return periods here. T is one over the probability of "
                "being exceeded, not of staying below.",
                partial(gumbel_period, gives=lambda P: 1 / (1 - P)),
            ),
            Mistake(
                "inner_minus_missing",
                "The reduced variate has the wrong sign. F has a minus sign inside each of its "
                "two exponentials.",
                partial(gumbel_period, sign=-1),
            ),
        ],
    ),
    debrief="The return period is very sensitive to the flow: far out, one more standard "
    "deviation multiplies it by about 3.6. Quote it to two figures at most.",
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
        partial(lognormal_factor, power=1),
    ),
    Mistake(
        "shift_left_out",
        "The exponent lacks its second term, the one in w squared.",
        partial(lognormal_factor, shift=0),
    ),
    Mistake(
        "quantile_of_exceedance",
        QUANTILE_OF_EXCEEDANCE,
        partial(lognormal_factor, z=lambda period: -z_of(period)),
    ),
    Mistake(
        "brackets",
        "Only the 1 was divided by the coefficient of variation. Put brackets round the whole "
        "numerator.",
        partial(lognormal_factor, brackets=False),
    ),
]
NORMAL_FACTOR = Mistake(
    "normal_factor",
    "The factor here is z, the normal distribution's. The lognormal factor goes on from z, with "
    "the coefficient of variation.",
    lambda period, cv: z_of(period),
)

lesson.exercise(
    "lognormal_factor",
    Function(
        "lognormal_factor",
        lognormal_factor,
        cases=lambda rng: [(T, round(rng.uniform(0.25, 0.9), 3)) for T in some_periods(rng)],
        forbid=["frequency_factor", "fitting"],
        atol=1e-3,
        otherwise=[
            "The 1 is taken away after `np.exp`, and before dividing by `cv`.",
            "`cv` is squared in w, and w is squared and halved in the exponent.",
            "None of the Big Sandy's variables is used.",
        ],
        mistakes=[
            *LOGNORMAL_MISTAKES,
            NORMAL_FACTOR,
            Mistake(
                "cdf_for_ppf",
                "z comes from `norm.cdf`, which turns a value into a probability. You need the "
                "opposite, `norm.ppf`.",
                partial(lognormal_factor, z=lambda period: ndtr(1 - 1 / period)),
            ),
            Mistake("worked_z", WORKED_Z, partial(lognormal_factor, z=lambda period: z_of(40))),
            Mistake(
                "log10",
                "w uses a base-10 logarithm. It needs the natural one, `np.log`.",
                partial(lognormal_factor, log=np.log10),
            ),
            Mistake(
                "worked_w",
                "The function uses `sandy_w`, which belongs to the Big Sandy. Compute w inside "
                "it, from `cv`.",
                partial(lognormal_factor, cv_in_w=SANDY_CV),
            ),
        ],
    ),
    hints=[
        "Take three steps: z from `T`, w from `cv`, and K from all three of z, w and `cv`.",
        "The worked cells make `z_40`, `sandy_w` and `k_lognormal`. Gather their formulas in the "
        "function, with its arguments in place of the Big Sandy's numbers.",
    ],
)


CHECK_JONDHRA = [
    "The return period is the one in the question.",
    "Every statistic is Jondhra's.",
    "Your function for the factor passes its own check.",
]


def divisor_changed(factor: Callable[[float, float], float]) -> Mistake:
    return Mistake(
        "divisor_changed",
        "The standard deviation was converted to the divisor n − 1. That is a fair choice, but "
        "this question uses it as it stands.",
        partial(at_jondhra, factor, sd=JONDHRA_SD * np.sqrt(JONDHRA_N / (JONDHRA_N - 1))),
    )


lesson.exercise(
    "jondhra",
    Value(
        "jondhra_lognormal",
        at_jondhra(lognormal_factor),
        rtol=7e-4,  # the normal distribution's 10-year flood is only 0.1% away
        otherwise=CHECK_JONDHRA,
        possible=FLOW,
        mistakes=[
            *carried_into(at_jondhra, lognormal_factor, slips=LOGNORMAL_MISTAKES),
            Mistake("normal_factor", NORMAL_FACTOR.message, at_jondhra(NORMAL_FACTOR.value)),
            Mistake(
                "worked_cv",
                "The factor is for the Big Sandy's coefficient of variation. Work out Jondhra's.",
                partial(at_jondhra, lognormal_factor, cv=SANDY_CV),
            ),
            Mistake(
                "cv_upside_down",
                "The coefficient of variation is upside down. The standard deviation goes on top.",
                partial(at_jondhra, lognormal_factor, cv=1 / JONDHRA_CV),
            ),
            Mistake(
                "cv_in_per_cent",
                "The coefficient of variation is in per cent. The factor takes it as a fraction.",
                partial(at_jondhra, lognormal_factor, cv=100 * JONDHRA_CV),
            ),
            Mistake(
                "gave_gumbel",
                "This is the flood by Gumbel's factor.",
                at_jondhra(long_record_factor),
            ),
            Mistake("gave_factor", GAVE_FACTOR, lognormal_factor(10, JONDHRA_CV)),
            divisor_changed(lognormal_factor),
            Mistake(
                "mean_left_out",
                MEAN_LEFT_OUT,
                partial(at_jondhra, lognormal_factor, with_mean=False),
            ),
        ],
    ),
    Value(
        "jondhra_gumbel",
        at_jondhra(long_record_factor),
        rtol=5e-4,
        otherwise=CHECK_JONDHRA,
        possible=FLOW,
        mistakes=[
            Mistake(
                "variate_for_factor",
                VARIATE_FOR_FACTOR,
                partial(at_jondhra, long_record_factor, form=lambda y: y),
            ),
            Mistake(
                "handbook_factor",
                "This uses the handbook's small-sample factor. The question asks for the "
                "long-record one, from the formula.",
                at_jondhra(lambda period, cv: handbook_factor(JONDHRA_N, period)),
            ),
            Mistake(
                "mean_left_out",
                MEAN_LEFT_OUT,
                partial(at_jondhra, long_record_factor, with_mean=False),
            ),
            Mistake(
                "gave_lognormal",
                "This is the flood by the lognormal factor.",
                at_jondhra(lognormal_factor),
            ),
            Mistake("gave_factor", GAVE_FACTOR, frequency_factor(10)),
            divisor_changed(long_record_factor),
        ],
    ),
    debrief="The two floods differ by less than 1%, far less than the error of measuring such a "
    "flow. The next section asks whether that holds at other return periods.",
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
        otherwise=[
            "The mean and the standard deviation are both those of the logarithms of `flows`.",
            "The factor is the normal distribution's, z.",
            "`np.exp` is applied to the whole sum.",
        ],
        forbid=["frequency_factor", "fitting"],
        possible=FLOW,
        mistakes=[
            Mistake(
                "divisor_n",
                "The standard deviation has the divisor n, which is NumPy's default. Set `ddof`.",
                partial(log_moments_flood, ddof=0),
            ),
            Mistake(
                "still_a_logarithm",
                "This is the logarithm of the flood. Turn it back into a flow.",
                partial(log_moments_flood, undo=lambda u: u),
            ),
            Mistake(
                "bases_mixed",
                "Base-10 logarithms were undone with `np.exp`, which undoes only `np.log`.",
                partial(log_moments_flood, undo=lambda u: np.exp(u / np.log(10))),
            ),
            Mistake(
                "logarithm_of_mean",
                "This starts from the logarithm of the mean flow. Take the logarithms first, "
                "and then their mean.",
                partial(log_moments_flood, mean_first=True),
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
                partial(log_moments_flood, record=BIG_SANDY.to_numpy()),
            ),
            Mistake(
                "moments_of_flows",
                "This is the lognormal flood from the moments of the flows. Here the mean and "
                "standard deviation are those of the logarithms, and the factor is z.",
                lambda flows, period: fit(flows, "lognormal", "moments").return_level(period),
            ),
        ],
    ),
    debrief="A single very small flood widens the spread of the logarithms, and so can raise this "
    "estimate of a rare large one. Lesson 08 screens for such floods.",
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
