"""Write pages and spreadsheets in which users' text stays text."""

import os
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from course_engine.checking.card import marked_up
from course_engine.errors import DataError


def render(template: str, **values: Any) -> str:
    pages = jinja2.Environment(
        loader=jinja2.PackageLoader("course_tools"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters["number"] = lambda value: f"{round(value, 1):g}"
    pages.filters["with_code"] = lambda text: Markup(marked_up(text))
    return pages.get_template(template).render(**values)


def spreadsheet_text(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    return (
        f"'{text}" if text.lstrip().startswith(tuple("=+-@")) or text[:1] in ("\t", "\r") else text
    )


def page_path(path: str | os.PathLike[str]) -> Path:
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise DataError(f"The report is a web page, so its name must end in .html: {path}")
    return Path(path)
