"""Units are kips and inches."""

from itertools import product

import numpy as np
import pytest

from calc.mechanics.beams import Beam
from calc.mechanics.grillage.deck import Bay, Deck, Diaphragm, GirderLine, Weakening
from calc.mechanics.grillage.frame import MechanismError
from calc.mechanics.grillage.lanes import LanePlacing, beside
from calc.mechanics.roots import SolverError
from calc.mechanics.transverse import Roadway

L, EI, GJ, D = 960.0, 3e9, 4e7, 2e5
SLAB, NOTHING = Bay(D, 2 * D / 2.4), Bay(0, 0)


def deck_of(bays, spans=(L,), spacing=96.0, skew=0.0, splay=0.0, GJ=GJ, weakened=(), **more):
    """Each bay is wider by the share `splay` at the far end. `weakened` is of the second girder."""
    ends, lines = np.cumsum([0, *spans]), []
    for number in range(len(bays) + 1):
        y = spacing * number * (1 + splay * ends / ends[-1])
        x = ends + y * np.tan(np.radians(skew))
        stiffness = [EI] * len(spans), [GJ] * len(spans)
        weakenings = weakened if number == 1 else ()
        lines.append(GirderLine([*x], [*y], *stiffness, [x[0] + spans[0] / 2], weakenings))
    return Deck(lines, bays, **more)


def moved(deck, *wheels):
    """By wheels, each as x, y and force."""
    return deck.frame.solve(deck.loads(*np.array(wheels, float).T)[None])[0]


def midspan(deck, response, movements):
    """In each girder of the first span."""
    middles = (np.mean(line.supports[:2]) for line in deck.lines)
    return np.array([response(*place) @ movements for place in enumerate(middles)])


def plate_on_beams(beams, wheels, L, GJ, x, terms=300):
    """Levy's series for a Kirchhoff plate with free edges, on beams that bend and twist.

    With w = Σ W(y) sin kx, each strip between beams and wheel lines has W = (a + b ky) e^(−ky), and
    the same from its other edge. At a line, W and W′ are continuous, and

        D [W‴] + EI k⁴ W = p,    D [W″] = GJ k² W′,

    where [ ] is the jump. Poisson's ratio is zero, so a free edge's shear is D (W‴ − 2 k² W′).
    It gives the deflection and the curvature, by `x` and then by beam.
    """
    lines = np.unique([*beams, *(y for _, y, _ in wheels)])
    strips, k = len(lines) - 1, np.pi / L * np.arange(1, terms + 1)[:, None]

    def derivatives(strip, y):
        """W to W‴, each over its power of k: by harmonic, the row that multiplies the constants."""
        rows = np.zeros((4, terms, 4 * strips))
        if 0 <= strip < strips:
            u, v = k * (y - lines[strip]), k * (lines[strip + 1] - y)
            for n, row in enumerate(rows):
                near, far = (-1) ** n * np.exp(-u), np.exp(-v)
                row[:, 4 * strip : 4 * strip + 4] = np.hstack(
                    [near, near * (u - n), far, far * (v - n)]
                )
        return rows

    rows, sides, on_beams, zero = [], [], [], 0 * k
    for number, y in enumerate(lines):
        left, right = derivatives(number - 1, y), derivatives(number, y)
        own, jump = right if number < strips else left, right - left
        shear, moment = jump[3] - 2 * jump[1], jump[2]
        if y in beams:
            shear, moment = shear + EI * k / D * own[0], moment - GJ * k / D * own[1]
            on_beams.append(own[0])
        p = sum((2 / L * P * np.sin(k * at) for at, line, P in wheels if line == y), zero)
        rows, sides = [*rows, shear, moment], [*sides, p / D / k**3, zero]
        if 0 < number < strips:
            rows, sides = [*rows, *jump[:2]], [*sides, zero, zero]
    constants = np.linalg.solve(np.stack(rows, axis=1), np.stack(sides, axis=1))
    W, waves = (np.stack(on_beams, axis=1) @ constants)[:, :, 0], np.sin(k * x).T
    return waves @ W, waves @ (k**2 * W)


