"""The figures as Markdown, and their place in the docs."""

import contextlib
import platform
import re
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import psutil

from benchmark.measures import Row
from calcsheets.parallel import worker_count

DOCS = Path(__file__).resolve().parent.parent / "docs" / "performance.md"
HEAD = "| Measure | Measured | Result |\n|---|---|---|"
_PLACE = re.compile(r"(?<=<!-- benchmark -->\n).*?(?=<!-- end benchmark -->)", re.S)


def markdown_row(row: Row) -> str:
    return f"| {row.measure} | {row.figures} | {row.result} |"


def judged(row: Row) -> str:
    """For the terminal. The page is for users, and gives no targets."""
    return (
        f"{row.measure}: {row.figures}\n    {row.result}; {'meets' if row.holds else 'MISSES'}: {row.target}"
    )


def machine() -> str:
    processor = platform.processor() or platform.machine()
    with contextlib.suppress(OSError):
        if named := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text(encoding="utf-8")):
            processor = named[1]
    return (
        f"Measured on {worker_count()} cores ({processor}) with "
        f"{psutil.virtual_memory().total / 2**30:.0f} GiB, {platform.system()}, "
        f"Python {platform.python_version()}, Typst {metadata.version('typst')} and "
        f"WeasyPrint {metadata.version('weasyprint')}."
    )


def with_figures(page: str, rows: Iterable[Row]) -> str:
    table = "\n".join([HEAD, *map(markdown_row, rows), "", machine(), ""])
    rewritten, found = _PLACE.subn(lambda _: table, page)
    if found != 1:
        raise SystemExit("The page needs one <!-- benchmark --> line, and <!-- end benchmark --> after it.")
    return rewritten
