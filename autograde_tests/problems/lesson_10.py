"""Problems on lesson 10: peaks over a threshold."""

import math
from itertools import accumulate

import numpy as np

from course_engine.checking.problems.variants import Chart, Trace

from .bank import problem
from .draft import Draft, rounded
from .situations import (
    BRIEF,
    ask_chance,
    ask_flow,
    brief,
    daily_years,
    river,
)


@problem()
def own_threshold(d: Draft) -> None:
    knee, years, count = 10 * d.whole(12, 30), d.whole(24, 34), d.whole(60, 72)
    scale = knee * d.between(0.5, 0.6)
    shares = [(k + d.between(0.3, 0.7)) / count for k in range(count)]
    large = [knee - scale * math.log(share) for share in shares]
    small = [knee * (1 - d.between(0, 1) ** 0.5 / 2) for _ in range(220)]
    peaks = d.shuffled([math.ceil(flow) for flow in large + small])
    d.file("peak_m3s\n" + "\n".join(map(str, peaks)) + "\n")
    levels = [round(knee * k / 20) for k in range(10, 35)]
    excesses = [rounded(np.mean([p - u for p in peaks if p > u])) for u in levels]
    d.charts.append(
        Chart(
            [Trace([*map(float, levels)], excesses, "o-")], "Threshold (m³/s)", "Mean excess (m³/s)"
        )
    )
    d.say(
        f"`$file` lists every independent peak above {levels[0]} m³/s in $years years on "
        f"{river(d)}. Its mean excess is plotted below.",
        years=years,
    )
    brief(d, "A new bridge")
    d.go_on(
        "Choose a threshold above which the plot is level, and which keeps at least 30 peaks. Fit "
        "an exponential distribution to the excesses of the peaks above it. For so rare a flood, "
        "take the mean time between peaks to equal the return period."
        ""
    )
    ordered = sorted(peaks, reverse=True)
    d.ask(
        "threshold",
        "your threshold, in m³/s",
        "Below the level part, small peaks of another kind spoil the fit. Too far up, fewer than "
        "30 peaks remain.",
        between=[0.78 * knee, ordered[29] - 1e-6],
    )
    ask_flow(
        d,
        "flood",
        "the design flood, for your threshold",
        BRIEF,
        "The rate counts only the peaks above your threshold.",
        rtol=4e-3,
    )
    d.step(
        "The plot is level from about here on. Any threshold on the level part that keeps enough "
        "peaks will do.",
        f"threshold = {knee}",
        'peaks = pd.read_csv($file)["peak_m3s"]',
        "excesses = peaks[peaks > threshold] - threshold",
    )
    d.step(
        "The exponential's scale is the mean excess, and λT peaks come in T years.",
        "rate = len(excesses) / $years",
        "flood = threshold + excesses.mean() * np.log(rate * period)",
    )
    d.also("peaks > threshold", "peaks >= threshold")
    d.slip(
        "rate_missed",
        "The rate is missing, so this counts in peaks and not in years.",
        "rate * period",
        "period",
    )
    d.slip(
        "rate_of_whole_list",
        "The rate counts every peak in the file, and not only those above your threshold.",
        "len(excesses)",
        "len(peaks)",
    )
    d.slip(
        "threshold_not_added",
        "This is the flood's excess. Add the threshold.",
        "flood = threshold + ",
        "flood = ",
    )


@problem(by_calculator=True)
def wet_winter(d: Draft) -> None:
    threshold, separation = 10 * d.whole(8, 30), d.pick(3, 5, 7)
    gaps = d.shuffled(
        [
            1,
            1,
            1,
            2,
            separation,
            separation - 1,
            separation + 1,
            separation + d.whole(3, 15),
            d.pick(1, 20),
            d.pick(2, 12),
        ]
    )
    days = [*accumulate(gaps, initial=d.whole(3, 20))]
    d.say(
        f"In one winter, {river(d)} rose above its threshold of $threshold m³/s on these days "
        "only. "
        "The agency counts a high day as the start of a new flood if it comes more than "
        "$separation days after the last high day.",
        threshold=threshold,
        separation=separation,
        days=days,
        flows=[round(threshold * (1.03 + d.between(0, 1) ** 2)) for _ in days],
    )
    d.table({"Day of the winter": "days", "Flow (m³/s)": "flows"})
    d.ask(
        "count",
        "the number of independent floods",
        "The first high day starts a flood too.",
        count=True,
    )
    d.step(
        "Number the floods, and keep the highest day of each.",
        "starts = np.diff($days, prepend=-99) > $separation",
        "peaks = pd.Series($flows).groupby(starts.cumsum()).max()",
        "count = len(peaks)",
    )
    words, code = d.pick(
        ("the mean excess of their peaks over the threshold", "peaks.mean() - $threshold"),
        ("the mean of their peaks", "peaks.mean()"),
    )
    ask_flow(d, "mean", words, "Each flood counts once, by its highest day.")
    d.step("Each flood counts once.", f"mean = {code}")
    d.slip(
        "gap_at_least",
        "A gap of exactly the separation starts a new flood here. The rule says more than.",
        "> $separation",
        ">= $separation",
    )
    d.slip("every_day", "Every high day counts as a flood here.", "> $separation", "> 0")
    d.slip(
        "first_day", "This takes each flood's first day, and not its highest.", ".max()", ".first()"
    )


