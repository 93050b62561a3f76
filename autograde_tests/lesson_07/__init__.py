"""Lesson 07: L-moments, the fits that they give, and the ratio diagram."""

from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from course_engine.checking.compare_values import Range
from course_engine.fitting.distributions import gev_level
from course_lib.quantities import FLOW, SPREAD

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import Mark, Panel, markers
from . import reference
from .reference import (
    BIG_SANDY,
    FIVE_YEARS,
    NIDD,
    flood_100,
    gev_parameters,
    gumbel_parameters,
    l_cv,
    l_ratio,
    l_scale_from_pairs,
    outlier_pull,
    sample_l_moments,
    weighted_moment,
)

lesson = Lesson()
LIBRARY = ["lmoments", "fitting"]
L_RATIO = Range(-1, 1, "cannot be an L-skewness or an L-kurtosis, which lie between −1 and 1.")

NOT_SORTED = "The flows were weighted in the order given. Sort them first, from the smallest up."
SORTED_DOWNWARD = (
    "The flows are sorted from the largest down, as in lesson 04. These weights need the "
    "smallest flood first."
)
RANKED_FROM_ZERO = (
    "The ranks run from 0, like Python's positions, so the smallest flood gets a weight that is "
    "not zero. The formulas count j from 1."
)
WEIGHTING_SLIPS: list[tuple[str, str, dict[str, Any]]] = [
    ("not_sorted", NOT_SORTED, {"arrange": np.asarray}),
    ("sorted_downward", SORTED_DOWNWARD, {"arrange": reference.largest_first}),
    ("ranked_from_zero", RANKED_FROM_ZERO, {"first_rank": 0}),
    ("summed", "The weighted flows have been added up, but not divided by n.", {"total": np.sum}),
]
LATER_WEIGHT_SLIPS: list[tuple[str, str, dict[str, Any]]] = [
    (
        "brackets",
        "A weight is divided by n − 1, but multiplied by the rest of its denominator. Put "
        "brackets round the whole of it.",
        {"brackets": False},
    ),
    (
        "powers_of_first_weight",
        "The later weights are powers of that of b1. In the formulas, each new factor takes one "
        "more off both j and n.",
        {"powers": True},
    ),
]

lesson.exercise(
    "five_year_l2",
    Value(
        "five_year_l2",
        l_scale_from_pairs(),
        possible=SPREAD,
        mistakes=[
            Mistake(
                "not_halved",
                "This is twice too large. Either the mean gap was not halved, or the gaps were "
                "averaged over the floods instead of the pairs.",
                partial(l_scale_from_pairs, share=1),
            ),
            Mistake(
                "summed",
                "The gaps have been added up. Take their mean.",
                partial(l_scale_from_pairs, total=np.sum),
            ),
            Mistake(
                "standard_deviation",
                "This is the standard deviation. Work from the gaps between pairs of floods.",
                FIVE_YEARS.std(ddof=1),
            ),
            Mistake(
                "paired_with_itself",
                "Each flood has also been paired with itself, which adds gaps of zero. Use only "
                "pairs of different years.",
                partial(l_scale_from_pairs, with_itself=True),
            ),
            Mistake(
                "big_sandy_gaps",
                "The gaps are the Big Sandy's, from the worked example. Make a new list from "
                "`five_years`.",
                partial(l_scale_from_pairs, flows=BIG_SANDY.loc[1970:]),
            ),
        ],
        otherwise=[
            "Print your gaps. Is any below zero, for want of `abs`?",
            "Is there one for each pair from `five_years`, in a list that started empty?",
        ],
    ),
    hints=[
        "Five floods make ten pairs. You need the size of the gap in each.",
        "Build the list of gaps as in the worked cell, from `five_years`. Then halve its mean.",
    ],
    debrief="Two of these years, picked at random, differ on average by twice this flow. A "
    "standard deviation has no reading so plain.",
)


