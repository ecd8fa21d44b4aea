"""The keys that describe the bridge as it is on its plans. docs/case-file.md describes them for users."""

from typing import Annotated as A

from pydantic import Field

from calc.case.fields import (
    CaseTable,
    bar_size,
    count,
    either,
    flag,
    length_unit,
    number,
    one_or_each,
    option,
    places,
    points,
    quantity,
    text,
)
from calc.case.geometry.section_types import STATED
from calc.case.values.places import Place
from calc.case.values.unknown import or_unknown
from calc.catalog.shapes import SHAPES
from calc.ledger.units import scale

SKEW_DATUM = "Skew is measured from the normal to the girders, so a square bridge has 0."
NORMAL_WEIGHT = 0.150 * scale("kcf")
Points = tuple[tuple[float, float], ...]
Places = tuple[Place, ...]
Each = float | list[float]  # one value for all, or one to each bay, side, support or end
SpanNumber = A[int, count("", "Span that it is in", 1, 200)]
GirderNumber = A[int, count("", "Girder that it is on", 1, 60)]

_GIRDERS = count("N_b", "Girders", 2, 60)
_SPACING = one_or_each(quantity("S", "Girder spacing", "ft", 1, 30), "bay", 59)
_OVERHANG = one_or_each(
    quantity("S_o", "Deck overhang, from the girder's center", "ft", 0, 15), "side"
)
_ROADWAY = quantity("W_r", "Roadway, curb to curb", "ft", 10, 300)
_ROADWAY_OFFSET = quantity("W_o", "Roadway's offset, to the right", "ft", -50, 50)
_SKEW = one_or_each(
    quantity("θ_sk", "Skew, from the normal to the girders", "deg", 0, 80, SKEW_DATUM),
    "support",
    201,
    quantity("θ_sk", "", "deg", -80, 80, SKEW_DATUM),
)
_STRENGTH = or_unknown(quantity("f'_c", "Strength of the girder", "ksi", 2, 30), "girder")
_AT_TRANSFER = or_unknown(quantity("f'_ci", "Strength at transfer", "ksi", 2, 20), "transfer")
_DIAMETER = quantity("d_b", "Strand diameter", "in", 0.2, 0.75)
_HOLD_DOWN = one_or_each(
    number("α_h", "Hold-down point, as a fraction of the span", 0.1, 0.5), "end"
)
_IN_ROW = count("N_p", "Strands in row", 1, 60)
_ON_GRID = count("N_p", "Strands, on the shape's grid", 1, 200)
_KIND = option("Kind of load", ["noncomposite", "DC", "DW"])


class BridgeTable(CaseTable):
    spans: list[A[float, quantity("L", "Span", "ft", 5, 1000)]] = Field(
        min_length=1, max_length=200
    )
    girders: A[int, _GIRDERS]
    spacing: A[Each, _SPACING]
    overhang: A[Each, _OVERHANG]
    roadway: A[float, _ROADWAY]
    roadway_offset: A[float, _ROADWAY_OFFSET] = 0
    skew: A[Each, _SKEW] = 0
    bearing_offset: A[
        Each,
        one_or_each(
            quantity("l_off", "From a pier's centerline to its bearings", "in", 0, 72), "pier", 199
        ),
    ] = 0
    year_built: A[int | None, count("", "Year built", 1940, 2100)] = None
    humidity: A[float, number("H", "Relative humidity, percent", 10, 100)] = 70
    diaphragms: A[bool, flag("Diaphragms, for the rigid-section rule")] = True
    arrangement: A[str | None, option("Arrangement of the boxes", ["adjacent", "spread"])] = None
    failed_keys: list[A[int, count("i_k", "Unit with a failed key to its right, item", 1, 59)]] = (
        Field(default=[], max_length=59)
    )
    acts_as_unit: A[bool, flag("The flanges are joined so that the deck acts as a unit")] = False
    continuity: A[
        bool | list[bool],
        one_or_each(flag("Continuity is effective for composite loads"), "pier", 199),
    ] = True
    exposure: A[str, option("Exposure, for the tension limit", ["moderate", "severe"])] = "moderate"
    solar_zone: A[int, count("Z", "Solar radiation zone", 1, 4)] = 1


class Widths(CaseTable):
    """Only the keys that are given count."""

    spacing: A[Each | None, _SPACING] = None
    overhang: A[Each | None, _OVERHANG] = None
    roadway: A[float | None, _ROADWAY] = None
    roadway_offset: A[float | None, _ROADWAY_OFFSET] = None


