"""Lesson 01: from daily flows to annual maxima, and their descriptive statistics."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from course_lib import annual_maxima, data_path, load_record
from course_lib.quantities import FLOW

from ..declare import Figure, Function, Lesson, Mistake, Value
from ..figures import FLOW_CFS, YEAR, Panel, bars, line, points
from .reference import (
    complete_maxima,
    flood_dates,
    flood_statistics,
    month_ends,
    records,
    records_with_gaps,
    sample_skew,
    synthetic_daily,
    year_labels,
)

lesson = Lesson()
DAILY = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
COOTES, STRASBURG = DAILY["cootes_store_cfs"], DAILY["strasburg_cfs"]

WRONG_GAUGE = "This comes from Cootes Store, the worked example. Your gauge is `strasburg`."
WHOLE_RECORD = (
    "This comes from the whole record, or from the year of its largest flood. Select the year "
    "that the question names."
)
WORKED_YEAR = "This is the flood of the worked example's year. Change the year in `.loc`."
BOTH_COLUMNS = "This is the whole table, with the day counts. Keep only its column of flows."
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

EVERY_YEAR = slice(None)
JANUARY = {"first_month": lambda month: 1}
ANY_COUNT: dict = {"enough": lambda days, min_days: days > 0}


def labelling_mistakes(reference: Callable[..., Any]) -> list[Mistake]:
    return [
        Mistake("calendar_years", CALENDAR_YEARS, partial(reference, **JANUARY)),
        Mistake(
            "named_after_start", NAMED_AFTER_START, partial(reference, named_by_start_until=12)
        ),
    ]


def one_flood(flows: pd.Series = STRASBURG, year: str | slice = "2013", pick: str = "max") -> Any:
    return flows.loc[year].agg(pick)


def its_date(pick: str = "idxmax", **slips: Any) -> Any:
    return one_flood(pick=pick, **slips)


lesson.exercise(
    "one_flood",
    Value(
        "flood_2013",
        STRASBURG.loc["2013"].max(),
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, partial(one_flood, flows=COOTES)),
            Mistake("whole_record", WHOLE_RECORD, partial(one_flood, year=EVERY_YEAR)),
            Mistake("worked_example_year", WORKED_YEAR, partial(one_flood, year="2010")),
        ],
        possible=FLOW,
        otherwise=[
            "The year in `.loc`, which goes in quotes.",
            "The method: `.max()`, with its brackets.",
        ],
    ),
    Value(
        "date_2013",
        STRASBURG.loc["2013"].idxmax(),
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, partial(its_date, flows=COOTES)),
            Mistake("whole_record", WHOLE_RECORD, partial(its_date, year=EVERY_YEAR)),
            Mistake(
                "gave_position",
                "This is the flood's position in the year, from `argmax`. Its label, the date, "
                "comes from `idxmax`.",
                partial(its_date, pick="argmax"),
            ),
            Mistake("worked_example_year", WORKED_YEAR, partial(its_date, year="2010")),
            Mistake(
                "last_day",
                "This is the last day of the year. `.index.max()` gives the latest label, and "
                "`.idxmax()` the label of the largest flow.",
                STRASBURG.loc["2013"].index.max(),
            ),
        ],
        otherwise=[
            "The gauge and the year: the same as for `flood_2013`.",
            "The method: `.idxmax()`, with its brackets.",
            "If you typed the date: year, then month, then day.",
        ],
    ),
    hints=[
        "First select the year from `strasburg`, with `.loc` and the year in quotes.",
        "On that selection, `.max()` gives the flow and `.idxmax()` its date.",
    ],
)


def high_flow(
    flows: pd.Series = STRASBURG, year: str | slice = EVERY_YEAR, p: float = 0.95
) -> float:
    return flows.loc[year].quantile(p)


HIGH_FLOW = high_flow()


def high_days(
    flows: pd.Series = STRASBURG,
    year: str | slice = "2011",
    threshold: float = HIGH_FLOW,
    compare: Callable[..., pd.Series] = operator.gt,
    tally: str = "sum",
) -> int:
    return int(compare(flows.loc[year], threshold).agg(tally))


ONE_YEAR_QUANTILE = "The quantile was taken from one year alone. Take it from the whole record."
lesson.exercise(
    "high_days",
    Value(
        "high_flow",
        HIGH_FLOW,
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, partial(high_flow, flows=COOTES)),
            Mistake("one_year_quantile", ONE_YEAR_QUANTILE, partial(high_flow, year="2011")),
            Mistake(
                "low_flow",
                "This is the low flow that is exceeded on most days. `.quantile` takes the "
                "fraction of days at or below the flow.",
                partial(high_flow, p=0.05),
            ),
            Mistake(
                "worked_example_fraction",
                "This is the quantile for the worked example's fraction. Change the fraction.",
                partial(high_flow, p=0.98),
            ),
        ],
        possible=FLOW,
        otherwise=[
            "The fraction given to `.quantile`.",
            "The record: all of `strasburg`, not one year or its high days.",
        ],
    ),
    Value(
        "high_days_2011",
        high_days(),
        mistakes=[
            Mistake(
                "all_years",
                "This counts the high days of the whole record. Select the one year first.",
                partial(high_days, year=EVERY_YEAR),
            ),
            Mistake(
                "one_year_quantile",
                "Either the quantile was taken from one year alone, or the days were counted in "
                "another year. Take the quantile from the whole record, and count in the year "
                "asked for.",
                partial(high_days, threshold=high_flow(year="2011")),
            ),
            Mistake(
                "counted_every_day",
                "Every day has been counted. Either `len` or `.count()` stands for `.sum()`, and "
                "counts False as well as True, or the threshold is below every flow.",
                partial(high_days, tally="count"),
            ),
            Mistake(
                "days_below",
                "These are the days below the threshold. Turn the comparison round.",
                partial(high_days, compare=operator.lt),
            ),
            Mistake(
                "worked_example_threshold",
                "`threshold` belongs to Cootes Store, the worked example. Compare with "
                "`high_flow`.",
                partial(high_days, threshold=high_flow(COOTES, p=0.98)),
            ),
            Mistake(
                "wrong_gauge",
                "This is the count at Cootes Store. Either the gauge is the worked example's, or "
                "the year or threshold is not the one asked for.",
                partial(high_days, flows=COOTES),
            ),
        ],
        otherwise=[
            "`high_flow`: get it right first.",
            "The year and the gauge that you compare with it.",
            "The brackets: round the whole comparison, before `.sum()`.",
        ],
    ),
    hints=[
        "The threshold comes from all of `strasburg`, and the count from one year of it.",
        "Select the year with `.loc` and compare it with `high_flow`. Put round brackets about "
        "the comparison, and call `.sum()` on it.",
    ],
    debrief="An average year has 18 such days, 5% of 365. There were twice as many in 2011 and "
    "only 9 in 2012, so a work schedule needs room for a wet year.",
)

at_strasburg = partial(complete_maxima, STRASBURG, 10, 330)
lesson.exercise(
    "strasburg_maxima",
    Value(
        "strasburg_maxima",
        annual_maxima(STRASBURG),
        labelled=True,
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, partial(at_strasburg, gauge=COOTES)),
            Mistake("incomplete_kept", INCOMPLETE_KEPT, partial(at_strasburg, **ANY_COUNT)),
            *labelling_mistakes(at_strasburg),
            Mistake(
                "all_calendar_years",
                "These are calendar years, and the incomplete one is still there. Group by water "
                "year, then keep only the years with enough flows.",
                partial(at_strasburg, **JANUARY, **ANY_COUNT),
            ),
            Mistake(
                "october_misplaced",
                FIRST_MONTH_MISPLACED,
                partial(at_strasburg, a_month_late=[10]),
            ),
            Mistake(
                "both_columns",
                BOTH_COLUMNS,
                partial(at_strasburg, keep=lambda table, rows: table[rows]),
            ),
            Mistake(
                "mean_flows",
                "These are the years' mean flows. A flood is the largest flow of its year.",
                partial(at_strasburg, pick="mean"),
            ),
            Mistake(
                "incomplete_blanked",
                "The incomplete years are still there, as NaN. Leave their rows out.",
                partial(at_strasburg, keep=lambda table, rows: table["flow"].where(rows)),
            ),
        ],
        possible=FLOW,
        otherwise=[
            "The labels: one water year for each day, as in `water`.",
            "The test: each group's `.count()`, not its flow, against the number of days.",
            "The result: a Series of flows, indexed by water year.",
        ],
    ),
    hints=[
        "There are three steps: label each day with its water year, group by the labels, and "
        "drop the short years.",
        "Both gauges have the same dates, so `strasburg.groupby(water)` makes the groups.",
        "Take `.max()` and `.count()` of the groups. Keep the maxima where the count is large "
        "enough, with a True/False Series in square brackets.",
    ],
    debrief="The flood of 2013 is now 9,930 ft³/s, not the 8,250 of exercise 1. It came on 30 "
    "October 2012, which belongs to water year 2013: where you cut the year changes the record.",
)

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
                partial(flood_dates, pick="max"),
            ),
            Mistake(
                "not_grouped",
                "This is one date for the whole record. Group the days by water year first.",
                lambda flows: flows.idxmax(),
            ),
            *labelling_mistakes(flood_dates),
            Mistake(
                "october_misplaced", FIRST_MONTH_MISPLACED, partial(flood_dates, a_month_late=[10])
            ),
            Mistake(
                "one_year",
                "This is the one year with the largest flood. Ask the groups themselves for their "
                "labels, with no `.max()` first.",
                lambda flows: complete_maxima(flows, 10, 1).idxmax(),
            ),
        ],
        otherwise=[
            "The labels: made inside the function, from `flows.index`.",
            "The rule: 1 is added to the year from October on, with brackets round the comparison.",
            "The result: one date for each water year, indexed by that year.",
        ],
    ),
    hints=[
        "Make the water-year labels inside the function, from `flows.index`. The notebook's "
        "`water` fits only the Shenandoah.",
        "Group `flows` by those labels. The method that gave you a date in exercise 1 works on "
        "groups too.",
    ],
    debrief="Try `flood_dates(cootes)`: five of its nine complete years had their flood in May, "
    "and none near 1 October, so that is a good place to cut this river's year.",
)

AS_WRITTEN = pd.read_csv(data_path("synthetic_monsoon_daily.csv"), index_col="date")["flow_m3s"]


def dated(pattern: str) -> pd.Series:
    return AS_WRITTEN.set_axis(pd.to_datetime(AS_WRITTEN.index, format=pattern))


MONSOON = dated("%d/%m/%Y")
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
                dated("mixed"),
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
            Mistake(
                "minutes_for_months",
                "The months have been read as minutes. In a pattern, `%M` is the minute and `%m` "
                "the month.",
                dated("%d/%M/%Y"),
            ),
        ],
        otherwise=[
            "The index: the file's dates, named in `index_col`.",
            "The pattern in `date_format`: its order and its separator.",
            "The result: the one column of flows, with every day of the file.",
        ],
    ),
    hints=[
        "Read `monsoon_file` as the Shenandoah file was read, with one more argument. Then pick "
        "the column of flows.",
        "`date_format` takes a pattern like the worked cell's, with slashes for its hyphens.",
    ],
)


def any_month_mistakes(reference: Callable[..., Any]) -> list[Mistake]:
    return [
        *labelling_mistakes(reference),
        Mistake("named_after_end", NAMED_AFTER_END, partial(reference, named_by_start_until=0)),
        Mistake(
            "always_october",
            "The year begins in October whatever `year_start` is. Use the argument.",
            partial(reference, first_month=lambda month: 10),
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
            *any_month_mistakes(year_labels),
            Mistake(
                "first_month_misplaced",
                FIRST_MONTH_MISPLACED,
                partial(year_labels, a_month_late=range(1, 13)),
            ),
            Mistake(
                "july_named_after_end",
                "A July start is named by the wrong rule. See which row of the table July is in.",
                partial(year_labels, named_by_start_until=6),
            ),
            Mistake(
                "august_named_after_start",
                "An August start is named by the wrong rule. See which row of the table August is "
                "in.",
                partial(year_labels, named_by_start_until=8),
            ),
            Mistake(
                "fixed_months",
                "The worked cells' June and October are still in the comparisons. Compare the "
                "months with `year_start`.",
                partial(year_labels, first_month=lambda month: 10 if month > 7 else 6),
            ),
            Mistake(
                "early_first_month_misplaced",
                FIRST_MONTH_MISPLACED,
                partial(year_labels, a_month_late=range(1, 8)),
            ),
            Mistake(
                "late_first_month_misplaced",
                FIRST_MONTH_MISPLACED,
                partial(year_labels, a_month_late=range(8, 13)),
            ),
        ],
        otherwise=[
            "Each branch: an early start takes 1 from the months before it, and a late start adds "
            "1 from its own month on.",
            "The brackets: round each comparison, before it is added or taken away.",
            "The result: one label for each date in `flows.index`.",
        ],
    ),
    hints=[
        "The table has two rows, so the function needs an `if` on `year_start`.",
        "One branch is like the worked cell for June, and the other like the one for October. "
        "Use `flows.index` for the dates, and `year_start` for the fixed month.",
    ],
)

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
                partial(complete_maxima, **ANY_COUNT),
            ),
            Mistake(
                "counted_rows",
                "A year with a long run of NaN was kept, as happens when rows are counted, empty "
                "or not, by `len` or `.size()`. Count the flows.",
                partial(complete_maxima, days="size"),
            ),
            Mistake(
                "too_strict",
                "A year with exactly `min_days` flows was dropped. Either `>` stands for 'at "
                "least', which includes equality, or a fixed number stands for the argument.",
                partial(complete_maxima, enough=operator.gt),
            ),
            *any_month_mistakes(complete_maxima),
            Mistake(
                "both_columns",
                BOTH_COLUMNS,
                partial(complete_maxima, keep=lambda table, rows: table[rows]),
            ),
            Mistake(
                "kept_the_short_years",
                "These are the years with too few flows. Turn the comparison round.",
                partial(complete_maxima, enough=operator.lt),
            ),
        ],
        possible=FLOW,
        otherwise=[
            "Your `year_labels`: it must pass its own check first.",
            "The names: `flows`, `year_start` and `min_days`, and no gauge or number from above.",
            "The test: each group's `.count()`, not its flow, against `min_days`.",
        ],
    ),
    hints=[
        "This is exercise 3, with arguments in place of the gauge, the month and the day count.",
        "Group `flows` by `year_labels(flows, year_start)`. Return the groups' maxima where "
        "their `.count()` is at least `min_days`.",
    ],
    debrief="A year that missed its flood still has a maximum, and it can look like any dry "
    "year's. Only the count of days tells them apart.",
)

MACON, HAWKINSVILLE = load_record("ocmulgee_macon"), load_record("ocmulgee_hawkinsville")


def sheet(peaks: pd.Series = HAWKINSVILLE, skipped: int = 0, indexed: bool = True) -> pd.Series:
    return peaks.iloc[skipped:] if indexed else peaks.iloc[skipped:].reset_index(drop=True)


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
                partial(sheet, peaks=MACON),
            ),
            Mistake(
                "years_not_the_index",
                "The rows are numbered from zero. Name the column of years in `index_col`.",
                partial(sheet, indexed=False),
            ),
            Mistake(
                "skipped_too_many",
                "The first year is missing: it was taken for the column names. Skip only the "
                "lines of notes.",
                partial(sheet, skipped=1),
            ),
            Mistake(
                "skipped_too_few",
                "The column names have been read as a row of data. Count this sheet's lines of "
                "notes again.",
                pd.Series({"year": "peak_cfs", **HAWKINSVILLE.astype(int).to_dict()}),
            ),
        ],
        otherwise=[
            "`skiprows`: the number of lines above this sheet's column names.",
            "`sheet_name` and `index_col`.",
            "The result: the one column of peaks, with all its years.",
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
            Mistake(
                "line_at_median",
                "The bars are right, but the line is at the median. Draw it at the mean.",
                Panel(PEAK_BARS, line(HAWKINSVILLE.median(), 0)),
            ),
            Mistake(
                "axes_swapped",
                "The years and the flows have changed places. `.bar` takes the positions first, "
                "then the heights.",
                Panel(
                    bars(
                        HAWKINSVILLE.sort_values(kind="stable"),
                        HAWKINSVILLE.sort_values(kind="stable").index,
                    )
                ),
            ),
        ],
        otherwise=[
            "The axes: draw on `peak_axes`, not on `ax`.",
            "The bars: the years of `hawkinsville`, then its flows.",
            "The line: `.axhline`, at this gauge's mean.",
        ],
    ),
    hints=[
        "Follow the worked cell, and draw on `peak_axes` wherever it has `ax`.",
        "`.bar` takes `hawkinsville.index` and `hawkinsville`, and `.axhline` takes the mean. "
        "Give each a `label=`, then call `.set` and `.legend`.",
    ],
    debrief="Hawkinsville's largest flood came in 1925 and Macon's in 1949. Even two gauges on "
    "one river do not rank its floods alike.",
)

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
                "The CV uses a standard deviation with the divisor n. Compute "
                "s once, and use it for both.",
                partial(flood_statistics, ddof_in_cv=0),
            ),
            Mistake(
                "cv_in_percent",
                "The CV is a percentage. Give it as a fraction.",
                partial(flood_statistics, cv_scale=100),
            ),
            Mistake(
                "cv_upside_down",
                "The CV is upside down. The mean goes underneath.",
                partial(flood_statistics, cv_power=-1),
            ),
            Mistake(
                "variance",
                "This uses the variance. The standard deviation is its square root.",
                partial(flood_statistics, spread=np.var),
            ),
        ],
        otherwise=[
            "The order: the mean, the standard deviation, the CV.",
            "The names: all three come from `peaks`.",
            "Rounding: return the values as they are.",
        ],
    ),
    hints=[
        "Compute the mean and the standard deviation first. The CV follows from those two.",
        "`peaks` is an array, so `.std()` needs the `ddof` that makes the divisor n − 1.",
    ],
    debrief="Try it on `macon.to_numpy()`. Macon's floods are eight times the size of Cootes "
    "Store's, yet its CV is 0.58 against 0.50: that is what lets you compare rivers.",
)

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
                partial(sample_skew, ddof=0, factor=lambda n: 1 / n),
            ),
            Mistake(
                "divisor_n",
                "s has NumPy's default divisor n. Set `ddof`.",
                partial(sample_skew, ddof=0),
            ),
            Mistake(
                "averaged_the_cubes",
                "The sum of the cubes has only been divided by n, as in a mean. Multiply it by "
                "the formula's factor instead.",
                partial(sample_skew, factor=lambda n: 1 / n),
            ),
            Mistake(
                "missing_brackets",
                "The sum was multiplied by n − 2, not divided by it. Put one pair of brackets "
                "round the factor's whole denominator.",
                partial(sample_skew, factor=lambda n: n / (n - 1) * (n - 2)),
            ),
            Mistake(
                "not_standardised",
                "The deviations were not divided by s before cubing. Skew has no unit.",
                partial(sample_skew, standardised=False),
            ),
            Mistake(
                "cubed_the_sum",
                "The result is about zero for every record. Either the deviations were added up "
                "before cubing, so that they cancelled, or they were never cubed (`** 3` goes "
                "inside the sum), or the sum was divided by far too much.",
                lambda peaks: 0.0,
            ),
            Mistake(
                "mean_for_sum",
                "The result is n times too small. Either the cubes were averaged instead of added "
                "up, or the n on top of the factor is missing.",
                partial(sample_skew, total=np.mean),
            ),
            Mistake(
                "not_summed",
                "There is still one term for each year. Add them up.",
                partial(sample_skew, total=np.asarray),
            ),
            Mistake(
                "factor_left_out",
                "The sum of the cubes has not been multiplied by the factor in front.",
                partial(sample_skew, factor=lambda n: 1),
            ),
        ],
        otherwise=[
            "The brackets: round each deviation, round the quotient that is cubed, and round the "
            "factor's denominator.",
            "The names: n, the mean and s all come from `peaks`.",
            "The power: `** 3`, before the sum.",
        ],
    ),
    hints=[
        "Work from the inside out: the deviations from the mean, divided by s, cubed, then summed.",
        "`len(peaks)` is n, and s needs `ddof=1`. Multiply the sum by the factor, with brackets "
        "round its whole denominator.",
    ],
    debrief="Try it on `macon.to_numpy()`: 0.52, a tail on the high side, as the bar chart's few "
    "tall bars suggest.",
)
