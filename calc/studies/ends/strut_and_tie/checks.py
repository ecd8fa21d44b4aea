"""The truss's struts, ties, nodes and anchorage against LRFD 5.8.2."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from calc.codes import arithmetic
from calc.codes.lrfd import strut_and_tie as stm
from calc.codes.research import auburn
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Citation, Entry, Heading, Number, Sheet, Term
from calc.ledger.record import record
from calc.ledger.text import uncapitalized
from calc.mechanics import polygons, trusses
from calc.studies.ends.end import EndState
from calc.studies.ends.sections import anchored_at, bonded_near_end, steel_pulls
from calc.studies.ends.strut_and_tie.truss import SolvedTruss, TrussMember, stirrups_between


class DemandAndResistance(NamedTuple):
    name: str
    title: str
    demand: Entry
    resistance: Entry
    cite: Citation

    @property
    def usage(self) -> float:
        return float(self.demand) / max(float(self.resistance), 1e-9)


@record
class TrussFactors:
    tie: Term
    strut: Term
    nu: Entry
    nu_bearing: Entry
    strand: Entry  # the most stress


def resistances(
    sheet: Sheet, found: EndState, truss: SolvedTruss, factored: bool
) -> list[DemandAndResistance]:
    """Each demand with its resistance. A laboratory's are not `factored`."""
    end = found.end
    phi: list[Term] = [Number(1)] * 2
    if factored:
        phi = [sheet.standard("phi_tie", stm.PHI_TIE), sheet.standard("phi_strut", stm.PHI_STRUT)]
    if end.location.given["damage.crack_control"].value:
        nu_bearing: Entry = sheet.standard("nu_bearing", stm.BEARING_FACE)
        nu: Entry = sheet.add("nu", stm.efficiency(end.type.concrete.f_c))
    else:
        nu = nu_bearing = sheet.standard("nu", stm.UNREINFORCED)
    most = sheet.add("f_p_tie", stm.strand_limit(end.prestress.f_pe))
    factors = TrussFactors(
        phi[0],
        phi[1],
        nu,
        nu_bearing,
        min(most, found.tie.strand_stress, key=float) if found.tie else most,
    )
    return [
        *_concrete(sheet, found, truss, factors),
        *_ties(sheet, found, truss, factors),
        *_chord(sheet, found, truss, factors),
    ]


def check_truss(sheet: Sheet, found: EndState, truss: SolvedTruss) -> None:
    """The most used of each kind, and the angles."""
    worst: dict[str, DemandAndResistance] = {}
    for resistance in sorted(
        resistances(sheet, found, truss, factored=True),
        key=lambda resistance: round(resistance.usage, 9),
    ):
        worst[resistance.name] = resistance
    table = sheet.certify(
        "angles",
        "Angles",
        GEOMETRY,
        ["Least"],
        [member.force for member in truss.members],
        placed=False,
    )
    angle = table.unknown(
        "theta_s",
        "θ_s",
        "Smallest angle between a strut and a tie",
        trusses.least_angle(truss.truss, truss.solution.forces),
        "deg",
    )
    least = sheet.standard_cell("least_angle", stm.LEAST_ANGLE)
    for name, resistance in sorted(worst.items()):
        sheet.check(
            name, resistance.title, resistance.demand, "<=", resistance.resistance, resistance.cite
        )
    sheet.check(
        "angle", "Angle between a strut and a tie", least, "<=", angle, stm.LEAST_ANGLE.cite
    )


def _measure(
    sheet: Sheet, found: EndState, truss: SolvedTruss, **sizes: tuple[str, float, str]
) -> list[Entry]:
    """Numbers that are read off the truss and the girder, for a table to print."""
    table = sheet.certify(
        "sizes", "Sizes", GEOMETRY, ["Size"], [*truss.sources, *found.sources], placed=False
    )
    return [table.unknown(name, name, *widths) for name, widths in sizes.items()]


