"""The errors that carry a message for the user."""

from collections.abc import Collection
from numbers import Integral


class InputError(ValueError):
    """The input cannot be used. The message names the cause."""


class NotApplicable(InputError):
    """One method cannot take this input, though others may."""


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    """Refuse a `value` that is none of `choices`, and list them."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"Unknown {what} {value!r}. Choose from: {', '.join(choices)}.")


def whole_number(what: str, value: object, least: int, most: int | None = None) -> int:
    """`value` as a Python integer. It is refused unless it is a whole number from `least` to `most`."""
    whole = int(value) if isinstance(value, Integral) and not isinstance(value, bool) else None
    if whole is None or whole < least or (most is not None and whole > most):
        span = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise InputError(f"{what} must be a whole number {span}, not {value!r}.")
    return whole
