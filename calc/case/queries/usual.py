"""The usual range of each key. These are judgments of ordinary practice, and not a code's limits.

A quantity is not listed if its legal range, or a rule, already refuses it in a mistaken unit.
"""

from __future__ import annotations

from enum import StrEnum
from math import inf
from typing import NamedTuple


class Basis(StrEnum):
    """What a range is a multiple of, in the words of its query."""

    MODULUS = "concrete of that strength and weight"
    GIRDER_STRENGTH = "a girder of that strength"
    GRADE = "strand of that grade"
    STRAND_CIRCLE = "strand of that diameter"
    DEPTH = "a girder of that depth"
    STRAND_COUPLE = "a girder of that depth and those strands"
    FIBER = "that fiber"
    FRP_MODULUS = "FRP of that modulus"


class Usual(NamedTuple):
    """In the key's own unit, or else as multiples of a `basis`."""

    keys: str  # with spaces between, and without items' numbers; * is any table
    low: float
    high: float = inf
    basis: Basis | None = None
    or_zero: bool = True


FIBER_MODULUS = {"carbon": 20_000, "aramid": 6000, "glass": 4000}  # ksi, as a basis only
MOST_SKEW = 45
# The longest span over the girder's own depth.
SLENDERNESS = {"girder": (8, 36), "box or slab": (8, 48)}
# The width of deck outside the roadway: as a share, in inches, and more for each of these.
SPARE_SHARE, SPARE_WIDTH, SIDEWALK_WIDTH, MEDIAN_WIDTH = 1 / 3, 180, 144, 48
SPALL_REACH = 5  # in, from a spall to a strand that the same blow may have cut
COVER = 2  # in: steel this near a spall is as good as in it
LARGEST_BARS = {"stirrup": "#7", "anchor": "#6"}
# Only dry fiber is this strong, in ksi, and only a laminate is this thick, in inches.
DRY_STRENGTH, LAMINATE_THICKNESS = 500, 0.03

