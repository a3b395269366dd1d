"""Steps made from text, so that a table of formulas can be tried, and what a sheet of them prints."""

import itertools
import linecache
import math

import calcsheets
from calcsheets import Package, Sheet, step
from calcsheets.archive.verify.arithmetic import verify_arithmetic
from calcsheets.record import Check, Condition, Equation, Project, Style
from calcsheets.record.codec import new_record
from calcsheets.report.export.tex import working_tex
from calcsheets.report.maths.options import Setting
from calcsheets.report.maths.typeset import typeset
from calcsheets.report.rows import blocks
from calcsheets.report.word.omml import working_paragraphs

_NAMES = {name: getattr(calcsheets, name) for name in calcsheets.__all__}
_NAMES |= {name: found for name, found in vars(math).items() if not name.startswith("_")}
_COUNT = itertools.count()


def function(signature, *lines, **outside):
    """`def trial<signature>:` with these lines, and `outside` among its globals."""
    source = f"def trial{signature}:\n" + "".join(f"    {line}\n" for line in lines)
    file = f"<trial {next(_COUNT)}>"
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    exec(compile(source, file, "exec"), scope := _NAMES | outside)
    return scope["trial"]


def printed(sheet):
    """Its equations, conditions and checks, once they have verified and passed each format's test."""
    member = sheet.member()
    assert verify_arithmetic(new_record([member], Project(), Style())).status == "holds"
    texts = []
    for row in (row for block in blocks(member, "full") for row in block.rows):
        if isinstance(row.line, Equation | Condition | Check):
            working_tex(row.line, 400, False)
            working_paragraphs(row.line, 400, False)
            texts.append(typeset(row.line, Setting()).text.replace("\u00a0", " "))
    return texts


def worked(body, /, *arguments, sheet_units="SI", **options):
    """The result of a function as a step, and what its sheet prints."""
    with Sheet("T", units=sheet_units) as sheet:
        result = step(**options)(body)(*arguments)
    return result, printed(sheet)


def markdown(sheet):
    return Package([sheet]).to_markdown().replace("\u00a0", " ")
