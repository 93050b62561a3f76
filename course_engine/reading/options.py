"""What the caller said about a file, and what has been noticed in it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Reading:
    column: str | int | None = None
    year_start: int | None = None
    min_coverage: float = 0.9
    day_first: bool | None = None
    decimal: str | None = None
    where: Mapping[str, object] = field(default_factory=dict)
    duplicates: str | None = None
    notes: list[str] = field(default_factory=list)
    time_column: str | int | None = None
    facts: dict[str, Any] = field(default_factory=dict)  # for `.attrs`, beside unit and notes


def some(items: Iterable[object], most: int = 12) -> str:
    """A list for a message, cut short if it is long."""
    texts = [str(item)[:60] for item in items]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")
