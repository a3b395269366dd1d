"""Classification of cross-sections, Table 2."""

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.codes.is800.grades import web_names
from calcsheets.members.beam.beam_check import Beam

CLASS_NAMES = ("plastic", "compact", "semi-compact", "slender")
_OUTSTAND = {"rolled": (9.4, 10.5, 15.7), "welded": (8.4, 9.4, 13.6)}
_INTERNAL, _WEB, _TUBE = (29.3, 33.5, 42), (84, 105, 126), (42, 52, 146)


def _part_class(
    sheet: CheckSheet, part: str, ratio: str, limits: tuple[float, ...], title: str, factor: str = "epsilon"
) -> int:
    tests = (
        sheet.holds(ratio, "<=", f"{limit} * {factor}", title * (n == 0), "Table 2" * (n == 0))
        for n, limit in enumerate(limits)
    )
    number = next((n for n, holds in enumerate(tests, 1) if holds), 4)
    sheet.say(
        f"The {part} is {CLASS_NAMES[number - 1]}.", output=f"{part.capitalize()}: {CLASS_NAMES[number - 1]}"
    )
    return number


def _outstand_class(beam: Beam, sense: int) -> int:
    names, kind = beam.flange(sense), "welded" if beam.section.mono_symmetric else beam.section.shape
    ratio = f"{names['b']} / (2 * {names['t_f']})"
    return _part_class(beam.sheet, "flange", ratio, _OUTSTAND[kind], f"Outstand of a {kind} flange")


def only_web_is_slender(beam: Beam, sense: int) -> bool:
    """Of an I-section, which 8.2.1.1 then covers."""
    if beam.section_class[beam.sense_of(sense)] < 4 or beam.section.hollow:
        return False
    with beam.sheet.trial():
        return _outstand_class(beam, sense) < 4


def classify(beam: Beam, sense: int) -> int:
    sheet, section = beam.sheet, beam.section
    if section.shape == "CHS":
        return _part_class(sheet, "wall", "d / t", _TUBE, "A tube in bending", "epsilon**2")
    if section.hollow:
        width, depth = ("h", "b") if beam.minor_axis else ("b", "h")
        flange = _part_class(
            sheet, "flange", f"({width} - 3 * t) / t", _INTERNAL, "Internal element in compression"
        )
        return max(flange, _part_class(sheet, "web", f"({depth} - 3 * t) / t", _WEB, "Web in bending"))
    flange = _outstand_class(beam, sense)
    if beam.minor_axis:
        return flange
    epsilon = web_names(beam)["epsilon"]
    if not section.mono_symmetric:
        title = "Web, with the neutral axis at mid-depth"
        return max(flange, _part_class(sheet, "web", "h_w / t_w", _WEB, title, epsilon))
    compressed = "h - t_f1 - min(z_c, z_pl)" if sense > 0 else "max(z_c, z_pl) - t_f2"
    title = (
        "The neutral axis is off centre, so the web is classed on twice its depth in compression, "
        "if that is more"
    )
    sheet.derive("d_e", f"max(2 * ({compressed}), h_w)", "mm", title)
    return max(flange, _part_class(sheet, "web", "d_e / t_w", _WEB, "", epsilon))
