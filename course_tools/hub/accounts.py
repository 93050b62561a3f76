"""The Unix accounts of a Hub. None is created unless that was asked for."""

import secrets
import subprocess
import sys
from pathlib import Path

from ..shared.errors import CourseError


def exists(name: str) -> bool:
    if sys.platform == "win32":
        raise NotImplementedError
    import pwd

    try:
        pwd.getpwnam(name)
    except KeyError:
        return False
    return True


def refuse_missing(names: list[str]) -> None:
    if missing := [name for name in names if not exists(name)]:
        raise CourseError(
            f"There is no account called {', '.join(missing)}. Name existing ones with "
            "--instructor and --students, or add --create-accounts to have them made."
        )


def create_missing(names: list[str], folder: Path) -> None:
    """With private homes inside the Hub's folder, and random passwords that only root can read."""
    passwords = folder / "passwords.txt"
    for name in [name for name in names if not exists(name)]:
        home = folder / "home" / name
        home.parent.mkdir(exist_ok=True)
        subprocess.run(["useradd", "-m", "-U", "-d", home, "-s", "/bin/bash", name], check=True)
        home.chmod(0o700)
        login = f"{name}:{secrets.token_urlsafe(12)}\n"
        passwords.touch(mode=0o600)
        with open(passwords, "a", encoding="utf-8") as file:
            file.write(login)
        subprocess.run(["chpasswd"], input=login, text=True, check=True)
