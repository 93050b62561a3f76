"""Lesson 01: from daily flows to annual maxima, and their descriptive statistics."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from course_lib import annual_maxima, data_path, load_record, water_year

from .declare import Figure, Function, Lesson, Mistake, Value
from .figures import FLOW_CFS, YEAR, Panel, bars, line, points
from .samples import synthetic_peaks

Labeller = Callable[[pd.Series, int], Any]

lesson = Lesson()
DAILY = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
COOTES, STRASBURG = DAILY["cootes_store_cfs"], DAILY["strasburg_cfs"]

WRONG_GAUGE = "This comes from Cootes Store, the worked example. Your gauge is `strasburg`."
WHOLE_RECORD = "This is the largest flood of the whole record. Select the one year first."
CALENDAR_YEARS = (
    "These are calendar years. Label each day with its water year, and group by those labels."
)
NAMED_AFTER_START = (
    "A water year that begins late in the calendar year has been named after the year in which "
    "it starts. It takes the name of the year in which it ends, which holds most of it."
)
NAMED_AFTER_END = (
    "A water year that begins in July or earlier has been named after the year in which it ends. "
    "It takes the name of the year in which it starts, which holds most of it."
)
FIRST_MONTH_MISPLACED = (
    "The water year's first month has been put into the year before. Check `>` against `>=`, "
    "and `<` against `<=`."
)
INCOMPLETE_KEPT = (
    "Incomplete years are still there. Count the flows in each water year, and keep only the "
    "years that have enough."
)

lesson.exercise(
    "one_flood",
    Value(
        "flood_2013",
        STRASBURG.loc["2013"].max(),
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, COOTES.loc["2013"].max()),
            Mistake("whole_record", WHOLE_RECORD, STRASBURG.max()),
            Mistake(
                "worked_example_year",
                "This is the flood of the worked example's year. Change the year in `.loc`.",
                STRASBURG.loc["2010"].max(),
            ),
        ],
    ),
    Value(
        "date_2013",
        STRASBURG.loc["2013"].idxmax(),
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, COOTES.loc["2013"].idxmax()),
            Mistake("whole_record", WHOLE_RECORD, STRASBURG.idxmax()),
            Mistake(
                "gave_position",
                "This is the flood's position in the year, from `argmax`. Its label, the date, "
                "comes from `idxmax`.",
                STRASBURG.loc["2013"].argmax(),
            ),
        ],
    ),
    hints=[
        "First select the year from `strasburg`, with `.loc` and the year in quotes.",
        "On that selection, `.max()` gives the flow and `.idxmax()` its date.",
    ],
)

HIGH_FLOW = STRASBURG.quantile(0.95)
FLOWS_2011 = STRASBURG.loc["2011"]
ONE_YEAR_QUANTILE = "The quantile was taken from one year alone. Take it from the whole record."
lesson.exercise(
    "high_days",
    Value(
        "high_flow",
        HIGH_FLOW,
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, COOTES.quantile(0.95)),
            Mistake("one_year_quantile", ONE_YEAR_QUANTILE, FLOWS_2011.quantile(0.95)),
            Mistake(
                "low_flow",
                "This is the low flow that is exceeded on most days. `.quantile` takes the "
                "fraction of days at or below the flow.",
                STRASBURG.quantile(0.05),
            ),
            Mistake(
                "worked_example_fraction",
                "This is the quantile for the worked example's fraction. Change the fraction.",
                STRASBURG.quantile(0.99),
            ),
        ],
    ),
    Value(
        "high_days_2011",
        (FLOWS_2011 > HIGH_FLOW).sum(),
        mistakes=[
            Mistake(
                "all_years",
                "This counts the high days of the whole record. Select the one year first.",
                (STRASBURG > HIGH_FLOW).sum(),
            ),
            Mistake(
                "one_year_quantile",
                ONE_YEAR_QUANTILE,
                FLOWS_2011.gt(FLOWS_2011.quantile(0.95)).sum(),
            ),
            Mistake(
                "counted_every_day",
                "This is every day of the year: `len` and `.count()` count False as well as True. "
                "`.sum()` counts only True.",
                len(FLOWS_2011),
            ),
            Mistake(
                "days_below",
                "These are the days below the threshold. Turn the comparison round.",
                (FLOWS_2011 < HIGH_FLOW).sum(),
            ),
        ],
    ),
    hints=[
        "The threshold comes from all of `strasburg`, and the count from one year of it.",
        "Select the year with `.loc` and compare it with `high_flow`. Put round brackets about "
        "the comparison, and call `.sum()` on it.",
    ],
)


def year_labels(flows: pd.Series, year_start: int) -> np.ndarray:
    return water_year(flows.index, year_start)


def calendar_year(flows: pd.Series, year_start: int) -> pd.Index:
    return flows.index.year


def starting_year(flows: pd.Series, year_start: int) -> pd.Index:
    return flows.index.year - (flows.index.month < year_start)


def ending_year(flows: pd.Series, year_start: int) -> pd.Index:
    return flows.index.year + (flows.index.month >= year_start)


def a_month_late(flows: pd.Series, year_start: int) -> np.ndarray:
    return year_labels(flows, year_start) - (flows.index.month == year_start)


def always_october(flows: pd.Series, year_start: int) -> np.ndarray:
    return year_labels(flows, 10)


def complete_maxima(
    flows: pd.Series,
    year_start: int,
    min_days: int,
    label: Labeller = year_labels,
    days: str = "count",
) -> pd.Series:
    groups = flows.groupby(label(flows, year_start))
    return groups.max()[groups.agg(days) >= min_days]


lesson.exercise(
    "strasburg_maxima",
    Value(
        "strasburg_maxima",
        annual_maxima(STRASBURG),
        labelled=True,
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, annual_maxima(COOTES)),
            Mistake("incomplete_kept", INCOMPLETE_KEPT, complete_maxima(STRASBURG, 10, 1)),
            Mistake("calendar_years", CALENDAR_YEARS, complete_maxima(STRASBURG, 1, 330)),
            Mistake("all_calendar_years", CALENDAR_YEARS, complete_maxima(STRASBURG, 1, 1)),
            Mistake(
                "named_after_start",
                NAMED_AFTER_START,
                complete_maxima(STRASBURG, 10, 330, starting_year),
            ),
            Mistake(
                "october_misplaced",
                FIRST_MONTH_MISPLACED,
                complete_maxima(STRASBURG, 10, 330, a_month_late),
            ),
        ],
    ),
    hints=[
        "There are three steps: label each day with its water year, group by the labels, and "
        "drop the short years.",
        "Both gauges have the same dates, so `strasburg.groupby(water)` makes the groups.",
        "Take `.max()` and `.count()` of the groups. Keep the maxima where the count is large "
        "enough, with a True/False Series in square brackets.",
    ],
)


def synthetic_daily(rng: np.random.Generator, year_start: int, years: int) -> pd.Series:
    """Whole water years of daily flows, with the largest flood in the second one's first month."""
    first = pd.Timestamp(int(rng.integers(1960, 2015)), year_start, 1)
    days = pd.date_range(first, first + pd.DateOffset(years=years), inclusive="left", name="date")
    flows = pd.Series(rng.lognormal(4, 1, len(days)).round(1), index=days)
    flows.iloc[370 + int(rng.integers(15))] = round(1.5 * flows.max(), 1)
    return flows


