"""Lesson 01, answered by other routes than the solution's."""

import csv
import datetime
import statistics

import numpy as np
import pandas as pd
from scipy import stats

from course_lib import data_path

daily = pd.read_csv(data_path("shenandoah_daily.csv"), index_col=0, parse_dates=[0])
strasburg = daily["strasburg_cfs"]

flood_2013 = int(max(strasburg["2013-01-01":"2013-12-31"]))
date_2013 = datetime.date(2013, 1, 31)

high_flow = round(np.percentile(strasburg, 95))
high_days_2011 = len(strasburg[(strasburg >= high_flow) & (strasburg.index.year == 2011)])

strasburg_maxima = {
    year: strasburg[f"{year - 1}-10" : f"{year}-09"].max() for year in range(2009, 2018)
}


def flood_dates(flows):
    table = flows.to_frame("flow").assign(year=flows.index.to_period("Y-SEP").year)
    largest = table.sort_values("flow", ascending=False).drop_duplicates("year")
    return pd.Series(largest.index.date, index=largest["year"])


with data_path("synthetic_monsoon_daily.csv").open() as file:
    rows = [row for row in csv.DictReader(file) if row["flow_m3s"]]
monsoon = pd.Series(
    [float(row["flow_m3s"]) for row in rows],
    index=pd.to_datetime([row["date"] for row in rows], dayfirst=True),
)


def year_labels(flows, year_start):
    starts = [day.year if day.month >= year_start else day.year - 1 for day in flows.index]
    return [year + 1 if year_start >= 8 else year for year in starts]


def complete_maxima(flows, year_start, min_days):
    flows = flows.dropna()
    years = {}
    for year, flow in zip(year_labels(flows, year_start), flows, strict=True):
        years.setdefault(year, []).append(flow)
    return {year: max(values) for year, values in years.items() if len(values) >= min_days}


hawkinsville = pd.read_excel(
    data_path("ocmulgee.xlsx"), sheet_name=1, header=3, index_col=0, engine="calamine"
)

peak_axes = hawkinsville.plot.bar(xlabel="yr", ylabel="Q (cfs)")
peak_axes.hlines(hawkinsville["peak_cfs"].mean(), -1, 40, label="mean")
peak_axes.legend()


def flood_statistics(peaks):
    mean, s = statistics.mean(peaks), statistics.stdev(peaks)
    return {"mean": mean, "s": s, "cv": round(s / mean, 2)}


def sample_skew(peaks):
    return round(stats.skew(peaks, bias=False), 2)
