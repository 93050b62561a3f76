"""Lesson 11: trend tests, a moving GEV, risk under change, expected cost and updating."""

from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

from course_lib import fit, fit_trend, load_record, trend_tests
from course_lib.quantities import FLOW, PROBABILITY

from ..declare import Function, Lesson, Mistake, Value
from . import reference as ref

lesson = Lesson()
TOWN = ref.town_river()
TOWN_TESTS = trend_tests(TOWN)
MAJOR = load_record("synthetic_major_river")
MAJOR_TESTS = trend_tests(MAJOR)

USE_TOWN = "Check that you used `town`, and not a worked example's river or result."
TOWN_FIT = "Check that you used the town's fit: `moving` and `still` belong to the major river."
SHAPE_SIGN = "The shape went to SciPy with its sign unchanged. SciPy's `c` is −ξ."
SURVIVAL = "This is the chance of getting through every year. The risk is what is left over."
ADDED_CHANCES = (
    "The yearly probabilities have been added, which gives the mean number of exceedances. "
    "Multiply the chances of getting through each year."
)

lesson.exercise(
    "town_slope",
    Value(
        "town_slope",
        TOWN_TESTS["line_slope"],
        mistakes=[
            Mistake(
                "arguments_swapped",
                "This is the slope of year against flow. `linregress` takes the years first.",
                stats.linregress(TOWN, TOWN.index).slope,
            ),
            Mistake(
                "gave_intercept",
                "This is the intercept, the line's value in the year zero. Ask for `.slope`.",
                stats.linregress(TOWN.index, TOWN).intercept,
            ),
            Mistake(
                "end_points",
                "This line joins the first flood to the last. Least squares uses every year.",
                (TOWN.iloc[-1] - TOWN.iloc[0]) / (len(TOWN) - 1),
            ),
            Mistake(
                "sen_slope",
                "This is Sen's slope. Fit the least-squares line.",
                TOWN_TESTS["sen_slope"],
            ),
        ],
        otherwise="Take the `.slope` of the line through `town`: `line` belongs to the Nile.",
    ),
    debrief=(
        "The true slope is 1 m³/s a year, so the line has found it well. Over the record that is "
        "60 m³/s, three times the scale of the floods."
    ),
    hints=[
        "The years are the index of the Series.",
        "Give `stats.linregress` the years and then the flows, and take the result's `.slope`.",
    ],
)

lesson.exercise(
    "mann_kendall_s",
    Function(
        "mann_kendall_s",
        ref.mann_kendall_s,
        cases=ref.records_with_ties,
        forbid=["trend_tests"],
        mistakes=[
            Mistake(
                "earlier_minus_later",
                "The sign is reversed: a rising record should have a positive S. Take the earlier "
                "flow from the later one.",
                partial(ref.mann_kendall_s, way=-1),
            ),
            Mistake(
                "neighbours_only",
                "Each year is compared only with the next. Compare it with every later year.",
                partial(ref.mann_kendall_s, pairs=np.diff),
            ),
            Mistake(
                "rises_only",
                "This counts the rises. Each fall must take one off the total.",
                partial(ref.mann_kendall_s, score=lambda d: d > 0),
            ),
            Mistake(
                "ties_as_falls",
                "Equal flows are counted as a fall. A tie adds nothing, as `np.sign` knows.",
                partial(ref.mann_kendall_s, score=lambda d: np.where(d > 0, 1, -1)),
            ),
            Mistake(
                "no_sign",
                "This adds up the differences themselves. S uses only their signs.",
                partial(ref.mann_kendall_s, score=np.asarray),
            ),
            Mistake(
                "ties_as_rises",
                "Equal flows are counted as a rise. A tie adds nothing, as `np.sign` knows.",
                partial(ref.mann_kendall_s, score=lambda d: np.where(d >= 0, 1, -1)),
            ),
            Mistake(
                "four_years",
                "Only the first four years count, as in the worked cell. Use `len(flows)`.",
                lambda flows: ref.mann_kendall_s(flows[:4]),
            ),
            Mistake(
                "always_two",
                "The result is always the worked cell's. Work from `flows`, and all its years.",
                lambda flows: 2,
            ),
        ],
        otherwise="Count every pair once, the last year's too, and return after the loop "
        "has ended.",
    ),
    hints=[
        "Loop over the pairs as the worked cell does, with `len(flows)` for the number of years.",
        "Start a total at zero, add `np.sign` of later minus earlier for each pair, and return "
        "the total after the loop.",
    ],
)

