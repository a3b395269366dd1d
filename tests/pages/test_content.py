"""What is shown, whatever the format."""

import pytest
from msgspec.structs import replace
from pages_support import member, record

from calcsheets.record import Equation, Operand, Part, SignOff, Value
from calcsheets.record.numbers import size_text
from calcsheets.report.basis import basis_of_design
from calcsheets.report.content import shown_parts, tally, units_note, utilisation_bar
from calcsheets.report.history import sign_off_notes, standing


def assumptions(members):
    topic = next(topic for topic in basis_of_design(record(*members)) if topic.key == "assumptions")
    return [(group.applies_to, [prose.text for prose in group.statements]) for group in topic.groups]


def test_a_statement_of_every_member_is_made_once_and_names_none():
    assert assumptions([member("B1"), member("B2")]) == [("", ["The ends are forked."])]


def test_a_statement_of_some_members_names_them_briefly():
    odd = {3: "Fixed.", 10: "Fixed.", 11: "Fixed.", 12: "Fixed.", 40: "Free."}
    members = [member(f"B{n}", assumption=odd.get(n, "Forked.")) for n in range(1, 101)]
    assert assumptions(members) == [
        ("All but B3, B10 to B12 and B40", ["Forked."]),
        ("B3 and B10 to B12", ["Fixed."]),
        ("B40", ["Free."]),
    ]


def test_a_range_never_takes_in_a_member_that_stands_elsewhere():
    members = [
        member(id, assumption=text)
        for id, text in zip(("B1", "B3", "B4", "B2", "C", "D"), "xxxyyy", strict=True)
    ]
    assert assumptions(members)[0] == ("B1, B3 and B4", ["x"])


def test_the_tally_never_counts_an_incomplete_member_as_a_pass():
    passing, failing = member(), member("B2", moment="5000 kNm")
    gap = replace(passing, id="B3", verdict="incomplete")
    assert tally(record(passing)) == "B1 passes."
    assert tally(record(gap)) == "B3 is incomplete."
    assert tally(record(passing, failing, gap)) == "Of 3 members, 1 passes, 1 fails and 1 is incomplete."


def part_in(*systems, empirical=False):
    lines = (
        Equation(
            key="x",
            name="x",
            expression="a",
            operands=tuple(Operand("a", Value(1, unit)) for unit in units),
            result=Value(1),
            shown=Value(1),
            empirical=empirical,
        )
        for units in systems
    )
    return [Part("part", "Part", tuple(lines))]


@pytest.mark.parametrize(
    ("parts", "note"),
    [
        (part_in(("Nmm", "mm4"), ("mm",), ("deg", "")), "Substituted values are in N and mm."),
        (part_in(("kip.in", "in3")), "Substituted values are in kip and in."),
        (
            part_in(("kN/m",)) + part_in(("N/mm2",), ("mm",)),
            "Substituted values are in N and mm; part 1 uses kN and m.",
        ),
        (part_in(("N",), ("N",), ("kN",)), "Substituted values are in N; part 1 also uses kN."),
        (part_in(("MPa",), empirical=True), "Empirical formulas state their units."),
        (part_in(("",)), ""),
    ],
)
def test_the_footer_names_the_units_that_were_substituted(parts, note):
    assert units_note(parts) == note


def test_standard_detail_leaves_out_only_the_parts_marked_full():
    data, first, second = (full := member(segments=2)).parts
    marked = replace(full, parts=(data, replace(first, detail="full"), second))
    assert [part.key for part in shown_parts(marked, "standard")] == ["data", "segment-2"]
    assert shown_parts(marked, "full") == marked.parts


def test_a_summary_keeps_the_failure_among_more_checks_than_fit():
    many = member(segments=30)
    failing = replace(member(moment="5000 kNm").parts[1], key="middle")
    many = replace(many, parts=(*many.parts[:20], failing, *many.parts[20:]))
    checks = next(part for part in shown_parts(many, "summary") if part.title == "Checks")
    assert "middle/check" in [line.key for line in checks.lines] and len(checks.lines) < 20
    assert f"{31 - (len(checks.lines) - 1)} more checks" in checks.lines[-1].prose.text


def test_a_package_is_signed_only_when_every_member_is():
    signs = [SignOff(id, "checked", "CD", "2026-01-09", "") for id in ("B1", "B2")]
    package = record(member("B1"), member("B2"), sign_offs=tuple(signs))
    assert standing(package, "checked").text == "CD"
    assert standing(package, "approved").state == "unsigned"
    lapsed = replace(package, sign_offs=(signs[0], replace(signs[1], lapsed=True)))
    assert standing(lapsed, "checked").state == "partly"
    assert standing(lapsed, "checked", lapsed.members[1:]).state == "lapsed"
    renewed = replace(package, sign_offs=(*lapsed.sign_offs, signs[1]))
    assert [note for _, note in sign_off_notes(renewed, package.members[1])] == [
        "Checked by CD on 2026-01-09."
    ]


def test_bars_and_section_names():
    assert [utilisation_bar(ratio) for ratio in (None, 0.5, 1.0, 40.0)] == [0, 50, 100, 125]
    assert size_text("UB 762x267x173").split() == ["UB", "762", "×", "267", "×", "173"]
    assert size_text("Box 2") == "Box 2"
