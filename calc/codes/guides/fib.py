"""fib Bulletin 14, with its first approach to debonding: a limit on strain."""

from calc.codes.guides import european
from calc.codes.guides.rules import Guide, Pen, Rules, Stock, strain_limit
from calc.codes.sources import UTA
from calc.ledger import Source, Standard, Term, equation

FIB = Source(
    "fib Bulletin 14",
    "2001",
    "fib, Externally Bonded FRP Reinforcement for RC Structures, Bulletin 14, 2001.",
)
_RECALLED = FIB.whole.recalled
BOND = Standard(
    "ε_fb", "Debonding strain limit: the low end of 0.0065 to 0.0085", 0.0065, "", _RECALLED
)
_WET_LAY_UP = {"carbon": 1.35, "aramid": 1.45, "glass": 1.50}


@equation("ε_fu", "Design rupture strain", _RECALLED)
def rupture_strain(epsilon_fk: Term, gamma_f: Term) -> Term:
    return epsilon_fk / gamma_f


def rules(pen: Pen, stock: Stock) -> Rules:
    sheet, title = pen.sheet, f"Partial factor on {stock.fiber}, wet layup"
    gamma_f = pen.factor("gamma_f", Standard("γ_f", title, _WET_LAY_UP[stock.fiber], "", _RECALLED))
    rupture = sheet.add("epsilon_fu", rupture_strain(stock.rupture, gamma_f))
    limit = sheet.add("epsilon_fd", strain_limit(sheet.standard("epsilon_fb", BOND), rupture))
    laws, crushing = european.ordinary(pen, stock, pen.factor("gamma_c", european.GAMMA_C))
    return Rules(laws, crushing, rupture, limit, gamma_s=pen.factor("gamma_s", european.GAMMA_S))


GUIDE = Guide(
    "fib 14",
    "fib",
    UTA.eq("4"),
    rules,
    "Parabola-rectangle, to 0.0035",
    "0.0065",
    "`γ_c`, `γ_s`, and `γ_f` on rupture",
    "the Eurocodes",
    european.REMARK,
    unchecked="a check of the end anchorage, and a minimum ductility",
)