@pytest.mark.parametrize("left", [0, 60, 156])
@pytest.mark.parametrize(
    ("span", "spacing", "GJ"), [(1200, 96, GJ), (600, 120, GJ), (960, 72, 8e8)]
)
def test_a_plate_on_beams(span, spacing, GJ, left):
    """Each difference is a share of the greatest girder's effect, and 3 % is asked of the grillage.

    The plate twists with a stiffness of 2 D. Half of that, and its bending along the span, go to the girders.
    """
    beams, x = spacing * np.arange(5.0), span / 2 + np.array([0, -84])
    axles = (span / 2 - 168, 16), (span / 2, 16), (span / 2 + 168, 4)
    wheels = [(at, y, P) for at, P in axles for y in (left, left + 72)]
    plate = D * spacing * np.array([0.5, 1, 1, 1, 0.5])
    lines = [
        GirderLine([0, span], [y, y], [EI + own], [GJ + own], [*x, span / 2 - 168, span / 2 + 168])
        for y, own in zip(beams, plate, strict=True)
    ]
    deck = Deck(lines, [Bay(D, D)] * 4)
    movements = moved(deck, *wheels)

    def differences(response, series):
        ours = np.array([[response(line, at) @ movements for line in range(5)] for at in x])
        return (ours - series) / series.max(axis=1, keepdims=True)

    deflection, curvature = plate_on_beams(beams, wheels, span, GJ, x)
    under_an_axle, between_axles = differences(deck.moment, (EI + plate) * curvature)
    assert differences(deck.deflection, deflection) == pytest.approx(0, abs=0.01)
    assert between_axles == pytest.approx(0, abs=0.03)
    # A plate spreads a wheel along the girders, and the grillage does not. So its peak is higher,
    # which is safe. Where the girders are 10 ft apart on a 50 ft span, that misses the 3 %.
    assert under_an_axle.min() > -0.01
    assert under_an_axle.max() < (0.035 if span == 600 else 0.03)


DECKS = {
    "square": {},
    "skewed": {"skew": 40},
    "skewed the other way": {"skew": -55},
    "barely skewed": {"skew": 0.5},
    "splayed": {"splay": 0.4},
    "continuous": {"spans": (L, 1200, 720)},
    "braced": {"diaphragms": [Diaphragm(bay, 500, 2e8) for bay in range(4)]},
    "everything": {
        "spans": (L, 800),
        "skew": 25,
        "splay": 0.2,
        "weakened": [Weakening(400, 520, 0.3)],
    },
}
WHEELS = [(450, -20, 16), (450, 52, 16), (450, 250, 7)]
each_deck = pytest.mark.parametrize("shape", DECKS.values(), ids=DECKS)


@each_deck
def test_the_supports_balance_the_load(shape):
    deck = deck_of([SLAB] * 4, **shape)
    x, y, P = np.array(WHEELS, float).T
    loads = deck.loads(x, y, P)
    movements = deck.frame.solve(loads[None])[0]
    R, held = deck.frame.reactions(movements, loads), np.concatenate(deck.supports)
    assert np.delete(R, held) == pytest.approx(0, abs=1e-5)
    assert R.sum() == pytest.approx(P.sum())
    assert R @ deck.points[:, 0] == pytest.approx(P @ x)
    assert R @ deck.points[:, 1] == pytest.approx(P @ y)


@each_deck
def test_the_girders_carry_the_moment_and_the_shear_at_a_cut(shape):
    deck = deck_of([SLAB] * 4, **shape)
    x, y, P = np.array([(250, 100, 16), (250, 172, 16)], float).T
    loads = deck.loads(x, y, P)
    movements = deck.frame.solve(loads[None])[0]
    cut = deck.cross_lines[np.abs(deck.cross_lines - 390).argmin()]
    R = deck.frame.reactions(movements, loads) * (deck.points[:, 0] < cut - 2)
    moment = R @ (cut - deck.points[:, 0]) - P @ (cut - x)
    assert deck.moments_at(movements, cut).sum() == pytest.approx(moment, rel=1e-5)
    shears = [
        deck.shear(line, cut, before=True) @ movements
        for line, nodes in enumerate(deck.x)
        if nodes[0] < cut - 2 and cut < nodes[-1] + 2
    ]
    assert sum(shears) == pytest.approx(R.sum() - P.sum(), rel=1e-5)


