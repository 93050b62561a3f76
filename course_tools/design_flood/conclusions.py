"""What follows from one record's numbers, in words."""

import contextlib
import math
from collections.abc import Iterator

import numpy as np

from course_engine.reading.options import some
from course_lib import DataError, grubbs_beck

from .study import SIGNIFICANCE, YEARS_FOR_A_SHAPE, Study

# Beyond this ratio between the models' 100-year floods, the choice of model matters in design.
DISAGREEMENT = 1.2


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


def why_lead(study: Study) -> str:
    lead = study.lead
    if lead.is_rejected:
        return "No model fits this record well, so it is only the first in the usual order."
    if lead.fit.method == "bulletin_17b":
        return "It leads because it alone allows for the years without flow."
    if lead.name == "Gumbel" and study.flows.size < YEARS_FOR_A_SHAPE:
        return "It leads because the record is too short to estimate the shape of the tail."
    if lead.name == "GEV":
        return "It leads because it lets the record set the tail's shape, and is not rejected."
    return "It leads because the GEV does not suit this record."


def conclusions(study: Study) -> Iterator[str]:
    lead, n, largest = study.lead, study.flows.size, study.flows.max()
    flood, low, high = lead.hundred
    yield (
        f"The 100-year flood is about {flow(study, flood)} by the {lead.name} distribution, with "
        f"a 95% interval from {limit(low)} to {rounded(high)}. {why_lead(study)}"
    )
    year = "" if study.years is None else f" in {study.years[study.flows.argmax()]:.0f}"
    yield (
        f"That is {abs(flood / largest - 1):.0%} {'above' if flood > largest else 'below'} the "
        f"largest of the {n} recorded floods, {flow(study, largest)}{year}. A structure built for "
        "it has a 39.5% chance of meeting a larger one in 50 years."
    )
    floods = [model.hundred[0] for model in study.models]
    if len(floods) > 1:
        wider = "more" if max(floods) - min(floods) > high - low else "less"
        yield (
            f"The models' 100-year floods run from {rounded(min(floods))} to "
            f"{flow(study, max(floods))}. That spread is {wider} than the interval's width, so the "
            f"choice of model matters {wider} here than the shortness of the record."
        )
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
    if n < 10:
        yield (
            f"Very short record: {n} years are too few for design. Take these figures as a first "
            "guess, and use regional information."
        )
    elif n < 30:
        yield f"Short record: {n} years leave rare floods very uncertain. Compare nearby gauges."
    if 2 * n < 500:
        yield f"Floods rarer than about {2 * n} years, twice the record, are far extrapolations."
    if study.trend is None:
        yield "The record has no years, so it could not be tested for a trend."
    elif (p := study.trend["kendall_p"]) < SIGNIFICANCE:
        yield (
            f"Trend: the floods {'rise' if study.trend['kendall_tau'] > 0 else 'fall'} by about "
            f"{flow(study, abs(study.trend['sen_slope']))} a year (Mann–Kendall p-value "
            f"{p_value(p)}). Every figure here assumes an unchanging river. Find the cause."
        )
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
            yield f"Low outliers by the Grubbs–Beck test: {outliers}. They can distort a fit."
        if (flowing > high).any():
            outliers = some(map(rounded, flowing[flowing > high]))
            yield f"High outliers by the Grubbs–Beck test: {outliers}. They were kept: verify them."
    if not study.unit:
        yield "The source states no unit. Every flow here is in the unit of the file."


def model_warnings(study: Study) -> Iterator[str]:
    floods = {model.name: model.hundred[0] for model in study.models}
    lowest, highest = min(floods, key=floods.__getitem__), max(floods, key=floods.__getitem__)
    if floods[highest] > DISAGREEMENT * floods[lowest]:
        yield (
            f"The models disagree: the 100-year flood by {highest} is "
            f"{floods[highest] / floods[lowest] - 1:.0%} above that by {lowest}."
        )
    for model in study.models:
        if model.tests is not None and model.is_rejected:
            p = p_value(model.tests["p_value"].iloc[1])
            yield f"{model.name} does not fit this record (Anderson–Darling p-value {p})."
        yield from (f"{model.name}: {doubt}" for doubt in model.doubts)
    lead, gumbel = study.lead, floods.get("Gumbel", 0)
    if lead.fit.params.get("shape", 0) < 0 and gumbel > lead.hundred[0]:
        loc, scale, shape = lead.fit.params.values()
        yield (
            f"The fitted GEV has an upper bound, at {flow(study, loc - scale / shape)}. That is an "
            f"estimate, not a limit on the river. Gumbel's 100-year flood, {flow(study, gumbel)}, "
            "is the more cautious."
        )
    for name, reason in study.left_out.items():
        yield f"{name} is left out. {reason}"
