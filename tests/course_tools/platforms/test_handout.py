"""The handout, searched for leaks and installed from its zip."""

import json
import lzma
import os
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from classroom import Classroom
from submissions import LESSON

import autograde_tests
from course_tools.authoring.build import read_solution
from course_tools.shared.cells import is_prose

pytestmark = pytest.mark.slow
SET = autograde_tests.set_names()[0]


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    room = Classroom(tmp_path_factory.mktemp("handout") / "course", lessons=[LESSON, SET, "06_gev"])
    room.run("course_tools", "handout", "course.zip", "04", "set_1")
    return room


def test_it_holds_what_was_chosen_and_nothing_secret(room):
    with zipfile.ZipFile(room.folder / "course.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    notebooks = {Path(name).stem for name in files if name.endswith(".ipynb")}
    assert notebooks == {LESSON, SET, "practice"}
    assert not [name for name in files if "autograde_tests" in name or "solutions" in name]
    packed = (".variants", ".problems")
    everything = b"".join(lzma.decompress(v) if k.endswith(packed) else v for k, v in files.items())
    kept = room.folder / "marking" / "_course"
    secrets = [
        json.loads((kept / "secret.json").read_bytes())[0],
        "**Rubric (4",
        "def ranked_table",
    ]
    secrets += [cell.source[20:70] for cell in read_solution(LESSON).cells if is_prose(cell)]
    key = json.loads(lzma.decompress((kept / "sets" / f"{SET}.key").read_bytes()))
    secrets += [json.dumps(v["steps"]) for v in key["problems"]["culvert_choice"]]
    assert [secret for secret in secrets if secret.encode() in everything] == []


def test_it_installs_and_runs_in_a_new_environment(room, tmp_path):
    """The libraries are borrowed from this one, whose own copy of the course stays out of sight."""
    venv.create(tmp_path / "env")
    python = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin") / "python"
    pip = [sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-deps"]
    subprocess.run([*pip, room.folder / "course.zip"], check=True)
    packages = next((tmp_path / "env").rglob("site-packages"))
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))

    def run(*arguments, cwd=tmp_path):
        environment = {**os.environ, "HOME": str(tmp_path), "PYTHONPATH": "", "PYTHONUTF8": "1"}
        done = subprocess.run([python, *arguments], cwd=cwd, env=environment, capture_output=True)
        return (done.stdout + done.stderr).decode()

    assert "4 newly copied" in run("-m", "course_tools", "start", "work", "--copy-only")
    assert "for the instructor" in run("-m", "course_tools", "init", "mine")
    code = (
        "from course_lib import *; student_id = 'ann'; q_55 = 361.2; check('04/q_55');"
        "practice('04'); show_problem('set_1/culvert_choice'); import autograde_tests"
    )
    said = run("-c", code, cwd=tmp_path / "work")
    for words in ("Correct", "check_practice(", "variant of `ann`", "No module named 'autograde"):
        assert words in said
