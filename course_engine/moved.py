"""Modules that were released under another name, and still import under it."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# A released module, and where its names now live. A package takes its modules along.
MOVED = {
    "course_lib.inputs": ["course_engine.inputs"],
    "course_lib.checking": ["course_engine.checking"],
    "course_lib.checking.notebook": ["course_engine.checking.notebook", "course_lib.checks"],
    "course_lib.checking.key": ["course_engine.checking.key_files"],
    "course_lib.checking.personal": ["course_lib.recipes"],
    "course_lib.fitting": ["course_engine.fitting"],
    **{
        f"course_lib.fitting.{name}": [f"course_engine.fitting.{name}", "course_lib.fits"]
        for name in ("goodness", "methods", "moving_location", "threshold")
    },
    "course_lib.fitting.bulletin": ["course_engine.fitting.bulletin", "course_lib.bulletin"],
    "course_lib.reading": ["course_engine.reading"],
    **{
        f"course_lib.reading.{name}": [f"course_engine.reading.{name}", "course_lib.gauges"]
        for name in ("annual", "usgs")
    },
    "course_tools.examine": ["course_tools.doctor"],
    **{
        f"course_tools.{name}": [f"course_tools.{job}.{name}"]
        for job, names in {
            "authoring": "audit build student_copy",
            "design_flood": "analyze",
            "shared": "access cells course errors pages places",
            "studying": "progress start",
            "teaching": "grade init nbgrader_settings report",
        }.items()
        for name in names.split()
    },
    **{
        f"autograde_tests.reference_{n:02}": [f"autograde_tests.lesson_{n:02}.reference"]
        for n in range(1, 12)
    },
}


def homes(name: str) -> list[str]:
    package, _, module = name.rpartition(".")
    if name in MOVED or package not in MOVED:
        return MOVED.get(name, [])
    home = f"{MOVED[package][0]}.{module}"
    return [home] if find_spec(home) else []


def moved_module(name: str) -> ModuleType:
    """For a package's `__getattr__`."""
    if not homes(name):
        raise AttributeError(f"There is no {name}.")
    return import_module(name)


class MovedModules:
    """A finder and loader, which makes each such module from the names in its homes."""

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        if not (found := homes(name)):
            return None
        is_package = hasattr(import_module(found[0]), "__path__")
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary module will do."""

    def exec_module(self, module: ModuleType) -> None:
        is_package = hasattr(module, "__path__")
        for home in homes(module.__name__):
            for name, value in vars(import_module(home)).items():
                if not name.startswith("__") and not (is_package and isinstance(value, ModuleType)):
                    setattr(module, name, value)
        if is_package:
            vars(module)["__getattr__"] = lambda name: moved_module(f"{module.__name__}.{name}")


# First, because a checkout keeps the old folders for their __pycache__, and those would import.
sys.meta_path.insert(0, MovedModules())
