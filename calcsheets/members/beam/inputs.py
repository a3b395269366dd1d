"""A beam's resolved keys as text. However a value was typed, it reads the same here, so revisions compare."""

from collections.abc import Iterator

from calcsheets.keys import measures
from calcsheets.keys.values import Measure, SpanRatio
from calcsheets.members.beam.spec import BeamSpec, DeflectionLimit, Lightest, LoadSpec
from calcsheets.steel.section import Section

_LOAD_MEASURES = {"point": measures.FORCE, "udl": measures.LINE_LOAD}
_PROPERTY_MEASURES = {
    "A": measures.AREA,
    "Wel_y": measures.SECTION_MODULUS,
    "Wpl_y": measures.SECTION_MODULUS,
    "Iw": measures.WARPING_CONSTANT,
}
_Stated = Iterator[tuple[str, object]]


def inputs_of(spec: BeamSpec) -> tuple[tuple[str, str], ...]:
    return tuple((key, _text(value)) for key, value in _beam(spec) if value is not None and value != "")


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _measured(measure: Measure, value: object) -> object:
    return measure.text(value) if isinstance(value, float) else value


def _beam(spec: BeamSpec) -> _Stated:
    yield from ((key, getattr(spec, key)) for key in ("title", "notes", "code"))
    yield from ((f"notes.{header}", cell) for header, cell in spec.remarks)
    if spec.annex:
        yield "annex", spec.annex.name
        yield from _flattened("annex", spec.annex.table or {})
    yield from _section(spec.section)
    yield from ((key, getattr(spec, key)) for key in ("axis", "grade", "fy_table"))
    yield "fy", _measured(measures.YIELD_STRENGTH, spec.fy)
    yield "E", _measured(measures.ELASTIC_MODULUS, spec.E)
    yield "G", _measured(measures.SHEAR_MODULUS, spec.G)
    for number, span in enumerate(spec.spans, 1):
        yield f"spans[{number}]" if len(spec.spans) > 1 else "span", measures.SPAN.text(span)
    for side, overhang in zip(("left", "right"), spec.overhangs, strict=True):
        yield f"overhangs.{side}", _measured(measures.OVERHANG, overhang or None)
    yield "supports", spec.supports
    yield from (
        (f"ends.{key}", getattr(spec, key)) for key in ("plan", "warping", "connection", "root", "tip")
    )
    if spec.top_flange_held:
        yield "restraints", "continuous"
    for number, restraint in enumerate(spec.restraints, 1):
        yield f"restraints[{number}].at", measures.POSITION.text(restraint.at)
        yield f"restraints[{number}].level", _measured(measures.HEIGHT, restraint.level)
    for number, load in enumerate(spec.loads, 1):
        yield from ((f"loads[{number}].{key}", value) for key, value in _load(load, spec.length))
    yield "load_level", _measured(measures.HEIGHT, spec.load_level)
    yield from ((key, getattr(spec, key)) for key in ("self_weight", "combination", "category", "method"))
    yield "compare_methods", spec.compare_methods or None
    yield "mcr", _measured(measures.CRITICAL_MOMENT, spec.mcr)
    yield from ((key, getattr(spec, key)) for key in ("c1", "c2", "c3", "kz", "kw", "kc", "slenderness"))
    yield "deflection_limit", _limit(spec.deflection_limit)
    yield "total_deflection_limit", _limit(spec.total_deflection_limit)
    yield "bearing", _measured(measures.BEARING, spec.bearing)
    yield "stiffeners", spec.stiffeners


def _limit(limit: DeflectionLimit | None) -> object:
    if isinstance(limit, SpanRatio):
        return f"L/{limit.divisor:.12g}"
    return _measured(measures.DEFLECTION, limit)


def _flattened(path: str, value: object) -> _Stated:
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _flattened(f"{path}.{key}", inner)
    else:
        yield path, value


def _section(section: Section | Lightest) -> _Stated:
    if isinstance(section, Lightest):
        yield "section.lightest", section.description
        return
    yield "section", section.name
    if not section.family:
        yield "section.shape", section.shape
        sizes = {"h": section.h, "b": section.b, "t": section.tw} if section.hollow else vars(section)
        for key in ("h", "b", "t", "tw", "tf", "r", "b_bottom", "tf_bottom"):
            if section.mono_symmetric or not key.endswith("_bottom"):
                yield f"section.{key}", _measured(measures.DIMENSION, sizes.get(key))
    for key, value in section.overrides:
        yield f"section.{key}", _PROPERTY_MEASURES.get(key, measures.INERTIA).text(value)


def _load(load: LoadSpec, length: float) -> _Stated:
    yield "name", load.name
    yield "case", load.case
    measure = _LOAD_MEASURES.get(load.shape, measures.MOMENT)
    pair = load.shape == "end_moments" or load.value != load.end_value
    yield load.shape, ", ".join(map(measure.text, (load.value, load.end_value) if pair else (load.value,)))
    if load.shape in ("point", "moment"):
        yield "at", measures.POSITION.text(load.start)
    else:
        yield "from", _measured(measures.POSITION, load.start or None)
        yield "to", _measured(measures.POSITION, load.end if load.end < length else None)
    yield "level", _measured(measures.HEIGHT, load.level)
    yield "bearing", _measured(measures.BEARING, load.bearing)
    yield "superimposed", load.superimposed
