"""Concrete and steel: their properties and stress limits."""

from __future__ import annotations

from typing import TypeAlias

from calc.bridge.inputs import Inputs
from calc.case import Case
from calc.case.values.places import Place
from calc.catalog import steel as catalog
from calc.codes import arithmetic, compatibility, prestress, sections
from calc.codes.lrfd import development, materials
from calc.ledger import Entry, Equation, Number, Sheet, Standard, Term, Text
from calc.ledger.entries import holds
from calc.ledger.record import record

Modulus: TypeAlias = Equation[[Term, Term, Term]]


@record
class Concrete:
    f_c: Entry
    E_c: Entry
    n: Term  # to the girder's concrete
    block_stress: Entry
    beta_1: Entry


@record
class StressLimits:
    """Stress limits of one concrete. The limit on tension is negative."""

    f_r: Entry
    tension: Entry
    permanent: Entry
    service: Entry
    density: Entry


@record
class Metal:
    """A modulus, and its ratios to the girder's at transfer and in service."""

    E: Entry
    n_i: Entry
    n: Entry


@record
class Strand:
    metal: Metal
    area: Entry  # of one of the usual size
    areas: tuple[Entry, ...]  # of one in each row
    diameter: Entry  # of the largest
    f_pu: Entry
    f_py: Entry
    f_pj: Entry
    limit: Entry
    transfer_length: Entry
    curve: Equation[[Term, Term]]

    def area_at(self, place: Place) -> Entry:
        return self.areas[place.row - 1]

    @property
    def is_mixed(self) -> bool:
        return any(area is not self.area for area in self.areas)


@record
class Bars:
    """The girder's mild bars. Each row has its area of one bar, and its development length."""

    metal: Metal
    f_y: Entry
    areas: tuple[Entry, ...]
    development: tuple[Entry, ...]


def covered(sheet: Sheet, given: Inputs, key: str, limit: Standard) -> Entry:
    """A strength, of which no more counts than LRFD covers."""
    typed = given[key]
    if holds(typed.magnitude, "<=", float(limit)):
        return typed
    if found := sheet.found(f"{key}_counted"):
        return found
    most = sheet.standard(f"{key}_limit", limit)
    sheet.warn(
        Text("{} is {}. LRFD covers up to {}, so no more is counted.", typed.key, typed, most)
    )
    formula = arithmetic.least_of(typed, most)
    return sheet.add(f"{key}_counted", formula, f"{typed.symbol},e", "Strength that is counted")


def strength(sheet: Sheet, given: Inputs, key: str = "fc") -> Entry:
    return covered(sheet, given, key, materials.greatest_strength(given["unit_weight"].magnitude))


def modulus(
    sheet: Sheet, given: Inputs, key: str, f_c: Entry, formula: Modulus = materials.modulus
) -> Entry:
    """The modulus that the case gives, or else the code's."""
    if given.has(key):
        return given[key]
    given.left_to(key, f"by {formula.cite.brief}")
    named = given.settings[given.prefix + key].key
    return sheet.add(
        key, formula(given["K1"], given["unit_weight"], f_c), named.symbol, named.title
    )


def concrete(
    sheet: Sheet, given: Inputs, mark: str = "", E_girder: Entry | None = None, patch: bool = False
) -> Concrete:
    """`mark` tells this concrete's symbols from the girder's, as in ",d"."""
    f_c = strength(sheet, given)
    if patch:
        E_c = modulus(sheet, given, "Ec", given["fc"], materials.patch_modulus)
    else:
        E_c = modulus(sheet, given, "Ec", f_c)
    n: Term = Number(1)
    if E_girder is not None:
        n = sheet.add("n", sections.modular_ratio(E_c, E_girder), f"n_c{mark}")
    alpha_1 = sheet.add("alpha_1", materials.block_intensity(f_c), f"α_1{mark}")
    beta_1 = sheet.add("beta_1", materials.block_depth(f_c), f"β_1{mark}")
    stress = sheet.add("f_block", compatibility.block_stress(alpha_1, f_c), f"f_cb{mark}")
    return Concrete(f_c, E_c, n, stress, beta_1)


