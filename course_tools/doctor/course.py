"""Is this nbgrader course ready to release, collect and mark?"""

import os
import shlex
import shutil
import stat
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ..shared.access import closed_to_others, closed_to_some
from .finding import Finding, ok, problem

if TYPE_CHECKING:
    from nbgrader.apps.baseapp import NbGrader

APPARMOR_SWITCH = Path("/proc/sys/kernel/apparmor_restrict_unprivileged_userns")
BUBBLEWRAP_PROFILE = """Load Ubuntu's own profile for bubblewrap, which leaves the restriction on:
sudo apt install apparmor-profiles
sudo cp /usr/share/apparmor/extra-profiles/bwrap-userns-restrict /etc/apparmor.d/
sudo apparmor_parser -r /etc/apparmor.d/bwrap-userns-restrict"""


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
    if closed := closed_to_some(root):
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
        if (
            shutil.which("bwrap")
            and APPARMOR_SWITCH.exists()
            and "1" in APPARMOR_SWITCH.read_text()
        ):
            return problem(
                "Student code would be marked unconfined. AppArmor keeps programs without a "
                "profile "
                f"from using user namespaces, as on Ubuntu 24.04, and {reason}.",
                BUBBLEWRAP_PROFILE,
            )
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
    if os.name == "nt":
        return Finding(
            "note",
            "Who can read the solutions and marks was not checked, as this is Windows.",
            "Keep the course in your own user folder, and look at Properties > Security.",
        )
    is_closed = closed_to_some if course.groupshared else closed_to_others
    if readable := [path for path in paths if not is_closed(path)]:
        fix = f"chmod {'o' if course.groupshared else 'go'}-rwx {shlex.join(map(str, readable))}"
        return problem(f"Other accounts can read {', '.join(p.name for p in readable)}.", fix)
    return ok("Solutions, submissions and marks are closed to other accounts.")


def lessons(app: "NbGrader") -> Iterator[Finding]:
    try:
        from ..teaching.update import states
    except ImportError:
        yield Finding("note", "This account cannot read the solutions, so cannot compare lessons.")
        return
    found = states(app.coursedir)
    if behind := [name for name, state in found.items() if state in ("new", "behind")]:
        yield problem(f"The course is behind in {', '.join(behind)}.", "floodcourse update")
    if edited := [name for name, state in found.items() if state == "edited and behind"]:
        text = f"You edited {', '.join(edited)}, and there is a newer edition."
        yield Finding("note", text, "floodcourse update says how to take it.")
    if not behind and not edited:
        yield ok("The course has the newest edition of every lesson.")


def findings(app: "NbGrader") -> Iterator[Finding]:
    if not app.coursedir.course_id:
        yield problem("The course has no id.", "Set c.CourseDirectory.course_id in the settings.")
    yield exchange(app)
    if is_instructors(app):
        yield from (marker(app), confinement(app), privacy(app), *lessons(app))
