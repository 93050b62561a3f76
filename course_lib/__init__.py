"""Helpers for the flood frequency course. `name?` explains one, and `name??` shows its code.

__init__.pyi lists them. Each is imported on first use, so `import course_lib` loads neither SciPy
nor Matplotlib.
"""

from typing import Any

import lazy_loader

from course_engine.moved import homes, moved_module

_load, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)


def __getattr__(name: str) -> Any:
    if name in __all__:
        return _load(name)
    if homes(f"{__name__}.{name}"):
        return moved_module(f"{__name__}.{name}")
    raise AttributeError(f"course_lib has no {name!r}. It offers: {', '.join(__all__)}.")
