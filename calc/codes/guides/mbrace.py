"""The MBrace design guide, which its makers have withdrawn. The report prints none of its equations."""

from calc.codes import compatibility
from calc.codes.guides import aashto
from calc.codes.guides.rules import Guide, Pen, Rules, Stock, Sums
from calc.ledger import Formula, Sheet, Source, Term, equation, within

MBRACE = Source(
    "MBrace guide", "1998", "MBrace Composite Strengthening System, design guide, 1998."
)
_RECALLED = MBRACE.whole.recalled


@equation("φ", "Resistance factor, with the strands' yield at 0.010", _RECALLED)
def resistance_factor(epsilon_p: Term) -> Term:
    return within(0.5 + 0.2 * epsilon_p / 0.010, 0.7, 0.9)


@equation("M_r", "Design strength", _RECALLED, unit="kip*ft")
def resistance(phi: Term, M: Term, M_f: Term) -> Term:
    return phi * (M - M_f + 0.85 * M_f)


def _resistance(sheet: Sheet, sums: Sums) -> Formula:
    return resistance(sheet.add("phi", resistance_factor(sums.strain)), sums.M, sums.M_f)


def rules(pen: Pen, stock: Stock) -> Rules:
    crushing = pen.sheet.standard("epsilon_cu", compatibility.CRUSHING)
    return Rules(
        pen.each(stock, aashto.concrete), crushing, stock.rupture, stock.rupture, _resistance
    )


GUIDE = Guide(
    "MBrace",
    "mbrace",
    _RECALLED,
    rules,
    "As AASHTO's",
    "Rupture alone",
    "0.85 on the FRP, `φ` on all",
    "ACI 318",
    "This guide is withdrawn, and all of its provisions here were recalled. Its concrete curve "
    "is the one that AASHTO's guide later adopted. The guide gives `φ` for bars only, and "
    "applying it to the strand strain is an assumption of this calculation.",
)
