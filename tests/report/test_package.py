"""The short package against the full one, and what its front sheets say."""

import html
import re
from functools import cache

import pytest
from support import data, each_case, example, problems, variant

from calc.ledger import Input, Topic
from calc.ledger.blocks import Panel
from calc.ledger.entries import Alias, Bundle, FindingAlias, Solved, Step
from calc.ledger.text import cut
from calc.report.chapters import columns
from calc.report.chapters.contents import Contents
from calc.report.depth import written
from calc.report.detail import Detail
from calc.report.edition import Edition
from calc.report.html import Pages
from calc.report.terminal import decision_text
from calc.report.typesetting.markup import anchor

pytestmark = pytest.mark.xdist_group("test_printed")


@cache
def pages(name="B-20-157"):
    return Pages(example(name))


@cache
def in_full(name="B-20-157"):
    return Pages(example(name), Edition(detail=Detail.FULL)).for_print()


def text(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("</td>", " "))).split())


def findings(page):
    return text(page.split('id="summary"')[1].split("</section>")[0])


def numbered(page):
    """Each step's key, with its number."""
    steps = re.findall(r'data-key="([^"]+)"(.*?)(?=data-key=|<h[12])', page, re.DOTALL)
    return {key: found[0] for key, step in steps if (found := re.search(r"\(\w+-\d+\)", step))}


def test_a_step_has_the_same_number_in_both_and_the_short_one_has_no_gaps():
    short, full = numbered(pages().for_print()), numbered(in_full())
    assert 200 < len(short) < len(full) / 2
    assert short.items() <= full.items()
    printed = set(re.findall(r">\((\w+)-(\d+)\)", pages().for_print()))
    assert all((chapter, str(int(n) - 1)) in printed for chapter, n in printed if n != "1")


def test_the_strength_at_the_damage_is_worked_once_and_the_other_states_stand_in_columns():
    page = pages().for_print()
    assert re.findall(r'id="(G\d\.\w+)\.Mn"', page) == ["G1.damaged"]
    row = next(row for row in page.split("<tr>") if "Nominal strength, " in row)
    strengths = ("G1.undamaged", "G1.whatif", "G4.whatif")
    assert all(f"{example('B-20-157')[f'{id}.Mn'].value.m:,.0f}" in row for id in strengths)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r' id="([^"]+)"', page))


def test_the_html_has_every_value_with_the_detail_folded():
    ledger, page = example(), pages("example-72W").for_screen()
    own = [id for id, one in ledger.items() if not isinstance(one, Alias | FindingAlias | Bundle)]
    assert [id for id in own if f'id="{anchor(id)}"' not in page] == []
    folded = "".join(re.findall(r"(?s)<details>.*?</details>", page))
    assert ('id="G3.undamaged.Mn"' in folded, 'id="G3.damaged.Mn"' in folded) == (True, False)


def test_the_findings_are_true_on_their_face():
    ledger, said = example("B-20-157"), findings(pages().for_print())
    assert said.index("Leave the bridge open") < said.index("controlling rating factor is 1.11")
    assert f"emergency vehicle is {cut(float(ledger['rating.bridge.EV3.RF']))} (EV3)" in said
    without = cut(float(ledger["G1.rating.whatif.EV3.RF"]))
    assert re.search(
        rf"10 exposed strands at G1 .*?{without} for EV3 \(.*?\), and traffic must be", said
    )
    assert "from Service III in span 1, girder 1" in said
    assert "not proven" not in said
    assert "fails 3 checks: it must be revised. Once it has crept, the patch cracks" in said
    assert "The rating falls because the patch is rated too" in said
    assert "passes every check" not in said


def test_a_posting_gives_its_limits_and_a_closure_names_what_must_still_be_kept_off():
    ledger, said = example("emergency"), findings(pages("emergency").for_print())
    tons = cut(ledger["rating.bridge.SU7.posting"].value.m / 2, 1)
    assert re.search(
        rf"Restrict traffic: post the bridge for [^,]*\. Post .*?SU7 at {tons} tons", said
    )
    assert re.search(r"A partial closure can .*? must be kept off: EV3", said)
    assert "The girder then needs no posting" in said
    assert re.search(r"<h2[^>]*>[^<]*, under EV3", pages("emergency").for_print())


def test_a_default_is_not_printed_as_an_observation_and_the_cover_says_what_is_assumed():
    page = text(pages().for_print())
    assert "Widest crack not recorded not recorded" in page
    assert page.index("no rating of a real bridge") < page.index("Contents")


def test_only_the_stages_that_occur_are_named():
    stages = re.search(r"The stages that occur here are: (.*?)\.", text(pages().for_print()))[1]
    assert re.findall(r"\((\d)\)", stages) == [*"123457"]


