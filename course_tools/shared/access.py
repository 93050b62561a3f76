"""What other accounts on a Unix machine can reach."""

import stat
import sys
from collections.abc import Callable
from os import stat_result
from pathlib import Path


def has_shared_group(found: stat_result) -> bool:
    """Whether its group may hold anyone but its owner."""
    if sys.platform == "win32":
        raise NotImplementedError
    import grp
    import pwd

    try:
        owner, group = pwd.getpwuid(found.st_uid).pw_name, grp.getgrgid(found.st_gid)
    except KeyError:
        return True
    return group.gr_name not in (owner, "root", "wheel") or bool(
        set(group.gr_mem) - {owner, "root"}
    )


def first_closed(route: Path, allowed: Callable[[stat_result], int]) -> Path | None:
    for step in (*reversed(route.parents), route):
        if not allowed(step.stat()) & (stat.S_IXOTH if step.is_dir() else stat.S_IROTH):
            return step
    return None


def closed_to_some(path: Path) -> Path | None:
    """The first step on the way to `path` that is not open to every account."""

    def for_all(found: stat_result) -> int:
        # A member of the group is judged by the group's bits alone.
        return found.st_mode & (found.st_mode >> 3 if has_shared_group(found) else 0o7)

    return first_closed(path.absolute(), for_all) or first_closed(path.resolve(), for_all)


def closed_to_others(path: Path) -> Path | None:
    """The first step on the way to `path` that shuts every other account out, its group too."""

    def for_any(found: stat_result) -> int:
        return found.st_mode | (found.st_mode >> 3 if has_shared_group(found) else 0)

    return first_closed(path.resolve(), for_any)
