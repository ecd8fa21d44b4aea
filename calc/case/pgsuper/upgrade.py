"""Rewrites the elements of a PGSuper 2 file as later versions have them, before anything is read."""

from __future__ import annotations

from xml.etree.ElementTree import Element, SubElement

from calc.case.pgsuper.bars import GRADE_60, NO_BAR, SIZE_CODES
from calc.case.pgsuper.document import Node

# An old file gives a bar by its number, and every such bar is of grade 60.
_SIZE_BY_NUMBER = {-1: NO_BAR, 0: NO_BAR} | {
    int(size[1:]): code for size, code in SIZE_CODES.items()
}
_SLAB_CONCRETE = (
    "Fc",
    "WeightDensity",
    "StrengthDensity",
    "MaxAggregateSize",
    "K1",
    "UserEc",
    "Ec",
)


def upgrade(root: Node) -> None:
    for entry in root.all(".//GirderLibraryEntry"):
        if not entry.find("SectionDimensions"):
            dimensions = [part for part in entry.element if part.tag.endswith("Dimensions")]
            SubElement(entry.element, "SectionDimensions").extend(dimensions)
    for bridge in root.all(".//ProjectData/BridgeDescription"):
        for deck in bridge.all("Deck[SlabFc]"):
            concrete = Node(SubElement(deck.element, "Concrete"))
            for name in _SLAB_CONCRETE:
                if deck.find(f"Slab{name}"):
                    _put(concrete, name, deck.text(f"Slab{name}"))
        for rebar in bridge.all("Deck/DeckRebar[TopRebarKey]"):
            _deck_bars(rebar, "Top")
            _deck_bars(rebar, "Bottom")
            for over_pier in rebar.all("NegMomentRebar"):
                _deck_bars(over_pier, "")
        for shear in bridge.all(".//ShearData"):
            if shear.version < 9:
                _stirrups(shear)
        for rebar in bridge.all(".//LongitudinalRebar"):
            _girder_bars(rebar)


def _put(parent: Node, tag: str, value: object) -> None:
    element: Element | None = parent.element.find(tag)
    (SubElement(parent.element, tag) if element is None else element).text = str(value)


def _default(parent: Node, tag: str, value: object) -> None:
    _put(parent, tag, parent.text(tag, default=str(value)))


def _deck_bars(bars: Node, mat: str) -> None:
    _put(bars, f"{mat}RebarSize", bars.choice(f"{mat}RebarKey", _SIZE_BY_NUMBER))
    _put(bars, f"{mat}RebarGrade", GRADE_60)


def _stirrups(shear: Node) -> None:
    _default(shear, "ShearBarGrade", GRADE_60)
    _default(shear, "IsRoughenedSurface", -1)
    _put(shear, "AreZonesSymmetrical", -1)
    into_deck = shear.number("DoStirrupsEngageDeck", default=-1)
    for zone in shear.all("ShearZoneData"):
        if zone.version < 3:
            tag = "BarSize" if zone.version < 2 else "VertBarSize"
            _put(zone, "VertBarSize", zone.choice(tag, _SIZE_BY_NUMBER))
        legs = zone.number("VertBars", "NbrLegs", default=2)
        _put(zone, "VertBars", legs)
        _put(zone, "HorzInterfaceBars", legs if into_deck else 0)
    if shear.whole("TopFlangeBarSize", default=0) not in (-1, 0, NO_BAR):
        interface = Node(SubElement(shear.element, "HorizontalInterfaceZoneData"))
        _put(interface, "nBars", 2 * shear.flag("TopFlangeBarSpacing"))
        _put(interface, "BarSize", SIZE_CODES["#3"])  # only noted, so any size will do


def _girder_bars(rebar: Node) -> None:
    if rebar.version < 3:
        _default(rebar, "BarGrade", GRADE_60)
    for row in rebar.all("RebarRow"):
        if row.version < 3:
            _put(row, "BarLayout", 0)
        if row.version < 2:
            _put(row, "BarSize", row.choice("BarSize", _SIZE_BY_NUMBER))
