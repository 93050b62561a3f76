"""Problems on lesson 14: regional analysis."""

from .bank import problem
from .draft import Draft, rounded
from .situations import BRIEF, LOG10, VARIATE, ask_flow, brief, floods, river


def gumbel_growth(d: Draft) -> None:
    d.step(
        "Gumbel's growth curve has a mean of 1, and the L-CV as its L-scale.",
        VARIATE,
        "growth = 1 + l_cv / np.log(2) * (y - 0.5772)",
    )
    d.slips(LOG10)


@problem(by_calculator=True)
def borrowed_years(d: Draft) -> None:
    odd, cause = (
        d.whole(0, 4),
        d.pick(
            "below a flood-control reservoir",
            "its largest flood came from a storm that could have struck any of them",
        ),
    )
    is_altered = "reservoir" in cause
    l_cvs = [d.about(0.22, 0.3, 2) for _ in range(5)]
    l_cvs[odd] = d.about(0.08, 0.12, 2) if is_altered else d.about(0.34, 0.38, 2)
    d.say(
        f"A new gauge on {river(d)}, whose catchment is natural, has given annual maxima of "
        "$peaks m³/s. Five similar catchments nearby have longer records. The region's growth "
        "curve is Gumbel's.",
        peaks=floods(d, d.whole(4, 6), d.about(30, 120)),
        l_cvs=l_cvs,
        years=[d.whole(12, 20) if k == odd else d.whole(20, 70) for k in range(5)],
    )
    brief(d, "A bridge at the new gauge")
    d.go_on("Pool the neighbours that belong, and take only the mean from the new gauge.")
    d.table(
        {
            "Gauge": [*"ABCDE"],
            "Years": "years",
            "L-CV": "l_cvs",
            "Remark": [cause if k == odd else "" for k in range(5)],
        }
    )
    every, others = "np.arange(5)", f"np.delete(np.arange(5), {odd})"
    why = (
        "A reservoir is a physical reason to leave a gauge out."
        if is_altered
        else "A storm that could strike any of them is evidence for all, so that gauge stays."
    )
    d.step(
        f"{why} Weight by years.",
        f"pool = {others if is_altered else every}",
        "l_cv = np.average(np.array($l_cvs)[pool], weights=np.array($years)[pool])",
    )
    gumbel_growth(d)
    d.step("Scale the curve by the site's own mean.", "flood = np.mean($peaks) * growth")
    d.ask("l_cv", "the regional L-CV", "Which gauges belong?", "A longer record has more weight.")
    ask_flow(d, "flood", "the design flood", BRIEF, "The growth factor multiplies the site's mean.")
    d.slip(
        "not_weighted",
        "This is the plain mean. Weight each gauge by its years.",
        ", weights=np.array($years)[pool]",
        "",
    )
    d.slip(
        "regulated_kept",
        "The gauge below the reservoir is still in the pool.",
        f"pool = {others}",
        f"pool = {every}",
    )
    d.slip(
        "storm_discarded",
        "The gauge with the great storm has been left out, though that storm could strike any of "
        "them.",
        f"pool = {every}",
        f"pool = {others}",
    )


@problem(by_calculator=True)
def ungauged_crossing(d: Draft) -> None:
    unit, factor = d.pick(("km²", ""), ("hectares", " / 100"), ("square miles", " * 2.59"))
    area = d.between(6, 40) * {"km²": 1, "hectares": 100, "square miles": 1 / 2.59}[unit]
    d.say(
        f"A track will cross an ungauged synthetic stream that drains $area {unit}. In its region "
        "the mean annual flood in m³/s is $a × A^$b, for an area A in km², "
        "and the growth curve is Gumbel's with an L-CV of $l_cv."
        + " A square mile is 2.59 km²."
        * ("miles" in unit),
        area=rounded(area, 2),
        a=d.about(0.5, 1.2, 2),
        b=d.about(0.68, 0.82, 2),
        l_cv=d.about(0.2, 0.32, 2),
    )
    brief(d, "The crossing")
    cautious = d.pick(True, False)
    if cautious:
        d.go_on(
            "The equation's standard error is $error in base-10 logarithms, and the owner wants "
            "the mean flood raised by one standard error.",
            error=d.about(0.12, 0.22, 2),
        )
    d.step(
        "The index flood comes from the area.",
        f"index = $a * ($area{factor}) ** $b",
        "l_cv = $l_cv",
    )
    gumbel_growth(d)
    d.step("Multiply the two.", "flood = index * growth" + " * 10**$error" * cautious)
    ask_flow(d, "index", "the mean annual flood by the equation", "The area's unit.")
    ask_flow(d, "flood", "the design flood", BRIEF, "An error in logarithms is a factor in flow.")
    d.slip("area_unit", "The area has not been turned into km².", f"($area{factor})", "($area)")
    d.slip(
        "error_as_share",
        "The standard error has been added as a share. In logarithms it is a power of 10.",
        "10**$error",
        "(1 + $error)",
    )


