"""Lesson 06: the GEV, maximum likelihood, and the choice between GEV and Gumbel."""

import json
from functools import partial

import numpy as np
import pandas as pd

from course_engine.checking.arguments import TextFile
from course_engine.checking.compare_values import Range
from course_engine.reading.copies import copy_name
from course_lib import Fit, fit, plotting_positions, usgs_peaks
from course_lib.quantities import FLOW, PERIOD

from ..declare import Figure, Function, Lesson, Mistake, Value
from ..figures import FLOW_CFS, Mark, Panel, line, markers, named, points
from ..samples import synthetic_peaks
from .reference import (
    BIG_SANDY,
    EDMONTON,
    GEV,
    SANDY_GEV,
    aic_drop,
    fit_gev,
    flood_100,
    from_big_sandy,
    gauge_flood,
    gev_bound,
    gev_flood,
    gev_nll,
    gev_period,
    gumbel_100,
    held_at_start,
    information_criteria,
    loc_scale_correlation,
    peak_files,
    periods_and_parameters,
    records_and_parameters,
    records_to_fit,
    shape_interval,
)

lesson = Lesson()
GUMBEL, GUMBEL_BY_MOMENTS = fit(EDMONTON, "gumbel", "mle"), fit(EDMONTON, "gumbel", "moments")

# Where a lost search ends differs between SciPy's versions, so it is known by its absurd result.
FITTED_SHAPE = Range(
    -1,
    1,
    "does not end with a shape that a river could have. Either the search did not converge, for "
    "want of a start near these flows, or the shape does not come last.",
    item=2,
    cause="not_converged",
)
FITTED_FLOOD = Range(
    0,
    2e7,
    "is no flood that a river could carry. If it comes from `genextreme.fit`, print the shape: "
    "one of several units means that the search did not converge, and needs a start.",
    cause="not_converged",
)
CORRELATION = Range(-1, 1, "cannot be a correlation, which lies between −1 and 1.")
NEEDS_A_START = "Does any `genextreme.fit` have a start from these flows?"

SIGN_FLIPPED = (
    "The shape has the opposite sign, which swaps a heavy tail for a bounded one. The formulas "
    "take ξ, but SciPy's `c` is −ξ."
)
WORKED_RIVER = "The model is the Big Sandy's, from the worked example. Fit one to `edmonton`."
BY_MOMENTS = (
    "The Gumbel distribution was fitted by moments, which `fit` uses for it unless you name "
    "another method. Ask for maximum likelihood."
)

fox_bound = partial(gev_bound, 3380, 1449, -0.232)
lesson.exercise(
    "fox_bound",
    Value(
        "fox_bound",
        fox_bound(),
        rtol=3e-3,
        possible=FLOW,
        otherwise=[
            "Are all three numbers the Fox River's?",
            "Is only the scale divided by the shape?",
        ],
        mistakes=[
            Mistake(
                "sign_lost",
                "A minus sign is lost. The formula has one, and this shape has one of its own.",
                partial(fox_bound, sign=-1),
            ),
            Mistake(
                "multiplied_by_shape",
                "The scale has been multiplied by the shape. The formula divides by it.",
                partial(fox_bound, power=-1),
            ),
            Mistake(
                "brackets",
                "The location was divided by the shape too. Only the scale is.",
                partial(fox_bound, loc_is="divided"),
            ),
            Mistake(
                "no_ceiling",
                "This is infinite, but a negative ξ has a ceiling. If you asked SciPy, its `c` is "
                "−ξ.",
                np.inf,
            ),
            Mistake(
                "location_left_out",
                "The location is left out, which gives the bound's distance from it. The question "
                "asks for the flow itself.",
                partial(fox_bound, loc_is="left out"),
            ),
        ],
    ),
    hints=[
        "The formula for the bound is just above the worked cell.",
        "Divide the scale by the shape, keeping its minus sign, and take that from the location.",
    ],
    debrief="The record's largest flood is 6,900 ft³/s, so this ceiling is only 40% higher. It "
    "rests on the shape, the least certain parameter: never design as if it could not be passed.",
)