def limits(
    sheet: Sheet, given: Inputs, f_c: Entry, exposure: Entry, mark: str = ""
) -> StressLimits:
    density = sheet.add("lambda", materials.density_factor(given["unit_weight"]), f"λ_c{mark}")
    tension = materials.TENSION_LIMIT[exposure.value]
    return StressLimits(
        sheet.add("f_r", materials.modulus_of_rupture(density, f_c), f"f_r{mark}"),
        sheet.add("f_tension", tension(density, f_c), f"f_t{mark}"),
        *compression_limits(sheet, f_c, mark),
        density,
    )


def compression_limits(sheet: Sheet, f_c: Entry, mark: str) -> tuple[Entry, Entry]:
    return (
        sheet.add("f_permanent", materials.permanent_compression_limit(f_c), f"f_cP{mark}"),
        sheet.add("f_service", materials.service_compression_limit(f_c), f"f_cI{mark}"),
    )


def metal(sheet: Sheet, standard: Standard, mark: str, E_ci: Entry, E_c: Entry) -> Metal:
    E = sheet.standard("E", standard)
    n_i = sheet.add(
        "n_i", sections.modular_ratio(E, E_ci), f"n_{mark}i", "Modular ratio at transfer"
    )
    return Metal(E, n_i, sheet.add("n", sections.modular_ratio(E, E_c), f"n_{mark}"))


def strand(sheet: Sheet, case: Case, given: Inputs, E_ci: Entry, E_c: Entry) -> Strand:
    f_pu, diameter, kind = given["grade"], given["diameter"], given["relaxation"].value
    grade = catalog.nominal_grade(float(f_pu))
    assert grade is not None
    A_1 = (
        given["area"] if case.strands.area else _listed_area(sheet, "area", "A_1", diameter, grade)
    )
    areas, diameters = list[Entry](), [diameter]
    for number, row in enumerate(case.strands.rows, 1):
        keys = given.under(f"rows.{number}")
        if row.diameter:
            diameters.append(keys["diameter"])
        if row.diameter and not row.area:
            areas.append(
                _listed_area(
                    sheet, f"rows.{number}.listed_area", f"A_1,r{number}", keys["diameter"], grade
                )
            )
        else:
            areas.append(keys["area"] if row.area else A_1)
    largest: Entry = diameter
    if diameters[1:]:
        title = "The largest strand, whose transfer and development lengths are taken for all"
        largest = sheet.add("d_largest", arithmetic.greatest_of(*diameters), "d_b,max", title)
    f_py = sheet.add("f_py", materials.strand_yield(Number(materials.YIELD_RATIO[kind]), f_pu))
    return Strand(
        metal(sheet, materials.E_P, "p", E_ci, E_c),
        A_1,
        tuple(areas),
        largest,
        f_pu,
        f_py,
        given.otherwise("jacking", materials.JACKING_RATIO[kind] * float(f_pu)),
        sheet.add("f_limit", materials.strand_service_limit(f_py)),
        sheet.add("l_t", development.transfer_length(largest)),
        prestress.STRAND_CURVES[grade, kind],
    )


def _listed_area(sheet: Sheet, name: str, symbol: str, diameter: Entry, grade: int) -> Entry:
    listed = catalog.strand_area(float(diameter), grade) or 0
    return sheet.standard(
        name, Standard(symbol, "Area of one strand", listed, "in**2", catalog.STRAND_CITE)
    )


def bar_area(sheet: Sheet, number: int, size: str, mark: str = "") -> Entry:
    """`mark` tells the stirrups' and the deck's bars from the girder's."""
    title = f"Area of a {size} {'wire' if size[0] in 'WD' else 'bar'}"
    listed = Standard(
        f"A_b{mark}{number}", title, catalog.bar_area(size), "in**2", catalog.bar_cite(size)
    )
    return sheet.standard(f"{number}.area", listed)


def bars(
    sheet: Sheet, case: Case, given: Inputs, E_ci: Entry, girder: Concrete, density: Entry
) -> Bars | None:
    if not case.girder.bars:
        return None
    sheet.section("Mild bars")
    f_y = covered(sheet, given, "fy", materials.GREATEST_YIELD)
    areas = tuple(
        bar_area(sheet, number, row.size) if row.size else given[f"bars.{number}.area"]
        for number, row in enumerate(case.girder.bars, 1)
    )
    lengths = tuple(
        sheet.add(f"{n}.l_d", development.bar_length(area, f_y, girder.f_c, density), f"l_d,b{n}")
        for n, area in enumerate(areas, 1)
    )
    return Bars(metal(sheet, materials.E_S, "s", E_ci, girder.E_c), f_y, areas, lengths)
