"""Lesson 07: L-moments, the fits that they give, and the ratio diagram."""

from functools import partial
from typing import Any

import numpy as np
from scipy import special, stats

from course_engine.fitting.distributions import gev_level
from course_lib import fit, load_record

from ..declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from ..figures import Mark, Panel, markers
from . import reference
from .reference import gev_parameters, hosking_shape, sample_l_moments

lesson = Lesson()
FIVE_YEARS = load_record("five_years").to_numpy()
NIDD = np.sort(load_record("nidd_annual"))
BIG_SANDY = load_record("big_sandy")
LIBRARY = ["lmoments", "fitting"]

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
]

FIVE_YEAR_L2 = sample_l_moments(FIVE_YEARS)[1]
lesson.exercise(
    "five_year_l2",
    Value(
        "five_year_l2",
        FIVE_YEAR_L2,
        mistakes=[
            Mistake(
                "not_halved",
                "This equals the mean gap. Average over the pairs, not the floods, and then halve.",
                2 * FIVE_YEAR_L2,
            ),
            Mistake(
                "summed",
                "The gaps have been added up. Take their mean before you halve.",
                FIVE_YEAR_L2 * special.comb(len(FIVE_YEARS), 2),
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
                np.abs(FIVE_YEARS[:, None] - FIVE_YEARS).mean() / 2,
            ),
            Mistake(
                "big_sandy_gaps",
                "This comes from the Big Sandy: `gaps` still holds the worked example. Make a "
                "new list from `five_years`.",
                sample_l_moments(BIG_SANDY.loc[1970:])[1],
            ),
        ],
        otherwise="Print your gaps. There should be one for every pair from `five_years`, and "
        "none below zero: use `abs`.",
    ),
    hints=[
        "Five floods make ten pairs. You need the size of the gap in each.",
        "Build the list of gaps as in the worked cell, from `five_years`. Then halve its mean.",
    ],
)


def five_year_moment(order: int) -> Value:
    right = reference.weighted_moment(FIVE_YEARS, order)
    n = len(FIVE_YEARS)
    return Value(
        f"five_year_b{order}",
        right,
        mistakes=[
            *(
                Mistake(name, message, reference.weighted_moment(FIVE_YEARS, order, **slip))
                for name, message, slip in WEIGHTING_SLIPS
            ),
            Mistake("summed", "This is the weighted sum. Divide it by n.", right * n),
            Mistake(
                "worked_example_n",
                "The weights use the four years of the worked example, so the largest flood's "
                "is more than one. Take n from your own record.",
                right * special.perm(n - 1, order) / special.perm(3, order),
            ),
        ],
        otherwise="Print your weights: they should run from exactly 0 to exactly 1. Compare them "
        "with the formula, and put brackets round the whole denominator.",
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
        mistakes=[
            *(
                Mistake(name, message, partial(sample_l_moments, **slip))
                for name, message, slip in WEIGHTING_SLIPS
            ),
            Mistake(
                "ratios_not_taken",
                "The last two values are l3 and l4, in the unit of flow. Turn them into ratios.",
                partial(reference.ratios_over, divisor=1),
            ),
            Mistake(
                "l_cv_returned",
                "The second value is the L-CV. Return the L-scale itself.",
                reference.with_l_cv,
            ),
            Mistake(
                "l4_over_l3",
                "l4 has been divided by l3. Both ratios have the L-scale below.",
                reference.with_t4_over_l3,
            ),
            Mistake(
                "summed",
                "b1, b2 and b3 are weighted sums here. Divide each by n.",
                reference.with_weighted_sums,
            ),
            Mistake(
                "divided_by_mean",
                "l3 and l4 have been divided by the mean. Only the L-CV is: look at the table.",
                lambda flows: reference.ratios_over(flows, flows.mean()),
            ),
            Mistake(
                "powers_of_first_weight",
                "The weights of b2 and b3 are powers of that of b1. In the formulas, each new "
                "factor takes one more off both j and n.",
                reference.with_powers_of_first_weight,
            ),
        ],
        otherwise="Positions 0 to 3 are l1, l2, t3 and t4. For the first that is off, check its "
        "signs and its weights, which should run from 0 to 1.",
    ),
    hints=[
        "Start with the sorted flows, their number n, and the ranks `np.arange(1, n + 1)`.",
        "Each b is `np.mean` of its weights times the sorted flows. Each set of weights is the "
        "one before, times one more fraction.",
        "Combine the b's into l2, l3 and l4, and divide the last two by l2 as you return them.",
    ],
)

L1, L2, T3, T4 = sample_l_moments(NIDD)
SANDY_L1, SANDY_L2, SANDY_T3, SANDY_T4 = sample_l_moments(BIG_SANDY)
WRONG_RIVER = "This is the Big Sandy's ratio. Take the L-moments of `nidd`."