FLOOD_MISTAKES = [
    Mistake("sign_flipped", SIGN_FLIPPED, partial(gev_flood, shape_times=-1)),
    Mistake(
        "shape_ignored",
        "The shape has not been used, which leaves Gumbel's straight line.",
        partial(gev_flood, shape_times=0),
    ),
    Mistake(
        "wrong_tail",
        "The probability is for the wrong tail. `isf` takes the exceedance probability 1/T; `ppf` "
        "and the reduced variate take 1 − 1/T.",
        partial(gev_flood, wrong_tail=True),
    ),
    Mistake(
        "one_in_exponent",
        "The 1 is taken away inside `np.exp`. Close that bracket first.",
        partial(gev_flood, one_in_exponent=True),
    ),
]
NEW_RIVER = 32434.69, 16799.66, 0.2824642
new_river_period = partial(gev_period, 158_349, *NEW_RIVER)
lesson.exercise(
    "new_river",
    Value(
        "new_river_100",
        gev_flood(100, *NEW_RIVER),
        rtol=2e-3,
        possible=FLOW,
        otherwise=[
            "Are all three parameters the New River's?",
            "SciPy takes them in the order c, `loc`, `scale`.",
            "In the formula, is the reduced variate that of this return period?",
        ],
        mistakes=[
            *(mistake.at(100, *NEW_RIVER) for mistake in FLOOD_MISTAKES),
            Mistake(
                "impossible_arguments",
                "This is NaN (not a number). Either SciPy was given impossible arguments, or the "
                "formula took the logarithm of a negative number. `isf` takes a probability, not "
                "a return period, and then c, `loc` and `scale`.",
                np.nan,
            ),
            Mistake(
                "fifty_years",
                "The return period is 50 years, as in the worked cell. Change it.",
                partial(gev_flood, 100, *NEW_RIVER, fixed_period=50),
            ),
        ],
    ),
    Value(
        "new_river_period",
        new_river_period(),
        rtol=0.5 / new_river_period(),  # half a year, but narrow round the mistakes near 0 and 1
        possible=PERIOD,
        otherwise=[
            "Is the flow the one in the question, typed without its comma?",
            "Does `sf` have the New River's parameters, in the order c, `loc`, `scale`?",
        ],
        mistakes=[
            Mistake(
                "sign_flipped",
                "The flow lies above the model's upper bound, but a positive ξ has none. Either "
                "the shape's sign is reversed (c is −ξ), or `sf` did not get the flow, c, `loc` "
                "and `scale` in that order.",
                partial(new_river_period, sign=-1),
            ),
            Mistake(
                "gave_probability",
                "This is a probability. One more step makes it a return period.",
                partial(new_river_period, power=1),
            ),
            Mistake(
                "period_from_non_exceedance",
                "The probability is that of staying below the flow. A return period takes that of "
                "exceeding it: `sf`, not `cdf`.",
                partial(new_river_period, wrong_tail=True),
            ),
            Mistake(
                "every_year",
                "A return period of 1 means a flood that comes every year. Either the flow is far "
                "too small (type it without its comma), or `cdf` stands where `sf` should, "
                "perhaps with the shape's sign reversed too.",
                1.0,
            ),
        ],
    ),
    hints=[
        "The two worked cells go in the two directions. Which of them starts from a flow?",
        "`stats.genextreme.isf` turns an exceedance probability into a flow, and `.sf` turns a "
        "flow into one. Both take c, which is minus the shape given, then `loc` and `scale`.",
    ],
    debrief="The flow that Gumbel calls the 103-year flood comes nearly twice as often under the "
    "GEV. The river and its record are the same: only the model differs.",
)

