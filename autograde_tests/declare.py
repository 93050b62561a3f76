"""The words in which exercises are declared. docs/writing-exercises.md shows them in use."""

import contextlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from course_engine.checking.arguments import pack
from course_engine.checking.collect import Tried, quietly, try_function
from course_engine.checking.compare_values import Range, Rule
from course_engine.checking.keys import (
    ExerciseKey,
    FigureKey,
    FileKey,
    FunctionKey,
    KnownMistake,
    PartKey,
    ValueKey,
)
from course_engine.checking.plain import Plain, to_plain
from course_engine.checking.wording import things_to_look_at
from course_engine.reading.copies import only_copies_in
from course_lib.recipes import RiverKey

from .figures import Panel

PRACTICE_SEEDS = (1,)
# The marker repeats the practice inputs, so it never passes what the practice check refuses.
MARKING_SEEDS = (*PRACTICE_SEEDS, 7919)


@dataclass(frozen=True)
class Mistake:
    """A small wrong solution, in the same form as the right one, and what to tell its author."""

    id: str
    message: str
    value: Any

    def at(self, *arguments: Any) -> "Mistake":
        """A function's mistake, as a mistake in the value that it gives for these arguments."""
        return replace(self, value=partial(self.value, *arguments))


def combined(first: Mistake, second: Mistake) -> Mistake | None:
    """Both at once, if they set different switches of one reference function."""
    a, b = first.value, second.value
    if not (isinstance(a, partial) and isinstance(b, partial) and a.func is b.func):
        return None
    same_arguments = len(a.args) == len(b.args) and all(
        x is y or isinstance(x, int | float | str) and x == y
        for x, y in zip(a.args, b.args, strict=True)
    )
    if not same_arguments or not (a.keywords and b.keywords) or a.keywords.keys() & b.keywords:
        return None
    return Mistake(f"{first.id}+{second.id}", "", partial(a, **b.keywords))


@dataclass(frozen=True)
class Part(ABC):
    """One variable that an exercise asks for.

    `also` holds other defensible answers. `otherwise` lists what to look at, commonest first,
    when a wrong answer's cause is not found.
    """

    name: str
    right: Any
    _: KW_ONLY
    mistakes: Sequence[Mistake] = ()
    also: Sequence[Any] = ()
    otherwise: str | Sequence[str] = ""
    rtol: float = 1e-3
    atol: float = 0.0

    @abstractmethod
    def key(self, seeds: Sequence[int]) -> PartKey:
        """What `course_engine.checking.judge` needs, as plain values."""

    def rule(self) -> Rule:
        return Rule(self.rtol, self.atol)

    def key_from(self, kind: type[PartKey], reduce: Callable[[Any], Any], **more: Any) -> PartKey:
        accepted = [reduce(answer) for answer in (self.right, *self.also)]
        mistakes = [KnownMistake(m.id, m.message, reduce(m.value)) for m in self.mistakes]
        pairs = []
        for pair in filter(None, (combined(*two) for two in combinations(self.mistakes, 2))):
            with contextlib.suppress(ArithmeticError, ValueError):  # together they give no answer
                pairs.append(KnownMistake(pair.id, "", reduce(pair.value)))
        advice = things_to_look_at(self.otherwise)
        return kind(self.name, accepted, mistakes, self.rule(), advice, pairs=pairs, **more)


@dataclass(frozen=True, kw_only=True)
class Value(Part):
    """A number, date, array, Series or DataFrame. Integers must match exactly.

    A Series is matched by label where the answer has the same labels, and otherwise by position
    unless `labelled`. A DataFrame's rows are matched by its index, if that has a name.
    """

    any_order: bool = False
    labelled: bool = False
    possible: Range | None = None

    def rule(self) -> Rule:
        return Rule(self.rtol, self.atol, self.any_order, self.labelled, possible=self.possible)

    def key(self, seeds: Sequence[int]) -> PartKey:
        def reduce(value: Any) -> Plain:
            with quietly():
                return to_plain(value() if isinstance(value, partial) else value)

        return self.key_from(ValueKey, reduce)


