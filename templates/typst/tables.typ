// Tables of the working, and the lists of the cover, the summary and the review record.

#import "text.typ": *

// The rows of a table's head, and its other rows. Each has its cells as `parts`.
#let head-and-rows(children) = (
  children.filter(child => child.tag == "thead").map(head => head.parts).join(),
  children.filter(child => child.tag == "tr"),
)

#let data(node, children, whole) = {
  let ((head,), rows) = head-and-rows(children)
  let sides = head.parts.map(cell => cell.class.first())
  let air = if compact { 0.5pt } else { 1.3pt }
  let rule(thickness) = grid.hline(stroke: thickness + paint.dark)
  let cells(row) = row.parts.map(cell => if "chosen" in row.class {
    grid.cell(fill: rgb("#e9ecf0"), breakable: is-tall(row), text(weight: "bold", cell.body))
  } else {
    grid.cell(breakable: is-tall(row), cell.body)
  })
  set text(size: 8.5pt, ..lined(1.25))
  block(inset: (y: if compact { 1.3pt } else { 2.5pt }), grid(
    columns: head.parts.map(cell => cell.width * 1pt),
    align: sides.map(side => if side == "right" { right } else { left }),
    inset: sides.enumerate().map(((place, side)) => (
      left: if place > 0 and side == "left" and sides.at(place - 1) == "right" { 8pt } else { 3pt },
      right: 3pt,
      y: air,
    )),
    grid.header(rule(0.6pt), ..cells(head), rule(0.4pt)),
    ..rows.map(cells).flatten(),
    rule(0.6pt),
  ))
}

#let listing(node, children, whole) = {
  let ((head,), rows) = head-and-rows(children)
  let widths = (short: 23mm, digest: 25mm, place: 38mm, page: 9mm, usage: 16.5mm, ratio: 11.5mm, word: 12mm)
  if "wide-words" in node.class { widths.word = 22.5mm }
  let width(cell) = if "width" in cell { cell.width * 1pt } else {
    widths.at(cell.class.at(0, default: ""), default: 1fr)
  }
  let is-summary = "summary" in node.class
  let last = head.parts.len() - 1
  let heads = head.parts.enumerate().map(((place, cell)) => grid.cell(
    inset: (y: 2pt, right: if place < last { 6pt } else { 0pt }),
    align: if is-summary and place == last { right } else { left },
    stroke: (bottom: house-rule),
    text(size: 8pt, fill: paint.pale, cell.body),
  ))
  let cells(row) = row.parts.enumerate().map(((place, cell)) => {
    let is-warning = "cautions" in row.class
    let is-warned = "warned" in row.class
    let body = if "verdict" not in cell.class { cell.body } else if "pass" in cell.class {
      text(fill: paint.pass, cell.body)
    } else {
      text(weight: "bold", cell.body)
    }
    grid.cell(
      colspan: cell.at("colspan", default: 1),
      breakable: is-tall(row),
      align: if "number" in cell.class { right } else { left },
      inset: if is-warning { (left: 10pt, top: 1pt, bottom: 2.5pt) } else {
        (top: 2.5pt, bottom: if is-warned { 0pt } else { 2.8pt }, right: if place < last { 6pt } else { 0pt })
      },
      stroke: if is-warned { (:) } else { (bottom: 0.3pt + paint.rule) },
      if is-warning { text(..by-class.cautions, body) } else { body },
    )
  })
  let columns = head.parts.map(width)
  let (leading, others) = (true, false).map(is-it => rows.filter(row => ("leading" in row.class) == is-it))
  set text(size: if is-summary { 8.5pt } else { 9pt }, ..lined(1.25))
  grid(columns: columns, grid.header(..heads), ..others.map(cells).flatten())
  for row in leading { block(sticky: true, grid(columns: columns, ..cells(row))) }
}

// The mark across a utilisation bar is 1.0.
#let bar(node, children, whole) = {
  let colour = (pass: paint.house, fail: paint.fail, incomplete: rgb("#b98a45")).at(node.class.last())
  block(inset: (top: 1.5pt), box(width: 13mm, height: 8pt, fill: rgb("#e6e8eb"), {
    place(dy: 1.5pt, rect(width: 13mm * children.first().share / 100, height: 5pt, fill: colour))
    place(dx: 13mm, rect(width: 0.8pt, height: 8pt, fill: paint.ink))
  }))
}

#let tables = (data: data, list: listing, bar: bar, thead: with-parts, tr: with-parts, td: with-parts, th: bare)
