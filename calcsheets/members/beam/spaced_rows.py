"""A row of like members is taken as a uniform load. A few of them can do more harm than that load."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil, floor

from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.layout import Layout, Stretch
from calcsheets.members.beam.spec import LoadSpec
from calcsheets.members.words import literal
from calcsheets.record import Check
from calcsheets.record.numbers import ratio_text
from calcsheets.record.phrases import listed

# With n spacings, point loads add at most 1/n² to the moment of a span that the row covers. Where the row
# stops short of a support it can have one member more, which adds about 1/n.
_ENOUGH, _ENOUGH_WHERE_IT_STOPS = 4, 16
# Of a spacing: what converting units leaves.
_ROUNDING = 1e-6


def _within(load: LoadSpec, span: Stretch) -> tuple[float, float]:
    return max(load.start, span.start), min(load.end, span.end)


def _anchors(load: LoadSpec, layout: Layout) -> list[float]:
    """Where one of the row would do most harm, in each span that has too few. Empty for any other load."""
    if not (spacing := load.keys.spacing):
        return []
    found = []
    for span in layout.spans:
        start, end = _within(load, span)
        stops = span.free_end or (span.length - (end - start)) / spacing > _ROUNDING
        enough = _ENOUGH_WHERE_IT_STOPS if stops else _ENOUGH
        if 0 < (end - start) / spacing < enough - _ROUNDING:
            found += [start, (start + end) / 2, end]
    return found


def sparse_rows(beam: BeamCheck) -> list[LoadSpec]:
    return [load for load in beam.spec.loads if _anchors(load, beam.layout)]


def has_rough_reactions(beam: BeamCheck) -> bool:
    """Whether a row is so short that one member is much of what a support takes."""
    ends = [x for span in beam.layout.spans for x in (span.start, span.end)]
    for load in beam.spec.loads:
        if spacing := load.keys.spacing:
            stops = any(
                all(abs(x - end) / spacing > _ROUNDING for end in ends) for x in (load.start, load.end)
            )
            if (load.end - load.start) / spacing < (_ENOUGH_WHERE_IT_STOPS if stops else _ENOUGH) - _ROUNDING:
                return True
    return False


def _as_points(load: LoadSpec, anchor: float) -> Iterator[LoadSpec]:
    """The members of the row, with one of them at the anchor."""
    spacing = load.keys.spacing or 1
    first = ceil((load.start - anchor) / spacing - _ROUNDING)
    last = floor((load.end - anchor) / spacing + _ROUNDING)
    keys, size = load.keys.model_copy(update={"spacing": None}), load.value * spacing
    for n in range(first, last + 1):
        x = min(max(anchor + n * spacing, load.start), load.end)
        yield replace(load, shape="point", start=x, end=x, value=size, end_value=size, keys=keys)


def placings(beam: BeamCheck) -> list[tuple[LoadSpec, ...]]:
    """Its loads with each sparse row as point loads, in each way that could be the worst."""
    anchors = [_anchors(load, beam.layout) for load in beam.spec.loads]
    found: dict[tuple[LoadSpec, ...], None] = {}
    for turn in range(max(map(len, anchors), default=0)):
        loads: list[LoadSpec] = []
        for load, own in zip(beam.spec.loads, anchors, strict=True):
            loads += _as_points(load, own[turn % len(own)]) if own else [load]
        found[tuple(loads)] = None
    return list(found)


def report_rows(beam: BeamCheck, its_checks: Iterable[Check] | None) -> None:
    """`its_checks` are those of all the `placings`, or None if they cannot be checked."""
    sheet = beam.sheet
    members = listed(dict.fromkeys(literal(load.keys.reaction or "") for load in sparse_rows(beam)))
    sheet.part("spaced-rows", "Spaced members as point loads")
    words = f"The row of {members} has too few members to be sure that a uniform load stands for them."
    again = "Worked again with them as point loads, in the worst of several placings, the beam"
    failures = [check for check in its_checks or () if check.verdict == "fail"]
    if its_checks is not None and not failures:
        sheet.say(f"{words} {again} fails no check. Its reactions are those of the uniform load.")
        return
    finding = "cannot be checked"
    if worst := max(failures, key=lambda check: check.utilisation or 0, default=None):
        finding = f"fails ({ratio_text(worst.utilisation)})" if worst.utilisation else "fails"
    if sheet.member().verdict == "fail":
        sheet.say(f"{words} {again} {finding}.")
    else:
        remark = f"{words} {again} {finding}. List where they bear with at, in place of spacing."
        sheet.rule("spaced_rows", "Spaced members as point loads", "incomplete", remark)
