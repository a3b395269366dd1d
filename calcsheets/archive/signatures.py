"""Digital signatures on a PDF (PAdES), through pyHanko. Nothing here uses the network."""

import io
import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcsheets.archive.annotations import only_annotated
from calcsheets.archive.earlier import has_signature
from calcsheets.archive.reader import PackageFile, read_bytes
from calcsheets.archive.verify.reports import Finding, Report, judged
from calcsheets.record.errors import CalcsheetsError

if TYPE_CHECKING:
    from pyhanko.sign.signers import SimpleSigner
    from pyhanko.sign.validation.status import PdfSignatureStatus

_MOST_CERTIFICATE_BYTES = 2**20
_HOW_TO_INSTALL = "need pyHanko: pip install pyhanko"


class SigningError(CalcsheetsError):
    """A certificate that cannot be used, or signing that is not installed."""


class WrongPassphrase(SigningError):
    """The same error is raised for a file that is not PKCS#12, since the two cannot be told apart."""


@contextmanager
def _quiet() -> Iterator[None]:
    """pyHanko logs a traceback for each certificate that it does not trust."""
    loggers = [logging.getLogger(name) for name in ("pyhanko", "pyhanko_certvalidator")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


def load_signer(certificate: Path, passphrase: str) -> "SimpleSigner":
    if not find_spec("pyhanko"):
        raise SigningError(f"Digital signatures {_HOW_TO_INSTALL}")
    from pyhanko.sign.signers import SimpleSigner

    read_bytes(certificate, _MOST_CERTIFICATE_BYTES)
    try:
        with _quiet():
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
    from datetime import UTC, datetime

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
        with _quiet():
            return bytes(signers.sign_pdf(writer, details, signer).getvalue())
    except (PdfError, general.SigningError) as error:
        raise SigningError(f"The PDF could not be signed: {error}") from None


def verify_signatures(package: PackageFile, trusted: Sequence[Path]) -> Report:
    if package.form != "pdf" or not has_signature(package.content):
        if trusted:
            return judged(
                "signature", [Finding("", "--trust expects a signature")], "", "The file is not signed."
            )
        return Report("signature", "not checked", "The file has no digital signature.")
    if not find_spec("pyhanko"):
        if trusted:
            raise SigningError(f"Digital signatures {_HOW_TO_INSTALL}")
        return Report(
            "signature", "not checked", f"The PDF is signed, but digital signatures {_HOW_TO_INSTALL}"
        )
    roots = _certificates(trusted)
    try:
        with _quiet():
            checked = _statuses(package.content, roots)
        statuses = [status for status, _ in checked]
        annotated = [
            status
            for status, signed in checked
            if _was_changed(status) and only_annotated(signed, package.content)
        ]
    except Exception as error:  # a damaged signature can fail anywhere in the ASN.1 and PDF parsers
        return judged("signature", [Finding("", str(error))], "", "The signature cannot be read.")
    findings = [
        Finding(_signer(s), fault) for s in statuses if (fault := _fault(s, bool(trusted), s in annotated))
    ]
    if not statuses:
        findings.append(Finding("", "the PDF has the remains of a signature, which has been detached"))
    notes = [f"{_signer(s)}: certificate SHA-256 {s.signing_cert.sha256.hex()}" for s in statuses]
    if not trusted:
        notes.append("Anyone can put any name on a certificate. To confirm the signer, give --trust.")
    elif not findings:
        notes.append("Trusted by --trust. Revocation was not looked up, and the date is the signer's own.")
    signed = " and ".join(_signer(s) + _date(s) for s in statuses)
    holds = f"Unchanged since it was signed by {signed}."
    if annotated:
        holds = f"Apart from annotations, unchanged since it was signed by {signed}."
        notes.insert(0, "Annotations were added after signing. The signature does not cover them.")
    return judged("signature", findings, holds, "A signature does not hold.", notes)


def _date(status: "PdfSignatureStatus") -> str:
    return f" on {status.signer_reported_dt:%Y-%m-%d}" if status.signer_reported_dt else ""


def _certificates(paths: Sequence[Path]) -> list[Any]:
    from pyhanko.keys import load_certs_from_pemder_data

    roots = []
    for path in paths:
        try:
            found = [
                each
                for each in load_certs_from_pemder_data(read_bytes(path, _MOST_CERTIFICATE_BYTES))
                if each.subject
            ]
        except (ValueError, TypeError):
            found = []
        if not found:
            raise SigningError(f"{path}: this is not a certificate in PEM or DER form.")
        roots += found
    return roots


def _statuses(pdf: bytes, roots: list[Any]) -> list[tuple["PdfSignatureStatus", bytes]]:
    """Each signature's status, and the PDF as it was when that was made."""
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.settings import KeyUsageConstraints
    from pyhanko_certvalidator import ValidationContext

    # An archive outlives its certificates, so each is judged at the time of signing.
    return [
        (
            validate_pdf_signature(
                signature,
                ValidationContext(
                    trust_roots=roots, allow_fetching=False, moment=signature.self_reported_timestamp
                ),
                key_usage_settings=KeyUsageConstraints(key_usage={"digital_signature", "non_repudiation"}),
            ),
            pdf[: signature.byte_range[2] + signature.byte_range[3]],
        )
        for signature in PdfFileReader(io.BytesIO(pdf)).embedded_regular_signatures
    ]


def _signer(status: "PdfSignatureStatus") -> str:
    subject = status.signing_cert.subject
    return str(subject.native.get("common_name") or subject.human_friendly)


def _was_changed(status: "PdfSignatureStatus") -> bool:
    from pyhanko.sign.diff_analysis import ModificationLevel

    # Adding a further signature counts as filling in a form.
    return status.modification_level is None or status.modification_level > ModificationLevel.FORM_FILLING


def _fault(status: "PdfSignatureStatus", must_be_trusted: bool, only_by_annotations: bool) -> str:
    from pyhanko.sign.validation.status import SignatureCoverageLevel

    if not status.intact:
        return "the signed bytes have been altered"
    if not status.valid:
        return "the signature was not made with this certificate"
    if status.coverage is None or status.coverage < SignatureCoverageLevel.ENTIRE_REVISION:
        return "the signature covers only a part of the PDF"
    if _was_changed(status) and not only_by_annotations:
        return "the PDF was changed after it was signed"
    if must_be_trusted and not status.trusted:
        return "the certificate does not lead back to any given with --trust"
    return ""
