"""Problems to practise on, and those of a problem set."""

import sys
from typing import Any

from course_engine.checking.problems import sets
from course_engine.checking.problems.practising import SITTING


def practice(lessons: str = "01-11") -> None:
    """Show a fresh problem. Those that you missed come back sooner.

    lessons  one lesson, as in "04", or several, as in "01-06" or "03,05"

    Any file that it speaks of is written to problem_data/. After a restart, the first call shows
    the problem that you left open. `floodcourse progress` says what you have mastered.

    >>> from course_lib import practice
    >>> practice("04")  # doctest: +SKIP

    Taught in lesson 01.
    """
    SITTING.next_problem(str(lessons))


def check_practice(**answers: Any) -> None:
    """Say whether the answers to the practice problem are right and, if not, why.

    answers  by the names that the problem gives; you may check some before the rest

    >>> from course_lib import check_practice
    >>> check_practice(period=47.5, flood=310)  # doctest: +SKIP

    Taught in lesson 01.
    """
    SITTING.check(answers)


def show_solution() -> None:
    """Show the practice problem worked out. If you had not solved it, it counts as missed.

    >>> from course_lib import show_solution
    >>> show_solution()  # doctest: +SKIP

    Taught in lesson 01.
    """
    SITTING.reveal()


def another_like_it() -> None:
    """Show another variant of the practice problem, with other numbers and circumstances.

    >>> from course_lib import another_like_it
    >>> another_like_it()  # doctest: +SKIP

    Taught in lesson 01.
    """
    SITTING.same_again()


def show_problem(problem: str) -> None:
    """Show your own variant of a problem in a problem set.

    problem  the set and the problem's id, as in the cell that calls this

    >>> from course_lib import show_problem
    >>> show_problem("set_1/culvert_choice")  # doctest: +SKIP

    Taught in lesson 03.
    """
    sets.present(problem, sys._getframe(1).f_globals)
