"""What carries what: a box for each member, with arrows down to those that carry it."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.record import PathSketch
from calcsheets.report.figures.canvas import Canvas, Lettering
from calcsheets.report.figures.path_layout import Node, rows_of, structures
from calcsheets.report.figures.scene import Path, Pen, Point, Rectangle, Scene

# The room across for a box and its gap. A box that has less than _WITH_NOTE holds only its id.
_WIDEST, _WITH_NOTE, _NARROWEST = 96.0, 72.0, 44.0
_GAP, _LANE, _HEIGHT, _DROP = 8.0, 12.0, 26.0, 26.0
_TALLEST = 520.0
_MOST_DESCRIBED = 20
_OUTLINE = Pen("black", 0.6)
_UNSOUND = Pen("black", 1.4, dash=(3, 2))
_SHADE = Pen("", 0, "shade")
_ARROW = Pen("accent", 0.7)


class _Structure(NamedTuple):
    """`slot` is the room for each box, and `lane` that for each arrow that passes through a row."""

    rows: list[list[Node]]
    slot: float
    lane: float

    def room(self, node: Node) -> float:
        return self.slot if node.members else self.lane

    @property
    def width(self) -> float:
        return max(sum(map(self.room, row)) for row in self.rows)

    @property
    def height(self) -> float:
        return len(self.rows) * (_HEIGHT + _DROP) - _DROP


def _sized(rows: list[list[Node]], width: float) -> _Structure:
    lanes = [sum(not node.members for node in row) for row in rows]
    lane = min(_LANE, width / 6 / max(*lanes, 1))
    slots = ((width - lane * count) / (len(row) - count) for row, count in zip(rows, lanes, strict=True))
    return _Structure(rows, min(_WIDEST, *slots), lane)


def _corners(area: Rectangle) -> list[Point]:
    return [
        (area.left, area.top),
        (area.right, area.top),
        (area.right, area.bottom),
        (area.left, area.bottom),
    ]


def _clipped(canvas: Canvas, text: str, width: float) -> str:
    """As much as fits on one line. Ids tend to differ at their ends, so it is the middle that goes."""
    shown = text = " ".join(text.split())
    for kept in range(min(len(text), 40) - 1, 0, -1):
        lettering = canvas.lettering(shown, widest=width)
        if len(lettering.rows) == 1 and lettering.width <= width:
            break
        shown = f"{text[: kept // 2]}…{text[kept // 2 - kept :]}"
    return shown


def _label(canvas: Canvas, node: Node, slot: float) -> Lettering:
    # A shared box is named after a member that does not pass, if it has one.
    first, *others = sorted(node.members, key=lambda member: member.sound)
    width = slot - _GAP - 6
    second = ""
    if others:
        second = f"and {others[0].id}" if len(others) == 1 else f"+ {len(others)} more"
    elif slot >= _WITH_NOTE and _clipped(canvas, first.note, width) == " ".join(first.note.split()):
        second = first.note
    return canvas.lettering(*(_clipped(canvas, text, width) for text in (first.id, second)), widest=width)


def _box(canvas: Canvas, node: Node, middle: float, top: float, slot: float) -> None:
    half = (slot - _GAP) / 2
    corners = _corners(Rectangle(middle - half, top, middle + half, top + _HEIGHT))
    if any(member.grounded for member in node.members):
        canvas.shape(corners, _SHADE)
    canvas.shape(corners, _OUTLINE if all(member.sound for member in node.members) else _UNSOUND)
    label = _label(canvas, node, slot)
    canvas.write(label, canvas.area(label, middle, top + (_HEIGHT - label.height) / 2))


def _draw(canvas: Canvas, structure: _Structure, left: float, top: float) -> None:
    places: dict[Node, Point] = {}
    for level, row in enumerate(structure.rows):
        spare = (structure.width - sum(map(structure.room, row))) / len(row)
        x = left
        for node in row:
            room = structure.room(node) + spare
            places[node] = x + room / 2, top + level * (_HEIGHT + _DROP)
            x += room

    def port(node: Node, others: Sequence[Node], other: Node) -> float:
        """Arrows meet a box apart from one another, in the order in which they lie."""
        place = sorted(others, key=places.__getitem__).index(other)
        spread = 0.7 * (structure.slot - _GAP) if node.members else 0
        return places[node][0] + spread * ((place + 0.5) / len(others) - 0.5)

    for node, (x, y) in places.items():
        if node.members:
            _box(canvas, node, x, y, structure.slot)
        else:
            canvas.line([(x, y), (x, y + _HEIGHT)], _ARROW)
        for lower in node.below:
            tail = port(node, node.below, lower), y + _HEIGHT
            tip = port(lower, lower.above, node), places[lower][1]
            if lower.members:
                canvas.arrow(tail, tip, _ARROW)
            else:
                canvas.line([tail, tip], _ARROW)


def _shelves(sketch: PathSketch, width: float) -> list[list[_Structure]]:
    """Structures side by side, and then one shelf under another for as long as they fit on a sheet."""
    shelves: list[list[_Structure]] = [[]]
    for members in structures(sketch):
        structure = _sized(rows_of(members, sketch.arrows, max(int(width // _NARROWEST), 1)), width)
        beside = not shelves[-1] or sum(each.width for each in (*shelves[-1], structure)) <= width
        grown = [*shelves[:-1], [*shelves[-1], structure]] if beside else [*shelves, [structure]]
        if sum(max(each.height for each in shelf) + _DROP for shelf in grown) > _TALLEST:
            break
        shelves = grown
    return [shelf for shelf in shelves if shelf]


def _key(canvas: Canvas, sketch: PathSketch) -> None:
    corners = _corners(Rectangle(-7, -4, 7, 4))
    sample = (*corners, corners[0])
    entries = []
    if any(box.grounded for box in sketch.boxes):
        entries.append(([Path(sample, _SHADE), Path(sample, _OUTLINE)], "Has a support that nothing carries"))
    if not all(box.sound for box in sketch.boxes):
        entries.append(([Path(sample, _UNSOUND)], "Does not pass"))
    canvas.bottom += 4
    canvas.key(entries)


def path_scene(sketch: PathSketch, width: float, decimal_comma: bool) -> Scene:
    canvas, top, drawn = Canvas(width, decimal_comma), 0.0, 0
    for shelf in _shelves(sketch, width):
        left = (width - sum(structure.width for structure in shelf)) / 2
        for structure in shelf:
            _draw(canvas, structure, left, top)
            left += structure.width
            drawn += sum(len(node.members) for row in structure.rows for node in row)
        top += max(structure.height for structure in shelf) + _DROP
    _key(canvas, sketch)
    if drawn < len(sketch.boxes):
        words = f"There is no room to draw the other {len(sketch.boxes) - drawn}; the table has every link."
        note = canvas.lettering(words, widest=width - 2)
        canvas.write(note, canvas.area(note, 0, canvas.bottom + 4), centred=False)
    links = [f"{lower} carries {upper}" for upper, lower in sketch.arrows[:_MOST_DESCRIBED]]
    more = "; and more" if len(sketch.arrows) > _MOST_DESCRIBED else ""
    return canvas.scene(f"Load path: {'; '.join(links)}{more}")
