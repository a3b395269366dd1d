"""A record's pages as a release laid them out, to compare with those in a file."""

import logging

from calcsheets.archive.quiet import quiet
from calcsheets.record import Engine, Record


class NotRemade(Exception):
    """Why the pages could not be made again."""


def made_by(record: Record) -> str:
    """The release of calcsheets that made the record."""
    return dict(record.software).get("calcsheets", "an unknown release")


def pages_again(record: Record, form: str, release: str, engine: Engine = "weasyprint") -> bytes:
    """The "pdf" or "html" file in the layout of a release. Raises NotRemade."""
    from calcsheets.report.html import html_document
    from calcsheets.report.pdf import PangoMissing, pdf_document

    try:
        # Warnings would be about pages that nobody will see.
        with quiet(logging.ERROR, "calcsheets"):
            if form == "pdf":
                return pdf_document(record, cache=False, release=release, engine=engine)
            return html_document(record, release=release).encode("utf-8")
    except PangoMissing:
        raise NotRemade("Without Pango, which WeasyPrint needs, the pages could not be made again.") from None
    except Exception as error:  # an altered record can be wrong in any way
        raise NotRemade(f"The pages could not be made again from this record: {error}") from None
