"""What many problems share: a client's brief, a gauge's file, and the slips that go with them."""

import math
from functools import cache
from typing import Any

import pandas as pd

from course_engine.checking.problems.variants import Change
from course_lib import data_path
from course_lib.quantities import FLOW, PERIOD, PROBABILITY

from .draft import Draft, rounded

RIVERS = ("Alder", "Brack", "Corve", "Dunlin", "Ellen", "Farra", "Glyme", "Harn", "Isla", "Kells")
ENDINGS = ("", " Water", " Beck", " River", " Burn", " Fork")
US_GAUGES = {
    "01013500": "the Fish River near Fort Kent, Maine",
    "01664000": "the Rappahannock River at Remington, Virginia",
    "02231000": "the St. Marys River near Macclenny, Florida",
    "03451500": "the French Broad River at Asheville, North Carolina",
    "07056000": "the Buffalo River near St. Joe, Arkansas",
    "11532500": "the Smith River near Crescent City, California",
    "14301000": "the Nehalem River near Foss, Oregon",
}
BRIEF = "The return period follows from the brief."
VARIATE = "y = -np.log(-np.log(1 - 1 / period))"
LOG10 = Change(
    "log10",
    "The reduced variate has base-10 logarithms. It needs natural ones.",
    "-np.log(-np.log(",
    "-np.log10(-np.log10(",
)
EXCEEDANCE = Change(
    "exceedance_for_non_exceedance",
    "The chance of exceedance, 1/T, stands where the chance of staying below belongs.",
    "(1 - 1 / period",
    "(1 / period",
)
DIVISOR_N = Change(
    "divisor_n", "The standard deviation has the divisor n. It needs n − 1.", "ddof=1", "ddof=0"
)


def river(d: Draft) -> str:
    return f"the {d.pick(*RIVERS)}{d.pick(*ENDINGS)} (a synthetic river)"


def variate(period: float) -> float:
    return -math.log(-math.log(1 - 1 / period))


def gev_flow(y: float, loc: float, scale: float, shape: float) -> float:
    return loc + scale * (math.expm1(shape * y) / shape if shape else y)


def floods(d: Draft, n: int, size: float, shape: float = 0.05, spread: float = 0.3) -> list[Any]:
    """Synthetic annual maxima, with a location of `size`."""
    variates = [-math.log(-math.log(d.between(0.004, 0.997))) for _ in range(n)]
    return [rounded(gev_flow(y, size, spread * size, shape)) for y in variates]


def ask_flow(
    d: Draft, name: str, words: str, *look_at: str, unit: str = "m³/s", **rule: Any
) -> None:
    d.ask(name, f"{words}, in {unit}", *look_at, possible=FLOW, **rule)


def ask_chance(d: Draft, name: str, words: str, *look_at: str, rtol: float = 0.015) -> None:
    d.ask(name, f"{words}, as a fraction", *look_at, possible=PROBABILITY, rtol=rtol)


def ask_period(d: Draft, name: str, words: str, *look_at: str, rtol: float = 0.02) -> None:
    d.ask(name, f"{words}, in years", *look_at, possible=PERIOD, rtol=rtol)


def brief(d: Draft, works: str) -> None:
    """How safe the works must be, said in one of five ways. The solution gains `period`."""
    form = d.pick("period", "chance", "risk", "safety", "odds")
    life = d.pick(20, 25, 30, 40, 50, 60)
    if form == "period":
        d.go_on(
            f"{works} must cope with the $design_period-year flood.",
            design_period=d.pick(25, 30, 50, 75, 150, 200),
        )
        d.step("The brief gives the return period itself.", "period = $design_period")
        return
    if form == "chance":
        text = (
            f"{works} must cope with the flood that has a $chance% chance of being exceeded in "
            "any one year."
        )
        d.go_on(text, chance=d.pick(0.5, 0.8, 2, 2.5, 4))
        d.step("The return period is one over the yearly chance.", "period = 100 / $chance")
        d.slip(
            "chance_as_period",
            "The percentage has been used as the return period.",
            "100 / $chance",
            "$chance",
        )
        return
    if form == "risk":
        text = (
            f"{works} will serve for $life years, and the owner accepts a $risk% chance that the "
            "design flood is exceeded in that time."
        )
        d.go_on(text, life=life, risk=d.pick(15, 20, 25, 30, 40))
        safe = "(1 - $risk / 100)"
    elif form == "safety":
        text = (
            f"{works} must have a $safety% chance of getting through $life years without a flood "
            "above the design flood."
        )
        d.go_on(text, life=life, safety=d.pick(60, 65, 70, 75))
        safe = "($safety / 100)"
    else:
        text = (
            f"{works} will serve for $life years. The insurer allows one chance in $odds that the "
            "design flood is exceeded in that time."
        )
        d.go_on(text, life=life, odds=d.pick(3, 4, 5))
        safe = "(1 - 1 / $odds)"
    formula = f"1 / (1 - {safe} ** (1 / $life))"
    d.step(
        "Every year of the life must be safe, so one year's chance of safety is the L-th root of "
        "the whole life's.",
        f"period = {formula}",
    )
    d.slip(
        "life_as_period", "The design life has been used as the return period.", formula, "$life"
    )
    d.slip(
        "risk_for_safety",
        "The chance of an exceedance and the chance of none have changed places.",
        f"{safe} **",
        f"(1 - {safe}) **",
    )


