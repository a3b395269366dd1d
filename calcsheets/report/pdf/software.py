"""A hash of the software that shapes a sheet, so that the cache never serves one made by other software."""

import hashlib
from functools import cache
from importlib import metadata
from pathlib import Path

from calcsheets.report import fonts
from calcsheets.report.house import SHIPPED
from calcsheets.version import VERSION

_TYPESETTERS = ("handcalcs", "jinja2", "latex2mathml", "markdown-it-py", "pillow", "uharfbuzz")


@cache
def software_hash(engine: str) -> str:
    """`engine` names the engine, and the versions of all that it uses."""
    digest = hashlib.sha256(engine.encode())
    for face in fonts.whole_faces():
        digest.update(face.data)
    digest.update(" ".join((VERSION, *map(metadata.version, _TYPESETTERS))).encode())
    code = Path(fonts.__file__).parents[1]
    ours = [(code / "record", "*.py"), (code / "report", "*.py"), (SHIPPED / "styles", "*.css")]
    for folder, pattern in [*ours, (SHIPPED / "templates", "*.html"), (SHIPPED / "templates", "*.typ")]:
        for path in sorted(folder.rglob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()
