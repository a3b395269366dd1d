"""The record as JSON, and its fingerprint."""

import hashlib
import json
import platform
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata

import msgspec
from msgspec.structs import replace

from calcsheets.record.lines import worst_verdict
from calcsheets.record.package import FORMAT_VERSION, Chapter, Member, Project, Record, SourceFile, Style
from calcsheets.version import VERSION

_LIBRARIES = ("handcalcs", "numpy", "pint", "weasyprint")


def encode(record: Record) -> bytes:
    return msgspec.json.encode(record)


def digest(data: object) -> str:
    """SHA-256 of plain data, whatever the order of its keys."""
    # The standard library's JSON, so that anyone can repeat this without calcsheets.
    text = json.dumps(data, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode("ascii")).hexdigest()


def as_stored(member: Member) -> Member:
    """Reading it back turns a whole number held as an int into the float that a stored record has."""
    return msgspec.json.decode(msgspec.json.encode(member), type=Member)


def member_digest(member: Member) -> str:
    """SHA-256 of a member's content."""
    return digest(msgspec.to_builtins(as_stored(member)))


def fingerprint(record: Record) -> str:
    """SHA-256 of the record with an empty fingerprint and each member replaced by its digest."""
    return sealed(record).fingerprint


def sealed(record: Record) -> Record:
    """The record as it will be read back, with its fingerprint brought up to date."""
    stored = msgspec.json.decode(encode(record), type=Record)
    shell = msgspec.to_builtins(replace(stored, fingerprint="", members=()))
    members = [digest(msgspec.to_builtins(member)) for member in stored.members]
    return replace(stored, fingerprint=digest(shell | {"members": members}))


@cache
def _software() -> tuple[tuple[str, str], ...]:
    libraries = []
    for name in _LIBRARIES:
        # WeasyPrint may have been left out, where Typst does the printing.
        with suppress(metadata.PackageNotFoundError):
            libraries.append((name, metadata.version(name)))
    return (("calcsheets", VERSION), ("python", platform.python_version()), *libraries)


def new_record(
    members: Iterable[Member],
    project: Project,
    style: Style,
    sources: Iterable[SourceFile] = (),
    chapters: Iterable[Chapter] = (),
) -> Record:
    """A record of these members, not yet sealed."""
    members = tuple(members)
    return Record(
        format="calcsheets-record",
        version=FORMAT_VERSION,
        fingerprint="",
        software=_software(),
        project=project,
        style=style,
        verdict=worst_verdict(member.verdict for member in members),
        members=members,
        sources=tuple(sources),
        chapters=tuple(chapters),
    )
