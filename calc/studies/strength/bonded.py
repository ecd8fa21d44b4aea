"""FRP on the girder: the strain that it is bonded at, and the section's balance at its limit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from calc.codes import elastic
from calc.codes.aci440 import flexure as aci
from calc.codes.guides.rules import Rules, Sums
from calc.ledger import ABSENT, Citation, Entry, Heading, Sheet, Term, Text, Topic, row
from calc.ledger.record import record
from calc.mechanics.flexure import Balance
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.laminate import Laminate
from calc.studies.section.staging import StagedSection
from calc.studies.section.tendons import Tendon
from calc.studies.strength import forces
from calc.studies.strength.flexure import Strength, failure_view, steel_strains
from calc.studies.strength.forces import FlexureProblem, Forces, Member
from calc.studies.strength.guides.section import Parts, balanced, mode_of


@record
class Bonded:
    """The FRP on the girder, with the strain of the concrete that it was bonded to."""

    laminate: Laminate
    members: list[Member]
    lowest_strain: Entry

    def greatest_strain(self, sheet: Sheet, balance: Balance, found: Forces) -> Entry:
        lowest = float(self.laminate.lowest)
        depth = max(balance.depth_of(x, lowest) for x in self.lowest_x)
        d_f = found.table.unknown("d_f", "d_f", "Depth of the FRP's lowest edge", depth, "in")
        return sheet.add(
            "epsilon_fe", aci.effective_strain(found.top_strain, d_f, found.c, self.lowest_strain)
        )

    @property
    def lowest_x(self) -> list[float]:
        lowest = float(self.laminate.lowest)
        return [x for line in self.laminate.lines for x, y in line if y < lowest + 1e-6]


def bond(sheet: Sheet, section: StagedSection) -> Bonded | None:
    laminate, at_transfer, permanent = (
        section.cross_section.laminate,
        section.at_transfer,
        section.permanent,
    )
    if laminate is None:
        return None
    sheet = sheet.about(Topic.STAGES)
    sheet.section("Stage 9: FRP bonded")
    sheet.note(
        "The FRP is bonded free of stress, under permanent load. The substrate's strain then is "
        "`f_1` on `E_ci`, and the rest of `f_P` on `E_c`, as it is for the strands."
    )
    girder, members, rows = section.cross_section.type, [], []

    def substrate(name: str, label: str, y: Entry) -> Entry:
        f_1 = sheet.cell(
            f"{name}.f_1", at_transfer.at(ABSENT, y), f"f_1,{name}", "Stress from stage 1"
        )
        f_P = sheet.cell(f"{name}.f_P", permanent.at(ABSENT, y), f"f_P,{name}", "Permanent stress")
        formula = aci.substrate_strain(f_1, girder.E_ci, f_P, girder.concrete.E_c)
        strain = sheet.cell(f"{name}.epsilon_bi", formula, f"ε_bi,{name}")
        rows.append([label, y, f_1, f_P, strain, None])
        return strain

    for number, band in enumerate(laminate.bands, 1):
        strain = substrate(f"f{number}", band.label, band.y)
        locked = sheet.cell(f"f{number}.epsilon_0", aci.locked_strain(strain), f"ε_0,f{number}")
        rows[-1][-1] = locked
        members.append(
            Member(band.label, "frp", band.points, locked, (laminate.area, band.y, laminate.limit))
        )
    lowest = substrate("f", "Lowest edge", laminate.lowest)
    headings = ("", Heading("`y`", "in"), "`f_1`", "`f_P`", Heading("`ε_bi`"), Heading("`ε_0`"))
    sheet.table("Strain of the substrate", headings, [row(*cells) for cells in rows], unit="ksi")  # type: ignore[arg-type]
    return Bonded(laminate, members, lowest)


@record
class AtLimit:
    """The section when its FRP reaches a guide's limit, or its concrete crushes."""

    rules: Rules
    posed: FlexureProblem
    balance: Balance
    found: Forces
    sums: Sums

    def steel(self, sheet: Sheet) -> tuple[Entry, Term]:
        return steel_strains(sheet, self.posed, self.balance, self.found)

    def strength(self, M_n: Entry, steel: tuple[Entry, Term]) -> Strength:
        view = partial(failure_view, self.posed, self.balance, self.found.rows)
        return Strength(M_n, steel[0], self.found.rows, steel[1], view)

    def failure(self, sheet: Sheet, bonded: Bonded) -> tuple[Entry, Entry]:
        """The FRP's greatest strain, and the mode."""
        rules, strain = self.rules, bonded.greatest_strain(sheet, self.balance, self.found)
        words = "The FRP is at {} against its limit of {}, and the concrete at {}."
        rule = Text(words, strain, rules.limit, self.found.top_strain)
        mode, cite = mode_of(rules, float(strain)), self.found.table.certificate.cite
        return strain, sheet.finding(
            "failure_mode", "Mode of failure", mode, rule, cite, rules.rupture
        )


