"""Lesson 06: the GEV, maximum likelihood, and the choice between GEV and Gumbel."""

import json
from functools import partial

import numpy as np

from course_engine.checking.arguments import TextFile
from course_engine.fitting.distributions import gev_density, gev_exceedance, gev_level
from course_engine.reading.copies import copy_name
from course_lib import Fit, fit, load_record, plotting_positions, reduced_variate, usgs_peaks

from ..declare import Figure, Function, Lesson, Mistake, Value
from ..figures import FLOW_CFS, Mark, Panel, line, markers, named, points
from ..samples import synthetic_peaks
from .reference import (
    fit_gev,
    flood_100,
    gauge_flood,
    gev_flood,
    gev_nll,
    information_criteria,
    loc_scale_correlation,
    peak_files,
    peak_table,
    periods_and_parameters,
    records_and_parameters,
    records_to_fit,
    shape_interval,
)

lesson = Lesson()
EDMONTON, BIG_SANDY = load_record("north_saskatchewan"), load_record("big_sandy")
GEV, GUMBEL = fit(EDMONTON, "gev"), fit(EDMONTON, "gumbel", "mle")
GUMBEL_BY_MOMENTS = fit(EDMONTON, "gumbel", "moments")
SANDY_GEV, SANDY_GUMBEL = fit(BIG_SANDY, "gev"), fit(BIG_SANDY, "gumbel", "mle")

SIGN_FLIPPED = (
    "The shape has the opposite sign, which swaps a heavy tail for a bounded one. The formulas "
    "take ξ, but SciPy's `c` is −ξ."
)
WORKED_RIVER = "This belongs to the Big Sandy, the worked example. Fit the model to `edmonton`."
BY_MOMENTS = (
    "The Gumbel distribution was fitted by moments, which `fit` uses for it unless you name "
    "another method. Ask for maximum likelihood."
)

FOX_LOC, FOX_SCALE, FOX_SHAPE = 3380, 1449, -0.232
lesson.exercise(
    "fox_bound",
    Value(
        "fox_bound",
        FOX_LOC - FOX_SCALE / FOX_SHAPE,
        rtol=3e-3,
        mistakes=[
            Mistake(
                "sign_lost",
                "This lies below the location, so it cannot be a ceiling. The formula has a "
                "minus sign, and this shape has one of its own.",
                FOX_LOC + FOX_SCALE / FOX_SHAPE,
            ),
            Mistake(
                "multiplied_by_shape",
                "The scale has been multiplied by the shape. The formula divides by it.",
                FOX_LOC - FOX_SCALE * FOX_SHAPE,
            ),
            Mistake(
                "brackets",
                "The location was divided by the shape too. Only the scale is.",
                (FOX_LOC - FOX_SCALE) / FOX_SHAPE,
            ),
            Mistake(
                "no_ceiling",
                "With the sign of the shape reversed, the model has no ceiling. SciPy's `c` is −ξ.",
                np.inf,
            ),
            Mistake(
                "location_left_out",
                "This is how far the bound lies above the location. The question asks for the "
                "flow itself.",
                -FOX_SCALE / FOX_SHAPE,
            ),
        ],
    ),
    hints=[
        "The formula for the bound is just above the worked cell.",
        "Divide the scale by the shape, keeping its minus sign, and take that from the location.",
    ],
)

