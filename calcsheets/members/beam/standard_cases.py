"""Hand formulae for one simply supported span or one cantilever."""

from collections.abc import Mapping, Set
from itertools import count
from typing import NamedTuple

from calcsheets.calc.quantities import Quantity, as_value, magnitude
from calcsheets.codes.combinations import Factor, Factors
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.layout import snap
from calcsheets.members.beam.loading import OWN_WEIGHT, LoadCase
from calcsheets.members.beam.spec import LoadSpec
from calcsheets.members.loads.factored import factor_words, told_apart
from calcsheets.members.words import metres
from calcsheets.record.phrases import listed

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
        "{X} * L**3 / (24 * E * I)",
        "5 * {X} * L**4 / (384 * E * I)",
    ),
    "central": Formulae(
        "a central load", "{X} / 2", "{X} * L / 4", "{X} * L**2 / (16 * E * I)", "{X} * L**3 / (48 * E * I)"
    ),
    "pair": Formulae(
        "two equal loads, placed symmetrically",
        "{X}",
        "{X} * {a}",
        "{X} * {a} * (L - {a}) / (2 * E * I)",
        "{X} * {a} * (3 * L**2 - 4 * {a}**2) / (24 * E * I)",
    ),
    "off-centre": Formulae(
        "one load, off centre",
        "{X} * (L - {a}) / L",
        "{X} * {a} * (L - {a}) / L",
        "{X} * {a} * (L - {a}) * (2 * L - {a}) / (6 * L * E * I)",
        "{X} * {a} * sqrt((L**2 - {a}**2) / 3)**3 / (3 * L * E * I)",
    ),
    "moment": Formulae("a uniform moment", "", "{X}", "{X} * L / (2 * E * I)", "{X} * L**2 / (8 * E * I)"),
}
CANTILEVER = {
    "uniform": Formulae(
        "a uniform load", "{X} * L", "{X} * L**2 / 2", "{X} * L**3 / (6 * E * I)", "{X} * L**4 / (8 * E * I)"
    ),
    "tip": Formulae(
        "a load at the tip", "{X}", "{X} * L", "{X} * L**2 / (2 * E * I)", "{X} * L**3 / (3 * E * I)"
    ),
    "point": Formulae(
        "a point load",
        "{X}",
        "{X} * {a}",
        "{X} * {a}**2 / (2 * E * I)",
        "{X} * {a}**2 * (3 * L - {a}) / (6 * E * I)",
    ),
    "moment": Formulae("a moment at the tip", "", "{X}", "{X} * L / (E * I)", "{X} * L**2 / (2 * E * I)"),
}


class HandLoads(NamedTuple):
    """A load case on the sheet: any uniform load and uniform moment, and point loads by place."""

    uniform: Quantity | None
    moment: Quantity | None
    points: dict[float, Quantity]


_Terms = list[tuple[Factors, Quantity]]


def _terms(beam: BeamCheck, case: LoadCase) -> dict[str | float, _Terms] | None:
    """The factors and size of each load, by what it adds to; None if a load is of no standard kind."""
    length, terms = beam.layout.length, dict[str | float, _Terms]()
    for load, size, groups in zip(
        beam.spec.loads, beam.givens.loads, beam.loading.groups_of_load, strict=True
    ):
        acting, level = {case.factors[group] for group in groups}, load.value == load.end_value
        if acting <= {None}:
            continue
        place: str | float
        if load.shape == "point":
            place = snap(load.start)
        elif load.shape == "udl" and level and (snap(load.start), snap(load.end)) == (0, length):
            place = "uniform"
        elif _is_uniform_moment(beam, load):
            place = "moment"
        else:
            return None
        terms.setdefault(place, []).append((acting.pop() or (), size))
    if (own := case.factors.get(OWN_WEIGHT)) is not None:
        terms.setdefault("uniform", []).append((own, beam.givens.g_sw))
    return terms


def _is_uniform_moment(beam: BeamCheck, load: LoadSpec) -> bool:
    if beam.layout.kind == "cantilever":
        return load.shape == "moment" and snap(load.start) == beam.layout.length
    return load.shape == "end_moments" and load.value == load.end_value


def _named(values: dict[str, Quantity], value: Quantity) -> str:
    """Adds one more to the values of a formula that is being put together, and gives its name there."""
    values[name := f"term_{len(values)}"] = value
    return name


def _on_one_beam(beam: BeamCheck, sizes: list[Quantity], values: dict[str, Quantity]) -> list[str]:
    """Terms that add up to these loads. A pair shares them all, but for self-weight."""
    if beam.givens.n_b is None:
        return [_named(values, size) for size in sizes]
    shared = [_named(values, size) for size in sizes if size is not beam.givens.g_sw]
    terms = [_named(values, size) for size in sizes if size is beam.givens.g_sw]
    if shared:
        total = f"({' + '.join(shared)})" if shared[1:] else shared[0]
        terms.insert(0, f"{total} / {_named(values, beam.givens.n_b)}")
    return terms


