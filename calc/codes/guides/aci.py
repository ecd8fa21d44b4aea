"""ACI 440.2R. Its editions of 2008 and 2017 give one flexural strength."""

from dataclasses import replace

from calc.codes import compatibility
from calc.codes.aci440 import flexure as aci
from calc.codes.guides.rules import Guide, Marked, Mix, Pen, Rules, Squeezed, Stock, Sums, law_of
from calc.codes.sources import UTA
from calc.ledger import Formula, Sheet


def _concrete(pen: Marked, mix: Mix) -> Squeezed:
    peak = pen.add("epsilon_peak", aci.peak_strain(mix.f_c, mix.E_c))
    return Squeezed(law_of(aci.parabola, mix.f_c, peak), mix.block)


def _resistance(sheet: Sheet, sums: Sums) -> Formula:
    psi_f = sheet.standard("psi_f", aci.PSI_F)
    M_n = sheet.add("M_psi", aci.nominal_strength(sums.M, psi_f, sums.M_f), "M_ψ")
    return aci.design_strength(sheet.add("phi", aci.resistance_factor(sums.strain)), M_n)


def rules(pen: Pen, stock: Stock) -> Rules:
    sheet = pen.sheet
    C_E = pen.factor("C_E", aci.environmental_factor(stock.fiber, stock.exposure))
    rupture = sheet.add("epsilon_fu", aci.rupture_strain(C_E, stock.rupture))
    bond = aci.debonding_strain(stock.substrate, stock.plies, stock.modulus, stock.thickness)
    debonding = sheet.add("epsilon_fb", bond)
    limit = sheet.add("epsilon_fd", aci.strain_limit(debonding, rupture))
    crushing = sheet.standard("epsilon_cu", compatibility.CRUSHING)
    breaks = aci.broken_at(debonding, limit, rupture)
    return Rules(pen.each(stock, _concrete), crushing, breaks, limit, _resistance)


GUIDE_2017 = Guide(
    "ACI 440.2R-17",
    "aci_2017",
    aci.METHOD,
    rules,
    "Parabola; a block at 0.003",
    "Debonding by stiffness; 0.9 of rupture",
    "`C_E` on rupture, `ψ_f` on the FRP, `φ` on all",
    "ACI 318",
    "ACI's own `M_n` includes `ψ_f` and `C_E`. Here that value is called `M_ψ`.",
)
GUIDE_2008 = replace(
    GUIDE_2017,
    name="ACI 440.2R-08",
    key="aci_2008",
    cite=UTA.eq("1"),
    remark="The 2008 edition has the same rules for flexure as the 2017 edition, whose articles are cited.",
)
