"""A drawing in progress, which knows where its ink is and finds each label a clear place."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from calcsheets.report.figures.scene import Label, Path, Pen, Point, Rectangle, Scene
from calcsheets.report.maths.boxes import lay_out, reach
from calcsheets.report.maths.inline import typed_maths
from calcsheets.report.maths.mathml import UnreadableLatex
from calcsheets.report.maths.nodes import SPACE, Atom, Row

LABEL_PT = 8.0
THIN = Pen("grey", 0.4)
# The clear space kept round a label.
_CLEAR = 1.4


class Lettering(NamedTuple):
    rows: tuple[Row, ...]
    size: float
    width: float
    height: float


def _crosses(start: Point, end: Point, area: Rectangle) -> bool:
    """Liang and Barsky's clipping of a segment."""
    enter, leave = 0.0, 1.0
    for origin, step, low, high in (
        (start[0], end[0] - start[0], area.left, area.right),
        (start[1], end[1] - start[1], area.top, area.bottom),
    ):
        if step:
            near, far = sorted(((low - origin) / step, (high - origin) / step))
            enter, leave = max(enter, near), min(leave, far)
        elif not low <= origin <= high:
            return False
    return enter <= leave


def _bounds(points: Sequence[Point]) -> Rectangle:
    xs, ys = zip(*points, strict=True)
    return Rectangle(min(xs), min(ys), max(xs), max(ys))


def _grown(area: Rectangle, margin: float) -> Rectangle:
    return Rectangle(area.left - margin, area.top - margin, area.right + margin, area.bottom + margin)


def _overlap(a: Rectangle, b: Rectangle) -> bool:
    return a.left < b.right and b.left < a.right and a.top < b.bottom and b.top < a.bottom


