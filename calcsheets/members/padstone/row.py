"""A row's cells as the keys of a padstone."""

from calcsheets.keys.schedule.cells import RowKeys
from calcsheets.keys.schedule.columns import Headers
from calcsheets.members.padstone.keys import Padstone


class PadstoneRow(RowKeys[Padstone]):
    table = Padstone
    headers = Headers(Padstone, telling={"wall_thickness", "edge_distance", "fk"})
