"""What a step's comments put on the sheet: a description and a clause, but no code and no stray unit."""

import ast
import re
from collections.abc import Collection, Iterable

from calcsheets.calc.quantity_parser import parse_unit
from calcsheets.record.errors import UnitError
from calcsheets.record.expression import FUNCTIONS
from calcsheets.record.symbols import spelling

# Addressed to a linter, or to handcalcs.
_FOR_A_LINTER = re.compile(r"(?:^|#)\s*(?:noqa|(?:type|fmt|ruff|pylint|pyright|pragma):).*")
_FOR_HANDCALCS = re.compile(r"(?:^|#)\s*(?:parameters?|long|short|symbolic|ignore)$", re.IGNORECASE)
_BRACKETED = re.compile(r"\[([^\]]*)\]\s*")
_OTHER_UNITS = re.compile(
    r"°[CF]|deg[CF]|‰|[µμ]m|[kM]?[JW]|kgf|tf|daN|bar|rpm|mph|g|tons?|years?|unitless|dimensionless"
)
_ALWAYS_KNOWN = {*FUNCTIONS, "pi", "math", "np", "u", "radians", "degrees", "print", "locals"}


def _is_unit(text: str) -> bool:
    # "T2" and "N1" are references, though they could be read as powers.
    if not text or re.fullmatch(r"[A-Z]\d+", text):
        return False
    try:
        parse_unit(_OTHER_UNITS.sub("m", text) if _OTHER_UNITS.fullmatch(text.partition("/")[0]) else text)
    except UnitError:
        return False
    return True


def _statement(text: str) -> ast.stmt | None:
    """The text as Python, though it be only the head of a block or one line of a long formula."""
    text = re.sub(r"^el(?=if )", "", text).removesuffix("\\")
    text = re.sub(r"^(?=[-+*/])", "pi ", text)
    unclosed = text.count("(") - text.count(")")
    text = "(" * -unclosed + text + ")" * unclosed
    for attempt in (text, f"{text} pass", f"{text.removesuffix(')')} 1)"):
        try:
            return next(iter(ast.parse(attempt).body), None)
        except (SyntaxError, ValueError):
            continue
    return None


def _is_arithmetic(text: str, used: Collection[str]) -> bool:
    """Whether text is a formula, or a term that goes on from one, whatever its names once were."""
    symbols = all(len(spelling(name).letter) <= 2 or "_" in name for name in used)
    if text[0] in "+-*/":
        return symbols or bool(re.search(r"[*/] ?[\d(]|\w ?\*", text))
    return "*" in text or (symbols and len(re.findall("[-+/]", text)) > 1)


def _is_code(text: str, variables: Collection[str]) -> bool:
    if text in ("else:", ")"):
        return True
    match statement := _statement(text):
        case ast.Assign([ast.Name(name)], ast.Constant(int() | float())):
            # "K = 1.0" explains a number in the formula, unless the step has a K of its own.
            return name in variables
        case ast.Assign() | ast.AugAssign() | ast.AnnAssign(value=ast.expr()) | ast.If() | ast.For():
            return True
        case ast.Raise(ast.Call()) | ast.ImportFrom():
            return True
        case ast.Return() | ast.Assert() | ast.Expr(ast.BinOp() | ast.Call()):
            # "Self-weight" and "return period" are Python too, but not in the step's own names.
            used = {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
            return bool(used) and (used <= {*variables, *_ALWAYS_KNOWN} or _is_arithmetic(text, used))
    return False


def described(comments: Iterable[str], variables: Collection[str]) -> tuple[str, str]:
    """The description and the clause in these comments, each of the form "# [clause] description"."""
    words, clause = [], ""
    for comment in comments:
        text = _FOR_HANDCALCS.sub("", _FOR_A_LINTER.sub("", comment.lstrip("# \t")).strip()).strip()
        ref = ""
        while (found := _BRACKETED.match(text)) and (not ref or _is_unit(found[1].strip())):
            if not _is_unit(found[1].strip()):
                ref = found[1]
            text = text[found.end() :]
        clause = clause or ref
        if text and not _is_code(text, variables) and not _is_unit(text):
            words.append(text)
    return " ".join(words), clause
