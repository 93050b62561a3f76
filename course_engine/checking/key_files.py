"""The practice key: one file a lesson, written by `floodcourse build`.

It is compressed so that nobody reads an answer by accident. It is no secret.
"""

import base64
import difflib
import zlib
from functools import cache
from pathlib import Path

from .keys import ExerciseKey
from .records import from_json, to_json

KEY_FOLDER = Path(__file__).resolve().parent / "practice_key"


def encode(key: dict[str, ExerciseKey]) -> bytes:
    return base64.encodebytes(zlib.compress(to_json(key).encode(), 9))


def decode(stored: bytes) -> dict[str, ExerciseKey]:
    return from_json(zlib.decompress(base64.decodebytes(stored)))


@cache
def lesson_keys(number: str) -> dict[str, ExerciseKey]:
    """The exercises of lesson "04", by id; none if there is no such lesson."""
    files = [path for path in KEY_FOLDER.glob("*.key") if path.name.startswith(f"{number}_")]
    return decode(files[0].read_bytes()) if files else {}


def exercise_key(address: str) -> ExerciseKey:
    """The key of an exercise such as "04/q_55"."""
    number, _, exercise_id = str(address).partition("/")
    exercises = lesson_keys(number)
    if exercise_id not in exercises:
        nearest = difflib.get_close_matches(exercise_id, exercises, n=1)
        advice = f'Did you mean "{number}/{nearest[0]}"?' if nearest else 'Write it as "04/q_55".'
        raise LookupError(f"There is no exercise {address!r}. {advice}")
    return exercises[exercise_id]
