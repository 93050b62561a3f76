"""What a check knows of its lesson's code: the worked examples' variables, the solution's words."""

import ast
from dataclasses import replace
from typing import Any

from course_engine.checking.cells import CellRun
from course_engine.checking.keys import ExerciseKey


def names(nodes: list[ast.AST], context: type) -> set[str]:
    return {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def variables(source: str) -> set[str]:
    """Those that a cell leaves behind. A constant, in capitals, is there for everyone to use."""
    statements = [
        one for one in CellRun(source).tree().body if not isinstance(one, ast.FunctionDef)
    ]
    stored = names([node for one in statements for node in ast.walk(one)], ast.Store)
    return {name for name in stored if not (name.isupper() and len(name) > 3)}


def with_vocabulary(keys: dict[str, ExerciseKey], solution: Any) -> dict[str, ExerciseKey]:
    earlier: dict[str, str] = {}
    told = dict(keys)
    for cell in (cell for cell in solution.cells if cell.cell_type == "code"):
        nodes, name = (
            list(ast.walk(CellRun(cell.source).tree())),
            cell.metadata.get("nbgrader", {}).get("grade_id", ""),
        )
        exercise = name.removesuffix("_answer")
        if not name:
            earlier |= dict.fromkeys(variables(cell.source), "the worked example")
        elif name != exercise and exercise in keys:
            own = names(nodes, ast.Store) | {n.arg for n in nodes if isinstance(n, ast.arg)}
            constants = [n.value for n in nodes if isinstance(n, ast.Constant)]
            words = {
                repr(c) for c in constants if isinstance(c, int | float | str) and len(str(c)) < 30
            }
            needed = names(nodes, ast.Load)
            told[exercise] = replace(
                keys[exercise],
                leftovers={one: earlier[one] for one in sorted(earlier.keys() - (needed - own))},
                vocabulary=sorted(words | needed),
            )
            # What a solution reads, such as the student's river, is not the worked example's alone.
            earlier |= dict.fromkeys(needed & earlier.keys() - own, "an earlier exercise")
            earlier |= dict.fromkeys(variables(cell.source) - earlier.keys(), "an earlier exercise")
    return told
