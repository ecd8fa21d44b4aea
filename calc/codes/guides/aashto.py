"""The AASHTO guide specifications of 2012, which come from NCHRP Report 655."""

from calc.codes import compatibility
from calc.codes.guides.rules import (
    Guide,
    Marked,
    Mix,
    Pen,
    Rules,
    Squeezed,
    Stock,
    Sums,
    law_of,
    strain_limit,
)
from calc.codes.sources import UTA
from calc.ledger import Formula, Sheet, Source, Standard, Term, equation

AASHTO = Source(
    "AASHTO FRP guide",
    "2012",
    "AASHTO, Guide Specifications for Design of Bonded FRP Systems for Repair and Strengthening of "
    "Concrete Bridge Elements, 1st edition, 2012.",
)
_RECALLED = AASHTO.whole.recalled
USABLE = Standard(
    "ε_fb", "Usable strain at the FRP-concrete interface", 0.005, "", UTA.article("§2.2.6")
)
PHI = Standard("φ", "Resistance factor on the steel's moment", 0.9, "", _RECALLED)
PHI_F = Standard("φ_f", "Resistance factor on the FRP's moment", 0.85, "", _RECALLED)


@equation("ε'_c", "Concrete strain at peak stress", _RECALLED)
def peak_strain(f_c: Term, E_c: Term) -> Term:
    return 1.71 * f_c / E_c


@equation("f_c", "Concrete stress", _RECALLED, unit="ksi")
def curve(epsilon: Term, f_c: Term, epsilon_0: Term) -> Term:
    """The report's logarithm and arctangent are its integrals over a rectangle."""
    return 2 * 0.9 * f_c * (epsilon / epsilon_0) / (1 + (epsilon / epsilon_0) ** 2)


@equation("M_r", "Design strength", UTA.eq("3"), unit="kip*ft")
def resistance(phi: Term, M: Term, M_f: Term, phi_f: Term) -> Term:
    return phi * (M - M_f) + phi_f * M_f


def concrete(pen: Marked, mix: Mix) -> Squeezed:
    peak = pen.add("epsilon_peak", peak_strain(mix.f_c, mix.E_c))
    return Squeezed(law_of(curve, mix.f_c, peak), mix.block)


def _resistance(sheet: Sheet, sums: Sums) -> Formula:
    return resistance(sheet.standard("phi", PHI), sums.M, sums.M_f, sheet.standard("phi_f", PHI_F))


def rules(pen: Pen, stock: Stock) -> Rules:
    sheet = pen.sheet
    limit = sheet.add(
        "epsilon_fd", strain_limit(sheet.standard("epsilon_fb", USABLE), stock.rupture)
    )
    crushing = sheet.standard("epsilon_cu", compatibility.CRUSHING)
    return Rules(pen.each(stock, concrete), crushing, stock.rupture, limit, _resistance)


GUIDE = Guide(
    "AASHTO",
    "aashto",
    UTA.eq("3"),
    rules,
    "A curve to 0.9 `f'_c`; a block at 0.003",
    "0.005",
    "0.9 on the steel's moment, 0.85 on the FRP's",
    "LRFD",
    "Before crushing, the concrete's stress is 1.8 `f'_c` `r`/(1 + `r`²), where `r` = "
    "`ε`/`ε'_c`. The guide's `φ` is the value for reinforced concrete.",
    unchecked=(
        "concrete of 8 ksi at most, and an FRP strain 2.5 times that at yield, which strand seldom allows"
    ),
)
