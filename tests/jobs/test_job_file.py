"""Job files that are right: each key reaches the beam, in N and mm."""

from operator import attrgetter

import pytest
from jobs_support import BEAM, Read, beam

from calcsheets.codes.annex import Annex
from calcsheets.keys.values import SpanRatio
from calcsheets.members.beam.inputs import inputs_of
from calcsheets.members.beam.spec import LoadSpec, RestraintSpec


def test_a_plain_beam():
    spec = Read(BEAM).spec
    assert (spec.keys.id, spec.section.name, spec.keys.grade, spec.spans) == (
        "B1",
        "UB 356x171x51",
        "S275",
        (5700,),
    )
    assert spec.loads == (
        LoadSpec("permanent", "udl", 0, 5700, 9.58, 9.58),
        LoadSpec("variable", "udl", 0, 5700, 6.25, 6.25),
    )
    assert spec.keys.self_weight is spec.keys.method is spec.annex is None


@pytest.mark.parametrize(
    ("key", "typed", "field", "expected"),
    [
        ("id", "7", "id", "7"),
        ("id", '"1/2 <b>"', "id", "1/2 <b>"),
        ("code", '"en1993-1-1"', "code", "EN 1993-1-1"),
        ("annex", '"uk"', "annex", Annex("UK")),
        ("fy", '"50 ksi"', "fy", pytest.approx(344.7379)),
        ("G", '"77 GPa"', "G", 77000),
        ("fy_table", '"table 3.1"', "fy_table", "Table 3.1"),
        ("axis", '"Minor"', "axis", "minor"),
        ("supports", '"Simply supported"', "supports", "simple"),
        ("ends", '{ warping = "fixed" }', "ends.warping", "fixed"),
        ("restraints", '"Continuous"', "top_flange_held", True),
        ("restraints", '"none"', "restraints", ()),
        ("restraints", '"2 m"', "restraints", (RestraintSpec(2000),)),
        (
            "restraints",
            '["4 m", { at = "2000 mm", level = "top" }, "400 cm"]',
            "restraints",
            (RestraintSpec(2000, "top"), RestraintSpec(4000)),
        ),
        ("load_level", '"shear center"', "load_level", "shear centre"),
        ("load_level", '"−50 mm"', "load_level", -50),
        ("self_weight", "false", "self_weight", False),
        ("combination", "6.10", "combination", "6.10"),
        ("combination", '"6.10a/b"', "combination", "6.10ab"),
        ("category", '"e"', "category", "E"),
        ("compare_methods", "true", "compare_methods", True),
        ("mcr", '"250 kN·m"', "mcr", 250e6),
        ("kc", "0.94", "kc", 0.94),
        ("deflection_limit", '"span / 250"', "deflection_limit", SpanRatio(250)),
        ("deflection_limit", '"2 cm"', "deflection_limit", 20),
        ("bearing", '"4 in"', "bearing", 101.6),
    ],
)
def test_key(key, typed, field, expected):
    spec = Read(beam(**{key: typed})).spec
    assert attrgetter(field)(spec if field in vars(spec) else spec.keys) == expected


def test_loads_are_placed_from_the_left_end_and_a_udl_covers_the_overhangs():
    loads = """[
      { case = "snow", udl = "2 kN/m" },
      { case = "variable", udl = ["0 kN/m", "3 kN/m"], from = "1 m", to = "4 m", name = "Drift" },
      { case = "wind", point = "-1000 lb", at = "8.2 m", level = "bottom", bearing = "75 mm" },
      { case = "permanent", moment = "5 kNm", at = "0 m" },
    ]"""
    spec = Read(beam(overhangs='{ left = "1 m", right = "1.5 m" }', loads=loads)).spec
    pounds = pytest.approx(-4448.2216)
    assert spec.loads == (
        LoadSpec("snow", "udl", 0, 8200, 2, 2),
        LoadSpec("variable", "udl", 1000, 4000, 0, 3),
        LoadSpec("wind", "point", 8200, 8200, pounds, pounds),
        LoadSpec("permanent", "moment", 0, 0, 5e6, 5e6),
    )
    _, drift, wind, _ = (load.keys for load in spec.loads)
    assert (drift.name, wind.level, wind.bearing) == ("Drift", "bottom", 75)


def test_end_moments():
    spec = Read(beam(loads='[{ case = "design", end_moments = ["50 kNm", "-20 kNm"] }]')).spec
    assert spec.loads == (LoadSpec("design", "end_moments", 0, 5700, 50e6, -20e6),)


def test_a_load_at_the_end_survives_a_change_of_units():
    spec = Read(
        beam(
            span=None,
            spans='["10.1 ft", "10.2 ft"]',
            loads='{ case = "variable", point = "1 kN", at = "20.3 ft" }',
        )
    ).spec
    assert spec.loads[0].start == pytest.approx(spec.length) and spec.loads[0].start <= spec.length