def five_year_moment(order: int) -> Value:
    moment = partial(weighted_moment, FIVE_YEARS, order)
    slips = WEIGHTING_SLIPS + (LATER_WEIGHT_SLIPS if order > 1 else [])
    return Value(
        f"five_year_b{order}",
        moment(),
        mistakes=[
            *(Mistake(name, message, partial(moment, **slip)) for name, message, slip in slips),
            Mistake(
                "worked_example_n",
                "The weights use the four years of the worked example, so the largest flood's is "
                "more than one. Take n from your own record.",
                partial(moment, years=4),
            ),
        ],
        otherwise=[
            "Print your weights. Do they run from exactly 0 to exactly 1?",
            "Is the mean over all five products, the zeros included?",
            "Are the flows those of `five_years`?",
        ],
    )


lesson.exercise(
    "weighted_moments",
    five_year_moment(1),
    five_year_moment(2),
    hints=[
        "Sort the five flows from the smallest up, and write the rank j beside each.",
        "Work out both columns of weights with n = 5. Multiply each by the sorted flows, and "
        "take the mean of all five products.",
    ],
)


lesson.exercise(
    "sample_l_moments",
    Function(
        "sample_l_moments",
        sample_l_moments,
        cases=reference.records,
        forbid=LIBRARY,
        atol=5e-4,
        possible=Range(-1, 1, "has an impossible L-skewness, outside −1 to 1.", item=2),
        mistakes=[
            *(
                Mistake(name, message, partial(sample_l_moments, **slip))
                for name, message, slip in WEIGHTING_SLIPS + LATER_WEIGHT_SLIPS
            ),
            Mistake(
                "ratios_not_taken",
                "The last two values are l3 and l4, in the unit of flow. Turn them into ratios.",
                partial(sample_l_moments, over=None),
            ),
            Mistake(
                "l_cv_returned",
                "The second value is the L-CV. Return the L-scale itself.",
                partial(sample_l_moments, l_cv=True),
            ),
            Mistake(
                "l4_over_l3",
                "l4 has been divided by l3. Both ratios have the L-scale below.",
                partial(sample_l_moments, over=(2, 3)),
            ),
            Mistake(
                "divided_by_mean",
                "l3 and l4 have been divided by the mean. Only the L-CV is: look at the table.",
                partial(sample_l_moments, over=(1, 1)),
            ),
        ],
        otherwise=[
            "Positions 0 to 3 are l1, l2, t3 and t4. In the first that is off, are the signs and "
            "coefficients as in the formula?",
            "Does each set of weights run from exactly 0 to exactly 1?",
        ],
    ),
    hints=[
        "Start with the sorted flows, their number n, and the ranks `np.arange(1, n + 1)`.",
        "Each b is `np.mean` of its weights times the sorted flows. Each set of weights is the "
        "one before, times one more fraction.",
        "Combine the b's into l2, l3 and l4, and divide the last two by l2 as you return them.",
    ],
)

WRONG_RIVER = "The record is the Big Sandy's, from the worked example. Use `nidd`."


def nidd_ratio(order: int, ordinary: Mistake) -> Value:
    ratio = partial(l_ratio, order)
    return Value(
        f"nidd_t{order}",
        ratio(),
        atol=6e-4,
        possible=L_RATIO,
        mistakes=[
            ordinary,
            Mistake("big_sandy", WRONG_RIVER, partial(ratio, flows=BIG_SANDY)),
            Mistake(
                "swapped",
                "The last two values are swapped. The L-skewness comes before the L-kurtosis.",
                partial(ratio, swapped=True),
            ),
            Mistake(
                "not_a_ratio",
                "This is an L-moment, in the unit of flow. The question asks for its ratio to the "
                "L-scale.",
                partial(ratio, divisions=0),
            ),
            # Any ratio divided again is nearly zero, so a pair could not be told.
            Mistake(
                "divided_twice",
                "This is nearly zero, as a ratio is when divided again by the L-scale or the "
                "mean. The last two values from `stats.lmoment` are ratios already.",
                ratio(divisions=2),
            ),
        ],
        otherwise=[
            "Have you kept three decimals?",
            "`stats.lmoment(nidd)` gives l1, l2, t3 and t4, in that order.",
        ],
    )


