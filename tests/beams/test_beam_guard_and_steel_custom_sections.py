"""No formula or stated number gives a pass that the eigenvalue, or the section's dimensions, contradict."""

import math
import random

import pytest
from beam_support import IPE_300, IT, IW, IY, IZ, WPL, E, G, beam, end_moments, is_beam, point, udl, welded
from pytest import approx

from calcsheets import CalcsheetsError, section
from calcsheets.record.errors import InputError

M_PL = WPL * 235e-6
BORNE_OUT_IT = 0.198e6
OUTLINE = {key: IPE_300[key] for key in ("shape", "h", "b", "tw", "tf", "r")}
ISLB_350 = {"shape": "rolled", "h": "350 mm", "b": "165 mm", "tw": "7.4 mm", "tf": "11.4 mm", "r": "16 mm"}
UB = {"annex": "UK", "grade": "S355", "section": "UB 406x178x54", "load_level": "top", "self_weight": True}


def general_case(length):
    """M_b,Rd of the IPE 300 under uniform moment: Timoshenko's M_cr, on curve a of 6.3.2.2."""
    euler = math.pi**2 * E * IZ / length**2
    slenderness = math.sqrt(M_PL * 1e6 / (euler * math.sqrt(IW / IZ + G * BORNE_OUT_IT / euler)))
    phi = 0.5 * (1 + 0.21 * (slenderness - 0.2) + slenderness**2)
    return M_PL / (phi + math.sqrt(phi**2 - slenderness**2))


def uniform(moment, **keys):
    return beam(
        end_moments(moment, moment),
        **{"method": "general", "section": IPE_300 | {"It": f"{BORNE_OUT_IT} mm4"}} | keys,
    )


def doubt(found):
    return found.governing("ltb_doubt").values["ratio"].magnitude


@pytest.mark.parametrize("keys", [{"c1": 1.03}, {"c1": 2.5}, {"mcr": "95 kNm"}, {"mcr": "900 kNm"}])
def test_a_stated_number_passes_only_as_far_as_the_closed_form_does(keys):
    resistance = general_case(6000)
    assert uniform(0.995 * resistance, **keys).verdict == "pass"
    over = uniform(1.005 * resistance, **keys)
    assert (over.verdict, doubt(over)) == ("incomplete", approx(1.005, rel=1e-3))


def test_a_cantilever_is_not_passed_as_if_its_tip_were_held():
    keys = UB | {"span": "4 m", "supports": "cantilever"}
    stated = beam(point(35, 4), c1=1.0, c2=0.5, **keys)
    assert stated.governing("ltb").verdict == "pass" and stated.verdict == "incomplete"
    assert doubt(stated) == approx(beam(point(35, 4), **keys).utilisation) and doubt(stated) > 1.6


def test_a_stated_critical_moment_is_held_to_each_segment():
    found = beam(udl(30), span="8 m", restraints=["2 m"], mcr="900 kNm", **UB)
    assert [check.segment for check in found.checks if check.id == "ltb_doubt"] == [2]
    assert "above the eigenvalue" in found.warned


@pytest.mark.parametrize("keys", [{"kc": 0.6}, {"kc": 0.6, "mcr": "member"}, {"kc": 0.6, "method": "flange"}])
def test_a_stated_kc_gives_no_benefit_to_a_uniform_moment(keys):
    resistance = uniform(10, span="3.5 m", method=None).value("ltb", "M_b_Rd")
    assert uniform(1.02 * resistance, span="3.5 m", **{"method": None} | keys).verdict == "incomplete"
    assert uniform(0.98 * resistance, span="3.5 m", **{"method": None} | keys).verdict == "pass"


@pytest.mark.parametrize("how", ["simplified", "geometric"])
def test_a_stated_c1_is_guarded_in_a_shortcut_to_the_slenderness(how):
    assert uniform(1.1 * general_case(6000), slenderness=how, c1=3).verdict == "incomplete"


