"""Loads and restraints, placed along a beam."""

from dataclasses import dataclass
from typing import Any

from calcsheets.keys.faults import Fault, KeyPath
from calcsheets.keys.measures import POSITION
from calcsheets.members.beam.keys import Load, Restraint
from calcsheets.members.beam.spec import LoadSpec, RestraintSpec
from calcsheets.record.phrases import either, listed

# A position this far past an end, in mm, is the end: it is what converting units leaves.
_ROUNDING = 1e-3
# The keys that go with only some shapes of load.
_GOES_WITH = {
    "point": ("at", "level", "bearing"),
    "udl": ("from_", "to", "level"),
    "moment": ("at", "level"),
    "end_moments": ("level",),
}
_PARTICULAR = {key for keys in _GOES_WITH.values() for key in keys}
_INSTEAD = {"at": "; a udl has from and to", "from_": "; write at", "to": "; write at"}


@dataclass
class Placer:
    """`length` is None where the spans could not be read. What is faulty is noted and left out."""

    length: float | None
    faults: list[Fault]

    def _on_beam(self, at: float | None, path: KeyPath) -> float | None:
        if at is None or self.length is None:
            return None
        if -_ROUNDING <= at <= self.length + _ROUNDING:
            return min(max(at, 0.0), self.length)
        cure = f"write a distance from its left end, 0 m to {POSITION.text(self.length)}"
        self.faults.append((path, f"{POSITION.text(at)} is off the beam; {cure}"))
        return None

    def restraints(self, given: list[float | Restraint | None]) -> tuple[RestraintSpec, ...]:
        """From the left, each once."""
        placed = []
        for index, restraint in enumerate(given):
            path: KeyPath = ("restraints", index)
            level = None
            if isinstance(restraint, Restraint):
                path = (*path, "at")
                if not restraint.states("at"):
                    self.faults.append((path, 'is missing; add at = "2.5 m"'))
                level, restraint = restraint.level, restraint.at
            if (at := self._on_beam(restraint, path)) is not None:
                placed.append(RestraintSpec(at, level))
        return tuple(sorted(dict.fromkeys(placed), key=lambda restraint: restraint.at))

    def loads(self, given: list[Load | None]) -> tuple[LoadSpec, ...]:
        placed = (load and self._load(load, ("loads", index)) for index, load in enumerate(given))
        return tuple(load for load in placed if load)

    def _shape(self, load: Load, path: KeyPath) -> Any:
        if not load.states("case"):
            cases = '"permanent", "variable", "snow", "wind", "design" or "service"'
            self.faults.append(((*path, "case"), f"is missing; add case = {cases}"))
        shapes = [shape for shape in _GOES_WITH if load.states(shape)]
        if len(shapes) != 1:
            has = f"has both {listed(shapes)}" if shapes else "has no value"
            self.faults.append((path, f"{has}; give each load one of {either(_GOES_WITH)}"))
            return None
        [shape] = shapes
        for key in sorted(load.model_fields_set & (_PARTICULAR - {*_GOES_WITH[shape]})):
            cure = _INSTEAD.get(key) if shape != "end_moments" else None
            self.faults.append(((*path, key.rstrip("_")), f"does not go with {shape}{cure or '; remove it'}"))
        if "at" in _GOES_WITH[shape] and not load.model_fields_set & {"at", "from_", "to"}:
            self.faults.append(((*path, "at"), f'is missing; say where the {shape} acts, as at = "2.5 m"'))
        return shape

    def _load(self, load: Load, path: KeyPath) -> LoadSpec | None:
        if not (shape := self._shape(load, path)):
            return None
        if "at" in _GOES_WITH[shape]:
            start = end = self._on_beam(load.at, (*path, "at"))
            values = [getattr(load, shape)]
        else:
            start = self._on_beam(load.from_, (*path, "from")) if load.states("from_") else 0.0
            end = self._on_beam(load.to, (*path, "to")) if load.states("to") else self.length
            values = getattr(load, shape) or [None]
            if start is not None and end is not None and start >= end:
                extent = f"from {POSITION.text(start)} to {POSITION.text(end)}"
                self.faults.append(((*path, "from"), f"the udl runs {extent}; make from less than to"))
        if load.superimposed and load.case not in (None, "permanent"):
            self.faults.append(((*path, "superimposed"), "is for a permanent load; remove it"))
        if load.case is None or start is None or end is None or None in values:
            return None
        return LoadSpec(load.case, shape, start, end, values[0], values[-1], load)
