"""Section properties by parts, as sums over the columns of a certificate."""

from calc.codes.sources import BEAM_THEORY, GEOMETRY
from calc.ledger import Term, equation, total


@equation("n", "Modular ratio", BEAM_THEORY)
def modular_ratio(E: Term, E_ref: Term) -> Term:
    return E / E_ref


@equation("A_t", "Transformed area of the part", BEAM_THEORY, unit="in**2")
def transformed_area(n: Term, A: Term) -> Term:
    return n * A


@equation("A", "Area", GEOMETRY, unit="in**2")
def area(A: Term) -> Term:
    return total(A)


@equation("y_b", "Centroid", GEOMETRY, unit="in")
def centroid(A: Term, y: Term, A_total: Term) -> Term:
    return total(A * y) / A_total


@equation("I", "Contribution to the moment of inertia", GEOMETRY, unit="in**4")
def parallel_axis(n: Term, I_0: Term, A_t: Term, y: Term, y_b: Term) -> Term:
    return n * I_0 + A_t * (y - y_b) ** 2


@equation("I", "Contribution to the moment of inertia", GEOMETRY, unit="in**4")
def gross_parallel_axis(I_0: Term, A: Term, y: Term, y_b: Term) -> Term:
    return I_0 + A * (y - y_b) ** 2


@equation("I_xy", "Contribution to the product of inertia", GEOMETRY, unit="in**4")
def parallel_axes(n: Term, I_0: Term, A_t: Term, x: Term, x_b: Term, y: Term, y_b: Term) -> Term:
    return n * I_0 + A_t * (x - x_b) * (y - y_b)


@equation("I", "Moment of inertia", GEOMETRY, unit="in**4")
def inertia(I_parts: Term) -> Term:
    return total(I_parts)


@equation("Δ", "Difference from the published value", GEOMETRY, unit="percent")
def departure(ours: Term, published: Term) -> Term:
    return (ours - published) / published


@equation("V/S", "Volume-to-surface ratio", GEOMETRY, unit="in")
def volume_to_surface(A: Term, perimeter: Term) -> Term:
    return A / perimeter
