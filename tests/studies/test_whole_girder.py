"""The rating along the girder, against the location's own results and against hand calculations."""

import math

import numpy as np
import pytest
from bridges import least_factors
from support import GONE, STIRRUPS, data, example, number, variant, warnings

from calc.catalog.vehicles import LEGAL
from calc.report.terminal import summary_text

EXTERIOR = "girder.span_1.girder_1"


def row(ledger, table, label):
    found = ledger.certificates[table]
    return {one.id: one.magnitude[found.rows.index(label)] for one in found.columns}


def rows(ledger, table):
    return [row(ledger, table, label) for label in ledger.certificates[table].rows]


def at(ledger, table, feet):
    """The first row at a station, which is that of HL-93."""
    return next(one for one in rows(ledger, table) if one["s"] == pytest.approx(12 * feet))


def emergency(**changes):
    return variant("emergency", **changes)


def sound(**changes):
    return emergency(location=GONE, project__assumed=GONE, **changes)


def unrepaired(**changes):
    """The restriction is of the bridge as found, so it needs no repair."""
    return emergency(location__repair=GONE, **changes)


@pytest.mark.parametrize(("name", "feet"), [("B-20-157", 50), ("emergency", 38)])
def test_the_row_at_the_location_is_the_locations_own_result(name, feet):
    ledger = example(name)
    assert at(ledger, f"{EXTERIOR}.flexure", feet)["RF"] == pytest.approx(
        number(ledger, "G1.undamaged.RF_inventory"), rel=2e-3
    )
    there = [
        row for row in rows(ledger, f"{EXTERIOR}.service") if row["s"] == pytest.approx(12 * feet)
    ]
    for state in ("undamaged", "damaged", "repaired"):
        own = number(ledger, f"G1.{state}.RF_service3")
        assert pytest.approx(own, rel=1e-6) in [row["RF"] for row in there]


def test_no_state_rates_higher_along_the_girder_than_at_its_damage():
    ledger = example("emergency")
    for state in ("damaged", "repaired"):
        for truck in LEGAL:
            along = number(ledger, f"G1.rating.{state}.{truck}.flexure")
            assert along <= number(ledger, f"G1.{state}.RF_legal.{truck}") + 1e-9


@pytest.mark.parametrize("name", ["B-20-157", "emergency"])
def test_at_its_rating_factor_each_shear_just_meets_the_capacity_of_that_load(name):
    ledger = example(name)
    labels = ledger.certificates[f"{EXTERIOR}.shear"].rows
    sound = [label for label in labels if label.partition("/")[0].isdigit()]
    assert len(sound) > 20
    for one in (row(ledger, f"{EXTERIOR}.shear", label) for label in sound):
        V_u, M_u = (one[f"{e}_uD"] + one["RF"] * one[f"{e}_uL"] for e in "VM")
        net = V_u - one["V_p"]
        pull = max(abs(M_u) / one["d_v"], abs(net)) + abs(net) - one["N_po"]
        assert one["epsilon_s"] == pytest.approx(min(pull / one["EA"], 0.006), abs=1e-9) or pull < 0
        cot = 1 / math.tan(math.radians(29 + 3500 * one["epsilon_s"]))
        web = one["b_v"] * one["d_v"]
        V_c = 0.0316 * 4.8 / (1 + 750 * one["epsilon_s"]) * math.sqrt(one["f_c"]) * web
        V_s = one["A_v"] * 60 * one["d_v"] * cot / one["s_v"]
        close = one["s_v"] <= min(0.4 * one["d_v"], 12)  # LRFD 5.7.2.6, for a stress over f'c / 8
        most = (0.25 if close else 0.125) * one["f_c"] * web
        capacity = 0.9 * (min(V_c + V_s, most) + one["V_p"])
        assert one["C"] == pytest.approx(capacity, rel=1e-6)
        # Where the moment changes sign first, the capacity drops at a stroke to that of the weaker side.
        assert V_u == pytest.approx(capacity, rel=1e-6) or (abs(M_u) < 1e-6 and V_u > capacity)


def test_negative_strength_by_hand():
    """At the pier, both sets of bars yield against a block within the 30 in bottom flange."""
    ledger = example("B-20-157")
    width, depth = 51 + 42, 54 + 2 + 7.5
    bars = {depth - 2.75: 60 * 1.00 * width / 6, depth - 5.5: 60 * 0.31 * width / 6}
    holes = {2: 12 * 0.217, 4: 12 * 0.217, 0.25: 0.75**2}  # the straight strands, and the chamfers
    area = sum(bars.values()) / (0.85 * 8)
    block = (area + sum(holes.values())) / 30
    centroid = (30 * block**2 / 2 - sum(y * one for y, one in holes.items())) / area
    M_n = sum(force * (d - centroid) for d, force in bars.items())
    assert at(ledger, f"{EXTERIOR}.negative", 112)["M_r"] == pytest.approx(0.9 * M_n, rel=1e-5)


