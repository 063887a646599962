"""Matrix Market: a banner, the sizes, then either every value by columns or the entries that are not zero."""

import re

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import check_bytes, check_shape
from peel_engine.reading.table import Table, table_of_array
from peel_engine.reading.text.tokens import numbers_of, tokens_of

_HEAD = re.compile(
    rb"\s*+%+MatrixMarket +matrix +(array|coordinate) +(real|double|integer|pattern) +(general|symmetric)"
    rb"\s*+(?:%.*+\s*+)*+([1-9][0-9]{0,17})[ \t]+([1-9][0-9]{0,17})(?:[ \t]+([0-9]{1,18}))?(?!\S)",
    re.IGNORECASE,
)


def is_matrix_market(file: InputFile) -> bool:
    return re.match(rb"(?i)\s*+%+MatrixMarket\s", file.utf8[:200]) is not None


def read_matrix_market(file: InputFile) -> Table:
    if not (head := _HEAD.match(file.utf8)):
        raise InputError(
            "A Matrix Market file must hold a real, integer or pattern matrix, general or symmetric, and "
            "give its sizes after the comments."
        )
    layout, field, symmetry = (word.lower() for word in head.groups()[:3])
    height, width, symmetric = int(head[4]), int(head[5]), symmetry == b"symmetric"
    check_shape(height, width)
    check_bytes(8 * height * width, "With its zeros, at 8 bytes a number, the matrix")
    if symmetric and height != width:
        raise InputError(f"A matrix of {height:,} by {width:,} cannot be symmetric, as this file says it is.")
    matrix, body = np.zeros((height, width)), file.utf8[head.end() :]
    if layout == b"array":
        listed = np.tri(height, dtype=bool) if symmetric else np.ones(matrix.shape, dtype=bool)
        matrix.T[listed.T] = _entries(body, int(listed.sum()), 1).ravel()
    else:
        entries = _entries(body, int(head[6] or 0), 2 if field == b"pattern" else 3)
        places = entries[:, :2]
        if ((places < 1) | (places > matrix.shape) | (places != places.round())).any():
            raise InputError(f"An entry lies outside rows 1 to {height:,} or columns 1 to {width:,}.")
        rows, columns = places.T.astype(int) - 1
        with np.errstate(over="ignore", invalid="ignore"):
            np.add.at(matrix, (rows, columns), 1.0 if field == b"pattern" else entries[:, 2])
    return table_of_array(np.where(matrix == 0, matrix.T, matrix) if symmetric else matrix)


def _entries(body: bytes, count: int, width: int) -> Floats:
    if len(tokens := tokens_of(body)) != count * width:
        raise InputError(
            f"This Matrix Market file has {len(tokens):,} numbers where its sizes need {count * width:,}."
        )
    return numbers_of(tokens, "The Matrix Market file", ("nan", "NaN")).reshape(count, width)
