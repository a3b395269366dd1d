"""Tables of keys that are read to the end: a bad value is noted and left as None, so that all are found.

No format that we read has a null, so a key that is stated and None is one whose fault is already noted.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any, ClassVar, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    WrapValidator,
    field_validator,
    model_validator,
)

from calcsheets.calc.quantity_parser import USUAL_MARKS, Marks
from calcsheets.keys import limits
from calcsheets.keys.faults import Fault, nearest, quoted
from calcsheets.record.phrases import either

# Stands for a value whose fault has been reported by other means.
UNREAD = object()


@dataclass
class Reading:
    """The state of one validation."""

    marks: Marks
    path: list[str | int] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def attempt(self, step: str | int, read: Callable[[Any], Any], value: object) -> Any:
        self.path.append(step)
        try:
            return None if value is UNREAD else read(value)
        except ValidationError as error:
            self.faults.append((tuple(self.path), error.errors()[0]["msg"].removeprefix("Value error, ")))
            return None
        finally:
            self.path.pop()


def reading_of(info: ValidationInfo) -> Reading:
    assert isinstance(info.context, Reading), "tables are validated through Table.read"
    return info.context


def list_of(what: str, example: str, most: int, least: int = 0) -> WrapValidator:
    """Validates a list item by item. One item may stand without its brackets."""

    def read(value: object, handler: Callable[[Any], Any], info: ValidationInfo) -> list[Any]:
        items = value if isinstance(value, list | tuple) else [value]
        if len(items) > max(most, 2):
            raise ValueError(f"{len(items)} {what} are more than the limit of {most}")
        if len(items) < least:
            raise ValueError(f"too few {what}; write them as {example}")
        if items is not value:
            return list(handler(items))
        attempt = reading_of(info).attempt
        return [attempt(n, lambda item: handler([item])[0], item) for n, item in enumerate(items)]

    return WrapValidator(read)


def named(what: str, example: str, most: int) -> WrapValidator:
    """Validates a table of tables, each under a name that the user chose."""

    def read(value: object, handler: Callable[[Any], Any], info: ValidationInfo) -> dict[str, Any]:
        if not isinstance(value, Mapping):
            raise ValueError(f"{quoted(value)} is not a table; write each as {example}")
        if len(value) > most:
            raise ValueError(f"{len(value)} {what} are more than the limit of {most}")

        def one(name: str, table: object) -> Any:
            if not name.strip() or not name.isprintable() or len(name) > limits.ID_CHARACTERS:
                reading_of(info).faults.append(
                    (tuple(reading_of(info).path), "needs a short, printable name")
                )
                return None
            return handler({name: table})[name]

        attempt = reading_of(info).attempt
        return {str(name): attempt(str(name), partial(one, str(name)), each) for name, each in value.items()}

    return WrapValidator(read)


def key(description: str, alias: str | None = None) -> Any:
    """Declares a key. Its schema, its schedule column and its printed input follow from this and its type."""
    return Field(None, description=description, alias=alias)


def requiring(*keys: str) -> ConfigDict:
    """Marks keys as required in the schema alone, so that what is missing is reported with all the rest."""
    return ConfigDict(json_schema_extra={"required": list(keys)})


def requiring_any(*keys: str) -> ConfigDict:
    """As `requiring`, for keys of which one is enough."""
    return ConfigDict(json_schema_extra={"anyOf": [{"required": [key]} for key in keys]})


def table_or_text(value: object) -> str:
    """Tells apart the forms of a key that takes either."""
    return "table" if isinstance(value, Mapping) else "text"


def all_read(value: object) -> bool:
    """Whether a value, and all that is stated within it, was read without a fault."""
    if isinstance(value, list):
        return all(map(all_read, value))
    stated = getattr(value, "model_fields_set", ())
    return value is not None and all(all_read(getattr(value, name)) for name in stated)


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    example: ClassVar[str] = "{ key = value }"
    # Keys that people expect, and the key to use.
    synonyms: ClassVar[Mapping[str, str]] = {}

    @classmethod
    def read(cls, data: Mapping[str, object], marks: Marks = USUAL_MARKS) -> tuple[Self, list[Fault]]:
        """The table, and every fault in it. `marks` say what a comma in a number means."""
        reading = Reading(marks)
        return cls.model_validate(data, context=reading), reading.faults

    @classmethod
    @cache
    def key_names(cls) -> tuple[str, ...]:
        return tuple(about.alias or name for name, about in cls.model_fields.items())

    def states(self, key: str) -> bool:
        """Whether the key is there, even with a faulty value."""
        return key in self.model_fields_set

    @classmethod
    def misplaced(cls, key: str) -> str:
        """Advice for a key that belongs in another table."""
        return ""

    @model_validator(mode="before")
    @classmethod
    def _without_unknown_keys(cls, data: object, info: ValidationInfo) -> dict[str, object]:
        if not isinstance(data, Mapping):
            raise ValueError(f"{quoted(data)} is not a table; write it as {cls.example}")
        reading, names = reading_of(info), cls.key_names()
        known = {key: value for key, value in data.items() if key in names and value is not None}
        for key in (str(key) for key in data if key not in names):
            advice = cls.misplaced(key)
            if not advice and (near := [cls.synonyms[key]] if key in cls.synonyms else nearest(key, names)):
                known.setdefault(near[0], UNREAD)
                advice = f"did you mean {either(near)}?"
            advice = advice or f"the keys are {', '.join(names)}"
            reading.faults.append(((*reading.path, key), f"unknown key; {advice}"))
        return known

    @field_validator("*", mode="wrap")
    @classmethod
    def _noting_faults(cls, value: object, handler: Callable[[Any], Any], info: ValidationInfo) -> Any:
        return reading_of(info).attempt(str(info.field_name).rstrip("_"), handler, value)


class Part(Table):
    """A table below the top level, into which TOML puts any key that follows its heading."""

    @classmethod
    def misplaced(cls, key: str) -> str:
        return "move it to the top of the file, above every [table]" if key == "schedule" else ""
