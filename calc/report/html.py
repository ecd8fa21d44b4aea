"""The package as one HTML file that fetches nothing, and as the page that becomes the PDF."""

from __future__ import annotations

import html
import math
import re
from itertools import islice
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from calc.files import AssetError
from calc.ledger import Input
from calc.ledger.blocks import Figure, Project
from calc.ledger.text import listed
from calc.report import assets
from calc.report.chapters.contents import Contents
from calc.report.checking.desk import desk_data
from calc.report.depth import Arrangement
from calc.report.detail import Detail
from calc.report.edition import Edition, Seal
from calc.report.figures import KEPT, svg
from calc.report.firm import Firm
from calc.report.images import data_url
from calc.report.typesetting import fonts
from calc.report.typesetting.document import compose
from calc.report.typesetting.markup import anchor
from calc.studies.analysis import Analysis
from calc.studies.sensitivity import Sensitivity
from calc.version import VERSION

_WIDE_CELL, _SIDE_CELL = 62, 14  # characters to a line of the title block, in capitals
_SYMBOL_LINK = re.compile(r'<a class="y"[^>]*>(.*?)</a>')
_LINK = re.compile(r'<a href="#([^"]+)">(.*?)</a>')
_TRACE = re.compile(r'<span class="trace">.*?</span>')


def prepare(ledger: Analysis) -> dict[str, Any]:
    """What need not wait for the sensitivity: the studies' figures, the fonts and the desk's data."""
    subjects = ledger.subjects.values()
    blocks = (block for own in subjects for part in own.calculations for block in part.blocks)
    for figure in islice((block for block in blocks if isinstance(block, Figure)), KEPT):
        svg(figure.view(), ledger.system, "")
    fonts.faces(fonts.USUAL)
    return desk_data(ledger, Arrangement(Contents(ledger)).printer)


class Pages:
    """A ledger, typeset once, from which the screen's and the printer's pages are made."""

    def __init__(
        self,
        ledger: Analysis,
        edition: Edition | None = None,
        sensitivity: Sensitivity | None = None,
    ) -> None:
        self.ledger, self.edition = ledger, edition or Edition()
        self.document = compose(
            Contents(ledger, sensitivity), lambda view, name: Markup(svg(view, ledger.system, name))
        )
        folders = filter(None, (self.edition.firm.templates, assets.shipped("templates")))
        self.templates = SandboxedEnvironment(
            loader=jinja2.FileSystemLoader(list(folders)),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self.templates.filters["listed"] = listed
        self._printed: dict[Seal | None, str] = {}

    def for_screen(self, desk: dict[str, Any] | None = None) -> str:
        """It has every value. Unless the edition is the full one, the detail starts folded."""
        desk = desk or desk_data(self.ledger, self.document.printer)
        return self._page(self._body(None, on_screen=True), desk)

    def for_print(self, seal: Seal | None = None) -> str:
        """Without the desk, and without the links from symbols and to inputs, which slow the layout."""
        if seal not in self._printed:
            body = _TRACE.sub("", _SYMBOL_LINK.sub(r"\1", self._body(seal, on_screen=False)))
            ids = {*re.findall(r' id="([^"]+)"', body)}
            ids -= {anchor(id) for id, entry in self.ledger.items() if isinstance(entry, Input)}
            body = _LINK.sub(lambda link: link[0] if link[1] in ids else link[2], body)
            self._printed[seal] = self._page(body, None)
        return self._printed[seal]

    def _body(self, seal: Seal | None, on_screen: bool) -> str:
        revised = self.ledger.revised
        photographs = [
            (
                data_url(self.edition.photographs[photograph.file]),
                photograph.caption,
                photograph.id in revised,
            )
            for photograph in self.ledger.photographs
        ]
        return self._render(
            "body.html",
            document=self.document,
            system=self.ledger.system,
            assumed=bool(self.ledger.inputs("assumed")),
            bridge_is_assumed={"bridge", "girder"} <= {*self.ledger.bridge.case.project.assumed},
            revisions=self.ledger.revisions,
            photographs=photographs,
            seal=seal,
            on_screen=on_screen,
            in_full=self.edition.detail is Detail.FULL,
        )

    def _page(self, body: str, desk: dict[str, Any] | None) -> str:
        project = self.ledger.project
        return self._render(
            "package.html",
            body=Markup(body),
            desk=desk,
            created=assets.issue_time(project).isoformat() + "Z",
            faces=fonts.faces(html.unescape(body), self.edition.firm.fonts),
            top_margin=_top_margin(project, self.edition.firm),
        )

    def _render(self, name: str, **values: Any) -> str:
        shared = {"project": self.ledger.project, "firm": self.edition.firm, "version": VERSION}
        try:
            return self.templates.get_template(name).render(**shared, **values)
        except (jinja2.TemplateError, UnicodeDecodeError) as error:
            if self.edition.firm.templates is None:
                raise
            where = getattr(error, "filename", None) or self.edition.firm.templates
            raise AssetError(f"{where}: a template is at fault: {error}.") from None


def _top_margin(project: Project, firm: Firm) -> str:
    """Room for the title block, whose rows grow with long names."""

    def lines(wide: str, *narrow: str) -> int:
        return math.ceil(
            max(len(wide) / _WIDE_CELL, *(len(text) / _SIDE_CELL for text in narrow), 1)
        )

    rows = lines(project.bridge, project.by, project.checked) + lines(project.title, project.date)
    if firm.name or firm.logo or firm.fields:
        rows += (
            max(
                lines(f"{firm.name} {firm.address}", ""),
                sum(lines("", f"{key} {field}"[::2]) for key, field in firm.fields),
                2,
            )
            + 1
        )
    return f"{60 + 9.6 * rows:.0f}pt"
