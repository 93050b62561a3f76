"""Invented downloads and rosters of each platform, there and back."""

import csv
import io
import json
import shutil
import zipfile
from datetime import datetime

import nbformat
import pytest
from classroom import Classroom
from submissions import LESSON, PARTLY_RIGHT, solved

from course_tools.cli import main
from course_tools.platforms import archive
from course_tools.platforms.feedback import zipped
from course_tools.shared.rosters import read_sheet

RIGHT, PARTLY = (json.dumps(one).encode() for one in (solved(), solved(**PARTLY_RIGHT)))
INNER = zipped({"my work/final (1).ipynb": PARTLY, "my work/notes.txt": b"x", "__MACOSX/._x": b""})
MOODLE = (
    "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,"
    "Last modified (submission),Last modified (grade),Feedback comments\r\n"
    'Participant {0},Zoë Müller,zoe@example.org,Submitted,,30.00,Yes,"Friday, 1 March 2030, 9:05 AM",-,\r\n'
    "Participant {1},Ann Lee,ann1@example.org,Submitted,,30.00,Yes,-,-,\r\n"
    "Participant {2},Ann Lee,ann2@example.org,No submission,,30.00,Yes,-,-,\r\n"
)
# The roster, as Excel saves it; the download; the column of marks; and the names of the feedback.
PLATFORMS = {
    "Canvas": (
        (
            "Student,ID,SIS User ID,SIS Login ID,Section,Lesson 03 (76),Lesson 04 (77)\n"
            "    Points Possible,,,,,29.00,30.00\n"
            '"Müller, Zoë",101,0071,zoe,A,EX,\n"Lee, Ann",102,0072,ann1,A,20,\n"Lee, Ann",103,0073,ann2,A,,\n'
        ).encode("utf-8-sig"),
        {
            "mullerzoe_101_9001_04_weibull_ranking-1.ipynb": RIGHT,
            "leeann_LATE_102_9002_w.zip": INNER,
        },
        6,
        {"mullerzoe_101_9001_04_weibull_ranking-1.ipynb", "leeann_LATE_102_9002_w.zip"},
    ),
    "Moodle": (
        MOODLE.format(7, 8, 9).encode("cp1252"),
        {
            "Zoë Müller_7_assignsubmission_file/a.ipynb": RIGHT,
            "Ann Lee_8_assignsubmission_file_/w.zip": INNER,
        },
        4,
        {
            f"Zoë Müller_7_assignsubmission_file/{LESSON}_feedback.html",
            f"Ann Lee_8_assignsubmission_file_/{LESSON}_feedback.html",
        },
    ),
    "Blackboard": (
        (
            '"Last Name"\t"First Name"\t"Username"\t"Weibull ranking [Total Pts: 30 Score] |66"\r\n'
            '"Müller"\t"Zoë"\t"z_ann1"\t""\r\n"Lee"\t"Ann"\t"ann1"\t"Needs Grading"\r\n"Lee"\t"Ann"\t"ann2"\t""\r\n'
        ).encode("utf-16"),
        {
            "Week_4_z_ann1_attempt_2030-02-27-09-00-00_a.ipynb": PARTLY,
            "Week_4_z_ann1_attempt_2030-02-28-09-00-00_a.ipynb": RIGHT,
            "Week_4_z_ann1_attempt_2030-02-28-09-00-00.txt": b"receipt",
            "Week_4_ann1_attempt_2030-02-28-10-00-00_w.zip": INNER,
        },
        3,
        {f"z_ann1_{LESSON}_feedback.html", f"ann1_{LESSON}_feedback.html"},
    ),
    "Brightspace": (
        (
            "OrgDefinedId;Username;Last Name;First Name;Lesson 4 Points Grade <Numeric "
            "MaxPoints:30>;End-of-Line Indicator\n"
            "#1;#zoe;Müller;Zoë;;#\n#2;#ann1;Lee;Ann;;#\n#3;#ann2;Lee;Ann;;#"
        ).encode(),
        {
            "51-9 - Zoë Müller - Feb 28, 2030 1022 AM/a.ipynb": RIGHT,
            "52-9 - Ann Lee - Feb 28, 2030 6:10 PM/w.zip": INNER,
            "index.html": b"",
        },
        4,
        {f"51-9 - Zoë Müller/{LESSON}_feedback.html", f"52-9 - Ann Lee/{LESSON}_feedback.html"},
    ),
}


