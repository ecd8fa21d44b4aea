"""Distribution factors that the engineer gives, in place of those that would be calculated."""

from __future__ import annotations

from collections.abc import Hashable

from calc.bridge.girder import Girder
from calc.case.plans import applies
from calc.codes import arithmetic
from calc.ledger import ABSENT, Sheet, Term, Text, Topic
from calc.studies.loads.distribution import Distribution, DistributionFactors, LaneFactors


def given_set(girder: Girder) -> int:
    """The number of the case's `[[distribution]]` that takes in a girder, or 0."""
    tables = enumerate(girder.type.case.distribution, 1)
    return next((n for n, table in tables if applies(table, girder.span.number, girder.line)), 0)


class GivenFirst:
    """An effect that has no given factor is left to another method."""

    def __init__(self, otherwise: Distribution) -> None:
        self.otherwise = otherwise

    def likeness(self, girder: Girder) -> Hashable:
        return given_set(girder), self.otherwise.likeness(girder)

    def factors(self, sheet: Sheet, girder: Girder) -> DistributionFactors:
        if not (number := given_set(girder)):
            return self.otherwise.factors(sheet, girder)
        given = girder.inputs.under(f"distribution.{number}")
        given.geometry("spans", "girders")
        found = DistributionFactors.uniform(ABSENT, ABSENT)
        if not (given.has("moment") and (given.has("shear") or not girder.type.stirrups)):
            found = self.otherwise.factors(sheet.under("calculated"), girder)
        sheet.section("Distribution factors, as given")
        reason = given["reason"].value if given.has("reason") else "The case names no source."
        words = (
            "distribution.{}: factors are GIVEN, and are used as they are, for multiple presence "
            "and skew too. {}"
        )
        Sheet.on(sheet.ledger, Topic.DISTRIBUTION).warn(Text(words, number, reason))

        if girder.framing.failed_keys:
            sheet.warn(Text("The given factors take the place of those for the failed keys too."))

        def taken(name: str, key: str, symbol: str, title: str) -> Term:
            return sheet.add(name, arithmetic.same_as(given[key]), symbol, f"{title}, GIVEN")

        every, one = found.all_lanes, found.one_lane
        if given.has("moment"):
            g = g_n = g_1 = taken("g_moment", "moment", "g_M", "Distribution factor for moment")
            if given.has("negative"):
                g_n = taken("g_negative", "negative", "g_n", "For negative moment")
            if given.has("moment_one_lane"):
                g_1 = taken(
                    "g_moment_one_lane", "moment_one_lane", "g_M,1", "For moment in one lane"
                )
            g_n1 = g_n if g_1 is g or given.has("negative") else g_1
            every, one = (
                LaneFactors(g, (g_n, g_n), every.shear),
                LaneFactors(g_1, (g_n1, g_n1), one.shear),
            )
        if given.has("shear") and girder.type.stirrups:
            g = g_1 = taken("g_shear", "shear", "g_V", "Distribution factor for shear")
            if given.has("shear_one_lane"):
                g_1 = taken("g_shear_one_lane", "shear_one_lane", "g_V,1", "For shear in one lane")
            every, one = every._replace(shear=g), one._replace(shear=g_1)
        return DistributionFactors(every, one, found.shear_skew)
