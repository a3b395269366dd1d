"""The designer's own words and pictures, at the front of a package."""

from collections.abc import Sequence

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.members.notes import print_notes
from calcsheets.members.words import literal
from calcsheets.record import Chapter, Picture


def introduction(text: str, pictures: Sequence[tuple[Picture, str]]) -> Chapter | None:
    """Markdown, and then each picture with its caption."""
    if not text and not pictures:
        return None
    with CheckSheet("Introduction") as sheet:
        sheet.part("introduction", "")
        print_notes(sheet, text, (), tone="plain")
        for picture, caption in pictures:
            sheet.draw([picture].copy, literal(caption))
    return Chapter(sheet.id, "Introduction", sheet.member().parts, (("introduction", text),) if text else ())
