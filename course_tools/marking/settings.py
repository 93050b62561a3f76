"""The limits on a submission. Change one in nbgrader_config.py: `c.Marking.cell_seconds = 60`."""

from traitlets import Bool, Enum, Float, Int
from traitlets.config import Configurable

MEGABYTE = 2**20


class Marking(Configurable):
    replaces_autograde = Bool(False, help="Whether `nbgrader autograde` marks this way.").tag(
        config=True
    )
    confine = Enum(
        ("auto", "always", "never"),
        default_value="auto",
        help="Run student code in a sandbox: where possible, or refuse to mark without, or never.",
    ).tag(config=True)
    jobs = Int(0, min=0, help="Submissions marked at once; 0 is one a core.").tag(config=True)
    cell_seconds = Float(20, min=0.1, help="Time for one cell or check.").tag(config=True)
    submission_seconds = Float(300, min=1, help="Time for one submission.").tag(config=True)
    memory_mb = Int(2048, min=64, help="Memory for one submission.").tag(config=True)
    processes = Int(32, min=1, help="Processes of one submission.").tag(config=True)
    cell_characters = Int(20_000, min=100, help="Text kept from one cell.").tag(config=True)
    output_mb = Int(10, min=1, help="Output kept from one submission.").tag(config=True)
    notebook_mb = Int(200, min=1, help="How much of a notebook file is read.").tag(config=True)
    files_mb = Int(20, min=0, help="Other files taken from a submission.").tag(config=True)