def test_a_cut_through_a_skewed_line_of_supports_balances():
    deck = deck_of([SLAB] * 4, skew=40)
    loads = deck.loads(np.array([500.0]), np.array([150.0]), np.array([10.0]))
    movements = deck.frame.solve(loads[None])[0]
    for cut in deck.cross_lines[1:8]:
        R = deck.frame.reactions(movements, loads)
        inside = deck.moments_at(movements, cut).sum() + deck.across_supports(movements, cut)
        assert inside == pytest.approx(R @ (cut - deck.points[:, 0]).clip(0), abs=1e-4)


@each_deck
def test_an_influence_surface_gives_what_the_loads_do(shape):
    deck = deck_of([SLAB] * 4, **shape)
    responses = [deck.moment(1, 500), deck.shear(0, 200, before=False), deck.deflection(3, 300)]
    _, y, P = np.array(WHEELS, float).T
    for response, surface in zip(responses, deck.surfaces(responses), strict=True):
        ordinates = deck.ordinates(surface, np.array([450.0]), y)[:, 0]
        assert ordinates @ P == pytest.approx(response @ moved(deck, *WHEELS))


@each_deck
def test_deflections_are_reciprocal(shape):
    deck, places = deck_of([SLAB] * 4, **shape), [(0, 300), (3, 340)]
    first, second = (moved(deck, (*deck.points[deck.node(*place)], 1)) for place in places)
    assert deck.deflection(*places[1]) @ first == pytest.approx(
        deck.deflection(*places[0]) @ second
    )


@pytest.mark.parametrize("shape", [{}, {"splay": 0.4}], ids=["square", "splayed"])
def test_loads_far_apart_add_up(shape):
    deck, wheels = deck_of([SLAB] * 4, **shape), [(100, 250, 8), (800, 250, 32)]
    assert moved(deck, *wheels) == pytest.approx(sum(moved(deck, wheel) for wheel in wheels))
    (surface,) = deck.surfaces([deck.moment(2, 500)])
    ordinates = deck.ordinates(surface, np.array([100.0, 800.0]), np.array([250.0]))[0]
    assert ordinates @ [8, 32] == pytest.approx(deck.moment(2, 500) @ moved(deck, *wheels))


def test_girders_that_are_loaded_alike_are_continuous_beams():
    spans = (L, 1200, 720)
    deck, beam = deck_of([SLAB] * 3, spans), Beam([*spans])
    movements = moved(deck, *((L / 2, 96 * number, 1) for number in range(4)))
    for x in (L / 4, L / 2, L, L + 1200):
        assert deck.moment(1, x) @ movements == pytest.approx(
            beam.moment(x).ordinates([L / 2])[0, 0], rel=1e-3
        )


@pytest.mark.parametrize("name", ["square", "skewed", "splayed", "continuous"])
def test_a_finer_mesh_changes_little(name):
    def moments(**mesh):
        deck = deck_of([SLAB] * 4, **DECKS[name], **mesh)
        x = np.mean(deck.lines[1].supports[:2])
        wheels = [(x + dx, y, P) for dx, P in ((-168, 16), (0, 16), (168, 4)) for y in (60, 132)]
        return midspan(deck, deck.moment, moved(deck, *wheels))

    usual, fine, finest = moments(), moments(divisions=64), moments(divisions=128)
    assert usual == pytest.approx(finest, abs=0.01 * finest.max())
    assert np.abs(fine - finest).max() < np.abs(usual - finest).max()


def hinged_units(count, loaded, width, GJ, terms=399):
    """Midspan moments from a unit load there, for rigid units whose keys carry shear alone.

    In each harmonic, the shears in the keys close the gaps that bending and twisting would open.
    """
    found, keys = np.zeros(count), np.eye(count - 1, count) - np.eye(count - 1, count, 1)
    for k in np.pi / L * np.arange(1, terms + 1, 2):
        bending, twisting = 1 / (EI * k**4), (width / 2) ** 2 / (GJ * k**2)
        p = 2 / L * np.eye(count)[loaded]
        gaps = bending * keys @ keys.T + twisting * np.abs(keys) @ np.abs(keys).T
        found += (p - keys.T @ np.linalg.solve(gaps, bending * keys @ p)) / k**2
    return found


KEY, FAILED = Bay(0, 0, 1e9, 0.5), Bay(0, 0, 0, 0.5)


