"""Practice: the variants that come with the course, and the problem that is in hand."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ...errors import DataError
from ..card import HEADLINES, notice, reasons
from ..collect import collect
from ..judge import judge
from ..key_files import KEY_FOLDER
from ..notebook import show
from .judging import key_of, usable
from .practice_record import Current, PracticeRecord
from .showing import solution_output, statement_outputs
from .solving import write_files
from .variants import Variant, unpacked


def lessons_with_problems() -> list[str]:
    return sorted(path.stem for path in KEY_FOLDER.glob("*.problems"))


@cache
def problems_of(lesson: str) -> dict[str, list[Variant]]:
    """By address, such as "04/ranked_flood"."""
    path = KEY_FOLDER / f"{lesson}.problems"
    stored = unpacked(path.read_bytes()) if path.exists() else {}
    return {f"{lesson}/{name}": variants for name, variants in stored.items()}


def problems_on(topic: str) -> list[str]:
    known, wanted = lessons_with_problems(), []
    for piece in topic.split(","):
        found = re.fullmatch(r"\s*(\d\d?)(?:_\w+)?\s*(?:[-–]\s*(\d\d?)\s*)?", piece)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not (lessons := [one for one in known if first <= int(one) <= last]):
            raise DataError(
                f"There are no problems on {piece.strip()!r}. Name a lesson, as in "
                f'practice("04"), or several, as in practice("01-06"), from {", ".join(known)}.'
            )
        wanted += lessons
    return [name for lesson in dict.fromkeys(wanted) for name in problems_of(lesson)]


def variant_of(current: Current | None) -> Variant | None:
    variants = problems_of(current.problem[:2]).get(current.problem) if current else None
    return variants[current.variant % len(variants)] if current and variants else None


@dataclass
class Sitting:
    """This kernel's practice. After a restart it takes up the problem that was left open."""

    current: Current | None = None

    def in_hand(self) -> tuple[PracticeRecord, Current, Variant]:
        record = PracticeRecord.read()
        self.current = self.current or record.current
        if not (self.current and (variant := variant_of(self.current))):
            raise DataError('There is no problem in hand. Get one first, as with practice("04").')
        return record, self.current, variant

    def next_problem(self, topic: str) -> None:
        names, record = problems_on(topic), PracticeRecord.read()
        left = record.current
        if not self.current and left and left.topic == topic and not left.is_done:
            self.current = left if variant_of(left) else None
            if self.current:
                return self.present("You left this one open. Run the cell again for a new one.")
        return self.begin(record, topic, record.choose(names))

    def same_again(self) -> None:
        record, current, _ = self.in_hand()
        self.begin(record, current.topic, current.problem)

    def begin(self, record: PracticeRecord, topic: str, problem: str) -> None:
        self.current = record.begin(topic, problem, len(problems_of(problem[:2])[problem]))
        record.write()
        self.present()

    def present(self, remark: str = "") -> None:
        statement = self.in_hand()[2].statement
        write_files(statement.files, Path())
        blanks = ", ".join(f"{question.name}=..." for question in statement.questions)
        last = f"Answer with `check_practice({blanks})`, from `course_lib`. Keep three or more "
        for output in statement_outputs(statement, last=f"{last}significant figures. {remark}"):
            show(output)

    def check(self, given: dict[str, Any]) -> None:
        record, current, variant = self.in_hand()
        key, questions = key_of(variant), variant.statement.questions
        plain = collect(key.requests(), {one.name: given.get(one.name, ...) for one in questions})
        plain = [getattr(one, "answer", one) for one in plain]  # no cell of the notebook set them
        which, what = f"{current.problem}/{current.variant}", repr(sorted(given.items(), key=str))
        if record.last_answers[0] != which and record.last_answers[1] == what:
            return show(notice("unanswered", "These are your answers to the problem before", []))
        if not given or given.keys() - {one.name for one in questions}:
            names = ", ".join(f"{one.name}=..." for one in questions)
            advice = f"This problem takes `check_practice({names})`."
            return show(notice("unanswered", HEADLINES["unanswered"], [advice]))
        verdict = judge(key, plain)
        formed = [usable(one, a) is not None for one, a in zip(questions, plain, strict=True)]
        pairs = zip(verdict.findings, formed, strict=True)
        is_missed = any(one.status == "wrong" and has_form for one, has_form in pairs)
        if is_missed or verdict.status == "correct":
            record.score(current, not is_missed)
            current.is_done |= not is_missed
            record.last_answers = [which, what * any(not one.options for one in questions)]
            record.write()
        then = "`another_like_it()` gives a new variant, and `show_solution()` works this one."
        causes = [cause for finding in verdict.findings for cause in finding.causes]
        summary = {"problem": current.problem, "status": verdict.status, "causes": causes}
        show(
            notice(verdict.status, HEADLINES[verdict.status], [*reasons(verdict), then], **summary)
        )

    def reveal(self) -> None:
        record, current, variant = self.in_hand()
        record.score(current, is_right=False)
        current.is_done = True
        record.write()
        show(solution_output(variant))


SITTING = Sitting()
