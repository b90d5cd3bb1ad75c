"""Checks the gadgets in kit.json, which lies beside this file:  python3 check.py

It needs only the standard library, and computes sight and distance afresh from the shapes. For each gadget:

1. Each row of its table has guards exactly where its contract holds, and those guards obey the rule.
2. An exhaustive search finds no guards for any other row.
3. If the rule counts guards, no help from outside lets it beat its cost.
4. Nothing crosses a port but what the rows assume.

It does not check how gadgets are laid out for a formula, nor the classes of polygons that they promise.
"""

from __future__ import annotations

import heapq
import json
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import ceil
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Pair = tuple[int, int]
Box = tuple[Fraction, Fraction, Fraction, Fraction]  # left, bottom, right, top
Site = tuple[Fraction | int, Fraction | int, Any]  # x, y, and at a corner contact the quadrant of its cell

QUADRANTS = {"ne": (1, 1), "nw": (-1, 1), "sw": (-1, -1), "se": (1, -1)}
SIDES = [(1, 0), (0, 1), (-1, 0), (0, -1)]

KIT: Json = json.loads(Path(__file__).with_name("kit.json").read_text())
RULE: Json = KIT["rule"]
ON_CELLS = RULE["sites"] == "cells"
MOST = RULE["objective"] == "most"
DISPERSION = Fraction(KIT["dispersion"] or 0)
LONGEST_STEP: int = max(ray[0] for ray in RULE.get("rays", [[1, 0]]))


def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(f"REJECTED: {fault}")


def box(numbers: Iterable[Any]) -> Box:
    x0, y0, x1, y1 = map(Fraction, numbers)
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def square(cell: Pair) -> Box:
    return box([*cell, cell[0] + 1, cell[1] + 1])


def corridor(port: Json, start: Fraction | int, end: Fraction | int) -> Box:
    """The stretch of a port's corridor between two distances from its mouth."""
    (x0, y0, x1, y1), (dx, dy) = box(port["mouth"]), port["direction"]
    return box([x0 + dx * start, y0 + dy * start, x1 + dx * end, y1 + dy * end])


def depth(gadget: Json, port: Json) -> int:
    """How far a port's corridor runs before it has passed the whole body."""
    mouth, (dx, dy) = box(port["mouth"]), port["direction"]
    corners = [each[at : at + 2] for each in map(box, gadget["rectangles"]) for at in (0, 2)]
    ahead = [dx * (x - mouth[0]) + dy * (y - mouth[1]) for x, y in corners]
    require(any(distance >= 0 for distance in ahead), f"{gadget['name']}: port {port['name']} is not on its body")
    return ceil(Fraction(max(ahead)))