lesson.exercise(
    "nidd_ratios",
    Value(
        "nidd_l_cv",
        l_cv(),
        atol=6e-4,
        possible=Range(0, 1, "cannot be the L-CV of positive flows, which lies between 0 and 1."),
        mistakes=[
            Mistake(
                "l_scale",
                "The spread has not been divided by the mean. The L-CV has no unit.",
                partial(l_cv, powers=(1, 0)),
            ),
            Mistake(
                "upside_down",
                "The ratio is upside down. The mean goes below.",
                partial(l_cv, powers=(-1, -1)),
            ),
            Mistake("big_sandy", WRONG_RIVER, partial(l_cv, flows=BIG_SANDY)),
            Mistake(
                "ordinary_cv",
                "The spread is the standard deviation, as in the ordinary CV. Put the L-scale in "
                "its place.",
                partial(l_cv, ordinary=True),
            ),
        ],
        otherwise=[
            "Have you kept three decimals?",
            "Is it the second value from `stats.lmoment(nidd)`, divided by the first?",
        ],
    ),
    nidd_ratio(
        3,
        Mistake(
            "ordinary_skew",
            "This is the ordinary skew. The L-skewness comes from `stats.lmoment`.",
            stats.skew(NIDD, bias=False),
        ),
    ),
    nidd_ratio(
        4,
        Mistake(
            "ordinary_kurtosis",
            "This is the ordinary kurtosis. The L-kurtosis comes from `stats.lmoment`.",
            stats.kurtosis(NIDD, bias=False),
        ),
    ),
    hints=[
        "Unpack `stats.lmoment(nidd)` into four names, as in the worked cell.",
        "Two of the four are answers as they stand. The L-CV is the second over the first.",
    ],
    debrief="The Nidd is about as lopsided as the Big Sandy, 0.254 against 0.249, but less "
    "variable for its size. The ratios have no unit, so a river in m³/s compares directly with "
    "one in ft³/s.",
)

HALF_MENDED = "The weight of {} is right now, but that of {} still has the same fault."
lesson.exercise(
    "mended_l_skewness",
    Function(
        "mended_l_skewness",
        reference.l_skewness,
        cases=reference.records,
        forbid=LIBRARY,
        atol=5e-4,
        mistakes=[
            Mistake(
                "not_mended",
                "The bug is still there. Work out by hand the weight that the loop gives the "
                "smallest flood, and compare it with the worked table.",
                partial(reference.l_skewness, first_ranks=(0, 0)),
            ),
            Mistake(
                "only_b1_mended",
                HALF_MENDED.format("b1", "b2"),
                partial(reference.l_skewness, first_ranks=(1, 0)),
            ),
            Mistake(
                "only_b2_mended",
                HALF_MENDED.format("b2", "b1"),
                partial(reference.l_skewness, first_ranks=(0, 1)),
            ),
            Mistake(
                "smallest_skipped",
                "The loop now starts at 1, but that only skips the smallest flood, `x[0]`. The "
                "others keep their wrong weights. A rank and a position are not the same number.",
                lambda flows: reference.l_skewness(np.r_[0, np.sort(flows)[1:]], (0, 0)),
            ),
            Mistake(
                "positions_shifted",
                "The positions have moved but the ranks have not. When `j` is 0, `x[j - 1]` is "
                "the largest flood.",
                reference.with_positions_shifted,
            ),
            Mistake(
                "largest_skipped",
                "The loop never reaches the largest flood. `range` stops before its end value.",
                lambda flows: sample_l_moments(np.r_[np.sort(flows)[:-1], 0], arrange=np.array)[2],
            ),
        ],
        possible=L_RATIO,
        otherwise=[
            "Print both weights in the loop. Does each run from exactly 0 to exactly 1?",
            "Do all three sums use the same flood in each pass?",
            "Is `return` outside the loop?",
        ],
    ),
    hints=[
        "The weights should run from exactly 0 to exactly 1. Print those that the loop uses.",
        "Which values does `j` take in the formulas, and which in `range(n)`?",
        "The loop uses `j` both as a rank, in the weights, and as a position, in `x[j]`. The "
        "two differ by one. Give each use the number that it needs.",
    ],
    debrief="Mended, it gives Port Pirie 0.137 instead of 1.132, and the Big Sandy 0.249 instead "
    "of 0.136. Ranks that were out by one had nearly halved a believable number.",
)