def test_the_stations_that_the_details_ask_for_are_there():
    found = example("emergency").certificates[f"{EXTERIOR}.stations"].column("s").magnitude / 12
    transfer, spall = (30 - 9) / 12, 2
    for feet in (
        0,
        9.8,
        49,
        98,
        transfer,
        98 - transfer,
        10,
        88,
        39.2,
        38,
        38 - spall,
        38 + spall + 2.5,
    ):
        assert min(abs(found - feet)) < 1e-6, feet


def test_cut_stirrups_and_a_thin_web_lower_the_shear():
    def shear(**changes):
        case = data("emergency", location__repair=GONE, **changes)
        return least_factors(case)[1, 1, "inventory", "shear"]

    whole = shear(location__damage__severed_stirrups=GONE, location__damage__web_loss=GONE)
    assert shear(location__damage__severed_stirrups=8) < 0.8 * whole


@pytest.mark.slow
def test_frp_raises_the_shear_and_a_u_wrap_raises_it_most():
    """On two sides alone, strips at the example's 18 in are too far apart to count."""
    close = {"location__repair__shear_frp__spacing": "16 in"}

    def shear(**changes):
        case = data("emergency", location__damage__severed_stirrups=8, **close | changes)
        return least_factors(case, "repaired")[1, 1, "inventory", "shear"]

    bare = shear(location__repair__shear_frp=GONE)
    assert bare < shear(location__repair__shear_frp__scheme="two sides") < shear()


@pytest.mark.slow
def test_a_wrap_with_no_anchors_counts_as_two_sides():
    loose = emergency(location__repair__shear_frp__anchored=False)
    sides = emergency(location__repair__shear_frp__scheme="two sides")
    id = "G1.repaired.web.shear_frp.V_f"
    assert number(loose, id) == number(sides, id)
    assert "no anchors at the web's re-entrant corners" in warnings(loose)


def test_condition_and_system_factors_together_are_at_least_085():
    ledger = sound(rating__condition_factor=0.85, rating__system_factor=0.9)
    shear, tie = (rows(ledger, f"{EXTERIOR}.{table}")[0] for table in ("shear", "tie"))
    assert shear["C"] == pytest.approx(0.85 * 0.9 * shear["V_n"])
    assert tie["C"] == pytest.approx(0.85 * tie["T_n"])


def test_tons_and_posting_follow_the_rating_factor():
    ledger = example("emergency")
    RF, kips = number(ledger, "G1.rating.damaged.SU7.RF"), 77.5
    assert 0.3 < RF < 1
    assert number(ledger, "G1.rating.damaged.SU7.tons") == pytest.approx(RF * kips)
    assert number(ledger, "G1.rating.damaged.SU7.posting") == pytest.approx(kips * (RF - 0.3) / 0.7)
    assert ledger["G1.rating.damaged.SU7.governs"].value == "longitudinal tie"
    assert number(ledger, "G1.rating.damaged.SU7.tie") == RF
    assert "G1.rating.undamaged.SU7.posting" not in ledger


@pytest.mark.parametrize(
    ("kind", "adtt", "gamma"),
    [
        ("legal", GONE, 1.45), ("legal", 3000, 1.375), ("emergency", 3000, 1.30), ("routine permit", 1000, 1.20),
        ("routine permit", 3000, 1.25), ("escorted permit", 3000, 1.10), ("multiple-trip permit", 50, 1.40),
    ],
)  # fmt: skip
def test_a_vehicles_load_factor(kind, adtt, gamma):
    """The crane weighs 4.5 kip to a foot."""
    ledger = sound(vehicle__rated_as=kind, rating__adtt=adtt, girder__stirrups=GONE)
    table = ledger.certificates[f"{EXTERIOR}.flexure"]
    label = next(one for one in table.rows if one.endswith("vehicle_1"))
    assert row(ledger, table.id, label)["gamma"] == pytest.approx(gamma)


def test_what_is_not_rated_is_said_on_the_summary():
    said = " ".join(summary_text(example("three-span")).split())
    missing = "negative flexure, shear, longitudinal reinforcement and interface shear"
    assert f"NOT RATED: {missing}." in said
    assert "NOT RATED" not in summary_text(example("B-20-157"))


