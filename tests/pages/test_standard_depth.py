"""The depth for submission: short, and with all that governs. The limits are those of docs/house-style.md."""

import re
from collections import Counter
from pathlib import Path

import pytest
from archive_support import FLOOR, write
from msgspec.structs import replace
from pages_support import MM, PROJECT, letters, member, record, sheet_texts

from calcsheets import Package
from calcsheets.archive.verify.pages.pdf_text import sheets
from calcsheets.cli.starter import starter_files
from calcsheets.record import Check, Condition, Equation, Figure, Given, Project, SourceFile, Style, Text
from calcsheets.record.codec import sealed
from calcsheets.report.abridged import captions
from calcsheets.report.content import shown_parts
from calcsheets.report.html import html_document
from calcsheets.report.maths.compact import compact
from calcsheets.report.maths.options import Setting
from calcsheets.report.pdf import pdf_document

ROOT = Path(__file__).parents[2]
EXAMPLES = ("house", "office", "ismb-400", "plate-girders", "continuous-beam", "transfer-beam", "cantilever")
STANDARD = Style(detail="standard")


@pytest.fixture(scope="module")
def examples():
    return {name: Package.run(ROOT / "examples" / f"{name}.toml")._record for name in EXAMPLES}


@pytest.fixture(scope="module")
def members(examples):
    return [each for package in examples.values() for each in package.members]


@pytest.fixture(scope="module")
def house(examples, engine):
    return pdf_document(examples["house"], engine=engine)


def printed(owner):
    return {f"{part.key}/{line.key}": line for part in shown_parts(owner, "standard") for line in part.lines}


def owners(sheet):
    places = [anchor.name for anchor in sheet.anchors] or [sheet.continued]
    return {place.partition("/")[0] for place in places}


def depth_used(sheet):
    """The share of the sheet's height that its content takes."""
    heights = [x.y for x in sheet.letters if x.text != " " and sheet.place_at(x.x, x.y) is not None]
    return (max(heights) - min(heights)) / sheet.height


def test_the_house_and_each_of_its_members_keep_to_their_sheets(house):
    every = list(sheets(house))
    counts = Counter(owner for sheet in every for owner in owners(sheet))
    assert len(every) <= 24
    assert max(counts["B2"], counts["L1"]) <= 2 and max(counts["B1"], counts["B3"], counts["C1"]) <= 3
    assert [owners(sheet) for sheet in every[-3:]] == [{"P1", "P2"}, {"P3", "P4"}, {"P5"}]
    assert {":cover", ":summary", ":contents"} <= owners(every[0]) and counts[":basis"] == 1


def test_no_sheet_of_the_house_is_nearly_blank(house):
    for sheet in sheets(house):
        assert depth_used(sheet) > 0.2, sheet.number


def test_no_letter_of_the_house_touches_a_rule(house):
    rules = [rule * MM for rule in (20, 44, 176, 198)]
    for sheet, text in zip(letters(house), sheet_texts(house), strict=True):
        for letter in sheet if "Reference Calculation Output" in text else ():
            if 18 * MM < letter.bottom < 255 * MM:
                assert not any(letter.left - 0.5 < rule < letter.right + 0.5 for rule in rules), letter


def test_no_programmers_reference_is_printed(house):
    assert not re.search(r"\b[BCLP]\d/[a-z]|loads-table", " ".join(sheet_texts(house)))


@pytest.mark.parametrize("segments", range(3, 9))
def test_the_last_sheet_never_holds_only_a_few_lines(segments):
    *_, last = sheets(pdf_document(record(member(segments=segments)), engine="typst"))
    assert depth_used(last) > 0.2


def test_what_governs_fails_or_warns_is_printed(members):
    for each in members:
        shown = printed(each)
        for place, line in each.lines():
            is_caution = isinstance(line, Text) and line.tone != "plain"
            is_deciding = isinstance(line, Check) and (line is each.governing or line.verdict != "pass")
            if is_deciding:
                assert (shown[place].demand, shown[place].verdict) == (line.demand, line.verdict)
            elif is_caution:
                assert line.prose in [x.prose for x in shown.values() if isinstance(x, Text)], (
                    each.id,
                    place,
                )


