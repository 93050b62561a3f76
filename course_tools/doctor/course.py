"""Is this nbgrader course ready to release, collect and mark?"""

import os
import shlex
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ..shared.access import closed_to_others
from .finding import Finding, ok, problem

if TYPE_CHECKING:
    from nbgrader.apps.baseapp import NbGrader


def configured_nbgrader() -> "NbGrader | None":
    """With the settings of the course here or, as on a Hub, of this account; None without any."""
    from jupyter_core.paths import jupyter_config_path

    from ..shared.course import course_folder, load_settings, open_course

    if course_folder():
        return open_course()
    if any(Path(folder, "nbgrader_config.py").exists() for folder in jupyter_config_path()):
        return load_settings()
    return None


def is_instructors(app: "NbGrader") -> bool:
    return Path(app.coursedir.root, app.coursedir.source_directory).is_dir()


def exchange(app: "NbGrader") -> Finding:
    from ..shared.course import exchange_folder

    if os.name == "nt":
        return Finding("note", "nbgrader has no exchange on Windows.", "Fill submitted/ by hand.")
    root = exchange_folder(app.config)
    make = f"sudo mkdir -p {shlex.quote(str(root))} && sudo chmod 1777 {shlex.quote(str(root))}"
    if not os.path.isdir(root):
        return problem(f"The exchange folder {root} does not exist, or cannot be reached.", make)
    if root.stat().st_mode & 0o007 != 0o007 or not os.access(root, os.W_OK | os.X_OK):
        return problem(f"Not everyone can write to the exchange folder {root}.", make)
    inbound = root / app.coursedir.course_id / "inbound"
    if inbound.is_dir() and inbound.stat().st_mode & 0o007 != 0o003:
        listed = inbound.stat().st_mode & stat.S_IROTH
        text = "can list each other's submissions in" if listed else "cannot submit to"
        return problem(f"Students {text} {inbound}.", f"chmod 2733 {shlex.quote(str(inbound))}")
    if closed := closed_to_others(root):
        return Finding(
            "PROBLEM" if "JUPYTERHUB_USER" in os.environ else "note",
            f"Other accounts cannot reach the exchange folder, because {closed} is closed to them.",
            "For a class, set c.Exchange.root to a folder outside any home, such as /srv/exchange.",
        )
    return ok(f"The exchange folder {root} is open to the class.")


def marker(app: "NbGrader") -> Finding:
    if app.config.Marking.get("replaces_autograde"):
        return ok("nbgrader autograde and Formgrader use the course's marker.")
    return problem(
        "nbgrader autograde and Formgrader use nbgrader's plain marker.",
        "In nbgrader_config.py: "
        "from course_tools.teaching.nbgrader_settings import configure; configure(c)",
    )


def confinement(app: "NbGrader") -> Finding:
    from ..marking.sandbox import sandbox_command

    if app.config.Marking.get("confine") == "never":
        return problem("Confinement is turned off.", "Remove c.Marking.confine from the settings.")
    try:
        sandbox_command([Path(app.coursedir.root)])
    except OSError as reason:
        return problem(
            f"Student code would be marked unconfined: {reason}.",
            "Mark on Linux with bubblewrap installed (apt install bubblewrap), where unprivileged "
            "user namespaces are allowed. Otherwise mark from an account with nothing to lose.",
        )
    return ok("Student code is confined while it is marked.")


def privacy(app: "NbGrader") -> Finding:
    course = app.coursedir
    private = [course.source_directory, course.submitted_directory, "gradebook.db", "marking"]
    private += [course.autograded_directory, course.feedback_directory, "reports"]
    paths = [path for name in private if (path := Path(course.root, name)).exists()]
    if os.name != "nt" and (readable := [p.name for p in paths if not closed_to_others(p)]):
        fix = f"chmod o-rwx {shlex.quote(course.root)}, with the exchange folder outside it"
        return problem(f"Other accounts can read {', '.join(readable)}.", fix)
    return ok("Solutions, submissions and marks are closed to other accounts.")


def findings(app: "NbGrader") -> Iterator[Finding]:
    if not app.coursedir.course_id:
        yield problem("The course has no id.", "Set c.CourseDirectory.course_id in the settings.")
    yield exchange(app)
    if is_instructors(app):
        yield from (marker(app), confinement(app), privacy(app))
