"""Read whatever cells a handed-in file holds, however it was saved or damaged."""

import codecs
import json
import re
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import unquote

from ..shared.editions import digest

MOST_CELLS = 1000
LONGEST_SOURCE = 100_000
BYTE_ORDER_MARKS = {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
EMBEDDED = r"data:image/(?P<kind>png|jpe?g);base64,(?P<data>[\w+/=%\s]+)"
PICTURE = rf"""(?:{EMBEDDED}|attachment:(?P<name>(?:[^()<>"\n]|\(\w*\)){{1,300}}))"""
PICTURE_FORMS = [
    re.compile(rf"""!\[[^\]\n]{{0,300}}\]\(<?{PICTURE}>? ?(?:"[^"\n]*")?\)"""),
    re.compile(rf"""<img\b[^<>]{{0,300}}?src=["']{PICTURE}["'][^<>]{{0,300}}>"""),
]


@dataclass(eq=False)
class HandedCell:
    """All that is taken from a student's cell. Its outputs, tags and other metadata are not."""

    is_code: bool
    source: str
    id: str = ""
    grade_id: str = ""
    attachments: dict[str, Any] = field(default_factory=dict)
    is_earlier: bool = False  # it is the lesson's own text, from an earlier edition


@dataclass
class HandedNotebook:
    name: str
    cells: list[HandedCell]
    damaged: bool = False
    shortened: bool = False


def decode(content: bytes) -> str:
    if encoding := BYTE_ORDER_MARKS.get(content[:2]):
        return content.decode(encoding, "replace")
    try:
        # Not final, so that a file cut in the middle of a letter still counts as UTF-8.
        return codecs.getincrementaldecoder("utf-8-sig")().decode(content, final=False)
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def salvage(text: str) -> list[Any]:
    """Every cell that is still whole, in a file that is cut short or has a fault in it."""
    decoder, cells, position = json.JSONDecoder(strict=False), [], 0
    first_key = "attachments|cell_type|execution_count|id|metadata|source"
    cell_start = re.compile(rf'\{{\s*"(?:{first_key})"\s*:')
    for _ in range(5 * MOST_CELLS):
        if not (start := cell_start.search(text, position)):
            break
        try:
            found, end = decoder.raw_decode(text, start.start())
        except (ValueError, RecursionError):
            found, end = {}, start.end()
        if "cell_type" in found:
            cells.append(found)
        position = end if "cell_type" in found else start.end()
    return cells


def as_dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def as_text(value: Any) -> str:
    if isinstance(value, list):
        value = "".join(line for line in value if isinstance(line, str))
    if not isinstance(value, str):
        return ""
    # JSON can spell half a surrogate pair, which no file can then be written with.
    return value.encode("utf-8", "replace").decode().replace("\r\n", "\n").replace("\0", "")


def with_pictures_attached(cell: HandedCell) -> HandedCell:
    """Editors embed or name a picture in several ways. Each becomes `![](attachment:NAME)`."""
    given = {unquote(as_text(name)): bundle for name, bundle in cell.attachments.items()}
    attachments: dict[str, Any] = {}

    def attached(found: re.Match[str]) -> str:
        if found["kind"]:
            bundle = {f"image/{found['kind'].replace('jpg', 'jpeg')}": unquote(found["data"])}
        elif (bundle := given.get(unquote(found["name"].strip()), {})) == {}:
            return found[0]
        name = f"picture-{digest(repr(bundle))}"
        attachments[name] = bundle
        return f"![picture](attachment:{name})"

    # A picture by reference, as Google's editors write it, is shown where it is defined.
    source = re.sub(r"(?m)^\[[^\]\n]{1,99}\]: *<?(data:image/[^\s>]+)>?", r"![](\1)", cell.source)
    for form in PICTURE_FORMS:
        source = form.sub(attached, source)
    return replace(cell, source=source, attachments=attachments)


def handed_cell(raw: dict[str, Any]) -> HandedCell:
    metadata = as_dict(raw.get("metadata"))
    return HandedCell(
        is_code=raw.get("cell_type") == "code",
        source=as_text(raw.get("source", raw.get("input"))),  # "input" is format 3's name
        id=as_text(raw.get("id") or metadata.get("id")),  # Colab keeps the id in the metadata
        grade_id=as_text(as_dict(metadata.get("nbgrader")).get("grade_id")),
        attachments=as_dict(raw.get("attachments")),
    )


def read_notebook(name: str, content: bytes) -> HandedNotebook:
    text, damaged = decode(content), False
    try:
        whole = json.loads(text, strict=False)
        raw = list(whole["cells"] if "cells" in whole else whole["worksheets"][0]["cells"])
    except (ValueError, LookupError, TypeError, RecursionError):
        raw, damaged = salvage(text), True
    cells = [handed_cell(cell) for cell in raw if isinstance(cell, dict)]
    # An embedded picture does not count towards a cell's length.
    cells = [
        c if c.is_code or len(c.source) <= LONGEST_SOURCE else with_pictures_attached(c)
        for c in cells
    ]
    cells = [cell for cell in cells if cell.source.strip() or cell.grade_id or cell.id]
    shortened = len(cells) > MOST_CELLS or any(len(c.source) > LONGEST_SOURCE for c in cells)
    if len(cells) > MOST_CELLS:  # answers are the last thing to give up
        spare = [cell for cell in cells if not cell.grade_id][MOST_CELLS // 2 :]
        unwanted = set(spare)
        cells = [cell for cell in cells if cell not in unwanted][:MOST_CELLS]
    for cell in cells:
        cell.source = cell.source[:LONGEST_SOURCE]
    return HandedNotebook(name, cells, damaged, shortened)