@pytest.mark.parametrize(
    ("keys", "length"),
    [
        ({"kz": 0.5, "kw": 0.5}, 3000),
        ({"kz": 0.2, "kw": 0.2}, 3000),
        ({"kz": 0.75, "kw": 0.75}, 6000),
        ({"ends": {"connection": "both flanges partly fixed"}}, 0.8 * 6000),
        ({"ends": {"connection": "bearing only"}}, 1.2 * 6000 + 600),
    ],
)
def test_the_ends_that_a_formula_claims_are_allowed_for_and_no_more(keys, length):
    assert uniform(0.99 * general_case(length), c1=3, **keys).verdict == "pass"
    assert uniform(1.01 * general_case(length), c1=3, **keys).verdict == "incomplete"


def test_length_factors_do_not_fix_ends_that_are_stated_to_be_free():
    keys = {"c1": 1.0, "kz": 0.5, "kw": 0.5, "ends": {"plan": "free", "warping": "free"}}
    assert doubt(uniform(1.2 * general_case(6000), **keys)) == approx(1.2, rel=1e-3)


def test_a_doubt_gives_its_figures():
    found = uniform(100, c1=3)
    assert f"with 100 kNm against {general_case(6000):.4g} kNm" in found.words
    assert found.governing().title.endswith(f"cross-check ({100 / general_case(6000):.3f})")


def test_an_overhang_is_not_blamed_for_the_eigenvalue_of_its_span():
    assert "above the eigenvalue" not in is_beam(udl(7), overhangs={"right": "0.3 m"}).warned
    keys = {"overhangs": {"right": "3 m"}, "mcr": "900 kNm"}
    assert "B–C is" in beam(point(10, 9), **keys).warned


def test_too_small_a_stated_area_neither_lightens_a_beam_nor_stiffens_it():
    named = OUTLINE | {"name": "NPB 300"}
    # The radius of gyration is 33.5 mm, so Table 3 allows 10.05 m.
    assert is_beam(udl(0.3), section=named, span="10.4 m").verdict == "fail"
    assert is_beam(udl(0.3), section=named | {"A": "49 cm2"}, span="10.4 m").verdict == "incomplete"
    for area, verdict in (("52.6 cm2", "incomplete"), ("52.9 cm2", "pass")):
        assert is_beam(udl(0.3), section=named | {"A": area}, span="10.08 m").verdict == verdict


def test_one_end_fixed_is_claimed_by_a_factor_of_0_7_and_both_by_0_5():
    one_end = uniform(10, ends={"plan": "one fixed", "warping": "one fixed"}).value("ltb", "M_b_Rd")
    for factor in (0.7, 0.51):
        assert uniform(0.99 * one_end, c1=3, kz=factor, kw=factor).verdict == "pass"
        assert uniform(1.01 * one_end, c1=3, kz=factor, kw=factor).verdict == "incomplete"
    assert uniform(0.99 * one_end, c1=3, kz=0.71, kw=0.71).verdict == "incomplete"


def test_a_connection_that_a_segment_has_at_one_end_only_does_not_fix_it():
    keys = {"restraints": ["3 m"], "c1": 3, "ends": {"connection": "both flanges fixed"}}
    assert uniform(1.01 * general_case(3000), **keys).verdict == "incomplete"


def test_a_weak_connection_is_not_ignored_at_the_root_of_an_overhang():
    keys = {"overhangs": {"right": "2 m"}, "ends": {"connection": "bearing only"}}
    with pytest.raises(CalcsheetsError, match="only partly held"):
        beam(udl(1), c1=1.0, **keys)
    lengths = [
        is_beam(udl(1), **keys | {"ends": {"connection": connection}}).line("ltb-2/L_LT", "mm")
        for connection in ("flanges free", "bottom flange connected", "bearing only")
    ]
    assert lengths == [2000, 4000, 6000]


