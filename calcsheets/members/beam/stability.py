"""Lateral-torsional buckling of every segment, each under the load case that is worst for it."""

import copy
from dataclasses import replace

from calcsheets.members.beam.beam_check import Beam, Situation, severity
from calcsheets.members.beam.drawings import diagram, sketch
from calcsheets.members.beam.layout import Stretch
from calcsheets.members.beam.words import sense_word
from calcsheets.record import Cell, Check, Column
from calcsheets.record.errors import Refusal

_TITLE = "Lateral-torsional buckling"
_MOST_DRAWN_SEGMENTS = 12


def _situations(beam: Beam, segment: Stretch) -> list[Situation]:
    found = []
    for case in beam.cases_for(segment.start, segment.end):
        hogging, sagging = case.response.moment.extremes(segment.start, segment.end)
        peaks = [hogging] * (hogging.value < 0)
        # A deck holds only the top flange, so a segment that hogs anywhere can still buckle.
        if not beam.layout.top_held or (peaks and beam.code.counts_sagging_under_deck(beam)):
            peaks += [sagging] * (sagging.value > 0)
        if len(peaks) == 2 and not beam.section.mono_symmetric:
            peaks = [case.response.moment.peak(segment.start, segment.end)]
        found += [Situation(segment, case, peak) for peak in peaks]
    return found


def _check(beam: Beam, situation: Situation) -> Check:
    sheet = beam.sheet
    with beam.in_sense(situation.sense):
        sheet.values.pop("M_Ed", None)
        beam.state_effect(
            "M_Ed", situation.case, situation.peak, f"Design moment, {sense_word(situation.sense)}"
        )
        return beam.code.buckling(beam, situation)


def _compare_methods(beam: Beam, segment: Stretch) -> None:
    rows: list[list[Cell]] = []
    refused = []
    for name, keys in beam.code.other_methods():
        other = copy.copy(beam)
        other.spec = replace(beam.spec, **keys)
        other.code = type(beam.code)(other.spec)
        try:
            for problem in other.code.problems():
                raise problem
            stretch = next(
                s for s in other.code.buckling_stretches(other) if s.start <= segment.start < s.end
            )
            check = other.worst(_situations(other, stretch), lambda situation: _check(other, situation))[1]  # noqa: B023
        except Refusal as refusal:
            refused.append(refusal.message.split(";")[0])
            continue
        moments = [side.value.number if side else None for side in (check.demand, check.capacity)]
        rows.append([name, *moments, check.utilisation, check.verdict])
    sheet = beam.sheet
    sheet.part("methods", f"Methods side by side, {segment.name}")
    columns = [
        Column("Method"),
        Column(f"${sheet.symbol('M_Ed')}$", "kNm"),
        Column(f"${sheet.symbol('M_b_Rd')}$", "kNm"),
    ]
    sheet.tabulate(
        [*columns, Column("Ratio", ratio=True), Column("Would")],
        rows,
        "For information: the verdict is that of the method worked above",
    )
    for words in refused:
        sheet.say("Not applicable: {words}.", words=words)


def _reason_to_discount(beam: Beam) -> str:
    if beam.minor_axis:
        return "The beam is bent about its minor axis, so it cannot buckle sideways."
    if beam.layout.top_held and beam.peak("moment", -1)[1].value >= 0:
        return "The top flange is held throughout, and is the compression flange in every combination."
    return beam.code.cannot_buckle(beam)


def _state_assumptions(beam: Beam) -> None:
    spec = beam.spec
    if spec.plan is None and spec.connection is None and spec.kz is None and beam.layout.kind != "cantilever":
        beam.default("The ends are free to rotate on plan.")
    if spec.warping is None and spec.connection is None and spec.kw is None and not beam.code.thin_walled:
        beam.default("The ends are free to warp.")


def check_buckling(beam: Beam) -> None:
    sheet, clause = beam.sheet, beam.code.clauses["buckling"]
    if reason := _reason_to_discount(beam):
        sheet.part("ltb", _TITLE, clause)
        discounted = beam.code.clauses["buckling discounted"]
        sheet.rule("ltb", _TITLE, "pass", reason, clause=discounted, ref=discounted)
        return
    _state_assumptions(beam)
    stretches = beam.code.buckling_stretches(beam)
    options = {segment: found for segment in stretches if (found := _situations(beam, segment))}
    if sum(map(len, options.values())) == 1:
        chosen = {segment: found[0] for segment, found in options.items()}
        governing, tried = next(iter(chosen)), {}
    else:
        tried = {segment: beam.worst(found, lambda s: _check(beam, s)) for segment, found in options.items()}
        chosen = {segment: situation for segment, (situation, _) in tried.items()}
        governing = max(tried, key=lambda segment: severity(tried[segment][1]), default=stretches[0])

    if len(stretches) > 1 or not chosen:
        sheet.part("ltb", _TITLE, clause)
        idle = "no hogging moment under the held flange" if beam.layout.top_held else "no moment"
        rows: list[list[Cell]] = []
        for segment in stretches:
            row: list[Cell] = [segment.name, segment.length / 1e3, idle, None, None, None]
            if segment in tried:
                situation, check = tried[segment]
                capacity = check.capacity.value.number if check.capacity else None
                row[2:] = [
                    situation.case.number,
                    abs(situation.peak.value) / 1e6 if not check.demand else check.demand.value.number,
                    capacity,
                    check.utilisation,
                ]
            elif segment in chosen:
                row[2] = "worked below"
            rows.append(row)
        columns = [Column("Segment"), Column("Length", "m"), Column("Worst in")]
        columns += [Column(f"${sheet.symbol(name)}$", "kNm") for name in ("M_Ed", "M_b_Rd")] + [
            Column("Ratio", ratio=True)
        ]
        sheet.tabulate(
            columns,
            rows,
            "Each segment between restraints, under its own worst combination",
            [governing.number - 1],
        )
    for segment, situation in chosen.items():
        passes = segment != governing and tried[segment][1].verdict == "pass"
        sheet.part(
            f"ltb-{segment.number}",
            f"{_TITLE}, segment {segment.name}",
            clause,
            "full" if passes else "standard",
        )
        drawn = segment == governing or len(stretches) <= _MOST_DRAWN_SEGMENTS
        if drawn and (len(stretches) > 1 or len(beam.cases) > 1):
            moments = [situation.case.response.moment]
            sheet.draw(
                lambda: [sketch(beam, loads=False), diagram(beam, "Moment", "kNm", 1e6, moments, segment)],  # noqa: B023
                f"Design moment in {situation.case.name}",
            )
        beam.plot_curves = segment == governing
        _check(beam, situation)
    beam.code.further_buckling_checks(beam, [each for found in options.values() for each in found])
    if beam.spec.compare_methods and chosen and sheet.showing:
        _compare_methods(beam, governing)