def test_every_check_is_worked_or_listed(members):
    for each in members:
        shown = printed(each)
        listed = [row[0] for row in shown["conclusion/table"].rows] if "conclusion/table" in shown else []
        for place, line in each.lines():
            if isinstance(line, Check) and place not in shown:
                assert line.title in listed or (place.startswith("ltb-") and "ltb/table" in shown), place


def test_every_substituted_number_has_its_source_printed_and_no_sum_is_changed(members):
    for each in members:
        shown, recorded = printed(each), dict(each.lines())
        worked = {(x.name, x.result) for x in shown.values() if isinstance(x, Equation)}
        for place, line in shown.items():
            if isinstance(line, Equation):
                assert replace(line, description="", ref="") == replace(
                    recorded[place], description="", ref=""
                )
            operands = line.operands if isinstance(line, Equation | Condition) else ()
            operands += (line.demand, line.capacity) if isinstance(line, Check) and line.demand else ()
            for origin in {operand.origin for operand in operands} - {"", *shown}:
                if origin.endswith("/u_lim"):
                    continue  # the check prints this limit of 1.0
                source = recorded[origin]
                assert isinstance(source, Equation) and (source.name, source.result) in worked, (
                    place,
                    origin,
                )


def test_what_only_illustrates_is_left_out(examples):
    [beam] = examples["transfer-beam"].members
    figures = [line for line in printed(beam).values() if isinstance(line, Figure)]
    assert [[type(x).__name__ for x in each.drawings] for each in figures] == [
        ["BeamSketch"],
        ["Diagram"] * 2,
    ]
    page = html_document(sealed(replace(examples["transfer-beam"], style=STANDARD))).partition("<script")[0]
    assert "Equilibrium" not in page and "mesh" not in page


def test_a_stated_value_is_printed_though_no_formula_takes_it(members):
    stated = [
        (each, place)
        for each in members
        for place, line in each.lines()
        if place.startswith(("section/", "material/")) and isinstance(line, Given) and "tated" in line.source
    ]
    assert stated and all(place in printed(each) for each, place in stated)


def test_each_shortened_wording_is_still_in_use():
    source = " ".join(
        path.read_text(encoding="utf-8")
        for path in (ROOT / "calcsheets").rglob("*.py")
        if "abridged" not in path.parts
    )
    source = re.sub(r'"\s+f?"', "", source)
    for words in (
        *captions.DISPENSABLE,
        *captions.SHORTER_SENTENCES,
        *captions.AS_OUTPUT,
        *captions.SHORTER,
    ):
        # Some are built from parts, so only their first words are looked for.
        assert " ".join(words.split()[:2]) in source, words


def test_fractions_on_the_line_are_bracketed_as_a_calculator_needs(examples):
    lines = dict(examples["house"].members[1].lines())

    def text(place):
        svg = compact(lines[place], Setting(width_pt=366), 0).svg
        return re.search('aria-label="([^"]*)"', svg)[1].replace(" ", "")

    # UB 127x76x13: b = 76, t_w = 4 and r = 7.6 mm, from the section tables.
    assert "(76−4−2×7.6)/2=28.4" in text("classification/c_f")
    assert "/(384×210000×4734×10" in text("deflection/delta")


def test_section_properties_are_in_one_style(tmp_path):
    job = write(tmp_path / "job.toml", FLOOR.replace("IPE 300", "UB 356x171x51"))
    made = Package.run(job)._record
    full, standard = (
        "".join(
            re.sub("<title>.*?</title>|<[^>]*>", "", html_document(sealed(replace(made, style=x)))).split()
        )
        for x in (Style(), STANDARD)
    )
    # The tables give W_pl,y as 896 cm³.
    assert "Wpl,y=896×103mm3" in full.replace("³", "3") and "Wpl,y=896cm3" in standard.replace("³", "3")


@pytest.mark.parametrize("name", ["IPE 80", "IPE 200", "UC 152x152x23", "UB 406x140x39"])
def test_no_modulus_or_constant_is_written_with_five_or_six_figures(tmp_path, name):
    made = Package.run(write(tmp_path / "job.toml", FLOOR.replace("IPE 300", name)))._record
    text = re.sub("<title>.*?</title>|<[^>]*>", "", html_document(made).partition("<script")[0])
    assert "mm⁴" in text and not re.search(r"\d{5}\s*mm[³⁴⁶]", text)