def nidd_ratio(name: str, right: float, other: float, sandy: float, ordinary: Mistake) -> Value:
    return Value(
        name,
        right,
        atol=6e-4,
        mistakes=[
            ordinary,
            Mistake("big_sandy", WRONG_RIVER, sandy),
            Mistake(
                "swapped",
                "This is the other ratio. The L-skewness comes before the L-kurtosis.",
                other,
            ),
            Mistake(
                "not_a_ratio",
                "This is an L-moment, in m³/s. The question asks for its ratio to the L-scale.",
                right * L2,
            ),
            Mistake(
                "divided_twice",
                "This has been divided by the L-scale twice. The last two values from "
                "`stats.lmoment` are ratios already.",
                right / L2,
            ),
        ],
    )


lesson.exercise(
    "nidd_ratios",
    Value(
        "nidd_l_cv",
        L2 / L1,
        atol=6e-4,
        mistakes=[
            Mistake("l_scale", "This is the L-scale, in m³/s. The L-CV has no unit.", L2),
            Mistake("upside_down", "The ratio is upside down. The mean goes below.", L1 / L2),
            Mistake("big_sandy", WRONG_RIVER, SANDY_L2 / SANDY_L1),
            Mistake(
                "ordinary_cv",
                "This is the ordinary CV. Put the L-scale in place of the standard deviation.",
                NIDD.std(ddof=1) / L1,
            ),
        ],
    ),
    nidd_ratio(
        "nidd_t3",
        T3,
        T4,
        SANDY_T3,
        Mistake(
            "ordinary_skew",
            "This is the ordinary skew. The L-skewness comes from `stats.lmoment`.",
            stats.skew(NIDD, bias=False),
        ),
    ),
    nidd_ratio(
        "nidd_t4",
        T4,
        T3,
        SANDY_T4,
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
        otherwise="Print both weights in the loop: each should run from exactly 0 to exactly 1. "
        "Keep `return` outside the loop.",
    ),
    hints=[
        "The weights should run from exactly 0 to exactly 1. Print those that the loop uses.",
        "Which values does `j` take in the formulas, and which in `range(n)`?",
        "The loop uses `j` both as a rank, in the weights, and as a position, in `x[j]`. The "
        "two differ by one. Give each use the number that it needs.",
    ],
)

lesson.exercise(
    "outlier_pull",
    Function(
        "outlier_pull",
        reference.outlier_pull,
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
                partial(reference.outlier_pull, position=-1),
            ),
            Mistake(
                "every_flood",
                "Every flood has been multiplied. Change only the largest.",
                lambda flows, factor: (factor, factor),
            ),
            *(
                Mistake(
                    f"ratio_of_{name}",
                    f"The second ratio compares {what}. The L-scale is the second "
                    "value from `stats.lmoment`.",
                    partial(reference.with_other_l_moment, position=position),
                )
                for name, what, position in [("l1", "the means", 0), ("t3", "the L-skewnesses", 2)]
            ),
            Mistake(
                "always_doubled",
                "The largest flood is always doubled, as in the worked cell. Use `factor`.",
                lambda flows, factor: reference.outlier_pull(flows, 2),
            ),
            Mistake(
                "upside_down",
                "The ratios are upside down. Divide the value after the change by that before.",
                lambda flows, factor: 1 / np.array(reference.outlier_pull(flows, factor)),
            ),
        ],
        otherwise="Position 0 compares two standard deviations, which need the same divisor. "
        "Position 1 compares two L-scales.",
    ),
    hints=[
        "You need two arrays: `flows` as it came, and a copy with one value changed.",
        "`changed[changed.argmax()] *= factor` changes the copy. `stats.lmoment(changed)[1]` is "
        "its L-scale.",
    ],
)

lesson.exercise(
    "gumbel_from_l_moments",
    Function(
        "gumbel_from_l_moments",
        reference.gumbel_parameters,
        cases=lambda rng: [triple[:2] for triple in reference.l_moment_triples(rng)],
        forbid=["fitting"],
        mistakes=[
            Mistake(
                "multiplied_by_ln_2",
                "The L-scale has been multiplied by ln 2. Solve the second equation for σ again.",
                partial(reference.gumbel_parameters, divisor=1 / np.log(2)),
            ),
            Mistake(
                "log10",
                "The scale uses a base-10 logarithm. It needs the natural one, `np.log`.",
                partial(reference.gumbel_parameters, divisor=np.log10(2)),
            ),
            Mistake(
                "l_scale_as_deviation",
                "The L-scale has been treated as a standard deviation. The constant 1.2825 "
                "belongs to the ordinary method of moments.",
                partial(reference.gumbel_parameters, divisor=np.pi / np.sqrt(6)),
            ),
            Mistake(
                "location_above_mean",
                "The location lies above the mean. Check the sign when you solve for μ.",
                lambda l1, l2: (l1 + np.euler_gamma * l2 / np.log(2), l2 / np.log(2)),
            ),
        ],
        otherwise="Position 0 is the location. It needs the scale that your function has just "
        "found, not the L-scale or the worked cell's `sigma`.",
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
                partial(gev_parameters, solve=lambda t3: -hosking_shape(t3)),
            ),
            Mistake(
                "k_returned",
                "The location and scale are right, but the shape is Hosking's k. Return ξ.",
                reference.with_k_returned,
            ),
            Mistake(
                "gamma_of_one_plus_shape",
                "The gamma function has been given 1 + ξ. Books that write 1 + k mean 1 − ξ.",
                reference.with_gamma_of_one_plus,
            ),
            Mistake(
                "gamma_on_top",
                "The scale has been multiplied by the gamma function. Put brackets round the "
                "whole denominator.",
                reference.with_gamma_on_top,
            ),
            Mistake(
                "shape_first",
                "The shape comes first, as in SciPy. The question asks for `(loc, scale, shape)`.",
                lambda l1, l2, t3: np.roll(gev_parameters(l1, l2, t3), 1),
            ),
        ],
        otherwise="Positions 0 to 2 are the location, scale and shape. Mend them from the last to "
        "the first: check brackets and signs, and that no `sandy_` variable is left.",
    ),
    hints=[
        "Go in the order z, k, ξ, σ, μ, with one line for each.",
        "The worked cell gives z and k. Change the sign, and compute `special.gamma(1 - shape)` "
        "once, since both of the other formulas use it.",
        "In the scale, put brackets round the whole denominator. A power is `**`, not `^`.",
    ],
)


