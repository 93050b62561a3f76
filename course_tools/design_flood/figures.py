"""The report's nine figures. Each function draws one and returns its caption."""

import base64
import io
from collections.abc import Callable, Iterator
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from course_lib import (
    gumbel_paper,
    l_moment_diagram,
    plotting_positions,
    reduced_variate,
    use_style,
)

from .conclusions import rounded, unit_text
from .study import (
    CURVE_PERIODS,
    Model,
    Study,
    by_record_length,
    collected_doubts,
    interval_of,
)

LOOKS = {"Gumbel": ("C1", "--", "s"), "GEV": ("C0", "-", "o"), "Log-Pearson III": ("C2", "-.", "^")}
OBSERVED: dict[str, Any] = {
    "color": "black",
    "marker": "o",
    "linestyle": "none",
    "markersize": 3.5,
    "zorder": 3,
}


def flow_label(study: Study, what: str = "Annual maximum") -> str:
    return f"{what} ({unit_text(study)})"


def draw_model(ax: Axes, model: Model, x: np.ndarray, y: np.ndarray) -> None:
    colour, dashes, _ = LOOKS[model.name]
    ax.plot(x, y, color=colour, linestyle=dashes, label=model.name)


def observed(study: Study) -> dict[str, np.ndarray]:
    table = plotting_positions(study.flows, "gringorten", ties="first")
    if (own := getattr(study.lead.fit, "plotting_positions", None)) is not None:
        table = own.assign(reduced_variate=reduced_variate(own["return_period"]))
    return {name: column.to_numpy() for name, column in table.items()}


def series(ax: Axes, study: Study) -> str:
    x = np.arange(1, study.flows.size + 1) if study.years is None else study.years
    ax.bar(x, study.flows, color="C5")
    ax.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
    ax.set(
        xlabel="Position in the file" if study.trend is None else "Year", ylabel=flow_label(study)
    )
    if study.trend is None:
        return "The record. It has no years, so no trend is drawn."
    slope = study.trend["sen_slope"]
    line = np.median(study.flows - slope * x) + slope * x
    ax.plot(x, line, color="black", label=f"Sen's slope: {rounded(slope)} a year")
    ax.set_ylim(0, 1.18 * study.flows.max())
    ax.legend(loc="upper left")
    return "The record and its trend."


def frequency_curves(ax: Axes, study: Study) -> str:
    lead, points = study.lead, observed(study)
    low, high = interval_of(lead.fit, CURVE_PERIODS)
    ax.fill_between(CURVE_PERIODS, low, high, color="0.87", label=f"95% band of {lead.name}")
    for model in study.models:
        draw_model(ax, model, CURVE_PERIODS, model.fit.return_level(CURVE_PERIODS))
    ax.plot(points["return_period"], points["flow"], label="Observed", **OBSERVED)
    ax.set(xscale="log", xlabel="Return period (years)", ylabel=flow_label(study))
    ax.set_xticks(
        [1, 2, 5, 10, 25, 50, 100, 500], labels=["1", "2", "5", "10", "25", "50", "100", "500"]
    )
    top = 2 * max(points["flow"].max(), lead.floods[-1])  # the band would flatten everything else
    ax.set_ylim(max(0, ax.get_ylim()[0]), min(top, ax.get_ylim()[1]))
    ax.legend(loc="upper left")
    whose = "Hirsch and Stedinger's" if lead.fit.method == "bulletin_17c" else "Gringorten's"
    return f"Frequency curves, with the observations at {whose} plotting positions."


def paper(ax: Axes, study: Study) -> str:
    lead, points = study.lead, observed(study)
    gumbel_paper(ax, periods=[1.1, 2, 5, 10, 25, 100, 500])
    ax.plot(points["reduced_variate"], points["flow"], label="Observed", **OBSERVED)
    draw_model(ax, lead, reduced_variate(CURVE_PERIODS), lead.fit.return_level(CURVE_PERIODS))
    ax.plot(
        reduced_variate(study.periods),
        lead.floods,
        "D",
        color="C4",
        label="Design floods",
        zorder=4,
    )
    for period, flood in zip(study.periods, lead.floods, strict=True):
        if period in (2, 10, 100, 500):
            where = (reduced_variate(period), flood)
            backing = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 1}
            style: dict[str, Any] = {"fontsize": 10, "bbox": backing, "zorder": 5}
            ax.annotate(rounded(flood), where, (5, -16), textcoords="offset points", **style)
    ax.set(ylabel=flow_label(study), xlim=(None, 7.6))
    ax.set_ylim(bottom=max(0, ax.get_ylim()[0]))
    ax.legend(loc="upper left")
    return "Gumbel paper with the design floods. A Gumbel distribution is straight here."


