"""What other accounts on a Unix machine can reach."""

import stat
from pathlib import Path


def closed_to_others(path: Path) -> Path | None:
    """The first folder on the way to `path` that shuts other accounts out, or the file itself."""
    for route in (path.absolute(), path.resolve()):
        for step in (*reversed(route.parents), route):
            needed = stat.S_IXOTH if step.is_dir() else stat.S_IROTH
            if not step.stat().st_mode & needed:
                return step
    return None
