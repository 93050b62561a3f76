"""Problems on lesson 07: L-moments."""

import numpy as np

from course_engine.checking.problems.variants import Chart, Trace
from course_lib import gev_l_moment_ratios

from .bank import problem
from .draft import Draft, rounded
from .situations import BRIEF, LOG10, VARIATE, ask_flow, brief, floods, gev_flood, river, some_gauge


@problem(by_calculator=True)
def five_floods(d: Draft) -> None:
    peaks = floods(d, d.whole(5, 6), d.about(20, 90))
    d.say(f"A new gauge on {river(d)} has given annual maxima of $peaks m³/s.", peaks=peaks)
    brief(d, "A footbridge")
    d.go_on(
        "So few years cannot give a shape, so the client asks for Gumbel's distribution, by "
        "L-moments."
    )
    d.step(
        "The L-scale is half the mean gap between two floods. Weights on the sorted floods give "
        "the same.",
        "x = np.sort($peaks)",
        "n = len(x)",
        "b1 = np.mean(np.arange(n) / (n - 1) * x)",
    )
    if d.pick(True, False):
        ask_flow(d, "l2", "the L-scale ℓ2", "The floods are sorted from the smallest up.")
        d.step("Then:", "l2 = 2 * b1 - x.mean()")
    else:
        d.ask("l_cv", "the L-CV, as a fraction", "It is the L-scale over the mean.")
        d.step("Then:", "l_cv = (2 * b1 - x.mean()) / x.mean()", "l2 = l_cv * x.mean()")
    ask_flow(d, "flood", "the design flood", BRIEF, "The scale is the L-scale over ln 2.")
    d.step(
        "Turn the L-moments into Gumbel's parameters.",
        "scale = l2 / np.log(2)",
        VARIATE,
        "flood = x.mean() + scale * (y - 0.5772)",
    )
    d.slip(
        "not_sorted",
        "The floods were weighted in the order given. Sort them first.",
        "np.sort(",
        "np.array(",
    )
    d.slip(
        "l_scale_for_scale", "The L-scale has been used as Gumbel's scale.", "l2 / np.log(2)", "l2"
    )
    d.slip("mean_for_location", "The mean has been used as the location.", "(y - 0.5772)", "y")
    d.slips(LOG10)


@problem()
def ratio_diagram(d: Draft) -> None:
    grid = np.linspace(0.02, 0.42, 11)
    gev = np.transpose([gev_l_moment_ratios(shape) for shape in np.linspace(-0.26, 0.36, 30)])
    curves = {
        "logistic": (1 + 5 * grid**2) / 6,
        "GEV": np.interp(grid, gev[0], gev[1]),
        "Pareto": grid * (1 + 5 * grid) / (5 + grid),
    }
    traces = [
        Trace(
            grid.round(2).tolist(),
            curve.round(3).tolist(),
            style,
            name if name == "GEV" else f"Generalized {name}",
        )
        for (name, curve), style in zip(curves.items(), ("--", "-", ":"), strict=True)
    ]
    d.charts.append(Chart(traces, "L-skewness", "L-kurtosis"))
    best, t3, l1 = d.pick(*curves), d.between(0.08, 0.25), d.about(100, 600)
    t4, l2 = (
        float(np.interp(t3, grid, curves[best])) + d.between(-0.004, 0.004),
        rounded(l1 * d.between(0.2, 0.3)),
    )
    d.say(f"A very long record of {river(d)} is summed up by")
    if d.pick(True, False):
        d.go_on(
            "its first four L-moments, in m³/s: $l1, $l2, $l3 and $l4.",
            l1=l1,
            l2=l2,
            l3=rounded(t3 * l2),
            l4=rounded(t4 * l2),
        )
        d.step("The ratios divide by the L-scale.", "l1, l2, l3, l4 = $l1, $l2, $l3, $l4")
    else:
        b1 = (l2 + l1) / 2
        b2 = (t3 * l2 + 6 * b1 - l1) / 6
        b3 = (t4 * l2 + 30 * b2 - 12 * b1 + l1) / 20
        d.go_on(
            "its probability-weighted moments b0 to b3, in m³/s: $b0, $b1, $b2 and $b3.",
            b0=l1,
            b1=round(b1, 3),
            b2=round(b2, 3),
            b3=round(b3, 3),
        )
        d.step(
            "First the L-moments. The ratios divide them by the L-scale.",
            "l1, l2 = $b0, 2 * $b1 - $b0",
            "l3 = 6 * $b2 - 6 * $b1 + $b0",
            "l4 = 20 * $b3 - 30 * $b2 + 12 * $b1 - $b0",
        )
    d.go_on("The national manual allows the three distributions in this diagram.")
    d.ask("t3", "the L-skewness", "It is ℓ3 over ℓ2.", atol=1e-3)
    d.ask("t4", "the L-kurtosis", "It is ℓ4 over ℓ2.", atol=1e-3)
    d.choose(
        "distribution",
        "the one that suits the record best",
        [*curves],
        "Put the record's point on the diagram, and see which curve passes nearest above or below "
        "it.",
    )
    d.step(
        "Put the point on the diagram, and take the nearest curve.",
        "t3 = l3 / l2",
        "t4 = l4 / l2",
        f'distribution = "{best}"',
    )
    d.slip(
        "divided_by_mean",
        "This is divided by the mean. These ratios divide by the L-scale.",
        " / l2",
        " / l1",
    )


