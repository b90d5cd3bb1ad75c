import json
import math
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
import shapely
from pysat.formula import CNF

import guardlab
from guardlab import Instance, Kit, Rule, generate

CUP = Instance.parse("#.#\n###")
COMMAND = str(Path(sys.executable).with_name("guardlab"))


def command(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, check=True).stdout


def rook(cells, guard):
    for dx, dy in [(1, 0), (-1, 0), (0, 1), (0, -1)]:
        x, y = guard
        while (x, y) in cells:
            yield x, y
            x, y = x + dx, y + dy


def hard_instance():
    return guardlab.reduce(generate.formula(variables=2000, class_="parity", answer="unsat"), to="dispersive-thin-4")


def test_generators_give_what_the_command_gives():
    office = generate.office(vertices=400, holes=21, seed=7)
    assert office.to_json() == command("generate", "office", "--vertices", "400", "--holes", "21", "--seed", "7")
    assert (office.vertex_count, len(office.holes), office.info()["rooms"]) == (400, 21, 40)
    assert "thin" in generate.polyomino(cells=30, classes=["simple", "thin"]).info()["classes"]
    assert generate.family("packing", epsilon=Fraction(1, 4)).vertex_count > 40
    assert generate.planted(rule="rooks", guards=9).question == {"problem": "rooks", "at_most": 9}
    assert generate.formula(variables=12, answer="unsat").variables == 12
    assert [sum(1 for _ in guardlab.polyominoes(n)) for n in (4, 5, 8)] == [5, 12, 369]


def test_numbers_are_exact():
    best = guardlab.solve("dispersive", CUP)
    assert (best.status, best.value, type(best.value)) == ("optimal", 5, int)
    third = Instance([(Fraction(x, 3), Fraction(y, 3)) for x, y in CUP.outer])
    assert guardlab.solve("dispersive", third).value == Fraction(5, 3)
    assert guardlab.solve("dispersive", third, at_least="17/10").status == "infeasible"
    huge = Instance([(0, 0), (10**30, 0), (10**30, 0.1), (0, 0.1)])
    assert (10**30, Fraction(1, 10)) in huge.outer
    assert guardlab.solve("dispersive", huge).value == math.inf


@pytest.mark.parametrize("name", Rule.bundled_names())
def test_every_problem_is_solved_checked_drawn_and_pickled(name):
    rule = Rule(name, k=1) if name == "khop" else Rule(name)
    shape = generate.polyomino(cells=25, classes="simple", seed=3)
    best = pickle.loads(pickle.dumps(guardlab.solve(rule, shape)))
    assert best.status == "optimal" and best.instance == shape
    assert guardlab.check(shape, best).value == best.value == guardlab.check(shape, best.guards, rule).value
    assert not guardlab.check(shape, [], rule)
    assert best._repr_svg_().startswith("<svg")


def test_all_optima_and_a_rule_from_keys():
    listing = guardlab.solve("rooks", Instance.parse("###"), all=True)
    assert listing.all == [[(0, 0)], [(1, 0)], [(2, 0)]] and listing.is_complete
    knights = Rule("knights", sites="cells", sight="rays", rays=[[2, 1]], range=1)
    assert guardlab.solve(pickle.loads(pickle.dumps(knights)), numpy.ones((4, 4))).value == 4


def test_shapely_numpy_and_pysat():
    ring = shapely.box(0, 0, 3, 3) - shapely.box(1, 1, 2, 2)
    instance = Instance.from_geometry(ring)
    assert shapely.geometry.shape(instance).equals(ring)
    assert guardlab.solve("rooks", ring).value == 2
    assert numpy.array(CUP).tolist() == [[True, False, True], [True, True, True]]
    assert Instance.from_grid(numpy.array(CUP)) == CUP
    assert guardlab.verify(CNF(from_clauses=[[1, 2], [-1]]), to="rooks").assignment == [-1, 2]


def test_files_and_warnings(tmp_path):
    for name in ["cup.json", "cup.txt", "cup.wkt", "cup.graphml.xz"]:
        guardlab.write(CUP, tmp_path / name)
        assert sorted(guardlab.read(tmp_path / name).cells()) == sorted(CUP.cells())
    (tmp_path / "two.txt").write_text("##\n#.\n\n###\n.#.\n")
    assert len(guardlab.read_all(tmp_path / "two.txt")) == 2
    with pytest.raises(guardlab.InputError, match="2 instances"):
        guardlab.read(tmp_path / "two.txt")
    with pytest.warns(guardlab.GuardlabWarning):
        Instance.parse("POLYGON Z ((0 0 1, 1 0 1, 0 1 1, 0 0 1))")
    (tmp_path / "f.cnf").write_text("p cnf 3 1\n1 -2 0\n")
    formula = guardlab.read_formula(tmp_path / "f.cnf")
    assert (formula, pickle.loads(pickle.dumps(formula)).variables) == ([[1, -2]], 3)