def flood_dates(flows: pd.Series, label: Labeller = year_labels) -> pd.Series:
    return flows.groupby(label(flows, 10)).idxmax()


lesson.exercise(
    "flood_dates",
    Function(
        "flood_dates",
        flood_dates,
        cases=lambda rng: [(synthetic_daily(rng, 10, years),) for years in (2, 3)],
        labelled=True,
        mistakes=[
            Mistake(
                "gave_flows",
                "These are the flows. The question asks for their labels, the dates.",
                lambda flows: complete_maxima(flows, 10, 1),
            ),
            Mistake(
                "not_grouped",
                "This is one date for the whole record. Group the days by water year first.",
                lambda flows: flows.idxmax(),
            ),
            Mistake("calendar_years", CALENDAR_YEARS, partial(flood_dates, label=calendar_year)),
            Mistake(
                "named_after_start", NAMED_AFTER_START, partial(flood_dates, label=starting_year)
            ),
            Mistake(
                "october_misplaced", FIRST_MONTH_MISPLACED, partial(flood_dates, label=a_month_late)
            ),
        ],
    ),
    hints=[
        "Make the water-year labels inside the function, from `flows.index`. The notebook's "
        "`water` fits only the Shenandoah.",
        "Group `flows` by those labels. The method that gave you a date in exercise 1 works on "
        "groups too.",
    ],
)

