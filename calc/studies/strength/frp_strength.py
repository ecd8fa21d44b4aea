"""Flexural strength with bonded FRP, by ACI 440.2R-17 unless the case picks another guide."""

from __future__ import annotations

from collections.abc import Sequence

from calc.case.model import GUIDES
from calc.codes.aci440 import flexure as aci
from calc.codes.guides.rules import Rules, Squeezed, law_of
from calc.codes.lrfd import flexure as lrfd
from calc.codes.research import van_gysel
from calc.ledger import Entry, Sheet, Text
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.laminate import Laminate
from calc.studies.section.tendons import Tendon
from calc.studies.strength.bonded import Bonded, Strengthened, at_limit, warn_of_pairing


def frp_strength(
    sheet: Sheet, cross_section: CrossSection, tendons: Sequence[Tendon], bonded: Bonded
) -> Strengthened:
    """`Mn` and `phi` go under the sheet's own ids, and the working under `frp`."""
    sheet.section("Flexural strength with the FRP")
    own, laminate = sheet.under("frp"), bonded.laminate
    if (guide := laminate.given["guide"].value) != GUIDES[0]:
        from calc.studies.strength.guides.girder import governing

        return governing(sheet, guide, cross_section, tendons, bonded)
    rules, given = _rules(own, cross_section, laminate)
    title = "Forces at nominal strength, with the FRP"
    found = at_limit(own, title, aci.METHOD, cross_section, tendons, bonded, rules, given)
    steel, (strain, _) = found.steel(own), found.failure(own, bonded)
    M, M_f, mean_strain = found.sums
    M_n = sheet.add("Mn", aci.nominal_strength(M, own.standard("psi_f", aci.PSI_F), M_f))
    if laminate.given["phi"].value == "ACI":
        phi = sheet.add("phi", aci.resistance_factor(mean_strain))
        warn_of_pairing(sheet, cross_section, guide, "ACI 318")
    else:
        phi = sheet.add("phi", lrfd.resistance_factor(steel[0]))
        sheet.warn(
            Text("With the FRP, the case takes LRFD's resistance factor, {}, and not ACI's.", phi)
        )
    M_r = own.add("Mr", lrfd.resistance(phi, M_n), "M_r,f", "Factored resistance with the FRP")
    return Strengthened(found.strength(M_n, steel), M_r, strain)


def _rules(
    sheet: Sheet, cross_section: CrossSection, laminate: Laminate
) -> tuple[Rules, list[Entry]]:
    """From the blocks and limits that the package already has, with the case's choice of curve."""
    parabolic = laminate.given["concrete_law"].value == "parabola"
    shape = "2 `r` − `r`²" if parabolic else "(`k_E` `r` − `r`²)/(1 + (`k_E` − 2) `r`)"
    sheet.note(
        "If the FRP reaches `ε_fd` first, the concrete is short of crushing, and its stress is "
        f"`f'_c` times {shape}, where `r` = `ε`/`ε'_c`. If it crushes first, it has its stress block."
    )
    laws: dict[str, Squeezed] = {}
    given: list[Entry] = []
    for material, concrete in {
        body.material: body.concrete for body in cross_section.bodies
    }.items():
        f_c, own, mark = concrete.f_c, sheet.under(material), material[0]
        formula = aci.peak_strain(f_c, concrete.E_c) if parabolic else van_gysel.peak_strain(f_c)
        constants = [
            own.add("epsilon_peak", formula, f"ε'_c,{mark}", f"Strain at peak stress, {material}")
        ]
        if not parabolic:
            constants.append(
                own.add("k", van_gysel.stiffness_ratio(f_c, constants[0]), f"k_E,{mark}")
            )
        law = law_of(aci.parabola if parabolic else van_gysel.stress, f_c, *constants)
        laws[material] = Squeezed(law, (concrete.block_stress, concrete.beta_1))
        given += constants
    breaks = aci.broken_at(laminate.debonding, laminate.limit, laminate.rupture)
    return Rules(laws, cross_section.type.crushing, breaks, laminate.limit), given