class FramingTable(Widths):
    spans: list[SpanNumber] = Field(min_length=1, max_length=200)
    girders: A[int | None, _GIRDERS] = None
    far_end: Widths | None = None


class DeckBarsTable(CaseTable):
    size: A[str, bar_size("Size of deck bars")]
    spacing: A[float, quantity("s_d", "Spacing of deck bars", "in", 1.5, 48)]
    depth: A[float, quantity("z_d", "Below the structural deck's top, bars", "in", 0.5, 24)]
    length: A[float | None, quantity("l_b", "Length each side of a pier, bars", "ft", 1, 1000)] = (
        None
    )


class Haunch(CaseTable):
    haunch: A[float, quantity("t_h", "Haunch", "in", 0, 12)] = 0
    haunch_at_bearings: A[
        float | None, quantity("t_h,b", "Haunch at the bearings", "in", 0, 24)
    ] = None
    haunch_carries: A[bool, flag("The haunch is part of the section")] = True


class Panels(CaseTable):
    thickness: A[float, quantity("t_pn", "Thickness of the deck panels", "in", 1.5, 12)]
    bearing: A[float, quantity("b_pn", "Bearing of a panel on the girder", "in", 0, 24)]


class DeckTable(Haunch):
    thickness: A[float, quantity("t_s", "Structural thickness of the deck", "in", 0, 24)] = 0
    sacrificial: A[float, quantity("t_w", "Sacrificial thickness", "in", 0, 6)] = 0
    panels: Panels | None = None
    fc: A[
        float | None, or_unknown(quantity("f'_c,d", "Strength of the deck", "ksi", 2, 30), "deck")
    ] = None
    Ec: A[float | None, quantity("E_c,d", "Modulus of the deck", "ksi", 1000, 12_000)] = None
    unit_weight: A[float, quantity("w_c,d", "Unit weight of the deck", "kcf", 0.09, 0.18)] = (
        NORMAL_WEIGHT
    )
    K1: A[float, number("K_1,d", "Aggregate factor of the deck", 0.5, 1.5)] = 1
    bars: list[DeckBarsTable] = Field(default=[], max_length=10)
    fy: A[
        float, or_unknown(quantity("f_y,d", "Yield strength of deck bars", "ksi", 30, 100), "bars")
    ] = 60


class PlacedLoad(CaseTable):
    name: A[str, text("Name, load", 40)] = ""
    kind: A[str, _KIND]
    spans: list[SpanNumber] = Field(default=[], min_length=1, max_length=200)
    girders: list[GirderNumber] = Field(default=[], min_length=1, max_length=60)


class PointLoad(PlacedLoad):
    force: A[float, quantity("P_c", "Force on each girder, point load", "kip", 0.001, 200)]
    at: A[float, quantity("s_c", "Place, point load", "ft", 0, 200_000)]


class LineLoad(PlacedLoad):
    weight: A[float, quantity("w_l", "Weight on each girder, line load", "kip/ft", 0.0001, 5)]
    start: A[float | None, quantity("s_a", "Start, line load", "ft", 0, 200_000)] = None
    end: A[float | None, quantity("s_b", "End, line load", "ft", 0.01, 200_000)] = None


class Pedestrians(CaseTable):
    width: A[Each, one_or_each(quantity("b_ped", "Width of a walkway", "ft", 0, 30), "side")]
    pressure: A[float, quantity("q_ped", "Pedestrian load", "psf", 10, 200)] = 75 * scale("psf")


class Loads(CaseTable):
    barrier: A[Each, one_or_each(quantity("w_b", "Weight of one barrier", "kip/ft", 0, 3), "side")]
    barriers: A[int, count("n_b", "Barriers", 0, 8)] = 2
    sidewalk: A[
        Each | None, one_or_each(quantity("w_sw", "Weight of one sidewalk", "kip/ft", 0, 5), "side")
    ] = None
    sidewalks: A[int, count("n_sw", "Sidewalks", 0, 4)] = 1
    barrier_girders: A[int | None, count("N_sh", "Girders that share a barrier", 1, 60)] = None
    barrier_shares: list[
        A[float, number("ρ_b", "Share of a barrier, girder from the edge", 0, 1)]
    ] = Field(default=[], min_length=1, max_length=60)
    future_overlay: A[
        float, quantity("q_f", "Future overlay, which is not rated", "psf", 0, 300)
    ] = 0
    pedestrian: Pedestrians | None = None
    point: list[PointLoad] = Field(default=[], max_length=400)
    line: list[LineLoad] = Field(default=[], max_length=100)
    wearing_surface: A[float, quantity("q_w", "Wearing surface", "psf", 0, 300)] = 0
    noncomposite: A[
        float, quantity("w_nc", "Other weight on the noncomposite girder", "kip/ft", 0, 3)
    ] = 0


