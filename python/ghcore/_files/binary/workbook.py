"""Workbooks. A sheet becomes delimited text, so that all the rules for CSV hold for it."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..._base.errors import FormatError
from ..._base.extras import require
from ..._input.columns import columns_named
from ..archives import damage_reported, open_zip
from ..textfile import TextFile, listed, shown

DELIMITER = ","
# calamine holds a sheet as a full rectangle of cells of this size, and Python a list of each row.
_BYTES_PER_CELL = 40
_BYTES_PER_XML_BYTE = 3
_DIMENSION = re.compile(rb'<(?:\w+:)?dimension ref="[A-Z]+\d+:([A-Z]{1,3})(\d{1,9})"')
_NEEDS_CARE = re.compile(r'[",\r\n\0]')


def load_sheet(file: TextFile, wanted: str | int | None) -> None:
    """Gives the file the sheet's text, with a line for each row."""
    calamine = require("python_calamine", "reading a workbook")
    if file.data.startswith(b"PK"):
        _check_declared_sizes(file)
    with _damage_reported(file, calamine):
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        sheet = _only_sheet(file, book, calamine) if wanted is None else _chosen(file, book, wanted)
        if not sheet.height:
            raise file.error(f"the sheet {shown(sheet.name)} is empty")
        text = io.StringIO()
        # The rows above the first that is used come too, so the lines have the rows' numbers.
        for row in sheet.iter_rows():
            text.write(DELIMITER.join(map(_cell, row)) + "\n")
    file.text, file.data = text.getvalue(), b""


def _check_declared_sizes(file: TextFile) -> None:
    """calamine would end the process if it ran out of memory."""
    archive = open_zip(file)
    parts = [each for each in archive.infolist() if each.filename.endswith((".xml", ".bin"))]
    file.check_memory(_BYTES_PER_XML_BYTE * sum(each.file_size for each in parts), "unpacking it")
    for part in parts:
        with damage_reported(file), archive.open(part) as stream:
            corner = _DIMENSION.search(stream.read(4096))
        if corner:
            width = sum((letter - 64) * 26**at for at, letter in enumerate(corner[1][::-1]))
            what = f"a sheet that reaches to the cell {(corner[1] + corner[2]).decode()}"
            file.check_memory(_BYTES_PER_CELL * width * int(corner[2]), what)


@contextmanager
def _damage_reported(file: TextFile, calamine: Any) -> Iterator[None]:
    try:
        yield
    except calamine.PasswordError:
        raise file.error("the workbook needs a password; save it without one") from None
    except BaseException as error:
        # A panic in Rust has no class that can be imported.
        is_panic = type(error).__name__ == "PanicException"
        is_damage = isinstance(error, calamine.CalamineError | OSError | ValueError)
        if isinstance(error, FormatError) or not (is_panic or is_damage):
            raise
        raise file.error(f"the workbook is damaged or truncated ({error})") from None


def _chosen(file: TextFile, book: Any, wanted: str | int) -> Any:
    names = book.sheet_names
    found = columns_named(names, wanted) if isinstance(wanted, str) else [int(wanted)]
    if len(found) != 1 or not 0 <= found[0] < len(names):
        raise file.error(f"there is no sheet {wanted!r}; the sheets, from 0, are {listed(names)}")
    return book.get_sheet_by_index(found[0])


def _only_sheet(file: TextFile, book: Any, calamine: Any) -> Any:
    names, sheet = [], None
    for about in book.sheets_metadata:
        if about.typ == calamine.SheetTypeEnum.WorkSheet:
            candidate = book.get_sheet_by_name(about.name)
            if candidate.height:
                names.append(about.name)
                sheet = candidate
    if len(names) > 1:
        raise file.error(f"several sheets hold data: {listed(names)}; sheet= chooses one")
    if sheet is None:
        raise file.error("it is empty")
    return sheet


def _cell(value: object) -> str:
    if isinstance(value, float):  # as every number is, in most workbooks
        return (
            str(int(value)) if value.is_integer() and abs(value) < 2**53 else f"{value!r}".upper()
        )
    text = str(value)
    if _NEEDS_CARE.search(text):
        # A break inside a cell would shift the numbers of the rows below.
        return '"' + re.sub(r"[\r\n\0]+", " ", text).replace('"', '""') + '"'
    return text
