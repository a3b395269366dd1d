"""The keys of a padstone, in a job file or a schedule."""

from typing import Annotated, ClassVar, Literal

from calcsheets.keys import limits, measures
from calcsheets.keys.tables import Table, key, list_of
from calcsheets.keys.texts import Flag, Id, Line, Name
from calcsheets.keys.values import Choice, Number, WholeNumber
from calcsheets.members.loads.keys import CaseKey, CategoryKey, CombinationKey, SupportKey, TimesKey
from calcsheets.members.member_type import MemberKeys

Size = Annotated[float, measures.PADSTONE]
AlongWall = Annotated[float, measures.ALONG_A_WALL]


class AxialLoad(Table):
    """A reaction, or a case with its axial load. Downward is positive."""

    example = '{ reaction = "B1", support = "left" }'
    synonyms: ClassVar = {"point": "axial", "member": "reaction", "type": "case"}

    case: CaseKey | None = key("The action. A design load is already factored.")
    axial: Annotated[float, measures.FORCE] | None = key("The load.")
    category: CategoryKey | None = key("The EN 1990 category of this variable load, if not the member's.")
    reaction: Id | None = key("The id of a member whose reaction this load is.")
    support: SupportKey | None = key('Which of its supports: "left", "right" or a number from 1.')
    times: TimesKey | None = key("How many like members bear here. Default: 1.")
    name: Line | None = key("What the load is.")


class Padstone(MemberKeys):
    """A padstone on a masonry wall. The masonry's fk, gamma_M and group have no defaults."""

    example = "[[padstone]], with its keys on the lines below"
    synonyms: ClassVar = {"name": "id", "mark": "id", "thickness": "wall_thickness", "height": "wall_height"}

    annex: Name | None = key('"recommended", "UK", or the path of a TOML file of national values.')
    loads: (
        Annotated[list[AxialLoad | None], list_of("loads", f"[{AxialLoad.example}]", limits.LOADS, 1)] | None
    ) = key("What bears on it.")
    combination: CombinationKey | None = key("The expressions of EN 1990 for strength.")
    category: CategoryKey | None = key("The EN 1990 category of the variable load, for its ψ factor.")
    length: Annotated[Literal["shortest"] | float, Choice(("shortest",), None, measures.PADSTONE)] | None = (
        key('A padstone\'s length along the wall, or "shortest" to have it chosen.')
    )
    width: Size | None = key("A padstone's width across the wall.")
    depth: Size | None = key("A padstone's depth, to be checked for spreading the load at 45°.")
    loaded_length: AlongWall | None = key(
        "The length along the wall that the load bears on. Default: a point."
    )
    eccentricity: AlongWall | None = key("Of the load from the wall's centre line.")
    wall_thickness: Annotated[float, measures.WALL_THICKNESS] | None = key("Of the leaf that it bears on.")
    wall_height: Annotated[float, measures.WALL_HEIGHT] | None = key("From the wall's base to the bearing.")
    edge_distance: AlongWall | None = key("From the padstone's edge to the nearer end of the wall.")
    far_edge_distance: AlongWall | None = key("From its other edge to the other end. Default: far away.")
    fk: Annotated[float, measures.MASONRY_STRENGTH] | None = key("The masonry's characteristic strength.")
    gamma_M: Annotated[float, Number(1.5, 5)] | None = key("The masonry's partial factor.")
    group: Annotated[int, WholeNumber(1, 4)] | None = key("The group of the masonry units.")
    shell_bedded: Flag | None = key("The mortar is in two strips, so there is no enhancement.")
