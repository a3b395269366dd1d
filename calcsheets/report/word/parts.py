"""The parts of a .docx file, zipped the same way every time."""

import hashlib
import zipfile
from io import BytesIO

from calcsheets.report.word.markup import xml_text

_OPEN = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_OPEN}/officeDocument/2006/relationships"
_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml"
_TYPES = {
    "png": "image/png",
    "jpeg": "image/jpeg",
    "svg": "image/svg+xml",
    "rels": "application/vnd.openxmlformats-package.relationships+xml",
    "xml": "application/xml",
}
_MAIN_PARTS = {
    "document": (f"{_RELATIONSHIPS}/officeDocument", "word/document.xml"),
    "core": (f"{_OPEN}/package/2006/relationships/metadata/core-properties", "docProps/core.xml"),
}
NAMESPACES = (
    f'xmlns:w="{_OPEN}/wordprocessingml/2006/main" xmlns:r="{_RELATIONSHIPS}" '
    f'xmlns:m="{_OPEN}/officeDocument/2006/math" xmlns:wp="{_OPEN}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:a="{_OPEN}/drawingml/2006/main" xmlns:pic="{_OPEN}/drawingml/2006/picture"'
)
_SVG_EXTENSION = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip r:embed="{}" '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main"/></a:ext></a:extLst>'
)
_EMU_PER_PT = 12700


def _xml(text: str) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}'.encode()


def _relationships(targets: dict[str, tuple[str, str]]) -> bytes:
    listed = "".join(
        f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>'
        for name, (kind, target) in targets.items()
    )
    return _xml(f'<Relationships xmlns="{_OPEN}/package/2006/relationships">{listed}</Relationships>')


class DocxParts:
    """Collects pictures, headers and footers. Each is named after its content, so it is stored once."""

    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}
        self._types: dict[str, str] = {}
        self._targets: dict[str, tuple[str, str]] = {}
        self._drawings = 0

    def _image(self, content: bytes, extension: str) -> str:
        name = f"image{hashlib.sha256(content).hexdigest()[:16]}"
        self._files[f"word/media/{name}.{extension}"] = content
        self._targets[name] = (f"{_RELATIONSHIPS}/image", f"media/{name}.{extension}")
        return name

    def picture(self, bitmap: bytes, svg: bytes | None, size: tuple[float, float], description: str) -> str:
        """A run that holds a picture. Word shows the SVG; older readers show the bitmap."""
        self._drawings += 1
        name = self._image(bitmap, "png" if bitmap.startswith(b"\x89PNG") else "jpeg")
        vector = _SVG_EXTENSION.format(self._image(svg, "svg")) if svg else ""
        extent = 'cx="{}" cy="{}"'.format(*(round(side * _EMU_PER_PT) for side in size))
        identity = f'id="{self._drawings}" name="Figure {self._drawings}"'
        return (
            f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {extent}/>'
            f'<wp:docPr {identity} descr="{xml_text(description)}"/>'
            f'<a:graphic><a:graphicData uri="{_OPEN}/drawingml/2006/picture"><pic:pic>'
            f"<pic:nvPicPr><pic:cNvPr {identity}/><pic:cNvPicPr/></pic:nvPicPr>"
            f'<pic:blipFill><a:blip r:embed="{name}">{vector}</a:blip><a:stretch><a:fillRect/></a:stretch>'
            f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {extent}/></a:xfrm>'
            '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>'
            "</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def add(self, kind: str, root: str, content: str) -> str:
        """Stores a header, a footer, the styles or the settings, and gives the id that refers to it."""
        numbered = kind in ("header", "footer")
        name = kind + (hashlib.sha256(content.encode()).hexdigest()[:16] if numbered else "")
        self._files[f"word/{name}.xml"] = _xml(f"<w:{root} {NAMESPACES}>{content}</w:{root}>")
        self._types[f"/word/{name}.xml"] = f"{_WORD}.{kind}+xml"
        self._targets[name] = (f"{_RELATIONSHIPS}/{kind}", f"{name}.xml")
        if images := [piece.partition('"')[0] for piece in content.split('r:embed="')[1:]]:
            self._files[f"word/_rels/{name}.xml.rels"] = _relationships({i: self._targets[i] for i in images})
        return name

    def zipped(self, body: str, properties: dict[str, str]) -> bytes:
        """`properties` are Dublin Core terms, such as the title."""
        core = "".join(f"<dc:{name}>{xml_text(text[:255])}</dc:{name}>" for name, text in properties.items())
        overrides = self._types | {
            "/word/document.xml": f"{_WORD}.document.main+xml",
            "/docProps/core.xml": "application/vnd.openxmlformats-package.core-properties+xml",
        }
        types = "".join(f'<Default Extension="{end}" ContentType="{kind}"/>' for end, kind in _TYPES.items())
        for name, kind in overrides.items():
            types += f'<Override PartName="{name}" ContentType="{kind}"/>'
        files = {
            "[Content_Types].xml": _xml(f'<Types xmlns="{_OPEN}/package/2006/content-types">{types}</Types>'),
            "_rels/.rels": _relationships(_MAIN_PARTS),
            "docProps/core.xml": _xml(
                f'<cp:coreProperties xmlns:cp="{_OPEN}/package/2006/metadata/core-properties" '
                f'xmlns:dc="http://purl.org/dc/elements/1.1/">{core}</cp:coreProperties>'
            ),
            "word/document.xml": _xml(f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>"),
            "word/_rels/document.xml.rels": _relationships(self._targets),
        }
        saved = BytesIO()
        with zipfile.ZipFile(saved, "w") as archive:
            for name, content in (files | self._files).items():
                entry = zipfile.ZipInfo(name)
                entry.create_system = 0
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        return saved.getvalue()
