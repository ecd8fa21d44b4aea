"""Importing PGSuper projects. Every model here is invented, and built by `Model`."""

import math
import tomllib
from xml.etree import ElementTree

import pytest
import shapely
from typer.testing import CliRunner

from calc.case import CaseError, load_case
from calc.case.pgsuper import import_case
from calc.cli import app
from calc.files import AssetError

IN, FT, KIP = 0.0254, 0.3048, 4448.2216152605
KSI, PCF, PLF = KIP / IN**2, 16.018463374, KIP / 1000 / FT
PSF = PLF / FT


def xml(tag, *children, version=1, **values):
    leaves = "".join(f"<{name}>{value}</{name}>" for name, value in values.items())
    return f'<{tag} version="{version}">{leaves}{"".join(children)}</{tag}>'


def inches(sizes):
    """From "D1=7 D2=4.5"."""
    return {name: float(size) * IN for name, size in (pair.split("=") for pair in sizes.split())}


def concrete(fc, **more):
    weights = {"WeightDensity": 150 * PCF, "StrengthDensity": 145 * PCF}
    return xml("Concrete", Type="Normal", Fc=fc * KSI, MaxAggregateSize=IN, **weights, **more)


def zone(length, size, spacing):
    legs = {"VertBars": 2, "HorzInterfaceBars": 2}
    return xml(
        "ShearZoneData", ZoneLength=length, VertBarSize=size, BarSpacing=spacing * IN, **legs
    )


def grid(tag, places):
    points = (
        xml("StrandLocation", **inches(f"Xstart={x} Ystart={y} Xhp={x} Yhp={y} Xend={x} Yend={y}"))
        for x, y in places
    )
    return xml(tag, *points)


TYPE_III = inches("D1=7 D2=4.5 D3=0 D4=7 D5=7.5 D6=0 D7=19 T1=7 T2=7 W1=4.5 W2=0 W3=7.5 W4=0")
GIRDER_ENTRY = xml(
    "GirderLibraryEntry",
    xml("SectionDimensions", xml("IBeamDimensions", version=2, **TYPE_III)),
    grid("StraightStrands", [(x, y) for y in (2, 4) for x in (3, 5, 7, 9)]),
    grid("HarpedStrands", [(1, 2), (1, 4), (1, 6)]),
    grid("TemporaryStrands", [(4, 43)]),
    xml(
        "DiaphragmLayoutRule",
        **inches("MinSpan=480 MaxSpan=1200 Height=24 Thickness=8"),
        **{"Method": 0, "DiaphragmType": 0, "ConstructionType": 1},
        **{"MeasurementType": 0, "MeasurmentLocation": 1, "Location": 0.5},
    ),
    **{"Name": "Beam", "EndAllowVertAdjustment": -1, "StraightAllowVertAdjustment": -1},
    **{"HarpingPointLocation": 0.4, "HarpingPointMeasure": 0, "HarpingPointReference": 1},
    **{"AdjustableStrandType": 2, "OddNumberOfHarpedStrands": -1},
)
BARRIER_ENTRY = xml(
    "TrafficBarrierEntry",
    xml(
        "BarrierPoints",
        *(xml("Point", X=x * IN, Y=y * IN) for x, y in ((0, 0), (18, 0), (6, 32), (0, 32))),
    ),
    xml("BarrierWeight", WeightMethod=0),
    Name="32&amp;dq; rail",
)
CRITERIA_ENTRY = xml(
    "SpecificationLibraryEntry", Name="Code", LossMethod=1, Bs2MaxGirdersTrafficBarrier=3
)
SEGMENT = (
    xml(
        "PrestressData",
        version=17,
        **{"NumPermStrandsType": 1, "NumStraightStrands": 16, "NumHarpedStrands": 4},
        **{"NumTempStrands": 0, "CalcPjStraight": -1, "CalcPjHarped": -1},
        **{"HsoEndMeasurement": 2, "HpOffsetAtEnd": 4 * IN},
        StrandMaterialKey=0x10206,  # 0.6 in, grade 270, low-relaxation
    )
    + concrete(6, Fci=5 * KSI)
    + xml(
        "ShearData",
        zone(4.5 * FT, 2, 6),
        zone(1.7e308, 2, 12),
        version=9,
        **{"ShearBarGrade": 0x20000, "AreZonesSymmetrical": -1, "IsRoughenedSurface": -1},
    )
)
CONNECTION = {
    **inches("GirderEndDistance=6 GirderBearingOffset=12 SupportWidth=8"),
    "EndDistanceMeasurementType": "FromBearingAlongGirder",
    "BearingOffsetMeasurementType": "AlongGirder",
}
MATS = inches("TopCover=2.5 TopSpacing=6 TopLumpSumArea=0 BottomCover=1 BottomLumpSumArea=0")
DECK = xml(
    "Deck",
    xml("DeckPoint", Station=0, LeftEdge=15 * FT, RightEdge=15 * FT, MeasurementType=1),
    concrete(4),
    xml(
        "DeckRebar",
        **MATS,
        **{"TopRebarSize": 8, "BottomRebarSize": 0xFFF},
        **{"TopRebarGrade": 0x20000, "BottomRebarGrade": 0x20000},
    ),
    **inches("GrossDepth=8 SacrificialDepth=0.5 OverhangEdgeDepth=8 PanelDepth=4 PanelSupport=2"),
    **{"SlabType": 0, "WearingSurfaceType": 0, "OverhangTaperType": 0, "TransverseConnectivity": 0},
)
MEASUREMENT = {
    **{"MeasurementLocation": 0, "MeasurementType": 0},
    **{"RefGirder": -1, "RefGirderOffset": 0, "RefGirderOffsetType": 1},
}


