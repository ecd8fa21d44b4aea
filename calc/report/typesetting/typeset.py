"""A formula's tree as HTML: in symbols, and with its numbers put in.

WeasyPrint has no MathML, and its time follows the number of elements, so the markup is small:
`.f` is a fraction with its numerator `.n`, `.p` a tall bracket and `.r` a radicand.
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace

from markupsafe import Markup

from calc.ledger import units
from calc.ledger.equation import Formula
from calc.ledger.terms import OPERATORS, Bare, Named, Node, Number, Term, leaves
from calc.ledger.text import FIGURES, MINUS, labeled, numeral, rounded
from calc.report.typesetting.markup import Printer, raised, symbol

_SUM, _SLASH, _PRODUCT, _QUANTITY, _ATOM = range(5)
_WIDEST_FRACTION = 35.0  # ems: a fraction cannot wrap, so a wider one is set with a slash
_TO_CANCEL = 12  # figures, for terms that cancel exactly
_MOST_FIGURES = 10
_SUM_UNITS = ("", "in", "in**2", "in**3", "in**4", "kip", "kip*ft", "kip*in**3")


@dataclass(frozen=True)
class Box:
    html: str
    width: float  # an estimate, in ems
    binding: int = _ATOM
    tall: bool = False
    numeric: bool = False  # starts with a digit, so it cannot simply follow another factor


@dataclass(frozen=True)
class Worked:
    """The forms of a step, left to right, without those that would repeat the next."""

    symbol: Markup
    forms: tuple[Markup, ...]
    result: Markup
    width: float
    units_note: Markup


def worked(entry: Named, formula: Formula, printer: Printer, stacked: bool = True) -> Worked:
    """`stacked` sets fractions over a bar; otherwise all of it stays on one line of text."""
    figures = figures_needed(formula, printer)
    setters = (
        _Setter(printer, figures, False, entry.unit),
        _Setter(printer, figures, True, entry.unit),
    )
    symbolic, substituted = (setter.box(formula.term, stacked) for setter in setters)
    boxes = [symbolic, substituted]
    if isinstance(formula.term, Number):
        boxes = []
    elif isinstance(formula.term, Named):
        boxes = [replace(symbolic, html=printer.link(formula.term, symbol(formula.term.symbol)))]
    elif _is_sum(formula.term):
        boxes = [symbolic]
    if formula.equation.takes is not None and _shown(entry.unit, printer) != entry.unit:
        boxes.append(_quantity(entry.magnitude, entry.unit, "US", FIGURES))
    result = printer.value(entry)
    width = (
        sum(box.width + 1.3 for box in boxes) + width_of(result) + width_of(symbol(entry.symbol))
    )
    forms = tuple(Markup(box.html) for box in boxes)
    return Worked(symbol(entry.symbol), forms, result, width + 1.3, _units_note(formula))


def in_symbols(formula: Formula, printer: Printer) -> Markup:
    return Markup(_Setter(printer, FIGURES, False, formula.unit).box(formula.term, False).html)


def figures_needed(formula: Formula, printer: Printer) -> int:
    """Four, or more where the numbers as printed would not give the result within 0.1 %."""
    exact = float(formula.term.magnitude)
    for figures in range(FIGURES, _TO_CANCEL):
        try:
            printed = _as_printed(formula.term, _Setter(printer, figures, True, formula.unit))
        except ArithmeticError:
            continue
        if math.isclose(printed, exact, rel_tol=1e-3, abs_tol=1e-12):
            return figures
    return _TO_CANCEL


def _as_printed(term: Term, setter: _Setter) -> float:
    if isinstance(term, Bare):
        return rounded(term.magnitude, setter.figures)
    if isinstance(term, Node) and not _is_sum(term):
        return float(
            OPERATORS[term.operator](*(_as_printed(operand, setter) for operand in term.operands))
        )
    size = units.scale(_shown(setter.unit_of(term), setter.printer))
    return size * rounded(term.magnitude / size, setter.figures_of(term))


def _is_sum(term: Term) -> bool:
    return isinstance(term, Node) and term.operator == "sum"


def _shown(unit: str, printer: Printer) -> str:
    return units.display(unit, printer.system).unit


def _units_note(formula: Formula) -> Markup:
    """For an empirical equation, the units in which its article takes its arguments."""
    wanted: dict[str, list[Markup]] = {}
    for bare in _bare_leaves(formula.term):
        if (name := symbol(bare.leaf.symbol)) not in wanted.setdefault(bare.unit, []):
            wanted[bare.unit].append(name)
    labels = ((names, raised(units.display(unit, "US").label)) for unit, names in wanted.items())
    return Markup("; ").join(Markup(", ").join(names) + " in " + label for names, label in labels)


def _bare_leaves(term: Term) -> list[Bare]:
    if isinstance(term, Node):
        return [bare for operand in term.operands for bare in _bare_leaves(operand)]
    return [term] if isinstance(term, Bare) else []


def width_of(html: str) -> float:
    small = sum(len(text) for text in re.findall(r"<su[bp]>(.*?)</su[bp]>", html))
    return 0.455 * len(re.sub(r"<[^>]*>", "", html)) - 0.15 * small


def _quantity(magnitude: float, unit: str, system: units.System, figures: int) -> Box:
    shown = units.display(unit, system)
    digits = numeral(magnitude / units.scale(shown.unit), figures)
    html = raised(labeled(digits, shown.label))
    binding = _SUM if digits.startswith(MINUS) else _QUANTITY if unit or "×" in digits else _ATOM
    return Box(html, width_of(html), binding, numeric=True)


def _bracketed(box: Box, needed: bool = True, pair: str = "()") -> Box:
    if not needed:
        return box
    left, right = (f'<span class="p">{side}</span>' if box.tall else side for side in pair)
    return Box(f"{left}{box.html}{right}", box.width + 0.9, _ATOM, box.tall)


def _joined(left: Box, sign: str, right: Box, binding: int) -> Box:
    width = left.width + right.width + 0.4 * len(sign)
    return Box(
        f"{left.html}{sign}{right.html}", width, binding, left.tall or right.tall, left.numeric
    )


@dataclass(frozen=True)
class _Setter:
    printer: Printer
    figures: int
    numbers: bool
    result_unit: str

    def unit_of(self, term: Term) -> str:
        if isinstance(term, Named | Number):
            return term.unit
        choices = (self.result_unit, *(leaf.unit for leaf in leaves(term)), *_SUM_UNITS)
        return next(unit for unit in choices if units.dimension(unit) == term.dimension)

    def figures_of(self, term: Term) -> int:
        """A book's own constant is never rounded."""
        return _MOST_FIGURES if isinstance(term, Number) and not term.unit else self.figures

    def box(self, term: Term, stacked: bool) -> Box:
        if isinstance(term, Node) and not (self.numbers and _is_sum(term)):
            return self._node(term, stacked)
        leaf = term.leaf if isinstance(term, Bare) else term
        if isinstance(leaf, Named) and not self.numbers:
            html = symbol(leaf.symbol)
            return Box(
                self.printer.link(leaf, html, "y"),
                width_of(html),
                _SLASH if "/" in leaf.symbol else _ATOM,
            )
        if isinstance(term, Bare):
            box = _quantity(leaf.magnitude, term.unit, "US", self.figures)
        else:
            box = _quantity(
                leaf.magnitude, self.unit_of(leaf), self.printer.system, self.figures_of(leaf)
            )
        if isinstance(leaf, Named):
            return replace(box, html=self.printer.link(leaf, Markup(box.html)))
        return box

    def _node(self, node: Node, stacked: bool) -> Box:
        match node.operator, node.operands:
            case "/", (above, below):
                return self._fraction(above, below, stacked)
            case "**", (base, exponent):
                lower = self.box(base, stacked)
                lower = _bracketed(
                    lower, lower.binding < _ATOM or lower.tall or lower.html.endswith("</sup>")
                )
                upper = self.box(exponent, False)
                tag = '<sup class="t">' if lower.tall else "<sup>"
                return replace(
                    lower,
                    html=f"{lower.html}{tag}{upper.html}</sup>",
                    width=lower.width + 0.7 * upper.width,
                )
            case "sqrt", (square,):
                inner = self.box(square, False)
                return Box(f'√<span class="r">{inner.html}</span>', inner.width + 1, _QUANTITY)
        return self._inline(
            node.operator, [self.box(operand, stacked) for operand in node.operands]
        )

    def _fraction(self, above: Term, below: Term, stacked: bool) -> Box:
        top, bottom = self.box(above, False), self.box(below, False)
        width = max(top.width, bottom.width) + 0.6
        if stacked and width <= _WIDEST_FRACTION:
            html = f'<span class="f"><span class="n">{top.html}</span>{bottom.html}</span>'
            return Box(html, width, _QUANTITY, tall=True, numeric=True)
        top = _bracketed(top, top.binding < _PRODUCT)
        bottom = _bracketed(bottom, bottom.binding < _QUANTITY or "×" in bottom.html)
        return _joined(top, " / " if self.numbers else "/", bottom, _SLASH)

    def _inline(self, operator: str, boxes: list[Box]) -> Box:
        first, last = boxes[0], boxes[-1]
        match operator:
            case "+" | "-":
                signed = _text(last).startswith(MINUS)
                right = _bracketed(last, signed or (operator == "-" and last.binding == _SUM))
                return _joined(first, " + " if operator == "+" else f" {MINUS} ", right, _SUM)
            case "*":
                left, right = (_bracketed(box, box.binding < _PRODUCT) for box in boxes)
                times = self.numbers or (right.numeric and not right.tall)
                return _joined(left, " × " if times else "\N{THIN SPACE}", right, _PRODUCT)
            case "neg":
                inner = _bracketed(first, first.binding == _SUM)
                return Box(MINUS + inner.html, inner.width + 0.7, _SUM, inner.tall)
            case "abs":
                return _bracketed(replace(first, tall=False), pair="||")
            case "sum":
                inner = _bracketed(first, first.binding < _ATOM)
                return Box(f"Σ{inner.html}", inner.width + 0.7, _QUANTITY, inner.tall)
        for box in boxes[1:]:
            first = _joined(first, ", ", box, _SUM)
        inner = _bracketed(first)
        return Box(operator + inner.html, inner.width + 1.7, _QUANTITY, inner.tall)


def _text(box: Box) -> str:
    """What a box starts with, as read. A fraction's sign is above its bar, and needs no bracket."""
    return "" if box.html.startswith('<span class="f">') else re.sub(r"<[^>]*>", "", box.html[:200])
