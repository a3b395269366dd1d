"""Named area loads, built up from layers and worked once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from pydantic import Discriminator, Tag

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.recorder import slug
from calcsheets.keys import limits, measures
from calcsheets.keys.declarations import Inputs, printed
from calcsheets.keys.faults import Fault, KeyPath, nearest, quoted, squashed
from calcsheets.keys.tables import Part, Table, all_read, key, list_of, table_or_text
from calcsheets.keys.texts import Flag, Line, Notes
from calcsheets.members.loads.keys import CategoryKey
from calcsheets.members.loads.words import STEMS, case_words
from calcsheets.members.notes import print_notes
from calcsheets.members.words import literal
from calcsheets.record import Chapter, Citation, Share, Value
from calcsheets.record.phrases import either, listed
from calcsheets.record.reactions import Case

_CASES: tuple[Case, ...] = ("permanent", "variable", "snow", "wind")
_KN_M2 = 1e3
_KN_M3 = 1e6
AreaLoad = Annotated[float, measures.AREA_LOAD]


class Layer(Table):
    """A load, or else a density and a thickness."""

    example = '{ name = "Screed", density = "22 kN/m3", thickness = "50 mm" }'
    synonyms: ClassVar = {"udl": "load", "weight": "load", "depth": "thickness"}

    name: Line | None = key("What the layer is.")
    load: AreaLoad | None = key("Its load on each square metre.")
    density: Annotated[float, measures.DENSITY] | None = key("Its weight by volume.")
    thickness: Annotated[float, measures.LAYER] | None = key("Its thickness.")
    superimposed: Flag | None = key("It comes after the finishes, and so counts towards deflection_limit.")


_AnyLayer = Annotated[
    Annotated[AreaLoad, Tag("text")] | Annotated[Layer, Tag("table")], Discriminator(table_or_text)
]
Layers = Annotated[list[_AnyLayer | None], list_of("layers", '"3.5 kN/m2"', limits.LAYERS, 1)]


class BuildUpKeys(Part):
    """A named area load. Each case is one value, or a list of layers."""

    example = '[area_loads.floor], with permanent = "4 kN/m2" on the line below'
    synonyms: ClassVar = {"dead": "permanent", "imposed": "variable", "live": "variable", "pitch": "slope"}

    title: Line | None = key("Printed in place of its name.")
    permanent: Layers | None = key("With a slope, on each square metre of the slope.")
    variable: Layers | None = key("On plan.")
    snow: Layers | None = key("On plan.")
    wind: Layers | None = key("Pressure on the surface; suction is negative.")
    category: CategoryKey | None = key("The EN 1990 category of its variable load.")
    slope: Annotated[float, measures.SLOPE] | None = key("A roof's pitch. Widths are then measured on plan.")
    notes: Notes | None = key("Printed with it.")

    def layers(self, case: Case) -> list[Layer]:
        stated = getattr(self, case) or ()
        return [each if isinstance(each, Layer) else Layer.model_construct(load=each) for each in stated]


@dataclass(frozen=True)
class BuildUps:
    """Each name's totals on plan, in kN/m². A faulty one has None."""

    totals: Mapping[str, tuple[Share, ...] | None]

    def find(self, name: str) -> tuple[str, tuple[Share, ...] | None]:
        """Its name as it was defined, and its totals. Raises ValueError if there is none such."""
        alike = [name] if name in self.totals else [n for n in self.totals if squashed(n) == squashed(name)]
        if len(alike) == 1:
            return alike[0], self.totals[alike[0]]
        cure = "define it in the job file, under [area_loads.NAME]"
        if near := alike or nearest(name, self.totals):
            cure = f"did you mean {either(map(quoted, near))}?"
        elif self.totals:
            cure = f"the job has {listed(map(quoted, list(self.totals)[:10]))}"
        raise ValueError(f"{quoted(name)} is not an area load; {cure}")


NO_BUILD_UPS = BuildUps({})


def _layer_faults(layer: Layer, case: Case, path: KeyPath) -> Iterator[Fault]:
    by_volume = [name for name in ("density", "thickness") if layer.states(name)]
    if layer.states("load") and by_volume:
        yield path, f"has both load and {by_volume[0]}; give a load, or a density and a thickness"
    elif not layer.states("load") and len(by_volume) < 2:
        yield path, 'needs load = "0.5 kN/m2", or both density = "22 kN/m3" and thickness = "50 mm"'
    if (layer.load or 0) < 0 and case != "wind":
        yield path, f"a {case} area load must not be negative"
    if layer.superimposed and case != "permanent":
        yield (*path, "superimposed"), "is for a permanent layer; remove it"