ZERO_SHAPE = (
    "The function fails when the shape is 0, where the formula divides by zero. Treat that case "
    "separately, with Gumbel's line."
)
lesson.exercise(
    "gev_flood",
    Function(
        "gev_flood",
        gev_flood,
        cases=periods_and_parameters,
        possible=FLOW,
        otherwise=[
            "Is the reduced variate computed from `T`, with both of its minus signs?",
            "Are all four arguments used, and the brackets as in the formula?",
            "Is a shape of exactly 0 the only special case?",
        ],
        forbid=["fitting"],
        mistakes=[
            *FLOOD_MISTAKES,
            Mistake("zero_shape_raises", ZERO_SHAPE, partial(gev_flood, at_zero="raise")),
            Mistake("zero_shape_gives_nan", ZERO_SHAPE, partial(gev_flood, at_zero="nan")),
            Mistake(
                "always_100_years",
                "The return period is 100 years whatever `T` is. Use the argument.",
                partial(gev_flood, fixed_period=100),
            ),
        ],
    ),
    hints=[
        "Start from the worked cell for the 50-year flood, with names in place of its numbers.",
        "With the formula, compute the reduced variate and then branch on `if shape == 0`. "
        "SciPy's `isf` copes with that case by itself, but needs the sign changed.",
    ],
)

lesson.exercise(
    "gev_nll",
    Function(
        "gev_nll",
        gev_nll,
        cases=records_and_parameters,
        otherwise=[
            "Two minus signs are needed: one on the shape and one on the sum.",
            "Does `logpdf` get the flows, c, `loc` and `scale`, in that order?",
            "Are the flows and all three parameters the function's own arguments?",
        ],
        forbid=["fitting"],
        rtol=0,  # likelihoods are compared by their differences, so no rounding to three figures
        atol=0.051,
        mistakes=[
            Mistake("sign_flipped", SIGN_FLIPPED, partial(gev_nll, shape_times=-1)),
            Mistake(
                "gave_log_likelihood",
                "The minus sign before the sum is missing. The question asks for the negative of "
                "the log-likelihood.",
                partial(gev_nll, sign=1),
            ),
            Mistake(
                "shape_ignored",
                "The densities are a Gumbel distribution's. Use `genextreme`, with the shape.",
                partial(gev_nll, shape_times=0),
            ),
            # Under this tolerance any sum of densities is zero, so a pair could not be told.
            Mistake(
                "no_logarithm",
                "The result is close to zero. Either the densities themselves were added up, or "
                "they were multiplied. Add their logarithms.",
                lambda *case: gev_nll(*case, log=np.asarray),
            ),
            Mistake(
                "impossible_parameters",
                "The NLL is infinite, so some flood has a density of zero. Either the parameters "
                "are out of order (SciPy takes c, `loc`, `scale`), or one is left out, or the "
                "flows are another river's.",
                lambda *case: np.inf,
            ),
            Mistake(
                "not_summed",
                "There is one term for each flood here. The NLL is their sum, a single number.",
                partial(gev_nll, total=np.asarray),
            ),
            Mistake(
                "averaged",
                "The terms have been averaged. Add them up.",
                partial(gev_nll, total=np.mean),
            ),
            Mistake(
                "log10",
                "The logarithms are to base 10. A likelihood takes natural ones.",
                partial(gev_nll, log=np.log10),
            ),
        ],
    ),
    hints=[
        "Follow the worked cell, with `genextreme` for `gumbel_r`.",
        "`stats.genextreme.logpdf` takes the flows, then c, then `loc` and `scale`. Two minus "
        "signs are needed: one for the shape and one for the sum.",
    ],
    debrief="If a flood lies beyond the bound of a GEV, its density is zero and this score is "
    "infinite. So a likelihood fit never rules out a flood that has happened.",
)

