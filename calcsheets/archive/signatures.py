"""Digital signatures on a PDF (PAdES), through pyHanko. Nothing here uses the network."""

import io
import logging
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from calcsheets.archive.earlier import has_signature
from calcsheets.archive.quiet import quiet
from calcsheets.archive.reader import PackageFile, read_bytes
from calcsheets.archive.verify.reports import Finding, Report, judged, mismatch
from calcsheets.record.errors import CalcsheetsError

if TYPE_CHECKING:
    from pyhanko.sign.signers import SimpleSigner
    from pyhanko.sign.validation.status import PdfSignatureStatus

_MOST_CERTIFICATE_BYTES = 2**20
# pyHanko logs a traceback for each certificate that it does not trust.
_LOGGERS = ("pyhanko", "pyhanko_certvalidator")
_HOW_TO_INSTALL = "need pyHanko: pip install pyhanko"


class SigningError(CalcsheetsError):
    """A certificate that cannot be used, or signing that is not installed."""


class WrongPassphrase(SigningError):
    """The same error is raised for a file that is not PKCS#12, since the two cannot be told apart."""


class _Signature(NamedTuple):
    """The PDF was `changed` after it was signed, and `annotated` if it was by annotations alone."""

    status: "PdfSignatureStatus"
    changed: bool
    annotated: bool

    @property
    def signer(self) -> str:
        subject = self.status.signing_cert.subject
        return str(subject.native.get("common_name") or subject.human_friendly)

    @property
    def signer_and_date(self) -> str:
        date = self.status.signer_reported_dt
        return f"{self.signer} on {date:%Y-%m-%d}" if date else self.signer

    def fault(self, must_be_trusted: bool) -> str:
        from pyhanko.sign.validation.status import SignatureCoverageLevel

        if not self.status.intact:
            return "the signed bytes have been altered"
        if not self.status.valid:
            return "the signature was not made with this certificate"
        if self.status.coverage is None or self.status.coverage < SignatureCoverageLevel.ENTIRE_REVISION:
            return "the signature covers only a part of the PDF"
        if self.changed and not self.annotated:
            return "the PDF was changed after it was signed"
        if must_be_trusted and not self.status.trusted:
            return "the certificate does not lead back to any given with --trust"
        return ""


def load_signer(certificate: Path, passphrase: str) -> "SimpleSigner":
    if not find_spec("pyhanko"):
        raise SigningError(f"Digital signatures {_HOW_TO_INSTALL}")
    from pyhanko.sign.signers import SimpleSigner

    read_bytes(certificate, _MOST_CERTIFICATE_BYTES)
    try:
        with quiet(logging.CRITICAL, *_LOGGERS):
            signer: SimpleSigner | None = SimpleSigner.load_pkcs12(  # type: ignore[no-untyped-call]
                str(certificate), passphrase=passphrase.encode() or None
            )
    except (ValueError, TypeError, AttributeError):
        signer = None
    if signer is None:
        raise WrongPassphrase(
            f"{certificate}: the passphrase is wrong, or this is not a .p12 or .pfx file with a key."
        )
    return signer


def signed_pdf(pdf: bytes, signer: "SimpleSigner", reason: str = "") -> bytes:
    """The PDF with one more signature. It is appended, so earlier bytes and earlier signatures stand."""
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.misc import PdfError
    from pyhanko.sign import fields, general, signers

    certificate = signer.signing_cert
    if certificate and not certificate.not_valid_before <= datetime.now(UTC) <= certificate.not_valid_after:
        raise SigningError(
            f"The certificate is valid only from {certificate.not_valid_before:%Y-%m-%d} "
            f"to {certificate.not_valid_after:%Y-%m-%d}."
        )
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        details = signers.PdfSignatureMetadata(
            field_name=f"Signature{len(writer.prev.embedded_signatures) + 1}",
            subfilter=fields.SigSeedSubFilter.PADES,
            reason=reason or None,
        )
        with quiet(logging.CRITICAL, *_LOGGERS):
            return bytes(signers.sign_pdf(writer, details, signer).getvalue())
    except (PdfError, general.SigningError) as error:
        raise SigningError(f"The PDF could not be signed: {error}") from None


def verify_signatures(package: PackageFile, trusted: Sequence[Path]) -> Report:
    """With `trusted` certificates, there must be a signature, and each must lead back to one of them."""
    if package.form != "pdf" or not has_signature(package.content):
        if trusted:
            return mismatch("signature", "The file is not signed.", "--trust expects a signature")
        return Report("signature", "not checked", "The file has no digital signature.")
    if not find_spec("pyhanko"):
        if trusted:
            raise SigningError(f"Digital signatures {_HOW_TO_INSTALL}")
        return Report(
            "signature", "not checked", f"The PDF is signed, but digital signatures {_HOW_TO_INSTALL}"
        )
    roots = _certificates(trusted)
    try:
        with quiet(logging.CRITICAL, *_LOGGERS):
            signatures = list(_signatures(package.content, roots))
    except Exception as error:  # a damaged signature can fail anywhere in the ASN.1 and PDF parsers
        return mismatch("signature", "The signature cannot be read.", str(error))
    return _report(signatures, must_be_trusted=bool(trusted))


def _report(signatures: list[_Signature], must_be_trusted: bool) -> Report:
    findings = [Finding(each.signer, fault) for each in signatures if (fault := each.fault(must_be_trusted))]
    if not signatures:
        findings.append(Finding("", "the PDF has the remains of a signature, which has been detached"))
    notes = [f"{s.signer}: certificate SHA-256 {s.status.signing_cert.sha256.hex()}" for s in signatures]
    if not must_be_trusted:
        notes.append("Anyone can put any name on a certificate. To confirm the signer, give --trust.")
    elif not findings:
        notes.append("Trusted by --trust. Revocation was not looked up, and the date is the signer's own.")
    signed = " and ".join(each.signer_and_date for each in signatures)
    holds = f"Unchanged since it was signed by {signed}."
    if any(each.annotated for each in signatures):
        holds = f"Apart from annotations, unchanged since it was signed by {signed}."
        notes.insert(0, "Annotations were added after signing. The signature does not cover them.")
    return judged("signature", findings, holds, "A signature does not hold.", notes)


def _certificates(paths: Sequence[Path]) -> list[Any]:
    from pyhanko.keys import load_certs_from_pemder_data

    roots = []
    for path in paths:
        try:
            certificates = load_certs_from_pemder_data(read_bytes(path, _MOST_CERTIFICATE_BYTES))
            found = [each for each in certificates if each.subject]
        except (ValueError, TypeError):
            found = []
        if not found:
            raise SigningError(f"{path}: this is not a certificate in PEM or DER form.")
        roots += found
    return roots


def _signatures(pdf: bytes, roots: list[Any]) -> Iterator[_Signature]:
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.diff_analysis import ModificationLevel
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    from calcsheets.archive.annotations import only_annotated

    checked = []
    usage = KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"})
    for signature in PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures:
        # An archive outlives its certificates, so each is judged at the time of signing.
        moment = signature.self_reported_timestamp
        context = ValidationContext(trust_roots=roots, allow_fetching=False, moment=moment)
        status = validate_pdf_signature(signature, context, key_usage_settings=usage)
        checked.append((status, pdf[: signature.byte_range[2] + signature.byte_range[3]]))
    for status, as_signed in checked:
        # Adding a further signature counts as filling in a form.
        level = status.modification_level
        changed = level is None or level > ModificationLevel.FORM_FILLING
        yield _Signature(status, changed, annotated=changed and only_annotated(as_signed, pdf))
