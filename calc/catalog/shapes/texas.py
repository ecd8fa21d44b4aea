"""Texas's girders."""

from __future__ import annotations

from calc.catalog.shapes.grid import GridPosition, StrandGrid
from calc.catalog.shapes.shape import GirderShape, Published, points
from calc.catalog.sources import TXDOT_GRIDS, TXDOT_SHAPES


def _tx_grid(depth: int, pairs_by_row: tuple[int, ...]) -> StrandGrid:
    """Rows fill from the soffit up, and each from the web out. The web's pair may be draped."""
    positions = []
    for row in range((depth - 4) // 2):
        y = 2.5 + 2 * row
        pairs = pairs_by_row[row] if row < len(pairs_by_row) else 1
        positions.append(GridPosition(1, y, end_y=y))
        positions += (GridPosition(1 + 2 * pair, y) for pair in range(1, pairs))
    return StrandGrid((*positions,), TXDOT_GRIDS, adjustable=True, highest_end=depth - 3.5)


SHAPES = {
    "Tx54": GirderShape(
        points("15.25,0 16,0.75 16,8.75 6.5,13.5 3.5,16.5 3.5,46.5 5.5,48.5 18,50.5 18,54"),
        Published(817, 299_740, 23.51),
        TXDOT_SHAPES,
        grid=_tx_grid(54, (7, 7, 7, 6, 4, 2)),
    )
}
