import datetime
from pathlib import Path

import pikepdf
import pytest
from archive_support import alter_pdf, mismatches, refuse, succeed, verified
from pdf_support import add_note_in_place

from calcsheets.archive import signatures
from calcsheets.report.pdf import pdf_document

pytest.importorskip("pyhanko")
# Tracing the pages is quicker than making them again, and a signature does not depend on which is done.
pytestmark = pytest.mark.usefixtures("ties", "no_pango")


@pytest.fixture(autouse=True)
def passphrase(monkeypatch):
    monkeypatch.setenv("CALCSHEETS_PASSPHRASE", "for a test")


def certificate(name, days_left=30):
    """Writes NAME.p12 and NAME.pem, self-signed."""
    from cryptography import x509
    from cryptography.hazmat.primitives import hashes, serialization
    from cryptography.hazmat.primitives.asymmetric import ec
    from cryptography.hazmat.primitives.serialization import pkcs12

    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    subject = x509.Name.from_rfc4514_string(f"CN={name}")
    dates = (now + datetime.timedelta(days=days) for days in (-60, days_left))
    made = x509.CertificateBuilder(subject, subject, key.public_key(), 1, *dates).sign(key, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(b"for a test")
    Path(f"{name}.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"key", key, made, None, locked))
    Path(f"{name}.pem").write_bytes(made.public_bytes(serialization.Encoding.PEM))
    return f"{name}.p12"


@pytest.fixture
def signed(passphrase):
    succeed("sign", "ties.pdf", "--certificate", certificate("CD"), "--reason", "For construction")
    return Path("ties.signed.pdf")


def test_a_pades_signature_is_appended_and_reported(signed):
    assert signed.read_bytes().startswith(Path("ties.pdf").read_bytes())
    with pikepdf.open(signed) as pdf:
        assert pdf.Root.AcroForm.Fields[0].V.SubFilter == "/ETSI.CAdES.detached"
        assert pdf.open_metadata().pdfa_status == "3B"
    reports = verified(signed)
    assert not mismatches(reports)
    assert "signed by CD" in reports["signature"]["summary"]
    assert "Anyone can put any name" in reports["signature"]["notes"][-1]


def test_a_pdf_by_typst_is_signed_and_verified(passphrase, monkeypatch):
    # The other tests here do without making the pages again.
    monkeypatch.setattr("calcsheets.report.pdf.pdf_document", pdf_document)
    succeed("build", "ties.py", "--engine", "typst", "-o", "typst")
    succeed("sign", "typst/ties.pdf", "--certificate", certificate("CD"), "-o", "signed.pdf")
    reports = verified("signed.pdf")
    assert [reports[topic]["status"] for topic in ("pages", "signature")] == ["holds", "holds"]
    assert not reports["pages"]["partial"]


def test_trust_tells_the_signer_from_a_namesake_and_from_nobody(signed):
    assert verified(signed, "--trust", "CD.pem")["signature"]["status"] == "holds"
    assert mismatches(verified("ties.pdf", "--trust", "CD.pem")) == {"signature"}
    certificate("CD")
    assert "does not lead back" in verified(signed, "--trust", "CD.pem")["signature"]["text"]
    assert "not a certificate" in refuse("verify", signed, "--trust", "ties.py")


def test_a_second_signature_keeps_the_first(signed):
    succeed("sign", signed, "--certificate", certificate("EF"), "-o", "both.pdf")
    report = verified("both.pdf", "--trust", "CD.pem", "--trust", "EF.pem")["signature"]
    assert report["status"] == "holds"
    assert "CD" in report["summary"]
    assert "EF" in report["summary"]


def test_an_edit_breaks_the_signature(signed):
    alter_pdf(signed, "323.1", "223.1")
    assert mismatches(verified(signed)) == {"pages", "signature"}


def test_an_appended_edit_is_seen_too(signed):
    from pyhanko.pdf_utils.generic import StreamObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

    with signed.open("r+b") as file:
        writer = IncrementalPdfFileWriter(file)
        writer.add_stream_to_page(3, writer.add_object(StreamObject(stream_data=b"1 g 0 0 600 700 re f")))
        writer.write_in_place()
    assert verified(signed)["signature"]["text"] == "CD: the PDF was changed after it was signed"


def stamp(box, text="Signed by %(signer)s", opaque=False):
    """Signs ties.pdf visibly on its last sheet, as another program would."""
    from pyhanko.pdf_utils.content import RawContent
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.layout import BoxConstraints
    from pyhanko.sign import fields, signers
    from pyhanko.stamp import TextStampStyle

    white = RawContent(b"1 g -99 -99 999 999 re f", box=BoxConstraints(10, 10))
    signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(field_name="Stamp"),
        signatures.load_signer(Path(certificate("CD")), "for a test"),
        stamp_style=TextStampStyle(
            stamp_text=text, background=white if opaque else None, background_opacity=1
        ),
        new_field_spec=fields.SigFieldSpec("Stamp", on_page=3, box=box),
    )
    with Path("ties.pdf").open("r+b") as file:
        signer.sign_pdf(IncrementalPdfFileWriter(file), in_place=True)


def test_a_visible_signature_holds():
    stamp((300, 100, 500, 150))
    reports = verified("ties.pdf")
    assert [reports[topic]["status"] for topic in ("pages", "signature")] == ["holds", "holds"]
    assert 'Sheet 4 bears a signature\'s stamp, which says "Signed by CD".' in reports["pages"]["notes"]


def test_a_signature_may_not_print_a_verdict():
    stamp((300, 100, 500, 150), "0.748 PASS")
    assert "sheet 4: a signature's stamp prints PASS" in verified("ties.pdf")["pages"]["text"]


def test_a_signature_that_hides_print_is_not_checked():
    stamp((100, 500, 560, 720), opaque=True)
    assert verified("ties.pdf")["pages"]["status"] == "not checked"


def test_a_sticky_note_on_a_signed_pdf_holds_but_excuses_nothing_else(signed):
    from pyhanko.pdf_utils.generic import StreamObject
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

    add_note_in_place(signed, 3, "Why?")
    reports = verified(signed, "--trust", "CD.pem")
    assert not mismatches(reports)
    assert reports["signature"]["summary"].startswith("Apart from annotations, unchanged")
    with signed.open("r+b") as file:
        writer = IncrementalPdfFileWriter(file)
        writer.add_stream_to_page(0, writer.add_object(StreamObject(stream_data=b"0 g 99 99 9 9 re f")))
        writer.write_in_place()
    assert mismatches(verified(signed)) == {"signature"}


@pytest.mark.parametrize(("width", "holds"), [(595.2756, True), (590, False)])
def test_a_viewer_may_turn_a_signed_sheet_and_respell_its_size(signed, width, holds):
    from pyhanko.pdf_utils import generic
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

    with signed.open("r+b") as file:
        writer = IncrementalPdfFileWriter(file)
        page = writer.find_page_for_modification(3)[0].get_object()
        page["/MediaBox"][2] = generic.FloatObject(str(width))
        page["/Rotate"] = generic.NumberObject(90)
        writer.root["/PageMode"] = generic.NameObject("/UseThumbs")
        writer.update_container(page)
        writer.update_root()
        writer.write_in_place()
    assert (verified(signed)["signature"]["status"] == "holds") == holds


def test_a_signed_pdf_is_not_overwritten(signed):
    assert "is not replaced" in refuse("sign", "ties.pdf", "--certificate", "CD.p12")
    signed.replace("ties.pdf")
    assert "is digitally signed" in refuse("build", "ties.py")


def test_what_cannot_be_signed(monkeypatch):
    key = certificate("CD")
    assert "only a PDF" in refuse("sign", "ties.html", "--certificate", key)
    assert "valid only from" in refuse("sign", "ties.pdf", "--certificate", certificate("EF", days_left=-1))
    alter_pdf("ties.pdf", "323.1", "223.1")
    assert "not signed" in refuse("sign", "ties.pdf", "--certificate", key)
    monkeypatch.setenv("CALCSHEETS_PASSPHRASE", "wrong")
    assert "passphrase is wrong" in refuse("sign", "ties.pdf", "--certificate", key)
    assert not Path("ties.signed.pdf").exists()


def test_without_pyhanko_the_signature_is_not_checked(signed, monkeypatch):
    monkeypatch.setattr(signatures, "find_spec", lambda _: None)
    assert verified(signed)["signature"]["status"] == "not checked"
    assert "pip install pyhanko" in refuse("sign", "ties.pdf", "--certificate", "CD.p12", "-o", "x.pdf")
