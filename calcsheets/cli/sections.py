"""calcsheets sections"""

from typing import Annotated

import typer

_DIMENSIONS = ("h", "b", "tw", "tf")
_PROPERTIES = {"A": "cm2", "Iy": "cm4", "Iz": "cm4", "Wel_y": "cm3", "Wpl_y": "cm3", "It": "cm4", "Iw": "cm6"}


def sections(
    pattern: Annotated[
        list[str] | None,
        typer.Argument(metavar="[PATTERN]", help="A family or part of a name, such as HEA or UB 457."),
    ] = None,
) -> None:
    """List the catalogue's sections and their properties."""
    from calcsheets.cli.console import say
    from calcsheets.cli.verdicts import aligned
    from calcsheets.record.errors import CalcsheetsError, Refusal
    from calcsheets.record.numbers import digits
    from calcsheets.record.units import unit
    from calcsheets.steel import catalogue

    wanted = " ".join(pattern or ())
    try:
        found = catalogue.search(wanted) or [catalogue.find(wanted)]
    except Refusal as refusal:
        raise CalcsheetsError(refusal.message) from None

    def figures(number: float) -> str:
        return f"{float(digits(number)):.12g}"

    rows = [["Section", "Mass", *_DIMENSIONS, *_PROPERTIES], ["", "kg/m", *["mm"] * 4, *_PROPERTIES.values()]]
    for section in found:
        values = section.properties
        rows.append(
            [section.name, f"{values.mass:.1f}"]
            + [f"{getattr(section, key):g}" for key in _DIMENSIONS]
            + [figures(getattr(values, key) / unit(name).scale) for key, name in _PROPERTIES.items()]
        )
    for line in aligned(rows, numeric=range(1, len(rows[0]))):
        say(line)
    say()
    say(f"y is the major axis. {catalogue.CREDITS}")