def arc(centre: Point, radius: float, start: float, end: float) -> list[Point]:
    """Angles are in degrees, clockwise on the page from the right."""
    steps = max(2, math.ceil(abs(end - start) / 90 * min(3 + radius / 2, 16)))
    angles = (math.radians((start + (end - start) * step / steps) % 360) for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def thinned(points: Sequence[Point]) -> list[Point]:
    """Douglas and Peucker's simplification, to a twentieth of a point."""
    keep, pending = {0, len(points) - 1}, [(0, len(points) - 1)]
    spots = [complex(x, y) for x, y in points]
    while pending:
        first, last = pending.pop()
        a, chord = spots[first], spots[last] - spots[first]
        farthest, most = first, 0.05
        for place in range(first + 1, last):
            offset = spots[place] - a
            along = (offset / chord).real if chord else 0
            away = abs(offset - (0 if along < 0 else 1 if along > 1 else along) * chord)
            if away > most:
                farthest, most = place, away
        if farthest != first:
            keep.add(farthest)
            pending += [(first, farthest), (farthest, last)]
    return [points[place] for place in sorted(keep)] if points else []


def _words(text: str, maths: bool, decimal_comma: bool) -> Iterator[Row]:
    pattern = r"(?:\$[^$]+\$|[^ ]){1,24}" if maths else r"[^ ]{1,24}"
    for word in re.findall(pattern, re.sub(r"[\x00-\x20]+", " ", text)):
        row: Row = ()
        for place, part in enumerate(re.split(r"\$([^$]+)\$", word) if maths else [word]):
            try:
                row += typed_maths(part, {}, decimal_comma) if place % 2 else (Atom(part, "word"),)
            except UnreadableLatex:
                row += (Atom(f"${part}$", "word"),)
        yield tuple(node for node in row if node != Atom("", "word"))


@lru_cache(maxsize=2048)
def _lettering(texts: tuple[str, ...], widest: float, maths: bool, decimal_comma: bool) -> Lettering:
    size = LABEL_PT + 1.5 if maths and any("$" in text for text in texts) else LABEL_PT
    rows: list[Row] = []
    for text in texts:
        for place, word in enumerate(_words(text, maths, decimal_comma)):
            if place and reach((*rows[-1], SPACE, *word), size) <= widest:
                rows[-1] += (SPACE, *word)
            else:
                rows.append(word)
    width = max((reach(row, size) for row in rows), default=0.0)
    return Lettering(tuple(rows), size, width, size * (1.15 * len(rows) - 0.15))


class Canvas:
    """It has a fixed width, and grows up and down to hold whatever is drawn."""

    def __init__(self, width: float, decimal_comma: bool) -> None:
        self.width, self.decimal_comma = width, decimal_comma
        self.paths: list[Path] = []
        self.labels: list[Label] = []
        self.top = self.bottom = 0.0
        self._ink: list[tuple[Rectangle, Path]] = []
        self._lettered: list[Rectangle] = []
        self._notes: list[str] = []

    def _reach(self, area: Rectangle) -> None:
        self.top, self.bottom = min(self.top, area.top), max(self.bottom, area.bottom)

    def line(self, points: Iterable[Point], pen: Pen = THIN) -> None:
        path = Path(tuple(points), pen)
        if len(path.points) > 1:
            self.paths.append(path)
            self._reach(area := _grown(_bounds(path.points), pen.weight / 2))
            # A pale fill may be lettered over.
            if pen.stroke or pen.fill not in ("tint", "shade"):
                self._ink.append((area, path))

    def shape(self, points: Sequence[Point], pen: Pen) -> None:
        """A line that returns to its start."""
        self.line((*points, *points[:1]), pen)

    def dot(self, at: Point, radius: float) -> None:
        self.line(arc(at, radius, 0, 360), Pen("", 0, "black"))

    def stamp(self, sample: Iterable[Path], x: float, y: float) -> None:
        """Draws at (x, y) paths that are given round the origin."""
        for path in sample:
            self.line(((x + dx, y + dy) for dx, dy in path.points), path.pen)

    def sides(self) -> tuple[float, float]:
        """How far left and right the ink and lettering reach."""
        areas = [*(area for area, _ in self._ink), *self._lettered]
        return min(area.left for area in areas), max(area.right for area in areas)

    def paste(self, other: "Canvas", shift: float) -> None:
        """Takes in all that is on another canvas, `shift` to the right."""
        self.stamp(other.paths, shift, 0)
        self.labels += [label._replace(x=label.x + shift) for label in other.labels]
        for area in other._lettered:
            self._lettered.append(area._replace(left=area.left + shift, right=area.right + shift))
            self._reach(area)
        self._notes += other._notes

    def arrow(self, tail: Point, tip: Point, pen: Pen, head: float = 5.0) -> None:
        end, along = complex(*tip), complex(*tip) - complex(*tail)
        if abs(along) > 1:
            back = along / abs(along) * min(head, abs(along))
            barbs = [end - back * (1 + 0.34j), end - back * (1 - 0.34j)]
            self.line((tail, ((end - back).real, (end - back).imag)), pen)
            self.shape([tip, *((barb.real, barb.imag) for barb in barbs)], Pen("", 0, pen.stroke))

    def lettering(self, *texts: str, widest: float = 0.0, maths: bool = False) -> Lettering:
        """Each text on a line of its own, wrapped if it is long. With `maths`, $names$ are symbols."""
        return _lettering(texts, widest or 0.45 * self.width, maths, self.decimal_comma)

    def is_clear(self, area: Rectangle) -> bool:
        """Whether lettering there would be on the figure and touch nothing."""
        padded = _grown(area, _CLEAR)
        if area.left < 0 or area.right > self.width or any(_overlap(padded, o) for o in self._lettered):
            return False
        for bounds, path in self._ink:
            if _overlap(padded, bounds):
                wide = _grown(padded, path.pen.weight / 2)
                if any(_crosses(start, end, wide) for start, end in pairwise(path.points)):
                    return False
        return True

    def area(self, text: Lettering, middle: float, top: float) -> Rectangle:
        """Where lettering would stand, moved sideways if need be to stay on the figure."""
        left = max(min(middle - text.width / 2, self.width - text.width - 0.5), 0.5)
        return Rectangle(left, top, left + text.width, top + text.height)

    def write(self, text: Lettering, area: Rectangle, centred: bool = True) -> None:
        for place, row in enumerate(text.rows):
            box = lay_out(row, text.size)
            left = area.left + (text.width - box.reach) / 2 if centred else area.left
            self.labels.append(Label(left, area.top + text.size * (0.76 + 1.15 * place), row, text.size, box))
        self._lettered.append(area._replace(left=area.left - 1.2, right=area.right + 1.2))
        self._reach(area)

    def write_at_first(self, text: Lettering, places: Iterable[Point]) -> bool:
        """At the first clear one of these places, each the middle of the lettering's top edge."""
        for middle, top in places:
            if self.is_clear(area := self.area(text, middle, top)):
                self.write(text, area)
                return True
        return False

    def point_out(self, text: Lettering, at: Point, side: int, gap: float = 2.5, near: bool = True) -> bool:
        """Label a point from above (`side` −1) or below (+1): beside it, or farther off with a leader."""
        x, y = at
        half = text.width / 2 + 2.5

        def top(distance: float) -> float:
            return y + distance if side > 0 else y - distance - text.height

        beside = ((x + shift, top(gap + more)) for more in (0, 3) for shift in (0, half, -half))
        if near and self.write_at_first(text, beside):
            return True
        spots = [
            (across * (half / 2 + 3), gap + 7 + 5.5 * out) for out in range(9) for across in range(-5, 6)
        ]
        for shift, distance in sorted(spots, key=lambda spot: math.hypot(0.6 * spot[0], spot[1])):
            area = self.area(text, x + shift, top(distance))
            end = (min(max(x, area.left + 2), area.right - 2), y + side * (distance - 1.2))
            if self.is_clear(area) and not any(_crosses(at, end, _grown(o, 0.4)) for o in self._lettered):
                self.line((at, end))
                self.write(text, area)
                return True
        return False

    def note(self, text: str) -> None:
        """Say under the figure what there was no room to label on it."""
        self._notes.append(text)

    def key(self, entries: Sequence[tuple[Sequence[Path], str]], left: float = 0.0) -> None:
        """A row of samples, each drawn round the origin, and what they mean."""
        x, top = left, self.bottom + 5
        for sample, meaning in entries:
            text = self.lettering(meaning, widest=self.width - left - 30, maths=True)
            half = max(abs(point[0]) for path in sample for point in path.points)
            if x > left and x + 2 * half + 5 + text.width > self.width:
                x, top = left, self.bottom + 3
            self.stamp(sample, x + half + 1, top + 4.4)
            x += 2 * half + 5
            self.write(text, self.area(text, x + text.width / 2, top + 0.76 * (LABEL_PT - text.size)), False)
            x += text.width + 11

    def scene(self, description: str) -> Scene:
        """The finished figure, with its notes beneath it and its top at y = 0."""
        if self._notes:
            text = self.lettering(f"Not labelled above: {'; '.join(self._notes)}.", widest=self.width - 2)
            self.write(text, self.area(text, 0, self.bottom + 4), centred=False)
        drop = 1.5 - self.top
        paths = (Path(tuple((x, y + drop) for x, y in path.points), path.pen) for path in self.paths)
        labels = (label._replace(y=label.y + drop) for label in self.labels)
        return Scene(self.width, self.bottom + drop + 1.5, tuple(paths), tuple(labels), description)


class Span(NamedTuple):
    """The horizontal scale that a beam's sketch and its diagrams share."""

    width: float
    length: float

    @classmethod
    def drawn_as(cls, drawn: float, length: float) -> "Span":
        """The one that is `drawn` long between its margins."""
        return cls(drawn + 2 * min(28.0, drawn / 6), length)

    def x(self, position: float) -> float:
        margin = min(28.0, self.width / 8)
        share = min(max(position / self.length, 0), 1) if self.length > 0 else 0.5
        return margin + share * (self.width - 2 * margin)
