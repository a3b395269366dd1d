"""From a beam's keys and the job's defaults to the beam that the design codes check."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from calcsheets.keys.faults import Fault, KeyPath, Locator, key_path, met_by
from calcsheets.members.beam.design import problems as code_problems
from calcsheets.members.beam.keys import Beam, Ends, Load, Overhangs
from calcsheets.members.beam.load_positions import Placer
from calcsheets.members.beam.spec import Annex, BeamSpec, Lightest
from calcsheets.members.section_keys import resolve_section
from calcsheets.record.errors import Problem, Refusal
from calcsheets.steel import catalogue

# Finds the national values that a beam names, with what places a fault in them. Raises ValueError.
AnnexFinder = Callable[[str], tuple[Annex, Locator | None]]

_AS_STATED = (
    *("code", "fy", "E", "G", "fy_table", "axis", "supports", "load_level", "self_weight", "combination"),
    *("category", "method", "mcr", "c1", "c2", "c3", "kz", "kw", "kc", "slenderness", "bearing"),
    *("stiffeners", "deflection_limit", "total_deflection_limit"),
)
_REQUIRED = {
    "id": 'id = "B1"',
    "section": 'section = "UB 356x171x51"',
    "grade": 'grade = "S275"',
    "span": 'span = "6 m"',
    "loads": f"loads = [{Load.example}]",
}
_FORMULA_KEYS = {"c1", "c2", "c3", "kz", "kw"}
_EUROCODE_KEYS = {"annex", "combination", "category", "method", "slenderness", "fy_table", "kc"}


@dataclass(frozen=True)
class Entry:
    """A beam as it stands in a file. In a schedule, `remarks` are its cells in columns that are not keys."""

    keys: Beam
    locate: Locator
    find_annex: AnnexFinder
    remarks: tuple[tuple[str, str], ...] = ()
    in_schedule: bool = False


@dataclass(frozen=True)
class ReadBeam:
    spec: BeamSpec
    locate: Locator

    def problem(self, refusal: Refusal) -> Problem:
        return self.locate(key_path(refusal.key), refusal.message)

    def sized_as(self, name: str) -> "ReadBeam":
        candidates = self.spec.section.candidates if isinstance(self.spec.section, Lightest) else ()
        section = next((each for each in candidates if each.name == name), self.spec.section)
        return ReadBeam(replace(self.spec, section=section), self.locate)


def _inherited(own: Beam, defaults: Beam) -> set[str]:
    """The defaults that a beam takes: not those that it states, nor those that its own keys rule out."""
    keys = defaults.model_fields_set - own.model_fields_set
    if own.model_fields_set & {"span", "spans"}:
        keys -= {"span", "spans"}
    if own.states("mcr") and own.mcr != "formula":
        keys -= _FORMULA_KEYS
    if own.method in ("flange", "overall"):
        keys -= {"slenderness", *(("mcr", *_FORMULA_KEYS) if own.method == "overall" else ())}
    if own.states("grade") and own.grade != defaults.grade and defaults.states("grade"):
        keys -= {"fy"}
    if own.code == "IS 800" and defaults.code != "IS 800":
        keys -= _EUROCODE_KEYS
    return keys


def read_beam(entry: Entry, defaults: Entry | None = None) -> tuple[ReadBeam | None, list[Problem]]:
    """The beam if its keys are all good, and the problems that reading them one by one did not show."""
    inherited = _inherited(entry.keys, defaults.keys) if defaults else set()
    keys = entry.keys
    if defaults and inherited:
        keys = keys.model_copy(update={key: getattr(defaults.keys, key) for key in inherited})
    locate_in_annex: Locator | None = None

    def locate(path: KeyPath, message: str) -> Problem:
        if locate_in_annex and path[:1] == ("annex",) and path[1:]:
            return locate_in_annex(path[1:], message)
        if path[:1] == ("span",) and keys.states("spans") and not keys.states("span"):
            path = ("spans", *path[1:])
        if path[:1] == ("spans",) and not keys.states("spans"):
            path = ("span",)
        if defaults and path and path[0] in inherited:
            return met_by(defaults.locate(path, message), keys.id)
        return entry.locate(path, message)

    faults = _missing(keys, entry.in_schedule)
    annex = None
    if keys.annex:
        naming = defaults if defaults and "annex" in inherited else entry
        try:
            annex, locate_in_annex = naming.find_annex(keys.annex)
        except ValueError as error:
            faults.append((("annex",), str(error)))
    spec = _spec(keys, annex, entry.remarks, faults)
    whole = not faults and _all_read(keys)
    # The codes are asked even about a faulty beam, for what does not depend on the faults.
    sure = {"code", "annex", "section", "grade"} if keys.code or not keys.states("code") else set()
    sure -= {path[0] for path, _ in faults} | {key for key in sure if not _all_read(getattr(keys, key))}
    refusals = [(key_path(refusal.key), refusal.message) for refusal in code_problems(spec)]
    faults += [(path, message) for path, message in refusals if whole or (path and path[0] in sure)]
    beam = ReadBeam(spec, locate) if whole and not faults else None
    return beam, [locate(path, message) for path, message in faults]


def _all_read(value: object) -> bool:
    if isinstance(value, list):
        return all(map(_all_read, value))
    stated = getattr(value, "model_fields_set", ())
    return value is not None and all(_all_read(getattr(value, key)) for key in stated)


def _missing(keys: Beam, in_schedule: bool) -> list[Fault]:
    faults: list[Fault] = []
    for key, example in _REQUIRED.items():
        if not keys.states(key) and not (key == "span" and keys.states("spans")):
            cell = "fill in Gk or Qk" if key == "loads" else f"fill it in, as {example.partition('= ')[2]}"
            cause = "the beam has no load" if key == "loads" else "is missing"
            faults.append(((key,), f"{cause}; {cell if in_schedule else f'add {example}'}"))
    if keys.states("span") and keys.states("spans"):
        faults.append((("spans",), "span is given too; keep span for one span, or spans for several"))
    return faults


def _spec(
    keys: Beam, annex: Annex | None, remarks: tuple[tuple[str, str], ...], faults: list[Fault]
) -> BeamSpec:
    """The beam, with a stand-in for whatever is faulty."""
    stated_spans = keys.spans or [keys.span]
    spans = tuple(span or 6000.0 for span in stated_spans)
    overhangs, ends = keys.overhangs or Overhangs.model_construct(), keys.ends or Ends.model_construct()
    left, right = overhangs.left or 0.0, overhangs.right or 0.0
    measured = _all_read(stated_spans) and (_all_read(keys.overhangs) or not keys.states("overhangs"))
    placer = Placer(sum(spans) + (left + right) if measured else None, faults)
    section = resolve_section(keys.section, faults) if keys.section else None
    stated: dict[str, Any] = {key: getattr(keys, key) for key in _AS_STATED} | vars(ends)
    restraints = keys.restraints if isinstance(keys.restraints, list) else [keys.restraints or "none"]
    return BeamSpec(
        id=keys.id or "",
        title=keys.title or "",
        notes=keys.notes or "",
        remarks=remarks,
        annex=annex,
        section=section or catalogue.find("IPE 300"),
        grade=keys.grade or "",
        spans=spans,
        overhangs=(left, right),
        restraints=placer.restraints([each for each in restraints if not isinstance(each, str)]),
        top_flange_held="continuous" in restraints,
        loads=placer.loads(keys.loads or []),
        compare_methods=bool(keys.compare_methods),
        **stated,
    )
