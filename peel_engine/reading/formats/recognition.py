"""Every format in one table, and the choice among them. A new format is one module and one row."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import PurePath

from peel_engine.errors import InputError
from peel_engine.reading.formats import (
    arff,
    delimited,
    edge_lists,
    json_text,
    matrix_market,
    nexus,
    npy,
    orange,
    parquet,
    phylip,
    r_printout,
    tsplib,
)
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.formats.workbooks import sheets
from peel_engine.reading.limits import MAX_BYTES, check_bytes, check_unpacked
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table
from peel_engine.reading.text.transposition import transposed

# How a packed file begins, its suffix, and the module that unpacks it. Some Pythons are built without lzma.
_PACKED = {
    rb"\x1f\x8b": (".gz", "gzip"),
    rb"BZh[1-9]1AY&SY": (".bz2", "bz2"),
    rb"\xfd7zXZ\0": (".xz", "lzma"),
}


@dataclass(frozen=True)
class Format:
    """A kind of file: how to recognise it, and how to read it.

    `read` is the reader or, for a format that is only named, what to tell the user.
    """

    name: str
    recognises: Callable[[InputFile], bool]
    read: Callable[[InputFile], Table] | str
    text: bool = False


def _begins(pattern: bytes) -> Callable[[InputFile], bool]:
    return lambda file: re.match(pattern, file.content[:200]) is not None


# The first that recognises the content reads it. Binary formats come first, since they cannot be decoded.
FORMATS = (
    Format(
        "R data",
        _begins(rb"RD[ABX][23]\n|X\n\0\0\0[\x02\x03]|A\n[23]\n[0-9]{6}\n[0-9]{6}\n"),
        "This is an R data file (rds or RData). In R, load it and export the table with "
        'write.csv(x, "x.csv"), or distances with write.csv(as.matrix(x), "x.csv").',
    ),
    Format(
        "pickle",
        _begins(rb"\x80[\x02-\x05]"),
        "This is a Python pickle, which is never read: it can run code. Save it as CSV.",
    ),
    Format(
        "PDF", _begins(rb"%PDF-"), "This is a PDF. Copy the table out of it, and paste it or save it as CSV."
    ),
    Format(
        "HTML",
        _begins(rb"(?i)\s*<(?:!doctype|html|\?xml)"),
        "This is a web page or XML, not a table. Download the raw file.",
    ),
    Format(
        "Git LFS",
        _begins(rb"version https://git-lfs"),
        "This is a Git LFS pointer, not the data. Download the real file.",
    ),
    Format(
        "other binary",
        _begins(rb"MATLAB \d\.\d MAT-file|\x89HDF|ARROW1|<stata_dta>|[q-s][\x01\x02]\x01\0|\$FL[23]@"),
        "This is a MATLAB, HDF5, Feather, Stata or SPSS file. Export the table from it as CSV.",
    ),
    Format(
        "NumPy printout",
        _begins(rb"\s*(?:(?:array|matrix|tensor)\(\[|\[\[? *-?\d[\d.e+-]* +-?\d[\d.e+-]*[ \]])"),
        'This is an array as Python prints it, perhaps cut short. Save it with np.savetxt("x.txt", x).',
    ),
    Format(
        "other network",
        _begins(rb"\*[Vv]ertices +\d|(?:Creator .*\s+)?graph\s*\[\s|(?:c(?: .*)?\n)*p (?:sp|edge) \d"),
        "This is a network in Pajek, GML or DIMACS form. Export its edges as CSV: source, target, weight.",
    ),
    Format(
        "LIBSVM",
        _begins(rb"[-+]?[\d.]+(?: \d+:[\d.e+-]++){2,}+ ?(?:\r?\n|[\d:]*$)"),
        "This is a LIBSVM file. Load it with scikit-learn's load_svmlight_file, and save the array as npy.",
    ),
    Format("npy", _begins(rb"\x93NUMPY"), npy.read_npy),
    Format("xls", _begins(rb"\xd0\xcf\x11\xe0"), sheets.read_xls),
    Format("ods", sheets.is_ods, sheets.read_ods),
    Format("xlsx", _begins(rb"PK\x03\x04|PK\x05\x06"), sheets.read_xlsx),
    Format("Parquet", parquet.is_parquet, parquet.read_parquet),
    Format(
        "MEGA",
        lambda file: re.match(rb"(?i)\s*+#mega\s", file.utf8[:200]) is not None,
        "This is a MEGA file. In MEGA, compute the pairwise distances and export them as CSV or Excel.",
    ),
    Format("Matrix Market", matrix_market.is_matrix_market, matrix_market.read_matrix_market, text=True),
    Format("Nexus", nexus.is_nexus, nexus.read_nexus, text=True),
    Format("JSON", json_text.is_json, json_text.read_json, text=True),
    Format("ARFF", arff.is_arff, arff.read_arff, text=True),
    Format("TSPLIB", tsplib.is_tsplib, tsplib.read_tsplib, text=True),
    Format("edge list", edge_lists.is_edge_list, edge_lists.read_edge_list, text=True),
    Format("R printout", r_printout.is_printout, r_printout.read_printout, text=True),
    Format("Orange", orange.is_orange, orange.read_orange, text=True),
    Format("PHYLIP", phylip.is_phylip, phylip.read_phylip, text=True),
    Format("text", lambda file: True, delimited.read_delimited, text=True),
)


def parse_table(content: bytes, file_name: str, options: Options) -> Table:
    """The table in a file of any format, unpacked and transposed where that is needed."""
    check_bytes(len(content))
    path = PurePath(file_name.encode(errors="replace").decode())
    for start, (suffix, module) in _PACKED.items():
        if re.match(start, content):
            content = _unpacked(content, module)
            path = PurePath(path.stem) if path.suffix.lower() == suffix else path
    file = InputFile(content, path.suffix.lower(), options)
    found = next(candidate for candidate in FORMATS if candidate.recognises(file))
    if isinstance(found.read, str):
        raise InputError(found.read)
    table = found.read(file)
    if options.transpose:
        table = transposed(table, options)
    if found.text:
        table = replace(table, encoding=file.text.encoding, warnings=file.text.warnings + table.warnings)
    return replace(table, format="scene" if table.scene else found.name, title=path.stem or "Your data")


def _unpacked(content: bytes, module: str) -> bytes:
    try:
        content = import_module(module).open(io.BytesIO(content)).read(MAX_BYTES + 1)
    except ImportError:
        raise InputError(f"This Python lacks the module {module}. Unpack the file first.") from None
    except Exception:  # Each of the modules has errors of its own.
        raise InputError(f"The {module} file is damaged.") from None
    check_unpacked(len(content))
    return content
