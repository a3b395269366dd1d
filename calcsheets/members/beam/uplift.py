"""Whether the beam can lift off a support."""

from collections.abc import Sequence
from typing import NamedTuple

from calcsheets.codes.combinations import VARIABLE, Action, Combination, factor_size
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


def _reactions_by_span(beam: BeamCheck) -> list[tuple[Action, list[float]]]:
    """The reactions, in kN, under each load that may take a factor of its own."""
    layout, groups = beam.layout, dict[Group, list[Load]]()
    for load in beam.loads_on_one:
        for group, piece in pieces_of(load, 0, layout, patterned=load.case in ("permanent", "variable")):
            groups.setdefault(group._replace(superimposed=False), []).append(piece)
    if weight := beam.loading.own_weight:
        for piece in split(weight, [support.at for support in layout.supports]):
            span = layout.span_at((piece.start + piece.end) / 2).name
            groups.setdefault(Group("permanent", "down", span), []).append(piece)
    unknowns = (
        Analysis(layout.length, layout.supports, list(groups.values())).unknowns / 1e3 * beam.spec.count
    )
    return [(group.action, row) for group, row in zip(groups, unknowns.tolist(), strict=True)]


def _shares(reactions: Sequence[tuple[Action, float]], combination: Combination) -> list[Share]:
    """The least reaction: whatever lifts at its upper factor, and whatever holds down at its lower one."""
    shares = []
    for action, factors in combination.factors.items():
        own = [reaction for its_action, reaction in reactions if its_action == action]
        holding, lifting = sum(r for r in own if r > 0), sum(r for r in own if r < 0)
        if action.case == "permanent":
            shares.append(Share("Permanent, holding down", holding, factor_size(combination.favourable)))
            shares.append(Share("Permanent, lifting", lifting, factor_size(factors)))
        elif action.case in VARIABLE:
            shares.append(Share(f"{action.case.capitalize()}, lifting", lifting, factor_size(factors)))
        else:
            shares.append(Share("Design loads", holding + lifting, 1.0))
    return [share for share in shares if share.reaction]


def _least_in_equilibrium(beam: BeamCheck) -> dict[str, list[Share]]:
    """At each support that is not built in, by its letter."""
    reactions, combinations = _reactions_by_span(beam), beam.code.combinations(beam, "equilibrium")
    found = {}
    for n, support in enumerate(beam.layout.supports):
        if not support.fixed:
            here = [(action, row[n]) for action, row in reactions]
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


def report_uplift(beam: BeamCheck, least_forces: Sequence[float]) -> dict[str, float]:
    """Warn of any, and give it by support. `least_forces` are the least design reactions, in kN."""
    sheet = beam.sheet
    if beam.loading.more_is_worse:
        return {}
    forces = zip(beam.layout.supports, least_forces, strict=True)
    least = {beam.layout.letters[support.at]: force for support, force in forces if not support.fixed}
    equilibrium = _least_in_equilibrium(beam)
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
    return {letter: uplifts[letter] for letter in lifting}
