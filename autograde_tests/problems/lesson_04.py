"""Problems on lesson 04: plotting positions, and lines through short records."""

import math

from course_engine.fitting.estimators import weibull_variates

from .bank import problem
from .draft import Draft, rounded
from .situations import (
    BRIEF,
    EXCEEDANCE,
    LOG10,
    VARIATE,
    ask_chance,
    ask_flow,
    ask_period,
    brief,
    floods,
    risk_over,
    river,
    some_gauge,
    variate,
)

POSITIONS = {
    "Weibull's plotting position": "rank / (n + 1)",
    "Gringorten's plotting position, (m − 0.44) / (n + 0.12)": "(rank - 0.44) / (n + 0.12)",
    "Cunnane's plotting position, (m − 0.4) / (n + 0.2)": "(rank - 0.4) / (n + 0.2)",
}


@problem(by_calculator=True)
def flooded_mill(d: Draft) -> None:
    n, first = d.whole(9, 14), d.whole(1995, 2008)
    peaks, rank, formula = floods(d, n, d.about(60, 300)), d.whole(2, 4), d.pick(*POSITIONS)
    d.need(len(set(peaks)) == n)
    d.say(
        f"The annual maxima of {river(d)} from $first on were $peaks m³/s. In $year the water "
        "just reached the floor of a mill. "
        f"Its insurer fits no distribution, and uses {formula}.",
        first=first,
        peaks=peaks,
        year=first + peaks.index(sorted(peaks)[-rank]),
    )
    d.step(
        "Rank that year's flood, counting down from the largest.",
        "peaks = np.array($peaks)",
        "n, rank = len(peaks), (peaks >= peaks[$year - $first]).sum()",
    )
    d.slip(
        "ranked_upward",
        "The ranks count up from the smallest flood. They count down from the largest.",
        "peaks >= peaks",
        "peaks <= peaks",
    )
    d.slip(
        "rank_over_n",
        "The rank has been divided by n, which is not the insurer's formula.",
        POSITIONS[formula],
        "rank / n",
    )
    look = "The year's flood is the right one.", "The largest flood has rank 1."
    if d.pick(True, False):
        ask_period(d, "period", "the return period of that flood", *look, rtol=5e-3)
        d.step(
            "The plotting position is its yearly chance of being exceeded.",
            f"period = 1 / ({POSITIONS[formula]})",
        )
        risk_over(d, "1 / period", "the floor is flooded")
    else:
        ask_chance(d, "chance", "the chance of a larger flood in any one year", *look, rtol=5e-3)
        d.step(
            "The plotting position is its yearly chance of being exceeded.",
            f"chance = {POSITIONS[formula]}",
        )
        risk_over(d, "chance", "the floor is flooded")


@problem(by_calculator=True)
def handbook_table(d: Draft) -> None:
    rows, n, mean = [10, 15, 20, 25, 30, 40, 50], d.pick(10, 15, 20, 25, 30, 40), d.about(200, 900)
    first = d.whole(1960, 1980)
    d.say(
        f"The annual maxima of {river(d)} for every year from $first to $last have a mean of "
        "$mean m³/s and a standard deviation (divisor n − 1) of $sd m³/s. "
        "The state's handbook prescribes Gumbel's table method, with the reduced mean ȳₙ and the "
        "reduced standard deviation Sₙ from this table.",
        first=first,
        last=first + n - 1,
        mean=mean,
        sd=rounded(mean * d.between(0.3, 0.5)),
        rows=rows,
        means=[round(float(weibull_variates(k).mean()), 4) for k in rows],
        sds=[round(float(weibull_variates(k).std()), 4) for k in rows],
    )
    d.table({"n": "rows", "ȳₙ": "means", "Sₙ": "sds"})
    d.step(
        "Both end years count. Look up that row.",
        "row = $rows.index($last - $first + 1)",
        "y_n, s_n = $means[row], $sds[row]",
    )
    d.slip(
        "long_record_constants",
        "This uses 0.5772 and 1.2825, which are for an endless record. Use the table.",
        "$means[row], $sds[row]",
        "0.5772, 1.2825",
    )
    if d.pick(True, True, False):
        brief(d, "A new barrage")
        d.ask(
            "factor",
            "the frequency factor K = (y − ȳₙ) / Sₙ of the design flood",
            BRIEF,
            "The row is the record's length.",
        )
        ask_flow(d, "flood", "the design flood", "It lies K standard deviations above the mean.")
        d.step(
            "The factor counts standard deviations above the mean.",
            VARIATE,
            "factor = (y - y_n) / s_n",
            "flood = $mean + factor * $sd",
        )
    else:
        d.say(
            "A barrage there can pass $capacity m³/s.",
            capacity=rounded(mean + d.givens["sd"] * d.between(2.5, 4)),
        )
        d.ask(
            "y",
            "the reduced variate of that flow",
            "First count how many standard deviations it lies above the mean.",
        )
        ask_period(
            d, "period", "its return period", "F = exp(−exp(−y)) is the chance of staying below."
        )
        d.step(
            "Work the method backward.",
            "y = y_n + s_n * ($capacity - $mean) / $sd",
            "period = 1 / (1 - np.exp(-np.exp(-y)))",
        )
    d.slips(LOG10, EXCEEDANCE)


