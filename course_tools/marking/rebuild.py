"""Rebuild a submission on the released notebook, keeping the student's answers and own cells."""

import copy
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from nbformat import NotebookNode

from ..shared.cells import Cell, grade_id, is_answer, is_check, is_prose, is_solution
from ..shared.editions import squeezed
from .align import Alignment, align, defines, is_changed
from .assignment import Assignment
from .earlier import flag_earlier_cells, still_needed
from .notebook_file import HandedCell, with_pictures_attached
from .notes import Note, listed
from .safe_output import safe_attachments, safe_markdown

Role = Literal["lesson", "stub", "answer", "own", "check"]


@dataclass(eq=False)
class Piece:
    """A cell of the rebuilt notebook. A "stub" is an answer or prose cell left as it came."""

    role: Role
    cell: Cell


@dataclass
class Rebuilt:
    pieces: list[Piece]
    notes: list[Note]


def own_piece(handed: HandedCell) -> Piece:
    # Not nbformat's new_code_cell, which spends milliseconds on validating each one.
    if handed.is_code:
        cell = NotebookNode(
            cell_type="code", source=handed.source, outputs=[], execution_count=None
        )
    else:
        cell = NotebookNode(cell_type="markdown", source="")
        write_prose(cell, [handed])
    cell.metadata = NotebookNode()
    return Piece("own", cell)


def write_prose(cell: Cell, versions: list[HandedCell]) -> None:
    if cell.cell_type == "code":  # an instructor's own hand-marked coding question
        cell.source = "\n".join(version.source for version in versions)
        return
    versions = list(map(with_pictures_attached, versions))
    pictures = {name: data for version in versions for name, data in version.attachments.items()}
    if attachments := safe_attachments(pictures):
        cell.attachments = attachments
    cell.source = safe_markdown("\n\n---\n\n".join(v.source for v in versions), attachments)


def own_cells(
    assignment: Assignment, handed: list[HandedCell], alignment: Alignment
) -> dict[int, list[HandedCell]]:
    """The student's own cells, by the released place that they come before.

    They follow the cell that they followed. Cells just above an answer or a check go with that
    instead, so that a helper stays with its answer when cells were moved.
    """
    released = assignment.notebook.cells
    place_of = {cell: place for place, cell in alignment.items()}
    lesson_texts = {squeezed(cell.source) for cell in released if grade_id(cell)} | {""}
    before: dict[int, list[HandedCell]] = defaultdict(list)
    waiting: list[HandedCell] = []
    previous = -1
    for cell in handed:
        if still_needed(assignment, cell):
            before[place_of.get(cell, previous + 1)].append(cell)
        if cell not in place_of:
            # A pasted stub would undo an answer.
            if squeezed(cell.source) not in lesson_texts and not cell.is_earlier:
                waiting.append(cell)
            continue
        place = place_of[cell]
        leads_in = is_answer(released[place]) or is_check(released[place])
        before[place if leads_in else previous + 1] += waiting
        waiting, previous = [], place
        if is_changed(cell, released[place]) and not is_solution(released[place]):
            # Theirs runs after the lesson's version, unless that is a check or has been mended.
            goes_first = (
                is_check(released[place]) or cell.is_code and assignment.was_mended(released[place])
            )
            before[place if goes_first else place + 1].insert(0, cell)
    before[previous + 1] += waiting
    return before


def rebuild(assignment: Assignment, handed: list[HandedCell]) -> Rebuilt:
    released = assignment.notebook.cells
    flag_earlier_cells(assignment, handed)
    alignment = align(assignment, handed)
    before = own_cells(assignment, handed, alignment)
    notes = list(repairs(assignment, handed, alignment)) if handed else []
    prose = {
        p: take_prose(p, released, alignment, before) for p, c in enumerate(released) if is_prose(c)
    }
    pieces: list[Piece] = []
    for place, original in enumerate(released):
        pieces += map(own_piece, before[place])
        cell = copy.deepcopy(original)
        role: Role = "check" if is_check(cell) else "stub" if is_solution(cell) else "lesson"
        if versions := prose.get(place):
            role = "answer"
            write_prose(cell, versions)
            if len(versions) > 1:
                text = f"The written answer is in {len(versions)} cells. All are shown for marking."
                notes.append(Note(text, needs_eye=True))
        elif is_answer(cell) and is_changed(alignment.get(place), cell):
            role, cell.source = "answer", alignment[place].source
        pieces.append(Piece(role, cell))
    pieces += map(own_piece, before[len(released)])
    for number, piece in enumerate(pieces):
        piece.cell.setdefault("id", f"own-cell-{number}")
    return Rebuilt(pieces, notes)


def take_prose(
    place: int, cells: list[Cell], alignment: Alignment, before: dict[int, list[HandedCell]]
) -> list[HandedCell]:
    """The written answer and its copies or, failing those, any text that was put next to it."""
    released = cells[place]
    has_checklist = any(cell.source.startswith("<details") for cell in cells[place + 1 : place + 2])
    versions = [alignment[place]] if is_changed(alignment.get(place), released) else []
    copies = [c for own in before.values() for c in own if c.grade_id == grade_id(released)]
    copies = [cell for cell in copies if not cell.is_code]
    if not versions and not copies:
        # The checklist stands between the answer's cell and whatever was added below it.
        beside = before[place] + before[place + 1] + before[place + 2] * has_checklist
        copies = [cell for cell in beside if not cell.is_code]
    for own in before.values():
        own[:] = [cell for cell in own if cell not in copies]
    return list({squeezed(cell.source): cell for cell in versions + copies}.values())


def repairs(
    assignment: Assignment, handed: list[HandedCell], alignment: Alignment
) -> Iterator[Note]:
    released = assignment.notebook.cells
    graded = {place: cell for place, cell in enumerate(released) if grade_id(cell)}
    present = {place: cell for place, cell in graded.items() if place in alignment}
    found = {
        "Missing cells were put back": [c for p, c in graded.items() if p not in alignment],
        "Cells that had lost their metadata were recognised": [
            cell for place, cell in present.items() if alignment[place].grade_id != grade_id(cell)
        ],
        "Cells were changed back to their type": [
            c for p, c in present.items() if alignment[p].is_code != (c.cell_type == "code")
        ],
        "Edited checks were restored": [
            c for p, c in present.items() if is_check(c) and is_changed(alignment[p], c)
        ],
        "Copied cells were told from their originals": [
            c for c in present.values() if sum(h.grade_id == grade_id(c) for h in handed) > 1
        ],
    }
    for repair, cells in found.items():
        if cells:
            yield Note(f"{repair}: {listed([grade_id(cell) for cell in cells])}.")
    if any(cell.is_earlier for cell in handed):
        yield Note("It was begun on an earlier edition of the lesson. Today's cells stand.")
    order = [handed.index(alignment[place]) for place in sorted(alignment)]
    if order != sorted(order):
        yield Note("Cells were put back in the lesson's order.")
    for place, cell in present.items():
        copies = [h for h in handed if h.grade_id == grade_id(cell) or h is alignment[place]]
        answers = [
            h for h in copies if is_changed(h, cell) and defines(h, assignment.variables(cell))
        ]
        if is_answer(cell) and len({squeezed(version.source) for version in answers}) > 1:
            yield Note(
                f"{grade_id(cell)} has {len(answers)} different versions. The one that runs last "
                "before its check was marked.",
                needs_eye=True,
            )
    if any("### BEGIN SOLUTION" in cell.source for cell in handed):
        yield Note("It holds the solution markers of the instructor's copy.", needs_eye=True)
