"""The package as one self-contained HTML file, and a member as a fragment for a notebook."""

from functools import partial

from markupsafe import Markup

from calcsheets.parallel import ordered_map
from calcsheets.record import Member, Project, Record, Style
from calcsheets.record.codec import encode, new_record
from calcsheets.report.cross_references import MemberLinks
from calcsheets.report.fonts import TEXT_STACK, font_css
from calcsheets.report.house import House
from calcsheets.report.pages import Layout
from calcsheets.report.sheets import SheetRun, contents, member_run, runs
from calcsheets.version import VERSION

_MEMBERS_PER_WORKER = 12


def html_document(record: Record, *, release: str = VERSION) -> str:
    layout = Layout.of(record, paged=False, release=release)
    every = runs(record, release)
    members = [run for run in every if run.member]
    working = iter(ordered_map(partial(_sheet, layout), members, per_worker=_MEMBERS_PER_WORKER, chunk=2))
    page = layout.document(
        "package.html",
        record=record,
        contents=contents(record, release),
        sheets=[next(working) if run.member else _sheet(layout, run) for run in every],
        styles=Markup(layout.house.styles("screen") + layout.house.stylesheet("review.css")),
    )
    # Added here, so that no template can leave the record out.
    before, end, after = page.rpartition("</body>")
    scripts = _scripts(record, layout.house)
    return before + scripts + end + after if end else page + scripts


def _sheet(layout: Layout, run: SheetRun) -> Markup:
    return layout.render("sheet.html", sheet=run, content=layout.content(run, links=True))


def _scripts(record: Record, house: House) -> str:
    data = encode(record).decode("utf-8").replace("<", "\\u003c")
    review = (house.shipped / "templates" / "review" / "review.js").read_text(encoding="utf-8")
    carrier = f'<script type="application/json" id="calcsheets-record">{data}</script>'
    return f"{carrier}\n<script>\n{review}</script>\n"


def member_fragment(member: Member, *, heading: bool = True) -> str:
    """The member's working with its own fonts, and styles that reach nothing around it."""
    record = new_record([member], Project(), Style())
    layout = Layout.of(record, paged=False)
    working = layout.content(member_run(record, member, MemberLinks()))
    rules = layout.house.stylesheet("sheet.css") + layout.house.stylesheet("notebook.css")
    classes = "calcsheets" if heading else "calcsheets headless"
    inherited = f"--colour: {record.style.colour}; font-family: {TEXT_STACK}"
    return (
        f"<style>{font_css(working)}\n.calcsheets-fragment {{\n{rules}}}</style>\n"
        f'<div class="calcsheets-fragment" style="{inherited}">'
        f'<div class="{classes}">{working}</div></div>'
    )