GAVE_P = "This is the p-value. The result holds two numbers: ask for `.statistic`."
PEARSON = "This is the ordinary correlation of year and flow. The test works on their ranks."
TOWN_PEARSON = stats.pearsonr(TOWN.index, TOWN).statistic
lesson.exercise(
    "rank_tests",
    Value(
        "town_tau",
        TOWN_TESTS["kendall_tau"],
        atol=1e-3,
        mistakes=[
            Mistake("gave_p_value", GAVE_P, TOWN_TESTS["kendall_p"]),
            Mistake(
                "gave_rho",
                "This is Spearman's ρ. Kendall's τ comes from `stats.kendalltau`.",
                TOWN_TESTS["spearman_rho"],
            ),
            Mistake(
                "gave_s",
                "This is S. Divide it by the number of pairs.",
                ref.mann_kendall_s(TOWN.to_numpy()),
            ),
        ],
        otherwise=USE_TOWN,
    ),
    Value(
        "town_rho",
        TOWN_TESTS["spearman_rho"],
        atol=1e-3,
        mistakes=[
            Mistake("gave_p_value", GAVE_P, TOWN_TESTS["spearman_p"]),
            Mistake("pearson", PEARSON, TOWN_PEARSON),
            Mistake(
                "gave_tau",
                "This is Kendall's τ. Spearman's ρ comes from `stats.spearmanr`.",
                TOWN_TESTS["kendall_tau"],
            ),
        ],
        otherwise=USE_TOWN,
    ),
    Value(
        "major_p",
        MAJOR_TESTS["kendall_p"],
        possible=PROBABILITY,
        atol=1.5e-3,  # room for the textbook formula, which has a continuity correction
        mistakes=[
            Mistake("gave_tau", "This is τ itself. Ask for `.pvalue`.", MAJOR_TESTS["kendall_tau"]),
            Mistake(
                "spearman",
                "This is Spearman's p-value. Mann–Kendall's comes from `stats.kendalltau`.",
                MAJOR_TESTS["spearman_p"],
            ),
            Mistake(
                "one_sided",
                "This p-value counts only rises. The two-sided one counts falls as well.",
                MAJOR_TESTS["kendall_p"] / 2,
            ),
            Mistake(
                "wrong_river",
                "This p-value is next to zero. Look at whether you tested `major`, and against "
                "its years.",
                TOWN_TESTS["kendall_p"],
            ),
        ],
    ),
    debrief=(
        "The town's trend is beyond doubt. The major river's p-value of about 0.10 is not "
        "significant, but read on before you call it stationary."
    ),
    hints=[
        "Both SciPy functions take a record's years, its `.index`, and its flows.",
        "Each result has a `.statistic` and a `.pvalue`. You need the first for the town, and "
        "the second for the major river.",
    ],
)

