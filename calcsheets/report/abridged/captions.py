"""Fewer words for the standard depth. Wording that is not listed here is printed as it was recorded."""

import re
from collections.abc import Iterable, Set

from msgspec.structs import replace

from calcsheets.record import AnyLine, Check, Condition, Equation, Figure, Given, Table, Text
from calcsheets.report.abridged.sources import origins_in

# Sentences that explain a method, or say again what another line shows.
DISPENSABLE = (
    "$k_c$ takes $C_1_sc$",
    "The force is checked alone too",
    "Permanent load is left out here",
    "The padstone must be at least {depth} deep",
)
SHORTER_SENTENCES = {
    "The letter in square brackets is the category of a variable load. Each leads in turn.": (
        "Categories are in brackets."
    ),
    "Imposed load on a roof does not act together with snow or wind.": (
        "A roof's Q acts without snow or wind."
    ),
    "Buckling could therefore be ignored here. Its resistance is worked all the same.": (
        "Buckling could be ignored, but is worked."
    ),
    ", and its lower one where it helps.": ".",
    # The basis of design says this.
    " Moments from sway of the frame, and from its second-order effects, are the designer's to supply.": "",
    " Each was tried in order of mass, with its own weight.": "",
}
_LEGEND = re.compile(r"^\w+ is \w+ load(?:(?:,| and) \w+ is \w+ load)+\.")
_LIGHTER_FORMS = re.compile(r" Of \d+ combinations, any that is only a lighter form of another is left out\.")
_NUMBER_LISTED = re.compile(r"; \d+ are listed\. Each check names its own\.")
_ARISES = re.compile(r"The largest moment arises in (ULS\d+): .*")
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
    "Largest deflection, for a uniform load": "Largest deflection",
    "Limit for a beam that carries brittle finishes": "Limit, for brittle finishes",
    # Steel
    "Yield strength for the thickest element, ": "Yield strength at ",
    "Depth between the flanges": "Web depth",
    "Outstand of the flange": "Flange outstand",
    "Flat depth of the web, ": "Web, ",
    "Flat width of the flanges, ": "Flanges, ",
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
    "Design moment, sagging": "Sagging",
    "Design moment, hogging": "Hogging",
    "Outstand of the flange, ": "Flange, ",
    "Larger end moment": "Larger end",
    "Larger end moment, ": "Larger end, ",
    "Moment at the other end": "Other end",
    "Other end moment": "Other end",
    "Design moment about the ": "Moment, ",
    "Eccentricity about the ": "Eccentricity, ",
    "Ratio of the stiffnesses": "Stiffness ratio",
    "Shear area of a ": "Shear area, ",
    "Combined load at ": "At ",
    "Position of the largest moment": "Peak",
    "Height of the load from the shear centre": "Load height",
    "Distance of a reaction from the face": "From the face",
    "Share of it in compression when fully plastic": "Share in compression",
    "Equivalent uniform moment factor": "Moment factor",
    "Share of the axial resistance that is used": "Axial ratio",
    "Share of the area that is not in the flanges": "Web's share",
    "Share of the strut's resistance, major axis": "Axial ratio, major axis",
    "Share of its least resistance to buckling sideways or by twist": "Axial ratio, least resistance",
    "Share of the strut's least resistance": "Axial ratio",
    "Share of the resistance to bending about the ": "Moment ratio, ",
    "Force and moments together": "Together",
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
    "Depth to spread the load over its length at 45°": "Least depth, to spread the load at 45°",
    "Depth to spread a point load over its length at 45°": "Least depth, to spread the load at 45°",
}
# Those that start or end with a space or a comma. The others must be the whole description.
_PIECES = re.compile("|".join(re.escape(words) for words in SHORTER if words != words.strip(", ")))
_NAMED_COMBINATION = re.compile(r"((?:ULS|SLS|TOT)\d+): ")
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
        whole = SHORTER.get(line.description)
        return _PIECES.sub(lambda match: SHORTER[match[0]], line.description, 1) if whole is None else whole
    case = load["case"] + (f" ({load['category']})" if load["category"] else "")
    # The symbol of an area load gives its case, and its source gives its name.
    is_cited = isinstance(line, Given) and line.cites
    # An extent comes before the colon, and a load with a name of its own has its area load's in brackets.
    is_plain = bool(re.fullmatch(r"(: [^()]*)?", load["rest"]))
    if load["spread"] and is_plain and (is_cited or not area_loads.isdisjoint(origins_in(line))):
        return "" if case in ("Permanent", "Variable", "Snow", "Wind") else case
    return case + load["rest"]


def is_said_by_its_output(line: Text) -> bool:
    words = line.prose.text
    return (
        line.tone == "plain"
        and bool(line.output)
        and bool(words in AS_OUTPUT or _IN_THE_OUTPUT.fullmatch(words))
    )


def combinations_defined(lines: Iterable[AnyLine]) -> set[str]:
    """The names of those whose factors a sentence gives."""
    texts = (x.prose for x in lines if isinstance(x, Text) and not _ARISES.match(x.prose.text))
    said = " ".join(each for prose in texts for each in (prose.text, *dict(prose.words).values()))
    return set(_NAMED_COMBINATION.findall(said))


def _text(line: Text, defined: Set[str]) -> Text:
    words = line.prose.text
    if line.tone != "plain":
        return line
    if output := AS_OUTPUT.get(words) or (_IN_THE_OUTPUT.fullmatch(words) and line.output):
        return replace(line, output=output.removeprefix("Flange: ").removeprefix("Web: "))
    if (arises := _ARISES.fullmatch(words)) and arises[1] in defined:
        words = f"In {arises[1]}:"
    words = _LEGEND.sub(lambda legend: legend[0].replace(" load", ""), words)
    words = _NUMBER_LISTED.sub(".", _LIGHTER_FORMS.sub("", words))
    for longer, shorter in SHORTER_SENTENCES.items():
        words = words.replace(longer, shorter)
    return replace(line, prose=replace(line.prose, text=words))


def shortened(line: AnyLine, area_loads: Set[str], defined: Set[str]) -> AnyLine:
    """`area_loads` are the "part/line"s that cite those. A `defined` combination goes by its name."""
    match line:
        case Given() if line.source == "Basis of design":
            return replace(line, description=_description(line, area_loads), ref="")
        case Given() | Equation() | Condition():
            return replace(line, description=_description(line, area_loads))
        case Text():
            return _text(line, defined)
        case Check() if line.combination.partition(":")[0] in defined:
            return replace(line, combination=line.combination.partition(":")[0])
        case Table():
            # The working of a lesser check may not be above.
            return replace(line, caption=line.caption.replace("Each was worked as above, with", "Each has"))
        case Figure() if line.caption.startswith("Design shear and moment"):
            # An envelope can pass the values that are worked for one combination.
            return replace(
                line, caption="Envelopes of all the combinations" if "envelope" in line.caption else ""
            )
    return line
