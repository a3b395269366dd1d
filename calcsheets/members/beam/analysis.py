"""The sheets' account of the statics: hand working, reactions in equilibrium, and diagrams."""

from typing import NamedTuple

from calcsheets.calc.quantities import Quantity
from calcsheets.mechanics.model import Couple, LineLoad, Load, PointLoad, scaled
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.compatibility import show_compatibility
from calcsheets.members.beam.drawings import diagram
from calcsheets.members.beam.loading import LoadCase
from calcsheets.members.beam.standard_cases import HandLoads, components, formula, hand_loads, kinds
from calcsheets.members.words import metres, tidy
from calcsheets.record import Cell, Column


class ByHand(NamedTuple):
    """The largest moment and shear, where hand formulae have given them."""

    M_Ed: Quantity = None
    V_Ed: Quantity = None


def _by_moments(beam: BeamCheck, case: LoadCase, loads: HandLoads) -> Quantity:
    """Reactions and the peak moment of a simple span under any point loads and a uniform one."""
    sheet, length = beam.sheet, beam.layout.length
    numbers = {x: n for n, x in enumerate(loads.points, 1)}
    values = {"w": loads.uniform, "L": beam.givens.spans[0]}
    for x, n in numbers.items():
        values[f"P_{n}"] = loads.points[x]
        values[f"x_{n}"] = sheet.let(
            f"x_{n}", x / 1e3, "m", f"Position of ${sheet.symbol_of(loads.points[x])}$"
        )

    def reaction(name: str, moment: str, title: str) -> Quantity:
        text = f"({' + '.join(moment.format(n=n) for n in numbers.values())}) / L"
        if loads.uniform is not None:
            text = f"w * L / 2 + {text}"
        return sheet.formula(name, text, "kN", title, units="kN m", **values)

    R_A = reaction("R_A", "P_{n} * (L - x_{n})", "Reactions, by moments about each support")
    reaction(f"R_{beam.layout.letters[length]}", "P_{n} * x_{n}", "")
    peak = case.response.moment.peak(0, length)
    if peak.x in numbers:
        at = values[f"x_{numbers[peak.x]}"]
    else:
        at = sheet.let(
            "x_M", tidy(peak.x / 1e3), "m", "Position of the largest moment", "Where the shear is zero"
        )
    text = " - ".join(["R_A * x", *(f"P_{n} * (x - x_{n})" for x, n in numbers.items() if x < peak.x)])
    if loads.uniform is not None:
        text += " - w * x**2 / 2"
    if peak.value < 0:
        text = f"abs({text})"
    return sheet.formula(
        "M_Ed", text, "kNm", "Largest moment", units="kN m", output=True, R_A=R_A, x=at, **values
    )


def _by_hand(beam: BeamCheck, case: LoadCase) -> ByHand:
    sheet, loads = beam.sheet, hand_loads(beam, case, "Ed")
    if loads and (parts := components(beam, loads)):
        text, values = formula(beam, parts, "moment")
        title = f"Largest moment, for {kinds(parts)}"
        M_Ed = sheet.formula("M_Ed", text, "kNm", title, units="kN m", output=True, **values)
        text, values = formula(beam, parts, "shear")
        if not text:
            return ByHand(M_Ed)
        return ByHand(
            M_Ed, sheet.formula("V_Ed", text, "kN", "Largest shear", units="kN m", output=True, **values)
        )
    if loads and loads.points and loads.moment is None and beam.layout.kind == "simple":
        return ByHand(_by_moments(beam, case, loads))
    sheet.say("Shear, moment and deflection are found by exact integration of the loads along the beam.")
    # The combined uniform moment has the design moment's symbol, and may be the largest.
    return (
        ByHand(loads.moment) if loads and sheet.symbol_of(loads.moment) == sheet.symbol("M_Ed") else ByHand()
    )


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


def _equilibrium(beam: BeamCheck, case: LoadCase) -> None:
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


def show_analysis(beam: BeamCheck) -> ByHand:
    """The working is for the case that has the largest moment; the diagrams are for all."""
    sheet, cases, by_hand = beam.sheet, beam.cases, ByHand()
    sheet.part("analysis", "Shear and moment")
    if sheet.showing:
        case = beam.peak("moment")[0]
        if len(cases) > 1:
            sheet.say(f"The largest moment arises in {case.name}.")
        by_hand = _by_hand(beam, case)
        _equilibrium(beam, case)
        show_compatibility(beam, case)
    kind = "envelope" if len(cases) > 1 else "diagram"
    sheet.draw(
        lambda: [
            diagram(beam, "Shear", "kN", 1e3, [case.response.shear for case in cases]),
            diagram(beam, "Moment", "kNm", 1e6, [case.response.moment for case in cases]),
        ],
        f"Design shear and moment {kind}s. Moment is drawn on the tension side.",
    )
    return by_hand