class Outline(CaseTable):
    unit: A[str, length_unit()]
    points: A[Points, points("Outline of the girder")]
    voids: list[A[Points, points("Void")]] = Field(default=[], max_length=10)


class BarRowTable(CaseTable):
    size: A[str | None, bar_size("Bar size")] = None
    area: A[float | None, quantity("A_b", "Area of one bar", "in**2", 0.01, 4)] = None
    height: A[float, quantity("y_s", "Height of bar row", "in", 0.25, 200)]
    count: A[int, count("N_s", "Bars in row", 1, 60)]
    spacing: A[float | None, quantity("s_s", "Spacing in bar row", "in", 0.5, 100)] = None


class Zone(CaseTable):
    start: A[float | None, quantity("x_s", "Start, from each bearing, zone", "ft", 0, 500)] = None
    end: A[float | None, quantity("x_t", "End, from each bearing, zone", "ft", 0.1, 500)] = None
    size: A[str, bar_size("Size of stirrups, zone")]
    legs: A[int, count("N_v", "Legs, zone", 0, 8)] = 2
    spacing: A[float, quantity("s_v", "Spacing of stirrups, zone", "in", 1, 60)]
    into_deck: A[bool, flag("Stirrups reach into the deck, zone")] = True


class StirrupsTable(CaseTable):
    zones: list[Zone] = Field(min_length=1, max_length=30)
    far_zones: list[Zone] = Field(default=[], max_length=30)
    fy: A[
        float, or_unknown(quantity("f_y,v", "Yield strength of stirrups", "ksi", 30, 100), "bars")
    ] = 60
    aggregate: A[float, quantity("a_g", "Largest aggregate", "in", 0, 3)] = 0.75
    interface: A[str | None, option("Top of the girder", ["roughened", "smooth"])] = None
    interface_width: A[
        float | None, quantity("b_vi", "Width that bonds to the deck", "in", 1, 200)
    ] = None


class EndBlock(CaseTable):
    length: A[
        float, quantity("l_eb", "Length of an end block, from the girder's end", "in", 1, 240)
    ]
    width: A[float, quantity("b_eb", "Width of an end block", "in", 2, 200)]
    taper: A[float, quantity("l_tp", "Length of an end block's taper", "in", 0, 240)] = 0


class GirderTable(CaseTable):
    shape: A[str | None, option("Girder shape", SHAPES)] = None
    outline: Outline | None = None
    type: A[str | None, option("Type of section, for distribution", STATED)] = None
    fc: A[float, _STRENGTH]
    fci: A[float, _AT_TRANSFER]
    Ec: A[float | None, quantity("E_c", "Modulus of the girder", "ksi", 1000, 12_000)] = None
    Eci: A[float | None, quantity("E_ci", "Modulus at transfer", "ksi", 1000, 12_000)] = None
    unit_weight: A[float, quantity("w_c", "Unit weight of the girder", "kcf", 0.09, 0.18)] = (
        NORMAL_WEIGHT
    )
    K1: A[float, number("K_1", "Aggregate factor of the girder", 0.5, 1.5)] = 1
    end_distance: A[float, quantity("l_end", "Girder's end beyond its bearing", "in", 0, 60)] = 0
    bars: list[BarRowTable] = Field(default=[], max_length=40)
    fy: A[float, or_unknown(quantity("f_y", "Yield strength of bars", "ksi", 30, 120), "bars")] = 60
    bearing_length: A[
        float, quantity("l_brg", "Length of a bearing, along the girder", "in", 0, 60)
    ] = 0
    top_steel: A[bool, flag("Bonded steel takes the tension at transfer")] = False
    end_block: EndBlock | None = None
    stirrups: StirrupsTable | None = None


class StrandRow(CaseTable):
    height: A[float, quantity("y_p", "Height of strand row", "in", 0.25, 200)]
    count: A[int | None, _IN_ROW] = None
    spacing: A[float | None, quantity("s_p", "Spacing in strand row", "in", 0.5, 100)] = None
    x: list[A[float, quantity("x_p", "Right of the centerline, strand", "in", -100, 100)]] = Field(
        default=[], min_length=1, max_length=60
    )
    bundled: A[bool, flag("Strands are bundled, row")] = False
    diameter: A[float | None, quantity("d_b", "Strand diameter, row", "in", 0.2, 0.75)] = None
    area: A[float | None, quantity("A_1,r", "Area of one strand, row", "in**2", 0.02, 0.4)] = None


