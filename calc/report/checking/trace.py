"""A value's tree, down to the inputs or up to what it feeds, as text."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from calc.ledger import Check, Entry, Input, Ledger, Text
from calc.ledger.entries import Alias, Finding, FindingAlias, Picked, Solved
from calc.ledger.storage.expression import expression, identifier

Node = Entry | Check


def users(ledger: Ledger) -> dict[Node, list[Node]]:
    found: dict[Node, list[Node]] = defaultdict(list)
    nodes: list[Node] = [*ledger.values(), *ledger.checks.values()]
    for node in nodes:
        for source in node.inputs if isinstance(node, Picked) else _sources(node):
            found[source].append(node)
    return found


def trace(
    ledger: Ledger, top: Node, depth: int | None = None, feeds: bool = False
) -> Iterator[str]:
    """A value that is met again is not opened again."""
    branches: Callable[[Node], Sequence[Node]] = users(ledger).__getitem__ if feeds else _sources
    opened: set[Node] = set()
    # Each item: the node, the start of its own line, the start of the lines under it, and its level.
    waiting: list[tuple[Node, str, str, int]] = [(top, "", "", 0)]
    while waiting:
        node, lead, indent, level = waiting.pop()
        below = branches(node)
        again, cut = bool(below) and node in opened, bool(below) and level == depth
        yield lead + _headline(node, ledger) + ("  (see above)" if again else "  ..." * cut)
        if again:
            continue
        if working := _working(node, ledger):
            yield indent + ("│ " if below and not cut else "  ") + working
        if not cut:
            opened.add(node)
            for index, source in enumerate(reversed(below)):
                waiting.append(
                    (
                        source,
                        indent + ("├─ " if index else "└─ "),
                        indent + ("│  " if index else "   "),
                        level + 1,
                    )
                )


def _sources(node: Node) -> Sequence[Entry]:
    if isinstance(node, Picked):
        return node.parts
    return (node.demand, node.limit) if isinstance(node, Check) else node.inputs


def _headline(node: Node, ledger: Ledger) -> str:
    if isinstance(node, Check):
        return f"{node.id}: {'OK' if node.ok else 'FAILS'}  {node.title}  [{node.cite.brief}]"
    name = f"{identifier(node.symbol)} = " if node.symbol else ""
    origin = node.cite.brief if node.cite else ""
    if isinstance(node, Input) and node.key:
        origin = node.origin
    headline = f"{node.id}: {name}{Text('{}', node).plain(ledger.system)}  {node.title}"
    return f"{headline}  [{origin}]" if origin else headline


def _working(node: Node, ledger: Ledger) -> str:
    if isinstance(node, Alias | FindingAlias):
        return f"another id for {node.original.id}"
    if isinstance(node, Finding):
        return node.rule.plain(ledger.system)
    if isinstance(node, Picked) and (node.column.formula or node.column.sources):
        return f"= {expression(node.column.formula).text}" if node.column.formula else ""
    formula = getattr(node, "formula", None)
    written = f"= {expression(formula).text}" if formula else ""
    if isinstance(node, Solved):
        return f"{written or 'found'} by a solver; see its certificate, {node.certificate.id}"
    return written