def at_limit(
    sheet: Sheet,
    title: str,
    cite: Citation,
    cross_section: CrossSection,
    tendons: Sequence[Tendon],
    bonded: Bonded,
    rules: Rules,
    given: object,
) -> AtLimit:
    posed = forces.problem(cross_section, [*forces.steel_members(tendons), *bonded.members])
    parts = Parts(
        [
            (body.material, part.rings)
            for body, part in zip(cross_section.bodies, posed.section.concrete, strict=True)
        ],
        [*zip(posed.kinds, posed.section.steel, strict=True)],
        [(x, float(bonded.laminate.lowest)) for x in bonded.lowest_x],
        float(bonded.lowest_strain),
        free_to_tilt=not cross_section.deck,
    )
    section, balance = balanced(rules, parts)
    posed = replace(posed, section=section)
    found = forces.certify(sheet, title, cite, posed, balance, given)
    return AtLimit(rules, posed, balance, found, _sums(found, balance.fiber[1] / 2))


@record
class Strengthened:
    strength: Strength
    M_r: Entry
    strain: Entry  # the FRP's greatest


def _sums(found: Forces, middle: float) -> Sums:
    table = found.table
    A_c = found.area_of("A_c", "Of which concrete", lambda part: part.kind == "concrete")
    low = any(part.kind == "strand" and part.y < middle for part in found.rows)
    A_p = found.area_of(
        "A_p",
        "Of which strand in tension",
        lambda part: part.kind == "strand" and (part.y < middle or not low),
    )
    A_f = found.area_of("A_f", "Of which FRP", lambda part: part.kind == "frp")
    M = table.result("M", elastic.net_moment(found.M), "M_all", "Moment of all the forces")
    if found.y is ABSENT:
        arm = table.result("d_c", aci.concrete_resultant(A_c, found.f, found.d)) - found.d
    else:
        arm = found.y - table.result("y_c", aci.concrete_resultant(A_c, found.f, found.y), "y_cf")
    M_f = table.result("Mnf", aci.frp_moment(A_f, found.f, arm))
    if A_p is ABSENT:
        return Sums(M, M_f, table.unknown("epsilon_p", "ε_p", "Strain, with no strand left", 0, ""))
    return Sums(M, M_f, table.result("epsilon_p", aci.mean_strand_strain(A_p, found.strain)))


def warn_of_pairing(sheet: Sheet, cross_section: CrossSection, guide: str, loads: str) -> None:
    """It goes on the summary sheet if the case picks the guide, and is a note if it takes the default."""
    if loads == "LRFD" or cross_section.type.case.laboratory:
        return
    words = f"The factors of {guide} were made for the loads of {loads}, and are paired here with LRFD's."
    if cross_section.laminate and cross_section.laminate.given.has("guide"):
        sheet.warn(Text(words))
    else:
        sheet.note(words)
