"""A value that one sheet takes from another cannot be altered at either end, even with a new fingerprint."""

import base64

import pytest
from archive_support import LINKED, TIES, alter_record, line_of, mismatches, succeed, verified, write

RECORD = "linked.record.json"
INTRODUCED = LINKED.replace(
    "[project]", '[project]\naddress = "1 Mill Lane"\nintroduction = "A new floor over the store."'
)


def altered(change, *expected, path=RECORD):
    alter_record(path, change, reseal=True)
    reports = verified(path)
    assert mismatches(reports) == set(expected)
    return reports


def member_of(data, id):
    return next(member for member in data["members"] if member["id"] == id)


def test_a_linked_package_holds_and_counts_its_links(linked):
    reports = verified(RECORD)
    assert (reports["arithmetic"]["status"], reports["engine"]["status"]) == ("holds", "holds")
    assert "values traced to other sheets. 7 members in equilibrium." in reports["arithmetic"]["summary"]


def test_a_lighter_linked_value(linked):
    def lighter(data):
        line_of(data, "T1/arrangement/G_k_1")["value"]["number"] = 43.0

    text = altered(lighter, "arithmetic", "engine")["arithmetic"]["text"]
    assert (
        "T1/arrangement/G_k_1: G_k_1 is taken as 43 kN, but its origin P1/reactions/table has 53 kN" in text
    )


def test_a_lighter_reaction_at_its_source(linked):
    def lighter(data):
        line_of(data, "S2/reactions/table")["rows"][1][1] = 10.0

    text = altered(lighter, "arithmetic", "engine")["arithmetic"]["text"]
    assert (
        "P1/arrangement/G_k_2: G_k_2 is taken as 15 kN, but its origin S2/reactions/table has 10 kN" in text
    )


def test_a_reaction_that_is_lighter_wherever_it_is_stated_is_out_of_equilibrium(linked):
    def lighter(data):
        line_of(data, "S2/reactions/table")["rows"][0][1] = 10.0
        member_of(data, "S2")["reactions"][0]["forces"][0]["value"]["number"] = 10.0

    text = altered(lighter, "arithmetic", "engine")["arithmetic"]["text"]
    assert text == "S2: its permanent loads total 30 kN, but its reactions total 25 kN"


def test_a_source_that_is_taken_out(linked):
    reports = altered(lambda data: data["members"].remove(member_of(data, "S2")), "arithmetic", "engine")
    assert "G_k_2 comes from S2, which is not in the package" in reports["arithmetic"]["text"]


def test_a_lighter_area_load(linked):
    def lighter(data):
        for field in ("result", "shown"):
            line_of(data, "Loading/area-floor/g_k")[field]["number"] = 3.5

    reports = altered(lighter, "arithmetic", "engine")
    text = reports["arithmetic"]["text"]
    assert "Loading/area-floor/g_k: g_k is recorded as 3.5 kN/m², but its formula gives 4 kN/m²" in text
    assert "is taken as 4 kN/m², but its origin Loading/area-floor/g_k has 3.5 kN/m²" in text
    assert "g_k is 3.5 kN/m² in the record, but 4 kN/m²" in reports["engine"]["text"]


def test_a_thinner_layer_in_the_stored_job(linked):
    thinner = base64.b64encode(LINKED.replace('"50 mm"', '"40 mm"').encode()).decode()
    text = altered(lambda data: data["sources"][0].update(content=thinner), "engine")["engine"]["text"]
    assert "Loading: the input floor, permanent, Screed, thickness is 50 mm in the record, but 40 mm" in text
    assert "PAD1" in text and "S2" not in text


def test_a_load_path_that_the_members_do_not_give(ties):
    def invent(data):
        data["chapters"] = [{"id": "Path", "title": "Load path", "parts": []}]

    assert altered(invent, "engine", path="ties.record.json")["engine"]["text"].startswith("Path: ")


@pytest.mark.parametrize(
    ("change", "found"),
    [
        (lambda data: data["project"].update(address="2 Mill Lane"), "address is 2 Mill Lane in the record"),
        (
            lambda data: data["chapters"].pop(0),
            "Introduction: is in the stored inputs, but not in the record",
        ),
        (
            lambda data: data["chapters"][0]["parts"][0]["lines"][0]["prose"].update(text="A new roof."),
            "prose.text is 'A new roof.' in the record",
        ),
    ],
)
def test_altered_front_matter(change, found):
    succeed("build", write("linked.toml", INTRODUCED), "--format", "record")
    assert found in altered(change, "engine")["engine"]["text"]


def test_a_linked_job_with_an_engineers_own_calculation_holds():
    write("ties.py", TIES)
    job = write("linked.toml", f'{INTRODUCED}\n[[calculation]]\nfile = "ties.py"\n'.replace('"T1"', '"G1"'))
    succeed("build", job, "--format", "record")
    engine = verified(RECORD)["engine"]
    assert engine["status"] == "holds" and "T1, T2" in engine["notes"][0]


def test_a_beam_is_run_again_under_the_recorded_reaction_of_an_engineers_own_sheet():
    post = """from calcsheets import Sheet

with Sheet("X1", "Post") as sheet:
    G = sheet.reaction("G", "S2", "permanent", support="left")
    Q = sheet.reaction("Q", "S2", "variable", support="left")
    sheet.check("Load", G, "90 kN")
    sheet.offer_reaction(permanent=G, variable=Q)
"""
    write("post.py", post)
    job = LINKED.replace('{ case = "permanent", udl = "7 kN/m" }', '{ reaction = "X1", at = "1 m" }')
    succeed(
        "build", write("linked.toml", f'{job}\n[[calculation]]\nfile = "post.py"\n'), "--format", "record"
    )
    engine = verified(RECORD)["engine"]
    assert engine["status"] == "holds" and "the same for 7 members" in engine["summary"]

    def lighter(data):
        for part in member_of(data, "X1")["parts"]:
            for line in (line for line in part["lines"] if line.get("name") == "G"):
                line["value"]["number"] = 5.0

    text = altered(lighter, "arithmetic")["arithmetic"]["text"]
    assert "G is taken as 5 kN, but its origin S2/reactions/table has 15 kN" in text
    assert "L1/arrangement/G_k_1: G_k_1 is taken as 15 kN, but its origin X1/" in text
