"""IS 800 as a design code: which clause serves each step of the procedure."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from calcsheets.codes.is800 import actions, buckling, classification, grades, resistance, webs
from calcsheets.members.beam.beam_check import (
    Beam,
    BearingSite,
    DesignCode,
    LimitState,
    MomentZone,
    Situation,
)
from calcsheets.members.beam.ends import claimed_ends
from calcsheets.members.beam.is800 import lengths
from calcsheets.members.beam.is800.slenderness_limit import check_slenderness
from calcsheets.members.beam.loading import Combination
from calcsheets.members.beam.mcr import (
    FORMULA_KEYS,
    keys_for_eigenvalue,
    state_critical_moment,
    unused_keys,
)
from calcsheets.members.beam.mcr_formula import cross_check
from calcsheets.members.beam.spec import Case
from calcsheets.record import Check
from calcsheets.record.errors import Refusal

# The name a value is kept under, and the symbol that IS 800 prints it by.
SYMBOLS = {
    **{"I_y": "I_z", "I_z": "I_y", "W_el_y": "Z_e", "W_pl_y": "Z_p", "W_el_z": "Z_ey", "W_pl_z": "Z_py"},
    **{"h": "D", "b": "b_f", "h_w": "d", "h_s": "h_y", "L_cr": "L_LT", "k_z": "K", "k_w": "K_w"},
    **{"C_1": "c_1", "C_2": "c_2", "C_3": "c_3", "C_1_tab": "c_1_tab", "z_j_top": "y_j_top"},
    **{f"z_{name}": f"y_{name}" for name in ("g", "j", "e", "c", "sc", "pl", "1", "2", "w")},
    **{
        "M_Ed": "M",
        "V_Ed": "V",
        "F_Ed": "F",
        "w_Ed": "w_u",
        "M_c_Rd": "M_d",
        "M_b_Rd": "M_d",
        "M_V_Rd": "M_dv",
    },
    **{"M_sl_Rd": "M_d_sl"},
    **{"V_c_Rd": "V_d", "V_b_Rd": "V_db", "F_Rd": "F_d", "lambda_bar_LT": "lambda_LT", "Phi_LT": "phi_LT"},
}
_EUROCODE_KEYS = ("method", "slenderness", "kc", "combination", "category", "fy_table")


class Is800(DesignCode):
    name = "IS 800"
    symbols = tuple(SYMBOLS.items())
    reported_as = (("M_c_Rd", "M_d"), ("V_c_Rd", "V_d"))
    axes = ("z", "y")
    thin_walled = has_table_42 = tapered_sections = superimposed_by_default = True
    free_of_shear_lag = 20
    high_shear = resistance.HIGH_SHEAR
    case_letters: ClassVar[Mapping[Case, str]] = {
        "permanent": "DL",
        "variable": "LL",
        "snow": "SL",
        "wind": "WL",
        "design": "design loads",
        "service": "service loads",
    }
    clauses: ClassVar[Mapping[str, str]] = {
        "combinations": "IS 800; 5.3.3",
        "material": "IS 800; 2.2.4",
        "classification": "IS 800; 3.7.2",
        "bending": "IS 800; 8.2.1",
        "shear": "IS 800; 8.4",
        "shear buckling": "8.4.2",
        "bending with shear": "IS 800; 9.2",
        "shear lag": "IS 800; 8.2.1.5",
        "bearing": "IS 800; 8.7",
        "equilibrium": "IS 800; Table 4",
        # The code has formulae for it, and no clause for a value found otherwise.
        "critical moment": "",
        "critical moment formula": "Annex E",
        "buckling": "IS 800; 8.2.2",
        "buckling discounted": "8.2.2",
        "end connection": "Table 15",
        "deflection": "IS 800; 5.6.1",
        "deflection limit": "Table 6",
        "superimposed": "5.6.1; Amendment 1",
    }

    @property
    def _annex_e(self) -> bool:
        return self.spec.mcr in (None, "formula") and self.spec.c1 is not None

    def _mode(self, beam: Beam) -> str | float:
        # 8.2.2.1 is for equal flanges.
        return self.spec.mcr or (
            "segment" if beam.section.mono_symmetric and not self._annex_e else "formula"
        )

    def problems(self) -> list[Refusal]:
        spec = self.spec
        found = grades.grade_problems(spec)
        stated = [key for key in _EUROCODE_KEYS if getattr(spec, key) not in (None, "mcr")]
        stated += ["annex"] * bool(spec.annex and spec.annex.name.lower() != "recommended")
        found += [
            Refusal(key, "belongs to the Eurocode, and has no meaning in IS 800; remove it") for key in stated
        ]
        by_tables = spec.mcr in (None, "formula", "approximate")
        if by_tables and not self._annex_e:
            message = 'is read only by Annex E; state c1 with mcr = "formula", or remove it'
            found += [Refusal(key, message) for key in FORMULA_KEYS if getattr(spec, key) is not None]
        elif not by_tables:
            found += unused_keys(spec)
        if not by_tables or self._annex_e:
            message = 'is read only by Table 16; remove it, or write mcr = "formula" without c1'
            found += [Refusal(f"ends.{key}", message) for key in ("root", "tip") if getattr(spec, key)]
        return found

    def state_basis(self, beam: Beam) -> None:
        beam.sheet.basis("codes", "IS 800:2007 with Amendment 1 (January 2012), limit state method.")
        beam.sheet.basis("factors", "Resistance, Table 5: $gamma_m0$ = {gamma}.", gamma=grades.GAMMA_M0)
        actions.state_load_factors(beam)

    def combinations(self, beam: Beam, state: LimitState) -> list[Combination]:
        return actions.combinations(beam, state)

    def material(self, beam: Beam) -> None:
        grades.state_material(beam)

    def classify(self, beam: Beam, sense: int) -> int:
        return classification.classify(beam, sense)

    def class_name(self, number: int) -> str:
        return classification.CLASS_NAMES[number - 1]

    def beyond_scope(self, beam: Beam, sense: int) -> str:
        if beam.section_class[sense] < 4 or self.flanges_only(beam, sense):
            return ""
        return "Slender flanges and hollow sections are not covered, so bending and buckling are not checked."

    def flanges_only(self, beam: Beam, sense: int) -> bool:
        return classification.only_web_is_slender(beam, sense)

    def bending_resistance(self, beam: Beam, sense: int) -> None:
        resistance.state_bending(beam, sense)

    def shear_resistance(self, beam: Beam) -> None:
        resistance.state_shear(beam)

    def shear_buckling(self, beam: Beam) -> bool:
        return resistance.state_shear_buckling(beam)

    def reduced_moment(self, beam: Beam, sense: int, shear_resistance: str) -> None:
        resistance.state_reduced_moment(beam, sense, shear_resistance)

    def shear_always_counts(self, beam: Beam) -> str:
        reason = (
            "The web can buckle in shear, so by 8.2.1.1 it is checked for shear and bending stress together."
        )
        return reason * ("V_b_Rd" in beam.sheet.values)

    def shear_lag(self, beam: Beam, zone: MomentZone) -> None:
        beam.sheet.work(resistance.shear_lag_share)
        beam.sheet.warning(
            "The flanges are wide for their span, so shear lag cannot be ignored. "
            "Only the code's limiting width is counted, which errs on the safe side."
        )

    def further_web_checks(self, beam: Beam) -> None:
        webs.check_web_thickness(beam)

    def bearing_resistance(self, beam: Beam, site: BearingSite) -> None:
        webs.state_bearing(beam, site)

    def cannot_buckle(self, beam: Beam) -> str:
        return "A hollow section may be treated as laterally supported." * beam.section.hollow

    def _by_tables(self, beam: Beam) -> bool:
        """Whether M_cr is that of 8.2.2.1, over the effective length of Table 15 or 16."""
        return self._mode(beam) in ("formula", "approximate") and not self._annex_e

    def counts_sagging_under_deck(self, beam: Beam) -> bool:
        # 8.2.2.1 takes the moment as uniform, so it is applied to the free flange alone.
        return not self._by_tables(beam)

    def _state_by_tables(self, beam: Beam, situation: Situation, approximate: bool) -> None:
        if beam.section.mono_symmetric:
            raise Refusal(
                "mcr",
                '8.2.2.1 is for sections with equal flanges; write mcr = "segment", or state c1 for Annex E',
            )
        if approximate and beam.section.shape != "rolled":
            beam.sheet.warning(
                "The approximate formula for the critical moment was fitted to rolled sections."
            )
        lengths.state_length(beam, situation)
        buckling.state_clause_moment(beam, approximate=approximate)
        cross_check(beam, situation, lengths.tabulated_ends(beam))

    def buckling(self, beam: Beam, situation: Situation) -> Check:
        mode = self._mode(beam)
        if self.spec.mcr is None:
            formula = "by Annex E" if self._annex_e else "by 8.2.2.1"
            how = "the eigenvalue of each segment" if mode == "segment" else formula
            beam.default(f"The elastic critical moment is {how}.")
        if self._by_tables(beam):
            self._state_by_tables(beam, situation, mode == "approximate")
        elif verdict := state_critical_moment(beam, situation, mode):
            return verdict
        return buckling.check_on_curve(beam, situation, approximate=mode == "approximate")

    def eigenvalue_keys(self, beam: Beam) -> dict[str, Any]:
        if self._mode(beam) in ("segment", "member"):
            return {}
        return keys_for_eigenvalue(
            lengths.tabulated_ends(beam) if self._by_tables(beam) else claimed_ends(beam)
        )

    def further_buckling_checks(self, beam: Beam, situations: Sequence[Situation]) -> None:
        check_slenderness(beam, situations)

    def other_methods(self) -> list[tuple[str, dict[str, Any]]]:
        plain = dict.fromkeys(FORMULA_KEYS)
        return [
            ("8.2.2.1", plain | {"mcr": "formula"}),
            ("8.2.2.1, approximate", plain | {"mcr": "approximate"}),
            ("Annex E", {"mcr": "formula", "c1": self.spec.c1 or "env"}),
            ("Eigenvalue of the segment", plain | {"mcr": "segment"}),
        ]