def test_a_splice_is_rated_for_fatigue_only_against_its_own_limit():
    """The damage is moved clear of the hold-down, where the strands' own threshold is lower."""

    def fatigue(limit):
        changes = {
            "location__at": "30 ft",
            "girder__stirrups": GONE,
            "location__repair__shear_frp": GONE,
        }
        case = data("emergency", location__repair__splice_fatigue_limit=limit, **changes)
        return least_factors(case, "repaired")[1, 1, "fatigue", "fatigue"]

    assert fatigue("1 ksi") < 0.5 < 1 < fatigue(GONE)


def restriction(ledger):
    return ledger["rating.restriction.finding"].value


def test_no_restriction_for_a_girder_that_carries_the_legal_loads():
    assert restriction(example("B-20-157")) == "None is needed."


@pytest.mark.parametrize("diaphragms", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_moved_traffic_is_shared_by_the_grillage(diaphragms):
    ledger = example("emergency") if diaphragms else unrepaired(bridge__diaphragms=False)
    assert restriction(ledger).startswith("Keep")
    edge = number(ledger, "rating.restriction.left_1") - 20  # from the middle of the girders
    trucks = [-(edge + 5), -(edge + 17)]
    squares = 2 * (3.75**2 + 11.25**2 + 18.75**2)
    rigid = max(m * (n / 6 + 18.75 * sum(trucks[:n]) / squares) for n, m in ((1, 1.2), (2, 1.0)))
    lever = 1.2 * max(1 - (edge + 2 + 18.75) / 7.5, 0) / 2
    # A real deck gives the edge more than a hinged one would, and less than a rigid one.
    assert lever < number(ledger, "rating.restriction.span_1.girder_1.g") < rigid
    assert len(ledger.rated.restriction.view().ratings) == 6
    assert min(map(float, ledger.rated.restriction.view().ratings)) >= 1
    assert 1 <= number(ledger, "rating.restriction.span_1.girder_1.RF") < 1.1
    assert ledger.checks["rating.restriction.span_1.girder_2.legal"].ok
    assert ledger.checks["G1.rating.dead_load"].ok


@pytest.mark.slow
def test_a_mirrored_strike_gets_the_mirrored_restriction():
    left, right = example("emergency"), unrepaired(location__girder=6)
    closed = number(left, "rating.restriction.left_1")
    assert number(right, "rating.restriction.right_1") == pytest.approx(40 - closed)


@pytest.mark.slow
def test_an_interior_girder_has_both_neighbors_checked():
    ledger = unrepaired(location__girder=3, location__damage__severed=["1:1-7", "2:1-6", "3:1"])
    assert restriction(ledger).startswith("Keep")
    assert {f"rating.restriction.span_1.girder_{line}.legal" for line in (2, 4)} <= {*ledger.checks}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"location__damage__severed": ["1:1-12", "2:1-12"]}, "shore the girder"),
        ({"bridge": {"spans": ["98 ft"], "girders": 2, "spacing": "8 ft", "overhang": "3.5 ft", "roadway": "12 ft"}}, "or post it"),
    ],
)  # fmt: skip
def test_when_nothing_works_it_says_so(changes, words):
    said = restriction(unrepaired(**changes))
    assert said.startswith("No restriction works")
    assert words in said


@pytest.mark.slow
def test_a_box_is_rated_in_shear_on_both_of_its_webs():
    ledger = variant("box-beam", **{f"girder__{key}": one for key, one in STIRRUPS.items()})
    assert {
        one["b_v"]
        for name in ledger.certificates
        if name.startswith("girder.span_") and name.endswith(".shear")
        for one in rows(ledger, name)
    } == {number(ledger, "girder.b_web")}


