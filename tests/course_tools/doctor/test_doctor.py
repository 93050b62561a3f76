"""`floodcourse doctor` finds each known fault, and is quiet once it is mended."""

import json
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest
from classroom import Classroom
from released import captured
from submissions import LESSON

from course_tools.cli import main
from course_tools.doctor import hub, install
from course_tools.hub.settings import role_files
from course_tools.shared.access import closed_to_others, closed_to_some

pytestmark = pytest.mark.skipif(os.name == "nt", reason="the faults are those of a Unix server")


@pytest.fixture(scope="module")
def course():
    """Where other accounts can reach it, which pytest's own folders are not."""
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        Path(folder).chmod(0o755)
        yield Classroom(Path(folder, "course")).folder


@pytest.fixture
def doctor(course, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(course)
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path))
    monkeypatch.setattr("course_tools.marking.sandbox.sandbox_command", lambda private: [])
    monkeypatch.setattr("course_tools.teaching.update.assignment_names", lambda: [LESSON])
    monkeypatch.setattr(install, "kernel", lambda: install.ok("Checked elsewhere."))

    def problems(*arguments):
        status, lines = main(["doctor", *arguments]), capsys.readouterr().out.splitlines()
        found = [f"{a} {b}" for a, b in zip(lines, lines[1:], strict=False) if "PROBLEM" in a]
        assert status == bool(found) and all("Fix: " in one for one in found)
        return "\n".join(found)

    return problems


def test_a_new_course_is_in_order(doctor):
    assert doctor() == ""


@pytest.mark.parametrize(
    ("folder", "mode", "complaint"),
    [("exchange", 0o755, "Not everyone can write"), ("source", 0o755, "can read source")],
)
def test_wrong_permissions(doctor, course, folder, mode, complaint):
    before = (course / folder).stat().st_mode
    (course / folder).chmod(mode)
    try:
        assert complaint in doctor()
    finally:
        (course / folder).chmod(before)


def test_a_missing_exchange_and_a_broken_config(doctor, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "nbgrader_config.py").write_text("c.Exchange.root = '/no/such/exchange'")
    assert "sudo mkdir -p /no/such/exchange" in doctor()
    (tmp_path / "nbgrader_config.py").write_text("c.Exchange.root = ")
    assert "SyntaxError" in doctor()


def test_missing_confinement(doctor, monkeypatch, course):
    monkeypatch.undo()
    monkeypatch.chdir(course)
    monkeypatch.setattr(shutil, "which", lambda name: None)
    assert "marked unconfined" in doctor()


def test_a_missing_or_foreign_kernel(tmp_path, monkeypatch):
    assert install.kernel().level == "ok"
    spec = tmp_path / "kernels" / "python3" / "kernel.json"
    spec.parent.mkdir(parents=True)
    spec.write_text(
        json.dumps({"argv": ["/no/such/python"], "display_name": "x", "language": "python"})
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    assert "lacks the course" in install.kernel().text
    monkeypatch.setattr(
        "jupyter_client.kernelspec.KernelSpecManager._find_spec_directory", lambda *_: None
    )
    assert (
        "no Jupyter kernel" in install.kernel().text and "ipykernel install" in install.kernel().fix
    )


def test_the_faults_of_a_hub_and_their_fixes(doctor, course, tmp_path, monkeypatch):
    from nbgrader.utils import get_osusername

    monkeypatch.setenv("JUPYTERHUB_USER", "another-name")
    monkeypatch.setenv("JUPYTER_SERVER_ROOT", str(tmp_path))
    settings = tmp_path / "jupyter_server_config.json"
    settings.write_text(captured("hub_settings.json")["instructor/jupyter_server_config.json"])
    complaints = [
        f"header from {settings}",
        "not under the server's root",
        "Hub name is another-name",
    ]
    said = doctor()
    assert [words for words in complaints if words not in said] == []

    monkeypatch.setenv("JUPYTERHUB_USER", get_osusername())
    monkeypatch.setenv("JUPYTER_SERVER_ROOT", str(course.parent))
    settings.write_text(json.dumps(role_files(is_instructor=True)["jupyter_server_config.json"]))
    said = doctor()
    assert [words for words in complaints if words in said] == []


def test_a_python_in_a_private_home(tmp_path, monkeypatch):
    (tmp_path / "python").touch(0o755)
    tmp_path.chmod(0o700)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert "cannot run this Python" in hub.interpreter().text


def test_a_folder_that_a_shared_group_can_read_is_not_closed(course, monkeypatch):
    (folder := course.parent / "for the group").mkdir()
    folder.chmod(0o750)
    for is_shared, closed in ((True, None), (False, folder)):
        monkeypatch.setattr("course_tools.shared.access.has_shared_group", lambda _, s=is_shared: s)
        assert (closed_to_others(folder), closed_to_some(folder)) == (closed, folder)


def test_ubuntus_restriction_is_named_with_its_fix(doctor, tmp_path, monkeypatch):
    def refused(private):
        raise OSError("bubblewrap cannot run Python here: setting up uid map: Permission denied")

    (tmp_path / "switch").write_text("1\n")
    monkeypatch.setattr("course_tools.doctor.course.APPARMOR_SWITCH", tmp_path / "switch")
    monkeypatch.setattr("course_tools.marking.sandbox.sandbox_command", refused)
    monkeypatch.setattr(shutil, "which", lambda name: "/usr/bin/bwrap")
    assert "AppArmor" in doctor() and "profile for bubblewrap" in doctor()
