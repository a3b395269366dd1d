"""Markdown's tokens, read so that arithmetic is never taken for markup.

Where a sign could be either, it is printed: a stray asterisk does no harm, and a lost one changes a number.
"""

import re
from functools import cache, lru_cache

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline, emphasis
from markdown_it.token import Token

# As in Pandoc, so that "$5 and $6" is money. So is "5$/m + 6$/m".
_MATHS = re.compile(
    r"\$\$\s*(.+?)\s*\$\$|(?!(?<=\d)\$[-+*/,;)])\$(?!\s)((?:\\.|[^$\\])+)(?<!\s)\$(?!\d)", re.DOTALL
)
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_BACKSLASHES = re.compile(rf"(?P<path>\b[A-Za-z]:\\|\\\w(?<!_))|\\.|{_MATHS.pattern}", re.DOTALL)
_ADDRESS = re.compile(r"(?i)(https?|ftp|mailto):|www\.|#[a-z]|[\w./%-]+\.[a-z]{2,4}$")

_BEFORE_EMPHASIS = re.compile(r"""[\s(\[{"'“‘«\-–—/:;,=*_]""")
_FIRST_IN_EMPHASIS = re.compile(r"[^\s)\]},;/=]")
_AFTER_EMPHASIS = re.compile(r"""$|[\s;:!?)\]}"'”’»–—/*_]|[.,-](?![\d(])""")
# A number, a bracket or a short symbol such as L, Gk or M_Ed.
_OPERAND = r"(?:[\d.]*\d|[^\W\d_]\d?|[A-Z][a-z]|[^\W_]+_\w+)"
_FIGURE = r"\d[\d.,]*(?: ?(?:[kM]?N|[kM]Pa|kg|[mc]?m)\b|[^\W\d_]*)[\w/^%°'\"]*"  # with its unit
_ENDS_IN_FIGURE = re.compile(rf"(?<![\w.]){_FIGURE} +$")
_ENDS_IN_OPERAND = re.compile(rf"(?:(?<!\w)(?:{_OPERAND}|{_FIGURE})|[)\]]) +$")
_ENDS_IN_WORD = re.compile(r"""[\w)\]%°'"] +$""")
_STARTS_WITH_FIGURE = re.compile(r" +[-−(]*\.?\d")
_STARTS_WITH_OPERAND = re.compile(rf" +(?:{_OPERAND}(?![^\W\d])|[-−]?\.?\d|[(\[])")
_STARTS_WITH_WORD = re.compile(r" +[\w(\[√]")
_ARITHMETIC = re.compile(r"^[-−(\[√]*\.?\d|[+=^*]| [-−/] |/\d")
_SYMBOL = re.compile(rf"{_OPERAND}(?:[-/]\w+)*")
_JOINING_WORD = re.compile(r"(?i)not|and|n?or|to|of|by|but|only|plus|minus|then|per|at|is")

_ITEM = re.compile(r"(?m)^([ \t]*)(?:([-+*])|(\d{1,9})[.)])(?:[ \t]+(.*))?$")
_WORDS = re.compile(r"[*_\[]*(?:[^\W\d_]{3,}[*_]*(?:$|[,.:;]|-[^\W\d]| (?![-+*/=×^]))|[^\W\d_]+ [^\W\d_]{2})")
_NUMBER_SIGN = re.compile(r"(?m)^ *#+ *$|^ *# +(?:[\d=]|of\b)")
_RULED_SUM = re.compile(r"(?m)^ *[-=]{1,2} *$|[\d+*/].*\n *[-=_*][-=_* ]*$|\A[-=_* ]+\Z")


def _special(state: StateInline, silent: bool) -> bool:
    for kind, pattern in (("maths", _MATHS), ("placeholder", _PLACEHOLDER)):
        if match := pattern.match(state.src, state.pos, state.posMax):
            if not silent:
                state.push(kind, "", 0).content = match[match.lastindex or 0]
            state.pos = match.end()
            return True
    return False


@lru_cache(maxsize=16)
def _has_path(paragraph: str) -> bool:
    return any(match["path"] for match in _BACKSLASHES.finditer(paragraph))


def _backslash(state: StateInline, silent: bool) -> bool:
    """Where one backslash escapes nothing, as in a Windows path, none does."""
    if state.src[state.pos] != "\\" or not _has_path(state.src):
        return False
    if not silent:
        state.pending += "\\"
    state.pos += 1
    return True


