"""The records that come with the course. Sources and caveats are in data/README.md."""

from pathlib import Path
from typing import TYPE_CHECKING

from course_engine.errors import DataError
from course_engine.inputs import one_of

if TYPE_CHECKING:
    import pandas as pd

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the data inside the package; a checkout keeps it beside it.
DATA_FOLDER = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"

RECORDS = {
    "big_sandy": ("big_sandy.csv", "peak_cfs", "ft3/s"),
    "five_years": ("five_years.csv", "peak_m3s", "m3/s"),
    "fox_berlin": ("fox.csv", "berlin_cfs", "ft3/s"),
    "fox_wrightstown": ("fox.csv", "wrightstown_cfs", "ft3/s"),
    "nidd_annual": ("nidd_annual.csv", "peak_m3s", "m3/s"),
    "nidd_over_65": ("nidd_over_65.csv", "peak_m3s", "m3/s"),
    "north_saskatchewan": ("north_saskatchewan.csv", "peak_cfs", "ft3/s"),
    "ocmulgee_hawkinsville": ("ocmulgee.csv", "hawkinsville_cfs", "ft3/s"),
    "ocmulgee_macon": ("ocmulgee.csv", "macon_cfs", "ft3/s"),
    "port_pirie": ("port_pirie.csv", "sea_level_m", "m"),
    "synthetic_major_river": ("synthetic_major_river.csv", "peak_m3s", "m3/s"),
}


def data_path(name: str) -> Path:
    """Where a bundled file is, wherever the notebook runs.

    name  the file's name, with its ending; a wrong one gets you the list

    >>> from course_lib import data_path
    >>> data_path("big_sandy.csv").exists()
    True

    Taught in lesson 00.
    """
    files = sorted(path.name for path in DATA_FOLDER.iterdir())
    if name not in files:
        raise DataError(f"The course has no file {name!r}. It has: {', '.join(files)}.")
    return DATA_FOLDER / name


def load_record(name: str) -> "pd.Series":
    """A bundled record of peaks as a float Series.

    The index is the year, where the years are known. The unit is in `.attrs["unit"]`.

    name  the record's name, as in "big_sandy"; a wrong one gets you the list

    >>> from course_lib import load_record
    >>> load_record("five_years").to_dict()
    {1982: 211.0, 1983: 64.0, 1984: 99.0, 1985: 122.0, 1986: 165.0}

    Taught in lesson 00.
    """
    import pandas as pd

    name = one_of(name, RECORDS, "record")
    file, column, unit = RECORDS[name]
    table = pd.read_csv(data_path(file))
    if "year" in table:
        table = table.set_index("year")
    record = table[column].astype(float).rename(name)
    record.attrs["unit"] = unit
    return record


def load_region(name: str) -> "pd.DataFrame":
    """Several gauges' annual maxima: a row for each year, and a column for each site.

    `.attrs["area"]` has each site's catchment area in km², and `.attrs["unit"]` the flows' unit.

    name  "west" or "east", which are synthetic, or "usgs", ten real gauges far apart

    >>> from course_lib import load_region
    >>> load_region("usgs").shape[1]
    10

    Taught in lesson 13.
    """
    import pandas as pd

    if one_of(name, ("west", "east", "usgs"), "region") == "usgs":
        rows, sites = (
            pd.read_csv(data_path(f"usgs_ten_gauges_{part}.csv"), dtype={"site": str})
            for part in ("peaks", "sites")
        )
        table = rows.pivot(index="water_year", columns="site", values="peak_cfs").rename_axis(
            "year"
        )
        areas, unit = sites.set_index("site")["area_sq_mi"] * 2.58999, "ft3/s"
    else:
        rows = pd.read_csv(data_path("synthetic_regions.csv"))
        rows = rows[rows["region"] == name.strip().lower()]
        table = rows.pivot(index="year", columns="site", values="peak_m3s")
        areas, unit = rows.groupby("site")["area_km2"].first(), "m3/s"
    table.attrs = {"unit": unit, "area": areas.to_dict()}
    return table
