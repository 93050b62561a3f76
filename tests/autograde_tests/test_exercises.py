"""Every exercise's check, tried with right, mistaken and senseless answers."""

import contextlib
import re
import runpy
import sys
import warnings
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

from autograde_tests import lesson_names, load_lesson
from autograde_tests.declare import (
    MARKING_SEEDS,
    Choice,
    Figure,
    Function,
    OwnRiver,
    SavedFile,
    as_panels,
)
from course_engine.checking.arguments import unpack
from course_engine.checking.key_files import exercise_key
from course_engine.checking.keys import FunctionKey, ValueKey
from course_engine.checking.plain import Date, Number, Table, Text, Truth
from course_engine.reading.copies import only_copies_in
from course_lib.checks import evaluate
from course_tools.authoring.audit import TRIAL_NAME, key_faults
from course_tools.shared.cells import address


def exercises():
    for name in lesson_names():
        for one in load_lesson(name).exercises.values():
            fits_rivers = any(isinstance(part, OwnRiver) for part in one.parts)
            yield pytest.param(
                name, one, id=f"{name}-{one.id}", marks=[pytest.mark.slow] * fits_rivers
            )


every_exercise = pytest.mark.parametrize(("name", "exercise"), list(exercises()))


def finding_for(name, exercise, part, answer):
    """What the shipped practice key says of one part."""
    verdict = evaluate(
        exercise_key(address(name, exercise.id)), {part.name: answer, "my_name": TRIAL_NAME}
    )
    return next(finding for finding in verdict.findings if finding.name == part.name)


def draw(declared):
    """A real figure that shows what is declared."""
    panels = [panel.key() for panel in as_panels(declared)]
    figure, axes = plt.subplots(1, len(panels), squeeze=False)
    for ax, panel in zip(axes.flat, panels, strict=True):
        ax.plot([1.0], [1.0], "o")
        for mark in sorted(panel.marks, key=lambda mark: mark.style == "ticks"):
            x, y = np.array(mark.x), np.array(mark.y)
            if mark.style == "bars":
                ax.bar(x, y)
            elif mark.style == "ticks":
                ax.secondary_xaxis("top").set_xticks(x[::10], labels=map(str, y[::10]))
            else:
                ax.plot(x, y, "o" if mark.style == "points" else "-")
        ax.set(xscale=panel.x.scale or "linear", yscale=panel.y.scale or "linear")
    return figure


@every_exercise
def test_each_known_mistake_is_refused_with_its_own_message(name, exercise):
    for part in exercise.parts:
        assert len(part.mistakes) >= {Choice: 1, SavedFile: 0}.get(type(part), 2)
        assert len({mistake.id for mistake in part.mistakes}) == len(part.mistakes)
        for mistake in part.mistakes:
            answer = draw(mistake.value) if isinstance(part, Figure) else mistake.value
            if isinstance(answer, partial) and not isinstance(part, Function):
                with warnings.catch_warnings(action="ignore"):
                    answer = answer()
            if isinstance(part, OwnRiver):
                answer = answer.work_out(TRIAL_NAME)
            if isinstance(part, Function):  # a declared mistake may itself lean on course_lib
                answer = out_of_sight(answer)
            finding = finding_for(name, exercise, part, answer)
            assert (finding.status, finding.mistake) == ("wrong", mistake.id), finding.message
            assert mistake.message in finding.message


def out_of_sight(function):
    """The same function, hidden from the watch on course_lib calls."""

    def hidden(*arguments):
        sys.settrace(None)
        return function(*arguments)

    return hidden


@every_exercise
def test_unseen_inputs_tell_the_mistakes_apart_too(name, exercise):
    key = exercise.key(MARKING_SEEDS)
    assert list(key_faults(exercise.id, key)) == []
    for part in key.parts:
        if isinstance(part, FunctionKey):
            half = len(part.cases) // 2
            assert part.cases[:half] != part.cases[half:], "draw the inputs from rng"


def numbers_in(plain):
    if isinstance(plain, Table):
        return [cell for column in plain.columns.values() for cell in column]
    return getattr(plain, "values", [getattr(plain, "value", None)])


@every_exercise
def test_no_message_or_hint_holds_the_answer(name, exercise):
    assert len(exercise.hints) >= 2
    texts = [*exercise.hints, *(m.message for part in exercise.parts for m in part.mistakes)]
    text = " ".join([*texts, *(str(part.otherwise) for part in exercise.parts)])
    quoted = [float(n.replace(",", "")) for n in re.findall(r"\d+(?:,\d{3})*(?:\.\d+)?", text)]
    for part in exercise_key(address(name, exercise.id)).parts:
        for right in part.accepted if isinstance(part, ValueKey) else []:
            if isinstance(right, Date):
                assert right.value not in text
            if isinstance(right, Text | Truth):
                assert not re.search(rf"[`'\"(]{right.value}[`'\")]", text)
            for value in numbers_in(right):
                if isinstance(value, bool) or not isinstance(value, int | float):
                    continue
                # Among many values, a small whole number is no secret: formulas are full of them.
                if isinstance(right, Number) or value not in range(11):
                    assert not np.isclose(quoted, abs(value), rtol=5e-3, atol=0).any(), value


def raises(*arguments):
    raise ZeroDivisionError("nothing to divide by")


def exits(*arguments):
    raise SystemExit


SENSELESS = [None, np.nan, "forty-two", np.ones((3, 4)), [[1.5], [2.5, 3.5]], [], object(), raises]


@every_exercise
def test_senseless_answers_get_a_sentence(name, exercise):
    for part in exercise.parts:
        answers = list(SENSELESS)
        if isinstance(part, Function):
            answers += [exits, lambda: 0, *(lambda *_, v=value: v for value in SENSELESS)]
        for answer in answers:
            finding = finding_for(name, exercise, part, answer)
            assert finding.status == "wrong", (answer, finding)
            assert finding.mistake or f"`{part.name}" in finding.message
            assert finding.message[-1] in ".?" and len(finding.message.split()) >= 4
        if isinstance(part, Function):
            assert "ZeroDivisionError" in finding_for(name, exercise, part, raises).message


@every_exercise
def test_function_exercises_refuse_a_pasted_result(name, exercise, tmp_path):
    key = exercise_key(address(name, exercise.id))
    for part, stored in zip(exercise.parts, key.parts, strict=True):
        if isinstance(part, Function):
            with only_copies_in(str(tmp_path)):
                pasted = part.right(*(unpack(one, tmp_path) for one in stored.cases[0]))
            assert finding_for(name, exercise, part, lambda *_, v=pasted: v).status == "wrong"


@pytest.mark.parametrize("name", lesson_names())
def test_answers_written_another_way_pass(name, tmp_path):
    script = Path(__file__).parent / "other_answers" / f"lesson_{name[:2]}.py"
    with contextlib.chdir(tmp_path):
        answers = runpy.run_path(str(script))
        for exercise in load_lesson(name).exercises.values():
            for key in (exercise_key(address(name, exercise.id)), exercise.key(MARKING_SEEDS)):
                assert evaluate(key, answers).status == "correct", evaluate(key, answers)