lesson.exercise(
    "outlier_pull",
    Function(
        "outlier_pull",
        outlier_pull,
        cases=lambda rng: [
            (flows, round(float(rng.uniform(1.4, 3)), 1)) for (flows,) in reference.records(rng)
        ],
        mistakes=[
            Mistake(
                "not_copied",
                "Both ratios are 1, or very nearly. Either the original was changed too, for "
                "want of `.copy()`, or the largest flood of the copy was never multiplied.",
                lambda flows, factor: (1.0, 1.0),
            ),
            Mistake(
                "last_flood",
                "The last flood has been multiplied, but the flows come in any order. Find the "
                "position of the largest.",
                partial(outlier_pull, position=-1),
            ),
            Mistake(
                "every_flood",
                "Both ratios equal `factor`, as they do when every flood is multiplied. Change "
                "only the largest.",
                lambda flows, factor: (factor, factor),
            ),
            *(
                Mistake(
                    f"ratio_of_{name}",
                    f"The second ratio compares {what}. The L-scale is the second "
                    "value from `stats.lmoment`.",
                    partial(outlier_pull, item=item),
                )
                for name, what, item in [("l1", "the means", 0), ("t3", "the L-skewnesses", 2)]
            ),
            Mistake(
                "always_doubled",
                "The flood is always doubled, as in the worked cell. Use `factor`.",
                partial(outlier_pull, fixed_factor=2),
            ),
            Mistake(
                "upside_down",
                "The ratios are upside down. Divide the value after the change by that before.",
                partial(outlier_pull, power=-1),
            ),
        ],
        otherwise=[
            "Is it the largest flood that is multiplied, and by `factor`?",
            "Position 0 compares two standard deviations. Have they the same divisor?",
            "Position 1 compares two L-scales. Are both from this function's arrays?",
        ],
    ),
    hints=[
        "You need two arrays: `flows` as it came, and a copy with one value changed.",
        "`changed[changed.argmax()] *= factor` changes the copy. `stats.lmoment(changed)[1]` is "
        "its L-scale.",
    ],
    debrief="On the Nidd, the standard deviation rises by 26% and the L-scale by 13%. The first "
    "squares the flood's distance from the mean, and the second takes it as it is.",
)

lesson.exercise(
    "gumbel_from_l_moments",
    Function(
        "gumbel_from_l_moments",
        gumbel_parameters,
        cases=lambda rng: [triple[:2] for triple in reference.l_moment_triples(rng)],
        forbid=["fitting"],
        mistakes=[
            Mistake(
                "multiplied_by_ln_2",
                "The L-scale has been multiplied by ln 2. Solve the second equation for σ again.",
                partial(gumbel_parameters, divisor=1 / np.log(2)),
            ),
            Mistake(
                "log10",
                "The scale uses a base-10 logarithm. It needs the natural one, `np.log`.",
                partial(gumbel_parameters, divisor=np.log10(2)),
            ),
            Mistake(
                "l_scale_as_deviation",
                "The L-scale has been treated as a standard deviation. The constant 1.2825 "
                "belongs to the ordinary method of moments.",
                partial(gumbel_parameters, divisor=np.pi / np.sqrt(6)),
            ),
            Mistake(
                "location_above_mean",
                "The location lies above the mean. Check the sign when you solve for μ.",
                partial(gumbel_parameters, sign=1),
            ),
            Mistake(
                "location_from_l_scale",
                "The location has been found from the L-scale. Its formula needs σ.",
                partial(gumbel_parameters, from_l2=True),
            ),
        ],
        otherwise=[
            "Does the location use the scale that your function has just found?",
            "Does the location come first, and the scale second?",
        ],
    ),
    hints=[
        "One of the two equations holds only σ. Solve that one first.",
        "Divide the L-scale by `np.log(2)`. Then take 0.5772 times the result from the mean.",
    ],
)