@pytest.fixture(scope="module")
def new_course(tmp_path_factory):
    return Classroom(tmp_path_factory.mktemp("platform") / "course").folder


@pytest.fixture
def room(new_course, tmp_path, monkeypatch):
    room = Classroom.__new__(Classroom)
    room.folder = shutil.copytree(new_course, tmp_path / "course")
    monkeypatch.chdir(room.folder)
    return room


def collect(room, roster, files, *more):
    (room.folder / "roster.csv").write_bytes(roster)
    (room.folder / "all.zip").write_bytes(zipped(files))
    return main(["collect", "04", "all.zip", "--roster", "roster.csv", "--timezone", "UTC", *more])


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


@pytest.mark.slow
@pytest.mark.parametrize("platform", PLATFORMS)
def test_there_and_back(room, platform, capsys):
    roster, files, column, feedback = PLATFORMS[platform]
    if platform == "Brightspace":  # it cannot tell namesakes apart, and must not guess
        assert collect(room, roster, files) == 1
        assert "more than one person has that name" in capsys.readouterr().out
        assert collect(room, roster, files, "--match", "52=ann1") == 0
    assert collect(room, roster, files) == 0
    before = contents(room.folder)
    assert collect(room, roster, files) == 0
    assert {k: v for k, v in contents(room.folder).items() if before[k] != v}.keys() <= {"all.zip"}

    room.run("course_tools", "grade", "04")
    best = max(room.marks().values(), key=lambda one: one.total).student
    room.mark_by_hand(best, 3.5)
    said = room.run("course_tools", "export", "04", "--roster", "roster.csv", "-o", "out.csv")
    assert "not yet marked" in said and "ann2" in said and "out of" not in said
    rows, expected = (read_sheet(room.folder / name).rows for name in ("out.csv", "roster.csv"))
    expected[-3][column], expected[-2][column] = "29.5", "20"
    assert rows == expected
    with zipfile.ZipFile(room.folder / "out_feedback.zip") as packed:
        assert set(packed.namelist()) == feedback
        page = packed.read(
            next(n for n in feedback if n.startswith(("muller", "Zoë", "z_", "51-")))
        )
    assert b"29.5" in page and b"Model answer" not in page
    if platform == "Canvas":
        nbformat.validate(json.loads(page))


@pytest.mark.slow
def test_export_warns_and_keeps_marks_given_on_the_platform(room):
    roster, files, *_ = PLATFORMS["Canvas"]
    collect(room, roster, files)
    room.hand_in("stranger", RIGHT)
    room.run("course_tools", "grade", "04")
    assert "marks this work as late" in room.run("course_tools", "grade", "04")
    collect(room, roster, {"leeann_102_9005_new.ipynb": RIGHT})
    changed = roster.replace(b"30.00", b"100").replace(b"EX,", b"EX,12")
    (room.folder / "roster.csv").write_bytes(changed)
    said = room.run("course_tools", "export", "04", "--roster", "roster.csv", "-o", "out.csv")
    for words in ("out of 100", "not on the roster: stranger", "zoe (12 there", "graded: ann1"):
        assert words in said
    assert (room.folder / "out.csv").read_bytes() == changed


def test_moodles_new_numbers_are_the_same_people_and_earlier_work_is_kept(room):
    old = {"Ann Lee_8_assignsubmission_file_a.ipynb": PARTLY}
    collect(room, MOODLE.format(7, 8, 9).encode(), old)
    collect(
        room,
        MOODLE.format(21, 23, 22).encode(),
        {"Ann Lee_23_assignsubmission_file_a.ipynb": RIGHT},
    )
    collect(room, MOODLE.format(7, 8, 9).encode(), old)
    assert contents(room.folder / "submitted") == {f"ann1@example.org/{LESSON}/a.ipynb": RIGHT}
    assert PARTLY in contents(room.folder / "marking").values()


