"""Keys that do not go together, and methods used where they may not hold."""

import pytest
from beam_support import beam, end_moments, is_beam, udl, welded
from pytest import approx

from calcsheets import CalcsheetsError


@pytest.mark.parametrize(
    ("supports", "moments", "refused"),
    [
        *(("cantilever", (5, 0), True), ("cantilever", (0, 5), False), ("simple", (5, 5), False)),
        *(("propped", (5, 0), True), ("propped", (0, 5), False)),
        *(("fixed", (5, 0), True), ("fixed", (0, 5), True)),
    ],
)
def test_an_end_moment_at_a_built_in_end_is_refused(supports, moments, refused):
    if refused:
        with pytest.raises(CalcsheetsError, match="goes straight into the support"):
            beam(udl(1), end_moments(*moments), supports=supports)
    else:
        assert beam(udl(1), end_moments(*moments), supports=supports).verdict == "pass"


def test_beyond_an_overhang_it_is_not():
    assert beam(end_moments(0, 5), supports="fixed", overhangs={"right": "1 m"}).verdict == "pass"


def test_the_env_does_not_take_the_uk_annex():
    with pytest.raises(CalcsheetsError, match="belongs to the EN"):
        beam(udl(1), code="ENV 1993-1-1", annex="UK")
    assert beam(udl(1), code="ENV 1993-1-1", annex="recommended").verdict == "pass"


@pytest.mark.parametrize(("level", "warned"), [("top", True), ("shear centre", False)])
def test_the_flange_method_warns_of_a_destabilising_load(level, warned):
    assert ("height of a load" in beam(udl(1), method="flange", load_level=level).warned) == warned


@pytest.mark.parametrize(
    ("section", "mcr", "warned"),
    [
        (welded(400, 200, 8, 14), "approximate", True),
        (welded(400, 200, 8, 14), "formula", False),
        ("ISMB 400", "approximate", False),
    ],
)
def test_the_approximate_critical_moment_warns_of_a_welded_section(section, mcr, warned):
    assert ("fitted to rolled" in is_beam(udl(1), section=section, mcr=mcr).warned) == warned


@pytest.mark.parametrize(
    ("check", "keys", "key"),
    [
        *(
            (beam, {"ends": {"connection": "flanges free"}, name: 0.5}, "ends.connection")
            for name in ("kz", "kw")
        ),
        (beam, {"supports": "cantilever", "overhangs": {"right": "1 m"}}, "supports"),
        (beam, {"supports": "cantilever", "span": None, "spans": ["2 m", "2 m"]}, "supports"),
        (beam, {"mcr": "member", "ends": {"connection": "bearing only"}}, "ends.connection"),
        (beam, {"mcr": "segment", "ends": {"connection": "both flanges fixed"}}, "ends.connection"),
        (beam, {"method": "overall", "mcr": "segment"}, "mcr"),
        (beam, {"method": "overall", "c1": 1.1}, "c1"),
        (is_beam, {"annex": "UK"}, "annex"),
        (is_beam, {"mcr": "segment", "ends": {"root": "lateral only"}}, "ends.root"),
        (is_beam, {"c1": 1.0, "ends": {"tip": "free"}}, "ends.tip"),
    ],
)
def test_a_key_that_would_be_ignored_is_refused(check, keys, key):
    with pytest.raises(CalcsheetsError, match=f"{key}: "):
        check(udl(1), **keys)


@pytest.mark.parametrize(("check", "resistance", "share"), [(beam, "V_c_Rd", 0.5), (is_beam, "V_d", 0.6)])
def test_both_sides_of_high_shear(check, resistance, share):
    keys = {"span": "1 m", "restraints": "continuous"}
    limit = share * check(udl(1), **keys).value("shear", resistance)
    assert "bending_shear" in check(end_moments(1.001 * limit, 0), **keys).ids
    assert "bending_shear" not in check(end_moments(0.999 * limit, 0), **keys).ids


def test_to_is_800_dead_load_is_unfactored_in_service_where_it_helps():
    loads = udl(4, "permanent", superimposed=False), udl(-20, "wind")
    found = is_beam(*loads, total_deflection_limit="L/250")
    assert found.value("total_deflection", "delta") == approx(5 * 16 * 6000**4 / (384 * 200_000 * 20400e4))


def test_the_mass_is_that_of_the_whole_length_at_7850_kg_per_cubic_metre():
    found = beam(udl(1), section=welded(400, 200, 10, 15), overhangs={"right": "1 m"})
    assert found.member().mass_kg == approx((2 * 200 * 15 + 370 * 10) * 1e-6 * 7 * 7850, rel=1e-3)


def test_minor_axis_bending_is_refused_once_that_axis_is_the_stiffer():
    def stiffer_by(ratio):
        plates = welded(200, 340, 10, 15)
        major = (340 * 200**3 - 330 * 170**3) / 12
        return beam(udl(1), section=plates | {"Iz": f"{ratio * major} mm4"}, axis="minor")

    assert "bending" in stiffer_by(0.99).ids
    with pytest.raises(CalcsheetsError, match="stiffer about z than y"):
        stiffer_by(1.01)
