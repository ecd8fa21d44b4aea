"""Where things are in a project, in the layouts of PGSuper 2 and of later versions."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

from calc.case.pgsuper.document import Node, Refusal
from calc.case.pgsuper.writing import GirderKey, Units
from calc.case.problems import quoted


class DeckType(IntEnum):
    CAST_IN_PLACE = 0
    PANELS = 1
    TOPPING = 2
    NONE = 3
    NONSTRUCTURAL = 4

    @property
    def is_composite(self) -> bool:
        return self <= DeckType.TOPPING

    @property
    def has_own_edges(self) -> bool:
        return self <= DeckType.PANELS


class SpacingType(IntEnum):
    UNIFORM = 0
    GENERAL = 1
    UNIFORM_JOINTS = 2
    GENERAL_JOINTS = 3
    FLANGE_FILLS_SPACING = 4
    UNIFORM_TOP_WIDTH = 5
    GENERAL_TOP_WIDTH = 6

    @property
    def is_adjacent(self) -> bool:
        return self >= SpacingType.UNIFORM_JOINTS

    @property
    def is_by_span(self) -> bool:
        return self in (self.GENERAL, self.GENERAL_JOINTS, self.GENERAL_TOP_WIDTH)


@dataclass(frozen=True)
class ModelGirder:
    span: int
    index: int
    line: Node  # what belongs to the whole girder
    segment: Node  # its strands, bars and concrete
    entry: Node  # its shape and strand grid, in the library

    @property
    def key(self) -> GirderKey:
        return self.span, self.index

    def __str__(self) -> str:
        return f"girder {self.index + 1} of span {self.span + 1}"


class Project:
    """A project, and the notes that its import has gathered."""

    def __init__(self, root: Node) -> None:
        self.root = root
        self.data = root.child(".//ProjectData")
        self.bridge = self.data.child("BridgeDescription")
        self.deck = self.bridge.child("Deck")
        self.piers = self.bridge.all("Piers/PierDataDetails")
        self.spans = self.bridge.all("Spans/SpanDataDetails")
        self.groups = self.bridge.all("GirderGroups/GirderGroup")
        self.units = Units(metric=self.data.text("ProjectSettings/Units", default="") == "1")
        self.deck_type = DeckType(self.deck.code("SlabType", len(DeckType)))
        self.spacing_type = SpacingType(self.bridge.code("GirderSpacingType", len(SpacingType)))
        self.notes: list[str] = []
        self._urgent = 0

    def note(self, sentence: str, urgent: bool = False) -> None:
        """An urgent note can decide the rating, and goes before the others."""
        if sentence not in self.notes:
            self.notes.insert(self._urgent if urgent else len(self.notes), sentence)
            self._urgent += urgent

    @cached_property
    def _library(self) -> dict[tuple[str, str], Node]:
        entries = self.root.all(".//LIBRARY_ENTRY/*[Name]")
        return {(entry.tag, entry.text("Name")): entry for entry in entries}

    def entry(self, tag: str, name: str) -> Node:
        if (tag, name) not in self._library:
            raise Refusal(f"the file's library has no {tag} named {quoted(name)}.")
        return self._library[tag, name]

    @cached_property
    def criteria(self) -> Node:
        return self.entry("SpecificationLibraryEntry", self.data.text("Specification/Spec"))

    @cached_property
    def girders(self) -> list[list[ModelGirder]]:
        """By span, from the left."""
        return [
            [
                ModelGirder(
                    span,
                    index,
                    line,
                    line.find("PrecastSegment", "GirderData") or line,
                    self.entry("GirderLibraryEntry", self._girder_name(span, index, line)),
                )
                for index, line in enumerate(self._girder_lines(span))
            ]
            for span in range(len(self.spans))
        ]

    def _girder_lines(self, span: int) -> list[Node]:
        if self.groups:
            return self.groups[span].all("Girders/Girder")
        types = self.spans[span].child(".//GirderTypes")
        return types.all("Girders/GirderData") or types.all("GirderData")

    def _girder_name(self, span: int, index: int, line: Node) -> str:
        if self.bridge.flag("UseSameGirderForEntireBridge"):
            return self.bridge.text("Girder")
        for group in self.spans[span].all(".//GirderGroup"):
            if group.whole("FirstGirderIndex") <= index <= group.whole("LastGirderIndex"):
                return group.text("GirderName")
        return line.text("GirderType")

    def connections(self, span: int) -> tuple[Node, Node]:
        """At the span's start and end. An old file names them from the library."""

        def connection(pier: Node, face: str, old_name: str) -> Node:
            return pier.find(face) or self.entry("ConnectionLibraryEntry", pier.text(old_name))

        if min(pier.version for pier in self.piers[span : span + 2]) < 7:
            raise Refusal("the piers are in too old a format. Save the file from a newer PGSuper.")
        return (
            connection(self.piers[span], "Ahead", "RightConnection"),
            connection(self.piers[span + 1], "Back", "LeftConnection"),
        )
