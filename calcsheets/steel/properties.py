"""A section's dimensions and properties, put on a sheet or taken as plain numbers."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.step import Step
from calcsheets.record import SectionSketch, Value
from calcsheets.record.errors import Refusal
from calcsheets.steel import hollow_sections, i_sections, unequal_flanges
from calcsheets.steel.section import Section

DENSITY = 7850  # kg/m³
# Past this, a stated property and the dimensions disagree by more than rounding explains.
SUSPECT = 0.10
# Tapered flanges leave a rolled section this share of the parallel outline's I_z and I_w, or more.
_LEAST_WITH_TAPER = 0.65


class _Property(NamedTuple):
    symbol: str
    unit: str
    description: str


_PROPERTIES = {
    "A": _Property("A", "mm2", "Area"),
    "Iy": _Property("I_y", "mm4", "Second moment of area, major axis"),
    "Iz": _Property("I_z", "mm4", "Second moment of area, minor axis"),
    "Wel_y": _Property("W_el_y", "mm3", "Elastic modulus, major axis"),
    "Wpl_y": _Property("W_pl_y", "mm3", "Plastic modulus, major axis"),
    "Wel_z": _Property("W_el_z", "mm3", "Elastic modulus, minor axis"),
    "Wpl_z": _Property("W_pl_z", "mm3", "Plastic modulus, minor axis"),
    "It": _Property("I_t", "mm4", "Torsion constant"),
    "Iw": _Property("I_w", "mm6", "Warping constant"),
}
_Method = Callable[[CheckSheet], object]


@dataclass(frozen=True)
class Properties:
    """In mm, and kg/m. `z_c` and `z_sc`, the centroid and shear centre, are heights above the bottom."""

    A: float
    Iy: float
    Iz: float
    Wel_y: float
    Wpl_y: float
    Wel_z: float
    Wpl_z: float
    It: float
    Iw: float
    z_c: float
    z_sc: float
    mass: float


def impossibilities(section: Section) -> list[Refusal]:
    """Why these dimensions do not make a section."""
    s = section
    sizes = {"h": s.h, "b": s.b, "tw": s.tw, "tf": s.tf, "b_bottom": s.b_bottom, "tf_bottom": s.tf_bottom}
    faults = [
        (key, "must be more than zero") for key, size in (sizes | dict(s.overrides)).items() if size <= 0
    ]
    faults += [("r", "cannot be negative")] if s.r < 0 else []
    if faults:
        pass
    elif s.hollow:
        if (2 if s.shape == "CHS" else 4) * s.tw >= min(s.h, s.b):
            faults.append(("tw", "the wall is too thick to leave the section hollow"))
        if s.b > s.h:
            faults.append(
                ("b", 'is more than h; give the longer side as h, with axis = "minor" if it lies flat')
            )
    elif s.tf + s.tf_bottom + 2 * s.r >= s.h:
        faults.append(("h", f"{s.h:g} mm leaves no web between the flanges and their fillets"))
    elif s.tw + 2 * s.r >= min(s.b, s.b_bottom):
        faults.append(("b", "a flange must be wider than the web and its fillets"))
    return [Refusal(f"section.{key}", message) for key, message in faults]


def _steps(*steps: Step[Any], **aliases: str) -> _Method:
    return lambda sheet: [sheet.work(step, None, None, **aliases) for step in steps]


def _dimensions(sheet: CheckSheet, section: Section) -> None:
    s = section
    if s.shape == "CHS":
        sizes = [("d", s.h, "Outside diameter"), ("t", s.tw, "Wall thickness")]
    elif s.hollow:
        sizes = [("h", s.h, "Depth"), ("b", s.b, "Width"), ("t", s.tw, "Wall thickness")]
    else:
        sizes = [("h", s.h, "Depth"), ("t_w", s.tw, "Web thickness")]
        if s.mono_symmetric:
            sizes += [("b_1", s.b, "Top flange width"), ("t_f1", s.tf, "Top flange thickness")]
            sizes += [
                ("b_2", s.b_bottom, "Bottom flange width"),
                ("t_f2", s.tf_bottom, "Bottom flange thickness"),
            ]
        else:
            sizes += [("b", s.b, "Flange width"), ("t_f", s.tf, "Flange thickness")]
        sizes += [("r", s.r, "Root radius")] if s.shape == "rolled" else []
    for name, size, description in sizes:
        sheet.let(name, size, "mm", description, _edition(section), typed=True)


def _edition(section: Section) -> str:
    if not section.family:
        return "Stated"
    return (
        "EN 10210-2" if section.hollow else "IS 808:2021" if section.family.startswith("IS") else "EN 10365"
    )


def _hollow_methods(section: Section) -> tuple[_Method, dict[str, _Method]]:
    """What is worked first, and how each property is then found."""
    hs, circular = hollow_sections, section.shape == "CHS"
    inertia, plastic = (hs.tube_inertia, hs.tube_plastic) if circular else (hs.box_inertia, hs.box_plastic)
    turned = {} if circular else {"h": "b", "b": "h"}
    across = {"h": "d", "b": "d"} if circular else {}
    return _steps(*([] if circular else [hs.corners])), {
        "A": _steps(hs.tube_area if circular else hs.box_area),
        "Iy": _steps(inertia),
        "Iz": _steps(inertia, I_y="I_z", **turned),
        "Wel_y": _steps(i_sections.major_elastic, **across),
        "Wpl_y": _steps(plastic),
        "Wel_z": _steps(i_sections.minor_elastic, **across),
        "Wpl_z": _steps(plastic, W_pl_y="W_pl_z", **turned),
        "It": _steps(hs.tube_torsion if circular else hs.box_torsion),
        "Iw": lambda sheet: sheet.let("I_w", 0, "mm6", "Warping constant", "Negligible in a closed section"),
    }


def _mono_methods() -> tuple[_Method, dict[str, _Method]]:
    uf = unequal_flanges
    first = _steps(uf.plate_areas, uf.centroid, uf.plastic_axis, uf.flange_inertias, uf.shear_centre)
    steps = (
        uf.area,
        uf.major_inertia,
        uf.minor_inertia,
        uf.major_elastic,
        uf.major_plastic,
        uf.minor_elastic,
    )
    in_order: tuple[Any, ...] = (*steps, uf.minor_plastic, uf.torsion, i_sections.flange_warping)
    return first, {key: _steps(step) for key, step in zip(_PROPERTIES, in_order, strict=True)}


def _symmetric_methods(section: Section, thin_walled: bool) -> tuple[_Method, dict[str, _Method]]:
    i, filleted = i_sections, section.shape == "rolled" and section.r > 0
    european = section.family.startswith(("HE", "IPE"))
    # The fillet formula was fitted to the proportions of rolled sections.
    usual = filleted and 0.2 <= section.tw / section.tf <= 1.1 and section.r <= 2.5 * section.tf
    torsion = i.european_torsion if european else i.british_torsion if usual else i.plate_torsion
    return _steps(*([i.fillet] if filleted else [])), {
        "A": _steps(i.rolled_area if filleted else i.plate_area),
        "Iy": _steps(i.rolled_major_inertia if filleted else i.plate_major_inertia),
        "Iz": _steps(i.rolled_minor_inertia if filleted else i.plate_minor_inertia),
        "Wel_y": _steps(i.major_elastic),
        "Wpl_y": _steps(i.rolled_major_plastic if filleted else i.plate_major_plastic),
        "Wel_z": _steps(i.minor_elastic),
        "Wpl_z": _steps(i.rolled_minor_plastic if filleted else i.plate_minor_plastic),
        "It": _steps(i.plate_torsion if thin_walled else torsion),
        "Iw": _steps(i.equal_flange_share, i.flange_warping)
        if thin_walled
        else _steps(i.european_warping if european else i.warping),
    }


def _stated(sheet: CheckSheet, section: Section, key: str, number: float) -> None:
    symbol, unit, description = _PROPERTIES[key]
    outline = getattr(properties(replace(section, overrides=())), key)
    stated = sheet.let(symbol, number, unit, description, "Stated", typed=True)
    tapers = section.shape == "rolled" and key in ("Iz", "Iw")
    if not (_LEAST_WITH_TAPER if tapers else 1 - SUSPECT) * outline <= number <= (1 + SUSPECT) * outline:
        sheet.warning(
            f"The stated {{key}} (${sheet.symbol(symbol)}$ on these sheets) of {{stated}} is used, but the "
            "dimensions give {outline}. They differ by more than 10 %: check it and its unit.",
            key=key,
            stated=stated,
            outline=Value(outline, unit),
        )


def _work(sheet: CheckSheet, section: Section, keys: list[str], thin_walled: bool, from_table: bool) -> None:
    if section.hollow:
        first, methods = _hollow_methods(section)
    else:
        first, methods = (
            _mono_methods() if section.mono_symmetric else _symmetric_methods(section, thin_walled)
        )
    overrides, tabulated = dict(section.overrides), dict(section.tabulated)
    worked = [key for key in keys if key not in overrides and key not in tabulated and not from_table]
    if thin_walled and not section.hollow:
        worked += [key for key in ("It", "Iw") if key in keys and key not in overrides and key not in worked]
    for key in keys:
        symbol, unit, description = _PROPERTIES[key]
        if key in overrides:
            _stated(sheet, section, key, overrides[key])
        elif key not in worked:
            number = tabulated[key] if key in tabulated else getattr(properties(section), key)
            sheet.let(
                symbol,
                number,
                unit,
                description,
                _edition(section) if key in tabulated else "From the outline",
                typed=True,
            )
    if not section.hollow:
        sheet.work(unequal_flanges.web_depth if section.mono_symmetric else i_sections.web_depth)
    if section.mono_symmetric or set(worked) - {"Wel_y", "Wel_z", "It", "Iw"}:
        first(sheet)
    for key in worked:
        methods[key](sheet)
    if section.mono_symmetric:
        _steps(unequal_flanges.flange_asymmetry, unequal_flanges.wagner)(sheet)


def put_on_sheet(
    sheet: CheckSheet, section: Section, *, minor_axis: bool = False, thin_walled: bool = False
) -> None:
    """State a catalogue section's properties, or work a custom one's.

    With `thin_walled`, the torsion and warping constants are those of the bare plates.
    """
    _dimensions(sheet, section)
    unused = ("Wel_y", "Wpl_y", "It", "Iw") if minor_axis else ("Wel_z", "Wpl_z")
    _work(
        sheet, section, [key for key in _PROPERTIES if key not in unused], thin_walled, bool(section.family)
    )


@lru_cache(maxsize=2048)
def properties(section: Section) -> Properties:
    with CheckSheet(section.name) as sheet, sheet.trial():
        _dimensions(sheet, section)
        _work(sheet, section, list(_PROPERTIES), thin_walled=False, from_table=False)
        found = {key: sheet.number(symbol, unit) for key, (symbol, unit, _) in _PROPERTIES.items()}
        z_c, z_sc = (
            sheet.number(z, "mm") if section.mono_symmetric else section.h / 2 for z in ("z_c", "z_sc")
        )
    return Properties(
        **found, z_c=z_c, z_sc=z_sc, mass=dict(section.tabulated).get("mass", found["A"] * DENSITY / 1e6)
    )


def mass(section: Section) -> float:
    """In kg/m: the catalogue's figure, or else from the area."""
    return dict(section.tabulated).get("mass") or properties(section).mass


def sketch(section: Section, axes: tuple[str, str], symbol: Callable[[str], str]) -> SectionSketch:
    s, found = section, properties(section)
    names = {"h": "h", "b": "b"}
    names |= {"b": "b_1", "t_f": "t_f1", "b_bottom": "b_2", "t_f_bottom": "t_f2"} if s.mono_symmetric else {}
    return SectionSketch(
        "tube" if s.shape == "CHS" else "box" if s.hollow else "I",
        "mm",
        *(s.h, s.b, s.tw, s.tf, s.r, s.b_bottom, s.tf_bottom),
        found.z_c,
        found.z_sc,
        axes,
        tuple((name, symbol(kept)) for name, kept in names.items() if symbol(kept) != name),
    )
