"""The WisDOT report's first-order estimate of the damage's stresses, beside the exact ones."""

from __future__ import annotations

from collections.abc import Sequence

from calc.codes import arithmetic
from calc.codes.research import linearized
from calc.ledger import ABSENT, Entry, Formula, Sheet, Term, row
from calc.studies.location.assessment import Assessment
from calc.studies.section.tendons import Tendon


def compare_with_report(sheet: Sheet, before: Assessment, damaged: Assessment) -> None:
    if not any(tendon.is_strand for tendon in damaged.section.tendons):
        return
    sheet.section("For comparison: WHRP's linearized change of stress")
    sheet.note(
        "WHRP 0092-17-02 differentiates the bending formula, as if the loss were small and the "
        "prestress and all dead load acted on one section. Nothing else here uses its estimate. "
        "`Δσ_3` is `Δσ_2` with `A`, `D` and `x` for `C`, `F` and `y`."
    )
    old, new, dead = before.section.properties, damaged.section.properties, before.demand.dead
    P, x_P, y_P = _prestress(sheet, "before", "", before.section.tendons)
    P_d, x_Pd, y_Pd = (P, x_P, y_P)
    if damaged.section.cross_section.has_lost_steel:
        P_d, x_Pd, y_Pd = _prestress(sheet, "after", "'", damaged.section.tendons)
    cells: list[Entry] = []

    def cell(symbol: str, formula: Formula) -> Term:
        if formula.term is ABSENT:
            return ABSENT
        cells.append(
            sheet.cell(
                symbol.replace("Δ", "Delta_"),
                formula,
                symbol,
                formula.equation.title or "Term of the estimate",
            )
        )
        return cells[-1]

    def change(symbol: str, after: Term, first: Term) -> Term:
        return ABSENT if after is first else cell(f"Δ{symbol}", arithmetic.difference(after, first))

    dP, dI_x, dI_y = (
        change("P", P_d, P),
        change("I_x", new.I_x, old.I_x),
        change("I_y", new.I_y, old.I_y),
    )
    dI_xy = change("I_xy", new.I_xy, old.I_xy)
    e_x, e_y = (
        cell("e_x", arithmetic.difference(x_P, old.x_b)),
        cell("e_y", arithmetic.difference(y_P, old.y_b)),
    )
    de_x, de_y = change("e_x", x_Pd - new.x_b, e_x), change("e_y", y_Pd - new.y_b, e_y)
    M_D = dead.DC + dead.DW if before.demand.traffic else dead.girder
    M_x, M_y = (
        cell("M_x", linearized.moment(M_D, P, e_y)),
        cell("M_y", linearized.moment(ABSENT, P, e_x)),
    )
    dM_x, dM_y = (
        cell("ΔM_x", linearized.moment_change(dP, e_y, P, de_y)),
        cell("ΔM_y", linearized.moment_change(dP, e_x, P, de_x)),
    )
    B = cell("B", linearized.determinant(old.I_x, old.I_y, old.I_xy))
    E = cell("E", linearized.determinant_change(old.I_x, old.I_y, old.I_xy, dI_x, dI_y, dI_xy))
    C = cell("C", linearized.numerator(M_x, old.I_y, M_y, old.I_xy))
    F = cell("F", linearized.numerator_change(M_x, old.I_y, M_y, old.I_xy, dM_x, dI_y, dM_y, dI_xy))
    A = cell("A", linearized.numerator(M_y, old.I_x, M_x, old.I_xy))
    D = cell("D", linearized.numerator_change(M_y, old.I_x, M_x, old.I_xy, dM_y, dI_x, dM_x, dI_xy))
    sheet.listing("Terms of the estimate", cells)

    axial = sheet.cell("axial", linearized.axial(P, dP, old.A, new.A))
    rows = []
    for fiber in damaged.service.found[0].fibers:
        corner, own = fiber.corner, sheet.under(fiber.corner.name)
        up = linearized.bending(B, E, C, F, corner.y - old.y_b, old.y_b - new.y_b)
        across = linearized.bending(B, E, A, D, corner.x - old.x_b, old.x_b - new.x_b)
        parts = [
            axial,
            *(
                own.cell_if_present(f"bending_{n}", part, f"Δσ_{n},{corner.name}")
                for n, part in ((2, up), (3, across))
            ),
        ]
        estimate = own.cell(
            "change", arithmetic.sum_of(*parts), f"Δσ_{corner.name}", "Estimated change of stress"
        )
        rows.append(row(f"Corner {corner.name}", *parts, estimate, fiber.stages[-1]))
    headings = ("", "`Δσ_1`", "`Δσ_2`", "`Δσ_3`", "Eq. 4.13", "Exact, stage 4")
    sheet.table("Change of stress from the damage", headings, rows, unit="ksi")


def _prestress(
    sheet: Sheet, when: str, prime: str, tendons: Sequence[Tendon]
) -> tuple[Entry, Term, Entry]:
    strands = [tendon for tendon in tendons if tendon.is_strand]
    table = sheet.under(when).certify(
        "strands",
        f"Prestress {when} the damage",
        linearized.CITE,
        (tendon.label for tendon in strands),
        strands,
    )
    A = table.column(
        "A",
        "A",
        "Area",
        "in**2",
        (len(tendon.positions) * float(tendon.area) for tendon in strands),
    )
    f = table.column(
        "f", "f_p", "Stress before the damage", "ksi", (tendon.stress for tendon in strands)
    )
    y = table.column("y", "y", "Centroid", "in", (tendon.group.y for tendon in strands))
    P = table.result("P", linearized.force(A, f), f"P{prime}", f"Prestress {when} the damage")
    y_P = table.result(
        "y", linearized.line_of_action(A, f, y, P), f"y{prime}_P", "Height of the prestress force"
    )
    across = [
        round(sum(position.x for position in tendon.positions) / len(tendon.positions), 9)
        for tendon in strands
    ]
    if not any(across):
        return P, ABSENT, y_P
    x = table.column("x", "x", "Centroid", "in", across)
    return (
        P,
        table.result(
            "x",
            linearized.line_of_action(A, f, x, P),
            f"x{prime}_P",
            "Offset of the prestress force",
        ),
        y_P,
    )