# Girder 1 of inputs/emergency.toml as found, worked again from LRFD's equations, in kip and inch.
SPAN, SPALL, HOLD_DOWN, DEPTH, DECK_WIDTH = 1176, (432, 480), 0.4 * 1176, 54 + 1 + 7.5, 45 + 36
AREA, INERTIA, CENTROID = 789, 260_741, 24.73  # of an AASHTO IV
E_C, E_CI, E_DECK = (120_000 * 0.15**2 * f_c**0.33 for f_c in (7, 5.5, 4))
W_GIRDER, W_DECK = (0.15 / 1728 * area for area in (AREA, DECK_WIDTH * 7.5 + 20 * 1))
W_BARRIER, W_SURFACE = 2 * 0.4 / 6 / 12, 0.025 * 40 / 6 / 12
W_FACTORED = 1.25 * (W_GIRDER + W_DECK + W_BARRIER) + 1.5 * W_SURFACE
# Two lanes on the rigid section govern (Eq. C4.6.2.2.2d-1). Shear has Table 4.6.2.2.3c-1's skew too.
G_MOMENT = 2 / 6 + 18.75 * (15 + 3) / (2 * (3.75**2 + 11.25**2 + 18.75**2))
K_G = E_C / E_DECK * (INERTIA + AREA * (54 - CENTROID + 1 + 7.5 / 2) ** 2)
G_SHEAR = G_MOMENT * (1 + 0.2 * (SPAN * 7.5**3 / K_G) ** 0.3 * math.tan(math.radians(15)))
# Each group's count, height, rise to the end, and whether it is severed.
STRANDS = np.array(
    [(7, 2, 0, 0), (7, 4, 0, 0), (4, 6, 0, 0), (2, 6, 40, 0), (2, 8, 40, 0), (5, 2, 0, 1), (5, 4, 0, 1), (2, 6, 0, 1)]
).T  # fmt: skip


def effective_prestress(x, A, y):
    """On transformed sections: transfer; the loss of Eq. 5.9.3.3-1 and the deck; the later loads."""

    def gain(E, force, w, *deck):
        parts = [
            (AREA, CENTROID, INERTIA),
            *zip((28_500 / E - 1) * A, y, 0 * y, strict=True),
            *deck,
        ]
        area, height, own = np.array(parts).T
        centroid = area @ height / area.sum()
        moment = w * x * (SPAN - x) / 2 - force * (centroid - A @ y / A.sum())
        inertia = own.sum() + area @ (height - centroid) ** 2
        return 28_500 / E * (moment * (centroid - y) / inertia - force / area.sum())

    loss = (10 * 202.5 * A.sum() / AREA + 12) * (1.7 - 0.01 * 70) * 5 / (1 + 5.5) + 2.4
    slab = E_DECK / E_C * DECK_WIDTH * 7.5
    return (
        202.5 - loss
        + gain(E_CI, 202.5 * A.sum(), W_GIRDER)
        + gain(E_C, -loss * A.sum(), W_DECK)
        + gain(E_C, 0, W_BARRIER + W_SURFACE, (slab, DEPTH - 7.5 / 2, slab * 7.5**2 / 12))
    )  # fmt: skip


def struck_section(x):
    """T_n, d_v, V_p, and the terms of Eq. 5.7.3.4.2-4. A severed strand develops from the spall's end."""
    count, y, rise, severed = STRANDS
    A, y = 0.153 * count, y + rise * max(1 - x / HOLD_DOWN, 0)
    f_pe, bonded = effective_prestress(x, A, y), max(SPALL[0] - x, x - SPALL[1], 0)
    l_d = 1.6 * (270 - 2 * f_pe / 3) * 0.5
    f_px = np.minimum(f_pe * bonded / 30, f_pe + (bonded - 30) / (l_d - 30) * (270 - f_pe))
    f_px, c = np.where(severed, f_px, 270), 5.0
    for _ in range(20):
        strain = f_pe / 28_500 + 0.003 * (DEPTH - y - c) / c
        force = A * np.minimum(270 - 0.04 / (strain - 0.007), f_px)
        c = force.sum() / (0.85 * 4 * 0.85 * DECK_WIDTH)
    d_v = force @ (DEPTH - y) / force.sum() - 0.85 * c / 2
    V_p = (A * f_pe) @ np.sin(np.arctan(rise / HOLD_DOWN)) if x < HOLD_DOWN else 0
    developed = A * f_px / 270
    locked = developed @ (0.7 * 270 * np.minimum(f_px / f_pe, 1))
    return force.sum(), d_v, V_p, locked, 28_500 * developed.sum()


def placings(x, axles, gaps, lane):
    """One lane's moment and shear at `x`, facing each way: at 6 in steps, and with each axle beside it."""
    found = []
    for offsets in (way * 12 * np.cumsum([0, *gaps]) for way in (1, -1)):
        first = np.concatenate(
            [np.arange(-300, SPAN + 300, 6), x - offsets + 1e-6, x - offsets - 1e-6]
        )
        at = first[:, None] + offsets
        on = (at > 0) & (at < SPAN)
        M = on * np.minimum(at, x) * (SPAN - np.maximum(at, x)) / SPAN
        found.append(1.33 * np.array([M, on * ((at > x) - at / SPAN)]) @ axles)
    M, V = np.hstack(found)
    beyond, whole = lane * (SPAN - x) ** 2 / (2 * SPAN), lane * (SPAN - x) / 2
    return np.hstack([[M + x * beyond, V + beyond], [M + x * whole, V + lane * (SPAN / 2 - x)]])


