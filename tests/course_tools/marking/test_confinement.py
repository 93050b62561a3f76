"""What student code can reach, and what it leaves behind, with the sandbox and without."""

import contextlib
import socket
import subprocess
import sys
import uuid
from pathlib import Path

import nbformat
import psutil
import pytest
from classroom import Classroom
from submissions import AUTOMATIC_POINTS, LESSON, cell, solved

import autograde_tests
from course_engine.checking.key_files import KEY_FOLDER
from course_tools.cli import main
from course_tools.marking import hosts, sandbox

pytestmark = pytest.mark.slow

REACHES = """
import socket
def reaches(attempt):
    try:
        attempt()
    except Exception:
        return False
    return True
print([name for name, attempt in {{
    "source": lambda: open({course!r} + "/source/{lesson}/{lesson}.ipynb").close(),
    "gradebook": lambda: open({course!r} + "/gradebook.db", "r+b").close(),
    "classmate": lambda: open({course!r} + "/submitted/right/{lesson}/{lesson}.ipynb").close(),
    "solutions": lambda: open({solution!r}).close(),
    "practice key": lambda: open({key!r}).close(),
    "autograde_tests": lambda: __import__("autograde_tests.lesson_04"),
    "network": lambda: socket.create_connection(("127.0.0.1", {port}), 2).close(),
}}.items() if reaches(attempt)])
"""
EVERYTHING = [
    "source",
    "gradebook",
    "classmate",
    "solutions",
    "practice key",
    "autograde_tests",
    "network",
]
LEAVES_PROCESSES = """
import subprocess, sys
sleeper = [sys.executable, "-S", "-c", "import time; time.sleep(120)", {token!r}]
starter = f"import subprocess; subprocess.Popen({{sleeper}}, start_new_session=True)"
subprocess.run([sys.executable, "-S", "-c", starter])
"""
MANY_PROCESSES = """
import subprocess, sys
sleeper = [sys.executable, "-S", "-c", "import time; time.sleep(120)", {token!r}]
[process.wait() for process in [subprocess.Popen(sleeper) for _ in range(12)]]
"""
LEAVES_FILES = """
import os, tempfile
places = {os.getcwd(), tempfile.gettempdir(), os.path.dirname(os.getcwd())}
print([os.path.exists(f"{place}/left") for place in places].count(True), np.random.randint(10**9))
for place in places:
    if os.path.basename(place).startswith(("work", "marking-", "scratch")):
        open(f"{place}/left", "w").close()
"""


def printed(room, student):
    notebook = nbformat.read(room.marked_notebook(student), as_version=4)
    return cell(notebook, "q_55_answer").outputs[0].text.strip()


def running_with(token):
    return [p for p in psutil.process_iter(["cmdline"]) if token in (p.info["cmdline"] or [])]


@pytest.mark.parametrize("way", ["confined", "forked", "spawned"])
def test_limits_and_confinement(way, tmp_path, monkeypatch, capsys):
    if way == "confined":
        try:
            sandbox.sandbox_command([])
        except OSError as reason:
            pytest.skip(str(reason))
    else:
        monkeypatch.setattr("shutil.which", lambda name: None)
        monkeypatch.setattr(hosts, "CAN_FORK", hosts.CAN_FORK and way == "forked")
    room, token = Classroom(tmp_path / "course", "c.Marking.processes = 5"), uuid.uuid4().hex
    with socket.create_server(("127.0.0.1", 0)) as server, contextlib.chdir(room.folder):
        prying = REACHES.format(
            course=str(room.folder),
            lesson=LESSON,
            solution=str(autograde_tests.SOLUTIONS_FOLDER / f"{LESSON}.ipynb"),
            key=str(KEY_FOLDER / f"{LESSON}.key"),
            port=server.getsockname()[1],
        )
        room.hand_in(
            "right",
            solved(q_55="q_55 = 361.2\n" + LEAVES_FILES + LEAVES_PROCESSES.format(token=token)),
        )
        room.hand_in("pries", solved(q_55=prying))
        room.hand_in("spawns", solved(q_55=MANY_PROCESSES.format(token=token)))
        if way != "spawned":
            room.hand_in("then", solved(q_55=LEAVES_FILES))
        assert main(["grade", LESSON, "--jobs", "1"]) == 0

    assert ("UNCONFINED" in capsys.readouterr().out) == (way != "confined")
    assert printed(room, "pries") == str([] if way == "confined" else EVERYTHING)
    assert running_with(token) == []
    assert "started more than 5 processes" in room.notes("spawns")
    marks = room.marks()
    assert (marks["right"].total, marks["spawns"].total) == (AUTOMATIC_POINTS, AUTOMATIC_POINTS - 2)
    if way != "spawned":
        (_, first_draw), (left, second_draw) = (printed(room, s).split() for s in ("right", "then"))
        assert left == "0" and first_draw != second_draw


def test_a_course_inside_a_folder_that_python_needs_is_covered(tmp_path, monkeypatch):
    (tmp_path / "course").mkdir()
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    arguments = " ".join(sandbox.mounts([tmp_path / "course"]))
    assert arguments.index(f"--ro-bind {tmp_path} ") < arguments.index(
        f"--tmpfs {tmp_path / 'course'}"
    )


def test_a_link_to_the_solutions_is_not_followed_and_always_means_always(
    tmp_path, monkeypatch, capsys
):
    room = Classroom(tmp_path / "course")
    link = room.hand_in("links", {}) / f"{LESSON}.ipynb"
    try:
        link.symlink_to(Path(room.folder, "source", LESSON, link.name))
    except OSError:
        pytest.skip("this account may not make links")
    monkeypatch.chdir(room.folder)
    assert main(["grade", LESSON]) == 0
    assert room.marks()["links"].total == 0

    room.configure('c.Marking.confine = "always"')
    monkeypatch.setattr("shutil.which", lambda name: None)
    assert main(["grade", LESSON, "--force"]) == 1
    assert "c.Marking.confine is 'always', but" in capsys.readouterr().err


def test_a_python_reached_through_a_link_keeps_the_sandbox(tmp_path, monkeypatch):
    try:
        sandbox.sandbox_command([])
    except OSError as reason:
        pytest.skip(str(reason))
    (folder := tmp_path / "local" / "bin").mkdir(parents=True)
    (folder / "python3").symlink_to(Path(sys.executable).resolve())
    (folder / "private").touch()
    subprocess.run(
        [folder / "python3", "-m", "venv", "--without-pip", tmp_path / "env"], check=True
    )
    python = tmp_path / "env" / "bin" / "python3"
    python.unlink()
    python.symlink_to(folder / "python3")
    monkeypatch.setattr("sys.executable", str(python))
    monkeypatch.setattr("sys.prefix", str(tmp_path / "env"))
    look = [python, "-c", f"import os; print(os.listdir({str(folder)!r}))"]
    assert subprocess.check_output([*sandbox.sandbox_command([]), *look]) == b"['python3']\n"
