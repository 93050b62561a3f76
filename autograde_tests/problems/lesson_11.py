"""Problems on lesson 11: trend, risk and cost."""

import numpy as np
from scipy import stats

from course_engine.checking.problems.variants import Chart, Trace

from .bank import problem
from .draft import Draft, rounded
from .situations import ask_chance, ask_flow, ask_period, floods, river, some_gauge


@problem()
def step_or_slope(d: Draft) -> None:
    form, first, n, size = (
        d.pick("step", "slope", "none"),
        d.whole(1955, 1968),
        54,
        d.about(100, 400),
    )
    middle, event = (
        d.whole(22, 30),
        d.pick("a reservoir was closed upstream", "a flood-control dam upstream was removed"),
    )
    factor = 0.5 if "reservoir" in event else 1.9
    trend = {
        "step": [factor if k >= middle else 1 for k in range(n)],
        "slope": np.linspace(1, 2.3, n).tolist(),
        "none": [1] * n,
    }[form]
    flows = [
        rounded(flow * shift)
        for flow, shift in zip(floods(d, n, size, 0, 0.15), trend, strict=True)
    ]
    years = [*range(first, first + n)]
    d.need(form != "none" or stats.kendalltau(years, flows).pvalue > 0.4)
    d.file(
        "year,peak_m3s\n"
        + "".join(f"{year},{flow}\n" for year, flow in zip(years, flows, strict=True))
    )
    d.charts.append(
        Chart([Trace([*map(float, years)], flows)], "Year", "Annual maximum flow (m³/s)")
    )
    d.say(
        f"The annual peaks of {river(d)} are in `$file`, and plotted below. At the start of $year "
        f"{event}, and a town has been spreading throughout. Either, or neither, may have changed "
        "the floods. "
        "The client wants the mean annual flood of the river as it is in the record's last year. "
        "Use as much of the record as describes that river, and a least-squares line only if the "
        "change is gradual.",
        year=first + middle,
    )
    d.choose(
        "change",
        "the form of the change",
        ["step", "slope", "none"],
        "Look at the years before the works and the years after, each by themselves. Is there a "
        "drift within them, or a jump between them?",
    )
    ask_flow(
        d, "flood", "today's mean annual flood", "Which years describe the river as it is now?"
    )
    why = {
        "step": (
            "The floods jump at the works, and are level on both sides. A line would forecast a "
            "drift that is not there."
        ),
        "slope": "The floods drift steadily, with no jump at the works.",
        "none": "The floods neither drift nor jump, so every year counts.",
    }[form]
    d.step(why, 'flows = pd.read_csv($file, index_col="year")["peak_m3s"]', f'change = "{form}"')
    d.step(
        "Estimate the mean accordingly.",
        "line = np.polyfit(flows.index, flows, 1)",
        "on_line = np.polyval(line, flows.index[-1])",
        "since = flows.loc[$year:].mean()",
        'flood = {"step": since, "slope": on_line, "none": flows.mean()}[change]',
    )


@problem()
def is_it_rising(d: Draft) -> None:
    some_gauge(d, "Residents say that floods are changing on", d.whole(35, 50), d.about(100, 500))
    level, (span, words) = d.pick(5, 10), d.pick((10, "decade"), (100, "century"))
    d.go_on(
        "The council asks for a two-sided Mann–Kendall test at the $level% level, and for a slope "
        "that one great flood cannot tilt.",
        level=level,
    )
    d.step(
        "Test the flows against their own years, so that gaps keep their length.",
        "tests = trend_tests(flows)",
        'p_value = tests["kendall_p"]',
        f'slope = {span} * tests["sen_slope"]',
    )
    d.step(
        "A large p-value does not show that there is no trend.",
        'finding = "a trend" if p_value < $level / 100 else "no evidence either way"',
    )
    p_value = d.value("p_value")
    d.need(
        abs(p_value - level / 100) > 0.015
        and p_value < d.pick(level / 100, level / 100, 0.6)
        and d.value("slope")
    )
    d.ask(
        "p_value",
        "the test's p-value, to three decimals",
        "It is the p-value of Kendall's τ between year and flow.",
        atol=1e-3,
        rtol=0.04,
    )
    d.ask(
        "slope",
        f"the slope, in m³/s a {words}",
        "It is Sen's slope.",
        "The file's unit, and the unit of time.",
        rtol=0.01,
    )
    d.choose(
        "finding",
        "what the test shows",
        ["a trend", "proof of none", "no evidence either way"],
        "Compare the p-value with the council's level. What can a test that finds nothing prove?",
    )
    d.slip(
        "least_squares",
        "This is the least-squares slope, which one great flood can tilt.",
        '"sen_slope"',
        '"line_slope"',
    )
    d.slip("per_year", "This is the change in one year.", f"{span} * tests", "tests")


