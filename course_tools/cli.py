"""The `floodcourse` command. Each subcommand imports what it needs only when it runs."""

import argparse
import io
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from course_engine.errors import DataError
from course_engine.reading.words import LENGTHS, UNITS

from .shared import places
from .shared.errors import CourseError

# Named here so that the 8890 of `--port 8890` is not taken for the learner's folder.
LAB_OPTIONS = ("port", "ip", "browser")
# Each command is the function of that name in one of these modules.
MODULES = {
    "start": "studying.start",
    "progress": "studying.progress",
    "build": "authoring.build",
    "init": "teaching.init",
    "grade": "teaching.grade",
    "report": "teaching.report",
    "extend": "teaching.extend",
    "update": "teaching.update",
    "answers": "teaching.sets",
    "accept": "teaching.sets",
    "handout": "platforms.handout",
    "collect": "platforms.collect",
    "export": "platforms.export",
    "book": "book.command",
    "doctor": "doctor",
    "hub": "hub",
    "analyze": "design_flood.analyze",
}
FOR_INSTRUCTORS = ("authoring.", "teaching.", "platforms.")


def path(text: str) -> Path:
    return Path(text).expanduser()


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"needs a whole number from 1 up, not {text!r}")
    return int(text)


def name_or_position(text: str) -> str | int:
    return int(text) if text.isdecimal() and len(text) < 3 else text


def pair(text: str) -> tuple[str, str]:
    if "=" not in text:
        raise argparse.ArgumentTypeError(f"needs COLUMN=VALUE, not {text!r}")
    column, _, value = text.partition("=")
    return column, value


def parser() -> argparse.ArgumentParser:
    """A subcommand's options are the arguments of the function of the same name."""
    top = argparse.ArgumentParser(prog="floodcourse", description="The flood frequency course.")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    start = command("start", "copy missing lessons to your folder and open JupyterLab")
    start.epilog = "Other options, such as --no-browser, go to JupyterLab."
    start.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
    for name in LAB_OPTIONS:
        start.add_argument(f"--{name}", help="passed to JupyterLab")
    progress = command("progress", "your score, lesson by lesson, and what to do next")
    for learner in (start, progress):
        learner.add_argument(
            "folder",
            metavar="DIR",
            nargs="?",
            type=path,
            default=places.learner_folder(),
            help="your lessons' folder (default: flood-lessons in your home folder)",
        )

    build = command("build", "regenerate lessons/ and the practice key")
    build.add_argument("only", metavar="LESSON", nargs="*", help="such as 04 (default: all)")
    build.add_argument("--check", action="store_true", help="write nothing; fail if any is stale")

    init = command("init", "make an nbgrader course with every lesson")
    init.add_argument("folder", metavar="DIR", type=path, help="a folder that holds no course yet")
    init.add_argument("--course-id", default="floods", help="the name that students see (floods)")
    init.add_argument("--exchange", type=path, help="nbgrader's exchange folder (DIR/exchange)")
    init.add_argument(
        "--variants", type=count, default=100, metavar="N", help="of each problem in a set (100)"
    )

    grade = command("grade", "in a course's folder: mark what is in submitted/")
    report = command("report", "in a course's folder: the class's results as a page and a CSV")
    extend = command("extend", "in a course's folder: give a student longer")
    for marking in (grade, report, extend):
        marking.add_argument("assignment", metavar="ASSIGNMENT", help="a lesson's name or number")
    grade.add_argument(
        "--jobs", "-j", type=count, metavar="N", help="at once (default: one a core)"
    )
    grade.add_argument("--force", action="store_true", help="also re-mark what has not changed")
    grade.add_argument("--student", help="only this student")
    report.add_argument("--output", "-o", type=path, help="default: reports/ASSIGNMENT.html")
    extend.add_argument("student", metavar="STUDENT", help="their id")
    how_long = extend.add_mutually_exclusive_group(required=True)
    how_long.add_argument("--days", type=float, help="after the due date; 0 takes it back")
    how_long.add_argument("--until", metavar="TIME", help='such as "2030-03-05 17:00 UTC"')
    update = command("update", "in a course's folder: bring in new and mended lessons")
    update.add_argument(
        "--replace", nargs="+", default=[], metavar="LESSON", help="also these, which you edited"
    )
    answers = command("answers", "in a course's folder: one student's problem set, solved")
    accept = command("accept", "in a course's folder: let a set done under another's id count")
    for one_set in (answers, accept):
        one_set.add_argument("assignment", metavar="SET", help="such as set_1")
    answers.add_argument("--student", required=True, metavar="ID")
    answers.add_argument("--output", "-o", type=path, required=True, metavar="FILE.ipynb")
    accept.add_argument("student", metavar="STUDENT", help="who handed it in")
    accept.add_argument("used", metavar="ID", help="the id that they used; their own takes it back")
    add_platform_commands(command)
    book = command("book", "the lessons and the manual as a static site")
    book.add_argument("folder", metavar="DIR", type=path, help="a new folder, or an earlier book")
    doctor = command("doctor", "what is wrong with this install, course or Hub, and the fix")
    doctor.add_argument("--hub", action="store_true", help="check for a Hub, also from outside one")

    hub = command("hub", "as root: set up a JupyterHub for one course, and start it on loopback")
    hub.add_argument("folder", metavar="DIR", type=path, help="for the Hub, such as /srv/floods")
    hub.add_argument("--instructor", default="flood-teacher", help="a Unix name (flood-teacher)")
    trial_students = ["flood-student1", "flood-student2"]
    hub.add_argument("--students", nargs="+", default=trial_students, metavar="NAME")
    hub.add_argument("--create-accounts", action="store_true", help="make those that do not exist")
    hub.add_argument("--port", type=count, default=8000, help="it uses the next two as well (8000)")
    hub.add_argument("--setup-only", action="store_true", help="do not start it")

    add_analyze_options(command("analyze", "a design-flood report for a file or a USGS gauge"))
    return top


