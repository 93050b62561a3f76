"""The book's sources: the lessons as a reader sees them, and the library's reference."""

import base64
import inspect
import re
import subprocess
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_markdown_cell

import course_lib

from ..shared.cells import is_answer, is_check, is_prose

# Added to a slider's cell while it runs.
AS_A_PICTURE = """
import IPython.display
IPython.display.Image(bytes([w for w in globals().values() if type(w) is widgets.Image][-1].value))
"""


def write_lesson(lesson: Path, folder: Path) -> None:
    """From the student's copy, so that no solution can reach it."""
    notebook = nbformat.read(lesson, as_version=4)
    notebook.cells = [cell for cell in notebook.cells if not (is_check(cell) or is_prose(cell))]
    sliders = {cell.id: cell.source for cell in notebook.cells if "widgets.Image(" in cell.source}
    for cell in notebook.cells:
        cell.source += AS_A_PICTURE * (cell.id in sliders)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        client = NotebookClient(notebook, kernel_name="python3", store_widget_state=False)
        client.execute(cwd=scratch, stderr=subprocess.DEVNULL)  # the kernel's own log
    for cell in notebook.cells:
        cell.source = sliders.get(cell.id, cell.source)
        if is_answer(cell):
            cell.outputs = []
        for name, bundle in cell.pop("attachments", {}).items():
            (folder / f"{lesson.stem}_{name}").write_bytes(base64.b64decode(bundle["image/png"]))
            cell.source = cell.source.replace(f"attachment:{name}", f"{lesson.stem}_{name}")
    title, _, notebook.cells[0].source = notebook.cells[0].source.partition("\n")
    link = f'<a href="../notebooks/{lesson.name}" download>Download this notebook</a>'
    note = (
        f"{link} to do the exercises and have them checked. [How to "
        "start](../docs/studying-alone.md)."
    )
    notebook.cells.insert(0, new_markdown_cell(f"{title}\n\n```{{tip}}\n{note}\n```"))
    nbformat.write(notebook, folder / lesson.name)


def as_text(words: str) -> str:
    """Plain text, with `code`."""
    return re.sub(r"(`[^`]*`)|[*_$<\[|]", lambda m: m[1] or f"\\{m[0]}", words)


def as_markdown(docstring: str) -> str:
    """Examples keep their layout, and aligned names become a list, which a phone can wrap."""
    blocks = []
    for block in inspect.cleandoc(docstring).split("\n\n"):
        rows = [
            re.split(" {2,}", row, maxsplit=1) for row in re.sub(r"\n +", " ", block).split("\n")
        ]
        if block.startswith(">>>"):
            blocks.append(f"```pycon\n{re.sub(' *# doctest.*', '', block)}\n```")
        elif all(len(row) == 2 and row[0] for row in rows):
            blocks.append("\n".join(f"- `{name}`: {as_text(words)}" for name, words in rows))
        elif re.search(r"\S {2,}\S|^ ", block, re.MULTILINE):
            blocks.append(f"```text\n{block}\n```")
        else:
            blocks.append(as_text(block))
    return "\n\n".join(blocks)


def reference() -> str:
    public = {name: getattr(course_lib, name) for name in sorted(dir(course_lib), key=str.lower)}
    public |= {
        f"Fit.{k}": v
        for k, v in vars(course_lib.Fit).items()
        if k[0] != "_" and "Taught in" in (v.__doc__ or "")
    }
    sections = ["# The library's reference", "In a notebook, `name?` shows the same text."]
    for name, one in public.items():
        sections.append(f"## `{name}`")
        if inspect.isfunction(one):
            given = [
                p.replace(annotation=p.empty)
                for p in inspect.signature(one).parameters.values()
                if p.name != "self"
            ]
            sections.append(f"```python\n{name}{inspect.Signature(given)}\n```")
        sections.append(as_markdown(one.__doc__ or ""))
    return "\n\n".join(sections) + "\n"
