"""From a beam's keys to the beam that is checked."""

from calcsheets.codes.annex import Annex
from calcsheets.keys.faults import Fault, key_path
from calcsheets.keys.tables import all_read
from calcsheets.members.beam.design import problems
from calcsheets.members.beam.keys import Beam, Load, Overhangs
from calcsheets.members.beam.load_positions import Placer
from calcsheets.members.beam.spec import BeamSpec
from calcsheets.members.member_type import Source
from calcsheets.members.section_keys import count_of, resolve_section
from calcsheets.steel import catalogue

_REQUIRED = {
    "id": '"B1"',
    "section": '"UB 356x171x51"',
    "grade": '"S275"',
    "span": '"6 m"',
    "loads": f"[{Load.example}]",
}


def resolve(keys: Beam, source: Source) -> tuple[BeamSpec | None, list[Fault]]:
    """The beam if its keys are all good, and the faults that reading them one by one did not show."""
    faults, annex = _missing(keys, source.in_schedule), None
    if keys.annex:
        try:
            annex = source.find_annex(keys.annex)
        except ValueError as error:
            faults.append((("annex",), str(error)))
    spec = _spec(keys, annex, source, faults)
    refusals = [(key_path(refusal.key), refusal.message) for refusal in problems(spec)]
    if not faults and all_read(keys):
        # A faulty area load is reported where it is defined, and no beam is worked without it.
        if any(
            source.build_ups.find(load.area)[1] is None for load in keys.loads or () if load and load.area
        ):
            return None, []
        return None if refusals else spec, refusals
    # The codes are asked even about a faulty beam, for what does not depend on the faults.
    sure = {"code", "annex", "section", "grade"} if keys.code or not keys.states("code") else set()
    sure -= {path[0] for path, _ in faults} | {key for key in sure if not all_read(getattr(keys, key))}
    return None, faults + [(path, message) for path, message in refusals if path and path[0] in sure]


def _missing(keys: Beam, in_schedule: bool) -> list[Fault]:
    faults: list[Fault] = []
    for key, example in _REQUIRED.items():
        if keys.states(key) or (key == "span" and keys.states("spans")):
            continue
        cause, cure = "is missing", f"fill it in, as {example}"
        if key == "loads":
            cause, cure = "the beam has no load", "fill in Gk or Qk"
        faults.append(((key,), f"{cause}; {cure}" if in_schedule else f"{cause}; add {key} = {example}"))
    if keys.states("span") and keys.states("spans"):
        faults.append((("spans",), "span is given too; keep span for one span, or spans for several"))
    return faults


def _spec(keys: Beam, annex: Annex | None, source: Source, faults: list[Fault]) -> BeamSpec:
    """The beam, with a stand-in for whatever is faulty."""
    stated_spans = keys.spans or [keys.span]
    spans = tuple(span or 6000.0 for span in stated_spans)
    overhangs = keys.overhangs or Overhangs.model_construct()
    left, right = overhangs.left or 0.0, overhangs.right or 0.0
    measured = all_read(stated_spans) and (all_read(keys.overhangs) or not keys.states("overhangs"))
    length = sum(spans) + (left + right) if measured else None
    placer = Placer(length, faults, source.build_ups, keys.category or "")
    section = resolve_section(keys.section, faults) if keys.section else None
    restraints = keys.restraints if isinstance(keys.restraints, list) else [keys.restraints or "none"]
    placed = placer.restraints([each for each in restraints if not isinstance(each, str)])
    placer.place(keys.loads or [])
    return BeamSpec(
        keys=keys,
        section=section or catalogue.find("IPE 300"),
        annex=annex,
        spans=spans,
        overhangs=(left, right),
        restraints=placed,
        top_flange_held="continuous" in restraints,
        loads=tuple(placer.loads),
        remarks=source.remarks,
        count=count_of(keys.section),
        links=tuple(placer.links),
    )
