// A member's working: its rows in three columns, and bands of short rows side by side.

#import "text.typ": *

#let ruled = settings.ruled
#let reference-width = if framed { 24mm } else { 0pt }
#let output-width = if not framed { 36mm } else if compact { 22mm } else { 33mm }
#let padding = if compact { 1.3mm } else { 2mm }
#let side = if framed and ruled { padding } else { 0pt }

// The space above and below a row's calculation, by the row's classes.
#let spacing(class) = {
  if "member-heading" in class {
    if not ruled { (8pt, 4pt) } else if compact { (3pt, 1pt) } else { (5pt, 4pt) }
  } else if not ruled and ("table" in class or "figure" in class) {
    (4pt, 5pt)
  } else if compact {
    (0.3pt, 0.3pt)
  } else if "part-heading" in class {
    (if framed { 9pt } else { 12pt }, 2pt)
  } else if "listed" in class {
    (if "first" in class { 2.7pt } else { 0.7pt }, if "last" in class { 2.7pt } else { 0.7pt })
  } else if "tabled" in class {
    (2.5pt, 1pt)
  } else {
    (2pt, 2pt)
  }
}

#let reference(body, class, above) = {
  let is-low = "part-heading" in class and not compact
  grid.cell(
    inset: (left: 1.5mm, right: 1mm, top: if is-low { 5pt } else { above + if compact { 2.3pt } else { 1.5pt } }),
    align: if is-low { bottom } else { top },
    text(size: 8pt, fill: paint.house, ..lined(if compact { 1.1 } else { 1.2 }), body),
  )
}

#let output(body, class, above, below) = {
  if not framed {
    let styled = text(size: 8.5pt, fill: paint.dark, ..lined(1.2), body)
    return grid.cell(inset: (top: above + 1.2pt), align: right + top, styled)
  }
  let is-low = ("equation", "condition", "check").any(name => name in class)
  grid.cell(
    inset: (left: if compact { 0.8mm } else { 1.5mm }, top: above, bottom: below),
    align: if is-low { bottom } else { top },
    text(size: 9pt, body),
  )
}

// A row's columns and cells. Those in the middle of a band have neither reference nor output.
#let ruled-row(class, parts, first: true, last: true) = {
  let (above, below) = spacing(class)
  let (columns, cells) = ((), ())
  for part in parts {
    let (name, body) = (part.class.first(), part.body)
    if name == "ref" {
      if not (first and framed and ruled) { continue }
      columns.push(reference-width)
      cells.push(if part.empty { [] } else { reference(body, class, above) })
    } else if name == "out" {
      if not (last and ruled) { continue }
      columns.push(output-width)
      cells.push(if part.empty { [] } else { output(body, class, above, below) })
    } else if first or "blank" not in class {
      let inset = (left: side, right: if last and ruled and "width" not in part { padding } else { 0pt }, top: above, bottom: below)
      if name == "source" {
        inset.top += 1.2pt
        body = text(size: 8pt, fill: paint.grey, ..lined(1.2), body)
      } else if name != "calc" {
        body = text(size: 9pt, body)
      } else if compact and "given" in class {
        body = text(size: 9pt, ..lined(1.39), body)
      } else if compact and "part-heading" in class {
        inset.bottom -= 0.6pt
        inset.top -= 0.6pt
      }
      columns.push(if "width" in part { part.width * 1pt } else { 1fr })
      cells.push(grid.cell(inset: inset, align: if "figure" in class { center } else { left }, body))
    }
  }
  grid(columns: columns, ..cells)
}

#let row(node, children, whole) = {
  if "share" in node { return (body: none, parts: children) }
  let is-heading = "member-heading" in node.class or "part-heading" in node.class
  block(
    width: 100%,
    above: if compact and "part-heading" in node.class { 3.5pt } else { 0pt },
    breakable: "long" in node.class or is-tall(node),
    sticky: is-heading or "leading" in node.class,
    marked(node) + ruled-row(node.class, children),
  )
}

