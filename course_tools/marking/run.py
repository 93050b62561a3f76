"""Run a submission step by step. A step that hangs or crashes costs only itself."""

import base64
import contextlib
import json
import queue
import threading
import time
import zlib
from typing import IO, Any

import psutil

from .hosts import START_SECONDS, Host
from .settings import MEGABYTE, Marking

Step = dict[str, Any]
LONGEST_REPLY = 16 * MEGABYTE
WATCH_EVERY_SECONDS = 0.2
SECONDS_TO_HEED_AN_INTERRUPT = 1.0
# The sandbox, the warm process and the session, and what they hold before a notebook runs.
OWN_PROCESSES, OWN_MEGABYTES = 3, 600


class Stopped(Exception):
    """The session was lost during a step. The message continues "This cell ..."."""


class Cancelled(Exception):
    """The whole run was interrupted, so this submission must not get a mark."""


def write_lines(pipe: IO[bytes], lines: "queue.SimpleQueue[bytes | None]") -> None:
    with contextlib.suppress(OSError), pipe:
        while line := lines.get():
            pipe.write(line)
            pipe.flush()


def read_lines(pipe: IO[bytes], lines: "queue.SimpleQueue[bytes]") -> None:
    with contextlib.suppress(OSError), pipe:
        # Each step has one reply, so a backlog means that something else is writing.
        while lines.qsize() < 2 and (line := pipe.readline(LONGEST_REPLY)):
            lines.put(line)
    lines.put(b"")


class Run:
    """One submission's session. When it is lost, a new one repeats the steps that had worked."""

    def __init__(
        self,
        host: Host,
        limits: Marking,
        files: dict[str, bytes],
        student: str,
        cancelled: threading.Event,
    ) -> None:
        self.host, self.limits, self.cancelled = host, limits, cancelled
        self.opening = {
            "do": "begin",
            "files": {name: base64.b64encode(data).decode() for name, data in files.items()},
            "seed": zlib.crc32(student.encode()),
            "characters": limits.cell_characters,
            "memory_mb": limits.memory_mb,
        }
        self.history: list[tuple[Step, float]] = []
        self.seconds_left = limits.submission_seconds
        self.is_open = self.timed_out = False

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def open(self) -> None:
        to_session, from_session = self.host.open_session()
        self.is_open = True
        # Threads, because a full or silent pipe must not block, and Windows cannot poll one.
        self.outgoing: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self.incoming: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=write_lines, args=(to_session, self.outgoing), daemon=True).start()
        threading.Thread(target=read_lines, args=(from_session, self.incoming), daemon=True).start()
        try:
            self.exchange(self.opening, START_SECONDS)
        except Stopped:
            raise self.host.failure() from None

    def close(self) -> None:
        if self.is_open:
            self.is_open = False
            self.host.end_session()
            self.outgoing.put(None)

    def step(self, step: Step) -> Step:
        """The session's reply, or {"stopped": why} if there is none to be had."""
        while not self.is_open and self.seconds_left > 0:
            self.open()
            self.repeat_history()
        if self.seconds_left <= 0:
            self.timed_out = True
            return {"stopped": "was not run, because the whole notebook's time had run out"}
        try:
            reply = self.timed_exchange(step, self.limits.cell_seconds)
        except Stopped as why:
            self.close()
            return {"stopped": str(why)}
        if step["do"] == "cell":
            # What an endless cell achieved, it achieved early.
            seconds = self.limits.cell_seconds / (10 if reply.get("timed_out") else 1)
            self.history.append(({**step, "draw": False}, seconds))
        if reply.get("timed_out"):
            reply["stopped"] = self.too_slow
        return reply

    @property
    def too_slow(self) -> str:
        return f"was stopped after {self.limits.cell_seconds:g} s"

    def repeat_history(self) -> None:
        for position, (step, seconds) in enumerate(self.history):
            try:
                self.timed_exchange(step, seconds)
            except Stopped:
                del self.history[position]
                self.close()
                return

    def timed_exchange(self, step: Step, seconds: float) -> Step:
        start = time.monotonic()
        try:
            return self.exchange(step, max(0, min(seconds, self.seconds_left)))
        finally:
            self.seconds_left -= time.monotonic() - start

    def exchange(self, step: Step, seconds: float) -> Step:
        self.outgoing.put(json.dumps(step).encode() + b"\n")
        line = self.wait(seconds)
        if line is None:
            self.timed_out = True
            self.outgoing.put(b'{"do": "interrupt"}\n')
            line = self.wait(SECONDS_TO_HEED_AN_INTERRUPT)
            if line is None:
                raise Stopped(self.too_slow)
        with contextlib.suppress(ValueError, RecursionError):
            if isinstance(reply := json.loads(line), dict):
                reply.pop("stopped", None)  # that is for this side to say
                return reply
        raise Stopped("crashed Python")

    def wait(self, seconds: float) -> bytes | None:
        deadline = time.monotonic() + seconds
        while not self.cancelled.is_set():
            with contextlib.suppress(queue.Empty):
                return self.incoming.get(timeout=WATCH_EVERY_SECONDS)
            self.watch()
            if time.monotonic() > deadline:
                return None
        raise Cancelled

    def watch(self) -> None:
        processes, used = self.host.processes(), 0
        if len(processes) > self.limits.processes + OWN_PROCESSES:
            raise Stopped(f"started more than {self.limits.processes} processes")
        for process in processes:
            with contextlib.suppress(psutil.Error):
                used += process.memory_info().rss
        if used > (self.limits.memory_mb + OWN_MEGABYTES) * MEGABYTE:
            raise Stopped(f"used more than {self.limits.memory_mb} MB of memory")
