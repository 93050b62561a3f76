"""Problems on lesson 03: Gumbel's distribution and its paper."""

import numpy as np

from course_engine.checking.problems.variants import Chart, Trace
from course_engine.fitting.estimators import weibull_variates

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
    floods,
    gauge_file,
    gev_flow,
    gumbel_by_moments,
    paper_ticks,
    river,
    variate,
)

PAPER = "Return period (years), on Gumbel paper", "Annual maximum flow (m³/s)"


def scattered(d: Draft, n: int, loc: float, scale: float, shape: float = 0) -> Trace:
    """Points with less scatter than a river's, so that a bend is beyond dispute."""
    variates = weibull_variates(n).round(2).tolist()
    flows = sorted(
        rounded(gev_flow(y + d.between(-0.12, 0.12), loc, scale, shape)) for y in variates
    )
    return Trace(variates, flows)


@problem()
def read_the_paper(d: Draft) -> None:
    loc = d.about(80, 600)
    scale, ends = loc * d.between(0.3, 0.45), [-1.3, 4.7]
    line = Trace(ends, [rounded(loc + scale * y, 4) for y in ends], "-")
    d.charts.append(
        Chart(
            [scattered(d, 22, loc, scale), line],
            *PAPER,
            ticks=paper_ticks(1.1, 2, 5, 10, 20, 50, 100),
        )
    )
    known, beyond = d.pick(10, 20, 50), d.pick(250, 500, 1000)
    d.say(f"A report on {river(d)} gives only this plot, with its fitted line.", known=known)
    ask_flow(
        d,
        "flood",
        "the $known-year flood on the line",
        "Go up from the return period to the line, and across.",
        rtol=0.04,
    )
    d.step(
        "Read two well-separated points off the line. The first is the flood that is asked for.",
        f"flood = {rounded(loc + scale * variate(known))}",
        f"two_year = {rounded(loc + scale * variate(2))}",
    )
    d.step(
        "The line is straight in the reduced variate, so two points give its slope.",
        "y_known = -np.log(-np.log(1 - 1 / $known))",
        "scale = (flood - two_year) / (y_known - 0.3665)",
    )
    if d.pick(True, False):
        d.go_on(
            "A reservoir's spillway needs the $beyond-year flood, which lies off the sheet.",
            beyond=beyond,
        )
        ask_flow(
            d,
            "rare_flood",
            "the $beyond-year flood, if the line goes on",
            "The line is straight in the reduced variate, not in the return period.",
            rtol=0.05,
        )
        d.step(
            "Extend it.",
            "rare_flood = flood + scale * (-np.log(-np.log(1 - 1 / $beyond)) - y_known)",
        )
    else:
        d.go_on(
            "A flood of $mark m³/s is now found in the parish records, above the top of the sheet.",
            mark=rounded(loc + scale * variate(beyond) * d.between(0.95, 1.05), 2),
        )
        d.ask(
            "y_mark",
            "its reduced variate, if the line goes on",
            "The slope is in m³/s for each unit of the reduced variate.",
            rtol=0.07,
        )
        d.step("Extend it.", "y_mark = y_known + ($mark - flood) / scale")


@problem()
def not_for_gumbel(d: Draft) -> None:
    odd, shape = d.whole(0, 3), d.pick(0.45, -0.42)
    for place, name in enumerate("ABCD"):
        loc = d.about(60, 700)
        points = scattered(d, 30, loc, loc * d.between(0.22, 0.32), shape * (place == odd))
        d.charts.append(
            Chart(
                [points],
                "Return period (years)",
                "Flow (m³/s)",
                name,
                paper_ticks(1.1, 2, 5, 10, 30),
            )
        )
    sound = d.whole(0, 3)  # it may be the odd one: the county uses Gumbel regardless
    flows = d.charts[sound].traces[0].y
    d.say(
        "A county fits Gumbel's distribution by moments to all of its rivers. Here are four of "
        "them, all synthetic, on Gumbel paper. "
        f"River {'ABCD'[sound]}'s annual maxima have a mean of $mean m³/s and a standard "
        "deviation of $sd m³/s.",
        mean=rounded(np.mean(flows)),
        sd=rounded(np.std(flows, ddof=1)),
    )
    brief(d, "A new bridge over it")
    d.choose(
        "river",
        "the river that Gumbel's distribution suits worst",
        "ABCD",
        "Look for a steady bend, and not for scatter or for steepness.",
    )
    d.choose(
        "error",
        "how a straight line would put that river's rarest floods",
        ["too low", "too high"],
        "Lay a ruler along the middle of its points. Do the largest floods lie above it, or below?",
    )
    ask_flow(
        d,
        "flood",
        f"the county's design flood for the bridge over river {'ABCD'[sound]}",
        BRIEF,
        "The location and scale are not the mean and standard deviation.",
    )
    d.step(
        "One record bends "
        f"{'upward, so a line falls short of' if shape > 0 else 'downward, so a line overshoots'} "
        "its rare floods.",
        f'river, error = "{"ABCD"[odd]}", "too {"low" if shape > 0 else "high"}"',
        "mean, sd = $mean, $sd",
    )
    gumbel_by_moments(d)
    d.step("Read the line at the brief's return period.", VARIATE, "flood = loc + scale * y")
    d.slips(LOG10, EXCEEDANCE)


