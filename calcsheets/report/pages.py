"""Templates filled in from a record, for the screen or for paper."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from markupsafe import Markup

from calcsheets.record import Chapter, Member, Project, Record, Style
from calcsheets.record.errors import OutputError
from calcsheets.report.content import package_title
from calcsheets.report.figures import picture_uri
from calcsheets.report.fonts import TEXT_STACK, font_css
from calcsheets.report.history import MemberChange
from calcsheets.report.house import House
from calcsheets.report.layouts import is_unabridged
from calcsheets.report.maths.options import Setting
from calcsheets.report.rows import anchor, blocks, printed_places
from calcsheets.report.sandbox import render
from calcsheets.report.sheets import SheetRun
from calcsheets.version import VERSION

# A link of this scheme marks a place on a printed sheet; pdf/merge.py writes there.
STAMP = "calcsheets:"
_FONTS = Markup("/* fonts */")


@dataclass(frozen=True)
class Layout:
    """What all the sheets of a package share. It is small, so that a worker can be sent it with each run."""

    house: House
    project: Project
    style: Style
    title: str
    fingerprint: str
    paged: bool
    engine: str = ""

    @classmethod
    def of(cls, record: Record, *, paged: bool, release: str = VERSION, engine: str = "") -> "Layout":
        if not re.fullmatch(r"#(?:[0-9a-fA-F]{3}){1,2}", record.style.colour):
            raise OutputError(f'the colour is {record.style.colour!r}: write one such as "#1f3a5f"')
        house = House.of(record, release)
        title = package_title(record)
        return cls(house, record.project, record.style, title, record.fingerprint, paged, engine)

    @property
    def compact(self) -> bool:
        """Whether rows are packed side by side, in a wider calculation column."""
        house = self.house
        return self.style.detail == "standard" and not is_unabridged(house.release) and not house.has_own_rows

    def settings_css(self) -> str:
        return (
            f"@page {{ size: {self.style.paper}; font-family: {TEXT_STACK}; }}\n"
            f".calcsheets {{ --colour: {self.style.colour}; font-family: {TEXT_STACK}; }}\n"
        )

    def render(self, name: str, **context: object) -> Markup:
        return Markup(render(self.house, name, self._shared() | context))

    def content(self, run: SheetRun, *, links: bool = False) -> Markup:
        """What a run's sheets hold, without their frame."""
        context = {"sheet": run, **run.context}
        if run.owner:
            change = run.context["change"]
            changed = change.lines if isinstance(change, MemberChange) else frozenset()
            context["parts"] = blocks(run.owner, self.style.detail, changed, self.house.release)
            if links:
                link = self._linker(run.owner)
                context["setting"] = Setting(decimal_comma=self.style.decimal_comma, link=link)
        own = Markup().join(self.render(name, **context) for name in run.templates)
        return self.render("pair.html", upper=own, lower=self.content(run.below)) if run.below else own

    def document(self, name: str, **context: object) -> str:
        """A template that extends document.html, with the fonts that its text needs."""
        page = str(self.render(name, fonts=_FONTS, settings=Markup(self.settings_css()), **context))
        return page.replace(_FONTS, font_css(page), 1)

    def _linker(self, owner: Member | Chapter) -> Callable[[str], str | None]:
        shown = printed_places(owner, self.style.detail, self.house.release)
        return lambda origin: f"#{anchor(f'{owner.id}/{origin}')}" if origin in shown else None

    def _stamp(self, kind: str, argument: str = "") -> Markup:
        stamp = Markup('<a class="stamp {0}" href="{1}{0}/{2}"></a>')
        return stamp.format(kind, STAMP, argument) if self.paged else Markup()

    def _fingerprint(self, digits: int | None = None) -> str:
        return self._stamp("fingerprint", str(digits or "")) or self.fingerprint[:digits]

    def _shared(self) -> dict[str, object]:
        return {
            "project": self.project,
            "style": self.style,
            "title": self.title,
            "version": self.house.release,
            "paged": self.paged,
            "compact": self.compact,
            "engine": self.engine,
            "logo": picture_uri(self.project.logo) if self.project.logo else "",
            "setting": Setting(decimal_comma=self.style.decimal_comma),
            "stylesheet": lambda name: Markup(self.house.stylesheet(name)),
            "fingerprint": self._fingerprint,
            "sheet_number": lambda: self._stamp("sheet-number"),
            "sheet_of": lambda target: self._stamp("sheet-of", target),
            "content_area": lambda: self._stamp("content-area"),
        }


def render_template(name: str, record: Record, **context: object) -> str:
    """A self-contained page in the record's house style, from a template that extends document.html."""
    return Layout.of(record, paged=False).document(name, record=record, **context)