def test_custom_sections():
    plates = 'shape = "welded", h = "0.5 m", b = "200 mm", tw = "8 mm", tf = "15 mm", b_bottom = "300 mm"'
    girder = Read(beam(section=f'{{ {plates}, Iz = "68.5×10^6 mm4", Iw = "1.8 dm^6" }}')).spec.section
    assert (girder.h, girder.b_bottom, girder.tf_bottom, girder.r) == (500, 300, 15, 0)
    assert girder.overrides == (("Iz", 68.5e6), ("Iw", 1.8e12))
    tube = Read(beam(section='{ shape = "CHS", h = "200 mm", t = "8 mm" }')).spec.section
    assert (tube.name, tube.b, tube.tw, tube.tf, tube.hollow) == ("CHS 200x8", 200, 8, 8, True)


def test_lightest_of_families_and_sizes_in_order_of_mass():
    choice = Read(beam(section='{ lightest = ["UB 356x171x51", "IPE 300", "UC 203x203x46"] }')).spec.section
    assert [each.name for each in choice.sections] == ["IPE 300", "UC 203x203x46", "UB 356x171x51"]
    shallow = Read(beam(section='{ lightest = "IPE", max_depth = "120 mm" }')).spec.section
    assert [each.name for each in shallow.sections] == ["IPE 80", "IPE 100", "IPE 120"]


def test_a_beams_own_keys_win_over_the_defaults_that_they_rule_out():
    defaults = '[defaults]\nannex = "UK"\nspan = "4 m"\ngrade = "S355"\nmcr = "formula"\nc1 = "table"\n'
    plain, continuous, indian = Read(
        defaults
        + beam(span=None, grade=None)
        + beam(id='"B2"', span=None, spans='["3 m", "5 m"]', mcr='"segment"')
        + beam(id='"B3"', code='"IS 800"', grade='"E250"')
    ).specs
    assert (plain.spans, plain.keys.grade, plain.annex, plain.keys.c1) == (
        (4000,),
        "S355",
        Annex("UK"),
        "table",
    )
    assert (continuous.spans, continuous.keys.grade, continuous.keys.c1) == ((3000, 5000), "S275", None)
    assert indian.annex is None


def test_default_loads_that_a_beam_replaces_are_warned_of():
    read = Read('[defaults]\nloads = [{ case = "permanent", udl = "1 kN/m" }]\n' + BEAM)
    assert len(read.spec.loads) == 2
    assert read.warnings == ["job.toml: the loads in [defaults] are not added to a beam's own: B1"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    text = beam(title='"Zoë’s beam"', fy='"275 N/mm²"')
    read = Read(text.replace("\n", line_end).encode(encoding))
    assert read.spec == Read(text).spec
    assert bool(read.warnings) == (encoding == "cp1252")


def test_a_stray_byte_does_not_spoil_the_rest_and_another_alphabet_is_not_guessed():
    assert Read(beam(title='"Zoë’s caf?"').encode().replace(b"?", b"\xe9")).spec.keys.title == "Zoë’s café"
    assert "save it as UTF-8" in Read(beam(title='"Балка"').encode("cp1251")).problem


def test_another_decimal_comma_in_the_file_settles_a_doubtful_one():
    loads = '[{ case = "permanent", udl = "9,58 kN/m" }]'
    assert Read(beam(span='"5,700 m"', loads=loads)).spec.spans == (5700,)
    assert "ambiguous" in Read(beam(span='"5,700 m"')).problem


def test_resolved_inputs_do_not_depend_on_spelling():
    respelt = beam(section='"356 × 171 × 51 UKB"', span='"5 700 mm"').replace("9.58 kN/m", "9,58 N/mm")
    assert tuple(inputs_of(Read(respelt).spec)) == (
        ("section", "UB 356x171x51"),
        ("grade", "S275"),
        ("span", "5.7 m"),
        ("loads[1].case", "permanent"),
        ("loads[1].udl", "9.58 kN/m"),
        ("loads[2].case", "variable"),
        ("loads[2].udl", "6.25 kN/m"),
    )


def test_project_and_style():
    text = '[project]\njob = 1042\ndate = 2026-03-01\n[style]\npaper = "letter"\ncolour = "#ABC"\n'
    cover = Read(text + BEAM).job.cover
    assert (cover.project.job, cover.project.date) == ("1042", "2026-03-01")
    assert (cover.style.paper, cover.style.colour, cover.style.detail) == ("Letter", "#abc", "full")


def test_the_date_follows_source_date_epoch(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", str(365 * 86400))
    assert Read(BEAM).job.cover.project.date == "1971-01-01"
