"""MBE 6A.4 and 6A.8: the loads that are rated, their factors, and posting."""

from calc.codes.lrfd import loads
from calc.codes.sources import FHWA_EMERGENCY, MBE, STATICS
from calc.ledger import Number, Standard, Term, equation, greatest, least, within
from calc.ledger.citation import DEFINITION

PERMIT_FACTORS = MBE.table("6A.4.5.4.2a-1")
POSTING = MBE.eq("6A.8.3-1")
CLOSURE = MBE.article("6A.8.1")
LEAST_POSTING = 6.0  # kip: a bridge that cannot carry three tons is closed
CLOSED_BELOW = 0.3
LANE = Standard(
    "w_leg", "Uniform load of the lane-type legal load", 0.2, "kip/ft", MBE.article("6A.4.4.2.1")
)
PERMIT_LANE = Standard(
    "w_per", "Lane load with a permit", 0.2, "kip/ft", MBE.article("6A.4.5.4.1").recalled
)
_EMERGENCY = FHWA_EMERGENCY.whole.recalled
EMERGENCY = Standard("γ_EV", "Live-load factor, emergency vehicles", 1.3, "", _EMERGENCY)
LEGAL_SERVICE = Standard(
    "γ_III,leg", "Live-load factor, Service III, legal loads", 1, "", MBE.table("6A.4.2.2-1")
)
SPECIAL = {"escorted permit": 1.10, "single-trip permit": 1.20, "multiple-trip permit": 1.40}
_ROUTINE = ((1.30, 1.35, 1.40), (1.20, 1.25, 1.35), (1.15, 1.20, 1.30))


def routine_factors(kip_per_foot: float) -> tuple[float, float, float]:
    """At an ADTT of 100, 1,000 and 5,000."""
    return _ROUTINE[sum(kip_per_foot >= limit - 1e-9 for limit in (2, 3))]


@equation("γ", "Live-load factor, routine permit", PERMIT_FACTORS)
def routine_factor(ADTT: Term, at_100: Term, at_1000: Term, at_5000: Term) -> Term:
    low, high = within((ADTT - 100) / 900, 0, 1), within((ADTT - 1000) / 4000, 0, 1)
    return at_100 + (at_1000 - at_100) * low + (at_5000 - at_1000) * high


@equation("W", "Weight of the vehicle", STATICS, unit="ton")
def weight(*axles: Term) -> Term:
    return sum(axles[1:], axles[0])


@equation("g_1", "One-lane distribution factor, without multiple presence", loads.PRESENCE)
def without_presence(g: Term) -> Term:
    return g / loads.multiple_presence(1)


@equation("RT", "Rating in tons", DEFINITION, unit="ton")
def tons(RF: Term, W: Term) -> Term:
    return RF * W


@equation("W_post", "Posting load", POSTING, unit="ton")
def posting(W: Term, RF: Term) -> Term:
    return W * greatest(RF - CLOSED_BELOW, 0) / 0.7


@equation("W_post", "Posting load: closed, because it would be under 3 tons", CLOSURE, unit="ton")
def closed(W: Term) -> Term:
    return 0 * W


@equation("W_post", "Posting load of an emergency vehicle", _EMERGENCY, unit="ton")
def emergency_posting(W: Term, RF: Term) -> Term:
    return RF * W


# A tandem's rating says nothing of one axle that is heavier than those that were rated.
@equation("W_post", "Posting load of a single axle", _EMERGENCY, unit="ton")
def axle_of_a_tandem(W: Term, RF: Term) -> Term:
    return least(RF * W, Number(32, "kip"))