AS_WRITTEN = pd.read_csv(data_path("synthetic_monsoon_daily.csv"), index_col="date")["flow_m3s"]
MONSOON = AS_WRITTEN.set_axis(pd.to_datetime(AS_WRITTEN.index, format="%d/%m/%Y"))
lesson.exercise(
    "monsoon",
    Value(
        "monsoon",
        MONSOON,
        also=[MONSOON.dropna()],
        labelled=True,
        mistakes=[
            Mistake(
                "dates_left_as_text",
                "The dates are still text. You need `parse_dates=True`, and a `date_format` that "
                "matches the file in both its order and its separator.",
                AS_WRITTEN,
            ),
            Mistake(
                "month_first",
                "Day and month are swapped wherever that was possible. State the pattern instead "
                "of letting pandas guess.",
                AS_WRITTEN.set_axis(pd.to_datetime(AS_WRITTEN.index, format="mixed")),
            ),
            Mistake(
                "dates_not_the_index",
                "The rows are numbered, not dated. Name the column of dates in `index_col`.",
                MONSOON.reset_index(drop=True),
            ),
            Mistake(
                "gap_filled_with_zero",
                "The gap has been filled with zeros, which says that the river was dry. Nobody "
                "knows those flows: leave them as NaN.",
                MONSOON.fillna(0),
            ),
        ],
    ),
    hints=[
        "Read `monsoon_file` as the Shenandoah file was read, with one more argument. Then pick "
        "the column of flows.",
        "`date_format` takes a pattern like the worked cell's, with slashes for its hyphens.",
    ],
)


def month_ends(rng: np.random.Generator, year_start: int) -> pd.Series:
    """Flows on the first and last day of every month, where a labelling goes wrong."""
    flows = synthetic_daily(rng, year_start, 2)
    return flows[flows.index.is_month_start | flows.index.is_month_end]


LABELLING_MISTAKES = [
    Mistake("calendar_years", CALENDAR_YEARS, calendar_year),
    Mistake("named_after_start", NAMED_AFTER_START, starting_year),
    Mistake("named_after_end", NAMED_AFTER_END, ending_year),
    Mistake(
        "always_october",
        "The year begins in October whatever `year_start` is. Use the argument.",
        always_october,
    ),
]

lesson.exercise(
    "year_labels",
    Function(
        "year_labels",
        year_labels,
        cases=lambda rng: [(month_ends(rng, month), month) for month in (10, 6, 1, 7, 8, 12)],
        forbid=["water_year"],
        mistakes=[
            *LABELLING_MISTAKES,
            Mistake("first_month_misplaced", FIRST_MONTH_MISPLACED, a_month_late),
            Mistake(
                "july_named_after_end",
                "Only a July start goes wrong. See which row of the table July is in.",
                lambda flows, month: year_labels(flows, month) + (month == 7),
            ),
        ],
    ),
    hints=[
        "The table has two rows, so the function needs an `if` on `year_start`.",
        "One branch is like the worked cell for June, and the other like the one for October. "
        "Use `flows.index` for the dates, and `year_start` for the fixed month.",
    ],
)


def records_with_gaps(rng: np.random.Generator) -> list[tuple[pd.Series, int, int]]:
    """One record with a run of NaN, and one with absent rows that leave just enough days."""
    blanks = synthetic_daily(rng, 10, 3)
    blanks.iloc[800 : 800 + int(rng.integers(50, 90))] = np.nan
    min_days = int(rng.integers(280, 320))
    absent = synthetic_daily(rng, 6, 3)
    in_first_year = np.sum(year_labels(absent, 6) == absent.index[0].year)
    return [(blanks, 10, 330), (absent.iloc[in_first_year - min_days : -120], 6, min_days)]