@problem(by_calculator=True)
def is_it_a_region(d: Draft) -> None:
    years, scatter = [d.whole(20, 60) for _ in range(5)], d.pick(0.03, 0.06, 0.09)
    d.say(
        "A colleague proposes to pool five synthetic gauges. In 500 simulated homogeneous regions "
        "with the same record lengths, the weighted standard deviation V of the L-CVs had a mean "
        "of $mean and a standard deviation of $sd.",
        mean=d.about(0.024, 0.029, 2),
        sd=d.about(0.008, 0.0098, 2),
        years=years,
        l_cvs=[round(0.27 + d.between(-scatter, scatter), 3) for _ in years],
    )
    d.table({"Gauge": [*"ABCDE"], "Years": "years", "L-CV": "l_cvs"})
    d.step(
        "Both averages are weighted by years.",
        "l_cvs = np.array($l_cvs)",
        "centre = np.average(l_cvs, weights=$years)",
        "v = np.sqrt(np.average((l_cvs - centre) ** 2, weights=$years))",
    )
    d.step(
        "Below 1 is homogeneous, and from 2 on heterogeneous.",
        "h = (v - $mean) / $sd",
        'finding = "homogeneous" if h < 1 else "doubtful" if h < 2 else "heterogeneous"',
    )
    d.need(min(abs(d.value("h") - 1), abs(d.value("h") - 2)) > 0.15 and d.value("h") > -1)
    d.ask("v", "V for these gauges", "Both averages are weighted by years.", rtol=0.01)
    d.ask(
        "h",
        "the heterogeneity H, to two decimals",
        "It counts standard deviations above the simulated mean.",
        atol=0.03,
    )
    d.choose(
        "finding",
        "the finding, by Hosking and Wallis's limits",
        ["homogeneous", "doubtful", "heterogeneous"],
        "The limits are at one and at two standard deviations.",
    )
    d.slip("not_weighted", "The gauges have been given equal weight.", ", weights=$years", "")


@problem(by_calculator=True)
def which_growth_curve(d: Draft) -> None:
    names, best = ["GLO", "GEV", "PE3", "GPA"], d.whole(0, 2)
    step, base = d.between(0.9, 1.6), d.between(2.3, 2.9)
    scores = [round(step * (best - k) + d.between(-0.5, 0.5), 2) for k in range(4)]
    tables = {
        50: [round(base * f, 2) for f in (1.04, 1.01, 0.97, 0.93)],
        200: [round(base * f, 2) for f in (1.5, 1.36, 1.23, 1.09)],
    }
    period, cautious = d.pick(50, 200), d.pick(True, True, False)
    d.need(all(abs(abs(z) - 1.64) > 0.15 for z in scores))  # Z comes from a simulation
    best_score, next_score = sorted(map(abs, scores))[:2]
    d.need(best_score + 0.2 < next_score < 1.64)
    d.say(
        "A homogeneous synthetic region has been fitted with the generalized logistic (GLO), the "
        "GEV, Pearson III (PE3) and the generalized Pareto (GPA), each scaled by the mean. A site "
        "in it has a mean annual flood of $mean m³/s, and a median of $median m³/s. "
        f"Its bridge must pass the flood that has a {100 / period:g}% chance of being exceeded in "
        "any one year, with no further margin, by "
        + (
            "whichever acceptable curve gives the largest flood"
            if cautious
            else "the curve that fits best"
        )
        + ". The present bridge passes $capacity m³/s.",
        mean=(mean := d.about(60, 400)),
        median=rounded(mean * d.between(0.84, 0.92)),
        capacity=(capacity := rounded(mean * tables[period][best] * d.between(0.9, 1.12))),
        scores=scores,
        factors=tables[period],
    )
    d.printed.add("factors")  # one of the table's columns
    d.table(
        {
            "Distribution": names,
            "Goodness of fit Z": "scores",
            **{f"{t}-year growth factor": f for t, f in tables.items()},
        }
    )
    d.choose(
        "distribution",
        "the one to use",
        names,
        "A fit is acceptable within ±1.64, and best nearest zero. Which of the two does the brief "
        "ask for?",
    )
    ask_flow(d, "flood", "the design flood", "The return period is one over the yearly chance.")
    d.choose("verdict", "what to do with the bridge", ["keep", "enlarge"], "Compare the two flows.")
    nearest, largest = "np.abs($scores).argmin()", "(fits * np.array($factors)).argmax()"
    d.step(
        "A curve fits if its Z is within ±1.64, and fits best if that is nearest zero.",
        f"names = {names}",
        "fits = np.abs($scores) <= 1.64",
        f"distribution = names[{largest if cautious else nearest}]",
    )
    d.step(
        "Scale its factor by the mean.",
        "flood = $mean * $factors[names.index(distribution)]",
        'verdict = "keep" if flood <= $capacity else "enlarge"',
    )
    d.need(abs(d.value("flood") / capacity - 1) > 0.02)
    d.slip("median", "The curve has been scaled by the median.", "$mean *", "$median *")
