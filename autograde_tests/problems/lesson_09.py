"""Problems on lesson 09: how sure a design flood is."""

import math
from typing import Any

import numpy as np
from scipy import stats

from course_engine.checking.problems.variants import Chart, Trace

from .bank import problem
from .draft import Draft, rounded
from .situations import (
    BRIEF,
    LOG10,
    VARIATE,
    ask_chance,
    ask_flow,
    brief,
    river,
    some_gauge,
)


def confidence(d: Draft) -> None:
    """An upper limit, asked for in one of two ways. The solution gains the two-sided `level`."""
    if d.pick(True, False):
        d.go_on(
            "The regulator wants the upper end of a two-sided $sure% interval.",
            sure=d.pick(80, 90, 95),
        )
        d.step("The level is given as that of a two-sided interval.", "level = $sure / 100")
        d.slip(
            "one_sided",
            "This leaves the whole of the remaining chance above the limit. A two-sided interval "
            "leaves half.",
            "$sure / 100",
            "2 * $sure / 100 - 1",
        )
    else:
        d.go_on(
            "The regulator wants a flow that you are $sure% confident the true design flood does "
            "not exceed.",
            sure=d.pick(90, 95),
        )
        d.step(
            "A one-sided limit is the upper end of an interval that leaves as much out below.",
            "level = 2 * $sure / 100 - 1",
        )
        d.slip(
            "two_sided",
            "This is the end of a two-sided interval at that level. The regulator's limit is "
            "one-sided.",
            "2 * $sure / 100 - 1",
            "$sure / 100",
        )


@problem(by_calculator=True)
def worth_waiting(d: Draft) -> None:
    loc = d.about(150, 600)
    d.say(
        f"Gumbel's distribution, fitted by likelihood to $n years of {river(d)}, has a location "
        "of $loc m³/s and a scale of $scale m³/s.",
        n=d.whole(12, 25),
        loc=loc,
        scale=rounded(loc * d.between(0.3, 0.45)),
    )
    brief(d, "A large bridge")
    ask_flow(
        d,
        "error",
        "the standard error of the design flood, by the long-record formula",
        BRIEF,
        "The formula is the one for a fit by likelihood.",
    )
    d.step(
        "The errors of the location and the scale pass into the flood.",
        VARIATE,
        "error = $scale / np.sqrt($n) * np.sqrt(1.1087 + 2 * 0.2570 * y + 0.6079 * y**2)",
    )
    d.slip("covariance_once", "The covariance counts twice.", "2 * 0.2570", "0.2570")
    words, z = d.pick(
        ("its standard error is", 1), ("its 95% interval reaches, on each side,", 1.96)
    )
    d.give(within=d.pick(5, 6) if z == 1 else d.pick(10, 12, 15))
    d.go_on(
        f"The owner asks how long it would take, by gauging alone, until {words} only $within% of "
        "the design flood."
    )
    total = d.pick(True, False)
    d.ask(
        "years",
        "about how many "
        f"{'years of record that takes in all' if total else 'more years that takes'}, if the "
        "parameters stay as they are",
        "The error falls with the square root of the record's length.",
        atol=1.05,
    )
    d.step(
        "The error falls only with the square root of the years.",
        "target = $within / 100 * ($loc + $scale * y)",
        f"years = $n * ({z} * error / target) ** 2" + " - $n" * (not total),
    )
    d.slip(
        "not_squared",
        "The error is taken to fall in proportion to the years. It falls with their square root.",
        "target) ** 2",
        "target)",
    )
    d.slip("years_in_hand", "This includes the years that are already on record.", " - $n", "")
    d.slips(LOG10)


@problem()
def upper_limit(d: Draft) -> None:
    some_gauge(d, "A chemical works stands beside", d.whole(45, 60), d.about(100, 500))
    brief(d, "Its flood wall")
    distribution, name = d.pick(("gev", "the GEV"), ("gumbel", "Gumbel's distribution"))
    d.go_on(f"Use {name}, fitted by likelihood, and a limit from the profile likelihood.")
    confidence(d)
    d.step(
        "Fit, and read off the flood.",
        f'model = fit(flows, "{distribution}", "mle")',
        "flood = model.return_level(period)",
    )
    d.need(d.value("flood") > 0.9 * d.value("flows").max())
    d.need(abs(d.value("model").params.get("shape", 0)) < 0.25)
    d.step(
        "The profile follows the lopsided doubt about a rare flood.",
        'limit = model.interval(period, "profile", level)[1]',
    )
    ask_flow(
        d,
        "flood",
        "the best estimate of the design flood",
        BRIEF,
        "The file's unit, and any missing years.",
    )
    ask_flow(
        d,
        "limit",
        "the flow that the regulator wants",
        "Is the regulator's limit one-sided or two-sided?",
        rtol=0.01,
    )
    d.slip(
        "delta",
        "This is the delta method's limit, which is too low on this side.",
        '"profile"',
        '"delta"',
    )


