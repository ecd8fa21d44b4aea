"""A reinforced beam with FRP on its soffit, for the guides and the nonlinear model. In N, mm and MPa."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from calc.codes import compatibility, nonlinear, prestress
from calc.codes.aci440 import flexure as aci
from calc.codes.guides.rules import Guide, Marked, Mix, Pen, Rules, Stock
from calc.codes.lrfd import materials
from calc.ledger import Entry, Number, Sheet
from calc.ledger.units import scale
from calc.mechanics import concrete, curvature, flexure, polygons
from calc.studies.failure import laws
from calc.studies.strength.guides.section import Parts, balanced, mode_of

MM, MPA, KNM = scale("mm"), scale("MPa"), scale("kN*m")


class Bars(NamedTuple):
    area: float
    depth: float
    f_y: float
    modulus: float


class Strength(NamedTuple):
    moment: float  # in kN·m
    mode: str


def _entry(value: float, unit: str = "") -> Entry:
    return Entry("given", "", "", value * scale(unit), unit)


class Beam(NamedTuple):
    b: float
    h: float
    f_c: float
    bars: tuple[Bars, ...]
    E_f: float
    rupture: float
    t_f: float
    b_f: float
    fiber: str = "carbon"
    flange: tuple[float, float] | None = None  # its width and thickness
    E_c: float | None = None
    substrate: float = 0.0  # its strain when the FRP is bonded

    def _stock(self, sheet: Sheet) -> Stock:
        f_c, modulus = _entry(self.f_c, "MPa"), _entry(self.E_f, "MPa")
        usual = materials.modulus(Number(1), _entry(0.145, "kcf"), f_c)
        E_c = _entry(self.E_c, "MPa") if self.E_c else sheet.add("E_c", usual)
        stress = compatibility.block_stress(materials.block_intensity(f_c).term, f_c)
        block = sheet.add("f_cb", stress), sheet.add("beta", materials.block_depth(f_c))
        laminate = Number(1), _entry(self.t_f, "mm"), modulus, _entry(self.rupture)
        widths = _entry(self.b_f, "mm"), _entry(self.b, "mm")
        return Stock(
            {"beam": Mix(f_c, E_c, block)}, f_c, *laminate, self.fiber, "interior", *widths
        )

    def _parts(self) -> Parts:
        width, thickness = self.flange or (self.b, self.h)
        web, flange = (
            shapely.box(-b / 2 * MM, (self.h - t) * MM, b / 2 * MM, self.h * MM)
            for b, t in ((self.b, self.h), (width, thickness))
        )

        def point(area: float, y: float, locked: float, law: object) -> flexure.Points:
            return flexure.Points(*np.array([[area * MM**2], [0], [y * MM], [locked]]), law)

        def steel(one: Bars) -> flexure.Points:
            constants = one.modulus * MPA, one.f_y * MPA
            return point(
                one.area, self.h - one.depth, 0, lambda e: prestress.bar_stress.over(e, *constants)
            )

        frp = point(
            self.t_f * self.b_f, 0, self.substrate, lambda e: -aci.stress.over(-e, self.E_f * MPA)
        )
        points = [*(("bar", steel(one)) for one in self.bars), ("frp", frp)]
        return Parts(
            [("beam", polygons.rings(web.union(flange)))], points, [(0, 0)], self.substrate
        )

    def rules(self, guide: Guide, design: bool = False) -> Rules:
        sheet = Sheet.scratch()
        return guide.rules(Pen(sheet, design), self._stock(sheet))

    def balance(self, rules: Rules) -> flexure.Balance:
        return balanced(rules, self._parts())[1]

    def by_guide(self, guide: Guide) -> Strength:
        found = self.balance(rules := self.rules(guide))
        return Strength(found.moment / KNM, mode_of(rules, -found.plane.origin - self.substrate))

    def to_failure(self) -> Strength:
        """The most that it carries: with its FRP, or after that has let go."""
        sheet, parts = Sheet.scratch(), self._parts()
        stock = self._stock(sheet)
        f_c, E_c, _ = stock.concretes["beam"]
        f_r = sheet.add("f_r", materials.modulus_of_rupture(Number(1), f_c))
        law = laws.concrete_law(Marked(sheet, "beam"), f_c, E_c, f_r)
        bond = sheet.add(
            "bond", nonlinear.debonding_strain(f_c, stock.plies, stock.modulus, stock.thickness)
        )
        lets_go = laws.pulled_to(
            *laws.frp_limit(sheet, bond, stock.rupture), 0, -self.substrate, ends=True
        )
        body = concrete.ConcreteZone(parts.concretes[0][1], concrete.Block(0, 0))

        def failure(points: list[flexure.Points], limits: list[curvature.Limit]) -> curvature.Event:
            return curvature.respond(
                laws.model_of(flexure.Section([body], points, 0), [law], limits)
            ).failure

        *bars, frp = (one for _, one in parts.points)
        first = failure([*bars, frp], [lets_go])
        return Strength(max(first.moment, failure(bars, []).moment) / KNM, first.name)