class Model:
    """Spans of 72 ft between piers, each with four Type III girders at 8 ft under a 30 ft deck."""

    def __init__(self, folder, spans=1, old=False):
        self.path = folder / "model.pgs"
        faces = xml("Back", **CONNECTION), xml("Ahead", **CONNECTION)
        piers = (
            xml(
                "PierDataDetails",
                *(() if old else faces),
                version=8 if old else 21,
                Station=72 * FT * pier,
                Orientation="NORMAL",
                **{"ConnectionType" if old else "PierConnectionType": 2 if 0 < pier < spans else 1},
                **({"LeftConnection": "Seat", "RightConnection": "Seat"} if old else {}),
            )
            for pier in range(spans + 1)
        )
        if old:
            girders = xml("Girders", *[xml("GirderData", SEGMENT)] * 4)
            span = xml("SpanDataDetails", xml("Girders", xml("GirderTypes", girders)))
            framing = xml("Spans", span * spans)
        else:
            girder = xml("Girder", xml("PrecastSegment", SEGMENT), SegmentCount=1)
            framing = xml("Spans", xml("SpanDataDetails") * spans)
            framing += xml("GirderGroups", xml("GirderGroup", xml("Girders", girder * 4)) * spans)
        rail = xml("RailingSystem", ExteriorRailingName="32&amp;dq; rail", Sidewalk=0)
        bridge = xml(
            "BridgeDescription",
            *(xml("Piers", *piers), framing, DECK),
            *(xml(f"{side}RailingSystem", rail) for side in ("Left", "Right")),
            version=6 if old else 13,
            **{"UseSameGirderForEntireBridge": -1, "Girder": "Beam", "GirderCount": 4},
            **{"GirderSpacingType": 0, "GirderSpacing": 8 * FT, **MEASUREMENT},
            **{"AlignmentOffset": 0, "LLDFMethod": 0, "SlabOffsetType": 0, "SlabOffset": 10 * IN},
        )
        data = xml(
            "ProjectData",
            xml("ProjectProperties", BridgeName="Mill Creek"),
            xml("ProjectSettings", Units=2),
            xml("Environment", ExpCond=0, RelHumidity=75),
            *(xml("AlignmentData", Direction=0), xml("ProfileData", Grade=0), xml("Crown"), bridge),
            xml("Specification", Spec="Code", AnalysisType=1),
            xml("UserDefinedLoads", xml("UserDefinedMomentLoads")),
            xml("LiveLoads", VehicleName="HL-93"),
            xml("RatingSpecification"),
        )
        seat = xml("ConnectionLibraryEntry", Name="Seat", **CONNECTION)
        entries = (GIRDER_ENTRY, BARRIER_ENTRY, CRITERIA_ENTRY, seat)
        library = (xml("LIBRARY_ENTRY", entry) for entry in entries)
        self.root = ElementTree.fromstring(xml("PGSuper", *library, data))
        if old:
            self._as_pgsuper_2()

    def _as_pgsuper_2(self):
        """Bars go by their numbers, and neither concrete nor dimensions have an element around them."""

        def unwrap(path, tag, into=".", prefix=""):
            for parent in self.root.findall(f".//{path}"):
                parent.remove(wrapper := parent.find(tag))
                for part in wrapper:
                    part.tag = prefix + part.tag
                    parent.find(into).append(part)

        def replace(path, tag, element):
            for parent in self.root.findall(f".//{path}"):
                parent.remove(parent.find(tag))
                parent.append(ElementTree.fromstring(element))

        unwrap("GirderLibraryEntry", "SectionDimensions")
        unwrap("Deck", "Concrete", prefix="Slab")
        unwrap("GirderData", "Concrete", into="PrestressData")
        zones = (
            xml(
                "ShearZoneData",
                version=2,
                ZoneLength=end,
                BarSpacing=gap * IN,
                VertBarSize=4,
                VertBars=2,
            )
            for end, gap in ((4.5 * FT, 6), (0, 12))
        )
        replace(
            "GirderData", "ShearData", xml("ShearData", *zones, version=5, DoStirrupsEngageDeck=-1)
        )
        replace(
            "Deck",
            "DeckRebar",
            xml("DeckRebar", version=2, TopRebarKey=6, BottomRebarKey=-1, **MATS),
        )

    def change(self, path, *children, **values):
        """Sets values in, and adds children to, every element at the path."""
        found = self.root.findall(f".//{path}")
        assert found
        for element in found:
            for name, value in values.items():
                if element.find(name) is None:
                    ElementTree.SubElement(element, name)
                element.find(name).text = str(value)
            element.extend(map(ElementTree.fromstring, children))
        return self

    def section(self, dimensions, strand):
        """With one pair of straight strands."""
        self.root.find(".//SectionDimensions").clear()
        self.root.find(".//StraightStrands").clear()
        self.root.find(".//StraightStrands").extend(ElementTree.fromstring(grid("Grid", [strand])))
        self.change("SectionDimensions", dimensions)
        return self.change("PrestressData", NumStraightStrands=2, NumHarpedStrands=0)

    def text(self):
        return ElementTree.tostring(self.root, "unicode")

    def saved(self):
        self.path.write_text(self.text(), "utf-8")
        return self.path

    def case(self, copy_designs=False):
        """As TOML gives it, once the ordinary loader has accepted it."""
        text, notes = import_case(self.saved(), copy_designs)
        self.path.with_suffix(".toml").write_text(text, "utf-8")
        load_case(self.path.with_suffix(".toml"))
        case = tomllib.loads(text)
        assert case["project"]["notes"] == notes
        return case


@pytest.fixture
def model(tmp_path):
    return Model(tmp_path)


def size(quantity):
    return float(quantity.split()[0])


def noted(case, words):
    return any(words in note for note in case["project"]["notes"])


def lines(case, name):
    return [load for load in case["loads"].get("line", []) if load["name"] == name]