lesson.exercise(
    "sen_slope",
    Function(
        "sen_slope",
        ref.sen_slope,
        cases=ref.records_with_gaps,
        forbid=["trend_tests"],
        mistakes=[
            Mistake(
                "mean_of_slopes",
                "This is the mean of the slopes, which one large flood can pull. Take the median.",
                partial(ref.sen_slope, centre=np.mean),
            ),
            Mistake(
                "gaps_ignored",
                "The slopes divide by the difference in position. With years missing, that is "
                "not the time between two floods: use `years`.",
                partial(ref.sen_slope, by_position=True),
            ),
            Mistake(
                "neighbours_only",
                "Only neighbouring years are paired. Use every pair, as for S.",
                partial(ref.sen_slope, pairs=np.diff),
            ),
            Mistake(
                "not_divided",
                "This is the median change in flow. Divide each change by the years it took.",
                lambda years, flows: np.median(ref.changes(flows)),
            ),
            Mistake(
                "arguments_swapped",
                "This is in years per unit of flow. The change in flow goes on top, and "
                "`theilslopes` takes the flows first.",
                lambda years, flows: stats.theilslopes(years, flows).slope,
            ),
        ],
        otherwise="Put brackets round both differences, each later minus earlier, and use "
        "`np.median`.",
    ),
    hints=[
        "The loop is that of `mann_kendall_s`, but it collects slopes in a list.",
        "For each pair, divide the change in flow by the change in year. Return `np.median` of "
        "the list.",
    ],
)


def half_flood(name: str, half: pd.Series, other: pd.Series) -> Value:
    return Value(
        name,
        fit(half, "gumbel", "mle").return_level(100),
        mistakes=[
            Mistake(
                "fitted_by_moments",
                "This is the fit by moments, which `fit` uses for Gumbel unless you ask for "
                '`"mle"`.',
                fit(half, "gumbel").return_level(100),
            ),
            Mistake(
                "fitted_gev",
                "This is the GEV's flood. The question asks for Gumbel's.",
                fit(half, "gev").return_level(100),
            ),
            Mistake(
                "other_half",
                "This flood belongs to the other half of the record.",
                fit(other, "gumbel", "mle").return_level(100),
            ),
            Mistake(
                "whole_record",
                "This comes from the whole record. Select the years with `.loc` before you fit.",
                fit(TOWN, "gumbel", "mle").return_level(100),
            ),
        ],
        otherwise="Check the river, and the years: `.loc` includes both ends of a range.",
    )


EARLY, LATE = TOWN.loc[:1994], TOWN.loc[1995:]
lesson.exercise(
    "early_and_late",
    half_flood("early_100", EARLY, LATE),
    half_flood("late_100", LATE, EARLY),
    debrief=(
        "The later flood is 15% larger. Even it describes the river of about 2010, the middle of "
        "its half, and not the river that the wall will meet."
    ),
    hints=[
        "`town.loc[first:last]` selects a range of years, with both ends included.",
        'Pass each half to `fit`, with `"gumbel"` and `"mle"`, and ask for its `.return_level`.',
    ],
)

MOVING, STILL = fit_trend(TOWN), fit(TOWN, "gev")
RATIO = MOVING.likelihood_ratio_test()
STATIONARY = "This comes from the stationary GEV, which mixes all sixty years. Use `fit_trend`."
lesson.exercise(
    "moving_gev",
    Value(
        "town_d",
        RATIO.statistic,
        mistakes=[
            Mistake(
                "not_doubled", "This is the fall in NLL. D is twice that.", RATIO.statistic / 2
            ),
            Mistake(
                "reversed",
                "D cannot be negative. Take the moving fit's NLL from the stationary one's.",
                -RATIO.statistic,
            ),
            Mistake("gave_p_value", GAVE_P, RATIO.p_value),
            Mistake(
                "against_gumbel",
                "This compares the moving GEV with Gumbel. Compare it with the stationary GEV.",
                2
                * (
                    fit(TOWN, "gumbel", "mle").negative_log_likelihood
                    - MOVING.negative_log_likelihood
                ),
            ),
        ],
        otherwise=TOWN_FIT,
    ),
    Value(
        "flood_2024",
        MOVING.return_level(100),
        possible=FLOW,
        mistakes=[
            Mistake("stationary", STATIONARY, STILL.return_level(100)),
            Mistake(
                "first_year",
                "This is the flood of the record's first year. The question asks for its last.",
                MOVING.at(1965).return_level(100),
            ),
        ],
        otherwise=TOWN_FIT,
    ),
    Value(
        "flood_2074",
        MOVING.at(2074).return_level(100),
        possible=FLOW,
        mistakes=[
            Mistake("stationary", STATIONARY, STILL.return_level(100)),
            Mistake(
                "not_moved",
                "This is still the flood of the record's last year. `.at` returns a new model: "
                "ask that one for the flood.",
                MOVING.return_level(100),
            ),
        ],
        otherwise=f"Give `.at` the year, and `.return_level` the return period. {TOWN_FIT}",
    ),
    debrief=(
        "D is far beyond 3.84. A stationary GEV puts the 100-year flood at 190 m³/s, which the "
        "river has already outgrown."
    ),
    hints=[
        "Start with `fit_trend(town)`, and give it a name of its own: `moving` is the major river.",
        "Its `.likelihood_ratio_test()` has a `.statistic`. Chain `.at(year)` and "
        "`.return_level` for the floods.",
    ],
)

