"""A synthetic river for each name, for the capstone lesson."""

import hashlib
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd

from course_engine.errors import DataError
from course_engine.fitting.distributions import gev_level
from course_engine.inputs import as_periods, scalar_or_array

from .lmoments import l_moments
from .maxima import annual_maxima, water_year

# Students' marks depend on these rivers: change nothing below that would alter one.
EXAMPLE_NAME = "Worked Example"
LAST_YEAR = 2020
# A record outside this range is drawn again, so that nobody's fits fail or warn through bad luck.
# L-skewness decides because it needs no optimiser, whose result could vary between versions.
L_SKEWNESS = (0.12, 0.35)


@dataclass(frozen=True)
class River:
    """`daily` has the columns flow (m³/s, NaN in the gaps) and stage (m). `truth` is a GEV's."""

    number: str
    daily: pd.DataFrame
    design_life: int
    risk: float
    truth: dict[str, float]


def river_number(name: str) -> str:
    """Letter case, spacing and the way an accent was typed make no difference."""
    if not isinstance(name, str) or not any(map(str.isalnum, name)):
        raise DataError('Give your name in quotes, as in my_name = "First Last".')
    plain = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    return hashlib.sha256(plain.encode(errors="replace")).hexdigest()[:12]


def river_of(name: str) -> River:
    return numbered_river(river_number(name))


@lru_cache(maxsize=4)
def numbered_river(number: str) -> River:
    # RandomState, because NumPy promises that its stream will never change.
    rng = np.random.RandomState(list(bytes.fromhex(number)))
    while True:
        river = draw_river(number, rng)
        if L_SKEWNESS[0] < l_moments(annual_maxima(river.daily["flow"]))["t3"] < L_SKEWNESS[1]:
            return river


def draw_river(number: str, rng: np.random.RandomState) -> River:
    count, loc = rng.randint(45, 71), rng.uniform(80, 600)
    truth = {"loc": loc, "scale": loc * rng.uniform(0.28, 0.4), "shape": rng.uniform(0.02, 0.2)}
    first = LAST_YEAR - count
    dates = pd.date_range(f"{first}-04-01", f"{LAST_YEAR}-09-30")
    years = water_year(dates) - first
    floods = gev_level(rng.uniform(size=count + 1).clip(1e-4, 0.998), **truth)

    # Each day's flow as a share of its year's flood: a winter-high base, storms, and the flood.
    day = np.arange(dates.size)
    storms = rng.exponential(0.09, day.size) * (rng.uniform(size=day.size) < 0.06)
    season = 1 + 0.7 * np.cos(2 * np.pi * dates.day_of_year.to_numpy() / 365)
    starts = np.searchsorted(years, np.arange(1, count + 1))
    pulses = np.minimum(storms * season, 0.4)
    pulses[starts + rng.randint(35, 170, count)] = 2
    share = np.minimum(0.04 * season + np.convolve(pulses, 0.3 ** np.arange(8))[: day.size], 1)
    flow = (share * floods[years]).round(1)

    # Two winters are lost, floods and all, and a few summer weeks that do no harm.
    outages = rng.choice(starts, 5, replace=False)
    for start in outages[:2]:
        flow[start + 25 : start + 185] = np.nan
    for start in outages[2:]:
        flow[start + 270 : start + 270 + rng.randint(5, 20)] = np.nan
    daily = pd.DataFrame({"flow": flow, "stage": (0.3 + 4 * (flow / loc) ** 0.5).round(2)}, dates)
    life, risk = rng.choice([25, 30, 40, 50]), rng.choice([0.2, 0.25, 0.3, 0.35])
    return River(number, daily, int(life), float(risk), truth)


def gauge_file(name: str) -> Path:
    """Write the raw gauge file of this name's synthetic river beside the notebook; give its path.

    name  your name, in quotes. A file that is already there is left as it is

    >>> from course_lib import gauge_file
    >>> gauge_file("Worked Example").name
    'gauge_650cb459f95e.csv'

    Taught in lesson 12.
    """
    river = river_of(name)
    path = Path(f"gauge_{river.number}.csv")
    if not path.exists():
        head = (
            f"SYNTHETIC gauge {river.number}: not a real river\n"
            "The water year starts on 1 October. Missing values are -999.\n"
            f"Brief: design life {river.design_life} years; accepted risk {river.risk:.0%}\n\n"
            "Date;Stage (m);Highest flow of the day (m3/s)\n"
        )
        days = river.daily.fillna(-999)
        dates = np.datetime_as_string(days.index.to_numpy(), "D").tolist()
        rows = zip(dates, days["stage"], days["flow"], strict=True)
        body = "".join(f"{d[8:]}/{d[5:7]}/{d[:4]};{h:g};{q:g}\n" for d, h, q in rows)
        path.write_text(head + body.replace(".", ","), encoding="utf-8")
    return path


def true_flood(name: str, return_period: float) -> float:
    """The T-year flood, in m³/s, of the GEV that this name's river was drawn from.

    name           as for `gauge_file`
    return_period  T in years

    >>> from course_lib import true_flood
    >>> round(true_flood("Worked Example", 100))
    853

    Taught in lesson 12.
    """
    return scalar_or_array(gev_level(1 / as_periods(return_period), **river_of(name).truth))
