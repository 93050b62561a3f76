"""Problems on lesson 02: chances from counting, and risk over a life."""

from itertools import accumulate

from course_engine.checking.problems.variants import Chart, Trace

from .bank import problem
from .draft import Draft, rounded
from .situations import ask_chance, ask_period, risk_over, river, some_gauge


@problem(by_calculator=True)
def temporary_works(d: Draft) -> None:
    works = d.pick("A cofferdam", "A temporary haul bridge", "A diversion channel")
    d.say(
        f"{works} on {river(d)} is built for the $period-year flood, and was to stand for $life "
        "years.",
        period=d.pick(10, 15, 20, 25, 30, 40),
        life=d.whole(2, 4),
    )
    ask_chance(
        d,
        "risk",
        "the chance that it meets a larger flood in the planned time",
        "The chance of at least one such flood is asked for.",
    )
    d.step("At least once is the opposite of never.", "risk = 1 - (1 - 1 / $period) ** $life")
    d.slip(
        "chances_added",
        "The yearly chances have been added up.",
        "1 - (1 - 1 / $period) ** $life",
        "$life / $period",
    )
    form = d.pick("period", "life", "survived")
    if form == "period":
        d.go_on(
            "The job is now expected to take $longer years in all, and the insurer will not let "
            "the risk over the whole job rise."
            "",
            longer=d.whole(5, 9),
        )
        ask_period(
            d,
            "needed",
            "the return period that the works now need",
            "The risk is the same, over the longer time.",
            rtol=5e-3,
        )
        d.step("Solve the same formula for T.", "needed = 1 / (1 - (1 - risk) ** (1 / $longer))")
        d.slip(
            "life_over_risk",
            "The life has been divided by the risk, which is only roughly right.",
            "1 / (1 - (1 - risk) ** (1 / $longer))",
            "$longer / risk",
        )
    elif form == "life":
        d.go_on(
            "The job is running late. The insurer will cover it as long as the risk over the "
            "whole time that it stands"
            " stays within $limit%.",
            limit=d.pick(40, 45, 50),
        )
        d.ask(
            "longest",
            "the most whole years for which it may stand",
            "A part of a year that would pass the limit does not count.",
            count=True,
        )
        d.step(
            "Solve for the life, and round down.",
            "exact = np.log(1 - $limit / 100) / np.log(1 - 1 / $period)",
            "longest = np.floor(exact)",
        )
        d.slip("rounded_up", "This many years would just pass the limit.", "np.floor", "np.ceil")
        d.need(0.1 < d.value("exact") % 1 < 0.9)
    else:
        d.go_on(
            "In the event those years pass without such a flood, but the job needs $more more. "
            "The site manager says that one is now overdue.",
            more=d.whole(5, 7),
        )
        ask_chance(
            d,
            "risk_now",
            "the chance of a larger flood in the time that remains",
            "Years are independent.",
        )
        d.step(
            "The river has no memory: only the years to come count.",
            "risk_now = 1 - (1 - 1 / $period) ** $more",
        )
        d.slip(
            "overdue",
            "The years that have passed are counted. A quiet past does not make a flood more "
            "likely.",
            "** $more",
            "** ($more + $life)",
        )


@problem()
def closed_road(d: Draft) -> None:
    some_gauge(d, "A low road crosses", d.whole(28, 45), d.about(40, 200))
    flows = sorted(d.value("flows"))
    place = len(flows) - d.whole(3, 7)
    limit = rounded((flows[place] + flows[place - 1]) / 2)
    d.need(flows[place - 1] * 1.004 < limit < flows[place] * 0.996)
    d.go_on(
        "The road closes whenever the flow is above $limit m³/s. The council wants figures that "
        "come from counting years, with no fitted curve.",
        limit=limit,
    )
    d.step(
        "Count the years above the limit, among the years with a measurement.",
        "share = (flows > $limit).mean()",
    )
    d.also("(flows > $limit).mean()", "(flows > $limit).sum() / (len(flows) + 1)")
    if d.pick(True, False):
        ask_chance(
            d,
            "chance",
            "the chance that it closes in any one year",
            "The limit and the flows are in the same unit.",
            rtol=5e-3,
        )
        d.step("That share estimates the yearly chance.", "chance = share")
        risk_over(d, "chance", "it closes")
    else:
        ask_period(
            d,
            "period",
            "the return period of a closure",
            "The limit and the flows are in the same unit.",
            rtol=5e-3,
        )
        d.step("The return period is one over the yearly chance.", "period = 1 / share")
        risk_over(d, "1 / period", "it closes")


