"""Plain combinations. The study that uses one gives it a symbol and a title."""

from calc.ledger import Term, added, equation, greatest, least, total
from calc.ledger.citation import DEFINITION


@equation("", "", DEFINITION, unit=None)
def sum_of(*parts: Term) -> Term:
    return added(parts)


@equation("", "", DEFINITION, unit=None)
def difference(whole: Term, *parts: Term) -> Term:
    for part in parts:
        whole = whole - part
    return whole


@equation("", "", DEFINITION, unit=None)
def least_of(*values: Term) -> Term:
    return least(*values)


@equation("", "", DEFINITION, unit=None)
def greatest_of(*values: Term) -> Term:
    return greatest(*values)


@equation("", "", DEFINITION, unit=None)
def same_as(value: Term) -> Term:
    return value


@equation("", "", DEFINITION, unit=None)
def scaled(factor: Term, value: Term) -> Term:
    return factor * value


@equation("", "", DEFINITION)
def ratio(part: Term, whole: Term) -> Term:
    return part / whole


@equation("", "Fraction", DEFINITION, unit="percent")
def share(part: Term, whole: Term) -> Term:
    return part / whole


@equation("", "", DEFINITION, unit=None)
def mean(first: Term, second: Term) -> Term:
    return (first + second) / 2


@equation("", "", DEFINITION, unit=None)
def tally(column: Term) -> Term:
    return total(column)
