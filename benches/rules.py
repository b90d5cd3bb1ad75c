"""Times `guardlab solve RULE` and HiGHS on the rule's plain model, one after the other.

    pip install highspy
    python3 benches/rules.py target/release/guardlab CORPUS

CORPUS holds rules.csv, with the columns file, rule and guards, and the grids that it names. guardlab's
time is its whole process; that of HiGHS is its solve alone. Each runs on one thread. The plain model has
a row for each cell, and for the most queens a row for each line of cells.
"""

import csv
import json
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

import highspy

Cell = tuple[int, int]

AXES: list[Cell] = [(1, 0), (0, 1)]
DIAGONALS: list[Cell] = [(1, 1), (1, -1)]


def read_cells(path: Path) -> set[Cell]:
    """The cells of a MovingAI map or of a grid."""
    is_map = path.suffix == ".map"
    rows = path.read_text().split("map\n")[-1].split()
    marks = ".GS" if is_map else "#"
    return {(x, y) for y, row in enumerate(rows) for x, mark in enumerate(row) if mark in marks}


def ray(cells: set[Cell], start: Cell, step: Cell) -> Iterator[Cell]:
    while start in cells:
        yield start
        start = (start[0] + step[0], start[1] + step[1])


def rectangle_view(cells: set[Cell], eye: Cell) -> set[Cell]:
    seen: set[Cell] = set()
    for east, north in [(1, 1), (1, -1), (-1, 1), (-1, -1)]:
        width = len(cells)
        for start in ray(cells, eye, (0, north)):
            row = list(ray(cells, start, (east, 0)))[:width]
            width = len(row)
            seen.update(row)
    return seen


def plain_rows(cells: set[Cell], rule: str) -> list[set[Cell]]:
    if rule == "cell-rectangles":
        return [rectangle_view(cells, cell) for cell in sorted(cells)]
    steps = AXES if rule == "rooks" else AXES + DIAGONALS
    lines = [
        set(ray(cells, (x, y), (dx, dy)))
        for dx, dy in steps
        for x, y in sorted(cells)
        if (x - dx, y - dy) not in cells
    ]
    if rule == "most-queens":
        return lines
    views: dict[Cell, set[Cell]] = {cell: set() for cell in sorted(cells)}
    for line in lines:
        for cell in line:
            views[cell] |= line
    return list(views.values())


def highs(path: Path, rule: str) -> tuple[float, int]:
    cells = read_cells(path)
    column = {cell: index for index, cell in enumerate(sorted(cells))}
    is_packing = rule == "most-queens"
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    model.setOptionValue("mip_rel_gap", 0.0)
    for index in column.values():
        model.addCol(-1 if is_packing else 1, 0, 1, 0, [], [])
        model.changeColIntegrality(index, highspy.HighsVarType.kInteger)
    lower, upper = (0, 1) if is_packing else (1, highspy.kHighsInf)
    for row in plain_rows(cells, rule):
        model.addRow(lower, upper, len(row), sorted(column[cell] for cell in row), [1] * len(row))
    start = time.perf_counter()
    model.run()
    return time.perf_counter() - start, abs(round(model.getObjectiveValue()))


def guardlab(program: str, path: Path, rule: str) -> tuple[float, int]:
    start = time.perf_counter()
    line = subprocess.check_output([program, "solve", rule, path, "--json", "--threads", "1"])
    return time.perf_counter() - start, json.loads(line)["value"]


def main(program: str, corpus: str) -> None:
    times: list[tuple[float, float]] = []
    for row in csv.DictReader((Path(corpus) / "rules.csv").read_text().splitlines()):
        path = Path(corpus) / row["file"]
        ours, value = guardlab(program, path, row["rule"])
        theirs, their_value = highs(path, row["rule"])
        if not value == their_value == int(row["guards"]):
            sys.exit(f"{row}: guardlab has {value}, and HiGHS {their_value}")
        times.append((ours, theirs))
        print(f"{path.stem:24} {row['rule']:16} guardlab {ours:7.3f} s  HiGHS {theirs:7.3f} s")
    ours, theirs = (geometric_mean(column) for column in zip(*times, strict=True))
    print(f"geometric mean: guardlab {ours:.3f} s, HiGHS {theirs:.3f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
