"""Does the fingerprint hold, and are a PDF's attached inputs the ones that it covers?"""

import io
import zlib
from collections.abc import Iterator

from calcsheets.archive.reader import RECORD_ATTACHMENT, PackageFile, unpacked
from calcsheets.archive.verify.reports import Finding, Report, judged
from calcsheets.record.codec import fingerprint
from calcsheets.record.errors import RecordError


def verify_fingerprint(package: PackageFile) -> Report:
    stated, actual = package.record.fingerprint, fingerprint(package.record)
    findings = []
    if stated != actual:
        findings.append(Finding("record", f"it states {stated}, but its content gives {actual}"))
    if package.form == "pdf":
        findings += _attachments(package)
    return judged("fingerprint", findings, holds=stated, fails="The package has changed since it was built.")


def _attachments(package: PackageFile) -> Iterator[Finding]:
    """By content, since how a release names its attachments is not part of the format."""
    import pikepdf

    stored = {source.content for source in package.record.sources}
    with pikepdf.open(io.BytesIO(package.content)) as pdf:
        for name in pdf.attachments:
            try:
                if name != RECORD_ATTACHMENT and unpacked(pdf.attachments[name].get_file().obj) not in stored:
                    yield Finding(name, "this attachment is not one of the input files that the record holds")
            except (RecordError, pikepdf.PikepdfError, zlib.error, AttributeError, LookupError, TypeError):
                yield Finding(name, "this attachment cannot be read")
