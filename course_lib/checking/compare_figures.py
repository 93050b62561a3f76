"""Compare a reduced figure with what it should show."""

import re
from collections.abc import Iterator

import numpy as np

from .plain import Plain

SCALE_NAMES = {"log": "logarithmic"}
DIRECTIONS = {"x": "horizontal", "y": "vertical"}
FEWEST_POINTS_ON_A_CURVE = 5


def paired_panels(expected: list[Plain], got: list[Plain]) -> Iterator[tuple[Plain, Plain, str]]:
    """Each expected panel with the drawn one, and the words that place it in a message."""
    for number, (wanted, panel) in enumerate(zip(expected, got, strict=True), start=1):
        yield wanted, panel, f" in panel {number}" if len(expected) > 1 else ""


def content_difference(expected: list[Plain], got: list[Plain], rtol: float) -> str | None:
    """The first fault in the data or the scales, panel by panel."""
    if len(got) != len(expected):
        return f"has {len(got)} panel{'s' * (len(got) != 1)}, but should have {len(expected)}."
    for wanted, panel, where in paired_panels(expected, got):
        for mark in wanted["marks"]:
            if not shows(mark, panel["series"], rtol):
                if shows({**mark, "x": mark["y"], "y": mark["x"]}, panel["series"], rtol, True):
                    return f"shows {mark['what']}{where} with the two axes swapped."
                return f"does not show {mark['what']}{where}, or not in the right place."
            if mark.get("span") and not shows(mark, spanning(mark, panel["series"]), rtol):
                return f"shows {mark['what']}{where}, but not over the range that is asked for."
        for axis, direction in DIRECTIONS.items():
            scale = wanted[f"{axis}scale"]
            if scale and panel[f"{axis}scale"] != scale:
                return f"needs a {SCALE_NAMES.get(scale, scale)} {direction} axis{where}."
    return None


def view_difference(expected: list[Plain], got: list[Plain], rtol: float) -> str | None:
    """The first thing that is drawn in the right place, but that a reader could not see."""
    for wanted, panel, where in paired_panels(expected, got):
        marked = [one for one in panel["series"] if not one.get("unmarked")]
        for mark in wanted["marks"]:
            if mark.get("marked") and not shows(mark, marked, rtol):
                return (
                    f"shows {mark['what']}{where} as a bare line, which looks like a fitted curve. "
                    'Give each point a marker, such as `"o"`.'
                )
            if is_cut_off(mark, panel, rtol):
                return (
                    f"has the right data, but the axes' limits{where} hide part of what is asked "
                    f"for: {mark['what']}. Widen them with `set_xlim` or `set_ylim`."
                )
    return None


def is_cut_off(mark: Plain, panel: Plain, rtol: float) -> bool:
    """Whether the span asked for, or the highest point, is out of view. Low points may be."""

    def in_view(axis: str, value: float) -> bool:
        return bool(near(np.clip([value], *panel[f"{axis}lim"]), np.array([value]), rtol).all())

    if mark["style"] == "points":
        y, x = max(zip(mark["y"], mark["x"], strict=True))
        return not (in_view("x", x) and in_view("y", y))
    return not all(in_view("x", end) for end in mark.get("span") or ())


def label_difference(expected: list[Plain], got: list[Plain], rtol: float) -> str | None:
    """The first missing label or legend."""
    for wanted, panel, where in paired_panels(expected, got):
        for axis, direction in DIRECTIONS.items():
            label = wanted[f"{axis}label"]
            if label and not re.search(label["pattern"], readable(panel[f"{axis}label"])):
                return (
                    f"has the right data, but the label of its {direction} axis{where} should "
                    f"give {label['what']}."
                )
        if wanted["legend"] and not panel["legend"]:
            return (
                f"has the right data, but no legend{where}. Give each plotting call a `label=`, "
                "then call `.legend()`."
            )
        if is_misnamed([mark for mark in wanted["marks"] if "named" in mark], panel, rtol):
            return f"has the right data, but its legend{where} does not name each model rightly."
    return None


