"""From a beam's loads and a code's combinations to the load cases that are analysed."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, product
from typing import NamedTuple

from calcsheets.codes.combinations import (
    READY_COMBINED,
    VARIABLE,
    Action,
    Combination,
    Factors,
    action_names,
    factor_size,
)
from calcsheets.mechanics.model import Couple, LineLoad, Load, PointLoad, scaled, split
from calcsheets.mechanics.patterns import Extent, adverse_patterns
from calcsheets.mechanics.statics import Analysis, Response
from calcsheets.members.beam.layout import Layout, snap
from calcsheets.members.beam.spec import LoadSpec
from calcsheets.record.reactions import Case


class Group(NamedTuple):
    """Loads that come and go together. Those that act in different ways never shelter each other."""

    case: Case
    way: str
    span: str = ""
    own_weight: bool = False
    superimposed: bool = False
    category: str = ""

    @property
    def action(self) -> Action:
        return Action(self.case, self.category)


OWN_WEIGHT = Group("permanent", "down", own_weight=True)


@dataclass(frozen=True)
class LoadCase:
    """`factors` has an entry for each group: None where it is left off.

    `extents` are the lengths of the beam for which this case can be the worst.
    """

    number: str
    clause: str
    words: str
    factors: Mapping[Group, Factors | None]
    response: Response
    extents: tuple[Extent, ...]

    @property
    def name(self) -> str:
        return f"{self.number}: {self.words}"

    def matters_to(self, start: float, end: float) -> bool:
        """Whether it can be the worst somewhere between these places, or at this one place."""
        if start == end:
            return any(a <= start <= b for a, b in self.extents)
        return any(a < end and start < b for a, b in self.extents)

    @cached_property
    def applied(self) -> list[Load]:
        """The factored loads, but for the beam's own weight."""
        sets = zip(self.factors, self.response.factors, self.response.analysis.load_sets, strict=True)
        return [scaled(load, f) for group, f, loads in sets if f and not group.own_weight for load in loads]


def _acts_down(load: Load) -> bool:
    if isinstance(load, LineLoad):
        return min(load.start_intensity, load.end_intensity) >= 0
    return isinstance(load, PointLoad) and load.force >= 0


def pieces_of(load: LoadSpec, height: float, layout: Layout, *, patterned: bool) -> list[tuple[Group, Load]]:
    """The load as the analysis takes it. One that is `patterned` is cut and grouped by span."""
    start, end = snap(load.start), snap(load.end)
    found: list[tuple[str, float, Load]]
    if load.shape == "point":
        found = [("up" if load.value < 0 else "down", start, PointLoad(start, load.value, height))]
    elif load.shape == "moment":
        found = [("anticlockwise" if load.value < 0 else "clockwise", start, Couple(start, load.value))]
    elif load.shape == "end_moments":
        ends = ((0.0, load.value), (layout.length, -load.end_value))
        sense = "hogging" if max(load.value, load.end_value, key=abs) < 0 else "sagging"
        found = [(sense, x, Couple(x, moment)) for x, moment in ends if moment]
    else:
        cuts = [support.at for support in layout.supports] if patterned else []
        found = [
            (
                "up" if part.start_intensity + part.end_intensity < 0 else "down",
                (part.start + part.end) / 2,
                part,
            )
            for part in split(LineLoad(start, end, load.value, load.end_value, height), cuts)
        ]

    def group(way: str, x: float) -> Group:
        if load.case in READY_COMBINED:
            return Group(load.case, "down")
        if load.case == "permanent" and way not in ("up", "down"):
            way = "down"
        span = layout.span_at(x).name if patterned and len(layout.spans) > 1 else ""
        return Group(
            load.case, way, span, superimposed=bool(load.keys.superimposed), category=load.action.category
        )

    return [(group(way, x), part) for way, x, part in found]


def _joined(extents: set[Extent]) -> tuple[Extent, ...]:
    found: list[Extent] = []
    for start, end in sorted(extents):
        if found and start <= found[-1][1]:
            found[-1] = (found[-1][0], max(end, found[-1][1]))
        else:
            found.append((start, end))
    return tuple(found)


