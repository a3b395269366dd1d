"""A row's restraints, where they are given by their spacing or their level."""

import re

from calcsheets.calc.quantity_parser import plain
from calcsheets.keys.schedule.carries import SPACING, Lengths
from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.tables import UNREAD
from calcsheets.keys.values import CellText
from calcsheets.members.beam.keys import LEVELS, RESTRAINT_WORDS, Beam
from calcsheets.members.beam.schedule.roles import RESTRAINT_LEVEL, RESTRAINT_SPACING

_SPACED = re.compile(rf"(?i){SPACING}(?: \(?(?P<level>top|bottom)(?: flange)?\)?)?")


def spaced_restraint(cell: CellText, lengths: Lengths) -> object:
    """A table for a cell such as "600 c/c top", and any other as it is. Raises ValueError."""
    if not (found := _SPACED.fullmatch(plain(cell[:100]))):
        return cell
    spacing = lengths._replace(unit=cell.unit).spacing(found)
    return {"spacing": spacing} | ({"level": found["level"]} if found["level"] else {})


def read_restraints(row: RowKeys[Beam], stated: object, lengths: Lengths) -> object:
    """Those `stated` under Restraints, with what the columns of spacing and level add."""
    if stated is UNREAD:
        row.taken.update(row.columns_for(RESTRAINT_SPACING, RESTRAINT_LEVEL))
    if stated is UNREAD or not row.filled(RESTRAINT_SPACING, RESTRAINT_LEVEL):
        return stated
    restraints = list(stated) if isinstance(stated, list) else [stated] if stated else []
    for index in row.filled(RESTRAINT_SPACING):
        spaced = _spaced(row, index, lengths)
        if RESTRAINT_WORDS.match(spaced) != "none" or not restraints:
            row.place_key(("restraints", len(restraints)), index)
            restraints.append(spaced)
    placed = [n for n, each in enumerate(restraints) if not RESTRAINT_WORDS.match(each)]
    for index in row.filled(RESTRAINT_LEVEL):
        level = row.take(index) or UNREAD
        # A continuous restraint is at the top anyway.
        if not placed and level is not UNREAD and not (restraints and LEVELS.match(level) == "top"):
            row.refuse_cell(index, "has no restraints to apply to; give them in this row, or clear it")
        for n in placed:
            table = each if isinstance(each := restraints[n], dict) else {"at": each}
            if "level" in table:
                row.refuse_cell(index, "is given twice for these restraints; keep one level")
            restraints[n] = table | {"level": level}
            row.place_key(("restraints", n, "level"), index)
    return restraints if placed or restraints[1:] else next(iter(restraints), stated)


def _spaced(row: RowKeys[Beam], index: int, lengths: Lengths) -> object:
    if (cell := row.take(index)) is None:
        return UNREAD
    if RESTRAINT_WORDS.match(cell):
        return cell
    try:
        restraint = spaced_restraint(cell, lengths)
    except ValueError as error:
        row.refuse_cell(index, str(error))
        return UNREAD
    return {"spacing": cell} if restraint is cell else restraint