class Shape:
    """A union of boxes, cut into faces by their lines. On cells, every whole number is such a line."""

    def __init__(self, boxes: list[Box]) -> None:
        lines = [sorted({each[at] for each in boxes for at in (axis, axis + 2)}) for axis in (0, 1)]
        if ON_CELLS:
            lines = [list(map(Fraction, range(int(own[0]), int(own[-1]) + 1))) for own in lines]
        # Whole numbers are far quicker to look up than fractions.
        plain: list[list[Any]] = [[int(line) if line.denominator == 1 else line for line in own] for own in lines]
        self.xs, self.ys = plain
        self.ranks = [{line: rank for rank, line in enumerate(own)} for own in lines]
        self.faces = self.within(boxes)
        require(len(self.faces) == sum(len(self.within([each])) for each in boxes), "pieces overlap")
        # Each site has a grid point, and the faces at it in which its sight begins.
        self.sites: dict[Site, tuple[Pair, list[Pair]]] = {}
        for i, j in {(i + a, j + b) for i, j in self.faces for a in (0, 1) for b in (0, 1)}:
            around = {name: (i + min(dx, 0), j + min(dy, 0)) for name, (dx, dy) in QUADRANTS.items()}
            inner = {name: face for name, face in around.items() if face in self.faces}
            if ON_CELLS:
                inner = {"ne": (i, j)} if "ne" in inner else {}
            if len(inner) in (1, 3):
                self.sites[self.xs[i], self.ys[j], None] = (i, j), list(inner.values())
            elif set(inner) in ({"ne", "sw"}, {"nw", "se"}):
                self.sites |= {(self.xs[i], self.ys[j], name): ((i, j), [inner[name]]) for name in inner}
        self.views = {site: self.view(site) for site in self.sites}

    def within(self, boxes: Iterable[Box]) -> set[Pair]:
        x, y = self.ranks
        return {face for a, b, c, d in boxes for face in product(range(x[a], x[c]), range(y[b], y[d]))}

    def sites_in(self, faces: set[Pair]) -> set[Site]:
        return {site for site, (_, own) in self.sites.items() if faces.intersection(own)}

    def ray(self, face: Pair, step: Pair, most: int) -> list[Pair]:
        faces: list[Pair] = []
        while face in self.faces and len(faces) < most:
            faces.append(face)
            face = face[0] + step[0], face[1] + step[1]
        return faces

    def ball(self, face: Pair, steps: int) -> set[Pair]:
        seen, rim = {face}, {face}
        for _ in range(min(steps, len(self.faces))):
            rim = {(i + dx, j + dy) for i, j in rim for dx, dy in SIDES} & self.faces - seen
            seen |= rim
        return seen

    def view(self, site: Site) -> set[Pair]:
        (i, j), own = self.sites[site]
        if RULE["sight"] == "hops":
            return self.ball(own[0], RULE["range"])
        seen: set[Pair] = set()
        for dx, dy in QUADRANTS.values():
            for a, b in RULE.get("rays", []):
                for step in (dx * a, dy * b), (dx * b, dy * a):
                    seen.update(self.ray(own[0], step, RULE.get("range", len(self.faces)) + 1))
            first = own[0] if ON_CELLS else (i + min(dx, 0), j + min(dy, 0))
            if RULE["sight"] == "rectangle" and first in own:
                width = len(self.faces)
                for start in self.ray(first, (0, dy), len(self.faces)):
                    row = self.ray(start, (dx, 0), width)
                    width = len(row)
                    seen.update(row)
        return seen

    @cache  # noqa: B019  The program ends soon, so shapes may stay in memory.
    def rivals(self, site: Site, dispersion: Fraction) -> set[Site]:
        """The other sites that may not hold a guard beside this one."""
        point, own = self.sites[site]
        if ON_CELLS:
            near = self.ball(own[0], ceil(dispersion) - 1)
            return self.sites_in(near | self.views[site] if RULE["independent"] else near) - {site}
        # Dijkstra's algorithm on the corners of faces, so that no path slips through a corner contact.
        queue, reached = [(Fraction(0), point, own[0])], set()
        while queue and queue[0][0] < dispersion:
            distance, (i, j), (a, b) = heapq.heappop(queue)
            if ((i, j), (a, b)) not in reached:
                reached.add(((i, j), (a, b)))
                across, up = 2 * a + 1 - i, 2 * b + 1 - j
                heapq.heappush(queue, (distance + abs(self.xs[across] - self.xs[i]), (across, j), (a, b)))
                heapq.heappush(queue, (distance + abs(self.ys[up] - self.ys[j]), (i, up), (a, b)))
                for face in {(2 * i - 1 - a, b), (a, 2 * j - 1 - b)} & self.faces:
                    heapq.heappush(queue, (distance, (i, j), face))
        return {other for other, (at, faces) in self.sites.items() if (at, faces[0]) in reached} - {site}

    def lane(self, stretch: Box, step: Pair) -> set[Pair]:
        """A stretch of corridor, continued both ways for as long as its whole width is inside."""
        lane = self.within([stretch])
        for dx, dy in step, (-step[0], -step[1]):
            while (more := {(i + dx, j + dy) for i, j in lane} - lane) <= self.faces:
                lane |= more
        return lane


@dataclass
class State:
    """What the outside does at one port."""

    counts_as: set[bool]
    seen: set[Pair] = field(default_factory=set)
    owed: set[Pair] = field(default_factory=set)
    blocked: set[Site] = field(default_factory=set)


