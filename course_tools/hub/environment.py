"""The Hub's own Python environment and proxy, which every account can run."""

import json
import os
import shutil
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

from ..shared.access import closed_to_some
from ..shared.errors import CourseError

CHECKOUT = Path(__file__).resolve().parents[2]
SYSTEM_PYTHONS = ("python3", "python3.14", "python3.13", "python3.12", "python3.11")


def system_python() -> str:
    """Not necessarily the running one: other accounts cannot run what lives in root's home."""
    test = "import sys, ensurepip; sys.exit(sys.version_info < (3, 11))"
    for name in SYSTEM_PYTHONS:
        path = shutil.which(name, path="/usr/bin:/usr/local/bin")
        if not path or closed_to_some(Path(path)):
            continue
        if subprocess.run([path, "-c", test], capture_output=True).returncode == 0:
            return path
    raise CourseError(
        "The Hub needs a system Python 3.11 or later with venv. "
        "On Debian or Ubuntu: apt install python3 python3-venv"
    )


def requirement() -> str:
    """This same copy of the course, with JupyterHub, as pip should be asked for it."""
    if (CHECKOUT / "pyproject.toml").exists():
        return f"{CHECKOUT}[hub]"
    origin = json.loads(distribution("floodcourse").read_text("direct_url.json") or "{}")
    if "url" not in origin:
        raise CourseError("Run this from a checkout of the course: python3 run.py hub ...")
    git = origin.get("vcs_info")
    return "floodcourse[hub] @ " + (
        f"git+{origin['url']}@{git['commit_id']}" if git else origin["url"]
    )


def install(folder: Path) -> None:
    done, env = folder / "installed", folder / "env"
    if done.exists():
        return
    if not (npm := shutil.which("npm")):
        raise CourseError("The Hub's proxy needs Node.js. On Debian or Ubuntu: apt install npm")
    print("Installing JupyterHub and the course. This takes a few minutes, once.", flush=True)
    subprocess.run([system_python(), "-m", "venv", "--clear", env], check=True)
    subprocess.run(
        [env / "bin" / "python", "-m", "pip", "install", "-q", requirement()], check=True
    )
    proxy = ["install", "--silent", "--prefix", str(folder / "proxy"), "configurable-http-proxy@5"]
    subprocess.run([npm, *proxy], check=True)
    done.touch()


def keep_solutions_for(instructor: str, env: Path) -> None:
    """In an installed copy, autograde_tests also holds the solutions."""
    if sys.platform == "win32":
        raise NotImplementedError
    import pwd

    for secret in env.glob("lib/python*/site-packages/autograde_tests"):
        os.chown(secret, pwd.getpwnam(instructor).pw_uid, -1)
        secret.chmod(0o700)
