"""Each run of sheets printed with its frame, by a worker or from the cache."""

import logging
from dataclasses import dataclass, replace
from functools import partial

from calcsheets.cache_folder import cache_folder
from calcsheets.parallel import Progress, ordered_map
from calcsheets.record import Record
from calcsheets.record.errors import OutputError
from calcsheets.report.fonts import missing
from calcsheets.report.pages import Layout
from calcsheets.report.pdf.cache import Cache
from calcsheets.report.pdf.printed import Page, Printed
from calcsheets.report.pdf.printer import environment, print_sheets
from calcsheets.report.sheets import SheetRun, runs
from calcsheets.version import VERSION

_LOG = logging.getLogger("calcsheets")
# Runs that repay a worker's start.
_RUNS_PER_WORKER = {"summary": 8, "standard": 4, "full": 4}


@dataclass(frozen=True)
class _Filled:
    frame: str
    content: str


@dataclass(frozen=True)
class _Keys:
    """Where the cache holds a member's frame and sheets."""

    frame: str
    content: str
    lacking: str


def pdf_document(
    record: Record, *, cache: bool = True, progress: Progress | None = None, release: str = VERSION
) -> bytes:
    """The same sealed record gives the same bytes, whatever the cache holds and however many workers run."""
    software = environment()
    from calcsheets.report.pdf.merge import joined

    store = Cache(cache_folder() / "sheets", software) if cache and software else None
    layout = Layout.of(record, paged=True, release=release)
    css = layout.settings_css() + layout.house.styles("pdf")
    tasks = [_task(layout, store, run) for run in runs(record, release)]
    known = [_recall(store, key) if store and key else None for _, key in tasks]
    fresh = iter(
        ordered_map(
            partial(_print_run, layout, css, store),
            [task for task, found in zip(tasks, known, strict=True) if not found],
            progress=progress,
            per_worker=_RUNS_PER_WORKER[record.style.detail],
        )
    )
    printed = [found or next(fresh) for found in known]
    if store:
        store.trim()
    if foreign := missing("".join(lacking for _, _, lacking in printed)):
        codes = ", ".join(f"U+{ord(character):04X}" for character in foreign[:8])
        _LOG.warning(
            "Our fonts lack %s. The PDF has them from this machine's fonts, or else as boxes: look at it.",
            f"{codes} …" if len(foreign) > 8 else codes,
        )
    sheets = [(frame, content) for frame, content, _ in printed]
    flaws = sorted({flaw for run in sheets for each in run for flaw in each.flaws})
    if flaws:
        _LOG.warning("The PDF is not marked as PDF/A, since it has %s.", " and ".join(flaws))
    return joined(record, sheets, release, conforms=not flaws)


def _fill(layout: Layout, run: SheetRun) -> _Filled:
    return _Filled(str(layout.render("frame.html", sheet=run)), str(layout.content(run)))


def _task(layout: Layout, store: Cache | None, run: SheetRun) -> tuple[SheetRun | _Filled, str]:
    """What a worker is sent, and its key. A worker's copy need not encode to the same key."""
    if not run.owner:
        # The package's own pages see the whole record, which is too large to send.
        return _fill(layout, run), ""
    # The key is all that the templates are given, but for the fingerprint, which is stamped on afterwards.
    return run, store.key(replace(layout, fingerprint=""), run) if store else ""


def _recall(store: Cache, key: str) -> tuple[Printed, Printed, str] | None:
    """An unchanged member's sheets, without even typesetting it."""
    if keys := store.get(key, _Keys):
        frame, content = store.get(keys.frame, Printed), store.get(keys.content, Printed)
        if frame and content:
            return frame, content, keys.lacking
    return None


def _print_run(
    layout: Layout, css: str, store: Cache | None, keyed: tuple[SheetRun | _Filled, str]
) -> tuple[Printed, Printed, str]:
    """The frame, the sheets that lie over it, and any characters that our fonts lack."""
    task, key = keyed
    filled = _fill(layout, task) if isinstance(task, SheetRun) else task
    frame, frame_key = _print(filled.frame, "", css, store)
    content, content_key = _print(filled.content, _margins(frame.pages[0]), css, store)
    lacking = missing(filled.frame + filled.content)
    if store and key:
        store.put(key, _Keys(frame_key, content_key, lacking))
    return frame, content, lacking


def _margins(frame: Page) -> str:
    """The room that a frame leaves, so that a deeper title block or footer moves the content aside."""
    area = next((stamp for stamp in frame.stamps if stamp.kind == "content-area"), None)
    if area is None or area.top - area.baseline < frame.height / 2:
        raise OutputError("frame.html must leave content_area() at least half of the sheet")
    return f"@page {{ margin-top: {frame.height - area.top:.2f}pt; margin-bottom: {area.baseline:.2f}pt }}"


def _print(body: str, own_css: str, css: str, store: Cache | None) -> tuple[Printed, str]:
    """The sheets, and their key in the cache."""
    # No language: Fontconfig would put a face's cover of it before its slant, and lose our maths italic.
    html = f'<!DOCTYPE html><html lang="zxx"><style>{own_css}</style><body class="calcsheets">{body}'
    if store is None:
        return print_sheets(html, css), ""
    # The key is the page itself, so an edit that changes a page cannot find the old one.
    key = store.key(html, css)
    printed = store.get(key, Printed)
    if printed is None:
        printed = print_sheets(html, css)
        if printed.repeatable:
            store.put(key, printed)
    return printed, key
