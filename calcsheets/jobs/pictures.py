"""A picture file, checked when it is read so that a bad one is reported at the line that names it."""

import io
import warnings
from xml.etree import ElementTree

from calcsheets.record import Picture
from calcsheets.record.errors import CalcsheetsError

_MOST_PIXELS = 50_000_000


def read_picture(content: bytes) -> Picture:
    """The content, not the file's name, says which kind it is."""
    if content.startswith(b"\x89PNG"):
        _check_pixels(content)
        return Picture("image/png", content)
    if content.startswith(b"\xff\xd8"):
        _check_pixels(content)
        return Picture("image/jpeg", content)
    if b"<!ENTITY" in content.replace(b"\0", b""):
        raise CalcsheetsError("declares XML entities; save it as plain SVG, or as PNG")
    try:
        if ElementTree.fromstring(content).tag.rpartition("}")[2] == "svg":
            return Picture("image/svg+xml", content)
    except (ElementTree.ParseError, ValueError, LookupError):
        pass
    raise CalcsheetsError("is not a picture that can be printed; save it as PNG, JPEG or SVG")


def _check_pixels(content: bytes) -> None:
    from PIL import Image

    too_large = CalcsheetsError(f"has more than {_MOST_PIXELS // 10**6} million pixels; save a smaller copy")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise too_large
            image.load()
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise CalcsheetsError("is a damaged picture; save it again") from None