@dataclass
class Enclosure:
    """A gadget by itself. Each port has its nominal states for false and for true, and then all others."""

    shape: Shape
    faces: set[Pair]
    sites: set[Site]
    states: list[list[State]]
    cost: int | None

    def task(self, states: Iterable[State], dispersion: Fraction) -> Task:
        chosen = list(states)
        due = self.faces.union(*(it.owed for it in chosen)).difference(*(it.seen for it in chosen))
        sites = self.sites.difference(*(it.blocked for it in chosen))
        # The most independent guards see everything, since an unseen cell could take one more.
        needs = {frozenset(site for site in sites if face in self.shape.views[site]) for face in due}
        return Task([] if MOST else list(needs), {site: self.shape.rivals(site, dispersion) for site in sites})

    def easiest(self) -> Task:
        helped = [State(set(), set().union(*(it.seen for it in own))) for own in self.states]
        return self.task(helped, DISPERSION)


@dataclass
class Task:
    needs: list[frozenset[Site]]
    rivals: dict[Site, set[Site]]

    def admits(self, guards: set[Site], cost: int | None) -> bool:
        return (
            all(site in self.rivals and not self.rivals[site] & guards for site in guards)
            and all(need & guards for need in self.needs)
            and (cost is None or (len(guards) >= cost if MOST else len(guards) <= cost))
        )

    def cliques(self, sites: set[Site]) -> int:
        """The parts of a greedy partition into sites that exclude each other. Each holds one guard at most."""
        joinable: list[set[Site]] = []
        for site in sorted(sites, key=lambda it: it[:2]):
            at = next((at for at, others in enumerate(joinable) if site in others), len(joinable))
            joinable[at : at + 1] = [self.rivals[site].intersection(*joinable[at : at + 1])]
        return len(joinable)

    def is_feasible(self, cost: int | None) -> bool:
        def search(needs: list[frozenset[Site]], free: set[Site], left: int) -> bool:
            if left <= 0 if MOST else not needs:
                return left >= 0 or MOST
            if MOST and self.cliques(free) < left:
                return False
            # A maximal packing meets each neighbourhood, as a cover meets each need.
            wanted = [frozenset(self.rivals[site] | {site}) for site in free] if MOST else needs
            for site in min((need & free for need in wanted), key=len, default=()) if left > 0 else ():
                free = free - {site}
                if search([need for need in needs if site not in need], free - self.rivals[site], left - 1):
                    return True
            return False

        return search(self.needs, set(self.rivals), len(self.rivals) if cost is None else cost)


def stubs(gadget: Json) -> list[Box]:
    overhang = ceil(DISPERSION) + RULE.get("range", 0) + 3 * LONGEST_STEP + 1
    return [corridor(port, 0, depth(gadget, port) + overhang) for port in gadget["ports"]]


def collars(gadget: Json) -> list[Box]:
    has_collar = ON_CELLS and RULE["sight"] != "hops"
    return [corridor(port, 0, LONGEST_STEP) for port in gadget["ports"] if has_collar]


def with_corridors(gadget: Json) -> Enclosure:
    body = list(map(box, gadget["rectangles"]))
    shape = Shape(body + stubs(gadget))
    faces = shape.within(body + collars(gadget))
    states = []
    for port, stub in zip(gadget["ports"], stubs(gadget), strict=True):
        if RULE["sight"] == "hops":
            states.append(reaches(shape, port))
            continue
        # A supplied lane is seen from outside. Otherwise the gadget must see it.
        lane = shape.lane(stub, port["direction"])
        require(lane <= faces | shape.within([stub]), f"{gadget['name']}: sight passes from port to port")
        blocked = shape.sites_in(lane) if RULE["independent"] else set()
        states.append([State({False}, owed=lane), State({True}, seen=lane, blocked=blocked)])
    return Enclosure(shape, faces, shape.sites_in(faces), states, gadget["cost"])


def reaches(shape: Shape, port: Json) -> list[State]:
    """A true literal is one cell of reach towards its clause. More reach never costs more guards."""
    k, least = RULE["range"], int(port["is_input"])

    def state(reach: int) -> State:
        if reach <= 0:
            return State({reach >= least}, owed=shape.within([corridor(port, 0, -reach)]))
        (guard,) = shape.within([corridor(port, k - reach, k - reach + 1)])
        return State({True}, seen=shape.ball(guard, k))

    return [state(least - 1), state(least), state(k)]


