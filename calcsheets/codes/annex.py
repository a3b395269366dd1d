"""The national values that a member asks for."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Annex:
    """A shipped set by its name, or the parsed TOML of a user's file."""

    name: str
    table: dict[str, object] | None = None
