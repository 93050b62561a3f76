"""A student's copy may be of an earlier edition, whose cells must not pass for their own work."""

import ast
from functools import lru_cache

from ..shared.cells import grade_id
from ..shared.editions import cell_digest
from .assignment import Assignment
from .notebook_file import HandedCell


def flag_earlier_cells(assignment: Assignment, handed: list[HandedCell]) -> None:
    superseded = assignment.superseded
    for cell in handed:
        cell.is_earlier = cell_digest(cell.source) in superseded


@lru_cache(maxsize=1000)
def names_set_by(source: str) -> frozenset[str]:
    try:
        nodes = list(ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):
        return frozenset()
    stored = [n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
    imported = [n.asname or n.name for n in nodes if isinstance(n, ast.alias)]
    return frozenset(
        [*stored, *imported, *(n.name for n in nodes if isinstance(n, ast.FunctionDef))]
    )


def still_needed(assignment: Assignment, cell: HandedCell) -> bool:
    """An earlier worked cell that sets a name which today's do not: an answer may use it."""
    if not (cell.is_earlier and cell.is_code) or cell.grade_id.endswith("_answer"):
        return False
    worked = [c for c in assignment.notebook.cells if c.cell_type == "code" and not grade_id(c)]
    return bool(names_set_by(cell.source).difference(*(names_set_by(c.source) for c in worked)))
