"""`floodcourse grade` beside `nbgrader autograde`, on different submissions of lesson 04.

python benchmarks/marking.py                   40 submissions, by both
python benchmarks/marking.py 1                 a single one
python benchmarks/marking.py 400 --ours-only   time and memory at scale
python benchmarks/marking.py --set set_3       a problem set, which only ours can mark

The submissions are synthetic: each exercise is right, blank or has one of a few usual slips.
"""

import argparse
import contextlib
import io
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import psutil
from nbgrader.api import Gradebook
from nbgrader.coursedir import CourseDirectory

from course_tools.authoring.build import read_solution
from course_tools.authoring.student_copy import student_copy
from course_tools.marking.batch import cores
from course_tools.marking.standings import class_marks
from course_tools.marking.variants import read_key
from course_tools.shared.cells import Notebook, is_answer, is_prose
from course_tools.shared.course import lesson_named
from course_tools.teaching.init import init
from course_tools.teaching.sets import solved

LESSON = "04_weibull_ranking"
SLIPS = [
    ("ascending=False", "ascending=True"),
    ("np.log", "np.log10"),
    (" + 1)", ")"),
    ('"non_exceedance"]', '"exceedance"]'),
    ("variates.std()", "np.std(variates)"),
    ("np.std(flows)", "np.std(flows, ddof=1)"),
    ("= False", "= True"),
]


def submission(number: int, solution: Notebook) -> Notebook:
    rng, notebook = random.Random(number), student_copy(solution)
    for cell, answered in zip(notebook.cells, solution.cells, strict=True):
        if is_prose(cell):
            cell.source = f"Synthetic answer {number}."
        elif is_answer(cell) and rng.random() > 0.04:
            lines = [line for line in answered.source.splitlines() if " SOLUTION" not in line]
            cell.source = "\n".join([f"# attempt {number}", *lines])
            slips = [slip for slip in SLIPS if slip[0] in cell.source]
            if slips and rng.random() < 0.15:
                cell.source = cell.source.replace(*rng.choice(slips), 1)
    return notebook


def make_class(course: Path, size: int) -> None:
    with contextlib.redirect_stdout(io.StringIO()):
        init(course, "floods", variants=1)
    solution = read_solution(LESSON)
    for number in range(size):
        folder = course / "submitted" / f"synthetic{number:03}" / LESSON
        folder.mkdir(parents=True)
        nbformat.write(submission(number, solution), folder / f"{LESSON}.ipynb")


def make_set_class(course: Path, size: int, name: str) -> None:
    """One answer in four is a fifth too large, which no known slip explains: the slowest case."""
    with contextlib.redirect_stdout(io.StringIO()):
        init(course, "floods")
    key, rng = read_key(CourseDirectory(root=str(course)), name), random.Random(0)
    for number in range(size):
        folder = course / "submitted" / f"synthetic{number:03}" / name
        folder.mkdir(parents=True)
        released = nbformat.read(course / "release" / name / f"{name}.ipynb", as_version=4)
        notebook = solved(released, key, folder.parent.name)
        for cell in filter(is_answer, notebook.cells):
            if rng.random() < 0.25:
                cell.source = re.sub(r"(?m)^(flood_\d = )", r"\g<1>1.2 * ", cell.source)
        nbformat.write(notebook, folder / f"{name}.ipynb")


def measure(course: Path, *command: str) -> tuple[float, float]:
    """Seconds, and the peak resident megabytes of all its processes together."""
    start, peak = time.perf_counter(), 0
    with open(course / "log.txt", "wb") as log:
        process = psutil.Popen([sys.executable, "-m", *command], cwd=course, stdout=log, stderr=log)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error, subprocess.TimeoutExpired):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                process.wait(0.25)
    if process.returncode:
        sys.exit((course / "log.txt").read_text())
    return time.perf_counter() - start, peak / 2**20


def marks(course: Path) -> dict[str, dict[str, float]]:
    with Gradebook(f"sqlite:///{course / 'gradebook.db'}", "floods") as gradebook:
        return {one.student: one.scores for one in class_marks(gradebook, LESSON)}


def show(name: str, size: int, seconds: float, megabytes: float) -> None:
    print(f"{name:<20}{seconds:7.1f} s  {seconds / size:5.2f} s each  {megabytes:5.0f} MB peak")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", nargs="?", type=int, default=40)
    parser.add_argument("--ours-only", action="store_true")
    parser.add_argument("--set")
    options = parser.parse_args()
    print(f"{options.size} submissions on {cores()} cores, confinement on")
    with tempfile.TemporaryDirectory() as folder:
        ours, plain = Path(folder, "ours"), Path(folder, "plain")
        if options.set:
            make_set_class(ours, options.size, lesson_named(options.set))
            return show(
                options.set, options.size, *measure(ours, "course_tools", "grade", options.set)
            )
        make_class(ours, options.size)
        shutil.copytree(ours, plain)
        with open(ours / "nbgrader_config.py", "a") as config:
            config.write('c.Marking.confine = "always"\n')
        our_seconds, megabytes = measure(ours, "course_tools", "grade", LESSON)
        show("floodcourse grade", options.size, our_seconds, megabytes)
        if options.ours_only:
            return
        (plain / "nbgrader_config.py").write_text('c.CourseDirectory.course_id = "floods"\n')
        seconds, megabytes = measure(plain, "nbgrader", "autograde", LESSON)
        show("nbgrader autograde", options.size, seconds, megabytes)
        totals = {sum(scores.values()) for scores in marks(ours).values()}
        print(f"{seconds / our_seconds:.1f} times as fast; {len(totals)} different totals")
        if marks(ours) != marks(plain):
            sys.exit("The marks differ.")
        print("The marks are the same, exercise by exercise.")


if __name__ == "__main__":
    main()