OF_ANY_BEAM = (
    Usual("girder.fc", 3.5, 16),
    Usual("girder.fci", 0.5, 1, Basis.GIRDER_STRENGTH),
    Usual("deck.fc", 2.5, 12),
    Usual("deck.fc", 0, 1.25, Basis.GIRDER_STRENGTH),
    Usual("girder.Ec girder.Eci deck.Ec", 0.7, 1.35, Basis.MODULUS),
    Usual("deck.haunch", 0.25, 8),
    Usual("deck.haunch_at_bearings", 0.25, 16),
    Usual("deck.panels.thickness", 2.5, 6),
    Usual("deck.panels.bearing", 0.75, 8),
    Usual("girder.end_block.length girder.end_block.width girder.end_block.taper", 5),
    Usual("deck.sacrificial", 0.125, 2.5),
    Usual("deck.bars.spacing", 3, 24),
    Usual("deck.bars.depth", 1),
    Usual("deck.bars.length", 5),
    Usual("girder.end_distance girder.bearing_length", 2.5, 36),
    Usual("girder.bars.area", 0.04, 4),
    Usual("girder.stirrups.zones.spacing girder.stirrups.far_zones.spacing", 1.5, 36),
    Usual("girder.stirrups.zones.legs girder.stirrups.far_zones.legs", 0, 6),
    Usual("girder.stirrups.aggregate", 0.25, 1.5),
    Usual("girder.stirrups.interface_width", 4),
    Usual("strands.area", 0.7, 0.87, Basis.STRAND_CIRCLE),
    Usual("strands.spacing strands.rows.spacing strands.rows.height", 1.1),
    Usual("strands.draped.end_height", 0.15, 1, Basis.DEPTH),
    Usual("strands.hold_down strands.draped.hold_down", 0.2, 0.5),
    Usual("strands.debonded.length", 1.5, 45),
    Usual("strands.ages.transfer", 0.4, 7),
    Usual("strands.ages.deck", 7),
    Usual("strands.ages.deck_loaded", 0.4, 28),
    Usual("repair.patch.shrinkage", 0.003, 0.15),
    Usual("repair.patch.creep", 0.2, 5),
    Usual("repair.patch.age", 0.08, 60),
    Usual("damage.spall.width damage.spall.height", 0.6),
    Usual("damage.spall.height", 0, 0.6, Basis.DEPTH),
    Usual("damage.spall.flange_share damage.weakened.area_loss", 1),
    Usual("damage.web_loss damage.bearing_loss", 0.12),
    Usual("damage.crack_width damage.cracks.width", 0.002, 0.375),
    Usual("damage.sweep", 0.01, 1.5),
    Usual("damage.cracks.at", 3),
    Usual("damage.length", 6),
    Usual("damage.prestress", 0.45, 0.75, Basis.GRADE),
    Usual("damage.truss.nodes.down damage.truss.nodes.along", 1),
    Usual("damage.truss.members.width", 2),
    Usual("damage.truss.members.area", 0.1, 30),
    Usual("repair.patch.fc", 3, 22),
    Usual("repair.patch.Ec", 0.4, 1.35, Basis.MODULUS),
    Usual("repair.encasement.fc", 3, 26),
    Usual("repair.anchors.spacing", 3, 24),
    Usual("repair.anchors.fy", 10),
    Usual("repair.splice_stress", 0.1, 0.8, Basis.GRADE),
    Usual("repair.splice_fatigue_limit", 2, 25),
    Usual("repair.frp.thickness repair.shear_frp.thickness repair.tie.thickness", 0.004, 0.1),
    Usual("repair.*.modulus", 0.35, 3.3, Basis.FIBER),
    Usual("repair.*.rupture_strain", 30, 750, Basis.FRP_MODULUS),  # a strength, in ksi
    Usual("repair.frp.length repair.shear_frp.length", 3),
    Usual("repair.frp.soffit_width repair.frp.web_height repair.shear_frp.width", 1.9),
    Usual("repair.shear_frp.spacing repair.tie.zone_length", 3, 120),
    Usual("repair.tie.width repair.tie.width_behind", 4),
    Usual("repair.tie.step repair.tie.behind", 2),
    Usual("repair.tie.length repair.encasement.length", 15),
    Usual("repair.tie.bond_stiffness", 10, 500),
    Usual("repair.encasement.thickness repair.encasement.cover", 0.75, 8),
    Usual("repair.encasement.interface_height laboratory.deck_width", 4),
    Usual("repair.encasement.anchor_strength", 0.3, 30),
    Usual("laboratory.tested laboratory.retested laboratory.published.load", 2),
    Usual("prices.frp prices.anchor", 0.2, 200),
    Usual("prices.uhpc prices.malp", 15, 600),
    Usual("prices.fr_scc", 2, 50),
)
# A laboratory's beam may be a model, and be tested young.
OF_A_BRIDGE = (
    Usual("bridge.spans", 5, inf, Basis.DEPTH),
    Usual("bridge.spacing", 2, 16),
    Usual("bridge.overhang", 0.75, 7, or_zero=False),
    Usual("deck.thickness", 3, 13),
    Usual("loads.barrier", 0.015, 1.5),
    Usual("loads.sidewalk", 0.04, 2.5),
    Usual("loads.wearing_surface loads.future_overlay", 2.5, 150),
    Usual("loads.pedestrian.width", 2, 20),
    Usual("loads.pedestrian.pressure", 30, 100),
    Usual("loads.point.force", 0.02, 40),
    Usual("loads.line.weight", 0.001, 2),
    Usual("bridge.bearing_offset", 3, 60),
    Usual("distribution.moment distribution.negative distribution.shear", 0.15, 1.5),
    Usual("distribution.moment_one_lane distribution.shear_one_lane", 0.1, 1.2),
    Usual("loads.noncomposite", 0.003, 1),
    Usual("strands.jacking", 0.65, 0.8, Basis.GRADE),
    Usual("strands.losses", 0.035, 0.23, Basis.GRADE, or_zero=False),
    Usual("strands.ages.final", 1800),
    Usual("rating.adtt", 1, 20_000),
    Usual("rating.temporary_barrier", 0.04, 1),
    Usual("rating.barrier_width", 0.75, 4),
    Usual("vehicle.axles", 1.5, 70),
    Usual("vehicle.gauge", 5, 20),
    Usual("vehicle.wheel_lines", 0.5, 12),
    Usual("vehicle.path", 3),
    Usual("vehicle.spacings", 2.5, 100),
    Usual("damage.spall.length", 1, 40),
    Usual("repair.preload", 35),
    Usual("repair.preload", 0, 0.35, Basis.STRAND_COUPLE),
)
