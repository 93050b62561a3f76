"""A zip archive that anyone may have filled. No name in it is ever used as it stands."""

import contextlib
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from ..shared.errors import CourseError

MEGABYTE = 2**20
MOST_FILES, MOST_MEGABYTES, LARGEST_FILE_MB = 20_000, 4_000, 200
INNER_FILES, INNER_MEGABYTES, DEEPEST = 500, 100, 2
UNREADABLE = (
    zipfile.BadZipFile,
    zlib.error,
    RuntimeError,
    NotImplementedError,
    EOFError,
    ValueError,
)
LITTER = re.compile(r"(^|/)(__MACOSX/|\.DS_Store$|Thumbs\.db$|\.ipynb_checkpoints/|__pycache__/)")
# The marker trusts a timestamp.txt, and Windows has no file of these other names.
RESERVED = re.compile(r"timestamp\.txt|(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
Files = dict[str, bytes]


def name_of(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:  # many writers use UTF-8 without saying so
        with contextlib.suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return unicodedata.normalize("NFC", name.replace("\\", "/"))


def members_of(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [m for m in archive.infolist() if not (m.is_dir() or LITTER.search(name_of(m)))]


def is_within(archive: zipfile.ZipFile, files: int, megabytes: float) -> bool:
    """Reading a member stops at the size that it declares."""
    members = archive.infolist()
    return len(members) <= files and sum(m.file_size for m in members) <= megabytes * MEGABYTE


@contextlib.contextmanager
def opened(path: Path) -> Iterator[zipfile.ZipFile]:
    try:
        archive = zipfile.ZipFile(path)
    except zipfile.BadZipFile:
        raise CourseError(f"{path.name} is not a whole zip archive. Download it again.") from None
    with archive:
        if not is_within(archive, MOST_FILES, MOST_MEGABYTES):
            raise CourseError(
                f"{path.name} holds more than {MOST_FILES:,} files or {MOST_MEGABYTES:,} MB. "
                "Nothing was collected. Download the class in parts."
            )
        yield archive


def safe_path(name: str) -> str:
    def safe(part: str) -> str:
        part = re.sub(r'[\x00-\x1f<>:"|?*]', "_", part).strip(" .")
        part = part.encode()[-150:].decode(errors="ignore")
        return "_" * bool(RESERVED.fullmatch(part)) + part

    return "/".join([part for part in map(safe, name.split("/")) if part][-4:]) or "unnamed"


def put(files: Files, name: str, content: bytes) -> None:
    """Beside, and not over, a file or folder that some system would take for the same."""
    name, taken = safe_path(name), [f"{one.casefold()}/" for one in files]
    while files.get(name) != content and any(
        one.startswith(new := f"{name.casefold()}/") or new.startswith(one) for one in taken
    ):
        name = f"_{name}"
    files[name] = content


def unpacked(name: str, content: bytes, room: float = INNER_MEGABYTES, depth: int = 1) -> Files:
    """A student's own zip, opened. One that is too large or cannot be read stays as it is."""
    if name.lower().endswith(".zip") and depth <= DEEPEST:
        with contextlib.suppress(*UNREADABLE), zipfile.ZipFile(io.BytesIO(content)) as archive:
            if is_within(archive, INNER_FILES, room) and (members := members_of(archive)):
                names, files = [name_of(member) for member in members], Files()
                # Data files belong beside their notebook, at the top.
                while all("/" in n for n in names) and len({n.split("/")[0] for n in names}) == 1:
                    names = [n.partition("/")[2] for n in names]
                for inner, member in zip(names, members, strict=True):
                    found = unpacked(inner, archive.read(member), room / len(members), depth + 1)
                    for one in found.items():
                        put(files, *one)
                if len(files) <= INNER_FILES:
                    return files
    return {name: content}
