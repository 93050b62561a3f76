"""Lesson 06's reference functions, and the synthetic inputs that they are tried on."""

from typing import Any

import numpy as np
import pandas as pd

from course_engine.checking.arguments import TextFile
from course_engine.fitting.distributions import gev_density, gev_level
from course_lib import Fit, fit

from ..samples import synthetic_peaks

PEAK_COLUMNS = (
    "agency_cd site_no peak_dt peak_tm peak_va peak_cd gage_ht gage_ht_cd year_last_pk "
    "ag_dt ag_tm ag_gage_ht ag_gage_ht_cd"
)
PEAK_FORMATS = "5s 15s 10d 6s 8s 33s 8s 27s 4s 10d 6s 8s 27s"


def gev_flood(period: float, loc: float, scale: float, shape: float) -> float:
    return float(gev_level(1 / period, loc, scale, shape))


def gev_nll(flows: np.ndarray, loc: float, scale: float, shape: float) -> float:
    return -np.log(gev_density(flows, loc, scale, shape)).sum()


def fit_gev(flows: np.ndarray) -> tuple[float, ...]:
    return tuple(fit(flows, "gev").params.values())


def shape_interval(model: Fit, errors: float = 1.96) -> np.ndarray:
    return model.params["shape"] + errors * model.standard_errors["shape"] * np.array([-1, 1])


def loc_scale_correlation(model: Fit) -> float:
    errors = model.standard_errors
    return model.covariance["loc"]["scale"] / (errors["loc"] * errors["scale"])


def information_criteria(nll: float, p: int, n: int, log: Any = np.log) -> tuple[float, float]:
    return 2 * nll + 2 * p, 2 * nll + p * log(n)


def peak_table(path: Any) -> pd.DataFrame:
    """The flows and stages of a USGS peak file, NaN where one is missing."""
    rows = pd.read_csv(path, sep="\t", comment="#").iloc[1:]
    return rows[["peak_va", "gage_ht"]].astype(float)


def flood_100(peaks: pd.Series, distribution: str = "gev") -> float:
    return fit(peaks.dropna(), distribution, "mle").return_level(100)


def gauge_flood(path: Any) -> float:
    return flood_100(peak_table(path)["peak_va"])


def gev_parameters(rng: np.random.Generator, shape: float) -> tuple[float, float, float]:
    loc = rng.uniform(200, 4000)
    return round(loc, 1), round(loc * rng.uniform(0.25, 0.4), 1), round(shape, 3)


def periods_and_parameters(rng: np.random.Generator) -> list[tuple[float, ...]]:
    shapes = (rng.uniform(0.1, 0.4), rng.uniform(-0.3, -0.1), 0.0)
    return [(int(rng.choice([20, 50, 200, 500])), *gev_parameters(rng, shape)) for shape in shapes]


def records_and_parameters(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    """Every flow lies within the bounds under either sign of the shape, so no NLL is infinite."""
    cases = []
    for shape in (rng.uniform(0.12, 0.2), rng.uniform(-0.2, -0.12)):
        parameters = gev_parameters(rng, shape)
        exceedances = np.append(rng.uniform(0.04, 0.98, rng.integers(12, 30)), 0.04)
        cases.append((gev_level(exceedances, *parameters), *parameters))
    return cases


def well_behaved_record(rng: np.random.Generator, n: int, shape: float) -> np.ndarray:
    """A record whose fitted shape is near `shape`, so that any well-started search finds it.

    It is skewed to the right and lies in the tens of thousands, where a search from SciPy's own
    start gets lost.
    """
    while True:
        flows = synthetic_peaks(rng, n, shape)
        flows = (flows * rng.uniform(30_000, 60_000) / flows.mean()).round()
        skewed = ((flows - flows.mean()) ** 3).sum() > 0
        if skewed and abs(fit(flows, "gev", "lmoments").params["shape"] - shape) < 0.04:
            return flows


def records_to_fit(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    return [(well_behaved_record(rng, n, shape),) for n, shape in ((40, 0.25), (35, -0.12))]


def peak_file(rng: np.random.Generator, n: int, notes: int) -> TextFile:
    """A synthetic file in the USGS's layout, with one stage-only and one flow-only row.

    The first flood and the one without a stage are the two largest, so losing either shows.
    """
    flows = np.sort(well_behaved_record(rng, n, 0.2))[::-1]
    flows[2:] = rng.permutation(flows[2:])
    rows = [(f"{flow:.0f}", f"{0.2 * flow**0.4:.2f}") for flow in flows]
    rows[1] = (rows[1][0], "")
    rows.insert(int(rng.integers(3, n)), ("", f"{rng.uniform(12, 16):.2f}"))
    lines = [
        "# Synthetic annual peaks in the layout of a USGS peak file. This is not a real gauge.",
        *["#"] * notes,
        *("\t".join(header.split()) for header in (PEAK_COLUMNS, PEAK_FORMATS)),
    ]
    for year, (flow, stage) in enumerate(rows, start=1971):
        date = f"{year}-{rng.integers(1, 10):02}-{rng.integers(1, 29):02}"
        lines.append("\t".join(["USGS", "00000000", date, "", flow, "", stage, *[""] * 6]))
    return TextFile(f"synthetic_peaks_{n}.rdb", "\n".join(lines) + "\n")


def peak_files(rng: np.random.Generator) -> list[tuple[TextFile]]:
    return [(peak_file(rng, n, notes),) for n, notes in ((30, 5), (38, 12))]