class Drape(CaseTable):
    strands: A[Places, places("Strands of drape")]
    end_height: A[
        Each, one_or_each(quantity("y_e", "Height over the bearing, drape", "in", 0.25, 200), "end")
    ]
    hold_down: A[Each | None, _HOLD_DOWN] = None


class TemporaryStrands(CaseTable):
    count: A[int, count("N_tp", "Temporary top strands", 1, 20)]
    height: A[float, quantity("y_tp", "Height of the temporary strands", "in", 0.25, 200)]


class Debonding(CaseTable):
    strands: A[Places, places("Strands of debonded set")]
    length: A[float, quantity("l_db", "Length from each end, debonded set", "ft", 0.1, 100)]


class Ages(CaseTable):
    transfer: A[float, quantity("t_i", "Girder's age at transfer", "day", 0.25, 60)] = 1
    deck: A[float, quantity("t_d", "Girder's age when the deck is cast", "day", 2, 4000)] = 90
    final: A[float, quantity("t_end", "Girder's final age", "day", 30, 80_000)] = 20_000
    deck_loaded: A[
        float, quantity("t_i,d", "Deck's age when shrinkage loads it", "day", 0.25, 60)
    ] = 1


class Strands(CaseTable):
    diameter: A[float, _DIAMETER]
    area: A[float | None, quantity("A_1", "Area of one strand", "in**2", 0.02, 0.4)] = None
    grade: A[
        float, or_unknown(quantity("f_pu", "Tensile strength of strand", "ksi", 200, 320), "strand")
    ] = 270
    relaxation: A[str, option("Kind of strand", ["low-relaxation", "stress-relieved"])] = (
        "low-relaxation"
    )
    jacking: A[float | None, quantity("f_pj", "Stress just before transfer", "ksi", 100, 250)] = (
        None
    )
    losses: A[
        str | float,
        either(
            option("Long-term loss", ["approximate", "refined"]),
            quantity("Δf_p", "", "ksi", 0, 90),
        ),
    ] = "approximate"
    ages: Ages = Field(default_factory=Ages.model_construct)
    spacing: A[float, quantity("s_p", "Strand spacing in a row", "in", 0.5, 100)] = 2
    rows: list[StrandRow] = Field(default=[], min_length=1, max_length=120)
    harped: A[int | None, count("N_h", "Of those, the harped strands", 0, 100)] = None
    harped_top: A[
        float | None,
        quantity("y_ht", "Height of the top harped strand, over the bearing", "in", 2, 200),
    ] = None
    count: A[int | None, _ON_GRID] = None
    draped: list[Drape] = Field(default=[], max_length=120)
    hold_down: A[Each | None, _HOLD_DOWN] = None
    temporary: TemporaryStrands | None = None
    debonded: list[Debonding] = Field(default=[], max_length=60)


class StirrupChanges(StirrupsTable):
    zones: list[Zone] = Field(default=[], min_length=1, max_length=30)


class GirderChanges(GirderTable):
    """Only the keys that are given count."""

    fc: A[float, _STRENGTH] = Field(default_factory=float)
    fci: A[float, _AT_TRANSFER] = Field(default_factory=float)
    stirrups: StirrupChanges | None = None


class StrandChanges(Strands):
    diameter: A[float, _DIAMETER] = Field(default_factory=float)


class GirderTypeTable(CaseTable):
    name: A[str, text("Name of the type", 40)]
    spans: list[SpanNumber] = Field(default=[], min_length=1, max_length=200)
    girders: list[GirderNumber] = Field(default=[], min_length=1, max_length=60)
    girder: GirderChanges | None = None
    strands: StrandChanges | None = None
    deck: Haunch | None = None


class GivenFactors(CaseTable):
    """Distribution factors of the engineer's own, in lanes."""

    spans: list[SpanNumber] = Field(default=[], min_length=1, max_length=200)
    girders: list[GirderNumber] = Field(default=[], min_length=1, max_length=60)
    moment: A[float | None, number("g_M,g", "Given factor for moment, set", 0.05, 4)] = None
    negative: A[float | None, number("g_n,g", "Given factor for negative moment, set", 0.05, 4)] = (
        None
    )
    shear: A[float | None, number("g_V,g", "Given factor for shear, set", 0.05, 4)] = None
    moment_one_lane: A[
        float | None, number("g_M,1g", "Given factor for moment in one lane, set", 0.05, 4)
    ] = None
    shear_one_lane: A[
        float | None, number("g_V,1g", "Given factor for shear in one lane, set", 0.05, 4)
    ] = None
    reason: A[str, text("Source of the given factors, set", 300)] = ""
