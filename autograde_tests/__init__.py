"""Every exercise's reference, tolerance, known mistakes and hints: one folder a lesson."""

from importlib import import_module
from pathlib import Path

from .declare import Lesson

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the solutions inside the package; a checkout keeps them beside it.
SOLUTIONS_FOLDER = (
    _PACKAGE if (_PACKAGE / "solutions").is_dir() else _PACKAGE.parent
) / "solutions"


def lesson_names() -> list[str]:
    """In teaching order. A lesson's name is its notebook's, and its assignment's."""
    return sorted(path.stem for path in SOLUTIONS_FOLDER.glob("[0-9][0-9]_*.ipynb"))


def set_names() -> list[str]:
    return sorted(path.stem for path in SOLUTIONS_FOLDER.glob("set_*.ipynb"))


def load_lesson(name: str) -> Lesson:
    """The declarations of a lesson such as "04_weibull_ranking"."""
    return import_module(f".lesson_{name[:2]}", __name__).lesson
