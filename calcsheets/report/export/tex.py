"""Text and mathematics as LaTeX, and the reading of that LaTeX that the calculator test is given."""

import re
import unicodedata
from collections.abc import Iterator

from calcsheets.record.symbols import GREEK
from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.calculator import calculator_test
from calcsheets.report.maths.line_breaks import is_aligned
from calcsheets.report.maths.nodes import (
    BAR,
    Accent,
    Atom,
    Bracket,
    Fence,
    Fraction,
    Group,
    Node,
    Root,
    Row,
    Script,
    walk,
)
from calcsheets.report.maths.stages import Printable, working
from calcsheets.report.maths.symbols import ACCENTS
from calcsheets.report.maths.typeset import fitted

# TeX has no command for a Greek letter that looks like a Latin one; such a letter is left as text.
_GREEK = {letter: f"\\{name}" for name, letter in reversed(GREEK.items()) if letter not in "ΑΒΕΖΗΙΚΜΝΟΡΤΧο"}
_NAMED = "×times ≤le ≥ge ≠ne ≈approx ±pm ∓mp ·cdot ÷div →to ←gets ⇒Rightarrow ∞infty ∑sum ∫int ∂partial √surd"
_SIGNS = (
    _GREEK
    | {
        entry[0]: f"\\{entry[1:]}"
        for entry in f"{_NAMED} ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ≡equiv ∼sim ∈in".split()
    }
    | {"ε": r"\varepsilon", "ϵ": r"\epsilon", "φ": r"\varphi", "ϕ": r"\phi", "{": r"\lbrace", "}": r"\rbrace"}
    | {"−": "-", "°": r"{}^{\circ}", "′": r"{}^{\prime}", "%": r"\%", "<": r"<", "|": r"\vert"}
)
_MARKS = {f"\\{name}": mark for name, mark in ACCENTS.items()}
_COMMANDS = {mark: command for command, mark in _MARKS.items()}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₄₅₆₇₈₉₋"
_ORDINARY = "0123456789-"
_TEXT = {character: f"\\{character}" for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "\u00a0": "~",
    "\u2002": r"\enspace{}",
    "\n": r"\newline{}",
}
_TEXT |= {raised: rf"\textsuperscript{{{plain}}}" for raised, plain in zip(_RAISED, _ORDINARY, strict=True)}
_TEXT |= {lowered: rf"\textsubscript{{{plain}}}" for lowered, plain in zip(_LOWERED, _ORDINARY, strict=True)}
_SIZE_PT, _ALLOWANCE = 10.0, 1.1


def tex_text(text: str) -> str:
    """Text that prints as typed, under pdfLaTeX too where that can be done."""

    def escaped(character: str) -> str:
        if character in _TEXT:
            return _TEXT[character]
        if character in _SIGNS and not character.isascii():
            return rf"\ensuremath{{{_SIGNS[character]}}}"
        return " " if unicodedata.category(character)[0] in "CZ" else character

    # An empty group stops -- and << from becoming one character.
    return re.sub(r"([-<>,'])(?=\1)", r"\1{}", "".join(map(escaped, text.strip("\n"))))


def _character(character: str) -> str:
    if character in _SIGNS:
        latex = _SIGNS[character]
        return f"{latex} " if latex[-1].isalpha() else latex
    if character == ",":
        return "{,}"
    if re.fullmatch(r"[A-Za-z0-9.;:!?+=/*>()\[\]]", character):
        return character
    return rf"\text{{{tex_text(character)}}}"


def _word(text: str) -> str:
    if text in _GREEK:
        return _character(text) if text.isupper() else rf"\mathrm{{{_character(text)}}}"
    if re.search(r"[\s'\-]", text):
        return rf"\text{{{tex_text(text)}}}"
    parts = re.split(rf"([{_RAISED}]+|\^\(\d+/\d+\))", text)
    powers = str.maketrans(_RAISED, _ORDINARY, "^")
    inside = (
        f"^{{{part.translate(powers)}}}" if place % 2 else "".join(map(_character, part))
        for place, part in enumerate(parts)
    )
    return rf"\mathrm{{{''.join(inside)}}}"


def tex_maths(row: Row) -> str:
    return "".join(map(_node, row))


def _delimiter(character: str) -> str:
    return _character(character) if character and character in "()[]{}|⌊⌋⌈⌉" else "."


