"""What a learner has mastered in practice."""

from collections.abc import Iterator

from course_engine.checking.problems.practice_record import RIGHT_IN_A_ROW, PracticeRecord
from course_engine.checking.problems.practising import lessons_with_problems, problems_of


def mastery() -> Iterator[str]:
    """Nothing until they have tried a problem."""
    tried = {name: one for name, one in PracticeRecord.read().problems.items() if one.tries}
    if not tried:
        return
    yield f"Practice (mastered is right at the first try, {RIGHT_IN_A_ROW} times in a row):\n"
    for lesson in lessons_with_problems():
        if histories := [tried[name] for name in problems_of(lesson) if name in tried]:
            mastered = sum(one.streak >= RIGHT_IN_A_ROW for one in histories)
            missed = sum(one.is_missed for one in histories)
            again = f", {missed} missed last time" * bool(missed)
            yield f"  Lesson {lesson}: {mastered} of {len(problems_of(lesson))} mastered{again}"
    yield ""
