"""The record's JSON Schema. Renew it with `python -m calcsheets.archive.schema > docs/record.schema.json`"""

import json

import msgspec

from calcsheets.record import FORMAT_VERSION, Record


def record_schema() -> str:
    heading = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"calcsheets record, format version {FORMAT_VERSION}",
    }
    return json.dumps(heading | msgspec.json.schema(Record), indent=1) + "\n"


if __name__ == "__main__":
    print(record_schema(), end="")
