"""Serve one submission: take steps from the marker, and answer each with a line of JSON."""

import _thread
import base64
import contextlib
import itertools
import json
import os
import queue
import random
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

import matplotlib.pyplot as plt
import numpy as np

import course_lib
import course_lib.checks as checks
from course_engine.checking.cells import watch_cells
from course_engine.checking.collect import collect
from course_engine.checking.records import from_json, to_json
from course_engine.reading.copies import only_copies_in

from .shell import MarkingShell, Recorder, take_over_console

Step = dict[str, Any]


def limit_memory(megabytes: int) -> None:
    """Make a large allocation fail at once. Elsewhere the marker's watch ends the process."""
    if sys.platform == "linux":
        import resource

        in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        ceiling = resource.getrlimit(resource.RLIMIT_AS)[1]
        allowed = in_use + megabytes * 2**20
        allowed = allowed if ceiling == resource.RLIM_INFINITY else min(allowed, ceiling)
        resource.setrlimit(resource.RLIMIT_AS, (allowed, allowed))
        resource.setrlimit(resource.RLIMIT_FSIZE, (256 * 2**20,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def interrupt() -> None:
    if hasattr(signal, "pthread_kill"):  # this one also breaks into a sleep
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
    else:
        _thread.interrupt_main()


class Session:
    def __init__(self, shell: MarkingShell, folder: Path) -> None:
        self.shell, self.folder = shell, folder
        self.characters = 0
        self.interruptible = self.timed_out = False

    def on_interrupt(self, *_: Any) -> None:
        if self.interruptible:
            self.timed_out = True
            raise KeyboardInterrupt("The time limit was reached.")

    @contextlib.contextmanager
    def student_code(self) -> Iterator[None]:
        signal.signal(signal.SIGINT, self.on_interrupt)
        self.interruptible, self.timed_out = True, False
        with contextlib.suppress(BaseException):  # whatever they raise, the next step runs
            try:
                yield
            finally:
                self.interruptible = False

    def begin(self, step: Step) -> Step:
        for name, content in step["files"].items():
            with contextlib.suppress(OSError):  # a name that this system cannot hold
                (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
                (self.folder / name).write_bytes(base64.b64decode(content))
        os.chdir(self.folder)
        sys.path.append(str(self.folder))
        tempfile.tempdir = os.environ["HOME"] = str(self.folder)
        # Forks share their random state. A seed for each student also makes a re-mark repeat.
        random.seed(step["seed"])
        np.random.seed(step["seed"])  # noqa: NPY002
        # The key is out of reach here, so a student's own calls of these must not need it.
        for module, name in itertools.product((course_lib, checks), ("check", "hint")):
            setattr(module, name, lambda *arguments, **options: None)
        for name in ("practice", "check_practice", "show_solution", "another_like_it"):
            setattr(course_lib, name, lambda *arguments, **options: None)
        self.characters = step["characters"]
        take_over_console(self.shell)
        watch_cells()
        limit_memory(step["memory_mb"])
        return {}

    def cell(self, step: Step) -> Step:
        namespace = self.shell.user_ns
        kept = {name: namespace[name] for name in step.get("keep", ()) if name in namespace}
        self.shell.recorder = Recorder(self.characters)
        figure_printers = self.shell.display_formatter.formatters["image/png"]  # type: ignore[union-attr]
        figure_printers.enabled = step.get("draw", True)
        error = None
        with self.student_code():
            result = self.shell.run_cell(step["source"], store_history=True)
            error = result.error_before_exec or result.error_in_exec
            plt.show(close=True)
        namespace.update(kept)
        return {
            "outputs": self.shell.recorder.outputs,
            "error": None if error is None else type(error).__name__,
            "timed_out": self.timed_out,
        }

    def collect(self, step: Step) -> Step:
        answers = None
        with self.student_code():
            answers = to_json(
                collect(from_json(step["requests"]), self.shell.user_ns, only_copies_in)
            )
        return {"answers": answers, "timed_out": self.timed_out}


def listen(incoming: BinaryIO, steps: "queue.SimpleQueue[Step]") -> None:
    for line in incoming:
        step = json.loads(line)
        if step["do"] == "interrupt":
            interrupt()
        else:
            steps.put(step)
    os._exit(0)  # the marker has gone, so nothing may keep running


def serve(shell: MarkingShell, folder: Path, incoming: BinaryIO, outgoing: BinaryIO) -> None:
    steps: queue.SimpleQueue[Step] = queue.SimpleQueue()
    threading.Thread(target=listen, args=(incoming, steps), daemon=True).start()
    session, process, dumps = Session(shell, folder), os.getpid(), json.dumps
    while True:
        step = steps.get()
        reply = getattr(session, step["do"])(step)
        if os.getpid() != process:  # a student's os.fork() has come back out of their cell
            os._exit(0)
        outgoing.write(dumps(reply).encode() + b"\n")
        outgoing.flush()
