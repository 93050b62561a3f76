"""An exercise's key, and the requests made from it, which are all that a student's process sees."""

from dataclasses import KW_ONLY, field
from typing import Generic, TypeVar

from .arguments import Input
from .compare_figures import WantedPanel
from .compare_values import Rule
from .plain import Plain
from .records import record

Expected = TypeVar("Expected")


@record
class Request:
    """For the variable `name`. With `beside`, that variable's value is wanted too."""

    name: str
    beside: str | None = None


@record
class FunctionRequest(Request):
    cases: list[list[Input]] = field(default_factory=list)


@record
class FigureRequest(Request):
    pass


@record
class FileRequest(Request):
    """`beside` is the figure that a picture should be of."""


@record
class KnownMistake(Generic[Expected]):
    id: str
    message: str
    value: Expected


@record
class PartKey(Generic[Expected]):
    """One variable of an exercise. `otherwise` is advice for a fault with no known cause."""

    name: str
    accepted: list[Expected]
    mistakes: list[KnownMistake[Expected]]
    rule: Rule
    otherwise: str = ""
    # Two mistakes at once: their ids joined by "+", and the answer that they give together.
    pairs: list[KnownMistake[Expected]] = field(default_factory=list, kw_only=True)

    def request(self) -> Request:
        return Request(self.name)


@record
class ValueKey(PartKey[Plain]):
    pass


@record
class FunctionKey(PartKey[list[Plain]]):
    """`forbid` has the modules and functions that may not run, each with its name in a message."""

    _: KW_ONLY
    cases: list[list[Input]]
    forbid: dict[str, str]

    def request(self) -> Request:
        return FunctionRequest(self.name, cases=self.cases)


@record
class FigureKey(PartKey[list[WantedPanel]]):
    def request(self) -> Request:
        return FigureRequest(self.name)


@record
class FileKey(PartKey[str]):
    shows: str | None = None

    def request(self) -> Request:
        return FileRequest(self.name, self.shows)


@record
class ExerciseKey:
    parts: list[PartKey]
    hints: list[str]
    points: float = 0
    debrief: str = ""
    # From the lesson: its earlier variables that this answer does not need, each with where it is
    # from, and the names, numbers and words of this exercise's solution.
    leftovers: dict[str, str] = field(default_factory=dict)
    vocabulary: list[str] = field(default_factory=list)

    def requests(self) -> list[Request]:
        return [part.request() for part in self.parts]
