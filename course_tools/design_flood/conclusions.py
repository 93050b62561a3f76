"""What follows from one record's numbers, in words."""

import contextlib
import math
from collections.abc import Iterator

import numpy as np

from course_engine.reading.options import some
from course_lib import DataError, grubbs_beck

from .study import SIGNIFICANCE, YEARS_FOR_A_SHAPE, Study, cannot_hold_record

# Beyond this ratio between the models' design floods, the choice of model matters in design.
DISAGREEMENT = 1.2
STRONG_TREND = 0.2  # over the record, as a share of the mean flood


def rounded(value: float) -> str:
    """Three significant figures: no flood is known better."""
    if value == 0:
        return "0"
    decimals = 2 - math.floor(math.log10(abs(value)))
    return f"{round(value, decimals):,.{max(decimals, 0)}f}".replace("-", "−")


def limit(value: float) -> str:
    return "below 0" if value < 0 else rounded(value)


def p_value(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.3f}" if p < 0.1 else f"{p:.2f}"


def unit_text(study: Study) -> str:
    return study.unit.replace("3/", "³/") if study.unit else "in the file's unit"


def flow(study: Study, value: float) -> str:
    return f"{rounded(value)} {unit_text(study)}" if study.unit else rounded(value)


def disagreement(study: Study) -> float:
    floods = [model.design[0] for model in study.models]
    return max(floods) / min(floods) if min(floods) > 0 else math.inf


def why_no_estimate(study: Study) -> str | None:
    n = study.flows.size
    if "not_floods" in study.facts:
        return "The file's values do not seem to be flood peaks. Get the peaks, or daily flows."
    if study.zeros and not study.named("Log-Pearson III"):
        return (
            f"{study.zeros} of the {n} years had no flow, and none of these models describes such "
            "a river. Use a regional estimate, or one from rainfall."
        )
    if study.is_in_doubt(study.lead) and disagreement(study) > DISAGREEMENT:
        return (
            "No model passes the test of fit, and they disagree by "
            f"{disagreement(study) - 1:.0%}. Look for errors, or for floods of two kinds."
        )
    return None


def why_lead(study: Study) -> str:
    lead, gev = study.lead, study.named("GEV")
    if study.is_in_doubt(lead) and (gumbel := study.named("Gumbel")) and not gumbel.is_rejected:
        return (
            "Gumbel's passes the test of fit, but it is only a GEV with its shape fixed at zero. "
            "The GEV's failure is no reason to trust it, or its narrower interval."
        )
    if study.is_in_doubt(lead):
        return (
            "No model can be preferred by the test of fit, so this is the first in the usual order."
        )
    if lead.fit.method == "bulletin_17c":
        return "It is fitted by Bulletin 17C, as you asked. The others use only the gauged flows."
    if lead.fit.method == "bulletin_17b":
        return "It leads because it alone allows for the years without flow."
    if lead.name == "GEV":
        return "It leads because it lets the record set the tail's shape, and is not rejected."
    if lead.name == "Gumbel" and study.flows.size < YEARS_FOR_A_SHAPE:
        return "It leads because the record is too short to estimate the shape of the tail."
    if gev is None or cannot_hold_record(gev.fit):
        return "It leads because no GEV fitted by L-moments allows the largest recorded flood."
    return "It leads because the test of fit rejects the GEV."


def headline(study: Study) -> str:
    if why := why_no_estimate(study):
        return f"No estimate of the {study.brief.flood} can be defended from this record. {why}"
    flood, low, high = study.lead.design
    how = " (Bulletin 17C)" * (study.lead.fit.method == "bulletin_17c")
    return (
        f"The {study.brief.flood} is about {flow(study, flood)} by the {study.lead.name} "
        f"distribution{how}, with a 95% "
        f"interval from {limit(low)} to {rounded(high)}."
    )


def trend_in_words(study: Study) -> str:
    assert study.trend
    way, slope = "rise" if study.trend["kendall_tau"] > 0 else "fall", study.trend["sen_slope"]
    speed = f" by about {flow(study, abs(slope))} a year" * bool(slope)
    return f"the floods {way}{speed} (Mann–Kendall p-value {p_value(study.trend['kendall_p'])})"


def has_strong_trend(study: Study) -> bool:
    if not study.trend or study.years is None or study.trend["kendall_p"] >= SIGNIFICANCE:
        return False
    return abs(study.trend["sen_slope"]) * np.ptp(study.years) > STRONG_TREND * study.flows.mean()


def cautions(study: Study) -> Iterator[str]:
    """What undermines the headline, and so stands beside it."""
    n, lead = study.flows.size, study.lead
    for what, years in study.facts.get("altered", {}).items():
        if count := int(np.isin(study.years, years).sum()) if study.years is not None else 0:
            some_of = f"{count} of the" if count < n else "All"
            mixed = "This estimate mixes the river before and after, and describes neither."
            managed = "This describes the river as it was managed, which may fail in a great flood."
            yield f"{some_of} {n} peaks are {what.lower()}. {mixed if count < n else managed}"
    if has_strong_trend(study) and study.trend:
        side = "low" if study.trend["sen_slope"] > 0 else "high"
        yield (
            f"The river is changing: {trend_in_words(study)}. Every figure here assumes that it "
            f"is not, and may be too {side} for today's river. Find the cause."
        )
    if why_no_estimate(study):
        return
    if n < 10:
        yield (
            f"Very short record: {n} years are too few for design. Take these figures as a first "
            "guess, and use regional information."
        )
    if any("daily means" in note for note in study.notes):
        yield "These are daily flows. If they are daily means, the instantaneous peak is higher."
    old = max(study.facts.get("historic", {}).values(), default=0)
    if old > study.flows.max() and lead.fit.method != "bulletin_17c":
        yield (
            f"A historic flood of {flow(study, old)}, larger than any gauged, is not in this "
            "estimate. Bulletin 17C can use it."
        )
    if study.is_in_doubt(lead):
        yield "The test of fit counts against this model. Judge it on the curve below."
    if lead.name == "Gumbel" and (gev := study.named("GEV")) and gev.design[2] > lead.design[2]:
        yield (
            "That interval takes the shape of the tail as known. The GEV's, which does not, "
            f"reaches {flow(study, gev.design[2])}."
        )
    if study.flows.max() > lead.design[2] and 2 * study.brief.period >= n:
        yield (
            f"A recorded flood, {flow(study, study.flows.max())}, lies above even the upper limit. "
            "Find out what caused it before you design for less."
        )


