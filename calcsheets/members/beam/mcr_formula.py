"""The critical moment by the three-factor formula, with the eigenvalue beside it as a cross-check."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from calcsheets.calc.quantities import Quantity, magnitude
from calcsheets.calc.step import Step
from calcsheets.codes.critical_moment import (
    critical_in_proportion,
    critical_moment,
    critical_moment_general,
    critical_moment_raised,
)
from calcsheets.mechanics.buckling import BucklingModel
from calcsheets.members.beam.beam_check import BeamCheck, Critical, Situation, StatedSituation
from calcsheets.members.beam.c_factors import state_c1, state_c2, state_c3
from calcsheets.members.beam.eigenvalue import model_of, model_words, solve, state_asymmetry
from calcsheets.members.beam.ends import (
    CONNECTIONS,
    EndFixity,
    claimed_ends,
    connection_of,
    length_factor,
    load_height,
    state_effective_length,
)
from calcsheets.members.beam.layout import Stretch
from calcsheets.members.words import tidy
from calcsheets.record.errors import Refusal
from calcsheets.steel.unequal_i import UnequalIValues

# A formula this far above the eigenvalue is warned of, even where the segment passes by both.
SUSPECT = 1.05
BY_MIDSPAN = "That factor refers to the midspan moment, which is half the moment at the ends"
_HELD = {1.0: "Both ends free", 0.7: "One end fixed", 0.5: "Both ends fixed"}


class Terms(NamedTuple):
    """What goes into the formula. Each that does not apply is None."""

    C_1: Quantity
    C_2: Quantity | None
    z_g: Quantity | None
    C_3: Quantity | None
    z_j: Quantity | None
    k_z: Quantity | None
    k_w: Quantity | None


def state_length(beam: BeamCheck, situation: Situation) -> Quantity:
    """L_cr: the segment's length, or the effective length that a stated end connection gives it."""
    segment = situation.segment
    if connection := connection_of(beam, segment, beam.spec.ends.connection):
        L_seg = beam.sheet.let("L_seg", segment.length, "mm", f"Length of {segment.name}")
        title, ref = f"Effective length, with {connection.words}", beam.code.clauses["end connection"]
        return state_effective_length(beam, L_seg, connection.normal, connection.depths, title, ref)
    what = "to the free end" if segment.free_end else "between restraints"
    return beam.sheet.let("L_cr", segment.length, "mm", f"Length of {segment.name}, {what}")


def length_factors(beam: BeamCheck, situation: Situation) -> tuple[float, float]:
    """k_z and k_w: as stated, or from the fixity of those of the beam's ends that the segment has."""
    keys, ends, segment = beam.keys, beam.spec.ends, situation.segment
    if segment.free_end:
        return keys.kz or 1.0, keys.kw or 1.0
    return keys.kz or length_factor(beam, segment, ends.plan), keys.kw or length_factor(
        beam, segment, ends.warping
    )


def state_length_factors(beam: BeamCheck, k_z: float, k_w: float) -> tuple[Quantity, Quantity]:
    """Each with where it came from."""

    def factor(name: str, value: float, stated: float | None, what: str) -> Quantity:
        source = "Stated" if stated else _HELD.get(value, "")
        return beam.sheet.let(name, value, "", f"Effective length factor for {what}", source, typed=True)

    return factor("k_z", k_z, beam.keys.kz, "rotation on plan"), factor("k_w", k_w, beam.keys.kw, "warping")


def _refuse_free_end(beam: BeamCheck, segment: Stretch) -> None:
    if not isinstance(beam.keys.c1, float):
        raise Refusal(
            "mcr", f'{segment.name} has a free end, which no table of C1 covers; write mcr = "segment"'
        )
    if beam.spec.ends.connection and CONNECTIONS[beam.spec.ends.connection].depths:
        raise Refusal(
            "ends.connection",
            f"leaves the root of {segment.name} only partly held against twist, which no C1 allows for",
        )


def state_height(beam: BeamCheck, height: float, what: str = "Height of the load") -> Quantity:
    """z_g, from its value in mm."""
    return beam.sheet.let(
        "z_g", height, "mm", f"{what} from the shear centre", "Positive where it destabilises"
    )


