"""Every number in a design-flood report."""

import contextlib
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from course_engine.fitting.intervals import Interval
from course_engine.inputs import Floats, as_number, as_record, years_of
from course_lib import (
    DataError,
    Fit,
    FitWarning,
    bulletin_17b,
    bulletin_17c,
    fit,
    goodness_of_fit,
    l_moments,
    trend_tests,
)

PERIODS = np.array([2, 5, 10, 25, 50, 100, 200, 500])
CURVE_PERIODS = np.geomspace(1.1, 500, 40)
SIGNIFICANCE = 0.05
# With fewer years, the error in a third parameter usually outweighs what it adds.
YEARS_FOR_A_SHAPE = 25
OTHER_METHODS = {
    "Gumbel, moments": ("gumbel", "moments"),
    "Gumbel, small-sample method": ("gumbel", "small_sample"),
    "Gumbel, maximum likelihood": ("gumbel", "mle"),
    "GEV, maximum likelihood": ("gev", "mle"),
}


@dataclass
class Model:
    name: str
    method: str
    fit: Fit
    floods: Floats
    interval: Interval
    tests: pd.DataFrame | None
    doubts: list[str]
    row: int  # that of the design flood

    @property
    def is_rejected(self) -> bool:
        return self.tests is not None and self.tests["p_value"].iloc[1] < SIGNIFICANCE

    @property
    def design(self) -> tuple[float, float, float]:
        """The design flood and its limits."""
        return self.floods[self.row], self.interval[0][self.row], self.interval[1][self.row]


@dataclass(frozen=True)
class Brief:
    """The design flood's return period, and the life over which its risk is stated."""

    period: float = 100
    life: float = 50

    @property
    def risk(self) -> float:
        return 1 - (1 - 1 / self.period) ** self.life

    @property
    def flood(self) -> str:
        return f"{self.years}-year flood"

    @property
    def years(self) -> str:
        return f"{round(self.period, 1 if self.period < 100 else 0):,g}"


def brief_of(period: float | None, life: float | None, risk: float | None) -> Brief:
    if risk is not None:
        if life is None or period is not None:
            raise DataError("Give a return period, or else a design life and a risk.")
        risk = as_number(risk, "The risk, a fraction such as 0.25,", above=0, below=1)
        period = -1 / np.expm1(np.log1p(-risk) / as_number(life, "The design life", above=0))
    elif life is not None and period is None:
        raise DataError("A design life needs the risk that is accepted in it, or a return period.")
    period = as_number(100 if period is None else period, "The return period", above=1.1, below=1e5)
    return Brief(period, as_number(50 if life is None else life, "The design life", above=0))


@dataclass
class Study:
    flows: Floats
    years: Floats | None
    unit: str | None
    notes: list[str]
    trend: dict[str, float] | None
    models: list[Model] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)
    brief: Brief = Brief()
    facts: dict[str, Any] = field(default_factory=dict)  # the record's `.attrs`

    @property
    def periods(self) -> Floats:
        return PERIODS if self.brief.period in PERIODS else np.union1d(PERIODS, [self.brief.period])

    def named(self, name: str) -> Model | None:
        return next((model for model in self.models if model.name == name), None)

    def is_in_doubt(self, model: Model) -> bool:
        """Gumbel's is a GEV, so a test that rejects the GEV is no reason to prefer it."""
        gev = self.named("GEV")
        inherits = model.name == "Gumbel" and gev and not cannot_hold_record(gev.fit)
        return model.is_rejected or bool(inherits and gev and gev.is_rejected)

    @property
    def zeros(self) -> int:
        return int((self.flows == 0).sum())

    @property
    def lead(self) -> Model:
        """The model that the headline and the single-model figures use."""
        if (chosen := self.named("Log-Pearson III")) and chosen.fit.method == "bulletin_17c":
            return chosen
        order = ["GEV", "Log-Pearson III", "Gumbel"]
        if self.zeros:
            order = ["Log-Pearson III", "GEV", "Gumbel"]
        elif self.flows.size < YEARS_FOR_A_SHAPE:
            order = ["Gumbel", "GEV", "Log-Pearson III"]

        def objections(model: Model) -> tuple[bool, bool, int]:
            return self.is_in_doubt(model), cannot_hold_record(model.fit), order.index(model.name)

        return min(self.models, key=objections)

    @property
    def simulated(self) -> Model:
        """The lead or, since Bulletin 17C's limits come from a formula, the GEV or else Gumbel."""
        return next(
            (m for m in (self.lead, *self.models[::-1]) if m.interval.estimates is not None),
            self.lead,
        )

    def statistics(self) -> dict[str, float]:
        flows, ratios = pd.Series(self.flows), l_moments(self.flows)
        return {
            "Smallest": flows.min(),
            "Median": flows.median(),
            "Mean, λ₁": flows.mean(),
            "Largest": flows.max(),
            "Standard deviation (n − 1)": flows.std(),
            "Coefficient of variation": flows.std() / flows.mean(),
            "Skew (bias-corrected)": flows.skew(),
            "L-scale, λ₂": ratios["l2"],
            "L-CV": ratios["l_cv"],
            "L-skewness, τ₃": ratios["t3"],
            "L-kurtosis, τ₄": ratios["t4"],
        }

    def design_floods(self) -> pd.DataFrame:
        tables = [
            pd.DataFrame(
                {
                    "distribution": model.name,
                    "method": model.method,
                    "return_period_years": self.periods,
                    "flood": model.floods,
                    "low_95": model.interval[0],
                    "high_95": model.interval[1],
                    "unit": self.unit or "",
                }
            )
            for model in self.models
        ]
        return pd.concat(tables, ignore_index=True)


