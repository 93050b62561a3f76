#!/usr/bin/env python3
"""Install the flood frequency course into .venv on first use, then run it.

python3 run.py          open JupyterLab at lesson 00
python3 run.py test     lint, check types and run the tests (further arguments go to pytest)
python3 run.py ARGS...  run `floodcourse ARGS...`; see `python3 run.py --help`
"""

from __future__ import annotations  # so that an old Python gets as far as the version message

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
STAMP = VENV / "floodcourse-installed"
UNFINISHED = "unfinished"


def fingerprint() -> str:
    """Changes when the dependencies do, or when the folder is moved."""
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()


def succeeds(*command: str | Path, quiet: bool = False) -> bool:
    try:
        return subprocess.run(command, cwd=ROOT, capture_output=quiet).returncode == 0
    except OSError:
        return False


def install() -> None:
    """Make .venv ready. The stamp is written last, so a broken-off install is never trusted."""
    stamp = STAMP.read_text() if STAMP.is_file() else None
    if stamp == fingerprint() and PYTHON.exists():
        return
    print("Installing the course into .venv. This takes a few minutes, once.", flush=True)
    # pip counts a half-written package as installed, and a moved .venv has stale scripts.
    activate = SCRIPTS / "activate"
    in_place = activate.is_file() and os.fsencode(VENV) in activate.read_bytes()
    reusable = stamp != UNFINISHED and in_place and succeeds(PYTHON, "-m", "pip", "-V", quiet=True)
    base_python = getattr(sys, "_base_executable", sys.executable)
    if not reusable and VENV.exists():
        base_python = os.path.realpath(base_python)
        shutil.rmtree(VENV)
    VENV.mkdir(exist_ok=True)
    STAMP.write_text(UNFINISHED)
    if not reusable and not succeeds(base_python, "-m", "venv", VENV):
        sys.exit("Could not create .venv. On Debian or Ubuntu: sudo apt install python3-venv")
    if not succeeds(PYTHON, "-m", "pip", "install", "--editable", ".[test]"):
        sys.exit("The install failed: see above. Check the network, then run this command again.")
    STAMP.write_text(fingerprint())


def test(pytest_arguments: list[str]) -> int:
    steps = {
        "lint": ["ruff", "check", "."],
        "formatting": ["ruff", "format", "--check", "."],
        "types": ["mypy"],
        "tests": [
            "pytest",
            "--numprocesses=auto",
            "--maxprocesses=4",
            "--dist=loadfile",
            "--no-loadscope-reorder",
            *pytest_arguments,
        ],
    }
    failed = [name for name, step in steps.items() if not succeeds(PYTHON, "-m", *step)]
    if failed:
        print("Failed:", ", ".join(failed), file=sys.stderr)
    return int(bool(failed))


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    try:
        install()
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run the same command again to finish the install.")
    except OSError as error:
        sys.exit(f"Could not install into {VENV}: {error}")
    os.environ["PATH"] = os.pathsep.join([str(SCRIPTS), os.environ.get("PATH", "")])
    if arguments[:1] == ["test"]:
        return test(arguments[1:])
    command = [str(PYTHON), "-m", "course_tools", *(arguments or ["start"])]
    if os.name == "posix":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the command to handle
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
