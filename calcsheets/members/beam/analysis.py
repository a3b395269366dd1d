"""The sheets' account of the statics: hand working, reactions in equilibrium, and diagrams."""

from calcsheets.mechanics.model import Couple, LineLoad, Load, PointLoad, scaled
from calcsheets.members.beam.beam_check import Beam
from calcsheets.members.beam.compatibility import show_compatibility
from calcsheets.members.beam.drawings import diagram
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.beam.reactions import show_reactions
from calcsheets.members.beam.standard_cases import HandLoads, components, formula, hand_loads
from calcsheets.members.beam.words import metres, tidy
from calcsheets.record import Cell, Column
from calcsheets.record.phrases import listed


def _by_moments(beam: Beam, case: LoadCase, loads: HandLoads) -> None:
    """Reactions and the peak moment of a simple span under any point loads and a uniform one."""
    sheet, length = beam.sheet, beam.layout.length
    arms = {x: f"x_{n}" for n, x in enumerate(loads.points, 1)}
    for x, arm in arms.items():
        sheet.let(arm, x / 1e3, "m", f"Position of ${loads.points[x]}$")
    half = [f"{loads.uniform} * L / 2"] if loads.uniform else []
    left, right = "R_A", f"R_{beam.layout.letters[length]}"
    for name, lever in ((left, "{} * (L - {})"), (right, "{} * {}")):
        moments = " + ".join(lever.format(loads.points[x], arm) for x, arm in arms.items())
        total = " + ".join([*half, f"({moments}) / L"])
        sheet.derive(
            name, total, "kN", "Reactions, by moments about each support" * (name == left), units="kN m"
        )
    peak = case.response.moment.peak(0, length)
    at = arms.get(peak.x, "x_M")
    if at == "x_M":
        sheet.let(at, tidy(peak.x / 1e3), "m", "Position of the largest moment", "Where the shear is zero")
    terms = [f"{left} * {at}"] + [
        f"{loads.points[x]} * ({at} - {arm})" for x, arm in arms.items() if x < peak.x
    ]
    moment = " - ".join(terms + ([f"{loads.uniform} * {at}**2 / 2"] if loads.uniform else []))
    sheet.derive(
        "M_Ed",
        moment if peak.value >= 0 else f"abs({moment})",
        "kNm",
        "Largest moment",
        units="kN m",
        output=True,
    )


def _by_hand(beam: Beam, case: LoadCase) -> None:
    sheet = beam.sheet
    loads = hand_loads(beam, case, "Ed")
    parts = components(beam, loads) if loads else None
    if parts:
        kinds = listed(dict.fromkeys(part.formulae.name for part in parts))
        sheet.derive(
            "M_Ed",
            formula(beam, parts, "moment"),
            "kNm",
            f"Largest moment, for {kinds}",
            units="kN m",
            output=True,
        )
        if shear := formula(beam, parts, "shear"):
            sheet.derive("V_Ed", shear, "kN", "Largest shear", units="kN m", output=True)
    elif loads and loads.points and not loads.moment and beam.layout.kind == "simple":
        _by_moments(beam, case, loads)
    else:
        sheet.say("Shear, moment and deflection are found by exact integration of the loads along the beam.")


def _resultant(load: Load) -> tuple[str, float, float]:
    """A load in words, its force, and its clockwise moment about the left end."""
    if isinstance(load, PointLoad):
        return f"Load at {metres(load.at)}", load.force, load.force * load.at
    if isinstance(load, Couple):
        return f"Moment at {metres(load.at)}", 0.0, load.moment
    assert isinstance(load, LineLoad)
    length, first, last = load.end - load.start, load.start_intensity, load.end_intensity
    force = (first + last) * length / 2
    words = f"Load from {metres(load.start)} to {metres(load.end)}"
    return words, force, force * load.start + (first + 2 * last) * length**2 / 6


def _equilibrium(beam: Beam, case: LoadCase) -> None:
    acting: dict[str, tuple[float, float]] = {}
    for words, force, moment in map(_resultant, case.response.loads):
        before = acting.get(words, (0.0, 0.0))
        acting[words] = (before[0] + force, before[1] + moment)
    resisting = {}
    for reaction in case.response.reactions:
        letter = beam.layout.letters[reaction.support.at]
        resisting[f"Reaction at {letter}"] = (reaction.force, reaction.force * reaction.support.at)
        if reaction.support.fixed:
            resisting[f"Fixing moment at {letter}"] = _resultant(scaled(Couple(0, reaction.moment), -1))[1:]
    rows: list[list[Cell]] = []
    totals = []
    for name, group in (("Loads in all", acting), ("Reactions in all", resisting)):
        size = max(abs(value) for pair in acting.values() for value in pair)
        total = [
            t if abs(t := sum(column)) > 1e-9 * size else 0.0 for column in zip(*group.values(), strict=True)
        ]
        rows += [
            [words, tidy(f / 1e3, 8), tidy(m / 1e6, 8)] for words, (f, m) in [*group.items(), (name, total)]
        ]
        totals.append(len(rows) - 1)
    columns = [Column(""), Column("Force", "kN"), Column("Moment about A", "kNm")]
    beam.sheet.tabulate(
        columns,
        rows,
        f"Equilibrium in {case.number}: the loads and the reactions must total the same",
        totals,
    )


def show_analysis(beam: Beam) -> None:
    sheet, cases = beam.sheet, beam.cases
    sheet.part("analysis", "Reactions, shear and moment")
    if sheet.showing:
        case = beam.peak("moment")[0]
        if len(cases) > 1:
            sheet.say(f"The largest moment arises in {case.name}.")
        _by_hand(beam, case)
        _equilibrium(beam, case)
        show_compatibility(beam, case)
    show_reactions(beam)
    kind = "envelope" if len(cases) > 1 else "diagram"
    sheet.draw(
        lambda: [
            diagram(beam, "Shear", "kN", 1e3, [case.response.shear for case in cases]),
            diagram(beam, "Moment", "kNm", 1e6, [case.response.moment for case in cases]),
        ],
        f"Design shear and moment {kind}s. Moment is drawn on the tension side.",
    )
