// The package's own pages: cover, contents, basis of design and review record.

#import "text.typ": *

#let folded = settings.folded

// In the working, a heading's row gives it its space.
#let headed(above, below) = (node, children, whole) => {
  let spacing = if settings.own-page { (above: above, below: below) } else { (:) }
  block(sticky: true, ..spacing, marked(node) + whole)
}

#let cover-heading(node, children, whole) = {
  let side = if framed { left } else { center }
  let (logos, words) = (true, false).map(is-it => children.filter(child => (child.tag == "img") == is-it))
  v(if folded { 6mm } else if logos == () { 34mm } else { 20mm })
  for logo in logos { block(below: 10mm, width: 100%, align(side, box(fitted(logo, 80mm, 22mm)))) }
  block(
    width: 100%,
    below: if folded { 3mm } else { 8mm },
    inset: (bottom: if folded { 2.5mm } else { 5mm }),
    stroke: if framed { (bottom: 1.5pt + paint.house) },
    align(side, joined(words)),
  )
}

#let particulars(node, children, whole) = block(below: if folded { 2pt } else { 22mm }, text(
  size: if folded { 10pt } else { 11pt },
  grid(
    columns: (28mm, 1fr),
    inset: (y: 2pt),
    ..children.map(row => (text(fill: paint.pale, row.parts.first().body), row.parts.last().body)).flatten(),
  ),
))

#let signatures(node, children, whole) = block(above: if folded { 4mm } else { 14mm }, breakable: false, grid(
  columns: (1fr,) * 3,
  stroke: if framed { house-rule } else { (top: 0.5pt + paint.ink) },
  inset: (left: if framed { 5pt } else { 0pt }, right: 5pt, y: 3pt),
  ..children.first().parts.map(cell => grid(columns: (0pt, 1fr), box(height: if folded { 14mm } else { 20mm }), cell.body)),
))

#let entry(node, children, whole) = block(
  width: 100%,
  breakable: false,
  inset: (y: 1.65pt, left: if "inner" in node.class { 10pt } else { 0pt }),
  stroke: (bottom: 0.3pt + rgb("#dde0e4")),
  text(size: 9pt, weight: if "outer" in node.class { "bold" } else { "regular" }, ..lined(1.25), grid(
    columns: (1fr, 9mm),
    joined(children.slice(1)),
    align(right, children.first().body),
  )),
)

#let topic(node, children, whole) = {
  let (title, ..statements) = children
  let colour = if "not-checked" in node.class { paint.incomplete } else { paint.house }
  block(above: 5pt, below: 1pt, sticky: true, text(..by-tag.h3, fill: colour, title.words))
  joined(statements)
}

#let front = (
  h1: headed(0pt, 0pt),
  h2: (node, children, whole) => {
    headed(8pt, 5pt)(node, children, if settings.own-page { pad(top: 6pt, whole) } else { whole })
  },
  h3: (node, children, whole) => (body: headed(10pt, 3pt)(node, children, whole), words: joined(children)),
  cover: bare,
  cover-heading: cover-heading,
  kind: (node, children, whole) => block(below: 2pt, text(size: if folded { 10pt } else { 13pt }, fill: paint.grey, whole)),
  particulars: particulars,
  signatures: signatures,
  contents: bare,
  contents-columns: (node, children, whole) => block(breakable: settings.loose, grid(
    columns: (1fr, 1fr),
    column-gutter: 10mm,
    ..children.first().parts.map(cell => cell.body),
  )),
  entry: entry,
  sheet-of: (node, children, whole) => stamp(node, 8mm, "right"),
  topic: topic,
  scoped: (node, children, whole) => block(
    below: 1.5pt,
    sticky: "leading" in node.class,
    inset: (left: 12pt),
    text(..lined(1.25), h(-12pt) + whole),
  ),
  run-in: (node, children, whole) => block(below: 1.5pt, sticky: "leading" in node.class, text(..lined(1.25), whole)),
  statement: (node, children, whole) => block(spacing: 1.5pt, breakable: is-tall(node), inset: (left: 12pt), {
    h(-10pt) + box(width: 10pt, text(fill: paint.house)[--]) + whole
  }),
  applies-to: (node, children, whole) => if node.tag == "div" { block(above: 4pt, sticky: true, whole) } else { whole },
  reply: (node, children, whole) => block(above: 3pt, inset: (left: 7pt), stroke: (left: 1pt + paint.rule), whole),
)
