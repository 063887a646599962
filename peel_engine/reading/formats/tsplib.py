"""TSPLIB: lines of KEY: value, then sections of coordinates or of distances."""

import re

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import check_matrix, check_shape
from peel_engine.reading.table import Column, Table, table_of_matrix
from peel_engine.reading.text.tokens import numbers_of, tokens_of
from peel_engine.reading.wording import quoted

_SIGNATURE = re.compile(rb"^[ \t]*+(?:EDGE_WEIGHT_TYPE[ \t]*+:|[A-Z_]+_SECTION[ \t:]*+$)", re.MULTILINE)
_KEYWORD = re.compile(rb"\n[ \t]*+[A-Za-z_]{3}")
_DISTANCES = {"EUC": "euclidean", "CEIL": "euclidean", "MAN": "manhattan", "MAX": "chebyshev"}
_DISTANCES |= {"GEO": "great-circle", "GEOM": "great-circle"}


def is_tsplib(file: InputFile) -> bool:
    return bool(_SIGNATURE.search(file.utf8[: 2**16]) and _value(file, "DIMENSION"))


def read_tsplib(file: InputFile) -> Table:
    size = _value(file, "DIMENSION")
    if not size.isdecimal() or len(size) > 18 or not int(size):
        raise InputError(f"A TSPLIB file's DIMENSION is its number of nodes, not {quoted(size)}.")
    rule = _value(file, "EDGE_WEIGHT_TYPE") or "EUC_2D"
    if (weights := _section(file, "EDGE_WEIGHT_SECTION")) is not None:
        return _explicit(weights, int(size), _value(file, "EDGE_WEIGHT_FORMAT"))
    if rule == "EXPLICIT" or (coordinates := _section(file, "NODE_COORD_SECTION")) is None:
        needed = "EDGE_WEIGHT_SECTION" if rule == "EXPLICIT" else "NODE_COORD_SECTION or EDGE_WEIGHT_SECTION"
        raise InputError(f"This TSPLIB file has no {needed}, so it gives no distances.")
    return _points(coordinates, int(size), rule)


def _value(file: InputFile, key: str) -> str:
    line = re.search(rf"(?im)^[ \t]*+{key}[ \t]*+:[ \t]*+(\S+)".encode(), file.utf8[: 2**16])
    return line[1].decode(errors="replace").upper() if line else ""


def _section(file: InputFile, name: str) -> bytes | None:
    """What stands between the section's name and the next keyword."""
    if not (start := re.search(rf"\n[ \t]*+{name}[ \t]*+:?".encode(), file.utf8)):
        return None
    end = _KEYWORD.search(file.utf8, start.end())
    return file.utf8[start.end() : end.start() if end else None].rstrip().removesuffix(b"EOF")


def _explicit(section: bytes, size: int, layout: str) -> Table:
    check_matrix(size)
    if triangle := re.fullmatch("(UPPER|LOWER)(_DIAG)?_(ROW|COL)", layout):
        listed = np.tri(size, k=0 if triangle[2] else -1, dtype=bool)
        # One half by columns is the other half by rows.
        listed = listed if (triangle[1] == "LOWER") == (triangle[3] == "ROW") else listed.T
    elif layout == "FULL_MATRIX":
        listed = np.ones((size, size), dtype=bool)
    else:
        raise InputError(
            "A TSPLIB file of distances needs an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or LOWER_DIAG_ROW"
            + (f", not {quoted(layout)}." if layout else ".")
        )
    if len(tokens := tokens_of(section)) != listed.sum():
        raise InputError(
            f"This TSPLIB file has {len(tokens):,} distances, but {layout} for {size:,} nodes needs "
            f"{listed.sum():,}."
        )
    matrix = np.full((size, size), np.nan)
    matrix[listed] = numbers_of(tokens, "The TSPLIB file's EDGE_WEIGHT_SECTION")
    # Some files put a huge number there, to keep a tour from standing still.
    np.fill_diagonal(matrix, 0.0)
    return table_of_matrix(matrix, [str(node + 1) for node in range(size)])


def _points(section: bytes, size: int, rule: str) -> Table:
    check_shape(size, 4)
    tokens = tokens_of(section)
    width = 4 if rule.endswith("3D") or (rule.startswith("XRAY") and len(tokens) == 4 * size) else 3
    if len(tokens) != width * size:
        raise InputError(
            f"This TSPLIB file announces {size:,} nodes of {width} numbers each, but its NODE_COORD_SECTION "
            f"has {len(tokens):,} numbers."
        )
    points = numbers_of(tokens, "The TSPLIB file's NODE_COORD_SECTION").reshape(size, width)[:, 1:]
    distance, warnings = _DISTANCES.get(rule.partition("_")[0]), []
    if rule == "GEO":
        points = _decimal_degrees(points)
        warnings.append("The GEO coordinates were read as degrees and minutes: 38.30 is 38.5 degrees.")
    elif distance is None:
        warnings.append(f"The coordinates were read as plain points, without TSPLIB's rule {quoted(rule)}.")
    names = ("latitude", "longitude") if distance == "great-circle" else "xyz"
    columns = [Column.of_numbers(name, values) for name, values in zip(names, points.T, strict=False)]
    nodes = Column.of_text("name", tokens[::width].to_pylist())
    return Table(
        (nodes, *columns),
        np.arange(1, size + 1),
        True,
        kind="points",
        distance=distance,
        warnings=tuple(warnings),
    )


def _decimal_degrees(points: Floats) -> Floats:
    minutes, degrees = np.modf(points)
    return degrees + minutes * 100 / 60
