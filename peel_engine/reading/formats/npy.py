"""NumPy's npy files. The header is checked first, and nothing is ever unpickled."""

import io
import math
import sys
import warnings
from dataclasses import replace
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from peel_engine.data.dataset import numbered
from peel_engine.errors import InputError
from peel_engine.metric.conversion import condensed_size
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import MAX_ROWS, check_matrix, check_shape
from peel_engine.reading.table import Table, table_of_array, table_of_matrix
from peel_engine.reading.text.number_notation import cell_text
from peel_engine.reading.text.tabulation import table_of_rows


def read_npy(file: InputFile) -> Table:
    content = file.content
    stream = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            version = npy.read_magic(stream)[0]
            read_header = npy.read_array_header_1_0 if version == 1 else npy.read_array_header_2_0
            shape, fortran, dtype = read_header(stream)
    except (ValueError, SyntaxError, TypeError, TokenError, RecursionError, OverflowError, IndexError):
        raise InputError("The npy file's header is damaged.") from None
    if dtype.hasobject:
        raise InputError(
            "The npy file holds pickled Python objects, which are never read because they can run code. "
            "Save an array of numbers instead."
        )
    kinds = {dtype[name].kind for name in dtype.names} if dtype.names else {dtype.kind}
    if not kinds <= set("biufUS" if dtype.names else "biuf") or not dtype.itemsize:
        raise InputError(f"The npy file must hold real numbers, not {dtype}.")
    if len(shape) not in ((1,) if dtype.names else (1, 2)) or min(shape) < 1:
        raise InputError(
            f"The npy file must hold a table with one row for each point, not the shape {shape}."
        )
    # A list too long to be points, and just as long as the pairs of some points, can only be those.
    long_list = len(shape) == 1 and shape[0] > MAX_ROWS and not dtype.names and file.options.kind != "points"
    if points := long_list and condensed_size(shape[0]):
        check_matrix(points)
    else:
        check_shape(shape[0], len(dtype.names or ()) or math.prod(shape[1:]))
    if math.prod(shape) * dtype.itemsize > len(content) - stream.tell():
        raise InputError(f"The npy file is cut short: it is too small for an array of shape {shape}.")
    array = np.frombuffer(content, dtype, math.prod(shape), stream.tell())
    if points:
        return _table_of_condensed(array, points)
    if not dtype.names:
        return table_of_array(array.reshape(shape[0], -1, order="F" if fortran else "C"))
    for name in dtype.names:
        # NumPy does not check its characters, and makes broken strings of those beyond Unicode.
        if dtype[name].kind == "U":
            codes = np.frombuffer(array[name].tobytes(), dtype[name].str[0] + "u4")
            if codes.max(initial=0) > sys.maxunicode:
                raise InputError("The npy file holds text that is not valid Unicode.")
    rows = ((index + 1, list(map(_text, row.item()))) for index, row in enumerate(array))
    # NumPy's public reader takes every header for Latin-1, but version 3 is UTF-8.
    stored_as = "latin-1" if version >= 3 else "utf-8"
    names = [name.encode(stored_as, "backslashreplace").decode(errors="replace") for name in dtype.names]
    return table_of_rows(rows, len(array), names, file.options.decimal)


def _table_of_condensed(values: NDArray[Any], points: int) -> Table:
    matrix = np.full((points, points), np.nan)
    with np.errstate(all="ignore"):
        matrix[~np.tri(points, dtype=bool)] = values
    warning = f"The {len(values):,} numbers were read as a condensed matrix, in the order of SciPy's pdist."
    return replace(table_of_matrix(matrix, numbered(points)), warnings=(warning,))


def _text(value: object) -> str:
    return cell_text(value.decode(errors="backslashreplace") if isinstance(value, bytes) else value)
