"""The notebook, in a course's folder, that opens the marking screen."""

from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

NAME = "mark_written_answers.ipynb"
CODE = """\
from course_tools.prose.screen import marking_screen

marking_screen("01", question=1)"""


def add_marking_notebook(folder: Path) -> None:
    if not (folder / NAME).exists():
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(
            new_notebook(cells=[new_code_cell(CODE)], metadata={"kernelspec": kernel}),
            folder / NAME,
        )
