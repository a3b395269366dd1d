// What lies behind every sheet: the title block, the columns' rules and the footer.

#import "text.typ": *
#import "rows.typ": output-width, reference-width

#let firm(cell) = {
  set text(size: 10.5pt, weight: "bold", fill: paint.house)
  for part in cell.parts {
    if part.tag != "img" { part.body } else {
      let height = if "over-name" in part.class { 10mm } else { 14mm }
      block(height: height, align(horizon, fitted(part, 35mm - 6pt, height)))
    }
  }
}

#let title-block(node, children, whole) = {
  let cells = children.filter(child => child.tag == "tr").map(row => row.parts).join()
  set text(size: 9pt, ..lined(1.2))
  grid(
    columns: (35mm, 1fr) + (21mm,) * 4,
    stroke: house-rule,
    inset: (x: 3.35pt, top: 2.35pt, bottom: 2.85pt),
    ..cells.map(cell => if "firm" in cell.class {
      grid.cell(rowspan: 2, align: center + horizon, firm(cell))
    } else {
      let slant = if "unsigned" in cell.class { "italic" } else { "normal" }
      grid.cell(colspan: cell.at("colspan", default: 1), text(style: slant, cell.body))
    }),
  )
}

#let running-head(node, children, whole) = {
  let piece(part) = if part.tag == "img" { box(baseline: 1.5mm, fitted(part, 40mm, 7mm)) + h(3pt) } else { part.body }
  let cell(each) = grid.cell(
    colspan: each.at("colspan", default: 1),
    align: bottom + if "right" in each.class { right } else { left },
    if "label" in each.class { each.body } else { each.parts.map(piece).sum(default: []) },
  )
  block(inset: (bottom: 3pt), stroke: (bottom: 0.5pt + paint.ink), text(size: 9pt, ..lined(1.25), grid(
    columns: (1fr, 30mm),
    ..children.map(row => row.parts).join().map(cell),
  )))
}

#let columns = (reference-width, 1fr, output-width)

#let field(node, children, whole) = {
  if framed and settings.ruled {
    place(grid(columns: columns, rows: (100%,), stroke: (x: house-rule, bottom: house-rule), [], [], []))
  }
  let top = if framed { 2pt } else { 8pt }
  let area = str(children.first().stamp) + "/0/left/000000"
  pad(top: top, bottom: 2pt, report(area, block(width: 100%, height: 100%)))
}

#let frame = (
  frame: (node, children, whole) => grid(columns: (100%,), rows: (auto, 1fr, auto), ..children.map(each => each.body)),
  title-block: title-block,
  running-head: running-head,
  column-heads: (node, children, whole) => block(above: 3.2pt, text(..by-class.label, grid(
    columns: columns,
    stroke: house-rule,
    inset: (x: 1.7mm, y: 2.35pt),
    ..children.map(each => each.body),
  ))),
  field: field,
  software: (node, children, whole) => place(right, whole),
  footer: (node, children, whole) => if node.tag == "footer" { whole } else {
    block(width: 100%, inset: (top: 1.5mm), text(size: 8pt, fill: paint.pale, ..lined(1.25), whole))
  },
)
