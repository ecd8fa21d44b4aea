"""What each figure shows, as plain numbers in kip and inch. Studies fill these; the report draws."""

from typing import Literal, NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Ring: TypeAlias = tuple[Point, ...]
Material: TypeAlias = Literal["girder", "deck", "patch", "spall"]
SteelKind: TypeAlias = Literal[
    "strand", "exposed", "severed", "spliced", "debonded", "bar", "severed bar", "weakened"
]


class Region(NamedTuple):
    """An area of one material. Holes run clockwise."""

    material: Material
    rings: tuple[Ring, ...]


class SteelMark(NamedTuple):
    kind: SteelKind
    row: int
    place: int
    at: Point


class Line(NamedTuple):
    """A straight line through a point, rising `slope` to the right."""

    through: Point
    slope: float


class Drawing(NamedTuple):
    """One cross-section."""

    regions: tuple[Region, ...]
    steel: tuple[SteelMark, ...]
    frp: tuple[Ring, ...] = ()  # open lines


class SectionView(NamedTuple):
    """A state's section, with a detail of its numbered strands."""

    drawing: Drawing
    centroid: Point
    neutral_axis: Line | None  # under live load


class DamageView(NamedTuple):
    """Close-ups of the damage, side by side."""

    places: tuple[tuple[str, Drawing], ...]


class StressField(NamedTuple):
    """A stress plane (value at the origin, x gradient, y gradient) over one region."""

    region: Region
    plane: tuple[float, float, float]


class StressPanel(NamedTuple):
    title: str
    fields: tuple[StressField, ...]
    points: tuple[tuple[str, Point, float], ...]  # name, place, stress


class StressView(NamedTuple):
    panels: tuple[StressPanel, ...]


class Resultant(NamedTuple):
    """A force at failure, positive in compression."""

    label: str
    y: float
    force: float


class FailureView(NamedTuple):
    """Strain, stress and force at nominal strength."""

    drawing: Drawing
    compressed: tuple[Region, ...]
    neutral_axis: Line
    strains: tuple[Point, ...]  # (strain, y) from the top fiber to the lowest steel
    blocks: tuple[tuple[Point, ...], ...]  # (stress, y) up each concrete
    steel: tuple[Point, ...]  # (stress, y)
    resultants: tuple[Resultant, ...]


class BridgeView(NamedTuple):
    """Elevation and cross-section. Offsets across the bridge are from the middle of the girders."""

    bearings: tuple[tuple[float, float], ...]  # of each span; none if no elevation is wanted
    depths: tuple[float, ...]  # of each span, below the deck
    girders: tuple[Region, ...]
    offsets: tuple[float, ...]
    deck_edges: tuple[float, float]
    deck_levels: tuple[float, float]
    curbs: tuple[float, float]
    locations: tuple[tuple[str, int, float], ...]  # name, girder in this section or 0, station


class Curve(NamedTuple):
    label: str
    points: tuple[Point, ...]


class SolidField(NamedTuple):
    """Stress on a grid that covers one region."""

    region: Region
    x: tuple[float, ...]
    y: tuple[float, ...]
    stress: tuple[tuple[float, ...], ...]  # by y, and then x


class SolidView(NamedTuple):
    fields: tuple[SolidField, ...]
    points: tuple[tuple[str, Point, float], ...]  # name, place, stress
    along: tuple[tuple[Curve, float], ...]  # some points' stress, and that of plane sections
    reach: float  # from the middle, to where the stress is read
    limit: float


class InfluenceView(NamedTuple):
    supports: tuple[float, ...]
    station: float
    line: tuple[Point, ...]
    axles: tuple[tuple[float, float, float], ...]  # position, weight, ordinate
    lane_sign: int  # the lane load covers the part of the line with this sign


class SpanInPlan(NamedTuple):
    length: float
    offsets: tuple[tuple[float, float], ...]  # of each girder, at its two bearings
    skews: tuple[float, float]
    marks: tuple[tuple[str, int, float], ...]  # name, girder, and share of its length


class FramingView(NamedTuple):
    spans: tuple[SpanInPlan, ...]
    ratings: tuple[tuple[str, ...], ...]  # as printed, by span and girder
    controlling: frozenset[tuple[int, int]]  # span and girder, counted from 1


