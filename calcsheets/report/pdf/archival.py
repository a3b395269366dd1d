"""What makes the PDF a PDF/A-3b archive: its metadata, its colour profile and the files that it carries."""

import re
from datetime import date
from importlib.resources import files
from pathlib import PurePosixPath
from xml.sax.saxutils import escape

from pikepdf import Array, AttachedFileSpec, Dictionary, Name, Pdf

from calcsheets.record import Record
from calcsheets.record.codec import encode
from calcsheets.report.content import package_title
from calcsheets.report.house import PICTURE_TYPES

RECORD_NAME = "record.json"

_XMP = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/">
{claim}<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
<pdf:Producer>{producer}</pdf:Producer>
{created}</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="w"?>"""
_CLAIM = "<pdfaid:part>3</pdfaid:part>\n<pdfaid:conformance>B</pdfaid:conformance>\n"
# The machine's own table of media types would make the bytes depend on the machine.
_MEDIA_TYPES = PICTURE_TYPES | {
    ".css": "text/css",
    ".csv": "text/csv",
    ".html": "text/html",
    ".json": "application/json",
    ".py": "text/x-python",
    ".toml": "application/toml",
    ".ods": "application/vnd.oasis.opendocument.spreadsheet",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def make_archival(pdf: Pdf, record: Record, producer: str, conforms: bool) -> None:
    """Unless its sheets conform, the PDF has all this but makes no claim to be PDF/A."""
    day = _day(record.project.date)
    dated = f"D:{day:%Y%m%d}000000Z" if day else ""
    title = re.sub("[\x00-\x1f\ufffe\uffff]", " ", package_title(record))[:500]
    created = f"<xmp:CreateDate>{day}T00:00:00Z</xmp:CreateDate>\n" if day else ""
    claim = _CLAIM if conforms else ""
    xmp = _XMP.format(title=escape(title), producer=producer, created=created, claim=claim)
    pdf.Root.Metadata = pdf.make_stream(xmp.encode("utf-8"), Type=Name.Metadata, Subtype=Name.XML)
    pdf.trailer.Info = pdf.make_indirect(Dictionary(Title=title, Producer=producer))
    if dated:
        pdf.trailer.Info.CreationDate = dated
    pdf.Root.Lang = "en"
    profile = pdf.make_stream((files("calcsheets.report") / "bundled" / "sRGB2014.icc").read_bytes(), N=3)
    intent = Dictionary(
        Type=Name.OutputIntent, S=Name.GTS_PDFA1, OutputConditionIdentifier="sRGB", DestOutputProfile=profile
    )
    pdf.Root.OutputIntents = Array([intent])
    pdf.Root.AF = Array()
    _attach(pdf, RECORD_NAME, encode(record), Name.Data, "The record of the calculations", dated)
    for source in record.sources:
        _attach(pdf, source.name, source.content, Name.Source, f"Input file {source.name}", dated)


def _attach(pdf: Pdf, path: str, content: bytes, relationship: Name, description: str, dated: str) -> None:
    # A viewer saves an attachment under its name, which therefore has no folder and no twin.
    name = PurePosixPath(path).name
    while name in pdf.attachments:
        name = f"_{name}"
    attachment = AttachedFileSpec(
        pdf,
        content,
        description=description,
        filename=name,
        mime_type=_MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"),
        creation_date=dated,
        mod_date=dated,
    )
    attachment.obj.AFRelationship = relationship
    pdf.attachments[name] = attachment
    pdf.Root.AF.append(attachment.obj)


def _day(text: str) -> date | None:
    try:
        return date.fromisoformat(text)
    except ValueError:
        return None
