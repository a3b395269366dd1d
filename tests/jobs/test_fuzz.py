"""Damaged and nonsensical input: reading gives beams or problems, and raises nothing."""

import io
import json
import os
import random
import zipfile

import pytest
from jobs_support import BEAM, SCHEDULE, Read, beam, workbook

from calcsheets.members.beam.keys import Beam, Ends, Load
from calcsheets.members.section_keys import CustomSection

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "300"))
PIECES = [
    *(bytes([byte]) for byte in b"\"',;\t\n[]{}=.#-09e \\\x00\xff"),
    b"nan",
    b"1e999",
    b"[[beam]]",
    "²−".encode(),
]
ATOMS = [
    *(
        "6 m",
        "-1 m",
        "0 m",
        "1e300 m",
        "5 kN",
        "5 kN/m",
        "3 kNm",
        "200 mm",
        "8 mm",
        "",
        " ",
        "top",
        "UB",
        "formula",
    ),
    *(
        "continuous",
        "variable",
        "welded",
        "SHS",
        "fixed",
        "x.toml",
        "L/0",
        "2,5",
        "1;2",
        "IS 800",
        "lightest",
    ),
    *(0, 1, -1.5, 10**400, True, "{", "[]", "[{}]", "0 0"),
]
KEYS = [
    *Load.key_names(),
    *CustomSection.key_names(),
    *Ends.key_names(),
    "lightest",
    "max_depth",
    "left",
    "x",
]


def damaged(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(content))
        content[at : at + chance.choice((0, 1, 1, 8))] = chance.choice([*PIECES, b""])
    return bytes(content)


def nonsense(chance, depth=0):
    kind, count = chance.random() + depth / 4, range(chance.randint(0, 4))
    if kind < 0.3:
        return (
            "{"
            + ", ".join(f"{key} = {nonsense(chance, depth + 1)}" for key in chance.sample(KEYS, len(count)))
            + "}"
        )
    if kind < 0.5:
        return "[" + ", ".join(nonsense(chance, depth + 1) for _ in count) + "]"
    return json.dumps(chance.choice(ATOMS))


def assert_settled(read):
    assert read.problems or read.job.items
    assert all(problem.place.startswith(read.job.files.job) for problem in read.job.problems)


@pytest.mark.parametrize(
    ("name", "content"), [("job.toml", BEAM), ("beams.csv", SCHEDULE)], ids=["toml", "csv"]
)
def test_damaged_text(name, content):
    chance = random.Random(1)
    for _ in range(ROUNDS):
        assert_settled(Read(damaged(content.encode(), chance), name))


def test_any_value_under_any_key():
    chance = random.Random(2)
    for _ in range(ROUNDS):
        text = beam(
            **{
                key: nonsense(chance)
                for key in chance.sample([*Beam.key_names(), *["loads", "section"] * 9], 2)
            }
        )
        table = chance.choice(("project", "style", "defaults", "calculation", "schedule"))
        assert_settled(Read(text if chance.random() < 0.8 else f"{table} = {nonsense(chance)}\n{text}"))


def test_any_cell_under_any_header():
    chance = random.Random(3)
    headers = [
        *Beam.key_names(),
        "Qk (kN/m)",
        "Point Gk (kN)",
        "Point at (m)",
        "Ends plan",
        "Max depth",
        "Left overhang",
    ]
    for _ in range(ROUNDS):
        row = {"id": "B1", "section": "IPE 400", "grade": "S355", "span": "6 m", "Gk": "5 kN/m"}
        row |= {header: nonsense(chance).strip('"') for header in chance.sample(headers, 3)}
        assert_settled(Read("\t".join(row) + "\n" + "\t".join(row.values()), "beams.csv"))


def test_damaged_workbooks():
    chance, whole = random.Random(4), workbook()
    for _ in range(ROUNDS // 5):
        stream = io.BytesIO()
        with zipfile.ZipFile(io.BytesIO(whole)) as source, zipfile.ZipFile(stream, "w") as target:
            victim = chance.choice([*source.namelist(), *["xl/worksheets/sheet1.xml"] * 9])
            for name in source.namelist():
                target.writestr(
                    name, damaged(source.read(name), chance) if name == victim else source.read(name)
                )
        assert_settled(Read(stream.getvalue(), "beams.xlsx"))
        assert_settled(Read(damaged(whole, chance), "beams.xlsx"))
