"""WeasyPrint, which needs the system's Pango library. Nothing else in calcsheets does."""

import contextlib
import io
import sys
from importlib import import_module
from types import ModuleType

from calcsheets.record.errors import OutputError

_REMEDIES = {
    "win32": (
        "Install MSYS2 from msys2.org, run `pacman -S mingw-w64-x86_64-pango` in its shell, and set "
        "WEASYPRINT_DLL_DIRECTORIES to C:\\msys64\\mingw64\\bin."
    ),
    "darwin": "Run `brew install pango`.",
    "linux": (
        "On Debian or Ubuntu run `sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`; "
        "on Fedora, `sudo dnf install pango`."
    ),
}


class PangoMissing(OutputError):
    """WeasyPrint is needed on a system without Pango."""


def weasyprint() -> ModuleType:
    """The module, imported on first use. Raises PangoMissing."""
    try:
        # Without Pango it prints a notice of its own, and one message is enough.
        with contextlib.redirect_stdout(io.StringIO()):
            return import_module("weasyprint")
    except Exception:  # an old or foreign Pango fails in other ways than a missing one
        remedy = _REMEDIES.get(sys.platform, "Install it with this system's package manager.")
        raise PangoMissing(
            f"No PDF was written, because WeasyPrint's Pango library is missing. {remedy} "
            "Until then, print the HTML file to PDF from a browser."
        ) from None
