"""What a viewer has added to a PDF's sheets."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Stream

from calcsheets.record.errors import RecordError

# What a viewer rewrites when it saves a note or a further signature. None of it is printed.
_BOOKKEEPING = {
    *("/DA", "/DR", "/DSS", "/Extensions", "/Metadata"),
    *("/PageMode", "/Rotate", "/SigFlags", "/Tabs", "/Version"),
}
_MAY_GROW = ("/Annots", "/Fields")


@contextmanager
def opened_pdf(content: bytes) -> Iterator[pikepdf.Pdf]:
    """The PDF. Whatever fails while it is open is put down to damaged annotations."""
    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            yield pdf
    except (pikepdf.PikepdfError, AttributeError, LookupError, TypeError, ValueError):
        raise RecordError("the PDF's annotations are damaged") from None


def annotations_on(page: pikepdf.Page) -> list[Any]:
    """A viewer may leave a null where it deleted one."""
    return [each for each in page.obj.get("/Annots", ()) if each is not None]


def kind_of(annotation: Any) -> str:
    return str(annotation.get("/Subtype", "")).removeprefix("/")


def is_remark(annotation: Any) -> bool:
    """Whether someone made it, as a note or a mark."""
    return kind_of(annotation) not in ("Link", "Popup", "Widget")


def area_of(annotation: Any) -> tuple[float, float, float, float]:
    """Its left, bottom, right and top, in points."""
    x1, y1, x2, y2 = map(float, annotation.get("/Rect", (0, 0, 0, 0)))
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def marked_areas(annotation: Any) -> Iterator[tuple[float, float, float, float]]:
    """One for each line of text that it marks."""
    corners = [float(each) for each in annotation.get("/QuadPoints", ())]
    if len(corners) < 8:
        yield area_of(annotation)
    for start in range(0, len(corners) - 7, 8):
        xs, ys = corners[start : start + 8 : 2], corners[start + 1 : start + 8 : 2]
        yield min(xs), min(ys), max(xs), max(ys)


def only_annotated(earlier: bytes, later: bytes) -> bool:
    """Whether everything in a PDF is as it was, but for annotations that have been added."""
    with opened_pdf(earlier) as before, opened_pdf(later) as after:
        waiting: list[tuple[Any, Any]] = [(before.Root, after.Root)]
        seen = set()
        while waiting:
            old, new = waiting.pop()
            if isinstance(old, pikepdf.Object) and isinstance(new, pikepdf.Object) and old.is_indirect:
                if (old.objgen, new.objgen) in seen and new.is_indirect:
                    continue
                seen.add((old.objgen, new.objgen))
            if (inner := _paired(old, new)) is None:
                return False
            waiting += inner
    return True


def _rounded(box: Any) -> list[float]:
    return [round(float(edge), 2) for edge in box]


def _paired(old: Any, new: Any) -> list[tuple[Any, Any]] | None:
    """What two objects hold, side by side; None if they plainly differ."""
    if isinstance(old, Array):
        return list(zip(old, new, strict=True)) if isinstance(new, Array) and len(old) == len(new) else None
    if not isinstance(old, Dictionary | Stream):
        return [] if old == new else None
    if isinstance(old, Stream) != isinstance(new, Stream) or not isinstance(new, Dictionary | Stream):
        return None
    if isinstance(old, Stream) and old.read_raw_bytes() != new.read_raw_bytes():
        return None
    # In a page's resources, any of these names could stand for something that is drawn.
    is_structure = old.get("/Type") in ("/Catalog", "/Page") or "/SigFlags" in old
    pairs: list[tuple[Any, Any]] = []
    for key in {*old.keys(), *new.keys()}:
        if is_structure and key in _MAY_GROW:
            was, now = ([each for each in side.get(key, ()) if each is not None] for side in (old, new))
            by_number = {each.objgen: each for each in now if each.is_indirect}
            pairs += [(each, by_number.get(each.objgen)) for each in was]
        elif is_structure and key.endswith("Box"):
            # A viewer writes a sheet's size back with its own number of places.
            pairs.append((_rounded(old.get(key, ())), _rounded(new.get(key, ()))))
        elif not (is_structure and key in _BOOKKEEPING):
            pairs.append((old.get(key), new.get(key)))
    return pairs
