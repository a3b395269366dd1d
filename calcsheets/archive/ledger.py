"""What was last written under each name, so that a file that nobody has touched is known at once.

It is kept with the user's cache. Losing it loses nothing: a file that is not known is looked into, or kept.
"""

import hashlib
import os
from contextlib import suppress
from pathlib import Path

from calcsheets.cache_folder import cache_folder


def _entry(path: Path) -> Path:
    name = os.fsencode(os.path.normcase(os.path.realpath(path)))
    return cache_folder() / "written" / hashlib.sha256(name).hexdigest()


def remember(path: Path, content: bytes) -> None:
    with suppress(OSError):
        entry = _entry(path)
        entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        entry.write_bytes(hashlib.sha256(content).digest())


def is_as_written(path: Path, content: bytes) -> bool:
    try:
        return _entry(path).read_bytes() == hashlib.sha256(content).digest()
    except OSError:
        return False
