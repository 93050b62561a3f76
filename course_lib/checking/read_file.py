"""Reduce a file that the student saved to what a check can tell of it."""

import math
import os
import re
from typing import Any

from .plain import Plain, describe, other, to_plain
from .read_figure import axes_in

SIGNATURES = {b"\x89PNG": "png", b"%PDF": "pdf", b"\xff\xd8": "jpg", b"PK": "xlsx"}
PAGE_SIZE = re.compile(rb'(?:/MediaBox \[ ?|viewBox=")0 0 ([\d.]+) ([\d.]+)')
MOST_BYTES_READ = 5 * 2**20
# Trimming and padding change a saved figure's proportions by less than this.
SAME_SHAPE = 0.08


def file_to_plain(name: Any) -> Plain:
    if not isinstance(name, str | os.PathLike):
        return other(describe(to_plain(name)))
    if not os.path.isfile(name):
        return {"kind": "file", "format": None}
    with open(name, "rb") as file:
        content = file.read(MOST_BYTES_READ)
    formats = [label for mark, label in SIGNATURES.items() if content.startswith(mark)]
    found = formats[0] if formats else "svg" if b"<svg" in content[:400] else "?"
    saved: Plain = {"kind": "file", "format": found}
    if found in ("png", "jpg"):
        from PIL import Image

        with Image.open(name) as image:
            saved["is_blank"] = image.getcolors(maxcolors=1) is not None
            saved["aspect"] = image.width / image.height
    elif size := PAGE_SIZE.search(content):
        saved["aspect"] = float(size[1]) / float(size[2])
    return saved


def could_show(saved: Plain, drawn: Any) -> bool:
    """Whether a picture has a figure's proportions. Drawing it again to compare is too slow."""
    if "aspect" not in saved:
        return True
    if not (axes := axes_in(drawn)):
        return False

    def fits(width: float, height: float) -> bool:
        return math.isclose(width / height, saved["aspect"], rel_tol=SAME_SHAPE)

    figure = axes[0].figure.figure  # the whole figure, from a subfigure too
    return fits(*figure.get_size_inches()) or fits(*figure.get_tightbbox().padded(0.1).size)
