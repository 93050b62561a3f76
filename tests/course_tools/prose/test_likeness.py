"""Copies among model-written answers. docs/measurements.md quotes these counts."""

import tomllib
from pathlib import Path

from submissions import LESSON, blank, cell

from course_tools.authoring.build import read_solution
from course_tools.prose.likeness import CODE, MODEL, PROSE, alike

ANSWERS = tomllib.loads(Path(__file__).with_name("essays.toml").read_text("utf-8"))["answer"]
RELEASED = "\n".join(one.source for one in blank().cells)
TEXTS = {MODEL: cell(read_solution(LESSON), "advice").source.partition("**Rubric")[0]}
MISSED = ("c03", "m03", "c08", "c09", "c10")  # the last three are reworded thoroughly
TEXTS |= {one["id"]: one["text"] for one in ANSWERS}


def test_most_light_rewordings_are_found_and_independent_answers_are_not():
    found = {pair.names[1]: pair.names[0] for pair in alike("advice", TEXTS, RELEASED, PROSE)}
    light = [one for one in ANSWERS if one["source"] and one["id"] not in MISSED]
    assert found == {one["id"]: one["source"].replace("model", MODEL) for one in light}


def test_quoting_the_lesson_short_code_and_a_groups_own_work_do_not_count():
    assert not alike("advice", dict.fromkeys("ab", RELEASED[:900]), RELEASED, PROSE)
    assert not alike("code", dict.fromkeys("ab", "ranks = flows.rank(ascending=False)"), "", CODE)
    same = dict.fromkeys("ab", TEXTS["i01"])
    assert alike("advice", same, "", PROSE) and not alike("advice", same, "", PROSE, {"b": ["a"]})
