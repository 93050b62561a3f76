"""What the instructor is told about a submission."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Note:
    """A repair that was made or, with `needs_eye`, a judgement that a person should confirm."""

    text: str
    needs_eye: bool = False


def listed(names: list[str], most: int = 5) -> str:
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more