def test_a_simple_bridge_is_a_short_case(model):
    case = model.case()
    assert [*case] == ["format", "project", "bridge", "deck", "girder", "strands", "loads"]
    assert case["bridge"] == {
        **{"spans": ["70 ft"], "girders": 4, "spacing": "8 ft", "overhang": "3 ft"},
        **{"roadway": "27 ft", "humidity": 75},
    }
    assert case["deck"] == {
        **{
            "thickness": "7.5 in",
            "sacrificial": "0.5 in",
            "haunch": "2 in",
            "haunch_carries": False,
        },
        **{"fc": "4 ksi", "Ec": "3986.5 ksi", "unit_weight": "150 pcf"},  # Ec at 145 pcf
    }
    assert case["girder"]["shape"] == "AASHTO III"
    assert case["girder"]["stirrups"]["zones"] == [
        {"end": "4 ft", "size": "#4", "spacing": "6 in"},
        {"size": "#4", "spacing": "12 in"},
    ]
    # The top pair is at 41 in at the girder's end, and falls 37 in over 342 in.
    assert case["strands"] == {
        **{"diameter": "0.6 in", "jacking": "202.5 ksi", "hold_down": 0.4},
        "rows": [{"height": "2 in", "count": 10}, {"height": "4 in", "count": 10}],
        "draped": [
            {"strands": ["1:5-6"], "end_height": "38.4 in"},
            {"strands": ["2:5-6"], "end_height": "40.4 in"},
        ],
    }
    # The barrier is 384 in². A diaphragm is 24 by 8 in, over the 89 in between webs.
    diaphragm = {"name": "Diaphragm", "at": "35 ft", "kind": "noncomposite"}
    assert case["loads"] == {
        "barrier": "400 plf",
        "point": [
            {**diaphragm, "girders": [1, 4], "force": "0.74 kip"},
            {**diaphragm, "girders": [2, 3], "force": "1.48 kip"},
        ],
    }


def test_the_layout_of_pgsuper_2_gives_the_same_case(tmp_path):
    assert Model(tmp_path, 2, old=True).case() == Model(tmp_path, 2).case()


def test_a_metric_project_has_the_same_values(model):
    model.case()
    us = load_case(model.path.with_suffix(".toml"))
    case = model.change("ProjectSettings", Units=1).case()
    si = load_case(model.path.with_suffix(".toml"))
    assert (case["project"]["units"], case["bridge"]["spans"]) == ("SI", ["21.336 m"])
    for table, key in ("girder", "Ec"), ("girder", "unit_weight"), ("loads", "barrier"):
        assert getattr(getattr(si, table), key) == pytest.approx(
            getattr(getattr(us, table), key), 1e-3
        )


@pytest.mark.parametrize(
    ("orientation", "skew"),
    [
        ("30", "30 deg"),
        ("29 59 60 L", "30 deg"),
        ("N 30 W", "30 deg"),  # the alignment runs east
        ("S 30 E", "30 deg"),
        ("30 R", ["-30 deg", "-30 deg"]),
        ("N 30 00 00 E", ["-30 deg", "-30 deg"]),
    ],
)
def test_skew(model, orientation, skew):
    bridge = model.change("PierDataDetails", Orientation=orientation).case()["bridge"]
    assert (bridge["skew"], bridge["spacing"], bridge["spans"]) == (skew, "8 ft", ["70 ft"])


def test_lengths_that_are_measured_square_to_a_skewed_pier_or_along_it(model):
    model.change("PierDataDetails", Orientation="60").change("BridgeDescription", MeasurementType=1)
    for face in "Back", "Ahead":
        model.change(
            face,
            BearingOffsetMeasurementType="NormalToPier",
            EndDistanceMeasurementType="FromPierNormalToPier",
            GirderEndDistance=2 * IN,
        )
    case = model.case()
    assert (case["bridge"]["spacing"], case["bridge"]["overhang"]) == ("4 ft", "9 ft")
    assert (case["bridge"]["spans"], case["girder"]["end_distance"]) == (["68 ft"], "20 in")


def test_a_splay(model):
    model.change("BridgeDescription", GirderSpacingType=1)
    for face, spacing in ("Ahead", 7), ("Back", 8):
        group = xml("SpacingGroup", Spacing=spacing * FT, FirstGirderIndex=0, LastGirderIndex=3)
        model.change(face, xml("GirderSpacing", group, **{**MEASUREMENT, "MeasurementLocation": 1}))
    case = model.case()
    assert (case["bridge"]["spacing"], case["bridge"]["overhang"]) == ("7 ft", "4.5 ft")
    assert case["framing"] == [{"spans": [1], "far_end": {"spacing": "8 ft", "overhang": "3 ft"}}]


def test_a_curve_widens_the_outer_overhang_by_its_middle_ordinate(model):
    curve = xml(
        "HorzCurveData",
        **{"PIStation": 0, "Radius": 500 * FT, "EntrySpiral": 0, "ExitSpiral": 0},
        **{"FwdTangent": 1.0, "FwdTangentIsBearing": 0},  # to the left
    )
    case = model.change("AlignmentData", curve).case()
    half_angle = 36 / 500
    assert [*map(size, case["bridge"]["skew"])] == pytest.approx(
        [-math.degrees(half_angle), math.degrees(half_angle)], abs=0.001
    )
    assert size(case["bridge"]["spans"][0]) == pytest.approx(
        1000 * math.sin(half_angle) - 2, abs=0.01
    )
    outer = 515 - 512 * math.cos(half_angle)
    assert size(case["bridge"]["overhang"][1]) == pytest.approx(outer, abs=0.01)
    assert noted(case, "centrifugal")


def test_a_crest_deepens_the_haunch_and_camber_thins_it(model):
    curve = xml("VertCurveData", PVIStation=36 * FT, L1=200 * FT, L2=0, ExitGrade=-0.04)
    model.change("ProfileData", curve).change("BridgeDescription", AssExcessCamber=IN)
    deck = model.change("SpecificationLibraryEntry", HaunchLoadComputationType=1).case()["deck"]
    assert size(deck["haunch"]) == pytest.approx(2 + 0.04 / 200 * 72**2 / 8 * 12 - 1, abs=0.001)
    assert deck["haunch_at_bearings"] == "2 in"