def _node(node: Node) -> str:
    match node:
        case Atom(text, "function"):
            return rf"\operatorname{{{''.join(map(_character, text))}}}"
        case Atom(text, "word"):
            return _word(text)
        case Atom("^", "operator"):
            return r" \hat{} "
        case Atom(text, "operator" | "relation"):
            return f" {_character(text).strip()} " if text else " "
        case Atom(kind="space"):
            return "~"
        case Atom(text, kind):
            return f"{text} " if kind == "comma" else "".join(map(_character, text))
        case Bracket(text, around, opens):
            size = "bigg" if any(isinstance(part, Fraction) for part in walk(around)) else "big"
            return f"\\{size}{'l' if opens else 'r'}{_delimiter(text)}"
        case Fraction(above, below):
            return rf"\frac{{{tex_maths(above)}}}{{{tex_maths(below)}}}"
        case Root(body, index):
            return rf"\sqrt{f'[{{{tex_maths(index)}}}]' if index else ''}{{{tex_maths(body)}}}"
        case Script(base, sub, sup):
            text = tex_maths(base)
            fenced = bool(base) and isinstance(base[-1], Fence)
            simple = fenced or (len(base) == 1 and not re.search(r"[_^]", text))
            scripts = (f"{sign}{{{tex_maths(row)}}}" for sign, row in (("_", sub), ("^", sup)) if row)
            return (text if simple else f"{{{text}}}") + "".join(scripts)
        case Fence(opening, body, closing):
            return rf"\left{_delimiter(opening)}{tex_maths(body)}\right{_delimiter(closing)}"
        case Accent(base, mark):
            command = r"\overline" if mark == BAR and len(base) > 1 else _COMMANDS[mark]
            return f"{command}{{{tex_maths(base)}}}"
        case Group(body):
            return tex_maths(body)


_TOKEN = re.compile(r"\{\}\^\{\\(?:circ|prime)\}|\\hat\{\}|\\text\{(?:\\.|[^}])*\}|\\[A-Za-z]+|\\.|\S")
_MEANINGS = {latex: character for character, latex in _SIGNS.items()} | {r"\hat{}": "^", "~": " "}
_SILENT = re.compile(r"&|\\(\\|quad|left|right|bigg?[lr])")


def _read(tokens: Iterator[str], upright: bool = False) -> str:
    """Up to the brace that closes the present group."""

    def argument(upright: bool = upright) -> str:
        return _read(tokens, upright) if next(tokens, "") == "{" else "?"

    text = ""
    for token in tokens:
        if token == "}":
            break
        if token == "{":
            text += _read(tokens, upright)
        elif token == r"\frac":
            text += f"(({argument()})/({argument()}))"
        elif token == "^" and upright:
            # A unit's power is part of its name.
            power = argument()
            text += power.translate(str.maketrans(_ORDINARY, _RAISED)) if power.isdigit() else f"^{power}"
        elif token in ("_", "^", r"\sqrt"):
            text += f"{'√' if len(token) > 1 else token}({argument()})"
        elif token in (r"\mathrm", r"\operatorname"):
            text += argument(upright=True)
        elif token in _MARKS:
            text += argument() + _MARKS[token]
        elif token.startswith(r"\text{"):
            text += token[6:-1].replace("\\", "")
        elif not _SILENT.fullmatch(token):
            character = _MEANINGS.get(token, token)
            text += character if upright else ITALICS.get(character, character)
    return text


def read_tex(latex: str) -> str:
    """LaTeX mathematics as it would be keyed into the calculator."""
    return _read(iter(_TOKEN.findall(latex)))


def working_tex(line: Printable, width: float, decimal_comma: bool) -> str:
    """An `aligned` environment."""
    stages = working(line, decimal_comma)
    lines, note = fitted(line, stages, width / _ALLOWANCE, _SIZE_PT)
    lead = len(stages.stages[0].row) if is_aligned(stages, width / _ALLOWANCE, _SIZE_PT) else 0
    rows = [f"{tex_maths(lines[0].row[:lead])} &{tex_maths(lines[0].row[lead:])}"]
    for _, row in lines[1:] + note:
        lines_up = lead and isinstance(row[0], Atom) and row[0].kind == "relation"
        rows.append(("&" if lines_up else r"&\quad {}") + tex_maths(row))
    calculator_test(line, stages, read_tex(r" \\ ".join(rows[: len(lines)])))
    return "\\begin{aligned}\n" + " \\\\\n".join(row.strip() for row in rows) + "\n\\end{aligned}"