def check_lanes(host: Json, host_port: Json, guest: Json, guest_port: Json) -> None:
    """Joins two ports in both mirror images. Past its own area, a site must see the lane or nothing."""
    ports = [(host, host_port), (guest, guest_port)]
    near, far = (stubs(gadget)[gadget["ports"].index(port)] for gadget, port in ports)
    axis = abs(host_port["direction"][1])
    length = near[axis + 2] - near[axis] + far[abs(guest_port["direction"][1]) + 2]
    length -= far[abs(guest_port["direction"][1])]
    meeting = corridor(host_port, length + LONGEST_STEP, length + LONGEST_STEP)
    link = corridor(host_port, near[axis + 2] - near[axis], near[axis + 2] - near[axis] + LONGEST_STEP)
    for swap, sx, sy in product((0, 1), (1, -1), (1, -1)):
        step = guest_port["direction"]
        if [-sx * step[swap], -sy * step[1 - swap]] != host_port["direction"]:
            continue
        pieces = [box(guest_port["mouth"]), *map(box, guest["rectangles"]), *collars(guest), *stubs(guest)]
        turned = [box([sx * it[swap], sy * it[1 - swap], sx * it[swap + 2], sy * it[3 - swap]]) for it in pieces]
        moved = [box(it[at] + meeting[at % 2] - turned[0][at % 2] for at in range(4)) for it in turned][1:]
        count = len(guest["rectangles"])
        bodies = [list(map(box, host["rectangles"])), moved[:count]]
        owns = [bodies[0] + collars(host), moved[: count + len(collars(guest))]]
        wholes = [bodies[0] + stubs(host), bodies[1] + moved[len(owns[1]) :]]
        shape = Shape([*wholes[0], link, *wholes[1]])
        lane = shape.lane(link, host_port["direction"])
        fault = f"{host['name']} {host_port['name']} and {guest['name']} {guest_port['name']} share other sight"
        inner = lane - shape.within(owns[0] + owns[1])
        for own, whole in zip(map(shape.within, owns), map(shape.within, wholes), strict=True):
            for view in (shape.views[site] for site in shape.sites_in(own)):
                crossing = view - whole | view & inner
                require(not crossing or crossing == lane - own, fault)
        require(not ON_CELLS or all(shape.views[site] == lane for site in shape.sites_in(inner)), fault)