def _concrete(
    sheet: Sheet, found: EndState, truss: SolvedTruss, factors: TrussFactors
) -> list[DemandAndResistance]:
    end, gross, pairs, rows = found.end, found.end.type.gross, [], []
    flange = polygons.least_width(found.remains, end.tie_height, end.tie_height + 1e-3)

    def face(
        own: Sheet, name: str, title: str, force: Entry, nu: Entry, f_c: Entry, b: Entry, w: Entry
    ) -> None:
        demand = (
            force
            if float(force) > 0
            else own.cell("P_u", arithmetic.same_as(-force), "P_u", "Compression")
        )
        P_r = own.cell("P_r", stm.concrete(factors.strut, nu, f_c, b, w))
        pairs.append(DemandAndResistance(name, title, demand, P_r, stm.NODES))
        rows.append((title, f_c, b, w, demand, P_r))

    f_c, nodes = end.type.concrete.f_c, list[tuple[str | Entry, ...]]()
    for member in truss.members:
        own, title = sheet.under(member.name), f"Strut {member.name}"
        if member.kind == "top chord":
            face(
                own,
                "struts",
                title,
                member.force,
                factors.nu,
                end.top.concrete.f_c,
                end.top.width,
                end.top.thickness,
            )
        elif member.kind == "bottom chord":
            b, w = _measure(
                own,
                found,
                truss,
                b=("Thickness", flange, "in"),
                w=("Width", 2 * member.start[1], "in"),
            )
            face(own, "struts", title, member.force, factors.nu, f_c, b, w)
        elif member.kind == "strut":
            (w,) = _measure(own, found, truss, w=("Width", member.width, "in"))
            face(
                own,
                "struts",
                title,
                member.force,
                factors.nu,
                f_c,
                found.web_at(min(member.start[0], member.end[0])).width,
                w,
            )
    for joint, (_, up) in zip(truss.truss.joints, truss.solution.external.tolist(), strict=True):
        if (
            up <= 0
            or joint.at[0] > float(found.edge) + 1e-6
            or joint.at[1] > float(gross.depth) / 2
        ):
            continue
        own = sheet.under(f"node.{joint.name}.bearing")
        soffit = polygons.width_at(found.remains, found.remains.bounds[1] + 1e-3)
        b, R = _measure(own, found, truss, b=("Thickness", soffit, "in"), R=("Reaction", up, "kip"))
        face(
            own,
            "nodes",
            f"Node {joint.name}, bearing face",
            R,
            factors.nu_bearing,
            f_c,
            b,
            found.bearing,
        )
        for member in (
            member
            for member in truss.members
            if member.kind == "strut" and joint.at in (member.start, member.end)
        ):
            own = sheet.under(f"node.{joint.name}.{member.name}")
            run, rise = (
                abs(stop - start) for start, stop in zip(member.start, member.end, strict=True)
            )
            b, *sizes = _measure(
                own, found, truss, b=("Thickness", flange, "in"), y=("Height of the node", joint.at[1], "in"),
                dx=("Run of the strut", run, "in"), dy=("Rise of the strut", rise, "in"),
            )  # fmt: skip
            w = own.cell("w", stm.strut_at_node(found.bearing, *sizes))
            nodes.append((f"Node {joint.name}, face of strut {member.name}", *sizes))
            face(
                own,
                "nodes",
                f"Node {joint.name}, face of strut {member.name}",
                member.force,
                factors.nu,
                f_c,
                b,
                w,
            )
    if nodes:
        sheet.table(
            "Geometry of each strut at the bearing node",
            ("", "Node `y`", "`dx`", "`dy`"),
            nodes,
            unit="in",
        )
    headings = (
        "",
        Heading("`f'_c`", "ksi"),
        Heading("`b`", "in"),
        Heading("`w`", "in"),
        "`P_u`",
        "`P_r`",
    )
    sheet.table(
        "Struts and the bearing node. The other nodes are smeared nodes, and need no check",
        headings,
        rows,
        unit="kip",
    )
    return pairs


def _ties(
    sheet: Sheet, found: EndState, truss: SolvedTruss, factors: TrussFactors
) -> list[DemandAndResistance]:
    end, pairs, rows = found.end, [], list[tuple[str | Term | None, ...]]()
    for member in truss.members:
        own, middle = sheet.under(member.name), (member.start[0] + member.end[0]) / 2
        if member.kind == "stirrups":
            start, stop = middle - member.width / 2, middle + member.width / 2
            w, A = _measure(
                own,
                found,
                truss,
                w=("Width of the band", member.width, "in"),
                A=("Area of stirrups in the band", stirrups_between(end, start, stop), "in**2"),
            )
            cut = found.web.cut if start < float(found.length) else ABSENT
            P_r = own.cell("P_r", stm.stirrups(factors.tie, end.stirrups.f_y, A, cut))
            rows.append((f"Tie {member.name}", w, A, member.force, P_r))
        elif member.kind == "other tie":
            P_r = own.cell(
                "P_r", stm.bars(factors.tie, end.girder.inputs["girder.fy"], member.area or ABSENT)
            )
            rows.append((f"Tie {member.name}", None, member.area, member.force, P_r))
        else:
            continue
        pairs.append(DemandAndResistance("ties", f"Tie {member.name}", member.force, P_r, stm.TIES))
    if rows:
        headings = ("", Heading("`w`", "in"), Heading("`A`", "in**2"), "`F`", "`P_r`")
        sheet.table(
            "Ties formed by stirrups or by added bars. These ties are assumed to be anchored",
            headings,
            rows,
            unit="kip",
        )
    return pairs


def _anchored_by(found: EndState, truss: SolvedTruss, tie_member: TrussMember) -> float:
    """Where a bottom tie needs its whole force: as it leaves the bearing's node, or else at its middle."""
    first, last = sorted((tie_member.start, tie_member.end))
    if first[0] > float(found.edge):
        return (first[0] + last[0]) / 2
    struts = (
        other
        for other in truss.members
        if other.kind == "strut" and first in (other.start, other.end)
    )
    runs = [
        abs((other.end[0] - other.start[0]) / (other.end[1] - other.start[1])) for other in struts
    ]
    return min(float(found.edge) + first[1] * min(runs, default=0), last[0])


