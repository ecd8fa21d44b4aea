"""Tables that set the girders, the locations and their states side by side."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from calc.bridge.girder import girders_in_words
from calc.ledger import ABSENT, Entry, Heading, Row, Sheet, Term, Text, listed, row, size
from calc.ledger.dependencies import entries_in
from calc.ledger.entries import Step
from calc.ledger.terms import Named
from calc.report.chapters.contents import Contents
from calc.studies.rating.girders import RatedGirder
from calc.studies.section.stresses import PLANE_SECTIONS

_MOST_COLUMNS = 9
_TABLES_PRINTED = 2  # of each kind, in the short package


class Line(NamedTuple):
    """`ids` are the ends of the ids that it may have; the first that a column has is used."""

    words: str
    ids: str
    unit: str = ""
    strong: bool = False


class SideBySide(NamedTuple):
    """One column."""

    names: list[str]
    state: str
    cells: list[Entry | None]


_SECTION = (
    Line("Area, `A`", "A", "in**2"),
    Line("Centroid above the soffit, `y`", "yb", "in"),
    Line("Centroid right of the web, `x`", "xb", "in"),
    Line("Moment of inertia, `I_x`", "Ix", "in**4"),
    Line("Lateral moment of inertia, `I_y`", "Iy", "in**4"),
    Line("Product of inertia, `I_xy`", "Ixy", "in**4"),
)
_FLEXURE = (
    Line("Strand in tension, `A_ps`", "A_ps without_frp.A_ps", "in**2"),
    Line("Depth of the strands, `d_p`", "d_p without_frp.d_p", "in"),
    Line("Depth of the neutral axis, `c`", "c frp.c", "in"),
    Line("Greatest strand stress, `f_ps`", "f_ps frp.f_ps", "ksi"),
    Line("Nominal strength, `M_n`", "Mn", "kip*ft", strong=True),
    Line("`M_n` by LRFD's closed form, as a check", "closed_form.Mn", "kip*ft"),
    Line("Resistance factor, `φ`", "phi"),
    Line("Factored resistance with FRP, `φ` `M_n`", "frp.Mr", "kip*ft"),
    Line("Factored resistance without FRP", "without_frp.Mr", "kip*ft"),
    Line("Factored resistance, `M_r`", "Mr", "kip*ft"),
    Line("Minimum resistance, `M_r,min`", "M_min", "kip*ft"),
    Line("Minimum reinforcement factor, `K`", "K"),
    Line("Capacity, `C`", "C", "kip*ft"),
    Line("Factored dead-load moment, `M_uD`", "M_uD", "kip*ft"),
    Line("Live-load moment, `M_LL`", "M_LL", "kip*ft"),
    Line("`RF`, inventory", "RF_inventory", strong=True),
    Line("`RF`, operating", "RF_operating"),
)
_STRESSES = (
    Line("Least stress, permanent load", "f_min_permanent", "ksi"),
    Line("Greatest stress, permanent load", "f_max_permanent", "ksi"),
    Line("Greatest stress, Service I", "f_max_service1", "ksi"),
    Line("Least stress, Service III", "f_min_service3", "ksi"),
    Line("Least stress, permanent load, by the solid model", "solid.f_min_permanent", "ksi"),
    Line("Greatest stress, Service I, by the solid model", "solid.f_max_service1", "ksi"),
    Line("Least stress, Service III, by the solid model", "solid.f_min_service3", "ksi"),
    *(
        line
        for part, mark in (("girder", ""), ("patch", ",p"))
        for line in (
            Line(f"Critical corner of the {part}: `f_P`", f"{part}.f_P", "ksi"),
            Line("\N{EM SPACE}live-load stress, `f_LL`", f"{part}.f_LL", "ksi"),
            Line(f"\N{EM SPACE}limit on tension, `f_t{mark}`", f"{part}.f_t", "ksi"),
            Line("\N{EM SPACE}`RF` at Service III", f"{part}_RF_service3"),
            Line("\N{EM SPACE}the same by the solid model", f"solid.{part}_RF_service3"),
        )
    ),
    Line("`RF` at Service III, the least", "RF_service3", strong=True),
    Line(
        "\N{EM SPACE}elsewhere in or beside the spall, if lower", "RF_service3_spall", strong=True
    ),
    Line("Cracked section: greatest strand stress", "cracked.f_strand", "ksi"),
    Line(
        "\N{EM SPACE}estimated width of a crack",
        "cracked.crack_width cracked.patch_crack_width",
        "in",
    ),
)
_PATCH = (
    Line("Creep coefficient, `ψ_p`", "psi"),
    Line("Shrinkage that the case gives, `ε_sh,p`", "shrinkage", "percent"),
    Line("Precompression at the critical corner, at first", "loaded.f_first", "ksi"),
    Line("\N{EM SPACE}after creep and that shrinkage", "loaded.f_late", "ksi"),
    Line("\N{EM SPACE}share that is kept", "loaded.kept", "percent"),
    Line("Shrinkage at which it cracks in service", "shrinkage_loaded", "percent", strong=True),
    Line("\N{EM SPACE}and under permanent load alone", "shrinkage_permanent", "percent"),
)
_LOSSES = (
    Line("Stress before transfer, `f_pj`", "f_pj", "ksi"),
    Line("Concrete stress at the strands, `f_cgp`", "f_cgp", "ksi"),
    Line("Elastic shortening, `Δf_pES`", "elastic", "ksi"),
    Line("Long-term loss, `Δf_pLT`", "long_term", "ksi"),
    Line("Total loss, `Δf_pT`", "total", "ksi", strong=True),
    Line("Stress with the concrete unloaded, `f_p0`", "f_p0", "ksi"),
)


def girder_loads(sheet: Sheet, contents: Contents) -> None:
    if not contents.rated:
        return
    alike: dict[Term, list[RatedGirder]] = {}
    for rated in contents.rated.girders.values():
        alike.setdefault(rated.factors.all_lanes.moment, []).append(rated)
    loads = contents.ledger.bridge.girder(1, 1).dead_loads
    headings: tuple[Heading | str, ...] = (
        "Girders",
        *(Heading(f"`w_{load.mark}`", "kip/ft") for load in loads),
        Heading("`w_ped`", "kip/ft"),
        Heading("`L`", "ft"),
        Heading("`b`", "in"),
        Heading("`I_c`", "in**4"),
        *("`g_M`", "`g_V`", "`g_M,1`", "`g_V,1`", "`g_M` by formula", "`g_V` by formula"),
    )
    rows = (
        row(
            Text("{}", girders_in_words(rated.girder for rated in (first, *others))),
            *(load.weight for load in first.girder.dead_loads),
            first.girder.pedestrians,
            first.girder.L if contents.ledger.bridge.plans.lengths_differ else ABSENT,
            first.girder.width,
            own.stiffness[2 * own.index + 1] if (own := first.girder.span).stiffness else ABSENT,
            *(
                factor
                for lanes in (first.factors.all_lanes, first.factors.one_lane)
                for factor in (lanes.moment, lanes.shear)
            ),
            *(
                (other.moment, other.shear)
                if (other := first.factors.by_formulas)
                else (ABSENT, ABSENT)
            ),
        )
        for first, *others in alike.values()
    )
    sheet.section("Dead loads and distribution factors of every girder")
    weights = "; ".join(f"`w_{load.mark}`, {load.title}" for load in loads)
    if any(girder.pedestrians is not ABSENT for girder in contents.rated.girders):
        weights += "; `w_ped`, pedestrians"
    if any(girder.span.stiffness for girder in contents.rated.girders):
        weights += ". `I_c` is for the continuous beam"
    if any(not load.is_uniform for girder in contents.rated.girders for load in girder.dead_loads):
        weights += (
            ". The weights leave out placed loads, end blocks and a haunch's variation, which "
            "the moments include"
        )
    sheet.table(
        f"Weights: {weights}. `b` is the deck's effective width. `g_M,1` and `g_V,1` are for one lane.",
        headings,
        rows,
    )


def section_properties(sheet: Sheet, contents: Contents) -> None:
    found = []
    for study in contents.studies():
        name = study.location.name
        for state, id in (("At transfer", "transfer"), ("Noncomposite", "bare")):
            found.append(_column(sheet, name, state, f"{name}.{id}", _SECTION))
    found += _states(sheet, contents, _SECTION)
    _tabulate(sheet, "Transformed sections, side by side", "In girder concrete", _SECTION, found)


def flexure(sheet: Sheet, contents: Contents) -> None:
    title = "Each column is worked in the same way. `RF` = (`C` − `M_uD`)/(`γ` `M_LL`), and not less than 0"
    found = _states(sheet, contents, _FLEXURE)
    _tabulate(sheet, "Flexure at each location, side by side", title, _FLEXURE, found)


def stresses(sheet: Sheet, contents: Contents) -> None:
    title = "Compression is positive. `RF` = (`f_t` − `f_P`)/(`γ_III` `f_LL`), and not less than 0"
    found = _states(sheet, contents, _STRESSES)
    _tabulate(sheet, "Service stresses at each location, side by side", title, _STRESSES, found)


def patches(sheet: Sheet, contents: Contents) -> None:
    found = []
    for study in contents.studies():
        if limits := study.shrinkage:
            name, known = (
                study.location.name,
                {"psi": limits.aging.creep, "shrinkage": limits.aging.shrinkage},
            )
            found.append(
                _column(sheet, name, "Repaired", f"{name}.repaired.patch_life", _PATCH, known)
            )
    title = "A negative shrinkage is an expansion that the patch would need"
    _tabulate(sheet, "What shrinkage and creep do to each patch", title, _PATCH, found)


def losses(sheet: Sheet, contents: Contents) -> None:
    """At each location, and at each section that is worked for a controlling rating."""
    ledger, found = contents.ledger, []
    for id in (id for id in ledger if id.endswith(".losses.total")):
        place = id.removesuffix(".losses.total")
        if x := ledger.find(f"{place}.loads.x"):
            name = place
        elif x := ledger.find(f"{place}.x"):
            name = "Rated section"
        else:
            continue
        at = Text("{} into the span", size(x.magnitude, "ft")).plain(ledger.system)
        f_p0 = ledger[f"{place}.losses.f_p0"]
        assert isinstance(f_p0, Step)
        f_pj = {"f_pj": next(own for own in entries_in(f_p0.formula.term) if own.symbol == "f_pj")}
        found.append(_column(sheet, name, at, f"{place}.losses", _LOSSES, f_pj))
    found.sort(key=lambda column: column.names == ["Rated section"])
    title = "Elastic shortening is implicit in the transformed section, and is shown for comparison"
    _tabulate(sheet, "Table of prestress losses", title, _LOSSES, found)


def _states(sheet: Sheet, contents: Contents, lines: Sequence[Line]) -> Iterator[SideBySide]:
    for study in contents.studies():
        for state, found in study.states.items():
            known: dict[str, Term] = {"M_uD": found.demand.factored_dead, "M_LL": found.demand.live}
            for concrete in (
                own for own in found.service.found if own.critical and own.method == PLANE_SECTIONS
            ):
                assert concrete.critical is not None
                part = concrete.body.material
                known[f"{part}.f_P"] = concrete.critical.permanent
                known[f"{part}.f_LL"] = concrete.critical.live
                known[f"{part}.f_t"] = concrete.limits.tension
            name = study.location.name
            yield _column(sheet, name, found.state.title, f"{name}.{state}", lines, known)


def _column(
    sheet: Sheet,
    name: str,
    state: str,
    prefix: str,
    lines: Sequence[Line],
    known: Mapping[str, Term] = {},
) -> SideBySide:
    def cell(line: Line) -> Entry | None:
        every = (known.get(id) or sheet.ledger.find(f"{prefix}.{id}") for id in line.ids.split())
        return next((entry for entry in every if isinstance(entry, Entry)), None)

    return SideBySide([name], state, [*map(cell, lines)])


def _tabulate(
    sheet: Sheet,
    section: str,
    title: str,
    lines: Sequence[Line],
    every: Iterator[SideBySide] | list[SideBySide],
) -> None:
    """Locations that agree in a state share its column."""
    distinct: dict[object, SideBySide] = {}
    for column in every:
        values = (
            f"{cell.magnitude:.9g}" if isinstance(cell, Named) else "" for cell in column.cells
        )
        first = distinct.setdefault((column.state, *values), column)
        first.names.extend(name for name in column.names if name not in first.names)
    columns = [*distinct.values()]
    for number, start in enumerate(range(0, len(columns), _MOST_COLUMNS)):
        shown = columns[start : start + _MOST_COLUMNS]
        if number in (0, _TABLES_PRINTED):
            sheet.section(section + ", continued" * bool(number), supporting=bool(number))
        heads = (Heading(Text("{}: {}", listed(own.names), own.state.lower())) for own in shown)
        rows = (
            Row((line.words, *(own.cells[index] for own in shown)), line.strong, line.unit)
            for index, line in enumerate(lines)
            if any(own.cells[index] for own in shown)
        )
        sheet.table(title, ("", *heads), rows)
