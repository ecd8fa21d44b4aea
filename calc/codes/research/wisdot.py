"""The WisDOT report's damage categories, its limits on splices, and its construction rating."""

from calc.codes.sources import WISDOT
from calc.ledger import Citation, Standard, Term, equation
from calc.ledger.entries import holds
from calc.ledger.record import record

FINE_CRACK = 0.006
LARGE_FLANGE_LOSS = 0.25
SWEEP = Standard("δ_lim", "Tolerance on sweep over 10 ft", 0.125, "in", WISDOT.article("9.2.1"))
BOTTOM_CATEGORIES = WISDOT.table("9.1")
HARRIES = WISDOT.table("2.6")
CONSTRUCTION = WISDOT.eq("5.10")
SPLICING = WISDOT.article("9.1.3")

# A wrench needs room: strands side by side on the usual 2 in grid crowd, and diagonal ones do not.
SPLICE_ROOM = 2.5
MOST_SPLICED_SHARE = 0.15  # of all strands, by Harries et al.


def most_splices(severed: int) -> int:
    """About half."""
    return (severed + 1) // 2


@record
class Category:
    name: str
    rule: str
    cite: Citation


def bottom_category(severed_share: float, exposed: int, crack: float = 0.0) -> Category:
    """The report's text leaves exactly 25 % in no category; it is taken as serious."""
    if not holds(severed_share, "<=", 0.25):
        found = "severe", "More than 25 % of the strands are severed", 5
    elif not holds(severed_share, "<=", 0.15):
        found = "serious", "More than 15 % and not more than 25 % of the strands are severed", 4
    elif severed_share > 0:
        found = "significant", "Strands are severed, but not more than 15 % of them", 3
    elif exposed:
        found = "moderate", "Strands are exposed, and none is severed", 2
    elif holds(crack, ">=", FINE_CRACK):
        found = "moderate", "No strand is exposed, but a crack is too wide to be minor", 1
    else:
        found = "minor", "No strand is exposed or severed, and no crack reaches 0.006 in", 1
    name, rule, article = found
    return Category(name, rule, WISDOT.article(f"9.1.{article}"))


def top_category(
    flange_loss: float, crack: float, sweep: float, interface_bars: str, support_cracks: bool
) -> Category:
    """What a milder category's definition rules out takes the damage up to the next that allows it."""
    significant = {
        "more than half of the top flange is lost": not holds(flange_loss, "<=", 0.5),
        "the interface bars are extensively damaged": interface_bars == "extensive",
        "the sweep is out of tolerance": not holds(sweep, "<=", float(SWEEP)),
        "the girder has cracked near its supports": support_cracks,
    }
    moderate = {
        "more than a quarter of the top flange is lost": not holds(flange_loss, "<=", 0.25),
        "some interface bars are damaged": interface_bars == "some",
        "a crack is too wide to be minor": holds(crack, ">=", FINE_CRACK),
    }
    minor = {"no more than a quarter of the top flange is lost, and nothing else is amiss": True}
    graded = (("significant", 3, significant), ("moderate", 2, moderate), ("minor", 1, minor))
    name, article, tests = next(grade for grade in graded if any(grade[2].values()))
    rule = "; ".join(reason for reason, met in tests.items() if met)
    return Category(name, rule.capitalize(), WISDOT.article(f"9.2.{article}"))


def harries_category(strand_loss: float, exposed: int, decompressed: bool) -> Category:
    """Harries et al. (2012), as the report's section 2.1.13 gives them. Camber is not considered."""
    if not holds(strand_loss, "<=", 0.35):
        found = "severe IV", "More than 35 % of the strand is lost"
    elif not holds(strand_loss, "<=", 0.20):
        found = "severe III", "More than 20 % of the strand is lost"
    elif strand_loss > 0 and decompressed:
        found = "severe III", "Strand is lost, and the soffit is in tension under permanent load"
    elif holds(strand_loss, ">=", 0.05):
        found = "severe II", "From 5 to 20 % of the strand is lost"
    elif strand_loss > 0:
        found = "severe I", "Less than 5 % of the strand is lost"
    else:
        found = (
            ("moderate", "Strands are exposed") if exposed else ("minor", "No strand is exposed")
        )
    return Category(*found, HARRIES)


@equation("f_lim", "Limit, with 10 % of temporary overstress", WISDOT.article("9.2"), unit="ksi")
def overstressed(f_lim: Term) -> Term:
    return 1.1 * f_lim


@equation("M_u,c", "Factored moment, with the wet deck as a live load", CONSTRUCTION, unit="kip*ft")
def construction_moment(M_uD: Term, gamma: Term, M_d: Term) -> Term:
    return M_uD + gamma * M_d
