"""Lesson 06's reference functions, whose switches make its known mistakes, and their inputs."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from course_engine.checking.arguments import TextFile
from course_engine.fitting.distributions import gev_density, gev_exceedance, gev_level
from course_lib import Fit, fit, load_record

from ..samples import synthetic_peaks

EDMONTON, BIG_SANDY = load_record("north_saskatchewan"), load_record("big_sandy")
GEV, SANDY_GEV = fit(EDMONTON, "gev"), fit(BIG_SANDY, "gev")
PEAK_COLUMNS = (
    "agency_cd site_no peak_dt peak_tm peak_va peak_cd gage_ht gage_ht_cd year_last_pk "
    "ag_dt ag_tm ag_gage_ht ag_gage_ht_cd"
)
PEAK_FORMATS = "5s 15s 10d 6s 8s 33s 8s 27s 4s 10d 6s 8s 27s"


def gev_bound(
    loc: float, scale: float, shape: float, *, sign: int = 1, power: int = 1, loc_is: str = "added"
) -> float:
    divisor = (sign * shape) ** power
    return {"added": loc, "divided": loc / divisor, "left out": 0}[loc_is] - scale / divisor


def gev_flood(
    period: float,
    loc: float,
    scale: float,
    shape: float,
    *,
    shape_times: int = 1,
    wrong_tail: bool = False,
    fixed_period: int | None = None,
    one_in_exponent: bool = False,
    at_zero: str = "gumbel",
) -> float:
    if shape == 0 and at_zero == "raise":
        raise ZeroDivisionError
    if shape == 0 and at_zero == "nan":
        return np.nan
    xi, chance = shape * shape_times, 1 / (fixed_period or period)
    flood = float(gev_level(1 - chance if wrong_tail else chance, loc, scale, xi))
    return loc + (flood - loc + scale / xi) / np.e if one_in_exponent and xi else flood


def gev_period(
    flow: float,
    loc: float,
    scale: float,
    shape: float,
    *,
    sign: int = 1,
    wrong_tail: bool = False,
    power: int = -1,
) -> float:
    chance = np.float64(gev_exceedance(flow, loc, scale, sign * shape))
    return (1 - chance if wrong_tail else chance) ** power


def gev_nll(
    flows: np.ndarray,
    loc: float,
    scale: float,
    shape: float,
    *,
    shape_times: int = 1,
    sign: int = -1,
    log: Callable[..., Any] = np.log,
    total: Callable[..., Any] = np.sum,
) -> float:
    return sign * total(log(gev_density(flows, loc, scale, shape * shape_times)))


def gumbel_start(flows: Any, ddof: int = 1) -> tuple[float, float]:
    scale = np.std(flows, ddof=ddof) / 1.2825
    return np.mean(flows) - 0.5772 * scale, scale


def from_big_sandy(flows: np.ndarray) -> tuple[float, float, float]:
    """SciPy's (c, loc, scale), from the worked example's start."""
    loc, scale = gumbel_start(BIG_SANDY)
    return stats.genextreme.fit(flows, 0, loc=loc, scale=scale)


def held_at_start(flows: np.ndarray, ddof: int) -> tuple[float, float, float]:
    loc, scale = gumbel_start(flows, ddof)
    return stats.genextreme.fit(flows, 0, floc=loc, fscale=scale)


def converged(flows: np.ndarray) -> tuple[float, float, float]:
    loc, scale, shape = fit(flows, "gev").params.values()
    return -shape, loc, scale


def fit_gev(
    flows: np.ndarray, *, search: Callable[..., Any] = converged, gives: str = "loc scale xi"
) -> tuple[float, ...]:
    c, loc, scale = search(flows)
    found = {"c": c, "xi": -c, "loc": loc, "scale": scale, "-scale": -scale}
    return tuple(found[name] for name in gives.split())


def shape_interval(
    *,
    model: Fit = GEV,
    errors_of: Fit | None = None,
    multiplier: float = 1.96,
    power: int = 1,
    sign: int = 1,
) -> np.ndarray:
    reach = multiplier * (errors_of or model).standard_errors["shape"] ** power
    return sign * model.params["shape"] + np.array([-reach, reach])


def loc_scale_correlation(
    *, model: Fit = GEV, errors_of: Fit | None = None, powers: tuple[int, int] = (1, 1)
) -> float:
    errors = (errors_of or model).standard_errors
    divisor = errors["loc"] ** powers[0] * errors["scale"] ** powers[1]
    return model.covariance["loc"]["scale"] / divisor


def information_criteria(
    nll: float,
    p: int,
    n: int,
    *,
    log: Callable[..., Any] = np.log,
    sign: int = 1,
    weight: int = 2,
    bic_price: int = 1,
    fixed_p: int | None = None,
) -> tuple[float, float]:
    misfit, p = sign * weight * nll, fixed_p or p
    return misfit + 2 * p, misfit + bic_price * p * log(n)


def flood_100(
    *,
    flows: pd.Series = EDMONTON,
    distribution: str = "gev",
    method: str = "mle",
    shape_times: int = 1,
) -> float:
    params = fit(flows, distribution, method).params
    return gev_flood(100, params["loc"], params["scale"], params.get("shape", 0) * shape_times)


def gumbel_100(*, flows: pd.Series = EDMONTON, method: str = "mle") -> float:
    return flood_100(flows=flows, distribution="gumbel", method=method)


def aic_drop(*, flows: pd.Series = EDMONTON, score: str = "aic", sign: int = 1) -> float:
    gumbel, gev = (getattr(fit(flows, name, "mle"), score) for name in ("gumbel", "gev"))
    return sign * (gumbel - gev)


def peak_table(path: Any) -> pd.DataFrame:
    """The flows and stages of a USGS peak file, NaN where one is missing."""
    rows = pd.read_csv(path, sep="\t", comment="#").iloc[1:]
    return rows[["peak_va", "gage_ht"]].astype(float)


def gauge_flood(
    path: Any,
    *,
    column: str = "peak_va",
    skipped: int = 0,
    gaps: Callable[..., Any] = pd.DataFrame,
    **fitting: Any,
) -> float:
    return flood_100(flows=gaps(peak_table(path).iloc[skipped:])[column].dropna(), **fitting)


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


def creek_record(rng: np.random.Generator) -> np.ndarray:
    """Floods of about 1 m³/s with a heavy tail, which a search from the Big Sandy's start misses.

    That start copes with any larger river, but here it stalls before the shape has left zero.
    """
    while True:
        flows = well_behaved_record(rng, 30, 0.25)
        flows = (flows * rng.uniform(0.7, 1.2) / flows.mean()).round(3)
        with warnings.catch_warnings(action="ignore"):  # a doubtful record is drawn again
            shape = fit(flows, "gev").params["shape"]
        if abs(shape - 0.25) < 0.05:
            return flows


def records_to_fit(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    rivers = [well_behaved_record(rng, n, shape) for n, shape in ((40, 0.25), (35, -0.12))]
    return [(flows,) for flows in (*rivers, creek_record(rng))]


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
