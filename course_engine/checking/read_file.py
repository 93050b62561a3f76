"""Reduce a file that the student saved to what a check can tell of it."""

import math
import os
import re
from typing import Any

from .plain import Plain, wrong_thing
from .read_figure import axes_in
from .records import record

SIGNATURES = {b"\x89PNG": "png", b"%PDF": "pdf", b"\xff\xd8": "jpg", b"PK": "xlsx"}
PAGE_SIZE = re.compile(rb'(?:/MediaBox \[ ?|viewBox=")0 0 ([\d.]+) ([\d.]+)')
MOST_BYTES_READ = 5 * 2**20
# Trimming and padding change a saved figure's proportions by less than this.
SAME_SHAPE = 0.08


@record
class Saved(Plain):
    """`format` is None if there is no such file. `is_another` if it cannot be of the figure."""

    format: str | None
    is_blank: bool = False
    is_another: bool = False


def file_to_plain(name: Any, must_show: bool, drawn: Any) -> Plain:
    if not isinstance(name, str | os.PathLike):
        return wrong_thing(name)
    if not os.path.isfile(name):
        return Saved(None)
    with open(name, "rb") as file:
        content = file.read(MOST_BYTES_READ)
    formats = [label for mark, label in SIGNATURES.items() if content.startswith(mark)]
    found = formats[0] if formats else "svg" if b"<svg" in content[:400] else "?"
    is_blank, aspect = False, None
    if found in ("png", "jpg"):
        from PIL import Image

        with Image.open(name) as image:
            is_blank, aspect = image.getcolors(maxcolors=1) is not None, image.width / image.height
    elif size := PAGE_SIZE.search(content):
        aspect = float(size[1]) / float(size[2])
    return Saved(
        found, is_blank, must_show and aspect is not None and not could_show(aspect, drawn)
    )


def could_show(aspect: float, drawn: Any) -> bool:
    """Whether a picture has a figure's proportions. Drawing it again to compare is too slow."""
    if not (axes := axes_in(drawn)):
        return False

    def fits(width: float, height: float) -> bool:
        return math.isclose(width / height, aspect, rel_tol=SAME_SHAPE)

    figure = axes[0].figure.figure  # the whole figure, from a subfigure too
    return fits(*figure.get_size_inches()) or fits(*figure.get_tightbbox().padded(0.1).size)
