"""Printed sheets kept by a hash of everything that went into them. A fault here only costs time."""

import contextlib
import hashlib
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import msgspec

Entry = TypeVar("Entry")
MOST_BYTES = 256 * 2**20
_SUFFIX = ".sheets"
_SEAL_BYTES = hashlib.sha256().digest_size


@dataclass(frozen=True)
class Cache:
    """`environment` stands for the software and fonts, so that sheets of another set-up are never found."""

    folder: Path
    environment: str

    def key(self, *content: object) -> str:
        encoded = msgspec.msgpack.encode((self.environment, content), order="deterministic")
        return hashlib.sha256(encoded).hexdigest()

    def get(self, key: str, kind: type[Entry]) -> Entry | None:
        """None if it is absent or damaged."""
        path = self.folder / f"{key}{_SUFFIX}"
        try:
            stored = path.read_bytes()
            if stored[:_SEAL_BYTES] != _seal(key, stored[_SEAL_BYTES:]):
                return None
            entry = msgspec.msgpack.decode(stored[_SEAL_BYTES:], type=kind)
        except (OSError, msgspec.DecodeError):
            return None
        with contextlib.suppress(OSError):
            path.touch()
        return entry

    def put(self, key: str, entry: object) -> None:
        payload = msgspec.msgpack.encode(entry)
        with contextlib.suppress(OSError):
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            # A leftover of a killed build has the suffix too, so that it is trimmed in its turn.
            with tempfile.NamedTemporaryFile(dir=self.folder, suffix=_SUFFIX, delete=False) as file:
                file.write(_seal(key, payload) + payload)
            Path(file.name).replace(self.folder / f"{key}{_SUFFIX}")

    def trim(self, most_bytes: int = MOST_BYTES) -> None:
        """Drop what has gone unused for longest."""
        with contextlib.suppress(OSError):
            files = [(path.stat(), path) for path in self.folder.glob(f"*{_SUFFIX}")]
            total = 0
            for status, path in sorted(files, key=lambda file: -file[0].st_mtime):
                total += status.st_size
                if total > most_bytes:
                    path.unlink(missing_ok=True)


def _seal(key: str, payload: bytes) -> bytes:
    return hashlib.sha256(key.encode("ascii") + payload).digest()