class StrandPath(NamedTuple):
    count: int  # type: ignore[assignment]
    path: Ring
    sleeve: float  # the debonded length, from each end


class StirrupRun(NamedTuple):
    start: float
    end: float
    spacing: float
    size: str


class DamageMark(NamedTuple):
    name: str
    x: float
    length: float
    low: float
    high: float


class ElevationView(NamedTuple):
    """One girder. Lengths run from its first bearing."""

    length: float
    beyond: float  # each bearing
    levels: tuple[float, ...]  # of the flanges' edges, then the girder's top and the deck's
    hold_downs: tuple[float, ...]  # each distance from a bearing to one
    strands: tuple[StrandPath, ...]
    stirrups: tuple[StirrupRun, ...]
    damage: tuple[DamageMark, ...]


class RankedPanel(NamedTuple):
    title: str
    base: float
    ratings: tuple[float, ...]


class RankedView(NamedTuple):
    """Some ratings, after each of some changes."""

    changes: tuple[str, ...]
    panels: tuple[RankedPanel, ...]


class AlongPanel(NamedTuple):
    title: str
    unit: str
    demands: tuple[Curve, ...]
    capacities: tuple[Curve, ...]


class AlongView(NamedTuple):
    """Demand against capacity, along one span."""

    station: float | None  # of the damage
    panels: tuple[AlongPanel, ...]
    axis: str = "Station"


class RestrictionView(NamedTuple):
    bridge: BridgeView
    strips: tuple[tuple[float, float, int], ...]  # what stays open: from, to, and its lanes
    barriers: tuple[tuple[float, float], ...]  # from, to
    ratings: tuple[str, ...]  # of each girder, as printed


class TransverseView(NamedTuple):
    """One girder's transverse influence line."""

    line: tuple[Point, ...]
    offsets: tuple[float, ...]  # of every girder
    girder: int
    curbs: tuple[float, float]
    wheels: tuple[float, ...]


class EndView(NamedTuple):
    """A girder's end in elevation, and its section. Lengths run from the end into the span."""

    name: str
    length: float  # that is drawn
    section: Drawing
    levels: tuple[float, ...]  # of the flanges' edges, then the girder's top and the deck's
    bearing: tuple[float, float]
    stirrups: tuple[float, ...]
    strands: tuple[tuple[Point, Point], ...]  # where they are bonded
    cracks: tuple[tuple[float, float], ...]  # place and width
    deteriorated: float
    plies: tuple[tuple[float, float], ...] = ()  # from, to
    frp_height: float = 0.0
    encasement: tuple[float, float] | None = None  # its length, and its cover under the soffit
    load: float | None = None  # where a laboratory's point load stands


class TrussView(NamedTuple):
    end: EndView
    nodes: tuple[tuple[str, Point], ...]
    members: tuple[tuple[Point, Point, float], ...]  # tension is positive
    forces: tuple[tuple[Point, Point], ...]  # where each load or reaction acts, and its components


class BarsView(NamedTuple):
    title: str
    unit: str
    labels: tuple[str, ...]
    series: tuple[tuple[str, tuple[float, ...]], ...]


class Trace(NamedTuple):
    """One state's curve. If it is `whole`, its last mark is its failure."""

    label: str
    points: tuple[Point, ...]
    marks: tuple[tuple[str, Point], ...]
    tail: tuple[Point, ...]  # after the FRP lets go
    whole: bool


class TracesView(NamedTuple):
    along: tuple[str, str]  # an axis's title and unit
    up: tuple[str, str]
    traces: tuple[Trace, ...]
    tests: tuple[Curve, ...]


class SweepPanel(NamedTuple):
    title: str
    unit: str
    curves: tuple[Curve, ...]  # against the share lost
    limits: tuple[tuple[str, float], ...]


class SweepView(NamedTuple):
    lost: str
    panels: tuple[SweepPanel, ...]


View: TypeAlias = (
    SweepView
    | SectionView
    | DamageView
    | StressView
    | SolidView
    | FailureView
    | BridgeView
    | InfluenceView
    | FramingView
    | ElevationView
    | RankedView
    | BarsView
    | TracesView
    | AlongView
    | RestrictionView
    | TransverseView
    | EndView
    | TrussView
)
