"""`floodcourse export`: the platform's own roster with the marks filled in, and the feedback."""

import zipfile
from collections import defaultdict
from pathlib import Path

from tqdm import tqdm

from ..marking.assignment import released_notebooks
from ..marking.folders import submitted_folders
from ..marking.lateness import settle
from ..marking.results import read_record
from ..marking.standings import class_marks, maxima
from ..marking.submission import fingerprint
from ..shared.course import keep, lesson_named, open_course, open_gradebook, recall
from ..shared.errors import CourseError
from ..shared.files import write_whole
from .columns import marks_column, maximum_text, number_in
from .feedback import feedback_files
from .people import with_ids
from .roster import read_roster

WARNINGS = {
    "prose": "Written answers are not yet marked, and count as 0, for",
    "stale": "Left blank, because their latest work has not been graded",
    "kept": "Left as they were, because the roster has another mark (--overwrite replaces numbers)",
    "absent": "On the roster with nothing handed in, and left as they were",
    "strangers": "Marked here but not on the roster",
    "no feedback": "No feedback could be put in the zip for",
}


def export(
    assignment: str, roster: Path, output: Path, column: str | None = None, overwrite: bool = False
) -> int:
    output, listed = output.resolve(), read_roster(roster)
    if output.exists() and output.samefile(roster):
        raise CourseError("The marks would overwrite the roster. Give -o another name.")
    name, course = lesson_named(assignment), open_course().coursedir
    place = marks_column(listed, name, column)
    theirs, about = maximum_text(listed, place), defaultdict[str, list[str]](list)
    collected, sent = (recall(course, kind, f"{name}.json") for kind in ("collected", "exported"))
    feedback = output.with_name(f"{output.stem}_feedback.zip")
    with open_gradebook(course) as gradebook:
        released_notebooks(course, gradebook, name)
        settle(course, gradebook, name)
        people, folders = with_ids(course, gradebook, listed, name), submitted_folders(course, name)
        marks, ours = (
            {m.student: m for m in class_marks(gradebook, name)},
            sum(maxima(gradebook, name).values()),
        )
        if not marks:
            raise CourseError(f"Nothing of {name} has been marked. Run `floodcourse grade {name}`.")
        about["strangers"], cells, filled = sorted(marks.keys() - people.keys()), {}, []
        for student, person in people.items():
            graded = (read_record(course, name, student) or {}).get("fingerprints", {}).get("work")
            there = listed.at(person.row, place)
            if student in folders and (
                student not in marks or graded not in (None, fingerprint(folders[student]))
            ):
                about["stale"].append(student)
            elif student not in marks:
                about["absent"].append(student)
            else:
                total, number = round(marks[student].total, 2), number_in(there)
                is_ours = number is not None and (
                    overwrite or number in (total, *sent.get(student, []))
                )
                if is_ours or there.casefold() in ("", "-", "needs grading", "in progress"):
                    cells[person.row, place] = f"{total:g}".replace(
                        ".", "," if "," in theirs else "."
                    )
                    sent[student] = sorted({*sent.get(student, []), total})
                else:
                    about["kept"].append(f"{student} ({there} there, {total:g} here)")
                about["prose"] += [student] * bool(marks[student].to_mark)
                filled.append(student)
        write_whole(output, listed.sheet.with_cells(cells))
        keep(course, sent, "exported", f"{name}.json")
        with zipfile.ZipFile(feedback, "w", zipfile.ZIP_DEFLATED) as archive:
            for student in tqdm(filled, desc="feedback", disable=None):
                prefix = collected.get(student, {}).get("prefix", "")
                files = feedback_files(
                    course, gradebook, name, listed.platform, marks[student], prefix
                )
                about["no feedback"] += [student] * (not files)
                for file in files.keys() - archive.namelist():  # a group has one between them
                    archive.writestr(file, files[file])

    print(
        f"Wrote {len(cells)} marks under {listed.header[place]!r} to {output}, and "
        f"{feedback.name} beside it."
    )
    if number_in(theirs) not in (None, ours):
        print(
            f"WARNING: {listed.platform} has this out of {theirs}, and these marks are out of "
            f"{ours:g}. Change it there before you upload."
        )
    for kind, words in WARNINGS.items():
        if about[kind]:
            print(f"WARNING: {words}: {', '.join(about[kind])}.")
    return 0