lesson.exercise(
    "changing_risk",
    Function(
        "changing_risk",
        ref.changing_risk,
        possible=PROBABILITY,
        cases=ref.moving_rivers,
        forbid=["fitting"],
        mistakes=[
            Mistake("shape_sign", SHAPE_SIGN, partial(ref.changing_risk, sign=-1)),
            Mistake(
                "gave_survival",
                SURVIVAL,
                partial(ref.changing_risk, combine=lambda p: np.prod(1 - p)),
            ),
            Mistake("added_chances", ADDED_CHANCES, partial(ref.changing_risk, combine=np.sum)),
            Mistake(
                "counted_from_zero",
                "The years run from 0 to L − 1. In the first year the location has already moved "
                "by one slope.",
                partial(ref.changing_risk, years=(0, 0)),
            ),
            Mistake(
                "last_year_missing",
                "The last year is missing. `range` and `np.arange` stop before their end value.",
                partial(ref.changing_risk, years=(1, -1)),
            ),
            Mistake(
                "location_fixed",
                "The location never moves. Each year needs its own.",
                partial(ref.changing_risk, moves=False),
            ),
            Mistake(
                "one_year_too_many",
                "There is one year too many. The years run from 1 to L, not from 0.",
                partial(ref.changing_risk, years=(0, 1)),
            ),
            Mistake(
                "chances_multiplied",
                "The probabilities of exceedance have been multiplied. Multiply the chances "
                "of getting "
                "through each year, which the `cdf` gives.",
                partial(ref.changing_risk, combine=lambda p: 1 - np.prod(p)),
            ),
        ],
        otherwise="Find the `cdf` at each year's own location, then combine the years in "
        "one product.",
    ),
    hints=[
        "First make the array of L locations, from `np.arange(1, L + 1)`.",
        "`stats.genextreme.cdf` then gives the chance of getting through each year. Mind the "
        "sign of its shape.",
        "Multiply those chances with `np.prod`, and take the product from one.",
    ],
)

LOC, SCALE, SHAPE, SLOPE = (MOVING.params[name] for name in ("loc", "scale", "shape", "slope"))


def town_chances(flow: float, slope: float = SLOPE, first: int = 1) -> np.ndarray:
    return ref.yearly_chances(flow, 50, LOC, slope, SCALE, SHAPE, first)


def stationary_chances(flow: float) -> np.ndarray:
    return np.full(50, 1 - STILL.cdf(flow))