def faults_in(keys: BuildUpKeys) -> list[Fault]:
    """What reading its keys one by one did not show."""
    if not any(map(keys.states, _CASES)):
        return [((), f"has no load; add {either(_CASES)}")]
    return [
        fault
        for case in _CASES
        if all_read(getattr(keys, case))
        for index, layer in enumerate(keys.layers(case))
        for fault in _layer_faults(layer, case, (case, index))
    ]


def _state_layer(sheet: CheckSheet, layer: Layer, symbol: str, number: int, what: str) -> Quantity:
    if layer.load is not None:
        return sheet.let(symbol, layer.load * _KN_M2, "kN/m2", what, typed=True)
    assert layer.density is not None and layer.thickness is not None
    gamma = sheet.let(f"gamma_{number}", layer.density * _KN_M3, "kN/m3", f"{what}: density", typed=True)
    t = sheet.let(f"t_{number}", layer.thickness, "mm", f"{what}: thickness", typed=True)
    return sheet.formula(symbol, "gamma * t", "kN/m2", what, units="kN m", gamma=gamma, t=t)


def _state_total(
    sheet: CheckSheet, name: str, what: str, layers: dict[int, Layer], slope: Quantity | None
) -> Quantity:
    [(number, first), *others] = layers.items()
    if not others and slope is None:
        return _state_layer(
            sheet, first, name, number, f"{what}: {literal(first.name)}" if first.name else what
        )
    values = {}
    for number, layer in layers.items():
        symbol = f"{name[0]}_{number}"
        values[symbol] = _state_layer(sheet, layer, symbol, number, literal(layer.name or "") or what)
    text, title = " + ".join(values), f"{what}, in all"
    if slope is not None:
        text = f"({text}) / cos(alpha)" if others else f"{text} / cos(alpha)"
        title, values["alpha"] = f"{what}, on plan", slope
    return sheet.formula(name, text, "kN/m2", title, units="kN m", output=True, **values)


def _work(sheet: CheckSheet, name: str, keys: BuildUpKeys) -> tuple[Share, ...]:
    sheet.part(
        f"area-{slug(name)}".rstrip("-"), f"{keys.title} ({name})" if keys.title else f"Area load: {name}"
    )
    print_notes(sheet, keys.notes or "", ())
    alpha = None
    if keys.slope and keys.permanent:
        alpha = sheet.let("alpha", keys.slope, "deg", "Slope", "Permanent load is on the slope", typed=True)
    shares, count = [], 0
    for case in _CASES:
        numbered = dict(enumerate(keys.layers(case), count + 1))
        count += len(numbered)
        for superimposed in (False, True):
            layers = {n: layer for n, layer in numbered.items() if bool(layer.superimposed) == superimposed}
            if not layers:
                continue
            symbol, what = STEMS[case].lower(), f"{case_words(case, superimposed)} load"
            if not superimposed and len(layers) < len(numbered):
                what = "Permanent load that is not superimposed"
            category = keys.category if case == "variable" else None
            total = _state_total(
                sheet,
                f"{symbol}_sup" if superimposed else symbol,
                f"{what} of category {category}" if category else what,
                layers,
                alpha if case == "permanent" else None,
            )
            value, place = Value(magnitude(total, "kN/m2"), "kN/m2"), sheet.line_of(total)
            shares.append(Share(case, value, Citation(sheet.id, place), category or "", superimposed))
    if keys.slope and keys.wind:
        sheet.say("Only the vertical part of the wind's pressure is taken. On plan it has the same value.")
    return tuple(shares)


def _inputs(name: str, keys: BuildUpKeys) -> Inputs:
    for key_name, text in printed(keys, dict.fromkeys(_CASES, ())):
        yield f"{name}, {key_name}", text
    for case in _CASES:
        seen: set[str] = set()
        for number, layer in enumerate(keys.layers(case), 1):
            label = layer.name if layer.name and layer.name not in seen else f"layer {number}"
            seen.add(label)
            yield from ((f"{name}, {case}, {label}, {k}", text) for k, text in printed(layer, {"name": ()}))


def work_build_ups(id: str, stated: Mapping[str, BuildUpKeys | None]) -> tuple[BuildUps, Chapter]:
    """Their totals, which cite the sheets `id`, and those sheets. One that is None was faulty."""
    with CheckSheet(id) as sheet:
        totals = {name: _work(sheet, name, keys) if keys else None for name, keys in stated.items()}
    inputs = tuple(each for name, keys in stated.items() if keys for each in _inputs(name, keys))
    return BuildUps(totals), Chapter(id, "Area loads", sheet.member().parts, inputs)
