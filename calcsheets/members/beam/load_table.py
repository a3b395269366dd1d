"""Many loads, summed by case for the sketch and listed by name in a table."""

from collections.abc import Sequence
from dataclasses import replace

from calcsheets.codes.combinations import Action
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.spec import LoadSpec
from calcsheets.members.words import metres, tidy
from calcsheets.record import Cell, Column

# Up to this many typed loads are each drawn.
_FEW = 4
_Place = tuple[str, float, float]


def _lifts(load: LoadSpec) -> bool:
    return load.value + load.end_value < 0


def _place(load: LoadSpec) -> _Place:
    return load.shape, load.start, load.end


def summed(loads: Sequence[LoadSpec]) -> list[LoadSpec]:
    """If they are many, or worked from others, those of one action, place and direction as one."""
    if len(loads) <= _FEW and not any(load.share for load in loads):
        return list(loads)
    sums: dict[tuple[_Place, Action, bool], LoadSpec] = {}
    for load in loads:
        if before := sums.get(key := (_place(load), load.action, _lifts(load))):
            load = replace(load, value=before.value + load.value, end_value=before.end_value + load.end_value)
        sums[key] = load
    return list(sums.values())


def _name(load: LoadSpec) -> str:
    origin = load.keys.area or load.keys.reaction
    if load.keys.name and origin:
        return f"{load.keys.name} ({origin})"
    return load.keys.name or origin or f"Load {load.number}"


def _where(beam: BeamCheck, place: _Place) -> str:
    shape, start, end = place
    if shape in ("point", "moment"):
        return f"At {metres(start)}"
    if shape == "end_moments":
        return "The ends"
    return "All along" if end - start >= beam.layout.length - 1e-3 else f"{metres(start)} to {metres(end)}"


def _rows(
    name: str, where: str, loads: Sequence[LoadSpec], keys: Sequence[tuple[Action, bool]]
) -> list[list[Cell]]:
    """One row, or one for each end of loads that vary."""
    unit, scale = {"point": ("kN", 1e3), "udl": ("kN/m", 1.0)}.get(loads[0].shape, ("kNm", 1e6))
    ends = {where: "value"}
    if any(load.value != load.end_value for load in loads):
        ends = {f"{where}: left": "value", f"{where}: right": "end_value"}
    rows: list[list[Cell]] = []
    for words, end in ends.items():
        sizes = ([getattr(x, end) for x in loads if (x.action, _lifts(x)) == key] for key in keys)
        rows.append([name, words, *(tidy(sum(each) / scale) if each else None for each in sizes), unit])
    return rows


def tabulate_loads(beam: BeamCheck) -> None:
    """By name and place, with the totals that the sketch shows, if it shows any."""
    loads = beam.spec.loads
    if not beam.sheet.showing or len(summed(loads)) == len(loads):
        return
    present = {(load.action, _lifts(load)) for load in loads}
    keys = [(a, lifts) for a in beam.loading.names for lifts in (False, True) if (a, lifts) in present]
    by_place: dict[_Place, dict[str, list[LoadSpec]]] = {}
    for load in loads:
        by_place.setdefault(_place(load), {}).setdefault(_name(load), []).append(load)
    rows: list[list[Cell]] = []
    totals: list[int] = []
    for place, named in by_place.items():
        rows += [row for name, own in named.items() for row in _rows(name, _where(beam, place), own, keys)]
        if len(named) > 1:
            total = _rows("In all", _where(beam, place), [x for own in named.values() for x in own], keys)
            totals += range(len(rows), len(rows) + len(total))
            rows += total
    cases = (Column(beam.loading.names[action] + (" up" if lifts else "")) for action, lifts in keys)
    columns = [Column("Load"), Column("Where"), *cases, Column("Unit")]
    caption = "The loads by name, unfactored and without self-weight. The sketch shows their sums"
    beam.sheet.tabulate(columns, rows, caption, totals, key="loads-table")
