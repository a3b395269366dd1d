"""A padstone that is ready to be checked, in N and mm, and what is wrong with one that is not."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calcsheets.codes.annex import Annex
from calcsheets.codes.en1993.national import national_values
from calcsheets.keys.faults import Fault, KeyPath, key_path
from calcsheets.keys.tables import all_read
from calcsheets.members.loads.keys import MISSING_CASE
from calcsheets.members.loads.links import Arrival, Link
from calcsheets.members.member_type import Source
from calcsheets.members.padstone.keys import AxialLoad, Padstone
from calcsheets.record.errors import Refusal

_REQUIRED = {
    "id": '"P1"',
    "loads": f"[{AxialLoad.example}]",
    "length": '"440 mm"',
    "width": '"100 mm"',
    "wall_thickness": '"100 mm"',
    "wall_height": '"2400 mm"',
    "edge_distance": '"0 mm"',
    "fk": '"3.5 MPa"',
    "gamma_M": "3.0",
    "group": "1",
}


@dataclass(frozen=True)
class PadstoneSpec:
    """Every required key is there. `arrivals` follow the `links`, once their members have been worked."""

    keys: Padstone
    annex: Annex | None
    remarks: tuple[tuple[str, str], ...]
    arrivals: tuple[Arrival, ...] = field(default=())

    @property
    def loads(self) -> dict[int, AxialLoad]:
        """By their numbers, from 1."""
        return dict(enumerate(filter(None, self.keys.loads or ()), 1))

    @property
    def links(self) -> list[Link]:
        return [
            Link(number, load.reaction, load.support, float(load.times or 1), load.times is not None)
            for number, load in self.loads.items()
            if load.reaction
        ]


def _load_faults(load: AxialLoad, path: KeyPath) -> Iterator[Fault]:
    if load.states("reaction") == load.states("axial"):
        yield path, "give each load either a reaction, or a case and axial"
        return
    form = "reaction" if load.states("reaction") else "axial"
    for key in ("case", "category") if form == "reaction" else ("support", "times"):
        if load.states(key):
            yield (*path, key), f"does not go with {form}; remove it"
    if form == "axial" and not load.states("case"):
        yield (*path, "case"), MISSING_CASE
    if load.category and load.case not in (None, "variable"):
        yield (*path, "category"), "is for a variable load; remove it"


def _size_faults(keys: Padstone) -> Iterator[Fault]:
    if keys.width and keys.wall_thickness and keys.width > keys.wall_thickness:
        cause = f"{keys.width:g} mm is wider than the wall, {keys.wall_thickness:g} mm"
        yield ("width",), f"{cause}; width is across the wall, and length along it"
    if keys.far_edge_distance is not None and keys.far_edge_distance < (keys.edge_distance or 0):
        yield ("far_edge_distance",), "is less than edge_distance, which is to the nearer end; swap them"
    if keys.eccentricity and keys.wall_thickness and 2 * keys.eccentricity >= keys.wall_thickness:
        yield ("eccentricity",), "puts the load off the wall; it is measured from the wall's centre line"
    if isinstance(keys.length, float) and (keys.loaded_length or 0) > keys.length:
        yield ("loaded_length",), "is more than the padstone's length"


def resolve(keys: Padstone, source: Source) -> tuple[PadstoneSpec | None, list[Fault]]:
    """The padstone if its keys are all good, and the faults that reading them one by one did not show."""
    faults: list[Fault] = []
    for key, example in _REQUIRED.items():
        if not keys.states(key):
            cure = f"fill it in, as {example}" if source.in_schedule else f"add {key} = {example}"
            if key == "loads" and source.in_schedule:
                cure = "fill in Carries, or Gk and Qk"
            faults.append(((key,), f"is missing; {cure}"))
    annex = None
    try:
        annex = source.find_annex(keys.annex) if keys.annex else None
        national_values(annex, "recommended")
    except ValueError as error:
        faults.append((("annex",), str(error)))
    except Refusal as refusal:
        faults.append((key_path(refusal.key), refusal.message))
    faults += [f for n, load in enumerate(keys.loads or ()) if load for f in _load_faults(load, ("loads", n))]
    faults += _size_faults(keys)
    return PadstoneSpec(keys, annex, source.remarks) if all_read(keys) and not faults else None, faults