def least_by_hand(limit, gamma, axles, gaps, lane=0.0):
    """Of stations 6 in apart through the damage, and those at which the section changes."""
    reach = SPALL[0] - DEPTH, SPALL[1] + DEPTH  # of a diagonal crack through the thinned web
    stations = [*range(300, SPAN // 2 + 1, 6), *reach, HOLD_DOWN]
    peaks = [
        (
            W_FACTORED * x * (SPAN - x) / 2,
            gamma * G_MOMENT * placings(x, axles, gaps, lane)[0].max(),
        )
        for x in stations
    ]
    peak_dead, peak_live = max(peaks, key=sum)
    factors = []
    for x in stations:
        T_n, d_v, V_p, locked, EA = struck_section(x)
        b_v, cut = (8 - 1.5, 2 * 0.2) if reach[0] <= x <= reach[1] else (8, 0)
        M, V = placings(x, axles, gaps, lane)
        low, high = np.zeros(len(M)), np.full(len(M), 4.0)
        for _ in range(18):
            RF = (low + high) / 2
            M_u = W_FACTORED * x * (SPAN - x) / 2 + RF * gamma * G_MOMENT * M
            V_u = W_FACTORED * (SPAN / 2 - x) + RF * gamma * G_SHEAR * V
            strain = np.clip((M_u / d_v + abs(V_u - V_p) - locked) / EA, 0, 0.006)
            cot = 1 / np.tan(np.radians(29 + 3500 * strain))
            V_c = 0.0316 * 4.8 / (1 + 750 * strain) * math.sqrt(7) * b_v * d_v
            V_s = 60 * (0.4 * d_v * cot / 18 - cut)
            if limit == "shear":
                holds = abs(V_u - 0.9 * V_p) <= 0.9 * (V_c + V_s)
            else:  # Eq. 5.7.3.5-1, but no more than the greatest moment alone needs
                T_u = M_u / d_v + (abs(V_u / 0.9 - V_p) - np.minimum(V_s, abs(V_u) / 0.9) / 2) * cot
                holds = np.minimum(T_u, np.maximum(peak_dead + RF * peak_live, M_u) / d_v) <= T_n
            low, high = np.where(holds, RF, low), np.where(holds, high, RF)
        factors.append(low.min())
    return min(factors)


LEGAL_FACTOR = 1.30 + 0.15 * (2000 - 1000) / 4000


@pytest.mark.parametrize(
    ("id", "limit", "load"),
    [
        ("Type3S2.RF", "tie", (LEGAL_FACTOR, (10, 15.5, 15.5, 15.5, 15.5), (11, 4, 22, 4))),
        ("SU6.RF", "tie", (LEGAL_FACTOR, (11.5, 8, 8, 17, 17, 8), (10, 4, 4, 4, 4))),
        ("SU7.RF", "tie", (LEGAL_FACTOR, (11.5, 8, 8, 17, 17, 8, 8), (10, 4, 4, 4, 4, 4))),
        ("inventory.shear", "shear", (1.75, (8, 32, 32), (14, 14), 0.64 / 12)),
    ],
)
def test_ratings_meet_a_stepped_search_of_every_placing(id, limit, load):
    """The spall passes the hold-down, where V_p ends."""
    rating = number(example("emergency"), f"G1.rating.damaged.{id}")
    assert rating == pytest.approx(least_by_hand(limit, *load), abs=0.002)


def test_a_placing_that_just_turns_the_moment_is_found():
    table = example("B-20-157").certificates[f"{EXTERIOR}.shear"]
    row = list(table.column("s").magnitude).index(1200)
    assert table.column("RF").magnitude[row] == pytest.approx(1.19, abs=0.015)


def test_the_restriction_names_the_loads_that_it_does_not_save():
    ledger, table = example("emergency"), "rating.restriction.span_1.girder_1.tie"
    labels = ledger.certificates[table].rows
    under = [label.partition("/")[2] for label in labels if row(ledger, table, label)["RF"] < 1]
    assert under == ["EV3", "vehicle_1"]
    assert "kept off: EV3; Crane" in restriction(ledger)


def test_the_summary_names_what_a_pass_rests_on():
    ledger = example("B-20-147")
    said = ledger["G1.recommendation"].value
    assert "but see its warnings. It relies on a preload of 700 kip·ft and splices." in said
    assert "the undamaged girder's top reaches −0.641" in warnings(ledger)