@cache
def us_peaks() -> pd.DataFrame:
    return pd.read_csv(data_path("usgs_ten_gauges_peaks.csv"), dtype={"site": str})


def real_record(d: Draft, n: int) -> tuple[str, list[int], list[Any]]:
    """A river's name, and n years of its peaks in ft³/s."""
    site = d.pick(*US_GAUGES)
    peaks = us_peaks().loc[lambda table: (table["site"] == site) & (table["water_year"] >= 1930)]
    first = d.whole(0, len(peaks) - n)
    part = peaks.iloc[first : first + n]
    name = f"{US_GAUGES[site]} (US Geological Survey)"
    return name, part["water_year"].tolist(), [*map(int, part["peak_cfs"])]


def gauge_file(
    d: Draft, flows: list[Any], years: list[int] | None = None, in_feet: bool = False
) -> None:
    """Annual peaks as an agency might send them. The solution gains `flows`, in m³/s."""
    first = d.whole(1950, 2020 - len(flows)) if len(flows) < 70 else 2020 - len(flows)
    is_real = years is not None
    if not is_real and d.pick(True, False, False):
        flows, in_feet = [rounded(flow * 35.3147) for flow in flows], True
    column = "peak_cfs" if in_feet else "peak_m3s"
    trap = d.pick("plain", "gap", "gap") if is_real else d.pick("stage", "code", "gap", "comma")
    cells = [str(flow) for flow in flows]
    if not is_real and trap in ("code", "gap"):
        for _ in range(d.whole(1, 2)):
            cells.insert(d.whole(2, len(cells) - 2), "-999" if trap == "code" else "")
    by_year = dict(zip(years or range(first, first + len(cells)), cells, strict=True))
    header, rows = f"year,{column}", [f"{year},{cell}" for year, cell in by_year.items()]
    options, remark = "", ""
    if trap == "stage":
        stages = [f"{0.4 + 2 * (flow / min(flows)) ** 0.45:.2f}" for flow in flows]
        header = f"year,stage_m,{column}"
        rows = [
            f"{year},{h},{cell}" for (year, cell), h in zip(by_year.items(), stages, strict=True)
        ]
        d.slip(
            "stage",
            "These are the water levels. The flows are in another column.",
            f'["{column}"]',
            '["stage_m"]',
        )
    elif trap == "comma":
        header, *rows = (row.replace(",", ";").replace(".", ",") for row in [header, *rows])
        options = ', sep=";", decimal=","'
    elif trap == "code":
        options, remark = ", na_values=-999", ", where -999 marks a year without a measurement"
        d.slip(
            "missing_code", "The code for a missing year has been taken for a flow.", options, ""
        )
    elif not is_real:
        remark = ", where a blank is a year without a measurement"
        d.slip(
            "blank_as_zero",
            "A year without a measurement has been counted as a zero.",
            ".dropna()",
            ".fillna(0)",
        )
    d.file("\n".join([header, *rows]) + "\n")
    d.go_on(f"The annual peaks are in `$file`{remark}.")
    d.step(
        "Look at the file first. Take the flows, without any missing year"
        + (", and turn ft³/s (cfs) into m³/s." if in_feet else "."),
        f'table = pd.read_csv($file, index_col="year"{options})',
        f'flows = table["{column}"].dropna()' + " / 35.3147" * in_feet,
    )
    d.slip(
        "wrong_unit",
        "The file's flows are in ft³/s (cfs), and have not been converted.",
        " / 35.3147",
        "",
    )


