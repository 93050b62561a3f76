"""Problems on lesson 01: from a record to its annual maxima and their statistics."""

from .bank import problem
from .draft import Draft, rounded
from .situations import DIVISOR_N, ask_flow, daily_years, floods, river, some_gauge


@problem()
def agency_summary(d: Draft) -> None:
    some_gauge(
        d,
        "A water agency is compiling a yearbook, and wants the entry for",
        d.whole(16, 28),
        d.about(60, 500),
    )
    d.go_on(
        "The yearbook is metric, and gives sample statistics with the usual corrections for a "
        "small sample."
    )
    if d.pick(True, False):
        ask_flow(d, "typical", "the mean annual flood", "The file's unit, and any missing years.")
        d.step("The mean annual flood is the mean of the peaks.", "typical = flows.mean()")
    else:
        ask_flow(
            d,
            "typical",
            "the flood that was exceeded in half of the years",
            "The file's unit, and any missing years.",
        )
        d.step("Half of the peaks lie above the median.", "typical = flows.median()")
        d.slip(
            "mean_for_median",
            "This is the mean, which a few large floods pull up.",
            ".median()",
            ".mean()",
        )
    form = d.pick("sd", "cv", "skew")
    if form == "sd":
        ask_flow(d, "spread", "the standard deviation", "The divisor is n − 1.")
        d.step("A sample's standard deviation divides by n − 1.", "spread = flows.std(ddof=1)")
    elif form == "cv":
        d.ask(
            "spread",
            "the coefficient of variation, as a fraction",
            "It is the standard deviation over the mean.",
        )
        d.step(
            "The coefficient of variation has no unit.", "spread = flows.std(ddof=1) / flows.mean()"
        )
    else:
        d.ask(
            "skew", "the coefficient of skewness", "The factor is n / ((n − 1)(n − 2)).", atol=2e-3
        )
        d.step(
            "SciPy corrects the skew for a small sample only when asked.",
            "skew = stats.skew(flows, bias=False)",
        )
        d.slip(
            "not_corrected",
            "The skew lacks its correction for a small sample.",
            "bias=False",
            "bias=True",
        )
    d.slips(DIVISOR_N)


@problem()
def daily_to_annual(d: Draft) -> None:
    d.say("A consultant needs annual maxima from a daily record.")
    month = daily_years(d, d.whole(12, 25))
    d.go_on(
        "Each year starts on the same date as the first, so that no flood season is cut in two.",
        month=month,
    )
    d.printed.add("month")
    d.step(
        "Label each day with its water year, and take each year's largest flow.",
        "water_year = daily.index.year + (daily.index.month >= $month)",
        "maxima = daily.groupby(water_year).max()",
    )
    d.slip(
        "calendar_years",
        "These are calendar years, which cut the flood season in two.",
        " + (daily.index.month >= $month)",
        "",
    )
    look = "The years start in the month that is given.", "The first and last days are those given."
    words, code = d.pick(
        ("the mean of the annual maxima", "mean()"),
        ("the standard deviation of the annual maxima (divisor n − 1)", "std(ddof=1)"),
    )
    ask_flow(d, "statistic", words, *look)
    d.step("Now summarise them.", f"statistic = maxima.{code}")
    words, code = d.pick(
        ("the smallest annual maximum", "min()"),
        ("the second-largest annual maximum", "nlargest(2).min()"),
        ("the third-largest annual maximum", "nlargest(3).min()"),
    )
    ask_flow(d, "flood", words, *look, rtol=1e-3)
    d.step("Pick from the annual maxima, and not from all the days.", f"flood = maxima.{code}")
    d.slip(
        "days_not_years",
        "This ranks all the days, and not the annual maxima.",
        "flood = maxima.",
        "flood = daily.",
    )
    d.slips(DIVISOR_N)


