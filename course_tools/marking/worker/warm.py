"""A process that has done the slow imports once, and forks for each submission (Linux).

It only passes the ends of two pipes on to each fork, so no submission's content reaches it.
"""

import contextlib
import ctypes
import gc
import os
import resource
import shutil
import signal
import socket
import stat
import sys
from pathlib import Path
from typing import Any

import psutil

from .session import serve
from .shell import MarkingShell, new_shell

assert sys.platform == "linux"

PR_SET_DUMPABLE, PR_SET_CHILD_SUBREAPER = 4, 36
MOST_THREADS = 4096
# Uses everything once, which loads the modules, fonts and formula parser that lessons need.
REHEARSAL = """
import io, matplotlib.pyplot as plt, numpy, openpyxl, pandas, scipy.stats, course_lib
import ipywidgets, statsmodels.distributions.empirical_distribution
for name in course_lib.__all__:
    getattr(course_lib, name)
with plt.rc_context():
    course_lib.use_style()
    ax = course_lib.gumbel_paper()
    ax.semilogy([1, 2], [3, 40], "o-", label="ft³/s")
    ax.legend()
    ax.figure.savefig(io.BytesIO(), format="png")
plt.close("all")
table = course_lib.plotting_positions(course_lib.load_record("five_years"))
table.to_excel(io.BytesIO())
repr(table)
"""


def prctl(option: int, value: int) -> None:
    ctypes.CDLL(None).prctl(option, value, 0, 0, 0)


def end_descendants() -> None:
    """Orphans are handed to this process, so this reaches even those that tried to detach."""
    while True:
        if os.getpid() == 1:  # in the sandbox, where every other process is the submission's
            with contextlib.suppress(ProcessLookupError):
                os.kill(-1, signal.SIGKILL)
        else:
            for child in psutil.Process().children(recursive=True):
                with contextlib.suppress(psutil.Error):
                    child.kill()
        try:
            os.waitpid(-1, 0)
        except ChildProcessError:
            return


def surroundings(folders: list[Path]) -> list[Any]:
    """All that one submission could change for the next."""
    limits = [getattr(resource, name) for name in dir(resource) if name.startswith("RLIMIT_")]
    state: list[Any] = [os.nice(0), os.sched_getaffinity(0), *map(resource.getrlimit, limits)]
    pending = [(folder, folder.stat().st_dev) for folder in folders]
    while pending:
        path, device = pending.pop()
        found = path.lstat()
        is_folder = stat.S_ISDIR(found.st_mode)
        state.append((path, found.st_mode, None if is_folder else found.st_ctime_ns))
        if is_folder and found.st_dev == device:
            pending += [(child, device) for child in sorted(path.iterdir())]
    return state


def become_session(shell: MarkingShell, folder: Path, pipes: list[int]) -> None:
    try:
        os.setsid()
        prctl(PR_SET_DUMPABLE, 1)
        if os.getppid() == 1:  # in the sandbox: a backstop for forks that outrun the marker's watch
            ceiling = min(MOST_THREADS, resource.getrlimit(resource.RLIMIT_NPROC)[1] % 2**63)
            resource.setrlimit(resource.RLIMIT_NPROC, (ceiling, ceiling))
        os.dup2(1, 2)  # standard output is already the null device
        serve(shell, folder, open(pipes[0], "rb"), open(pipes[1], "wb"))  # noqa: SIM115
    finally:
        os._exit(1)


def keep_warm(scratch: Path, control: socket.socket) -> None:
    """For each pair of pipes that arrives, fork a session; at the next byte, clear it away."""
    prctl(PR_SET_DUMPABLE, 0)  # so that a session cannot read or write this process's memory
    prctl(PR_SET_CHILD_SUBREAPER, 1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    shell = new_shell()
    exec(REHEARSAL, {})
    gc.collect()
    gc.freeze()
    writable = [scratch, Path("/tmp")] if os.getpid() == 1 else [scratch]
    folder, at_first = scratch / "work", surroundings(writable)
    try:
        while surroundings(writable) == at_first:  # if not, the marker starts a fresh process
            control.sendall(b".")
            _, pipes, _, _ = socket.recv_fds(control, 1, 2)
            if not pipes:
                return
            folder.mkdir()
            if os.fork() == 0:
                control.close()
                become_session(shell, folder, pipes)
            for pipe in pipes:
                os.close(pipe)
            control.recv(1)
            end_descendants()
            shutil.rmtree(folder, ignore_errors=True)
    finally:
        end_descendants()
