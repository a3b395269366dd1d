"""A record's output files: making them, and deciding what becomes of those that were there before."""

import difflib
import logging
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcsheets.archive import ledger
from calcsheets.archive.atomic_write import same_file, write_whole
from calcsheets.archive.earlier import EarlierFile, earlier_file, free_name
from calcsheets.archive.reader import read_bytes, read_record
from calcsheets.archive.remade_pages import NotRemade, made_by, pages_again
from calcsheets.parallel import Progress
from calcsheets.record import Engine, Record
from calcsheets.record.codec import encode, sealed
from calcsheets.record.errors import CalcsheetsError, OutputError
from calcsheets.report.house import House
from calcsheets.version import VERSION

# Results have their own ending, since the schedule that they came from is STEM.xlsx or STEM.csv.
ENDINGS = {
    "pdf": ".pdf",
    "html": ".html",
    "docx": ".docx",
    "xlsx": ".results.xlsx",
    "csv": ".results.csv",
    "tex": ".tex",
    "md": ".md",
    "record": ".record.json",
}
DEFAULT_FORMATS = ("pdf", "html")
_OTHER_NAMES = {"word": "docx", "excel": "xlsx", "latex": "tex", "markdown": "md"}
_CARRIERS = ("record", "pdf", "html")
_LONG_BUILD_SECONDS = 15.0


@dataclass
class Outputs:
    """A package ready for `write_outputs`. `files` also has the moves of the files that are kept."""

    record: Record
    files: dict[Path, bytes | None] = field(default_factory=dict)
    written: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    no_pdf: OutputError | None = None

    def keep(self, path: Path, stem: str, label: str) -> Path:
        """Move a file out of the way."""
        kept = free_name(path, stem, label)
        # The copy goes first, so that no moment passes without the earlier file on disk.
        self.files = {kept: read_bytes(path)} | self.files | {path: None}
        return kept

    def keep_changed(self, path: Path, stem: str) -> None:
        kept = self.keep(path, stem, "kept")
        self.notes.append(f"{path} may hold someone's work, so it is kept as {kept}.")

    def keep_superseded(self, path: Path, stem: str, earlier: EarlierFile) -> None:
        kept = self.keep(path, stem, earlier.label)
        self.notes.append(f"The earlier {path.name} is kept as {kept}.")

    def add(self, path: Path, content: bytes) -> None:
        self.files[path] = content
        self.written.append(path)


def write_outputs(packages: Sequence[Outputs], inputs: Iterable[Path]) -> None:
    """Write every package's files or none, and never over one of `inputs`."""
    write_whole({path: content for each in packages for path, content in each.files.items()}, inputs=inputs)
    for outputs in packages:
        for path in outputs.written:
            ledger.remember(path, outputs.files[path] or b"")


def write_beside(record: Record, path: Path, content: bytes, inputs: Iterable[Path]) -> list[str]:
    """Write a file that is about a package but no part of it. Gives the notes on what was kept."""
    outputs = Outputs(record)
    if path.is_file() and (old := read_bytes(path)) != content and not ledger.is_as_written(path, old):
        outputs.keep_changed(path, path.stem)
    outputs.add(path, content)
    write_outputs([outputs], inputs)
    return outputs.notes


def parse_formats(names: str | Iterable[str]) -> tuple[str, ...]:
    """Keys of ENDINGS, from names such as "PDF, word". An unknown one is refused."""
    listed = names.split(",") if isinstance(names, str) else names
    typed = (name.strip().lower() for name in listed if name.strip())
    formats = tuple(dict.fromkeys(_OTHER_NAMES.get(name, name) for name in typed))
    for name in formats:
        if name not in ENDINGS:
            near = difflib.get_close_matches(name, ENDINGS, 1)
            hint = f" Did you mean {near[0]}?" if near else ""
            raise OutputError(f"{name!r} is not a format.{hint} Choose from {', '.join(ENDINGS)}.")
    return formats


def output_path(folder: Path, stem: str, format_name: str) -> Path:
    return folder / (stem + ENDINGS[format_name])


def stem_of(package: Path) -> str:
    name = package.name
    return name.removesuffix(ENDINGS["record"]) if name.endswith(ENDINGS["record"]) else package.stem


def write_package(
    record: Record,
    folder: Path,
    stem: str,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    *,
    inputs: Iterable[Path] = (),
    supersede: bool = False,
    cache: bool = True,
) -> list[Path]:
    """Seal the record and write it. If the PDF needs Pango and has none, writes the rest and then raises."""
    outputs = prepare_package(record, folder, stem, parse_formats(formats), supersede=supersede, cache=cache)
    write_outputs([outputs], inputs)
    for note in outputs.notes:
        logging.getLogger("calcsheets").warning(note)
    if outputs.no_pdf:
        raise outputs.no_pdf
    return outputs.written