def test_continuity_and_the_deck_bars_that_every_pier_has(tmp_path):
    model = Model(tmp_path, 3)
    first = model.case()["project"]["notes"][0]
    assert "continuous at support 2, 3, but adds no deck bars" in first
    assert "0.88 in2 to a foot" in first
    for pier, spacing, cutoff in (1, 6, 10), (2, 12, 20):
        bars = {"RebarSize": 4, "RebarGrade": 0x20000, "Spacing": spacing * IN, "LumpSumArea": 0}
        cutoffs = {"LeftCutoff": cutoff * FT, "RightCutoff": cutoff * FT}
        model.change("DeckRebar", xml("NegMomentRebar", Pier=pier, Mat=0, **bars, **cutoffs))
    case = model.case()
    assert (case["bridge"]["continuity"], case["bridge"]["bearing_offset"]) == (True, "12 in")
    # The top cover is from the structural top, and so is the case's depth.
    assert case["deck"]["bars"] == [
        {"size": "#6", "spacing": "6 in", "depth": "2.874 in"},
        {
            "size": "#4",
            "spacing": "7.742 in",
            "depth": "2.5 in",  # cover is to the center of an area
            "length": "10 ft",
        },  # #5 at 12 in
    ]
    case = model.change("PierDataDetails[2]", PierConnectionType=3).case()
    assert case["bridge"]["continuity"] == [False, True]
    assert noted(case, "before the deck is cast")


def test_a_continuous_deck_with_no_bars_at_all(tmp_path):
    case = Model(tmp_path, 2).change("DeckRebar", TopRebarSize=0xFFF).case()
    assert "negative flexure is not rated" in case["project"]["notes"][0]


def test_girders_that_are_alike_share_a_type(tmp_path):
    model = Model(tmp_path, 3)
    for girder in 1, 4:
        path = f"Girders/Girder[{girder}]//PrestressData"
        model.change(path, NumHarpedStrands=0, NumStraightStrands=8, NumTempStrands=2)
    case = model.change("GirderGroup[2]/Girders/Girder[2]//Concrete", Fci=5.5 * KSI).case()
    assert not case["strands"].keys() & {"draped", "temporary"}
    exterior, *interior = case["girder_type"]
    assert (exterior["girders"], "spans" in exterior) == ([1, 4], False)
    assert exterior["strands"] == {"temporary": {"count": 2, "height": "43 in"}}
    assert [(kind["spans"], kind["girders"]) for kind in interior] == [
        ([1, 3], [2, 3]),
        ([2], [3]),
        ([2], [2]),
    ]
    assert interior[2]["girder"]["fci"] == "5.5 ksi"


@pytest.mark.parametrize(
    ("datum", "offset", "top"),
    # The last is an eccentricity, below a Type III's centroid at 20.27 in.
    [(0, 5, 41), (1, 30, 31), (2, 6, 39), (3, 30, 30), (4, 30, 32), (5, -10, 31.273)],
)
def test_the_ways_to_place_harped_strands(model, datum, offset, top):
    model.change("PrestressData", HsoEndMeasurement=datum, HpOffsetAtEnd=offset * IN)
    height = size(model.case()["strands"]["draped"][1]["end_height"])
    assert height == pytest.approx(top - (top - 4) * 6 / 342, abs=0.05)


def test_a_legacy_offset_is_down_from_the_top_of_the_grid_and_up_at_the_harping_points(model):
    model.change("HarpedStrands/StrandLocation[3]", Yhp=42 * IN)  # a place that is not filled
    model.change("GirderLibraryEntry", HPAllowVertAdjustment=-1)
    model.change("PrestressData", HsoEndMeasurement=-1, HpOffsetAtEnd=2 * IN)
    strands = model.change("PrestressData", HsoHpMeasurement=-1, HpOffsetAtHp=4 * IN).case()[
        "strands"
    ]
    assert [row["height"] for row in strands["rows"]] == ["2 in", "4 in", "6 in", "8 in"]
    assert size(strands["draped"][1]["end_height"]) == pytest.approx(40 - 32 * 6 / 342, abs=0.05)


def test_an_odd_harped_strand_and_a_bundle(model):
    model.change("GirderLibraryEntry", UseDifferentHarpedGridAtEnds=-1)
    model.change("HarpedStrands/StrandLocation", Xhp=0, Yhp=3 * IN)
    strands = model.change("PrestressData", NumHarpedStrands=3).case()["strands"]
    assert strands["rows"][1] == {"height": "3 in", "x": ["0 in"] * 3, "bundled": True}
    assert [drape["strands"] for drape in strands["draped"]] == [["2:1"], ["2:2-3"]]


def test_adjustable_strands_that_are_straight(model):
    strands = model.change("PrestressData", AdjustableStrandType=1).case()["strands"]
    assert strands["rows"][2:] == [{"height": "39 in", "count": 2}, {"height": "41 in", "count": 2}]
    assert "draped" not in strands
    entry = model.root.find(".//GirderLibraryEntry")
    entry.remove(entry.find("StraightAllowVertAdjustment"))  # as in an old file
    assert model.case()["strands"] == strands


@pytest.mark.parametrize(("version", "place"), [(2, {"Strand": 1}), (1, {"Strand1": 2})])
def test_debonding_takes_the_longer_end(model, version, place):
    sleeve = xml("DebondInfo", version=version, Length1=3 * FT, Length2=5 * FT, **place)
    case = model.change("PrestressData", xml("StraightStrandDebonding", sleeve)).case()
    assert case["strands"]["debonded"] == [{"strands": ["1:3,8"], "length": "5 ft"}]
    assert noted(case, "greater distance")


def test_strands_that_are_chosen_from_the_grid(model):
    chosen = (xml("DirectStrandFillInfo", idxStrandGrid=place, numFilled=2) for place in (3, 4))
    fill = xml("StraightStrands", *chosen), xml("HarpedStrands"), xml("TemporaryStrands")
    model.change("PrestressData", xml("DirectSelectStrandFill", *fill), NumPermStrandsType=2)
    assert model.case()["strands"]["rows"] == [
        {"height": "2 in", "count": 2, "spacing": "18 in"},
        {"height": "4 in", "count": 2, "spacing": "6 in"},
    ]