@pytest.mark.parametrize(
    ("tip", "restraint"), [("both held", "5 m"), ("top flange held", {"at": "5 m", "level": "top"})]
)
def test_a_tip_that_table_16_holds_is_held_in_the_eigenvalue(tip, restraint):
    keys = {"supports": "cantilever", "span": "5 m", "load_level": "top"}
    modelled = is_beam(udl(5), mcr="segment", restraints=[restraint], ends={"warping": "fixed"}, **keys)
    stated = is_beam(udl(5), ends={"tip": tip}, **keys)
    assert stated.line("ltb-1/M_cr_FE", "kNm") == approx(modelled.value("ltb", "M_cr"))


@pytest.mark.parametrize("tip", ["twist held", "both held"])
def test_a_held_tip_does_not_switch_the_guard_off(tip):
    # Table 16 takes no account of how high a destabilising load is.
    keys = {"supports": "cantilever", "span": "5 m", "ends": {"tip": tip}}
    assert is_beam(udl(10, level="top"), **keys).verdict == "pass"
    assert is_beam(udl(10, level="3000 mm"), **keys).verdict == "incomplete"


def test_a_tip_held_against_twist_alone_lies_between_a_free_one_and_a_held_one():
    keys = {"supports": "cantilever", "span": "5 m", "load_level": "top"}
    free, twist, both = (
        is_beam(udl(5), ends={"tip": tip}, **keys).line("ltb-1/M_cr_FE", "kNm")
        for tip in ("free", "twist held", "both held")
    )
    assert 1.1 * free < twist < both / 1.001


def test_the_supports_of_an_overhang_are_not_taken_as_fixed_on_plan():
    keys = {"overhangs": {"right": "2 m"}, "load_level": "top"}
    by_table, by_elements = (is_beam(point(20, 8), mcr=how, **keys) for how in ("formula", "segment"))
    assert by_table.line("ltb-2/M_cr_FE", "kNm") == approx(by_elements.value("ltb", "M_cr", 2))


def test_sizing_does_not_rely_on_a_stated_factor():
    keys = UB | {"span": "4 m", "supports": "cantilever", "section": {"lightest": "UB"}}
    chosen = beam(point(35, 4), c1=1.0, c2=0.5, **keys)
    assert chosen.verdict == beam(point(35, 4), **keys | {"section": chosen.section}).verdict == "pass"


@pytest.mark.parametrize(("key", "stated"), [("E", "300 GPa"), ("G", "150 GPa"), ("E", "216 GPa")])
def test_a_modulus_above_that_of_steel_gives_no_pass(key, stated):
    assert uniform(1.005 * general_case(6000), **{key: stated}).verdict == "incomplete"
    assert uniform(0.995 * general_case(6000), **{key: stated}).verdict == "pass"


@pytest.mark.parametrize(("key", "worked"), [("Iz", "I_z"), ("It", "I_t"), ("Iw", "I_w")])
def test_a_stated_stiffness_counts_only_as_far_as_the_dimensions_bear_it_out(key, worked):
    resistance = uniform(10, section=OUTLINE).value("ltb", "M_b_Rd")
    value = getattr(section("IPE 300"), worked).magnitude
    stated = OUTLINE | {key: f"{1.5 * value} {'mm6' if key == 'Iw' else 'mm4'}"}
    assert uniform(1.01 * resistance, section=stated).verdict == "incomplete"
    assert uniform(0.99 * resistance, section=stated).verdict == "pass"


def test_a_stated_modulus_or_second_moment_is_guarded_in_bending_and_deflection():
    held = {"restraints": "continuous"}
    for times, verdict in ((1.019, "pass"), (1.025, "incomplete")):
        stated = OUTLINE | {"Wpl_y": f"{times * WPL} mm3"}
        assert uniform(1.01 * M_PL, section=stated, **held).verdict == verdict
    at_limit = 384 * E * IY / (5 * 360 * 6000**3)
    found = beam(udl(1.05 * at_limit, "variable"), section=OUTLINE | {"Iy": f"{1.09 * IY} mm4"}, **held)
    assert found.verdict == "incomplete"
    assert found.governing("stated_doubt").values["ratio"].magnitude == approx(1.05, rel=1e-3)


