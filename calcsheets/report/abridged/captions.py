"""Fewer words for the standard depth. Wording that is not listed here is printed as it was recorded."""

import re
from collections.abc import Set

from msgspec.structs import replace

from calcsheets.record import AnyLine, Check, Condition, Equation, Figure, Given, Prose, Text
from calcsheets.report.abridged.sources import origins_in

# Sentences that explain a method, or say again what the line above shows.
DISPENSABLE = (
    "The letter in square brackets is the category",
    "Imposed load on a roof does not act together",
    "Permanent load is left out here",
    "The largest moment arises in ",
    "$k_c$ takes $C_1_sc$",
    "Buckling could therefore be ignored here.",
    "The force is checked alone too",
    "The padstone must be at least {depth} deep",
)
DISPENSABLE_ENDINGS = (
    " Permanent load takes one factor over the whole beam, and its lower one where it helps.",
    " Each was tried in order of mass, with its own weight.",
    " Moments from sway of the frame, and from its second-order effects, are the designer's to supply.",
)
AS_OUTPUT = {
    "Shear buckling need not be checked.": "No buckling",
    "The shear is low at every section, so the bending resistance is not reduced.": "Not reduced",
}
# What these say is in the output column too.
_IN_THE_OUTPUT = re.compile(r"The (flange|web) is [\w -]+\.|So curve \w+ applies\.|The total is within it\.")
# A symbol from the section tables or the first page of the code needs no description.
_STANDARD_SYMBOLS = {
    *("h", "b", "t_w", "t_f", "r", "A", "I_y", "I_z", "I_t", "I_w", "E", "G", "gamma_G", "gamma_Q"),
    *("W_el_y", "W_el_z", "W_pl_y", "W_pl_z", "gamma_M0", "gamma_M1"),
}
_DESCRIBES_A_STANDARD_SYMBOL = re.compile(
    "Depth|Width|Web thickness|Flange (width|thickness)|Root radius|Area|Load factor|Modulus of elasticity|"
    "(Second moment of area|Elastic modulus|Plastic modulus), m..or axis|(Torsion|Warping) constant|"
    "Shear modulus|Partial factor for (cross-sections|buckling)"
)
SHORTER = {
    # Loads
    "Width or height of ": "Width, ",
    "Combined uniform load": "Uniform load",
    "Combination factor": "",
    "Reactions, by moments about each support": "Reactions",
    "Largest moment, for a uniform load": "Largest moment",
    "Largest deflection, for a uniform load": "Largest",
    "Limit for a beam that carries brittle finishes": "Limit, for brittle finishes",
    # Steel
    "Yield strength for the thickest element, ": "Yield strength at ",
    "Depth between the flanges": "Web depth",
    "Outstand of the flange": "Flange outstand",
    "Flat depth of the web": "Web",
    "Flat width of the flanges": "Flanges",
    "Factor for strain hardening in shear": "",
    "Whether the web can buckle in shear": "Shear buckling",
    "Non-dimensional slenderness": "Slenderness",
    "Correction factor for the moment diagram": "Correction factor",
    "Modification for the moment diagram": "Modification",
    "Buckling length about the major axis": "Length",
    "Buckling length about the minor axis": "Length",
    "Elastic critical moment": "Critical moment",
    "Elastic critical force": "Critical force",
    "Design buckling resistance": "Resistance",
    "Modified reduction factor": "Modified factor",
    "Compression resistance": "Resistance",
    "Plastic shear resistance": "Resistance",
    " bending resistance, for Class": " resistance, Class",
    "Factor on the design loads at elastic buckling": "Load factor at buckling",
    "Moment factor for this diagram alone, with fork ends and the loads at the shear centre": (
        "Moment factor, with fork ends and loads at the shear centre"
    ),
    ", which takes in the shape of the moment diagram and the height of the loads": "",
    "Buckling curve for a rolled I-section": "Curve, rolled I-section",
    "Eccentricity about the ": "Eccentricity, ",
    "Second moment of area of ": "Of ",
    "Ratio of the stiffnesses": "Stiffness ratio",
    "Their ratio, positive in single curvature": "Their ratio",
    "Shear area of a ": "Shear area, ",
    "Combined load at": "At",
    "Position of the largest moment": "Peak",
    "Height of the load from the shear centre": "Load height",
    "Distance of a reaction from the face": "From the face",
    "Share of it in compression when fully plastic": "In compression",
    "Equivalent uniform moment factor": "Moment factor",
    "Share of the axial resistance that is used": "Axial ratio",
    "Share of the area that is not in the flanges": "Web's share",
    "Share of the strut's resistance, major axis": "Axial ratio, major axis",
    "Share of its least resistance to buckling sideways or by twist": "Axial ratio, least resistance",
    "Share of the strut's least resistance": "Axial ratio",
    "Share of the resistance to bending about the ": "Moment ratio, ",
    "Force and moments together": "Together",
    "Limit on a sum of ratios": "Limit",
    # Padstones
    "Length of the padstone, along the wall": "Length",
    "Width of the padstone, across the wall": "Width",
    "Thickness of the wall": "Wall",
    "Height of the wall to the bearing": "Height",
    "From its edge to the wall's nearer end": "To the nearer end",
    "From its other edge to the far end": "To the far end",
    "Strength of Group 1 masonry": "Strength",
    "Partial factor for the masonry": "",
    "Spread on each side at mid-height, at 60° to the horizontal": "Spread at 60°",
    "Effective length at mid-height, as far as the wall goes": "Length",
    "Effective area of bearing": "Effective area",
    "Ratio of the areas, taken as at most 0.45": "Ratio",
    "Enhancement for Group 1 units": "Group 1",
    "Its upper limit": "Limit",
    "Design strength of the masonry": "Strength",
    "Enhancement factor": "Factor",
    "Resistance to a concentrated load": "Resistance",
    "Depth to spread a point load over its length at 45°": "Least depth, to spread the load at 45°",
}
_LONGER = re.compile("|".join(map(re.escape, SHORTER)))
_NAMED_COMBINATION = re.compile(r"(ULS|SLS|TOT)\d+:")
_LOAD = re.compile(
    r"(?P<case>Permanent|Variable|Snow|Wind|Superimposed permanent)( \(category (?P<category>\w)\))?"
    r"(?P<spread> uniform| area)? load\b(?P<rest>.*)",
    re.S,
)


