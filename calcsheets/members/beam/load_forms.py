"""The forms that a beam's load can take, and which keys go with each."""

from collections.abc import Iterator
from typing import Literal

from calcsheets.keys.faults import Fault, KeyPath
from calcsheets.keys.tables import all_read
from calcsheets.keys.values import PerArea
from calcsheets.members.beam.keys import Load
from calcsheets.members.beam.spec import Shape
from calcsheets.members.loads.keys import MISSING_CASE
from calcsheets.record.phrases import either, listed

Form = Literal[Shape, "area", "reaction"]
_GOES_WITH: dict[Form, tuple[str, ...]] = {
    "point": ("case", "category", "at", "bearing"),
    "udl": ("case", "category", "from_", "to", "width"),
    "moment": ("case", "category", "at"),
    "end_moments": ("case", "category"),
    "area": ("category", "from_", "to", "width"),
    "reaction": ("support", "times", "at", "bearing", "spacing", "from_", "to"),
}
_PARTICULAR = {key for keys in _GOES_WITH.values() for key in keys}
_INSTEAD = {
    "at": "; a udl has from and to",
    "from_": "; write at",
    "to": "; write at",
    "case": ", which brings its own cases; remove it",
    "category": ", which keeps the category that it has above; remove it",
}


def _width_faults(load: Load, form: Form) -> Iterator[Fault]:
    by_area = [isinstance(value, PerArea) for value in load.udl or () if value is not None]
    if (form == "area" or any(by_area)) and not load.states("width"):
        if form == "udl":
            yield ("udl",), 'is a force per area, but a distributed load needs kN/m; or add width = "3 m"'
        else:
            yield ("width",), 'is missing; add width = "3 m", which for a wall is its height'
    elif form == "udl" and load.states("width") and not all(by_area):
        yield ("udl",), 'must be a force per area to go with width; write it as "4.2 kN/m2", or remove width'
    elif by_area[1:] and (load.width or [])[1:]:
        yield ("width",), "and udl both vary, so their product is not linear; let only one of them vary"
    elif all_read(load.width) and not any(load.width or ()):
        yield ("width",), "must be more than zero"


def _place_faults(load: Load, form: Form) -> Iterator[Fault]:
    stated = load.model_fields_set
    if form in ("point", "moment") and not stated & {"at", "from_", "to"}:
        yield ("at",), f'is missing; say where the {form} acts, as at = "2.5 m"'
    if form != "reaction":
        return
    if not stated & {"at", "spacing"}:
        yield ("at",), 'is missing; add at = "2.5 m", or spacing = "600 mm" for a row of like members'
    elif "spacing" in stated:
        for key in sorted(stated & {"at", "bearing"}):
            yield (key,), "does not go with spacing, which makes a uniform load; remove one of them"
    else:
        yield from (
            ((key.rstrip("_"),), "does not go with at; remove it") for key in sorted(stated & {"from_", "to"})
        )


def _faults(load: Load, form: Form) -> Iterator[Fault]:
    for key in sorted(load.model_fields_set & (_PARTICULAR - {*_GOES_WITH[form]})):
        cure = _INSTEAD.get(key) if form != "end_moments" else None
        yield (key.rstrip("_"),), f"does not go with {form}{cure or '; remove it'}"
    yield from _place_faults(load, form)
    yield from _width_faults(load, form)
    if load.superimposed and load.case not in (None, "permanent"):
        yield ("superimposed",), "is for a permanent load; remove it"
    if load.category and load.case not in (None, "variable"):
        yield ("category",), "is for a variable load; remove it"


def form_of(load: Load, path: KeyPath, faults: list[Fault]) -> Form | None:
    """Its one form, if it has just one. Whatever does not go with that is added to `faults`."""
    forms = [form for form in _GOES_WITH if load.states(form)]
    if not load.states("case") and not {"area", "reaction"} & {*forms}:
        faults.append(((*path, "case"), MISSING_CASE))
    if len(forms) != 1:
        has = f"has both {listed(forms)}" if forms else "has no value"
        faults.append((path, f"{has}; give each load one of {either(_GOES_WITH)}"))
        return None
    faults += [((*path, *key), message) for key, message in _faults(load, forms[0])]
    return forms[0]