def prepare_package(
    record: Record,
    folder: Path,
    stem: str,
    formats: Sequence[str],
    *,
    supersede: bool = False,
    cache: bool = True,
    progress: Progress | None = None,
    source: Path | None = None,
    engine: Engine | None = None,
) -> Outputs:
    """Make every file in memory. With `supersede`, an earlier package is kept under another name.

    `source` is the file that the record was read from, which stays as it is.
    """
    outputs = Outputs(sealed(record))
    paths = {name: output_path(folder, stem, name) for name in ENDINGS}
    paths = {name: path for name, path in paths.items() if not (source and same_file(path, source))}
    carriers = {name: file for name in _CARRIERS if name in paths and (file := earlier_file(paths[name]))}
    outdated = {name: file for name, file in carriers.items() if _is_outdated(file, outputs.record, formats)}
    if not supersede:
        _refuse_to_replace_signed(outdated.values())

    made = _make_all(outputs, formats, cache, progress, engine)
    for name, path in paths.items():
        replaced = name in made and path.is_file() and read_bytes(path) != made[name]
        # The other formats carry no record, and go with the files that do.
        earlier = outdated.get(name) if name in _CARRIERS else next(iter(outdated.values()), None)
        set_aside = supersede or (name == "pdf" and outputs.no_pdf)
        if earlier and set_aside and (replaced or name in outdated):
            outputs.keep_superseded(path, stem, earlier)
        elif replaced and not _is_untouched(path, name, output_path(folder, stem, "record"), outputs.record):
            outputs.keep_changed(path, stem)
        elif replaced and name in carriers and carriers[name].signed_off_by:
            # The record is the same, but these are the pages that were issued.
            outputs.keep_superseded(path, stem, carriers[name])
        elif name in outdated and name not in made:
            outputs.notes.append(f"{path} is from an earlier build and is now out of date.")
    for name in made:
        if name in paths:
            outputs.add(paths[name], made[name])
    return outputs


def _is_outdated(earlier: EarlierFile, new: Record, formats: Sequence[str]) -> bool:
    if earlier.digitally_signed and "pdf" in formats:
        return True
    return earlier.fingerprint not in ("", new.fingerprint)


def _is_untouched(path: Path, format_name: str, record_file: Path, new: Record) -> bool:
    """Whether we wrote this file and nobody has changed it since. If in doubt, it is not."""
    content = read_bytes(path)
    if ledger.is_as_written(path, content):
        return True
    # The folder has been moved, or was built on another machine.
    try:
        old = read_record(path if format_name in _CARRIERS else record_file)
        if _whose(old) != _whose(new):
            return False
        if format_name not in ("pdf", "html"):
            return _make(old, format_name) == content
        if format_name == "pdf" and b" with Typst " in content:
            return pages_again(old, "pdf", VERSION, "typst") == content
        return any(pages_again(old, format_name, release) == content for release in {made_by(old), VERSION})
    except (CalcsheetsError, NotRemade):
        return False


def _whose(record: Record) -> object:
    """With the templates, since another's are not to be run."""
    return record.project.job, record.project.title, record.project.calc_by, House.of(record)


def _refuse_to_replace_signed(outdated: Iterable[EarlierFile]) -> None:
    for earlier in outdated:
        if earlier.digitally_signed or earlier.signed_off_by:
            signers = ", ".join(earlier.signed_off_by)
            state = f"was signed off by {signers}" if signers else "is digitally signed"
            raise OutputError(
                f"{earlier.path}: this package {state}, so it was not replaced. Write to another folder "
                "with -o, or add --supersede to keep it under another name."
            )


def _make_all(
    outputs: Outputs, formats: Sequence[str], cache: bool, progress: Progress | None, engine: Engine | None
) -> dict[str, bytes]:
    made: dict[str, bytes] = {}
    wanted = {*formats, "record"}
    if "pdf" in wanted:
        from calcsheets.report.pdf import PangoMissing, pdf_document

        started = time.monotonic()
        try:
            made["pdf"] = pdf_document(outputs.record, cache=cache, progress=progress, engine=engine)
            if time.monotonic() - started > _LONG_BUILD_SECONDS and not engine:
                outputs.notes += _faster_way(outputs.record)
        except PangoMissing as missing:
            outputs.no_pdf = missing
            wanted.add("html")
    return made | {name: _make(outputs.record, name) for name in ENDINGS if name in wanted - {"pdf"}}


def _faster_way(record: Record) -> list[str]:
    from calcsheets.report.pdf import chosen_engine, needs_weasyprint

    if record.style.engine or needs_weasyprint(record) or chosen_engine(record) == "typst":
        return []
    return ['Typst prints the same package faster: add --engine typst, or engine = "typst" under [style].']


def _make(record: Record, format_name: str) -> bytes:
    match format_name:
        case "html":
            from calcsheets.report.html import html_document

            return html_document(record).encode("utf-8")
        case "docx":
            from calcsheets.report.word import word_document

            return word_document(record)
        case "xlsx" | "csv":
            from calcsheets.archive.results import results_schedule

            return results_schedule(record, format_name)
        case "tex" | "md":
            from calcsheets.report.export import as_latex, as_markdown

            text = as_latex(record) if format_name == "tex" else as_markdown(record)
            return text.encode("utf-8")
        case _:
            return encode(record)