@pytest.mark.parametrize("loaded", [0, 2])
def test_hinged_units_against_their_series(loaded):
    deck = deck_of([KEY] * 5, spacing=48, GJ=2e9)
    ours, series = (
        midspan(deck, deck.moment, moved(deck, (L / 2, 48 * loaded, 1))),
        hinged_units(6, loaded, 48, 2e9),
    )
    assert ours == pytest.approx(series, abs=0.03 * series.max())


def test_a_failed_key_parts_the_deck():
    whole, part = (deck_of(bays, spacing=48, GJ=2e9) for bays in ([KEY, FAILED, KEY], [KEY]))
    wheel = (L / 2, 71, 1)  # an inch short of the failed key
    ours, alone = (midspan(deck, deck.moment, moved(deck, wheel)) for deck in (whole, part))
    assert ours == pytest.approx([*alone, 0, 0], abs=1e-6)
    assert ours.sum() == pytest.approx(L / 4)


def test_a_unit_between_failed_keys_is_a_simple_beam():
    deck = deck_of([FAILED] * 2, spacing=48)
    movements = moved(deck, (L / 2, 60, 1))
    assert midspan(deck, deck.moment, movements) == pytest.approx([0, L / 4, 0])
    assert midspan(deck, deck.deflection, movements)[1] == pytest.approx(L**3 / (48 * EI))


def test_a_released_moment_is_what_weakening_sheds():
    """A short length that keeps a share of its stiffness lets go of the rest of its sound moment."""
    wheels = [(x, 96 * number, 1) for x in (240, 720) for number in range(5)]
    sound, weak = (
        deck_of([SLAB] * 4, weakened=[Weakening(474, 486, share)]) for share in (1, 0.01)
    )
    before, after = (midspan(deck, deck.moment, moved(deck, *wheels)) for deck in (sound, weak))
    shed = midspan(weak, weak.moment, weak.released(1, 474, 486, 0.99 * before[1]))
    assert np.delete(shed, 1) == pytest.approx(np.delete(after - before, 1), rel=0.02)
    assert shed[0] > 0
    assert shed[2] > 0


def test_a_released_moment_needs_no_net_reaction():
    deck = deck_of([SLAB] * 4, skew=30, weakened=[Weakening(500, 524, 1e-4)])
    movements = deck.released(1, 500, 524, 1000)
    R = deck.frame.reactions(movements, np.zeros(deck.frame.size))
    assert [R.sum(), R @ deck.points[:, 0] / L] == pytest.approx([0, 0], abs=1e-6)
    assert deck.deflection(1, 512) @ movements > 0


def test_the_slab_hands_a_load_to_stiff_girders_as_a_continuous_beam():
    """The middle of three girders sinks in a sine wave, so the slab's moment there is 3 D w / S²."""
    deck = deck_of([Bay(D, 0)] * 2, GJ=1.0)
    movements = moved(deck, *((x, 96, np.sin(np.pi * x / L)) for x in deck.x[1]))
    w = midspan(deck, deck.deflection, movements)
    assert deck.slab_moment(movements) == pytest.approx(3 * D * (w[1] - w[0]) / 96**2, rel=1e-3)


@pytest.mark.parametrize(
    "faulty",
    [
        {"bays": [NOTHING] * 2, "weakened": [Weakening(400, 500, 0)]},
        {"bays": [NOTHING] * 2, "weakened": [Weakening(425, 430, 0)]},
        {"bays": [NOTHING] * 2, "weakened": [Weakening(425, 430, 0)], "skew": 30, "splay": 0.1},
        {"bays": [NOTHING] * 2, "GJ": 0},
        {"bays": [KEY] * 2, "GJ": 0},
    ],
    ids=["a gap", "a cut", "a cut on a skew", "free to twist", "hinged and free to twist"],
)
def test_a_mechanism_is_a_named_error(faulty):
    with pytest.raises(MechanismError, match="The deck is a mechanism") as raised:
        deck_of(**faulty)
    assert isinstance(raised.value, SolverError)


def test_a_slab_holds_up_a_girder_that_is_cut():
    deck = deck_of([SLAB] * 2, weakened=[Weakening(425, 430, 0)])
    movements = moved(deck, (L / 2, 96, 1))
    assert deck.moments_at(movements, L / 2).sum() == pytest.approx(L / 4)


def random_lines(road, seed, count=4):
    knots = np.linspace(road.left - 18, road.right + 18, 15)
    return knots, np.random.default_rng(seed).uniform(-0.4, 1, (count, len(knots)))


