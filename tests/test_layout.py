"""The floors of the project, as docs/changing-the-code.md describes them."""

import ast
import graphlib
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
FLOORS = ["course_engine", "course_lib", "autograde_tests", "course_tools"]
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for floor in FLOORS
    for path in (ROOT / floor).rglob("*.py")
}


def imported_by(path):
    """Also from inside functions, and under TYPE_CHECKING."""
    package = ".".join(path.parent.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{base}.{alias.name}" if f"{base}.{alias.name}" in MODULES else base


IMPORTS = {
    name: {other for other in imported_by(path) if other.split(".")[0] in FLOORS}
    for name, path in MODULES.items()
}
PAIRS = [(name.split("."), other.split(".")) for name in IMPORTS for other in IMPORTS[name]]


def test_imports_go_down_the_floors():
    assert [(a, b) for a, b in PAIRS if FLOORS.index(b[0]) > FLOORS.index(a[0])] == []


def test_the_engines_rooms_do_not_know_one_another():
    inside = [(a, b) for a, b in PAIRS if a[0] == "course_engine" and len(b) > 2]
    assert inside and [(a, b) for a, b in inside if a[1] != b[1]] == []


def test_there_is_no_circle():
    assert len(list(graphlib.TopologicalSorter(IMPORTS).static_order())) == len(MODULES)


def test_course_lib_is_thin_and_flat():
    files = list((ROOT / "course_lib").rglob("*.py*"))
    sources = [path for path in files if path.suffix in (".py", ".pyi")]
    assert {path.parent.name for path in sources} == {"course_lib"}
    assert sum(len(path.read_bytes().splitlines()) for path in sources) < 2000


@pytest.mark.parametrize(
    "program",
    [
        "import course_lib; course_lib.reading.annual.read_annual_maxima",
        "from course_lib.fitting import estimators; estimators.gumbel_moments",
        "from course_tools import nbgrader_settings; nbgrader_settings.configure",
        "from autograde_tests import reference_11",
    ],
)
def test_a_moved_module_imports_in_a_new_process(program):
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
