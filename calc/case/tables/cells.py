"""A cell of a user's table, and the number, list, strand places or date that it holds.

What cannot be read, or can be read in two ways, raises `ValueError`. What is read on an assumption
is told to `tell`.
"""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from calc.case.problems import quoted

Tell: TypeAlias = Callable[[str], None]
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?", re.ASCII)
DAY_ZERO_1900, DAY_ZERO_1904 = datetime.date(1899, 12, 30), datetime.date(1904, 1, 1)
AS_TEXT = "Format the column as text, and type it again."

_ERROR = re.compile(r"#(N/A|DIV/0!|NAME\?|[A-Z_]{3,12}!|#{2,})|Err:\d{3}")
_MARKED = re.compile(r"[-+−]?(\d+)([.,])(\d+)(?![\d.,:])")
_GROUPED = re.compile(r"([-+]?[1-9]\d{0,2}([,. ])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d+)?(?![\d.,:/])")
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))? ?([AP]M)?", re.IGNORECASE)
_YEARS = range(1930, 2100)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    rf"(?:[a-z]+day,? )?(\d+|{_MONTH})[-/., ]+(\d+|{_MONTH})[-/., ]+(\d+)"
    r"(?:[ t]\d{1,2}:\d\d[-+\d:.z]*(?: ?[ap]m)?)?"
)


class Stored(Enum):
    """How a workbook holds a cell. All of a CSV file is text."""

    TEXT = auto()
    NUMBER = auto()
    DATE = auto()
    TIME = auto()


class Cell(NamedTuple):
    lines: str = ""  # its text, with its line breaks
    stored: Stored = Stored.TEXT
    fault: str = ""  # why it has no value, although it is not blank
    covered_by: str = ""  # the range of a merged cell to its left

    @classmethod
    def of(cls, typed: str) -> Cell:
        visible = re.sub("[\u200b\ufeff\u00ad]", "", typed)
        lines = "\n".join(" ".join(line.split()) for line in visible.splitlines() if line.strip())
        if _ERROR.fullmatch(lines):
            return cls(lines, fault=f"contains the spreadsheet error {lines}. Correct that cell.")
        return cls(lines) if lines else BLANK

    @property
    def text(self) -> str:
        return self.lines.replace("\n", " ")

    @property
    def filled(self) -> bool:
        return bool(self.lines or self.fault)

    def refuse_date_or_time(self) -> None:
        if self.stored in (Stored.DATE, Stored.TIME):
            raise ValueError(
                f"the spreadsheet has turned what was typed into a {self.stored.name.lower()}, "
                f"{self.text}. {AS_TEXT}"
            )


BLANK = Cell()


def decimal_mark(numbers: Iterable[Cell], usual: str) -> str:
    """The mark that cells of one number each show: `usual` if they show none, and "" if both."""
    typed = (_MARKED.match(cell.text) for cell in numbers if cell.stored is Stored.TEXT)
    marks = {match[2] for match in typed if match and not _could_be_thousands(match)}
    if len(marks) > 1:
        return ""
    return marks.pop() if marks else usual


def with_point(cell: Cell, decimal: str) -> str:
    """A cell that starts with a number, with a plain minus, a point, and no mark for thousands."""
    cell.refuse_date_or_time()
    text = cell.text.replace("−", "-")
    if cell.stored is Stored.NUMBER:
        return text
    if match := _MARKED.match(text):
        if not _could_be_thousands(match) or match[2] == decimal:
            return f"{text[: match.start(2)]}.{text[match.end(2) :]}"
        if decimal == ".":
            return text[: match.start(2)] + text[match.end(2) :]
        raise ValueError(
            f"{quoted(text)} could mean decimals or thousands. Write it with no thousands "
            "separator, or with more or fewer than three decimals."
        )
    if match := _GROUPED.match(text):
        decimals = (match[3] or "").replace(",", ".")
        return match[1].replace(match[2], "") + decimals + text[match.end() :]
    return text


def _could_be_thousands(match: re.Match[str]) -> bool:
    return len(match[3]) == 3 and len(match[1]) <= 3 and not match[1].startswith("0")


