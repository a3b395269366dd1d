"""Load combinations, Table 4."""

from collections.abc import Set

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.codes.combinations import (
    READY_COMBINED,
    Action,
    Combination,
    Factor,
    Factors,
    LimitState,
    in_order,
)
from calcsheets.record.reactions import Case

# Dead load, leading imposed load, accompanying imposed load, wind. Snow is an imposed load.
_STRENGTH = ((1.5, 1.5, 1.05, 0), (1.2, 1.2, 1.05, 0.6), (1.2, 1.2, 0.53, 1.2), (1.5, 0, 0, 1.5))
_SERVICE = ((1.0, 1.0, 1.0, 0), (1.0, 0.8, 0.8, 0.8), (1.0, 0, 0, 1.0))
_HELPFUL_DEAD_LOAD = 0.9
_SYMBOLS: dict[Case, str] = {
    "permanent": "gamma_DL",
    "variable": "gamma_LL",
    "snow": "gamma_SL",
    "wind": "gamma_WL",
}
_IMPOSED: tuple[Case, ...] = ("variable", "snow")


def combinations(actions: Set[Action], state: LimitState) -> list[Combination]:
    """Equilibrium takes the same factors as strength. Imposed load is one action, whatever its category."""
    present = {action.case for action in actions}
    service = state == "service"
    helping = Factor("gamma_DL", 1.0 if service else _HELPFUL_DEAD_LOAD)
    imposed = [case for case in _IMPOSED if case in present]
    clause = "Table 4" if present - READY_COMBINED else ""
    found = []
    for dead, main, accompanying, wind in _SERVICE if service else _STRENGTH:
        if (wind and "wind" not in present) or (wind and main and not imposed):
            continue
        for leading in imposed if main and imposed else [None]:
            sizes = {"permanent": dead, "wind": wind} | {
                c: main if c == leading else accompanying for c in imposed
            }
            factors: dict[Action, Factors] = {
                action: (Factor(_SYMBOLS[action.case], sizes[action.case]),)
                for action in in_order({*actions, Action("permanent")})
                if sizes.get(action.case)
            }
            factors[Action("service" if service else "design")] = ()
            led_by = frozenset(action for action in actions if action.case == leading)
            found.append(Combination(clause, factors, (helping,), led_by))
    return found


def state_load_factors(sheet: CheckSheet, present: Set[Case]) -> None:
    """List in the basis of design the factors that these cases of load take."""
    if present - READY_COMBINED:
        sheet.basis(
            "factors",
            "Loads, Table 4: 1.5 on dead and on leading imposed load; 0.9 on dead load wherever it helps.",
        )
        sheet.basis("factors", "Deflection, Table 4: 1.0 on each load, or 0.8 on imposed load with wind.")
    if present >= set(_IMPOSED):
        sheet.basis("factors", "Snow is an imposed load; whichever accompanies the other takes 1.05.")
    if "wind" in present:
        sheet.basis("factors", "With wind: 1.2 DL + 1.2 LL + 0.6 WL or 1.2 WL, and 1.5 DL + 1.5 WL.")