@problem()
def doubtful_peak(d: Draft) -> None:
    some_gauge(d, "A bridge is being designed over", d.whole(25, 40), d.about(100, 500), 0.12)
    brief(d, "It")
    d.go_on("The client uses the GEV, fitted by L-moments.")
    flood = 'fit({}, "gev", "lmoments").return_level(period)'
    ask_flow(
        d,
        "flood",
        "the design flood from the record as it stands",
        BRIEF,
        "The file's unit, and any missing years.",
        "The fit is by L-moments.",
        rtol=6e-3,
    )
    d.step("Fit, and read off the flood.", f"flood = {flood.format('flows')}")
    d.give(change=d.pick(15, 20, 25, 30))
    words, code = d.pick(
        (
            "the largest peak should be raised by $change%",
            "np.where(flows == flows.max(), flows * (1 + $change / 100), flows)",
        ),
        (
            "the three largest peaks should each be raised by $change%",
            "np.where(flows >= flows.nlargest(3).min(), flows * (1 + $change / 100), flows)",
        ),
        (
            "the largest peak should be lowered by $change%",
            "np.where(flows == flows.max(), flows * (1 - $change / 100), flows)",
        ),
    )
    d.need(d.value("flows").nlargest(4).is_unique)
    d.go_on(f"A review of the gauge's rating curve then finds that {words}.")
    ask_flow(
        d,
        "revised",
        "the design flood after the review",
        "Only the peaks that the review names are changed.",
        rtol=6e-3,
    )
    d.step(
        "Change the record, and fit again.",
        f"reviewed = {code}",
        f"revised = {flood.format('reviewed')}",
    )
    d.slip(
        "by_likelihood",
        "This GEV is fitted by likelihood. The client uses L-moments.",
        '"lmoments"',
        '"mle"',
    )


@problem(by_calculator=True)
def published_ratios(d: Draft) -> None:
    mean, l_cv = d.about(80, 600), d.about(0.18, 0.3, 2)
    words, spread, code = d.pick(
        ("an L-CV of $spread", l_cv, "$spread * $mean"),
        ("an L-scale of $spread m³/s", rounded(l_cv * mean), "$spread"),
    )
    d.say(
        f"A national archive lists {river(d)} with a mean annual flood of $mean m³/s, {words} and "
        "an L-skewness of $t3. It recommends the GEV.",
        mean=mean,
        spread=spread,
        t3=d.pick(d.about(0.03, 0.11, 2), d.about(0.23, 0.34, 2)),
    )
    brief(d, "A pumping station")
    d.ask(
        "shape",
        "the GEV's shape ξ (positive for a heavy tail), to three decimals",
        "Hosking's k is −ξ.",
        atol=2e-3,
    )
    ask_flow(d, "flood", "the design flood", BRIEF, "The gamma function takes 1 − ξ.", rtol=6e-3)
    d.step(
        "Hosking's approximation gives k, which is −ξ.",
        "c = 2 / (3 + $t3) - np.log(2) / np.log(3)",
        "shape = -(7.8590 * c + 2.9554 * c**2)",
    )
    d.step(
        "The scale and the location follow.",
        f"l2 = {code}",
        "g = special.gamma(1 - shape)",
        "scale = l2 * shape / ((2**shape - 1) * g)",
        "loc = $mean - scale * (g - 1) / shape",
    )
    gev_flood(d)
    d.slip("k_for_xi", "This is Hosking's k, which has the opposite sign.", "-(7.8590", "(7.8590")
    d.slip(
        "gamma_sign",
        "The gamma function has been given 1 + ξ. It takes 1 − ξ.",
        "gamma(1 - shape)",
        "gamma(1 + shape)",
    )
