"""Problems on lesson 06: the GEV and its likelihood."""

from course_engine.checking.problems.variants import Chart, Trace
from course_engine.fitting.estimators import weibull_variates

from .bank import problem
from .draft import Draft, rounded
from .situations import BRIEF, ask_flow, brief, gev_flood, gev_flow, river, some_gauge


@problem(by_calculator=True)
def foreign_report(d: Draft) -> None:
    loc, shape = d.about(150, 800), d.pick(1, -1) * d.about(0.08, 0.22, 2)
    form, symbol, sign = d.pick(
        ("F(x) = exp(−[1 + b (x − u) / a]^(−1/b))", "b", 1),
        ("F(x) = exp(−[1 − b (x − u) / a]^(1/b))", "b", -1),
        ("SciPy's `genextreme(c, u, a)`", "c", -1),
    )
    d.say(
        f"Another firm has fitted a GEV to {river(d)}. Their report writes it as {form}, with u = "
        f"$loc m³/s, a = $scale m³/s and {symbol} = $printed.",
        loc=loc,
        scale=rounded(loc * d.between(0.25, 0.4)),
        printed=sign * shape,
    )
    brief(d, "Your bridge")
    d.choose(
        "tail",
        "what their fit says of the largest floods",
        ["bounded", "unbounded"],
        "Set their form beside the course's, F = exp(−[1 + ξ (x − μ) / σ]^(−1/ξ)), and find ξ "
        "with its sign.",
    )
    ask_flow(
        d,
        "flood",
        "your design flood, by their fit",
        BRIEF,
        "Their third parameter may be ξ or −ξ.",
    )
    d.step(
        f"Their third parameter is {'ξ itself' if sign > 0 else '−ξ'}. A negative ξ sets a "
        "ceiling.",
        f"loc, scale, xi = $loc, $scale, {'$printed' if sign > 0 else '-1 * $printed'}",
        'tail = "bounded" if xi < 0 else "unbounded"',
        'shape = -abs(xi) if tail == "bounded" else abs(xi)',
    )
    gev_flood(d)


@problem()
def third_parameter(d: Draft) -> None:
    some_gauge(
        d, "A flood wall is planned on", d.whole(40, 55), d.about(100, 500), d.pick(0.0, 0.25)
    )
    brief(d, "The wall")
    score = d.pick("aic", "bic")
    d.go_on(
        "The client's standard is to fit Gumbel's distribution and the GEV by maximum "
        f"likelihood, and to design with whichever {score.upper()} prefers."
    )
    d.step(
        "Fit both. The lower score wins.",
        'fits = {name: fit(flows, name.lower(), "mle") for name in ("Gumbel", "GEV")}',
        f'gain = fits["Gumbel"].{score} - fits["GEV"].{score}',
        'model = "GEV" if gain > 0 else "Gumbel"',
    )
    d.step("Design with that one.", "flood = fits[model].return_level(period)")
    d.need(abs(d.value("gain")) > 0.5 and abs(d.value("fits")["GEV"].params["shape"]) < 0.4)
    d.need((d.value("gain") > 0) == d.pick(True, True, False))
    d.ask(
        "gain",
        f"Gumbel's {score.upper()} minus the GEV's",
        "Both fits are by likelihood.",
        "Gumbel has two parameters, and the GEV three.",
        atol=0.03,
    )
    d.choose(
        "model",
        "the distribution to design with",
        ["Gumbel", "GEV"],
        "The lower score is the better one.",
    )
    ask_flow(
        d,
        "flood",
        "the design flood",
        BRIEF,
        "The file's unit.",
        "SciPy's `genextreme.fit` can go astray without a start.",
    )
    other = "bic" if score == "aic" else "aic"
    d.slip(
        "other_criterion", f"This is the difference in {other.upper()}.", f".{score}", f".{other}"
    )


