"""`floodcourse hub`: set up what is missing of a Hub in a folder, and start it on loopback."""

import os
import re
import subprocess
import sys
from pathlib import Path

from ..shared.access import closed_to_others, closed_to_some
from ..shared.errors import CourseError
from . import accounts, environment
from .settings import write_role_files, write_settings

COURSE_ID = "floods"


def make_course(folder: Path, instructor: str) -> Path:
    if sys.platform == "win32":
        raise NotImplementedError
    import pwd

    account = pwd.getpwnam(instructor)
    course, exchange = Path(account.pw_dir, COURSE_ID), folder / "exchange"
    if not exchange.exists():
        exchange.mkdir()
        exchange.chmod(0o1777)
    # Made now, so that no student can take the course's name in the exchange first.
    if not (exchange / COURSE_ID).exists():
        (exchange / COURSE_ID).mkdir()
        os.chown(exchange / COURSE_ID, account.pw_uid, account.pw_gid)
    if not (course / "nbgrader_config.py").exists():
        subprocess.run(
            [folder / "env/bin/floodcourse", "init", course, "--exchange", exchange],
            user=account.pw_uid,
            group=account.pw_gid,
            extra_groups=[],
            cwd=account.pw_dir,
            env={"HOME": account.pw_dir, "PATH": os.defpath, "PYTHONUTF8": "1"},
            stdout=subprocess.DEVNULL,
            check=True,
        )
    return course


def set_up(
    folder: Path, instructor: str, students: list[str], create_accounts: bool, port: int
) -> None:
    names = [instructor, *students]
    if odd := [name for name in names if not re.fullmatch(r"[a-z_][a-z0-9_.-]{0,31}", name)]:
        raise CourseError(f"{odd[0]!r} is not a Unix name in lower case, as the Hub needs.")
    if not create_accounts:
        accounts.refuse_missing(names)
    if folder.exists() and any(folder.iterdir()) and not (folder / "state").is_dir():
        raise CourseError(f"{folder} holds other things. Name a new or empty folder.")
    nearest = next(path for path in (folder, *folder.parents) if path.exists())
    if closed := closed_to_some(nearest):
        raise CourseError(
            f"Other accounts cannot enter {closed}. Use a folder such as /srv/floods."
        )

    os.umask(0o022)
    (folder / "state").mkdir(mode=0o700, parents=True, exist_ok=True)
    environment.install(folder)
    accounts.create_missing(names, folder)
    environment.keep_solutions_for(instructor, folder / "env")
    write_settings(folder, make_course(folder, instructor), COURSE_ID, instructor, students, port)


def hub(
    folder: Path,
    instructor: str,
    students: list[str],
    create_accounts: bool,
    port: int,
    setup_only: bool,
) -> int:
    if sys.platform != "linux" or os.geteuid() != 0:
        raise CourseError("A Hub starts servers under other accounts, so it needs Linux and sudo.")
    folder = folder.resolve()
    config = folder / "jupyterhub_config.py"
    if config.exists():
        print(f"Using {config}. Change names and ports there.")
        named = re.search(r"^instructor = .(.+).$", config.read_text(encoding="utf-8"), re.M)
        # An update of the course leaves its folder open to everyone again.
        environment.keep_solutions_for(named[1] if named else instructor, folder / "env")
        write_role_files(folder)
    else:
        try:
            set_up(folder, instructor, students, create_accounts, port)
        except subprocess.CalledProcessError as error:
            raise CourseError(f"{error} Mend that and run this again.") from None
        print(f"The Hub's address is http://127.0.0.1:{port}, and {instructor} is the instructor.")
    if (folder / "passwords.txt").exists():
        print(f"The passwords of the accounts made for it are in {folder / 'passwords.txt'}.")
    solutions = environment.CHECKOUT / "solutions"
    if solutions.exists() and not closed_to_others(solutions):
        print(f"Warning: students can read {solutions}. Run: chmod go-rwx '{environment.CHECKOUT}'")
    if setup_only:
        return 0
    sys.stdout.flush()
    os.chdir(folder / "state")
    jupyterhub = folder / "env/bin/jupyterhub"
    os.execv(jupyterhub, [str(jupyterhub), "-f", str(config)])
