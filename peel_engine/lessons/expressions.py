"""The small language of a lesson's numbers and claims.

It borrows Python's syntax but never runs as Python: only the nodes matched here have a meaning, so a
lesson file can name facts and do arithmetic, and nothing else.
"""

import ast
import math
import operator
import re
from collections.abc import Callable
from typing import Any, Protocol

from peel_engine.errors import InputError
from peel_engine.phrases import number, percent, whole

Value = float | bool | str

_LONGEST = 300
_ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
_ORDER = {ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "log": math.log,
    "abs": abs,
    "min": min,
    "max": max,
}
_PLACEHOLDER = re.compile(r"\{([^{}]*?)(:%)?\}")


class Scope(Protocol):
    """What an expression can ask: a fact, or the same scope under other settings."""

    def fact(self, name: str, *arguments: Value) -> Value: ...

    def given(self, **settings: Value) -> "Scope": ...


def evaluate(expression: str, scope: Scope) -> Value:
    try:
        if len(expression) > _LONGEST:
            raise InputError(f"it is longer than {_LONGEST} characters.")
        value = _value(ast.parse(" ".join(expression.split()), mode="eval").body, scope)
        if isinstance(value, float) and not math.isfinite(value):
            raise OverflowError
        return value
    except InputError as error:
        reason = str(error)
    except (SyntaxError, RecursionError):
        reason = "it is not a well-formed expression."
    except OverflowError:
        reason = "it cannot be computed, since a number in it is too large (beyond about 10³⁰⁸)."
    except (ArithmeticError, ValueError, TypeError) as error:
        reason = f"it cannot be computed ({error})."
    raise InputError(f"In “{expression[:80]}”: {reason}")


def quantity(expression: str, scope: Scope) -> float:
    if not isinstance(value := evaluate(expression, scope), float):
        raise InputError(f"“{expression[:80]}” must be a number, but it is {value!r}.")
    return value


def holds(expression: str, scope: Scope) -> bool:
    if not isinstance(value := evaluate(expression, scope), bool):
        raise InputError(f"The claim “{expression[:80]}” must be true or false, but it is {value!r}.")
    return value


def filled(text: str, scope: Scope) -> str:
    """`text` with each {expression} as its value, and each {expression:%} as a percentage."""

    def written(match: re.Match[str]) -> str:
        if match[2]:
            return _percentage(match[1], scope)
        value = evaluate(match[1], scope)
        if isinstance(value, float):
            return whole(value) if value.is_integer() and value >= 0 else number(value)
        return value if isinstance(value, str) else ("yes" if value else "no")

    if re.search("[{}]", _PLACEHOLDER.sub("", text)):
        raise InputError(f"A brace has no partner in “{text[:80]}”.")
    return _PLACEHOLDER.sub(written, text)


def _percentage(expression: str, scope: Scope) -> str:
    if abs(share := quantity(expression, scope)) < 1e4:
        return percent(share).replace(".0%", "%")
    return f"{number(quantity(f'100 * {share}', scope))}%"


def _value(node: ast.expr, scope: Scope) -> Value:
    match node:
        case ast.Constant(bool() | str() as constant):
            return constant
        case ast.Constant(int() | float() as constant):
            return float(constant)
        case ast.Name(name):
            return scope.fact(name)
        case ast.UnaryOp(ast.USub(), operand):
            return -_of(float, operand, scope)
        case ast.UnaryOp(ast.Not(), operand):
            return not _of(bool, operand, scope)
        case ast.BinOp(left, op, right) if type(op) in _ARITHMETIC:
            return _ARITHMETIC[type(op)](_of(float, left, scope), _of(float, right, scope))
        case ast.BoolOp(op, parts):
            return (all if isinstance(op, ast.And) else any)(_of(bool, part, scope) for part in parts)
        case ast.IfExp(test, then, otherwise):
            return _value(then if _of(bool, test, scope) else otherwise, scope)
        case ast.Compare(first, ops, rest):
            return all(_compared(*link, scope) for link in zip([first, *rest], ops, rest, strict=False))
        case ast.Call(ast.Name("given"), [inner], keywords):
            changes = {str(keyword.arg): _value(keyword.value, scope) for keyword in keywords}
            return _value(inner, scope.given(**changes))
        case ast.Call(ast.Name(name), arguments, []) if name in FUNCTIONS:
            return FUNCTIONS[name](*(_of(float, argument, scope) for argument in arguments))
        case ast.Call(ast.Name(name), arguments, []):
            return scope.fact(name, *(_value(argument, scope) for argument in arguments))
    raise InputError(f"a lesson cannot use {ast.unparse(node)}.")


def _compared(left: ast.expr, op: ast.cmpop, right: ast.expr, scope: Scope) -> bool:
    if isinstance(op, ast.Eq | ast.NotEq):
        first = _value(left, scope)
        return (first == _of(type(first), right, scope)) == isinstance(op, ast.Eq)
    if type(op) not in _ORDER:
        raise InputError("compare with <, <=, >, >=, == or !=.")
    return _ORDER[type(op)](_of(float, left, scope), _of(float, right, scope))


def _of(kind: type, node: ast.expr, scope: Scope) -> Any:
    if not isinstance(value := _value(node, scope), kind):
        wanted = {float: "a number", bool: "true or false", str: "text"}[kind]
        raise InputError(f"{ast.unparse(node)} must be {wanted}, but it is {value!r}.")
    return value
