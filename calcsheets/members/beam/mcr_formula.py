"""The critical moment by the three-factor formula, with the eigenvalue beside it as a cross-check."""

import math
from math import pi, sqrt

from calcsheets.calc.measures import Inertia, Length, Moment, Ratio, Stress, Warping
from calcsheets.calc.step import step
from calcsheets.mechanics.buckling import BucklingModel
from calcsheets.members.beam.beam_check import Beam, Ends, Situation
from calcsheets.members.beam.c_factors import state_c_factors
from calcsheets.members.beam.eigenvalue import model_of, model_words, solve, state_asymmetry
from calcsheets.members.beam.ends import (
    CONNECTIONS,
    claimed_ends,
    connection_of,
    length_factor,
    load_height,
    state_effective_length,
)
from calcsheets.members.beam.words import tidy
from calcsheets.record.errors import Refusal

# A formula this far above the eigenvalue is warned of, even where the segment passes by both.
SUSPECT = 1.05


@step("Elastic critical moment", ref="6.3.2.2(2)")
def critical_moment(
    C_1: Ratio, E: Stress, G: Stress, I_z: Inertia, I_t: Inertia, I_w: Warping, L_cr: Length
) -> Moment:
    M_cr = C_1 * (pi**2 * E * I_z / L_cr**2) * sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z))
    return M_cr


@step("Elastic critical moment, with the height of the load", ref="6.3.2.2(2)")
def critical_moment_raised(
    C_1: Ratio,
    C_2: Ratio,
    z_g: Length,
    E: Stress,
    G: Stress,
    I_z: Inertia,
    I_t: Inertia,
    I_w: Warping,
    L_cr: Length,
) -> Moment:
    M_cr = (
        C_1
        * (pi**2 * E * I_z / L_cr**2)
        * (sqrt(I_w / I_z + L_cr**2 * G * I_t / (pi**2 * E * I_z) + (C_2 * z_g) ** 2) - C_2 * z_g)
    )
    return M_cr


@step("Elastic critical moment, by the three-factor formula", ref="6.3.2.2(2)")
def critical_moment_general(
    C_1: Ratio,
    z_e: Length,
    k_z: Ratio,
    k_w: Ratio,
    E: Stress,
    G: Stress,
    I_z: Inertia,
    I_t: Inertia,
    I_w: Warping,
    L_cr: Length,
) -> Moment:
    M_cr = (
        C_1
        * (pi**2 * E * I_z / (k_z * L_cr) ** 2)
        * (
            sqrt((k_z / k_w) ** 2 * (I_w / I_z) + (k_z * L_cr) ** 2 * G * I_t / (pi**2 * E * I_z) + z_e**2)
            - z_e
        )
    )
    return M_cr


def state_length(beam: Beam, situation: Situation) -> None:
    """Keeps L_cr: the segment's length, or the effective length that a stated end connection gives it."""
    segment = situation.segment
    if connection := connection_of(beam, segment, beam.spec.connection):
        beam.sheet.let("L_seg", segment.length, "mm", f"Length of {segment.name}")
        title = f"Effective length, with {connection.words}"
        state_effective_length(
            beam, connection.normal, connection.depths, title, beam.code.clauses["end connection"]
        )
    else:
        what = "to the free end" if segment.free_end else "between restraints"
        beam.sheet.let("L_cr", segment.length, "mm", f"Length of {segment.name}, {what}")


def length_factors(beam: Beam, situation: Situation) -> tuple[float, float]:
    """k_z and k_w: as stated, or from the fixity of those of the beam's ends that the segment has."""
    spec, segment = beam.spec, situation.segment
    if segment.free_end:
        return spec.kz or 1.0, spec.kw or 1.0
    return spec.kz or length_factor(beam, segment, spec.plan), spec.kw or length_factor(
        beam, segment, spec.warping
    )