HELD = (
    "The location and scale are still those of the start. `floc=` and `fscale=` hold them fixed: "
    "use `loc=` and `scale=`, and return what the search finds."
)
lesson.exercise(
    "fit_gev",
    Function(
        "fit_gev",
        fit_gev,
        cases=records_to_fit,
        possible=FITTED_SHAPE,
        otherwise=[
            "Is the start computed inside the function, from `flows`? From a distant one, the "
            "search may not converge.",
            "Is it passed as `0, loc=..., scale=...`?",
            "Do you return what the search found, unrounded, as `(loc, scale, -c)`?",
        ],
        forbid=["fitting"],
        rtol=5e-3,
        atol=6e-3,
        mistakes=[
            Mistake(
                "big_sandy_start",
                "The search converges on large rivers, but on a creek's floods of about 1 m³/s it "
                "stalls with a shape near zero. It does that from a fixed start in the thousands, "
                "such as the Big Sandy's `loc_0` and `scale_0`. Compute the start from `flows`.",
                partial(fit_gev, search=from_big_sandy),
            ),
            Mistake("start_held", HELD, partial(fit_gev, search=partial(held_at_start, ddof=1))),
            Mistake(
                "start_held_divisor_n",
                HELD,
                partial(fit_gev, search=partial(held_at_start, ddof=0)),
            ),
            Mistake(
                "gave_c",
                "The third value is SciPy's `c`. The question asks for ξ, which has the opposite "
                "sign.",
                partial(fit_gev, gives="loc scale c"),
            ),
            Mistake(
                "scipy_tuple",
                "This is SciPy's `(c, loc, scale)` as it came. Unpack it, turn c into ξ, and "
                "return the three in the order that is asked for.",
                partial(fit_gev, gives="c loc scale"),
            ),
            Mistake(
                "shape_first",
                "The shape comes first. It should come last.",
                partial(fit_gev, gives="xi loc scale"),
            ),
            Mistake(
                "unpacked_in_wrong_order",
                "SciPy's result was unpacked as if the shape came last. It returns `(c, loc, "
                "scale)`.",
                partial(fit_gev, gives="c loc -scale"),
            ),
        ],
    ),
    hints=[
        "Try your function on `edmonton`. A shape of several units means that the search got "
        "lost: give it a start.",
        "Compute the start inside the function, from `flows`. `loc_0` and `scale_0` belong to "
        "the Big Sandy. Pass it as `loc=` and `scale=`, not `floc=` and `fscale=`.",
        "Unpack the result with `c, loc, scale = ...`, then change the order and the shape's sign.",
    ],
    debrief="Your function has fitted two large rivers in ft³/s and a creek in m³/s. A start "
    "computed from the record moves with its size and unit, as no fixed start can.",
)

WORKED_ERRORS = (
    "The standard errors are the Big Sandy's, which `errors` still holds. Take them from your own "
    "model."
)
lesson.exercise(
    "shape_interval",
    Value(
        "shape_interval",
        shape_interval(),
        atol=0.015,  # room for 2 standard errors, rounded to two decimals
        otherwise=[
            "Are both the estimate and the standard error those of the shape?",
            "Is the multiplier 1.96, and only on the standard error?",
        ],
        mistakes=[
            Mistake(
                "one_standard_error",
                "The multiplier is missing. One standard error each way makes an interval of "
                "about 68%.",
                partial(shape_interval, multiplier=1),
            ),
            Mistake(
                "variance_for_error",
                "The diagonal of the covariance matrix holds squared standard errors. Take the "
                "root, or use `.standard_errors`.",
                partial(shape_interval, power=2),
            ),
            Mistake(
                "interval_for_c",
                "The interval is centred on SciPy's `c`. `fit` already reports ξ, so its sign "
                "needs no change.",
                partial(shape_interval, sign=-1),
            ),
            Mistake("worked_errors", WORKED_ERRORS, partial(shape_interval, errors_of=SANDY_GEV)),
            Mistake("worked_river", WORKED_RIVER, partial(shape_interval, model=SANDY_GEV)),
        ],
    ),
    Value(
        "loc_scale_correlation",
        loc_scale_correlation(),
        atol=6e-3,
        possible=CORRELATION,
        otherwise=[
            "Is the covariance that of `loc` with `scale`?",
            "Is it divided by the standard errors of those two, from the same model?",
        ],
        mistakes=[
            Mistake(
                "gave_covariance",
                "This is a covariance. A correlation lies between −1 and 1: divide by both "
                "standard errors.",
                partial(loc_scale_correlation, powers=(0, 0)),
            ),
            Mistake(
                "worked_errors", WORKED_ERRORS, partial(loc_scale_correlation, errors_of=SANDY_GEV)
            ),
            Mistake(
                "brackets",
                "The covariance was divided by one standard error and multiplied by the other. "
                "Put brackets round their product.",
                partial(loc_scale_correlation, powers=(1, -1)),
            ),
            Mistake("worked_river", WORKED_RIVER, partial(loc_scale_correlation, model=SANDY_GEV)),
        ],
    ),
    hints=[
        "Give the fitted model a name of its own. Its `.params` and `.standard_errors` are "
        "dictionaries with the keys `loc`, `scale` and `shape`.",
        "The interval is the shape minus, then plus, 1.96 of its standard errors. For the "
        "correlation, follow the last worked cell with your own model.",
    ],
    debrief="An interval that holds zero, like the Big Sandy's, leaves Gumbel plausible. One that "
    "does not is evidence of a real bend, and its width says how well the bend is known.",
)

