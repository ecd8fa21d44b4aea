"""Reads a stored expression back into terms. Nothing in a file is ever executed.

sum     = product {("+" | "-") product}
product = signed {("*" | "/") signed}
signed  = "-" signed | atom ["**" signed]
atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from calc.ledger.storage.expression import UNIT_NAMES
from calc.ledger.terms import Number, Term, apply

_LONGEST, _DEEPEST = 20_000, 60
_TOKEN = re.compile(
    r"\s*(?:(\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|[A-Za-z_]\w*|\*\*|[-+*/(),])|(\S))", re.ASCII
)
_OF_ONE, _OF_MANY = ("abs", "sqrt", "floor", "sin", "cos", "tan", "tanh", "sum"), ("min", "max")


class ExpressionError(ValueError):
    """The text is not an expression of ours."""


def evaluate(text: str, names: Mapping[str, Term]) -> Term:
    """May also raise `DimensionError` or `ArithmeticError`, as any equation can."""
    parser = _Parser(_tokens(text), names)
    term = parser.sum(0)
    parser.expect("")
    return term


@lru_cache(maxsize=4096)
def _tokens(text: str) -> tuple[str, ...]:
    if len(text) > _LONGEST:
        raise ExpressionError("it is too long")
    found = _TOKEN.findall(text.rstrip())
    if strays := [stray for _, stray in found if stray]:
        raise ExpressionError(f"{strays[0]!r} has no meaning in it")
    return (*(token for token, _ in found), "")


class _Parser:
    def __init__(self, tokens: tuple[str, ...], names: Mapping[str, Term]) -> None:
        self.tokens, self.names, self.at = tokens, names, 0

    def take(self, *wanted: str) -> str:
        if (token := self.tokens[self.at]) not in wanted:
            return ""
        self.at += 1
        return token

    def expect(self, wanted: str) -> None:
        if (token := self.tokens[self.at]) != wanted:
            raise ExpressionError(f"{token or 'its end'!r} is out of place")
        self.at += 1

    def sum(self, depth: int) -> Term:
        term = self.product(depth)
        while sign := self.take("+", "-"):
            term = apply(sign, term, self.product(depth))
        return term

    def product(self, depth: int) -> Term:
        term = self.signed(depth)
        while sign := self.take("*", "/"):
            term = apply(sign, term, self.signed(depth))
        return term

    def signed(self, depth: int) -> Term:
        if depth > _DEEPEST:
            raise ExpressionError("it is nested too deeply")
        if self.take("-"):
            return -self.signed(depth + 1)
        base = self.atom(depth + 1)
        return base ** self.signed(depth + 1) if self.take("**") else base

    def atom(self, depth: int) -> Term:
        if self.take("("):
            term = self.sum(depth)
            self.expect(")")
            return term
        token = self.tokens[self.at]
        if not (token[:1].isalnum() or token[:1] == "_"):
            raise ExpressionError(f"{token or 'its end'!r} is out of place")
        self.at += 1
        if token[0].isdigit():
            return Number(float(token))
        if token in _OF_ONE + _OF_MANY:
            return self.call(token, depth)
        if token in UNIT_NAMES:
            return Number(1.0, token)
        if token not in self.names:
            raise ExpressionError(f"{token!r} is not among its inputs")
        return self.names[token]

    def call(self, function: str, depth: int) -> Term:
        self.expect("(")
        arguments = [self.sum(depth)]
        while function in _OF_MANY and self.take(","):
            arguments.append(self.sum(depth))
        self.expect(")")
        return apply(function, *arguments)
