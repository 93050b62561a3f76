"""Compare a reduced figure with what it should show."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .compare_values import Difference
from .read_figure import Axis, DrawnPanel, Series
from .records import record

SCALE_NAMES = {"log": "logarithmic"}
FEWEST_POINTS_ON_A_CURVE = 5


@record
class Label:
    """A pattern to find in an axis label (lower case, without TeX), and its name in a message."""

    pattern: str
    what: str


@record
class Mark:
    """Something that a panel must show. `autograde_tests.figures` makes each kind."""

    style: str
    x: list[float]
    y: list[float]
    what: str
    span: list[float] | None = None
    marked: bool = False
    named: str = ""


@record
class WantedAxis:
    scale: str | None
    label: Label | None


@record
class WantedPanel:
    marks: list[Mark]
    x: WantedAxis
    y: WantedAxis
    legend: bool


def paired_axes(wanted: WantedPanel, panel: DrawnPanel) -> list[tuple[WantedAxis, Axis, str]]:
    return [(wanted.x, panel.x, "horizontal"), (wanted.y, panel.y, "vertical")]


def paired_panels(
    expected: list[WantedPanel], got: list[DrawnPanel]
) -> Iterator[tuple[WantedPanel, DrawnPanel, str]]:
    """Each expected panel with the drawn one, and the words that place it in a message."""
    for number, (wanted, panel) in enumerate(zip(expected, got, strict=True), start=1):
        yield wanted, panel, f" in panel {number}" if len(expected) > 1 else ""


def content_differences(
    expected: list[WantedPanel], got: list[DrawnPanel], rtol: float
) -> Iterator[Difference]:
    """The faults in the data and the scales, panel by panel."""
    if len(got) != len(expected):
        count = f"{len(got)} panel{'s' * (len(got) != 1)}"
        yield Difference(f"has {count}, but should have {len(expected)}.", "panel_count")
        return
    for wanted, panel, where in paired_panels(expected, got):
        for mark in wanted.marks:
            if shows(mark, panel.series, rtol):
                if mark.span and not shows(mark, spanning(mark.span, panel.series), rtol):
                    text = f"shows {mark.what}{where}, but not over the range that is asked for."
                    yield Difference(text, "short_range")
            elif shows(replace(mark, x=mark.y, y=mark.x), panel.series, rtol, True):
                text = f"shows {mark.what}{where} with the two axes swapped."
                yield Difference(text, "axes_swapped")
            else:
                yield Difference(f"does not show {mark.what}{where}, or not in the right place.")
        for asked, axis, direction in paired_axes(wanted, panel):
            if asked.scale and axis.scale != asked.scale:
                scale = SCALE_NAMES.get(asked.scale, asked.scale)
                yield Difference(f"needs a {scale} {direction} axis{where}.", "axis_scale")


def view_differences(
    expected: list[WantedPanel], got: list[DrawnPanel], rtol: float
) -> Iterator[Difference]:
    """What is drawn in the right place, but that a reader could not see."""
    for wanted, panel, where in paired_panels(expected, got):
        marked = [one for one in panel.series if not one.unmarked]
        for mark in wanted.marks:
            if mark.marked and not shows(mark, marked, rtol):
                yield Difference(
                    f"shows {mark.what}{where} as a bare line, which looks like a fitted curve. "
                    'Give each point a marker, such as `"o"`.',
                    "no_markers",
                )
            if is_cut_off(mark, panel, rtol):
                yield Difference(
                    f"has the right data, but the axes' limits{where} hide part of what is asked "
                    f"for: {mark.what}. Widen them with `set_xlim` or `set_ylim`.",
                    "out_of_view",
                )


def is_cut_off(mark: Mark, panel: DrawnPanel, rtol: float) -> bool:
    """Whether the span asked for, or the highest point, is out of view. Low points may be."""

    def in_view(axis: Axis, value: float) -> bool:
        low, high = axis.limits
        return bool(near(np.clip([value], low, high), np.array([value]), rtol).all())

    if mark.style == "points":
        y, x = max(zip(mark.y, mark.x, strict=True))
        return not (in_view(panel.x, x) and in_view(panel.y, y))
    return not all(in_view(panel.x, end) for end in mark.span or ())


def label_differences(
    expected: list[WantedPanel], got: list[DrawnPanel], rtol: float
) -> Iterator[Difference]:
    for wanted, panel, where in paired_panels(expected, got):
        for asked, axis, direction in paired_axes(wanted, panel):
            if (label := asked.label) and not re.search(label.pattern, readable(axis.label)):
                yield Difference(
                    f"has the right data, but the label of its {direction} axis{where} should "
                    f"give {label.what}.",
                    "axis_label",
                )
        if wanted.legend and not panel.legend:
            yield Difference(
                f"has the right data, but no legend{where}. Give each plotting call a `label=`, "
                "then call `.legend()`.",
                "no_legend",
            )
        elif is_misnamed([mark for mark in wanted.marks if mark.named], panel, rtol):
            text = f"has the right data, but its legend{where} does not name each model rightly."
            yield Difference(text, "misnamed")


def is_misnamed(marks: list[Mark], panel: DrawnPanel, rtol: float) -> bool:
    """Whether the legend has too few entries, or gives one mark the name of another."""
    if len(set(panel.legend)) < len(marks):
        return True
    for mark in marks:
        names = [readable(one.name) for one in panel.series if shows(mark, [one], rtol)]
        claimed = {m.named for m in marks for name in names if re.search(m.named, name)}
        if claimed and mark.named not in claimed:
            return True
    return False


def readable(label: str) -> str:
    """Lower case without TeX, so that m³/s, m^3/s and m$^{3}$/s all read m3/s."""
    label = re.sub(r"\\(mathrm|text|mathregular|rm)|[${}^\\*]", "", label)
    return label.replace("³", "3").casefold().strip()


def spanning(span: list[float], series: list[Series]) -> list[Series]:
    low, high = span
    return [one for one in series if min(one.x) <= low and max(one.x) >= high]


def shows(mark: Mark, series: list[Series], rtol: float, swapped: bool = False) -> bool:
    if swapped and mark.style != "points":
        return False
    if mark.style == "points":
        loose = [one for one in series if one.style == "points" or len(one.x) == 1]
        # Points that were drawn one at a time, in a loop, count together.
        pooled = Series("points", [x for s in loose for x in s.x], [y for s in loose for y in s.y])
        drawn = [one for one in series if one.style in ("points", "line")]
        return any(has_points(mark, one, rtol) for one in [*drawn, pooled])
    if mark.style == "staircase":
        lines = [one for one in series if one.style == "line"]
        by_corners = 2 * len(mark.x) - 1
        stairs = [one for one in lines if one.holds_level or len(one.x) >= by_corners]
        return any(has_points(mark, one, rtol) for one in stairs)
    test = has_bars if mark.style == "bars" else follows_curve
    return any(test(mark, one, rtol) for one in series if one.style == mark.style)


def near(got: np.ndarray, right: np.ndarray, rtol: float) -> np.ndarray:
    """Within rtol of the value, or of the typical value where that is near zero."""
    room = rtol * np.maximum(np.abs(right), np.median(np.abs(right)))
    # Years differ by far less than their size, so the spread caps the tolerance.
    return np.abs(got - right) <= np.minimum(room, rtol * np.ptp(right) or np.inf) + 1e-12


def has_points(mark: Mark, one: Series, rtol: float) -> bool:
    # A staircase may carry a corner for each point and one at each end, but no more.
    if not 0 < len(one.x) <= 2 * len(mark.x) + 2:
        return False
    pairs = ((one.x, mark.x), (one.y, mark.y))
    hits = [near(np.array(drawn)[:, None], np.array(right), rtol) for drawn, right in pairs]
    return bool((hits[0] & hits[1]).any(axis=0).all())


def has_bars(mark: Mark, one: Series, rtol: float) -> bool:
    if len(one.y) != len(mark.y):
        return False
    order = np.argsort(one.x, kind="stable")
    centres, heights = np.array(one.x)[order], np.array(one.y)[order]
    # pandas draws bars at 0, 1, 2, ... and shows the real positions as tick labels.
    counted = np.allclose(centres, np.arange(len(centres)))
    placed = counted or near(centres, np.array(mark.x), rtol).all()
    return bool(placed and near(heights, np.array(mark.y), rtol).all())


def follows_curve(mark: Mark, one: Series, rtol: float) -> bool:
    """Whether the series' points lie on the expected curve, as far as that is known."""
    x, y = np.array(one.x), np.array(one.y)
    known = (x >= mark.x[0]) & (x <= mark.x[-1])
    straight = len(mark.x) == 2
    needed = 2 if straight else 3 if mark.style == "ticks" else FEWEST_POINTS_ON_A_CURVE
    if len(set(x[known])) < needed:
        return False
    right = np.interp(x[known], mark.x, mark.y)
    floor = 0 if mark.style == "ticks" else np.abs(right).mean()
    return bool((np.abs(y[known] - right) <= rtol * np.maximum(np.abs(right), floor)).all())
