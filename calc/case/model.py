"""The keys of a case file, with those of `structure.py`. docs/case-file.md describes them for users."""

from typing import Annotated as A

from pydantic import Field

from calc.case.fields import (
    CaseTable,
    axes,
    bar_size,
    count,
    curve,
    either,
    flag,
    length_unit,
    number,
    option,
    percentage,
    places,
    points,
    quantity,
    text,
)
from calc.case.structure import (
    NORMAL_WEIGHT,
    BridgeTable,
    DeckTable,
    FramingTable,
    GirderTable,
    GirderTypeTable,
    GivenFactors,
    Loads,
    Places,
    Points,
    Strands,
)
from calc.case.values.places import Place
from calc.catalog import ends
from calc.ledger.blocks import CaseFile
from calc.ledger.units import System

FORMAT = 1
FRP_FACES = ("soffit", "flange", "slopes", "web")
PERMITS = ("routine permit", "escorted permit", "single-trip permit", "multiple-trip permit")
RATED_AS = ("legal", "emergency", *PERMITS, "not rated")
GUIDES = (
    "ACI 440.2R-17",
    "ACI 440.2R-08",
    "AASHTO",
    "fib 14",
    "TR55",
    "CNR-DT 200",
    "ISIS",
    "MBrace",
)
STRAIN_RULES = ("ACI 440.2R-17", "ACI 440.2R-02")
PRELOAD_MOMENT = quantity("M_pre", "", "kip*ft", 0, 20_000)


class ProjectTable(CaseTable):
    bridge: A[str, text("Bridge")]
    title: A[str, text("Subject", 200)] = ""
    description: A[str, text("Description", 2000)] = ""
    outcome: A[str, text("What the owner did", 300)] = ""
    owner: A[str, text("Owner")] = ""
    job: A[str, text("Job number", 30)] = ""
    by: A[str, text("Calculated by", 30)] = ""
    checked: A[str, text("Checked by", 30)] = ""
    date: A[str, text("Date", 30)] = ""
    revision: A[str, text("Revision", 10)] = "0"
    revision_note: A[str, text("What this revision changes", 300)] = ""
    units: A[str, option("Units of the package", ["US", "SI"])] = "US"
    assumed: list[A[str, text("Assumed key")]] = Field(default=[], max_length=1000)
    notes: list[A[str, text("Note on the case", 500)]] = Field(default=[], max_length=100)

    @property
    def system(self) -> System:
        return "SI" if self.units == "SI" else "US"


class Rating(CaseTable):
    condition_factor: A[float, number("φ_c", "Condition factor", 0.85, 1)] = 1
    system_factor: A[float, number("φ_s", "System factor", 0.85, 1)] = 1
    service3_factor: A[float | None, number("γ_III", "Live-load factor, Service III", 0.5, 1.5)] = (
        None
    )
    adtt: A[float, number("ADTT", "Trucks a day, one way (5,000 if unknown)", 0, 100_000)] = 5000
    legal_service3: A[bool, flag("Service III governs legal loads too")] = False
    solid_model: A[bool, flag("Stresses at a spall by a solid model too")] = True
    distribution: A[str, option("Distribution of live load", ["formulas", "grillage"])] = "formulas"
    credit_shedding: A[
        bool, flag("A damaged girder is credited with the live load that it sheds")
    ] = False
    temporary_barrier: A[
        float | None, quantity("w_tb", "Weight of a temporary barrier", "kip/ft", 0, 3)
    ] = None
    barrier_width: A[float, quantity("b_tb", "Width of a temporary barrier", "ft", 0.5, 6)] = 24


class VehicleTable(CaseTable):
    name: A[str, text("Name of vehicle", 40)]
    axles: list[A[float, quantity("P", "Axle", "kip", 0.1, 200)]] = Field(
        min_length=1, max_length=40
    )
    spacings: list[A[float, quantity("s_a", "Axle spacing", "ft", 1, 150)]] = Field(
        default=[], max_length=39
    )
    rated_as: A[str | None, option("Kind of rating, vehicle", RATED_AS)] = None
    gauge: A[float | None, quantity("g_w", "Between the two wheel lines, vehicle", "ft", 3, 30)] = (
        None
    )
    wheel_lines: list[
        A[float, quantity("z_w", "Right of the vehicle's middle, wheel line", "ft", -20, 20)]
    ] = Field(default=[], min_length=2, max_length=16)
    path: A[
        float | None, quantity("z_v", "From the left curb to its middle, vehicle", "ft", 0, 300)
    ] = None

    @property
    def wheels(self) -> list[float]:
        """Right of its middle. The usual gauge is 6 ft."""
        return self.wheel_lines or [-(self.gauge or 72.0) / 2, (self.gauge or 72.0) / 2]