SIGN_TWICE = "The shape has the wrong sign. `changing_risk` takes ξ, and only SciPy takes −ξ."
FUTURE_ADVICE = "Use all fifty years and the town's own fit, with its `.params` unrounded."
STOPS, GOES_ON = town_chances(250, 0), town_chances(250)
lesson.exercise(
    "two_futures",
    Value(
        "risk_if_growth_stops",
        ref.risk_of(STOPS),
        possible=PROBABILITY,
        atol=1.5e-3,
        mistakes=[
            Mistake(
                "stationary",
                "This comes from the stationary GEV, but the river does not go back to its past. "
                "Hold the moving GEV at its last year.",
                ref.risk_of(stationary_chances(250)),
            ),
            Mistake("one_year", "This is the chance in one year, not in the whole life.", STOPS[0]),
            Mistake("added_chances", ADDED_CHANCES, STOPS.sum()),
            Mistake("gave_survival", SURVIVAL, 1 - ref.risk_of(STOPS)),
            Mistake("shape_sign", SIGN_TWICE, ref.changing_risk(250, 50, LOC, 0, SCALE, -SHAPE)),
        ],
        otherwise=FUTURE_ADVICE,
    ),
    Value(
        "risk_if_growth_goes_on",
        ref.risk_of(GOES_ON),
        possible=PROBABILITY,
        atol=1.5e-3,
        mistakes=[
            Mistake("added_chances", ADDED_CHANCES, GOES_ON.sum()),
            Mistake("gave_survival", SURVIVAL, 1 - ref.risk_of(GOES_ON)),
            Mistake(
                "last_year_throughout",
                "Every year has been given the probability of the last. Each has its own.",
                ref.risk_of(np.full(50, GOES_ON[-1])),
            ),
            Mistake(
                "a_year_early",
                "The life starts a year early. Its first year is the one after the record ends.",
                ref.risk_of(town_chances(250, first=0)),
            ),
            Mistake(
                "shape_sign", SIGN_TWICE, ref.changing_risk(250, 50, LOC, SLOPE, SCALE, -SHAPE)
            ),
        ],
        otherwise=FUTURE_ADVICE,
    ),
    debrief=(
        "Even if growth stops today, the risk is more than one in five. The record cannot say "
        "which future will come: the town's plans can."
    ),
    hints=[
        "The `.params` of your moving GEV hold all that `changing_risk` needs, in another order. "
        "Its `loc` is that of the record's last year.",
        "Call `changing_risk` twice: once with no slope, and once with the fitted one.",
    ],
)

lesson.exercise(
    "expected_cost",
    Function(
        "expected_cost",
        ref.expected_cost,
        cases=ref.priced_designs,
        mistakes=[
            Mistake(
                "not_discounted",
                "The damage is not discounted. Divide each year's by its own power of (1 + r).",
                partial(ref.expected_cost, growth=lambda rate: 1),
            ),
            Mistake(
                "counted_from_zero",
                "The first year is not discounted. The powers run from 1 to L.",
                partial(ref.expected_cost, first=0),
            ),
            Mistake(
                "building_left_out",
                "This is the expected damage alone. Add the cost of building, once.",
                partial(ref.expected_cost, times_built=lambda life: 0),
            ),
            Mistake(
                "compounded",
                "Later damage counts for more here. Discounting divides by the power of (1 + r).",
                partial(ref.expected_cost, growth=lambda rate: 1 / (1 + rate)),
            ),
            Mistake(
                "risk_times_damage",
                "This multiplies the damage by the lifetime risk, which pays for one flood at "
                "most and discounts nothing. Add up the years, as in the formula.",
                lambda build, damage, chances, rate: build + damage * ref.risk_of(chances),
            ),
            Mistake(
                "fixed_rate",
                "The rate is always the worked example's. Use the argument `rate`.",
                partial(ref.expected_cost, growth=lambda rate: 1.03),
            ),
            Mistake(
                "built_every_year",
                "The cost of building is paid in every year. Keep it outside the sum.",
                partial(ref.expected_cost, times_built=int),
            ),
        ],
        otherwise="Divide each year by its own power of (1 + `rate`). The rate is already a "
        "fraction.",
    ),
    hints=[
        "L is `len(chances)`. Make an array of the years k, starting at one.",
        "Divide `chances` by `(1 + rate) ** k` and add up. Multiply by the damage, then add the "
        "cost of building.",
    ],
)

WALLS = range(200, 401, 25)


def wall_costs(chances: list[np.ndarray], rate: float = 0.03) -> pd.Series:
    pairs = zip(WALLS, chances, strict=True)
    return pd.Series({wall: ref.expected_cost(1 + 0.035 * wall, 40, p, rate) for wall, p in pairs})


