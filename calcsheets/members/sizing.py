"""Finds the lightest section that passes, by trying each in turn: resistance is not monotonic in mass."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.codes.webs import NEEDS_STIFFENERS
from calcsheets.members.beam.beam_check import Beam, DesignCode, severity
from calcsheets.members.beam.conclusion import in_a_sentence
from calcsheets.members.beam.procedure import stages
from calcsheets.members.beam.spec import BeamSpec, Lightest
from calcsheets.record import Cell, Check, Column
from calcsheets.record.errors import Refusal
from calcsheets.record.numbers import size_text
from calcsheets.record.phrases import listed
from calcsheets.steel import catalogue
from calcsheets.steel.properties import mass
from calcsheets.steel.section import Section

_NEAREST = 5
# Checks that are incomplete for every size of one shape alike, so that no heavier one would close them.
_OPEN_FOR_ANY_SIZE = ("web_bearing", "web_sway")


class Trial(NamedTuple):
    """`unmet` are the checks that rule the section out, and `left_open` those that no size would close."""

    section: Section
    unmet: Sequence[Check] = ()
    reservations: Sequence[str] = ()
    left_open: Sequence[Check] = ()
    refusal: Refusal | None = None

    @property
    def suits(self) -> bool:
        return not (self.unmet or self.reservations or self.refusal)

    @property
    def only_needs_stiffeners(self) -> bool:
        return set(self.reservations) == {NEEDS_STIFFENERS} and not (self.unmet or self.refusal)

    @property
    def reason(self) -> str:
        if self.refusal:
            return f"Cannot be checked: {self.refusal.message}"
        if self.reservations and not self.unmet:
            return ". ".join(self.reservations)
        worst_first = sorted(self.unmet or self.left_open, key=severity, reverse=True)
        verdict = worst_first[0].verdict
        alike = [in_a_sentence(check) for check in worst_first if check.verdict == verdict]
        return f"{'Fails' if verdict == 'fail' else 'Incomplete'} in {listed(alike[:3])}"


def _so_far(beam: Beam) -> Trial:
    checks = [check for check in beam.sheet.member().checks if check.verdict != "pass"]
    left_open = [c for c in checks if c.verdict == "incomplete" and c.id in _OPEN_FOR_ANY_SIZE]
    return Trial(beam.section, [c for c in checks if c not in left_open], beam.reservations, left_open)


def _try(spec: BeamSpec, section: Section, code: DesignCode, *, every_reason: bool = False) -> Trial:
    with CheckSheet(spec.id, symbols=code.symbols, drawings=False) as sheet:
        try:
            beam = Beam(spec, section, code, sheet)
            for _ in stages(beam, cheapest_first=True):
                if not every_reason and not _so_far(beam).suits:
                    break
        except Refusal as refusal:
            return Trial(section, refusal=refusal)
    return _so_far(beam)


def _search(
    spec: BeamSpec, candidates: Iterable[Section], code: DesignCode
) -> tuple[Trial | None, list[Trial]]:
    """The lightest that passes, or else the lightest that fails nothing; and the lighter ones."""
    tried: list[Trial] = []
    left_open: dict[bool, int] = {}
    for section in candidates:
        if section.hollow in left_open:
            continue
        trial = _try(spec, section, code)
        if trial.suits and not trial.left_open:
            return trial, tried
        if trial.suits:
            left_open[section.hollow] = len(tried)
        tried.append(trial)
    if left_open:
        first = min(left_open.values())
        return tried[first], tried[:first]
    return None, tried


def choose(spec: BeamSpec, code: DesignCode) -> tuple[Section, list[Trial]]:
    """The lightest that suits, stiffened if need be, or else the closest; and the lighter ones."""
    assert isinstance(spec.section, Lightest)
    found, tried = _search(spec, spec.section.candidates, code)
    if found:
        return found.section, tried
    for n, trial in enumerate(tried):
        if (
            trial.only_needs_stiffeners
            and _try(spec, trial.section, code, every_reason=True).only_needs_stiffeners
        ):
            return trial.section, tried[:n]
    heaviest_first = list(reversed(list(enumerate(tried))))
    for n, trial in heaviest_first:
        if trial.reservations and not trial.unmet:
            whole = _try(spec, trial.section, code, every_reason=True)
            if not whole.unmet and not whole.refusal:
                return trial.section, tried[:n]
    for n, trial in heaviest_first:
        if not _try(spec, trial.section, code, every_reason=True).refusal:
            return trial.section, tried[:n]
    raise next(
        (trial.refusal for trial in tried if trial.refusal),
        Refusal("section", "no section of that family can be checked"),
    )


def _say_why_chosen(beam: Beam, family: str) -> None:
    sheet, chosen = beam.sheet, _so_far(beam)
    words = {"section": size_text(beam.section.name), "family": family}
    if chosen.unmet:
        sheet.warning(
            "No {family} passes. The working shown is for the heaviest that can be checked, {section}.",
            **words,
        )
    elif chosen.only_needs_stiffeners:
        sheet.warning("No {family} passes without stiffeners. {section} is the lightest with them.", **words)
    elif chosen.reservations:
        sheet.warning(
            "No {family} passes without a warning. {section} is the heaviest that fails no check.", **words
        )
    elif chosen.left_open:
        sheet.warning(
            "{section} is the lightest {family} that fails no check. "
            "No size would close the check of {open}.",
            open=listed(in_a_sentence(check) for check in chosen.left_open),
            **words,
        )
    else:
        sheet.say(
            "{section} is the lightest {family} that passes and suits the job. "
            "Each was tried in order of mass, with its own weight.",
            **words,
        )


def _tabulate_lighter(beam: Beam, lighter: list[Trial]) -> None:
    """The nearest few, and the lightest of the rest that the job could have by allowing for it."""

    def in_full(trial: Trial) -> Trial:
        return _try(beam.spec, trial.section, beam.code, every_reason=True)

    shown = [in_full(trial) for trial in reversed(lighter[-_NEAREST:])]
    reserved = (in_full(trial) for trial in lighter[:-_NEAREST] if trial.reservations and not trial.unmet)
    shown += islice((trial for trial in reserved if not trial.unmet and not trial.refusal), 1)
    rows: list[list[Cell]] = [[size_text(t.section.name), mass(t.section), t.reason] for t in shown]
    columns = [Column("Section"), Column("Mass", "kg/m"), Column("Why not")]
    beam.sheet.tabulate(columns, rows, "Lighter sizes, the nearest first")


def show_choice(beam: Beam, lighter: list[Trial]) -> None:
    sheet, spec = beam.sheet, beam.spec
    if not isinstance(spec.section, Lightest):
        return
    sheet.part("sizing", "Choice of section")
    _say_why_chosen(beam, spec.section.description)
    if spec.stiffeners is None:
        beam.default("A section whose web needs stiffeners at its supports is not chosen.")
    if spec.deflection_limit is None and spec.total_deflection_limit is None:
        beam.default("A section is not chosen if its total deflection would be warned of.")
    if sheet.showing and lighter:
        _tabulate_lighter(beam, lighter)


def suggest_size(beam: Beam) -> None:
    """Name the lightest of a failing section's family that passes."""
    spec = beam.spec
    if isinstance(spec.section, Lightest) or isinstance(spec.mcr, float | int):
        return
    try:
        family = beam.section.family or catalogue.find(beam.section.name).family
    except Refusal:
        return
    found, tried = _search(spec, catalogue.family(family), beam.code)
    if found is None:
        unless = (
            " without a warning" if any(trial.reservations and not trial.unmet for trial in tried) else ""
        )
        beam.sheet.say(f"No {family} of the catalogue passes{unless}.")
    else:
        outcome = "fails no check" if found.left_open else "passes"
        beam.sheet.say(
            f"The lightest {family} of the catalogue that {outcome} is **{size_text(found.section.name)}**."
        )
