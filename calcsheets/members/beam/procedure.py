"""The order in which a beam is checked."""

from collections.abc import Iterator

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.members.beam.analysis import show_analysis
from calcsheets.members.beam.arrangement import show_arrangement, show_combinations
from calcsheets.members.beam.beam_check import Beam
from calcsheets.members.beam.bearing import check_bearing
from calcsheets.members.beam.cross_section import (
    check_bending,
    check_bending_with_shear,
    check_class,
    check_shear,
    show_section,
)
from calcsheets.members.beam.deflection import check_deflection
from calcsheets.members.beam.guard import report_contradictions, report_refusal, unaided
from calcsheets.members.beam.shear_lag import check_shear_lag
from calcsheets.members.beam.stability import check_buckling
from calcsheets.record.errors import Refusal


def _checks(beam: Beam, *, cheapest_first: bool) -> Iterator[None]:
    show_section(beam)
    beam.sheet.part("material", "Material", beam.code.clauses["material"])
    beam.code.material(beam)
    if bends := check_class(beam):
        check_bending(beam)
        yield
    shear_resistance = check_shear(beam)
    yield
    if cheapest_first:
        check_deflection(beam)
        yield
    if bends:
        beam.code.further_web_checks(beam)
        check_bending_with_shear(beam, shear_resistance)
        check_shear_lag(beam, shear_resistance)
        yield
    check_bearing(beam)
    yield
    if bends:
        check_buckling(beam)
        yield
    if not cheapest_first:
        check_deflection(beam)
        yield


def _guard(beam: Beam) -> None:
    """Works the beam again without its shortcuts and stated values, if it has any, off the sheet."""
    plain = unaided(beam)
    if plain is None:
        return
    try:
        with CheckSheet(beam.spec.id, symbols=beam.code.symbols, drawings=False) as sheet:
            other = Beam(plain.spec, plain.section, type(beam.code)(plain.spec), sheet)
            if plain.section == beam.section:
                other.share_analysis(beam)
            show_arrangement(other)
            for _ in _checks(other, cheapest_first=False):
                pass
    except Refusal as refusal:
        report_refusal(beam, plain, refusal)
        return
    report_contradictions(beam, plain, sheet.member().checks)


def stages(beam: Beam, *, cheapest_first: bool = False) -> Iterator[None]:
    """Works the beam, pausing after each check so that a search for a section can stop at a failure."""
    beam.code.state_basis(beam)
    show_arrangement(beam)
    show_combinations(beam)
    show_analysis(beam)
    yield from _checks(beam, cheapest_first=cheapest_first)
    _guard(beam)
    yield
