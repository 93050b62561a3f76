#!/usr/bin/env python3
"""Install the flood frequency course into .venv on first use, then run it.

python3 run.py                open JupyterLab at lesson 00
python3 run.py test           lint, check types and run the tests (further arguments go to pytest)
python3 run.py test --quick   without the tests that need a kernel or a browser
python3 run.py book DIR       build the lessons and the manual as a static site
python3 run.py ARGS...        run `floodcourse ARGS...`; see `python3 run.py --help`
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
LOG = VENV / "install.log"
SECONDS_A_DOT = 2
NEVER_IMPORTED = r"site-packages.*[/\\]tests[/\\]"
# The commands that need more than a learner does. Each has an extra of its name in pyproject.toml.
EXTRAS = ("test", "book")
PLATFORMS = ("linux", "darwin", "win32")


def fingerprint() -> str:
    """Changes when the dependencies do, or when the folder is moved."""
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()


def succeeds(*command: str | Path, logged: bool = False) -> bool:
    """With `logged`, its output goes to the log, and a dot to the screen now and then."""
    try:
        if not logged:
            return subprocess.run(command, cwd=ROOT).returncode == 0
        with open(LOG, "ab") as log:
            process = subprocess.Popen(command, cwd=ROOT, stdout=log, stderr=subprocess.STDOUT)
        while True:
            try:
                return process.wait(SECONDS_A_DOT) == 0
            except subprocess.TimeoutExpired:
                print(".", end="", flush=True)
    except OSError:
        return False


def step(title: str, *command: str | Path) -> bool:
    print(f"  {title} .", end="", flush=True)
    done = succeeds(*command, logged=True)
    print(flush=True)
    return done


def give_up(advice: str) -> None:
    said = LOG.read_text(encoding="utf-8", errors="replace").splitlines() if LOG.exists() else []
    sys.exit("\n".join([*said[-12:], "", f"{advice} The whole log is in {LOG}."]))


def install(extra: str = "") -> None:
    """Make .venv ready. The stamp is written last, so a broken-off install is never trusted."""
    stamp, *extras = (STAMP.read_text() if STAMP.is_file() else "").split(" ")
    if stamp == fingerprint() and extra in ("", *extras) and PYTHON.exists():
        return
    print("Installing the course into .venv. This takes a minute or two, once.", flush=True)
    # pip counts a half-written package as installed, and a moved .venv has stale scripts.
    activate = SCRIPTS / "activate"
    in_place = activate.is_file() and os.fsencode(VENV) in activate.read_bytes()
    reusable = stamp != UNFINISHED and in_place and succeeds(PYTHON, "-m", "pip", "-V", logged=True)
    base_python = getattr(sys, "_base_executable", sys.executable)
    if not reusable and VENV.exists():
        base_python = os.path.realpath(base_python)
        shutil.rmtree(VENV)
    VENV.mkdir(exist_ok=True)
    STAMP.write_text(UNFINISHED)
    LOG.unlink(missing_ok=True)
    if not reusable and not step("Making the environment", base_python, "-m", "venv", VENV):
        give_up("Could not create .venv. On Debian or Ubuntu: sudo apt install python3-venv.")
    wanted = sorted(set(filter(None, [*extras, extra])))
    project = f".[{','.join(wanted)}]" if wanted else "."
    # pip reads the user's own settings, such as a mirror or proxy. It compiles on one core only.
    pip = ["-m", "pip", "install", "--no-compile", "--no-input", "--editable", project]
    if not step("Fetching and unpacking the packages", PYTHON, *pip):
        give_up("The install failed. Check the network, then run this command again.")
    # Whatever fails to compile here is compiled when it is first imported.
    step("Compiling them", PYTHON, "-m", "compileall", "-qq", "-j0", "-x", NEVER_IMPORTED, VENV)
    STAMP.write_text(" ".join([fingerprint(), *wanted]))


def test(arguments: list[str]) -> int:
    quick = "--quick" in arguments
    for_pytest = [one for one in arguments if one != "--quick"] + ["-m", "not slow"] * quick
    platforms = [sys.platform] if quick else PLATFORMS
    steps = {
        "lint": ["ruff", "check", "."],
        "formatting": ["ruff", "format", "--check", "."],
        **{
            f"types on {name}": ["mypy", f"--platform={name}", f"--cache-dir=.mypy_cache/{name}"]
            for name in platforms
        },
        "tests": [
            "pytest",
            "--numprocesses=auto",
            "--maxprocesses=4",
            "--dist=loadfile",
            "--no-loadscope-reorder",
            *for_pytest,
        ],
    }
    failed = [name for name, command in steps.items() if not succeeds(PYTHON, "-m", *command)]
    if failed:
        print("Failed:", ", ".join(failed), file=sys.stderr)
    return int(bool(failed))


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"The course needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    try:
        install(arguments[0] if arguments and arguments[0] in EXTRAS else "")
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
