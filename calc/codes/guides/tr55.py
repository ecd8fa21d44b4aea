"""The Concrete Society's TR55, third edition, on Eurocode 2."""

from calc.codes.guides import european
from calc.codes.guides.rules import Guide, Marked, Mix, Pen, Rules, Stock, strain_limit
from calc.codes.sources import UTA
from calc.ledger import Entry, Source, Standard, Term, equation

TR55 = Source(
    "TR55",
    "2012",
    "The Concrete Society, Design Guidance for Strengthening Concrete Structures Using Fibre Composite "
    "Materials, Technical Report 55, 3rd edition, 2012.",
)
_RECALLED = TR55.whole.recalled
BOND = Standard("ε_fb", "Strain limit against FRP separation", 0.008, "", UTA.article("§2.2.6"))
MAKING = Standard("γ_m", "Partial factor for a wet layup", 1.2, "", _RECALLED)
_ON_MODULUS = {"carbon": 1.1, "aramid": 1.1, "glass": 1.8}
_ON_STRAIN = {"carbon": 1.25, "aramid": 1.35, "glass": 1.95}


@equation("ε_fu", "Design rupture strain", _RECALLED)
def rupture_strain(epsilon_fk: Term, gamma_e: Term, gamma_m: Term) -> Term:
    return epsilon_fk / (gamma_e * gamma_m)


@equation("k_E", "Reduction factor on the FRP's modulus", _RECALLED)
def modulus_share(gamma_E: Term, gamma_m: Term) -> Term:
    return 1 / (gamma_E * gamma_m)


def _shape(pen: Marked, mix: Mix) -> tuple[Entry, Term]:
    return pen.add("epsilon_c2", european.knee(mix.f_c)), pen.add("n", european.power(mix.f_c))


def rules(pen: Pen, stock: Stock) -> Rules:
    sheet, fiber = pen.sheet, stock.fiber
    gamma_m = pen.factor("gamma_m", MAKING)
    gamma_e, gamma_E = (
        pen.factor(
            f"gamma_{id}",
            Standard(symbol, f"Partial factor on the {id} of {fiber}", of[fiber], "", _RECALLED),
        )
        for id, symbol, of in (("strain", "γ_ε", _ON_STRAIN), ("modulus", "γ_E", _ON_MODULUS))
    )
    shares = {"frp": sheet.add("k_E", modulus_share(gamma_E, gamma_m))} if pen.design else {}
    rupture = sheet.add("epsilon_fu", rupture_strain(stock.rupture, gamma_e, gamma_m))
    limit = sheet.add("epsilon_fd", strain_limit(sheet.standard("epsilon_fb", BOND), rupture))
    laws = european.concretes(pen, stock, pen.factor("gamma_c", european.GAMMA_C), _shape)
    top, *_ = stock.concretes.values()
    crushing = sheet.add("epsilon_cu", european.crushing(top.f_c))
    gamma_s = pen.factor("gamma_s", european.GAMMA_S)
    return Rules(laws, crushing, rupture, limit, gamma_s=gamma_s, shares=shares)


GUIDE = Guide(
    "TR55",
    "tr55",
    _RECALLED,
    rules,
    "Parabola-rectangle, by strength",
    "0.008",
    "`γ_c`, `γ_s`, and on the FRP's modulus and rupture",
    "the Eurocodes",
    f"{european.REMARK} TR55 adds the FRP's moment to the existing strength, which suits "
    "preliminary sizing. Here the whole section is solved for equilibrium.",
    unchecked="checks on separation by shear and at the ends",
)