def _emphasis(state: StateInline, silent: bool) -> bool:
    """Emphasis opens before a word and closes after one, never between two factors."""
    start, known = state.pos, len(state.delimiters)
    if not emphasis.tokenize(state, silent):
        return False
    starts_word = start == 0 or bool(_BEFORE_EMPHASIS.match(state.src, start - 1))
    opens = starts_word and bool(_FIRST_IN_EMPHASIS.match(state.src, state.pos))
    closes = bool(_AFTER_EMPHASIS.match(state.src, state.pos))
    for delimiter in state.delimiters[known:]:
        delimiter.open = delimiter.open and opens
        delimiter.close = delimiter.close and closes
    return True


def _text_of(tokens: list[Token]) -> str:
    """As far as it bears on arithmetic: maths and a placeholder are symbols."""
    stand_ins = {"softbreak": " ", "hardbreak": " ", "maths": "x", "placeholder": "x"}
    return "".join(stand_ins.get(token.type, token.content) for token in tokens)


def _is_product(before: str, inside: str, after: str, sign: str) -> bool:
    """Whether the two signs round `inside` could be operators."""
    left, right = bool(_ENDS_IN_OPERAND.search(before)), bool(_STARTS_WITH_OPERAND.match(after))
    is_words = bool(re.fullmatch(r"[^\W\d_]{3,}(?: [^\W\d_]+)*", inside))
    if sign != "*":
        # Bold figures are common and powers are rare, so these need an operand on each side.
        return left and right and not re.match(r"[^\W\d_]{2,}(?: |$)", inside)
    figure_follows = bool(_STARTS_WITH_FIGURE.match(after))
    between_words = bool(_ENDS_IN_WORD.search(before) and _STARTS_WITH_WORD.match(after))
    if _ARITHMETIC.search(inside):
        return between_words or figure_follows
    if _JOINING_WORD.fullmatch(inside):
        return False
    if is_words:
        return figure_follows and bool(_ENDS_IN_FIGURE.search(before))
    return (left and right) or (between_words and (left or right) and bool(_SYMBOL.fullmatch(inside)))


def _restore_products(tokens: list[Token]) -> None:
    """Gives back the signs of "2 *3* 4", whose uneven spaces make it look like emphasis."""
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token.type in ("em_open", "strong_open"):
            opened.append(index)
        elif token.type in ("em_close", "strong_close"):
            first = opened.pop()
            before = _text_of(tokens[max(first - 4, 0) : first])[-40:]
            inside = _text_of(tokens[first + 1 : min(index, first + 20)])
            if _is_product(before, inside, _text_of(tokens[index + 1 : index + 5]), token.markup):
                for mark in (tokens[first], token):
                    mark.type, mark.content = "text", mark.markup


def _keep_line_breaks(tokens: list[Token]) -> None:
    """Wrapped words run on, but lines of figures stay apart: 10 above 200 is not "10 200"."""
    for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if token.type == "softbreak" and (
            before.content[-1:].isdigit() or re.match(r"[-−+*/×=<>#_\d]", after.content)
        ):
            token.type = "hardbreak"


def _has_lists(text: str) -> bool:
    """Whether the lines that start like items are items: bullets before words, and numbers in sequence."""
    items = _ITEM.findall(text)
    last_numbers: dict[int, int] = {}
    for indent, bullet, number, rest in items:
        last_numbers = {depth: last for depth, last in last_numbers.items() if depth <= len(indent)}
        if bullet == "+" or (bullet and not _WORDS.match(rest)) or not rest or _ITEM.match(rest):
            return False
        if number:
            if len(indent) in last_numbers and int(number) != last_numbers[len(indent)] + 1:
                return False
            last_numbers[len(indent)] = int(number)
    return len(items) > 1


class _Reader(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Only an address makes a link, since "[a + b](c)" is a product."""
        return bool(_ADDRESS.match(url))


@cache
def _reader(disabled: tuple[str, ...]) -> MarkdownIt:
    reader = _Reader("commonmark", {"html": False}).disable(disabled)
    reader.inline.ruler.before("escape", "special", _special)
    reader.inline.ruler.before("escape", "backslash", _backslash)
    reader.inline.ruler.at("emphasis", _emphasis)
    return reader


@lru_cache(maxsize=4096)
def markdown_tokens(text: str) -> list[Token]:
    """The block tokens of a text. Among their children, "maths" and "placeholder" are ours."""
    # "> 2" is far more often a comparison than a quotation, and "[1]: 5" would vanish as a reference.
    disabled = ["code", "blockquote", "reference"]
    if not _has_lists(text):
        disabled.append("list")
    if _NUMBER_SIGN.search(text):
        disabled.append("heading")
    if _RULED_SUM.search(text):
        disabled += ["hr", "lheading"]
    if "~~~" in text:
        disabled.append("fence")
    tokens = _reader(tuple(disabled)).parse(text)
    for token in tokens:
        _restore_products(token.children or [])
        _keep_line_breaks(token.children or [])
    return tokens
