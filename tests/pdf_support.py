"""What viewers, checkers and forgers do to a PDF."""

import contextlib
from pathlib import Path

import pikepdf
import pypdfium2
from pikepdf import Dictionary, Name

HELVETICA = {"/F": {"/Type": Name.Font, "/Subtype": Name.Type1, "/BaseFont": Name.Helvetica}}


@contextlib.contextmanager
def editing(path):
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        yield pdf
        pdf.save()


def where(path, words, first=False):
    """The index of the last sheet that prints these words, and their left, bottom, right and top on it."""
    with contextlib.closing(pypdfium2.PdfDocument(Path(path).read_bytes())) as pdf:
        for index in sorted(range(len(pdf)), reverse=not first):
            text = pdf[index].get_textpage()
            if found := text.search(words, match_case=True).get_next():
                boxes = [text.get_charbox(found[0] + n) for n in range(found[1])]
                left, bottom, right, top = zip(*boxes, strict=True)
                return index, (min(left) - 1, min(bottom) - 2, max(right) + 1, max(top) + 2)
    raise AssertionError(f"{words} is not printed")


def annotate(path, sheet, kind, area, drawing=None, answers=None, **keys):
    """`drawing` is its own appearance, from its bottom left corner; /Tint multiplies and /Faint is 15 %."""
    left, bottom, right, top = area
    with editing(path) as pdf:
        mark = Dictionary(Type=Name.Annot, Subtype=Name(f"/{kind}"), Rect=list(area), **{"F": 4, **keys})
        if kind in ("Highlight", "Underline", "StrikeOut", "Squiggly"):
            mark.QuadPoints = [left, top, right, top, left, bottom, right, bottom]
        if drawing:
            states = {"/Tint": {"/BM": Name.Multiply}, "/Faint": {"/ca": 0.15}, "/Half": {"/ca": 0.45}}
            look = pdf.make_stream(
                drawing.encode(),
                Subtype=Name.Form,
                BBox=[0, 0, right - left, top - bottom],
                Resources={"/Font": HELVETICA, "/ExtGState": states},
            )
            mark.AP = Dictionary(N=look)
        page = pdf.pages[sheet].obj
        if answers is not None:
            mark.IRT = page.Annots[answers]
        page.Annots = [*page.get("/Annots", ()), pdf.make_indirect(mark)]


def swap_sheets(path, first, second):
    with editing(path) as pdf:
        kids = pdf.Root.Pages.Kids
        kids[first], kids[second] = kids[second], kids[first]


def paint(path, sheet, drawing):
    with editing(path) as pdf:
        pdf.pages[sheet].contents_add(drawing.encode())


def add_note_in_place(path, sheet, text):
    """As a viewer saves a signed PDF: by appending to it."""
    from pyhanko.pdf_utils import generic
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

    note = generic.DictionaryObject(
        {
            "/Type": generic.NameObject("/Annot"),
            "/Subtype": generic.NameObject("/Text"),
            "/Rect": generic.ArrayObject(map(generic.NumberObject, (300, 500, 320, 520))),
            "/Contents": generic.TextStringObject(text),
        }
    )
    note = generic.DictionaryObject({generic.NameObject(key): value for key, value in note.items()})
    with Path(path).open("r+b") as file:
        writer = IncrementalPdfFileWriter(file)
        writer.register_annotation(writer.find_page_for_modification(sheet)[0], writer.add_object(note))
        writer.write_in_place()
