"""The settings that a course's nbgrader_config.py takes from here, so that updates reach it."""

from traitlets.config import Config

from .places import put_scripts_on_path
from .student_copy import CODE_STUB


def configure(config: Config) -> None:
    put_scripts_on_path()
    config.ClearSolutions.code_stub = CODE_STUB
