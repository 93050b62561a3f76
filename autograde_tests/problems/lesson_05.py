"""Problems on lesson 05: frequency factors."""

import math

from .bank import problem
from .draft import Draft, rounded
from .situations import (
    BRIEF,
    DIVISOR_N,
    EXCEEDANCE,
    LOG10,
    VARIATE,
    ask_flow,
    ask_period,
    brief,
    risk_over,
    river,
    some_gauge,
)


def summary(d: Draft, mean: float) -> None:
    """The spread, in one of three forms. The solution gains `mean` and `sd`."""
    cv = d.about(0.3, 0.6, 2)
    words, spread, code = d.pick(
        ("a standard deviation of $spread m³/s", rounded(cv * mean), "$spread"),
        ("a coefficient of variation of $spread", cv, "$spread * $mean"),
        ("a variance of $spread (m³/s)²", rounded((cv * mean) ** 2), "$spread ** 0.5"),
    )
    d.go_on(
        f"Its long record of annual maxima has a mean of $mean m³/s and {words}.",
        mean=mean,
        spread=spread,
    )
    d.step("Start from the mean and the standard deviation.", f"mean, sd = $mean, {code}")


def lognormal_flood(d: Draft, name: str) -> None:
    d.step(
        "The lognormal with this mean and standard deviation has logarithms whose spread is w.",
        "w = np.sqrt(np.log(1 + (sd / mean) ** 2))",
        "z = stats.norm.ppf(1 - 1 / period)",
        f"{name} = mean * np.exp(z * w - w**2 / 2)",
    )
    d.slip(
        "median_for_mean",
        "The term −w²/2 is missing. The mean of the logarithms is less than the logarithm of the "
        "mean.",
        " - w**2 / 2",
        "",
    )
    d.slip(
        "normal_factor",
        "This uses z itself as the factor, which is the normal distribution's flood.",
        "mean * np.exp(z * w - w**2 / 2)",
        "mean + z * sd",
    )


def gumbel_flood(d: Draft, name: str) -> None:
    d.step(
        "Gumbel's factor needs only the return period.",
        VARIATE,
        f"{name} = mean + (y - 0.5772) / 1.2825 * sd",
    )
    d.slip(
        "variate_for_factor",
        "The reduced variate has been used as the factor.",
        "(y - 0.5772) / 1.2825",
        "y",
    )
    d.slips(LOG10)


@problem(by_calculator=True)
def old_bridge(d: Draft) -> None:
    d.say(f"A stone bridge spans {river(d)}.")
    summary(d, d.about(150, 450))
    is_gumbel = d.pick(True, False)
    d.go_on(
        "A survey finds that the arches can pass $capacity m³/s. Fit "
        f"{'a Gumbel' if is_gumbel else 'a lognormal'} distribution to the moments of the "
        "flows.",
        capacity=rounded(d.value("mean") + d.value("sd") * d.between(1.8, 3.2), 2),
    )
    ask_period(
        d,
        "period",
        "the return period of the bridge's capacity",
        "The spread is turned into a standard deviation.",
        "The return period is one over the chance of exceedance.",
    )
    if is_gumbel:
        d.step(
            "Go from the flow to its factor, its reduced variate and its chance.",
            "factor = ($capacity - mean) / sd",
            "y = 0.5772 + 1.2825 * factor",
            "period = 1 / (1 - np.exp(-np.exp(-y)))",
        )
        d.slip(
            "factor_for_variate",
            "The factor has been used as the reduced variate.",
            "0.5772 + 1.2825 * factor",
            "factor",
        )
    else:
        d.step(
            "Find how many standard deviations its logarithm lies above the mean logarithm.",
            "w = np.sqrt(np.log(1 + (sd / mean) ** 2))",
            "z = (np.log($capacity / mean) + w**2 / 2) / w",
            "period = 1 / stats.norm.sf(z)",
        )
        d.slip(
            "median_for_mean",
            "The term w²/2 is missing. The mean of the logarithms is less than the logarithm of "
            "the mean.",
            " + w**2 / 2",
            "",
        )
        d.slip(
            "normal",
            "This is the normal distribution's return period.",
            "sf(z)",
            "sf(($capacity - mean) / sd)",
        )
    risk_over(d, "1 / period", "the capacity is exceeded")


