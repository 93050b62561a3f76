"""What the checks say to trial answers: python benchmarks/slips.py FOLDER [NN ...]

FOLDER has an NN.toml for each lesson, of answers with the slips that they hold. Each takes the
place of its answer cell in the solved lesson. Whether a message names the slip is for a reader to
say, so every message is printed. It forks, and so needs Linux or macOS.
"""

import json
import os
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from pathlib import Path

import nbformat
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

import autograde_tests


def try_answer(shell: InteractiveShell, address: str, answer: dict) -> None:
    with capture_output():
        shell.run_cell(answer["code"], store_history=True)
    start = time.perf_counter()
    with capture_output() as shown:
        shell.run_cell(f'check("{address}")')
    seconds, card = time.perf_counter() - start, shown.outputs[0]
    verdict = card.metadata["floodcourse"] | {"seconds": round(seconds, 3)}
    message = card.data["text/plain"].partition("\n")[2]
    print(json.dumps(verdict | {"slips": answer["slips"], "message": message}), flush=True)


def try_lesson(file: Path) -> None:
    answers = tomllib.loads(file.read_text(encoding="utf-8"))["answer"]
    solution = next(autograde_tests.SOLUTIONS_FOLDER.glob(f"{file.stem}_*.ipynb"))
    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    for cell in nbformat.read(solution, as_version=4).cells:
        cell_id = cell.metadata.get("nbgrader", {}).get("grade_id", "")
        for answer in (one for one in answers if f"{one['exercise']}_answer" == cell_id):
            apart(try_answer, shell, f"{file.stem}/{answer['exercise']}", answer)
        if cell.cell_type == "code":
            with capture_output():
                shell.run_cell(cell.source, store_history=True)


def apart(function: Callable[..., None], *arguments: object) -> None:
    """In a copy of this process, so that one answer leaves nothing behind for the next."""
    if sys.platform == "win32":
        sys.exit("This benchmark needs Linux or macOS.")
    if child := os.fork():
        os.waitpid(child, 0)
    else:
        function(*arguments)
        os._exit(0)


if __name__ == "__main__":
    os.environ["MPLBACKEND"] = "agg"
    files = sorted(Path(sys.argv[1]).resolve().glob("*.toml"))
    os.chdir(tempfile.mkdtemp())
    for file in files:
        if file.stem in (sys.argv[2:] or [file.stem]):
            apart(try_lesson, file)