@problem()
def short_record(d: Draft) -> None:
    some_gauge(
        d,
        "Only a few years of record are to be had for a bridge over",
        d.whole(8, 13),
        d.about(100, 400),
    )
    brief(d, "The bridge")
    d.go_on(
        "The client asks for the least-squares line of flow on the reduced variate, with "
        "Weibull's plotting positions."
    )
    flows = d.value("flows")
    d.need(flows.is_unique)
    line = 'fit({}, "gumbel", "least_squares").return_level(period)'
    ask_flow(
        d,
        "flood",
        "the design flood",
        BRIEF,
        "The file's unit, and any missing years.",
        "The flow is regressed on the variate, not the other way round.",
    )
    d.step(
        "Rank the floods, give each its reduced variate, and fit the line. `fit` does all three.",
        f"flood = {line.format('flows')}",
    )
    d.slip(
        "by_moments",
        "This is the fit by moments, and not the least-squares line.",
        '"least_squares"',
        '"moments"',
    )
    d.slip(
        "small_sample",
        "This is Gumbel's small-sample method, and not the least-squares line.",
        '"least_squares"',
        '"small_sample"',
    )
    if d.pick(True, False):
        d.go_on(
            "Before you report, one more year ends, with a peak of $new m³/s.",
            new=rounded(flows.max() * d.between(1.2, 1.6)),
        )
        words, code = "the design flood with the new year added", "np.append(flows, $new)"
    else:
        d.go_on("A reviewer asks how much the result owes to the largest flood.")
        words, code = "the design flood if that year had not been gauged", "np.sort(flows)[:-1]"
    ask_flow(d, "revised", words, "Every plotting position changes with the number of years.")
    d.step(
        "Start again with the changed record. One year moves so short a record's estimate a long "
        "way.",
        f"revised = {line.format(code)}",
    )


@problem(by_calculator=True)
def colleagues_sheet(d: Draft) -> None:
    n, rank, loc, period = (
        d.whole(9, 19),
        d.whole(2, 4),
        d.about(100, 400),
        d.pick(40, 60, 75, 150),
    )
    scale, faulty = rounded(loc * d.between(0.3, 0.4)), d.pick(*"ABCD")
    chance = round(rank / (n if faulty == "A" else n + 1), 4)
    log = math.log10 if faulty == "B" else math.log
    y = round(-log(-log(1 - chance)), 3)
    flow = rounded(loc + scale * variate((n + 1) / rank))
    design = round(variate(period / 2 if faulty == "C" else period), 3)
    result = rounded(flow + scale * (design if faulty == "D" else design - y))
    d.say(
        f"A colleague needs the $period-year flood of {river(d)}. Their line on Gumbel paper has "
        "a slope of $scale m³/s for each unit of the reduced variate. "
        "It passes through the flood of $flow m³/s, which has rank $rank of $n from the largest, "
        "at Weibull's plotting position. "
        "One step of their sheet does not follow from the steps before it.",
        period=period,
        scale=scale,
        flow=flow,
        rank=rank,
        n=n,
    )
    d.need(abs(result / (flow + scale * (variate(period) - variate((n + 1) / rank))) - 1) > 0.01)
    d.table(
        {
            "Step": [*"ABCD"],
            "Quantity": [
                "That flood's chance of exceedance",
                "Its reduced variate",
                "The design flood's reduced variate",
                "The design flood (m³/s)",
            ],
            "Their value": [chance, y, design, result],
        }
    )
    d.choose(
        "step",
        "the faulty step",
        "ABCD",
        "Redo each step from their own earlier values. A step that only carries an error on is "
        "not the faulty one.",
    )
    ask_flow(
        d,
        "flood",
        "the right design flood",
        "The line rises by the slope times the difference of the two variates.",
        rtol=2e-3,
    )
    fault = {
        "A": "divides by n, not n + 1",
        "B": "takes base-10 logarithms",
        "C": "is for half the return period",
        "D": "forgets to take off the first variate",
    }[faulty]
    d.step(
        f"Step {faulty} {fault}. Work it through afresh.",
        f'step = "{faulty}"',
        "period, chance = $period, $rank / ($n + 1)",
        "y_rank = -np.log(-np.log(1 - chance))",
        VARIATE,
        "flood = $flow + $scale * (y - y_rank)",
    )
    d.slip(
        "rank_over_n",
        "The rank has been divided by n. Weibull's position divides by n + 1.",
        "($n + 1)",
        "$n",
    )
    d.slip(
        "variate_not_subtracted",
        "The known flood's own variate has not been taken off.",
        "(y - y_rank)",
        "y",
    )
    d.slips(LOG10)