def test_rows_of_strands_with_their_own_jacking_force(model):
    def row(kind, count, inner, height, end_face):
        places = {"Start": end_face, "LHP": "Bottom", "RHP": "Bottom", "End": end_face}
        return xml(
            "StrandRow",
            **{"Type": kind, "NStrands": count, "InnerSpacing": inner * IN, "Spacing": 2 * IN},
            **{f"Y{place}": height * IN for place in places},
            **{f"Face{place}": face for place, face in places.items()},
        )

    points = xml("HarpPoints", Start=0, LeftHP=21.5 * FT, RightHP=-0.5, End=-1)
    rows = xml(
        "StrandRows", points, row("Straight", 5, 0, 2, "Bottom"), row("Harped", 2, 3, 5, "Top")
    )
    model.change("PrestressData", rows, NumPermStrandsType=3)
    model.change("PrestressData", CalcPjStraight=0, PjStraight=5 * 0.217 * 190 * KIP)
    strands = model.case()["strands"]
    assert strands["rows"] == [
        {"height": "2 in", "count": 5},
        {"height": "5 in", "count": 2, "spacing": "3 in"},
    ]
    assert (strands["hold_down"], strands["jacking"]) == ([0.3, 0.5], "190 ksi")
    assert strands["draped"] == [{"strands": ["2:1-2"], "end_height": ["39.2 in", "39.5 in"]}]


def test_stirrups_that_are_not_symmetric(model):
    stirrups = model.change("ShearData", AreZonesSymmetrical=0).case()["girder"]["stirrups"]
    assert stirrups["zones"][0] == {"end": "4 ft", "size": "#4", "spacing": "6 in"}
    assert stirrups["far_zones"] == [{"size": "#4", "spacing": "12 in"}]


def outline_of(case):
    from calc.catalog.shapes import SHAPES

    girder = case["girder"]
    if "shape" in girder:
        return shapely.Polygon(*SHAPES[girder["shape"]].rings())
    return shapely.Polygon(girder["outline"]["points"], girder["outline"].get("voids"))


# Each area is worked by hand from the dimensions, but for the NU 1100's, which is Nebraska's.
SPREAD = {
    "IBeam": (3, "H=50 D1=4 D2=2 D3=1 D4=2 D5=3 D6=6 T1=6 T2=6 W1=0 W2=10 W3=1 W4=2 W5=8", 573),
    "NUBeam": (2, "D1=2.5625 D2=1.75 D3=28.1875 D4=5.5 D5=5.3125 T=5.9375 W1=48.25 W2=38.375 R1=7.875 R2=7.875 R3=2 R4=2", 694.6),
    "BoxBeam": (5, "H1=5 H2=20 H3=5 H4=4 H5=2 H6=4 H7=8 W1=2 W2=5 W3=30 W4=4 F1=0 F2=0", 700),
    "AASHTOBoxBeam": (2, "H1=5 H2=20 H3=5 H4=6 H5=6 W1=6 W2=36 W3=1 W4=1 F1=3 F2=0", 706),
    "DeckedSlabBeam": (2, "A=72 B=9 C=14 F=2 W=6 Tt=8 Tb=6", 980),
    "UBeam": (1, "D1=40 D2=6 D3=0 D4=0 D5=0 D6=0 D7=0 T=8 W1=48 W2=48 W3=0 W4=0 W5=0", 832),
    "UBeam2": (2, "D1=40 D2=8 D3=0 D4=0 D5=6 D6=6 W1=48 W2=64 W3=0 W4=0 W5=8 W6=14 W7=0", 864),
}  # fmt: skip


@pytest.mark.parametrize("family", SPREAD)
def test_the_area_of_a_spread_girder(model, family):
    version, sizes, area = SPREAD[family]
    case = model.section(
        xml(f"{family}Dimensions", version=version, **inches(sizes)), (5, 2)
    ).case()
    assert outline_of(case).area == pytest.approx(area, rel=0.003)


ADJACENT = {
    "VoidedSlab": (2, "H=18 W=48 Void_Diameter=10 Void_Spacing=14", 48 * 18 - 75 * math.pi),
    "VoidedSlab2": (2, "H=18 W=48 D1=10 D2=8 H1=9 H2=9 S1=14 S2=0 C1=1 C2=4", 855 - 66 * math.pi),
    "TxDOTDoubleTee": (2, "H1=22 H2=0 H3=6 T1=1 T2=7 T3=1 F1=0 W1=4 W2=22", 640),
    "MultiWeb2": (4, "H1=22 H2=0 H3=6 T1=1 T2=7 T3=1 F1=0 W2=22 Wmin=2 Wmax=20", 640),
    "DoubleTee": (4, "D1=6 D2=22 T1=9 T2=7 W1=22 Wmin=40 Wmax=96", 640),
    "BulbTee": (4, "D1=6 D2=2 D3=0 D4=6 D5=3 D6=0 D7=18 T1=6 T2=6 W1=10 W2=0 W3=9 W4=0 Wmin=40 Wmax=96", 617),
}  # fmt: skip


def adjacent(model, family):
    spacing_type, sizes, _ = ADJACENT[family]
    dimensions = xml(f"{family}Dimensions", Number_of_Voids=3, **inches(sizes))
    model.section(dimensions, (5 if family == "BulbTee" else 15.5, 2))
    spacing = 0 if spacing_type == 2 else 4 * FT
    model.change("BridgeDescription", GirderSpacingType=spacing_type, GirderSpacing=spacing)
    return model.change("Deck", SlabType=3, SacrificialDepth=0)


@pytest.mark.parametrize("family", ADJACENT)
def test_adjacent_units_with_no_deck(model, family):
    case = adjacent(model, family).case()
    assert outline_of(case).area == pytest.approx(ADJACENT[family][2], rel=1e-4)
    assert (case["bridge"]["spacing"], case["bridge"]["overhang"]) == ("4 ft", "2 ft")
    assert "deck" not in case


