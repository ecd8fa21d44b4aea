"""Damage categories: the WisDOT report's chapter 9, and Harries et al. beside it."""

from __future__ import annotations

from collections.abc import Sequence

from calc.bridge.damage import Location
from calc.case.model import DamageTable
from calc.codes import arithmetic
from calc.codes.research import wisdot
from calc.codes.sources import GEOMETRY
from calc.ledger import ABSENT, Entry, Sheet, Term, Text, Topic
from calc.ledger.dependencies import entries_in
from calc.ledger.entries import Input, holds
from calc.mechanics import polygons
from calc.studies.location.study import LocationStudy
from calc.studies.section.cross_section import CrossSection


def categorize(study: LocationStudy) -> Entry:
    sheet = study.location.sheet(Topic.CATEGORY)
    sheet.section("Damage category")
    damage = study.location.table.damage
    assert damage is not None
    return (_top if study.location.damage.deck_is_off else _bottom)(sheet, study, damage)


def _bottom(sheet: Sheet, study: LocationStudy, damage: DamageTable) -> Entry:
    cross_section, given, tally = (
        study.found.section.cross_section,
        study.location.given,
        sheet.under("tally"),
    )
    strands, severed, exposed, lost = _count_strands(tally, study.location)
    share = tally.add(
        "severed_share",
        arithmetic.share(severed, strands),
        "ρ_s",
        "Fraction of the strands severed",
    )
    crack = given["damage.crack_width"]
    found = wisdot.bottom_category(float(share), int(float(exposed)), float(crack))
    rule = Text(
        f"{found.rule}. Severed: {{}} of {{}}, or {{}}. Exposed but not severed: {{}}. Widest crack: {{}}.",
        severed,
        strands,
        share,
        exposed,
        _as_observed(crack),
    )
    category = sheet.finding("category", "Damage category", found.name, rule, found.cite)

    if lost is not severed:
        share = tally.add(
            "lost_share", arithmetic.share(lost, strands), "ρ_l", "Share of the strands' area lost"
        )
    fibers = (fiber for own in study.found.service.of("girder") for fiber in own.fibers)
    soffit = min((fiber.permanent for fiber in fibers if fiber.live.magnitude < 0), key=float)
    other = wisdot.harries_category(float(share), int(float(exposed)), float(soffit) < 0)
    rule = Text(
        f"{other.rule}. Strand lost: {{}}. Least permanent stress below the axis: {{}}.",
        share,
        soffit,
    )
    sheet.finding(
        "category_harries",
        "Category of Harries et al., for comparison",
        other.name,
        rule,
        other.cite,
    )

    if not damage.cut and not cross_section.spall.is_empty:
        for name, loss in _concrete_lost(tally, cross_section, ("Bottom flange", "Web")).items():
            if holds(float(loss), ">=", wisdot.LARGE_FLANGE_LOSS):
                words = (
                    f"No strand is severed, but {{}} of the {name.lower()} is gone. {{}} asks "
                    "that a higher category be considered from 25 %."
                )
                sheet.warn(Text(words, loss, wisdot.BOTTOM_CATEGORIES.brief))
    if damage.sweep is not None:
        limit = tally.standard("sweep_limit", wisdot.SWEEP)
        if not holds(damage.sweep, "<=", float(limit)):
            sheet.warn(
                Text(
                    "The sweep, {}, is out of tolerance: unless it can be corrected, consider a new girder.",
                    given["damage.sweep"],
                )
            )
    return category


