"""What every piece of the record has in common."""

from functools import partial

from msgspec import Struct
from msgspec.structs import asdict


class Data(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """Immutable plain data. Defaults are not stored, so a field added later leaves old fingerprints true."""


class WithDefaultNumbers(Data, frozen=True):
    """A default is known by identity, so a worker's copy of 0.0 would be stored, and change a fingerprint."""

    def __reduce__(self) -> tuple[object, ...]:
        defaults = dict(zip(self.__struct_fields__[::-1], self.__struct_defaults__[::-1], strict=False))
        stated = {
            name: value for name, value in asdict(self).items() if value is not defaults.get(name, self)
        }
        return partial(type(self), **stated), ()