lesson.exercise(
    "complete_maxima",
    Function(
        "complete_maxima",
        complete_maxima,
        cases=records_with_gaps,
        labelled=True,
        forbid=["annual_maxima"],
        mistakes=[
            Mistake(
                "incomplete_kept",
                INCOMPLETE_KEPT,
                lambda flows, month, min_days: complete_maxima(flows, month, 1),
            ),
            Mistake(
                "counted_rows",
                "A year with a long run of NaN was kept. `len` and `.size()` count rows, empty or "
                "not. Count the flows.",
                partial(complete_maxima, days="size"),
            ),
            Mistake(
                "too_strict",
                "A year with exactly `min_days` flows was dropped. Compare with the argument, not "
                "a fixed number, and remember that 'at least' includes equality.",
                lambda flows, month, min_days: complete_maxima(flows, month, min_days + 1),
            ),
            *(
                Mistake(m.id, m.message, partial(complete_maxima, label=m.value))
                for m in LABELLING_MISTAKES
            ),
        ],
    ),
    hints=[
        "This is exercise 3, with arguments in place of the gauge, the month and the day count.",
        "Group `flows` by `year_labels(flows, year_start)`. Return the groups' maxima where "
        "their `.count()` is at least `min_days`.",
    ],
)

MACON, HAWKINSVILLE = load_record("ocmulgee_macon"), load_record("ocmulgee_hawkinsville")
lesson.exercise(
    "hawkinsville",
    Value(
        "hawkinsville",
        HAWKINSVILLE,
        labelled=True,
        mistakes=[
            Mistake(
                "first_sheet",
                "These are the peaks at Macon, the first sheet. Name yours in `sheet_name`.",
                MACON,
            ),
            Mistake(
                "years_not_the_index",
                "The rows are numbered from zero. Name the column of years in `index_col`.",
                HAWKINSVILLE.reset_index(drop=True),
            ),
            Mistake(
                "skipped_too_many",
                "The first year is missing: it was taken for the column names. Skip only the "
                "lines of notes.",
                HAWKINSVILLE.iloc[1:],
            ),
            Mistake(
                "skipped_too_few",
                "The column names have been read as a row of data. Count this sheet's lines of "
                "notes again.",
                pd.Series({"year": "peak_cfs", **HAWKINSVILLE.astype(int).to_dict()}),
            ),
        ],
    ),
    hints=[
        "Read the sheet with `header=None`, and count the lines above the column names.",
        "Give that count to `skiprows`, make the years the index, and pick the column of peaks. "
        "An error that mentions `year` means that the count is wrong.",
    ],
)

PEAK_BARS = bars(HAWKINSVILLE.index, HAWKINSVILLE, "the Hawkinsville peaks as bars")
lesson.exercise(
    "peak_chart",
    Figure(
        "peak_axes",
        Panel(
            PEAK_BARS,
            line(HAWKINSVILLE.mean(), 0, "a horizontal line at the mean"),
            xlabel=YEAR,
            ylabel=FLOW_CFS,
            legend=True,
        ),
        mistakes=[
            Mistake(
                "wrong_gauge",
                "These bars are Macon's, from the worked example. Draw `hawkinsville`.",
                Panel(bars(MACON.index, MACON)),
            ),
            Mistake(
                "not_bars",
                "The peaks are drawn as a line or as points. Use `.bar` in place of `.plot`.",
                Panel(points(HAWKINSVILLE.index, HAWKINSVILLE)),
            ),
            Mistake(
                "mean_of_macon",
                "The bars are right, but the line is at Macon's mean. Use this gauge's own.",
                Panel(PEAK_BARS, line(MACON.mean(), 0)),
            ),
        ],
    ),
    hints=[
        "Follow the worked cell, and draw on `peak_axes` wherever it has `ax`.",
        "`.bar` takes `hawkinsville.index` and `hawkinsville`, and `.axhline` takes the mean. "
        "Give each a `label=`, then call `.set` and `.legend`.",
    ],
)


