"""A beam in elevation: supports, restraints, loads, lettered points and the distances between them."""

from itertools import pairwise

from calcsheets.record import BeamSketch, SketchSupport
from calcsheets.record.numbers import quantity_text
from calcsheets.report.figures import loads, marks
from calcsheets.report.figures.canvas import Canvas, Span
from calcsheets.report.figures.scene import Path, Pen, Scene

_DIMENSION_LINE = 32.0


def _support(canvas: Canvas, span: Span, support: SketchSupport) -> None:
    x = span.x(support.at)
    if support.fixed:
        outward = -1 if support.at < span.length / 2 else 1
        canvas.line(((x, -10), (x, 10)), Pen("black", 1.2))
        for y in range(-10, 10, 4):
            canvas.line(((x, y), (x + 4 * outward, y + 4)), Pen("black", 0.5))
    else:
        canvas.stamp(marks.PIN, x, 0)


def _restraints(canvas: Canvas, span: Span, sketch: BeamSketch) -> list[tuple[tuple[Path, ...], str]]:
    """Draws them, and gives their entries in the key."""
    key: dict[str, tuple[Path, ...]] = {}
    levels = dict.fromkeys(restraint.level for restraint in sketch.restraints if restraint.level)
    for restraint in sketch.restraints:
        if not restraint.level:
            canvas.stamp(marks.CROSS, span.x(restraint.at), 0)
            key["lateral and torsional restraint"] = marks.CROSS
        else:
            canvas.stamp(marks.RING, span.x(restraint.at), marks.ring_offset(restraint.level))
    for level in levels:
        places = (restraint.at for restraint in sketch.restraints if restraint.level == level)
        where = "; ".join(quantity_text(at, sketch.unit, canvas.decimal_comma) for at in places)
        key[f"lateral restraint only: {level}" + (f" ({where})" if len(levels) > 1 else "")] = marks.RING
    if sketch.top_flange_held:
        canvas.line(((span.x(0), -2.6), (span.x(sketch.length), -2.6)), marks.HELD)
        key["top flange held throughout"] = marks.HELD_SAMPLE
    return [(sample, meaning) for meaning, sample in key.items()]


def _dimensions(canvas: Canvas, span: Span, sketch: BeamSketch) -> None:
    comma, y = canvas.decimal_comma, _DIMENSION_LINE
    stations = sorted({0.0, sketch.length, *(at for at, _ in sketch.points)})
    canvas.line(((span.x(0), y), (span.x(sketch.length), y)))
    for x in map(span.x, stations):
        canvas.stamp(marks.TICK, x, y)
    for at, name in sketch.points:
        text = canvas.lettering(name)
        shifts = (0, text.width + 3, -text.width - 3)
        if name and not canvas.write_at_first(text, ((span.x(at) + shift, 15.0) for shift in shifts)):
            canvas.note(f"{name} at {quantity_text(at, sketch.unit, comma)}")
    # The roomy ones first, so that they keep the places that need no leader.
    for start, end in sorted(pairwise(stations), key=lambda pair: pair[0] - pair[1]):
        distance = quantity_text(float(f"{end - start:.10g}"), sketch.unit, comma)
        text, middle = canvas.lettering(distance), (span.x(start) + span.x(end)) / 2
        roomy = text.width + 2 < span.x(end) - span.x(start)
        if roomy and canvas.write_at_first(text, ((middle, y - 2 - text.height), (middle, y + 4.8))):
            continue
        if not canvas.point_out(text, (middle, y), side=1, near=False):
            canvas.note(f"{distance} from {quantity_text(start, sketch.unit, comma)}")


def _attempt(
    sketch: BeamSketch, width: float, comma: bool, small: bool, forces_through: bool
) -> tuple[Canvas, bool]:
    """With `forces_through`, line loads rest on the beam and point loads reach down through them."""
    canvas, span = Canvas(width, comma), Span(width, sketch.length)
    forces, couples, spread = (
        [load for load in sketch.loads if load.shape == shape] for shape in ("point", "moment", "line")
    )
    canvas.line(((span.x(0), 0), (span.x(sketch.length), 0)), marks.MEMBER)
    for support in sketch.supports:
        _support(canvas, span, support)
    key = _restraints(canvas, span, sketch)
    foot = -4.2 if sketch.top_flange_held else -1.6
    stack = loads.stack_height(canvas, span, spread, small) + 3 if forces_through else 0
    top = foot - max(28 if couples else 22, stack)
    for load in forces:
        loads.draw_force(canvas, span, load, foot, top)
    for load in couples:
        loads.draw_couple(canvas, span, load)
    _dimensions(canvas, span, sketch)
    labelled = not forces_through or loads.line_loads(canvas, span, spread, foot, sketch.unit, small)
    loads.label_forces(canvas, span, forces, top, sketch.unit)
    loads.label_couples(canvas, span, couples, sketch.unit)
    if not forces_through:
        loads.line_loads(canvas, span, spread, canvas.top - 3, sketch.unit, small)
    # The sentence below a sketch says what its crosses are.
    if not small or [sample for sample, _ in key] != [marks.CROSS]:
        canvas.key(key, left=span.x(0) - 4)
    return canvas, labelled


def beam_scene(sketch: BeamSketch, width: float, comma: bool, small: bool = False) -> Scene:
    has_couples = any(load.shape == "moment" for load in sketch.loads)
    canvas, labelled = _attempt(sketch, width, comma, small, forces_through=not has_couples)
    if not labelled:
        canvas, _ = _attempt(sketch, width, comma, small, forces_through=False)
    supports = ", ".join(
        f"{'fixed' if support.fixed else 'supported'} at {quantity_text(support.at, sketch.unit, comma)}"
        for support in sketch.supports
    )
    carried = "".join(f"; {loads.in_words(load, sketch.unit, comma)}" for load in sketch.loads)
    length = quantity_text(sketch.length, sketch.unit, comma)
    return canvas.scene(f"A beam {length} long, {supports}{carried}")
