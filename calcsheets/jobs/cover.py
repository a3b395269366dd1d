"""The project's details, its introduction and the house style, with the files that they name."""

import datetime
import os
from typing import Any

from calcsheets.jobs.files import Files, Unreadable, beside, stored_name
from calcsheets.jobs.introduction import introduction
from calcsheets.jobs.job_keys import PictureKeys, ProjectKeys, StyleKeys
from calcsheets.jobs.pictures import read_picture
from calcsheets.keys.faults import Locator, printable
from calcsheets.record import Chapter, Picture, Project, Style
from calcsheets.record.errors import CalcsheetsError, Problem

_HOUSE_STYLE_ENDINGS = (".html", ".css", ".png", ".jpg", ".jpeg", ".svg", ".ttf", ".otf", ".woff2")


def today() -> str:
    """The day of SOURCE_DATE_EPOCH where it is set, so that a build can be repeated."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "").strip()
    try:
        day = datetime.datetime.fromtimestamp(int(epoch), datetime.UTC) if epoch else datetime.datetime.now()
    except (ValueError, OverflowError, OSError):
        raise CalcsheetsError(f"SOURCE_DATE_EPOCH is {epoch!r}: write whole seconds since 1970") from None
    return day.date().isoformat()


class Cover:
    def __init__(self, files: Files, problems: list[Problem]) -> None:
        self._files, self._problems = files, problems
        self._project: dict[str, Any] = {}
        self._style: dict[str, Any] = {}
        self.introduction: Chapter | None = None

    @property
    def project(self) -> Project:
        details: dict[str, Any] = self._project | {"date": self._project.get("date") or today()}
        return Project(**details)

    @property
    def style(self) -> Style:
        return Style(**self._style)

    def read(self, project: ProjectKeys | None, style: StyleKeys | None, locate: Locator) -> None:
        """Take in the two tables. A file that cannot be read is added to the problems."""
        self._project, self._style = (
            {key: value for key, value in keys or () if value is not None} for keys in (project, style)
        )
        stated = enumerate(self._project.pop("pictures", ()))
        pictures = [found for index, each in stated if (found := self._picture(each, index, locate))]
        self.introduction = introduction(self._project.pop("introduction", ""), pictures)
        for table, values, key, read in (
            ("project", self._project, "logo", self._logo),
            ("style", self._style, "templates", self._templates),
        ):
            if named := values.pop(key, None):
                try:
                    values[key] = read(beside("", named))
                except (Unreadable, CalcsheetsError) as error:
                    self._problems.append(locate((table, key), f"{printable(named, 200)}: {error}"))

    def _picture(
        self, given: str | PictureKeys | None, index: int, locate: Locator
    ) -> tuple[Picture, str] | None:
        keys = PictureKeys.model_construct(file=given) if isinstance(given, str) else given
        path = ("project", "pictures", index)
        if keys and not keys.states("file"):
            self._problems.append(locate(path, 'has no file; add file = "plan.png"'))
        if not keys or not keys.file:
            return None
        try:
            picture = read_picture(self._files.read(beside("", keys.file)))
        except (Unreadable, CalcsheetsError) as error:
            self._problems.append(locate(path, f"{printable(keys.file, 200)}: {error}"))
            return None
        return Picture(picture.media_type, picture.content, keys.width), keys.caption or ""

    def _logo(self, reference: str) -> object:
        return read_picture(self._files.read(reference))

    def _templates(self, reference: str) -> str:
        if set(reference.split("/")) <= {".", "..", ""}:
            raise Unreadable("holds the job itself; keep the templates in a folder of their own")
        names = [
            name for name in self._files.listing(reference) if name.lower().endswith(_HOUSE_STYLE_ENDINGS)
        ]
        if not names:
            raise Unreadable("is not a folder of templates and styles; `calcsheets style` makes one")
        for name in names:
            try:
                self._files.read(reference, name)
            except Unreadable as error:
                raise Unreadable(f"{printable(name)} {error}") from None
        return stored_name(reference)
