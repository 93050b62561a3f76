"""A course's own variants of each problem set. Once drawn, they are never drawn again.

The key, with the solutions, stays in marking/. The release gets only the statements.
"""

import hashlib
import json
import lzma
import secrets
from pathlib import Path

from nbgrader.coursedir import CourseDirectory

from course_engine.checking.problems.sets import Pool, read_pool
from course_engine.checking.problems.variants import packed, unpacked

from ..shared.cells import check_points
from ..shared.course import folder_of, kept
from ..shared.errors import CourseError
from ..shared.files import write_whole
from .releases import notebooks_in

VARIANTS = 100


def course_secret(course: CourseDirectory, variants: int = VARIANTS) -> tuple[str, int]:
    """It is made on first use, and kept with the number of variants that each problem gets."""
    if not (path := kept(course, "secret.json")).exists():
        write_whole(path, json.dumps([secrets.token_hex(16), variants]).encode())
    secret, variants = json.loads(path.read_bytes())
    return secret, variants


def statements_file(course: CourseDirectory, step: str, name: str) -> Path:
    return folder_of(course, step, name) / f"{name}.variants"


def read_key(course: CourseDirectory, name: str) -> Pool:
    path, released = kept(course, "sets", f"{name}.key"), statements_file(course, "release", name)
    try:
        key = unpacked(path.read_bytes())
        if not released.exists() or read_pool(released.read_bytes()).salt == key.salt:
            return key
    except (OSError, lzma.LZMAError):
        pass
    raise CourseError(
        f"{path} is missing, damaged or from another course, and only it has the answers to the "
        f"variants in {released}. Restore it from a backup. If no student has that set yet, delete "
        f"both and source/{name}/{released.name}, and run `nbgrader generate_assignment {name} "
        "--force`."
    )


def draw_variants(course: CourseDirectory, name: str) -> None:
    """For each problem of the set's notebook that has none yet."""
    from autograde_tests.problems.bank import every_problem

    path, public = kept(course, "sets", f"{name}.key"), statements_file(course, "source", name)
    secret, count = course_secret(course)
    key = Pool(hashlib.sha256(f"{secret}/{name}".encode()).hexdigest()[:16], {})
    if path.exists() or public.exists() or statements_file(course, "release", name).exists():
        key = read_key(course, name)
    notebook = notebooks_in(folder_of(course, "source", name)).get(name)
    wanted = [one for one in check_points(notebook) if one in every_problem()] if notebook else []
    if new := [one for one in wanted if one not in key.problems]:
        for one in new:
            key.problems[one] = every_problem()[one].variants(f"{secret}/{name}", count)
        write_whole(path, packed(key))
    if new or wanted and not public.exists():
        statements = {one: [v.statement for v in drawn] for one, drawn in key.problems.items()}
        write_whole(public, packed(Pool(key.salt, statements)))
