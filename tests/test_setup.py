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
    assert packages == [f"python{project['requires-python']}", *project["dependencies"], "pip"]
    assert from_pip == {"pip": ["--editable ."]}


@pytest.fixture
def launcher(tmp_path):
    """A copy of run.py whose venv and pip commands are recorded and imitated."""
    for name in ("run.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("launcher", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.steps, module.interrupt = [], False

    def succeeds(*command, quiet=False):
        if "venv" in command:
            module.SCRIPTS.mkdir()
            module.PYTHON.touch()
            (module.SCRIPTS / "activate").write_text(str(module.VENV), encoding="utf-8")
            module.steps.append("venv")
        if "install" in command:
            module.steps.append("install")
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