TREND_CHANCES = [town_chances(wall) for wall in WALLS]
COSTS = wall_costs(TREND_CHANCES)
WRONG_COSTS = [
    ("stationary", STATIONARY, wall_costs([stationary_chances(wall) for wall in WALLS])),
    (
        "growth_stops",
        "This is the result for a river that stays as it is. Give each year of the life its own "
        "probability.",
        wall_costs([town_chances(wall, 0) for wall in WALLS]),
    ),
    (
        "not_discounted",
        "The sum without discounting gives this. Pass on the rate, and a probability for "
        "each year.",
        wall_costs(TREND_CHANCES, 0),
    ),
]
WALL_ADVICE = (
    "Check the damage (in millions), the rate (a fraction), and that the town's fit gives each of "
    "the fifty years its own probability of exceedance."
)
lesson.exercise(
    "best_wall",
    Value(
        "best_wall",
        COSTS.idxmin(),
        mistakes=[
            *(Mistake(name, message, costs.idxmin()) for name, message, costs in WRONG_COSTS),
            Mistake(
                "gave_position",
                "This is the wall's position in the list. Give the flow that it holds.",
                COSTS.argmin(),
            ),
        ],
        otherwise=WALL_ADVICE,
    ),
    Value(
        "best_cost",
        COSTS.min(),
        mistakes=[
            *(Mistake(name, message, costs.min()) for name, message, costs in WRONG_COSTS),
            Mistake(
                "building_only",
                "This is only the price of the wall. Add its expected damage.",
                1 + 0.035 * int(COSTS.idxmin()),
            ),
        ],
        otherwise=WALL_ADVICE,
    ),
    debrief=(
        "The walls on either side cost only about 3% more, but the designer's 250 m³/s costs two "
        "thirds more. Near the best size, err on the high side."
    ),
    hints=[
        "Loop with `for wall, price in wall_prices.items()`, and find each wall's expected cost.",
        "A wall's yearly probabilities come as `yearly` did for the levee, from the town's fit.",
        "Put the totals in a Series indexed by flow. Then use `.idxmin()` and `.min()`.",
    ],
)

lesson.exercise(
    "update_weights",
    Function(
        "update_weights",
        ref.update_weights,
        possible=PROBABILITY,
        cases=ref.rival_models,
        forbid=["fitting"],
        mistakes=[
            Mistake(
                "shape_sign",
                SHAPE_SIGN,
                partial(ref.update_weights, sign=-1),
            ),
            Mistake(
                "not_normalised",
                "The new weights do not add up to one. Divide them by their sum.",
                partial(ref.update_weights, normalise=False),
            ),
            Mistake(
                "old_weights_ignored",
                "The old weights play no part. Multiply each model's likelihood by its weight.",
                partial(ref.update_weights, weighted=False),
            ),
            Mistake(
                "densities_added",
                "The densities of the floods have been added. A likelihood is their product.",
                partial(ref.update_weights, combine=np.sum),
            ),
            Mistake(
                "cdf_for_density",
                "This uses the `cdf`. A likelihood is made of densities, from `pdf`.",
                partial(ref.update_weights, measure=stats.genextreme.cdf),
            ),
            Mistake(
                "last_flood_only",
                "Only the last flood counts. Each update must start from the weights that the "
                "one before it gave.",
                lambda weights, floods, *rest: ref.update_weights(weights, floods[-1:], *rest),
            ),
            Mistake(
                "gumbel",
                "These are Gumbel's densities, as in the worked cell. The models here are GEVs.",
                partial(ref.update_weights, sign=0),
            ),
            Mistake(
                "weights_unchanged",
                "The weights come back unchanged. Each model needs a likelihood of its own.",
                lambda weights, *rest: weights,
            ),
        ],
        otherwise="Check the denominator: it is the sum of the numerators of all the models.",
    ),
    hints=[
        "Loop over the models. Each needs one number: the likelihood of all the new floods.",
        "That is the product of `stats.genextreme.pdf` at the floods, with the model's location. "
        "Mind the sign of the shape.",
        "Multiply the likelihoods by the weights, and divide the result by its sum.",
    ],
)
