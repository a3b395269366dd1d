"""Jobs, a way to run commands, and ways to alter a package as a careless or dishonest hand would."""

import contextlib
import io
import json
import re
import sys
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import msgspec
import pikepdf
import pypdfium2

from calcsheets.cli.app import main
from calcsheets.record import Record
from calcsheets.record.codec import encode, sealed

PROJECT = """\
[project]
title = "Riverside offices"
job = "24-117"
revision = "P1"
date = "2026-03-02"
calc_by = "AB"
"""
BEAM = """
[[beam]]
id = "{id}"
section = "IPE 300"
grade = "S275"
span = "{span} m"
self_weight = false
{more}
loads = [{{ case = "permanent", udl = "4 kN/m" }}, {{ case = "variable", udl = "{load} kN/m" }}]
"""
HELD = 'restraints = "continuous"'
# B3: w = 1.35 × 4 + 1.5 × 6 = 14.4 kN/m, so M = w L² / 8 = 45 kNm.
FLOOR = PROJECT + "".join(
    BEAM.format(id=id, span=span, load=load, more=more)
    for id, span, load, more in (("B1", 4, 5, ""), ("B2", 4.5, 7, HELD), ("B3", 5, 6, HELD))
)

_LINKED_BEAM = """
[[beam]]
id = "{}"
section = "{}"
grade = "S275"
span = "{} m"
self_weight = false
restraints = "continuous"
loads = [{}]
"""
# Reactions by the lever rule, permanent and variable, in kN:
#   S1: 4 × 3 × 6 / 2 = 36 and 2.5 × 3 × 6 / 2 = 22.5.   S2: 5 × 6 / 2 = 15 and 4 × 6 / 2 = 12.
#   P1, left: 2 × 36 × 4/6 + 15 × 2/6 = 53 and 2 × 22.5 × 4/6 + 12 × 2/6 = 34.   P1, right: 34 and 23.
#   P2: 36 / 2 = 18 and 11.25.   T1: 53 / 2 = 26.5 and 17, which PAD1 takes.   L1 stands alone.
LINKED = (
    PROJECT
    + """
[area_loads.floor]
permanent = [
  { name = "Planks", load = "3 kN/m2" },
  { name = "Screed", density = "20 kN/m3", thickness = "50 mm" },
]
variable = "2.5 kN/m2"

[[padstone]]
id = "PAD1"
length = "440 mm"
width = "215 mm"
wall_thickness = "215 mm"
wall_height = "2400 mm"
edge_distance = "900 mm"
fk = "4.4 MPa"
gamma_M = 3.0
group = 1
loads = [{ reaction = "T1", support = "left" }]
"""
    + "".join(
        _LINKED_BEAM.format(*beam)
        for beam in (
            ("S1", "IPE 330", 6, '{ area = "floor", width = "3 m" }'),
            (
                "S2",
                "IPE 300",
                6,
                '{ case = "permanent", udl = "5 kN/m" }, { case = "variable", udl = "4 kN/m" }',
            ),
            (
                "P1",
                "IPE 450",
                6,
                '{ reaction = "S1", support = "right", at = "2 m", times = 2 }, '
                '{ reaction = "S2", support = "right", at = "4 m" }',
            ),
            ("P2", "IPE 360", 6, '{ reaction = "S1", support = "left", at = "3 m" }'),
            ("T1", "IPE 400", 4, '{ reaction = "P1", support = "left", at = "2 m" }'),
            ("L1", "IPE 200", 2, '{ case = "permanent", udl = "7 kN/m" }'),
        )
    )
)

# T1: 123.4 kN on 650 mm² is 189.8 N/mm², 0.690 of 275. T2: 210 kN gives 323.1 N/mm², 1.175 of it.
TIES = """\
from calcsheets import Area, Force, Sheet, Stress, step

PROJECT = dict(title="Roof ties", job="24-118", revision="P1", date="2026-03-02", calc_by="AB")


@step("Tensile stress", ref="6.2.3")
def tensile_stress(N: Force, A: Area) -> Stress:
    sigma = N / A
    return sigma


for name, force in (("T1", "123.4 kN"), ("T2", "210 kN")):
    with Sheet(name, "Tie") as sheet:
        sheet.heading("Data")
        N = sheet.given("N", force, "Tension")
        A = sheet.given("A", "650 mm2", "Net area")
        f_y = sheet.given("f_y", "275 N/mm2", "Yield strength")
        sheet.heading("Stress")
        sheet.note("Bending is negligible.")
        sheet.check("Tension", tensile_stress(N, A), f_y)
"""


@dataclass
class Result:
    status: int
    out: str
    err: str