TABLES = [plotting_positions(EDMONTON, ties=ties) for ties in ("first", "average")]
WORKED = plotting_positions(BIG_SANDY, ties="first")
PP_POINTS = TABLES[0]["non_exceedance"], GEV.cdf(TABLES[0]["flow"])
PP_PLOT = "These are probabilities, which make a PP plot. A QQ plot has flows on both axes."


def qq_points(model: Fit, ties: int = 0, name: str = "") -> Mark:
    quantiles = model.return_level(TABLES[ties]["return_period"])
    return markers(quantiles, TABLES[ties]["flow"], f"the floods against {name} quantiles")


QQ_PANELS = [
    Panel(
        named(qq_points(GEV, ties, "the GEV's"), "gev|generali"),
        named(qq_points(GUMBEL, ties, "Gumbel's"), "gumbel"),
        line(0, 1, "the 1:1 line"),
        xlabel=FLOW_CFS,
        ylabel=FLOW_CFS,
        legend=True,
    )
    for ties in (0, 1)
]
lesson.exercise(
    "qq_plot",
    Figure(
        "qq_axes",
        QQ_PANELS[0],
        also=QQ_PANELS[1:],
        otherwise=[
            "Are the fitted quantiles across, and the observed floods up?",
            "Are both models fitted to `edmonton` by maximum likelihood?",
            "Do the flows and the return periods come from one table of Weibull positions?",
        ],
        mistakes=[
            Mistake("gumbel_by_moments", BY_MOMENTS, Panel(qq_points(GUMBEL_BY_MOMENTS))),
            Mistake(
                "gumbel_by_moments_ties_averaged",
                BY_MOMENTS,
                Panel(qq_points(GUMBEL_BY_MOMENTS, ties=1)),
            ),
            Mistake(
                "opposite_orders",
                "The largest quantile is paired with the smallest flood. Take the flows and the "
                "return periods from the same table.",
                Panel(points(GEV.return_level(TABLES[0]["return_period"]), np.sort(EDMONTON))),
            ),
            Mistake("pp_plot", PP_PLOT, Panel(points(*PP_POINTS))),
            Mistake("pp_plot_fitted_across", PP_PLOT, Panel(points(*PP_POINTS[::-1]))),
            Mistake(
                "worked_model",
                "The GEV's quantiles come from `sandy_gev`. Fit the model to `edmonton`.",
                Panel(qq_points(SANDY_GEV)),
            ),
            Mistake(
                "worked_table",
                "The floods come from `worked`, which is the Big Sandy's table. Make one for "
                "`edmonton`.",
                Panel(points(GEV.return_level(WORKED["return_period"]), WORKED["flow"])),
            ),
        ],
    ),
    hints=[
        "`plotting_positions(edmonton)` gives each flood's flow and return period.",
        "A model's `.return_level` turns those return periods into fitted quantiles. Plot the "
        "flows against them, once for each model.",
        "Begin with `fig, qq_axes = plt.subplots()`. Finish with `axline`, both labels and "
        "`legend`.",
    ],
    debrief="The two models nearly agree on the ordinary floods, and part at the top right, where "
    "a design flood lies. A point above the line is a flood that its model understates.",
)

