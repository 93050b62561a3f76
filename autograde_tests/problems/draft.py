"""The words in which problems are written. docs/problems.md shows them in use."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import replace
from random import Random
from string import Template
from typing import Any, TypeVar

from course_engine.checking.compare_values import Range, Rule
from course_engine.checking.problems.solving import run
from course_engine.checking.problems.variants import (
    Change,
    Chart,
    Grid,
    Question,
    Standard,
    Statement,
    Step,
    Variant,
)
from course_engine.checking.wording import things_to_look_at

Option = TypeVar("Option")
IMPORTS = {
    r"\bnp\.": "import numpy as np",
    r"\bpd\.": "import pandas as pd",
    r"\bspecial\.": "from scipy import special",
    r"\bstats\.": "from scipy import stats",
}
FROM_COURSE = (
    r"(?<![.\w])(bulletin_17c|data_path|decluster|fit(?:_threshold)?|l_moments|trend_tests)\("
)


class Redraw(Exception):
    """This draw would not make a fair problem."""


def rounded(value: Any, figures: int = 3) -> Any:
    """As a person would write it."""
    value = float(f"{value:.{figures}g}")
    return int(value) if value == int(value) else value


def written(value: Any) -> str:
    if isinstance(value, list):  # with no commas inside, so that it can be pasted
        return ", ".join(map(str, value))
    if isinstance(value, str):
        return value
    return (f"{value:,}" if abs(value) >= 10_000 else str(value)).replace("-", "−")


def typed(value: Any) -> str:
    return f'"{value}"' if isinstance(value, str) else repr(value)


class Draft:
    """A variant in the making. `$name` stands for a given, in the statement and the code alike."""

    def __init__(self, seed: str) -> None:
        self.random = Random(seed)
        self.givens: dict[str, Any] = {}
        self.printed: set[str] = set()
        self.blocks: list[str | Grid] = []
        self.charts: list[Chart] = []
        self.questions: list[Question] = []
        self.standards: list[Standard] = []
        self.files: dict[str, str] = {}
        self.steps: list[Step] = []
        self.changes: list[Change] = []

    # Drawing. Only `random()` is the same in every version of Python.

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self.random.random()

    def whole(self, low: int, high: int) -> int:
        return int(self.between(low, high + 1))

    def about(self, low: float, high: float, figures: int = 3) -> Any:
        return rounded(self.between(low, high), figures)

    def pick(self, *options: Option) -> Option:
        return options[self.whole(0, len(options) - 1)]

    def shuffled(self, items: Sequence[Option]) -> list[Option]:
        return sorted(items, key=lambda _: self.random.random())

    def need(self, condition: Any) -> None:
        if not condition:
            raise Redraw

    # The statement.

    def give(self, **givens: Any) -> None:
        if changed := [k for k in givens.keys() & self.printed if givens[k] != self.givens.get(k)]:
            raise ValueError(f"The statement has already given {changed[0]} another value.")
        self.givens |= givens

    def filled(self, text: str) -> str:
        self.printed |= set(Template(text).get_identifiers())
        return Template(text).substitute({k: written(v) for k, v in self.givens.items()})

    def say(self, text: str, **givens: Any) -> None:
        self.give(**givens)
        self.blocks.append(self.filled(text))

    def go_on(self, text: str, **givens: Any) -> None:
        """In the same paragraph, if the last block is one."""
        self.say(text, **givens)
        if isinstance(self.blocks[-2], str):
            self.blocks[-2:] = [f"{self.blocks[-2]} {self.blocks[-1]}"]

    def table(self, columns: dict[str, Any]) -> None:
        """A column is a list, or the name of a given list."""
        self.printed |= {one for one in columns.values() if isinstance(one, str)}
        cells = [self.givens[one] if isinstance(one, str) else one for one in columns.values()]
        self.blocks.append(
            Grid([*columns], [[*map(written, row)] for row in zip(*cells, strict=True)])
        )

    def file(self, text: str) -> None:
        """It becomes the given `file`."""
        # A course draws thousands of files, and two with one name would give wrong answers.
        name = f"problem_data/gauge_{hashlib.sha256(text.encode()).hexdigest()[:12]}.csv"
        self.files[name], self.givens["file"] = text, name

    def ask(
        self,
        name: str,
        words: str,
        *look_at: str,
        rtol: float = 5e-3,
        atol: float = 0,
        possible: Range | None = None,
        count: bool = False,
        between: list[float] | None = None,
    ) -> None:
        self.questions.append(Question(name, self.filled(words)))
        advice = " ".join(look_at) if between else things_to_look_at(look_at)
        self.standards.append(Standard(Rule(rtol, atol, possible=possible), advice, count, between))

    def choose(self, name: str, words: str, options: Sequence[str], think_again: str) -> None:
        self.questions.append(Question(name, self.filled(words), [*options]))
        self.standards.append(Standard(Rule(options=[*options]), think_again))

    # The solution.

    def step(self, why: str, *lines: str) -> None:
        self.steps.append(Step(why, "\n".join(lines)))

    def slip(self, name: str, message: str, old: str, new: str) -> None:
        """Writing `new` for `old` is a known mistake, wherever the solution has `old`."""
        self.changes.append(Change(name, message, old, new))

    def slips(self, *changes: Change) -> None:
        self.changes += changes

    def also(self, old: str, new: str) -> None:
        """Writing `new` for `old` is as good."""
        self.changes.append(Change("", "", old, new))

    def code(self, text: str) -> str:
        return Template(text).substitute({k: typed(v) for k, v in self.givens.items()})

    def imports(self) -> str:
        text = "\n".join(step.code for step in self.steps)
        lines = [line for pattern, line in IMPORTS.items() if re.search(pattern, text)]
        names = ", ".join(sorted(set(re.findall(FROM_COURSE, text))))
        return "\n".join(lines + [f"from course_lib import {names}"] * bool(names))

    def template(self) -> str:
        return "\n".join([self.imports(), *(step.code for step in self.steps)])

    def value(self, name: str) -> Any:
        """What the solution so far gives. A draw on which it warns is not used."""
        try:
            return run(self.code(self.template()), self.files, {}, strict=True)[name]
        except (Warning, ValueError) as doubt:
            raise Redraw from doubt

    def variant(self) -> Variant:
        template = self.template()
        if unprinted := set(Template(template).get_identifiers()) - self.printed:
            raise ValueError(f"The solution uses {unprinted}, which the statement does not give.")
        steps = [Step(one.why, self.code(one.code)) for one in self.steps]
        steps[0] = replace(steps[0], code=f"{self.imports()}\n\n{steps[0].code}".strip())
        changes = [
            replace(one, old=self.code(one.old), new=self.code(one.new))
            for one in self.changes
            if one.old in template
        ]
        statement = Statement(self.blocks, self.charts, self.questions, self.files)
        slips, rivals = [c for c in changes if c.id], [c for c in changes if not c.id]
        return Variant(statement, self.standards, steps, slips, rivals)
