"""The faults that only show on a JupyterHub. Run in a terminal of the server in question."""

import os
import re
import shlex
import sys
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from traitlets.config import Application, Config

from ..shared.access import closed_to_others, closed_to_some
from .course import is_instructors
from .finding import Finding, ok, problem

if TYPE_CHECKING:
    from nbgrader.apps.baseapp import NbGrader


def server_settings() -> Config:
    from jupyter_core.paths import jupyter_config_path

    reader = Application()
    reader.load_config_file("jupyter_server_config", path=jupyter_config_path())
    return reader.config.ServerApp


def frames(server: Config) -> Finding:
    from jupyter_core.paths import jupyter_config_path

    headers = dict(server.get("tornado_settings") or {}).get("headers", {})
    allowed = re.search(r"frame-ancestors(?! *'none')", headers.get("Content-Security-Policy", ""))
    if not allowed:
        return ok("No other page may frame your server. Formgrader opens in a tab of its own.")
    if os.environ.get("JUPYTERHUB_HOST"):  # set only where each user has a domain
        return ok("Each user has a domain, so Formgrader may open in its frame.")
    files = [
        f for folder in jupyter_config_path() for f in Path(folder).glob("jupyter_server_config.*")
    ]
    guilty = [
        str(file) for file in files if file.is_file() and b"frame-ancestors" in file.read_bytes()
    ]
    return problem(
        "Your server lets pages of its own domain frame it. Students share that domain, so a "
        "page of theirs could act as you.",
        f"Delete the Content-Security-Policy header from {' and '.join(guilty)}, and restart your "
        "server.\nThen open Formgrader in a browser tab of its own, at "
        "/hub/user-redirect/formgrader."
        "\n`floodcourse hub DIR --setup-only` adds a menu for that to a Hub that it made.",
    )


def course_in_view(server: Config, course: Path) -> Finding:
    given = os.environ.get("JUPYTER_SERVER_ROOT") or os.environ.get("JUPYTERHUB_ROOT_DIR")
    root = Path(given or server.get("root_dir") or "~").expanduser().resolve()
    if course.resolve().is_relative_to(root):
        return ok("The course lies under the server's root.")
    return problem(
        f"The course {course} is not under the server's root {root}, so Formgrader cannot work.",
        f"Move the course into {root}.",
    )


def names() -> Finding:
    from nbgrader.utils import get_osusername

    unix = get_osusername()
    hub = os.environ.get("JUPYTERHUB_USER", unix)
    if hub == unix:
        return ok(f"The Hub name and the Unix name are both {unix}.")
    return problem(
        f"The Hub name is {hub} but the Unix name is {unix}. nbgrader's exchange goes by the "
        "Unix name.",
        f"Give each person an account with their Hub name, or enrol them in the gradebook by Unix "
        f"name ({unix}). Where all share one account, as on Kubernetes, use ngshare.",
    )


def interpreter() -> Finding:
    if closed := closed_to_some(Path(sys.executable)) or closed_to_some(Path(sys.base_prefix)):
        return problem(
            f"Other accounts cannot run this Python, because {closed} is closed to them.",
            "Build the Hub's environment from the system Python, outside any home, as "
            "`floodcourse hub` does. Do not loosen a home's permissions.",
        )
    return ok("Every account can run this Python.")


def solutions() -> Finding:
    spec = find_spec("autograde_tests")
    folders = [Path(folder) for folder in (spec and spec.submodule_search_locations) or []]
    folders += [folder.parent / "solutions" for folder in folders]  # in a checkout
    if readable := [str(f) for f in folders if f.exists() and not closed_to_others(f)]:
        paths = shlex.join(readable)
        return problem(
            f"Students can read the solutions in {' and '.join(readable)}.",
            f"sudo chown INSTRUCTOR {paths} && sudo chmod 700 {paths}",
        )
    return ok("Students cannot read autograde_tests or the solutions.")


def findings(app: "NbGrader | None") -> Iterator[Finding]:
    if os.name == "nt":
        yield problem("JupyterHub does not run on Windows.", "Run this on the Hub's machine.")
        return
    yield from (names(), interpreter(), solutions())
    if app and is_instructors(app):
        server = server_settings()
        yield from (frames(server), course_in_view(server, Path(app.coursedir.root)))
