"""The stress and the locked-in strain of each group of steel, before any damage."""

from __future__ import annotations

from functools import cached_property

from calc.bridge.damage import Damage
from calc.bridge.strands import StrandPosition
from calc.codes import arithmetic, prestress
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Term, row
from calc.ledger.record import record
from calc.studies.section.planes import Plane
from calc.studies.section.steel import Steel, SteelGroup, label


@record
class Tendon:
    """Strands, splices or bars as the strength calculation takes them. Tension is positive."""

    group: SteelGroup
    positions: tuple[StrandPosition, ...]
    area: Entry  # of one
    stress: Entry  # under permanent load, before damage
    f_pe: Entry  # the same, were its prestress fully transferred
    f_p0: Term  # where the concrete is free of stress
    locked: Term  # its strain when that of the girder's concrete is zero
    l_d: Term = ABSENT
    cap: Entry | None = None  # the stress that bond can develop, if less than its strength
    spliced: bool = False
    cut_at: tuple[Damage, ...] = ()  # near this station, though not at it
    regained: Term = ABSENT  # the share of its prestress that it has back here, if it is cut

    @cached_property
    def label(self) -> str:
        return label("splice" if self.spliced else self.group.kind, self.positions)

    @property
    def is_strand(self) -> bool:
        return self.group.kind == "strand"


def steel_stresses(
    sheet: Sheet, steel: Steel, decompression: Entry, at_transfer: Plane, later: Plane
) -> list[Tendon]:
    """`later` is the sum of the permanent stages after the first."""
    sheet.note(
        "Bonded steel strains with the concrete beside it, whose stress is `f_c1` from stage 1 and "
        "`f_c2` from the later stages. Its locked-in strain `ε_0` is what it has beyond the "
        "concrete's, and no later load changes it. Tension is positive in steel."
    )
    tendons, rows = [], []
    for group in steel.groups:
        own, mark, metal = sheet.under(group.name), group.mark, group.metal
        x = Number(group.x, "in")
        f_c1 = own.cell(
            "f_c1", at_transfer.at(x, group.y), f"f_c1,{mark}", "Concrete stress from stage 1"
        )
        f_c2 = own.cell(
            "f_c2", later.at(x, group.y), f"f_c2,{mark}", "Concrete stress from later stages"
        )
        f_p0: Term = decompression if group.kind == "strand" else ABSENT
        formula = prestress.bonded_stress(f_p0, metal.n_i, f_c1, metal.n, f_c2)
        stress = f_pe = own.cell("f_pe", formula, f"f_pe,{mark}")
        in_transfer: tuple[Term, Term] = ABSENT, ABSENT
        if group.transferred is not ABSENT:
            formula = arithmetic.scaled(group.transferred, f_p0)
            f_p0 = own.cell("f_p0", formula, f"f_p0,{mark}", "Prestress transferred")
            formula = prestress.bonded_stress(f_p0, metal.n_i, f_c1, metal.n, f_c2)
            stress = own.cell(
                "f_p", formula, f"f_p,{mark}", "Steel stress inside the transfer length"
            )
            in_transfer = f_p0, stress
        formula = prestress.locked_strain(f_p0, metal.E, ABSENT, metal.E)
        locked = own.cell_if_present("epsilon_0", formula, f"ε_0,{mark}")
        tendons.append(Tendon(group, group.positions, group.area, stress, f_pe, f_p0, locked))
        rows.append(row(group.label, group.y, f_c1, f_c2, f_pe, *in_transfer, locked))
    headings = (
        "",
        Heading("`y`", "in"),
        "`f_c1`",
        "`f_c2`",
        "`f_pe`",
        "`τ` `f_p0`",
        "`f_p`",
        Heading("`ε_0`"),
    )
    sheet.table("Steel under permanent load", headings, rows, unit="ksi")
    return tendons