lesson.exercise(
    "gev_from_l_moments",
    Function(
        "gev_from_l_moments",
        gev_parameters,
        also=[partial(gev_parameters, solve=reference.exact_shape)],
        cases=reference.l_moment_triples,
        forbid=["fitting"],
        atol=1e-3,
        mistakes=[
            Mistake(
                "k_used_as_shape",
                "Hosking's k has gone into the formulas as if it were ξ, which turns a heavy tail "
                "into a bounded one. Change its sign first.",
                partial(gev_parameters, signs=(-1, -1)),
            ),
            Mistake(
                "k_returned",
                "The shape that is returned is Hosking's k. Return ξ.",
                partial(gev_parameters, signs=(1, -1)),
            ),
            Mistake(
                "k_in_formulas",
                "The shape is returned as ξ, but the formulas for σ and μ were given k. They take "
                "ξ too.",
                partial(gev_parameters, signs=(-1, 1)),
            ),
            Mistake(
                "gamma_of_one_plus_shape",
                "The sign inside the gamma function is reversed. It takes 1 − ξ, which books "
                "write as 1 + k.",
                partial(gev_parameters, gamma_sign=1),
            ),
            Mistake(
                "gamma_on_top",
                "The scale has been multiplied by the gamma function. Put brackets round the "
                "whole denominator.",
                partial(gev_parameters, gamma_power=1),
            ),
            Mistake(
                "shape_first",
                "The shape comes first, as in SciPy. The question asks for `(loc, scale, shape)`.",
                partial(gev_parameters, shape_first=True),
            ),
        ],
        otherwise=[
            "Positions 0 to 2 are the location, scale and shape. Mend the last first: are its "
            "brackets and signs as in the formula?",
            "Is any `sandy_` variable left?",
            "Is the gamma function `special.gamma`, and each power written `**`?",
        ],
    ),
    hints=[
        "Go in the order z, k, ξ, σ, μ, with one line for each.",
        "The worked cell gives z and k. Change the sign, and compute `special.gamma(1 - shape)` "
        "once, since both of the other formulas use it.",
        "In the scale, put brackets round the whole denominator. A power is `**`, not `^`.",
    ],
    debrief="The Big Sandy's shape is 0.120 by L-moments, and was 0.162 by maximum likelihood. "
    "Neither is wrong: the gap is well within lesson 06's standard error of 0.145.",
)


WRONG_SIGN = "The shape has the wrong sign in the flood's formula. SciPy's `c` is −ξ."
CHECK_THE_FIT = [
    "Is the return period the one asked for?",
    "Print the record that you fitted, and its length. Is it the one asked for?",
    'Is the method `"lmoments"`?',
]
WHOLE, TRIMMED = slice(None), slice(-1)
gumbel_flood = partial(flood_100, "gumbel", WHOLE)


def gev_flood_part(name: str, kept: slice, *more: Mistake) -> Value:
    flood = partial(flood_100, "gev", kept)
    return Value(
        name,
        flood(),
        also=[gev_level(1 / 100, *gev_parameters(*sample_l_moments(NIDD[kept])[:3]))],
        possible=FLOW,
        mistakes=[
            Mistake(
                "maximum_likelihood",
                "The fit is by maximum likelihood, which `fit` uses for the GEV unless you name "
                "another method. Ask for L-moments.",
                partial(flood, method="mle"),
            ),
            Mistake("sign_of_shape", WRONG_SIGN, partial(flood, sign=-1)),
            Mistake(
                "gumbel",
                "The flood is Gumbel's. Fit the GEV here.",
                partial(flood, distribution="gumbel"),
            ),
            Mistake("big_sandy", WRONG_RIVER, partial(flood, flows=BIG_SANDY)),
            *more,
        ],
        otherwise=CHECK_THE_FIT,
    )


