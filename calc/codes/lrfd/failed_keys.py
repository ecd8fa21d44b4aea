"""Adjacent units whose shear keys have failed. LRFD has no factors for them, so these are by statics."""

from calc.codes.lrfd import loads
from calc.codes.sources import STATICS
from calc.ledger import Term, equation, greatest

FEWEST_FOR_FORMULAS = 5  # units that act together


def wheel_lines(width: float) -> tuple[int, float]:
    """How many can stand on a unit, and their multiple presence."""
    if width > loads.WHEEL_GAUGE + 1e-6:
        return 2, loads.multiple_presence(1)
    if width > 2 * loads.WHEEL_CLEARANCE + 1e-6:  # one from each of two trucks
        return 2, loads.multiple_presence(2)
    return 1, loads.multiple_presence(1)


@equation("g_u", "A unit alone, under the wheel lines that fit on it", STATICS)
def alone(m: Term, N_w: Term) -> Term:
    return m * N_w / 2


@equation(
    "w_DC2", "Barrier and sidewalk, on the units that are still keyed to them", STATICS, "kip/ft"
)
def barrier(w_equal: Term, w_b: Term, w_sw: Term, N: Term) -> Term:
    return greatest(w_equal, (w_b + w_sw) / N)


@equation("w_DW", "Wearing surface, and not less than that over the unit", STATICS, "kip/ft")
def surface(w_equal: Term, q: Term, S: Term) -> Term:
    return greatest(w_equal, q * S)