@problem()
def culvert_choice(d: Draft) -> None:
    d.say("A forest road is to cross a synthetic stream.")
    gauge_file(d, floods(d, d.whole(18, 30), d.about(2, 5), 0))
    brief(d, "The culvert")
    by_moments = d.pick(True, False)
    d.go_on(
        "The forestry code prescribes Gumbel's distribution, fitted by "
        f"{'moments' if by_moments else 'maximum likelihood'}."
    )
    if by_moments:
        d.step("Summarise the record.", "mean, sd = flows.mean(), flows.std(ddof=1)")
        gumbel_by_moments(d)
    else:
        d.step(
            "Let SciPy find the most likely location and scale.",
            "loc, scale = stats.gumbel_r.fit(flows)",
        )
        d.slip(
            "by_moments",
            "This is the fit by moments. The code asks for likelihood.",
            "stats.gumbel_r.fit(flows)",
            "flows.mean() - 0.45005 * flows.std(), flows.std() / 1.2825",
        )
    d.step("Read the line at the brief's return period.", VARIATE, "flood = loc + scale * y")
    spare = d.pick(0, 10, 20, 25)
    needed = d.value("flood") * (1 + spare / 100)
    offers = d.shuffled(
        [(0.8, 0.8), (0.95, 0.9), (1.07, d.pick(1.1, 1.4)), (1.25, 1.25), (1.6, 1.7)]
    )
    price = d.between(30, 60)
    d.give(
        capacities=[rounded(needed * size) for size, _ in offers],
        prices=[rounded(price * cost, 2) for _, cost in offers],
        spare=spare,
    )
    if spare:
        d.go_on("It adds $spare% to the design flood for blockage by branches.")
    d.table({"Culvert": [*"ABCDE"], "Capacity (m³/s)": "capacities", "Price (thousands)": "prices"})
    ask_flow(
        d,
        "flood",
        "the design flood" + ", before that is added" * bool(spare),
        BRIEF,
        "The file's unit, and any missing years.",
    )
    d.choose(
        "culvert",
        "the cheapest one that will do",
        "ABCDE",
        "Set aside every culvert that is too small, with any allowance, and then compare prices. "
        "The smallest that remains need not be the cheapest.",
    )
    d.step(
        "Of those that are large enough, take the cheapest.",
        f"large_enough = np.array($capacities) >= flood{' * (1 + $spare / 100)' * bool(spare)}",
        'culvert = "ABCDE"[np.nanargmin(np.where(large_enough, $prices, np.nan))]',
    )
    d.slips(LOG10, EXCEEDANCE, DIVISOR_N)


@problem(by_calculator=True)
def two_old_floods(d: Draft) -> None:
    loc = d.about(150, 700)
    scale, short, long = loc * d.between(0.3, 0.45), d.pick(2, 5, 10), d.pick(25, 50)
    d.say(
        f"The only trace of a Gumbel study of {river(d)} is a drawing, which gives the "
        "$short-year flood as $low m³/s and the $long-year flood as $high m³/s.",
        short=short,
        long=long,
        low=rounded(loc + scale * variate(short)),
        high=rounded(loc + scale * variate(long)),
    )
    ask_flow(
        d,
        "scale",
        "the study's scale parameter",
        "It is the line's slope against the reduced variate.",
    )
    d.step(
        "Two points fix a straight line on Gumbel paper.",
        "y_short, y_long = -np.log(-np.log(1 - 1 / np.array([$short, $long])))",
        "scale = ($high - $low) / (y_long - y_short)",
    )
    d.also(
        "-np.log(-np.log(1 - 1 / np.array([$short, $long])))",
        "np.round(-np.log(-np.log(1 - 1 / np.array([$short, $long]))), 2)",
    )
    if d.pick(True, False, True):
        brief(d, "A new bridge")
        d.need(d.value("period") != long)
        ask_flow(
            d,
            "flood",
            "the bridge's design flood, by that study",
            BRIEF,
            "The line is straight in the reduced variate.",
        )
        d.step("Go on along the line.", VARIATE, "flood = $high + scale * (y - y_long)")
    else:
        d.go_on(
            "Last winter's flood reached $peak m³/s.",
            peak=rounded(loc + scale * d.between(4.2, 5.6)),
        )
        ask_period(
            d,
            "period",
            "that flood's return period, by that study",
            "Find its reduced variate first.",
        )
        d.step(
            "Go along the line to its reduced variate, and turn that into a return period.",
            "y = y_long + ($peak - $high) / scale",
            "period = 1 / (1 - np.exp(-np.exp(-y)))",
        )
    d.slips(LOG10)
