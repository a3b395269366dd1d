"""A record's output files: making them, and deciding what becomes of those that were there before."""

import difflib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from calcsheets.archive.earlier import EarlierFile, earlier_file, superseded_name
from calcsheets.archive.reading import read_bytes
from calcsheets.archive.writing import write_whole
from calcsheets.calc.errors import OutputError
from calcsheets.calc.record import Record
from calcsheets.calc.record.codec import encode, sealed

__all__ = ["Outputs", "output_path", "parse_formats", "prepare_package", "write_package", "write_whole"]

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

Progress = Callable[[int, int], None]


@dataclass
class Outputs:
    """A package ready for `write_whole`. `files` also has the moves of superseded files."""

    record: Record
    files: dict[Path, bytes | None] = field(default_factory=dict)
    written: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    no_pdf: OutputError | None = None


def parse_formats(names: str | Iterable[str]) -> tuple[str, ...]:
    listed = names.split(",") if isinstance(names, str) else names
    typed = (name.strip().lower() for name in listed if name.strip())
    formats = tuple(dict.fromkeys(_OTHER_NAMES.get(name, name) for name in typed))
    for name in formats:
        if name not in ENDINGS:
            nearest = "".join(
                f" Did you mean {near}?" for near in difflib.get_close_matches(name, ENDINGS, 1)
            )
            raise OutputError(f"{name!r} is not a format.{nearest} Choose from {', '.join(ENDINGS)}.")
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
    """Seal the record and write it with these formats. Without Pango, writes the rest and then raises."""
    outputs = prepare_package(record, folder, stem, parse_formats(formats), supersede=supersede, cache=cache)
    write_whole(outputs.files, inputs=inputs)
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
) -> Outputs:
    """Make every file in memory. With `supersede`, an earlier package is kept under another name."""
    outputs = Outputs(sealed(record))
    paths = {name: output_path(folder, stem, name) for name in ENDINGS}
    found = (earlier_file(paths[name]) for name in _CARRIERS)
    outdated = [
        earlier
        for earlier in found
        if earlier
        and (
            earlier.fingerprint != outputs.record.fingerprint
            or (earlier.digitally_signed and "pdf" in formats)
        )
    ]
    if not supersede:
        _refuse_to_replace_signed(outdated)

    made = _make_all(outputs, formats, cache, progress)
    for earlier in outdated:
        if supersede or (outputs.no_pdf and earlier.path == paths["pdf"]):
            _set_aside(earlier, stem, outputs)
        elif earlier.fingerprint and earlier.path not in (paths[name] for name in made):
            outputs.notes.append(f"{earlier.path} is from an earlier build and is now out of date.")
    outputs.written = [paths[name] for name in made]
    outputs.files |= {paths[name]: content for name, content in made.items()}
    return outputs


def _refuse_to_replace_signed(outdated: Iterable[EarlierFile]) -> None:
    for earlier in outdated:
        if earlier.digitally_signed or earlier.signed_off_by:
            signers = ", ".join(earlier.signed_off_by)
            state = f"was signed off by {signers}" if signers else "is digitally signed"
            raise OutputError(
                f"{earlier.path}: this package {state}, so it was not replaced. Write to another folder "
                "with -o, or add --supersede to keep it under another name."
            )


def _set_aside(earlier: EarlierFile, stem: str, outputs: Outputs) -> None:
    kept = superseded_name(earlier.path, stem, earlier.label)
    # The copy goes first, so that no moment passes without the earlier file on disk.
    outputs.files = {kept: read_bytes(earlier.path)} | outputs.files | {earlier.path: None}
    outputs.notes.append(f"The earlier {earlier.path.name} is kept as {kept}.")


def _make_all(
    outputs: Outputs, formats: Sequence[str], cache: bool, progress: Progress | None
) -> dict[str, bytes]:
    made: dict[str, bytes] = {}
    wanted = {*formats, "record"}
    if "pdf" in wanted:
        from calcsheets.report.pdf import PangoMissing, pdf_document

        try:
            made["pdf"] = pdf_document(outputs.record, cache=cache, progress=progress)
        except PangoMissing as missing:
            outputs.no_pdf = missing
            wanted.add("html")
    return made | {name: _make(outputs.record, name) for name in ENDINGS if name in wanted - {"pdf"}}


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

            return (as_latex if format_name == "tex" else as_markdown)(record).encode("utf-8")
        case _:
            return encode(record)
