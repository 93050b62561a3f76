"""The marking screen and the search for copies in a large class: python benchmarks/prose.py [N]"""

import contextlib
import random
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import numpy as np
from marking import LESSON, make_class, measure, show

from course_tools.prose.likeness import alike_in_class
from course_tools.prose.screen import OPEN, marking_screen
from course_tools.shared.cells import is_prose
from course_tools.shared.course import open_course

if __name__ == "__main__":
    size = int(sys.argv[1]) if sys.argv[1:] else 400
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        make_class(Path(folder), size)
        released = nbformat.read(f"release/{LESSON}/{LESSON}.ipynb", as_version=4)
        words = " ".join(cell.source for cell in released.cells).split()
        for path in Path("submitted").glob("*/*/*.ipynb"):
            notebook = nbformat.read(path, as_version=4)
            next(filter(is_prose, notebook.cells)).source = " ".join(random.choices(words, k=150))
            nbformat.write(notebook, path)
        show("floodcourse grade", size, *measure(Path(folder), "course_tools", "grade", LESSON))
        screen, seconds = marking_screen(LESSON), []
        for _ in range(size - 1):
            screen.keyboard.value += "13"
            start = time.perf_counter()
            screen.keyboard.value += " "
            seconds.append(time.perf_counter() - start)
        print(f"Next answer: median {np.median(seconds):.3f} s, slowest {max(seconds):.3f} s")
        start = time.perf_counter()
        pairs = alike_in_class(open_course().coursedir, LESSON, released, screen.desk.students)
        print(f"Search for copies: {time.perf_counter() - start:.1f} s, {len(pairs)} pairs")
        OPEN.close()
