"""What is already in the output folder: whether it may be replaced, and what to call it if it is kept."""

import re
from dataclasses import dataclass
from pathlib import Path

import msgspec

from calcsheets.archive.reader import form_of, read_in_utf_8, record_json
from calcsheets.record.errors import RecordError


class _SignOff(msgspec.Struct):
    member: str = ""
    by: str = ""
    lapsed: bool = False
    revision: str = ""
    printed: str = ""


class _Change(msgspec.Struct):
    member: str = ""


class _Project(msgspec.Struct):
    revision: str = ""


class _Outline(msgspec.Struct):
    """The little that is needed of a record, read leniently so that a newer release's is protected too."""

    fingerprint: str = ""
    project: _Project = msgspec.field(default_factory=_Project)
    sign_offs: tuple[_SignOff, ...] = ()
    revisions: tuple[_Project, ...] = ()
    changes: tuple[_Change, ...] = ()
    software: tuple[tuple[str, str], ...] = ()

    def was_carried(self, sign_off: _SignOff) -> bool:
        """Whether it was given on an earlier issue, and so says nothing of whether this one is final."""
        if sign_off.printed:
            return sign_off.revision != self.project.revision
        # Release 0.1.0 did not note the revision, and its own packages are final once anyone has signed.
        if ("calcsheets", "0.1.0") in self.software:
            return False
        return bool(self.revisions) and all(change.member != sign_off.member for change in self.changes)


@dataclass(frozen=True)
class EarlierFile:
    path: Path
    fingerprint: str
    revision: str
    signed_off_by: tuple[str, ...]
    digitally_signed: bool

    @property
    def label(self) -> str:
        """Such as "superseded-P1-3fa9c2d1": safe in a file name, and different for each issue."""
        words = (re.sub(r"[^A-Za-z0-9]", "", text) for text in (self.revision[:20], self.fingerprint[:8]))
        return "-".join(filter(None, ("superseded", *words)))


def earlier_file(path: Path) -> EarlierFile | None:
    """None unless the file is a PDF, a page or JSON. It need not carry a record."""
    try:
        content = read_in_utf_8(path)
    except RecordError:
        return None
    if (form := form_of(content)) is None:
        return None
    try:
        outline = msgspec.json.decode(record_json(form, content), type=_Outline)
    except (RecordError, msgspec.DecodeError, UnicodeError, RecursionError):
        outline = _Outline()
    standing = (each for each in outline.sign_offs if not each.lapsed)
    signers = dict.fromkeys(each.by for each in standing if not outline.was_carried(each))
    signed = form == "pdf" and has_signature(content)
    return EarlierFile(path, outline.fingerprint, outline.project.revision, tuple(signers), signed)


def has_signature(pdf: bytes) -> bool:
    # A signature gives the offsets of the bytes it covers, so its dictionary is never compressed.
    return re.search(rb"/ByteRange\s*\[\s*\d", pdf) is not None


def free_name(path: Path, stem: str, label: str) -> Path:
    """Such as "floor.superseded-P1-3fa9c2d1.pdf" or "floor.kept-2.docx"."""
    ending = path.name.removeprefix(stem)
    candidate, count = path.with_name(f"{stem}.{label}{ending}"), 1
    while candidate.exists() or candidate.is_symlink():
        count += 1
        candidate = path.with_name(f"{stem}.{label}-{count}{ending}")
    return candidate
