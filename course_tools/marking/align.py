"""Work out which of a student's cells is which cell of the released notebook."""

import difflib
import re
from collections import defaultdict

from ..shared.cells import Cell, grade_id, is_answer, is_prose
from ..shared.editions import squeezed
from .assignment import Assignment
from .notebook_file import HandedCell

# For each place in the released notebook, the student's cell that stands for it.
Alignment = dict[int, HandedCell]


def is_changed(cell: HandedCell | None, released: Cell) -> bool:
    if cell is None or cell.is_earlier:
        return False
    return squeezed(cell.source) not in ("", squeezed(released.source))


def defines(cell: HandedCell, names: list[str]) -> bool:
    if not names:
        return False
    name = "|".join(map(re.escape, names))
    assigned = rf"(?:\w+, *)*(?:{name})(?:, *\w+)* *(?::[^=\n]+)?=(?!=)"
    return bool(re.search(rf"^(?:def +(?:{name})\b|{assigned})", cell.source, re.MULTILINE))


def align(assignment: Assignment, handed: list[HandedCell]) -> Alignment:
    """Match by nbgrader's id, by cell id, by text, and last by what a cell defines."""
    released = assignment.notebook.cells
    alignment: Alignment = {}
    for place, versions in claims(released, handed).items():
        alignment[place] = main_version(assignment, released[place], versions)
    match_by_text(released, handed, alignment)
    match_answers_by_content(assignment, handed, alignment)
    match_edited_examples(released, handed, alignment)
    return alignment


def claims(released: list[Cell], handed: list[HandedCell]) -> dict[int, list[HandedCell]]:
    """The cells whose ids claim each place. Copy and paste makes several claim one."""
    by_grade_id = {grade_id(cell): place for place, cell in enumerate(released) if grade_id(cell)}
    by_id = {cell.id: place for place, cell in enumerate(released) if cell.get("id")}
    found = defaultdict(list)
    for cell in handed:
        place = by_grade_id.get(cell.grade_id, by_id.get(cell.id))
        if place is not None:
            found[place].append(cell)
    return found


def main_version(assignment: Assignment, released: Cell, versions: list[HandedCell]) -> HandedCell:
    """A filled-in version comes before an empty one, and then the original before a copy."""
    names = assignment.variables(released)

    def merit(cell: HandedCell) -> tuple[bool, bool]:
        answers = is_changed(cell, released) and (is_prose(released) or defines(cell, names))
        return answers, cell.id == released.get("id")

    return max(versions, key=merit)


def unmatched(handed: list[HandedCell], alignment: Alignment) -> list[HandedCell]:
    taken = set(alignment.values())
    return [cell for cell in handed if cell not in taken]


def match_by_text(released: list[Cell], handed: list[HandedCell], alignment: Alignment) -> None:
    by_text = defaultdict(list)
    for cell in unmatched(handed, alignment):
        by_text[squeezed(cell.source)].append(cell)
    for place, cell in enumerate(released):
        if place not in alignment and (same := by_text[squeezed(cell.source)]):
            alignment[place] = same.pop(0)


def gap_at(place: int, handed: list[HandedCell], alignment: Alignment) -> list[HandedCell]:
    """The unmatched cells that stand where the released cell at `place` used to."""
    taken = set(alignment.values())
    earlier = [one for one in alignment if one < place]
    start = handed.index(alignment[max(earlier)]) + 1 if earlier else 0
    end = next((i for i in range(start, len(handed)) if handed[i] in taken), len(handed))
    return handed[start:end]


def match_answers_by_content(
    assignment: Assignment, handed: list[HandedCell], alignment: Alignment
) -> None:
    answers = {p: cell for p, cell in enumerate(assignment.notebook.cells) if is_answer(cell)}
    for place, released in answers.items():
        if place in alignment:
            continue
        names = assignment.variables(released)
        others = [
            n for p, cell in answers.items() if p != place for n in assignment.variables(cell)
        ]
        in_place = [cell for cell in gap_at(place, handed, alignment) if cell.is_code]
        candidates = [cell for cell in unmatched(handed, alignment) if cell.is_code]
        # A cell with several exercises' answers stays where the student put it.
        candidates = [c for c in candidates if defines(c, names) and not defines(c, others)]
        if candidates:
            alignment[place] = next((c for c in candidates if c in in_place), candidates[0])


def match_edited_examples(
    released: list[Cell], handed: list[HandedCell], alignment: Alignment
) -> None:
    for place, cell in enumerate(released):
        if place not in alignment and cell.cell_type == "code" and not grade_id(cell):
            nearby = {c.source: c for c in gap_at(place, handed, alignment)[:20] if c.is_code}
            if similar := difflib.get_close_matches(cell.source, nearby, n=1, cutoff=0.7):
                alignment[place] = nearby[similar[0]]
