"""The width of a flexural crack, as an estimate."""

from calc.codes.sources import BEAM_THEORY
from calc.ledger import Source, Term, equation, greatest, least

SECTION = Source("Cracked elastic section", "", "").whole
_FROSCH = Source(
    "Frosch",
    "1999",
    "R. J. Frosch, Another look at cracking and crack control in reinforced concrete, ACI Structural "
    "Journal, 1999. It is for deformed bars, and strand bonds less well.",
).whole.recalled


@equation("ε_w", "Stretch there: the cracked section's, or the uncracked if more", BEAM_THEORY)
def stretch(epsilon_cr: Term, f_t: Term, E: Term) -> Term:
    return greatest(epsilon_cr, f_t / E)


@equation("w", "Estimated width of a crack", _FROSCH, "in")
def width(epsilon: Term, d: Term, h: Term) -> Term:
    """Cracks are at most twice as far apart as the face is from bonded steel, or as the girder is deep."""
    return 2 * epsilon * least(d, h)