def work_formula(
    beam: BeamCheck, terms: Terms, L_cr: Quantity, printed: Callable[[Step[Any]], Step[Any]]
) -> Quantity:
    """By the simplest form that has every term which applies. `printed` gives it its symbol and title."""
    C_1, C_2, z_g, C_3, z_j, k_z, k_w = terms
    section = (beam.steel.E, beam.steel.G, beam.values.I_z, beam.values.I_t, beam.values.I_w, L_cr)
    if k_z is not None:
        text = " ".join(term for term, C in (("C_2 * z_g", C_2), ("-C_3 * z_j", C_3)) if C is not None) or "0"
        title = "Term for load height and mono-symmetry"
        z_e = beam.sheet.formula("z_e", text, "mm", title, C_2=C_2, z_g=z_g, C_3=C_3, z_j=z_j)
        return printed(critical_moment_general)(C_1, z_e, k_z, k_w, *section)
    if C_2 is not None:
        return printed(critical_moment_raised)(C_1, C_2, z_g, *section)
    return printed(critical_moment)(C_1, *section)


def state_formula(beam: BeamCheck, situation: StatedSituation, L_cr: Quantity, ref: str) -> Critical:
    """The critical moment by formula, with the factors that the keys state or choose."""
    sheet, segment, s = beam.sheet, situation.segment, beam.values
    if segment.free_end:
        _refuse_free_end(beam, segment)
    k_z = k_w = M_max = z_j = psi_f = z_g = None
    factors = length_factors(beam, situation)
    if isinstance(s, UnequalIValues) or factors != (1, 1):
        k_z, k_w = state_length_factors(beam, *factors)
    if isinstance(s, UnequalIValues):
        largest = situation.case.response.moment.peak(segment.start, segment.end).value
        if largest * situation.peak.value < 0:
            what = "Largest moment in the segment, of the other sign"
            M_max = sheet.let("M_max", tidy(abs(largest) / 1e6), "kNm", what, "Analysis")
        z_j, psi_f = state_asymmetry(sheet, s, 1 if largest > 0 else -1)
    factor, height = state_c1(beam, situation, L_cr, factors[0], k_w), load_height(beam, situation)
    C_1, C_2 = factor.C_1, state_c2(beam, factor) if height else None
    C_3 = None if psi_f is None else state_c3(beam, factor, factors[0], psi_f)
    if C_2 is not None:
        z_g = state_height(beam, height or 0)

    at_largest = "M_cr" if M_max is None else "M_cr_max"
    name = "M_cr_mid" if factor.by_midspan else at_largest
    terms = Terms(C_1, C_2, z_g, C_3, z_j, k_z, k_w)
    M_cr = work_formula(beam, terms, L_cr, lambda form: form.renamed(ref=ref, M_cr=name))
    if factor.by_midspan:
        M_cr = sheet.formula(at_largest, "2 * M_cr", "kNm", BY_MIDSPAN, output=True, M_cr=M_cr)
    if M_max is not None:
        M_cr = critical_in_proportion(M_cr, situation.M_Ed, M_max)
    return Critical(M_cr, C_1, plain_C_1=C_1, psi=factor.psi)


def _is_overshadowed(situation: Situation, model: BucklingModel) -> bool:
    """Whether the segment is solved together with a length that has a greater moment."""
    moment, segment = situation.case.response.moment, situation.segment
    greatest, own = moment.peak(model.start, model.end), moment.peak(segment.start, segment.end)
    return tidy(abs(greatest.value)) > tidy(abs(own.value))


def cross_check(beam: BeamCheck, situation: Situation, M_cr: Quantity, ends: EndFixity | None = None) -> None:
    """Sets the eigenvalue beside M_cr, and warns if M_cr is well above it."""
    sheet = beam.sheet
    if not sheet.keeping:
        return
    model = model_of(beam, situation, ends=ends or claimed_ends(beam))
    found = solve(beam, situation, model)
    if found.factor == math.inf:
        sheet.say("As a cross-check, finite elements find that these loads cannot buckle the segment.")
        return
    moment = tidy(found.factor * abs(situation.peak.value) / 1e6)
    sheet.let(
        "M_cr_FE",
        moment,
        "kNm",
        "Cross-check: the critical moment by finite elements",
        f"Lowest eigenvalue, {found.history[-1][0]} elements {model_words(beam, model)}",
    )
    if model.held_height is not None or any(r.height is not None for r in model.restraints):
        sheet.say('A formula takes little or nothing from a restraint at one level; `mcr = "segment"` does.')
    if _is_overshadowed(situation, model):
        sheet.say(
            "That eigenvalue is shared with a length that has a greater moment, so it is a lower bound here."
        )
        return
    ratio = magnitude(M_cr, "kNm") / moment
    if ratio > SUSPECT:
        sheet.warning(
            f"The critical moment used for {situation.segment.name} is {100 * (ratio - 1):.0f} % above the "
            "eigenvalue, so it may be unsafe. Check its factors and end conditions, or use the eigenvalue."
        )
