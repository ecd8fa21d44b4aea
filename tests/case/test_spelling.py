"""Case files as people save them."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import INPUTS, data

import calc
from calc.bridge.inputs import fingerprint
from calc.case.load import data_of
from calc.case.overrides import overridden
from calc.case.tables.inventory import read_overrides
from calc.case.values.places import read_places
from calc.case.values.quantities import Kind
from calc.case.values.spelling import straightened
from calc.files import AssetError

CLEAN = (INPUTS / "example-72W-frp.toml").read_text("utf-8").replace("Example 72W", "Pont d’été")
CLEAN = CLEAN.replace('"7.5 ft"', '''"7'-6\\""''')


def curly(text):
    return re.sub(
        r'"((?:[^"\\\n]|\\")*)"',
        lambda found: "“" + found[1].replace('\\"', "”").replace("'", "’") + "”",
        text,
    )


def loaded(folder, text, encoding="utf-8", newline="\n"):
    (folder / "cas é.toml").write_text(text, encoding, newline=newline)
    return calc.load_case(folder / "cas é.toml")


@pytest.mark.parametrize(
    ("change", "encoding", "newline"),
    [
        *((str, one, "\r\n") for one in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        (str, "utf-8", "\r"),
        ("```toml\n{}```\n".format, "utf-8", "\n"),
        (lambda text: text.replace('"bottom"', '"ｂｏｔｔｏｍ."'), "utf-8", "\n"),
        (curly, "cp1252", "\r\n"),
        (lambda text: text.replace('''7'-6\\"''', "7′-6″"), "utf-8", "\n"),
        (lambda text: text.replace('''7'-6\\"''', '''7'-6"'''), "utf-8", "\n"),
        (lambda text: text.replace(" ", "\N{NO-BREAK SPACE}"), "cp1252", "\n"),
        (lambda text: re.sub(r"(?<![a-z])-(?=\d)", "−", text), "utf-8", "\n"),
        (lambda text: text.upper().replace("PONT D’ÉTÉ", "Pont d’été"), "utf-8", "\n"),
    ],
)
def test_it_reads_as_the_clean_one(tmp_path, change, encoding, newline):
    clean, other = loaded(tmp_path, CLEAN), loaded(tmp_path, change(CLEAN), encoding, newline)
    assert (fingerprint(other), other.project.bridge) == (fingerprint(clean), "Pont d’été")
    assert other.project.assumed == clean.project.assumed


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('haunch = "2 in"', 'haunch = "1,5 in"', "deck.haunch: .* comma"),
        ('"400 kip*ft"', '"200 ton*ft"', "repair.preload: .* short or a metric ton"),
        (
            'fci = "6.8 ksi"',
            'fci = "6.8 ksi"\nFCI = "6 ksi"',
            'girder.fci: is given twice, as "fci" and "FCI"',
        ),
        ("humidity = 70", "humidity = 70,5", "not a TOML file"),
    ],
)
def test_what_is_ambiguous_is_named(tmp_path, old, new, words):
    with pytest.raises(calc.CaseError, match=words):
        loaded(tmp_path, CLEAN.replace(old, new))


def test_a_file_in_two_encodings_is_not_guessed_at(tmp_path):
    (tmp_path / "x.toml").write_bytes(CLEAN.encode() + b"# \xe9\n")
    with pytest.raises(calc.CaseError, match="is not text in the file's encoding"):
        calc.load_case(tmp_path / "x.toml")


@pytest.mark.parametrize("path", sorted(INPUTS.glob("*.toml")), ids=lambda one: one.stem)
def test_mending_the_quotes_changes_nothing_in_a_clean_file(path):
    text = path.read_text("utf-8")
    assert data_of(straightened(text), "") == data_of(text, "")


def pieces(*words):
    return st.lists(
        st.one_of(st.sampled_from(words), st.characters(codec="utf-8")), max_size=9
    ).map("".join)


@settings(max_examples=600)
@given(
    pieces(
        *[
            "1",
            "0",
            "12",
            "999",
            "1e999",
            ",",
            ".",
            "/",
            "-",
            "−",
            "'",
            '"',
            "″",
            "½",
            "^",
            "²",
            "*",
            "in",
            "ft",
            "kip",
            "k",
            "m",
            "sq",
            "per",
        ],
        " ",
    )
)
def test_any_quantity_is_in_range_or_named(text):
    with suppress(ValueError):
        found = Kind("in", 0, 100).read(text)
        assert 0 <= found <= 100.000001
        assert re.search(r"\d|[½¼¾⅛⅜⅝⅞²³]", text)


@settings(max_examples=300)
@given(st.lists(pieces(*["1", "2", "14", "999", ":", ",", "-", "–"], " "), max_size=3))
def test_any_strand_list_is_distinct_places_or_named(items):
    with suppress(ValueError):
        found = read_places(items)
        assert len(set(found)) == len(found) >= len(items)


@settings(max_examples=300)
@given(
    pieces(
        *[
            "a",
            "FORMAT",
            "=",
            "[",
            "]",
            "{",
            "}",
            ",",
            "#",
            "“",
            "”",
            '"',
            "'",
            "’",
            "\\",
            ".",
            "1",
            "−",
        ],
        "\n",
        '"""',
    )
)
def test_any_text_is_data_or_named(text):
    with suppress(calc.CaseError):
        assert isinstance(data_of(text, ""), dict)


HEADINGS = ["girder.fc", "girder", "bridge.spans (ft)", "bridge.spans.2", "location.damage.severed", "strands.rows.9.count",
            "location", "deck.bars.1.size", "bridge.diaphragms", "project.assumed", "project", "location.G3", "format.x", "(", ""]  # fmt: skip


@settings(max_examples=300)
@given(
    st.sampled_from(",;\t"),
    st.lists(
        st.tuples(
            st.sampled_from(HEADINGS),
            pieces(
                *["1", "1,5", "1.500", ":", ";", "[", "]", "{", "}", "a=1", "none", "yes", '"'],
                " ksi",
            ),
        ),
        min_size=1,
        max_size=3,
    ),
)
def test_any_table_of_overrides_is_rows_or_named(tmp_path_factory, delimiter, columns):
    path, base = tmp_path_factory.getbasetemp() / "t.csv", data()
    path.write_text(
        "\n".join(delimiter.join(row) for row in zip(("case", "A"), *columns, strict=True)), "utf-8"
    )
    with suppress(AssetError, calc.CaseError):
        for row in read_overrides(path, base):
            assert overridden(base, row)["format"] == 1
            assert base == data()
