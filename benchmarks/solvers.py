"""The two solvers against concreteproperties and PyCBA, on the same problems."""

from __future__ import annotations

import numpy as np
import shapely

from benchmarks.timing import Result, best_of
from calc.catalog.shapes import SHAPES
from calc.codes import nonlinear
from calc.codes.prestress import grade_270
from calc.mechanics import concrete as our_concrete
from calc.mechanics import fibers, flexure, polygons
from calc.mechanics.beams import Beam
from calc.mechanics.fibers import Fibers
from calc.mechanics.traffic import Train, worst
from calc.studies.failure.laws import LAYERS

GIRDER = polygons.mirrored(SHAPES["BT-72"].half)
STRANDS = [
    (2.0 * place - count + 1, 2.0 * row)
    for row, count in enumerate((12, 12, 8, 4, 2, 2, 2, 2, 2), 1)
    for place in range(count)
]


def our_strength(deck: shapely.Polygon) -> float:
    """From the outlines to the moment, building the section too."""
    x, y = np.array(STRANDS).T
    holes = [polygons.square(0.153, *at) for at in STRANDS]
    concrete = [
        our_concrete.ConcreteZone(polygons.rings(deck), our_concrete.Block(0.85 * 4, 0.003 * 0.15)),
        our_concrete.ConcreteZone(
            [*polygons.rings(GIRDER), *holes], our_concrete.Block(0.85 * 6.5, 0.003 * 0.275)
        ),
    ]
    area, locked = np.full_like(x, 0.153), np.full_like(x, -160 / 28_500)
    strands = flexure.Points(area, x, y, locked, lambda strain: -grade_270.over(-strain, 28_500))
    return flexure.strength(flexure.Section(concrete, [strands], 0.003)).moment / 12


def their_strand() -> object:
    from concreteproperties import SteelStrand
    from concreteproperties.stress_strain_profile import StrandProfile

    strains = np.geomspace(0.0086, 0.1, 25)
    strains = np.concatenate([-strains[::-1], [0], strains])
    stresses = np.sign(strains) * grade_270.over(np.abs(strains), 28_500)
    return SteelStrand("strand", 0, StrandProfile([*strains], [*stresses], 243), "black", 160)


def their_section(deck: shapely.Polygon) -> object:
    from concreteproperties import Concrete, PrestressedSection, add_bar
    from concreteproperties import stress_strain_profile as laws
    from sectionproperties.pre import Geometry

    def concrete(f_c: float, beta_1: float) -> Concrete:
        block = laws.RectangularStressBlock(f_c, alpha=0.85, gamma=beta_1, ultimate_strain=0.003)
        return Concrete(str(f_c), 0, laws.ConcreteLinear(4500), "grey", block, 0.5)

    strand = their_strand()
    geometry = Geometry(GIRDER, concrete(6.5, 0.725)) + Geometry(deck, concrete(4, 0.85))
    for x, y in STRANDS:
        geometry = add_bar(geometry, 0.153, strand, x, y)
    return PrestressedSection(geometry)


def strength() -> Result:
    deck = shapely.box(-54, 72, 54, 79.5)
    section = their_section(deck)  # not timed
    solve = section.ultimate_bending_capacity
    (ours,) = best_of(30, lambda: our_strength(deck))
    (theirs,) = best_of(3, solve)
    moments = our_strength(deck), solve().m_x / 12
    remark = "Mn = {:,.0f} and {:,.0f} kip·ft".format(*moments)
    agree = abs(moments[0] / moments[1] - 1) < 1e-3
    return Result(
        "Flexural strength, 46 strands", "concreteproperties", ours, theirs, 1 / 100, remark, agree
    )