def test_deck_bulb_tees_with_joints_a_cross_slope_and_a_nonstructural_overlay(model):
    adjacent(model, "BulbTee").change("Deck", SlabType=4, GrossDepth=1.5 * IN)
    model.change("Crown", LeftSlope=-0.02, RightSlope=-0.02)
    model.change("BridgeDescription", GirderSpacingType=5, GirderSpacing=6 * IN, SlabOffset=2 * IN)
    case = model.change("BridgeDescription", TopWidthType=0, LeftTopWidth=5 * FT).case()
    assert (case["bridge"]["spacing"], case["bridge"]["acts_as_unit"]) == ("5.5 ft", True)
    interior = {
        load["name"]: load["weight"]
        for load in case["loads"]["line"]
        if 2 in load.get("girders", [2])
    }
    assert interior == {
        "Cross slope of the flange": "37.5 plf",  # 60 by 1.2 in, halved
        "Nonstructural overlay": "137.5 plf",  # 66 by 2 in
        "Longitudinal joints": "37.5 plf",  # 6 by 6 in
    }
    model.change("BridgeDescription", TopWidthType=2, RightTopWidth=2 * FT)
    with pytest.raises(CaseError, match="asymmetric"):
        import_case(model.saved())


def test_the_other_ways_to_give_a_haunch(model):
    model.change("PierDataDetails", AheadSlabOffset=10 * IN, BackSlabOffset=12 * IN)
    model.change("PrecastSegment", StartSlabOffset=9 * IN, EndSlabOffset=9 * IN)
    deck = model.change("BridgeDescription", SlabOffsetType=1).case()["deck"]
    assert (deck["haunch"], deck["haunch_at_bearings"]) == ("3 in", "4 in")
    assert model.change("BridgeDescription", SlabOffsetType=2).case()["deck"]["haunch"] == "1 in"
    depths = xml("HaunchDepths", *(f"<HaunchVal>{depth * IN}</HaunchVal>" for depth in (5, 2, 5)))
    model.change("BridgeDescription", depths, HaunchInputDepthType=1)
    assert model.case()["deck"]["haunch"] == "5 in"


def test_a_spiral_starts_one_tangent_length_before_its_intersection(model):
    # For R = 500 ft, Ls = 200 ft and a turn of 1 rad: p = 3.3286 ft and k = 99.8668 ft.
    tangent = (500 + 3.3286) * math.tan(0.5) + 99.8668
    curve = xml(
        "HorzCurveData",
        **{"PIStation": tangent * FT, "Radius": 500 * FT, "FwdTangent": math.tau - 1},
        **{"EntrySpiral": 200 * FT, "ExitSpiral": 200 * FT},
    )
    turned = math.degrees(72**2 / (2 * 500 * 200))  # to the right, of which the chord takes a third
    skews = [*map(size, model.change("AlignmentData", curve).case()["bridge"]["skew"])]
    assert skews == pytest.approx([turned / 3, -2 * turned / 3], abs=0.002)


def test_a_girder_that_traffic_wears_loses_depth_but_not_weight(model):
    case = adjacent(model, "VoidedSlab").change("Deck", SacrificialDepth=IN / 2).case()
    assert outline_of(case).bounds[3] == 17.5
    assert lines(case, "Sacrificial depth")[0]["weight"] == "25 plf"


def test_shear_keys_and_solid_ends_are_weighed(model):
    sizes = inches(f"{SPREAD['BoxBeam'][1]} ShearKeyDepth=18 EndBlockLength=30")
    model.section(xml("BoxBeamDimensions", version=5, **sizes), (5, 2)).change("Deck", SlabType=2)
    case = model.change("BridgeDescription", GirderSpacingType=2, GirderSpacing=IN).case()
    assert (case["bridge"]["spacing"], case["bridge"]["arrangement"]) == ("4.083 ft", "adjacent")
    # A key is 2 × 62 in² of keyway, and 18 in² of joint.
    assert [(key["girders"], key["weight"]) for key in lines(case, "Shear keys")] == [
        ([1, 4], "74 plf"),
        ([2, 3], "147.9 plf"),
    ]
    assert [(end["weight"], end["start"], end.get("end")) for end in lines(case, "Solid end")] == [
        ("625 plf", "0 ft", "2 ft"),
        ("625 plf", "68 ft", None),
    ]


def test_panels_and_an_overlay_by_tributary_width(model):
    model.change("Deck", SlabType=1, GrossDepth=4 * IN, WearingSurfaceType=1)
    model.change("Deck", InputAsDepthAndDensity=0, OverlayWeight=20 * PSF)
    case = model.change("SpecificationLibraryEntry", OverlayLoadDistribution=1).case()
    assert case["deck"]["thickness"] == "8 in"
    assert case["deck"]["panels"] == {"thickness": "4 in", "bearing": "2 in"}
    assert case["loads"]["wearing_surface"] == "20 psf"
    (rest,) = case["loads"]["line"]  # 8 ft of overlay, less a quarter of 27 ft
    assert (rest["girders"], rest["weight"], rest["kind"]) == ([2, 3], "25 plf", "DW")


def test_a_wide_sidewalk_loads_the_girders_under_it(model):
    sidewalk = {"Sidewalk": -1, "Width": 12 * FT, "LeftDepth": 7 * IN, "RightDepth": 5 * IN}
    model.change("LeftRailingSystem/RailingSystem", **sidewalk)
    case = model.change("SpecificationLibraryEntry", Bs2MaxGirdersTrafficBarrier=1).case()
    assert (case["bridge"]["roadway"], "roadway_offset" in case["bridge"]) == ("27 ft", False)
    assert noted(case, "over any sidewalk")
    assert (case["loads"]["sidewalk"], case["loads"]["barrier_girders"]) == (
        ["900 plf", "0 plf"],
        1,
    )
    assert [(load["girders"], load["weight"]) for load in case["loads"]["line"]] == [
        ([2], "450 plf")
    ]