def _sum(beam: BeamCheck, terms: _Terms, in_case: Set[Factor]) -> tuple[str, dict[str, Quantity]]:
    """A formula for the factored loads together, with its values. Their factors are stated."""
    values: dict[str, Quantity] = {}
    by_factors: dict[Factors, list[Quantity]] = {}
    for factors, size in terms:
        by_factors.setdefault(factors, []).append(size)
    products = []
    for factors, sizes in by_factors.items():
        product, loads = [], _on_one_beam(beam, sizes, values)
        for factor in (told_apart(in_case, each) for each in factors):
            stated = beam.let_once(*factor, "", factor_words(factor), "Basis of design")
            product.append(_named(values, stated))
        product.append(f"({' + '.join(loads)})" if factors and len(loads) > 1 else " + ".join(loads))
        products.append(" * ".join(product))
    return " + ".join(products), values


def hand_loads(beam: BeamCheck, case: LoadCase, suffix: str) -> HandLoads | None:
    """Work the combined loads on the sheet, if hand formulae can take them."""
    terms = _terms(beam, case) if beam.layout.plain_span else None
    if not terms or sum(isinstance(place, float) for place in terms) > _MOST_POINT_LOADS:
        return None
    places = sorted(place for place in terms if isinstance(place, float))
    names: dict[str | float, tuple[str, str, str]] = {
        "uniform": (f"w_{suffix}", "kN/m", "Combined uniform load"),
        "moment": (f"M_{suffix}", "kNm", "Combined moment"),
        **{x: (f"P_{suffix}_{n}", "kN", f"Combined load at {metres(x)}") for n, x in enumerate(places, 1)},
    }
    in_case = {factor for each in terms.values() for factors, _ in each for factor in factors}
    sums, totals = {place: _sum(beam, terms[place], in_case) for place in names if place in terms}, {}
    for place, (text, values) in sums.items():
        name, unit, title = names[place]
        if text in values:
            totals[place] = values[text]
        else:
            totals[place] = beam.sheet.formula(name, text, unit, title, units="kN m", **values)
    return HandLoads(totals.get("uniform"), totals.get("moment"), {x: totals[x] for x in places})


class Component(NamedTuple):
    formulae: Formulae
    load: Quantity
    distance: float | None = None


def _simple_points(points: Mapping[float, Quantity], length: float) -> list[Component] | None:
    found = []
    for x, load in points.items():
        twin = points.get(snap(length - x))
        if abs(x - length / 2) < 1e-3:
            found.append(Component(SIMPLE["central"], load))
        elif twin is None or magnitude(twin, "kN") != magnitude(load, "kN"):
            return None
        elif x < length / 2:
            found.append(Component(SIMPLE["pair"], load, x))
    return found


def components(beam: BeamCheck, loads: HandLoads) -> list[Component] | None:
    """Standard cases whose peaks fall together and so add up to this loading's, if there are such."""
    length, cantilever = beam.layout.length, beam.layout.kind == "cantilever"
    points = {x: load for x, load in loads.points.items() if x > 0 and (cantilever or x < length)}
    table, spread = CANTILEVER if cantilever else SIMPLE, {"uniform": loads.uniform, "moment": loads.moment}
    found = [Component(table[key], load) for key, load in spread.items() if load is not None]
    if cantilever:
        found += [
            Component(table["tip"], p) if x == length else Component(table["point"], p, x)
            for x, p in points.items()
        ]
    elif (symmetric := _simple_points(points, length)) is not None:
        found += symmetric
    elif len(points) == 1 and not found:
        ((x, load),) = points.items()
        found = [Component(table["off-centre"], load, min(x, snap(length - x)))]
    else:
        return None
    return found if len({as_value(part.load).number > 0 for part in found}) == 1 else None


def kinds(parts: list[Component]) -> str:
    """Such as "a uniform load and a central load"."""
    return listed(dict.fromkeys(part.formulae.name for part in parts))


def formula(beam: BeamCheck, parts: list[Component], effect: str) -> tuple[str, dict[str, Quantity]]:
    """A formula for the size of one effect of all the parts, with its values. Their distances are stated."""
    values, terms = {"L": beam.givens.spans[0]}, []
    if effect in ("slope", "deflection"):
        values |= {"E": beam.steel.E, "I": beam.values.I}
    distances = [part.distance for part in parts if part.distance is not None]
    names = iter(["a"] if len(distances) == 1 else (f"a_{n}" for n in count(1)))
    for part in parts:
        a = ""
        if part.distance is not None:
            what = "Distance of the load from the nearer support"
            a = _named(values, beam.let_once(next(names), part.distance / 1e3, "m", what))
        if text := getattr(part.formulae, effect):
            terms.append(text.format(X=_named(values, part.load), a=a))
    total = " + ".join(terms)
    return f"abs({total})" if terms and as_value(parts[0].load).number < 0 else total, values
