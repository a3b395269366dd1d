// Type and colour by an element's tag and classes, and the elements that need no layout of their own.

#let settings = json(bytes(sys.inputs.settings))
#let framed = settings.look == "framed"
#let compact = settings.compact
#let paint = (
  house: rgb(settings.colour),
  ink: rgb("#111"),
  dark: rgb("#333"),
  grey: rgb("#555"),
  pale: rgb("#666"),
  rule: rgb("#c8ccd2"),
  pass: rgb("#1d6b3a"),
  fail: rgb("#b3261e"),
  incomplete: rgb("#8a5200"),
)
#let house-rule = 0.7pt + paint.house

// The edges of a line that is `height` times its type's size, as CSS places them.
#let lined(height) = (top-edge: (height / 2 + 0.29) * 1em, bottom-edge: (0.29 - height / 2) * 1em)

#let bold = (weight: "bold")
#let heading-type = (fill: paint.house, ..bold, ..lined(1.2))
#let script = (size: 0.8em, top-edge: 0pt, bottom-edge: 0pt)
#let by-tag = (
  b: bold,
  strong: bold,
  em: (style: "italic"),
  var: (style: "italic"),
  sub: (baseline: 0.24em, ..script),
  sup: (baseline: -0.45em, ..script),
  h1: (size: if settings.folded { 20pt } else { 26pt }, ..heading-type),
  h2: (size: 13.5pt, ..heading-type),
  h3: (size: if framed { 11pt } else { 10.5pt }, ..heading-type),
)
#let by-class = (
  applies-to: (fill: paint.house, ..bold),
  aside: (size: 8.5pt, fill: paint.grey),
  caution: (size: 8pt, fill: paint.incomplete),
  cautions: (size: 8pt, fill: paint.incomplete),
  cited: (fill: paint.house),
  fail: (fill: paint.fail),
  incomplete: (fill: paint.incomplete),
  label: (size: 8pt, fill: paint.pale, weight: "regular", style: "normal", ..lined(1.2)),
  lapsed: (fill: paint.fail, ..bold),
  long: (size: 9pt),
  maths: (font: settings.maths-fonts, weight: "regular", style: "normal", kerning: false),
  outcome: bold,
  signed-by: (size: 11pt),
  status: (size: 8pt, fill: paint.grey),
  under-logo: (size: 8pt),
  unit: (fill: paint.grey),
  unsigned: (fill: paint.grey),
)

// Words with no more than a style: an array of the style's name, and then text or further phrases.
#let styles = by-tag + by-class
#let phrase(parts) = text(
  ..styles.at(parts.remove(0), default: (:)),
  for part in parts { if type(part) == str { part } else { phrase(part) } } + [],
)

// A link of this scheme reports where something fell. The printer reads these and takes them out.
#let report(what, body) = link("calcsheets:" + str(what), body)
#let marked(node) = if "mark" in node { place(report(node.mark, box())) }

// Gives a line that has no text the height of one that has.
#let strut = box(height: 1.32em, baseline: 0.37em)

// Room on the baseline for what is written once the sheets are joined.
#let stamp(node, width, side) = context {
  let look = (str(node.stamp), str(text.size.pt()), side, text.fill.to-hex().slice(1)).join("/")
  report(look, box(width: width, height: text.top-edge))
  box(height: -text.bottom-edge, baseline: -text.bottom-edge)
}

#let picture(node, ..size) = image(
  if "svg" in node { bytes(node.svg) } else { node.file },
  format: if "svg" in node { "svg" } else { auto },
  ..size,
)

#let drawn(node) = {
  let (width, height) = (node.width * 1pt, node.height * 1pt)
  let drawing = picture(node, width: width, height: height)
  if "depth" not in node { return block(breakable: false, drawing) }
  let (rise, sink) = (node.rise * 1pt, node.sink * 1pt)
  box(width: width, height: height - rise - sink, baseline: node.depth * 1pt, place(top + left, dy: -rise, drawing))
}

#let plain(node, children, body) = {
  let (tag, class) = (node.tag, node.class)
  if tag == "br" { return linebreak() }
  if tag == "wbr" { return box() }
  if tag in ("svg", "img") { return if "width" in node { drawn(node) } else { body } }
  if "stamp" in node { return stamp(node, if framed or "sheet-number" not in class { 0pt } else { 19mm }, "left") }
  if "link" in node {
    let dotted = (thickness: 0.3pt, paint: paint.house, dash: (0.4pt, 0.8pt))
    return report(node.link, if "cited" in class { underline(stroke: dotted, offset: 2.5pt, evade: false, body) } else { body })
  }
  if "barred" in class { return overline(offset: -0.85em, stroke: 0.45pt, evade: false, body) }
  if "marker" in class { return h(-1.6em) + box(width: 1.6em, body) }
  if "paragraph" in class { return block(above: 0.25em, inset: (left: node.at("indent", default: 0) * 1em), body) }
  if "compared" in class { return box(body) }
  if tag == "p" { return block(below: 3pt, body) }
  if tag == "div" { block(width: 100%, sticky: "leading" in class, body) } else { body }
}

// Typst lets what may not break run off the sheet. If any does, the printer tries again with `loose` set.
#let is-tall(node) = node.tall or settings.loose

#let joined(children) = children.map(child => child.body).sum(default: [])
// For an element that its parent lays out.
#let bare = none
#let with-parts(node, children, whole) = (body: whole, parts: children)

// A logo, as large as fits.
#let fitted(node, width, height) = picture(node, width: calc.min(width, height * node.aspect))
