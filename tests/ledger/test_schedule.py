"""A schedule never reads a column that it does not have as zero."""

import numpy as np
import pytest

from calc.codes.sources import STATICS
from calc.ledger import ABSENT, Schedule, Sheet


@pytest.fixture
def moments():
    rows = Schedule(2)
    rows.number("M_DC", "M_DC", "Dead-load moment", "kip*ft", [120.0, 240.0])
    rows.absent("M_DW")
    return rows


@pytest.mark.parametrize(
    "read",
    [
        lambda rows: rows["M_dc"],
        lambda rows: rows.values("M_dc"),
        lambda rows: rows.taken(np.array([1]))["M_dc"],
        lambda rows: rows.assign({"M_dc": np.zeros(2)}),
        lambda rows: rows.certified(Sheet.scratch(), "table", "Table", STATICS, "ab", ["M_dc"]),
    ],
    ids=["term", "values", "taken", "assign", "certified"],
)
def test_a_misspelled_column_raises(moments, read):
    with pytest.raises(KeyError, match="M_dc"):
        read(moments)


def test_the_error_lists_the_columns(moments):
    with pytest.raises(KeyError, match="there are M_DC"):
        moments["M_dc"]


def test_only_a_column_that_is_declared_absent_reads_as_zero(moments):
    second = moments.taken(np.array([False, True]))
    assert second["M_DW"] is ABSENT
    assert second.values("M_DW").tolist() == [0]
    assert second.values("M_DC").tolist() == [240]
