"""The package as PDF/A-3b. Runs of sheets are printed apart, in parallel and cached, and then joined."""

from calcsheets.report.pdf.engines import chosen_engine, needs_weasyprint
from calcsheets.report.pdf.package import pdf_document
from calcsheets.report.pdf.pango import PangoMissing
from calcsheets.report.pdf.printer import print_html

__all__ = ["PangoMissing", "chosen_engine", "needs_weasyprint", "pdf_document", "print_html"]
