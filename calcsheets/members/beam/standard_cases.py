"""Hand formulae for one simply supported span or one cantilever."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.members.beam.arrangement import load_symbol
from calcsheets.members.beam.beam_check import Beam
from calcsheets.members.beam.layout import snap
from calcsheets.members.beam.loading import OWN_WEIGHT, Factors, LoadCase
from calcsheets.members.beam.words import metres

_MOST_POINT_LOADS = 6


class Formulae(NamedTuple):
    """The largest shear, moment, end slope and deflection, in terms of the load {X} at {a} from the end."""

    name: str
    shear: str
    moment: str
    slope: str
    deflection: str


SIMPLE = {
    "uniform": Formulae(
        "a uniform load",
        "{X} * L / 2",
        "{X} * L**2 / 8",
        "{X} * L**3 / (24 * {EI})",
        "5 * {X} * L**4 / (384 * {EI})",
    ),
    "central": Formulae(
        "a central load", "{X} / 2", "{X} * L / 4", "{X} * L**2 / (16 * {EI})", "{X} * L**3 / (48 * {EI})"
    ),
    "pair": Formulae(
        "two equal loads, placed symmetrically",
        "{X}",
        "{X} * {a}",
        "{X} * {a} * (L - {a}) / (2 * {EI})",
        "{X} * {a} * (3 * L**2 - 4 * {a}**2) / (24 * {EI})",
    ),
    "off-centre": Formulae(
        "one load, off centre",
        "{X} * (L - {a}) / L",
        "{X} * {a} * (L - {a}) / L",
        "{X} * {a} * (L - {a}) * (2 * L - {a}) / (6 * L * {EI})",
        "{X} * {a} * sqrt((L**2 - {a}**2) / 3)**3 / (3 * L * {EI})",
    ),
    "moment": Formulae("a uniform moment", "", "{X}", "{X} * L / (2 * {EI})", "{X} * L**2 / (8 * {EI})"),
}
CANTILEVER = {
    "uniform": Formulae(
        "a uniform load", "{X} * L", "{X} * L**2 / 2", "{X} * L**3 / (6 * {EI})", "{X} * L**4 / (8 * {EI})"
    ),
    "tip": Formulae(
        "a load at the tip", "{X}", "{X} * L", "{X} * L**2 / (2 * {EI})", "{X} * L**3 / (3 * {EI})"
    ),
    "point": Formulae(
        "a point load",
        "{X}",
        "{X} * {a}",
        "{X} * {a}**2 / (2 * {EI})",
        "{X} * {a}**2 * (3 * L - {a}) / (6 * {EI})",
    ),
    "moment": Formulae("a moment at the tip", "", "{X}", "{X} * L / ({EI})", "{X} * L**2 / (2 * {EI})"),
}


@dataclass
class HandLoads:
    """A load case as symbols on the sheet: one uniform load, one uniform moment, and point loads by place."""

    uniform: str | None
    moment: str | None
    points: dict[float, str]


def _terms(beam: Beam, case: LoadCase) -> dict[str | float, list[tuple[Factors, str]]] | None:
    """The factors and symbol of each load, by what it adds to; None if a load is of no standard kind."""
    length, terms = beam.layout.length, dict[str | float, list[tuple[Factors, str]]]()
    for number, (load, groups) in enumerate(
        zip(beam.spec.loads, beam.loading.groups_of_load, strict=True), 1
    ):
        acting = {case.factors[group] for group in groups}
        if acting <= {None}:
            continue
        symbol, level = load_symbol(load, number), load.value == load.end_value
        place: str | float
        if load.shape == "point":
            place = snap(load.start)
        elif load.shape == "udl" and level and (snap(load.start), snap(load.end)) == (0, length):
            place = "uniform"
        elif load.shape == "end_moments" and level and beam.layout.kind == "simple":
            place, symbol = "moment", f"{symbol}_left"
        elif load.shape == "moment" and beam.layout.kind == "cantilever" and snap(load.start) == length:
            place = "moment"
        else:
            return None
        terms.setdefault(place, []).append((acting.pop() or (), symbol))
    if (own := case.factors.get(OWN_WEIGHT)) is not None:
        terms.setdefault("uniform", []).append((own, "g_sw"))
    return terms


def _sum(sheet: CheckSheet, terms: list[tuple[Factors, str]]) -> str:
    by_factors: dict[Factors, list[str]] = {}
    for factors, symbol in terms:
        by_factors.setdefault(factors, []).append(symbol)
    products = []
    for factors, symbols in by_factors.items():
        for factor in factors:
            if factor.symbol not in sheet.values or sheet.number(factor.symbol) != factor.value:
                sheet.let(
                    factor.symbol,
                    factor.value,
                    "",
                    "Combination factor" if factor.symbol[:3] in ("psi", "xi") else "Load factor",
                    "Basis of design",
                )
        loads = f"({' + '.join(symbols)})" if factors and len(symbols) > 1 else " + ".join(symbols)
        products.append(" * ".join([*(factor.symbol for factor in factors), loads]))
    return " + ".join(products)


def hand_loads(beam: Beam, case: LoadCase, suffix: str) -> HandLoads | None:
    """Work the combined loads on the sheet, if hand formulae can take them."""
    terms = _terms(beam, case) if beam.layout.plain_span else None
    if not terms or sum(isinstance(place, float) for place in terms) > _MOST_POINT_LOADS:
        return None
    sheet, symbols = beam.sheet, {}
    places = sorted(place for place in terms if isinstance(place, float))
    names: dict[str | float, tuple[str, str, str]] = {
        "uniform": (f"w_{suffix}", "kN/m", "Combined uniform load"),
        "moment": (f"M_{suffix}", "kNm", "Combined moment"),
        **{x: (f"P_{suffix}_{n}", "kN", f"Combined load at {metres(x)}") for n, x in enumerate(places, 1)},
    }
    sums = {place: _sum(sheet, terms[place]) for place in names if place in terms}
    for place, total in sums.items():
        name, unit, title = names[place]
        symbols[place] = total if total.isidentifier() else name
        if not total.isidentifier():
            sheet.derive(name, total, unit, title, units="kN m")
    return HandLoads(symbols.get("uniform"), symbols.get("moment"), {x: symbols[x] for x in places})


class Component(NamedTuple):
    formulae: Formulae
    load: str
    distance: float | None = None


def _simple_points(sheet: CheckSheet, points: Mapping[float, str], length: float) -> list[Component] | None:
    found = []
    for x, symbol in points.items():
        twin = points.get(snap(length - x))
        if abs(x - length / 2) < 1e-3:
            found.append(Component(SIMPLE["central"], symbol))
        elif not twin or sheet.number(twin, "kN") != sheet.number(symbol, "kN"):
            return None
        elif x < length / 2:
            found.append(Component(SIMPLE["pair"], symbol, x))
    return found


def components(beam: Beam, loads: HandLoads) -> list[Component] | None:
    """Standard cases whose peaks fall together and so add up to this loading's, if there are such."""
    sheet, length, cantilever = beam.sheet, beam.layout.length, beam.layout.kind == "cantilever"
    points = {x: symbol for x, symbol in loads.points.items() if x > 0 and (cantilever or x < length)}
    table = CANTILEVER if cantilever else SIMPLE
    found = [
        Component(table[key], load)
        for key, load in (("uniform", loads.uniform), ("moment", loads.moment))
        if load
    ]
    if cantilever:
        found += [
            Component(table["tip"], p) if x == length else Component(table["point"], p, x)
            for x, p in points.items()
        ]
    elif (symmetric := _simple_points(sheet, points, length)) is not None:
        found += symmetric
    elif len(points) == 1 and not found:
        ((x, symbol),) = points.items()
        found = [Component(table["off-centre"], symbol, min(x, snap(length - x)))]
    else:
        return None
    return found if len({sheet[part.load].magnitude > 0 for part in found}) == 1 else None


def formula(beam: Beam, parts: list[Component], effect: str) -> str:
    """The size of one effect of all the parts, stating any distance that it needs."""
    sheet, terms = beam.sheet, []
    placed = [part for part in parts if part.distance is not None]
    for part in parts:
        name = "a" if len(placed) < 2 else f"a_{placed.index(part) + 1}" if part in placed else ""
        if part.distance is not None and (
            name not in sheet.values or snap(sheet.number(name, "mm")) != part.distance
        ):
            sheet.let(name, part.distance / 1e3, "m", "Distance of the load from the nearer support")
        if text := getattr(part.formulae, effect):
            terms.append(text.format(X=part.load, a=name, EI="E * I_z" if beam.minor_axis else "E * I_y"))
    total = " + ".join(terms)
    return f"abs({total})" if terms and sheet[parts[0].load].magnitude < 0 else total