@problem(by_calculator=True)
def years_with_gaps(d: Draft) -> None:
    seasons = ["November to March", "June to September"]
    gaps = [
        ["December and January", "January and February"],
        ["July and August", "August and September"],
    ]
    dry_gaps = [["May to August", "June to September"], ["December to March", "January to April"]]
    wet = d.whole(0, 1)
    first, peaks = d.whole(1975, 2012), floods(d, 7, d.about(40, 300))
    spoilt, long_gap, short_gap = d.shuffled(range(7))[:3]
    d.need(min(peaks) == peaks[d.pick(long_gap, short_gap)])  # the smallest is not the spoilt one
    missing = ["none"] * 7
    missing[spoilt], missing[long_gap], missing[short_gap] = (
        d.pick(*gaps[wet]),
        d.pick(*dry_gaps[wet]),
        dry_gaps[wet][0].split()[2],
    )
    years = [str(first + k) for k in range(7)]
    d.say(
        f"On {river(d)}, every flood ever seen has come from {seasons[wet]}. Its gauge has often "
        "been out of action. "
        "The record is short, so the client wants every year kept whose maximum can be trusted.",
        peaks=peaks,
    )
    d.table({"Year": years, "Largest recorded flow (m³/s)": "peaks", "Months missing": missing})
    d.choose(
        "left_out",
        "the one year to leave out",
        years,
        "Ask of each gap whether the year's flood could have fallen in it. Its length does not "
        "decide that.",
    )
    d.step(
        "Only a gap in the flood season can hide the year's flood, however long the others are.",
        f'left_out = "{years[spoilt]}"',
        f"kept = np.delete($peaks, int(left_out) - {first})",
    )
    words, code = d.pick(
        ("mean", "kept.mean()"), ("standard deviation (divisor n − 1)", "kept.std(ddof=1)")
    )
    ask_flow(d, "statistic", f"the {words} of the maxima that remain", "Six years remain.")
    d.step("Use the six years that remain.", f"statistic = {code}")
    d.slip(
        "all_years",
        "All seven years are still in.",
        f"np.delete($peaks, int(left_out) - {first})",
        "np.array($peaks)",
    )
    d.slips(DIVISOR_N)


@problem(by_calculator=True)
def which_was_worse(d: Draft) -> None:
    means = d.shuffled([d.about(20, 60), d.about(120, 300), d.about(600, 1500)])
    cvs, factors = d.shuffled([0.3, 0.45, 0.6]), d.shuffled([1.4, 2.1, 2.9])
    sds = [rounded(mean * cv * d.between(0.92, 1.08)) for mean, cv in zip(means, cvs, strict=True)]
    peaks = [
        rounded(m + k * s * d.between(0.93, 1.07))
        for m, k, s in zip(means, factors, sds, strict=True)
    ]
    heading, spreads, code = d.pick(
        ("Standard deviation (m³/s)", sds, "np.array($spreads)"),
        ("Variance ((m³/s)²)", [rounded(s**2) for s in sds], "np.sqrt($spreads)"),
        (
            "Coefficient of variation",
            [rounded(s / m, 2) for s, m in zip(sds, means, strict=True)],
            "np.array($spreads) * means",
        ),
    )
    most = d.pick("most", "least")
    d.say(
        "One storm has flooded three synthetic rivers. A newspaper asks where the flood was "
        f"{most} unusual for the river concerned. "
        "All that you have of their annual maxima is the mean and the spread.",
        means=means,
        spreads=spreads,
        peaks=peaks,
    )
    d.table(
        {
            "River": [*"ABC"],
            "Mean (m³/s)": "means",
            heading: "spreads",
            "The storm's peak (m³/s)": "peaks",
        }
    )
    d.choose(
        "river",
        f"where it was {most} unusual",
        "ABC",
        "A flow is unusual by the standard of its own river's scatter. Neither its size nor its "
        "ratio to the mean tells you that.",
    )
    d.ask(
        "deviations",
        "by how many standard deviations that peak lay above its river's mean",
        "The table's measure of spread is turned into a standard deviation.",
    )
    d.step(
        "Put each peak in its own river's terms.",
        "means = np.array($means)",
        f"sds = {code}",
        "scores = (np.array($peaks) - means) / sds",
    )
    d.step(
        "Compare the three.",
        f'river = "ABC"[scores.arg{"max" if most == "most" else "min"}()]',
        'deviations = scores["ABC".index(river)]',
    )
    d.slip(
        "spread_as_it_stands",
        "The table's measure of spread is not yet a standard deviation.",
        f"sds = {code}",
        "sds = np.array($spreads)",
    )
    d.slip(
        "mean_not_subtracted",
        "This counts from zero. Count from the mean.",
        "np.array($peaks) - means",
        "np.array($peaks)",
    )
