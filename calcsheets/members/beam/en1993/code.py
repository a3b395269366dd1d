"""EN 1993-1-1 as a design code: which clause serves each step of the procedure."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from calcsheets.codes.en1993 import actions, buckling, classification, effective, grades, resistance, webs
from calcsheets.codes.en1993.national import national_values
from calcsheets.codes.en1993.slenderness import slenderness, state_shortcut
from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.beam_check import (
    Beam,
    BearingSite,
    DesignCode,
    LimitState,
    MomentZone,
    Situation,
)
from calcsheets.members.beam.eigenvalue import MOST_SPANS_MODELLED
from calcsheets.members.beam.en1993.other_methods import flange_method, overall_method
from calcsheets.members.beam.ends import claimed_ends, destabilised
from calcsheets.members.beam.layout import Stretch
from calcsheets.members.beam.loading import Combination, LoadCase
from calcsheets.members.beam.mcr import (
    FORMULA_KEYS,
    implies_formula,
    keys_for_eigenvalue,
    state_critical_moment,
    unused_keys,
)
from calcsheets.members.beam.spec import BeamSpec, Case
from calcsheets.record import Check
from calcsheets.record.errors import Refusal

_METHODS = {
    "general": "the general case (6.3.2.2)",
    "rolled": "the method for rolled sections (6.3.2.3)",
    "flange": "the compression flange as a strut (6.3.2.4)",
    "overall": "the general method (6.3.4)",
}


class En1993(DesignCode):
    name = "EN 1993-1-1"
    axes = ("y", "z")
    high_shear = 0.5
    free_of_shear_lag = 50
    case_letters: ClassVar[Mapping[Case, str]] = {
        "permanent": "G",
        "variable": "Q",
        "snow": "S",
        "wind": "W",
        "design": "design loads",
        "service": "service loads",
    }
    clauses: ClassVar[Mapping[str, str]] = {
        "combinations": "EN 1990; 6.4.3.2",
        "material": "EN 1993-1-1; 3.2",
        "classification": "EN 1993-1-1; 5.5.2",
        "bending": "EN 1993-1-1; 6.2.5",
        "bending check": "6.2.5(1); Eq. (6.12)",
        "shear": "EN 1993-1-1; 6.2.6",
        "shear check": "6.2.6(1); Eq. (6.17)",
        "shear buckling": "EN 1993-1-5, 5.5",
        "bending with shear": "EN 1993-1-1; 6.2.8",
        "shear lag": "EN 1993-1-5; 3",
        "bearing": "EN 1993-1-5; 6",
        "equilibrium": "EN 1990; Table A1.2(A)",
        "critical moment": "6.3.2.2(2)",
        "critical moment formula": "6.3.2.2(2)",
        "slenderness": "6.3.2.2(1)",
        "buckling": "EN 1993-1-1; 6.3.2",
        "buckling discounted": "6.3.2.1(2)",
        "end connection": "BS 5950-1 practice",
        "deflection": "EN 1993-1-1; 7.2.1",
        "deflection limit": "As UK NA.2.23",
        "superimposed": "",
    }
    _shipped_values = "recommended"

    def __init__(self, spec: BeamSpec) -> None:
        super().__init__(spec)
        self.national = national_values(spec.annex, self._shipped_values)
        self.shortcut = spec.slenderness in ("simplified", "geometric")
        self.mcr = spec.mcr or ("formula" if implies_formula(spec) else "segment")

    def _method_problems(self) -> list[Refusal]:
        spec = self.spec
        if spec.method in ("flange", "overall"):
            found = [
                Refusal("slenderness", f'is not used by method = "{spec.method}"; remove it')
            ] * self.shortcut
            if spec.method == "overall" and spec.mcr not in (None, "member"):
                found.append(
                    Refusal("mcr", "6.3.4 takes the eigenvalue of the whole member; remove this key")
                )
            if spec.method == "overall":
                return found + unused_keys(spec)
            ignored = [key for key in ("kz", "kw") if (getattr(spec, key) or 1) != 1]
            ignored += ["mcr"] * (not isinstance(self.mcr, str))
            return found + [Refusal(key, 'is not used by method = "flange"; remove it') for key in ignored]
        if self.shortcut and not isinstance(self.mcr, str):
            return [Refusal("mcr", f'is not used by slenderness = "{spec.slenderness}"; remove one of them')]
        return [] if self.mcr == "formula" else unused_keys(spec, ["c1"] * self.shortcut)

    def problems(self) -> list[Refusal]:
        spec = self.spec
        found = grades.grade_problems(spec, self.national) + self._method_problems()
        if spec.mcr == "approximate":
            found.append(Refusal("mcr", '"approximate" is a rule of IS 800; write "formula" or "segment"'))
        for key in ("root", "tip"):
            if getattr(spec, key):
                found.append(
                    Refusal(
                        f"ends.{key}",
                        "belongs to Table 16 of IS 800; here, "
                        "describe the beam by ends.warping and restraints",
                    )
                )
        return found

    def state_basis(self, beam: Beam) -> None:
        sheet, national = beam.sheet, self.national
        sheet.basis(
            "codes", "EN 1993-1-1:2005 and EN 1993-1-5:2006. National values: {name}.", name=national.name
        )
        if self.spec.annex is None:
            beam.default("National values: {name}.", name=national.name)
        sheet.basis(
            "factors",
            "Resistance: $gamma_M0$ = {m0}, $gamma_M1$ = {m1}, $eta$ = {eta}.",
            m0=national.gamma_M0,
            m1=national.gamma_M1,
            eta=national.eta,
        )
        actions.state_load_factors(beam, national)

    def combinations(self, beam: Beam, state: LimitState) -> list[Combination]:
        return actions.combinations(beam, self.national, state)

    def material(self, beam: Beam) -> None:
        grades.state_material(beam, self.national)

    def classify(self, beam: Beam, sense: int) -> int:
        return classification.classify(beam, sense)

    def class_name(self, number: int) -> str:
        return f"Class {number}"

    def beyond_scope(self, beam: Beam, sense: int) -> str:
        if beam.section_class[sense] < 4:
            return ""
        if beam.section.shape == "CHS":
            return "Such a tube is a shell to EN 1993-1-6, which is not covered, so bending is not checked."
        if beam.minor_axis and not beam.section.hollow:
            return (
                "Effective widths of an I-section about its minor axis are not covered, "
                "so bending is not checked."
            )
        return ""

    def bending_resistance(self, beam: Beam, sense: int) -> None:
        resistance.state_bending(beam, sense)

    def shear_resistance(self, beam: Beam) -> None:
        resistance.state_shear(beam, self.national.eta)

    def shear_buckling(self, beam: Beam) -> bool:
        return webs.state_shear_buckling(beam)

    def reduced_moment(self, beam: Beam, sense: int, shear_resistance: str) -> None:
        resistance.state_reduced_moment(beam, sense, shear_resistance)

    def shear_lag(self, beam: Beam, zone: MomentZone) -> None:
        effective.state_shear_lag(beam, zone)

    def bearing_resistance(self, beam: Beam, site: BearingSite) -> None:
        webs.state_bearing(beam, site)

    def bearing_with_bending(
        self, beam: Beam, case: LoadCase, force: Point, moment: Point, title: str
    ) -> Check:
        return webs.check_bearing_with_bending(beam, case, force, moment, title)

    def further_web_checks(self, beam: Beam) -> None:
        webs.check_flange_induced_buckling(beam)

    def cannot_buckle(self, beam: Beam) -> str:
        stiff = beam.section.hollow and beam.section.h == beam.section.b
        return "A square or circular hollow section is not susceptible to lateral-torsional buckling." * stiff

    def buckling_stretches(self, beam: Beam) -> Sequence[Stretch]:
        if self.spec.method != "overall":
            return beam.layout.segments
        # A long beam is modelled a few spans at a time.
        return (
            beam.layout.spans if len(beam.layout.bay_ends) - 1 > MOST_SPANS_MODELLED else [beam.layout.whole]
        )

    def _method(self, beam: Beam) -> str:
        method = self.spec.method or ("rolled" if buckling.section_kind(beam) == "rolled" else "general")
        if self.spec.method is None:
            beam.default(f"Lateral-torsional buckling is checked by {_METHODS[method]}.")
        return method

    def _on_curve(self, beam: Beam, situation: Situation) -> Check:
        case = buckling.rolled_case if self._method(beam) == "rolled" else buckling.general_case
        return case(beam, situation, self.national)

    def buckling(self, beam: Beam, situation: Situation) -> Check:
        spec, modulus = self.spec, resistance.modulus_name(beam, situation.sense)
        if spec.method == "overall":
            return overall_method(beam, situation, self.national)
        if spec.method == "flange":
            check = flange_method(beam, situation, self.national)
            if destabilised(beam, situation):
                beam.sheet.warning(
                    "6.3.2.4 takes no account of the height of a load, and here a load is destabilising."
                )
            return check
        if self.shortcut:
            state_shortcut(beam, situation, modulus, from_table=self.mcr == "formula" or spec.c1 is not None)
            return self._on_curve(beam, situation)
        if spec.mcr is None:
            how = "by formula" if self.mcr == "formula" else "the eigenvalue of each segment alone"
            beam.default(f"The elastic critical moment is {how}.")
        if verdict := state_critical_moment(beam, situation, self.mcr):
            return verdict
        beam.sheet.work(slenderness, ref=self.clauses["slenderness"], W_y=modulus)
        return self._on_curve(beam, situation)

    def eigenvalue_keys(self, beam: Beam) -> dict[str, Any]:
        spec, keys = self.spec, dict[str, Any]()
        if spec.method == "overall":
            return keys
        if self.mcr not in ("segment", "member") or self.shortcut or spec.method == "flange":
            keys = keys_for_eigenvalue(claimed_ends(beam)) | {"slenderness": None}
        if spec.method == "flange":
            keys["method"] = None
        if spec.kc is not None:
            keys["kc"] = None
        return keys

    def other_methods(self) -> list[tuple[str, dict[str, Any]]]:
        plain: dict[str, Any] = {"slenderness": None}
        numerical = plain | {"mcr": None} | dict.fromkeys(FORMULA_KEYS)
        stated = {} if isinstance(self.mcr, str) else {"mcr": None}
        return [
            ("General case, 6.3.2.2", plain | {"method": "general"}),
            ("Rolled sections, 6.3.2.3", plain | {"method": "rolled"}),
            (
                "6.3.2.2 with the simplified slenderness",
                stated | {"method": "general", "slenderness": "simplified"},
            ),
            (
                "6.3.2.2 with the geometric slenderness",
                stated | {"method": "general", "slenderness": "geometric"},
            ),
            ("Compression flange, 6.3.2.4", plain | {"method": "flange"}),
            ("General method, 6.3.4", numerical | {"method": "overall"}),
        ]


class Env1993(En1993):
    """The prestandard's buckling rule and partial factors, with every other check as in EN 1993."""

    name = "ENV 1993-1-1"
    clauses: ClassVar[Mapping[str, str]] = {
        **En1993.clauses,
        **dict.fromkeys(("critical moment", "critical moment formula", "slenderness"), "ENV 1993-1-1"),
        "buckling": "ENV 1993-1-1; 5.5.2",
    }
    _shipped_values = "env"

    def problems(self) -> list[Refusal]:
        found = super().problems()
        if self.spec.method not in (None, "general"):
            found.append(Refusal("method", "the ENV has one method; remove this key"))
        if self.spec.annex and self.spec.annex.table is None and self.spec.annex.name.lower() == "uk":
            found.append(
                Refusal(
                    "annex",
                    'the UK National Annex belongs to the EN; for the ENV give a file with based_on = "ENV"',
                )
            )
        return found

    def state_basis(self, beam: Beam) -> None:
        words = (
            "ENV 1993-1-1:1992 for lateral-torsional buckling. It is **superseded**, "
            "and is only for assessing old designs."
        )
        beam.sheet.basis("codes", words)
        super().state_basis(beam)

    def _on_curve(self, beam: Beam, situation: Situation) -> Check:
        beam.sheet.warning(
            "ENV 1993-1-1 is superseded. This check is for assessing an old design, not for making a new one."
        )
        return buckling.env_form(beam, situation, self.national)

    def other_methods(self) -> list[tuple[str, dict[str, Any]]]:
        return [
            (f"ENV, slenderness {words}", {"slenderness": key})
            for key, words in (
                ("mcr", "from the critical moment"),
                ("geometric", "geometric"),
                ("simplified", "simplified"),
            )
        ]