def some_gauge(d: Draft, works: str, n: int, size: float, shape: float = 0.05) -> None:
    """Open a problem with works beside a real or a synthetic river, and its file."""
    if d.pick(True, False):
        name, years, flows = real_record(d, n)
        d.say(f"{works} {name}.")
        gauge_file(d, flows, years, in_feet=True)
    else:
        d.say(f"{works} {river(d)}.")
        gauge_file(d, floods(d, n, size, shape))


def risk_over(d: Draft, chance: str, thing: str) -> None:
    """Ask what a yearly chance comes to over some years, one way or the other."""
    d.give(span=d.pick(3, 5, 8, 10, 15, 20))
    advice = "Independent years' chances of safety multiply."
    if d.pick(True, False):
        ask_chance(
            d, "risk", f"the chance that {thing} in at least one of the next $span years", advice
        )
        d.step("At least once is the opposite of never.", f"risk = 1 - (1 - {chance}) ** $span")
    else:
        ask_chance(d, "safety", f"the chance that {thing} in none of the next $span years", advice)
        d.step("Every one of the years must be safe.", f"safety = (1 - {chance}) ** $span")
    d.slip(
        "chances_added",
        "The yearly chances have been added up. Multiply the chances of a safe year.",
        f"(1 - {chance}) ** $span",
        f"(1 - ({chance}) * $span)",
    )


def daily_years(d: Draft, length: int) -> int:
    """Some years of a bundled daily record. The solution gains `daily`. Gives their first month."""
    name, file, month, earliest, latest = d.pick(
        (
            "the Thames at Kingston (Environment Agency)",
            "thames_kingston_daily.csv",
            d.pick(9, 10),
            1884,
            1982,
        ),
        (
            "the Fish River in Maine (US Geological Survey)",
            "fish_river_daily.csv",
            d.pick(8, 10),
            1931,
            2023,
        ),
    )
    first = d.whole(earliest, latest - length)
    start = pd.Timestamp(first, month, 1)
    end = start + pd.DateOffset(years=length, days=-1)
    d.say(
        f'`data_path("$source")` holds the daily mean flows of {name}, in m³/s. Use only the '
        f"$years years from 1 {start:%B %Y} to {end.day} {end:%B %Y}.",
        source=file,
        years=length,
        start=f"{start:%Y-%m-%d}",
        end=f"{end:%Y-%m-%d}",
    )
    d.printed |= {"start", "end"}  # in words
    d.step(
        "Read the dates as dates, and keep the years that are asked for.",
        'record = pd.read_csv(data_path($source), index_col="date", parse_dates=True)["flow_m3s"]',
        "daily = record.loc[$start:$end]",
    )
    return month


def gumbel_by_moments(d: Draft) -> None:
    """From `mean` and `sd` to `loc` and `scale`."""
    d.step(
        "By moments, the scale comes from the standard deviation, and the location from the mean.",
        "scale = sd / 1.2825",
        "loc = mean - 0.5772 * scale",
    )
    d.slip(
        "mean_for_location",
        "The mean has been used as the location, which lies below it.",
        "mean - 0.5772 * scale",
        "mean",
    )
    d.slip(
        "deviation_for_scale",
        "The standard deviation has been used as the scale.",
        "sd / 1.2825",
        "sd",
    )


def gev_flood(d: Draft, name: str = "flood") -> None:
    """From `period`, `loc`, `scale` and `shape`."""
    d.step(
        "Go from the return period to its reduced variate, and from that to the flood.",
        VARIATE,
        f"{name} = loc + scale / shape * (np.exp(shape * y) - 1)",
    )
    d.slip(
        "shape_sign",
        "The shape has the opposite sign, which swaps a heavy tail for a bounded one.",
        "scale / shape * (np.exp(shape * y) - 1)",
        "scale / -shape * (np.exp(-shape * y) - 1)",
    )
    d.slips(LOG10)


def paper_ticks(*periods: float) -> dict[str, float]:
    return {f"{period:g}": round(variate(period), 3) for period in periods}
