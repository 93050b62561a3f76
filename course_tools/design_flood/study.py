"""Every number in a design-flood report."""

import contextlib
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from course_engine.fitting.intervals import Interval
from course_engine.inputs import Floats, as_record, years_of
from course_lib import (
    DataError,
    Fit,
    FitWarning,
    bulletin_17b,
    fit,
    goodness_of_fit,
    l_moments,
    trend_tests,
)

PERIODS = np.array([2, 5, 10, 25, 50, 100, 200, 500])
CURVE_PERIODS = np.geomspace(1.1, 500, 40)
HUNDRED = list(PERIODS).index(100)
RESAMPLES = 1000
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

    @property
    def is_rejected(self) -> bool:
        return self.tests is not None and self.tests["p_value"].iloc[1] < SIGNIFICANCE

    @property
    def hundred(self) -> tuple[float, float, float]:
        """The 100-year flood and its limits."""
        return self.floods[HUNDRED], self.interval[0][HUNDRED], self.interval[1][HUNDRED]


@dataclass
class Study:
    flows: Floats
    years: Floats | None
    unit: str | None
    notes: list[str]
    trend: dict[str, float] | None
    models: list[Model] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)

    @property
    def zeros(self) -> int:
        return int((self.flows == 0).sum())

    @property
    def lead(self) -> Model:
        """The model that the headline and the single-model figures use."""
        order = ["GEV", "Log-Pearson III", "Gumbel"]
        if self.zeros:
            order = ["Log-Pearson III", "GEV", "Gumbel"]
        elif self.flows.size < YEARS_FOR_A_SHAPE:
            order = ["Gumbel", "GEV", "Log-Pearson III"]

        def objections(model: Model) -> tuple[bool, bool, int]:
            return model.is_rejected, cannot_hold_record(model.fit), order.index(model.name)

        return min(self.models, key=objections)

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
                    "return_period_years": PERIODS,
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


def interval_of(model: Fit, periods: Floats | int, resamples: int = RESAMPLES) -> Interval:
    # Drawing from the fit covers better than resampling the record (docs/measurements.md), but
    # it cannot draw the zeros that a Bulletin 17B fit depends on.
    return model.interval(periods, resamples=resamples, parametric=model.method != "bulletin_17b")


def model_of(name: str, flows: Floats) -> Model:
    with collected_doubts() as doubts:
        method, fitted = fit_named(name, flows)
        floods, interval = fitted.return_level(PERIODS), interval_of(fitted, PERIODS)
        tests = None if fitted.method == "bulletin_17b" else goodness_of_fit(fitted)
    return Model(name, method, fitted, floods, interval, tests, doubts)


def other_estimates(study: Study) -> dict[str, float | str]:
    """The 100-year flood by methods that the main table does not use, or why there is none."""
    found: dict[str, float | str] = {}
    for name, (family, method) in OTHER_METHODS.items():
        try:
            with collected_doubts():
                found[name] = fit(study.flows, family, method).return_level(100)
        except DataError:
            found[name] = "no sound fit"
    with contextlib.suppress(DataError), collected_doubts():
        adjusted = bulletin_17b(study.flows)
        if not study.zeros and any(note.startswith("Low") for note in adjusted.notes):
            found["Log-Pearson III, low outliers set aside"] = adjusted.return_level(100)
    return found


def profile_interval(study: Study) -> Interval | None:
    with contextlib.suppress(DataError), collected_doubts():
        return fit(study.flows, "gev", "mle").interval(100, "profile")
    return None


def by_record_length(study: Study) -> pd.DataFrame:
    """The lead model's 100-year flood and limits from the first n years, or n random ones."""
    flows = study.flows
    if study.years is None:
        flows = np.random.default_rng(0).permutation(flows)
    rows = {flows.size: study.lead.hundred}
    for n in np.unique(np.linspace(min(10, max(4, flows.size // 2)), flows.size, 12).astype(int))[
        :-1
    ]:
        with contextlib.suppress(DataError), collected_doubts():
            model = fit_named(study.lead.name, flows[:n])[1]
            rows[n] = (model.return_level(100), *interval_of(model, 100, resamples=500))
    return pd.DataFrame.from_dict(rows, "index", columns=["flood", "low", "high"]).sort_index()


def study_of(peaks: pd.Series) -> Study:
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
    for name in ("Gumbel", "GEV", "Log-Pearson III"):
        try:
            study.models.append(model_of(name, flows))
        except DataError as reason:
            study.left_out[name] = str(reason)
    if not study.models:
        raise DataError(f"No distribution can be fitted. {study.left_out['Gumbel']}")
    return study