lesson.exercise(
    "nidd_floods",
    Value(
        "nidd_gumbel_100",
        gumbel_flood(),
        possible=FLOW,
        mistakes=[
            Mistake(
                "ordinary_moments",
                "The fit is by ordinary moments, which `fit` uses for Gumbel unless you name "
                "another method. Ask for L-moments.",
                partial(gumbel_flood, method="moments"),
            ),
            Mistake(
                "maximum_likelihood",
                "The fit is by maximum likelihood. Ask for L-moments.",
                partial(gumbel_flood, method="mle"),
            ),
            Mistake("big_sandy", WRONG_RIVER, partial(gumbel_flood, flows=BIG_SANDY)),
        ],
        otherwise=CHECK_THE_FIT,
    ),
    gev_flood_part(
        "nidd_gev_100",
        WHOLE,
        Mistake(
            "sign_of_approximate_shape",
            WRONG_SIGN,
            gev_level(1 / 100, *gev_parameters(*sample_l_moments(NIDD)[:3], signs=(1, -1))),
        ),
    ),
    gev_flood_part(
        "trimmed_gev_100",
        TRIMMED,
        Mistake(
            "nothing_left_out",
            "The largest flood is still in the record. `.drop` and `np.delete` return a shorter "
            "copy, and that is the one to fit.",
            partial(flood_100, "gev", TRIMMED, rows=WHOLE),
        ),
        Mistake(
            "smallest_left_out",
            "The smallest flood has been left out. Sorted flows end with the largest.",
            partial(flood_100, "gev", TRIMMED, rows=slice(1, None)),
        ),
    ),
    hints=[
        'Give `fit` the method `"lmoments"`, and ask the model for its `return_level`.',
        "`nidd.drop(nidd.idxmax())` is the record without its largest flood. Give it a name of "
        "its own, and leave `nidd` as it is.",
    ],
    debrief="Leaving out one flood of 35 takes 11% off the GEV's estimate, about as much as "
    "changing the distribution to Gumbel. It shows what rests on that flood, and is no reason to "
    "drop it.",
)


def ratio_points(*records: np.ndarray, what: str = "") -> Mark:
    _, _, t3, t4 = zip(*map(sample_l_moments, records), strict=True)
    return markers(t3, t4, what)


lesson.exercise(
    "nidd_diagram",
    Figure(
        "nidd_diagram",
        Panel(
            ratio_points(NIDD, NIDD[:-1], what="the Nidd with and without its largest flood"),
            legend=True,
        ),
        rtol=0.02,
        otherwise=[
            "Does the dictionary hold `nidd`, and `nidd` without its largest flood?",
            "Is `nidd` itself still whole? Print its length.",
        ],
        mistakes=[
            Mistake(
                "smallest_left_out",
                "One point is the record without its smallest flood. Sorted flows end with the "
                "largest.",
                Panel(ratio_points(NIDD[1:])),
            ),
            Mistake(
                "whole_record_only",
                "The whole record is there, but not the record without its largest flood. Either "
                "the dictionary lacks a second entry with a name of its own, or that entry holds "
                "other flows.",
                Panel(ratio_points(NIDD)),
            ),
            Mistake(
                "trimmed_record_only",
                "The record without its largest flood is there, but not the whole of it. Either "
                "the dictionary lacks an entry with a name of its own, or `nidd` itself has been "
                "changed.",
                Panel(ratio_points(NIDD[:-1])),
            ),
        ],
    ),
    hints=[
        "`l_moment_diagram` computes the ratios itself. Give it the records, as in the worked "
        "cell, and keep what it returns.",
        "The dictionary needs two entries: `nidd`, and the shorter record from exercise 9.",
    ],
    debrief="One flood moves the point by about 0.03 along each axis. The synthetic records, all "
    "from one distribution, stray further than that by chance alone.",
)

lesson.exercise(
    "reading_the_ratios",
    true_or_false(
        "unit_moves_point",
        False,
        "A change of unit multiplies every L-moment by the same number. What does that do to "
        "the ratio of two of them?",
    ),
    true_or_false(
        "positive_t3_is_heavy",
        False,
        "The Gumbel distribution is itself lopsided. Look up its L-skewness, and find the Fox "
        "River on the diagram.",
    ),
    true_or_false(
        "negative_k_is_heavy", True, "Turn k into ξ first, and recall which sign is heavy."
    ),
    true_or_false(
        "nearest_curve_is_proof",
        False,
        "Every record in the synthetic cloud came from a GEV, with a shape of zero. How many of "
        "them lie nearest to the GEV's curve?",
    ),
    hints=[
        "Ask what each statement means for t3 and t4, or for the sign of ξ.",
        "Reread the first lines of the section on the GEV, and look again at the cloud of "
        "synthetic records.",
    ],
)