@dataclass(frozen=True, kw_only=True)
class OwnRiver(Value):
    """A value on the student's own capstone river. `right` and each mistake are a `Recipe`."""

    river_of: str = "my_name"

    def key(self, seeds: Sequence[int]) -> PartKey:
        def switches(mistake: Mistake) -> dict[str, Any]:
            return {k: v for k, v in vars(mistake.value).items() if v != getattr(self.right, k)}

        pairs = [
            KnownMistake(f"{a.id}+{b.id}", "", replace(a.value, **switches(b)))
            for a, b in combinations(self.mistakes, 2)
            # Every pair of an interval's mistakes would keep the student waiting for seconds.
            if not switches(a).keys() & switches(b) and self.right.quantity != "interval"
        ]
        key = self.key_from(RiverKey, lambda recipe: recipe, river_of=self.river_of)
        return replace(key, pairs=pairs)


@dataclass(frozen=True, kw_only=True)
class Choice(Part):
    """One of `options`, or True or False. Each wrong option needs a mistake that answers it."""

    options: Sequence[str] = ()

    def rule(self) -> Rule:
        return Rule(self.rtol, self.atol, options=list(self.options))

    def key(self, seeds: Sequence[int]) -> PartKey:
        return self.key_from(ValueKey, to_plain)


@dataclass(frozen=True, kw_only=True)
class Function(Value):
    """A function, tried on the argument tuples that `cases` draws from a random generator.

    `forbid` names the course_lib functions or modules that would do the work for the student;
    "fitting" covers `fit` and everything behind it.
    """

    cases: Callable[[np.random.Generator], Sequence[tuple[Any, ...]]]
    forbid: Sequence[str] = ()

    def key(self, seeds: Sequence[int]) -> PartKey:
        drawn = [case for seed in seeds for case in self.cases(np.random.default_rng(seed))]
        cases = [[pack(argument) for argument in case] for case in drawn]

        def results(function: Callable[..., Any]) -> list[Plain]:
            with quietly():
                tried = try_function(function, cases, only_copies_in)
            if not isinstance(tried, Tried):
                raise TypeError(f"A reference or mistake of {self.name!r} is no finished function.")
            return tried.results

        forbid = {name: f"`{name}`" for name in self.forbid}
        if "fitting" in forbid:
            forbid |= dict.fromkeys(("fitting", "fits", "bulletin"), "fitting code")
        return self.key_from(FunctionKey, results, cases=cases, forbid=forbid)


@dataclass(frozen=True, kw_only=True)
class Figure(Part):
    """A figure, given as a Panel or a list of them. A mistake shows only what betrays it."""

    rtol: float = 5e-3

    def key(self, seeds: Sequence[int]) -> PartKey:
        return self.key_from(FigureKey, lambda shown: [panel.key() for panel in as_panels(shown)])


@dataclass(frozen=True, kw_only=True)
class SavedFile(Part):
    """The name of a file that the student saved. `right` and `also` are formats, such as "png".

    `shows` is the variable of the figure that a picture should be of.
    """

    shows: str | None = None

    def key(self, seeds: Sequence[int]) -> PartKey:
        return self.key_from(FileKey, str, shows=self.shows)


def as_panels(shown: Panel | Sequence[Panel]) -> Sequence[Panel]:
    return [shown] if isinstance(shown, Panel) else shown


def true_or_false(name: str, right: bool, think_again: str) -> Choice:
    """A statement to judge, and what to tell a student who judges it wrongly."""
    return Choice(name, right, mistakes=[Mistake(f"misjudged_{name}", think_again, not right)])


def one_choice(name: str, right: str, **think_again: str) -> Choice:
    """A multiple choice: the right option, and a reply to each of the others."""
    mistakes = [Mistake(f"chose_{option}", reply, option) for option, reply in think_again.items()]
    return Choice(name, right, options=sorted([right, *think_again]), mistakes=mistakes)


@dataclass(frozen=True)
class Exercise:
    id: str
    parts: Sequence[Part]
    hints: Sequence[str]
    debrief: str = ""

    def key(self, seeds: Sequence[int] = PRACTICE_SEEDS) -> ExerciseKey:
        return ExerciseKey(
            [part.key(seeds) for part in self.parts], list(self.hints), debrief=self.debrief
        )


@dataclass
class Lesson:
    exercises: dict[str, Exercise] = field(default_factory=dict)

    def exercise(
        self, exercise_id: str, *parts: Part, hints: Sequence[str], debrief: str = ""
    ) -> None:
        """Declare an exercise. Its id is permanent: gradebooks and notebooks refer to it.

        `debrief` is shown once it is right, and says what the result means.
        """
        if exercise_id in self.exercises:
            raise ValueError(f"The exercise {exercise_id!r} is declared twice.")
        self.exercises[exercise_id] = Exercise(exercise_id, parts, hints, debrief)
