"""A beam's reactions: unfactored by case, with their design extremes."""

from collections.abc import Iterator, Sequence

from calcsheets.codes.combinations import READY_COMBINED, Action
from calcsheets.mechanics.piecewise import NOISE
from calcsheets.members.beam.beam_check import BeamCheck
from calcsheets.members.beam.loading import Group
from calcsheets.members.beam.uplift import report_uplift
from calcsheets.members.loads.reaction_tables import ByCase, DesignRange, tabulate_reactions
from calcsheets.members.words import tidy
from calcsheets.record import Reaction, Share
from calcsheets.record.reactions import Case

_TITLES = {"design": "Design loads", "service": "Service loads"}
# Some of the analysis's unknowns, each by its index and with what turns it into kN or hogging kNm.
_Unknowns = Sequence[tuple[int, float]]


def _summed(rows: Sequence[Sequence[float]]) -> list[float]:
    columns = zip(*rows, strict=True)
    return [tidy(sum(c)) if abs(sum(c)) > NOISE * sum(map(abs, c)) else 0.0 for c in columns]


def _permanent(beam: BeamCheck, sizes: dict[Group, list[float]]) -> Iterator[ByCase]:
    """Loads that act upward are kept apart, since they take a factor of their own below as they do here."""
    shares: dict[tuple[bool, bool], list[list[float]]] = {}
    for group, row in sizes.items():
        marked = group.superimposed and not beam.unmarked_is_superimposed
        shares.setdefault((marked, group.way == "up"), []).append(row)
    for (marked, upward), rows in sorted(shares.items()):
        title = "Superimposed" if marked else "Permanent"
        if upward and (marked, False) in shares:
            title += ", from uplift"
        yield ByCase(title, "permanent", _summed(rows), superimposed=marked)


def _coming_and_going(beam: BeamCheck, action: Action, rows: list[list[float]]) -> Iterator[ByCase]:
    """Each group may be absent, so all that press make the greatest, and all that lift the least."""
    title = _TITLES.get(action.case, action.case.capitalize())
    category = "" if action.category == "B" and beam.assumes_a_category else action.category
    if action.category and len(beam.loading.categories) > 1:
        title += f" ({action.category})"
    greatest = _summed([[max(size, 0) for size in row] for row in rows])
    least = _summed([[min(size, 0) for size in row] for row in rows])
    if len(rows) == 1 or not any(least) or not any(greatest):
        yield ByCase(title, action.case, _summed(rows), category)
    else:
        yield ByCase(f"{title}, greatest", action.case, greatest, category)
        yield ByCase(f"{title}, least", action.case, least, category)


def _by_case(beam: BeamCheck, unknowns: _Unknowns) -> list[ByCase]:
    analysis, found = beam.loading.analysis, list[ByCase]()
    sizes = {
        group: [row[n] * scale if abs(row[n]) > NOISE * size else 0.0 for n, scale in unknowns]
        for group, row, size in zip(
            beam.loading.groups, analysis.unknowns.tolist(), analysis.sizes, strict=True
        )
    }
    for action in beam.loading.names:
        own = {group: row for group, row in sizes.items() if group.action == action}
        if action.case == "permanent":
            found += _permanent(beam, own)
        else:
            found += _coming_and_going(beam, action, list(own.values()))
    return found


def _ranges(beam: BeamCheck, unknowns: _Unknowns) -> list[DesignRange]:
    cases = [(case.number, case) for case in beam.cases]
    if beam.loading.cases_present - READY_COMBINED:
        lightest = beam.loading.lightest_case(beam.code.combinations(beam, "strength")[0])
        cases.append((lightest.words or "No load", lightest))
    ranges = []
    for n, scale in unknowns:
        sizes = [(case.response.forces[n] * scale, name) for name, case in cases]
        most, least = (pick(sizes, key=lambda found: round(found[0], 6)) for pick in (max, min))
        ranges.append(DesignRange(tidy(most[0]), most[1], tidy(least[0]), least[1]))
    return ranges


def applied_loads(beam: BeamCheck) -> dict[Case, float]:
    """From the loads themselves and not the analysis, so that the two can be compared."""
    totals: dict[Case, float] = {}
    if weight := beam.loading.own_weight:
        totals["permanent"] = beam.spec.count * weight.start_intensity * beam.layout.length
    for load in beam.spec.loads:
        if not load.keys.reaction and load.shape in ("point", "udl"):
            length = load.end - load.start if load.shape == "udl" else 1
            totals[load.case] = totals.get(load.case, 0) + (load.value + load.end_value) / 2 * length
    return {case: tidy(total / 1e3) for case, total in totals.items()}


def _names(beam: BeamCheck) -> list[str]:
    return [f"{n}\u00a0({beam.layout.letters[s.at]})" for n, s in enumerate(beam.layout.supports, 1)]


def _fixing_moments(beam: BeamCheck) -> dict[int, tuple[Share, ...]]:
    supports = beam.layout.supports
    fixed = [n for n, support in enumerate(supports) if support.fixed]
    if not fixed:
        return {}
    # A clockwise couple hogs the beam at its right end, and sags it at its left.
    scale = beam.spec.count / 1e6
    unknowns = [(len(supports) + place, scale if n else -scale) for place, n in enumerate(fixed)]
    names, caption = [_names(beam)[n] for n in fixed], "Fixing moments, hogging positive"
    shares = tabulate_reactions(
        beam.sheet, names, _by_case(beam, unknowns), _ranges(beam, unknowns), "kNm", caption
    )
    return dict(zip(fixed, shares, strict=True))


def show_reactions(beam: BeamCheck) -> list[Reaction]:
    """Tabulate them, and warn of any uplift. Of a pair, they are for both beams together."""
    sheet = beam.sheet
    sheet.part("reactions", "Reactions")
    unknowns = [(n, beam.spec.count / 1e3) for n in range(len(beam.layout.supports))]
    ranges = _ranges(beam, unknowns)
    whose = " of both beams together" if beam.spec.count > 1 else ""
    caption = f"Unfactored reactions{whose} by case, and their design extremes. Upward is positive"
    forces = tabulate_reactions(sheet, _names(beam), _by_case(beam, unknowns), ranges, "kN", caption)
    moments = _fixing_moments(beam)
    uplifts = report_uplift(beam, [each.least for each in ranges])
    return [
        Reaction(
            n + 1,
            shares,
            moments.get(n, ()),
            bearing=0.0 if support.fixed else beam.keys.bearing or 0.0,
            uplift=uplifts.get(beam.layout.letters[support.at], 0.0),
        )
        for n, (support, shares) in enumerate(zip(beam.layout.supports, forces, strict=True))
    ]