@problem()
def deviance_curve(d: Draft) -> None:
    best, spread, skew = d.about(300, 900), d.between(0.12, 0.2), d.between(0.15, 0.25)

    def flow_at(z: float) -> Any:
        return rounded(best * (1 + spread * math.expm1(skew * z) / skew))

    roots = np.linspace(-2.4, 2.4, 25)
    curve = Trace(
        [rounded(best * (1 + spread * math.expm1(skew * z) / skew), 4) for z in roots],
        (roots**2).round(2).tolist(),
        "-",
    )
    d.charts.append(Chart([curve], "Design flood (m³/s)", "Deviance"))
    level, cut = d.pick((80, 1.64), (90, 2.71), (95, 3.84))
    z, place = math.sqrt(cut), d.pick(-1, 0, 1)
    capacity = flow_at({-1: -z - 0.5, 0: d.between(0.3, z - 0.4), 1: z + 0.45}[place])
    d.say(
        "This is the profile of the deviance, twice the rise in the negative log-likelihood, for "
        f"the design flood of {river(d)}. A bridge there passes $capacity m³/s. "
        f"Its owner acts on a two-sided {level}% interval: rebuild if the whole interval is above "
        "the capacity, leave it if the whole is below, and otherwise study further.",
        capacity=capacity,
    )
    look = "The cut is the square of the normal quantile for this level."
    ask_flow(d, "low", "the interval's lower limit", look, rtol=0.02)
    ask_flow(d, "high", "its upper limit", look, rtol=0.02)
    d.choose(
        "action",
        "what the owner should do",
        ["rebuild", "leave", "study"],
        "Where does the capacity lie against the two limits? The best estimate does not decide it.",
    )
    d.step(
        f"At {level}% the cut is z² = {cut}. Read the two flows at which the curve crosses it.",
        f"low, high = {flow_at(-z)}, {flow_at(z)}",
        'action = "rebuild" if low > $capacity else "leave" if high < $capacity else "study"',
    )
    d.slip(
        "cut_at_z",
        "The curve has been cut at z. The cut is z².",
        f"{flow_at(-z)}, {flow_at(z)}",
        f"{flow_at(-(z**0.5))}, {flow_at(z**0.5)}",
    )


@problem()
def someone_elses_bootstrap(d: Draft) -> None:
    size, failed = d.about(300, 800), d.pick(0, 9, 14)
    estimates = [
        rounded(size * math.exp(0.22 * stats.norm.ppf(d.between(0.001, 0.999))))
        for _ in range(200 - failed)
    ]
    d.file(
        "design_flood_m3s\n"
        + "\n".join(d.shuffled([*map(str, estimates), *["-1"] * failed]))
        + "\n"
    )
    d.say(
        f"A colleague has bootstrapped the design flood of {river(d)}, and left the 200 "
        "resamples' floods in `$file`."
        + " Where a resample could not be fitted, their program wrote −1."
        * bool(failed)
    )
    confidence(d)
    d.go_on(
        "Use the percentile method. The present wall holds $capacity m³/s.",
        capacity=rounded(size * d.between(1.05, 1.25)) + 0.5,
    )
    d.step(
        "Only a resample that could be fitted has a flood.",
        'listed = pd.read_csv($file)["design_flood_m3s"]',
        "floods = listed[listed > 0]",
    )
    d.step("Cut an equal share off each end.", "limit = np.quantile(floods, (1 + level) / 2)")
    d.also("(1 + level) / 2)", '(1 + level) / 2, method="weibull")')
    ask_flow(
        d,
        "limit",
        "the flow that the regulator wants",
        "Is the regulator's limit one-sided or two-sided?",
        rtol=0.012,
    )
    above = d.pick(True, False)
    ask_chance(
        d,
        "share",
        f"the share of the resamples with a result whose flood the wall would {'not ' * above}hold",
        "A resample that failed is in neither count.",
        rtol=5e-3,
    )
    d.step("Count them.", f"share = (floods {'>' if above else '<'} $capacity).mean()")
    d.slip(
        "failures_counted",
        "The resamples that failed are counted as floods.",
        "share = (floods",
        "share = (listed",
    )