def test_kits_and_reductions(tmp_path):
    case = guardlab.verify([[1, 2], [-1, 2], [-2]], to="dispersive-thin-4")
    assert (case.agree, case.satisfiable, case.assignment) == (True, False, None)
    kit = pickle.loads(pickle.dumps(Kit("khop-thin", parameters={"k": 3})))
    assert guardlab.reduce([[1, 2]], kit, layout="compact").question["k"] == 3
    assert "for every planar formula" in kit.check()
    table = kit["clause-3"].table()
    assert [row.supplied for row in table if row.guards is None] == [""] and len(table) == 8
    assert kit._repr_svg_().count("caption") >= len(kit) and "supplied" in kit["wire"].states()._repr_svg_()
    Kit("rooks").write(tmp_path / "kit")
    Kit(tmp_path / "kit").write_certificate(tmp_path / "proof")
    subprocess.run([sys.executable, tmp_path / "proof/check.py"], check=True)
    with pytest.raises(guardlab.FileError):
        Kit("queens").write(tmp_path / "kit")


def test_a_function_is_a_sight():
    own = Rule("own", sight=rook)
    shape = generate.polyomino(cells=40, seed=1)
    assert guardlab.solve(own, shape).value == guardlab.solve("rooks", shape).value
    assert "<circle" in guardlab.solve(own, shape).figure().svg()
    rooks = Kit("rooks")
    kit = Kit("own", rooks.files, rule=own)
    assert [gadget.table() for gadget in kit] == [gadget.table() for gadget in rooks]
    assert guardlab.verify([[1, 2], [-1]], kit).agree
    with pytest.raises(ZeroDivisionError):
        guardlab.solve(Rule("faulty", sight=lambda cells, guard: 1 / 0), shape)
    with pytest.raises(TypeError):
        guardlab.solve(Rule("faulty", sight=lambda cells, guard: [7]), shape)


def test_search():
    kit = guardlab.search("cell-rectangles")
    assert guardlab.verify(generate.formula(variables=6, answer="unsat"), kit).agree
    with pytest.raises(guardlab.NotFoundError):
        guardlab.search("rooks", contract="a or b or c", smallest=2)


def test_functions_are_scored(tmp_path):
    recipe = "[[set]]\nname = 'p'\ngenerator = 'planted'\ncount = 2\nparameters = { rule = 'rooks', guards = 5 }"
    corpus = guardlab.corpus(recipe, tmp_path / "corpus")
    assert corpus.made == len(list(corpus)) == 2
    solvers = {
        "right": lambda instance: guardlab.solve("rooks", instance),
        "wasteful": Instance.cells,
        "wrong": lambda instance: instance.cells()[:1],
        "crashes": lambda instance: 1 / 0,
        "command": f"{COMMAND} solve rooks {{}} --json",
    }
    scores = pickle.loads(pickle.dumps(guardlab.score(corpus, "rooks", solvers)))
    assert [it.grade for it in scores] == ["optimal", "suboptimal", "invalid", "crashed", "optimal"] * 2
    assert scores[0].value == scores[0].best == 5 and "ZeroDivisionError" in scores[3].reason
    assert "Cactus" in scores._repr_svg_() and "right: 2 optimal" in repr(scores)
    scores.write_report(tmp_path / "scores.csv")
    assert len((tmp_path / "scores.csv").read_text().splitlines()) == 11


def test_figures(tmp_path):
    figure = guardlab.Figure(CUP, guardlab.solve("rooks", CUP), captions=["bare"], style="grey", width="8cm")
    assert figure.to_bytes("pdf").startswith(b"%PDF") and "(a) bare" in figure.svg()
    CUP.write(tmp_path / "cup.json")
    (tmp_path / "f.toml").write_text("[[panel]]\ninstance = 'cup.json'\nvertices = { v = [0, 0] }")
    guardlab.FigureFile(tmp_path / "f.toml").write(tmp_path / "f.tex")
    assert "$v$" in (tmp_path / "f.tex").read_text()


