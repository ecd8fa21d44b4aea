"""Design, legal and emergency vehicles: LRFD 3.6.1.2 to 3.6.1.4, and MBE 6A.4.4.2.1."""

from dataclasses import replace

from calc.ledger.record import record


@record
class Vehicle:
    """Axles in kip and spacings in feet. The spacing at `variable` may open to `longest`."""

    name: str
    axles: tuple[float, ...]
    spacings: tuple[float, ...]
    variable: int = 0
    longest: float | None = None

    def scaled(self, factor: float, name: str) -> "Vehicle":
        return replace(self, name=name, axles=tuple(factor * axle for axle in self.axles))


DESIGN_TRUCK = Vehicle("design truck", (8, 32, 32), (14, 14), variable=1, longest=30)
DESIGN_TANDEM = Vehicle("design tandem", (25, 25), (4,))
# At least 50 ft apart, with no upper limit.
TWO_TRUCKS = Vehicle("two design trucks", (8, 32, 32) * 2, (14, 14, 50, 14, 14), 2, longest=1e5)

LEGAL: dict[str, Vehicle] = {
    "Type3": Vehicle("Type 3", (16, 17, 17), (15, 4)),
    "Type3S2": Vehicle("Type 3S2", (10, 15.5, 15.5, 15.5, 15.5), (11, 4, 22, 4)),
    "Type3-3": Vehicle("Type 3-3", (12, 12, 12, 16, 14, 14), (15, 4, 15, 16, 4)),
    "SU4": Vehicle("SU4", (12, 8, 17, 17), (10, 4, 4)),
    "SU5": Vehicle("SU5", (12, 8, 8, 17, 17), (10, 4, 4, 4)),
    "SU6": Vehicle("SU6", (11.5, 8, 8, 17, 17, 8), (10, 4, 4, 4, 4)),
    "SU7": Vehicle("SU7", (11.5, 8, 8, 17, 17, 8, 8), (10, 4, 4, 4, 4, 4)),
}

NOTIONAL = Vehicle("NRL", (6, 8, 8, 17, 17, 8, 8, 8), (6, 4, 4, 4, 4, 4, 4), longest=14)
EMERGENCY = {
    "EV2": Vehicle("EV2", (24, 33.5), (15,)),
    "EV3": Vehicle("EV3", (24, 31, 31), (15, 4)),
}
FATIGUE_TRUCK = Vehicle("fatigue truck", DESIGN_TRUCK.axles, (14, 30))
NEAR_PIER = TWO_TRUCKS.scaled(0.9, "90 % of two design trucks")
LANE_TYPE = LEGAL["Type3-3"].scaled(0.75, "75 % of Type 3-3")
LANE_TYPE_PAIR = Vehicle(
    "75 % of two Type 3-3, 30 ft apart",
    LANE_TYPE.axles * 2,
    (*LANE_TYPE.spacings, 30, *LANE_TYPE.spacings),
)
BY_NAME = {
    vehicle.name: vehicle
    for vehicle in (DESIGN_TRUCK, DESIGN_TANDEM, *LEGAL.values(), NOTIONAL, *EMERGENCY.values())
}
