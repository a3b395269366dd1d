"""What every piece of the record has in common."""

from msgspec import Struct


class Data(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Immutable plain data. Defaults are not stored, so a field added later leaves old fingerprints true."""