def run(*arguments):
    out, err, status = io.StringIO(), io.StringIO(), 0
    with (
        mock.patch.object(sys, "argv", ["calcsheets", *map(str, arguments)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
    ):
        try:
            main()
        except SystemExit as ending:
            status = ending.code or 0
    return Result(status, *(text.getvalue().replace("\u00a0", " ") for text in (out, err)))


def succeed(*arguments):
    result = run(*arguments)
    assert result.status == 0, result
    return result


def refuse(*arguments):
    """The message of a command that must exit 2."""
    result = run(*arguments)
    assert result.status == 2, result
    return result.err


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


def read(name):
    return Path(name).read_text(encoding="utf-8")


def edit(name, old, new):
    assert old in read(name)
    write(name, read(name).replace(old, new))


def snapshot(folder="."):
    return {path.as_posix(): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def verified(path, *options):
    """Each report by its topic, with its findings as one `text`."""
    result = run("verify", path, "--json", *options)
    assert result.status in (0, 1, 3), result
    reports = {report["topic"]: report for report in json.loads(result.out)["reports"]}
    for report in reports.values():
        text = "\n".join(f"{each['place']}: {each['message']}" for each in report["findings"])
        report["text"] = text.replace("\u00a0", " ")
    partial = any(report.get("partial") for report in reports.values())
    assert result.status == (1 if mismatches(reports) else 3 if partial else 0)
    return reports


def mismatches(reports):
    return {topic for topic, report in reports.items() if report["status"] == "mismatch"}


def line_of(data, reference):
    member, part, key = reference.split("/")
    [member] = (each for each in data["members"] + data.get("chapters", []) if each["id"] == member)
    [part] = (each for each in member["parts"] if each["key"] == part)
    [line] = (each for each in part["lines"] if each["key"] == key)
    return line


def record_bytes(data, reseal):
    record = msgspec.json.decode(json.dumps(data), type=Record)
    return encode(sealed(record) if reseal else record)


def alter_record(path, change, reseal):
    """Change the record that a file carries, and leave its pages as they are."""
    path = Path(path)
    if path.suffix == ".pdf":
        with pikepdf.open(path, allow_overwriting_input=True) as pdf:
            attached = pdf.attachments["record.json"].get_file()
            change(data := json.loads(attached.read_bytes()))
            attached.obj.write(record_bytes(data, reseal))
            pdf.save(path)
        return
    text = read(path)
    old = re.search('id="calcsheets-record">(.*?)</script>', text)[1] if path.suffix == ".html" else text
    change(data := json.loads(old))
    write(path, text.replace(old, record_bytes(data, reseal).decode().replace("<", "\\u003c")))


def alter_html(path, reference, old, new):
    """Change what one line prints, and leave the record as it is."""
    text = read(path)
    start = text.index(f'data-ref="{reference}"')
    printed = re.compile(rf"(?<=>)([^<>]*?){re.escape(old)}(?![^<>]*</title>)").search(text, start)
    write(path, text[: printed.start()] + printed[1] + new + text[printed.end() :])


def alter_pdf(path, old, new):
    """Swap the glyphs of the first `old` in the working for those of `new`, as a PDF editor does."""
    with pikepdf.open(path, allow_overwriting_input=True) as pdf:
        for page in pdf.pages:
            operations = [(list(each.operands), each.operator) for each in pikepdf.parse_content_stream(page)]
            if any(_swap_glyphs(page, operations, index, old, new) for index in range(len(operations))):
                page.Contents = pdf.make_stream(pikepdf.unparse_content_stream(operations))
                return pdf.save(path)
    raise AssertionError(f"{old} is not printed")


def _swap_glyphs(page, operations, index, old, new):
    operands, operator = operations[index]
    if str(operator) not in ("TJ", "Tj"):
        return False
    name = next(earlier[0] for earlier, kind in reversed(operations[:index]) if str(kind) == "Tf")
    table = page.Resources.Font[name].ToUnicode.read_bytes().decode()
    pairs = re.findall(r"<(\w{4})> *<(\w{4})>", table.partition("endcodespacerange")[2])
    glyphs = {chr(int(letter, 16)): bytes.fromhex(glyph) for glyph, letter in pairs}
    if not glyphs.keys() >= set(old + new):
        return False
    pieces = operands[0] if str(operator) == "TJ" else operands
    shown = b"".join(bytes(piece) for piece in pieces if isinstance(piece, pikepdf.String))
    before, after = (b"".join(map(glyphs.get, text)) for text in (old, new))
    if before in shown:
        operations[index] = ([pikepdf.String(shown.replace(before, after, 1))], pikepdf.Operator("Tj"))
    return before in shown


def sheets(path):
    """The text of each sheet of a PDF."""
    with contextlib.closing(pypdfium2.PdfDocument(Path(path).read_bytes())) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]
