"""A second calculation by brute force: a grid of fibers, a stepped truck and bisection.

It shares the catalog's outlines with the product, and nothing else.
"""

import math

import numpy as np
import shapely

from calc.catalog.shapes import SHAPES

E_P = 28_500


def first(text):
    return float(text.split()[0])


def influence(spans, station, positions):
    """Moment at a station, by releasing the piers and solving for their reactions."""
    piers, length = np.cumsum(spans)[:-1], sum(spans)
    load = np.asarray(positions, float)

    def deflection(x, a):
        x, a = np.minimum(x, a), length - np.maximum(x, a)
        return a * x * (length**2 - a**2 - x**2)

    def moment(a):
        return np.minimum(station, a) * (length - np.maximum(station, a)) / length

    found = moment(load)
    if len(piers):
        flexibility = deflection(piers[:, None], piers[None, :])
        found = found - moment(piers) @ np.linalg.solve(
            flexibility, deflection(piers[:, None], load)
        )
    return np.where((load >= 0) & (load <= length), found, 0.0)


def shear_line(spans, station, positions):
    """The slope of the moment diagram."""
    ahead, behind = (influence(spans, station + one, positions) for one in (1e-5, -1e-5))
    return (ahead - behind) / 2e-5


def stepped(spans, station, weights, gaps, sign=1, adverse_only=True, step=0.1, line=influence):
    """The worst effect of a rigid train, stepped along both ways, with each axle beside the station."""
    offsets = np.concatenate([[0], np.cumsum(gaps)])
    reach = round((sum(spans) + offsets[-1]) / step)
    best = 0.0
    for way in (1, -1):
        beside = [-way * offsets + one for one in (-2e-5, 2e-5)]
        origins = station + np.concatenate([step * np.arange(-reach, reach), *beside])
        positions = (way * offsets[:, None] + origins).ravel()
        ordinates = sign * line(spans, station, positions).reshape(len(offsets), -1)
        best = max(
            best, (np.array(weights) @ (ordinates.clip(0) if adverse_only else ordinates)).max()
        )
    return sign * best


