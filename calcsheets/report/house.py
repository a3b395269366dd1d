"""Where templates and styles come from: a firm's folder in the record, over the chosen look, over ours."""

import base64
import posixpath
import re
import zipfile
from dataclasses import dataclass
from functools import cache
from importlib.resources.abc import Traversable
from io import BytesIO
from pathlib import Path
from urllib.parse import unquote

from calcsheets.record import Record, SourceFile
from calcsheets.record.errors import OutputError
from calcsheets.version import VERSION

_PACKAGE = Path(__file__).resolve().parent.parent
SHIPPED = _PACKAGE / "_shipped" if (_PACKAGE / "_shipped").is_dir() else _PACKAGE.parent
_KEPT_LAYOUTS = _PACKAGE / "report" / "layouts"

# A template extends the one it stands in for by this prefix: "calcsheets/title-block.html".
OURS = "calcsheets/"
# The same for a look, which stands in for the framed one.
FRAMED = "framed/"

PICTURE_TYPES = {".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".svg": "image/svg+xml"}
_MEDIA_TYPES = PICTURE_TYPES | {".ttf": "font/ttf", ".otf": "font/otf", ".woff2": "font/woff2"}
_ROW_TEMPLATES = ("templates/member.html", "templates/document.html")
# A file that has these was written for packed rows, as are the copies of ours.
_KNOWS_OF_BANDS = re.compile(rb"\bcompact\b|--output")
_ROW_RULES = re.compile(rb"\b33mm|\.(?:row|ref|out|rules)\b[^{}]*\{[^}]*(?<![-\w])(?:width|left|right)\s*:")
_URL = re.compile(r"""/\*.*?\*/|url\(\s*(?:"([^"]*)"|'([^']*)'|([^)\s]*))\s*\)|(@import)""", re.I | re.S)


@dataclass(frozen=True)
class House:
    """`files` are those of the firm's `folder`, by their names within it. Ours are those of `release`."""

    look: str = "framed"
    folder: str = ""
    files: tuple[SourceFile, ...] = ()
    release: str = VERSION

    @classmethod
    def of(cls, record: Record, release: str = VERSION) -> "House":
        folder = record.style.templates
        prefix = "" if folder == "." else f"{folder}/"
        files = tuple(
            SourceFile(source.name.removeprefix(prefix), source.content)
            for source in record.sources
            if folder and source.name.startswith(prefix)
        )
        return cls(record.style.look, folder, files, release)

    @property
    def shipped(self) -> Traversable:
        return _shipped_with(self.release)

    @property
    def has_own_rows(self) -> bool:
        """Whether the firm lays out the working, or sizes its columns, so that we cannot pack its rows."""
        return any(
            file.name in _ROW_TEMPLATES or (file.name.endswith(".css") and _ROW_RULES.search(file.content))
            for file in self.files
            if not _KNOWS_OF_BANDS.search(file.content)
        )

    @property
    def has_frame_for_one_member(self) -> bool:
        """Whether the firm's title block or footer speaks of a member, so that two cannot share a sheet."""
        frames = (file for file in self.files if file.name != "templates/sheet.html")
        return any(b"sheet.member" in file.content for file in frames)

    def template(self, name: str) -> tuple[str, str] | None:
        """A template's text, and the file name that an error in it is reported under."""
        if ".." in name or not re.fullmatch(r"[\w-][\w ./-]*", name):
            return None
        if (text := self._text(f"templates/{name}")) is not None:
            return text, f"{self.folder}/templates/{name}"
        bare = name.removeprefix(OURS).removeprefix(FRAMED)
        for candidate in (bare,) if name.startswith(FRAMED) else (f"{self.look}/{bare}", bare):
            if (path := self.shipped / "templates" / candidate).is_file():
                return path.read_text(encoding="utf-8"), str(path)
        return None

    def stylesheet(self, name: str) -> str:
        """Our style sheet of this name, then the firm's."""
        return self._our_style(name) + self._firms_style(name)

    def styles(self, medium: str) -> str:
        """Every rule for "pdf" or "screen", in the order of our files; the firm's other files come last."""
        ours = ["sheet.css", f"{medium}.css", f"{self.look}.css"]
        present = {f.name.removeprefix("styles/") for f in self.files if f.name.startswith("styles/")}
        shipped = {path.name for path in (self.shipped / "styles").iterdir()}
        others = sorted(name for name in present - shipped if name.endswith(".css"))
        return "".join(map(self.stylesheet, ours + others))

    def asset(self, name: str) -> str:
        """A picture or font of the firm's folder as a data: URI."""
        name = posixpath.normpath(name)
        content = next((file.content for file in self.files if file.name == name), None)
        media_type = _MEDIA_TYPES.get(posixpath.splitext(name)[1].lower())
        if content is None or media_type is None:
            raise OutputError(
                f"{name} is not a picture or font in the folder {self.folder}; nothing else is read"
            )
        return f"data:{media_type};base64,{base64.b64encode(content).decode('ascii')}"

    def _text(self, name: str) -> str | None:
        content = next((file.content for file in self.files if file.name == name), None)
        try:
            return None if content is None else content.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise OutputError(f"{self.folder}/{name}: not UTF-8; save it again as UTF-8") from None

    def _our_style(self, name: str) -> str:
        path = self.shipped / "styles" / name
        return path.read_text(encoding="utf-8") if re.fullmatch(r"\w+\.css", name) and path.is_file() else ""

    def _firms_style(self, name: str) -> str:
        text = self._text(f"styles/{name}") or ""

        def embedded(match: re.Match[str]) -> str:
            address = match[1] or match[2] or match[3] or ""
            if match[0].startswith("/*") or address.startswith(("data:", "#")):
                return match[0]
            try:
                if match[4]:
                    raise OutputError(
                        "@import is not followed; every .css file in styles/ is read without it"
                    )
                if ":" not in address and not address.startswith("/"):
                    address = posixpath.join("styles", posixpath.dirname(name), unquote(address))
                return f'url("{self.asset(address)}")'
            except OutputError as error:
                line = text.count("\n", 0, match.start()) + 1
                raise OutputError(f"{self.folder}/styles/{name}, line {line}: {error}") from None

        # "</style>" in a rule must not end the element that holds it.
        return _URL.sub(embedded, text).replace("</", "<\\/") + "\n" if text else ""


def kept_releases() -> list[str]:
    """Those whose layouts we can still print, the latest first."""
    return sorted((path.stem for path in _KEPT_LAYOUTS.glob("*.zip")), reverse=True)


@cache
def _shipped_with(release: str) -> Traversable:
    kept = {path.stem: path for path in _KEPT_LAYOUTS.glob("*.zip")}
    if release not in kept:
        return SHIPPED
    # In memory, since forked workers would share an open file's position.
    archive = zipfile.ZipFile(BytesIO(kept[release].read_bytes()))
    archive.filename = kept[release].name
    return zipfile.Path(archive)


def starting_files(look: str) -> dict[str, bytes]:
    """A firm's folder that gives this look unchanged, by the names within it."""
    files: dict[str, bytes] = {}
    for folder in (SHIPPED / "templates", SHIPPED / "templates" / look):
        files |= {f"templates/{path.name}": path.read_bytes() for path in sorted(folder.glob("*.html"))}
    for name in ("sheet.css", "pdf.css", "screen.css", f"{look}.css"):
        if (path := SHIPPED / "styles" / name).is_file():
            files[f"styles/{name}"] = path.read_bytes()
    return files
