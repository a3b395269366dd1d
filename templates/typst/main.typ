// Lays out a run of sheets, or its frame. What they hold comes from the HTML templates, as a tree of data:
// these files stand in for the style sheets, and no text of the tree is ever read as Typst.

#import "text.typ": lined, lettered, marked, paint, plain, settings
#import "rows.typ": rows
#import "tables.typ": tables
#import "front.typ": front
#import "frame.typ": frame

#let rules = rows + tables + front + frame

// A rule is chosen by an element's first class that has one. It is given the element and its children,
// each with the `body` that has been made of it.
#let made(node) = {
  if type(node) == str { return (tag: "", class: (), body: node) }
  let children = node.remove("children").map(made)
  let rule = node.class.find(name => name in rules)
  if rule == none and node.tag in rules { rule = node.tag }
  let whole = lettered(node, marked(node) + children.map(child => child.body).sum(default: []))
  if rule == none { return node + (body: plain(node, whole)) }
  let result = rules.at(rule)(node, children, whole)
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

#for node in json(bytes(sys.inputs.tree)) { made(node).body }
