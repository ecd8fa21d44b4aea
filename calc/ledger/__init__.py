"""Units, terms, equations and the ledger that records them. This layer knows no engineering."""

from calc.ledger.blocks import Heading, Row
from calc.ledger.citation import Citation, Source
from calc.ledger.entries import Check, Entry, Input, Step
from calc.ledger.equation import Equation, Formula, equation
from calc.ledger.ledger import Ledger
from calc.ledger.schedule import Schedule
from calc.ledger.sheet import Certifier, Recorder, Sheet, Standard, row
from calc.ledger.terms import (
    ABSENT,
    DEG,
    FT,
    INCH,
    KIP,
    KSI,
    Number,
    Term,
    added,
    cos,
    floor,
    greatest,
    least,
    sin,
    sqrt,
    tan,
    tanh,
    total,
    within,
)
from calc.ledger.text import Text, listed, size
from calc.ledger.topics import Topic

__all__ = [
    "ABSENT",
    "DEG",
    "FT",
    "INCH",
    "KIP",
    "KSI",
    "Certifier",
    "Check",
    "Citation",
    "Entry",
    "Equation",
    "Formula",
    "Heading",
    "Input",
    "Ledger",
    "Number",
    "Recorder",
    "Row",
    "Schedule",
    "Sheet",
    "Source",
    "Standard",
    "Step",
    "Term",
    "Text",
    "Topic",
    "added",
    "cos",
    "equation",
    "floor",
    "greatest",
    "least",
    "listed",
    "row",
    "sin",
    "size",
    "sqrt",
    "tan",
    "tanh",
    "total",
    "within",
]  # fmt: skip
