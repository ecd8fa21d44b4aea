"""The XML of a PGSuper project. Its values are in SI base units, and are read as kips and inches."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from calc.case.problems import quoted
from calc.files import decoded, read_bytes

T = TypeVar("T")
LARGEST_FILE = 20_000_000
METER = 1 / 0.0254
NEWTON = 1 / 4448.2216152605
_GRAVITY = 9.80665
_SAVE_AGAIN = "If the file is an old one, save it again from a current PGSuper."
# PGSuper escapes a name before the XML library escapes it again.
_ESCAPES = {"&dq;": '"', "&sq;": "'", "&lt;": "<", "&gt;": ">", "&amp;": "&"}


class Refusal(Exception):
    """What cannot be imported, as a sentence for each cause."""


def printable(text: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


@dataclass(frozen=True)
class Node:
    """An element. Where a method takes several paths, they are its names in different versions."""

    element: Element

    @property
    def tag(self) -> str:
        return self.element.tag

    @property
    def version(self) -> float:
        return float(self.element.get("version", 1))

    def all(self, path: str) -> list[Node]:
        return [*map(Node, self.element.iterfind(path))]

    def find(self, *paths: str) -> Node | None:
        return next((node for path in paths for node in self.all(path)), None)

    def child(self, *paths: str) -> Node:
        if node := self.find(*paths):
            return node
        raise Refusal(f"{self.tag} has no {paths[0].removeprefix('.//')}. {_SAVE_AGAIN}")

    def text(self, *paths: str, default: str | None = None) -> str:
        if default is not None and not self.find(*paths):
            return default
        text = self.child(*paths).element.text or ""
        for escape, letter in _ESCAPES.items():
            text = text.replace(escape, letter)
        return printable(text)

    def number(self, *paths: str, default: float | None = None) -> float:
        if default is not None and not self.find(*paths):
            return default
        try:
            number = float(self.text(*paths))
        except ValueError:
            number = math.nan
        if not math.isfinite(number):
            raise self._unknown(paths, "is not a number")
        return number

    def whole(self, *paths: str, default: int | None = None) -> int:
        number = self.number(*paths, default=default)
        if number != int(number):
            raise self._unknown(paths, "is not a whole number")
        return int(number)

    def flag(self, *paths: str) -> bool:
        return self.number(*paths, default=0) != 0

    def choice(self, path: str, meanings: Mapping[int, T] | Mapping[str, T]) -> T:
        for code, meaning in meanings.items():
            if str(code) == self.text(path):
                return meaning
        raise self._unknown((path,), "girdercalc does not know")

    def code(self, path: str, count: int, default: int | None = None) -> int:
        """One of the codes from 0 up to, but not including, `count`."""
        if default is not None and not self.find(path):
            return default
        return self.choice(path, {code: code for code in range(count)})

    def length(self, *paths: str, default: float | None = None) -> float:
        return self.number(*paths, default=default) * METER

    def force(self, *paths: str) -> float:
        return self.number(*paths) * NEWTON

    def line_load(self, *paths: str) -> float:
        return self.force(*paths) / METER

    def stress(self, *paths: str, default: float | None = None) -> float:
        return self.number(*paths, default=default) * NEWTON / METER**2

    def unit_weight(self, *paths: str) -> float:
        return self.force(*paths) * _GRAVITY / METER**3

    def _unknown(self, paths: tuple[str, ...], reason: str) -> Refusal:
        name, found = self.child(*paths).tag, quoted(self.text(*paths))
        return Refusal(f"{name} in {self.tag} is {found}, which {reason}.")


def read_document(path: Path) -> Node:
    raw = read_bytes(path, LARGEST_FILE)
    try:
        text = decoded(raw).strip()
    except ValueError:
        text = ""
    try:
        root = Node(fromstring(text, forbid_dtd=True))
    except DefusedXmlException:
        raise Refusal("has a document type declaration, which no PGSuper project has.") from None
    except ParseError as error:
        if "<PGSuper" not in text[:1000]:
            raise Refusal("is not a PGSuper project, which is an XML file.") from None
        raise Refusal(f"is cut short or damaged: {error}.") from None
    if root.tag == "PGSplice":
        raise Refusal("is a PGSplice project. A spliced girder cannot be imported.")
    if root.tag != "PGSuper":
        raise Refusal(f"is not a PGSuper project: its first element is {quoted(root.tag)}.")
    return root
