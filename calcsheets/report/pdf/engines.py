"""Which engine prints a package."""

from calcsheets.record import Engine, Record
from calcsheets.record.errors import OutputError
from calcsheets.report.house import House
from calcsheets.report.pdf.pango import PangoMissing, weasyprint

NAMES: dict[Engine, str] = {"weasyprint": "WeasyPrint", "typst": "Typst"}


def needs_weasyprint(record: Record) -> bool:
    """A firm's own templates and styles are HTML and CSS, which Typst does not read."""
    return any(file.name.endswith((".html", ".css")) for file in House.of(record).files)


def chosen_engine(record: Record, asked: Engine | None = None) -> Engine:
    """The one `asked` for, or else the job's, or else WeasyPrint where it loads. Raises PangoMissing."""
    asked = asked or record.style.engine
    own_templates = f"the templates and styles in {record.style.templates} need WeasyPrint"
    if asked == "typst" and needs_weasyprint(record):
        raise OutputError(
            f"Typst cannot print this package: {own_templates}. "
            "Use --engine weasyprint, or take `templates` out of [style]."
        )
    if asked == "typst":
        return asked
    try:
        weasyprint()
    except PangoMissing as missing:
        if needs_weasyprint(record):
            cure = "Without `templates` in [style], Typst would print it"
            raise PangoMissing(f"{missing} {cure}, but {own_templates}.") from None
        if asked:
            raise PangoMissing(f"{missing} Or use --engine typst, which needs nothing more.") from None
        return "typst"
    return "weasyprint"
