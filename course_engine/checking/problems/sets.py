"""A problem set, on the student's side: it holds statements, and can tell only an answer's form."""

import hashlib
import lzma
import os
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from ...errors import DataError
from ..card import notice
from ..collect import Attempt, Missing, collect
from ..glosses import gloss
from ..keys import Request
from ..notebook import CheckFailed, show
from ..plain import Blank, Plain
from ..records import record
from .judging import usable
from .showing import statement_outputs
from .solving import write_files
from .variants import Question, Statement, unpacked

ID_VARIABLE, HUB_USER, SHOWN_FOR = "student_id", "JUPYTERHUB_USER", "shown_for"
NO_ID = f"Set `{ID_VARIABLE}` in the cell at the top, in quotes, and run the notebook again."
NO_MARK = "This is not a mark: it does not know whether your answers are right."


@record
class Pool:
    """Each problem's variants, in the set's first order. `salt` comes from the course's secret."""

    salt: str
    problems: dict[str, list[Any]]

    def variant(self, problem: str, student: str) -> Any:
        drawn = hashlib.sha256(f"{self.salt}/{problem}/{plain_id(student)}".encode()).digest()
        return self.problems[problem][int.from_bytes(drawn) % len(self.problems[problem])]

    def suffix(self, problem: str) -> str:
        """It keeps one problem's variables apart from the next one's."""
        return f"_{list(self.problems).index(problem) + 1}"


def plain_id(student: object) -> str:
    return unicodedata.normalize("NFC", str(student)).strip().casefold()


@lru_cache(maxsize=4)
def read_pool(content: bytes) -> Pool:
    return unpacked(content)


def own_statement(address: str, variables: Mapping[str, Any]) -> tuple[str, Statement, str] | None:
    """The student's id, their statement and its variables' suffix. None until the id is known."""
    name, _, problem = str(address).partition("/")
    typed = variables.get(ID_VARIABLE)
    student = (str(typed).strip() if isinstance(typed, str | int) else "") or os.getenv(HUB_USER)
    try:
        pool = read_pool(next(Path().glob(f"{name}_*.variants")).read_bytes())
    except (StopIteration, lzma.LZMAError, EOFError):
        raise DataError(
            f"The file {name}_….variants, which came with this notebook, is missing or damaged. "
            f"Get it from your instructor again, and put it in {Path.cwd()}."
        ) from None
    if problem not in pool.problems:
        raise DataError(f"{name} has no problem {problem!r}. It has: {', '.join(pool.problems)}.")
    return (student, pool.variant(problem, student), pool.suffix(problem)) if student else None


def present(address: str, variables: Mapping[str, Any]) -> None:
    if not (found := own_statement(address, variables)):
        return show(notice("unanswered", "Your id is needed", [NO_ID]))
    student, statement, suffix = found
    write_files(statement.files, Path())
    last = f"Set these variables in the next cell. This is the variant of `{student}`."
    for output in statement_outputs(statement, suffix, last):
        show(output | {"metadata": output["metadata"] | {SHOWN_FOR: student}})


def fault_of_form(name: str, question: Question, handed: Plain) -> str:
    attempt = handed if isinstance(handed, Attempt) else Attempt(handed, [])
    if usable(question, attempt.answer) is not None:
        return ""
    if attempt.error:
        advice = gloss(attempt.error, attempt.line)
        return f"`{name}` is not set: its cell stopped with `{attempt.error.error}`. {advice}"
    if isinstance(attempt.answer, Missing | Blank):
        return f"`{name}` is waiting for your answer."
    options = ", ".join(f'`"{option}"`' for option in question.options)
    form = f"one of {options}" if options else "one finite number, with no unit"
    return f"`{name}` should be {form}."


def check_form(address: str, variables: Mapping[str, Any]) -> None:
    if (step := os.environ.get("NBGRADER_EXECUTION")) == "autograde":
        raise CheckFailed("Only `floodcourse grade` can mark a problem set.")
    faults = [NO_ID]
    if found := own_statement(address, variables):
        _, statement, suffix = found
        asked = {question.name + suffix: question for question in statement.questions}
        handed = collect([Request(name) for name in asked], variables)
        faults = [*filter(None, map(fault_of_form, asked, asked.values(), handed))]
    title = "○ Not ready to hand in" if faults else "◇ Every answer has the right form"
    if faults and step:
        raise CheckFailed("\n".join([title, *faults, NO_MARK]))
    status = "unanswered" if faults else "has_form"
    show(
        notice("unanswered", title, [*faults, NO_MARK], exercise=address, status=status, causes=[])
    )