lesson.exercise(
    "information_criteria",
    Function(
        "information_criteria",
        information_criteria,
        cases=lambda rng: [
            (round(rng.uniform(150, 900), 3), p, int(rng.integers(20, 120))) for p in (2, 3, 4)
        ],
        rtol=0,
        atol=0.051,
        otherwise=[
            "Does AIC come first, and BIC second?",
            "Is only `n` inside the logarithm, and only the NLL doubled in BIC?",
        ],
        mistakes=[
            Mistake(
                "log10",
                "BIC uses a base-10 logarithm here. It needs the natural one, `np.log`.",
                partial(information_criteria, log=np.log10),
            ),
            Mistake(
                "sign_of_nll",
                "Books write −2 times the log-likelihood, but `nll` already has that minus sign.",
                partial(information_criteria, sign=-1),
            ),
            Mistake(
                "nll_not_doubled",
                "The negative log-likelihood counts twice in both criteria.",
                partial(information_criteria, weight=1),
            ),
            Mistake(
                "bic_price_doubled",
                "BIC's charge for the parameters is doubled. Look at its formula.",
                partial(information_criteria, bic_price=2),
            ),
            Mistake(
                "aic_only",
                "This is AIC alone. Return both criteria, with a comma between them.",
                lambda *case: information_criteria(*case)[0],
            ),
            Mistake(
                "always_three_parameters",
                "The function charges for three parameters whatever `p` is. Use the argument.",
                partial(information_criteria, fixed_p=3),
            ),
        ],
    ),
    hints=[
        "Both criteria begin with twice the NLL. They differ in the price of a parameter.",
        "`return first, second` returns a pair. The natural logarithm is `np.log`.",
    ],
)

lesson.exercise(
    "edmonton_floods",
    Value(
        "q_100_gev",
        flood_100(),
        rtol=3e-3,
        possible=FITTED_FLOOD,
        otherwise=[
            "Is the return period the one asked for?",
            "Is the model fitted to `edmonton` by maximum likelihood?",
            NEEDS_A_START,
        ],
        mistakes=[
            Mistake("sign_flipped", SIGN_FLIPPED, partial(flood_100, shape_times=-1)),
            Mistake(
                "gave_gumbel",
                "The flood is Gumbel's, not the GEV's.",
                partial(flood_100, distribution="gumbel"),
            ),
            Mistake("worked_river", WORKED_RIVER, partial(flood_100, flows=BIG_SANDY)),
        ],
    ),
    Value(
        "q_100_gumbel",
        gumbel_100(),
        rtol=3e-3,
        possible=FLOW,
        otherwise=[
            "Is the return period the one asked for?",
            'Is the model fitted to `edmonton`, with the method `"mle"`?',
        ],
        mistakes=[
            Mistake("gumbel_by_moments", BY_MOMENTS, partial(gumbel_100, method="moments")),
            Mistake(
                "gev_without_shape",
                "This is the GEV's location and scale with the shape set to zero. Gumbel needs a "
                "fit of its own.",
                flood_100(shape_times=0),
            ),
            Mistake("gave_gev", "This is the GEV's flood.", flood_100()),
            Mistake("worked_river", WORKED_RIVER, partial(gumbel_100, flows=BIG_SANDY)),
        ],
    ),
    Value(
        "aic_drop",
        aic_drop(),
        atol=0.1,  # room for two AICs that were each rounded to one decimal
        otherwise=[
            "Are both models fitted to `edmonton` by maximum likelihood?",
            "Is it the difference of the two AICs, with at least one decimal?",
        ],
        mistakes=[
            Mistake(
                "subtracted_backwards",
                "Gumbel's score has been taken from the GEV's. Subtract the other way round.",
                partial(aic_drop, sign=-1),
            ),
            Mistake(
                "gave_nll",
                "The NLLs are compared, not the AICs.",
                partial(aic_drop, score="negative_log_likelihood"),
            ),
            Mistake(
                "gave_bic", "The BICs are compared, not the AICs.", partial(aic_drop, score="bic")
            ),
            Mistake(
                "same_parameter_count",
                "Either both models were charged for the same number of parameters, or neither "
                "was charged. Gumbel has one fewer.",
                aic_drop() + 2,
            ),
            Mistake("worked_river", WORKED_RIVER, partial(aic_drop, flows=BIG_SANDY)),
        ],
    ),
    hints=[
        "You fitted both models for the QQ plot, and can use them again.",
        "Each model has a method `.return_level(T)` and an attribute `.aic`, without brackets.",
    ],
    debrief="243,860 against 125,453 ft³/s is no slip: the same 48 peaks give floods almost a "
    "factor of two apart, though their 2-year floods differ by about a tenth. The 100-year flood "
    "is an extrapolation, in which the shape counts for most, and Gumbel fixes it at zero.",
)

