"""Writes a step's formula for a reader: in symbols, then with its values, as typst mathematics or as HTML."""

import ast
import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from bracework.calculation import Step
from bracework.formula import evaluate
from bracework.units.measures import System
from bracework.units.quantity import DIGITS, Quantity, number_text, pretty_unit

_GREEK = {"alpha": "α", "beta": "β", "Delta": "Δ", "epsilon": "ε", "eta": "η", "lambda": "λ", "Omega": "Ω"}
_GREEK |= {"phi": "ϕ", "pi": "π", "tau": "τ", "theta": "θ"}
_SUM, _PRODUCT, _VALUE, _ATOM = range(4)
_MOST_DIGITS = 12


class Notation(NamedTuple):
    """Templates for str.format. A `stacked` fraction needs no brackets."""

    symbol: str
    subscripted: str
    scientific: str
    unit: str
    fraction: str
    power: str
    root: str
    times: str
    beside: str
    relations: Mapping[type, str]
    stacked: bool


TYPST = Notation(
    symbol="{}",
    subscripted='{}_"{}"',
    scientific="{} times 10^({})",
    unit='{} thin "{}"',
    fraction="frac({}, {})",
    power="{}^({})",
    root="sqrt({})",
    times=" times ",
    beside=" thin ",
    relations={ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
    stacked=True,
)
HTML = Notation(
    symbol="<i>{}</i>",
    subscripted="<i>{}</i><sub>{}</sub>",
    scientific="{}×10<sup>{}</sup>",
    unit="{}&nbsp;{}",
    fraction="{} / {}",
    power="{}<sup>{}</sup>",
    root="√({})",
    times=" × ",
    beside="&#8201;",
    relations={ast.Lt: "&lt;", ast.LtE: "≤", ast.Gt: "&gt;", ast.GtE: "≥"},
    stacked=False,
)


class _Written(NamedTuple):
    """`binding` says how tightly the text holds together, and so where it needs brackets."""

    text: str
    binding: int

    def within(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


def equation(step: Step, system: System, notation: Notation) -> tuple[list[str], list[str]]:
    """The sides of the step's equation, from its symbol to its result; then its condition, in symbols and values."""
    digits = _digits_needed(step, system)

    def symbolic(name: str) -> _Written:
        return _Written(_symbol(name, notation), _ATOM)

    def valued(name: str) -> _Written:
        return _value(step.inputs[name], system, digits, notation) if name in step.inputs else symbolic(name)

    def forms(formula: str) -> list[str]:
        tree = _parsed(formula)
        return [_write(tree, symbolic, notation, notation.beside).text, _write(tree, valued, notation).text]

    result = _value(step.result, system, digits_shown(step), notation).text
    sides = [_symbol(step.symbol, notation), *(forms(step.formula) if step.formula else ()), result]
    if step.formula.isidentifier():
        del sides[2]
    return list(dict.fromkeys(sides)), forms(step.condition) if step.condition else []


def digits_shown(step: Step) -> int:
    """An input prints as it was given, and a result to four figures."""
    return DIGITS + 1 if step.given else DIGITS


def _digits_needed(step: Step, system: System) -> int:
    """The fewest figures in the substituted values with which a calculator gives the printed result."""
    printed = number_text(step.result.number(system))
    for digits in range(DIGITS, _MOST_DIGITS if step.formula else 0):
        rounded = {
            name: float(number_text(q.number(system), digits).replace("∞", "inf")) * q.measure.unit(system).size
            for name, q in step.inputs.items()
        }
        try:
            result = Quantity(evaluate(step.formula, rounded), step.result.measure)
            if number_text(result.number(system)) == printed and evaluate(step.condition or "1", rounded):
                return digits
        except (ArithmeticError, ValueError, TypeError):
            continue
    return DIGITS + 2


@cache
def _parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _symbol(name: str, notation: Notation) -> str:
    letter, _, subscript = name.partition("_")
    letter = _GREEK.get(letter, letter)
    return notation.subscripted.format(letter, subscript) if subscript else notation.symbol.format(letter)


def _value(quantity: Quantity, system: System, digits: int, notation: Notation) -> _Written:
    written = _number(number_text(quantity.number(system), digits), notation)
    unit = pretty_unit(quantity.measure.unit(system).label)
    if not unit or math.isinf(quantity.value):
        return written
    return _Written(notation.unit.format(written.text, unit), min(written.binding, _VALUE))


def _number(text: str, notation: Notation) -> _Written:
    mantissa, _, exponent = text.partition("e")
    binding = _SUM if text.startswith("-") else _VALUE if exponent else _ATOM
    return _Written(notation.scientific.format(mantissa, exponent) if exponent else mantissa, binding)


def _write(node: ast.expr, name: Callable[[str], _Written], notation: Notation, joint: str = "") -> _Written:
    """`joint` goes between factors, where it is not the multiplication sign."""

    def part(inner: ast.expr) -> _Written:
        return _write(inner, name, notation, joint)

    match node:
        case ast.Name(id=symbol):
            return name(symbol)
        case ast.Constant(value=int(number) | float(number)):
            return _number(number_text(number, _MOST_DIGITS), notation)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return _Written(f"-{part(operand).within(_PRODUCT)}", _SUM)
        case ast.Compare(left=left, ops=[relation], comparators=[right]):
            return _Written(f"{part(left).text} {notation.relations[type(relation)]} {part(right).text}", _SUM)
        case ast.Call(func=ast.Name(id=function), args=arguments):
            inside = ", ".join(part(argument).text for argument in arguments)
            return _Written(notation.root.format(inside) if function == "sqrt" else f"{function}({inside})", _VALUE)
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as sign, right=right):
            return _Written(
                f"{part(left).text} {'+' if isinstance(sign, ast.Add) else '−'} {part(right).within(_PRODUCT)}", _SUM
            )
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            first, second = part(left).within(_PRODUCT), part(right).within(_PRODUCT)
            after_slash = not notation.stacked and isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div)
            between = joint if joint and not second[0].isdigit() and not after_slash else notation.times
            return _Written(f"{first}{between}{second}", _PRODUCT)
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            over, under = (_SUM, _SUM) if notation.stacked else (_PRODUCT, _VALUE)
            return _Written(notation.fraction.format(part(left).within(over), part(right).within(under)), _PRODUCT)
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return _Written(notation.power.format(part(left).within(_ATOM), part(right).text), _VALUE)
    raise ValueError(f"A formula cannot contain {ast.unparse(node)}")