WRONG_SIGN = "The shape has the wrong sign in the flood's formula. SciPy's `c` is −ξ."
CHECK_THE_FIT = "Check the return period, and print the record that you fitted and its length."


def flood_100(flows: np.ndarray, distribution: str, method: str = "lmoments") -> float:
    return fit(flows, distribution, method).return_level(100)


def gev_flood_part(name: str, flows: np.ndarray, *more: Mistake) -> Value:
    loc, scale, shape = fit(flows, "gev", "lmoments").params.values()
    return Value(
        name,
        flood_100(flows, "gev"),
        also=[gev_level(1 / 100, *gev_parameters(*sample_l_moments(flows)[:3]))],
        mistakes=[
            Mistake(
                "maximum_likelihood",
                "This is by maximum likelihood, which `fit` uses for the GEV unless you name "
                "another method. Ask for L-moments.",
                flood_100(flows, "gev", "mle"),
            ),
            Mistake("sign_of_shape", WRONG_SIGN, gev_level(1 / 100, loc, scale, -shape)),
            Mistake(
                "gumbel", "This is Gumbel's flood. Fit the GEV here.", flood_100(flows, "gumbel")
            ),
            *more,
        ],
        otherwise=CHECK_THE_FIT,
    )


lesson.exercise(
    "nidd_floods",
    Value(
        "nidd_gumbel_100",
        flood_100(NIDD, "gumbel"),
        mistakes=[
            Mistake(
                "ordinary_moments",
                "This is by ordinary moments, which `fit` uses for Gumbel unless you name another "
                "method. Ask for L-moments.",
                flood_100(NIDD, "gumbel", "moments"),
            ),
            Mistake(
                "maximum_likelihood",
                "This is by maximum likelihood. Ask for L-moments.",
                flood_100(NIDD, "gumbel", "mle"),
            ),
        ],
        otherwise=CHECK_THE_FIT,
    ),
    gev_flood_part(
        "nidd_gev_100",
        NIDD,
        Mistake(
            "sign_of_approximate_shape",
            WRONG_SIGN,
            gev_level(1 / 100, *reference.with_k_returned(L1, L2, T3)),
        ),
    ),
    gev_flood_part(
        "trimmed_gev_100",
        NIDD[:-1],
        Mistake(
            "nothing_left_out",
            "The largest flood is still in the record. `.drop` and `np.delete` return a shorter "
            "copy, and that is the one to fit.",
            flood_100(NIDD, "gev"),
        ),
        Mistake(
            "smallest_left_out",
            "The smallest flood has been left out. Sorted flows end with the largest.",
            flood_100(NIDD[1:], "gev"),
        ),
    ),
    hints=[
        'Give `fit` the method `"lmoments"`, and ask the model for its `return_level`.',
        "`nidd.drop(nidd.idxmax())` is the record without its largest flood. Give it a name of "
        "its own, and leave `nidd` as it is.",
    ],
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
        mistakes=[
            Mistake(
                "smallest_left_out",
                "The second record lacks the smallest flood. Sorted flows end with the largest.",
                Panel(ratio_points(NIDD[1:])),
            ),
            Mistake(
                "whole_record_only",
                "The whole record is there, but not the record without its largest flood. Give "
                "the dictionary two entries, with different names.",
                Panel(ratio_points(NIDD)),
            ),
            Mistake(
                "trimmed_record_only",
                "The record without its largest flood is there, but not the whole of `nidd`. "
                "Give the dictionary both, with different names.",
                Panel(ratio_points(NIDD[:-1])),
            ),
        ],
    ),
    hints=[
        "`l_moment_diagram` computes the ratios itself. Give it the records, as in the worked "
        "cell, and keep what it returns.",
        "The dictionary needs two entries: `nidd`, and the shorter record from exercise 9.",
    ],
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
