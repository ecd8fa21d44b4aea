"""What the distribution formulas need to know of a girder's section, by its type."""

from __future__ import annotations

import shapely

from calc.bridge.girder import Girder
from calc.bridge.girder_type import DECKED, Form
from calc.bridge.gross import GrossSection
from calc.codes import arithmetic
from calc.codes.lrfd import boxes, distribution, tees
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term, Text, listed
from calc.ledger.record import record
from calc.mechanics import polygons

_PAST_THE_KEY = 2.0


@record
class Stiffness:
    K_g: Term = ABSENT
    t_s: Term = ABSENT  # of the deck, or of a flange that is the deck
    J: Term = ABSENT
    width: Term = ABSENT
    x_web: Term = ABSENT  # from the girder's centerline to that of its outer web


def stiffness(sheet: Sheet, girder: Girder) -> Stiffness:
    kind, gross, deck = girder.type.section_type, girder.type.gross, girder.type.deck
    _name_type(sheet, girder)
    untopped_tee, sizes = kind.form in DECKED and not deck, dict[str, Entry]()
    if untopped_tee or kind.form not in (Form.I_GIRDER, *DECKED) or _webs(gross)[1:]:
        sizes = measured(sheet, gross, untopped_tee)
    x_web = sizes.get("x_web", ABSENT)
    if untopped_tee:
        return _untopped_tee(sheet, girder, sizes["t_edge"], x_web)
    if kind.form in (Form.I_GIRDER, *DECKED):
        assert deck is not None
        levels = gross.depth, gross.y_b, girder.inputs["deck.haunch"], deck.thickness
        e_g = sheet.add("e_g", distribution.deck_eccentricity(*levels))
        moduli = girder.type.concrete.E_c, deck.concrete.E_c
        K_g = sheet.add("K_g", distribution.stiffness(*moduli, gross.I_x, gross.A, e_g))
        return Stiffness(K_g, deck.thickness, x_web=x_web)
    if not kind.adjacent:
        return Stiffness(x_web=x_web)
    if not (deck or girder.framing.failed_keys):
        words = (
            "The units have no topping: their distribution factors hold only if their keys "
            "and ties are sound."
        )
        sheet.warn(Text(words))
    if keys := [f"{key.magnitude:g}" for key in girder.framing.failed_keys]:
        words = "The shear keys to the right of these units have failed, and pass no load: {}."
        sheet.warn(Text(words, listed(keys)))
    return Stiffness(J=torsion(sheet, gross, sizes), width=sizes["b"], x_web=x_web)


def torsion(sheet: Sheet, gross: GrossSection, sizes: dict[str, Entry]) -> Entry:
    """Of a tube, if the `sizes` are a hollow unit's; or else of a solid section."""
    if "t_top" not in sizes:
        return sheet.add("J", boxes.solid_torsion(gross.A, gross.I_x, gross.I_y))
    flanges, x_web = (sizes["t_top"], sizes["t_bottom"]), sizes["x_web"]
    title = "Between the middles of the outer webs"
    b_o = sheet.add("b_o", arithmetic.sum_of(x_web, x_web), "b_o", title)
    h_o = sheet.add("h_o", boxes.between_walls(gross.depth, *flanges))
    return sheet.add("J", boxes.hollow_torsion(b_o, h_o, *flanges, sizes["t_web"]))


def _untopped_tee(sheet: Sheet, girder: Girder, t_s: Entry, x_web: Term) -> Stiffness:
    """Its flange stands for the deck, at the thickness that passes load to its neighbors."""
    gross, E_c = girder.type.gross, girder.type.concrete.E_c
    sheet.warn(
        Text(
            "The units have no topping: their distribution factors hold only if the joints "
            "between their flanges are sound."
        )
    )
    e_g = sheet.add("e_g", tees.flange_eccentricity(gross.depth, gross.y_b, t_s))
    K_g = sheet.add("K_g", distribution.stiffness(E_c, E_c, gross.I_x, gross.A, e_g))
    J: Term = ABSENT
    if not girder.inputs["bridge.acts_as_unit"].value:
        J = sheet.add("J", boxes.solid_torsion(gross.A, gross.I_x, gross.I_y))
    return Stiffness(K_g, t_s, J, x_web=x_web)


def _name_type(sheet: Sheet, girder: Girder) -> None:
    kind, given = girder.type.section_type, girder.type.given
    if kind.has_flat_sides:
        girder.framing.given.otherwise("arrangement", "adjacent" if kind.adjacent else "spread")
    source = "as the case states" if given.has("type") else "by its outline and its spacing"
    rule = Text(f"It is cross-section ({kind.letter(bool(girder.type.deck))}), {source}.")
    evidence = girder.type.gross.A, *dict.fromkeys(girder.framing.bays), *given.within("type")
    title = "Type of section"
    sheet.finding("section_type", title, kind.name, rule, distribution.SECTION_TYPES, *evidence)


def _webs(gross: GrossSection) -> list[tuple[float, float]]:
    """The edges of each web: beside the voids, or else at mid-depth."""
    voids = list(shapely.get_rings(gross.shape))[1:]
    level = sum(gross.web_levels) / 2 if voids else gross.shape.bounds[3] / 2
    return polygons.spans_at(gross.shape, level + 1e-6)


def measured(sheet: Sheet, gross: GrossSection, flange: bool) -> dict[str, Entry]:
    left, _, right, top = gross.shape.bounds
    sizes = {"b": ("b_b", "Width of the unit", right - left)}
    if flange:
        cuts = (
            shapely.LineString([(x, gross.web_levels[1]), (x, top)])
            for x in (left + _PAST_THE_KEY, right - _PAST_THE_KEY)
        )
        sizes["t_edge"] = (
            "t_s",
            "Flange, 2 in from its edge",
            min(gross.shape.intersection(cut).length for cut in cuts),
        )
    if len(webs := _webs(gross)) > 1:
        outer = webs[0], webs[-1]
        middle = min(abs(a + b) / 2 for a, b in outer)
        sizes["x_web"] = "x_w", "From the centerline to that of the outer web", middle
        sizes["t_web"] = "t_web", "Outer web", min(b - a for a, b in outer)
    if len(shapely.get_rings(gross.shape)) > 1:
        low, high = gross.web_levels
        sizes |= {
            "t_top": ("t_top", "Top flange", top - high),
            "t_bottom": ("t_bot", "Bottom flange", low),
        }
    rows = (title for _, title, _ in sizes.values())
    table = sheet.certify("box", "Sizes, measured on the outline", GEOMETRY, rows, [gross.A])
    found: dict[str, Entry] = {
        name: table.unknown(name, symbol, title, round(size, 9), "in")
        for name, (symbol, title, size) in sizes.items()
    }
    table.column("size", "t", "Size", "in", found.values())
    return found