def state_length_factors(beam: Beam, k_z: float, k_w: float) -> None:
    for name, value, stated, what in (
        ("k_z", k_z, beam.spec.kz, "rotation on plan"),
        ("k_w", k_w, beam.spec.kw, "warping"),
    ):
        held = {1.0: "Both ends free", 0.7: "One end fixed", 0.5: "Both ends fixed"}.get(value, "")
        beam.sheet.let(
            name, value, "", f"Effective length factor for {what}", "Stated" if stated else held, typed=True
        )


def state_formula(beam: Beam, situation: Situation, ref: str) -> None:
    """Keeps M_cr. Needs the kept L_cr and M_Ed."""
    sheet, segment, mono = beam.sheet, situation.segment, beam.section.mono_symmetric
    if segment.free_end and not isinstance(beam.spec.c1, float | int):
        raise Refusal(
            "mcr", f'{segment.name} has a free end, which no table of C1 covers; write mcr = "segment"'
        )
    if segment.free_end and beam.spec.connection and CONNECTIONS[beam.spec.connection].depths:
        raise Refusal(
            "ends.connection",
            f"leaves the root of {segment.name} only partly held against twist, which no C1 allows for",
        )
    k_z, k_w = length_factors(beam, situation)
    general = mono or (k_z, k_w) != (1, 1)
    if general:
        state_length_factors(beam, k_z, k_w)
    largest = situation.case.response.moment.peak(segment.start, segment.end).value
    minor_flange = mono and largest * situation.peak.value < 0
    if minor_flange:
        sheet.let(
            "M_max",
            tidy(abs(largest) / 1e6),
            "kNm",
            "Largest moment in the segment, of the other sign",
            "Analysis",
        )
    if mono:
        state_asymmetry(beam, 1 if largest > 0 else -1)
    height = load_height(beam, situation)
    at_midspan = state_c_factors(beam, situation, k_z, raised=bool(height), asymmetric=mono)
    terms = ["C_2 * z_g"] * ("C_2" in sheet.values) + ["-C_3 * z_j"] * mono
    if "C_2" in sheet.values:
        sheet.let(
            "z_g",
            height or 0,
            "mm",
            "Height of the load from the shear centre",
            "Positive where it destabilises",
        )
    result = "M_cr_mid" if at_midspan else "M_cr_max" if minor_flange else "M_cr"
    if general:
        sheet.derive("z_e", " ".join(terms) or "0", "mm", "Term for load height and mono-symmetry")
    chosen = critical_moment_general if general else critical_moment_raised if terms else critical_moment
    sheet.work(chosen, ref=ref, M_cr=result)
    if at_midspan:
        words = "That factor refers to the midspan moment, which is half the moment at the ends"
        result = "M_cr_max" if minor_flange else "M_cr"
        sheet.derive(result, "2 * M_cr_mid", "kNm", words, output=True)
    if minor_flange:
        sheet.derive(
            "M_cr",
            "M_cr_max * M_Ed / M_max",
            "kNm",
            "In proportion, at the section being checked",
            output=True,
        )


def _is_overshadowed(situation: Situation, model: BucklingModel) -> bool:
    """Whether the segment is solved together with a length that has a greater moment."""
    moment, segment = situation.case.response.moment, situation.segment
    greatest, own = moment.peak(model.start, model.end), moment.peak(segment.start, segment.end)
    return tidy(abs(greatest.value)) > tidy(abs(own.value))


def cross_check(beam: Beam, situation: Situation, ends: Ends | None = None) -> None:
    """Sets the eigenvalue beside the kept M_cr, and warns if M_cr is well above it."""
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
    ratio = sheet.number("M_cr", "kNm") / moment
    if ratio > SUSPECT:
        sheet.warning(
            f"The critical moment used for {situation.segment.name} is {100 * (ratio - 1):.0f} % above the "
            "eigenvalue, so it may be unsafe. Check its factors and end conditions, or use the eigenvalue."
        )
