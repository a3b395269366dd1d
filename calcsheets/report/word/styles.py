"""The document's named styles, through which a user can restyle all of it at once, and its settings."""

from typing import NamedTuple

from calcsheets.report.word.markup import GREY, flag, twips, valued

SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/></m:mathPr>'
)


class _Style(NamedTuple):
    name: str
    size: float
    before: float = 0
    after: float = 0
    colour: str = ""
    heading: bool = False
    outline: str = ""


def styles_xml(accent: str) -> str:
    styles = {
        "Normal": _Style("Normal", 10, 2, 2),
        "Title": _Style("Title", 22, 22, 10, accent, heading=True),
        "Heading1": _Style("heading 1", 13.5, 8, 4, accent, heading=True, outline="0"),
        "Heading2": _Style("heading 2", 11, 9, 3, accent, heading=True, outline="1"),
        "Equation": _Style("Equation", 10, 1, 2),
        "Reference": _Style("Reference", 8, 3.7, 0, accent),
        "HeadingReference": _Style("Heading Reference", 8, 11.5, 0, accent),
        "Aside": _Style("Aside", 8.5, 1.5, 1.5, "555555"),
        "Caption": _Style("caption", 8.5, 2, 3),
        "TableText": _Style("Table Text", 9, 1.2, 1.2),
        "Label": _Style("Label", 8, 1.5, 0.5, GREY),
        "Firm": _Style("Firm", 11, 1, 1, accent, heading=True),
        "Gap": _Style("Gap", 2),
    }
    faces = " ".join(f'w:{script}="Times New Roman"' for script in ("ascii", "hAnsi", "cs"))
    xml = (
        f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {faces}/><w:sz w:val="20"/><w:lang w:val="en-GB"/>'
        "</w:rPr></w:rPrDefault></w:docDefaults>"
    )
    for identifier, style in styles.items():
        normal = identifier == "Normal"
        parent = "" if normal else "Normal"
        xml += (
            f'<w:style w:type="paragraph" w:default="{normal:d}" w:styleId="{identifier}">'
            f"{valued('name', style.name)}{valued('basedOn', parent)}<w:qFormat/>"
            f"<w:pPr>{flag('keepNext', bool(style.outline))}"
            f'<w:spacing w:before="{twips(style.before)}" w:after="{twips(style.after)}"/>'
            f"{valued('outlineLvl', style.outline)}</w:pPr>"
            f"<w:rPr>{flag('b', style.heading)}{valued('color', style.colour)}"
            f'<w:sz w:val="{round(style.size * 2)}"/></w:rPr></w:style>'
        )
    return xml