def _chord(
    sheet: Sheet, found: EndState, truss: SolvedTruss, factors: TrussFactors
) -> list[DemandAndResistance]:
    """At each bottom tie, and wherever strands start to bond again, with the force taken straight between."""
    end, tie = found.end, found.tie
    ties = sorted(
        (_anchored_by(found, truss, member), float(member.force), member.name)
        for member in truss.members
        if member.kind == "bottom tie"
    )
    if not ties:
        return []
    places = {name: u for u, _, name in ties}
    places |= {f"loose_{n}": float(u) for n, u in enumerate(dict.fromkeys(found.loose.values()), 1)}
    if tie:
        first = min(
            (crack.at for crack in end.damage.cracks if crack.at > float(found.edge) + 1),
            default=float(found.edge) + float(end.depth) / 2,
        )
        L_2 = tie.given.otherwise("zone_length", first - float(found.edge))
        places |= {
            "zone_1": float(found.edge),
            "zone_2": float(found.edge) + float(L_2),
            "cut_off": float(tie.cut_off),
        }
    pairs, rows = [], []
    for name, u in sorted(places.items(), key=lambda pair: pair[1]):
        if not float(found.edge) - 1e-6 <= u <= max(ties[-1][0], float(found.edge)) + 1e-6:
            continue
        own, force = (
            sheet.under(f"chord.{name}"),
            float(
                np.interp(
                    u,
                    [tie_member[0] for tie_member in ties],
                    [tie_member[1] for tie_member in ties],
                )
            ),
        )
        at, F, F_s = _measure(
            own, found, truss, u=("Distance from the girder's end", u, "in"),
            F=("Force in the bottom tie", force, "kip"),
            F_s=("Force that the steel can develop", _steel_force(found, u, factors.strand), "kip"),
        )  # fmt: skip
        F_a = anchored_at(own.cell, found, at)
        frp = (tie.phi, tie.force, tie.phi_a, F_a) if tie and F_a else (ABSENT,) * 4
        P_r = own.cell("P_r", stm.chord(factors.tie, F_s, *frp))
        words = _WORDS.get(
            name, "At the end of an unbonded length" if name.startswith("loose") else f"Tie {name}"
        )
        rows.append((words, at, F, F_s, F_a, P_r))
        if tie and name.startswith("zone"):
            pairs.append(_zone(own, found, name, F, F_s, factors))
        else:
            pairs.append(
                DemandAndResistance(
                    "bottom_tie",
                    f"Bottom tie and its anchorage: {uncapitalized(words)}",
                    F,
                    P_r,
                    stm.ANCHORAGE,
                )
            )
    headings = ("", Heading("`u`", "in"), "`F`", "`F_s`", "`F_a`", "`P_r`")
    sheet.note(
        "The bottom tie must develop its full force where it leaves the bearing node, and at the "
        "middle of each other member. The force varies linearly between those points. `F_s` is "
        "the force that the steel in the lower half of the girder can develop. Each strand is "
        "limited to the stress that bond develops there, and to {}.", factors.strand,
    )  # fmt: skip
    sheet.table("The bottom tie", headings, rows, unit="kip")
    return pairs


_WORDS = {
    "zone_1": "Anchorage zone 1",
    "zone_2": "Anchorage zone 2",
    "cut_off": "At the end of the shortest ply",
}


def _zone(
    sheet: Sheet, found: EndState, name: str, F: Entry, F_s: Entry, factors: TrussFactors
) -> DemandAndResistance:
    tie = found.tie
    assert tie is not None
    mark, anchored = name[-1], tie.at_bearing
    if name == "zone_2":
        T_o = sheet.add(
            "T_o", auburn.unit_anchorage(tie.tau, tie.alpha, tie.given["zone_length"]), "T_o2"
        )
        anchored = sheet.add(
            "anchorage", auburn.anchorage(T_o, tie.width), "F_a2", "Anchorage capacity of zone 2"
        )
    demand = sheet.add(
        "F_frp",
        stm.left_to_frp(F, factors.tie, F_s),
        f"F_u,f{mark}",
        f"Force that the FRP must carry in zone {mark}",
    )
    design = sheet.add(
        "resistance",
        arithmetic.scaled(tie.phi_a, anchored),
        f"φF_a{mark}",
        f"Factored anchorage resistance of zone {mark}",
    )
    return DemandAndResistance(
        name, f"Anchorage of the FRP in zone {mark}", demand, design, auburn.ANCHORAGE
    )


def _steel_force(found: EndState, u: float, most: Entry) -> float:
    end = found.end
    section = bonded_near_end(Sheet.scratch(), found, Entry("", "x", "", end.into_span(u), "ft"))
    return sum(pull.area * float(pull.stress) for pull in steel_pulls(found, section, most))
