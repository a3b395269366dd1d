"""Text files as editors and spreadsheets save them."""

import codecs
import re

from calcsheets.keys.faults import Warn, failure, printable

_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_STRAY = re.compile("[\udc80-\udcff]")
_ANOTHER_ALPHABET = re.compile("[\udc80-\udcff]{4}")


def _declared(content: bytes) -> str | None:
    for mark, encoding in _MARKED:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
    start = content[:2000]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _undeclared(content: bytes, place: str, warn: Warn) -> str:
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        mixed = content.decode("utf-8", "surrogateescape")
        # Western text has its accents one or two at a time; whole words of them are another alphabet.
        if _ANOTHER_ALPHABET.search(mixed):
            raise
    # What is valid UTF-8 stays so: the rest was pasted in, or the whole file is in the older encoding.
    strays = _STRAY.findall(mixed)
    if len(strays) > len(re.findall("[\x80-\ud7ff]", mixed)):
        text = content.decode("cp1252")
    else:
        text = _STRAY.sub(lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252"), mixed)
    at = mixed.index(strays[0])
    sample = printable(text[max(0, at - 12) : at + 12].strip())
    warn(f'{place}: is not UTF-8, so it was read as Windows-1252, as in "{sample}"')
    return text


def decode(content: bytes, place: str, warn: Warn) -> str:
    """The text, with "\\n" for every line end."""
    declared = _declared(content)
    try:
        text = content.decode(declared) if declared else _undeclared(content, place, warn)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise failure(f"{place}, line {line}", "is not text in a known encoding; save it as UTF-8") from None
    if "\0" in text:
        raise failure(place, "is not a text file; save it as UTF-8 text")
    return text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
