"""A workbook's archive: whether it is safe to unpack, and which reader it needs."""

import io
import warnings
import zipfile

from calcsheets.jobs.schedule.ods import ods_grids
from calcsheets.jobs.schedule.xlsx import xlsx_grids
from calcsheets.keys import limits
from calcsheets.keys.faults import failure, printable
from calcsheets.keys.schedule.grid import Grid
from calcsheets.record.errors import InputError


def workbook_grids(content: bytes, place: str) -> list[Grid]:
    """Every worksheet of an Excel or OpenDocument workbook."""
    try:
        archive = _opened(content, place)
        if "META-INF/manifest.xml" in archive.namelist() or "content.xml" in archive.namelist():
            return ods_grids(archive, place)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of every feature that it would not keep
            return xlsx_grids(content, place)
    except InputError:
        raise
    except Exception as error:  # A damaged file can make the zip, XML and openpyxl readers raise anything.
        reason = printable(str(error), 80) or type(error).__name__
        raise failure(place, f"is not a readable workbook ({reason}); save it again as .xlsx") from None


def _opened(content: bytes, place: str) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(content))
    # zipfile stops at the size that an entry declares, so the declared sizes bound the work.
    if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_BYTES:
        most = limits.UNPACKED_BYTES // limits.MEGABYTE
        raise failure(place, f"unpacks to more than the limit of {most} MB; copy the beams to a new workbook")
    for name in archive.namelist():
        is_xml = name.endswith((".xml", ".rels"))
        if is_xml and b"<!DOCTYPE" in archive.open(name).read(100_000).replace(b"\0", b""):
            raise ValueError("it declares XML entities")
    return archive