def cannot_hold_record(model: Fit) -> bool:
    return model.cdf(model.record.max()) == 1


@contextlib.contextmanager
def collected_doubts() -> Iterator[list[str]]:
    """Warnings belong in the report, not on the console."""
    doubts: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FitWarning)
        yield doubts
    doubts += dict.fromkeys(str(one.message) for one in caught if one.category is FitWarning)


def fit_named(name: str, flows: Floats) -> tuple[str, Fit]:
    if name != "Log-Pearson III":
        return "L-moments", fit(flows, name.lower(), "lmoments")
    if (flows == 0).any():
        return "Bulletin 17B, adjusted for zeros", bulletin_17b(flows)
    return "moments of log10, station skew", fit(flows, "lp3")


def interval_of(model: Fit, periods: Floats | float, resamples: int = 1000) -> Interval:
    # Only the record itself has the zeros that a Bulletin 17B fit depends on.
    own = {"bulletin_17b": "bootstrap", "bulletin_17c": "bulletin"}
    return model.interval(periods, own.get(model.method, "calibrated"), resamples=resamples)


def model_of(name: str, study: Study, given: Fit | None = None) -> Model:
    with collected_doubts() as doubts:
        method, fitted = ("Bulletin 17C", given) if given else fit_named(name, study.flows)
        floods, interval = fitted.return_level(study.periods), interval_of(fitted, study.periods)
        tests = None if fitted.method.startswith("bulletin") else goodness_of_fit(fitted)
    row = list(study.periods).index(study.brief.period)
    return Model(name, method, fitted, floods, interval, tests, doubts, row)


def other_estimates(study: Study) -> dict[str, float | str]:
    """The design flood by methods that the main table does not use, or why there is none."""
    found: dict[str, float | str] = {}
    for name, (family, method) in OTHER_METHODS.items():
        try:
            with collected_doubts():
                found[name] = fit(study.flows, family, method).return_level(study.brief.period)
        except DataError:
            found[name] = "no sound fit"
    with contextlib.suppress(DataError), collected_doubts():
        adjusted = bulletin_17b(study.flows)
        if not study.zeros and any(note.startswith("Low") for note in adjusted.notes):
            found["Log-Pearson III, low outliers set aside"] = adjusted.return_level(
                study.brief.period
            )
    return found


def by_record_length(study: Study) -> pd.DataFrame:
    """The lead model's design flood and limits from the first n years, or n random ones."""
    flows, period = study.flows, study.brief.period
    if study.years is None:
        flows = np.random.default_rng(0).permutation(flows)
    rows = {flows.size: study.simulated.design}
    for n in np.unique(np.linspace(min(10, max(4, flows.size // 2)), flows.size, 12).astype(int))[
        :-1
    ]:
        with contextlib.suppress(DataError), collected_doubts():
            model = fit_named(study.simulated.name, flows[:n])[1]
            rows[n] = (model.return_level(period), *interval_of(model, period, resamples=500))
    return pd.DataFrame.from_dict(rows, "index", columns=["flood", "low", "high"]).sort_index()


def study_of(
    peaks: pd.Series, brief: Brief | None = None, bulletin: Mapping[str, Any] | None = None
) -> Study:
    flows = as_record(peaks, at_least=4, must_vary=True)
    if flows.min() < 0:
        raise DataError("The record holds negative values, which cannot be flows.")
    try:
        years: Floats | None = years_of(peaks, None, flows.size)
    except DataError:
        if isinstance(peaks, pd.Series) and peaks.index.has_duplicates:
            raise
        years = None
    if years is not None:
        flows, years = flows[np.argsort(years)], np.sort(years)
    attrs = getattr(peaks, "attrs", {})
    trend = None if years is None else trend_tests(flows, years)
    study = Study(flows, years, attrs.get("unit"), list(attrs.get("notes", [])), trend)
    study.brief, study.facts = brief or Brief(), attrs
    for name in ("Gumbel", "GEV", "Log-Pearson III")[: 3 if bulletin is None else 2]:
        try:
            study.models.append(model_of(name, study))
        except DataError as reason:
            study.left_out[name] = str(reason)
    if bulletin is not None:
        with collected_doubts() as doubts:
            chosen = bulletin_17c(peaks, **{"historic": attrs.get("historic"), **bulletin})
        study.models.append(model_of("Log-Pearson III", study, chosen))
        study.models[-1].doubts += doubts
        study.notes += [f"Bulletin 17C: {note}" for note in chosen.notes]
    if not study.models:
        raise DataError(f"No distribution can be fitted. {study.left_out['Gumbel']}")
    return study
