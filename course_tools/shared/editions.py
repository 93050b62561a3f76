"""Every edition of a lesson that has gone out, by the digests of its cells.

lessons/editions.json has the project's own, and a course keeps one of its releases too.
"""

import hashlib
import json
import re
from functools import lru_cache
from pathlib import Path
from typing import TypedDict

from . import places
from .cells import Notebook
from .files import write_whole


class Edition(TypedDict):
    lesson: str
    solution: str  # "" where it is not known
    cells: dict[str, str]  # by cell id


# By the notebook's name, the oldest first.
Editions = dict[str, list[Edition]]


@lru_cache(maxsize=1000)
def squeezed(source: str) -> str:
    """Editors change white space and quotes; that is no change by the student."""
    return re.sub(r"\s+", "", source).replace("'", '"')


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]


def cell_digest(source: str) -> str:
    return digest(squeezed(source))


def notebook_digest(notebook: Notebook) -> str:
    """Of all that a person writes. Running and saving it changes nothing here."""

    def written(cell: Notebook) -> list[object]:
        grading = {
            k: v for k, v in cell.metadata.get("nbgrader", {}).items() if v and k != "checksum"
        }
        grading["points"] = float(grading.get("points", 0))
        extras = sorted(cell.metadata.get("tags", [])), cell.get("attachments") or {}
        return [cell.cell_type, cell.source, grading, *extras]

    cells = [written(cell) for cell in notebook.cells if cell.source.strip()]
    return digest(json.dumps(cells, sort_keys=True))


def edition_of(lesson: Notebook, solution: Notebook | None = None) -> Edition:
    return Edition(
        lesson=notebook_digest(lesson),
        solution=notebook_digest(solution) if solution else "",
        cells={c.get("id", str(n)): cell_digest(c.source) for n, c in enumerate(lesson.cells)},
    )


def project_file() -> Path:
    return places.LESSONS_FOLDER / "editions.json"


def read_editions(path: Path) -> Editions:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}


def as_file(editions: Editions) -> bytes:
    """One line an edition."""
    entries = [
        f"{json.dumps(name)}: [\n" + ",\n".join(map(json.dumps, editions[name])) + "\n]"
        for name in sorted(editions)
    ]
    return ("{\n" + ",\n".join(entries) + "\n}\n").encode()


def with_edition(editions: Editions, name: str, newest: Edition) -> Editions:
    return {**editions, name: [*(one for one in editions.get(name, []) if one != newest), newest]}


def remember(path: Path, name: str, edition: Edition) -> None:
    if edition not in (known := read_editions(path)).get(name, []):
        write_whole(path, as_file(with_edition(known, name, edition)))


def comes_from_an_earlier(notebook: Notebook, editions: list[Edition]) -> bool:
    """Whether a notebook that was worked in is more like an earlier edition than the newest."""
    its = {cell_digest(cell.source) for cell in notebook.cells}
    unlike = [len(its ^ set(edition["cells"].values())) for edition in editions]
    return bool(unlike) and min(unlike) < unlike[-1]
