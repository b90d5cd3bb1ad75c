"""A greedy solver for rooks, for `guardlab score`: python3 greedy_rooks.py INSTANCE.json."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

instance = json.loads(Path(sys.argv[1]).read_text())

# In each row, the cells lie between the first and the second vertical wall, the third and the fourth, and so on.
walls: dict[int, list[int]] = {}
for ring in [instance["outer_boundary"], *instance["holes"]]:
    for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
        for y in range(min(a["y"], b["y"]), max(a["y"], b["y"])):
            walls.setdefault(y, []).append(a["x"])
cells = {(x, y) for y, xs in walls.items() for x in range(min(xs), max(xs)) if sum(wall <= x for wall in xs) % 2}


def view(x: int, y: int) -> Iterator[tuple[int, int]]:
    for dx, dy in [(1, 0), (-1, 0), (0, 1), (0, -1)]:
        step = 0
        while (cell := (x + step * dx, y + step * dy)) in cells:
            yield cell
            step += 1


views = {cell: set(view(*cell)) for cell in sorted(cells)}
guards = []
while cells:
    x, y = max(views, key=lambda cell: len(views[cell] & cells))
    guards.append({"x": x, "y": y})
    cells -= views[x, y]
print(json.dumps({"guards": guards}))