def densities(ax: Axes, study: Study) -> str:
    margin = 0.25 * np.ptp(study.flows)
    grid = np.linspace(max(0, study.flows.min() - margin), study.flows.max() + margin, 300)
    bins = int(np.clip(1.3 * np.sqrt(study.flows.size), 3, 20))
    heights, _, _ = ax.hist(
        study.flows, bins, density=True, color="0.85", edgecolor="white", label="Observed"
    )
    for model in study.models:
        draw_model(ax, model, grid, model.fit.pdf(grid))
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    ax.set(xlabel=flow_label(study), ylabel="Probability density")
    ax.set_ylim(0, min(ax.get_ylim()[1], 2 * np.max(heights)))
    ax.legend()
    return "The distributions compared with the record's histogram."


def residuals(ax: Axes, study: Study) -> str:
    points = observed(study)
    gumbel_paper(ax, periods=[1.1, 2, 5, 10, 25, 100, 500])
    for model in study.models:
        colour, _, marker = LOOKS[model.name]
        misses = points["flow"] - model.fit.return_level(points["return_period"])
        y = points["reduced_variate"]
        ax.plot(y, misses, marker, color=colour, fillstyle="none", label=model.name)
    ax.axhline(0, color="black", linewidth=0.8)
    ax.set_ylabel(flow_label(study, "Observed − fitted"))
    ax.legend()
    return "Residuals. Above zero, a model understates the flood."


def possible_floods(ax: Axes, study: Study) -> str:
    lead = study.simulated
    assert lead.interval.estimates is not None
    floods, (flood, low, high) = lead.interval.estimates[:, lead.row], lead.design
    shown = floods[floods <= high + (high - low) / 2]
    shown = shown[shown >= low - (high - low) / 2]
    ax.hist(shown, 35, color="C5", edgecolor="white")
    ax.axvline(flood, color="black", label="Estimate")
    ax.axvline(low, color="black", linestyle="--", label="95% limits")
    ax.axvline(high, color="black", linestyle="--")
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    ax.set(xlabel=flow_label(study, study.brief.flood), ylabel="Number of rivers")
    ax.legend(loc="upper right")
    beyond = f" Off the scale: {floods.size - shown.size}." * (shown.size < floods.size)
    return (
        f"The {study.brief.flood} of {floods.size:,} {lead.name} rivers that could have given "
        f"this record.{beyond}"
    )


def exceedance(ax: Axes, study: Study) -> str:
    points = observed(study)
    for model in study.models:
        draw_model(ax, model, model.fit.return_level(CURVE_PERIODS), 1 / CURVE_PERIODS)
    ax.plot(points["flow"], points["exceedance"], label="Observed", **OBSERVED)
    ax.set(yscale="log", xlabel=flow_label(study), ylabel="Chance of exceedance in a year")
    ax.set_xlim(left=max(0, ax.get_xlim()[0]))
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
    ax.yaxis.set_major_formatter("{x:.0%}")
    ax.legend(loc="upper right")
    return "The probability that a year's maximum exceeds each flow."


def ratio_diagram(ax: Axes, study: Study) -> str:
    l_moment_diagram({"This record": study.flows}, ax)
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.45, -0.2),
        ncols=3,
        fontsize=9.5,
        frameon=False,
        columnspacing=1,
    )
    return "The L-moment ratio diagram. One record's point scatters widely about its true place."


def record_length(ax: Axes, study: Study) -> str:
    table = by_record_length(study)
    ax.fill_between(table.index, table["low"], table["high"], color="0.87", label="95% interval")
    ax.plot(table.index, table["flood"], "o-", color="black", label="Estimate")
    ax.plot(table.index, table["high"] - table["low"], "x:", color="C1", label="Interval's width")
    ax.xaxis.set_major_locator(MaxNLocator(8, integer=True, steps=[1, 2, 5, 10]))
    ax.set(xlabel="Years of record used", ylabel=flow_label(study, study.brief.flood))
    ax.set_ylim(0, min(1.25 * ax.get_ylim()[1], 4 * study.simulated.design[2]))
    ax.legend(loc="upper right")
    order = "in a random order" if study.years is None else "from the first"
    return f"The {study.brief.flood} by {study.simulated.name}, as years are added {order}."


DRAWINGS: list[Callable[[Axes, Study], str]] = [
    frequency_curves,
    series,
    paper,
    densities,
    residuals,
    possible_floods,
    exceedance,
    ratio_diagram,
    record_length,
]


def figures(study: Study) -> Iterator[tuple[str, str]]:
    """Each figure as a base64 PNG, with its caption. The caller's own style is left as it was."""
    for drawing in DRAWINGS:
        picture = io.BytesIO()
        with mpl.rc_context(), collected_doubts():
            use_style()
            mpl.rcParams.update(
                {"font.size": 12, "legend.fontsize": 10, "savefig.bbox": "standard"}
            )
            figure = Figure(figsize=(5.4, 3.8))
            caption = drawing(figure.subplots(), study)
            figure.savefig(picture, format="png", dpi=150)
        yield base64.b64encode(picture.getvalue()).decode(), caption
