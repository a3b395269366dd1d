"""Printed runs joined into one PDF: each sheet over its frame, with its number, links and bookmarks."""

from collections.abc import Sequence
from contextlib import ExitStack
from io import BytesIO

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, OutlineItem, Pdf

from calcsheets.record import Record
from calcsheets.report.pdf.archival import make_archival
from calcsheets.report.pdf.embedded_fonts import FontPool
from calcsheets.report.pdf.printed import Page, Printed, Rectangle, Stamp

_PRINTED_FLAG = 4
# With more bookmarks than this, they open folded.
_MOST_OPEN = 40


def joined(record: Record, runs: Sequence[tuple[Printed, Printed]], producer: str, conforms: bool) -> bytes:
    """`runs` are each a frame and the sheets that lie over it."""
    places = [page for _, content in runs for page in content.pages]
    # Streams are copied only on saving, so their files stay open until then.
    with Pdf.new() as pdf, ExitStack() as sources:
        joiner = _Joiner(pdf, sources, record.fingerprint, places)
        for frame, content in runs:
            joiner.add(frame, content)
        joiner.finish()
        make_archival(pdf, record, producer, conforms)
        saved = BytesIO()
        pdf.save(
            saved,
            force_version="1.7",
            deterministic_id=True,
            fix_metadata_version=False,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
        )
    return saved.getvalue()


def _entries(resources: Object, kind: Name) -> Object:
    if kind not in resources:
        resources[kind] = Dictionary()
    return resources[kind]


class _Joiner:
    def __init__(self, pdf: Pdf, sources: ExitStack, fingerprint: str, places: list[Page]) -> None:
        self._pdf, self._sources, self._fingerprint, self._places = pdf, sources, fingerprint, places
        self._fonts = FontPool(pdf)
        self._embedded: dict[tuple[str, bytes], Object] = {}
        self._pages: list[Object] = []
        self._anchors: dict[str, tuple[int, float, float]] = {}
        for index, page in enumerate(places):
            leftmost: dict[float, float] = {}
            for name, left, height in sorted(page.anchors, key=lambda anchor: anchor[1]):
                # The first row of a band owns the margin too, so a viewer does not scroll sideways to it.
                is_first = left == leftmost.setdefault(height, left)
                self._anchors.setdefault(name, (index, height, 0 if is_first else left))

    def add(self, frame: Printed, content: Printed) -> None:
        (box, resources, drawing), *_ = self._copy(frame)
        drawing.Type, drawing.Subtype = Name.XObject, Name.Form
        drawing.BBox, drawing.Resources = box, resources
        for (box, resources, stream), places in zip(self._copy(content), content.pages, strict=True):
            _entries(resources, Name.XObject).Frame = drawing
            _entries(resources, Name.Font).Stamp = self._fonts.use(0, {})
            number = len(self._pages) + 1
            under = "q /Frame Do Q\n" + self._stamped(frame.pages[0].stamps, number) + "q\n"
            over = "\nQ\n" + self._stamped(places.stamps, number)
            streams = [self._pdf.make_stream(under.encode()), stream, self._pdf.make_stream(over.encode())]
            page = Dictionary(
                Type=Name.Page,
                Parent=self._pdf.Root.Pages,
                MediaBox=box,
                Resources=resources,
                Contents=streams,
            )
            if links := [self._link(name, area) for name, area in places.links if name in self._anchors]:
                page.Annots = Array(links)
            self._pages.append(self._pdf.make_indirect(page))

    def finish(self) -> None:
        root = self._pdf.Root
        root.Pages.Kids, root.Pages.Count = Array(self._pages), len(self._pages)
        self._fonts.embed()
        names = [
            entry for name in sorted(self._anchors) for entry in (name, self._place(*self._anchors[name]))
        ]
        root.Names = Dictionary(Dests=self._pdf.make_indirect(Dictionary(Names=Array(names))))
        self._add_bookmarks()

    def _copy(self, printed: Printed) -> list[tuple[Array, Object, Object]]:
        """Each sheet's size, resources and content."""
        source = self._sources.enter_context(Pdf.open(BytesIO(printed.pdf)))
        sheets = []
        for page in source.pages:
            own = page.obj.Resources
            resources = self._pdf.copy_foreign(own if own.is_indirect else source.make_indirect(own))
            if not printed.fonts:
                self._share_fonts(resources)
            for use in printed.fonts:
                resources.Font[f"/{use.resource}"] = self._fonts.use(use.face, use.glyphs)
            size = Array([float(side) for side in page.mediabox.as_list()])
            sheets.append((size, resources, self._pdf.copy_foreign(page.obj.Contents)))
        return sheets

    def _share_fonts(self, resources: Object) -> None:
        """Typst embeds fonts in every run. Those that are cut down to the same letters are kept once."""
        for name, font in _entries(resources, Name.Font).items():
            if "/ToUnicode" in font and "/BaseFont" in font:
                # The name's prefix is a hash of the glyphs.
                letters = str(font.BaseFont), font.ToUnicode.read_raw_bytes()
                resources.Font[name] = self._embedded.setdefault(letters, font)

    def _stamped(self, stamps: list[Stamp], number: int) -> str:
        operations = []
        for stamp in stamps:
            if text := self._stamp_text(stamp, number):
                glyphs, ems = self._fonts.set_text(text)
                spare = stamp.right - stamp.left - ems * stamp.size
                left = stamp.left + spare * {"right": 1, "end": 1, "center": 0.5}.get(stamp.align, 0)
                colour = " ".join(f"{part:.3f}" for part in stamp.colour)
                operations.append(
                    f"q {colour} rg BT /Stamp {stamp.size:.2f} Tf {left:.2f} {stamp.baseline:.2f} Td "
                    f"<{glyphs}> Tj ET Q\n"
                )
        return "".join(operations)

    def _stamp_text(self, stamp: Stamp, number: int) -> str:
        if stamp.kind == "sheet-of" and stamp.argument in self._anchors:
            return str(self._anchors[stamp.argument][0] + 1)
        if stamp.kind == "fingerprint":
            return self._fingerprint[: int(stamp.argument) if stamp.argument.isdecimal() else None]
        return f"{number} of {len(self._places)}" if stamp.kind == "sheet-number" else ""

    def _link(self, name: str, area: Rectangle) -> Object:
        link = Dictionary(
            Type=Name.Annot, Subtype=Name.Link, Rect=area, Border=[0, 0, 0], F=_PRINTED_FLAG, Dest=name
        )
        return self._pdf.make_indirect(link)

    def _place(self, index: int, height: float, left: float = 0) -> Array:
        return Array([self._pages[index], Name.XYZ, left, height, None])

    def _add_bookmarks(self) -> None:
        folded = sum(len(page.bookmarks) for page in self._places) > _MOST_OPEN
        with self._pdf.open_outline() as outline:
            for index, page in enumerate(self._places):
                for level, label, height in page.bookmarks:
                    item = OutlineItem(label, self._place(index, height))
                    item.is_closed = folded
                    (outline.root[-1].children if level > 1 and outline.root else outline.root).append(item)
        self._pdf.Root.PageMode = Name.UseOutlines
