"""The Word file, read back by python-docx and, where it is installed, by LibreOffice."""

import io
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import docx
import pypdfium2
import pytest
from document_support import AWKWARD, LOGO, sample_record
from msgspec.structs import replace

from calcsheets.record import Value
from calcsheets.record.errors import OutputError
from calcsheets.report.word import word_document


@pytest.fixture(scope="module")
def content():
    return word_document(sample_record(logo=LOGO))


def opened(content):
    return docx.Document(io.BytesIO(content))


def texts(element, tag="w:t"):
    return "".join(node.text or "" for node in element.xpath(f".//{tag}"))


def test_each_member_is_a_table_of_three_columns(content):
    sheets = [table for table in opened(content).tables if table.cell(0, 0).text == "Reference"]
    assert len(sheets) == 2
    assert {len(row.cells) for row in sheets[0].rows} == {3}
    rows = [[cell.text.replace("\u00a0", " ").strip() for cell in row.cells] for row in sheets[0].rows]
    assert ["6.3.2.2(2)", "Elastic critical moment", "Mcr = 4314 kNm"] in rows
    assert any(row[0] == "6.3.2.1(1)" and row[2].endswith("FAIL 1.001") for row in rows)


def test_every_section_has_the_title_block_and_page_numbers_in_its_header(content):
    heads = [section.header._element for section in opened(content).sections]
    assert len(heads) == 5
    for head in heads:
        assert AWKWARD in texts(head)
        assert texts(head, "w:instrText").split() == ["PAGE", "NUMPAGES"]
        assert head.xpath(".//w:drawing")
    assert "B1 Transfer beam" in texts(heads[2])
    assert "Checked byCD" in texts(heads[2])
    assert "Checked byNot checked" in texts(heads[3])


def test_equations_are_native_and_figures_are_there(content):
    document = opened(content)
    [root] = [r for r in document.element.xpath("(//m:rad)") if "9390" in "".join(r.itertext())][:1]
    assert [child.tag.partition("}")[2] for child in root[-1]] == ["f", "r", "f"]
    assert len(document.inline_shapes) == 6


def test_every_part_is_well_formed_and_every_reference_leads_somewhere(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = archive.namelist()
        trees = {
            name: ElementTree.fromstring(archive.read(name)) for name in names if not name.endswith("png")
        }
    for name in (name for name in names if name.startswith("word/_rels")):
        targets = {each.get("Id"): each.get("Target") for each in trees[name]}
        assert {f"word/{target}" for target in targets.values()} <= set(names)
        source = trees[name.replace("_rels/", "").removesuffix(".rels")]
        used = {value for node in source.iter() for key, value in node.items() if "relationships}" in key}
        assert used and used <= set(targets)


def test_the_same_record_gives_the_same_bytes(content):
    assert word_document(sample_record(logo=LOGO)) == content


def test_the_style_is_honoured():
    style = {
        "paper": "Letter",
        "colour": "#804",
        "decimal_comma": True,
        "detail": "standard",
        "look": "plain",
    }
    document = opened(word_document(sample_record(1, **style)))
    assert document.sections[-1].page_width.inches == 8.5
    assert str(document.styles["Heading 1"].font.color.rgb) == "880044"
    assert "1,88" in texts(document.element, "m:t")
    assert "Another segment" not in texts(document.element)
    assert "Reference" not in texts(document.element)


def test_control_characters_cannot_spoil_the_file():
    record = sample_record(1, detail="summary")
    document = opened(word_document(replace(record, project=replace(record.project, title="A\x00\x0bB"))))
    assert document.core_properties.title == "A\ufffd\ufffdB"


def test_a_false_equation_is_named():
    record = sample_record(1)
    part = record.members[0].parts[1]
    wrong = replace(part.lines[1], result=Value(2.0), shown=Value(2.0))
    member = replace(record.members[0], parts=(replace(part, lines=(wrong,)),))
    with pytest.raises(OutputError, match=r"B1/ltb/C_1: .* fails the calculator test"):
        word_document(replace(record, members=(member,)))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_numbers_the_sheets_and_draws_the_equations(content, tmp_path):
    (tmp_path / "a.docx").write_bytes(content)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "a.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(tmp_path / "a.pdf")]
    assert all(f"{number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    # Its sign for an equation that it cannot read.
    assert "¿" not in "".join(pages)