@problem(by_calculator=True)
def logarithms_only(d: Draft) -> None:
    base, undo, per = d.pick(("natural", "np.exp(u)", 1.0), ("base-10", "10**u", math.log(10)))
    unit, size = d.pick(("m³/s", 1.0), ("ft³/s", 35.3147))
    d.say(
        f"An archive says that the annual maxima of {river(d)} are lognormal. In {unit}, their "
        f"{base} logarithms have a mean of $centre and a standard deviation of $spread.",
        centre=round(math.log(d.between(100, 600) * size) / per, 3),
        spread=round(d.between(0.3, 0.55) / per, 3),
    )
    brief(d, "A new weir")
    d.ask("z", "the standard normal quantile of the design flood", BRIEF)
    ask_flow(
        d,
        "flood",
        "the design flood",
        "The logarithm is undone in its own base.",
        "The archive's unit.",
    )
    d.step(
        "Chow's equation holds for the logarithms, with z as the factor.",
        "z = stats.norm.ppf(1 - 1 / period)",
        "u = $centre + z * $spread",
    )
    d.step(
        "Undo the logarithm, and see to the unit.", f"flood = {undo}" + " / 35.3147" * (size > 1)
    )
    d.slip(
        "other_base",
        "The logarithm has been undone in the other base.",
        undo,
        "np.exp(u)" if per > 1 else "10**u",
    )
    d.slip("wrong_unit", "This is still in ft³/s.", " / 35.3147", "")
    d.slips(EXCEEDANCE)


@problem()
def larger_of_two(d: Draft) -> None:
    some_gauge(
        d, "A hospital is planned beside", d.whole(30, 45), d.about(100, 500), d.pick(0.0, 0.25)
    )
    brief(d, "Its flood wall")
    d.go_on(
        "The planning rule is to fit Gumbel's distribution (with the long-record constants) and "
        "the lognormal, both to the mean and standard deviation of the flows, and to build for "
        "the larger flood."
    )
    d.step("Summarise the record.", "mean, sd = flows.mean(), flows.std(ddof=1)")
    gumbel_flood(d, "gumbel")
    lognormal_flood(d, "lognormal")
    d.need(abs(d.value("gumbel") / d.value("lognormal") - 1) > 0.03)
    ask_flow(d, "gumbel", "Gumbel's flood", BRIEF, "The file's unit, and any missing years.")
    ask_flow(
        d,
        "lognormal",
        "the lognormal flood",
        BRIEF,
        "The moments are those of the flows, not of their logarithms.",
    )
    d.slip(
        "log_moments",
        "This lognormal is fitted to the moments of the logarithms. The rule names those of the "
        "flows.",
        "mean * np.exp(z * w - w**2 / 2)",
        "np.exp(np.log(flows).mean() + z * np.log(flows).std())",
    )
    d.give(built=rounded(max(d.value("gumbel"), d.value("lognormal")) * d.between(0.7, 0.9), 2))
    d.go_on("The developer has drawn a wall for $built m³/s.")
    d.ask(
        "shortfall",
        "by how much the rule's flood exceeds the developer's, in per cent of the developer's",
        "The larger of the two floods governs.",
        atol=0.6,
    )
    d.step("The larger governs.", "shortfall = 100 * (max(gumbel, lognormal) / $built - 1)")
    d.slip("smaller_governs", "This uses the smaller of the two floods.", "max(", "min(")
    d.slips(DIVISOR_N)


@problem(by_calculator=True)
def levee_crest(d: Draft) -> None:
    d.say(f"A village on {river(d)} wants a levee.")
    mean = d.about(150, 500)
    summary(d, mean)
    brief(d, "The levee")
    is_gumbel, power = d.pick(True, False), d.pick(1.5, 1.6, 1.8, 2.2)
    d.go_on(
        f"Use {'a Gumbel' if is_gumbel else 'a lognormal'} distribution, fitted to the moments of "
        "the flows. At the village the flow in m³/s is $a × d^$power, for a depth of d metres. "
        "The bed lies $bed m above sea level, and the crest must be $freeboard m above the design "
        "water level.",
        a=rounded(mean / d.between(2, 3) ** power, 2),
        power=power,
        bed=round(d.between(8, 60), 1),
        freeboard=d.pick(0.3, 0.5, 0.6),
    )
    (gumbel_flood if is_gumbel else lognormal_flood)(d, "flood")
    ask_flow(
        d, "flood", "the design flood", BRIEF, "The spread is turned into a standard deviation."
    )
    d.ask(
        "crest",
        "the crest's level above sea level, in metres to two decimals",
        "The rating is solved for the depth.",
        "The bed's level and the freeboard are both added.",
        rtol=0,
        atol=0.03,
    )
    d.step(
        "Solve the rating for the depth, and add the rest.",
        "crest = $bed + (flood / $a) ** (1 / $power) + $freeboard",
    )
    d.slip(
        "no_freeboard", "This is the water's level. The crest stands higher.", " + $freeboard", ""
    )
    d.slip("no_bed", "This is measured from the bed, not from sea level.", "$bed + ", "")
