"""Classification of cross-sections, Table 5.2."""

from collections.abc import Sequence

from calcsheets.calc.check_sheet import CheckSheet
from calcsheets.members.beam.beam_check import Beam


def _part_class(sheet: CheckSheet, part: str, ratio: str, limits: Sequence[str]) -> int:
    number = next((n for n, limit in enumerate(limits, 1) if sheet.holds(ratio, "<=", limit)), 4)
    sheet.say(f"The {part} is Class {number}.", output=f"{part.capitalize()}: Class {number}")
    return number


def _times_epsilon(*numbers: int) -> list[str]:
    return [f"{number} * epsilon" for number in numbers]


def _web_limits(sheet: CheckSheet, sense: int) -> list[str]:
    """With unequal flanges the neutral axes are off centre."""
    flat = "t_f2 + r" if "r" in sheet.values else "t_f2"
    sheet.derive("z_w0", flat, "mm", "Height of the bottom of the web's flat part")
    share = "(z_w0 + c_w - z_pl) / c_w" if sense > 0 else "(z_pl - z_w0) / c_w"
    sheet.derive("alpha", f"min(max({share}, 0.01), 1)", "", "Share of it in compression when fully plastic")
    ends = ("z_w0 - z_c", "z_w0 + c_w - z_c")[::sense]
    sheet.derive("psi_w", f"({ends[0]}) / ({ends[1]})", "", "Ratio of its elastic end stresses")
    if sheet.holds("alpha", ">", "0.5"):
        plastic = [f"{n} * epsilon / (13 * alpha - 1)" for n in (396, 456)]
    else:
        plastic = [f"{n} * epsilon / alpha" for n in (36, 41.5)]
    if sheet.number("psi_w") > 1:
        # Both ends of the flat part are in tension.
        return [*plastic, plastic[-1]]
    if sheet.number("psi_w") > -1:
        return [*plastic, "42 * epsilon / (0.67 + 0.33 * psi_w)"]
    return [*plastic, "62 * epsilon * (1 - psi_w) * sqrt(-psi_w)"]


def _i_section(beam: Beam, sense: int) -> tuple[int, int]:
    sheet, flange = beam.sheet, beam.flange(sense)
    fillets = " - 2 * r" * ("r" in sheet.values)
    sheet.derive(
        "c_f", f"({flange['b']} - t_w{fillets}) / 2", "mm", "Outstand of the flange", "Table 5.2; sheet 2"
    )
    if beam.minor_axis:
        sheet.derive("psi_o", "1 - 2 * c_f / b", "", "Stress at its root over that at its tip")
        sheet.derive(
            "k_sigma",
            "0.57 - 0.21 * psi_o + 0.07 * psi_o**2",
            "",
            "Buckling factor",
            "EN 1993-1-5; Table 4.2",
        )
        limits = [*_times_epsilon(9, 10), "21 * epsilon * sqrt(k_sigma)"]
        return _part_class(sheet, "flange", "c_f / t_f", limits), 1
    flange_class = _part_class(sheet, "flange", f"c_f / {flange['t_f']}", _times_epsilon(9, 10, 14))
    sheet.derive("c_w", f"h_w{fillets}", "mm", "Flat depth of the web, in bending", "Table 5.2; sheet 1")
    limits = _web_limits(sheet, sense) if beam.section.mono_symmetric else _times_epsilon(72, 83, 124)
    return flange_class, _part_class(sheet, "web", "c_w / t_w", limits)


def _box(beam: Beam) -> tuple[int, int]:
    sheet = beam.sheet
    width, depth = ("h", "b") if beam.minor_axis else ("b", "h")
    sheet.derive(
        "c_f", f"{width} - 3 * t", "mm", "Flat width of the flange, in compression", "Table 5.2; sheet 1"
    )
    flange_class = _part_class(sheet, "flange", "c_f / t", _times_epsilon(33, 38, 42))
    sheet.derive("c_w", f"{depth} - 3 * t", "mm", "Flat depth of the webs, in bending")
    return flange_class, _part_class(sheet, "web", "c_w / t", _times_epsilon(72, 83, 124))


def classify(beam: Beam, sense: int) -> int:
    if beam.section.shape == "CHS":
        beam.sheet.say("A tube is classed by its diameter and wall.", "Table 5.2; sheet 3")
        return _part_class(beam.sheet, "wall", "d / t", [f"{n} * epsilon**2" for n in (50, 70, 90)])
    return max(_box(beam) if beam.section.hollow else _i_section(beam, sense))