@pytest.mark.parametrize(
    ("on_top", "inner", "weight"),
    # 6 ft of clear width weighs 450 plf. Each barrier covers 18 in, and an inner one weighs 400 plf.
    [(0, 0, 450), (-1, 0, 562.5), (0, -1, 850), (-1, -1, 1075)],
)
def test_a_sidewalk_is_measured_from_the_barrier_and_may_run_under_it(model, on_top, inner, weight):
    model.change("RailingSystem", Sidewalk=-1, **inches("Width=72 LeftDepth=6 RightDepth=6"))
    model.change("RailingSystem", BarriersOnTopOfSidewalk=on_top, InteriorRailing=inner)
    model.change("RailingSystem", InteriorRailingName="32&dq; rail")
    model.change("SpecificationLibraryEntry", PedestrianLoad=75 * PSF)
    loads = model.change("RatingSpecification", IncludePedestrianLiveLoad=-1).case()["loads"]
    assert [*map(size, loads["sidewalk"])] == [weight, weight]
    assert loads["pedestrian"] == {"width": "6 ft", "pressure": "75 psf"}


@pytest.mark.parametrize(("offset", "roadway"), [(0, "26 ft"), (6, "27 ft"), (-6, "25 ft")])
def test_the_curb_is_offset_from_the_innermost_face_of_a_barrier(model, offset, roadway):
    model.change("BarrierPoints/Point[3]", X=24 * IN)
    case = model.change("TrafficBarrierEntry", CurbOffset=offset * IN).case()
    assert case["bridge"]["roadway"] == roadway


def test_a_load_at_the_far_bearing_stays_on_a_girder_that_a_skew_shortens(model):
    old = {"LoadCase": 0, "Span": 0, "Girder": 10000, "Stage": 1, "Fractional": 1}
    point = xml("PointLoad", Location=0.999, Magnitude=KIP, **old)
    weights = {"WStart": 50 * PLF, "WEnd": 50 * PLF}
    line = xml("DistributedLoad", Type=1, StartLocation=0.5, EndLocation=1, **weights, **old)
    model.change("UserDefinedLoads", point, line).change("PierDataDetails[2]", Orientation="1.5 L")
    case = model.case()  # the girders are from 69.69 to 70.31 ft long
    first = next(load for load in case["loads"]["point"] if load["name"] == "User load")
    assert (first["girders"], size(first["at"])) == ([1], pytest.approx(69.6, abs=0.1))
    assert lines(case, "User load") == [
        {"name": "User load", "weight": "50 plf", "start": "35 ft", "kind": "DC"}
    ]


@pytest.mark.parametrize(
    "criteria",
    [
        xml("MomentCapacity", IncludeRebarForCapacity=-1),
        xml("MomentCapacityCriteria", IncludeRebarForCapacity=-1),
        "<IncludeRebar_MomentCapacity>-1</IncludeRebar_MomentCapacity>",
    ],
)
def test_girder_bars_count_only_if_the_model_counts_them(model, criteria):
    row = xml("RebarRow", Face=0, NumberOfBars=2, BarSize=4, **inches("Cover=2 BarSpacing=8"))
    case = model.change("PrecastSegment", xml("LongitudinalRebar", row, version=2)).case()
    assert "bars" not in case["girder"]
    assert noted(case, "does not count them")
    assert model.change("SpecificationLibraryEntry", criteria).case()["girder"]["bars"] == [
        {"size": "#4", "count": 2, "height": "42.748 in", "spacing": "8 in"}
    ]


def test_a_type_with_its_own_zones_keeps_the_far_ones(model):
    model.change("ShearData", AreZonesSymmetrical=0)
    case = model.change("Girders/Girder[1]//ShearZoneData[1]", BarSpacing=4 * IN).case()
    (stirrups,) = (kind["girder"]["stirrups"] for kind in case["girder_type"])
    assert stirrups["far_zones"] == [{"size": "#4", "spacing": "12 in"}]
    assert "[girder_type.girder]" not in model.path.with_suffix(".toml").read_text()


def test_end_distances_that_barely_differ_make_no_types(tmp_path):
    model = Model(tmp_path, 2).change("PierDataDetails[1]/Ahead", GirderEndDistance=6.5 * IN)
    case = model.case()
    assert (case["girder"]["end_distance"], "girder_type" in case) == ("6 in", False)


def test_a_girder_with_no_strands_takes_a_design_only_when_asked(tmp_path):
    model = Model(tmp_path, 2)
    whole = model.change("Girders/Girder[2]//Concrete", Fc=7 * KSI).case()
    for girder in 1, 3, 4:
        path = f"Girders/Girder[{girder}]//PrestressData"
        model.change(path, NumStraightStrands=0, NumHarpedStrands=0)
    with pytest.raises(CaseError, match="--copy-designs"):
        model.case()
    case = model.case(copy_designs=True)
    assert (case["strands"], case["girder"]["fc"]) == (whole["strands"], "7 ksi")
    assert "girder_type" not in case
    assert "ASSUMED" in case["project"]["notes"][0]
    with pytest.raises(CaseError, match="no strands in any girder"):
        model.change("PrestressData", NumStraightStrands=0, NumHarpedStrands=0).case(True)


def test_load_modifiers_and_a_newer_bridge_description_are_noted(model):
    model.root.find(".//BridgeDescription").set("version", "15")
    case = model.change("ProjectData", xml("LoadModifiers", ImportanceFactor=1.05)).case()
    assert "version 15" in case["project"]["notes"][0]
    assert noted(case, "load modifiers")


def test_user_loads_act_before_or_after_the_deck(tmp_path):
    def applied(*ids):
        return xml("ApplyLoad", xml("UserLoads", *(f"<ID>{number}</ID>" for number in ids)))

    events = xml("TimelineEvent", xml("CastDeck", Enabled=-1), applied(1))
    events += xml("TimelineEvent", applied(2))
    point = xml(
        "PointLoad",
        **{"ID": 1, "LoadCase": 1, "Span": 1, "Girder": 0, "Description": "Sign"},
        **{"Location": 0.25, "Fractional": 1, "Magnitude": 5 * KIP},
    )
    line = xml(
        "DistributedLoad",
        **{
            "ID": 2,
            "LoadCase": 1,
            "Span": 10000,
            "Girder": 10000,
            "Type": 1,
            "Description": "Pipe",
        },
        **{"StartLocation": 0, "EndLocation": 30 * FT, "WStart": 20 * PLF, "WEnd": 50 * PLF},
    )
    model = Model(tmp_path, 2).change("BridgeDescription", xml("TimelineEvents", events))
    case = model.change("UserDefinedLoads", point, line, line).case()
    assert case["loads"]["point"][-1] == {
        **{"name": "Sign", "spans": [2], "girders": [1]},
        **{"force": "6 kip", "at": "17.5 ft", "kind": "noncomposite"},
    }
    pipe = {"name": "Pipe", "spans": [1, 2], "weight": "50 plf", "start": "0 ft", "end": "30 ft"}
    assert case["loads"]["line"] == [{**pipe, "kind": "DW"}] * 2