class Spall(CaseTable):
    """Polygons; or a side with a width and a height; or a share of the top flange."""

    unit: A[str | None, length_unit()] = None
    polygons: list[A[Points, points("Spall polygon")]] = Field(default=[], max_length=50)
    side: A[
        str | None, option("Side of the spall, looking up-station", ["left", "right", "both"])
    ] = None
    width: A[
        float | None, quantity("b_sp", "Width of the spall, in from the edge", "in", 0.05, 100)
    ] = None
    height: A[float | None, quantity("h_sp", "Height of the spall", "in", 0.05, 100)] = None
    flange_share: A[float | None, percentage("ρ_sp", "Share of the top flange lost", 0.1, 95)] = (
        None
    )
    length: A[float | None, quantity("l_sp", "Length of the spall", "ft", 0.05, 500)] = None


class Weakened(CaseTable):
    strands: A[Places, places("Strands of weakened set")]
    area_loss: A[float | None, percentage("ρ_w", "Loss of area, weakened set", 0.1, 95)] = None
    wires: A[int | None, count("N_w", "Damaged wires in each strand, set", 1, 6)] = None
    severed: A[bool | None, flag("Counted as severed, weakened set")] = None

    @property
    def counts_as_severed(self) -> bool:
        return self.wires is not None if self.severed is None else self.severed


class CrackTable(CaseTable):
    at: A[float, quantity("u_cr", "From the girder's end, crack", "in", 0.5, 600)]
    width: A[float, quantity("w_cr", "Width of crack", "in", 0.001, 2)]


class NodeTable(CaseTable):
    name: A[str, text("Name of node", 4)]
    x: A[float, quantity("u_n", "From the girder's end, node", "in", -120, 1200)]
    y: A[float, quantity("y_n", "Above the soffit, node", "in", 0, 240)]
    support: A[str | None, option("Held in, node", ["x", "y", "both"])] = None
    down: A[float, quantity("P_y", "Factored load, downward, node", "kip", -5000, 5000)] = 0
    along: A[float, quantity("P_x", "Factored load, into the span, node", "kip", -5000, 5000)] = 0


class MemberTable(CaseTable):
    nodes: list[A[str, text("Node of a member", 4)]] = Field(min_length=2, max_length=2)
    width: A[float | None, quantity("w_m", "Width, member", "in", 0.5, 240)] = None
    area: A[float | None, quantity("A_m", "Area of its own bars, member", "in**2", 0.01, 100)] = (
        None
    )


class TrussTable(CaseTable):
    nodes: list[NodeTable] = Field(min_length=3, max_length=40)
    members: list[MemberTable] = Field(min_length=2, max_length=80)


class DamageTable(CaseTable):
    kind: A[str, option("Kind of damage", ["bottom", "top", "end"])] = "bottom"
    spall: Spall | None = None
    severed: A[Places, places("Severed strands")] = ()
    severed_bars: A[Places, places("Severed bars")] = ()
    weakened: list[Weakened] = Field(default=[], max_length=60)
    severed_stirrups: A[int, count("N_leg", "Stirrup legs cut or loose", 0, 200)] = 0
    web_loss: A[float, quantity("Δb_w", "Thickness lost from the web", "in", 0, 60)] = 0
    crack_width: A[float, quantity("w_cr", "Widest crack", "in", 0, 2)] = 0
    sweep: A[float | None, quantity("δ_m", "Sweep, as measured over 10 ft", "in", 0, 12)] = None
    interface_bars: A[
        str, option("Damage to the interface bars", ["none", "some", "extensive"])
    ] = "none"
    support_cracks: A[bool, flag("Cracks near the supports")] = False
    overstress: A[bool, flag("Temporary overstress of 10 % allowed")] = False
    cracks: list[CrackTable] = Field(default=[], max_length=10)
    bond: A[str, option("Bond between the end and a crack", ["lost", "by slip", "kept"])] = "lost"
    slipped: A[Places, places("Strands that have slipped")] = ()
    length: A[
        float | None, quantity("l_det", "Deteriorated length, from the girder's end", "in", 1, 600)
    ] = None
    bearing_loss: A[
        float, quantity("Δl_brg", "Length of the bearing that is lost", "in", 0, 60)
    ] = 0
    prestress: A[
        float | None, quantity("f_pe", "Strand stress after all losses", "ksi", 80, 220)
    ] = None
    crack_control: A[bool, flag("The end has the grid of bars of LRFD 5.8.2.6")] = False
    truss: TrussTable | None = None

    @property
    def cut(self) -> frozenset[Place]:
        """The strands that are severed, or count as severed."""
        counted = (
            place
            for weakening in self.weakened
            if weakening.counts_as_severed
            for place in weakening.strands
        )
        return frozenset((*self.severed, *counted))


