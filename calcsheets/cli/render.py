"""calcsheets render"""

from pathlib import Path

from calcsheets.cli.build import chosen_formats, report_missing_pdf, report_written
from calcsheets.cli.options import EngineOption, FileArgument, FolderOption, FormatOption, SupersedeOption


def render(
    file: FileArgument,
    output: FolderOption = Path(),
    formats: FormatOption = None,
    supersede: SupersedeOption = False,
    engine: EngineOption = None,
) -> None:
    """Make a package's pages again from its record, without recomputing."""
    from calcsheets.archive.atomic_write import same_file
    from calcsheets.archive.outputs import output_path, prepare_package, stem_of, write_outputs
    from calcsheets.archive.reader import read_record
    from calcsheets.cli.progress import progress

    wanted, record, stem = chosen_formats(formats), read_record(file), stem_of(file)
    with progress(f"Laying out {file.name}") as advance:
        outputs = prepare_package(
            record,
            output,
            stem,
            wanted,
            supersede=supersede,
            progress=advance,
            source=file,
            engine=engine.value if engine else None,
        )
    is_an_output = any(same_file(file, output_path(output, stem, name)) for name in wanted)
    if is_an_output and not file.name.endswith(".json"):
        outputs.notes.append(f"{file} is the input, so it was left as it is. For a new copy, give -o.")
    if record.style.templates:
        outputs.notes.append("The pages were laid out by the firm's templates that the record holds.")
    write_outputs([outputs], [file])
    report_written(outputs)
    report_missing_pdf([outputs], asked_for=bool(formats))