def conclusions(study: Study) -> Iterator[str]:
    if why_no_estimate(study):
        yield "The fits below are shown only so that you can see how they fail."
        return
    lead, n, largest, brief = study.lead, study.flows.size, study.flows.max(), study.brief
    flood, low, high = lead.design
    year = "" if study.years is None else f" in {study.years[study.flows.argmax()]:.0f}"
    yield (
        f"The estimate is {abs(flood / largest - 1):.0%} {'above' if flood > largest else 'below'} "
        f"the largest of the {n} recorded floods, {flow(study, largest)}{year}. A structure built "
        f"for it has a {brief.risk:.1%} chance of meeting a larger one in {brief.life:g} years."
    )
    yield f"{lead.name} is the leading model. {why_lead(study)}"
    if lead.name != "Gumbel" and high - flood > 1.5 * (flood - low):
        yield (
            f"The interval reaches far upward because {n} years say little about the shape of the "
            "tail: a river with a much heavier one could have given this record. A narrower "
            "interval would not hold the truth 95 times in 100."
        )
    if len(floods := [model.design[0] for model in study.models]) > 1:
        spread = f"Their estimates run from {rounded(min(floods))} to {flow(study, max(floods))}"
        if disagreement(study) > DISAGREEMENT:
            yield f"The models disagree. {spread}, so the choice of model matters here."
        else:
            yield f"The models agree fairly well. {spread}, though all rest on the same years."
    tested = [model for model in study.models if model.tests is not None]
    if kept := [model.name for model in tested if not model.is_rejected]:
        yield (
            f"The Anderson–Darling test does not reject: {', '.join(kept)}. With {n} years it can "
            "notice only a clear misfit, and says little about floods beyond the record."
        )
    if study.trend and study.trend["kendall_p"] >= SIGNIFICANCE:
        yield (
            f"No trend is detected (Mann–Kendall p = {p_value(study.trend['kendall_p'])}), though "
            f"the record allows anything from {rounded(study.trend['sen_low'])} to "
            f"{flow(study, study.trend['sen_high'])} a year."
        )


def record_warnings(study: Study) -> Iterator[str]:
    n = study.flows.size
    if 10 <= n < 30:
        yield f"Short record: {n} years leave rare floods very uncertain. Compare nearby gauges."
    if 2 * n < 500:
        yield f"Floods rarer than about {2 * n} years, twice the record, are far extrapolations."
    if study.trend is None:
        yield "The record has no years, so it could not be tested for a trend."
    elif study.trend["kendall_p"] < SIGNIFICANCE and not has_strong_trend(study):
        yield f"Trend: {trend_in_words(study)}. Every figure here assumes an unchanging river."
    if study.years is not None and (missing := int(np.ptp(study.years)) + 1 - n):
        yield f"Years missing from the record: {missing}. Check that floods did not cause that."
    if study.zeros:
        yield (
            f"Zeros: {study.zeros} of the {n} years had no flow. Gumbel and the GEV treat them as "
            "small floods, which distorts their fit."
        )
    with contextlib.suppress(DataError):
        flowing = study.flows[study.flows > 0]
        low, high = grubbs_beck(flowing)
        if (flowing < low).any():
            outliers = some(map(rounded, flowing[flowing < low]))
            yield f"Low outliers by the Grubbs–Beck test: {outliers}. They can distort a plain fit."
        if (flowing > high).any():
            outliers = some(map(rounded, flowing[flowing > high]))
            yield f"High outliers by the Grubbs–Beck test: {outliers}. They were kept: verify them."
    if not study.unit:
        yield "The source states no unit. Every flow here is in the unit of the file."


def model_warnings(study: Study) -> Iterator[str]:
    floods = {model.name: model.design[0] for model in study.models}
    for model in study.models:
        if model.tests is not None and model.is_rejected:
            p = p_value(model.tests["p_value"].iloc[1])
            yield f"{model.name} does not fit this record (Anderson–Darling p-value {p})."
        yield from (f"{model.name}: {doubt}" for doubt in model.doubts)
    lead, gumbel = study.lead, floods.get("Gumbel", 0)
    if lead.fit.params.get("shape", 0) < 0 and gumbel > 1.01 * lead.design[0]:
        loc, scale, shape = lead.fit.params.values()
        yield (
            f"The fitted GEV has an upper bound, at {flow(study, loc - scale / shape)}. That is an "
            f"estimate, not a limit on the river. Gumbel's estimate, {flow(study, gumbel)}, "
            "is the more cautious."
        )
    for name, reason in study.left_out.items():
        yield f"{name} is left out. {reason}"