def items_in(cell: Cell) -> list[Cell]:
    """Of a list. A comma between two digits parts nothing, as it may belong to a number."""
    if cell.stored is not Stored.TEXT:
        return [cell]
    parts = re.split(r"[;|,]?\n|[;|]|(?<!\d),|,(?!\d)", cell.lines.rstrip(";|,"))
    items = [Cell(part.strip()) for part in parts]
    if not all(item.filled for item in items):
        raise ValueError(f"{quoted(cell.text)} has an item that is blank.")
    return items


def places_in(cell: Cell, tell: Tell) -> list[str]:
    """Strands or bars. A spreadsheet takes "1:2" for two minutes past one, which can be undone."""
    clock = _CLOCK.fullmatch(cell.text)
    if clock and (cell.stored is Stored.TIME or clock[3] or clock[4]):
        row, place = int(clock[1]), int(clock[2])
        if clock[4]:
            row = row % 12 + (12 if clock[4].upper() == "PM" else 0)
        if not (row and place) or int(clock[3] or 0):
            cell._replace(stored=Stored.TIME).refuse_date_or_time()
        tell(f'the spreadsheet holds the time {cell.text}, which is read as "{row}:{place}".')
        return [f"{row}:{place}"]
    cell.refuse_date_or_time()
    if NUMBER.fullmatch(cell.text):
        raise ValueError(
            f'{cell.text} is not a row and its strand numbers, such as "1:1-4". A spreadsheet may '
            f"have turned what was typed into a time or a date, and then into a number. {AS_TEXT}"
        )
    rows = re.split(r"(?<![\d:])(?=\d{1,9} ?:)", cell.text)
    return [row.rstrip(";,| ") for row in rows if row]


def date_in(cell: Cell, day_zero: datetime.date | None, tell: Tell) -> str:
    """As YYYY-MM-DD. Words, and a date that could be either of two, are kept as they were typed."""
    text = cell.text
    if cell.stored is Stored.TIME:
        raise ValueError(f"{text} is a time of day, and not a date.")
    if re.fullmatch(r"\d{4}", text) and int(text) in _YEARS:
        return text
    if re.fullmatch(r"\d{5}([.,]\d+)?", text):
        return _serial_date(text, day_zero, tell)
    compact = re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)
    parts = compact or _DATE.fullmatch(re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text.lower()))
    if not parts and not NUMBER.fullmatch(text):
        return text
    dates = _dates(*parts.groups()) if parts else []
    if not dates:
        raise _not_a_date(text)
    if len(dates) > 1:
        either = " or ".join(date.isoformat() for date in dates)
        tell(f"{quoted(text)} could be {either}, so it is printed as it was typed.")
        return text
    return dates[0].isoformat()


def _not_a_date(text: str) -> ValueError:
    return ValueError(
        f"{quoted(text)} is not a date from {_YEARS[0]} to {_YEARS[-1]}. Write it as YYYY-MM-DD."
    )


def _serial_date(text: str, day_zero: datetime.date | None, tell: Tell) -> str:
    """A workbook says which day it counts from. A CSV file does not."""
    days = datetime.timedelta(int(text[:5]))
    date = (day_zero or DAY_ZERO_1900) + days
    if date.year not in _YEARS:
        raise _not_a_date(text)
    words = f"{text} is a spreadsheet's count of days, and is read as {date}."
    if day_zero is None:
        words += f" From a workbook with the 1904 date system, it would be {DAY_ZERO_1904 + days}."
    tell(words)
    return date.isoformat()


def _dates(*parts: str) -> list[datetime.date]:
    """Each day that the three parts could name."""
    text = " ".join(part[:3] if part.isalpha() else part for part in parts)
    dates = set()
    for month in ("%m", "%b"):
        orders = [f"%Y {month} %d"]
        for year in ("%Y", "%y"):
            orders += [f"{month} %d {year}", f"%d {month} {year}"]
        for order in orders:
            with suppress(ValueError):
                dates.add(datetime.datetime.strptime(text, order).date())
    return sorted(date for date in dates if date.year in _YEARS)
