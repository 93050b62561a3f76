"""run.py and environment.yml."""

import importlib.util
import shutil
import tomllib
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).resolve().parent.parent


def test_conda_users_get_the_same_packages():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    *packages, from_pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    lagging = [one for one in project["dependencies"] if one.startswith(("dataretr", "nbgrader"))]
    from_conda = [one for one in project["dependencies"] if one not in lagging]
    assert packages == [f"python{project['requires-python']}", *from_conda, "pip"]
    assert from_pip == {"pip": [*lagging, "--editable ."]}


@pytest.fixture
def launcher(tmp_path):
    """A copy of run.py whose venv and pip commands are recorded and imitated."""
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.steps, module.interrupt = [], False

    def succeeds(*command, logged=False):
        if "venv" in command:
            module.SCRIPTS.mkdir()
            module.PYTHON.touch()
            (module.SCRIPTS / "activate").write_text(str(module.VENV), encoding="utf-8")
            module.steps.append("venv")
        if "install" in command:
            module.steps.append("install")
            module.asked_for = command[-1]
            if module.interrupt:
                (module.VENV / "half-written").touch()
                raise KeyboardInterrupt
        return True

    module.succeeds = succeeds
    return module


def test_a_second_start_installs_nothing_until_the_dependencies_change(launcher):
    launcher.install()
    launcher.install()
    assert launcher.steps == ["venv", "install"]
    with open(launcher.ROOT / "pyproject.toml", "a") as file:
        file.write("# changed\n")
    launcher.install()
    assert launcher.steps == ["venv", "install", "install"]


def test_an_interrupted_install_starts_afresh(launcher):
    launcher.interrupt = True
    with pytest.raises(SystemExit, match="Run the same command again"):
        launcher.main([])
    launcher.interrupt = False
    launcher.install()
    assert launcher.steps == ["venv", "install"] * 2
    assert not (launcher.VENV / "half-written").exists()


def test_the_test_tools_come_only_when_asked_for_and_then_stay(launcher):
    launcher.install()
    assert launcher.asked_for == "."
    launcher.install("test")
    assert launcher.asked_for == ".[test]"
    launcher.install()
    launcher.install("test")
    assert launcher.steps == ["venv", "install", "install"]


def test_a_failed_install_shows_the_end_of_pips_log(launcher):
    imitated = launcher.succeeds

    def succeeds(*command, logged=False):
        launcher.LOG.write_text("Collecting numpy\n" * 500 + "ERROR: no route to the proxy")
        return "install" not in command and imitated(*command)

    launcher.succeeds = succeeds
    with pytest.raises(SystemExit, match=r"(?s)no route to the proxy.*install\.log") as stop:
        launcher.install()
    assert len(str(stop.value).splitlines()) < 20
