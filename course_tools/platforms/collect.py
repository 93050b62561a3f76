"""`floodcourse collect`: a learning platform's download, into submitted/."""

import hashlib
import shlex
import shutil
import tempfile
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path
from zoneinfo import ZoneInfo

from nbgrader.coursedir import CourseDirectory

from ..marking.assignment import released_notebooks
from ..shared.cells import is_set
from ..shared.course import folder_of, keep, kept, lesson_named, open_course, open_gradebook, recall
from ..shared.errors import CourseError
from . import archive as zips
from .downloads import Entry, People, entries_for
from .people import enrol, with_ids
from .roster import KNOWN_IDS, read_roster

Handed = list[tuple[Entry, zipfile.ZipInfo]]


@dataclass
class Work:
    """A student's last attempt with a notebook, and what else they handed in."""

    files: zips.Files = field(default_factory=dict)
    earlier: zips.Files = field(default_factory=dict)
    entry: Entry | None = None  # that of the notebook
    notes: list[str] = field(default_factory=list)


def work_in(archive: zipfile.ZipFile, handed: Handed) -> Work:
    work, room = Work(), zips.LARGEST_FILE_MB * zips.MEGABYTE
    for entry, member in sorted(handed, key=lambda one: one[0].time or datetime.min, reverse=True):
        try:
            if member.file_size > room:
                raise ValueError(f"a student's files may take {zips.LARGEST_FILE_MB} MB in all")
            files = zips.unpacked(
                entry.file, archive.read(member), min(zips.INNER_MEGABYTES, room / zips.MEGABYTE)
            )
        except zips.UNREADABLE as why:
            work.notes.append(f"{entry.file} was left in the download: {why}.")
            continue
        room -= sum(map(len, files.values()))
        if entry.file.lower().endswith(".zip") and entry.file in files:
            work.notes.append(f"{entry.file} is too large to unpack, or damaged or locked.")
        for name, content in files.items():
            is_notebook = ".ipynb" in name.lower()
            is_older = work.entry is not None and entry.time != work.entry.time
            if is_older and (is_notebook or zips.safe_path(name) in work.files):
                zips.put(
                    work.earlier,
                    f"{entry.time:%Y%m%d_%H%M%S}/{name}" if entry.time else name,
                    content,
                )
            else:
                zips.put(work.files, name, content)
                work.entry = work.entry or (entry if is_notebook else None)
    work.entry = work.entry or handed[0][0]
    return work


def write_all(folder: Path, files: zips.Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def in_utc(time: datetime, zone: tzinfo | None) -> datetime:
    return time.replace(tzinfo=zone).astimezone(UTC).replace(tzinfo=None)


@dataclass
class Collector:
    course: CourseDirectory
    name: str
    due: datetime | None
    zone: tzinfo | None
    records: dict[str, dict]

    def stamp(self, work: Work, handed: Handed) -> str:
        assert work.entry
        time = work.entry.time and in_utc(work.entry.time, self.zone)
        times = [in_utc(entry.time, self.zone) for entry, _ in handed if entry.time]
        if time and self.due and min(times) <= self.due < time:
            work.notes.append("Handed in on time and again late. The late attempt was taken.")
        if work.entry.is_late and not (time and self.due and time > self.due):
            # Canvas says only that it was late, so it gets the least lateness there is.
            time = time or self.due and self.due + timedelta(seconds=1)
            work.notes.append("The platform marks this work as late. See there by how much.")
        return f"{time:%Y-%m-%d %H:%M:%S} UTC" if time else ""

    def place(self, student: str, work: Work, handed: Handed) -> bool:
        """Whether anything changed. Whatever was there is kept, and old work never returns."""
        assert work.entry
        folder, record = (
            folder_of(self.course, "submitted", self.name, student),
            self.records.get(student, {}),
        )
        aside, stamp = kept(self.course, "superseded", self.name, student), self.stamp(work, handed)
        prints = sorted(
            (name, hashlib.sha256(data).hexdigest()) for name, data in work.files.items()
        )
        digest = hashlib.sha256(repr([prints, stamp]).encode()).hexdigest()[:12]
        seen = record.get("seen", [])
        if folder.exists() and digest in seen:
            return False
        write_all(aside, work.earlier)
        if folder.exists() and stamp and stamp < record.get("stamp", ""):
            write_all(aside / digest, work.files)
            record["seen"] = [*seen, digest]
            return False
        aside.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=aside.parent) as scratch:
            (new := Path(scratch, "work")).mkdir()
            write_all(new, work.files | ({"timestamp.txt": stamp.encode()} if stamp else {}))
            if folder.exists():
                aside.mkdir(exist_ok=True)
                shutil.move(folder, Path(tempfile.mkdtemp(prefix="replaced_", dir=aside)))
                work.notes.append(f"This replaced earlier work, which is kept in {aside}.")
            folder.parent.mkdir(parents=True, exist_ok=True)
            shutil.move(new, folder)
        self.records[student] = {
            "seen": [*seen, digest],
            "stamp": stamp,
            "prefix": work.entry.prefix,
            "group": work.entry.students if work.entry.students[1:] else [],
            "notes": [*work.notes, *filter(None, [work.entry.doubt])],
        }
        return True