def test_an_untitled_cover_names_itself_once():
    page = html_document(record(member("B1"), member("B2"), project=Project()))
    cover = page.partition('id=":cover"')[2].partition('id=":summary"')[0]
    assert cover.count("Structural calculations") == 1
    assert html_document(record(project=PROJECT)).count('<p class="kind">Structural calculations') == 1


@pytest.mark.parametrize(("count", "folded"), [(10, True), (11, False)])
def test_a_small_job_has_its_summary_on_the_cover(count, folded):
    texts = sheet_texts(pdf_document(record(*(member(f"B{n}") for n in range(count))), engine="typst"))
    assert ("Governing check" in texts[0]) == folded
    assert "Basis of design Assumptions" in texts[1 if folded else 2]


@pytest.mark.parametrize(
    ("name", "text", "packed"),
    [
        ("templates/footer.html", '{% extends "calcsheets/footer.html" %}', True),
        ("styles/house.css", ".row > .ref { color: red }", True),
        ("templates/document.html", "<body>{% block body %}{% endblock %}</body>", False),
        ("styles/house.css", ".row > .ref { width: 30mm }", False),
        ("templates/member.html", '{% extends "calcsheets/member.html" %}{% set width = 300 %}', False),
    ],
)
def test_a_firms_own_columns_are_not_packed(name, text, packed):
    style = replace(STANDARD, templates="house")
    page = html_document(record(style=style, sources=[SourceFile(f"house/{name}", text.encode())]))
    assert ('<div class="band' in page) == packed


def test_init_writes_it():
    assert b'detail = "standard"' in starter_files()["job.toml"]


@pytest.mark.parametrize("detail", ["standard", "full", "summary"])
def test_the_html_does_not_scroll_sideways_on_a_phone(examples, chromium, tmp_path, detail):
    playwright = pytest.importorskip("playwright.sync_api")
    package = sealed(replace(examples["house"], style=Style(detail=detail)))
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium).new_page(
            viewport={"width": 390, "height": 800}
        )
        page.goto(write(tmp_path / "house.html", html_document(package)).as_uri())
        beyond = page.evaluate(
            """[...document.querySelectorAll("main *")]
            .filter((each) => each.getBoundingClientRect().right > 390.5)
            .filter((each) => !each.closest(".working, .beside, .data")).length"""
        )
        assert (page.evaluate("document.documentElement.scrollWidth"), beyond) == (390, 0)


def designed(tmp_path, member):
    [made] = Package.run(
        write(tmp_path / "job.toml", f'[defaults]\ngrade = "S355"\n{member}')
    )._record.members
    return made


def words_of(owner):
    lines = printed(owner).values()
    texts = (x.prose.text + x.output if isinstance(x, Text) else getattr(x, "description", "") for x in lines)
    return " | ".join(texts)


def test_each_failing_segment_is_worked_whole_though_it_is_like_another(tmp_path):
    beam = designed(
        tmp_path,
        '[[beam]]\nid = "B1"\nsection = "UB 254x102x22"\nspan = "9 m"\nrestraints = ["3 m", "6 m"]\n'
        'loads = [{ case = "permanent", udl = "6 kN/m" }]',
    )
    assert [check.verdict for check in beam.checks if check.id == "ltb"] == ["fail"] * 3
    assert {f"ltb-{n}/{name}" for n in (1, 2, 3) for name in ("lambda_bar_LT", "Phi_LT")} <= printed(
        beam
    ).keys()


def test_a_long_column_keeps_its_diagrams_its_moments_and_no_empty_part(tmp_path):
    column = designed(
        tmp_path,
        '[[column]]\nid = "C1"\nsection = "UC 203x203x46"\nlength = "2 m"\nloads = [{ case = "permanent", '
        'axial = "100 kN", major_moments = ["-90 kNm", "90 kNm"], minor_moments = ["-3 kNm", "3 kNm"] }]',
    )
    shown = printed(column)
    assert {f"section-interaction/{key}" for key in ("figure", "M_y_Ed", "M_z_Ed")} <= shown.keys()
    assert "buckling-torsional/check" not in shown
    assert "Torsional buckling" in [row[0] for row in shown["conclusion/table"].rows]


