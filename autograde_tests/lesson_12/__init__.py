"""Lesson 12: from a raw gauge file to a design flood, on each student's own river."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from course_engine.checking.arguments import TextFile
from course_lib import fit, read_annual_maxima
from course_lib.capstone import EXAMPLE_NAME
from course_lib.quantities import FLOW, PERIOD, PROBABILITY
from course_lib.recipes import Recipe

from ..declare import Function, Lesson, Mistake, OwnRiver
from ..samples import by_year, synthetic_peaks

lesson = Lesson()
CUBIC_FEET = 35.3147
# Room for a return period that was rounded to three significant figures on the way.
FLOOD_RTOL = 2e-3

SAME_RIVER = "If you have changed `my_name`, run every cell again, and read your brief afresh."
EARLIER_ANSWERS = f"Work from `my_peaks` and `my_period`, and get them right first. {SAME_RIVER}"
OWN_PEAKS = "Test `my_peaks`, not `example`, and get it right first."
OWN_ARGUMENTS = "Work from the function's arguments, not from your own river or brief."
CALENDAR_YEARS = (
    "This comes from calendar years, which cut the flood season in two. Give "
    "`read_annual_maxima` the month in which the water year starts."
)
INCOMPLETE_YEARS = (
    "The incomplete years are still in the record, though they may have missed their floods. "
    "Leave `min_coverage` at its default."
)
LIFE_AS_PERIOD = (
    "The design life has been used as the return period. Work the period out from the life and "
    "the accepted risk."
)
LIFE_OVER_RISK = (
    "The return period here is the life divided by the risk, which is close only for a small "
    "risk. Solve the risk formula for T."
)
GEV_BY_L_MOMENTS = "The GEV has been fitted by L-moments. The question asks for likelihood."


def misread(right: Recipe) -> list[Mistake]:
    """The same answer from a file that was read with the wrong settings."""
    return [
        Mistake("calendar_years", CALENDAR_YEARS, replace(right, year_start=1)),
        Mistake("incomplete_years", INCOMPLETE_YEARS, replace(right, min_coverage=0)),
    ]


def example_brief(right: Recipe) -> Mistake:
    return Mistake(
        "example_brief",
        "This answers the worked example's brief. Yours is at the top of your own file.",
        replace(right, period=Recipe("period").work_out(EXAMPLE_NAME)),
    )


def wrong_period(right: Recipe) -> list[Mistake]:
    return [
        Mistake("life_as_period", LIFE_AS_PERIOD, replace(right, period="life")),
        Mistake(
            "hundred_years",
            "This is for the 100-year flood. Your brief sets its own return period.",
            replace(right, period=100),
        ),
        example_brief(right),
    ]


lesson.exercise(
    "my_peaks",
    OwnRiver(
        "my_peaks",
        Recipe("maxima"),
        labelled=True,
        mistakes=[
            *misread(Recipe("maxima")),
            Mistake(
                "stage",
                "These are water levels. The flows are in the file's last column.",
                Recipe("maxima", column="stage"),
            ),
        ],
        otherwise="Keep the Series that `read_annual_maxima` gives for the file of "
        "`my_name`, with the "
        "water year that the file states.",
    ),
    hints=[
        "`gauge_file(my_name)` returns a path, which `show_top` and `read_annual_maxima` take.",
        "The file's second line says when the water year starts. Pass that month's number on.",
    ],
)


def daily_files(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    """Five whole water years, two of the middle three with a long gap, after part of a sixth."""
    cases = []
    # The gaps fall in late autumn, where the rules for naming a year disagree.
    for year_start, days_to_gap in ((10, 5), (4, 190)):
        start = pd.Timestamp(int(rng.integers(1950, 2010)), year_start, 1)
        days = pd.date_range(start - pd.Timedelta(days=20), periods=20 + 5 * 365)
        flows = pd.Series(rng.integers(5, 100, days.size), days)
        for year in rng.choice([1, 2, 3], 2, replace=False):
            gap = start + pd.DateOffset(years=int(year), days=days_to_gap)
            flows = flows.drop(pd.date_range(gap, periods=70))
        text = flows.rename_axis("date").rename("flow (m3/s)").to_csv(lineterminator="\n")
        cases.append((TextFile(f"synthetic_daily_{year_start}.csv", text), year_start))
    return cases


def missing_years(
    path: str, year_start: int, min_coverage: float = 0.9, before: int = 0
) -> list[int]:
    years = read_annual_maxima(path, year_start=year_start, min_coverage=min_coverage).index
    return sorted(set(range(years.min() - before, years.max() + 1)) - set(years))


def usable_years(path: str, year_start: int) -> list[int]:
    return list(read_annual_maxima(path, year_start=year_start).index)


lesson.exercise(
    "missing_years",
    Function(
        "missing_years",
        missing_years,
        cases=daily_files,
        mistakes=[
            Mistake("calendar_years", CALENDAR_YEARS, lambda path, _: missing_years(path, 1)),
            Mistake(
                "always_october",
                "Your water year always starts in October. Pass on the argument `year_start`.",
                lambda path, _: missing_years(path, 10),
            ),
            Mistake(
                "before_the_record",
                "Your list includes an incomplete year from before the first usable one. Look "
                "only between the smallest and largest years of the index.",
                partial(missing_years, before=1),
            ),
            Mistake("incomplete_years", INCOMPLETE_YEARS, partial(missing_years, min_coverage=0)),
            Mistake(
                "usable_years",
                "These are the years that have a maximum. List the others.",
                usable_years,
            ),
        ],
        otherwise="Return a list. Look for each year in the index, not among the flows, and "
        "stop at the "
        "last usable year.",
    ),
    hints=[
        "Read the maxima, with `year_start=year_start`. The years that were left out are absent "
        "from their index.",
        "Go through a `range` from the index's `.min()` to its `.max()`, and keep each year that "
        "is `not in` the index.",
    ],
)

lesson.exercise(
    "my_trend",
    OwnRiver(
        "my_trend_p",
        Recipe("kendall_p"),
        possible=PROBABILITY,
        atol=6e-4,
        mistakes=[
            Mistake("tau", "This is Kendall's τ, not its p-value.", Recipe("kendall_tau")),
            Mistake(
                "spearman",
                "This is Spearman's p-value. Mann–Kendall's is the one that goes with Kendall's τ.",
                Recipe("spearman_p"),
            ),
            *misread(Recipe("kendall_p")),
        ],
        otherwise=OWN_PEAKS,
    ),
    OwnRiver(
        "my_sen_slope",
        Recipe("sen_slope"),
        atol=6e-4,
        mistakes=[
            Mistake(
                "least_squares",
                "This is the least-squares slope. Sen's is the median of the pairs' slopes.",
                Recipe("line_slope"),
            ),
            *misread(Recipe("sen_slope")),
        ],
        otherwise=f"{OWN_PEAKS} `trend_tests` gives the slope beside its limits, and allows "
        "for holes.",
    ),
    hints=[
        "`trend_tests` takes the Series, and finds the years in its index.",
        "Pick two entries of its dictionary by name. The worked example shows all the names.",
    ],
)

lesson.exercise(
    "my_period",
    OwnRiver(
        "my_period",
        Recipe("period"),
        possible=PERIOD,
        mistakes=[
            Mistake("life_as_period", LIFE_AS_PERIOD, Recipe("period", period="life")),
            Mistake("life_over_risk", LIFE_OVER_RISK, Recipe("period", period="life/risk")),
            example_brief(Recipe("period")),
        ],
        otherwise="Take the brief from your own file, with the risk as a fraction. Put your "
        "T back into "
        "the formula: it should give that risk.",
    ),
    debrief=(
        "The return period is well above the design life, as it must be whenever the accepted "
        "risk is below one half."
    ),
    hints=[
        "Your design life and accepted risk are on the third line of your file.",
        "The chance of one safe year is (1 − R) to the power 1/L, and it equals 1 − 1/T.",
    ],
)


def three_floods(
    peaks: pd.Series,
    period: float,
    gumbel: str = "mle",
    gev: str = "mle",
    third: str = "lp3",
    years: float | None = None,
) -> list[float]:
    models = [fit(peaks, "gumbel", gumbel), fit(peaks, "gev", gev), fit(peaks, third)]
    return [model.return_level(years or period) for model in models]


def records_and_periods(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    return [(by_year(synthetic_peaks(rng, n)), int(rng.integers(120, 300))) for n in (45, 60)]


lesson.exercise(
    "three_floods",
    Function(
        "three_floods",
        three_floods,
        cases=records_and_periods,
        rtol=FLOOD_RTOL,
        mistakes=[
            Mistake(
                "gumbel_by_moments",
                "Your Gumbel fit is by moments, which is `fit`'s default for it. Name the method.",
                partial(three_floods, gumbel="moments"),
            ),
            Mistake("gev_by_l_moments", GEV_BY_L_MOMENTS, partial(three_floods, gev="lmoments")),
            Mistake(
                "lognormal",
                "Your third flood is the lognormal's. `fit` knows Log-Pearson III as `lp3`.",
                partial(three_floods, third="lognormal"),
            ),
            Mistake(
                "hundred_years",
                "These are always the 100-year floods. Use the argument `T`.",
                partial(three_floods, years=100),
            ),
        ],
        otherwise=f"Give each fit's `return_level`, in the order asked. {OWN_ARGUMENTS}",
    ),
    hints=[
        "`fit` takes the record, the distribution and the method. `fit?` lists their names.",
        "Make three fits, ask each for its `return_level`, and return the results in a list.",
    ],
)


OWN_FLOODS = {
    "Gumbel": Recipe("flood", distribution="gumbel", method="mle"),
    "the GEV": Recipe("flood", distribution="gev", method="mle"),
    "Log-Pearson III": Recipe("flood", distribution="lp3", method="moments"),
}


def own_flood(name: str, model: str) -> OwnRiver:
    right = OWN_FLOODS[model]
    calendar_years, incomplete_years = misread(right)
    mistakes = [*wrong_period(right), calendar_years]
    if right.distribution != "lp3":  # incomplete years can leave it without a sound fit
        mistakes.append(incomplete_years)
    mistakes += [
        Mistake(
            f"gave_{other.distribution}", f"This is the flood by {label}. Check the order.", other
        )
        for label, other in OWN_FLOODS.items()
        if other != right
    ]
    advice = f"Check the method of fitting. {EARLIER_ANSWERS}"
    return OwnRiver(
        name, right, rtol=FLOOD_RTOL, possible=FLOW, mistakes=mistakes, otherwise=advice
    )


lesson.exercise(
    "my_floods",
    own_flood("my_gumbel", "Gumbel"),
    own_flood("my_gev", "the GEV"),
    own_flood("my_lp3", "Log-Pearson III"),
    debrief=(
        "The spread between these three is model error. Keep it beside the interval that comes "
        "next, and see which is the larger."
    ),
    hints=[
        "Your function from the last exercise does the work.",
        "Call it with your maxima and your return period. `a, b, c = ...` unpacks three results.",
    ],
)

PROFILE = Recipe("interval", method="mle", interval="profile")

lesson.exercise(
    "my_interval",
    OwnRiver(
        "my_interval",
        PROFILE,
        rtol=2 * FLOOD_RTOL,
        mistakes=[
            Mistake(
                "delta",
                "This is the delta interval, which is symmetric. Ask for the profile interval.",
                replace(PROFILE, interval="delta"),
            ),
            Mistake(
                "bootstrap",
                "This is the bootstrap interval, which is the default. Name the method you want.",
                replace(PROFILE, interval="bootstrap"),
            ),
            Mistake(
                "gumbel",
                "This is Gumbel's interval, which takes the shape as known. Fit the GEV.",
                replace(PROFILE, distribution="gumbel"),
            ),
            *wrong_period(PROFILE),
            Mistake(
                "ninety_percent",
                "This is the 90% interval. Leave `level` at its default.",
                replace(PROFILE, level=0.9),
            ),
        ],
        otherwise=EARLIER_ANSWERS,
    ),
    debrief=(
        "See how much further the upper limit lies from your estimate than the lower one. That is "
        "why a design flood takes no plus or minus."
    ),
    hints=[
        "Lesson 09 did this for Port Pirie. It needs a fit by likelihood.",
        "The fitted model's `interval` takes the return period, and a `method`.",
    ],
)


def capacity_risk(
    peaks: pd.Series,
    capacity: float,
    life: int,
    method: str = "mle",
    over_life: Any = lambda p, life: 1 - (1 - p) ** life,
) -> float:
    return over_life(float(1 - fit(peaks, "gev", method).cdf(capacity)), life)


def records_and_capacities(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    records = [by_year(synthetic_peaks(rng, n)) for n in (45, 60)]
    return [
        (peaks, round(fit(peaks).return_level(rng.uniform(60, 150))), int(rng.integers(20, 60)))
        for peaks in records
    ]


lesson.exercise(
    "capacity_risk",
    Function(
        "capacity_risk",
        capacity_risk,
        possible=PROBABILITY,
        cases=records_and_capacities,
        atol=1e-3,
        mistakes=[
            Mistake(
                "one_year",
                "This is the chance in a single year. Carry it over the whole design life.",
                partial(capacity_risk, over_life=lambda p, life: p),
            ),
            Mistake(
                "chances_added",
                "You have added up the yearly chances, which gives the mean number of "
                "exceedances. Start from the chance that every year is safe.",
                partial(capacity_risk, over_life=lambda p, life: p * life),
            ),
            Mistake(
                "chance_of_safety",
                "This is the chance that the capacity is never exceeded. The risk is the rest.",
                partial(capacity_risk, over_life=lambda p, life: (1 - p) ** life),
            ),
            Mistake(
                "gev_by_l_moments", GEV_BY_L_MOMENTS, partial(capacity_risk, method="lmoments")
            ),
            Mistake(
                "cdf_as_exceedance",
                "The `cdf` has been taken for the chance of exceedance. It is the chance of "
                "a safe year.",
                partial(capacity_risk, over_life=lambda p, life: 1 - p**life),
            ),
            Mistake(
                "level_for_period",
                "`return_level` turns a period into a flow. You need the way back: "
                "`return_period`.",
                lambda peaks, capacity, life: (
                    1 - (1 - 1 / fit(peaks).return_level(capacity)) ** life
                ),
            ),
        ],
        otherwise="Work from `peaks` and `L`, not from a river or a design life of the notebook.",
    ),
    hints=[
        "First find how rare the capacity is, according to the fitted GEV.",
        "Put the model's `return_period` of the capacity into the risk formula above exercise 4.",
    ],
)


def peak_files(rng: np.random.Generator) -> list[tuple[Any, ...]]:
    cases = []
    for unit, life in (("m3/s", 30), ("ft3/s", 60)):
        peaks = by_year(synthetic_peaks(rng, 50).round(1)).rename(f"peak flow ({unit})")
        text = "SYNTHETIC annual peaks\n\n" + peaks.to_csv(lineterminator="\n")
        risk = round(rng.uniform(0.15, 0.35), 2)
        cases.append((TextFile(f"synthetic_peaks_{life}.csv", text), life, risk))
    return cases


def flood_in_file(
    path: str, period: float, method: str = "mle", feet: float = CUBIC_FEET, metres: float = 1
) -> float:
    """`feet` and `metres` are what a flood in ft³/s, or in m³/s, is divided by."""
    peaks = read_annual_maxima(path)
    divisor = feet if peaks.attrs["unit"] == "ft3/s" else metres
    return float(fit(peaks, "gev", method).return_level(period) / divisor)


def design_flood(
    path: str,
    life: int,
    risk: float,
    period: Any = lambda life, risk: 1 / (1 - (1 - risk) ** (1 / life)),
    **slip: Any,
) -> float:
    return flood_in_file(path, period(life, risk), **slip)


lesson.exercise(
    "design_flood",
    Function(
        "design_flood",
        design_flood,
        possible=FLOW,
        cases=peak_files,
        rtol=FLOOD_RTOL,
        mistakes=[
            Mistake(
                "never_converted",
                "A file in ft³/s gives a flood in ft³/s. Convert when the unit in `.attrs` is "
                '`"ft3/s"`, with a plain 3.',
                partial(design_flood, feet=1),
            ),
            Mistake(
                "always_converted",
                "You convert every file, even one that is already in m³/s. Test the unit first.",
                partial(design_flood, metres=CUBIC_FEET),
            ),
            Mistake(
                "converted_backwards",
                "The conversion goes the wrong way: a flow is a smaller number in m³/s.",
                partial(design_flood, feet=1 / CUBIC_FEET),
            ),
            Mistake(
                "life_as_period",
                LIFE_AS_PERIOD,
                partial(design_flood, period=lambda life, risk: life),
            ),
            Mistake(
                "life_over_risk",
                LIFE_OVER_RISK,
                partial(design_flood, period=lambda life, risk: life / risk),
            ),
            Mistake("gev_by_l_moments", GEV_BY_L_MOMENTS, partial(design_flood, method="lmoments")),
            Mistake(
                "wrong_file_converted",
                "You convert the file that is already in m³/s, and not the one in ft³/s.",
                partial(design_flood, feet=1, metres=CUBIC_FEET),
            ),
            Mistake(
                "risk_as_percentage",
                "The risk has been divided by 100, but it is already a fraction.",
                lambda path, life, risk: design_flood(path, life, risk / 100),
            ),
        ],
        otherwise=OWN_ARGUMENTS,
    ),
    hints=[
        "There are four steps: read the file, find the return period, fit, and see to the unit.",
        'Divide the flood by the conversion factor only if `peaks.attrs["unit"]` is `"ft3/s"`.',
    ],
)

IN_REPORT = Recipe("flood", method="lmoments", period=100)

lesson.exercise(
    "report_flood",
    OwnRiver(
        "report_flood",
        IN_REPORT,
        possible=FLOW,
        mistakes=[
            Mistake(
                "by_likelihood",
                "This is the GEV by likelihood. The report's main table uses L-moments.",
                replace(IN_REPORT, method="mle"),
            ),
            Mistake(
                "log_pearson",
                "This is the flood by Log-Pearson III. Look for the GEV in the same table.",
                replace(IN_REPORT, distribution="lp3", method="moments"),
            ),
            Mistake(
                "gumbel",
                "This is Gumbel's flood. Look for the GEV in the same table.",
                replace(IN_REPORT, distribution="gumbel"),
            ),
            misread(IN_REPORT)[0],
            Mistake(
                "design_period",
                "This is for your brief's return period. The question asks for the table's "
                "100 years.",
                replace(IN_REPORT, period="design"),
            ),
        ],
        otherwise="Make the report from `my_peaks`, and check the distribution and the period.",
    ),
    hints=[
        "Give `design_flood_report` your Series, not the file, so that it has your water years.",
        "Look under the heading Design floods, or at the report's `.design_floods`.",
    ],
)
