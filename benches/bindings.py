"""Times solving 1,000 small offices from Python and by the command, on one thread each, in turns.

    python3 benches/bindings.py target/release/guardlab

Both read each office from its file and check its guards. The command prints them, and Python asks for the value.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

import guardlab

OFFICES = 1000
ROUNDS = 7


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as folder:
    paths = [Path(folder, f"{seed}.json") for seed in range(OFFICES)]
    for seed, path in enumerate(paths):
        guardlab.generate.office(vertices=104, holes=3, seed=seed).write(path)
    command = [sys.argv[1], "solve", "dispersive", "--threads", "1", "--json", *map(str, paths)]
    rounds = [
        (
            seconds(lambda: [guardlab.solve("dispersive", guardlab.read(path)).value for path in paths]),
            seconds(lambda: subprocess.run(command, check=True, capture_output=True)),
        )
        for _ in range(ROUNDS)
    ]
python, native = (median(times) for times in zip(*rounds, strict=True))
print(f"Python {python:.3f} s, command {native:.3f} s, ratio {python / native:.2f}")
