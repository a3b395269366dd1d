"""The review file. templates/review/review.js reads and writes the same format."""

import ctypes
import json
import os
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

import msgspec
from msgspec.structs import replace

from calcsheets.archive.reader import decoded, form_of, read_in_utf_8, read_record
from calcsheets.record import AnyLine, Comment, Record, SignOff
from calcsheets.record.base import Data
from calcsheets.record.errors import CalcsheetsError, OutputError, RecordError

REVIEW_VERSION = 1
REVIEW_ENDING = ".review.json"
_MOST_WAIT_SECONDS = 60


class ReviewError(CalcsheetsError):
    """A step of a review that its rules do not allow."""


class Tick(Data, frozen=True):
    """A checker's tick on a "part/line". It counts for as long as the line has this `checksum`."""

    member: str
    line: str
    by: str
    date: str
    checksum: str

    def is_on(self, line: AnyLine) -> bool:
        # Release 0.1.0 summed every bit of each number.
        return self.checksum == line_checksum(line) or self.checksum == line_checksum(line, exact=True)


class Review(Data, frozen=True):
    """`job` is the project's job number; `designer` stands in where the package names nobody."""

    format: Literal["calcsheets-review"]
    version: int
    job: str = ""
    designer: str = ""
    ticks: tuple[Tick, ...] = ()
    comments: tuple[Comment, ...] = ()
    sign_offs: tuple[SignOff, ...] = ()


def review_in(record: Record) -> Review:
    """The review that a package prints. Ticks are working notes, and live only in review files."""
    return Review(
        format="calcsheets-review",
        version=REVIEW_VERSION,
        job=record.project.job,
        designer=record.project.calc_by,
        comments=record.comments,
        sign_offs=tuple(replace(sign_off, lapsed=False) for sign_off in record.sign_offs),
    )


def read_review(path: Path) -> Review:
    """A review file, or the review that a package carries."""
    content = read_in_utf_8(path)
    form = form_of(content)
    is_package = form in ("pdf", "html") or (form == "record" and b'"calcsheets-record"' in content[:200])
    return review_in(read_record(path)) if is_package else read_review_file(path)


def read_review_file(path: Path) -> Review:
    content = read_in_utf_8(path).removeprefix(b"\xef\xbb\xbf")
    try:
        review = decoded(content, Review, "calcsheets-review", REVIEW_VERSION, "review file")
    except RecordError as error:
        raise RecordError(f"{path}: {error}") from None
    if len({comment.number for comment in review.comments}) < len(review.comments):
        raise RecordError(f"{path}: the review file is damaged: two comments have one number.")
    return review


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Hold a review file against other commands, from reading it to saving it."""
    from filelock import FileLock, Timeout

    target = Path(os.path.realpath(path))
    lock = FileLock(target.with_name(f".{target.name}.lock"), timeout=_MOST_WAIT_SECONDS)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise OutputError(
            f"{path}: another command is using it, or you may not write there. Nothing was saved."
        ) from None
    except (OSError, NotImplementedError) as error:
        raise OutputError(f"{path}: could not be locked, so nothing was saved: {error}") from None
    try:
        yield
    finally:
        lock.release()


def encode_review(review: Review) -> bytes:
    return msgspec.json.format(msgspec.json.encode(review), indent=2) + b"\n"


def line_checksum(line: AnyLine, exact: bool = False) -> str:
    """CRC-32 of a line's content, spelt so that a browser gets the same: numbers as their IEEE 754 bytes.

    Unless `exact`, they are first cut to single precision, which drops the bits in which machines differ.
    """
    content = json.loads(msgspec.json.encode(line))
    return f"{zlib.crc32(chr(0).join(_leaves(content, exact)).encode('utf-8')):08x}"


def _leaves(data: object, exact: bool) -> Iterator[str]:
    if isinstance(data, dict):
        for key in sorted(data):
            yield key
            yield from _leaves(data[key], exact)
    elif isinstance(data, list):
        for item in data:
            yield from _leaves(item, exact)
    elif isinstance(data, int | float) and not isinstance(data, bool):
        yield struct.pack(">d", data if exact else ctypes.c_float(data).value).hex()
    else:
        yield data if isinstance(data, str) else json.dumps(data)
