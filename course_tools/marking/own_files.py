"""Let a notebook find the files that came with it, wherever they lay on the student's machine."""

import re
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from course_lib.records import DATA_FOLDER

from .notes import Note, listed

NBGRADER_FILES = ("timestamp.txt", "submission_secret.txt")
# A drive, a share, a home, or the folder of a hosted notebook.
ELSEWHERE = re.compile(
    r"""(?<=["'])(?:[A-Za-z]:[\\/]|\\\\\w|\\{4}\w|~[\\/]|/(?:content|Users|home|kaggle|mnt|Volumes)\b)"""
    r"""[^"'\n]*(?=["'])"""
)
DATA_FILE = re.compile(
    r"""(?<=["'])[^"'\n{}:*?]{1,200}\.(?:xlsx?|ods|csv|tsv|txt|rdb|json)(?=["'])""", re.I
)


def with_local_paths(source: str) -> str:
    """A file on another machine becomes its bare name, and a folder there the notebook's own."""

    def local(found: re.Match[str]) -> str:
        last = re.split(r"[\\/]", found[0])[-1]
        return last if re.search(r"\.\w{1,5}$|\{", last) else "./"

    return ELSEWHERE.sub(local, source)


def files_named_in(sources: Iterable[str]) -> list[str]:
    names = [name for source in sources for name in DATA_FILE.findall(with_local_paths(source))]
    return [name for name in dict.fromkeys(names) if not re.match(r"/|.*\.\.", name)]


def letters(name: str) -> str:
    return re.sub(r"[\W_]", "", PurePosixPath(name.replace("\\", "/")).stem.casefold())


def copies_of(name: str, files: Iterable[str]) -> list[str]:
    """Its namesakes, and copies as browsers and platforms name them. The likeliest comes last."""
    suffix, stem = PurePosixPath(name).suffix.lower(), letters(name)
    alike = [one for one in files if one != name and one.lower().endswith(suffix)]
    found = [
        one for one in alike if stem and (stem in letters(one) or stem.startswith(letters(one)))
    ]
    return sorted(found, key=lambda one: (letters(one) == stem, len(one), one))


def supply_named_files(
    given: list[str], written: list[str], files: dict[str, bytes]
) -> Iterator[Note]:
    """Add to `files` what the lesson's cells (`given`) or the student's (`written`) ask for."""
    if any(ELSEWHERE.search(source) for source in written):
        yield Note("Paths on the student's own machine were taken to mean the notebook's folder.")
    theirs = files_named_in(written)
    named = list(dict.fromkeys([*files_named_in(given), *theirs]))
    came = [name for name in files if name not in NBGRADER_FILES]
    for name in named:
        bundled = DATA_FOLDER / PurePosixPath(name).name
        spare = [one for one in came if one not in named or letters(one) == letters(name)]
        copies = copies_of(name, spare)
        if name in came:
            if others := [one for one in copies if files[one] != files[name]]:
                yield Note(f"The notebook reads {name}, but {listed(others)} came too.", True)
        elif bundled.is_file():
            if name in theirs:
                namesakes = [files[one] for one in copies if letters(one) == letters(name)]
                files[name] = namesakes[-1] if namesakes else bundled.read_bytes()
        elif copies:
            files[name] = files[copies[-1]]
            yield Note(f"{copies[-1]} was used as {name}.", needs_eye=len(copies) > 1)
    reads_workbook = any(
        re.search(r"(?m)^[^#\n]*read_excel\((?!\s*data_path)", one) for one in written
    )
    makes_its_own = any(re.search(r"to_excel|data_path\(.*\.xls", one) for one in written)
    if reads_workbook and not makes_its_own and not any(".xls" in name for name in files):
        yield Note("It reads a workbook, but none was handed in.", needs_eye=True)