@problem()
def qq_verdict(d: Draft) -> None:
    n, loc, shape = d.whole(30, 45), d.about(100, 500), d.pick(0.22, -0.25)
    variates, scale = weibull_variates(n), loc * 0.35
    fitted = [rounded(loc + scale * y) for y in variates]
    seen = sorted(
        rounded(gev_flow(y + d.between(-0.08, 0.08) - shape / 2, loc, scale, shape))
        for y in variates
    )
    top = [rounded(0.9 * min(fitted + seen)), rounded(1.05 * max(fitted + seen))]
    axes = [(fitted, "Fitted flow (m³/s)"), (seen, "Observed flow (m³/s)")]
    (x, xlabel), (y, ylabel) = d.shuffled(axes)
    d.charts.append(Chart([Trace(x, y), Trace(top, top, "k--")], xlabel, ylabel))
    d.say(
        f"A consultant supports their model of {river(d)} with this QQ plot of $n annual maxima, "
        "at Weibull's plotting positions.",
        n=n,
    )
    d.choose(
        "verdict",
        "how the model puts the rare floods",
        ["too low", "about right", "too high"],
        "Read the axes' labels. For the largest floods, which is greater: the observed flow or "
        "the fitted one?",
    )
    rank = d.pick(1, 2)
    d.give(period=rounded((n + 1) / rank))
    ask_flow(
        d,
        "flood",
        "the model's flood for a return period of $period years",
        "Which rank has that return period?",
        "The model's flow is on the fitted axis.",
        rtol=0.03,
    )
    d.step(
        f"Rank {rank} has that return period, (n + 1) / {rank}. Read its point on both axes.",
        f"flood, observed = {fitted[-rank]}, {seen[-rank]}",
        f'verdict = "too {"low" if shape > 0 else "high"}"',
    )
    d.slip(
        "observed_flow",
        "This is the observed flood of that rank. Read the other axis.",
        f"= {fitted[-rank]},",
        f"= {seen[-rank]},",
    )


@problem(by_calculator=True)
def claimed_ceiling(d: Draft) -> None:
    loc, shape = d.about(200, 700), -d.about(0.1, 0.28, 2)
    error = rounded(-shape / d.pick(d.between(0.9, 1.4), d.between(2.3, 3)), 2)
    words, spread, code = d.pick(
        ("a standard error of $spread for the shape", error, "$spread"),
        ("a variance of $spread for the shape", rounded(error**2, 2), "$spread ** 0.5"),
    )
    level, z = d.pick((90, 1.645), (95, 1.96))
    d.say(
        f"A developer has fitted a GEV to {river(d)} by likelihood: location $loc m³/s, scale "
        f"$scale m³/s and shape ξ = $shape, with {words}. "
        "They say that a negative shape proves that floods have a ceiling, so that houses above "
        f"it can never flood. Test that with a two-sided {level}% interval.",
        loc=loc,
        scale=rounded(loc * d.between(0.25, 0.4)),
        shape=shape,
        spread=spread,
    )
    ask_flow(
        d,
        "ceiling",
        "the fit's upper bound",
        "It is the flow at which 1 + ξ (x − μ) / σ reaches zero.",
    )
    d.ask(
        "upper",
        "the upper limit of the shape's interval, to three decimals",
        "The spread is turned into a standard error.",
        "The multiplier suits the level.",
        atol=2e-3,
    )
    d.choose(
        "finding",
        "what the interval does to an unbounded tail",
        ["rules it out", "allows it"],
        "Any shape of zero or more is unbounded. Does the interval hold one?",
    )
    d.step("The bound is where the GEV's bracket reaches zero.", "ceiling = $loc - $scale / $shape")
    d.step(
        "Even where the interval is wholly negative, the bound is far too uncertain to build on: "
        "it divides by the shape.",
        f"upper = $shape + {z} * {code}",
        'finding = "rules it out" if upper < 0 else "allows it"',
    )
    d.slip(
        "bound_sign",
        "A minus sign is lost: the formula has one, and so has the shape.",
        "$loc - $scale",
        "$loc + $scale",
    )
    d.slip(
        "other_level", "The multiplier is that of another level.", f"{z} *", f"{3.605 - z:.3f} *"
    )
    d.slip("variance_as_error", "The variance has been used as the standard error.", " ** 0.5", "")