class Patch(CaseTable):
    fc: A[float, quantity("f'_c,p", "Strength of the patch", "ksi", 2, 30)]
    Ec: A[float | None, quantity("E_c,p", "Modulus of the patch", "ksi", 100, 12_000)] = None
    unit_weight: A[float, quantity("w_c,p", "Unit weight of the patch", "kcf", 0.09, 0.18)] = (
        NORMAL_WEIGHT
    )
    K1: A[float, number("K_1,p", "Aggregate factor of the patch", 0.5, 1.5)] = 1
    cast: A[str, option("When a top patch is cast", ["with deck", "before deck"])] = "with deck"
    shrinkage: A[float | None, percentage("ε_sh,p", "Final shrinkage of the patch", -0.1, 0.3)] = (
        None
    )
    creep: A[float | None, number("ψ_p", "Final creep coefficient of the patch", 0, 8)] = None
    age: A[float, quantity("t_i,p", "Age of the patch when it takes load", "day", 0.04, 365)] = 3


class Anchors(CaseTable):
    size: A[str, bar_size("Size of the flange anchors")] = "#4"
    spacing: A[float, quantity("s_an", "Spacing of the flange anchors", "in", 2, 48)] = 6
    fy: A[float, quantity("f_y,an", "Stress that an anchor can develop", "ksi", 5, 60)] = 60


class Fabric(CaseTable):
    """The keys of any bonded FRP."""

    plies: A[int, count("N_f", "Plies of FRP", 1, 10)]
    thickness: A[float, quantity("t_f", "Thickness of one ply", "in", 0.002, 0.25)]
    modulus: A[float, quantity("E_f", "Modulus of the FRP", "ksi", 1000, 100_000)]
    rupture_strain: A[
        float, number("ε_fu*", "Rupture strain, as the maker reports it", 0.002, 0.05)
    ]
    fiber: A[str, option("Fiber", ["carbon", "glass", "aramid"])] = "carbon"
    exposure: A[str, option("Exposure of the FRP", ["interior", "exterior", "aggressive"])] = (
        "exterior"
    )


class ShearFrp(Fabric):
    scheme: A[str, option("Scheme of the shear FRP", ["two sides", "U-wrap", "full wrap"])]
    width: A[float, quantity("w_fv", "Width of a strip", "in", 1, 120)]
    spacing: A[float, quantity("s_f", "Spacing of the strips", "in", 1, 240)]
    length: A[float, quantity("l_fv", "Length of girder with strips", "ft", 1, 1000)]
    angle: A[float, quantity("α", "Angle of the fibers to the girder's axis", "deg", 30, 90)] = 90
    anchored: A[bool, flag("Anchored at the re-entrant corners")] = False


class Frp(Fabric):
    faces: list[A[str, option("FRP face", FRP_FACES)]] = Field(min_length=1, max_length=4)
    length: A[float | None, quantity("l_F", "Length of the FRP", "ft", 1, 1000)] = None
    soffit_width: A[float | None, quantity("w_f", "Width of FRP on the soffit", "in", 1, 200)] = (
        None
    )
    web_height: A[
        float | None, quantity("h_fw", "Height of FRP on each web face", "in", 1, 200)
    ] = None
    wrap_plies: A[int, count("N_U", "Plies in a U-wrap", 1, 10)] = 1
    guide: A[str, option("Guide that governs the strength with FRP", GUIDES)] = GUIDES[0]
    compare: A[bool, flag("Every guide side by side, in the package")] = False
    phi: A[str, option("Resistance factor with FRP", ["ACI", "LRFD"])] = "ACI"
    concrete_law: A[str, option("Concrete's curve before crushing", ["parabola", "Van Gysel"])] = (
        "parabola"
    )


