"""The configuration files of a course's Hub."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

SERVER_EXTENSIONS = [f"nbgrader.server_extensions.{name}" for name in ("formgrader", "course_list")]
CREATE_ASSIGNMENT = "@jupyter/nbgrader:create-assignment"
# nbgrader's own way to Formgrader is a frame. Allowing frames on a domain that students share
# would let their pages reach the instructor's server, so it gets a tab of its own.
NEVER_SHOWN = [
    "@jupyter/nbgrader:formgrader",
    "@jupyter/nbgrader:course-list",
    "@jupyterlab/apputils-extension:announcements",
]
OPEN_FORMGRADER = {
    "command": "help:open",
    "args": {
        "text": "Open in a new tab",
        "url": "/hub/user-redirect/formgrader",
        "newBrowserTab": True,
    },
}
FORMGRADER_MENU = {
    "@jupyterlab/mainmenu-extension:plugin": {
        "menus": [
            {"id": "formgrader", "label": "Formgrader", "rank": 900, "items": [OPEN_FORMGRADER]}
        ]
    }
}

HUB = '''\
"""JupyterHub for the flood course. This file is yours: `floodcourse hub` never rewrites it."""

import os
from pathlib import Path

c = get_config()  # noqa: F821
here = Path(__file__).resolve().parent

# Hub names must be the Unix names, because nbgrader files a submission under the Unix name.
instructor = {instructor!r}
students = {students!r}
c.Authenticator.allowed_users = {{instructor, *students}}

# On loopback only. Put an HTTPS proxy in front before anyone logs in over a network.
c.JupyterHub.bind_url = "http://127.0.0.1:{port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{hub_port}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{proxy_port}"
c.ConfigurableHTTPProxy.command = [str(here / "proxy/node_modules/.bin/configurable-http-proxy")]
c.JupyterHub.cookie_secret_file = str(here / "state/cookie_secret")
c.JupyterHub.db_url = f"sqlite:///{{here}}/state/jupyterhub.sqlite"

c.Spawner.cmd = [str(here / "env/bin/jupyterhub-singleuser")]
c.Spawner.default_url = "/lab"
c.Spawner.http_timeout = 120


def choose_role(spawner):
    role = "instructor" if spawner.user.name == instructor else "student"
    spawner.environment = {{
        **spawner.environment,
        "JUPYTER_CONFIG_PATH": str(here / role),
        # Kernels' sockets go here, and a socket's path may have only 107 characters.
        "JUPYTER_RUNTIME_DIR": os.path.expanduser(f"~{{spawner.user.name}}/.run"),
        "PATH": os.pathsep.join([str(here / "env/bin"), "/usr/local/bin", "/usr/bin", "/bin"]),
    }}


c.Spawner.pre_spawn_hook = choose_role
'''

STUDENT_NBGRADER = """\
c = get_config()  # noqa: F821
c.CourseDirectory.course_id = {course_id!r}
c.Exchange.root = {exchange!r}
"""

INSTRUCTOR_NBGRADER = """\
# Formgrader starts in the home folder, so it is pointed at the course's own settings.
load_subconfig({path!r})  # noqa: F821
"""


def role_files(is_instructor: bool) -> dict[str, Any]:
    server = {
        "ServerApp": {"jpserver_extensions": dict.fromkeys(SERVER_EXTENSIONS, is_instructor)},
        # Over TCP, any account on the machine could listen to a kernel's output.
        "KernelManager": {"transport": "ipc"},
    }
    hidden = {**dict.fromkeys(NEVER_SHOWN, True), CREATE_ASSIGNMENT: not is_instructor}
    files: dict[str, Any] = {
        "jupyter_server_config.json": server,
        "labconfig/page_config.json": {"disabledExtensions": hidden},
    }
    if is_instructor:
        files["labconfig/default_setting_overrides.json"] = FORMGRADER_MENU
    return files


def write_missing(folder: Path, files: dict[str, str]) -> None:
    """The others stay as the administrator has them."""
    for name, text in files.items():
        if not (folder / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")


def write_role_files(folder: Path) -> None:
    for role in ("student", "instructor"):
        files = role_files(role == "instructor")
        write_missing(folder / role, {name: json.dumps(files[name], indent=2) for name in files})


def write_settings(
    folder: Path, course: Path, course_id: str, instructor: str, students: Sequence[str], port: int
) -> None:
    ports = {"port": port, "hub_port": port + 1, "proxy_port": port + 2}
    files = {
        "jupyterhub_config.py": HUB.format(instructor=instructor, students=list(students), **ports),
        "student/nbgrader_config.py": STUDENT_NBGRADER.format(
            course_id=course_id, exchange=str(folder / "exchange")
        ),
        "instructor/nbgrader_config.py": INSTRUCTOR_NBGRADER.format(
            path=str(course / "nbgrader_config.py")
        ),
    }
    write_missing(folder, files)
    write_role_files(folder)
