"""The report as one self-contained page."""

import html
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from course_lib import read_annual_maxima

from ..shared.pages import page_path, render
from . import conclusions as words
from .figures import figures
from .study import brief_of, other_estimates, study_of

PARAMETERS = {
    "loc": "location μ",
    "scale": "scale σ",
    "shape": "shape ξ",
    "mean_log10": "mean",
    "std_log10": "standard deviation",
    "skew": "skew",
}


@dataclass
class Report:
    """Shows itself in a notebook. `design_floods` is its main table, unrounded."""

    html: str = field(repr=False)
    design_floods: pd.DataFrame = field(repr=False)
    first_lines: list[str] = field(default_factory=list, repr=False)

    def save(self, path: str | os.PathLike[str]) -> tuple[Path, Path]:
        """Write the page, and beside it NAME_design_floods.csv. Returns both paths."""
        page = page_path(path)
        # Not NAME.csv, which could well be the record itself.
        table = page.with_name(f"{page.stem}_design_floods.csv")
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_text(self.html, encoding="utf-8")
        self.design_floods.to_csv(table, index=False, float_format="%.7g")
        return page, table

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 700px; border: 1px solid #ccc"
        return f'<iframe sandbox style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


def design_flood_report(
    peaks: "pd.Series | str | os.PathLike[str]",
    title: str | None = None,
    *,
    return_period: float | None = None,
    design_life: float | None = None,
    risk: float | None = None,
    bulletin_17c: Mapping[str, Any] | None = None,
) -> Report:
    """The report on a Series of annual maxima indexed by year, or on a file that reads plainly.

    Its headline is the 100-year flood, or that of `return_period`, or the one that is exceeded
    with probability `risk` in `design_life` years. With `bulletin_17c`, a dictionary of that
    function's arguments, it leads with that fit, and uses the historic floods in `.attrs`.
    """
    brief = brief_of(return_period, design_life, risk)
    if isinstance(peaks, str | os.PathLike):
        peaks = read_annual_maxima(peaks)
    study = study_of(peaks, brief, bulletin_17c)
    page = render(
        "design_flood.html",
        title=title
        or study.facts.get("station")
        or getattr(peaks, "name", None)
        or "Annual maxima",
        study=study,
        unit=words.unit_text(study),
        headline=words.headline(study),
        cautions=list(words.cautions(study)),
        is_defended=not words.why_no_estimate(study),
        conclusions=list(words.conclusions(study)),
        warnings=[*words.record_warnings(study), *words.model_warnings(study)],
        others=other_estimates(study),
        parameter_names=PARAMETERS,
        figures=list(figures(study)),
        rounded=words.rounded,
        limit=words.limit,
        p_value=words.p_value,
    )
    return Report(page, study.design_floods(), [words.headline(study), *words.cautions(study)])
