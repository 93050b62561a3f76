"""The processes that student code runs in: forked from a warm one on Linux, else started anew."""

import contextlib
import os
import socket
import subprocess
import sys
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import IO

import psutil

from course_engine.reading.copies import OFFLINE_VARIABLE

from ..shared.errors import CourseError
from . import sandbox

Pipes = tuple[IO[bytes], IO[bytes]]
START_SECONDS = 180
STOP_SECONDS = 10
CAN_FORK = sys.platform == "linux"  # macOS's system libraries do not survive a fork
KEPT_VARIABLES = ("PATH", "LD_LIBRARY_PATH", "SYSTEMROOT", "WINDIR", "COMSPEC", "PATHEXT")
MARKER_VARIABLE = "FLOODCOURSE_SCRATCH"


def environment(scratch: str) -> dict[str, str]:
    """Nothing of the instructor's own, such as a JupyterHub token."""
    one_thread = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
    in_scratch = ("HOME", "USERPROFILE", "TMPDIR", "TEMP", "MPLCONFIGDIR", "IPYTHONDIR")
    kept = [n for n in os.environ if n in KEPT_VARIABLES or n.startswith("OPENBLAS_")]
    folders = [sandbox.LIBRARY.parent, *sandbox.package_folders()]
    return {
        **{name: os.environ[name] for name in kept},
        **dict.fromkeys(one_thread, "1"),
        **dict.fromkeys((*in_scratch, MARKER_VARIABLE), scratch),
        "PYTHONPATH": os.pathsep.join(map(str, folders)),
        "PYTHONHASHSEED": "0",
        "PYTHONUTF8": "1",
        OFFLINE_VARIABLE: "1",
        "MPL_IGNORE_SYSTEM_FONTS": "1",
    }


class Host(ABC):
    """Gives one fresh session at a time, and leaves nothing of it behind."""

    def __init__(self, confinement: Sequence[str] = ()) -> None:
        self.confinement = confinement
        self.process: subprocess.Popen[bytes] | None = None
        self.cleanup = contextlib.ExitStack()

    def warm_up(self) -> None:  # noqa: B027
        """Begin whatever can be done before the first session, without waiting for it."""

    @abstractmethod
    def open_session(self) -> Pipes:
        """The pipes to and from a new session."""

    @abstractmethod
    def end_session(self) -> None:
        """End the session and every process that it started."""

    def launch(self, control: socket.socket | None = None) -> subprocess.Popen[bytes]:
        self.errors = self.cleanup.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        self.scratch = sandbox.SCRATCH
        if not self.confinement:
            folder = tempfile.TemporaryDirectory(prefix="marking-", ignore_cleanup_errors=True)
            self.scratch = self.cleanup.enter_context(folder)
        passed = [control.fileno()] if control else []
        worker = [sys.executable, "-P", "-m", f"{__package__}.worker", self.scratch]
        talk = subprocess.DEVNULL if control else subprocess.PIPE
        self.process = subprocess.Popen(
            [*self.confinement, *worker, *map(str, passed)],
            stdin=talk,
            stdout=talk,
            stderr=self.errors,
            env=environment(self.scratch),
            pass_fds=passed,
            start_new_session=True,
        )
        return self.process

    def failure(self) -> CourseError:
        self.errors.seek(0)
        said = self.errors.read().decode(errors="replace").strip()[-1000:]
        return CourseError(f"The process that runs notebooks did not start. {said}")

    def processes(self) -> list[psutil.Process]:
        """The launched process and all below it."""
        if self.process is None or self.process.poll() is not None:
            return []
        try:
            root = psutil.Process(self.process.pid)
            return [root, *root.children(recursive=True)]
        except psutil.Error:
            return []

    def strays(self) -> list[psutil.Process]:
        """Without a sandbox, a process whose parent has died is known by its environment."""
        if self.confinement:
            return []
        everything = psutil.process_iter(["environ"])
        return [
            p for p in everything if (p.info["environ"] or {}).get(MARKER_VARIABLE) == self.scratch
        ]

    def stop(self) -> None:
        if self.process is not None:
            doomed = self.processes() + self.strays()
            for process in doomed:
                with contextlib.suppress(psutil.Error):
                    process.kill()
            self.process.wait()
            self.process = None
        self.cleanup.close()


class SpawningHost(Host):
    def open_session(self) -> Pipes:
        process = self.launch()
        assert process.stdin and process.stdout
        return process.stdin, process.stdout

    def end_session(self) -> None:
        self.stop()


class ForkingHost(Host):
    def is_ready(self, seconds: float) -> bool:
        self.control.settimeout(seconds)
        try:
            return self.control.recv(1) == b"."
        except OSError:
            return False

    def warm_up(self) -> None:
        if self.process is None:
            self.control, theirs = socket.socketpair()
            self.cleanup.enter_context(self.control)
            with theirs:
                self.launch(theirs)
            self.is_warm = False

    def open_session(self) -> Pipes:
        if sys.platform == "win32":
            raise NotImplementedError
        self.warm_up()
        if not self.is_warm and not self.is_ready(START_SECONDS):
            failure = self.failure()
            self.stop()
            raise failure
        self.is_warm = True
        (their_input, our_output), (our_input, their_output) = os.pipe(), os.pipe()
        socket.send_fds(self.control, [b"+"], [their_input, their_output])
        os.close(their_input)
        os.close(their_output)
        return open(our_output, "wb"), open(our_input, "rb")

    def end_session(self) -> None:
        with contextlib.suppress(OSError):
            self.control.sendall(b"-")
        if not self.is_ready(STOP_SECONDS):
            self.stop()


def new_host(confinement: Sequence[str]) -> Host:
    return ForkingHost(confinement) if CAN_FORK else SpawningHost()


def choose_confinement(policy: str, private: Sequence[Path]) -> tuple[list[str], str | None]:
    """The sandbox's command, or none and the reason why not."""
    if policy == "never":
        return [], "confinement was turned off"
    try:
        return sandbox.sandbox_command(private), None
    except OSError as reason:
        if policy == "always":
            raise CourseError(f"c.Marking.confine is 'always', but {reason}.") from None
        return [], str(reason)
