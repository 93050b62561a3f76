"""Frozen dataclasses that survive JSON, for keys and for the trip out of a student's process."""

import json
from dataclasses import dataclass
from typing import Any, TypeVar, dataclass_transform

TAG = "__record__"
KINDS: dict[str, type] = {}
Kind = TypeVar("Kind")


@dataclass_transform(frozen_default=True)
def record(kind: type[Kind]) -> type[Kind]:
    """Its fields hold numbers, text, lists, dictionaries and other records."""
    KINDS[kind.__name__] = dataclass(frozen=True)(kind)
    return kind


def to_json(value: Any) -> str:
    return json.dumps(value, default=lambda one: {TAG: type(one).__name__, **vars(one)})


def from_json(text: str | bytes) -> Any:
    """Only records are made, so text from a student's process can run nothing."""

    def revive(fields: dict[str, Any]) -> Any:
        return KINDS[fields.pop(TAG)](**fields) if TAG in fields else fields

    return json.loads(text, object_hook=revive)
