"""Getting the input files back out of a package."""

import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from calcsheets.archive.outputs import ENDINGS
from calcsheets.archive.reader import read_bytes
from calcsheets.archive.review.files import REVIEW_ENDING, encode_review, review_in
from calcsheets.record import Record
from calcsheets.record.codec import encode
from calcsheets.record.errors import OutputError, RecordError

_MOST_FILES = 10_000
_MOST_DEPTH = 20
_LONGEST_NAME_BYTES = 200
_NOT_IN_A_NAME = re.compile(r'[<>:"|?*\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)", re.I)


@dataclass
class Recovery:
    """`files` starts with the job; `renamed` gives the path of each file whose stored name was unsafe."""

    files: dict[Path, bytes] = field(default_factory=dict)
    renamed: dict[str, Path] = field(default_factory=dict)


def safe_name(name: str) -> Path:
    """A relative path that stays inside its folder, is not hidden, and that every system can write."""
    parts = []
    for part in re.split(r"[/\\]", name):
        encoded = _NOT_IN_A_NAME.sub("_", part).encode()
        part = encoded[-_LONGEST_NAME_BYTES:].decode(errors="ignore").rstrip(". ")
        if part:
            # Hidden folders are where tools look for things to run.
            parts.append(f"_{part}" if part.startswith(".") or _WINDOWS_DEVICE.match(part) else part)
    return Path(*parts[-_MOST_DEPTH:] or ["unnamed"])


def recover(record: Record, folder: Path, stem: str) -> Recovery:
    """The inputs, the record, and the review if there was one. Refuses to replace a different file."""
    if len(record.sources) > _MOST_FILES:
        raise RecordError(f"The record holds more than the limit of {_MOST_FILES} input files.")
    wanted = [(source.name, source.content) for source in record.sources]
    wanted.append((stem + ENDINGS["record"], encode(record)))
    if record.comments or record.sign_offs:
        wanted.append((stem + REVIEW_ENDING, encode_review(review_in(record))))

    recovery, taken = Recovery(), set[str]()
    for name, content in wanted:
        relative = _free(safe_name(name), taken)
        recovery.files[folder / relative] = content
        if relative.as_posix() != name:
            recovery.renamed[name] = folder / relative
    problems = [
        f"{path}: {problem}"
        for path, content in recovery.files.items()
        if (problem := _problem(path, content, folder))
    ]
    if problems:
        raise OutputError("\n".join([*problems, "Nothing was written. Choose an empty folder with -o."]))
    return recovery


def _free(path: Path, taken: set[str]) -> Path:
    """Names that differ only in case or accents' spelling are one file on Windows and macOS."""
    candidate, count = path, 1
    while (key := unicodedata.normalize("NFC", candidate.as_posix()).casefold()) in taken:
        count += 1
        candidate = path.with_stem(f"{path.stem}-{count}")
    taken.add(key)
    return candidate


def _problem(path: Path, content: bytes, folder: Path) -> str:
    try:
        if not path.resolve().is_relative_to(folder.resolve()):
            return "a link here leads outside the folder."
        if path.exists() and (not path.is_file() or read_bytes(path) != content):
            return "a different file has this name."
    except (OSError, RuntimeError) as error:
        return f"could not be written: {error}"
    return ""