def is_misnamed(marks: list[Plain], panel: Plain, rtol: float) -> bool:
    """Whether the legend has too few entries, or gives one mark the name of another."""
    if len(set(panel["legend"])) < len(marks):
        return True
    for mark in marks:
        names = [readable(one["name"]) for one in panel["series"] if shows(mark, [one], rtol)]
        claimed = {m["named"] for m in marks for name in names if re.search(m["named"], name)}
        if claimed and mark["named"] not in claimed:
            return True
    return False


def readable(label: str) -> str:
    """Lower case without TeX, so that m³/s, m^3/s and m$^{3}$/s all read m3/s."""
    label = re.sub(r"\\(mathrm|text|mathregular|rm)|[${}^\\*]", "", label)
    return label.replace("³", "3").casefold().strip()


def spanning(mark: Plain, series: list[Plain]) -> list[Plain]:
    low, high = mark["span"]
    return [one for one in series if min(one["x"]) <= low and max(one["x"]) >= high]


def shows(mark: Plain, series: list[Plain], rtol: float, swapped: bool = False) -> bool:
    if swapped and mark["style"] != "points":
        return False
    if mark["style"] == "points":
        loose = [one for one in series if one["style"] == "points" or len(one["x"]) == 1]
        # Points that were drawn one at a time, in a loop, count together.
        pooled = {axis: [v for one in loose for v in one[axis]] for axis in "xy"}
        drawn = [one for one in series if one["style"] in ("points", "line")]
        return any(has_points(mark, one, rtol) for one in [*drawn, pooled])
    if mark["style"] == "staircase":
        lines = [one for one in series if one["style"] == "line"]
        by_corners = 2 * len(mark["x"]) - 1
        stairs = [one for one in lines if one.get("holds_level") or len(one["x"]) >= by_corners]
        return any(has_points(mark, one, rtol) for one in stairs)
    test = has_bars if mark["style"] == "bars" else follows_curve
    return any(test(mark, one, rtol) for one in series if one["style"] == mark["style"])


def near(got: np.ndarray, right: np.ndarray, rtol: float) -> np.ndarray:
    """Within rtol of the value, or of the typical value where that is near zero."""
    room = rtol * np.maximum(np.abs(right), np.median(np.abs(right)))
    # Years differ by far less than their size, so the spread caps the tolerance.
    return np.abs(got - right) <= np.minimum(room, rtol * np.ptp(right) or np.inf) + 1e-12


def has_points(mark: Plain, one: Plain, rtol: float) -> bool:
    # A staircase may carry a corner for each point and one at each end, but no more.
    if not 0 < len(one["x"]) <= 2 * len(mark["x"]) + 2:
        return False
    hits = [near(np.array(one[axis])[:, None], np.array(mark[axis]), rtol) for axis in "xy"]
    return bool((hits[0] & hits[1]).any(axis=0).all())


def has_bars(mark: Plain, one: Plain, rtol: float) -> bool:
    if len(one["y"]) != len(mark["y"]):
        return False
    order = np.argsort(one["x"], kind="stable")
    centres, heights = np.array(one["x"])[order], np.array(one["y"])[order]
    # pandas draws bars at 0, 1, 2, ... and shows the real positions as tick labels.
    counted = np.allclose(centres, np.arange(len(centres)))
    placed = counted or near(centres, np.array(mark["x"]), rtol).all()
    return bool(placed and near(heights, np.array(mark["y"]), rtol).all())


def follows_curve(mark: Plain, one: Plain, rtol: float) -> bool:
    """Whether the series' points lie on the expected curve, as far as that is known."""
    x, y = np.array(one["x"]), np.array(one["y"])
    known = (x >= mark["x"][0]) & (x <= mark["x"][-1])
    straight = len(mark["x"]) == 2
    needed = 2 if straight else 3 if mark["style"] == "ticks" else FEWEST_POINTS_ON_A_CURVE
    if len(set(x[known])) < needed:
        return False
    right = np.interp(x[known], mark["x"], mark["y"])
    floor = 0 if mark["style"] == "ticks" else np.abs(right).mean()
    return bool((np.abs(y[known] - right) <= rtol * np.maximum(np.abs(right), floor)).all())