def zone_named(name: str | None) -> tzinfo | None:
    try:
        return ZoneInfo(name) if name else None
    except (LookupError, ValueError, OSError):
        raise CourseError(f"{name!r} is no time zone. Write one such as Europe/London.") from None


def apply_matches(entries: list[Entry], matches: dict[str, list[str]], people: People) -> None:
    for entry in entries:
        if students := matches.get(entry.key):
            entry.students, entry.doubt = [one for one in students if one in people], ""


def collect(
    assignment: str,
    download: Path,
    roster: Path,
    match: Sequence[tuple[str, str]] | None = None,
    timezone: str | None = None,
) -> int:
    download, listed, zone = download.resolve(), read_roster(roster), zone_named(timezone)
    name, course = lesson_named(assignment), open_course().coursedir
    with zips.opened(download) as archive, open_gradebook(course) as gradebook:
        released_notebooks(course, gradebook, name)
        people, members = with_ids(course, gradebook, listed, name), zips.members_of(archive)
        entries = entries_for([*map(zips.name_of, members)], people, listed)
        given = {key: ids.split(",") for key, ids in match or ()}
        if unknown := [one for ids in given.values() for one in ids if one not in people]:
            raise CourseError(f"--match names {unknown[0]!r}, who is not on the roster.")
        # Brightspace's numbers last, so a namesake is settled once. A group is for one assignment.
        file = "matches", f"{listed.platform if listed.platform == 'Brightspace' else name}.json"
        keep(course, matches := recall(course, *file) | given, *file)
        apply_matches([*filter(None, entries)], matches, people)
        enrol(gradebook, people)

        by_student, left = defaultdict[str, Handed](list), list[str]()
        for entry, member in zip(entries, members, strict=True):
            if entry and entry.file and entry.students:
                for student in entry.students:
                    by_student[student].append((entry, member))
            elif entry and entry.file:
                why = entry.doubt or "nobody on the roster has that name or number"
                settle = shlex.join(["--match", f"{entry.key}=ID"])
                left.append(f"NOT PLACED {zips.name_of(member)!r}: {why}. Place it with {settle}.")
            elif entry or Path(zips.name_of(member)).name == "index.html":
                print(f"Passed over the platform's own {zips.name_of(member)!r}.")
            else:
                left.append(
                    f"NOT PLACED {zips.name_of(member)!r}: its name does not say whose it is."
                )

        records = recall(course, "collected", f"{name}.json")
        collector = Collector(course, name, gradebook.find_assignment(name).duedate, zone, records)
        changed = 0
        for student, handed in sorted(by_student.items()):
            work = work_in(archive, handed)
            if collector.place(student, work, handed):
                changed += 1
                print(f"{student}: {', '.join(work.files)}", *records[student]["notes"], sep="\n  ")
            keep(course, records, "collected", f"{name}.json")

    print(
        *left,
        f"{listed.platform}: {changed} new or changed, {len(by_student) - changed} as before.",
        sep="\n",
    )
    if absent := sorted(people.keys() - records.keys()):
        print(f"Nothing from: {', '.join(absent)}.")
    if any(entry and entry.time for entry in entries):
        print(f"Times were read as {timezone or 'local time here'} (see --timezone).")
    if is_set(name) and not all(person.id for person in people.values()):
        wanted = " or ".join(KNOWN_IDS[listed.platform])
        print(
            f"The roster lacks a {wanted} for some, so their sets will be flagged, and marked as "
            "worked."
        )
    print(f"Next: floodcourse grade {name}")
    return int(bool(left))