K33 = [[1, 2, 3], [-1, 2, 3], [1, -2, 3]]


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: guardlab.read("absent.json"), guardlab.FileError),
        (lambda: Instance([(0, 0), (1, 1), (1, 0), (0, 1)]), guardlab.InputError),
        (lambda: Instance([(0, 0), (math.nan, 1), (1, 0)]), guardlab.InputError),
        (lambda: Instance.from_cells([]), guardlab.InputError),
        (lambda: Instance.from_cells([(2**31 - 1, 0)]), guardlab.InputError),
        (lambda: Instance([(0, 0), (10**9, 0), (10**9, 10**9), (0, 10**9)]).cells(), guardlab.InputError),
        (lambda: generate.office(vertices=7), guardlab.InputError),
        (lambda: generate.office(vertices=44, colour=1), guardlab.InputError),
        (lambda: guardlab.solve("khop", CUP), guardlab.InputError),
        (lambda: guardlab.solve("rook", CUP), guardlab.InputError),
        (lambda: guardlab.solve("rooks", "cup"), TypeError),
        (lambda: guardlab.solve("rooks", CUP, time_limit=-1), guardlab.InputError),
        (lambda: guardlab.solve("rooks", CUP, backend="no-such-solver"), guardlab.BackendError),
        (lambda: guardlab.verify(K33, "rooks"), guardlab.NotPlanarError),
        (lambda: guardlab.verify([[10**18]], "rooks"), guardlab.InputError),
        (lambda: guardlab.verify([[1, 0, 2]], "rooks"), guardlab.InputError),
        (lambda: Kit("rook"), guardlab.KitError),
        (lambda: guardlab.search("rooks", time_limit=0), guardlab.TimeLimitError),
        (lambda: CUP.figure(show="grd").svg(), guardlab.InputError),
        (lambda: CUP.figure(dpi=65535, width="200cm").to_bytes("png"), guardlab.InputError),
    ],
)
def test_errors_are_told_apart(call, error):
    with pytest.raises(error):
        call()


def test_a_time_limit_leaves_bounds():
    open_case = guardlab.solve("dispersive", hard_instance(), time_limit=0.5)
    assert open_case.status != "optimal" and open_case.lower_bound < open_case.upper_bound


def test_ctrl_c_ends_a_call_that_has_released_the_gil():
    instance = hard_instance()
    # A job that a shell starts in the background inherits that this signal is ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread can run only while the GIL is free.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        guardlab.solve("dispersive", instance, time_limit=60)
    time.sleep(0.1)
    assert guardlab.solve("rooks", CUP).value == 2


def test_the_command_is_inside():
    assert json.loads(command("verify", "--random", "1", "--to", "rooks", "--json"))["agree"]
    assert f"exec {COMMAND} verify" in command("verify", "--random", "9", "--slurm", "2")
    assert subprocess.run([COMMAND, "solve"], capture_output=True).returncode == 2


def test_a_formula_that_is_not_planar_can_be_planarized():
    k33 = [[1, 2, 3], [-1, -2, 3], [1, -2, -3]]
    with pytest.raises(guardlab.NotPlanarError):
        guardlab.verify(k33, to="rooks")
    assert all(guardlab.verify(k33, to="rooks", planarize=how).agree for how in [True, "compact"])


def test_plain_guards_must_answer_the_question():
    instance = guardlab.reduce([[1]], to="rooks")
    everywhere = instance.cells()
    assert not guardlab.check(instance, everywhere, "rooks").valid
    assert guardlab.check(instance, guardlab.solve("rooks", instance).guards, "rooks").valid


def test_a_range_is_not_ignored_without_a_rule():
    row = guardlab.Instance.from_grid([[1] * 5])
    best = guardlab.solve("khop", row, k=2)
    assert guardlab.check(row, best).valid and not guardlab.check(row, best, k=1).valid


def test_a_caption_without_a_panel_is_refused():
    with pytest.raises(guardlab.InputError, match="more captions"):
        guardlab.Figure(CUP, captions=["one", "two"]).svg()


def test_a_broken_kit_is_marked(tmp_path):
    Kit("rooks").write(tmp_path)
    bend = tmp_path / "bend.toml"
    bend.write_text(re.sub(r"cost = \d+", "cost = 9", bend.read_text()))
    with pytest.warns(guardlab.GuardlabWarning, match="bend breaks its contract"):
        assert guardlab.verify([[1]], to=Kit(tmp_path)).broken_gadgets == ["bend"]