@problem()
def old_histogram(d: Draft) -> None:
    width, n = d.pick(20, 50, 100), d.pick(40, 50, 80)
    widths = [width, width, width, 2 * width, d.pick(2, 3) * width]
    edges = [*accumulate(widths, initial=width * d.whole(1, 3))]
    counts = [
        round(n * d.between(*ends))
        for ends in ((0.08, 0.16), (0.26, 0.34), (0, 0), (0.14, 0.22), (0.07, 0.13))
    ]
    counts[2] = n - sum(counts)
    heights = [round(count / n / size, 7) for count, size in zip(counts, widths, strict=True)]
    d.charts.append(
        Chart(
            [Trace([*map(float, edges)], heights, "bars")],
            "Annual maximum flow (m³/s)",
            "Density (per m³/s)",
            ticks={str(e): e for e in edges},
        )
    )
    first = d.pick(3, 3, 4)
    d.say(
        f"The gaugings of {river(d)} are lost, and only this histogram of $n annual maxima "
        "survives in an old report. A meadow floods above $limit m³/s.",
        n=n,
        limit=edges[first],
    )
    areas = " + ".join(
        f"{h:.3g} * {w}" for h, w in zip(heights[first:], widths[first:], strict=True)
    )
    look = "A bar's share of the years is its area.", "The last bars are wider than the first."
    if d.pick(True, False):
        ask_chance(
            d,
            "chance",
            "the chance that it floods in any one year, as well as you can read it",
            *look,
            rtol=0.1,
        )
        d.step(
            "Read each bar above the limit. Its height times its width is its share of the years.",
            f"chance = {areas}",
        )
        chance = "chance"
    else:
        ask_period(
            d,
            "period",
            "the return period of its flooding, as well as you can read it",
            *look,
            rtol=0.1,
        )
        d.step(
            "Read each bar above the limit. Its height times its width is its share of the years.",
            f"period = 1 / ({areas})",
        )
        chance = "1 / period"
    d.slip(
        "equal_widths",
        "The wide bars have been given the narrow ones' width.",
        areas,
        f"{sum(heights[first:]):.3g} * {width}",
    )
    d.give(span=d.whole(2, 4))
    ask_chance(
        d,
        "safety",
        "the chance that it stays dry through the next $span years",
        "Every one of the years must be dry.",
        rtol=0.02,
    )
    d.step("Independent years' chances multiply.", f"safety = (1 - {chance}) ** $span")


@problem(by_calculator=True)
def railway_crossings(d: Draft) -> None:
    d.give(count=d.whole(3, 7), period=d.pick(50, 75, 100, 150, 200), weaker=d.pick(20, 25, 30, 40))
    is_one_river = d.pick(True, False)
    where = (
        "They all cross one river within a mile, with no tributary between them"
        if is_one_river
        else "They are hundreds of miles apart, and no storm reaches two of them"
    )
    d.say(
        "A railway has $count bridges that each pass the $period-year flood, and one older "
        f"bridge that passes only the $weaker-year flood. {where}. The line closes if any bridge "
        "meets a flood that it cannot pass."
    )
    ask_chance(
        d,
        "chance",
        "the chance that the line closes in any one year",
        "Does a flood at one bridge tell you anything about the others?",
        rtol=5e-3,
    )
    together, apart = "1 / $weaker", "1 - (1 - 1 / $weaker) * (1 - 1 / $period) ** $count"
    if is_one_river:
        d.step(
            "Every bridge meets the same flood. Whenever any fails the weakest does, so it alone "
            "sets the chance.",
            f"chance = {together}",
        )
        d.slip(
            "taken_as_independent",
            "The bridges have been treated as independent, but they all meet the same flood.",
            together,
            apart,
        )
    else:
        d.step(
            "The bridges are independent, and the line stays open only if every one is safe.",
            f"chance = {apart}",
        )
        d.slip(
            "weakest_only",
            "Only the weakest bridge is counted, but the others can fail without it.",
            apart,
            together,
        )
        d.slip(
            "bridges_added",
            "The bridges' chances have been added, which counts some years twice.",
            apart,
            "1 / $weaker + $count / $period",
        )
    risk_over(d, "chance", "the line closes")