def every_placing(knots, line, road, trucks):
    """The greatest share, of every whole inch for every lane and for every truck in its lane."""

    def in_lane(edge):
        lefts = np.arange(
            edge + road.clearance, edge + road.lane - road.clearance - road.gauge + 0.5
        )
        return (
            np.interp(lefts, knots, line) + np.interp(lefts + road.gauge, knots, line)
        ).max() / 2

    best = {edge: in_lane(edge) for edge in np.arange(road.left, road.right - road.lane + 0.5)}

    def from_edge(start, left):
        room = (edge for edge in best if start <= edge <= road.right - left * road.lane)
        return (
            max(best[edge] + from_edge(edge + road.lane, left - 1) for edge in room) if left else 0
        )

    return from_edge(road.left, trucks)


ROADS = [
    Roadway(*curbs, lane, 72, 24)
    for *curbs, lane in (
        (0, 144, 144),
        (-120, 120, 120),
        (10, 274, 132),
        (-7, 353, 144),
        (0, 460, 144),
    )
]


@pytest.mark.parametrize("road", ROADS)
def test_lanes_against_every_placing(road):
    knots, lines = random_lines(road, 1)
    placing, most = LanePlacing(knots, road), int((road.right - road.left) // road.lane)
    shares = placing.shares(lines, most)
    for trucks, (number, line) in product(range(1, most + 1), enumerate(lines)):
        share, wheels = shares[trucks - 1, number], placing.wheels(line, trucks)
        assert share == pytest.approx(every_placing(knots, line, road, trucks))
        assert np.interp(wheels, knots, line).sum() / 2 == pytest.approx(share)
        assert np.diff(wheels)[::2] == pytest.approx([72] * trucks)
        gaps = np.diff([road.left - 24, *wheels, road.right + 24])[::2]
        assert gaps.min() >= 48 - 1e-9


@pytest.mark.parametrize(
    ("width", "lane", "trucks"),
    [
        (288.4, 144, 2),
        (288.6, 144, 2),
        (432.3, 144, 3),
        (432.7, 144, 3),
        (259.3, 129.65, 2),
        (261, 130.5, 2),
        (263, 131.5, 2),
    ],
)
def test_every_lane_fits_a_roadway_that_is_not_in_whole_inches(width, lane, trucks):
    road = Roadway(0, width, lane, 72, 24)
    knots, line = np.array([0, width]), np.array([1.0, 0.0])
    placing = LanePlacing(knots, road)
    to_the_left = (24 + lane * np.arange(trucks)[:, None] + [0, 72]).ravel()
    assert placing.wheels(line, trucks) == pytest.approx(to_the_left, abs=2)
    assert placing.wheels(line[::-1], trucks) == pytest.approx(width - to_the_left[::-1], abs=2)
    assert placing.shares(line[None], trucks)[-1, 0] == pytest.approx(
        (1 - to_the_left / width).sum() / 2, rel=0.005
    )


@pytest.mark.parametrize(("width", "seed"), [*product((200, 264, 400), range(3))])
def test_a_passing_truck_against_every_placing(width, seed):
    road, own, truck = (
        Roadway(0, width, 144, 72, 24),
        np.array([-48.0, -20, 20, 48]),
        np.array([-36.0, 36]),
    )
    knots, (line, other) = random_lines(road, seed, 2)
    middles = np.arange(72.0, width - 71, 4)

    def share(first, second):
        passing = np.interp(second, knots, other).mean() if len(second) else 0
        return np.interp(first, knots, line).mean() + passing

    tried = [(middle + own, []) for middle in middles]
    tried += [
        (middle + own, place + truck)
        for middle, place in product(middles, range(60, width - 59))
        if abs(place - middle) >= 48 + 48 + 36
    ]
    found = beside(knots, line, own, middles, other, truck, road)
    assert share(*found) == pytest.approx(max(share(*pair) for pair in tried))


def test_no_truck_passes_where_it_would_help_or_none_is_given():
    road, truck = Roadway(0, 400, 144, 72, 24), np.array([-36.0, 36])
    knots, line, middles = np.array([0, 400.0]), np.array([1, 0.0]), np.array([60.0, 200])
    for other, others in ((-line, truck), (line, np.empty(0))):
        first, second = beside(knots, line, truck, middles, other, others, road)
        assert (first.tolist(), second.tolist()) == ([24, 96], [])
