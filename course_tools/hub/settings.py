"""The configuration files of a course's Hub."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

SERVER_EXTENSIONS = [f"nbgrader.server_extensions.{name}" for name in ("formgrader", "course_list")]
LAB_EXTENSIONS = [
    f"@jupyter/nbgrader:{name}" for name in ("formgrader", "course-list", "create-assignment")
]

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


def role_files(is_instructor: bool) -> dict[str, str]:
    server: dict[str, Any] = {
        "ServerApp": {"jpserver_extensions": dict.fromkeys(SERVER_EXTENSIONS, is_instructor)},
        # Over TCP, any account on the machine could listen to a kernel's output.
        "KernelManager": {"transport": "ipc"},
    }
    if is_instructor:  # Formgrader opens in a frame, which JupyterHub forbids by default
        headers = {"Content-Security-Policy": "frame-ancestors 'self'"}
        server["ServerApp"]["tornado_settings"] = {"headers": headers}
    hidden = dict.fromkeys(LAB_EXTENSIONS, not is_instructor)
    page = {"disabledExtensions": {**hidden, "@jupyterlab/apputils-extension:announcements": True}}
    return {
        "jupyter_server_config.json": json.dumps(server, indent=2),
        "labconfig/page_config.json": json.dumps(page, indent=2),
    }


def write_settings(
    folder: Path, course: Path, course_id: str, instructor: str, students: Sequence[str], port: int
) -> None:
    """Write the files that are missing, and leave the others as the administrator has them."""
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
    for role in ("student", "instructor"):
        files |= {f"{role}/{name}": text for name, text in role_files(role == "instructor").items()}
    for name, text in files.items():
        if not (folder / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
