"""Cutting the printer's page into parts that can be laid out apart."""

from __future__ import annotations

import re
from typing import NamedTuple

NEW_PART = "<!-- new part -->"
_BODY = re.compile(r"(?is)(.*?<body\b[^>]*>)(.*?)(?:</body>\s*(?:</html>\s*)?)?")
_TITLE_BLOCK = re.compile(r"(?is)<header\b.*?</header>")
_RUNNING = re.compile(r"running\(\s*header\s*\)")


class CutPage(NamedTuple):
    head: str  # all that comes before the first element of the body
    title_block: str
    parts: list[str]

    def page(self, body: str, styles: str = "") -> str:
        """A page of its own, with the package's head. `styles` follow the package's."""
        return f"{self.head}<style>{styles}</style>{body}"


def cut(page: str) -> CutPage:
    """A firm's page may have no marker, no title block, or even no `<body>`."""
    found = _BODY.fullmatch(page)
    head, body = found.groups() if found else ("", page)
    title_block = ""
    if _RUNNING.search(page) and (header := _TITLE_BLOCK.search(body)):
        title_block, body = header[0], body[: header.start()] + body[header.end() :]
    parts = [part for part in body.split(NEW_PART) if part.strip()]
    return CutPage(head, title_block, parts or [""])
