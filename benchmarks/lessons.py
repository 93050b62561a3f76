"""How long each solved lesson takes in a clean kernel, and its slowest check.

Run it with the course's Python: python benchmarks/lessons.py
"""

import tempfile
import time
from datetime import datetime

from nbclient import NotebookClient

from autograde_tests import lesson_names
from course_tools.authoring.build import read_solution
from course_tools.shared.cells import Cell, grade_id, is_check


def seconds(cell: Cell) -> float:
    times = cell.metadata.execution
    start, end = (datetime.fromisoformat(times[f"iopub.status.{s}"]) for s in ("busy", "idle"))
    return (end - start).total_seconds()


def main() -> None:
    print(f"{'Lesson':<28}{'Run (s)':>8}{'Slowest check (s)':>19}")
    for name in lesson_names():
        notebook = read_solution(name)
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()
            NotebookClient(notebook).execute(cwd=folder)
            elapsed = time.perf_counter() - start
        slowest = max(filter(is_check, notebook.cells), key=seconds)
        print(f"{name:<28}{elapsed:>8.1f}{seconds(slowest):>19.3f}  {grade_id(slowest)}")


if __name__ == "__main__":
    main()