def records(rng: np.random.Generator) -> list[tuple[np.ndarray]]:
    """Skewed records, and a mirrored one whose long tail is on the low side."""
    short, long = (synthetic_peaks(rng, n) for n in (8, int(rng.integers(20, 45))))
    short[int(rng.integers(8))] = 2 * short.max()
    return [(short,), (long,), (2 * short.max() - short,)]


def flood_statistics(peaks: np.ndarray, ddof: int = 1) -> np.ndarray:
    mean, s = np.mean(peaks), np.std(peaks, ddof=ddof)
    return np.array([mean, s, s / mean])


lesson.exercise(
    "flood_statistics",
    Function(
        "flood_statistics",
        flood_statistics,
        cases=records,
        atol=5e-3,  # room for a CV rounded to two decimals
        mistakes=[
            Mistake(
                "divisor_n",
                "The standard deviation has the divisor n, which is NumPy's default. Set `ddof`.",
                partial(flood_statistics, ddof=0),
            ),
            Mistake(
                "divisor_n_in_cv",
                "The standard deviation is right, but the CV uses one with the divisor n. Compute "
                "s once, and use it for both.",
                lambda peaks: [*flood_statistics(peaks)[:2], flood_statistics(peaks, 0)[2]],
            ),
            Mistake(
                "cv_in_percent",
                "The CV is a percentage. Give it as a fraction.",
                lambda peaks: flood_statistics(peaks) * [1, 1, 100],
            ),
            Mistake(
                "cv_upside_down",
                "The CV is upside down. The mean goes underneath.",
                lambda peaks: flood_statistics(peaks) ** [1, 1, -1],
            ),
            Mistake(
                "variance",
                "This uses the variance. The standard deviation is its square root.",
                lambda peaks: flood_statistics(peaks) * [1, peaks.std(ddof=1), peaks.std(ddof=1)],
            ),
        ],
    ),
    hints=[
        "Compute the mean and the standard deviation first. The CV follows from those two.",
        "`peaks` is an array, so `.std()` needs the `ddof` that makes the divisor n − 1.",
    ],
)


def cubes(peaks: np.ndarray, ddof: int = 1) -> np.ndarray:
    return ((peaks - np.mean(peaks)) / np.std(peaks, ddof=ddof)) ** 3


def sample_skew(peaks: np.ndarray, ddof: int = 1) -> float:
    n = len(peaks)
    return n / ((n - 1) * (n - 2)) * cubes(peaks, ddof).sum()


lesson.exercise(
    "sample_skew",
    Function(
        "sample_skew",
        sample_skew,
        cases=records,
        atol=5e-3,  # room for rounding to two decimals
        mistakes=[
            Mistake(
                "not_bias_corrected",
                "This is the skew without the bias correction, which is SciPy's default. Follow "
                "the formula: its factor in front, and the divisor n − 1 in s.",
                lambda peaks: cubes(peaks, 0).mean(),
            ),
            Mistake(
                "divisor_n",
                "The factor in front is right, but s has NumPy's default divisor n. Set `ddof`.",
                partial(sample_skew, ddof=0),
            ),
            Mistake(
                "averaged_the_cubes",
                "The cubes have been averaged. Add them up, and multiply by the formula's factor.",
                lambda peaks: cubes(peaks).mean(),
            ),
            Mistake(
                "missing_brackets",
                "The sum was multiplied by n − 2, not divided by it. Put one pair of brackets "
                "round the factor's whole denominator.",
                lambda peaks: sample_skew(peaks) * (len(peaks) - 2) ** 2,
            ),
            Mistake(
                "not_standardised",
                "The deviations were not divided by s before cubing. Skew has no unit.",
                lambda peaks: sample_skew(peaks) * np.std(peaks, ddof=1) ** 3,
            ),
        ],
    ),
    hints=[
        "Work from the inside out: the deviations from the mean, divided by s, cubed, then summed.",
        "`len(peaks)` is n, and s needs `ddof=1`. Multiply the sum by the factor, with brackets "
        "round its whole denominator.",
    ],
)
