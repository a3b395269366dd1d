"""A LaTeX document in one file, with its figures in TikZ."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle

from calcsheets.record import Drawing, Picture, Record, Table
from calcsheets.report.export.tex import tex_maths, tex_text
from calcsheets.report.export.writer import Writer
from calcsheets.report.figures import scene_of
from calcsheets.report.figures.scene import Scene, palette
from calcsheets.report.figures.svg import layered
from calcsheets.report.maths.nodes import Atom
from calcsheets.report.outline import Grid, Heading
from calcsheets.report.tables import fitted

_PREAMBLE = r"""% For text outside the Latin alphabet, use LuaLaTeX and choose a font that has it.
\documentclass[10pt,PAPER,fleqn]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,array,iftex,longtable,tikz}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\else\usepackage{fontspec}\fi
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\tabcolsep}{3pt}
\setlength{\jot}{4pt}
\raggedright
"""
_PAGE_PT = 470.0


def _long_table(
    columns: Iterable[tuple[float, str]], heads: Sequence[str], rows: Iterable[Iterable[str]]
) -> str:
    specification = "".join(
        rf">{{\ragged{'left' if align == 'right' else 'right'}\arraybackslash}}p{{{width - 6:.1f}pt}}"
        for width, align in columns
    )
    head = [rf"\hline {' & '.join(heads)} \\ \hline \endhead", r"\hline \endfoot"] if heads else []
    # The empty group keeps a row that opens with * from being read as part of the \\ before it.
    body = (rf"{{}}{' & '.join(cells)} \\" for cells in rows)
    return "\n".join(
        (rf"{{\small\begin{{longtable}}[l]{{{specification}}}", *head, *body, r"\end{longtable}}")
    )


def _tikz(scene: Scene) -> Iterator[str]:
    yield r"\begin{center}\begin{tikzpicture}[x=1pt,y=-1pt,line join=round]"
    yield rf"\useasboundingbox (0,0) rectangle ({scene.width:.1f},{scene.height:.1f});"
    for points, pen in layered(scene):
        options = [f"draw=sheet{pen.stroke}", f"line width={pen.weight}pt"] if pen.stroke else []
        if pen.fill:
            options.append(f"fill=sheet{pen.fill}")
        if pen.dash:
            dashes = (f"{state} {length}pt" for state, length in zip(cycle(("on", "off")), pen.dash))
            options.append(f"dash pattern={' '.join(dashes)}")
        yield rf"\path[{','.join(options)}] {'--'.join(f'({x:.1f},{y:.1f})' for x, y in points)};"
    for label in scene.labels:
        words = "".join(
            tex_text(node.text)
            if isinstance(node, Atom) and node.kind in ("word", "space")
            else f"${tex_maths((node,))}$"
            for node in label.row
        )
        # TeX's letters are wider than those that the label was placed with.
        yield (
            rf"\node[anchor=base,inner sep=0] at ({label.x + label.box.reach / 2:.1f},{label.y:.1f}) "
            rf"{{\resizebox{{{label.box.reach:.1f}pt}}{{\height}}{{\footnotesize {words}}}}};"
        )
    yield r"\end{tikzpicture}\end{center}"


class _Latex(Writer):
    width = 420.0

    def text(self, text: str, bold: bool = False, italic: bool = False) -> str:
        latex = r"\leavevmode\newline{}" if text == "\n" else tex_text(text)
        latex = rf"\emph{{{latex}}}" if italic else latex
        return rf"\textbf{{{latex}}}" if bold else latex

    def heading(self, heading: Heading) -> str:
        text = tex_text(" ".join(heading.text.splitlines()))
        if heading.level == 0:
            return rf"{{\LARGE\bfseries {text}\par}}"
        return rf"\{'sub' * (heading.level - 1)}section*{{{text}}}"

    def list_item(self, text: str, marker: str, level: int) -> str:
        label = marker.replace("•", "--")
        return rf"{{\setlength{{\leftskip}}{{{1.5 * level}em}}\leavevmode\llap{{{label}\enspace}}{text}\par}}"

    def grid(self, grid: Grid) -> str:
        columns = ((_PAGE_PT * share / sum(grid.shares), "left") for share in grid.shares)
        return _long_table(columns, grid.heads, (map(tex_text, row) for row in grid.rows_holding_warnings()))

    def table(self, table: Table) -> str:
        tables = []
        # The widths are measured in a smaller face than TeX's.
        for part in fitted(table, _PAGE_PT / 1.15, self.comma):
            heads = [self.column_head(column.title, column.unit) for column in part.columns]
            rows = (
                [self.text(text, bold=number in table.chosen) for text in row]
                for number, row in enumerate(part.rows)
            )
            columns = ((1.15 * column.width, column.align) for column in part.columns)
            tables.append(_long_table(columns, heads, rows))
        return "\n".join(tables)

    def display(self, latex: str) -> str:
        return f"\\nopagebreak\\hspace*{{2em}}$\\displaystyle{latex}$\\smallskip"

    def drawing(self, drawing: Drawing) -> str:
        if isinstance(drawing, Picture):
            return self.text("A picture stands here in the PDF; a LaTeX file cannot hold one.", italic=True)
        return "\n".join(_tikz(scene_of(drawing, self.width, self.comma)))


def as_latex(record: Record) -> str:
    colours = "".join(
        f"\\definecolor{{sheet{paint}}}{{HTML}}{{{bytes(rgb).hex().upper()}}}\n"
        for paint, rgb in palette(record.style.colour).items()
    )
    preamble = _PREAMBLE.replace("PAPER", f"{record.style.paper.lower()}paper")
    return f"{preamble}{colours}\\begin{{document}}\n\n{_Latex(record).body()}\n\\end{{document}}\n"
