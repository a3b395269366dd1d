"""Combinations of actions to EN 1990."""

from collections.abc import Mapping, Set
from dataclasses import dataclass
from typing import Literal, Protocol, cast

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.codes.combinations import (
    READY_COMBINED,
    VARIABLE,
    Action,
    Combination,
    Factor,
    Factors,
    LimitState,
    in_order,
)
from calcsheets.record import Value
from calcsheets.record.phrases import listed
from calcsheets.record.reactions import Case

Category = Literal["A", "B", "C", "D", "E", "F", "G", "H"]
Expressions = Literal["6.10", "6.10ab"]
Accompanying = Literal[Category, "snow", "wind"]
DEFAULT_CATEGORY: Category = "B"
LETTERS: Mapping[Case, str] = {
    "permanent": "G",
    "variable": "Q",
    "snow": "S",
    "wind": "W",
    "design": "design loads",
    "service": "service loads",
}
_ROOF = Action("variable", "H")


class LoadFactors(Protocol):
    """The national values of Annex A1."""

    prefix: str
    annex: str
    gamma_G_sup: float
    gamma_G_inf: float
    gamma_G_dst: float
    gamma_G_stb: float
    gamma_Q: float
    xi: float
    psi_0: dict[Accompanying, float]


@dataclass(frozen=True)
class Actions:
    """The actions on a member, and its `expressions` key. `assumed`: a load's category is not stated."""

    present: Set[Action]
    assumed: bool
    expressions: Expressions | None

    @property
    def variable(self) -> list[Action]:
        return [action for action in in_order(self.present) if action.case in VARIABLE]

    @property
    def categories(self) -> list[str]:
        return [action.category for action in self.variable if action.category]

    @property
    def need_factors(self) -> bool:
        return any(action.case not in READY_COMBINED for action in self.present)


def _psi(actions: Actions, national: LoadFactors, action: Action) -> Factor:
    value = national.psi_0[cast(Accompanying, action.category or action.case)]
    if not action.category:
        return Factor(f"psi_0_{LETTERS[action.case]}", value)
    return Factor(f"psi_0_{action.category}" if actions.categories[1:] else "psi_0", value)


def _acting_together(actions: Actions) -> list[list[Action]]:
    """The sets of variable actions that can coincide. Imposed load on a roof does not meet snow or wind."""
    present = actions.variable
    imposed = [action for action in present if action.case == "variable"]
    if _ROOF in present and imposed != present:
        return [imposed, [action for action in present if action != _ROOF]]
    return [present]


def combinations(actions: Actions, national: LoadFactors, state: LimitState) -> list[Combination]:
    """Each variable action leads in turn."""
    gamma_g, gamma_q = Factor("gamma_G", national.gamma_G_sup), Factor("gamma_Q", national.gamma_Q)

    def row(
        clause: str, permanent: Factors, lower: Factors, acting: list[Action], lead: Action | None
    ) -> Combination:
        factors: dict[Action, Factors] = {
            Action("service" if state == "service" else "design"): (),
            Action("permanent"): permanent,
        }
        for action in acting:
            factors[action] = () if state == "service" else (gamma_q,)
            if action != lead:
                factors[action] += (_psi(actions, national, action),)
        leading = frozenset([lead] if lead else [])
        return Combination(clause if actions.need_factors else "", factors, lower, leading)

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
    if not actions.need_factors:
        return
    split = actions.expressions == "6.10ab"
    rule = "expressions 6.10a and 6.10b" if split else "expression 6.10"
    code = f"{national.prefix} EN 1990 with its {national.annex}" if national.prefix else "EN 1990"
    sheet.basis("codes", f"{code} for combinations of actions, by {rule}.")
    if actions.expressions is None:
        sheet.default("Actions are combined by expression 6.10.")
    words = "Loads: $gamma_G$ = {sup}, or {inf} where favourable; $gamma_Q$ = {q}"
    factors = {"sup": national.gamma_G_sup, "inf": national.gamma_G_inf, "q": national.gamma_Q}
    if split:
        words, factors = words + "; $xi$ = {xi}", factors | {"xi": national.xi}
    sheet.basis("factors", f"{words}.", **factors)
    if len(actions.variable) < 2 and not split:
        return
    for action in actions.variable:
        what = f"imposed load of category {action.category}" if action.category else action.case
        psi = Value(_psi(actions, national, action).value)
        sheet.basis("factors", f"$psi_0$ = {{psi}} for {what}.", psi=psi)
    if actions.assumed:
        sheet.default("Imposed load is of category B (offices). Storage, category E, has a higher $psi_0$.")


def remark_on_categories(sheet: CheckSheet, actions: Actions) -> None:
    """Say how categories are combined, and warn where one action may have been taken for two."""
    if actions.categories[1:]:
        sheet.say("The letter in square brackets is the category of a variable load. Each leads in turn.")
    if len(_acting_together(actions)) > 1:
        sheet.say("Imposed load on a roof does not act together with snow or wind.")
    if actions.assumed and (others := [each for each in actions.categories if each not in "BH"]):
        sheet.warning(
            "A variable load has no category, so it is taken as B and combined as an action apart from "
            f"category {listed(others)}. If it is of the same category, state that: the load will be greater."
        )
