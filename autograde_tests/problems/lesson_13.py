"""Problems on lesson 13: historic floods and Bulletin 17C."""

from .bank import problem
from .draft import Draft, rounded
from .situations import (
    BRIEF,
    ask_chance,
    ask_flow,
    ask_period,
    brief,
    floods,
    gauge_file,
    real_record,
    risk_over,
    river,
)


@problem(by_calculator=True)
def marks_on_the_mill(d: Draft) -> None:
    built, opened, sill = d.whole(1780, 1860), d.whole(1955, 1985), 10 * d.whole(30, 80)
    old, new = d.whole(2, 4), d.whole(0, 2)
    d.say(
        f"Since it was built in $built, the owners of a mill on {river(d)} have marked every "
        "flood that came over its sill, which takes $sill m³/s. "
        "There are $old marks from before a gauge opened in $opened, the first of them from "
        "$first. "
        "From its opening to the end of $last the gauge recorded "
        f"{('no flood', 'one flood', 'two floods')[new]} above that flow. Count both end years.",
        built=built,
        sill=sill,
        old=old,
        opened=opened,
        first=built + d.whole(15, 45),
        last=d.whole(2015, 2024),
        new=new,
    )
    d.printed.add("new")  # in words
    d.step(
        "Every year since the mill was built would have shown such a flood.",
        "floods, years = $old + $new, $last - $built + 1",
    )
    d.slip(
        "from_the_first_flood",
        "This counts from the first mark. The quiet years before it count too.",
        "$last - $built",
        "$last - $first",
    )
    d.slip(
        "gauged_floods_missed",
        "The gauged floods above the sill are missing from the count.",
        "$old + $new",
        "$old",
    )
    ask_chance(
        d,
        "chance",
        "the chance of a flood over the sill in any one year",
        "Which years would have shown such a flood?",
        rtol=0.01,
    )
    d.step("Count.", "chance = floods / years")
    if d.pick(True, False):
        risk_over(d, "chance", "the sill is flooded")
    else:
        d.give(rank=d.pick(1, 2))
        ask_period(
            d,
            "period",
            "the return period at which to plot the flood of rank $rank from the largest, by "
            "Hirsch and Stedinger's positions",
            "The floods above the sill share its chance.",
            rtol=0.01,
        )
        d.step(
            "Those floods share the sill's chance, by Weibull's spacing.",
            "period = (floods + 1) / (chance * $rank)",
        )


@problem()
def parish_records(d: Draft) -> None:
    flows = floods(d, d.whole(25, 35), d.about(100, 400))
    first = 2021 - len(flows)
    d.file("year,peak_m3s\n" + "".join(f"{first + k},{flow}\n" for k, flow in enumerate(flows)))
    level, start = rounded(max(flows) * d.between(1.1, 1.25), 2), d.whole(1840, 1900)
    d.say(
        f"The annual peaks of {river(d)} since $opened are in `$file`. From $start until then, "
        "the parish wrote down every flood that entered the church, which takes $level m³/s.",
        opened=first,
        start=start,
        level=level,
        year=start + d.whole(25, 60),
        low=rounded(level * d.between(1.1, 1.3), 2),
        high=rounded(level * d.between(1.6, 1.9), 2),
    )
    words, old = d.pick(
        ("There was one, in $year, of $high m³/s.", "{$year: $high}"),
        ("There was one, in $year, of between $low and $high m³/s.", "{$year: ($low, $high)}"),
        ("There was none.", "{}"),
    )
    d.go_on(words)
    brief(d, "A new bridge")
    d.go_on("Follow Bulletin 17C, with the station skew.")
    d.step(
        "The years without such a flood count as lying below it.",
        'flows = pd.read_csv($file, index_col="year")["peak_m3s"]',
        f"model = bulletin_17c(flows, {old}, [($start, $opened - 1, $level)])",
        "flood = model.return_level(period)",
    )
    d.step("For comparison:", "gauge_only = bulletin_17c(flows).return_level(period)")
    ask_flow(
        d,
        "flood",
        "the design flood",
        BRIEF,
        "The historical period runs up to the gauge's first year.",
    )
    ask_flow(d, "gauge_only", "the design flood from the gauge alone", BRIEF)
    d.slip(
        "history_ignored",
        "The parish's records have not been used.",
        f", {old}, [($start, $opened - 1, $level)]",
        "",
    )
    if old != "{}":
        d.slip(
            "from_the_flood",
            "The historical period starts at the flood, and not when the watching began.",
            "[($start,",
            "[($year,",
        )