def is_dispensable(text: Text) -> bool:
    return text.prose.text.startswith(DISPENSABLE)


def _is_standard(line: Given) -> bool:
    return line.name in _STANDARD_SYMBOLS and bool(_DESCRIBES_A_STANDARD_SYMBOL.fullmatch(line.description))


def _description(line: Given | Equation | Condition, area_loads: Set[str]) -> str:
    if isinstance(line, Given) and _is_standard(line):
        return ""
    if not (load := _LOAD.fullmatch(line.description)):
        return _LONGER.sub(lambda match: SHORTER[match[0]], line.description, count=1)
    case = load["case"] + (f" ({load['category']})" if load["category"] else "")
    # The symbol of an area load gives its case, and its source gives its name.
    is_cited = isinstance(line, Given) and line.cites
    if load["spread"] and (is_cited or not area_loads.isdisjoint(origins_in(line))):
        return "" if case in ("Permanent", "Variable", "Snow", "Wind") else case
    return case + load["rest"]


def _text(line: Text) -> Text:
    words = line.prose.text
    if output := AS_OUTPUT.get(words) or (_IN_THE_OUTPUT.fullmatch(words) and line.output):
        return replace(line, prose=Prose(""), output=output.removeprefix("Flange: ").removeprefix("Web: "))
    for ending in DISPENSABLE_ENDINGS if line.tone == "plain" else ():
        words = words.replace(ending, "")
    return replace(line, prose=replace(line.prose, text=words))


def shortened(line: AnyLine, area_loads: Set[str]) -> AnyLine:
    """`area_loads` are the "part/line"s on which those are cited."""
    match line:
        case Given() if line.source == "Basis of design" or _is_standard(line):
            return replace(line, description=_description(line, area_loads), ref="")
        case Given() | Equation() | Condition():
            return replace(line, description=_description(line, area_loads))
        case Text():
            return _text(line)
        case Check() if _NAMED_COMBINATION.match(line.combination):
            # Its factors are given where it is first named.
            return replace(line, combination=line.combination.partition(":")[0])
        case Figure() if line.caption.startswith("Design shear and moment"):
            return replace(line, caption="")
    return line
