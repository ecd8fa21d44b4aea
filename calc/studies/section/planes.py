"""The plane of stress that an action puts on a section."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import field
from typing import Any

from numpy.typing import ArrayLike

from calc.codes import arithmetic, elastic
from calc.ledger import ABSENT, Certifier, Formula, Sheet, Term, added
from calc.ledger.dependencies import CONTEXT
from calc.ledger.record import record
from calc.ledger.terms import Magnitude, unless_zero
from calc.studies.section.cross_section import CrossSection
from calc.studies.section.properties import Properties

_NAMES = (
    ("f0", "f_0", elastic.origin_stress.title),
    ("kx", "k_x", elastic.gradient_x.title),
    ("ky", "k_y", elastic.gradient_y.title),
)
Writer = Callable[[str, Formula, str, str], Term]


@record
class Plane:
    """Stress in girder concrete over the whole section: f_0 + k_x x + k_y y."""

    f_0: Term = ABSENT
    k_x: Term = ABSENT
    k_y: Term = ABSENT

    @property
    def terms(self) -> tuple[Term, Term, Term]:
        return self.f_0, self.k_x, self.k_y

    def at(self, x: Term, y: Term) -> Formula:
        return elastic.stress_at(self.f_0, self.k_x, x, self.k_y, y)

    def over(self, x: ArrayLike, y: ArrayLike) -> Any:
        return elastic.stress_at.over(self.f_0, self.k_x, x, self.k_y, y)


NO_STRESS = Plane()


@record
class Action:
    """What a stage puts on the girder, for a model whose sections do not stay plane."""

    section: CrossSection  # that carries it
    moment: Term = ABSENT
    released: Plane = NO_STRESS  # over the spall's area, onto its ends
    anchored: Sequence[tuple[float, Magnitude, Magnitude]] = ()  # x, y and a compressive force


@record
class Stage:
    """A plane, with its line in a table of stresses and the mark that its symbols carry."""

    mark: str
    title: str
    plane: Plane
    # What it is made of. Those before the damage are left out, as sections then stay plane.
    actions: tuple[Action, ...] = field(default=(), metadata=CONTEXT)


def bending(sheet: Sheet, mark: str, title: str, section: Properties, M: Term) -> Stage:
    plane = act(sheet.under(f"stage_{mark}"), mark, section, ABSENT, M)
    return Stage(mark, f"{mark}  {title}", plane, (Action(section.of, M),))


def act(
    sheet: Sheet, mark: str, section: Properties, N: Term, M_x: Term, M_y: Term = ABSENT
) -> Plane:
    """The plane of a force at the centroid and moments about it."""

    def add(name: str, formula: Formula) -> Term:
        whose = "live load" if mark == "LL" else f"stage {mark}"
        made = formula.equation
        return sheet.add(name, formula, f"{made.symbol},{mark}", f"{made.title}, {whose}")

    if M_y is ABSENT and section.I_xy is ABSENT:
        k_y, k_x = add("ky", elastic.gradient(M_x, section.I_x)), ABSENT
    else:
        inertia = section.I_x, section.I_y, section.I_xy
        k_y = add("ky", elastic.gradient_y(M_x, M_y, *inertia))
        k_x = add("kx", elastic.gradient_x(M_x, M_y, *inertia))
    origin = elastic.origin_stress(N, section.A, k_x, section.x_b, k_y, section.y_b)
    return Plane(add("f0", origin), k_x, k_y)


def act_at(
    sheet: Sheet, mark: str, section: Properties, N: Term, x: Term, y: Term, M: Term
) -> Plane:
    """The plane of a force at (x, y), with a moment `M`."""
    M_x = sheet.add("Mx", elastic.eccentric_moment(N, y, section.y_b, M), f"M_x,{mark}")
    lateral = elastic.eccentric_moment(N, x, section.x_b, ABSENT)
    M_y = sheet.add_if_present("My", lateral, f"M_y,{mark}", "Moment about the vertical axis")
    return act(sheet, mark, section, N, M_x, M_y)


def act_summed(
    sheet: Sheet, mark: str, section: Properties, table: Certifier, N: Term, M_x: Term, M_y: Term
) -> Plane:
    """The plane of the forces and moments in three columns of a certificate."""
    force = table.result("N", elastic.net_force(N), f"N_{mark}")
    about_x = table.result(
        "Mx", elastic.net_moment(M_x), f"M_x,{mark}", "Moment about the horizontal axis"
    )
    about_y = table.result(
        "My", elastic.net_moment(M_y), f"M_y,{mark}", "Moment about the vertical axis"
    )
    return act(sheet, mark, section, force, about_x, unless_zero(about_y))


def combined(planes: Iterable[Plane]) -> Plane:
    """Planes added term by term, to be written out in the equation that uses them."""
    return Plane(*map(added, zip(*(plane.terms for plane in planes), strict=True)))


def summed(write: Writer, mark: str, planes: Sequence[Plane]) -> Plane:
    """`write` is a sheet's `add_if_present` or `cell_if_present`."""
    columns = zip(*(plane.terms for plane in planes), strict=True) if planes else ((), (), ())
    return written(write, mark, [arithmetic.sum_of(*column) for column in columns])


def scaled(write: Writer, mark: str, n: Term, plane: Plane) -> Plane:
    """The same strains in a concrete whose modular ratio is `n`."""
    return written(write, mark, [arithmetic.scaled(n, term) for term in plane.terms])


def written(write: Writer, mark: str, formulas: list[Formula]) -> Plane:
    named = zip(_NAMES, formulas, strict=True)
    return Plane(
        *(
            write(name, formula, f"{symbol},{mark}", title)
            for (name, symbol, title), formula in named
        )
    )