def test_the_losses_add_up_in_their_table():
    table = pages().for_print().split("Table of prestress losses")[1].split("</table>")[0]
    rows = {text(row)[:9]: re.findall(r"\d+\.\d+", text(row)) for row in table.split("<tr>")}
    assert len(rows["Total los"]) == 4
    for elastic, later, total in zip(
        rows["Elastic s"], rows["Long-term"], rows["Total los"], strict=True
    ):
        assert float(elastic) + float(later) == pytest.approx(float(total), abs=0.011)


@pytest.mark.parametrize("name", each_case(["B-20-157", "I-565", "everything"], ["B-20-157"]))
def test_a_row_is_printed_with_all_that_its_rating_is_worked_from(name):
    subjects = example(name).subjects.values()
    blocks = (block for one in subjects for part in one.calculations for block in part.blocks)
    panels = [one for one in blocks if isinstance(one, Panel) and "RF" in one.columns]
    assert panels
    for panel in panels:
        assert "RF" in panel.worked
        for column in map(panel.certificate.column, panel.worked):
            assert set(column.formula.columns) <= set(panel.columns), panel.certificate.id


def test_no_rating_is_worked_from_itself():
    ledger = example("B-20-157")
    assert not [id for id, one in ledger.items() if ".tie_at_" in id and one.symbol == "RF"]
    (closure,) = (one for id, one in ledger.items() if id.endswith(".closure"))
    assert float(closure) == pytest.approx(1, abs=1e-6)


def test_a_symbol_has_one_dimension_in_the_short_package():
    ledger, page, found = example("B-20-157"), pages().for_print(), {}
    ids = set(re.findall(r' id="([^"]+)"', page))
    for id, entry in ledger.items():
        if anchor(id) in ids and entry.symbol and isinstance(entry, Input | Step | Solved):
            found.setdefault(entry.symbol, {})[entry.dimension] = id
    # The MBE calls every capacity C.
    assert {symbol for symbol, ids in found.items() if len(ids) > 1} == {"C"}


def test_an_inspection_record_is_printed_as_text_and_changes_no_result():
    record = {
        "by": "District <b>4</b> {} `x`",
        "date": "2026-03-02",
        "observation": [{"location": "G3", "text": "Rust on 1:1 & 1:2"}],
    }
    ledger = variant(inspection=record)
    page = Pages(ledger).for_print()
    assert "District &lt;b&gt;4&lt;/b&gt; {} `x`" in page
    assert "At G3 Rust on 1:1 & 1:2" in text(page)
    assert ledger.project.fingerprint == example().project.fingerprint


def test_an_observation_names_a_location_and_has_a_limit():
    stray = data(inspection={"observation": [{"location": "G9", "text": "Rust"}]})
    assert problems(stray) == [
        'x.toml: inspection.observation.1.location: no location is named "G9". The locations are G3.'
    ]
    assert "is longer than 2000 characters" in problems(data(inspection={"notes": "a" * 2001}))[0]


@pytest.mark.parametrize(
    "name",
    each_case(
        ["B-20-157", "load-rating", "example-72W", "example-72W-top", "I-565", "everything"],
        ["B-20-157", "load-rating", "example-72W", "example-72W-top"],
    ),
)
def test_run_opens_with_the_decision_and_fits_one_screen(name):
    lines = decision_text(example(name)).splitlines()
    assert re.match(
        "Leave the bridge open|Restrict traffic|Close the|Keep the bridge closed", lines[0]
    )
    assert (len(lines) <= 24, max(map(len, lines)) <= 100) == (True, True)


def test_every_topic_has_a_place_in_the_outline():
    from calc.report.outline import APPENDICES, BODY, Worked

    parts = (part for plan in (*BODY, *APPENDICES) for part in plan.parts)
    assert set(Topic) - {part.topic for part in parts if isinstance(part, Worked)} == {
        Topic.TEST_RESULTS  # which the findings print
    }


def test_a_reported_rating_is_never_rounded_up():
    assert [cut(value) for value in (0.9996, 1.0, 1.13 - 1e-12, 0)] == [
        "0.99",
        "1.00",
        "1.13",
        "0.00",
    ]


@pytest.mark.parametrize("name", ["example-72W", "as-built"])
def test_the_table_of_losses_starts_from_each_girders_own_jacking_stress(name):
    (section,) = written(columns.losses, Contents(example(name)))
    first = section.blocks[-1].rows[0].cells
    assert {float(cell) for cell in first[1:]} == ({202.5, 225} if name == "as-built" else {202.5})
