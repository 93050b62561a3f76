"""Reading a century of synthetic flows, beside pandas' reader told everything; and a report.

python benchmarks/reading.py
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from course_lib import data_path, read_annual_maxima


def century(path: Path, step: str, date_format: str) -> None:
    times = pd.date_range("1920-01-01", "2019-12-31 23:59", freq=step)
    flows = np.random.default_rng(0).lognormal(3, 1, len(times)).round(2)
    pd.DataFrame({"date": times.strftime(date_format), "flow": flows}).to_csv(path, index=False)
    start = time.perf_counter()
    ours = read_annual_maxima(path)
    middle = time.perf_counter()
    table = pd.read_csv(path, index_col="date", parse_dates=True, date_format=date_format)
    theirs = table["flow"].groupby(table.index.year).max()
    seconds = f"{middle - start:.2f} s; pandas {time.perf_counter() - middle:.2f} s"
    size = path.stat().st_size / 2**20
    print(f"Every {step}, {size:.1f} MB: {seconds}; the same maxima: {list(ours) == list(theirs)}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        century(Path(folder, "daily.csv"), "1D", "%d/%m/%Y")
        century(Path(folder, "fine.csv"), "15min", "%Y-%m-%d %H:%M")
        began = time.perf_counter()
        analyze = [sys.executable, "-m", "course_tools", "analyze", str(data_path("big_sandy.csv"))]
        subprocess.run(analyze, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        print(f"floodcourse analyze, Big Sandy: {time.perf_counter() - began:.1f} s")
