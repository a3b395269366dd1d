"""One beam while it is being checked, and what a design code must supply for that."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, Literal, NamedTuple, TypeVar

from calcsheets.calc.check_sheet import CheckSheet, Symbols
from calcsheets.calc.quantities import Quantity
from calcsheets.mechanics.buckling import Buckling
from calcsheets.mechanics.model import LineLoad
from calcsheets.mechanics.piecewise import Point
from calcsheets.members.beam.layout import Layout, Stretch
from calcsheets.members.beam.loading import Combination, LoadCase, Loading
from calcsheets.members.beam.spec import BeamSpec, Case, Fixity, Level, LoadSpec
from calcsheets.members.beam.words import metres, sense_word, tidy
from calcsheets.record import Check
from calcsheets.record.errors import Refusal
from calcsheets.record.lines import BEST_TO_WORST
from calcsheets.steel.properties import properties
from calcsheets.steel.section import Section

T = TypeVar("T")
GRAVITY = 9.81
LimitState = Literal["strength", "service", "equilibrium"]


class Ends(NamedTuple):
    """How the beam's outer supports hold it against rotation on plan, and against warping."""

    plan: Fixity | None
    warping: Fixity | None


class MomentZone(NamedTuple):
    """A length over which the moment keeps one sign. `length` runs on past an end that has a moment."""

    case: LoadCase
    peak: Point
    length: float
    over_support: bool


@dataclass(frozen=True)
class Situation:
    """A segment under one load case, checked for the moment at `peak`."""

    segment: Stretch
    case: LoadCase
    peak: Point

    @property
    def sense(self) -> int:
        return 1 if self.peak.value > 0 else -1


@dataclass(frozen=True)
class BearingSite:
    """A concentrated force on a flange. `to_end` is from the edge of the bearing to the beam's end.

    It is `opposed` by a force on the other flange, and `hung` if it is a load on the bottom one. It takes
    every point load within `reach` of `x`.
    """

    name: str
    x: float
    length: float
    to_end: float
    support: bool
    opposed: bool
    hung: bool
    reach: float


class DesignCode(ABC):
    """A design code, set up for one beam. Each method works its clauses on `beam.sheet`."""

    name: ClassVar[str]
    symbols: ClassVar[Symbols] = ()
    # The names in `check --json` that are not the Eurocode's.
    reported_as: ClassVar[Symbols] = ()
    axes: ClassVar[tuple[str, str]]
    thin_walled: ClassVar[bool] = False
    # Whether the code has its own table of C factors, IS 800's Table 42.
    has_table_42: ClassVar[bool] = False
    # Whether the rolled sections used with this code mostly have tapered flanges.
    tapered_sections: ClassVar[bool] = False
    # Whether permanent load counts towards the deflection limit where the beam does not say.
    superimposed_by_default: ClassVar[bool] = False
    case_letters: ClassVar[Mapping[Case, str]]
    # The clause that heads each part, by the part's key.
    clauses: ClassVar[Mapping[str, str]]
    # Above this share of the shear resistance, shear lowers the bending resistance.
    high_shear: ClassVar[float]
    # Shear lag is ignored where the length between points of zero moment is this many times the outstand.
    free_of_shear_lag: ClassVar[float]

    def __init__(self, spec: BeamSpec) -> None:
        self.spec = spec

    @abstractmethod
    def problems(self) -> list[Refusal]:
        """What this code cannot accept in the beam's keys."""

    @abstractmethod
    def state_basis(self, beam: "Beam") -> None: ...

    @abstractmethod
    def combinations(self, beam: "Beam", state: LimitState) -> list[Combination]: ...

    @abstractmethod
    def material(self, beam: "Beam") -> None:
        """Keeps f_y, E, G, epsilon and the partial factors."""

    @abstractmethod
    def classify(self, beam: "Beam", sense: int) -> int:
        """The class, from 1 to 4, with the top flange in compression if `sense` is positive."""

    @abstractmethod
    def class_name(self, number: int) -> str: ...

    @abstractmethod
    def beyond_scope(self, beam: "Beam", sense: int) -> str:
        """Why the bending resistance of this section's class cannot be worked, if it cannot."""

    def flanges_only(self, beam: "Beam", sense: int) -> bool:
        """Whether the flanges are given the whole moment, and the web only the shear."""
        return False

    @abstractmethod
    def bending_resistance(self, beam: "Beam", sense: int) -> None:
        """Keeps M_c_Rd."""

    @abstractmethod
    def shear_resistance(self, beam: "Beam") -> None:
        """Keeps A_v and V_c_Rd."""

    @abstractmethod
    def shear_buckling(self, beam: "Beam") -> bool:
        """Whether the web can buckle in shear; if so, keeps V_b_Rd."""

    @abstractmethod
    def reduced_moment(self, beam: "Beam", sense: int, shear_resistance: str) -> None:
        """Keeps M_V_Rd, for the kept V_Ed against the named resistance."""

    @abstractmethod
    def shear_lag(self, beam: "Beam", zone: MomentZone) -> None:
        """Keeps beta_sl, the effective share of the kept b_0 over the kept L_0."""

    @abstractmethod
    def bearing_resistance(self, beam: "Beam", site: BearingSite) -> None:
        """Keeps F_Rd."""

    def shear_always_counts(self, beam: "Beam") -> str:
        """Why even a low shear lowers this beam's bending resistance, if it does."""
        return ""

    def further_web_checks(self, beam: "Beam") -> None:
        """Any that only this code has."""
        return

    def bearing_with_bending(
        self, beam: "Beam", case: LoadCase, force: Point, moment: Point, title: str
    ) -> Check | None:
        """The interaction of a concentrated force with the moment under it, if this code has one."""
        return None

    @abstractmethod
    def cannot_buckle(self, beam: "Beam") -> str:
        """Why this shape of section needs no check of lateral-torsional buckling, if it needs none."""

    @abstractmethod
    def buckling(self, beam: "Beam", situation: Situation) -> Check: ...

    @abstractmethod
    def eigenvalue_keys(self, beam: "Beam") -> dict[str, Any]:
        """The keys to change for buckling to rest on the eigenvalue alone; none if it does already."""

    def further_buckling_checks(self, beam: "Beam", situations: Sequence[Situation]) -> None:
        """Any that only this code has."""
        return

    def buckling_stretches(self, beam: "Beam") -> Sequence[Stretch]:
        return beam.layout.segments

    def counts_sagging_under_deck(self, beam: "Beam") -> bool:
        """Whether a held segment that hogs is checked for its largest moment of either sign."""
        return True

    @abstractmethod
    def other_methods(self) -> list[tuple[str, dict[str, Any]]]:
        """Each way of checking buckling, by name, with the beam keys that select it."""


