"""CNR-DT 200/2004, for a certified system. Its factor on the model is 1 in bending."""

from dataclasses import replace

from calc.codes.aci440.flexure import environmental_factor
from calc.codes.guides import european
from calc.codes.guides.rules import Guide, Pen, Rules, Stock, strain_limit
from calc.codes.sources import UTA
from calc.ledger import Number, Source, Standard, Term, equation, greatest, sqrt

CNR = Source(
    "CNR-DT 200",
    "2004",
    "CNR-DT 200/2004, Guide for the Design and Construction of Externally Bonded FRP Systems for "
    "Strengthening Existing Structures, Rome.",
)
_RECALLED = CNR.whole.recalled
ON_RUPTURE = Standard("γ_f", "Partial factor on rupture", 1.10, "", _RECALLED)
ON_BOND = Standard("γ_f,d", "Partial factor on debonding", 1.20, "", _RECALLED)


@equation("f_ctm", "Mean tensile strength of the substrate", _RECALLED, "MPa", takes={"f_c": "MPa"})
def tensile_strength(f_c: Term) -> Term:
    """As in the Italian code of its time, at any strength."""
    return 0.3 * f_c ** (Number(2) / 3)


@equation("k_b", "FRP width factor", _RECALLED, takes={"b_f": "mm", "b": "mm"})
def width_factor(b_f: Term, b: Term) -> Term:
    return greatest(sqrt((2 - greatest(b_f / b, 0.33)) / (1 + greatest(b_f, 0.33 * b) / 400)), 1)


@equation(
    "ε_fb",
    "FRP strain at intermediate crack debonding",
    _RECALLED,
    takes={"f_c": "MPa", "f_ctm": "MPa", "E_f": "MPa", "t_f": "mm"},
)
def debonding_strain(
    k_b: Term, f_c: Term, f_ctm: Term, n: Term, E_f: Term, t_f: Term, gamma_fd: Term, gamma_c: Term
) -> Term:
    """Three times that of debonding at an end, for a fracture energy of 0.03 k_b √(f_ck f_ctm)."""
    return (
        3 / (gamma_fd * sqrt(gamma_c)) * sqrt(2 * 0.03 * k_b * sqrt(f_c * f_ctm) / (n * E_f * t_f))
    )


@equation("ε_fu", "Design rupture strain", _RECALLED)
def rupture_strain(eta_a: Term, epsilon_fk: Term, gamma_f: Term) -> Term:
    return eta_a * epsilon_fk / gamma_f


def rules(pen: Pen, stock: Stock) -> Rules:
    sheet = pen.sheet
    as_in_aci = environmental_factor(stock.fiber, stock.exposure)
    eta_a = pen.factor("eta_a", replace(as_in_aci, symbol="η_a", cite=_RECALLED))
    gamma_f, gamma_fd = pen.factor("gamma_f", ON_RUPTURE), pen.factor("gamma_fd", ON_BOND)
    gamma_c = pen.factor("gamma_c", european.GAMMA_C)
    rupture = sheet.add("epsilon_fu", rupture_strain(eta_a, stock.rupture, gamma_f))
    k_b = sheet.add("k_b", width_factor(stock.width, stock.face))
    f_ctm = sheet.add("f_ctm", tensile_strength(stock.substrate))
    laminate = stock.plies, stock.modulus, stock.thickness
    debonding = sheet.add(
        "epsilon_fb", debonding_strain(k_b, stock.substrate, f_ctm, *laminate, gamma_fd, gamma_c)
    )
    limit = sheet.add("epsilon_fd", strain_limit(debonding, rupture))
    laws, crushing = european.ordinary(pen, stock, gamma_c)
    return Rules(laws, crushing, rupture, limit, gamma_s=pen.factor("gamma_s", european.GAMMA_S))


GUIDE = Guide(
    "CNR-DT 200",
    "cnr",
    UTA.eq("6"),
    rules,
    "Parabola-rectangle, to 0.0035",
    "Debonding by fracture energy",
    "`γ_c`, `γ_s`, and on bond and rupture",
    "the Eurocodes",
    f"{european.REMARK} The system is taken as certified. The guide's fracture energy is a lower "
    "bound, even with no factors.",
    unchecked="a check on debonding at the ends",
)
