"""Lesson 00, answered by other routes than the solution's."""

import pandas as pd

from course_lib import data_path, load_record

peak_m3s = 17_000 * 0.0283

ordered = load_record("fox_berlin").sort_values()
fox_largest = int(ordered.iloc[-1])
fox_year = ordered.index[-1]

wet_years = len(ordered[ordered > 6000])


def count_above(flows, limit):
    count = 0
    for flow in flows:
        if flow > limit:
            count += 1
    return count


fox_table = pd.read_csv(data_path("fox.csv"), index_col="year")
