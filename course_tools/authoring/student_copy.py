"""Take the solutions out of a lesson, with nbgrader's own preprocessors."""

import copy

from nbgrader import preprocessors
from traitlets.config import Config

from ..shared.cells import Notebook

# nbgrader's usual stub raises NotImplementedError, which would stop Run All.
CODE_STUB = {"python": "# YOUR CODE HERE"}
STEPS = (
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    preprocessors.ClearOutput,
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ComputeChecksums,
    preprocessors.CheckCellMetadata,
)


def student_copy(solution: Notebook) -> Notebook:
    """The notebook that `nbgrader generate_assignment` releases, made without a gradebook."""
    notebook = copy.deepcopy(solution)
    config = Config({"ClearSolutions": {"code_stub": CODE_STUB}})
    for step in STEPS:
        notebook, _ = step(config=config).preprocess(notebook, {})
    return notebook