lesson.exercise(
    "gauge_flood",
    Function(
        "gauge_flood",
        gauge_flood,
        cases=peak_files,
        possible=FITTED_FLOOD,
        otherwise=[
            "Is the file the one at `path`, and the column `peak_va`?",
            "Do you return the flood, not the model?",
            NEEDS_A_START,
        ],
        rtol=5e-3,
        mistakes=[
            Mistake(
                "missing_as_zero",
                "The year with a stage but no flow was counted as a flow of zero. Leave it out.",
                partial(gauge_flood, gaps=lambda table: table.fillna({"peak_va": 0})),
            ),
            Mistake(
                "flow_without_stage_dropped",
                "A year with a flow but no stage was dropped. Pick the flow column first, and "
                "drop only what is missing there.",
                partial(gauge_flood, gaps=pd.DataFrame.dropna),
            ),
            Mistake(
                "first_flood_lost",
                "The first flood in the file was skipped. Only one row below the column names is "
                "not data.",
                partial(gauge_flood, skipped=1),
            ),
            Mistake(
                "fitted_stages",
                "The water levels in `gage_ht` were fitted. The flows are in `peak_va`.",
                partial(gauge_flood, column="gage_ht"),
            ),
            Mistake(
                "fitted_gumbel",
                "The flood is that of a Gumbel fit. The question asks for the GEV.",
                partial(gauge_flood, distribution="gumbel"),
            ),
        ],
    ),
    hints=[
        "There are three steps: read the table from `path`, get a clean Series of flows, and fit.",
        "Pass the `peak_va` column through `pd.to_numeric`, as in the worked cell, and call "
        "`.dropna()` on the result. On the whole table it would drop every row.",
        "Give that Series to `fit`, and return the model's return level.",
    ],
    debrief="The Patuxent's answer, about 20,500 ft³/s, comes without a warning from only 20 "
    "peaks. Read on for what else its file says about them.",
)


def synthetic_gauges(rng: np.random.Generator) -> list[tuple[TextFile]]:
    """The copies that `usgs_peaks` would have kept of two gauges."""
    cases = []
    for number in map(str, rng.integers(99_000_000, 99_999_999, 2)):
        peaks = synthetic_peaks(rng, 60, shape=0.2).round()
        rows = [
            {"properties": {"parameter_code": "00060", "water_year": year, "value": peak}}
            for year, peak in enumerate(peaks.tolist(), start=1961)
        ]
        copy = json.dumps({"downloaded": "no day: it is synthetic", "features": rows})
        cases.append((TextFile(copy_name(number), copy, passed_as=number),))
    return cases


def at_gauge(gauge: str, distribution: str = "gev", method: str | None = None) -> float:
    return fit(usgs_peaks(gauge), distribution, method).return_level(100)


lesson.exercise(
    "flood_at_gauge",
    Function(
        "flood_at_gauge",
        at_gauge,
        cases=synthetic_gauges,
        possible=FITTED_FLOOD,
        otherwise=[
            "Is `gauge` itself passed to `usgs_peaks`?",
            "Do you return the 100-year flood, not the model?",
            NEEDS_A_START,
        ],
        rtol=5e-3,
        mistakes=[
            Mistake(
                "fitted_gumbel",
                "The flood is Gumbel's. The question asks for the GEV's.",
                partial(at_gauge, distribution="gumbel"),
            ),
            Mistake(
                "fitted_by_l_moments",
                "The fit is by L-moments. The question asks for maximum likelihood.",
                partial(at_gauge, method="lmoments"),
            ),
            Mistake(
                "number_for_path",
                "The function looked for a file that does not exist. A gauge's number is no file "
                "name: `usgs_peaks` turns it into a Series of peaks, ready to fit.",
                gauge_flood,
            ),
            Mistake(
                "largest_peak",
                "This is the largest peak on record. Fit the GEV, and ask it for a return level.",
                lambda gauge: usgs_peaks(gauge).max(),
            ),
        ],
    ),
    hints=[
        "There are three steps: get the peaks, fit them, and ask the fit for a return level.",
        "Pass `gauge` to `usgs_peaks`, and what that gives to `fit`.",
    ],
)
