"""What each platform's download says, in a file's name, of whose it is and when it came."""

import contextlib
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from dateutil.parser import parse

from course_engine.reading.words import words

from ..shared.errors import CourseError
from .roster import Person, Platform, Roster

NAMES: dict[Platform, str] = {
    "Moodle": r"(?P<prefix>(?P<who>[^/]*)_(?P<key>\d+)_assignsubmission_[a-z]+_?/?)(?P<file>.+)",
    "Blackboard": r"(?P<who>[^/]+?)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)",
    "Brightspace": r"(?P<prefix>(?P<key>\d+)-\d+ - (?P<who>[^/]+?)) - "
    r"(?P<time>(?:(?! - )[^/])*\d[^/]*?)"
    r"(?:/| - )(?P<file>.+)",
    "Canvas": r"(?P<prefix>[^/]*?(?:_\d+_(?:\d+_|text\.html|link\.html)|anon_\w+?_\d+_)[^/]*)",
}
People = dict[str, Person]


@dataclass
class Entry:
    """One file. `key` and `who` are the platform's number and name for whoever handed it in."""

    key: str
    who: str
    file: str  # empty for a receipt
    prefix: str = ""  # what the platform wants its feedback to be called
    time: datetime | None = None
    is_late: bool = False
    students: list[str] = field(default_factory=list)
    doubt: str = ""


def parsed(platform: Platform, name: str) -> re.Match[str] | None:
    """It may lie in a folder, if the download was unpacked and packed again."""
    return re.fullmatch(rf"(?:[^/]*/)*?{NAMES[platform]}", name)


def platform_of(names: list[str]) -> Platform:
    kinds = Counter(next((one for one in NAMES if parsed(one, name)), None) for name in names)
    for platform, _ in kinds.most_common():
        if platform:
            return platform
    raise CourseError(
        "No file in it is named as Canvas, Moodle, Blackboard or Brightspace names them. "
        "Give the download of all submissions as it came."
    )


def time_in(text: str) -> datetime | None:
    """Only with its month in English words: 03/04 could be either of two days."""
    with contextlib.suppress(ValueError, OverflowError):
        if re.search(r"[A-Za-z]{3}.*\d{4}|\d{4}-\d\d-\d\d", text):
            return parse(
                re.sub(r"\b(\d\d?)[_.]?(\d\d)\s*([AP]M)", r"\1:\2 \3", text), ignoretz=True
            )
    return None


def same_name(written: str, person: Person) -> bool:
    """Platforms drop accents, spaces and punctuation, and put either name first."""

    def letters(text: str) -> list[str]:
        return sorted(re.sub("[^a-z]", "", words(text)) or words(text).replace(" ", ""))

    return letters(written) == letters(person.name)


def canvas(found: re.Match[str], people: People, roster: Roster) -> Entry:
    name, by_key = found["prefix"], {person.key: student for student, person in people.items()}
    if anonymous := re.match(r"(LATE_)?anon_([^_]+)_\d+_(.*)", name):
        late, key, file = anonymous.groups()
        return Entry(key, "anonymous", file, name, is_late=bool(late), doubt="it is anonymous")
    # A group's name, and a file's, may hold numbers too.
    ways = [*re.finditer(r"_(?=(\d+)_(?:(\d+)_(.*)|(text\.html|link\.html)$))", name)]
    best = max(
        ways, key=lambda way: (len(way[2] or "12345") > 2, way[1] in by_key, len(way[1]) > 2)
    )
    who = name[: best.start()]
    entry = Entry(best[1], who.removesuffix("_LATE"), best[3] or best[4] or "unnamed", name)
    entry.is_late = who.endswith("_LATE")
    if student := by_key.get(entry.key):
        entry.students = [student]
        if not same_name(entry.who, people[student]):
            entry.doubt = f"Handed in under the name {entry.who}, which may be a group's."
    return entry


def moodle(found: re.Match[str], people: People, roster: Roster) -> Entry:
    entry = Entry(found["key"], found["who"], found["file"], found["prefix"])
    entry.students = [
        s for s, p in people.items() if p.group and words(p.group) == words(entry.who)
    ]
    for student, person in people.items() if not entry.students else ():
        if person.key == entry.key:
            own = words(entry.who).removeprefix(words(person.group))
            if same_name(own, person) or not person.email or entry.who == "Participant":
                team = [s for s, p in people.items() if person.group and p.group == person.group]
                entry.students = team if own != words(entry.who) else [student]
            else:
                entry.doubt = (
                    f"the roster has that number for {person.name}: is it another assignment's?"
                )
    for row in [people[student].row for student in entry.students[:1]]:
        entry.time = time_in(roster.cell(row, "last modified submission"))
        entry.is_late = bool(re.search(r"\blate\b", roster.cell(row, "status")))
    return entry


def blackboard(found: re.Match[str], people: People, roster: Roster) -> Entry:
    time = None
    with contextlib.suppress(ValueError):
        time = datetime.strptime(found["time"], "%Y-%m-%d-%H-%M-%S")
    return Entry(found["who"], found["who"], found["file"] or "", time=time)


def brightspace(found: re.Match[str], people: People, roster: Roster) -> Entry:
    """Its download and its roster have only the name in common."""
    entry = Entry(
        found["key"], found["who"], found["file"], found["prefix"], time_in(found["time"])
    )
    named = sorted(words(entry.who).split())
    entry.students = [s for s, p in people.items() if sorted(words(p.name).split()) == named]
    return entry


def settle_usernames(entries: list[Entry], people: People) -> None:
    """Both Blackboard's title and a username may hold underscores, but the title is everyone's."""
    by_key = {person.key.lower(): student for student, person in people.items()}
    titles = Counter(
        who[: -len(key)]
        for who in {entry.who.lower() for entry in entries}
        for key in by_key
        if who.endswith(f"_{key}")
    )
    title = max(titles, key=lambda one: (titles[one], -len(one)), default="")
    for entry in entries:
        entry.key = entry.who = entry.who.lower().removeprefix(title)
        entry.students = [by_key[entry.key]] if entry.key in by_key else []


def settle_namesakes(entries: list[Entry]) -> None:
    keys = Counter(s for _, s in {(e.key, s) for e in entries for s in e.students})
    for entry in entries:
        if len(entry.students) > 1 or any(keys[student] > 1 for student in entry.students):
            entry.doubt = (
                f"more than one person has that name (on the roster: {', '.join(entry.students)})"
            )
            entry.students = []


READERS: dict[Platform, Callable[[re.Match[str], People, Roster], Entry]] = {
    "Canvas": canvas,
    "Moodle": moodle,
    "Blackboard": blackboard,
    "Brightspace": brightspace,
}


def entries_for(names: list[str], people: People, roster: Roster) -> list[Entry | None]:
    if (platform := platform_of(names)) != roster.platform:
        raise CourseError(f"The download is {platform}'s, but the roster is {roster.platform}'s.")
    entries = [
        (m := parsed(platform, name)) and READERS[platform](m, people, roster) for name in names
    ]
    if platform == "Blackboard":
        settle_usernames([*filter(None, entries)], people)
    if platform == "Brightspace":
        settle_namesakes([*filter(None, entries)])
    return entries