@problem()
def dry_years(d: Draft) -> None:
    name, years, flows = real_record(d, d.whole(40, 55))
    d.say(f"An old study of {name} fitted Log-Pearson III to every peak as it stood.")
    gauge_file(d, flows, years, in_feet=True)
    brief(d, "A new levee")
    d.go_on("You are to follow Bulletin 17C, with the station skew.")
    d.step(
        "The multiple Grubbs–Beck test censors the small floods that would steer the tail.",
        "model = bulletin_17c(flows)",
        "censored = model.low_outliers",
        "flood = model.return_level(period)",
    )
    d.step(
        "The old study took every peak at face value.",
        'old = fit(flows, "lp3").return_level(period)',
        'verdict = "too low" if old < flood else "too high"',
    )
    d.need(0 < d.value("censored") < 12 and abs(d.value("old") / d.value("flood") - 1) > 0.03)
    d.ask(
        "censored",
        "the number of low outliers",
        "The bulletin's test is the multiple one.",
        count=True,
    )
    ask_flow(d, "flood", "the design flood", BRIEF, "The file's unit.")
    d.choose(
        "verdict",
        "how the old study's flood for the same chance compares",
        ["too low", "too high"],
        "Make the old study's fit too, and compare the two.",
    )
    d.slip(
        "not_censored",
        "The low outliers have been taken at face value.",
        "flood = model.",
        'flood = fit(flows, "lp3").',
    )
    d.slip(
        "dropped",
        "The low outliers have been dropped. Their years still count, as censored.",
        "flood = model.",
        'flood = fit(np.sort(flows)[model.low_outliers :], "lp3").',
    )


@problem(by_calculator=True)
def archivists_claim(d: Draft) -> None:
    years, period = 10 * d.whole(8, 25), d.pick(20, 25, 40, 50, 100, 200)
    seen = d.pick(0, 0, 1)
    d.say(
        f"A short gauge record puts the flow that floods the market square beside {river(d)} at "
        "the $period-year flood. "
        "The town's archive would have noted any such flood in the $years years before the "
        f"gauge, and notes {('none', 'just one')[seen]}. "
        "You agree to doubt the gauge's figure if so few floods would have a chance below 5%.",
        period=period,
        years=years,
    )
    few = "(1 - p) ** $years" + " + $years * p * (1 - p) ** ($years - 1)" * seen
    ask_chance(
        d,
        "chance",
        f"the chance of {('no such flood', 'one such flood or none')[seen]} in those years, if "
        "the gauge's figure is right",
        "The years are independent.",
        rtol=0.02,
    )
    d.choose(
        "finding",
        "what the archive says of that return period",
        ["too short", "too long", "believable"],
        "Compare the chance with the level agreed. If floods were rarer than the gauge says, "
        "which way would its return period be out?",
    )
    d.step(
        "A quiet archive is evidence: work out how surprising it is.",
        "p = 1 / $period",
        f"chance = {few}",
        'finding = "too short" if chance < 0.05 else "believable"',
    )
    d.need(0.002 < d.value("chance") < 0.6 and abs(d.value("chance") - 0.05) > 0.01)
    d.slip(
        "exactly_one",
        "This is the chance of exactly one. Having none would be as few or fewer.",
        "(1 - p) ** $years + ",
        "",
    )