@problem(by_calculator=True)
def summer_dyke(d: Draft) -> None:
    threshold, years = 10 * d.whole(8, 30), d.whole(20, 40)
    d.say(
        f"In $years years, {river(d)} had $count independent peaks above $threshold m³/s. Their "
        "excesses follow a generalized Pareto distribution with a scale of $scale m³/s and a "
        "shape ξ of $shape.",
        years=years,
        count=round(years * d.between(2.2, 4.5)),
        threshold=threshold,
        scale=rounded(threshold * d.between(0.25, 0.4), 2),
        shape=d.pick(-0.15, -0.1, 0.1, 0.15, 0.2),
    )
    d.step("Start from the number of peaks in a year.", "rate = $count / $years")
    d.slip(
        "rate_missed", "The number of peaks in a year has been left out.", "$count / $years", "1"
    )
    if d.pick(True, False):
        d.go_on(
            "A low dyke round a pasture is overtopped above $capacity m³/s.",
            capacity=rounded(threshold + d.givens["scale"] * d.between(1.2, 2.2)),
        )
        d.ask(
            "each_year",
            "the mean number of times a year that it is overtopped",
            "The distribution is that of the excess over the threshold.",
            rtol=0.01,
        )
        ask_chance(
            d,
            "chance",
            "the chance that it is overtopped at least once in a year",
            "Some years bring two such floods, and so more bring none.",
            rtol=0.01,
        )
        d.step(
            "Only a share of the peaks pass the dyke.",
            "each_year = rate * (1 + $shape * ($capacity - $threshold) / $scale) ** (-1 / $shape)",
        )
        d.step(
            "Floods come at random, so a year has none with probability exp(−mean).",
            "chance = 1 - np.exp(-each_year)",
        )
        d.slip(
            "mean_as_chance",
            "The mean number in a year is not the chance of at least one.",
            "1 - np.exp(-each_year)",
            "each_year",
        )
    else:
        d.go_on(
            "A farmer wants a low dyke that keeps a pasture dry in $dry% of years.",
            dry=d.pick(50, 60, 70, 75, 80),
        )
        d.ask(
            "period",
            "the mean time between floods that overtop it, in years",
            "A year with no such flood has probability exp(−1/T).",
        )
        ask_flow(d, "flood", "the flow that it must hold", "λT peaks come in T years.")
        d.step(
            "Langbein's relation turns the share of dry years into a time between peaks.",
            "period = -1 / np.log($dry / 100)",
            "flood = $threshold + $scale / $shape * ((rate * period) ** $shape - 1)",
        )
        d.slip(
            "annual_period",
            "This is the return period of the annual maxima. The time between peaks is shorter.",
            "-1 / np.log($dry / 100)",
            "1 / (1 - $dry / 100)",
        )


@problem()
def towpath(d: Draft) -> None:
    d.say("A river authority wants to know how often a towpath floods.")
    daily_years(d, d.whole(15, 30))
    d.go_on(
        "The path is under water above $threshold m³/s. A high day starts a new flood if it comes "
        "more than $separation days after the last high day.",
        threshold=rounded(d.value("daily").quantile(d.between(0.965, 0.985)), 2) + 0.5,
        separation=d.pick(5, 7, 10, 14),
    )
    d.step("Gather the high days into floods.", "peaks = decluster(daily, $threshold, $separation)")
    d.need(d.value("daily").ne(d.givens["threshold"]).all())
    d.slip(
        "every_day",
        "Every high day counts as a flood here.",
        "decluster(daily, $threshold, $separation)",
        "daily[daily > $threshold]",
    )
    d.slip("any_dip", "Any dip below the path ends a flood here.", ", $separation)", ", 1)")
    d.ask("rate", "the mean number of floods a year", "Years without a flood count too.")
    d.step("Every year counts, with or without a flood.", "rate = len(peaks) / $years")
    if d.pick(True, False):
        ask_flow(
            d,
            "excess",
            "the mean excess of their peaks over the path's flow",
            "Each flood counts once, by its highest day.",
        )
        d.step("Each flood counts once, by its highest day.", "excess = peaks.mean() - $threshold")
    else:
        d.ask(
            "duration",
            "the mean number of days under water in one flood",
            "Count the high days, and share them among the floods.",
        )
        d.step(
            "Share the high days among the floods.",
            "duration = (daily > $threshold).sum() / (rate * $years)",
        )
