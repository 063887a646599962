"""Numbers and lists as they read in a sentence."""

import math
from collections.abc import Sequence

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def power_of_ten(exponent: int) -> str:
    """Such as 10⁻³, with the exponent raised."""
    return "10" + str(exponent).translate(_SUPERSCRIPT)


def number(value: float, digits: int = 3) -> str:
    """Round to significant digits, with a power of ten for the very large and the very small.

    >>> number(0.021749), number(1704.2), number(1471873180.9)
    ('0.0217', '1,704', '1.47×10⁹')
    """
    if value == 0 or not math.isfinite(value):
        return f"{abs(value) if value == 0 else value:g}"
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    if not -4 <= int(exponent) < 6:
        text = f"{float(mantissa):.{digits}g}×{power_of_ten(int(exponent))}"
    elif int(exponent) >= digits - 1:
        text = f"{value:,.0f}"
    else:
        text = f"{value:,.{digits}g}"
    return text.replace("-", "−")


def whole(count: float) -> str:
    """A count in full while the eye can take it in, then rounded."""
    return f"{count:,.0f}" if count < 1e9 else number(count)


def counted(count: float, noun: str | tuple[str, str]) -> str:
    """`noun` is a singular that takes an s, or the singular and the plural.

    >>> counted(1, "point"), counted(1704, "point"), counted(46141, ("person", "people"))
    ('1 point', '1,704 points', '46,141 people')
    """
    one, many = (noun, f"{noun}s") if isinstance(noun, str) else noun
    return f"{whole(count)} {one if count == 1 else many}"


def listed(names: Sequence[str]) -> str:
    """
    >>> listed(["Ash"]), listed(["Ash", "Elm", "Yew"])
    ('Ash', 'Ash, Elm and Yew')
    """
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def told_apart(first: float, second: float, digits: int = 3) -> tuple[str, str]:
    """Two numbers with enough digits to differ on screen, unless they differ only by rounding.

    >>> told_apart(0.049996, 0.05)
    ('0.049996', '0.05')
    """
    digits = next((more for more in range(digits, 13) if number(first, more) != number(second, more)), digits)
    return number(first, digits), number(second, digits)


def percent(share: float, decimals: int = 1) -> str:
    """A share as a percentage that reads 100% only when it is.

    >>> percent(0.5), percent(0.99996), percent(1.0)
    ('50.0%', '99.996%', '100%')
    """
    if abs(share - 1) <= 1e-9:
        return "100%"
    if 1 - 1e-6 < share < 1:
        return "99.9999%"
    while round(100 * share, decimals) == 100:
        decimals += 1
    return f"{100 * share:.{decimals}f}%".replace("-", "−")
