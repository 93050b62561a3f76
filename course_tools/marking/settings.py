"""The limits on a submission. Change one in nbgrader_config.py: `c.Marking.cell_seconds = 60`."""

from traitlets import Bool, Enum, Float, Int
from traitlets.config import Config, Configurable

MEGABYTE = 2**20
# The parts of nbgrader's own marker. Their settings have no effect here, but for those below.
NBGRADERS_MARKER = """Autograde Execute ExecutePreprocessor ClearOutput DeduplicateIds IgnorePattern
LimitOutput OverwriteCells OverwriteKernelspec SaveAutoGrades""".split()  # noqa: SIM905
HONOURED = """timeout create_student exclude_overwriting force permissions pre_convert_hook
post_convert_hook""".split()  # noqa: SIM905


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

    def values(self) -> dict[str, object]:
        """Those that can change a mark."""
        unimportant = ("replaces_autograde", "confine", "jobs")
        return {
            name: getattr(self, name)
            for name in self.trait_names(config=True)
            if name not in unimportant
        }


def limits_of(parent: Configurable) -> Marking:
    """nbgrader's `Execute.timeout` serves where `cell_seconds` is not set."""
    limits, config = Marking(parent=parent), parent.config
    for section in (config.ExecutePreprocessor, config.Execute):
        if "timeout" in section and "cell_seconds" not in config.Marking:
            seconds = section.timeout if (section.timeout or 0) > 0 else limits.submission_seconds
            limits.cell_seconds = seconds
            if "submission_seconds" not in config.Marking:
                limits.submission_seconds = max(limits.submission_seconds, seconds)
    return limits


def unused_settings(config: Config) -> list[str]:
    return [
        f"{part}.{name}"
        for part in NBGRADERS_MARKER
        for name in config.get(part, {})
        if name not in HONOURED
    ]