def test_a_slender_column_keeps_its_effective_area(tmp_path):
    column = designed(
        tmp_path,
        '[[column]]\nid = "C1"\nsection = "UB 457x152x52"\nlength = "4 m"\nloads = [{ case = "permanent", '
        'axial = "200 kN", major_moments = ["0 kNm", "20 kNm"] }, { case = "variable", axial = "100 kN" }]',
    )
    assert "Class 4" in words_of(column) and any(place.endswith("/A_eff") for place in printed(column))


def test_a_partial_area_load_keeps_its_extent(tmp_path):
    beam = designed(
        tmp_path,
        '[area_loads.wall]\npermanent = "3 kN/m2"\n[[beam]]\nid = "B1"\nsection = "IPE 300"\nspan = "5 m"\n'
        'loads = [{ area = "wall", width = "2 m", from = "0 m", to = "2 m" }]',
    )
    assert "from 0 m to 2 m" in words_of(beam).replace("\u00a0", " ")


def test_what_explains_a_combination_is_kept(examples):
    house = {each.id: words_of(each) for each in examples["house"].members}
    assert "Q acts without snow" in house["B2"] and "In ULS1:" in house["B3"]
    [continuous] = examples["continuous-beam"].members
    assert "one factor over the whole beam" in words_of(continuous) and "one factor" not in house["B3"]


def test_a_universal_column_and_the_unrestrained_beam_on_it_take_three_sheets(tmp_path, engine):
    job = FLOOR.partition('[[beam]]\nid = "B2"')[0] + (
        '[[column]]\nid = "C1"\nsection = "UC 203x203x46"\ngrade = "S355"\nlength = "3.5 m"\n'
        'loads = [{ case = "permanent", axial = "300 kN" }, '
        '{ reaction = "B1", support = "left", face = "flange" }]'
    )
    made = sealed(replace(Package.run(write(tmp_path / "job.toml", job))._record, style=STANDARD))
    counts = Counter(owner for sheet in sheets(pdf_document(made, engine=engine)) for owner in owners(sheet))
    assert max(counts["B1"], counts["C1"]) <= 3


def test_every_combination_that_a_check_names_has_its_factors_on_the_sheets(tmp_path, members):
    spans = ", ".join(f'"{span} m"' for span in (4, 6, 5, 7, 4, 6, 5, 8))
    many = designed(
        tmp_path,
        f'[[beam]]\nid = "B1"\nsection = "IPE 300"\nspans = [{spans}]\nloads = [{{ case = "permanent", '
        'udl = "4 kN/m" }, { case = "variable", udl = "9 kN/m" }, { case = "snow", udl = "3 kN/m" }, '
        '{ case = "wind", udl = "-6 kN/m" }]',
    )
    assert "are checked." in words_of(many) and "are listed" not in words_of(many)
    for each in (many, *members):
        lines = printed(each).values()
        said = " ".join(f"{x.prose.text} {x.prose.words}" for x in lines if isinstance(x, Text))
        for check in (x for x in lines if isinstance(x, Check) and re.fullmatch(r"\w+\d", x.combination)):
            assert f"{check.combination}: " in said, (each.id, check.title)


def test_a_note_and_a_loads_own_name_are_kept_as_typed(tmp_path):
    note = "Shear buckling need not be checked."
    beam = designed(
        tmp_path,
        '[area_loads.roof]\npermanent = "1 kN/m2"\n[[beam]]\nid = "B1"\nsection = "IPE 300"\nspan = "5 m"\n'
        f'notes = "{note}"\nloads = [{{ name = "Rear dormer", area = "roof", width = "2 m" }}]',
    )
    assert "Rear dormer" in words_of(beam)
    assert f"<b>Note.</b> {note}" in html_document(record(beam, style=STANDARD))


def test_a_firms_own_rows_keep_the_sentences_that_ours_leave_to_the_output_column(examples):
    own = SourceFile("house/templates/member.html", b'{% extends "calcsheets/member.html" %}')
    beam = examples["house"].members[1]
    pages = (
        html_document(record(beam, style=style, sources=[own])).partition("<script")[0]
        for style in (STANDARD, replace(STANDARD, templates="house"))
    )
    assert ["The flange is Class 1." in page for page in pages] == [False, True]
