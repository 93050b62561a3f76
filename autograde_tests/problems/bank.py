"""The bank of problems, and the tests that a variant must pass before it is issued."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from itertools import cycle, islice
from pathlib import Path

from course_engine.checking.compare_values import difference
from course_engine.checking.problems.judging import accepted
from course_engine.checking.problems.solving import answers
from course_engine.checking.problems.variants import Variant

from .draft import Draft, Redraw

PRACTICE_VARIANTS = 30
MOST_DRAWS = 200


@dataclass(frozen=True)
class Problem:
    write: Callable[[Draft], None]
    by_calculator: bool

    def draw(self, seed: str) -> tuple[Draft, Variant]:
        for attempt in range(MOST_DRAWS):
            draft = Draft(f"{seed}/{self.write.__name__}/{attempt}")
            try:
                self.write(draft)
                draft.value(draft.questions[-1].name)
                return draft, with_telling_slips(draft.variant())
            except Redraw:
                continue
        raise ValueError(f"{self.write.__name__} gave no fair variant in {MOST_DRAWS} draws.")

    def variants(self, seed: str, count: int) -> list[Variant]:
        """No two have the same solution, unless the problem has too few."""
        distinct: dict[str, Variant] = {}
        for number in range(5 * count):
            variant = self.draw(f"{seed}/{number}")[1]
            distinct.setdefault(variant.code, variant)
            if len(distinct) == count:
                break
        return [*islice(cycle(distinct.values()), count)]


def problem(by_calculator: bool = False) -> Callable[[Callable[[Draft], None]], Problem]:
    """Its function's name is its id, which is permanent once a set has it."""
    return lambda write: Problem(write, by_calculator)


def with_telling_slips(variant: Variant) -> Variant:
    """Without the slips that make no difference here. One that would pass unseen needs a redraw."""
    right, kept = answers(variant), []
    if None in right:
        raise Redraw
    numbers = [p for p, one in enumerate(variant.statement.questions) if not one.options]
    rights = {place: accepted(variant, place, {}) for place in numbers}
    for slip in variant.slips:
        got = answers(variant, [slip])
        changed = [
            (place, value)
            for place in numbers
            if (value := got[place]) is not None
            if difference(
                rights[place][0], value, replace(variant.standards[place].rule, rtol=0, atol=1e-9)
            )
        ]
        if changed:
            place, value = changed[0]
            if not all(
                difference(one, value, variant.standards[place].rule) for one in rights[place]
            ):
                raise Redraw
            kept.append(slip)
    return replace(variant, slips=kept)


@cache
def bank() -> dict[str, dict[str, Problem]]:
    """By lesson's number, and then by id."""
    files = sorted(Path(__file__).parent.glob("lesson_*.py"))
    modules = {file.stem[-2:]: import_module(f".{file.stem}", __package__) for file in files}
    return {
        lesson: {name: one for name, one in vars(module).items() if isinstance(one, Problem)}
        for lesson, module in modules.items()
    }


def every_problem() -> dict[str, Problem]:
    return {name: one for problems in bank().values() for name, one in problems.items()}