class Wire:
    """Copies of the kit's wire, end to end. A cell of a copy is known by its steps ahead and to the left."""

    def __init__(self, gadget: Json) -> None:
        start, end = sorted(gadget["ports"], key=lambda port: not port["is_input"])
        (x, y), (dx, dy), _ = self.cut(start)
        boxes = map(box, gadget["rectangles"])
        cells = [it for a, b, c, d in boxes for it in product(range(int(a), int(c)), range(int(b), int(d)))]
        steps = [((i - x) * dx + (j - y) * dy, (j - y) * dx - (i - x) * dy) for i, j in [*cells, self.cut(end)[0]]]
        *self.cells, self.period = steps
        self.cost = gadget["cost"]

        # In a long wire, a copy has to do with its two neighbours only.
        cut = ((0, 0), (1, 0), 1)
        chain = Shape([square(cell) for number in range(-3, 4) for cell in self.copy(cut, number).values()])
        before, own, after = (self.sites(cut, number) for number in (-1, 0, 1))
        self.links = self.links_of(chain, cut, 0, range(-3, 4))
        require(all(abs(link[2]) < 2 for link in self.links), "sight passes a whole copy of the wire")
        faces = chain.within(map(square, self.copy(cut, 0).values()))
        helps = [set().union(*(chain.views[site] for site in side.values())) for side in (before, after)]
        require(MOST or not faces & helps[0] & helps[1], "a cell of the wire is seen from both sides")
        alone = Enclosure(chain, faces, set(own.values()), [[State(set(), it)] for it in helps], self.cost).easiest()
        require(self.cost is None or not alone.is_feasible(self.cost + (1 if MOST else -1)), "the wire's cost")

        # Its placements, and which can follow which.
        sizes = range(len(own) + 1) if self.cost is None else [self.cost]
        subsets = (frozenset(subset) for size in sizes for subset in combinations(own, size))
        placements = [it for it in subsets if alone.admits({own[cell] for cell in it}, self.cost)]
        self.later = {a: {b for b in placements if self.can_follow(a, b)} for a in placements}
        self.nominal = [frozenset((x, y) for x, y in KIT["wire"][bit]) for bit in ("false", "true")]
        require(all(it in self.later.get(it, ()) for it in self.nominal), "true or false cannot go on for ever")
        for via, first in product(placements, placements):
            self.later[first] |= {first} | (self.later[via] if via in self.later[first] else set())

    @staticmethod
    def cut(port: Json) -> tuple[Pair, Pair, int]:
        """The first cell downstream, the flow, and -1 for a mirrored wire."""
        sign = -1 if port["is_input"] else 1
        x, y, _, _ = corridor(port, 0, sign)
        dx, dy = port["direction"]
        return (int(x), int(y)), (sign * dx, sign * dy), -1 if port["is_mirrored"] else 1

    def copy(self, cut: tuple[Pair, Pair, int], number: int) -> dict[Pair, Pair]:
        (x, y), (dx, dy), hand = cut
        steps = {(a, b): (a + number * self.period[0], hand * (b + number * self.period[1])) for a, b in self.cells}
        return {cell: (x + a * dx - b * dy, y + a * dy + b * dx) for cell, (a, b) in steps.items()}

    def sites(self, cut: tuple[Pair, Pair, int], number: int) -> dict[Pair, Site]:
        return {cell: (x, y, None) for cell, (x, y) in self.copy(cut, number).items()}

    def links_of(self, shape: Shape, cut: tuple[Pair, Pair, int], number: int, present: Iterable[int]) -> set[Any]:
        """All that a copy's cells see or exclude, in which copy. Anything else counts as far away."""
        names = {site: (other - number, cell) for other in present for cell, site in self.sites(cut, other).items()}
        return {
            (cell, kind, *names.get(other, (99, None)))
            for cell, site in self.sites(cut, number).items()
            for kind, others in (
                ("sees", shape.sites_in(shape.views[site])),
                ("excludes", shape.rivals(site, DISPERSION)),
            )
            for other in others
        }

    def left_to(self, side: int, guards: frozenset[Pair]) -> set[Pair]:
        """The cells that a placement does not see, and that the copy on one side could."""
        sights = [(cell, copies, other) for cell, kind, copies, other in self.links if kind == "sees" and not MOST]
        seen = {cell for cell, copies, other in sights if copies == 0 and other in guards}
        return {cell for cell, copies, _ in sights if copies == side} - seen

    def can_follow(self, first: frozenset[Pair], second: frozenset[Pair]) -> bool:
        return not any((a, "excludes", 1, b) in self.links for a in first for b in second) and all(
            any((cell, "sees", side, guard) in self.links for guard in other)
            for side, own, other in ((1, first, second), (-1, second, first))
            for cell in self.left_to(side, own)
        )

    def counts_as(self, guards: frozenset[Pair]) -> set[bool]:
        no, yes = self.nominal
        later = self.later[guards]
        if KIT["wire"]["is_strict"] and guards not in self.later[no] | self.later[yes]:
            return set()  # No output may have it, and so no input does.
        return {False for it in later if it == no or yes not in self.later[it]} | {True for it in later if it == yes}

    def enclose(self, gadget: Json) -> Enclosure:
        """The first copy at each port is the gadget's own, and the second holds the port's state."""
        collar = 0 if gadget["is_wire"] else 1
        body, rows = list(map(box, gadget["rectangles"])), []
        for port in gadget["ports"]:
            count = 2 + (depth(gadget, port) + LONGEST_STEP) // max(map(abs, self.period))
            rows.append((self.cut(port), [-1 - it if port["is_input"] else it for it in range(count)]))
        copies = [[list(map(square, self.copy(cut, it).values())) for it in numbers] for cut, numbers in rows]
        shape = Shape(body + [each for row in copies for copy in row for each in copy])
        faces = shape.within(body + [each for row in copies for copy in row[:collar] for each in copy])
        states = []
        for port, (cut, numbers) in zip(gadget["ports"], rows, strict=True):
            present = numbers if collar else [-1 - numbers[0], *numbers]
            for number in numbers[collar:]:
                due = {link for link in self.links if number + link[2] in present}
                require(self.links_of(shape, cut, number, present) == due, f"{gadget['name']} disturbs a wire")
            sites = self.sites(cut, numbers[collar])
            states.append(
                [
                    State(
                        self.counts_as(guards),
                        set().union(*(shape.views[sites[cell]] for cell in guards)),
                        {shape.sites[sites[it]][0] for it in self.left_to(1 if port["is_input"] else -1, guards)},
                        set().union(*(shape.rivals(sites[cell], DISPERSION) for cell in guards)),
                    )
                    for guards in [*self.nominal, *self.later]
                    if self.counts_as(guards) or not port["is_input"]
                ]
            )
        cost = None if self.cost is None else gadget["cost"] + collar * self.cost * len(rows)
        return Enclosure(shape, faces, shape.sites_in(faces), states, cost)


