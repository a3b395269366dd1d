"""A package's whole life, from its first issue to its recovery from an archive."""

import shlex
import shutil
from pathlib import Path

from archive_support import FLOOR, edit, read, refuse, run, sheets, succeed, verified, write

from calcsheets.archive.reader import read_package, read_record
from calcsheets.archive.verify.pages import html_text, pdf_text
from calcsheets.archive.verify.pages.printed_values import untraced

REVIEW = "floor.review.json"


def title_blocks(pdf, member):
    return [text for text in sheets(pdf) if f"Part {member}, IPE" in text]


def test_the_sequence_in_the_manual():
    root = Path(__file__).parents[2]
    for name in ("floor.toml", "floor-beams.csv"):
        shutil.copy(root / "examples" / name, name)
    # Three of its thirty beams, and its own text otherwise.
    write("floor-beams.csv", "\n".join(read("floor-beams.csv").splitlines()[:4]))
    lines = read(root / "docs" / "review.md").split("```")[1].strip().splitlines()
    assert any(line.startswith("calcsheets review sign-off P1/") for line in lines)
    for line in lines:
        if line.startswith("#"):
            edit("floor-beams.csv", "continuous,office,3,", "continuous,office,3.2,")
            edit("floor.toml", '"P1"', '"P2"')
        else:
            result = run(*shlex.split(line)[1:])
            assert result.status == line.startswith("calcsheets diff"), result
    issued = read_record(Path("P2/floor.pdf"))
    assert [(each.member, each.lapsed) for each in issued.sign_offs] == [(f"S{n}", False) for n in (1, 2, 3)]
    assert {path.name for path in Path("P2").iterdir()} == {"floor.pdf", "floor.html", "floor.record.json"}
    assert run("verify", "P2/floor.pdf").status == 0


def test_the_whole_story(checker_page, tmp_path):
    # AB issues P1.
    succeed("build", write("floor.toml", FLOOR), "-o", "P1", "--format", "html")
    first = read_record(Path("P1/floor.html"))
    moment = next(f"B3/{place}" for place, line in first.members[2].lines() if line.key == "M_Ed")

    # CD reviews it offline, and signs off B1 and B2. The open comment holds B3 back.
    page = checker_page
    page.goto(Path("P1/floor.html").resolve().as_uri())
    page.get_by_role("button", name="Review", exact=True).click()
    page.get_by_label("Your name").fill("CD")
    page.get_by_role("button", name=f"Tick {moment}", exact=True).click()
    page.get_by_role("button", name=f"Comment on {moment}", exact=True).click()
    page.keyboard.type("The plant room needs 10 kN/m.")
    page.get_by_role("button", name="Add", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save review").click()
    download.value.save_as(REVIEW)
    in_p1 = ("P1/floor.html", "--file", REVIEW)
    assert f"[x]  {moment}" in succeed("review", "show", *in_p1, "B3").out
    succeed("review", "sign-off", *in_p1, "B1", "B2", "--by", "CD")
    assert "comment 1 is open" in refuse("review", "sign-off", *in_p1, "B3", "--by", "CD")

    # AB replies, changes the load and issues P2.
    succeed("review", "reply", *in_p1, 1, "Agreed, and changed.", "--by", "AB")
    edit("floor.toml", '"6 kN/m"', '"10 kN/m"')
    edit("floor.toml", '"P1"', '"P2"')
    build = ("build", "floor.toml", "--since", "P1/floor.html", "--review", REVIEW)
    succeed(*build, "-o", "P2", "--format", "html")
    page.goto(Path("P2/floor.html").resolve().as_uri())
    barred = page.locator(".changed [data-ref]").evaluate_all("rows => rows.map(row => row.dataset.ref)")
    assert moment in barred
    assert all(reference.startswith("B3/") for reference in barred)
    assert "Not checked" in page.locator('section[data-member="B3"] header').inner_text()

    # 1.35 × 4 + 1.5 × 10 = 20.4 kN/m on 5 m gives 63.75 kNm.
    changes = run("diff", "P1/floor.html", "P2/floor.html")
    assert changes.status == 1
    assert "45 kNm → 63.75 kNm" in " ".join(changes.out.split())
    assert "Unchanged: B1, B2" in changes.out

    # CD closes the comment and signs off B3.
    in_p2 = ("P2/floor.html", "--file", REVIEW)
    assert f"[~]  {moment}" in succeed("review", "show", *in_p2, "B3").out
    succeed("review", "close", *in_p2, 1, "--by", "CD")
    succeed("review", "sign-off", *in_p2, "B3", "--by", "CD")
    succeed(*build, "-o", "P2")
    assert "signed off by CD" in refuse("build", "floor.toml", "-o", "P2")
    for member in ("B1", "B2", "B3"):
        assert {"Checked by CD" in text for text in title_blocks("P2/floor.pdf", member)} == {True}
    assert "The plant room needs 10 kN/m." in sheets("P2/floor.pdf")[-1]
    assert "Agreed, and changed." in sheets("P2/floor.pdf")[-1]

    # Any later release, which cannot make these pages again, will still find them true.
    for name, reader in (("P2/floor.pdf", pdf_text), ("P2/floor.html", html_text)):
        package = read_package(Path(name))
        assert untraced(package.record, reader.passages(package.content)) == []

    # Only the PDF survives.
    job, pdf = read("floor.toml"), Path("P2/floor.pdf").read_bytes()
    for path in tmp_path.iterdir():
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    Path("floor.pdf").write_bytes(pdf)
    statuses = [report["status"] for report in verified("floor.pdf").values()]
    assert statuses == ["holds", "holds", "holds", "holds", "not checked"]
    succeed("extract", "floor.pdf", "-o", ".")
    assert read("floor.toml") == job
    succeed("build", "floor.toml", "-o", "again", "--format", "record", "--review", REVIEW)
    archived, again = read_record(Path("floor.pdf")), read_record(Path("again/floor.record.json"))
    assert (again.members, again.comments, again.sign_offs) == (
        archived.members,
        archived.comments,
        archived.sign_offs,
    )

    # Change B3's load once more, and B3 alone loses its sign-off.
    edit("floor.toml", '"10 kN/m"', '"11 kN/m"')
    succeed("build", "floor.toml", "-o", "P3", "--format", "html", "--review", REVIEW)
    page.goto(Path("P3/floor.html").resolve().as_uri())
    blocks = page.locator("section[data-member] > header").all_inner_texts()
    assert [("CD" in text, "Lapsed" in text) for text in blocks] == [
        (True, False),
        (True, False),
        (False, True),
    ]