def add_platform_commands(command: Callable[[str, str], argparse.ArgumentParser]) -> None:
    handout = command("handout", "the course for students' own machines, without solutions")
    handout.add_argument("output", metavar="FILE.zip", type=path)
    handout.add_argument("only", metavar="ASSIGNMENT", nargs="*", help="such as 04 set_2 (all)")
    collect = command("collect", "in a course's folder: bring in a learning platform's download")
    export = command("export", "in a course's folder: marks and feedback for a learning platform")
    for either in (collect, export):
        either.add_argument("assignment", metavar="ASSIGNMENT", help="its name or number")
        either.add_argument(
            "--roster",
            type=path,
            required=True,
            metavar="FILE.csv",
            help="the platform's gradebook export, or Moodle's grading worksheet",
        )
    collect.add_argument("download", metavar="FILE.zip", type=path)
    collect.add_argument(
        "--match",
        type=pair,
        action="append",
        metavar="KEY=ID",
        help="place work by hand; ID,ID for a group",
    )
    collect.add_argument("--timezone", help="of the platform's times (default: this machine's)")
    export.add_argument("--output", "-o", type=path, required=True, metavar="OUT.csv")
    export.add_argument("--column", help="part of the heading under which the marks go")
    export.add_argument("--overwrite", action="store_true", help="also marks given on the platform")


def add_analyze_options(analyze: argparse.ArgumentParser) -> None:
    analyze.add_argument("source", metavar="SOURCE", help="a file of flows, or a USGS gauge number")
    analyze.add_argument("--output", "-o", type=path, default="report.html", help="(report.html)")
    analyze.add_argument("--title", help="the river's name, for the heading")
    analyze.add_argument(
        "--unit", choices=[*UNITS, *LENGTHS], help="where the file states none; no conversion"
    )
    brief = analyze.add_argument_group("the design flood (default: the 100-year flood)")
    brief.add_argument("--return-period", type=float, metavar="YEARS")
    brief.add_argument("--design-life", type=float, metavar="YEARS", help="with --risk")
    brief.add_argument("--risk", type=float, metavar="FRACTION", help="accepted in that life")
    bulletin = analyze.add_argument_group("Bulletin 17C")
    bulletin.add_argument("--bulletin-17c", action="store_true", help="lead with this fit")
    bulletin.add_argument(
        "--perception",
        type=float,
        nargs=3,
        action="append",
        metavar=("FIRST", "LAST", "FLOW"),
        help="in those years, any flood above that flow would have been recorded",
    )
    bulletin.add_argument("--without-historic", action="store_true", help="leave those floods out")
    bulletin.add_argument("--regional-skew", type=float, metavar="SKEW")
    bulletin.add_argument("--regional-mse", type=float, metavar="MSE", help="(0.302)")
    file = analyze.add_argument_group("reading a file")
    file.add_argument("--column", type=name_or_position, help="the flow's name, or position from 0")
    file.add_argument("--time-column", type=name_or_position, help="the same, for the dates")
    file.add_argument("--sheet", type=name_or_position, help="a workbook's sheet")
    file.add_argument("--year-start", type=int, metavar="MONTH", help="10 for October (default: 1)")
    file.add_argument(
        "--min-coverage", type=float, default=0.9, help="share of a year's days (0.9)"
    )
    file.add_argument("--day-first", action="store_true", default=None, help="01/02 is 1 February")
    file.add_argument("--month-first", action="store_false", dest="day_first", default=None)
    file.add_argument("--decimal", choices=[".", ","], metavar="MARK", help=". or ,")
    file.add_argument(
        "--where", type=pair, action="append", metavar="COLUMN=VALUE", help="rows to keep"
    )
    file.add_argument("--duplicates", choices=["max"], help="keep the largest of a year's flows")
    file.add_argument("--encoding", help="if column names come out garbled")


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    top = parser()
    options, others = top.parse_known_args(arguments)
    if options.command != "start":
        return top.parse_args(arguments)
    passed_on = [f"--{name}={value}" for name in LAB_OPTIONS if (value := vars(options).pop(name))]
    options.for_lab = passed_on + others
    return options


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe may lack a name's letters
            stream.reconfigure(errors="backslashreplace")
    options = vars(parse(arguments))
    name = options.pop("command")
    places.put_scripts_on_path()
    if name != "start":
        # jsonschema would spend two seconds on a grammar of web addresses, which no notebook needs.
        sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    try:
        has_solutions = getattr(find_spec("autograde_tests"), "origin", None)
        if MODULES[name].startswith(FOR_INSTRUCTORS) and not has_solutions:
            raise CourseError("This is for the instructor: your account cannot read the solutions.")
        return getattr(import_module(f".{MODULES[name]}", __package__), name)(**options)
    except (CourseError, DataError, OSError) as error:
        print(f"floodcourse {name}: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print(f"\nfloodcourse {name}: interrupted.", file=sys.stderr)
        return 130
