"""Lesson 14: the index flood, the growth curve, and the tests of a region."""

from functools import partial

import numpy as np

from course_lib import (
    discordancy,
    growth_factor,
    load_record,
    load_region,
    regional_tests,
    site_l_moments,
)
from course_lib.quantities import FLOW, SPREAD

from ..declare import Function, Lesson, Mistake, Value, true_or_false
from .reference import catchments, gev_growth, mean_from_area, pooled, regions, spread_of_l_cv

lesson = Lesson()
WEST, EAST = (site_l_moments(load_region(name)) for name in ("west", "east"))
ODD = discordancy(EAST).idxmax()
KEPT, FIVE_YEARS = EAST.drop(ODD), load_record("five_years")
IN_THE_WEST = "This is the worked example's region. Yours is the east."

lesson.exercise(
    "pooled",
    Function(
        "pooled",
        pooled,
        cases=regions,
        otherwise=["Each ratio is multiplied by its own years before the sum."],
        mistakes=[
            Mistake(
                "not_weighted",
                "This is the plain mean. A longer record deserves more weight.",
                partial(pooled, weighted=False),
            ),
            Mistake(
                "divided_by_sites",
                "The sum is divided by the number of sites. Divide it by their years.",
                partial(pooled, total=len),
            ),
        ],
    ),
    hints=[
        "The worked cell does this for two columns.",
        "Multiply the arrays, add up, and divide by the sum of the years.",
    ],
)

lesson.exercise(
    "gev_growth",
    Function(
        "gev_growth",
        gev_growth,
        cases=lambda rng: [
            (T, round(rng.uniform(0.15, 0.35), 3), round(t3 + rng.uniform(0, 0.04), 3))
            for T, t3 in ((100, 0.28), (20, 0.06), (200, 0.22))
        ],
        rtol=2e-3,
        forbid=["fitting"],
        otherwise=["2^ξ − 1 is in brackets.", "The last 1 is taken off inside the large bracket."],
        mistakes=[
            Mistake(
                "k_for_xi",
                "The shape has lost its minus sign, and is Hosking's k.",
                partial(gev_growth, sign=-1),
            ),
            Mistake(
                "gamma_sign",
                "The gamma function has been given 1 + ξ. It takes 1 − ξ.",
                partial(gev_growth, in_gamma=-1),
            ),
            Mistake(
                "log_period",
                "ln T stands for the reduced variate. Use `reduced_variate`.",
                partial(gev_growth, variate=np.log),
            ),
            Mistake(
                "mean_left_out",
                "This is only the part above the mean. The curve's mean is 1.",
                partial(gev_growth, mean=0),
            ),
        ],
    ),
    hints=[
        "Work out c, and then ξ, each on a line of its own.",
        "Then copy the last formula, with `np.exp`, `reduced_variate` and `special.gamma`.",
    ],
)

lesson.exercise(
    "odd_site",
    Value(
        "odd_site",
        ODD,
        otherwise=["It is the label of the largest discordancy, which `.idxmax()` gives."],
        mistakes=[
            Mistake("west", IN_THE_WEST, discordancy(WEST).idxmax()),
            Mistake(
                "the_value",
                "This is the largest D itself. `.idxmax()` gives its label.",
                discordancy(EAST).max(),
            ),
            Mistake(
                "the_position",
                "This is its position. `.idxmax()` gives its label.",
                discordancy(EAST).argmax(),
            ),
            Mistake(
                "least_discordant",
                "This is the most typical gauge. The odd one has the largest D.",
                discordancy(EAST).idxmin(),
            ),
        ],
    ),
    debrief=(
        "Its floods hardly vary from year to year, as if something upstream were cutting off "
        "their tops."
    ),
    hints=[
        "`discordancy` takes the table of L-moments, and gives a Series.",
        "`.idxmax()` gives the label of a Series' largest value.",
    ],
)

lesson.exercise(
    "spread_of_l_cv",
    Function(
        "spread_of_l_cv",
        spread_of_l_cv,
        cases=regions,
        forbid=["fitting"],
        possible=SPREAD,
        otherwise=[
            "Each difference is squared before it is weighted.",
            "`pooled` passes its own check.",
        ],
        mistakes=[
            Mistake(
                "plain_centre",
                "The differences are taken from the plain mean. Take them from the pooled L-CV.",
                partial(spread_of_l_cv, centre=False),
            ),
            Mistake(
                "plain_squares",
                "The squares are averaged without their weights.",
                partial(spread_of_l_cv, squares=False),
            ),
            Mistake(
                "no_root", "This is V². Take its square root.", partial(spread_of_l_cv, gives=float)
            ),
        ],
    ),
    hints=[
        "There are two weighted averages here.",
        "Your `pooled` gives the centre, and can also average the squared differences.",
    ],
)

