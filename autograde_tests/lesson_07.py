"""Lesson 07: L-moments, the fits that they give, and the ratio diagram."""

from functools import partial
from typing import Any

import numpy as np
from scipy import special, stats

from course_lib import fit, load_record
from course_lib.fitting.distributions import gev_level

from . import reference_07 as reference
from .declare import Figure, Function, Lesson, Mistake, Value, true_or_false
from .figures import Panel, points
from .reference_07 import gev_parameters, gev_with_shape, hosking_shape, sample_l_moments

lesson = Lesson()
FIVE_YEARS = load_record("five_years").to_numpy()
NIDD = np.sort(load_record("nidd_annual"))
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
                "not_halved", "This is the mean gap. The L-scale is half of it.", 2 * FIVE_YEAR_L2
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
                sample_l_moments(load_record("big_sandy").loc[1970:])[1],
            ),
        ],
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


def with_powers_of_first_weight(flows: np.ndarray) -> tuple[float, float, float, float]:
    share = np.arange(len(flows)) / (len(flows) - 1)
    return reference.combined(*(np.mean(share**order * np.sort(flows)) for order in range(4)))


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
                "divided_by_mean",
                "l3 and l4 have been divided by the mean. Only the L-CV is: look at the table.",
                lambda flows: reference.ratios_over(flows, flows.mean()),
            ),
            Mistake(
                "powers_of_first_weight",
                "The weights of b2 and b3 are powers of that of b1. In the formulas, each new "
                "factor takes one more off both j and n.",
                with_powers_of_first_weight,
            ),
        ],
        otherwise="Positions 0 to 3 are l1, l2, t3 and t4. Bracket each weight's denominator.",
    ),
    hints=[
        "Start with the sorted flows, their number n, and the ranks `np.arange(1, n + 1)`.",
        "Each b is `np.mean` of its weights times the sorted flows. Each set of weights is the "
        "one before, times one more fraction.",
        "Combine the b's into l2, l3 and l4, and divide the last two by l2 as you return them.",
    ],
)

L1, L2, T3, T4 = sample_l_moments(NIDD)


def nidd_ratio(name: str, right: float, ordinary: Mistake) -> Value:
    return Value(
        name,
        right,
        atol=6e-4,
        mistakes=[
            ordinary,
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
        Mistake(
            "ordinary_skew",
            "This is the ordinary skew. The L-skewness comes from `stats.lmoment`.",
            stats.skew(NIDD, bias=False),
        ),
    ),
    nidd_ratio(
        "nidd_t4",
        T4,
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
                "largest_skipped",
                "The loop never reaches the largest flood. `range` stops before its end value.",
                lambda flows: sample_l_moments(np.r_[np.sort(flows)[:-1], 0], arrange=np.array)[2],
            ),
        ],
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
                "Both ratios are 1, so before and after are the same record. Either the original "
                "was changed too, for want of `.copy()`, or the larger flood was never stored.",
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
        otherwise="Use one divisor for both standard deviations. The L-scale is at position 1.",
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
    ),
    hints=[
        "One of the two equations holds only σ. Solve that one first.",
        "Divide the L-scale by `np.log(2)`. Then take 0.5772 times the result from the mean.",
    ],
)


def with_k_returned(l1: float, l2: float, t3: float) -> tuple[float, float, float]:
    loc, scale, shape = gev_parameters(l1, l2, t3)
    return loc, scale, -shape


def with_gamma_of_one_plus(l1: float, l2: float, t3: float) -> tuple[float, float, float]:
    return gev_with_shape(l1, l2, hosking_shape(t3), lambda value: special.gamma(2 - value))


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
                with_k_returned,
            ),
            Mistake(
                "gamma_of_one_plus_shape",
                "The gamma function has been given 1 + ξ. Books that write 1 + k mean 1 − ξ.",
                with_gamma_of_one_plus,
            ),
            Mistake(
                "shape_first",
                "The shape comes first, as in SciPy. The question asks for `(loc, scale, shape)`.",
                lambda l1, l2, t3: np.roll(gev_parameters(l1, l2, t3), 1),
            ),
        ],
        otherwise="Check the shape first, then the scale, then the location: each needs the last.",
    ),
    hints=[
        "Go in the order z, k, ξ, σ, μ, with one line for each.",
        "The worked cell gives z and k. Change the sign, and compute `special.gamma(1 - shape)` "
        "once, since both of the other formulas use it.",
        "In the scale, put brackets round the whole denominator. A power is `**`, not `^`.",
    ],
)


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
            Mistake(
                "sign_of_shape",
                "The shape has the wrong sign in the flood's formula. SciPy's `c` is −ξ.",
                stats.genextreme.isf(1 / 100, shape, loc, scale),
            ),
            *more,
        ],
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
    ),
    gev_flood_part("nidd_gev_100", NIDD),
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


def ratio_points(*records: np.ndarray, what: str = "") -> dict[str, Any]:
    _, _, t3, t4 = zip(*map(sample_l_moments, records), strict=True)
    return points(t3, t4, what)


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
                "The record without its largest flood is there, but not the whole one. Give the "
                "dictionary two entries, with different names.",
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
