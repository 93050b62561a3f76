"""Reduce a Matplotlib figure to what it shows: data, scales and labels."""

import re
import sys
from dataclasses import replace
from typing import Any

import numpy as np

from .plain import LONGEST_TEXT, Plain, wrong_thing
from .records import record

MOST_POINTS = 5000
MOST_SERIES = 500


@record
class Series:
    """`style` is "points", "line", "bars", "band" or "ticks". `name` is its legend entry."""

    style: str
    x: list[float]
    y: list[float]
    name: str = ""
    holds_level: bool = False
    unmarked: bool = False


@record
class Axis:
    scale: str
    limits: list[float]
    label: str


@record
class DrawnPanel:
    x: Axis
    y: Axis
    legend: list[str]
    series: list[Series]


@record
class Drawn(Plain):
    panels: list[DrawnPanel]


def figure_to_plain(value: Any) -> Plain:
    """Takes a Figure, an Axes, several Axes, or what a plotting call returned."""
    axes = axes_in(value) if "matplotlib.axes" in sys.modules else []
    if not axes:
        return wrong_thing(value)
    panels: list[Any] = []
    for ax in axes:
        if ax.get_label() != "<colorbar>" and not any(ax in twins_of(seen) for seen in panels):
            panels.append(ax)
    return Drawn([read_panel(ax) for ax in panels])


def axes_in(value: Any) -> list[Any]:
    from matplotlib.artist import Artist
    from matplotlib.figure import Figure, SubFigure

    if isinstance(value, Figure | SubFigure):
        return list(value.get_axes())
    if isinstance(value, Artist):
        return [value.axes] if value.axes else []
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, np.ndarray) and value.dtype == object:
        value = list(value.flat)
    if isinstance(value, list | tuple):
        return list(dict.fromkeys(ax for item in value[:MOST_SERIES] for ax in axes_in(item)))
    return []


def twins_of(ax: Any) -> list[Any]:
    """Axes laid over this one, as twinx and twiny make."""
    box = ax.get_position(original=True).bounds
    overlaid = (a for a in ax.figure.axes if a.get_position(original=True).bounds == box)
    return [twin for twin in overlaid if twin is not ax]


def read_panel(ax: Any) -> DrawnPanel:
    series = [*lines_of(ax), *collections_of(ax), *bars_of(ax), *second_axis_of(ax)]
    legends = [legend for legend in (ax.get_legend(), *ax.figure.legends) if legend]
    x_labels = [a.get_xlabel() for a in (ax, *ax.get_shared_x_axes().get_siblings(ax))]
    y_labels = [a.get_ylabel() for a in (ax, *ax.get_shared_y_axes().get_siblings(ax))]
    x_label = next(filter(None, x_labels), ax.figure.get_supxlabel())[:LONGEST_TEXT]
    y_label = next(filter(None, y_labels), ax.figure.get_supylabel())[:LONGEST_TEXT]
    return DrawnPanel(
        Axis(ax.get_xscale(), sorted(map(float, ax.get_xlim())), x_label),
        Axis(ax.get_yscale(), sorted(map(float, ax.get_ylim())), y_label),
        [text.get_text()[:LONGEST_TEXT] for one in legends for text in one.get_texts()],
        [one for one in series if one.x][:MOST_SERIES],
    )


def series_of(style: str, points: Any, artist: Any = None) -> Series:
    points = np.ma.filled(np.ma.asarray(points, dtype=float), np.nan).reshape(-1, 2)
    points = points[np.isfinite(points).all(axis=1)]
    points = points[:: 1 + len(points) // MOST_POINTS]
    name = str(artist.get_label())[:LONGEST_TEXT] if artist else ""
    return Series(style, points[:, 0].tolist(), points[:, 1].tolist(), name)


def lines_of(ax: Any) -> list[Series]:
    found = []
    caps = [cap for group in ax.containers if hasattr(group, "has_yerr") for cap in group.lines[1]]
    for line in (line for line in ax.lines if line not in caps):
        points = line.get_xydata()
        if line.get_transform() is not ax.transData:  # axhline, axvline and axline
            ax.get_xlim()  # settles any pending autoscaling
            points = (line.get_transform() - ax.transData).transform(points)
        series = series_of("points" if line.get_linestyle() == "None" else "line", points, line)
        holds_level = line.get_drawstyle() == "steps-post"
        unmarked = str(line.get_marker()).strip().lower() in ("", "none")
        found.append(replace(series, holds_level=holds_level, unmarked=unmarked))
    return found


def collections_of(ax: Any) -> list[Series]:
    from matplotlib.collections import LineCollection, PathCollection

    found = []
    for collection in ax.collections:
        if isinstance(collection, PathCollection):
            found.append(series_of("points", collection.get_offsets(), collection))
        elif isinstance(collection, LineCollection):
            found += [series_of("line", segment) for segment in collection.get_segments()]
        else:
            found += [series_of("band", path.vertices) for path in collection.get_paths()]
    return found


def bars_of(ax: Any) -> list[Series]:
    """The centre and height of each bar, from bar, hist or stairs."""
    from matplotlib.container import BarContainer
    from matplotlib.patches import Polygon, StepPatch

    found = [
        series_of("bars", [(bar.get_center()[0], bar.get_height()) for bar in bars])
        for bars in ax.containers
        if isinstance(bars, BarContainer)
    ]
    for patch in ax.patches:
        if isinstance(patch, StepPatch):
            heights, edges, _ = patch.get_data()
            found.append(
                series_of("bars", np.column_stack([(edges[1:] + edges[:-1]) / 2, heights]))
            )
        elif isinstance(patch, Polygon):  # hist(histtype="step"): the tops run left to right
            start, end = patch.get_xy()[:-1], patch.get_xy()[1:]
            is_top = (end[:, 0] > start[:, 0]) & (end[:, 1] == start[:, 1])
            found.append(series_of("bars", ((start + end) / 2)[is_top]))
    return found


def second_axis_of(ax: Any) -> list[Series]:
    """Each tick of a second horizontal axis, as (position on the main axis, number shown)."""
    found = []
    for second in (*ax.child_axes, *twins_of(ax)):
        if not second.xaxis.get_visible():  # twinx adds only a vertical axis
            continue
        second.apply_aspect()  # a secondary axis takes its limits from its parent here
        ax.get_xlim()
        ticks = np.asarray(second.get_xticks(), dtype=float)
        labels = second.xaxis.get_major_formatter().format_ticks(ticks)
        shown = [number_in(label, tick) for label, tick in zip(labels, ticks, strict=True)]
        to_fraction = second.transScale + second.transLimits
        fractions = to_fraction.transform(np.column_stack([ticks, np.ones_like(ticks)]))
        fractions[:, 1] = 0.5
        positions = (ax.transScale + ax.transLimits).inverted().transform(fractions)[:, 0]
        found.append(series_of("ticks", np.column_stack([positions, shown])))
    return found


def number_in(label: object, tick: float) -> float:
    """The number that a label such as "1,000", "T = 50" or "10-year" shows, or else the tick's."""
    # Matplotlib hands back labels as they were given, and they need not be text.
    text = re.sub(r"[,{}]", "", str(label)).replace("\N{MINUS SIGN}", "-")
    numbers = re.findall(r"-?\d*\.?\d+(?:e[-+]?\d+)?", text)
    return float(numbers[0]) if numbers and "^" not in text else tick  # 10^2 is not 10