TESTS = {"all": regional_tests(EAST), "kept": regional_tests(KEPT), "west": regional_tests(WEST)}


def heterogeneity(which: str, atol: float) -> Value:
    """With room for another seed."""
    return Value(
        f"h_{which}",
        TESTS[which]["H1"],
        atol=atol,
        otherwise=["The table is the right one.", "The row is `H1`."],
        mistakes=[
            Mistake("west", IN_THE_WEST, TESTS["west"]["H1"]),
            Mistake("every_row", "These are all the measures. Pick the row `H1`.", TESTS[which]),
            Mistake(
                "another_measure",
                "This is `H2`, which looks at the L-skewness too. The question asks for `H1`.",
                TESTS[which]["H2"],
            ),
        ],
    )


lesson.exercise(
    "east_tests",
    heterogeneity("all", 0.5),
    heterogeneity("kept", 0.15),
    debrief=(
        "One gauge made the whole region fail. Without it the GEV fits, with a Z of 0.4. You may "
        "leave it out because you know a physical "
        "reason, and not merely because that mends the test."
    ),
    hints=[
        "Call `regional_tests` twice, and take one row of each result.",
        "`east.drop(odd_site)` is the smaller table.",
    ],
)

GROWTHS = [
    Mistake("odd_site_kept", "The odd gauge is still in the pool.", growth_factor(EAST, 55)),
    Mistake("west", IN_THE_WEST, growth_factor(WEST, 55)),
    Mistake(
        "hundred_years", "This is for the worked example's return period.", growth_factor(KEPT, 100)
    ),
]
GROWTH = growth_factor(KEPT, 55)
lesson.exercise(
    "pooled_flood",
    Value(
        "growth_55", GROWTH, rtol=3e-3, mistakes=GROWTHS, otherwise=["The distribution is the GEV."]
    ),
    Value(
        "q_55_pooled",
        GROWTH * FIVE_YEARS.mean(),
        rtol=3e-3,
        possible=FLOW,
        otherwise=["The growth factor multiplies the mean of `five_years`."],
        mistakes=[
            *(Mistake(m.id, m.message, m.value * FIVE_YEARS.mean()) for m in GROWTHS),
            Mistake(
                "median",
                "The index flood here is the median. This curve multiplies the mean.",
                GROWTH * FIVE_YEARS.median(),
            ),
        ],
    ),
    debrief=(
        "Lesson 04 found about 360 m³/s from the five years alone. Do not read much into the "
        "drop: the mean could still be half as large again, and the flood with it."
    ),
    hints=[
        "`growth_factor` takes the table of sites and the return period.",
        "Multiply it by the river's own mean annual flood.",
    ],
)

lesson.exercise(
    "mean_from_area",
    Function(
        "mean_from_area",
        mean_from_area,
        cases=catchments,
        forbid=["index_flood_from_area"],
        possible=FLOW,
        otherwise=[
            "The area is x and the mean flood y, both as logarithms.",
            "The new area's logarithm goes into the line.",
        ],
        mistakes=[
            Mistake(
                "swapped",
                "The slope and the intercept have changed places. `np.polyfit` gives the slope "
                "first.",
                partial(mean_from_area, order=-1),
            ),
            Mistake(
                "still_a_logarithm",
                "This is still a logarithm. Turn it into a flow.",
                partial(mean_from_area, undo=float),
            ),
            Mistake(
                "undone_by_exp",
                "A base-10 logarithm has been undone with `np.exp`.",
                partial(mean_from_area, undo=np.exp),
            ),
            Mistake(
                "no_logarithms",
                "This line is fitted to the areas and floods themselves. Fit it to their "
                "logarithms.",
                lambda area, areas, means: np.polyval(np.polyfit(areas, means, 1), area),
            ),
        ],
    ),
    hints=[
        "Fit the line to the logarithms of both arrays.",
        "Put the logarithm of `area` into it, and raise 10 to the result.",
    ],
)

lesson.exercise(
    "judging_regions",
    true_or_false(
        "drop_any_discordant",
        False,
        "What if its one odd flood could have struck any of the catchments?",
    ),
    true_or_false(
        "more_sites_fix_the_mean",
        False,
        "Which of the two factors of the design flood do the other gauges help with?",
    ),
    true_or_false(
        "sizes_may_differ",
        True,
        "Look at the first picture. What is done to each record before it is pooled?",
    ),
    hints=[
        "The design flood is a product of two numbers. Where does each come from?",
        "Look again at what a large discordancy calls for.",
    ],
)