def distribution(case, girder, span, K_g):
    bridge, t_s = case["bridge"], first(case["deck"]["thickness"])
    S, count, roadway = first(bridge["spacing"]), bridge["girders"], first(bridge["roadway"])
    R, lanes = K_g / (12 * span * t_s**3), max(int(roadway // 12), 2)
    one = 0.06 + (S / 14) ** 0.4 * (S / span) ** 0.3 * R**0.1
    factors = [one, 0.075 + (S / 9.5) ** 0.6 * (S / span) ** 0.2 * R**0.1]
    if girder in (1, count):
        x = (np.arange(count) - (count - 1) / 2) * S
        d_e = roadway / 2 - x[-1]
        lever = 0.6 * sum(max(S + d_e - wheel, 0) / S for wheel in (2, 8))
        factors = [lever, factors[1] * (0.77 + d_e / 9.1)]
        for n in range(1, lanes + 1) if bridge["diaphragms"] else ():
            e = sum(roadway / 2 - 5 - min(12, roadway / lanes) * i for i in range(n))
            factors.append([1.2, 1, 0.85, 0.65][min(n, 4) - 1] * (n / count + x[-1] * e / (x @ x)))
    skew = first(bridge["skew"])
    cut = 0.25 * R**0.25 * (S / span) ** 0.5 * math.tan(math.radians(skew)) ** 1.5
    return max(factors) * (1 - cut * (skew >= 30))


def fibers(shape, size=0.25):
    """Area, x and y of each cell's own share of a shape."""
    if shape.is_empty:
        return np.zeros((3, 0))
    left, bottom, right, top = shape.bounds
    x, y = np.meshgrid(np.arange(left, right, 4 * size), np.arange(bottom, top, size))
    cells = shapely.intersection(shapely.box(x, y, x + 4 * size, y + size).ravel(), shape)
    cells = cells[shapely.area(cells) > 1e-12]
    return np.vstack([shapely.area(cells), shapely.get_coordinates(shapely.centroid(cells)).T])


class Part:
    """Fibers of one material, each with the stress that it has gathered. Compression is positive."""

    def __init__(self, cells, E, outline=None):
        self.area, self.x, self.y = np.array(cells, float).reshape(3, -1)
        self.E, self.stress = E, np.zeros(len(self.area))
        self.corners = np.zeros((0, 2)) if outline is None else shapely.get_coordinates(outline)
        self.corner_stress = np.zeros(len(self.corners))

    @property
    def arms(self):
        return np.array([np.ones_like(self.x), self.x, self.y])


def strain_plane(parts, action):
    return np.linalg.solve(sum(one.E * one.area * one.arms @ one.arms.T for one in parts), action)


def load(parts, action):
    plane = strain_plane(parts, action)
    for one in parts:
        one.stress += one.E * plane @ one.arms
        one.corner_stress += one.E * (plane[0] + one.corners @ plane[1:])
    return plane


def calculate(case):
    bridge, deck, location = case["bridge"], case["deck"], case["location"][0]
    half = SHAPES[case["girder"]["shape"]].half
    girder = shapely.Polygon([*half, *((-x, y) for x, y in half[::-1])])
    (b_top, h), t_s, t_h = (
        (2 * half[-1][0], half[-1][1]),
        first(deck["thickness"]),
        first(deck["haunch"]),
    )
    fc, fci, fcd = first(case["girder"]["fc"]), first(case["girder"]["fci"]), first(deck["fc"])
    E, E_i, E_d = (120_000 * 0.15**2 * one**0.33 for one in (fc, fci, fcd))
    S, count = first(bridge["spacing"]), bridge["girders"]
    carried = 12 * (S / 2 + first(bridge["overhang"]) if location["girder"] in (1, count) else S)
    b = min(carried, 12 * S)  # an overhang acts with the girder for half a spacing
    slab = shapely.box(-b / 2, h + t_h, b / 2, h + t_h + t_s) | shapely.box(
        -b_top / 2, h, b_top / 2, h + t_h
    )

    spans, at = [first(one) for one in bridge["spans"]], first(location["at"])
    index = int(np.searchsorted(np.cumsum(spans), at))
    L, x = spans[index], at - sum(spans[:index])
    line = influence(spans, at, np.arange(0.005, sum(spans), 0.01))
    a, _, y = fibers(girder)
    y_g = a @ y / a.sum()
    K_g = E / E_d * (a @ (y - y_g) ** 2 + a.sum() * (h - y_g + t_h + t_s / 2) ** 2)
    trucks = [stepped(spans, at, [8, 32, 32], [14, rear], step=0.5) for rear in (14, 30)]
    found = {
        "loads.M_girder": girder.area / 144 * 0.15 * x * (L - x) / 2,
        "loads.M_deck": (slab.area + 0.5 * carried + (carried - b) * t_s)
        / 144
        * 0.15
        * x
        * (L - x)
        / 2,
        "loads.M_DC2": 0.8 / count * line.sum() / 100,
        "loads.M_DW": first(case["loads"]["wearing_surface"])
        * first(bridge["roadway"])
        / count
        * line.sum()
        / 1e5,
        "loads.M_LL_lane": 1.33 * max(*trucks, stepped(spans, at, [25, 25], [4], step=0.5))
        + 0.0064 * line.clip(0).sum(),
        "loads.g_moment": distribution(case, location["girder"], L, K_g),
    }
    M_g, M_d, M_DC2, M_DW, lane, g = found.values()

    diameter = first(case["strands"]["diameter"])
    A_1, k = {0.5: (0.153, 0.85), 0.6: (0.217, 0.6)}[diameter]
    places = {
        f"{n}:{i}": (A_1, 2 * i - row["count"] - 1, first(row["height"]))
        for n, row in enumerate(case["strands"]["rows"], 1)
        for i in range(1, row["count"] + 1)
    }
    gamma = (1.7 - 0.01 * bridge["humidity"]) * 5 / (1 + fci)
    loss = found["losses.long_term"] = (2025 * A_1 * len(places) / girder.area + 12) * gamma + 2.4

    damage, repair = location["damage"], location["repair"]
    spall = girder & shapely.Polygon(damage["spall"]["polygons"][0])

    def concrete(shape, modulus, inside):
        holes = [
            (-a, x, y) for a, x, y in places.values() if spall.covers(shapely.Point(x, y)) == inside
        ]
        return Part(np.hstack([fibers(shape), np.reshape(holes, (-1, 3)).T]), modulus, shape)

    def steel(names, share=1.0):
        return Part(
            np.reshape([places[one] for one in names], (-1, 3)).T * [[share], [1], [1]], E_P
        )

    kept, lost, top = (
        concrete(girder - spall, E_i, False),
        concrete(spall, E_i, True),
        Part(fibers(slab), E_d),
    )
    whole, cut = (
        steel([one for one in places if one not in damage["severed"]]),
        steel(damage["severed"]),
    )
    splices, patch = (
        steel(repair["spliced"], k),
        concrete(spall, first(repair["patch"]["Ec"]), True),
    )

    def moment(M):
        return np.array([0, 0, 12.0 * M])

    def pull(parts, stress):
        for one in parts:
            one.stress -= stress
        return sum(one.arms @ (one.area * stress) for one in parts)

    bare = [kept, lost, whole, cut]
    strain = load(bare, pull([whole, cut], 202.5) + moment(M_g))
    kept.E = lost.E = E
    strain += load(bare, pull([whole, cut], -loss) + moment(M_d))
    strain += load([*bare, top], moment(M_DC2 + M_DW))

    def assess(state, concretes, steels, patches=()):
        parts = [*concretes, *steels, *patches, top]
        live = strain_plane(parts, moment(g * lane))
        for prefix, bodies in (("", concretes), ("patch_", patches))[: 1 + len(patches)]:
            f_P = np.concatenate([one.corner_stress for one in bodies])
            f_LL = np.concatenate([one.E * (live[0] + one.corners @ live[1:]) for one in bodies])
            names = "f_min_permanent", "f_max_permanent", "f_min_service3", "f_max_service1"
            stresses = f_P.min(), f_P.max(), (f_P + 0.8 * f_LL).min(), (f_P + f_LL).max()
            found.update(
                {f"{state}.{prefix}{name}": one for name, one in zip(names, stresses, strict=True)}
            )
        a, _, y = np.hstack([[one.area * one.E / E, one.x, one.y] for one in parts])
        found[f"{state}.A"], found[f"{state}.yb"] = a.sum(), a @ y / a.sum()
        found[f"{state}.Ix"] = a @ (y - a @ y / a.sum()) ** 2
        blocks = [(top, fcd), *((one, fc) for one in concretes)]
        found[f"{state}.Mn"] = strength(blocks, steels, strain, h + t_h + t_s)

    assess("undamaged", [kept, lost], [whole, cut])
    before = cut.stress[: len(splices.area)].copy()  # the spliced strands are the first severed
    strain += load(
        [kept, whole, top], sum(one.arms @ (one.area * one.stress) for one in (lost, cut))
    )
    assess("damaged", [kept], [whole])
    preload = moment(first(repair["preload"]))
    strain += load([kept, whole, top], preload + pull([splices], -before))
    strain += load([kept, whole, top, splices, patch], -preload)
    assess("repaired", [kept], [whole, splices], [patch])
    return found


def strength(blocks, steels, present, top):
    low, high = 0.0, top
    for _ in range(40):
        c, forces = (low + high) / 2, []
        for part, fc in blocks:
            depth = np.clip(0.85 - 0.05 * (fc - 4), 0.65, 0.85) * c
            inside = np.clip((depth - (top - part.y)) / 0.25 + 0.5, 0, 1)
            forces.append(
                (np.clip(0.85 - 0.02 * (fc - 10), 0.75, 0.85) * fc * part.area * inside, part.y)
            )
        for part in steels:
            e = -part.stress / E_P + present @ part.arms + 0.003 * (top - part.y - c) / c
            stress = np.where(e <= 0.0086, E_P * e, 270 - 0.04 / (np.maximum(e, 0.0086) - 0.007))
            forces.append((-stress * part.area, part.y))
        low, high = (low, c) if sum(force.sum() for force, _ in forces) > 0 else (c, high)
    return sum(force @ y for force, y in forces) / 12
