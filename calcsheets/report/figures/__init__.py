"""The record's drawings as vector figures, to scale, with no label touching another or the drawing."""

from collections.abc import Sequence

from markupsafe import Markup

from calcsheets.record import (
    BeamSketch,
    ColumnSketch,
    Diagram,
    Drawing,
    PathSketch,
    Picture,
    Plot,
    SectionSketch,
    UprightDiagrams,
)
from calcsheets.report.figures.beam import beam_scene
from calcsheets.report.figures.column import column_scene
from calcsheets.report.figures.diagram import diagram_scene
from calcsheets.report.figures.path import path_scene
from calcsheets.report.figures.pictures import picture_html, picture_uri
from calcsheets.report.figures.plot import plot_scene
from calcsheets.report.figures.scene import Scene
from calcsheets.report.figures.section import section_scene
from calcsheets.report.figures.svg import inline_svg
from calcsheets.report.figures.upright_diagrams import upright_scene

__all__ = ["draw", "fit_side_by_side", "picture_uri", "scene_of"]


def scene_of(
    drawing: BeamSketch | ColumnSketch | Diagram | UprightDiagrams | SectionSketch | Plot | PathSketch,
    width_pt: float,
    decimal_comma: bool,
    small: bool = False,
) -> Scene:
    """The drawing as plain geometry, no wider than `width_pt`. A `small` one is lower, in the same type."""
    match drawing:
        case BeamSketch():
            return beam_scene(drawing, width_pt, decimal_comma, small)
        case Diagram():
            return diagram_scene(drawing, width_pt, decimal_comma, small)
        case ColumnSketch():
            return column_scene(drawing, width_pt, decimal_comma, small)
        case UprightDiagrams():
            return upright_scene(drawing, width_pt, decimal_comma, small)
        case SectionSketch():
            return section_scene(drawing, width_pt, decimal_comma)
        case Plot():
            return plot_scene(drawing, width_pt, decimal_comma)
        case PathSketch():
            return path_scene(drawing, width_pt, decimal_comma)


def fit_side_by_side(drawings: Sequence[Drawing]) -> bool:
    """Whether they are two diagrams with few enough labels for half of the column each."""
    return len(drawings) == 2 and all(
        isinstance(each, Diagram) and max(len(each.marks), len(each.points)) <= 6 for each in drawings
    )


def draw(
    drawing: Drawing,
    width_pt: float,
    decimal_comma: bool = False,
    colour: str = "#1f3a5f",
    small: bool = False,
) -> Markup:
    """Beam sketches and diagrams of one width share their horizontal scale."""
    if isinstance(drawing, Picture):
        return picture_html(drawing, width_pt)
    return inline_svg(scene_of(drawing, width_pt, decimal_comma, small), colour)
