"""What surrounds the content: the paper, the title block as a page header, and the footer."""

from dataclasses import dataclass
from functools import cached_property

from calcsheets.record import Drawing, Picture, Record
from calcsheets.report.figures import scene_of
from calcsheets.report.figures.outlined import outlined_svg, scene_png, svg_picture_png
from calcsheets.report.figures.pictures import inert_content, picture_size
from calcsheets.report.figures.scene import rgb
from calcsheets.report.sheets import SheetRun
from calcsheets.report.word.markup import RED, borders, cell, field, paragraph, run, table, table_row, twips
from calcsheets.report.word.parts import DocxParts
from calcsheets.version import VERSION

MM = 72 / 25.4
WIDTH = 178 * MM
_PAPERS = {"A4": (210 * MM, 297 * MM), "Letter": (612.0, 792.0)}
_BINDING = 20 * MM
_FIRM, _FIELD = 35 * MM, 21 * MM
_SHEET_NUMBER = field("PAGE", "1") + run(" of ") + field("NUMPAGES", "1")


@dataclass
class Sheets:
    """A document being written."""

    record: Record
    parts: DocxParts

    @property
    def comma(self) -> bool:
        return self.record.style.decimal_comma

    @property
    def framed(self) -> bool:
        return self.record.style.look == "framed"

    @cached_property
    def accent(self) -> str:
        return bytes(rgb(self.record.style.colour)).hex().upper()

    @cached_property
    def bookmarks(self) -> dict[str, int]:
        """Word allows few characters in a bookmark's name, so members and chapters go by number."""
        ids = [*(each.id for each in self.record.members), *(each.id for each in self.record.chapters)]
        return {id: number for number, id in enumerate(ids, 1)}

    @cached_property
    def _logo(self) -> tuple[bytes, bytes | None] | None:
        return _files(self.record.project.logo, _FIRM) if self.record.project.logo else None

    def logo(self, tallest: float) -> str:
        """A run that holds the logo, or nothing if there is none."""
        picture = self.record.project.logo
        if picture is None or self._logo is None:
            return ""
        width, height = picture_size(picture, _FIRM)
        scale = min((_FIRM - 10) / width, tallest / height)
        return self.parts.picture(*self._logo, (width * scale, height * scale), "Logo")

    def figure(self, drawing: Drawing, width: float) -> str:
        """A run that holds the drawing."""
        if isinstance(drawing, Picture):
            return self.parts.picture(*_files(drawing, width), picture_size(drawing, width), "Picture")
        scene, colour = scene_of(drawing, width, self.comma), self.record.style.colour
        files = scene_png(scene, colour), outlined_svg(scene, colour)
        return self.parts.picture(*files, (scene.width, scene.height), scene.description)


def _files(picture: Picture, width: float) -> tuple[bytes, bytes | None]:
    if picture.media_type == "image/svg+xml":
        return svg_picture_png(picture, width), inert_content(picture)
    return picture.content, None


def _clipped(text: str, most: int = 160) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def _title_block(sheets: Sheets, sheet: SheetRun) -> str:
    project = sheets.record.project
    wide = WIDTH - _FIRM - 4 * _FIELD

    def entry(label: str, text: str, width: float = _FIELD, span: int = 1, runs: str = "") -> str:
        shown = run(text, bold=True, colour=RED) if text == "Lapsed" else run(_clipped(text))
        return cell(paragraph(run(label), "Label") + paragraph(runs or shown, "TableText"), width, span=span)

    logo = sheets.logo((10 if project.firm else 14) * MM)
    name = _clipped(project.firm, 80) or ("" if logo else "Calculation sheet")
    firm = "".join(paragraph(runs, "Firm", align="center") for runs in (logo, run(name)) if runs)
    upper = (
        cell(firm, _FIRM, more='<w:vMerge w:val="restart"/>', align="center"),
        entry("Project", project.title, wide),
        entry("Job", project.job),
        entry("Revision", project.revision),
        entry("Date", project.date),
        entry("Sheet", "", runs=_SHEET_NUMBER),
    )
    lower = (
        cell("", _FIRM, more="<w:vMerge/>"),
        entry("Part", sheet.caption, wide + _FIELD, span=2),
        entry("Calc by", project.calc_by),
        entry("Checked by", sheet.checked.text),
        entry("Approved by", "" if sheet.approved.state == "unsigned" else sheet.approved.text),
    )
    lines = borders("tblBorders", ("top", "left", "bottom", "right", "insideH", "insideV"), sheets.accent)
    return table((table_row(upper), table_row(lower)), (_FIRM, wide, *[_FIELD] * 4), lines, padding=3)


def _running_head(sheets: Sheets, sheet: SheetRun) -> str:
    project = sheets.record.project
    stated = {
        "Job": project.job,
        "Revision": project.revision,
        "Date": project.date,
        "Calc by": project.calc_by,
        {"signed": "Checked by", "unsigned": ""}.get(sheet.checked.state, "Checked:"): sheet.checked.text,
        "Approved:": "" if sheet.approved.state == "unsigned" else sheet.approved.text,
    }
    name = run(_clipped(" · ".join(filter(None, (project.firm, project.title)))), bold=True)
    particulars = (f"{label} {_clipped(text, 60)}".strip() for label, text in stated.items() if text)
    left = (
        paragraph(run(" ").join(filter(None, (sheets.logo(7 * MM), name))), "TableText")
        + paragraph(run(_clipped(sheet.caption)), "TableText")
        + paragraph(run(" · ".join(particulars)), "Label")
    )
    right = paragraph(run("Sheet ") + _SHEET_NUMBER, "TableText", align="right")
    widths = (WIDTH - 30 * MM, 30 * MM)
    row = table_row(map(cell, (left, right), widths))
    return table([row], widths, borders("tblBorders", ["bottom"], "111111"), padding=0)


def section_properties(sheets: Sheets, sheet: SheetRun) -> str:
    """Each run of sheets is a section, so that it starts a page and has a header of its own."""
    head = (_title_block if sheets.framed else _running_head)(sheets, sheet) + paragraph(style="Gap")
    identity = f"Record fingerprint {sheets.record.fingerprint}  ·  calcsheets {VERSION}"
    foot = "".join(paragraph(run(text), "Label") for text in (sheet.units, identity) if text)
    width, height = _PAPERS[sheets.record.style.paper]
    margins = {"top": 28 * MM, "right": width - _BINDING - WIDTH, "bottom": 19 * MM, "left": _BINDING}
    margins |= {"header": 11 * MM, "footer": 9 * MM, "gutter": 0}
    page_margins = " ".join(f'w:{side}="{twips(size)}"' for side, size in margins.items())
    return (
        f'<w:sectPr><w:headerReference w:type="default" r:id="{sheets.parts.add("header", "hdr", head)}"/>'
        f'<w:footerReference w:type="default" r:id="{sheets.parts.add("footer", "ftr", foot)}"/>'
        f'<w:pgSz w:w="{twips(width)}" w:h="{twips(height)}"/><w:pgMar {page_margins}/></w:sectPr>'
    )
