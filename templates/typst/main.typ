// Lays out a run of sheets, or its frame. What they hold comes from the HTML templates, as a tree of data:
// these files stand in for the style sheets, and no text of the tree is ever read as Typst.

#import "text.typ": by-class, by-tag, lined, marked, paint, phrase, plain, settings
#import "rows.typ": rows
#import "tables.typ": tables
#import "front.typ": front
#import "frame.typ": frame

#let rules = rows + tables + front + frame

// A rule is chosen by an element's first class that has one. It is given the element and its children, each
// with the `body` that has been made of it, and their bodies as a whole. Calls are slow, so this makes few.
#let made(node) = {
  let (children, whole) = ((), [])
  for child in node.remove("children") {
    child = if type(child) == dictionary { made(child) } else {
      (tag: "", class: (), body: if type(child) == str { child } else { phrase(child) })
    }
    children.push(child)
    whole += child.body
  }
  let rule = rules.at(node.tag, default: plain)
  let style = by-tag.at(node.tag, default: (:))
  for name in node.class.rev() {
    rule = rules.at(name, default: rule)
    if "row" not in node.class { style = by-class.at(name, default: (:)) + style }
  }
  if "mark" in node and "row" not in node.class and node.tag not in ("h1", "h2", "h3") { whole = marked(node) + whole }
  if style != (:) { whole = text(..style, whole) }
  let result = if rule == none { whole } else { rule(node, children, whole) }
  node + if type(result) == dictionary { result } else { (body: result) }
}

#set page(
  paper: if settings.paper == "A4" { "a4" } else { "us-letter" },
  margin: (left: 20mm, right: 12mm, top: settings.top * 1pt, bottom: settings.bottom * 1pt),
)
// No ligatures, so that a search finds "deflection".
#set text(font: settings.fonts, size: 9.5pt, fill: paint.ink, ligatures: false, overhang: false, ..lined(1.32))
#set par(leading: 0pt, spacing: 0pt, linebreaks: "simple")
#set block(spacing: 0pt)

#for node in json(bytes(sys.inputs.tree)) { if type(node) == dictionary { made(node).body } }
