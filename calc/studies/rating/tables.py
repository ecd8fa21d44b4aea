"""The rows of a search that enter the ledger: each limit state's table, and a row worked in full."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calc.codes import arithmetic
from calc.codes.mbe import rating
from calc.codes.sources import GEOMETRY
from calc.ledger import Entry, Heading, Number, Sheet, Text, Topic
from calc.ledger.entries import Certificate, needed
from calc.ledger.schedule import pick, work
from calc.studies.criteria.method import INVENTORY, Effect, LoadKind
from calc.studies.loads.placed import prove_placed
from calc.studies.loads.placing_proof import prove_placing
from calc.studies.rating.capacities import StateSections
from calc.studies.rating.effects import Known, LoadEffectTable, RatedState, load_effects
from calc.studies.rating.limit_states.limit_state import LimitCheck
from calc.studies.rating.search import GirderSearch, RatingRow, least_rows


class _Cell(NamedTuple):
    certificate: Certificate
    table: LoadEffectTable
    number: int


class RatingTables:
    """A row is named by its station's number. A letter adds a state, and a key a load other than
    the design load.
    """

    def __init__(
        self,
        sheet: Sheet,
        search: GirderSearch,
        kept: Iterable[RatingRow],
        also: Iterable[float] = (),
    ) -> None:
        """`also` are stations that no row is at."""
        self.sheet, self.search = sheet, search
        self._marks: dict[RatedState, str] = {
            state: "abcdefghijklmnopqrstuvwxyz"[n % 26] * (1 + n // 26)
            for n, state in enumerate(search.states[1:])
        }
        self._cells: dict[RatingRow, _Cell] = {}
        by_check: dict[LimitCheck, list[RatingRow]] = {check: [] for check in search.checks}
        for row in sorted(set(kept), key=lambda row: (row.load, self.x(row), row.point)):
            by_check[row.check].append(row)
        self.rows = {check: rows for check, rows in by_check.items() if rows}
        places = {self.x(row) for rows in self.rows.values() for row in rows}
        places |= {
            self._bearing(row)
            for check in self.rows
            if check.at_bearing
            for row in self.rows[check]
        }
        self.stations = self._stations(sorted({*places, *also}))
        self._numbers = {x: number for number, x in enumerate(self.stations, 1)}
        for check, rows in self.rows.items():
            self._certify(check, rows)

    def x(self, row: RatingRow) -> float:
        return self.search.points[row.point].station.x

    def number(self, x: float) -> int:
        return self._numbers[min(self._numbers, key=lambda place: abs(place - x))]

    def _bearing(self, row: RatingRow) -> float:
        L = self.search.traffic.live.L
        return 0.0 if 2 * self.x(row) <= L else L

    def station(self, row: RatingRow) -> Entry:
        return self.stations[self._bearing(row) if row.check.at_bearing else self.x(row)]

    def label(self, row: RatingRow) -> str:
        state, load = self.search.points[row.point].state, self.search.traffic.live.loads[row.load]
        design = row.load == INVENTORY or load.kind is LoadKind.FATIGUE
        return f"{self._numbers[self.x(row)]}{self._marks.get(state, '')}{'' if design else f'/{load.key}'}"

    def _stations(self, places: Sequence[float]) -> dict[float, Entry]:
        labels, given = (
            map(str, range(1, len(places) + 1)),
            [state.sources for state in self.search.states],
        )
        table = self.sheet.certify("stations", "Stations", GEOMETRY, labels, given, placed=False)
        start = self.search.traffic.girder.span.start
        found: dict[float, Entry] = {
            x: table.unknown(f"station_{n}", f"s_{n}", f"Station {n}", start + x, "ft")
            for n, x in enumerate(places, 1)
        }
        table.column("s", "s", "Station", "ft", found.values())
        return found

    def _certify(self, check: LimitCheck, rows: Sequence[RatingRow]) -> None:
        search = self.search
        asked = search.asked(check, rows)
        rated = check.rate(
            load_effects(search.traffic, search.points, asked, check.sheared, self.stations)
        )
        table = rated.table.taken(least_rows(rated))
        certificate = table.rows.certified(
            self.sheet,
            check.name,
            check.title,
            check.cite,
            map(self.label, rows),
            check.columns.split(),
        )
        self._cells |= {row: _Cell(certificate, table, index) for index, row in enumerate(rows)}

    def value(self, row: RatingRow, column: str) -> float:
        cell = self._cells[row]
        return float(cell.table.rows.values(column)[cell.number])

    def entry(
        self,
        sheet: Sheet,
        name: str,
        row: RatingRow,
        column: str = "RF",
        symbol: str = "",
        title: str = "",
    ) -> Entry:
        cell = self._cells[row]
        return pick(sheet, name, cell.certificate, column, cell.number, symbol, title)

    def print_stations(self) -> None:
        names = {point.station.x: point.station.name for point in self.search.points}
        cells = [
            (str(self._numbers[x]), entry, Text("{}", names.get(x, "")))
            for x, entry in self.stations.items()
        ]
        padded = [*cells, *[(None,) * 3] * 2]
        third = len(padded) // 3
        rows = ((*padded[n], *padded[n + third], *padded[n + 2 * third]) for n in range(third))
        self.sheet.table(
            "Stations, from the first bearing of the bridge",
            ("", Heading("`s`", "ft"), "") * 3,
            rows,
        )
        self.name_rows(row for rows in self.rows.values() for row in rows)

    def name_rows(self, rows: Iterable[RatingRow]) -> None:
        """Say what the letters in the names of some rows stand for."""
        states = {self.search.points[row.point].state for row in rows}
        marks = [
            f"{mark}, {self._state(state)}"
            for state, mark in self._marks.items()
            if state in states
        ]
        self.sheet.note(
            "A row is named by its station's number, and by its load if that is not HL-93 inventory. {}",
            f"A letter marks a state: {'; '.join(marks)}." if marks else "",
        )

    @staticmethod
    def _state(state: RatedState) -> str:
        if isinstance(state, StateSections):
            return f"girder {state.state.girder.line}, {state.title.lower()}"
        return state.title.lower()

    def print(
        self, check: LimitCheck, shown: Collection[RatingRow], strong: Collection[RatingRow]
    ) -> None:
        rows = self.rows[check]
        printed = [n for n, row in enumerate(rows) if row in shown] or [0]
        bold = [n for n, row in enumerate(rows) if row in strong]
        table = self._cells[rows[0]].certificate
        iterated = any(column.id == "rho" for column in table.columns)
        first = "rho" if iterated else check.first_step
        self.sheet.panel(check.title, table, check.columns, printed, bold, first)

    def work_out(self, sheet: Sheet, row: RatingRow, with_section: bool) -> None:
        """Without its section, that section's numbers are taken from the table."""
        point, check, station = self.search.points[row.point], row.check, self.stations[self.x(row)]
        certificate, table, index = self._cells[row]
        own = replace(sheet.under(f"{check.name}_at_{self.label(row)}"), terse=True)
        known: Known = {}
        if with_section:
            section = sheet.about(Topic.CONTROLLING_SECTION)
            section.section(f"The section that controls in {check.limit.label}")
            section.note(
                "It is at station {}. Its properties, losses and stages are found in the same way as "
                "any other section's, and the full package works them.",
                station,
            )
            columns = needed(
                {column.id: column for column in certificate.columns},
                ["RF", *check.columns.split()],
            )
            working = replace(own.under("section"), subject=section.subject)
            known = point.state.prove(working, station, columns, bool(table.side[index] < 0))
        load = self.search.traffic.live.loads[row.load]
        is_design = row.load == INVENTORY or load.kind is LoadKind.FATIGUE
        sheet.section(check.title if is_design else f"{check.title}, under {load.name}")
        worked = (
            " The section is worked in the appendix of controlling sections."
            if with_section
            else ""
        )
        sheet.note("The lowest rating is at station {}.{} {}", station, worked, Text(check.note))
        known |= prove_live(own, table, index, check.sheared, station)
        shown = [name for name in ("f_F", "A_min") if name in table.rows]
        formula = certificate.column("RF").formula
        if formula is None or formula.equation is not rating.by_trial:
            work(own, certificate, index, [*shown, "RF"], known, check.first_step)
            return
        # This rating has no closed form, so the trial is shown to be right.
        terms = work(own, certificate, index, ["T_u", "C"], known, check.first_step)
        title = "Capacity over demand at the trial"
        ratio = sheet.under(f"{check.name}_at_{self.label(row)}").add(
            "closure", arithmetic.ratio(terms["C"], terms["T_u"]), "r_T", title
        )
        words = (
            "The demand just reaches the capacity, so the trial is the rating factor: `RF` = {}."
        )
        if abs(float(ratio) - 1) > 1e-6:
            words = (
                "The demand passes the capacity as soon as this side is in tension, at `RF` = {}."
            )
        sheet.note(words, Number(self.value(row, "RF")))


def prove_live(
    sheet: Sheet, table: LoadEffectTable, row: int, sheared: bool, station: Entry
) -> Known:
    """The certificates of one row's live load, and of any placed loads."""
    traffic, x = table.traffic, table.points[table.point[row]].station.x
    load, given = traffic.live.loads[table.load[row]], [traffic.line_sources, station]
    known: Known = {
        **prove_placing(
            sheet.under("live"), traffic.live, x, load, table.placed[row], sheared, given
        )
    }
    known |= prove_placed(sheet.under("dead"), traffic.girder, station, sheared)
    if "M_ax_min" in table.rows:
        placed = traffic.live.extremes[table.stations[row], table.load[row], Effect.NEGATIVE_MOMENT]
        known["M_ax_min"] = prove_placing(
            sheet.under("least"), traffic.live, x, load, placed, False, given
        )["M_ax"]
    return known