FLOOD_MISTAKES = [
    Mistake("sign_flipped", SIGN_FLIPPED, lambda t, mu, sigma, xi: gev_flood(t, mu, sigma, -xi)),
    Mistake(
        "shape_ignored",
        "This is the flood on Gumbel's straight line. The shape has not been used.",
        lambda t, mu, sigma, xi: gev_flood(t, mu, sigma, 0.0),
    ),
    Mistake(
        "wrong_tail",
        "This flow is exceeded in nearly every year. `isf` takes the exceedance probability 1/T; "
        "`ppf` and the reduced variate take 1 − 1/T.",
        lambda t, mu, sigma, xi: gev_level(1 - 1 / t, mu, sigma, xi),
    ),
]
NEW_RIVER = NEW_LOC, NEW_SCALE, NEW_SHAPE = 32434.69, 16799.66, 0.2824642
NEW_RIVER_FLOW = 158_349
NEW_RIVER_EXCEEDANCE = gev_exceedance(NEW_RIVER_FLOW, *NEW_RIVER)
lesson.exercise(
    "new_river",
    Value(
        "new_river_100",
        gev_flood(100, *NEW_RIVER),
        rtol=2e-3,
        mistakes=[
            *(Mistake(m.id, m.message, m.value(100, *NEW_RIVER)) for m in FLOOD_MISTAKES),
            Mistake(
                "impossible_arguments",
                "This is NaN (not a number), which SciPy gives for impossible arguments. `isf` "
                "takes a probability, not a return period, and then c, `loc` and `scale`, in that "
                "order.",
                np.nan,
            ),
            Mistake(
                "fifty_years",
                "This is the 50-year flood, as in the worked cell. Change the return period.",
                gev_flood(50, *NEW_RIVER),
            ),
        ],
    ),
    Value(
        "new_river_period",
        1 / NEW_RIVER_EXCEEDANCE,
        rtol=0,
        atol=0.5,  # to the nearest year
        otherwise="Start from the flow in the question, and give `sf` the New River's GEV.",
        mistakes=[
            Mistake(
                "sign_flipped",
                "An infinite return period means that the flow lies above the model's upper "
                "bound, but a positive ξ has none. `sf` takes the flow, then c, which is −ξ, then "
                "`loc` and `scale`.",
                np.inf,
            ),
            Mistake(
                "gave_probability",
                "This is the exceedance probability. One more step makes it a return period.",
                NEW_RIVER_EXCEEDANCE,
            ),
            Mistake(
                "period_from_non_exceedance",
                "This is one over the probability of staying below the flow. A return period "
                "takes the probability of exceeding it: `sf`, not `cdf`.",
                1 / (1 - NEW_RIVER_EXCEEDANCE),
            ),
        ],
    ),
    hints=[
        "The two worked cells go in the two directions. Which of them starts from a flow?",
        "`stats.genextreme.isf` turns an exceedance probability into a flow, and `.sf` turns a "
        "flow into one. Both take c, which is minus the shape given, then `loc` and `scale`.",
    ],
)

ZERO_SHAPE = (
    "The function works until the shape is 0, where the formula divides by zero. Treat that "
    "case separately, with Gumbel's line."
)


def always_dividing(period: float, loc: float, scale: float, shape: float) -> float:
    return loc + scale / shape * (np.exp(shape * reduced_variate(period)) - 1)


