"""The one error and the one warning that the course raises about data."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Argument:
    """An argument that a message names, with an example value, or `...` for one to be chosen."""

    name: str
    value: object = None

    def __str__(self) -> str:
        if self.value is None:
            return self.name
        return f"{self.name}={'' if self.value is ... else repr(self.value)}"


class DataError(ValueError):
    """The data cannot be used. The message names the cause and the fix.

    It is given in pieces, of text and of `Argument`s, so that a command can name its own options.
    """

    def __init__(self, *pieces: object) -> None:
        self.pieces = pieces
        super().__init__(self.worded(str))

    @property
    def arguments(self) -> list[Argument]:
        """Those that would settle it."""
        return [piece for piece in self.pieces if isinstance(piece, Argument)]

    def worded(self, spell: Callable[[Argument], str]) -> str:
        return "".join(spell(p) if isinstance(p, Argument) else str(p) for p in self.pieces)


class FitWarning(UserWarning):
    """A result was computed, but should not be designed with before reading this."""