class FrpTie(Fabric):
    width: A[float | None, quantity("w_f", "Width of the tie, around the flange", "in", 1, 200)] = (
        None
    )
    length: A[
        float | None, quantity("l_f", "Longest ply, from the bearing's inside edge", "in", 6, 1200)
    ] = None
    step: A[float, quantity("Δl_f", "Each ply is shorter than the last by", "in", 0, 36)] = 6
    behind: A[
        float | None,
        quantity("L_1", "Length bonded behind the bearing's inside edge", "in", 0, 120),
    ] = None
    width_behind: A[float | None, quantity("w_f1", "Width that is bonded there", "in", 0, 200)] = (
        None
    )
    zone_length: A[
        float | None, quantity("L_2", "Length of the second anchorage zone", "in", 1, 600)
    ] = None
    strain_limit: A[
        str | float,
        either(option("Limit on the tie's strain", STRAIN_RULES), number("ε_lim", "", 0.001, 0.02)),
    ] = STRAIN_RULES[0]
    bond_stiffness: A[
        float, quantity("g_b", "Shear stiffness of the bond layer", "ksi/in", 1, 10_000)
    ] = ends.BOND_STIFFNESS
    anchorage_factor: A[
        float, number("φ_a", "Resistance factor on the tie's anchorage", 0.5, 0.9)
    ] = 0.70


class EncasementTable(CaseTable):
    material: A[str, option("Material of the encasement", ends.MATERIALS)]
    length: A[
        float, quantity("l_e", "Length of the encasement, from the girder's end", "in", 6, 600)
    ]
    thickness: A[
        float | None, quantity("t_e", "Its thickness beside the bottom flange", "in", 0.5, 12)
    ] = None
    cover: A[float, quantity("c_e", "Its thickness under the soffit", "in", 0, 12)] = 2
    fc: A[float | None, quantity("f'_c,e", "Its strength", "ksi", 2, 30)] = None
    stirrups: A[int | None, count("N_cr", "Stirrups that cross the crack", 0, 60)] = None
    interface_height: A[
        float | None, quantity("b_vi", "Height that bonds on each face", "in", 1, 200)
    ] = None
    anchors: A[int | None, count("N_an", "Anchors, on both faces together", 0, 2000)] = None
    anchor_strength: A[float, quantity("V_an", "Shear strength of one anchor", "kip", 0.1, 100)] = (
        ends.ANCHOR
    )


class Repair(CaseTable):
    patch: Patch | None = None
    spliced: A[Places, places("Spliced strands")] = ()
    splice_factor: A[
        float | None, number("k_sp", "Share of a strand that a splice restores", 0.1, 1)
    ] = None
    splice_stress: A[float | None, quantity("f_sp", "Stress in a splice", "ksi", 0, 250)] = None
    preload: A[str | float, either(text("Preload"), PRELOAD_MOMENT)] = 0
    anchors: Anchors = Field(default_factory=Anchors.model_construct)
    frp: Frp | None = None
    shear_frp: ShearFrp | None = None
    tie: FrpTie | None = None
    encasement: EncasementTable | None = None
    stirrups_restored: A[bool, flag("Cut stirrups are spliced or replaced")] = False
    splice_fatigue_limit: A[
        float | None, quantity("ΔF_sp", "Fatigue limit of a splice", "ksi", 0.5, 40)
    ] = None

    @property
    def before_deck(self) -> bool:
        return self.patch is not None and self.patch.cast == "before deck"


class MeasuredTable(CaseTable):
    """A curve from a test. Reading a `file` fills in its units and points."""

    label: A[str, text("Label of test", 30)]
    file: A[str, text("File of test", 250)] = ""
    units: A[tuple[str, str] | None, axes("Units of test")] = None
    points: A[Points, curve("Points of test")] = ()


class Nonlinear(CaseTable):
    loads: list[A[float, quantity("x_P", "Station of point load", "ft", -1e6, 1e6)]] = Field(
        default=[], max_length=20
    )
    vehicle: A[str, text("Vehicle that loads it to failure", 40)] = ""
    frp_strain: A[
        float | None, number("ε_fb", "Strain at which the FRP debonds, if known", 0.001, 0.05)
    ] = None
    steps: A[int, count("N_x", "Steps along the span", 8, 96)] = 24
    tests: list[MeasuredTable] = Field(default=[], max_length=4)