lesson.exercise(
    "gev_flood",
    Function(
        "gev_flood",
        gev_flood,
        cases=periods_and_parameters,
        otherwise="Use all four arguments, and compute the reduced variate from `T`. In the "
        "formula, the 1 is taken away after `np.exp`, and only a shape of exactly 0 is a special "
        "case.",
        forbid=["fitting"],
        mistakes=[
            *FLOOD_MISTAKES,
            Mistake("zero_shape_raises", ZERO_SHAPE, always_dividing),
            Mistake(
                "zero_shape_gives_nan",
                ZERO_SHAPE,
                lambda t, mu, sigma, xi: gev_flood(t, mu, sigma, xi) if xi else np.nan,
            ),
            Mistake(
                "always_100_years",
                "The function gives the 100-year flood whatever `T` is. Use the argument.",
                lambda t, *parameters: gev_flood(100, *parameters),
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
        otherwise="Add up one term for each value in `flows`, under the parameters given.",
        forbid=["fitting"],
        rtol=0,  # likelihoods are compared by their differences, so no rounding to three figures
        atol=0.051,
        mistakes=[
            Mistake(
                "sign_flipped", SIGN_FLIPPED, lambda x, mu, sigma, xi: gev_nll(x, mu, sigma, -xi)
            ),
            Mistake(
                "gave_log_likelihood",
                "This is the log-likelihood. The question asks for its negative.",
                lambda *case: -gev_nll(*case),
            ),
            Mistake(
                "shape_ignored",
                "This is the score of a Gumbel distribution. Use `genextreme`, with the shape.",
                lambda x, mu, sigma, xi: gev_nll(x, mu, sigma, 0.0),
            ),
            Mistake(
                "no_logarithm",
                "The densities themselves were added up. Add their logarithms.",
                lambda *case: -gev_density(*case).sum(),
            ),
            Mistake(
                "impossible_parameters",
                "The NLL is infinite, so SciPy finds these parameters impossible. It takes them "
                "in the order c, `loc`, `scale`.",
                lambda *case: np.inf,
            ),
            Mistake(
                "not_summed",
                "There is one term for each flood here. The NLL is their sum, a single number.",
                lambda *case: -np.log(gev_density(*case)),
            ),
            Mistake(
                "log10",
                "The logarithms are to base 10. A likelihood takes natural ones.",
                lambda *case: gev_nll(*case) / np.log(10),
            ),
        ],
    ),
    hints=[
        "Follow the worked cell, with `genextreme` for `gumbel_r`.",
        "`stats.genextreme.logpdf` takes the flows, then c, then `loc` and `scale`. Two minus "
        "signs are needed: one for the shape and one for the sum.",
    ],
)


def rearranged(flows: np.ndarray, order: list[int], sign: int) -> np.ndarray:
    return (np.array(fit_gev(flows)) * [1, 1, sign])[order]


# The fit with no start is not among the mistakes: where it ends differs between SciPy's versions.
lesson.exercise(
    "fit_gev",
    Function(
        "fit_gev",
        fit_gev,
        cases=records_to_fit,
        otherwise="Check that the search starts from the Gumbel fit by moments, with `loc=` and "
        "`scale=` (not `floc=` and `fscale=`), and that you return what it found.",
        forbid=["fitting"],
        rtol=5e-3,
        atol=6e-3,
        mistakes=[
            Mistake(
                "gave_c",
                "The third value is SciPy's `c`. The question asks for ξ, which has the opposite "
                "sign.",
                partial(rearranged, order=[0, 1, 2], sign=-1),
            ),
            Mistake(
                "scipy_tuple",
                "This is SciPy's `(c, loc, scale)` as it came. Unpack it, turn c into ξ, and "
                "return the three in the order that is asked for.",
                partial(rearranged, order=[2, 0, 1], sign=-1),
            ),
            Mistake(
                "shape_first",
                "The values are right, but the shape comes first. It should come last.",
                partial(rearranged, order=[2, 0, 1], sign=1),
            ),
            Mistake(
                "unpacked_in_wrong_order",
                "SciPy's result was unpacked as if the shape came last. It returns "
                "`(c, loc, scale)`.",
                lambda flows: rearranged(flows, [2, 0, 1], -1) * [1, 1, -1],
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
)

LOC_SCALE_COVARIANCE = GEV.covariance["loc"]["scale"]
lesson.exercise(
    "shape_interval",
    Value(
        "shape_interval",
        shape_interval(GEV),
        atol=0.015,  # room for 2 standard errors, rounded to two decimals
        mistakes=[
            Mistake(
                "one_standard_error",
                "This reaches one standard error each way, which makes an interval of about 68%. "
                "Look at the multiplier in the formula.",
                shape_interval(GEV, 1),
            ),
            Mistake(
                "variance_for_error",
                "The diagonal of the covariance matrix holds squared standard errors. Take the "
                "root, or use `.standard_errors`.",
                shape_interval(GEV, 1.96 * GEV.standard_errors["shape"]),
            ),
            Mistake(
                "interval_for_c",
                "This is the interval for SciPy's `c`. `fit` already reports ξ, so its sign "
                "needs no change.",
                -shape_interval(GEV)[::-1],
            ),
            Mistake(
                "worked_errors",
                "The shape is Edmonton's, but the standard error is the Big Sandy's. Take it from "
                "your own model, not from `errors`.",
                shape_interval(
                    GEV, 1.96 * SANDY_GEV.standard_errors["shape"] / GEV.standard_errors["shape"]
                ),
            ),
            Mistake("worked_river", WORKED_RIVER, shape_interval(SANDY_GEV)),
        ],
    ),
    Value(
        "loc_scale_correlation",
        loc_scale_correlation(GEV),
        atol=6e-3,
        mistakes=[
            Mistake(
                "gave_covariance",
                "This is the covariance. A correlation lies between −1 and 1: divide by both "
                "standard errors.",
                LOC_SCALE_COVARIANCE,
            ),
            Mistake(
                "worked_errors",
                "The covariance is Edmonton's, but `errors` still holds the Big Sandy's standard "
                "errors. Take them from your own model.",
                LOC_SCALE_COVARIANCE
                / (SANDY_GEV.standard_errors["loc"] * SANDY_GEV.standard_errors["scale"]),
            ),
            Mistake(
                "brackets",
                "The covariance was divided by one standard error and multiplied by the other. "
                "Put brackets round their product.",
                loc_scale_correlation(GEV) * GEV.standard_errors["scale"] ** 2,
            ),
            Mistake("worked_river", WORKED_RIVER, loc_scale_correlation(SANDY_GEV)),
        ],
    ),
    hints=[
        "Give the fitted model a name of its own. Its `.params` and `.standard_errors` are "
        "dictionaries with the keys `loc`, `scale` and `shape`.",
        "The interval is the shape minus, then plus, 1.96 of its standard errors. For the "
        "correlation, follow the last worked cell with your own model.",
    ],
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
        mistakes=[
            Mistake(
                "log10",
                "BIC uses a base-10 logarithm here. It needs the natural one, `np.log`.",
                partial(information_criteria, log=np.log10),
            ),
            Mistake(
                "sign_of_nll",
                "Books write −2 times the log-likelihood, but `nll` already has that minus sign.",
                lambda nll, p, n: information_criteria(-nll, p, n),
            ),
            Mistake(
                "nll_not_doubled",
                "The negative log-likelihood counts twice in both criteria.",
                lambda nll, p, n: information_criteria(nll / 2, p, n),
            ),
            Mistake(
                "bic_price_doubled",
                "AIC is right, but BIC's charge for the parameters is doubled. Look at its "
                "formula.",
                lambda nll, p, n: information_criteria(nll, p, n**2),
            ),
            Mistake(
                "aic_only",
                "This is AIC alone. Return both criteria, with a comma between them.",
                lambda *case: information_criteria(*case)[0],
            ),
            Mistake(
                "always_three_parameters",
                "The function charges for three parameters whatever `p` is. Use the argument.",
                lambda nll, p, n: information_criteria(nll, 3, n),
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
        GEV.return_level(100),
        rtol=3e-3,
        otherwise="Check the return period, and that any `genextreme.fit` has a start.",
        mistakes=[
            Mistake(
                "sign_flipped",
                SIGN_FLIPPED,
                gev_flood(100, GEV.params["loc"], GEV.params["scale"], -GEV.params["shape"]),
            ),
            Mistake("gave_gumbel", "This is Gumbel's flood.", GUMBEL.return_level(100)),
            Mistake("worked_river", WORKED_RIVER, SANDY_GEV.return_level(100)),
        ],
    ),
    Value(
        "q_100_gumbel",
        GUMBEL.return_level(100),
        rtol=3e-3,
        mistakes=[
            Mistake("gumbel_by_moments", BY_MOMENTS, GUMBEL_BY_MOMENTS.return_level(100)),
            Mistake(
                "gev_without_shape",
                "This is the GEV's location and scale with the shape set to zero. Gumbel needs a "
                "fit of its own.",
                gev_flood(100, GEV.params["loc"], GEV.params["scale"], 0.0),
            ),
            Mistake("gave_gev", "This is the GEV's flood.", GEV.return_level(100)),
            Mistake("worked_river", WORKED_RIVER, SANDY_GUMBEL.return_level(100)),
        ],
    ),
    Value(
        "aic_drop",
        GUMBEL.aic - GEV.aic,
        atol=0.1,  # room for two AICs that were each rounded to one decimal
        mistakes=[
            Mistake(
                "subtracted_backwards",
                "This is the GEV's AIC minus Gumbel's. Subtract the other way round.",
                GEV.aic - GUMBEL.aic,
            ),
            Mistake(
                "gave_nll",
                "This is the drop in NLL, not in AIC.",
                GUMBEL.negative_log_likelihood - GEV.negative_log_likelihood,
            ),
            Mistake("gave_bic", "This is the drop in BIC, not in AIC.", GUMBEL.bic - GEV.bic),
            Mistake(
                "same_parameter_count",
                "Both models were charged for the same number of parameters. Gumbel has one fewer.",
                2 * (GUMBEL.negative_log_likelihood - GEV.negative_log_likelihood),
            ),
            Mistake("worked_river", WORKED_RIVER, SANDY_GUMBEL.aic - SANDY_GEV.aic),
        ],
    ),
    hints=[
        "You fitted both models for the QQ plot, and can use them again.",
        "Each model has a method `.return_level(T)` and an attribute `.aic`, without brackets.",
    ],
)

lesson.exercise(
    "gauge_flood",
    Function(
        "gauge_flood",
        gauge_flood,
        cases=peak_files,
        otherwise="Read the file at `path`, fit `peak_va`, and return the flood, not the model. "
        "Any `genextreme.fit` needs a start.",
        rtol=5e-3,
        mistakes=[
            Mistake(
                "missing_as_zero",
                "The year with a stage but no flow was counted as a flow of zero. Leave it out.",
                lambda path: flood_100(peak_table(path)["peak_va"].fillna(0)),
            ),
            Mistake(
                "flow_without_stage_dropped",
                "A year with a flow but no stage was dropped. Pick the flow column first, and "
                "drop only what is missing there.",
                lambda path: flood_100(peak_table(path).dropna()["peak_va"]),
            ),
            Mistake(
                "first_flood_lost",
                "The first flood in the file was skipped. Only one row below the column names "
                "is not data.",
                lambda path: flood_100(peak_table(path)["peak_va"].iloc[1:]),
            ),
            Mistake(
                "fitted_stages",
                "This is a water level, from `gage_ht`. The flows are in `peak_va`.",
                lambda path: flood_100(peak_table(path)["gage_ht"]),
            ),
            Mistake(
                "fitted_gumbel",
                "This is the flood of a Gumbel fit. The question asks for the GEV.",
                lambda path: flood_100(peak_table(path)["peak_va"], "gumbel"),
            ),
        ],
    ),
    hints=[
        "There are three steps: read the table from `path`, get a clean Series of flows, and fit.",
        "Pass the `peak_va` column through `pd.to_numeric`, as in the worked cell, and call "
        "`.dropna()` on the result. On the whole table it would drop every row.",
        "Give that Series to `fit`, and return the model's return level.",
    ],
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
        rtol=5e-3,
        mistakes=[
            Mistake(
                "fitted_gumbel",
                "This is Gumbel's 100-year flood. The question asks for the GEV's.",
                partial(at_gauge, distribution="gumbel"),
            ),
            Mistake(
                "fitted_by_l_moments",
                "This GEV was fitted by L-moments. The question asks for maximum likelihood.",
                partial(at_gauge, method="lmoments"),
            ),
            Mistake(
                "number_for_path",
                "The gauge's number was used as the name of a file. `usgs_peaks` turns the number "
                "into a Series of peaks, ready to fit.",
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
