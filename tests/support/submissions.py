"""Model-made submissions of lesson 04."""

import nbformat

from course_tools.authoring.build import read_solution
from course_tools.shared import places
from course_tools.shared.cells import grade_id, is_answer, is_prose

LESSON = "04_weibull_ranking"
AUTOMATIC_POINTS = 26
# Loses 2 for mixed divisors, 1 for half of an exercise, and 3 for a function that raises.
PARTLY_RIGHT = {
    "q_55": "q_55 = 388.24",
    "read_table": "p_above_1985 = 0.5\np_below_1984 = 0.667",
    "exceedance_positions": "def exceedance_positions(n, a):\n    return 1 / 0",
}
PARTLY_RIGHT_POINTS = 20


def blank(lesson=LESSON):
    return nbformat.read(places.LESSONS_FOLDER / f"{lesson}.ipynb", as_version=4)


def cell(notebook, name):
    return next(one for one in notebook.cells if grade_id(one) == name)


def solved(lesson=LESSON, **instead):
    """The student's copy with the solution's answers, but for those given."""
    return filled_in(blank(lesson), read_solution(lesson), **instead)


def filled_in(notebook, solution, **instead):
    for one in notebook.cells:
        if is_answer(one):
            lines = cell(solution, grade_id(one)).source.splitlines()
            one.source = "\n".join(line for line in lines if " SOLUTION" not in line)
        elif is_prose(one):
            one.source = "Five years are too few to be sure."
    for exercise, source in instead.items():
        cell(notebook, f"{exercise}_answer").source = source
    return notebook
