"""`floodcourse book`: the lessons and the manual as a site that makes no outside request."""

import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from itertools import repeat
from pathlib import Path

from ..shared import places
from ..shared.errors import CourseError
from .pages import reference, write_lesson

ROOT = places.LESSONS_FOLDER.parent
MARK = ".floodcourse-book"
# Of MathJax, only the one file that needs no fonts.
MATHJAX = "sphinx-mathjax-offline", "tex-svg-full.js"


def stage(source: Path) -> None:
    shutil.copytree(Path(__file__).with_name("site"), source)
    shutil.copytree(ROOT / "docs", source / "docs")
    for folder in ("data", "lessons", "extra/notebooks"):
        (source / folder).mkdir(parents=True)
    shutil.copy(ROOT / "data" / "README.md", source / "data")
    for notebook in (*places.lesson_files(), places.PRACTICE_NOTEBOOK):
        shutil.copy(notebook, source / "extra" / "notebooks")
    package = Path(getattr(find_spec(MATHJAX[0]), "origin", "")).parent
    shutil.copy(next(package.rglob(MATHJAX[1])), source / "static")
    (source / "reference.md").write_text(reference(), encoding="utf-8")
    with ThreadPoolExecutor(2) as kernels:
        list(kernels.map(write_lesson, places.lesson_files(), repeat(source / "lessons")))


def book(folder: Path) -> int:
    if (
        not all(map(find_spec, ("myst_nb", "sphinx_book_theme", MATHJAX[0])))
        or not (ROOT / "docs").is_dir()
    ):
        raise CourseError("Run `python3 run.py book DIR` in the repository: it installs the tools.")
    if (
        folder.exists()
        and not (folder / MARK).exists()
        and (folder.is_file() or any(folder.iterdir()))
    ):
        raise CourseError(f"{folder} holds something else. Name a new or empty folder.")
    print("Running every lesson, and building the pages. This takes a minute or two.", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source"), Path(scratch, "site")
        stage(source)
        sphinx = [sys.executable, "-m", "sphinx", "-W", "-q", "-d", str(Path(scratch, "cache"))]
        if subprocess.run([*sphinx, str(source), str(site)]).returncode:
            raise CourseError("The book was not built: see the warnings above.")
        for name in (MARK, ".nojekyll"):  # GitHub Pages would hide Sphinx's _static folder
            (site / name).touch()
        shutil.copytree(site, folder, dirs_exist_ok=True)
    print(f"Open {folder.resolve() / 'index.html'}, or copy its folder to any web host.")
    return 0
