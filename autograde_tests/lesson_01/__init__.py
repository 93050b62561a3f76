"""Lesson 01: from daily flows to annual maxima, and their descriptive statistics."""

from functools import partial

import numpy as np
import pandas as pd

from course_lib import annual_maxima, data_path, load_record

from ..declare import Figure, Function, Lesson, Mistake, Value
from ..figures import FLOW_CFS, YEAR, Panel, bars, line, points
from .reference import (
    a_month_late,
    always_october,
    calendar_year,
    complete_maxima,
    cubes,
    ending_year,
    flood_dates,
    flood_statistics,
    flows_and_days,
    month_ends,
    records,
    records_with_gaps,
    sample_skew,
    starting_year,
    synthetic_daily,
    year_labels,
)

lesson = Lesson()
DAILY = pd.read_csv(data_path("shenandoah_daily.csv"), index_col="date", parse_dates=True)
COOTES, STRASBURG = DAILY["cootes_store_cfs"], DAILY["strasburg_cfs"]

WRONG_GAUGE = "This comes from Cootes Store, the worked example. Your gauge is `strasburg`."
WHOLE_RECORD = "This is the largest flood of the whole record. Select the one year first."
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

lesson.exercise(
    "one_flood",
    Value(
        "flood_2013",
        STRASBURG.loc["2013"].max(),
        mistakes=[
            Mistake("wrong_gauge", WRONG_GAUGE, COOTES.loc["2013"].max()),
            Mistake("whole_record", WHOLE_RECORD, STRASBURG.max()),
            Mistake("worked_example_year", WORKED_YEAR, STRASBURG.loc["2010"].max()),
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
            Mistake("worked_example_year", WORKED_YEAR, STRASBURG.loc["2010"].idxmax()),
            Mistake(
                "last_day",
                "This is the last day of the year. `.index.max()` gives the latest label, and "
                "`.idxmax()` the label of the largest flow.",
                STRASBURG.loc["2013"].index.max(),
            ),
        ],
        otherwise="Give the date as pandas returns it, without turning it into text.",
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
            Mistake(
                "worked_example_threshold",
                "`threshold` belongs to Cootes Store, the worked example. Compare with "
                "`high_flow`.",
                FLOWS_2011.gt(COOTES.quantile(0.99)).sum(),
            ),
        ],
        otherwise="Get `high_flow` right first, then check the gauge and the year that you "
        "compare with it.",
    ),
    hints=[
        "The threshold comes from all of `strasburg`, and the count from one year of it.",
        "Select the year with `.loc` and compare it with `high_flow`. Put round brackets about "
        "the comparison, and call `.sum()` on it.",
    ],
)

STRASBURG_YEARS = STRASBURG.groupby(year_labels(STRASBURG, 10))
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
            Mistake("both_columns", BOTH_COLUMNS, flows_and_days(STRASBURG, 10, 330)),
            Mistake(
                "mean_flows",
                "These are the years' mean flows. A flood is the largest flow of its year.",
                STRASBURG_YEARS.mean()[STRASBURG_YEARS.count() >= 330],
            ),
            Mistake(
                "incomplete_blanked",
                "The incomplete years are still there, as NaN. Leave their rows out.",
                STRASBURG_YEARS.max().where(STRASBURG_YEARS.count() >= 330),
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
            Mistake(
                "one_year",
                "This is the one year with the largest flood. Ask the groups themselves for their "
                "labels, with no `.max()` first.",
                lambda flows: complete_maxima(flows, 10, 1).idxmax(),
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
            Mistake(
                "minutes_for_months",
                "The months have been read as minutes. In a pattern, `%M` is the minute and `%m` "
                "the month.",
                AS_WRITTEN.set_axis(pd.to_datetime(AS_WRITTEN.index, format="%d/%M/%Y")),
            ),
        ],
        otherwise="Make the dates the index, then pick the column of flows.",
    ),
    hints=[
        "Read `monsoon_file` as the Shenandoah file was read, with one more argument. Then pick "
        "the column of flows.",
        "`date_format` takes a pattern like the worked cell's, with slashes for its hyphens.",
    ],
)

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
            Mistake(
                "august_named_after_start",
                "Only an August start goes wrong. See which row of the table August is in.",
                lambda flows, month: year_labels(flows, month) - (month == 8),
            ),
            Mistake(
                "fixed_months",
                "The worked cells' June and October are still in the comparisons. Compare the "
                "months with `year_start`.",
                lambda flows, month: year_labels(flows, 10 if month > 7 else 6),
            ),
        ],
        otherwise="Give one label for each date in `flows.index`.",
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
            Mistake("both_columns", BOTH_COLUMNS, flows_and_days),
            Mistake(
                "kept_the_short_years",
                "These are the years with too few flows. Turn the comparison round.",
                lambda flows, month, min_days: complete_maxima(flows, month, 1).drop(
                    complete_maxima(flows, month, min_days).index
                ),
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
    ),
    hints=[
        "Follow the worked cell, and draw on `peak_axes` wherever it has `ax`.",
        "`.bar` takes `hawkinsville.index` and `hawkinsville`, and `.axhline` takes the mean. "
        "Give each a `label=`, then call `.set` and `.legend`.",
    ],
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
        otherwise="Return the mean, the standard deviation and the CV, in that order.",
    ),
    hints=[
        "Compute the mean and the standard deviation first. The CV follows from those two.",
        "`peaks` is an array, so `.std()` needs the `ddof` that makes the divisor n − 1.",
    ],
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
            Mistake(
                "cubed_the_sum",
                "The deviations were added up before cubing, so they cancelled. Put `** 3` inside "
                "the sum.",
                lambda peaks: 0.0,
            ),
            Mistake(
                "mean_for_sum",
                "The factor in front is right, but the cubes have been averaged. Add them up.",
                lambda peaks: sample_skew(peaks) / len(peaks),
            ),
            Mistake(
                "not_summed",
                "There is still one term for each year. Add them up.",
                lambda peaks: cubes(peaks) * len(peaks) / ((len(peaks) - 1) * (len(peaks) - 2)),
            ),
        ],
        otherwise="Divide each deviation by s, cube the whole quotient, and only then add up.",
    ),
    hints=[
        "Work from the inside out: the deviations from the mean, divided by s, cubed, then summed.",
        "`len(peaks)` is n, and s needs `ddof=1`. Multiply the sum by the factor, with brackets "
        "round its whole denominator.",
    ],
)