def test_stated_distribution_and_rating_factors(model):
    girders = (
        xml("LLDF_Girder", gPM_Strength=moment, gNM_Strength=1, gV_Strength=0.9)
        for moment in (0.8, 0.7, 0.7, 0.8)
    )
    model.change("BridgeDescription", LLDFMethod=1).change("SpanDataDetails", xml("LLDF", *girders))
    model.change("Girders/Girder[2]", ConditionFactorType=1, ConditionFactor=1)
    case = model.change("RatingSpecification", ADTT=800, SystemFactorFlexure=0.9).case()
    assert [
        (given["girders"], given["moment"], given["shear"]) for given in case["distribution"]
    ] == [
        ([1, 4], 0.8, 0.9),
        ([2, 3], 0.7, 0.9),
    ]
    assert case["rating"] == {"condition_factor": 0.95, "system_factor": 0.9, "adtt": 800}


@pytest.mark.parametrize(
    ("path", "values", "words"),
    [
        ("Girders/Girder", {"SegmentCount": 2}, "spliced girder"),
        ("Girders/Girder", {"DuctCount": 1}, "post-tensioned"),
        ("PrecastSegment", {"SegmentVariation": "Linear"}, "varying depth"),
        ("PrecastSegment", {"Precamber": 0.1}, "precambered"),
        ("PrecastSegment/Concrete", {"Type": "UHPC"}, '"UHPC"'),
        ("UserDefinedMomentLoads", {"MomentLoad": ""}, "moment load"),
        ("UserDefinedLoads", {"LoadCase": 2}, "live load"),
        ("PrestressData", {"StrandMaterialKey": 0x40206}, "epoxy"),
        ("PrestressData", {"StrandMaterialKey": 0x12206}, "code 74246"),
        ("PrestressData", {"NumStraightStrands": 15}, "do not fit"),
        ("PrestressData", {"HsoEndMeasurement": 6}, 'HsoEndMeasurement in PrestressData is "6"'),
        ("Girders/Girder[3]//PrestressData", {"NumStraightStrands": 0, "NumHarpedStrands": 0}, "no strands in girder 3 of span 1"),
        ("Ahead", {"GirderEndDistance": 10 * FT}, "cantilevers"),
        ("PierDataDetails", {"Orientation": "askew"}, '"askew"'),
        ("PierDataDetails", {"PierConnectionType": 11}, 'PierConnectionType in PierDataDetails is "11"'),
        ("Deck", {"SlabType": 9}, 'SlabType in Deck is "9"'),
        ("Deck", {"GrossDepth": "NaN"}, "not a number"),
        ("IBeamDimensions", {"T1": -1}, "do not make an outline"),
        ("BridgeDescription", {"Girder": "Other"}, 'no GirderLibraryEntry named "Other"'),
    ],
)  # fmt: skip
def test_what_is_refused_is_named(model, path, values, words):
    with pytest.raises(CaseError, match=words):
        import_case(model.change(path, **values).saved())


def test_an_unknown_family_or_version_is_refused(model):
    with pytest.raises(CaseError, match="TaperedIBeamDimensions"):
        import_case(model.section(xml("TaperedIBeamDimensions"), (1, 2)).saved())
    model.root.find(".//PrestressData").set("version", "99")
    with pytest.raises(CaseError, match="PrestressData has version 99"):
        import_case(model.saved())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "not a PGSuper project"),
        (b"%PDF-1.7\x81\xff", "not a PGSuper project"),
        (b"<html></html>", 'first element is "html"'),
        (b"<PGSplice/>", "spliced girder"),
        (b"<PGSuper/>", "has no ProjectData"),
        (b'<?xml version="1.0"?><PGSuper><Broker>', "cut short"),
        (b'<!DOCTYPE PGSuper [<!ENTITY a "b">]><PGSuper>&a;</PGSuper>', "document type"),
    ],
)
def test_a_foreign_or_damaged_file(model, content, words):
    model.path.write_bytes(content)
    with pytest.raises(CaseError, match=words):
        import_case(model.path)


def test_the_size_limit(model):
    with model.path.open("wb") as file:
        file.truncate(20_000_001)
    with pytest.raises(AssetError, match="larger than 20 MB"):
        import_case(model.path)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(model, encoding):
    expected = import_case(model.change("ProjectProperties", BridgeName="Río Seco").saved())
    model.path.write_bytes(
        f'<?xml version="1.0" encoding="UTF-16"?>{model.text()}'.encode(encoding)
    )
    assert import_case(model.path) == expected


def test_a_name_stays_text(model):
    case = model.change("ProjectProperties", BridgeName='A&dq;\n[rating]\x9b\\ "B"').case()
    assert case["project"]["bridge"] == 'A" [rating] \\ "B"'
    assert "rating" not in case


def test_the_command_lists_its_notes_and_never_overwrites(model):
    out = model.path.with_name("case.toml")
    command = ["import", str(model.saved()), "--out", str(out)]
    result = CliRunner().invoke(app, command)
    assert result.exit_code == 0
    assert all(note in result.output for note in load_case(out).project.notes)
    out.write_text("mine")
    assert (CliRunner().invoke(app, command).exit_code, out.read_text()) == (2, "mine")


def test_the_command_says_when_the_case_is_not_valid(model):
    model.change("PrecastSegment/Concrete", Fci=7 * KSI)
    out = model.path.with_name("case.toml")
    result = CliRunner().invoke(app, ["import", str(model.saved()), "--out", str(out)])
    assert result.exit_code == 2
    assert "girder.fci" in result.output
    assert "cannot be rated" in result.output
