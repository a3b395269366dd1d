"""Getting the record out of a record file, a PDF or an HTML page. Nothing in the file is trusted."""

import codecs
import io
import re
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar

import msgspec

from calcsheets.record import FORMAT_VERSION, Record
from calcsheets.record.codec import fingerprint
from calcsheets.record.errors import RecordError

if TYPE_CHECKING:
    import pikepdf

MOST_BYTES = 512 * 2**20
RECORD_ATTACHMENT = "record.json"

Form = Literal["record", "pdf", "html"]
_Kind = TypeVar("_Kind")

_RECORD_SCRIPT = re.compile(rb"""<script\s[^<>]{0,200}?id=["']?calcsheets-record\b[^<>]{0,200}>""", re.I)
_NOT_OURS = "Give a STEM.record.json, or a PDF or HTML file that calcsheets built."


@dataclass(frozen=True)
class PackageFile:
    """A file and the record that it carries."""

    path: Path
    form: Form
    content: bytes
    record: Record


class _Heading(msgspec.Struct):
    """What every format version, past or future, starts with."""

    format: object = None
    version: object = None


def read_package(path: Path) -> PackageFile:
    """The file as it is, whether or not its fingerprint holds."""
    content = read_in_utf_8(path)
    if not content:
        raise RecordError(f"{path}: the file is empty.")
    if (form := form_of(content)) is None:
        raise RecordError(f"{path}: this is not a calcsheets package. {_NOT_OURS}")
    try:
        record = decoded(record_json(form, content), Record, "calcsheets-record", FORMAT_VERSION, "record")
        return PackageFile(path, form, content, record)
    except RecordError as error:
        raise RecordError(f"{path}: {error}") from None


def read_record(path: Path) -> Record:
    """The record in a file, refused if it has changed since it was sealed."""
    record = read_package(path).record
    if fingerprint(record) != record.fingerprint:
        raise RecordError(
            f"{path}: the record does not match its fingerprint, so it has changed since it was built. "
            "Run calcsheets verify on it to see where."
        )
    return record


def read_bytes(path: Path, most: int | None = None) -> bytes:
    """A file's content, refused if it has more than `most` bytes, or MOST_BYTES."""
    most = most or MOST_BYTES
    try:
        if not path.is_file():
            fault = "this is not a file" if path.exists() else "there is no such file"
            raise RecordError(f"{path}: {fault}.")
        if path.stat().st_size > most:
            raise RecordError(f"{path}: the file is larger than the limit of {most / 2**20:g} MB.")
        return path.read_bytes()
    except OSError as error:
        raise RecordError(f"{path}: could not be read: {error.strerror}.") from None


def read_in_utf_8(path: Path) -> bytes:
    """A package or a review file. Notepad and PowerShell may have saved it as UTF-16."""
    content = read_bytes(path)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace").encode("utf-8")
    return content


def form_of(content: bytes) -> Form | None:
    """By content, since mail and document systems rename files."""
    start = content[:1024].removeprefix(codecs.BOM_UTF8).lstrip()
    if start.startswith(b"{"):
        return "record"
    if start.startswith(b"<"):
        return "html"
    return "pdf" if b"%PDF-" in start else None


def record_json(form: Form, content: bytes) -> bytes:
    if form == "pdf":
        return _from_pdf(content)
    return _from_html(content) if form == "html" else content.removeprefix(codecs.BOM_UTF8)


def _from_html(content: bytes) -> bytes:
    openings = list(_RECORD_SCRIPT.finditer(content))
    if len(openings) > 1:
        raise RecordError("the page carries more than one record, so it is not as calcsheets built it.")
    whole = b"</html>" in content[-4096:].lower()
    if not openings and (whole or b"calcsheets" not in content):
        raise RecordError(f"this page carries no calcsheets record. {_NOT_OURS}")
    end = content.find(b"</script", openings[0].end()) if openings else -1
    if end < 0 or not whole:
        raise RecordError("the page is cut short. Get another copy.")
    return content[openings[0].end() : end]


def _from_pdf(content: bytes) -> bytes:
    import pikepdf

    if b"%%EOF" not in content[-1024:]:
        raise RecordError("the PDF is cut short. Get another copy.")
    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            if RECORD_ATTACHMENT not in pdf.attachments:
                raise RecordError(
                    "this PDF carries no calcsheets record. Either calcsheets did not build it, "
                    "or it was printed to PDF or merged, which drops attachments."
                )
            return unpacked(pdf.attachments[RECORD_ATTACHMENT].get_file().obj)
    except pikepdf.PasswordError:
        raise RecordError("the PDF needs a password. Save a copy without one.") from None
    except (pikepdf.PikepdfError, zlib.error, AttributeError, LookupError, TypeError, ValueError):
        raise RecordError("the PDF is damaged. Get another copy.") from None


def unpacked(stream: "pikepdf.Object") -> bytes:
    """An attachment's bytes. Inflated here, because a PDF library would do it without a limit."""
    import pikepdf

    packing = stream.get("/Filter")
    filters = [str(name) for name in (packing if isinstance(packing, pikepdf.Array) else [packing]) if name]
    if not filters:
        return stream.read_raw_bytes()
    if filters != ["/FlateDecode"]:
        raise RecordError("an attachment is packed in a way that calcsheets never uses.")
    content = zlib.decompressobj().decompress(stream.read_raw_bytes(), MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise RecordError(f"an attachment unpacks to more than the limit of {MOST_BYTES / 2**20:g} MB.")
    return content


def _check_heading(content: bytes, format_name: str, newest: int, what: str) -> None:
    """Refuse JSON that is cut short, is of another kind, or is from a later release."""
    try:
        heading = msgspec.json.decode(content, type=_Heading)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        if format_name.encode() not in content or not content.lstrip().startswith(b"{"):
            raise RecordError(f"this is not a calcsheets {what}.") from None
        fault = "cut short" if "truncated" in str(error) else f"damaged ({error})"
        raise RecordError(f"the {what} is {fault}. Get another copy.") from None
    if heading.format != format_name:
        raise RecordError(f"this is not a calcsheets {what}.")
    if type(heading.version) is not int or heading.version < 1:
        raise RecordError(f"the {what} is damaged: it has no format version.")
    if heading.version > newest:
        raise RecordError(
            f"the {what} has format version {heading.version}, from a newer calcsheets; "
            f"this one reads up to version {newest}. Upgrade calcsheets to open it."
        )


def decoded(content: bytes, kind: type[_Kind], format_name: str, newest: int, what: str) -> _Kind:
    """JSON in one of our formats, up to its `newest` version. Messages call it `what`."""
    _check_heading(content, format_name, newest, what)
    try:
        return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeError) as error:
        fault = f"damaged: {error}"
        if "unknown field" in str(error) or "Invalid value" in str(error):
            fault = f"from a newer calcsheets, or was edited: {error}. Try upgrading calcsheets"
        raise RecordError(f"the {what} is {fault}.") from None
