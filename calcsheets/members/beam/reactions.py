"""The range of each reaction, and whether the beam can lift off a support."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.codes.combinations import READY_COMBINED, VARIABLE, Case, Combination, factor_size
from calcsheets.mechanics.model import Load, split
from calcsheets.mechanics.piecewise import NOISE
from calcsheets.mechanics.statics import Analysis
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.loading import Group, pieces_of
from calcsheets.members.words import tidy
from calcsheets.record import Cell, Column, Value
from calcsheets.record.phrases import listed


class Share(NamedTuple):
    """What some of the loads add to a reaction, in kN, and their factor."""

    loads: str
    reaction: float
    factor: float


def _total(shares: Sequence[Share]) -> float:
    total = sum(share.reaction * share.factor for share in shares)
    return tidy(total, 8) if abs(total) > NOISE * sum(abs(share.reaction) for share in shares) else 0.0


def _reactions_by_span(beam: BeamCheck) -> list[tuple[Case, list[float]]]:
    """The reactions, in kN, under each load that may take a factor of its own."""
    layout, groups = beam.layout, dict[Group, list[Load]]()
    for load in beam.spec.loads:
        for group, piece in pieces_of(load, 0, layout, patterned=load.case in ("permanent", "variable")):
            groups.setdefault(group._replace(superimposed=False), []).append(piece)
    if weight := beam.loading.own_weight:
        for piece in split(weight, [support.at for support in layout.supports]):
            span = layout.span_at((piece.start + piece.end) / 2).name
            groups.setdefault(Group("permanent", "down", span), []).append(piece)
    unknowns = Analysis(layout.length, layout.supports, list(groups.values())).unknowns / 1e3
    return [(group.case, row) for group, row in zip(groups, unknowns.tolist(), strict=True)]


def _shares(reactions: Sequence[tuple[Case, float]], combination: Combination) -> list[Share]:
    """The least reaction: whatever lifts at its upper factor, and whatever holds down at its lower one."""
    shares = []
    for case, factors in combination.factors.items():
        own = [reaction for its_case, reaction in reactions if its_case == case]
        holding, lifting = sum(r for r in own if r > 0), sum(r for r in own if r < 0)
        if case == "permanent":
            shares.append(Share("Permanent, holding down", holding, factor_size(combination.favourable)))
            shares.append(Share("Permanent, lifting", lifting, factor_size(factors)))
        elif case in VARIABLE:
            shares.append(Share(f"{case.capitalize()}, lifting", lifting, factor_size(factors)))
        else:
            shares.append(Share("Design loads", holding + lifting, 1.0))
    return [share for share in shares if share.reaction]


def _least_in_equilibrium(beam: BeamCheck) -> dict[str, list[Share]]:
    """At each support that is not built in, by its letter."""
    reactions, combinations = _reactions_by_span(beam), beam.code.combinations(beam, "equilibrium")
    found = {}
    for n, support in enumerate(beam.layout.supports):
        if not support.fixed:
            here = [(case, row[n]) for case, row in reactions]
            options = [_shares(here, combination) for combination in combinations]
            found[beam.layout.letters[support.at]] = min(options, key=_total)
    return found


def _show_equilibrium(beam: BeamCheck, letter: str, shares: list[Share]) -> None:
    rows: list[list[Cell]] = [
        [share.loads, tidy(share.reaction, 8), tidy(share.factor), _total([share])] for share in shares
    ]
    beam.sheet.tabulate(
        [Column("Load"), Column("Reaction", "kN"), Column("Factor"), Column("Factored", "kN")],
        [*rows, ["In all", None, None, _total(shares)]],
        f"Static equilibrium: the least reaction at {letter}, with each span's permanent load factored apart",
        [len(rows)],
        beam.code.clauses["equilibrium"],
    )


def _show_range(beam: BeamCheck) -> dict[str, float]:
    """Gives the least design reaction, in kN, at each support that is not built in."""
    lightest = beam.loading.lightest_case(beam.code.combinations(beam, "strength")[0])
    cases = [(case.number, case) for case in beam.cases]
    if beam.loading.cases_present - READY_COMBINED:
        cases.append((f"{lightest.words} alone" if lightest.words else "No load", lightest))
    rows: list[list[Cell]] = []
    least_forces = {}
    for n, support in enumerate(beam.layout.supports):
        forces = [(case.response.forces[n], name) for name, case in cases]
        most, least = (pick(forces, key=lambda found: round(found[0], 3)) for pick in (max, min))
        letter = beam.layout.letters[support.at]
        rows.append([letter, tidy(most[0] / 1e3), most[1], tidy(least[0] / 1e3), least[1]])
        if not support.fixed:
            least_forces[letter] = tidy(least[0] / 1e3)
    if len(cases) > 1:
        columns = [
            Column("Support"),
            Column("Greatest", "kN"),
            Column("In"),
            Column("Least", "kN"),
            Column("In"),
        ]
        beam.sheet.tabulate(columns, rows, "Design reactions, upward positive")
    return least_forces


def show_reactions(beam: BeamCheck) -> None:
    """Tabulate their range, and warn of any uplift."""
    sheet = beam.sheet
    if beam.loading.more_is_worse:
        if sheet.showing:
            _show_range(beam)
        return
    least, equilibrium = _show_range(beam), _least_in_equilibrium(beam)
    uplifts = {letter: -min(force, _total(equilibrium[letter])) for letter, force in least.items()}
    if lifting := [letter for letter, uplift in uplifts.items() if uplift > 0]:
        worst = max(lifting, key=uplifts.__getitem__)
        if _total(equilibrium[worst]) < least[worst]:
            _show_equilibrium(beam, worst, equilibrium[worst])
        sheet.warning(
            f"The beam must be held down at {listed(lifting)}, against a design uplift of up to {{uplift}}.",
            uplift=Value(uplifts[worst], "kN"),
        )
        sheet.not_checked("The fixings that hold the beam down, and what they are fixed to.")
    elif "design" in beam.loading.cases_present and len(beam.layout.spans) > 1:
        sheet.not_checked("Uplift when design loads are partly absent: they are taken as always there.")