#let band(node, children, whole) = {
  let cells = children.enumerate().map(((place, each)) => (
    marked(each) + ruled-row(each.class, each.parts, first: place == 0, last: place == children.len() - 1)
  ))
  block(
    above: if "headed" in node.class { 3.5pt } else { 0pt },
    breakable: settings.loose,
    sticky: "leading" in node.class,
    grid(columns: children.map(each => each.share * 1fr), ..cells),
  )
}

// Verdicts are words, and differ in weight and border as well as in colour.
#let verdict-box(node, children, whole) = {
  let verdict = node.class.last()
  let stroke = (
    pass: 0.6pt + paint.pass,
    fail: 1.6pt + paint.fail,
    incomplete: (thickness: 1pt, paint: paint.incomplete, dash: "dashed"),
  ).at(verdict)
  let is-tight = compact and verdict == "incomplete"
  let words = text(size: if is-tight { 8pt } else { 9pt }, weight: "bold", fill: paint.at(verdict), ..lined(if compact { 1.1 } else { 1.32 }), whole)
  let inset = if compact { (x: if is-tight { 1pt } else { 2.3pt }, top: 1.2pt, bottom: 0.8pt) } else { (x: 4.3pt, top: 2pt, bottom: 1.5pt) }
  if framed { box(stroke: stroke, inset: inset, words) } else { words }
}

#let barred(colour) = (node, children, whole) => block(
  width: 100%,
  above: if "warning" in node.class { 2pt } else { 0pt },
  inset: (left: 6.5pt),
  outset: (left: -0.75pt),
  stroke: (left: 1.5pt + colour),
  whole,
)

#let caption(node, children, whole) = {
  let air = if compact { 0pt } else { 2pt }
  if "above" in node.class { return block(below: air, sticky: true, whole) }
  block(width: 100%, inset: (y: air), text(size: 8.5pt, fill: paint.dark, whole))
}

// A brief check has its comparison at the right of its title.
#let with-comparison(node, children, whole) = {
  let at = children.position(child => "comparison" in child.class)
  if at == none { return whole }
  let line = grid(columns: (1fr, auto), column-gutter: 12pt, joined(children.slice(0, at)), children.at(at).body)
  line + joined(children.slice(at + 1))
}

#let lower-member(node, children, whole) = v(4pt, weak: true) + layout(room => block(
  width: 100%,
  stroke: if framed { (top: house-rule) },
  breakable: measure(whole, width: room.width).height > room.height,
  whole,
))

#let rows = (
  row: row,
  band: band,
  ref: bare,
  calc: if settings.brief { with-comparison },
  out: bare,
  what: bare,
  value: bare,
  source: (node, children, whole) => if node.tag == "span" and compact { text(size: 8pt, fill: paint.grey, joined(children)) } else { whole },
  comparison: bare,
  part: bare,
  chapter: bare,
  box: verdict-box,
  note: barred(rgb("#999")),
  warning: barred(paint.fail),
  caption: caption,
  lower: lower-member,
  working: (node, children, whole) => block(
    inset: (left: if framed or compact { 12pt } else { 24pt }) + if compact { (:) } else { (top: 2pt, bottom: 1pt) },
    whole,
  ),
  beside: (node, children, whole) => strut + whole,
  abreast: (node, children, whole) => grid(columns: (1fr, 1fr), ..children.map(each => each.body)),
  finding: (node, children, whole) => block(inset: (top: 1pt, bottom: 2pt), {
    joined(children.slice(0, -1))
    box(stroke: (bottom: 0.7pt), outset: (bottom: -0.5pt), children.last().body)
  }),
  changed: (node, children, whole) => block(
    width: 100%,
    sticky: "leading" in children.last().class,
    outset: (right: 2.4mm),
    stroke: (right: 0.8mm + paint.ink),
    whole,
  ),
)