def envelope() -> Result:
    """PyCBA steps its truck, so it gets the coarsest step that comes within 0.1 % of the exact peak."""
    import pycba

    axles, gaps = [8.0, 32.0, 32.0], [14.0, 14.0]
    stations = np.linspace(0, 360, 301)

    def exact() -> np.ndarray:
        lines, truck = Beam([120] * 3).moment(stations), Train(axles, gaps)
        return np.array([worst(lines, truck, sign).effect for sign in (1, -1)])

    def stepped(step: float) -> np.ndarray:
        found = []
        for way in (1, -1):
            beam = pycba.BeamAnalysis([120.0] * 3, 1.0, [-1, 0] * 4)
            vehicle = pycba.Vehicle(np.array(gaps), np.array(axles[::way]))
            swept = pycba.BridgeAnalysis(beam, vehicle).run_vehicle(step)
            at = np.abs(swept.x - stations[:, None]) < 1e-6
            found.append(
                [np.where(at, swept.Mmax, -np.inf).max(1), np.where(at, swept.Mmin, np.inf).min(1)]
            )
        return np.array([np.max(found, axis=0)[0], np.min(found, axis=0)[1]])

    truth = exact()
    for step in (4, 2, 1, 0.5, 0.4, 0.2):
        if (miss := np.abs(stepped(step) - truth).max() / truth.max()) <= 1e-3:
            break
    (ours,) = best_of(20, exact)
    (theirs,) = best_of(2, lambda: stepped(step))
    remark = f"301 stations; its step of {step} ft misses by {100 * miss:.3f} %"
    return Result(
        "Truck envelope, three 120 ft spans", "PyCBA", ours, theirs, 1 / 100, remark, miss <= 1e-3
    )


def curvature() -> Result:
    """The peer picks the curvatures. It takes our law for concrete as eight chords."""
    from concreteproperties import Concrete, PrestressedSection, add_bar
    from concreteproperties import stress_strain_profile as laws
    from sectionproperties.pre import Geometry

    girder, strands = (
        polygons.mirrored(SHAPES["AASHTO II"].half),
        [(x, 3.0) for x in range(-7, 8, 2)],
    )

    def law(strain: np.ndarray) -> np.ndarray:
        return nonlinear.stress.over(strain, 6, 0.002, 3)

    strains = np.array([-0.1, *np.linspace(0, 0.002, 9), 0.0035])
    service = laws.ConcreteServiceProfile([*strains], [*law(strains)], 0.0035)
    service.elastic_modulus = 4500
    block = laws.RectangularStressBlock(6, alpha=0.85, gamma=0.75, ultimate_strain=0.003)
    geometry = Geometry(girder, Concrete("6 ksi", 0, service, "grey", block, 0))
    for x, y in strands:
        geometry = add_bar(geometry, 0.153, their_strand(), x, y)
    section, found = PrestressedSection(geometry), []

    def theirs() -> None:
        steps = {"kappa_inc": 4e-6, "kappa_inc_max": 4e-5, "progress_bar": False}
        found.append(section.moment_curvature_analysis(**steps))

    def ours() -> np.ndarray:
        fibers.layers.cache_clear()
        rings = *polygons.rings(girder), *(polygons.square(0.153, *at) for at in strands)
        area, y = fibers.layers(rings, 36, LAYERS)
        steel = np.array([(0.153, y, -160 / 28_500) for _, y in strands]).T
        parts = Fibers(area, y, 0 * y, law), Fibers(*steel, lambda e: -grade_270.over(-e, 28_500))
        kappa = np.array(found[0].kappa)
        return fibers.moment(parts, fibers.at_curvatures(parts, kappa, 36), kappa)

    (their_time,), (our_time,) = best_of(1, theirs), best_of(20, ours)
    peer = np.array(found[0].m_x)
    miss = np.abs(ours() - peer) / np.maximum(np.abs(peer), 0.1 * peer.max())
    remark = f"{len(peer)} points, which agree within {100 * miss.max():.2f} %"
    return Result(
        "Moment-curvature",
        "concreteproperties",
        our_time,
        their_time,
        1 / 500,
        remark,
        miss.max() < 0.02,
    )
