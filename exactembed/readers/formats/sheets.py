"""Spreadsheets: xlsx, xls and ods, through calamine."""

import io
import re
import zipfile
from typing import Any

from exactembed.errors import InputError, note, quote
from exactembed.model.numbers import as_text
from exactembed.readers.cells import MARGIN, Cells, require_size
from exactembed.readers.files import MAX_BYTES, too_large
from exactembed.readers.values import is_value

__all__ = ["is_workbook", "read_workbook"]

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MAX_CELLS = 26_000_000


def is_workbook(data: bytes) -> bool:
    """Whether the bytes start as a spreadsheet does."""
    return data.startswith((_ZIP, _OLE))


def read_workbook(data: bytes, source: str, sheet: str | None) -> Cells:
    """The cells of the named sheet, or of the only one that has numbers."""
    from python_calamine import CalamineWorkbook

    try:
        if data.startswith(_ZIP):
            _require_modest(data, source)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = book.sheet_names
        if sheet is not None and sheet not in names:
            raise InputError(
                f"{source}: it has no sheet {quote(sheet)}. Choose from {_listed(names)}."
            )
        sheets = {
            name: Cells.of(map(_row, book.get_sheet_by_name(name).to_python()), source)
            for name in (names if sheet is None else [sheet])
        }
    except (InputError, KeyboardInterrupt, RuntimeError):
        raise
    except BaseException:  # calamine reports some broken files by a panic, which is no Exception.
        raise InputError(
            f"{source}: it is a binary file, and no spreadsheet that can be opened. "
            "Save the table as CSV, xlsx or ods, without a password."
        ) from None
    filled = [name for name, cells in sheets.items() if any(map(is_value, cells.texts[2:]))]
    if len(filled) > 1:
        raise InputError(
            f"{source}: the sheets {_listed(filled)} hold numbers. Choose one with --sheet."
        )
    if not filled:
        raise InputError(f"{source}: no sheet holds numbers. Give a table of similarities.")
    if sum(cells.codes.size > 0 for cells in sheets.values()) > 1:
        note(f"{source}: the table was read from the sheet {quote(filled[0])}.")
    return sheets[filled[0]]


def _row(values: list[Any]) -> list[str]:
    """A spreadsheet stores every number as a float, the label 7 too."""
    return [as_text(v).removesuffix(".0") if isinstance(v, float) else as_text(v) for v in values]


def _listed(names: list[str]) -> str:
    return ", ".join(map(quote, names[:10]))


def _require_modest(data: bytes, source: str) -> None:
    """A small archive can unpack to gigabytes, and calamine fills in all cells up to the last."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise too_large(source)
        for name in archive.namelist():
            if "worksheets/" in name and name.endswith(".xml"):
                width = height = 0
                for cell in re.finditer(
                    rb"""[<:]c [^<>]*?\br=["']([A-Z]+)(\d+)""", archive.read(name)
                ):
                    column = sum(
                        26**i * (letter - 64) for i, letter in enumerate(cell[1][:8][::-1])
                    )
                    width, height = max(width, column), max(height, int(cell[2][:12]))
                if width * height > _MAX_CELLS:
                    require_size(source, max(width, height) - MARGIN)