@problem()
def growing_town(d: Draft) -> None:
    loc, life = d.about(60, 200), d.pick(30, 40, 50)
    scale = rounded(loc * d.between(0.25, 0.35), 2)
    d.say(
        f"This year the annual maximum of {river(d)} has a Gumbel distribution with a location of "
        "$loc m³/s and a scale of $scale m³/s. A wall that holds $capacity m³/s will serve for "
        "$life years, starting next year.",
        loc=loc,
        scale=scale,
        life=life,
        capacity=rounded(loc + scale * d.between(5, 6), 2),
        rise=rounded(scale * d.between(0.025, 0.05), 2),
        until=d.pick(10, 15, 20),
        percent=d.pick(0.4, 0.5, 0.6, 0.8),
    )
    words, locs, scales = d.pick(
        (
            "As a town spreads, the location will rise by $rise m³/s every year.",
            "$loc + $rise * k",
            "$scale",
        ),
        (
            "As a town spreads, the location will rise by $rise m³/s a year for $until years, and "
            "then stay as it is.",
            "$loc + $rise * np.minimum(k, $until)",
            "$scale",
        ),
        (
            "The climate guidance is that floods of every return period will grow by $percent% a "
            "year, compounded.",
            "$loc * (1 + $percent / 100) ** k",
            "$scale * (1 + $percent / 100) ** k",
        ),
    )
    d.go_on(words)
    ask_period(
        d,
        "period",
        "the return period of the wall's capacity in its last year",
        "That year has its own distribution.",
    )
    ask_chance(
        d,
        "risk",
        "the chance that the wall is overtopped at least once in its life",
        "Each year has its own chance.",
        rtol=0.01,
    )
    d.step(
        "Give every year of the life its own distribution.",
        "k = np.arange(1, $life + 1)",
        f"safe = stats.gumbel_r.cdf($capacity, {locs}, {scales})",
        "period = 1 / (1 - safe[-1])",
    )
    d.step("The wall must get through every one of them.", "risk = 1 - np.prod(safe)")
    d.slip(
        "last_year_throughout",
        "Every year has been given the last year's chance.",
        "np.prod(safe)",
        "safe[-1] ** $life",
    )
    d.slip(
        "chances_added",
        "The yearly chances have been added up.",
        "1 - np.prod(safe)",
        "np.sum(1 - safe)",
    )
    d.slip(
        "scale_fixed",
        "Only the location grows here. If every flood grows in proportion, so does the scale.",
        "$scale * (1 + $percent / 100) ** k",
        "$scale",
    )


@problem(by_calculator=True)
def cheapest_wall(d: Draft) -> None:
    periods, damage = [10, 25, 50, 100, 250], d.about(20, 90, 2)
    step = damage * d.between(0.05, 0.35)
    prices = [rounded(step * (1 + k + 0.12 * k * k)) for k in range(5)]
    d.say(
        "A town on a synthetic river is choosing a flood wall for $life years. A year in which "
        "the wall is overtopped costs $damage million, paid at the year's end. All prices are "
        "imagined.",
        life=d.pick(30, 40, 50),
        damage=damage,
        prices=prices,
        periods=periods,
    )
    if d.pick(True, True, False):
        d.go_on("Future costs are discounted at $rate% a year.", rate=d.pick(2, 3, 3.5, 5))
        years = "(1 - (1 + $rate / 100) ** -$life) / ($rate / 100)"
        d.slip("not_discounted", "The damage is not discounted.", years, "$life")
    else:
        d.go_on("The town does not discount future costs.")
        years = "$life"
    d.step(
        "Add each wall's price to the present worth of its mean yearly damage.",
        f"years = {years}",
        "costs = np.array($prices) + $damage / np.array($periods) * years",
    )
    if d.pick(True, False):
        d.go_on(
            "Because lives are at stake, the law forbids a yearly chance of overtopping above "
            "$most%.",
            most=d.pick(1.5, 3),
        )
        d.step(
            "The law comes before the sum.",
            'wall = "ABCDE"[np.where(100 / np.array($periods) <= $most, costs, np.inf).argmin()]',
        )
    else:
        d.step("Take the least.", 'wall = "ABCDE"[costs.argmin()]')
    d.table(
        {
            "Wall": [*"ABCDE"],
            "Return period that it holds (years)": "periods",
            "Price (millions)": "prices",
        }
    )
    costs = np.sort(d.value("costs"))
    d.need((np.diff(costs) > 0.015 * costs[1:]).all())
    d.choose(
        "wall",
        "the wall to build, for the least expected cost",
        "ABCDE",
        "Work out the price plus the expected damage of every wall that is allowed.",
    )
    d.ask(
        "cost",
        "its expected cost, building included, in millions",
        "The mean damage in a year is the damage over the return period.",
    )
    d.step("Its cost is then:", 'cost = costs["ABCDE".index(wall)]')
    d.slip(
        "price_left_out",
        "This is the expected damage alone.",
        'costs["ABCDE".index(wall)]',
        '(costs - $prices)["ABCDE".index(wall)]',
    )