def holds(gadget: Json, bits: Iterable[bool]) -> bool:
    require(re.fullmatch(r"(\b(and|or|not|true|false|[a-z])\b|[\s()])*", gadget["contract"]), "a contract")
    values = {port["name"]: bit for port, bit in zip(gadget["ports"], bits, strict=True)}
    return bool(eval(f"({gadget['contract']})", {"__builtins__": {}, "true": True, "false": False}, values))


def unexcused(gadget: Json, enclosure: Enclosure, bits: tuple[bool, ...]) -> Iterator[tuple[State, ...]]:
    """The states that count as these bits, and whose inputs cannot be read so that the contract holds."""
    own = [[it for it in states if bit in it.counts_as] for states, bit in zip(enclosure.states, bits, strict=True)]
    for states in product(*own):
        ports = zip(gadget["ports"], states, bits, strict=True)
        readings = product(*(state.counts_as if port["is_input"] else {bit} for port, state, bit in ports))
        if not any(holds(gadget, reading) for reading in readings):
            yield states


def check_table(gadget: Json, enclosure: Enclosure) -> None:
    name, cost = gadget["name"], enclosure.cost
    rows = {row["ports"]: row["guards"] for row in gadget["table"]}
    for bits in product((False, True), repeat=len(gadget["ports"])):
        key = "".join(port["name"] for port, bit in zip(gadget["ports"], bits, strict=True) if bit)
        row = f"{name}, row '{key}'"
        require(key in rows and (rows[key] is not None) == holds(gadget, bits), f"{row} is not its contract's")
        if rows[key] is not None:
            guards: set[Site] = {(Fraction(x), Fraction(y), facing) for x, y, facing in rows[key]}
            nominal = (states[bit] for states, bit in zip(enclosure.states, bits, strict=True))
            require(enclosure.task(nominal, DISPERSION).admits(guards, cost), f"{row}: its guards break the rule")
            continue
        dispersion = Fraction(gadget["infeasible_at"] or DISPERSION)
        for states in unexcused(gadget, enclosure, bits):
            require(not enclosure.task(states, dispersion).is_feasible(cost), f"{row} is feasible")
    for states in product(*enclosure.states):
        is_stray = not all(state.counts_as for state in states)
        require(not is_stray or not enclosure.task(states, DISPERSION).is_feasible(cost), f"{name} has a stray output")
    better = None if cost is None else cost + (1 if MOST else -1)
    require(better is None or not enclosure.easiest().is_feasible(better), f"{name} can beat its cost")
    print(f"{name}: `{gadget['contract']}` holds in all {len(rows)} rows")


def main() -> None:
    gadgets: list[Json] = KIT["gadgets"]
    wire = next((Wire(gadget) for gadget in gadgets if gadget["is_wire"]), None)
    for gadget in gadgets:
        check_table(gadget, wire.enclose(gadget) if wire else with_corridors(gadget))
    if not wire and RULE["sight"] != "hops":
        ports = [(gadget, port) for gadget in gadgets for port in gadget["ports"]]
        for at, (host, host_port) in enumerate(ports):
            for guest, guest_port in ports[at:]:
                check_lanes(host, host_port, guest, guest_port)
        print(f"any two of the {len(ports)} ports share a lane, and nothing else")
    print(f"{KIT['kit']}: ACCEPTED")


if __name__ == "__main__":
    main()
