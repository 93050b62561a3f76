"""Confinement with bubblewrap: Python and course_lib read-only, a scratch folder, nothing else."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import course_engine
import course_lib
import course_tools
from course_engine.checking.key_files import KEY_FOLDER
from course_lib.records import DATA_FOLDER

SCRATCH = "/scratch"
SCRATCH_BYTES = 256 * 2**20
SYSTEM = (
    "/usr",
    "/bin",
    "/lib",
    "/lib64",
    "/etc/ld.so.cache",
    "/etc/alternatives",
    "/etc/localtime",
)
PACKAGES = [Path(one.__path__[0]).resolve() for one in (course_lib, course_engine, course_tools)]
LIBRARY = PACKAGES[0]


def package_folders() -> list[Path]:
    return [Path(entry) for entry in sys.path if entry.endswith(("site-packages", "dist-packages"))]


def links_to_python() -> Iterator[Path]:
    """Each link on the way from a virtual environment's Python to the real one."""
    path = Path(sys.executable)
    while path.is_symlink():
        path = Path(os.path.normpath(path.parent / os.readlink(path)))
        yield path


def mounts(private: Iterable[Path]) -> list[str]:
    """Show what Python needs, and cover whatever is private and happens to lie inside that."""
    needed = [*map(Path, (*SYSTEM, sys.prefix, sys.base_prefix)), *package_folders()]
    needed += [*PACKAGES, DATA_FOLDER]
    shown = {path for folder in needed if folder.exists() for path in (folder, folder.resolve())}
    secret = [*private, KEY_FOLDER, LIBRARY.parent / "autograde_tests"]
    secret += [folder / "autograde_tests" for folder in package_folders()]
    if (LIBRARY.parent / "pyproject.toml").exists():  # a checkout, with its solutions and history
        secret.append(LIBRARY.parent)
    # A folder may be in view under several names, as /lib and /usr/lib are.
    covered = {
        folder / path.resolve().relative_to(folder.resolve())
        for path in secret
        for folder in shown
        if path.exists() and folder.resolve() in path.resolve().parents
    }
    arguments = []
    for path in sorted(shown | covered, key=lambda path: (len(path.parts), path)):
        if path not in covered:
            arguments += ["--ro-bind", str(path), str(path)]
        elif path.is_dir():
            arguments += ["--tmpfs", str(path)]
        else:
            arguments += ["--ro-bind", os.devnull, str(path)]
    for link in links_to_python():  # only the link: its folder may hold anything
        if not any(folder in link.parents for folder in shown):
            arguments += ["--symlink", str(link.resolve()), str(link)]
    sealed = [*(path for path in sorted(covered) if path.is_dir()), Path("/dev"), Path("/")]
    return arguments + [word for path in sealed for word in ("--remount-ro", str(path))]


def sandbox_command(private: Iterable[Path]) -> list[str]:
    """What goes before a command to confine it. Raises OSError, saying why, where nothing can."""
    if sys.platform != "linux":
        raise OSError("confinement needs Linux")
    if not (bwrap := shutil.which("bwrap")):
        raise OSError("bubblewrap is not installed (on Debian or Ubuntu: apt install bubblewrap)")
    usage = subprocess.run([bwrap, "--help"], capture_output=True, text=True).stdout
    size = ["--size", str(SCRATCH_BYTES)] if "--size" in usage else []  # from bubblewrap 0.7 on
    command = [bwrap, "--unshare-all", "--cap-drop", "ALL", "--new-session", "--die-with-parent"]
    command += ["--as-pid-1", "--proc", "/proc", "--dev", "/dev"]
    command += [*size, "--tmpfs", "/tmp", *size, "--tmpfs", SCRATCH, "--chdir", SCRATCH]
    command += mounts(private)
    trial = subprocess.run([*command, sys.executable, "-c", ""], capture_output=True, text=True)
    if trial.returncode:
        raise OSError(f"bubblewrap cannot run Python here: {trial.stderr.strip()}")
    return command
