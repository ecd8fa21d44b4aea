"""The FRP tie around the bottom flange: its strength, its anchorage and its length."""

from __future__ import annotations

from calc.bridge.girder_type import GirderType
from calc.bridge.inputs import Inputs
from calc.case.model import STRAIN_RULES
from calc.codes import arithmetic
from calc.codes.aci440 import flexure as aci
from calc.codes.research import auburn
from calc.ledger import Entry, Heading, Number, Sheet, Term, Text
from calc.mechanics import polygons
from calc.mechanics.polygons import Shape
from calc.mechanics.roots import root
from calc.studies.ends.end import EndState, Pen, Tie

COMPARED = range(1, 5)  # plies


def lay_tie(sheet: Sheet, found: EndState, given: Inputs) -> Tie:
    sheet.section("The FRP tie")
    end, girder = found.end, found.end.type
    n, t_f, E_f = given["plies"], given["thickness"], given["modulus"]
    width = given.otherwise("width", girder.around_bottom_flange.length)
    C_E = sheet.standard(
        "C_E", aci.environmental_factor(given["fiber"].value, given["exposure"].value)
    )
    phi, psi = sheet.standard("phi", auburn.PHI), sheet.standard("psi_f", aci.PSI_F)
    phi_a = given["anchorage_factor"]
    rupture = sheet.add("epsilon_fu", aci.rupture_strain(C_E, given["rupture_strain"]))
    strain = _strain(sheet.add, given["strain_limit"], given, n, rupture, girder.concrete.f_c)
    area = sheet.add("A", aci.area(n, t_f, width))
    force = sheet.add("F", auburn.force(area, E_f, strain))
    stress = sheet.add(
        "f_p_max",
        auburn.strand_stress(end.prestress.f_pe, strain, girder.strand.metal.E, girder.strand.f_py),
    )
    if end.damage.spall:
        sheet.note(
            "Lost cover is assumed to be patched before the FRP is bonded, with concrete as "
            "strong as the girder's."
        )
        sheet.warn(
            Text(
                "The FRP's anchorage at the bearing is on patched concrete. Verify the patch's "
                "bond with pull-off tests."
            )
        )

    sheet.section("Length of the FRP tie")
    l_d, step = end.l_d, given["step"]
    length: Entry
    length = least = sheet.add(
        "least_length", auburn.least_length(found.last_loose, l_d, found.edge, n, step)
    )
    if given.has("length"):
        length = given["length"]
        sheet.check("curtailment", "Length of the FRP tie", least, "<=", length, auburn.CURTAILMENT)
    else:
        given.left_to("length", "the minimum required length")
    cut_off = sheet.add("cut_off", auburn.cut_off(found.edge, length, n, step))

    sheet.section("Anchorage of the FRP tie")
    sheet.note(
        "Zone 1 is behind the inside edge of the bearing, where the soffit cannot be reached. "
        "Elsewhere, the tie's force is limited by its strength and by its anchorage toward each "
        "end. Anchorage follows Harmon's model, as in the Auburn report. The effective bond "
        "lengths of the European guides give about half as much anchorage. Peeling at the far "
        "end of the tie is not checked, so anchor that end with U-wraps."
    )
    soffit = girder.face("soffit").length
    behind = given.otherwise("behind", min(float(found.edge), float(found.bearing)))
    width_behind = given.otherwise("width_behind", max(float(width) - soffit, 0))
    tau = sheet.add("tau", auburn.bond_stress(girder.concrete.f_c))
    alpha = sheet.add("alpha", auburn.decay(given["bond_stiffness"], n, E_f, t_f))
    T_1 = sheet.add("zone_1.T_o", auburn.unit_anchorage(tau, alpha, behind), "T_o1")
    F_1 = sheet.add(
        "zone_1.F", auburn.anchorage(T_1, width_behind), "F_a1", "Anchorage capacity of zone 1"
    )
    at_bearing = sheet.add(
        "F_bearing", arithmetic.least_of(force, F_1), "F_1", "Tie force available at the bearing"
    )
    usable = sheet.add("F_usable", auburn.usable(psi, force, phi_a, F_1), "F_1e")
    quantity = sheet.add("quantity", auburn.fabric(n, width, length, step, width_behind, behind))
    lines = _from_the_soffit_up(girder, float(width))
    return Tie(
        given, n, width, lines, area, force, stress, tau, alpha, behind, at_bearing, usable, length,
        cut_off, phi, psi, phi_a, quantity,
    )  # fmt: skip


