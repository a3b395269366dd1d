"""What figures show, as data. How they are drawn is the report's business."""

from typing import Literal

from calcsheets.record.base import Data, WithDefaultNumbers


class SketchSupport(Data, frozen=True):
    at: float
    fixed: bool = False


class SketchRestraint(Data, frozen=True):
    """A lateral restraint. `level` is empty for a full one, else words such as "bottom"."""

    at: float
    level: str = ""


class SketchLoad(Data, frozen=True):
    """A load from `start` to `end` (equal unless it is a line load). Downward and clockwise are positive."""

    shape: Literal["point", "line", "moment"]
    start: float
    end: float
    value: float
    end_value: float
    unit: str
    label: str = ""


class BeamSketch(Data, frozen=True, tag="beam", tag_field="kind"):
    """A beam in elevation. Positions are in `unit`; `points` are lettered and dimensioned between."""

    length: float
    unit: str
    supports: tuple[SketchSupport, ...]
    points: tuple[tuple[float, str], ...]
    restraints: tuple[SketchRestraint, ...] = ()
    top_flange_held: bool = False
    loads: tuple[SketchLoad, ...] = ()


class Curve(Data, frozen=True):
    """A polyline. A repeated x is a jump."""

    x: tuple[float, ...]
    y: tuple[float, ...]
    label: str = ""
    emphasis: bool = False


class Mark(Data, frozen=True):
    """A point to label: with `label`, or else with its y value."""

    x: float
    y: float
    label: str = ""


class Diagram(Data, frozen=True, tag="diagram", tag_field="kind"):
    """An effect along a beam, on the same horizontal scale as its sketch. Two curves make an envelope."""

    title: str
    unit: str
    length: float
    curves: tuple[Curve, ...]
    marks: tuple[Mark, ...] = ()
    points: tuple[tuple[float, str], ...] = ()
    positive_down: bool = False
    filled: bool = True
    highlight: tuple[float, float] | None = None


class ColumnView(Data, frozen=True):
    """A column, seen so that it bends about one axis. Positions are from the foot.

    A force in `loads` acts across it, and is positive from left to right; a moment is positive clockwise.
    The "top" flange is on the left. `lengths` are buckling lengths, each with its symbol.
    """

    title: str
    loads: tuple[SketchLoad, ...] = ()
    restraints: tuple[SketchRestraint, ...] = ()
    top_flange_held: bool = False
    sways: bool = False
    lengths: tuple[tuple[str, float], ...] = ()


class ColumnSketch(Data, frozen=True, tag="column", tag_field="kind"):
    """A column in elevation. `axial` are the forces at its head, with compression positive."""

    length: float
    unit: str
    points: tuple[tuple[float, str], ...]
    axial: tuple[SketchLoad, ...]
    views: tuple[ColumnView, ...]


class UprightDiagrams(Data, frozen=True, tag="upright", tag_field="kind"):
    """Effects along a column, side by side, with its foot at the bottom and positive values to the right."""

    diagrams: tuple[Diagram, ...]


class SectionSketch(WithDefaultNumbers, frozen=True, tag="section", tag_field="kind"):
    """A dimensioned cross-section. A box or tube has its wall in `tw` and `tf`, its outer radius in `r`.

    `centroid` and `shear_centre` are heights above the bottom; `axes` names the major, then the minor.
    `symbols` gives the sheet's own symbol for any of h, b, t_f, b_bottom and t_f_bottom.
    A channel has its centroid `c_y` from the web's back, and its shear centre `e_0` from the web's middle.
    """

    shape: Literal["I", "box", "tube", "channel"]
    unit: str
    h: float
    b: float
    tw: float
    tf: float
    r: float
    b_bottom: float
    tf_bottom: float
    centroid: float
    shear_centre: float
    axes: tuple[str, str] = ("y", "z")
    symbols: tuple[tuple[str, str], ...] = ()
    c_y: float = 0.0
    e_0: float = 0.0


class Plot(Data, frozen=True, tag="plot", tag_field="kind"):
    """Curves on axes. Labels are text, or one symbol between dollar signs."""

    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    marks: tuple[Mark, ...] = ()


class Picture(Data, frozen=True, tag="picture", tag_field="kind"):
    media_type: Literal["image/png", "image/jpeg", "image/svg+xml"]
    content: bytes
    width_mm: float | None = None


class PathBox(Data, frozen=True):
    """A member in a load path. `tier` counts from the top. It is `grounded` if a support is not carried."""

    id: str
    tier: int
    note: str = ""
    sound: bool = True
    grounded: bool = False


class PathSketch(Data, frozen=True, tag="path", tag_field="kind"):
    """What carries what. Each of `arrows` runs from a member's id down to that of one that carries it."""

    boxes: tuple[PathBox, ...]
    arrows: tuple[tuple[str, str], ...]


Drawing = BeamSketch | ColumnSketch | Diagram | UprightDiagrams | SectionSketch | Plot | Picture | PathSketch
