"""xls and ods workbooks, opened in another process.

calamine builds all of their sheets as it opens them, so a few bytes can ask for any amount of memory, and
a failed allocation ends the process.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from peel_engine.errors import InputError
from peel_engine.reading import limits

_SECONDS = 120


class IsolatedWorkbook:
    """The sheets of an xls or ods workbook, as read by a process that may safely fail."""

    def __init__(self, content: bytes, suffix: str) -> None:
        sheets = map(json.loads, _output(content, suffix).splitlines())
        self._sheets = {sheet["name"]: sheet for sheet in sheets}
        self.sheets = list(self._sheets)
        self.hidden = {name for name, sheet in self._sheets.items() if sheet["hidden"]}

    def cells(self, name: str) -> tuple[int, list[list[Any]]]:
        sheet = self._sheets[name]
        limits.check_sheet(*sheet["extent"])
        if sheet["rows"] is None:
            raise _too_large()
        return sheet["first"], sheet["rows"]


def _output(content: bytes, suffix: str) -> bytes:
    worker = str(Path(__file__).with_name("worker.py"))
    paths = json.dumps([str(path) for path in sys.path if path])
    try:
        # Only for a file with a suffix does calamine say why it cannot be read.
        with tempfile.TemporaryDirectory() as folder:
            (book := Path(folder, f"book{suffix}")).write_bytes(content)
            command = [sys.executable, "-I", "-S", worker, str(book), str(limits.MAX_SHEET_CELLS), paths]
            done = subprocess.run(command, capture_output=True, timeout=_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise InputError("The workbook is damaged: opening it does not come to an end.") from None
    except OSError:
        raise InputError("This workbook cannot be opened here. Save it as xlsx or CSV.") from None
    if not done.returncode:
        limits.check_unpacked(len(done.stdout))
        return done.stdout
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode < 0 or any(sign in said for sign in ("alloc", "MemoryError", "limit exceeded")):
        raise _too_large()
    if "password" in said.lower():
        raise InputError("The workbook has a password. Save a copy without one.")
    cause = said.rpartition("\n")[2].partition(": ")[2]
    raise InputError(f"This is no workbook, or a damaged one: {cause[:200]!r}.")


def _too_large() -> InputError:
    return InputError(f"Unpacked, the workbook is larger than the limit of {limits.MAX_BYTES >> 20} MB.")
