"""Each run of sheets printed with its frame, by a worker or from the cache."""

import logging
from dataclasses import dataclass, replace
from functools import partial
from importlib import metadata

from calcsheets.cache_folder import cache_folder
from calcsheets.parallel import Progress, ordered_map
from calcsheets.record import Engine, Record
from calcsheets.record.errors import OutputError
from calcsheets.report.fonts import missing
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.pages import Layout
from calcsheets.report.pdf.cache import Cache
from calcsheets.report.pdf.engines import NAMES, chosen_engine
from calcsheets.report.pdf.printed import Margins, Page, Printed
from calcsheets.report.pdf.printer import environment, print_sheets
from calcsheets.report.pdf.software import software_hash
from calcsheets.report.sheets import SheetRun, runs, with_padstones_paired
from calcsheets.version import VERSION

_LOG = logging.getLogger("calcsheets")
# Runs that repay a worker's start.
_RUNS_PER_WORKER = {"weasyprint": 4, "typst": 8}
_LACKING = {
    "weasyprint": (
        "Our fonts lack %s. The PDF has them from this machine's fonts, or else as boxes: look at it."
    ),
    "typst": "Our fonts lack %s, so the PDF has boxes there. WeasyPrint would use this machine's fonts.",
}


@dataclass(frozen=True)
class _Filled:
    frame: str
    content: str
    ruled: bool
    own_page: bool
    caption: str


@dataclass(frozen=True)
class _Keys:
    """Where the cache holds a member's frame and sheets."""

    frame: str
    content: str
    lacking: str


def pdf_document(
    record: Record,
    *,
    cache: bool = True,
    progress: Progress | None = None,
    release: str = VERSION,
    engine: Engine | None = None,
) -> bytes:
    """The same sealed record gives the same bytes, whatever the cache holds and however many workers run."""
    engine = chosen_engine(record, "weasyprint" if is_unabridged(release) else engine)
    made_with = f"{NAMES[engine]} {metadata.version(engine)}"
    from calcsheets.report.pdf.merge import joined

    software = cache and (software_hash(made_with) if engine == "typst" else environment())
    store = Cache(cache_folder() / "sheets", software) if software else None
    layout = Layout.of(record, paged=True, release=release, engine=NAMES[engine])
    every = runs(record, release)
    if layout.compact and not layout.house.has_frame_for_one_member:
        every = with_padstones_paired(every)
    tasks = [_task(layout, store, run) for run in every]
    known = [_recall(store, key) if store and key else None for _, key in tasks]
    fresh = iter(
        ordered_map(
            partial(_print_run, layout, store),
            [task for task, found in zip(tasks, known, strict=True) if not found],
            progress=progress,
            per_worker=_RUNS_PER_WORKER[engine] * (2 if record.style.detail == "summary" else 1),
        )
    )
    printed = [found or next(fresh) for found in known]
    if store:
        store.trim()
    if foreign := missing("".join(lacking for _, _, lacking in printed)):
        codes = ", ".join(f"U+{ord(character):04X}" for character in foreign[:8])
        _LOG.warning(_LACKING[engine], f"{codes} …" if len(foreign) > 8 else codes)
    sheets = [(frame, content) for frame, content, _ in printed]
    flaws = sorted({flaw for run in sheets for each in run for flaw in each.flaws})
    if flaws:
        _LOG.warning("The PDF is not marked as PDF/A, since it has %s.", " and ".join(flaws))
    producer = f"calcsheets {release}" + ("" if is_unabridged(release) else f" with {made_with}")
    return joined(record, sheets, producer, conforms=not flaws)


def _fill(layout: Layout, run: SheetRun) -> _Filled:
    frame, content = layout.render("frame.html", sheet=run), layout.content(run)
    return _Filled(str(frame), str(content), run.ruled, not run.owner, run.caption)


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
    layout: Layout, store: Cache | None, keyed: tuple[SheetRun | _Filled, str]
) -> tuple[Printed, Printed, str]:
    """The frame, the sheets that lie over it, and any characters that our fonts lack."""
    task, key = keyed
    filled = _fill(layout, task) if isinstance(task, SheetRun) else task
    try:
        frame, frame_key = _print(layout, store, filled, None)
        content, content_key = _print(layout, store, filled, _margins(frame.pages[0]))
    except OutputError as error:
        raise OutputError(f"{filled.caption}: {error}") from error
    lacking = missing(filled.frame + filled.content)
    if store and key:
        store.put(key, _Keys(frame_key, content_key, lacking))
    return frame, content, lacking


def _margins(frame: Page) -> Margins:
    """The room that a frame leaves, so that a deeper title block or footer moves the content aside."""
    area = next((stamp for stamp in frame.stamps if stamp.kind == "content-area"), None)
    if area is None or area.top - area.baseline < frame.height / 2:
        raise OutputError("frame.html must leave content_area() at least half of the sheet")
    return Margins(round(frame.height - area.top, 2), area.baseline)


def _print(
    layout: Layout, store: Cache | None, filled: _Filled, margins: Margins | None
) -> tuple[Printed, str]:
    """The sheets, or without `margins` their frame; and its key in the cache."""
    body = filled.content if margins else filled.frame
    if layout.engine == NAMES["typst"]:
        from calcsheets.report.pdf import typst

        settings = typst.Settings.of(layout, margins, filled.ruled, filled.own_page)
        job = partial(typst.print_sheets, body, settings)
    else:
        job = partial(
            print_sheets, _document(layout, body, margins), layout.settings_css() + layout.house.styles("pdf")
        )
    if store is None:
        return job(), ""
    # The key is the page itself, so an edit that changes a page cannot find the old one.
    key = store.key(*job.args)
    printed = store.get(key, Printed)
    if printed is None:
        printed = job()
        if printed.repeatable:
            store.put(key, printed)
    return printed, key


def _document(layout: Layout, body: str, margins: Margins | None) -> str:
    css = (
        f"@page {{ margin-top: {margins.top:.2f}pt; margin-bottom: {margins.bottom:.2f}pt }}"
        if margins
        else ""
    )
    classes = "calcsheets compact" if layout.compact else "calcsheets"
    # No language: Fontconfig would put a face's cover of it before its slant, and lose our maths italic.
    return f'<!DOCTYPE html><html lang="zxx"><style>{css}</style><body class="{classes}">{body}'