def test_another_assignments_worksheet_gives_nobody_anothers_work(room):
    assert (
        collect(
            room,
            MOODLE.format(8, 7, 9).encode(),
            {"Ann Lee_8_assignsubmission_file/a.ipynb": RIGHT},
        )
        == 1
    )
    assert contents(room.folder / "submitted") == {}


def test_a_groups_work_reaches_each_member_in_any_language(room):
    roster = (
        "ID;Vollständiger Name;E-Mail-Adresse;Status;Gruppe;Bewertung;Bestwertung\n"
        "Teilnehmer/in3;A B;a@example.org;x;Team 1;;30,00\nTeilnehmer/in4;C "
        "D;c@example.org;x;Team 1;;30,00\n"
        "Teilnehmer/in5;E F;e@example.org;x;Team 2;;30,00\n"
    )
    assert collect(room, roster.encode(), {"Team 1_5_assignsubmission_file/a.ipynb": RIGHT}) == 0
    assert {name[0] for name in contents(room.folder / "submitted")} == {"a", "c"}


def test_lateness_arrives_and_a_student_cannot_date_their_own_work(room):
    with room.gradebook() as book:
        book.update_or_create_assignment(LESSON, duedate=datetime(2030, 2, 28))
    roster = PLATFORMS["Canvas"][0]
    collect(
        room,
        roster,
        {"leeann_LATE_102_9002_w.zip": zipped({"a.ipynb": RIGHT, "timestamp.txt": b"2020-01-01"})},
    )
    assert (
        contents(room.folder / "submitted")[f"ann1/{LESSON}/timestamp.txt"]
        == b"2030-02-28 00:00:01 UTC"
    )


def test_no_name_leads_out_of_the_students_folder_or_over_another_file(room):
    names = ["../../../out.txt", "/abs.txt", "C:\\w\\x.txt", "a", "a/b", "A", "nul.txt", "x" * 400]
    inner = zipped({name: name.encode() for name in names})
    before = contents(room.folder.parent).keys()
    collect(room, PLATFORMS["Canvas"][0], {"leeann_102_9002_w.zip": inner})
    own = room.folder / "submitted" / "ann1" / LESSON
    assert sorted(contents(own).values()) == sorted(name.encode() for name in names)
    others = {n for n in contents(room.folder.parent).keys() - before if "/ann1/" not in n}
    assert all(n.startswith(("course/marking/", "course/all.zip", "course/roster")) for n in others)


def test_an_archive_past_its_limits_is_refused(room, monkeypatch, capsys):
    roster, files, *_ = PLATFORMS["Canvas"]
    monkeypatch.setattr(archive, "MOST_FILES", 1)
    assert collect(room, roster, files) == 1 and "Nothing was collected" in capsys.readouterr().err
    assert contents(room.folder / "submitted") == {}
    bomb = zipped({"zeros": bytes(2 * archive.MEGABYTE)})
    assert archive.unpacked("b.zip", bomb, room=1) == {"b.zip": bomb}


def test_the_wrong_platforms_roster_is_named(room, capsys):
    assert collect(room, PLATFORMS["Moodle"][0], PLATFORMS["Canvas"][1]) == 1
    assert "Canvas's, but the roster is Moodle's" in capsys.readouterr().err


@pytest.mark.parametrize("quoting", [csv.QUOTE_ALL, csv.QUOTE_MINIMAL])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_sheet_changes_only_where_it_is_told_to(tmp_path, quoting, encoding):
    def saved(mark):
        rows = [["a", "b", "c"], [], ['say "é",\r\nthen', mark, "=1+1"], ["", "", ""]]
        csv.writer(text := io.StringIO(), quoting=quoting).writerows(rows)
        return text.getvalue().encode(encoding)

    (path := tmp_path / "x.csv").write_bytes(saved(""))
    assert read_sheet(path).with_cells({(2, 1): "7.5"}) == saved("7.5")
