"""Combinations of actions to EN 1990."""

from collections.abc import Set
from dataclasses import dataclass
from typing import Literal, Protocol

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.codes.combinations import (
    READY_COMBINED,
    VARIABLE,
    Case,
    Combination,
    Factor,
    Factors,
    LimitState,
)
from calcsheets.record import Value

Category = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
Expressions = Literal["6.10", "6.10ab"]
Accompanying = Literal[Category, "snow", "wind"]
_DEFAULT_CATEGORY: Category = "B"


class LoadFactors(Protocol):
    """The national values of Annex A1."""

    gamma_G_sup: float
    gamma_G_inf: float
    gamma_G_dst: float
    gamma_G_stb: float
    gamma_Q: float
    xi: float
    psi_0: dict[Accompanying, float]


@dataclass(frozen=True)
class Actions:
    """The cases of load on a member, and what its keys state about combining them."""

    present: Set[Case]
    category: Category | None
    expressions: Expressions | None


def _psi(actions: Actions, national: LoadFactors, case: Case) -> Factor:
    if case == "snow":
        return Factor("psi_0_S", national.psi_0["snow"])
    if case == "wind":
        return Factor("psi_0_W", national.psi_0["wind"])
    return Factor("psi_0", national.psi_0[actions.category or _DEFAULT_CATEGORY])


def _acting_together(actions: Actions) -> list[list[Case]]:
    """The sets of variable actions that can coincide. Imposed load on a roof does not meet snow or wind."""
    present = [case for case in VARIABLE if case in actions.present]
    if actions.category == "H" and "variable" in present and len(present) > 1:
        return [["variable"], [case for case in present if case != "variable"]]
    return [present]


def combinations(actions: Actions, national: LoadFactors, state: LimitState) -> list[Combination]:
    """Each variable action leads in turn."""
    gamma_g, gamma_q = Factor("gamma_G", national.gamma_G_sup), Factor("gamma_Q", national.gamma_Q)
    factored = actions.present - READY_COMBINED

    def row(
        clause: str, permanent: Factors, lower: Factors, acting: list[Case], lead: Case | None
    ) -> Combination:
        factors: dict[Case, Factors] = {
            "service" if state == "service" else "design": (),
            "permanent": permanent,
        }
        for case in acting:
            factors[case] = () if state == "service" else (gamma_q,)
            if case != lead:
                factors[case] += (_psi(actions, national, case),)
        return Combination(clause if factored else "", factors, lower, lead)

    def each_leading(clause: str, permanent: Factors, lower: Factors) -> list[Combination]:
        rows = [
            row(clause, permanent, lower, acting, lead)
            for acting in _acting_together(actions)
            for lead in acting
        ]
        return rows or [row(clause, permanent, lower, [], None)]

    if state == "service":
        return each_leading("6.14b", (), ())
    if state == "equilibrium":
        upper, lower = (
            Factor("gamma_G_dst", national.gamma_G_dst),
            Factor("gamma_G_stb", national.gamma_G_stb),
        )
        return each_leading("6.10", (upper,), (lower,))
    helping = (Factor("gamma_G_inf", national.gamma_G_inf),)
    if actions.expressions != "6.10ab":
        return each_leading("6.10", (gamma_g,), helping)
    first = [row("6.10a", (gamma_g,), helping, acting, None) for acting in _acting_together(actions)]
    second = each_leading("6.10b", (Factor("xi", national.xi), gamma_g), helping)
    return first + [combination for combination in second if combination.leading]


def state_load_factors(sheet: CheckSheet, actions: Actions, national: LoadFactors) -> None:
    """List in the basis of design the factors that these actions take."""
    if not actions.present - READY_COMBINED:
        return
    split = actions.expressions == "6.10ab"
    rule = "expressions 6.10a and 6.10b" if split else "expression 6.10"
    sheet.basis("codes", f"EN 1990 for combinations of actions, by {rule}.")
    if actions.expressions is None:
        sheet.default("Actions are combined by expression 6.10.")
    words = "Loads: $gamma_G$ = {sup}, or {inf} where favourable; $gamma_Q$ = {q}"
    factors = {"sup": national.gamma_G_sup, "inf": national.gamma_G_inf, "q": national.gamma_Q}
    if split:
        words, factors = words + "; $xi$ = {xi}", factors | {"xi": national.xi}
    sheet.basis("factors", f"{words}.", **factors)
    variable = [case for case in VARIABLE if case in actions.present]
    if len(variable) < 2 and not split:
        return
    imposed = f"imposed load of category {actions.category or _DEFAULT_CATEGORY}"
    for case in variable:
        psi = Value(_psi(actions, national, case).value)
        sheet.basis("factors", f"$psi_0$ = {{psi}} for {imposed if case == 'variable' else case}.", psi=psi)
        if case == "variable" and actions.category is None:
            sheet.default(
                "Imposed load is of category B (offices). Storage, category E, has a higher $psi_0$."
            )
