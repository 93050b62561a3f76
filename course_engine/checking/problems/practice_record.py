"""What a learner has practised, and so which problem comes next. Kept in their home folder."""

import contextlib
import json
import os
import random
from dataclasses import asdict, dataclass, field
from pathlib import Path

RIGHT_IN_A_ROW = 2  # at the first try, for a problem to count as mastered
AFTER_A_MISS, AFTER_A_SUCCESS = 3, 12  # problems, until the same one is due


@dataclass
class History:
    next_variant: int
    streak: int = 0
    tries: int = 0
    due: int = 0

    @property
    def is_missed(self) -> bool:
        return bool(self.tries) and not self.streak


@dataclass
class Current:
    topic: str
    problem: str
    variant: int
    is_scored: bool = False
    is_done: bool = False


def record_file() -> Path:
    return Path.home() / ".floodcourse" / "practice.json"


@dataclass
class PracticeRecord:
    problems: dict[str, History] = field(default_factory=dict)
    shown: int = 0
    current: Current | None = None
    last_answers: list[str] = field(default_factory=lambda: ["", ""])  # to which, and what

    @classmethod
    def read(cls) -> "PracticeRecord":
        try:
            stored = json.loads(record_file().read_bytes())
            problems = {name: History(**one) for name, one in stored["problems"].items()}
            current = stored["current"] and Current(**stored["current"])
            return cls(problems, stored["shown"], current, stored["last_answers"])
        except OSError:
            return cls()
        except (ValueError, LookupError, TypeError, AttributeError):
            with contextlib.suppress(OSError):
                os.replace(record_file(), record_file().with_suffix(".damaged"))
            return cls()

    def write(self) -> None:
        with contextlib.suppress(OSError):  # practice goes on where nothing can be kept
            record_file().parent.mkdir(exist_ok=True)
            draft = record_file().with_suffix(f".{os.getpid()}")
            draft.write_text(json.dumps(asdict(self)), encoding="utf-8")
            os.replace(draft, record_file())

    def choose(self, names: list[str]) -> str:
        """A missed one that is due, then one never seen, then whichever is due first."""

        def urgency(name: str) -> tuple[int, int, float]:
            if (history := self.problems.get(name)) is None:
                return 1, 0, random.random()
            is_due = history.is_missed and history.due <= self.shown + 1
            return 0 if is_due else 2, history.due, random.random()

        others = [name for name in names if not (self.current and name == self.current.problem)]
        return min(others or names, key=urgency)

    def begin(self, topic: str, problem: str, variants: int) -> Current:
        history = self.problems.setdefault(problem, History(random.randrange(variants)))
        self.current = Current(topic, problem, history.next_variant % variants)
        self.shown += 1
        history.next_variant += 1
        history.due = self.shown + AFTER_A_MISS * 2
        return self.current

    def score(self, current: Current, is_right: bool) -> None:
        """Only the first try counts, so flipping a choice until it passes masters nothing."""
        if not current.is_scored:
            history = self.problems.setdefault(current.problem, History(current.variant + 1))
            history.streak, history.tries = (history.streak + 1) * is_right, history.tries + 1
            history.due = self.shown + (AFTER_A_SUCCESS * history.streak or AFTER_A_MISS)
        current.is_scored, self.current = True, current