def _strain(
    pen: Pen, rule: Entry | str, given: Inputs, n: Term, rupture: Entry, f_c: Entry
) -> Entry:
    chosen = rule if isinstance(rule, str) else rule.value
    t_f, E_f = given["thickness"], given["modulus"]
    if isinstance(rule, Entry) and not isinstance(chosen, str):
        return pen("epsilon_fe", aci.strain_limit(rule, rupture))
    if chosen == STRAIN_RULES[0]:
        return pen(
            "epsilon_fe",
            aci.strain_limit(pen("epsilon_fb", aci.debonding_strain(f_c, n, E_f, t_f)), rupture),
        )
    kappa = auburn.kappa_stiff if float(n * E_f * t_f) > auburn.STIFF else auburn.kappa_thin
    return pen(
        "epsilon_fe", auburn.bonded_strain(pen("kappa_m", kappa(rupture, n, E_f, t_f)), rupture)
    )


def _from_the_soffit_up(girder: GirderType, width: float) -> Shape:
    whole = girder.around_bottom_flange
    soffit, top = girder.face("soffit"), whole.bounds[3]
    if width <= soffit.length + 1e-6:
        return soffit
    if width >= whole.length - 1e-6:
        return whole
    return polygons.band(
        whole,
        -1,
        root(
            lambda y: polygons.band(whole, -1, y).length - width, 1e-9, top + 1, "the FRP's height"
        ),
    )


def compare_plies(sheet: Sheet, found: EndState, tie: Tie) -> None:
    """Each limit on strain, for one to four plies."""
    sheet.section("Comparison of one to four plies under each strain limit")
    given, own, f_c = tie.given, sheet.under("plies"), found.end.type.concrete.f_c
    rupture, fixed = sheet.ledger[sheet.id("epsilon_fu")], given["strain_limit"]
    rules: dict[str, Entry | str] = {
        "aci_2017": STRAIN_RULES[0],
        "aci_2002": STRAIN_RULES[1],
        "fixed": own.standard("fixed", auburn.FIXED_STRAIN)
        if isinstance(fixed.value, str)
        else fixed,
    }
    rows: list[tuple[str | Entry, ...]] = []
    for plies in COMPARED:
        n, each = Number(plies), own.under(str(plies))
        cells: list[Entry] = [area := each.cell("A", aci.area(n, given["thickness"], tie.width))]
        for name, rule in rules.items():
            under = each.under(name)
            strain = _strain(under.cell, rule, given, n, rupture, f_c)
            cells += filter(None, (under.found("epsilon_fb"), under.found("kappa_m"), strain))
            cells.append(
                under.cell("strength", auburn.design_force(tie.phi, area, given["modulus"], strain))
            )
        rows.append((str(plies), *cells))
    headings = (
        "Plies", Heading("`A_f`", "in**2"), "2017 `ε_fb`", "`ε_fd`", Heading("`φF_f`", "kip"),
        "2002 `κ_m`", "`ε_fe`", Heading("`φF_f`", "kip"), "Fixed `ε_fd`", Heading("`φF_f`", "kip"),
    )  # fmt: skip
    own.table(
        "Design strength of the tie, by ACI 440.2R-17, by ACI 440.2R-02, and at a fixed strain",
        headings,
        rows,
    )
