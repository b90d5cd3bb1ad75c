"""Times `guardlab solve khop` and HiGHS on the plain set-cover model, one after the other.

    pip install highspy
    python3 benches/highs.py target/release/guardlab CORPUS

CORPUS holds khop.csv, with the columns file, k and guards, and the maps that it names. guardlab's time
is its whole process; that of HiGHS is its solve alone. Each runs on one thread.
"""

import csv
import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import geometric_mean

import highspy


def regions(path, k):
    rows = path.read_text().split("map\n")[1].split()
    cells = [(x, y) for y, row in enumerate(rows) for x, mark in enumerate(row) if mark in ".GS"]
    number = {cell: at for at, cell in enumerate(cells)}
    for cell in cells:
        seen = {cell}
        for _ in range(k):
            seen |= {c for x, y in seen for c in ((x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)) if c in number}
        yield [number[c] for c in seen]


def highs(path, k):
    model, rows = highspy.Highs(), list(regions(path, k))
    for option, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0)):
        model.setOptionValue(option, value)
    for column in range(len(rows)):
        model.addCol(1, 0, 1, 0, [], [])
        model.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    for row in rows:
        model.addRow(1, highspy.kHighsInf, len(row), row, [1] * len(row))
    start = time.perf_counter()
    model.run()
    return time.perf_counter() - start, round(model.getObjectiveValue())


def guardlab(program, path, k):
    start = time.perf_counter()
    line = subprocess.check_output([program, "solve", "khop", path, "-k", str(k), "--json", "--threads", "1"])
    return time.perf_counter() - start, json.loads(line)["value"]


def main(program, corpus):
    times = []
    for row in csv.DictReader((Path(corpus) / "khop.csv").open()):
        path, k = Path(corpus) / row["file"], int(row["k"])
        (ours, value), (theirs, their_value) = guardlab(program, path, k), highs(path, k)
        assert value == their_value == int(row["guards"]), row
        times.append((ours, theirs))
        print(f"{path.stem:20} k = {k}  guardlab {ours:6.3f} s  HiGHS {theirs:6.2f} s")
    ours, theirs = (geometric_mean(column) for column in zip(*times))
    print(f"geometric mean: guardlab {ours:.3f} s, HiGHS {theirs:.2f} s")


if __name__ == "__main__":
    main(*sys.argv[1:])
