"""The settings that a course's nbgrader_config.py takes from here, so that updates reach it."""

from nbgrader.apps import dbapp
from nbgrader.apps.exportapp import ExportApp
from nbgrader.converters import Autograde, GenerateAssignment, GenerateFeedback
from traitlets.config import Config

from ..authoring.student_copy import CODE_STUB
from ..shared.places import put_scripts_on_path
from . import nbgrader_commands as ours


def configure(config: Config) -> None:
    put_scripts_on_path()
    config.ClearSolutions.code_stub = CODE_STUB
    config.Marking.replaces_autograde = True
    config.ExchangeFactory.release_feedback = f"{__package__}.feedback.ReleaseFeedback"
    # nbgrader has no settings for these, and its preprocessors come too late: it has given up on
    # a renamed file, or deleted a release, before the first of them runs.
    Autograde.start = ours.autograde
    GenerateAssignment.start = ours.generate_assignment
    GenerateFeedback.start = ours.generate_feedback
    ExportApp.start = ours.export
    dbapp.open = ours.open_roster