class Loading:
    def __init__(
        self,
        layout: Layout,
        loads: Sequence[tuple[LoadSpec, float]],
        own_weight: LineLoad | None,
        letters: Mapping[Case, str],
    ) -> None:
        """`loads` pairs each load with its height above the shear centre; `letters` name the load cases."""
        self.own_weight = own_weight
        self.groups: dict[Group, list[Load]] = {}
        self.groups_of_load: list[set[Group]] = []
        for load, height in loads:
            pieces = pieces_of(load, height, layout, patterned=load.case == "variable")
            self.groups_of_load.append({group for group, _ in pieces})
            for group, piece in pieces:
                self.groups.setdefault(group, []).append(piece)
        if own_weight:
            self.groups[OWN_WEIGHT] = [own_weight]
        self.cases_present = {group.case for group in self.groups}
        self.names = action_names((group.action for group in self.groups), letters)
        self.categories = [action.category for action in self.names if action.category]
        self.analysis = Analysis(layout.length, layout.supports, list(self.groups.values()))
        # On one determinate span under gravity alone, more load is always worse.
        self.more_is_worse = layout.plain_span and all(
            _acts_down(load) for loads in self.groups.values() for load in loads
        )

    @cached_property
    def _patterns(self) -> list[tuple[dict[Group, bool], set[Extent]]]:
        free = [group for group in self.groups if group.case in VARIABLE]
        if self.more_is_worse:
            return [(dict.fromkeys(free, True), {(0.0, self.analysis.length)})]
        imposed = [group for group in free if group.case == "variable"]
        others = [group for group in free if group.case != "variable"]
        patterns = adverse_patterns(self.analysis, [list(self.groups).index(group) for group in imposed])
        return [
            (dict(zip(imposed + others, pattern + rest, strict=True)), extents)
            for rest in product((True, False), repeat=len(others))
            for pattern, extents in patterns.items()
        ]

    def _words(self, factors: Mapping[Group, Factors | None], superimposed_only: bool) -> str:
        terms = []
        for action, letter in self.names.items():
            own = {group: factor_size(factors[group]) for group in self.groups if group.action == action}
            if action.case == "permanent" and superimposed_only:
                own = {group: size for group, size in own.items() if group.superimposed}
                letter = f"superimposed {letter}"
            several_ways = len({group.way for group in own}) > 1
            for size in dict.fromkeys(size for size in own.values() if size):
                acting = [group for group in own if own[group] == size]
                places = (f"{g.span} {g.way}".strip() if several_ways else g.span for g in acting)
                where = f" ({', '.join(dict.fromkeys(places))})" if len(acting) < len(own) else ""
                factor = "" if action.case in READY_COMBINED else f"{round(float(size), 3)}\u00a0"
                terms.append(f"{factor}{letter}{where}")
        return " + ".join(terms)

    def _factors(
        self, combination: Combination, adverse_ways: Container[str], pattern: Mapping[Group, bool]
    ) -> dict[Group, Factors | None]:
        found: dict[Group, Factors | None] = {}
        for group in self.groups:
            found[group] = combination.factors.get(group.action) if pattern.get(group, True) else None
            if group.case != "permanent" or found[group] is None:
                continue
            if combination.superimposed_only and not group.superimposed:
                found[group] = None
            elif group.way not in adverse_ways:
                found[group] = combination.favourable
        return found

    def _case(
        self,
        number: str,
        combination: Combination,
        factors: Mapping[Group, Factors | None],
        where: set[Extent],
    ) -> LoadCase:
        words = self._words(factors, combination.superimposed_only)
        response = self.analysis.response([factor_size(each) for each in factors.values()])
        return LoadCase(number, combination.clause, words, factors, response, _joined(where))

    def load_cases(self, combinations: Sequence[Combination], prefix: str) -> list[LoadCase]:
        """Every different loading that these combinations allow and that can be the worst, numbered."""
        ways = list(dict.fromkeys(group.way for group in self.groups if group.case == "permanent"))
        adverse = [set(compress(ways, sides)) for sides in product((True, False), repeat=len(ways))]
        found: dict[tuple[float, ...], tuple[Combination, dict[Group, Factors | None], set[Extent]]] = {}
        for combination, adverse_ways, (pattern, extents) in product(
            combinations, adverse[:1] if self.more_is_worse else adverse, self._patterns
        ):
            on = {group.action for group, acts in pattern.items() if acts}
            if on and combination.leading and combination.leading.isdisjoint(on):
                continue
            factors = self._factors(combination, adverse_ways, pattern)
            if any(sizes := tuple(map(factor_size, factors.values()))):
                found.setdefault(sizes, (combination, factors, set()))[2].update(extents)
        if self.more_is_worse:
            found = {sizes: case for sizes, case in found.items() if not _outweighed(sizes, found)}
        return [self._case(f"{prefix}{n}", *case) for n, case in enumerate(found.values(), 1)]

    def lightest_case(self, combination: Combination) -> LoadCase:
        """Permanent load at its lower factor, with no variable load. Design loads are always there."""
        absent = {group: False for group in self.groups if group.case in VARIABLE}
        return self._case("", combination, self._factors(combination, (), absent), set())


def _outweighed(sizes: tuple[float, ...], others: Iterable[tuple[float, ...]]) -> bool:
    return any(other != sizes and all(a >= b for a, b in zip(other, sizes, strict=True)) for other in others)
