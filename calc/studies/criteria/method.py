"""What the engine asks of a rating method."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from enum import Enum, IntEnum, auto

from calc.bridge.girder_type import GirderType
from calc.bridge.span import Span
from calc.catalog.vehicles import Vehicle
from calc.ledger import ABSENT, Entry, Formula, Sheet, Term
from calc.ledger.record import record


class Effect(IntEnum):
    """What a vehicle is placed to make greatest."""

    POSITIVE_MOMENT = 0
    NEGATIVE_MOMENT = 1
    POSITIVE_SHEAR = 2
    NEGATIVE_SHEAR = 3


class LoadKind(Enum):
    DESIGN = auto()
    LEGAL = auto()  # one of the standard legal trucks
    LANE_TYPE = auto()  # legal, but only on long spans and over piers
    STATE_LEGAL = auto()
    EMERGENCY = auto()
    SCREENING = auto()
    PERMIT = auto()
    FATIGUE = auto()


@record
class LoadPattern:
    """A vehicle, with the lane load that goes with it."""

    vehicle: Vehicle
    lane: Term = ABSENT
    adverse_only: bool = False  # axles that would help are left off
    effects: Sequence[Effect] = tuple(Effect)
    near_pier: bool = False  # it applies between a pier and the point of contraflexure


class Beside(Enum):
    """What is in the lane next to a permit."""

    NOTHING = auto()
    ITSELF = auto()
    LEGAL_TRUCK = auto()


@record
class Crossing:
    """How a permit crosses the deck, in a refined analysis."""

    wheel_lines: tuple[float, ...]  # right of its middle
    path: float | None  # from the left curb to its middle; or wherever is worst
    beside: Beside


@record
class RatedLoad:
    key: str
    name: str
    kind: LoadKind
    gamma: Entry
    impact: Entry
    weight: Entry
    patterns: tuple[LoadPattern, ...]  # of which the worst counts
    one_lane: bool = False
    service_factor: Term = ABSENT  # absent if it is not rated at Service III
    crossing: Crossing | None = None

    @property
    def needs_no_permit(self) -> bool:
        """So the bridge is posted if it cannot carry this load."""
        kinds = LoadKind.LEGAL, LoadKind.LANE_TYPE, LoadKind.STATE_LEGAL, LoadKind.EMERGENCY
        return self.kind in kinds


INVENTORY = 0  # the design load's place among a method's loads


@record
class FatigueLimits:
    straight: Entry
    harped: Term  # at a hold-down
    cracking: Mapping[
        GirderType, Entry
    ]  # the concrete's stress, past which the section counts as cracked


@record
class RatingMethod(ABC):
    name: str
    loads: Sequence[RatedLoad]  # inventory, then operating; the fatigue truck is last
    dead_factors: Mapping[str, tuple[Entry, Entry]]  # by kind: the greatest, and the least
    adequate: Entry  # the rating factor at which a load is carried
    cracking_factors: tuple[Entry, Entry, Entry]  # for minimum reinforcement
    fatigue: FatigueLimits
    condition: Entry
    system: Entry

    @property
    def inventory(self) -> RatedLoad:
        return self.loads[INVENTORY]

    @property
    def operating(self) -> RatedLoad:
        return self.loads[INVENTORY + 1]

    def of_kind(self, *kinds: LoadKind) -> list[RatedLoad]:
        return [load for load in self.loads if load.kind in kinds]

    @abstractmethod
    def capacity(self, resistance: Term) -> Formula:
        """In flexure, or in the longitudinal reinforcement."""

    @abstractmethod
    def shear_capacity(self, resistance: Term) -> Formula: ...

    @abstractmethod
    def counts(self, load: RatedLoad, span: Span, limit_state: str) -> bool:
        """Whether a load's rating in a limit state applies to a span, or is only for information."""

    @abstractmethod
    def post(self, sheet: Sheet, load: RatedLoad, RF: Entry) -> dict[str, Entry]:
        """The posting loads of a vehicle that rates under 1, by their ids. None if it is not posted."""