class Beam:
    def __init__(self, spec: BeamSpec, section: Section, code: DesignCode, sheet: CheckSheet) -> None:
        self.spec, self.section, self.code, self.sheet = spec, section, code, sheet
        self.layout = Layout(spec)
        self.properties = properties(section)
        self.minor_axis = spec.axis == "minor"
        self.has_own_weight = spec.self_weight is not False
        weight = self.properties.mass * GRAVITY / 1e3
        centroid = self.properties.z_c - self.properties.z_sc
        self.loading = Loading(
            self.layout,
            [(load, self.height(self.level_of(load.level))) for load in self._marked_loads()],
            LineLoad(0, self.layout.length, weight, weight, centroid) if self.has_own_weight else None,
            code.case_letters,
        )
        # Set for the governing segment, which is shown on the buckling curves.
        self.plot_curves = False
        self.section_class: dict[int, int] = {}
        self.eigenvalues: dict[object, Buckling] = {}
        # What the job did not allow for, which sizing passes over though the beam may pass.
        self.reservations: list[str] = []
        # What the conclusion should say of effects that have no check of their own.
        self.findings: list[tuple[str, dict[str, Quantity]]] = []
        self._sense_values: dict[int, dict[str, Quantity]] = {}
        self._peaks: dict[tuple[str, int], tuple[LoadCase, Point]] = {}

    @property
    def unmarked_is_superimposed(self) -> bool:
        """Marking one load as superimposed says that the others are not."""
        marked = any(load.superimposed and self.bends_it(load) for load in self.spec.loads)
        return self.code.superimposed_by_default and not marked

    def bends_it(self, load: LoadSpec) -> bool:
        """Not a load of zero, as a schedule's empty column is filled with, nor a force over a support."""
        over_support = any(abs(support.at - load.start) < 1e-3 for support in self.layout.supports)
        return bool(load.value or load.end_value) and not (load.shape == "point" and over_support)

    def _marked_loads(self) -> Iterator[LoadSpec]:
        for load in self.spec.loads:
            unmarked = load.case == "permanent" and load.superimposed is None
            yield replace(load, superimposed=self.unmarked_is_superimposed) if unmarked else load

    def share_analysis(self, twin: "Beam") -> None:
        """Take the load cases and eigenvalues of a beam with the same section and loads."""
        self.loading, self.cases, self.eigenvalues = twin.loading, twin.cases, twin.eigenvalues

    def level_of(self, stated: Level | None) -> Level:
        return next(level for level in (stated, self.spec.load_level, "top") if level is not None)

    def height(self, level: Level) -> float:
        """Above the shear centre."""
        bottom = -self.properties.z_sc
        named = {"top": bottom + self.section.h, "shear centre": 0.0, "bottom": bottom}
        return named[level] if isinstance(level, str) else level

    @cached_property
    def cases(self) -> list[LoadCase]:
        return self.loading.load_cases(self.code.combinations(self, "strength"), "ULS")

    def cases_for(self, start: float, end: float) -> list[LoadCase]:
        """The load cases that can be the worst between these places, or at this one place."""
        return [case for case in self.cases if case.matters_to(start, end)]

    def peak(self, diagram: str, sense: int = 0) -> tuple[LoadCase, Point]:
        """The largest "moment" or "shear" of any load case: of one sign, or of either."""

        def size(found: tuple[LoadCase, Point]) -> float:
            return tidy(sense * found[1].value if sense else abs(found[1].value))

        if (diagram, sense) not in self._peaks:
            points = []
            for case in self.cases:
                curve = getattr(case.response, diagram)
                for extent in case.extents:
                    points.append(
                        (case, curve.extremes(*extent)[sense > 0] if sense else curve.peak(*extent))
                    )
            self._peaks[diagram, sense] = max(points, key=size)
        return self._peaks[diagram, sense]

    @cached_property
    def senses(self) -> tuple[int, ...]:
        """The signs of moment that need their own class and resistance: 1 is sagging."""
        present = tuple(sense for sense in (1, -1) if sense * self.peak("moment", sense)[1].value > 0)
        return (present or (1,)) if self.section.mono_symmetric else (1,)

    def sense_of(self, moment: float) -> int:
        sense = 1 if moment > 0 else -1
        return sense if sense in self.senses else self.senses[0]

    def sense_suffix(self, sense: int) -> str:
        """What tells a check in sagging from one in hogging, where there are both."""
        return f", {sense_word(sense)}" if self.section.mono_symmetric else ""

    def flange(self, sense: int) -> dict[str, str]:
        """The kept names of the width and thickness of the flange that this sense compresses."""
        number = 1 if sense > 0 else 2
        return (
            {"b": f"b_{number}", "t_f": f"t_f{number}"}
            if self.section.mono_symmetric
            else {"b": "b", "t_f": "t_f"}
        )

    @contextmanager
    def in_sense(self, sense: int, *, keep: bool = False) -> Iterator[None]:
        """With the values that belong to one sign of moment; `keep` adds to them."""
        own = self._sense_values.setdefault(self.sense_of(sense), {})
        with self.sheet.aside():
            before = dict(self.sheet.values)
            self.sheet.values.update(own)
            yield
            if keep:
                own.update({name: v for name, v in self.sheet.values.items() if before.get(name) is not v})

    def state_effect(self, name: str, case: LoadCase, point: Point, description: str) -> None:
        """Keep the size of a moment (M...) or force, unless a hand formula has already given it."""
        unit, scale = ("kNm", 1e6) if name.startswith("M") else ("kN", 1e3)
        size, where = tidy(abs(point.value) / scale), f"{case.number} at {metres(point.x)}"
        if name in self.sheet.values and abs(self.sheet.number(name, unit) - size) <= 1e-8 * size:
            self.sheet.say(
                f"{description}, ${self.sheet.symbol(name)}$ = {{size}} ({where}).", size=self.sheet[name]
            )
        else:
            self.sheet.let(name, size, unit, description, f"Analysis, {where}")

    def default(self, text: str, **values: object) -> None:
        self.sheet.basis("defaults", text, **values)

    def check_proportion(self, id: str, title: str, name: str, *, cure: str, **fields: Any) -> None:
        """Hold a kept ratio of sizes to its kept limit, `name`_lim.

        No load brings it nearer that, so while it holds it has no utilisation to hide the beam's own.
        """
        sheet, names = self.sheet, [name, f"{name}_lim"]
        if sheet.number(name) > sheet.number(names[1]):
            sheet.verify(id, title, name, names[1], names, cure=cure, **fields)
            return
        sheet.holds(name, "<=", names[1])
        sheet.rule(id, title, "pass", "It is within the limit.", names, **fields)

    def worst(self, options: Iterable[T], check: Callable[[T], Check]) -> tuple[T, Check]:
        """Try each option off the sheet, and give the one that governs."""
        tried = []
        for option in options:
            with self.sheet.trial():
                tried.append((option, check(option)))
        return max(tried, key=lambda found: severity(found[1]))


def severity(check: Check) -> tuple[int, float]:
    return BEST_TO_WORST.index(check.verdict), tidy(check.utilisation or 0, 7)