def test_a_warping_constant_is_held_to_the_second_moment_that_is_stated_with_it():
    tapered = OUTLINE | {"Iz": f"{0.75 * IZ} mm4"}
    resistance = uniform(10, section=tapered, span="3 m").value("ltb", "M_b_Rd")
    assert (
        uniform(1.01 * resistance, section=tapered | {"Iw": f"{IW} mm6"}, span="3 m").verdict == "incomplete"
    )


@pytest.mark.parametrize("key", ["A", "Iy", "Iz", "Wel_y", "Wpl_y", "It", "Iw"])
def test_a_property_far_from_the_dimensions_is_refused_by_its_key(key):
    plates = {"A": 2 * 2800 + 372 * 8, "Iy": (200 * 400**3 - 192 * 372**3) / 12, "Iz": 2 * 14 * 200**3 / 12}
    plates |= {"Wel_y": plates["Iy"] / 200, "Wpl_y": 2800 * 386 + 8 * 372**2 / 4}
    plates |= {"It": (400 * 14**3 + 372 * 8**3) / 3, "Iw": plates["Iz"] * 386**2 / 4}
    unit = {"A": "mm2", "Wel_y": "mm3", "Wpl_y": "mm3", "Iw": "mm6"}.get(key, "mm4")

    def with_times(times):
        return beam(udl(1), section=welded(400, 200, 8, 14) | {key: f"{times * plates[key]} {unit}"})

    for times in (2.02, 0.495):
        with pytest.raises(CalcsheetsError, match=rf"section\.{key}: is"):
            with_times(times)
    for times in (1.98, 1.11, 0.89, 0.505):
        assert f"stated {key} " in with_times(times).warned
    for times in (1.09, 0.91):
        assert "stated" not in with_times(times).warned


def test_the_major_axis_of_an_indian_table_is_refused_as_iz():
    with pytest.raises(CalcsheetsError, match=r"section\.Iz: .* reverse of Indian tables"):
        is_beam(udl(50), span="5 m", section=ISLB_350 | {"Iz": "13100 cm4"})


def test_a_tapered_flange_typed_as_parallel_does_not_pass_where_the_table_fails_it():
    keys = {"span": "5 m", "load_level": "top"}
    # IS 808 gives an ISLB 350 a minor I of 632 cm4, with which 8.2.2.1 gives 72.1 kNm against 78.1.
    tabulated = is_beam(udl(25), section=ISLB_350 | {"Iz": "632 cm4", "Wpl_y": "851 cm3"}, **keys)
    assert tabulated.utilisation == approx(78.125 / 72.1, rel=2e-3) and "stated" not in tabulated.warned
    typed = is_beam(udl(25), section=ISLB_350, **keys)
    assert typed.verdict == "incomplete" and "taper" in typed.warned
    assert is_beam(udl(15), section=ISLB_350, **keys).verdict == "pass"


@pytest.mark.parametrize(
    ("check", "name", "doubted"),
    [
        *((beam, name, True) for name in ("ISLB 350", "MB350", "IPN 340", "RSJ 254x114", "S12x35")),
        *((beam, name, False) for name in (None, "Rafter", "UB 356x171x51", "Gable beams 3 x 2")),
        *((is_beam, name, False) for name in ("NPB 350x170", "WPB 300", "IPE360", "HEA 340", "W14x30")),
        *((is_beam, name, True) for name in (None, "Here", "Tubular")),
    ],
)
def test_a_taper_is_suspected_by_the_name_or_the_code(check, name, doubted):
    named = ISLB_350 | ({"name": name} if name else {})
    assert ("taper" in check(udl(1), section=named).warned) == doubted


def test_the_most_that_a_taper_takes_from_the_minor_second_moment_is_allowed_for():
    parallel = is_beam(udl(1), section=ISLB_350).line("section/I_y", "mm4")
    tapered = is_beam(udl(1), section=ISLB_350 | {"Iz": f"{parallel / 1.44} mm4"}, mcr="segment")
    size = 1 / tapered.governing("ltb").utilisation
    assert doubt(is_beam(udl(1.05 * size), section=ISLB_350, mcr="segment")) == approx(1.05, rel=1e-3)


