"""Answers that are nearly alike. This only points: it changes no mark, and knows no reason."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
from nbgrader.coursedir import CourseDirectory
from scipy import sparse

from ..shared.cells import Notebook, is_answer
from ..shared.course import recall
from .questions import questions_of, solution_cells

MODEL = "the model answer"
LONGEST_TEXT = 20_000


@dataclass(frozen=True)
class Measure:
    """Texts are alike if they share so many runs of tokens, and this share of the shorter's."""

    token: str
    run: int
    fewest: int
    share: float
    commonest: float  # a run that more of the class has is what everyone writes

    def runs(self, text: str) -> set[tuple[str, ...]]:
        tokens = re.findall(self.token, text.casefold())
        return set(zip(*(tokens[start:] for start in range(self.run)), strict=False))


PROSE = Measure(r"\w+", run=2, fewest=20, share=0.3, commonest=0.25)
CODE = Measure(r"\w+|\S", run=8, fewest=80, share=0.8, commonest=0.1)


@dataclass
class Pair:
    what: str
    names: tuple[str, str]
    texts: tuple[str, str]
    share: float


def alike(
    what: str,
    texts: dict[str, str],
    released: str,
    measure: Measure,
    groups: dict[str, list[str]] | None = None,
) -> list[Pair]:
    """Each text with the likest of those before it, so that ten copies make nine pairs."""
    names, given = list(texts), measure.runs(released)
    runs = [measure.runs(texts[name][:LONGEST_TEXT]) - given for name in names]
    counts = Counter(run for one in runs for run in one)
    most = max(3, measure.commonest * len(names))
    places = {run: place for place, run in enumerate(r for r, n in counts.items() if n <= most)}
    cells = [(row, places[run]) for row, one in enumerate(runs) for run in one if run in places]
    if not cells:
        return []
    has = sparse.csr_array((np.ones(len(cells)), np.transpose(cells)), (len(names), len(places)))
    shared, sizes = (has @ has.T).toarray(), has.sum(axis=1)
    shares = np.tril(
        shared * (shared >= measure.fewest) / np.minimum.outer(sizes, sizes).clip(1), -1
    )
    pairs = []
    for row, name in enumerate(names):
        shares[row, np.isin(names, (groups or {}).get(name, []))] = 0
        # The model answer comes first, and a match with it says most.
        best = 0 if names[0] == MODEL and shares[row, 0] >= measure.share else shares[row].argmax()
        if shares[row, best] >= measure.share:
            both = names[best], name
            pairs.append(
                Pair(what, both, (texts[both[0]][:3000], texts[name][:3000]), shares[row, best])
            )
    return pairs


def alike_in_class(
    course: CourseDirectory, name: str, released: Notebook, students: list[str]
) -> list[Pair]:
    cells = {student: solution_cells(course, name, student) for student in students}
    given = "\n".join(cell.source for cell in released.cells)
    groups = {who: one["group"] for who, one in recall(course, "collected", f"{name}.json").items()}
    pairs = []
    for question in questions_of(course, name):
        texts = {
            who: own[question.id]["source"] for who, own in cells.items() if question.id in own
        }
        pairs += alike(question.id, {MODEL: question.model} | texts, given, PROSE, groups)
    code = {
        who: "\n\n".join(c["source"] for c in own.values() if is_answer(c))
        for who, own in cells.items()
    }
    return sorted(pairs, key=lambda pair: -pair.share) + alike("code", code, given, CODE, groups)
