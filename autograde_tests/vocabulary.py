"""What a check knows of its lesson's code: the worked examples' variables, the solution's words."""

import ast
from dataclasses import replace
from typing import Any

from course_engine.checking.keys import ExerciseKey


def nodes_of(source: str) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(source)))
    except SyntaxError:
        return []


def names(nodes: list[ast.AST], context: type) -> set[str]:
    return {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, context)}


def with_vocabulary(keys: dict[str, ExerciseKey], solution: Any) -> dict[str, ExerciseKey]:
    worked: set[str] = set()
    told = dict(keys)
    for cell in (cell for cell in solution.cells if cell.cell_type == "code"):
        nodes, name = nodes_of(cell.source), cell.metadata.get("nbgrader", {}).get("grade_id", "")
        exercise = name.removesuffix("_answer")
        if not name:
            worked |= names(nodes, ast.Store)
        elif name != exercise and exercise in keys:
            own = names(nodes, ast.Store) | {n.arg for n in nodes if isinstance(n, ast.arg)}
            constants = [n.value for n in nodes if isinstance(n, ast.Constant)]
            words = {
                repr(c) for c in constants if isinstance(c, int | float | str) and len(str(c)) < 30
            }
            needed = names(nodes, ast.Load)
            told[exercise] = replace(
                keys[exercise],
                leftovers=sorted(worked - (needed - own)),
                vocabulary=sorted(words | needed),
            )
    return told
