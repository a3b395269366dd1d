"""A script that prints one beam in another way. It analyses nothing, draws no figure and checks no digit."""

from pathlib import Path

from calcsheets.record import Equation, Record
from calcsheets.record.expression import operand_numbers

_HANDCALCS_HEAD = """\
from math import acos, asin, atan, ceil, cos, exp, floor, log, log10, pi, sin, sqrt, tan

import weasyprint
import ziamath
from handcalcs.decorator import handcalc

working = []
"""
_HANDCALCS_TAIL = r"""
rows = [
    row.replace("&", "").strip()
    for latex in working
    for row in latex.split("{aligned}")[1].removesuffix("\\end").replace("[10pt]", "").split("\\\\")
]
page = "".join(f"<p>{ziamath.Latex(row, size=13).svg()}</p>" for row in rows if row)
weasyprint.HTML(string=page).write_pdf("handcalcs.pdf")
"""


def handcalcs_script(folder: Path, record: Record) -> tuple[str, int]:
    """A script with each of the record's equations as a @handcalc function, and how many there are."""
    equations = [line for _, line in record.members[0].lines() if isinstance(line, Equation)]
    functions = []
    for number, equation in enumerate(equations):
        operands = operand_numbers(equation.operands)
        functions.append(
            f"\n@handcalc(precision=3)\ndef step_{number}({', '.join(operands)}):\n"
            f"    {equation.name} = {equation.expression}\n    return {equation.name}\n"
            f"\nworking.append(step_{number}(*{tuple(operands.values())})[0])\n"
        )
    (folder / "by_handcalcs.py").write_text(
        _HANDCALCS_HEAD + "".join(functions) + _HANDCALCS_TAIL, encoding="utf-8"
    )
    return "by_handcalcs.py", len(equations)
