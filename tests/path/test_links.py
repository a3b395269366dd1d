"""Reactions as loads, against statics by hand."""

import pytest
from archive_support import run
from beam_support import point, spans, udl
from path_support import Worked, held, job_text, link
from pytest import approx

from calcsheets import section
from calcsheets.report.links import destinations

# Its reactions are 12 kN permanent and 9 kN variable.
S1 = held("S1", udl(4, "permanent"), udl(3, "variable"))


def test_a_reaction_is_carried_by_case_and_factored_below():
    job = Worked(S1, held("P1", link("S1", at=2), combination="6.10ab"))
    assert job.reaction("P1")["permanent"] == approx(8)
    assert job.reaction("P1", 2)["variable_max"] == approx(3)
    assert job["P1"].value("bending", "M_Ed") == approx((0.85 * 1.35 * 12 + 1.5 * 9) * 2 * 4 / 6)


def test_members_read_from_the_roof_down_and_otherwise_keep_their_order():
    members = held("C", link("B", at=3)), held("X", udl(1)), held("B", link("S1", at=3)), S1
    job = Worked(*members)
    assert job.order == ["X", "S1", "B", "C"]
    assert [each.text for each in destinations(job.record.members)["S1"]] == ["Support 1 is carried by B."]


@pytest.mark.parametrize(
    "load, total",
    [
        (link("S1", at=3, times=2), 24),
        (link("S1") | {"at": ["2 m", "4 m"], "times": 2}, 48),
        (link("S1", spacing="600 mm"), 120),
        (link("S1", spacing="600 mm") | {"from": "1.5 m", "to": "4.5 m"}, 60),
    ],
)
def test_like_members(load, total):
    job = Worked(S1, held("P1", load))
    assert job.reaction("P1")["permanent"] == approx(total / 2)
    assert job.derived_warnings("P1") == ""


def test_design_and_service_loads_stay_what_they_are():
    job = Worked(held("S1", udl(10), udl(6, "service")), held("P1", link("S1", at=3)))
    assert job["P1"].value("bending", "M_Ed") == approx(30 * 1.5)
    assert job["P1"].value("deflection", "delta") == approx(18e3 * 6000**3 / (48 * 210e3 * 83.56e6), rel=1e-3)


def test_a_category_survives_a_link():
    roof = held("R1", udl(2, "variable"), category="H")
    job = Worked(roof, held("P1", link("R1", at=3), point(20, 3, "variable", category="B")))
    assert job["P1"].value("bending", "M_Ed") == approx(1.5 * 20 * 1.5)


def test_a_patterned_reaction_presses_or_lifts_and_may_be_absent():
    # Two equal spans: 7/16 w L with the near one loaded, and -1/16 w L with the far one.
    job = Worked(held("S1", udl(8, "variable"), **spans(6, 6)), held("P1", link("S1", at=3)))
    found = job.reaction("P1")
    assert (found["variable_max"], found["variable_min"]) == approx((21 / 2, -3 / 2))
    assert (found["design_max"], found["design_min"]) == approx((1.5 * 21 / 2, -1.5 * 3 / 2))


def test_the_weight_that_is_carried_is_that_of_the_chosen_section():
    sized = held("S1", udl(40, "permanent"), section={"lightest": "IPE"}, self_weight=True)
    job = Worked(sized, held("P1", link("S1", at=3)))
    weight = section(job["S1"].section).mass.magnitude * 9.81e-3
    assert job.reaction("P1")["permanent"] == approx((40 + weight) * 3 / 2, rel=1e-4)


def test_a_fixing_moment_is_reported_and_makes_its_carrier_incomplete():
    fixed = held("S1", udl(4, "permanent"), supports="propped")
    job = Worked(fixed, held("P1", link("S1", at=3)), held("P2", link("S1", "right", at=3)))
    assert job.reaction("S1")["moment_permanent"] == approx(4 * 6**2 / 8)
    assert (job["P1"].verdict, job["P2"].verdict) == ("incomplete", "pass")


def test_members_on_either_side_of_a_failure_say_so():
    job = Worked(S1, held("P1", link("S1", at=3), udl(200)), held("T1", link("P1", at=0.1)))
    assert "rests on P1, which fails" in job.derived_warnings("S1")
    assert "carries P1, which fails" in job["T1"].warned


def test_a_support_that_is_carried_twice_needs_times():
    job = Worked(S1, held("P1", link("S1", at=3)), held("P2", link("S1", at=3, times=1)))
    assert "carried more than once, by P1 and P2" in job.derived_warnings("P1")
    assert job.derived_warnings("P2") == ""


@pytest.mark.parametrize(
    "load, said",
    [
        (link("S2", at=3), 'the job has no member "S2"'),
        (link("s1", at=3), 'did you mean "S1"?'),
        (link("S1", 3, at=3), "S1 has no support 3; it has supports 1 and 2"),
        (link("S1", "B", at=3), "letters move"),
        (link("S1", None, at=3), "S1 has 2 supports; say which"),
        (link("S1"), "at: is missing"),
        (link("S1", at=7), "is off the beam"),
        (link("S1", at=3, spacing="1 m"), "does not go with spacing"),
        (link("S1", at=3, times=0), "times"),
        (link("P1", at=3), "the load path is a loop: P1 carries P1"),
    ],
)
def test_a_faulty_link_is_refused_once_and_nothing_below_it_is_worked(load, said):
    job = Worked(S1, held("P1", load), held("T1", link("P1", at=3)))
    assert said in job.problem
    assert "beam P1" in job.problem
    assert job.order == ["S1"]


def test_a_long_loop_is_spelt_out():
    job = Worked(*(held(a, link(b, at=3)) for a, b in ("AB", "BC", "CA")))
    assert "A carries B, which carries C, which carries A" in job.problem


def test_a_member_cannot_take_the_name_of_the_load_paths_sheets(tmp_path):
    (tmp_path / "job.toml").write_text(job_text(S1, held("Path", link("S1", at=3))))
    assert run("check", tmp_path / "job.toml").status == 2


@pytest.mark.parametrize("service, verdict", [((), "incomplete"), ((udl(1, "service"),), "pass")])
def test_one_members_service_load_does_not_stand_for_anothers_design_load(service, verdict):
    # 60 kN at midspan moves an IPE 300 by 60e3 × 6000³ / (48 × 210000 × 83.56e6) = 15.4 mm, beyond 12 mm.
    sources = held("S1", udl(20), *service), held("S2", udl(1), udl(1, "service"))
    carrier = held("B1", link("S1", at=3), link("S2", at=3), deflection_limit="L/500")
    assert Worked(*sources, carrier)["B1"].verdict == verdict


def test_a_place_in_metres_that_was_given_as_millimetres_is_refused():
    def placed(at):
        return Worked(held("S1", udl(2)), held("B1", link("S1", at=at)))

    assert "check the unit" in placed(0.019).problem
    assert placed(0.02).problems == placed(0).problems == []


def test_a_lack_of_service_loads_is_followed_down():
    above = held("S1", udl(20)), held("S2", link("S1", at=3), udl(0.5, "service"))
    assert (
        Worked(*above, held("B1", link("S2", at=3), deflection_limit="L/1000"))["B1"].verdict == "incomplete"
    )