class LocationTable(CaseTable):
    name: A[str, text("Name", 24)]
    girder: A[int, count("i_g", "Girder, from the left", 1, 60)]
    at: A[float, quantity("x_0", "Station, from the first bearing", "ft", -1e6, 1e6)]
    damage: DamageTable | None = None
    repair: Repair | None = None
    nonlinear: Nonlinear | None = None
    curves: A[bool, flag("Curves against damage, in the package")] = False

    @property
    def deck_is_off(self) -> bool:
        return self.damage is not None and self.damage.kind == "top"

    @property
    def is_end(self) -> bool:
        return self.damage is not None and self.damage.kind == "end"


class Prices(CaseTable):
    frp: A[float | None, quantity("p_f", "Price of one ply of FRP", "USD/ft**2", 0.01, 1000)] = None
    uhpc: A[float | None, quantity("p_U", "Price of UHPC", "USD/ft**3", 0.1, 10_000)] = None
    fr_scc: A[float | None, quantity("p_S", "Price of FR-SCC", "USD/ft**3", 0.1, 10_000)] = None
    malp: A[float | None, quantity("p_M", "Price of MALP", "USD/ft**3", 0.1, 10_000)] = None
    anchor: A[float | None, quantity("p_an", "Price of an anchor", "USD", 0.01, 1000)] = None


class PublishedTable(CaseTable):
    by: A[str, option("Method of published load", [*GUIDES, "nonlinear"])]
    load: A[float, quantity("P_pub", "Published load", "kip", 0.1, 5000)]


class Laboratory(CaseTable):
    deck_width: A[float, quantity("b", "Width of the beam's deck", "in", 1, 240)]
    tested: A[float | None, quantity("P_t", "Load at which it failed", "kip", 0.1, 5000)] = None
    tested_mode: A[str, text("How it failed", 40)] = ""
    retested: A[
        float | None, quantity("P_t,r", "Load at which it failed, once repaired", "kip", 0.1, 5000)
    ] = None
    retested_mode: A[str, text("How it then failed", 40)] = ""
    published: list[PublishedTable] = Field(default=[], max_length=9)
    camber: A[
        float | None, quantity("δ_pub,1", "Published camber, of prestress alone", "in", -20, 20)
    ] = None
    loaded_camber: A[
        float | None, quantity("δ_pub,2", "Published camber, with its own weight", "in", -20, 20)
    ] = None


class Observation(CaseTable):
    location: A[str, text("Location of observation", 24)]
    text: A[str, text("Observation", 1000)]


class Inspection(CaseTable):
    """A record for the package. Nothing is calculated from it."""

    incident: A[str, text("What happened, and when", 500)] = ""
    date: A[str, text("Date of the inspection", 60)] = ""
    by: A[str, text("Inspected by", 200)] = ""
    methods: A[str, text("Methods of the inspection", 500)] = ""
    reference: A[str, text("Report or file of the inspection", 250)] = ""
    notes: A[str, text("Notes of the inspection", 2000)] = ""
    observation: list[Observation] = Field(default=[], max_length=200)


class Photo(CaseTable):
    file: A[str, text("Photograph", 250)]
    caption: A[str, text("Caption", 500)]


class Case(CaseTable):
    """One bridge, and the locations on it to check."""

    format: A[int, count("", "Format", 1, 1000)]
    project: ProjectTable
    bridge: BridgeTable
    deck: DeckTable = Field(default_factory=DeckTable.model_construct)
    loads: Loads
    girder: GirderTable
    strands: Strands
    framing: list[FramingTable] = Field(default=[], max_length=200)
    girder_type: list[GirderTypeTable] = Field(default=[], max_length=200)
    distribution: list[GivenFactors] = Field(default=[], max_length=200)
    rating: Rating = Field(default_factory=Rating.model_construct)
    prices: Prices = Field(default_factory=Prices.model_construct)
    laboratory: Laboratory | None = None
    vehicle: list[VehicleTable] = Field(default=[], max_length=50)
    inspection: Inspection = Field(default_factory=Inspection.model_construct)
    photo: list[Photo] = Field(default=[], max_length=60)
    location: list[LocationTable] = Field([], max_length=200)
    _source: CaseFile | None = None
    _joints: tuple[
        float, ...
    ] = ()  # in the case of one girder, if its neighbors may differ from it

    @property
    def source(self) -> CaseFile | None:
        """The file that this was read from."""
        return self._source
