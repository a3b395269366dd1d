"""A scene with its lettering as outlines, for files that cannot carry our fonts: as SVG, and as PNG."""

from collections.abc import Iterator
from io import BytesIO

from calcsheets.record import Picture
from calcsheets.report.figures.pictures import picture_html, picture_size
from calcsheets.report.figures.scene import Label, Scene, palette
from calcsheets.report.figures.svg import layered, opening_tag, path_elements
from calcsheets.report.fonts import ITALICS
from calcsheets.report.maths.boxes import Shape, advance
from calcsheets.report.maths.fast_text import pdf_path
from calcsheets.report.maths.shapes import character_outline
from calcsheets.report.maths.svg import path_data

_DOTS_PER_PT = 300 / 72


def _shapes(label: Label) -> Iterator[Shape]:
    for mark in label.box.marks:
        if isinstance(mark, Shape):
            yield mark._replace(x=mark.x + label.x)
            continue
        x = label.x + mark.x
        for character in mark.text:
            outline = character_outline(ITALICS[character] if mark.italic else character)
            yield Shape(x, mark.y, mark.size, character, outline, 0)
            x += mark.size * advance(character, mark.italic)


def _lettering(scene: Scene) -> str:
    return "".join(path_data(shape, label.y) for label in scene.labels for shape in _shapes(label))


def outlined_svg(scene: Scene, colour: str) -> bytes:
    body = f'{path_elements(scene, colour)}<path d="{_lettering(scene)}"/>'
    return f"{opening_tag(scene)}{body}</svg>".encode()


def _png(pdf: bytes) -> bytes:
    import pypdfium2

    document, png = pypdfium2.PdfDocument(pdf), BytesIO()
    try:
        document[0].render(scale=_DOTS_PER_PT).to_pil().save(png, "PNG", dpi=(300, 300), compress_level=3)
    finally:
        document.close()
    return png.getvalue()


def scene_png(scene: Scene, colour: str) -> bytes:
    """Drawn by way of a one-page PDF, which needs neither Pango nor Cairo."""
    import pikepdf

    colours = {paint: " ".join(f"{part / 255:.3f}" for part in rgb) for paint, rgb in palette(colour).items()}
    content = [f"1 0 0 -1 0 {scene.height:.2f} cm 1 j"]
    for points, pen in layered(scene):
        content += [f"{colours[pen.fill]} rg"] if pen.fill else []
        if pen.stroke:
            content.append(f"{colours[pen.stroke]} RG {pen.weight} w [{' '.join(map(str, pen.dash))}] 0 d")
        content += [f"{x:.2f} {y:.2f} {'l' if place else 'm'}" for place, (x, y) in enumerate(points)]
        if pen.fill:
            content.append("B" if pen.stroke else "f")
        else:
            content.append("S")
    content.append(f"0 g {pdf_path(_lettering(scene)).decode()} f")
    with pikepdf.new() as pdf:
        page, saved = pdf.add_blank_page(page_size=(scene.width, max(scene.height, 3))), BytesIO()
        page.Contents = pdf.make_stream("\n".join(content).encode("ascii"))
        pdf.save(saved)
    return _png(saved.getvalue())


def svg_picture_png(picture: Picture, widest: float) -> bytes:
    """For readers that cannot show SVG. Without Pango it can only be an empty frame."""
    from calcsheets.report.pdf import PangoMissing, print_html

    width, height = (max(side, 3) for side in picture_size(picture, widest))
    style = f"@page {{ size: {width:.1f}pt {height:.1f}pt; margin: 0 }} * {{ margin: 0 }}"
    style += "img { display: block }"
    try:
        return _png(print_html(f"<style>{style}</style>{picture_html(picture, widest)}"))
    except PangoMissing:
        return scene_png(Scene(width, height, (), (), ""), "")
