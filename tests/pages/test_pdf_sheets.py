"""The PDF, read back."""

import re
from io import BytesIO

import pikepdf
import pytest
from msgspec.structs import replace
from pages_support import AS_TYPED, MM, PROJECT, letters, member, record, sheet_texts

from calcsheets.calc.sheet import Sheet
from calcsheets.record import Style
from calcsheets.report.pdf import pdf_document
from calcsheets.version import VERSION

RULES_MM = (20, 44, 165, 198)


@pytest.fixture(scope="module")
def package():
    return record(member("B1", segments=6), member("B 2", AS_TYPED, "4315 kNm"))


@pytest.fixture(scope="module")
def pdf(package, engine):
    return pdf_document(package, cache=False, engine=engine)


@pytest.fixture(scope="module")
def texts(pdf):
    return sheet_texts(pdf)


def destinations(document):
    pages = {page.obj.objgen: number for number, page in enumerate(document.pages, 1)}
    return {
        name: pages[place[0].objgen] for name, place in pikepdf.NameTree(document.Root.Names.Dests).items()
    }


def test_every_sheet_has_the_title_block_its_number_and_the_fingerprint(package, texts):
    assert len(texts) >= 5
    for number, text in enumerate(texts, 1):
        for wanted in ("Riverside offices", "24-117", "P1", "2026-03-02", "AB", "Not checked", VERSION):
            assert wanted in text
        assert f"{number} of {len(texts)}" in text
        assert package.fingerprint[:12] in text
    assert [package.fingerprint in text for text in texts[:3]] == [False, True, False]


def test_the_order_is_cover_summary_basis_then_each_member_from_a_new_sheet(pdf, texts):
    assert "Revision history" in texts[0]
    assert "Governing check" in texts[0] and "Contents" in texts[0]
    assert "The ends are forked." in texts[1] and "Connections." in texts[1]
    with pikepdf.open(BytesIO(pdf)) as document:
        places = destinations(document)
    assert (places["B1"], places["B%202"]) == (3, len(texts))
    assert "Transfer beam" not in texts[-1]


def test_results_and_clauses_can_be_searched_for(texts):
    assert "4314" in texts[2] and "6.3.2.2" in texts[2]
    assert "Substituted values are in N and mm." in texts[2]


def test_a_marginal_failure_reads_as_one_and_names_its_cure(texts):
    assert re.search(r"FAIL 1\.000[1-9]", texts[-1]) and "Add a restraint." in texts[-1]


def test_a_title_prints_as_typed(texts, engine):
    assert texts[-1].count(AS_TYPED) == 2
    folded = record(project=replace(PROJECT, title=AS_TYPED))
    assert sheet_texts(pdf_document(folded, cache=False, engine=engine))[0].count(AS_TYPED) == 2


def test_sheet_numbers_and_links_in_the_contents_lead_to_their_sheets(pdf, texts):
    with pikepdf.open(BytesIO(pdf)) as document:
        places = destinations(document)
        linked = {str(link.Dest) for link in document.pages[0].Annots}
    assert {"B1", "B%202", ":basis"} <= linked <= set(places)
    assert "Segment 6" in texts[places["B1/segment-6"] - 1]
    # The summary's Sheet column, from top to bottom, and then the contents' right-hand column.
    column = [letter for letter in letters(pdf)[0] if letter.left > 190 * MM and letter.text.isdigit()]
    numbers = [int(letter.text) for letter in sorted(column, key=lambda letter: -letter.top)]
    assert [places["B1"], places["B%202"]] == numbers[numbers.index(places["B1"]) :][:2]


def test_bookmarks_nest_parts_under_members(pdf):
    with pikepdf.open(BytesIO(pdf)) as document, document.open_outline() as outline:
        titles = {item.title: [child.title for child in item.children] for item in outline.root}
    assert list(titles) == [
        "Cover",
        "Summary",
        "Contents",
        "Basis of design",
        "B1 Transfer beam",
        f"B 2 {AS_TYPED}",
    ]
    assert titles["B1 Transfer beam"][:2] == ["1 Data", "2 Segment 1"]


def test_no_equation_is_split_and_no_heading_is_left_at_a_foot(pdf):
    with pikepdf.open(BytesIO(pdf)) as document:
        places = destinations(document)
    for number in range(1, 7):
        assert places[f"B1/segment-{number}"] == places[f"B1/segment-{number}/L_cr"]
    for text in sheet_texts(pdf)[2:]:
        assert text.count("Elastic critical moment") == text.count("Nmm = 4314 kNm")


def assert_within_columns(sheets):
    for sheet in sheets:
        heads = min(
            letter.bottom
            for letter in sheet
            if letter.text == "O"
            and letter.top > 220 * MM
            and letter.left < 168 * MM
            and letter.left > 165 * MM
        )
        for letter in sheet:
            assert RULES_MM[0] * MM - 0.5 < letter.left and letter.right < RULES_MM[-1] * MM + 0.5, letter
            if 18 * MM < letter.bottom < heads:
                assert not any(letter.left - 1.5 < rule * MM < letter.right + 1.5 for rule in RULES_MM), (
                    letter
                )


def test_no_text_leaves_its_column(pdf):
    assert_within_columns(letters(pdf)[2:])


def test_long_words_and_wide_or_long_tables_stay_whole_and_in_their_column(engine):
    word = "Unbroken" * 20
    with Sheet("W" * 40, word) as sheet:
        sheet.heading(word, ref=word)
        sheet.given("a", "1 m", word, source=word, ref=word)
        sheet.given("b", "2 m", word, output=True)
        sheet.note("A sentence that goes on. " * 300 + "THE END", ref="Clause")
        sheet.table(
            [f"Column {n}" for n in range(14)], [[100 * row + n + 0.5 for n in range(14)] for row in (1, 2)]
        )
        sheet.table(["Row", "Words"], [[f"row{n}.", word * (n == 3)] for n in range(70)], ref="Table")
    long = replace(PROJECT, title="A very long title " * 8, firm="A firm with a very long name " * 2)
    pdf = pdf_document(record(sheet.member(), project=long), cache=False, engine=engine)
    texts = sheet_texts(pdf)
    assert_within_columns(
        [sheet for sheet, text in zip(letters(pdf), texts, strict=True) if "Output" in text]
    )
    whole = " ".join(texts)
    assert "THE END" in whole
    assert all(f"{200 + n}.5" in whole for n in range(14)) and all(f"row{n}." in whole for n in range(70))


def test_one_member_has_cover_and_summary_on_one_sheet_of_the_chosen_paper(engine):
    pdf = pdf_document(record(style=Style(paper="Letter", decimal_comma=True)), cache=False, engine=engine)
    first, basis, working = sheet_texts(pdf)
    assert all(words in first for words in ("Revision history", "Prepared", "Governing check", "Contents"))
    assert "Basis of design" in basis
    assert "0,316" in first and "1,88" in working and "1.88" not in working and "6.3.2.2" in working
    with pikepdf.open(BytesIO(pdf)) as document:
        assert {tuple(map(float, page.mediabox.as_list())) for page in document.pages} == {(0, 0, 612, 792)}


def test_summary_detail_is_one_sheet_a_member_however_many_checks(engine):
    texts = sheet_texts(
        pdf_document(
            record(member(segments=25), member("B2"), style=Style(detail="summary")),
            cache=False,
            engine=engine,
        )
    )
    assert len(texts) == 2 + 2
    assert "Buckling" in texts[2] and "4314" in texts[2] and "π" not in texts[2]
