"""ISIS Canada's design manual of 2001, with the material factors of a bridge."""

from calc.codes.guides.rules import Guide, Marked, Mix, Pen, Rules, Squeezed, Stock
from calc.codes.sources import UTA
from calc.ledger import Source, Standard, Term, equation, greatest

ISIS = Source(
    "ISIS manual",
    "2001",
    "ISIS Canada, Strengthening Reinforced Concrete Structures with Externally-Bonded Fibre Reinforced "
    "Polymers, design manual, 2001.",
)
_RECALLED = ISIS.whole.recalled
_BLOCK = UTA.eq("7")
CRUSHING = Standard("ε_cu", "Crushing strain of concrete", 0.0035, "", _RECALLED)
FACTORS = {
    "concrete": Standard("φ_c", "Resistance factor on concrete", 0.75, "", _RECALLED),
    "bar": Standard("φ_s", "Resistance factor on bars", 0.90, "", _RECALLED),
    "strand": Standard("φ_p", "Resistance factor on strand", 0.95, "", _RECALLED),
}
_ON_FRP = {"carbon": 0.75, "glass": 0.50, "aramid": 0.50}  # aramid is taken as glass


@equation("α_1", "Stress block intensity factor", _BLOCK, takes={"f_c": "MPa"})
def block_intensity(f_c: Term) -> Term:
    return greatest(0.85 - 0.0015 * f_c, 0.67)


@equation("β_1", "Stress block depth factor", _BLOCK, takes={"f_c": "MPa"})
def block_depth(f_c: Term) -> Term:
    return greatest(0.97 - 0.0025 * f_c, 0.67)


@equation("f_cb", "Stress in the rectangular stress block", _BLOCK, unit="ksi")
def block_stress(phi_c: Term, alpha_1: Term, f_c: Term) -> Term:
    return phi_c * alpha_1 * f_c


def rules(pen: Pen, stock: Stock) -> Rules:
    on_frp = Standard(
        "φ_f", f"Resistance factor on {stock.fiber}", _ON_FRP[stock.fiber], "", _RECALLED
    )
    shares = {
        kind: pen.factor(f"phi_{kind}", factor)
        for kind, factor in {**FACTORS, "frp": on_frp}.items()
    }

    def block(own: Marked, mix: Mix) -> Squeezed:
        alpha_1 = own.add("alpha_1", block_intensity(mix.f_c))
        stress = own.add("f_block", block_stress(shares["concrete"], alpha_1, mix.f_c))
        return Squeezed(block=(stress, own.add("beta_1", block_depth(mix.f_c))))

    crushing = pen.sheet.standard("epsilon_cu", CRUSHING)
    return Rules(pen.each(stock, block), crushing, stock.rupture, stock.rupture, shares=shares)


GUIDE = Guide(
    "ISIS",
    "isis",
    _BLOCK,
    rules,
    "A block at any strain, to 0.0035",
    "Rupture alone",
    "One on each material's force",
    "the Canadian bridge code",
    "Each stress is multiplied by its material's resistance factor. The manual allows the "
    "initial substrate strain to be neglected, but it is included here, as for the other guides.",
    unchecked="an anchorage length (and Canada's bridge code has since limited the strain to 0.006)",
)