def test_a_taper_is_allowed_for_about_the_minor_axis():
    named = ISLB_350 | {"name": "IPN 350"}
    parallel = beam(udl(1), section=ISLB_350, axis="minor").value("bending", "M_c_Rd")
    for stated in (named, named | {"Iz": "632 cm4"}):
        assert uniform(0.9 * parallel, section=stated, axis="minor").verdict == "incomplete"
        assert uniform(0.65 * parallel, section=stated, axis="minor").verdict == "pass"


@pytest.mark.parametrize(
    "name",
    [
        "ISMC 200",
        "MC200",
        "ISMC-200",
        "200x90x30 PFC",
        "UPN 200",
        "C10x20",
        "C 350",
        "CH350",
        "C340",
        "U 35",
        "C14",
        "[350",
        "350 x 90 channels",
        "Channel",
        "ISA 100x100x10",
    ],
)
def test_another_shape_typed_as_an_i_section_is_refused(name):
    with pytest.raises(CalcsheetsError, match=r"section\.name"):
        beam(udl(1), section=ISLB_350 | {"name": name})


@pytest.mark.parametrize(
    "name", ["UC 203x203x46", "Girder C1", "Beam C12", "C3500", "Steel 2", "SC 200", "Lintel 3 x 2", "Upper"]
)
def test_a_name_that_only_resembles_one_is_not(name):
    assert beam(udl(1), section=ISLB_350 | {"name": name}).verdict == "pass"


def test_a_yield_strength_above_the_grades_is_a_condition_of_the_verdict():
    assert "above the 235 N/mm²" in beam(udl(1), fy="236 MPa").warned
    assert "yield" not in beam(udl(1), fy="235 MPa").warned


def _random_beam(chance):
    length = chance.choice((4, 6, 9))
    supports = chance.choice(("simple", "simple", "cantilever", "propped"))
    keys = {"span": f"{length} m", "supports": supports, "load_level": chance.choice(("top", "shear centre"))}
    keys["restraints"] = chance.choice((None, None, [f"{length / 4} m"]))
    if chance.random() < 0.35:
        keys |= {"code": "IS 800", "grade": "E250", "mcr": "segment", "ends": {"warping": "free"}}
    else:
        keys |= chance.choice(({}, {"annex": "UK"}, {"method": "general"}))
    shape = chance.choice((lambda size: udl(size), lambda size: point(3 * size, length / 2)))
    return keys, shape


def _optional_keys(chance, indian):
    stated = {"c1": chance.uniform(1, 4), "c2": chance.uniform(-1, 0.5), "mcr": "formula"}
    key, value, unit = chance.choice(
        (("Iz", IZ, "mm4"), ("It", IT, "mm4"), ("Iw", IW, "mm6"), ("Wpl_y", WPL, "mm3"))
    )
    options = [stated, {"mcr": f"{chance.uniform(200, 3000)} kNm"}, {"mcr": "formula"}, {"E": "290 GPa"}]
    options += [{"section": IPE_300 | {key: f"{value * chance.uniform(1, 3)} {unit}"}}, {"G": "140 GPa"}]
    options += [{"mcr": "formula", "c1": table} for table in ("table", "env", "sn003", "quadratic")]
    if indian:
        return chance.choice((*options, {"mcr": "approximate"}))
    options += [stated | {"slenderness": how} for how in ("simplified", "geometric")]
    return chance.choice(options) | chance.choice(({}, {"kc": chance.uniform(0.3, 1)}))


@pytest.mark.parametrize("seed", range(24))
def test_no_optional_key_turns_the_eigenvalues_clear_failure_into_a_pass(seed):
    chance = random.Random(seed)
    keys, load = _random_beam(chance)
    size = chance.uniform(1.1, 1.5) / beam(load(1), **keys).governing("ltb").utilisation
    assert beam(load(size), **keys).verdict == "fail"
    worked = 0
    for _ in range(10):
        try:
            found = beam(load(size), **keys | _optional_keys(chance, "code" in keys))
        except InputError:
            continue
        assert found.verdict != "pass"
        worked += 1
    assert worked
