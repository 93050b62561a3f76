"""Answers to try on a variant, for the tests and the benchmark."""

import contextlib
import tempfile
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from course_engine.checking.judge import judge
from course_engine.checking.plain import Blank, to_plain
from course_engine.checking.problems.judging import key_of
from course_engine.checking.problems.solving import answers, run, write_files
from course_engine.checking.problems.variants import Variant
from course_engine.checking.verdict import Verdict

from .draft import Draft


def verdict_on(variant: Variant, variables: Mapping[str, Any]) -> Verdict:
    names = [question.name for question in variant.statement.questions]
    return judge(
        key_of(variant), [to_plain(variables[n]) if n in variables else Blank() for n in names]
    )


def faults_of(variant: Variant) -> Iterator[str]:
    """The solution, run as a student would run it, must pass, and each slip be told by name."""
    variables: dict[str, Any] = {}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        write_files(variant.statement.files, Path())
        with warnings.catch_warnings(action="error"):
            exec(variant.code, variables)
    if (verdict := verdict_on(variant, variables)).status != "correct":
        yield f"the solution is refused: {verdict}"
    for slip in variant.slips:
        verdict = judge(key_of(variant), [one or Blank() for one in answers(variant, [slip])])
        if not any(slip.message in finding.message for finding in verdict.findings):
            yield f"{slip.id} is not named: {verdict}"


def copied_share(own: Variant, classmates: Variant) -> float:
    """For the classmate's answers, as they are."""
    return verdict_on(own, run(classmates.code, classmates.statement.files, {})).fraction


def retyped_share(own: Variant, own_draft: Draft, classmates: Draft) -> float:
    """For the classmate's code, with each given that both statements have typed in anew."""
    copy = Draft("")
    copy.give(**classmates.givens | own_draft.givens)
    variables = run(copy.code(classmates.template()), classmates.files | own_draft.files, {})
    return verdict_on(own, variables).fraction
