"""Why an end at a pier cracks: the sun bows each span up, and continuity holds it down."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

import numpy as np

from calc.codes import arithmetic, span, statics
from calc.codes.lrfd import materials, thermal
from calc.codes.sources import BEAM_THEORY
from calc.ledger import ABSENT, Entry, Heading, Number, Sheet, Text
from calc.mechanics import polygons
from calc.studies.ends.end import EndState
from calc.studies.ends.sections import bonded_near_end, cross_section_at
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.properties import Properties, gross_composite

_PLACES = {"diaphragm": "In the diaphragm", "end": "At the girder's end"}


def restraint(sheet: Sheet, built: EndState) -> None:
    end, girder, gross, beam = (
        built.end,
        built.end.type,
        built.end.type.gross,
        built.end.girder.span.beam,
    )
    steps = replace(sheet, terse=True)
    sheet.section("The section at midspan, for the temperature gradient", supporting=True)
    middle = steps.add("x_middle", arithmetic.same_as(end.girder.L / 2), "x", "Midspan")
    section, _ = cross_section_at(steps, built, middle, None)
    whole = gross_composite(replace(sheet.under("composite"), terse=True), section)
    sheet.section("Restraint moment from the temperature gradient")
    sheet.note(
        "When the deck is warmer than the girder, each span tends to camber upward. Continuity "
        "restrains that movement, and causes a positive moment at the piers. Creep adds to this "
        "moment and the barriers' weight reduces it; both are neglected. The diaphragm is taken "
        "to have the deck's concrete and the girder's section. This calculation explains the "
        "damage, and is not used in any rating."
    )
    M_T, N_T = _free_actions(sheet, section, whole)
    f_T = sheet.add("f_T", thermal.own_stress(M_T, whole.y_b, whole.I_x, N_T, whole.A))
    f_c = end.top.concrete.f_c
    f_rd = sheet.add("f_r", materials.modulus_of_rupture(girder.limits.density, f_c), "f_r,d")
    cracks = [
        end.location.given[f"damage.cracks.{n}.at"] for n in range(1, len(end.damage.cracks) + 1)
    ]
    rows, ratios = [], []
    for name, crack in {
        "diaphragm": None,
        "end": None,
        **{f"crack_{n}": crack for n, crack in enumerate(cracks, 1)},
    }.items():
        x = min(max(end.into_span(float(crack or 0)), 1e-3), float(end.girder.L) - 1e-3)
        own, station = sheet.under(name), end.girder.span.start + x
        table = own.certify(
            "place",
            "Restraint and prestress",
            BEAM_THEORY,
            ["Here"],
            [*built.sources, crack or ABSENT],
            placed=False,
        )
        k = table.unknown(
            "k",
            "k_T",
            "Ratio of the restraint moment to the fixed-end moment, by the three-moment equation",
            float(np.interp(station, beam.supports, beam.restraint)),
            "",
        )
        M_r = own.cell("M_restraint", arithmetic.scaled(k, M_T), "M_rT", "Restraint moment")
        N = y_p = f_cpe = M_dnc = ABSENT
        if crack:
            steel = _sound_section(built, x).steel
            N = table.unknown(
                "N",
                "N",
                "Prestress force before cracking",
                float(steel.A_pe * end.prestress.f_pe),
                "kip",
            )
            y_p = table.unknown(
                "y_p", "y_p", "Height of the prestress force", float(steel.y_p), "in"
            )
            f_cpe = own.cell(
                "f_cpe",
                span.stress(N, gross.A, y_p, ABSENT, Number(0, "in"), gross.y_b, gross.I_x),
                "f_cpe",
                "Prestress at the soffit",
            )
            weight, past = (
                girder.weight + end.girder.weight("deck"),
                crack - girder.end_distance,
            )
            M_dnc = own.cell(
                "M_dnc", statics.simple_span_moment(weight, past, end.girder.L), "M_dnc"
            )
        M_cr = own.cell(
            "M_cr",
            thermal.cracking_moment(
                f_rd if name == "diaphragm" else girder.limits.f_r,
                f_T,
                f_cpe,
                M_dnc,
                gross.y_b,
                gross.I_x,
                whole.I_x,
                whole.y_b,
            ),
        )
        ratios.append(
            own.cell(
                "ratio",
                arithmetic.ratio(M_r, M_cr),
                "M_rT/M_cr",
                "Ratio of the restraint moment to the cracking moment",
            )
        )
        rows.append(
            (
                Text("At {}", crack) if crack else _PLACES[name],
                k,
                M_r,
                N,
                y_p,
                f_cpe,
                M_dnc,
                M_cr,
                ratios[-1],
            )
        )
    headings = (
        "", Heading("`k_T`"), "`M_rT`", Heading("`N`", "kip"), Heading("`y_p`", "in"),
        Heading("`f_cpe`", "ksi"), "`M_dnc`",        "`M_cr`", Heading("Ratio"),
    )  # fmt: skip
    sheet.table("Restraint moment and cracking moment", headings, rows, unit="kip*ft")
    between, at_end, *at_cracks = (float(ratio) >= 1 for ratio in ratios)
    verdict = "The temperature gradient alone does not crack the girder."
    if any(at_cracks):
        verdict = "The temperature gradient alone can crack the girder at an observed crack."
    elif at_end or between:
        place = (
            "the girder near its end, where there is little prestress"
            if at_end
            else "the diaphragm"
        )
        verdict = f"The temperature gradient alone can crack {place}."
    if cracks and not any(at_cracks):
        verdict += (
            " The observed cracking needed another cause as well, such as creep or bars that "
            "terminate there."
        )
    rule = Text(
        "The restraint moment is at most {} times the cracking moment.", max(ratios, key=float)
    )
    sheet.finding("cause", "Cause", verdict, rule, thermal.GRADIENT, *ratios)


def _sound_section(built: EndState, x: float) -> CrossSection:
    return bonded_near_end(Sheet.scratch(), built, Entry("", "x", "", x, "ft")).cross_section


def _free_actions(sheet: Sheet, section: CrossSection, whole: Properties) -> tuple[Entry, Entry]:
    girder, top = section.type, float(section.type.depth)
    zone = section.station.girder.inputs["bridge.solar_zone"]
    T_1, T_2 = (
        sheet.standard(f"T_{n}", temperature)
        for n, temperature in enumerate(thermal.temperatures(int(float(zone))), 1)
    )
    alpha = sheet.standard("alpha", thermal.EXPANSION)
    profile = zip(
        (top - level for level in thermal.DEPTHS), (float(T_1), float(T_2), 0.0), strict=True
    )
    bands = []
    for number, ((high, warm), (low, cool)) in enumerate(pairwise(profile), 1):
        for body in section.bodies:
            if (shape := polygons.band(body.shape, low, high)).area > 1e-9:
                own, slope = polygons.moments(shape), (warm - cool) / (high - low)
                bands.append(
                    (
                        f"{body.name}, band {number}",
                        body.concrete.n,
                        own,
                        cool + slope * (own.y - low),
                        slope,
                    )
                )
    labels, n, parts, T, k = zip(*bands, strict=True)
    title = "Temperature gradient: band 1 is the top 4 in, and band 2 is the next 12 in"
    table = sheet.certify(
        "bands", title, thermal.GRADIENT, labels, [zone, T_1, T_2, section.station.girder]
    )
    columns = (
        table.column("n", "n", "Modular ratio", "", n),
        table.column("A", "A", "Area", "in**2", (part.area for part in parts)),
        table.column("T", "T", "Temperature rise at the centroid", "degF", T),
        table.column("y", "y", "Centroid", "in", (part.y for part in parts)),
        whole.y_b,
        table.column("k", "T'", "Gradient", "degF/in", k),
        table.column(
            "I_0",
            "I_0",
            "Moment of inertia about its own centroid",
            "in**4",
            (part.Ix for part in parts),
        ),
    )
    E = girder.concrete.E_c
    M = table.derive("M", thermal.band_moment(alpha, E, *columns))
    N = table.derive("N", thermal.band_force(alpha, E, *columns[:3]))
    N_T = table.result("N_T", arithmetic.tally(N), "N_T", "Axial force for full restraint")
    return table.result("M_T", thermal.free_moment(M)), N_T
