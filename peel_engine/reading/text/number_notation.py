"""How one cell spells a number or a gap. The patterns suit both Python's `re` and Arrow."""

import re
from collections.abc import Iterable

MISSING_WORDS = frozenset(
    {"", "na", "n/a", "n.a.", "n.a", "#n/a", "#na", "<na>", "nan", "-nan", "null", "(null)", "none", "nil"}
    | {"missing", "\\n", "nd", "n.d.", "?", ".", "..", "...", "-", "--", "---", "–", "—", ":"}
)

_SPACES = " \u00a0\u2009\u202f"
_SPACE = f"[{_SPACES}]"
_GROUP_GAP = f"['’{_SPACES}]"
_CURRENCY_SIGN = r"(?:[A-Z]{0,2}\$|[€£¥￥₹₩₽₺₪₫฿₦₴₱¢])"
_CURRENCY_WORD = r"(?:USD|EUR|GBP|JPY|CNY|INR|CHF|CAD|AUD|BRL|DKK|NOK|SEK|PLN|CZK|HUF|kr\.?|Fr\.|zł|Kč|Ft)"
_CURRENCY = f"(?:{_CURRENCY_SIGN}|{_CURRENCY_WORD})"
# Without the space, CAD1 is a name.
_BEFORE = f"(?:{_CURRENCY_SIGN}{_SPACE}*|{_CURRENCY_WORD}{_SPACE}+)"
_AFTER = f"(?:{_SPACE}*(?:{_CURRENCY}|%))"
# Eurostat's letters, such as p for provisional. No unit of length or weight can be spelt with them.
_LETTERS = "(?:[bcdefiprsuz]{1,4}|n)"

UNIT = f"{_CURRENCY}|%"
FLAG = rf"(?: {_LETTERS}| ?\*{{1,3}}| ?†)$"
FLAGGED_GAP = "^: ?[a-z]{1,4}$"
DASH = "[-–—]"
# These two take apart a cell that is known to be a number.
NEGATIVE = "^[^0-9]*[-−(]|[0-9]-$"
AROUND_DIGITS = rf"^(?:[a-z]\.|[^0-9.,])+|[^0-9]+$|{_GROUP_GAP}"


def _grammar(mark: str, group: str) -> str:
    grouped = f"[1-9][0-9]{{0,2}}(?:(?:{_GROUP_GAP}[0-9]{{3}})+|(?:{group}[0-9]{{2,3}})*{group}[0-9]{{3}})"
    whole = f"(?:[0-9]+|{grouped})"
    digits = f"(?:{whole}(?:{mark}(?:[0-9]*|{DASH}))?|{mark}[0-9]+)(?:[eE][-+−]?[0-9]+)?"
    forms = (
        f"(?:[-+−]?{_BEFORE}?|{_BEFORE}[-−]{_SPACE}*){digits}{_AFTER}?(?:{FLAG})?",
        # Accounts write a loss as (150.00) or 150.00-, and nothing as $-.
        rf"{_BEFORE}?\({_BEFORE}?{digits}{_AFTER}?\){_AFTER}?",
        f"{_BEFORE}?{whole}{mark}[0-9]+-",
        f"{_BEFORE}{DASH}|{DASH}{_SPACE}*{_CURRENCY}",
    )
    return f"^(?:{'|'.join(forms)})$"


GRAMMARS = {".": _grammar(r"\.", ","), ",": _grammar(",", r"\.")}
_NUMBER = re.compile("|".join(GRAMMARS.values()))
_EITHER_WAY = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def is_number(cell: str) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return _NUMBER.match(cell) is not None


def is_word(cell: str) -> bool:
    """Whether the cell is neither a number nor a gap."""
    return not (is_number(cell) or cell.lower() in MISSING_WORDS or re.match(FLAGGED_GAP, cell))


def count_words(cells: Iterable[str]) -> int:
    """How many of the cells are neither numbers nor gaps."""
    return sum(map(is_word, cells))


def rough_value(cell: str) -> float:
    """A cell that `is_number`, for comparing rows before the decimal mark is settled."""
    digits = re.sub(AROUND_DIGITS, "", cell).replace("−", "-")
    mark, group = ".," if re.match(GRAMMARS["."], cell) else ",."
    size = float("0" + digits.replace(group, "").replace(mark, "."))
    return -size if re.search(NEGATIVE, cell) else size


def cell_text(value: object) -> str:
    """A value from a format with types, as text that reads back as that value under either decimal mark."""
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text + "0" if _EITHER_WAY.fullmatch(text) else text
    return "" if value is None else str(value).strip()
