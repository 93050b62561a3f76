"""Draw the diagrams that a lesson's text shows, and attach them to its cells.

`![what it shows](attachment:NAME.png)` is drawn by the function NAME in solutions/diagrams/.
"""

import base64
import io
import re
import runpy
from collections.abc import Callable
from pathlib import Path
from typing import Any

import autograde_tests

from ..shared.cells import Notebook
from ..shared.editions import digest
from ..shared.errors import CourseError

LINK = re.compile(r"!\[([^\]]*)\]\(attachment:(\w+)\.png\)")
COLOURS_KEPT = 48


def source_of(name: str) -> Path:
    return autograde_tests.SOLUTIONS_FOLDER / "diagrams" / f"lesson_{name[:2]}.py"


def as_png(draw: Callable[[], Any]) -> bytes:
    """On white, to read under a dark theme too, and in few colours, to be small."""
    import matplotlib.pyplot as plt
    from PIL import Image

    from course_lib import use_style

    with plt.rc_context():
        plt.switch_backend("agg")
        use_style()
        figure = draw()
        figure.savefig(picture := io.BytesIO(), format="png", dpi=100, facecolor="white")
        plt.close(figure)
    small = Image.open(picture).convert("RGB").quantize(COLOURS_KEPT, Image.Quantize.MAXCOVERAGE)
    small.save(picture := io.BytesIO(), "png", optimize=True)
    return picture.getvalue()


def attach_diagrams(name: str, solution: Notebook) -> bool:
    """Draw those whose code has changed. Gives whether any had."""
    file, changed = source_of(name), False
    code = digest(file.read_text(encoding="utf-8")) if file.exists() else ""
    functions: dict[str, Any] = {}
    for cell in solution.cells:
        links = LINK.findall(cell.source) if cell.cell_type == "markdown" else []
        wanted = {f"{diagram}.png" for _, diagram in links}
        if any(not alt.strip() for alt, _ in links):
            raise CourseError(f"{name} has a diagram with no text between its square brackets.")
        if (
            cell.metadata.get("drawn_from", code) == code
            and wanted == cell.get("attachments", {}).keys()
        ):
            continue
        changed = True
        cell.pop("attachments", None)
        cell.metadata.pop("drawn_from", None)
        for _, diagram in links:
            functions = functions or (runpy.run_path(str(file)) if code else {})
            if diagram not in functions:
                raise CourseError(
                    f"{name} shows {diagram}, which diagrams/{file.name} does not draw."
                )
            picture = {"image/png": base64.b64encode(as_png(functions[diagram])).decode()}
            cell.setdefault("attachments", {})[f"{diagram}.png"] = picture
            cell.metadata["drawn_from"] = code
    return changed