def _count_strands(sheet: Sheet, location: Location) -> list[Entry]:
    """All strands, the severed, the exposed, and the strands' worth of area that is lost."""
    girder, damage = location.girder, location.damage
    numbers = sorted({position.place.row for position in girder.type.pattern.positions})
    table = sheet.certify(
        "rows",
        "Strands by row",
        GEOMETRY,
        (f"Row {n}" for n in numbers),
        [girder, damage],
    )
    shares = {
        place: 1 - float(area) / float(girder.type.strand.area_at(place))
        for place, area in damage.weakened.items()
    }
    shares |= dict.fromkeys(damage.severed, 1.0)

    def in_row(number: int) -> Term | float:
        if girder.inputs.has(key := f"strands.rows.{number}.count"):
            return girder.inputs[key]
        return float(sum(at.place.row == number for at in girder.type.pattern.positions))

    counted: list[tuple[str, str, str, Sequence[Term | float]]] = [
        ("strands", "t", "Strands", [*map(in_row, numbers)]),
        (
            "severed",
            "cut",
            "Severed",
            [float(sum(place.row == n for place in damage.severed)) for n in numbers],
        ),
        (
            "exposed",
            "e",
            "Exposed but not severed",
            [float(sum(place.row == n for place in damage.exposed)) for n in numbers],
        ),
        (
            "lost",
            "l",
            "Strands' worth of area lost",
            [sum(share for place, share in shares.items() if place.row == n) for n in numbers],
        ),
    ]
    totals: list[Entry] = [
        table.result(
            name,
            arithmetic.tally(table.column(name, f"n_{mark}", title, "", cells)),
            f"N_{mark}",
            title,
        )
        for name, mark, title, cells in counted[: 3 + bool(damage.weakened)]
    ]
    return totals if damage.weakened else [*totals, totals[1]]


def _concrete_lost(
    sheet: Sheet, cross_section: CrossSection, names: tuple[str, ...]
) -> dict[str, Entry]:
    gross = cross_section.type.gross
    foot, head = gross.web_levels
    every = {
        "Bottom flange": (0.0, foot),
        "Web": (foot, head),
        "Top flange": (min(head, 0.99 * float(gross.depth)), float(gross.depth)),
    }
    zones = {name: every[name] for name in names if every[name][1] > every[name][0]}
    table = sheet.certify("zones", "Concrete lost", GEOMETRY, zones, [cross_section])
    found = {
        name: [
            table.unknown(
                f"{name.split()[0].lower()}.{what}",
                f"A_{name[0].lower()}{what[0]}",
                f"{name}, {what}",
                polygons.band(shape, *levels).area,
                "in**2",
            )
            for what, shape in (("whole", gross.shape), ("lost", cross_section.spall))
        ]
        for name, levels in zones.items()
    }
    for index, title in enumerate(("From", "To")):
        table.column(
            f"y{index + 1}",
            f"y_{index + 1}",
            title,
            "in",
            (levels[index] for levels in zones.values()),
        )
    for index, (name, title) in enumerate((("A", "Area"), ("A_lost", "Lost"))):
        table.column(name, name, title, "in**2", (areas[index] for areas in found.values()))
    return {
        name: sheet.add(
            f"{name.split()[0].lower()}.share",
            arithmetic.share(lost, whole),
            f"ρ_{name[0].lower()}f",
            f"Share of the {name.lower()} lost",
        )
        for name, (whole, lost) in found.items()
        if float(lost) or name == "Top flange"
    }


def _top(sheet: Sheet, study: LocationStudy, damage: DamageTable) -> Entry:
    given, tally = study.location.given.under("damage"), sheet.under("tally")
    loss = _concrete_lost(tally, study.found.section.cross_section, ("Top flange",))["Top flange"]
    limit = tally.standard("sweep_limit", wisdot.SWEEP)
    sweep = given["sweep"] if given.has("sweep") else study.sweep
    crack, bars, ends = given["crack_width"], given["interface_bars"], given["support_cracks"]
    found = wisdot.top_category(float(loss), float(crack), float(sweep), bars.value, ends.value)
    measured = "as measured" if given.has("sweep") else "as calculated, without diaphragms"
    swept = (
        Text("none given or found")
        if sweep is ABSENT
        else Text(f"{{}} {measured}, against {{}}", sweep, limit)
    )
    rule = Text(
        f"{found.rule}. Flange lost: {{}}. Widest crack: {{}}. Damage to the interface bars: "
        f"{{}}. Sweep: {{}}.",
        loss,
        _as_observed(crack),
        bars,
        swept,
    )
    if bars.value != "none":
        sheet.warn(
            Text(
                "Interface bars are damaged. The repaired girder is composite only once they are restored."
            )
        )
    if damage.cut:
        sheet.warn(Text("Strands are severed, which the categories of top damage do not cover."))
    return sheet.finding(
        "category",
        "Damage category",
        found.name,
        rule,
        found.cite,
        ends,
        *entries_in(sweep),
    )


def _as_observed(crack: Input) -> Text:
    """A default is no observation."""
    return Text("not given, and taken as {}" if crack.status == "default" else "{}", crack)
