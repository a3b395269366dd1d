"""Combinations of actions to EN 1990."""

from calcsheets.codes.en1993.national import NationalValues
from calcsheets.members.beam.beam_check import Beam, LimitState
from calcsheets.members.beam.loading import VARIABLE, Combination, Factor, Factors
from calcsheets.members.beam.spec import Case
from calcsheets.record import Value

_DEFAULT_CATEGORY = "B"
_PSI_SYMBOLS = {"variable": "psi_0", "snow": "psi_0_S", "wind": "psi_0_W"}


def _psi(beam: Beam, national: NationalValues, case: Case) -> Factor:
    values: dict[str, float] = {str(key): value for key, value in national.psi_0.items()}
    return Factor(
        _PSI_SYMBOLS[case], values[beam.spec.category or _DEFAULT_CATEGORY if case == "variable" else case]
    )


def _acting_together(beam: Beam) -> list[list[Case]]:
    """The sets of variable actions that can coincide. Imposed load on a roof does not meet snow or wind."""
    present = [case for case in VARIABLE if case in beam.loading.cases_present]
    if beam.spec.category == "H" and "variable" in present and len(present) > 1:
        return [["variable"], [case for case in present if case != "variable"]]
    return [present]


def combinations(beam: Beam, national: NationalValues, state: LimitState) -> list[Combination]:
    gamma_g, gamma_q = Factor("gamma_G", national.gamma_G_sup), Factor("gamma_Q", national.gamma_Q)
    factored = beam.loading.cases_present - {"design", "service"}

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
                factors[case] += (_psi(beam, national, case),)
        return Combination(clause if factored else "", factors, lower, lead)

    def each_leading(clause: str, permanent: Factors, lower: Factors) -> list[Combination]:
        rows = [
            row(clause, permanent, lower, acting, lead)
            for acting in _acting_together(beam)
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
    if beam.spec.combination != "6.10ab":
        return each_leading("6.10", (gamma_g,), helping)
    first = [row("6.10a", (gamma_g,), helping, acting, None) for acting in _acting_together(beam)]
    second = each_leading("6.10b", (Factor("xi", national.xi), gamma_g), helping)
    return first + [combination for combination in second if combination.leading]


def state_load_factors(beam: Beam, national: NationalValues) -> None:
    spec, sheet, present = beam.spec, beam.sheet, beam.loading.cases_present
    if not present - {"design", "service"}:
        return
    split = spec.combination == "6.10ab"
    sheet.basis(
        "codes",
        "EN 1990 for combinations of actions, "
        f"by {'expressions 6.10a and 6.10b' if split else 'expression 6.10'}.",
    )
    if spec.combination is None:
        beam.default("Actions are combined by expression 6.10.")
    sheet.basis(
        "factors",
        "Loads: $gamma_G$ = {sup}, or {inf} where favourable; $gamma_Q$ = {q}"
        + ("; $xi$ = {xi}." if split else "."),
        sup=national.gamma_G_sup,
        inf=national.gamma_G_inf,
        q=national.gamma_Q,
        **({"xi": national.xi} if split else {}),
    )
    variable = [case for case in VARIABLE if case in present]
    for case in variable if split or len(variable) > 1 else ():
        what = (
            f"imposed load of category {spec.category or _DEFAULT_CATEGORY}" if case == "variable" else case
        )
        sheet.basis("factors", f"$psi_0$ = {{psi}} for {what}.", psi=Value(_psi(beam, national, case).value))
        if case == "variable" and spec.category is None:
            beam.default(
                "Imposed load is of category B (offices). Storage, category E, has a higher $psi_0$."
            )
