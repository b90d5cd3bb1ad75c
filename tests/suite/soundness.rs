//! Whatever passes `gadget check` is a correct reduction.

use std::fmt::Write;
use std::time::Duration;

use guardlab::format::{self, dimacs};
use guardlab::formula::PlanarFormula;
use guardlab::gadget::{Kit, KitError, KitOptions};
use guardlab::reduction::{AssemblyFault, Reduction};
use guardlab::{Deadline, lab};
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::reductions::assert_agrees;
use crate::support::{Lab, project_file, rng};

fn formula(text: &str) -> PlanarFormula {
    PlanarFormula::new(dimacs::parse(text).unwrap().cnf).unwrap()
}

#[test]
fn a_slit_fails_the_check_and_is_shown() {
    let lab = Lab::new();
    let kit = [project_file("tests/cases/slit-kit")];
    let run = lab.run_with("gadget check -o why", &kit).exits(1).says(
        "sees past the port's strip, into a slit: the rectangle from (4/3, -5/3) to (5/3, -1)",
    );
    assert!(!run.out.contains("for every"));
    assert!(lab.read("why/slit-kit.bend.slit-a.svg").contains("<circle"));
    lab.run_with("gadget check", &[kit[0].join("split.toml")]).exits(1).says("slit");
    lab.write("f.cnf", "1 0 -1 0");
    lab.run_with("reduce f.cnf -o f.json --to", &kit).exits(1).says("bend breaks its contract");
    lab.run_with("verify --to", &kit).exits(1).says("DISAGREE");
}

#[test]
fn the_library_refuses_or_marks_a_broken_kit() {
    let kit = format::read_kit(&project_file("tests/cases/slit-kit")).unwrap();
    assert_eq!(kit.broken_gadgets(), ["bend", "split"]);
    let reduction = Reduction::new(kit).unwrap();
    let formula = formula("1 2 0");
    assert_eq!(reduction.reduce(&formula).err(), Some(AssemblyFault::BrokenGadget("bend".into())));
    let case = lab::verify(&formula, &reduction, Deadline::NEVER).unwrap();
    assert_eq!(case.broken_gadgets, ["bend", "split"]);
}

#[test]
fn tables_and_constructions_mind_a_deadline() {
    let passed = Deadline::after(Duration::ZERO);
    let formula = formula("1 -2 3 0  -1 2 0  2 -3 0");
    for name in Kit::bundled_names() {
        let mut options = KitOptions::default();
        options.deadline = passed;
        assert_eq!(Kit::bundled_with(name, &options).err(), Some(KitError::OutOfTime(name.into())));
        let reduction = Reduction::new(Kit::bundled(name).unwrap()).unwrap();
        assert_eq!(reduction.reduce_until(&formula, passed).err(), Some(AssemblyFault::OutOfTime));
        assert_eq!(lab::verify(&formula, &reduction, passed).unwrap().feasible(), None);
    }
}

type Place = (i32, i32);

const STEPS: [(&str, Place); 4] =
    [("east", (1, 0)), ("north", (0, 1)), ("west", (-1, 0)), ("south", (0, -1))];

/// The features of a random shape that a test wants to have met.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Feature {
    /// A niche that is narrower than a port.
    Slit,
    /// A port in a wall that goes on to both sides.
    WideMouth,
    CornerContact,
}

/// The keys `rectangles` and `ports` of a gadget file.
struct Shape {
    text: String,
    features: Vec<Feature>,
}

/// A few cells, with ports and slits on free sides. Most such shapes are no gadget.
fn random_shape(ports: usize, slits: usize, rng: &mut ChaCha8Rng) -> Shape {
    let beside = |(x, y): Place, (dx, dy): Place| (x + dx, y + dy);
    let mut cells = vec![(0, 0)];
    for _ in 0..rng.random_range(2..=11) {
        let next = beside(*cells.choose(rng).unwrap(), STEPS.choose(rng).unwrap().1);
        cells.extend((!cells.contains(&next)).then_some(next));
    }
    let mut features = Vec::new();
    // Now and then, a tail curls round a hole and meets the start at a corner.
    if rng.random_ratio(1, 8) {
        let tail = [(0, -1), (0, -2), (-1, -2), (-2, -2), (-2, -1), (-2, 0), (-2, 1), (-1, 1)];
        cells.retain(|&(x, y)| x >= 0 && y >= 0 && (x, y) != (0, 1));
        cells.extend(tail);
        features.push(Feature::CornerContact);
    }
    let has = |cell: Place| cells.contains(&cell);
    let sides = cells.iter().flat_map(|&cell| STEPS.map(|(name, step)| (cell, name, step)));
    let free: Vec<_> = sides.filter(|&(cell, _, step)| !has(beside(cell, step))).collect();

    let mut text = "rectangles = [\n".to_owned();
    for (x, y) in &cells {
        writeln!(text, "{{ at = [{x}, {y}], size = [1, 1] }},").unwrap();
    }
    for _ in 0..slits {
        // In sixths of a cell: where it starts along the wall, its width and its depth.
        let &((x, y), _, (dx, dy)) = free.choose(rng).unwrap();
        let (start, width) = *[(2, 2), (2, 2), (0, 3), (1, 3), (4, 2)].choose(rng).unwrap();
        let depth = rng.random_range(2..=4);
        let span = |cell: i32, step: i32| match step {
            0 => (6 * cell + start, width),
            1 => (6 * cell + 6, depth),
            _ => (6 * cell - depth, depth),
        };
        let ((x, w), (y, h)) = (span(x, dx), span(y, dy));
        writeln!(text, "{{ at = ['{x}/6', '{y}/6'], size = ['{w}/6', '{h}/6'] }},").unwrap();
        features.push(Feature::Slit);
    }
    text += "]\nports = [\n";
    for name in ['a', 'b', 'c'].into_iter().take(ports) {
        let &(cell, direction, (dx, dy)) = free.choose(rng).unwrap();
        let (x, y) = beside(cell, (dx.max(0), dy.max(0)));
        writeln!(text, "{{ name = '{name}', at = [{x}, {y}], direction = '{direction}' }},")
            .unwrap();
        if has(beside(cell, (dy, dx))) && has(beside(cell, (-dy, -dx))) {
            features.push(Feature::WideMouth);
        }
    }
    Shape { text: text + "]\n", features }
}

/// Random shapes that pass the check by themselves under one of these heads of a file.
fn gadgets(
    heads: &[String],
    ports: usize,
    most_slits: usize,
    count: usize,
    rng: &mut ChaCha8Rng,
) -> Vec<Shape> {
    let attempt = || {
        let shape = random_shape(ports, rng.random_range(0..=most_slits), rng);
        let files = heads.iter().map(|head| format!("{head}\n{}", shape.text));
        let kits = files.map_while(|text| Some((Kit::parse("", [("", &*text)]).ok()?, text)));
        let (_, text) = kits.into_iter().find(|(kit, _)| kit.broken_gadgets().is_empty())?;
        Some(Shape { text, ..shape })
    };
    std::iter::repeat_with(attempt).flatten().take(count).collect()
}

/// Draws a gadget from each pool, and verifies the kits that pass. Returns how many there were, and
/// their features.
fn verify_kits(pools: &[Vec<Shape>], kits: usize, rng: &mut ChaCha8Rng) -> (usize, Vec<Feature>) {
    // Between them they use every role, with two ports and with three, in both layouts.
    let formulas = [
        "1 0  -1 0",
        "1 2 3 0  -1 2 0  -2 0  -3 2 0",
        "1 2 3 0  -1 2 0  -2 0  3 2 0",
        "1 2 3 0  -1 0  -2 0  -3 0",
        "1 2 0  1 -2 0  -1 2 0  -1 -2 0",
        "1 2 3 0  -1 0  -2 0",
    ];
    let (mut passed, mut features) = (0, Vec::new());
    for _ in 0..kits {
        let chosen: Vec<&Shape> = pools.iter().map(|pool| pool.choose(rng).unwrap()).collect();
        let files =
            ["a", "b", "c", "d", "e", "f", "g"].into_iter().zip(chosen.iter().map(|it| &*it.text));
        let kit = Kit::parse("random", files).unwrap();
        let is_sound = kit.broken_gadgets().is_empty();
        let Some(reduction) = Reduction::new(kit).ok().filter(|_| is_sound) else { continue };
        println!("{}", chosen.iter().map(|shape| &*shape.text).collect::<Vec<_>>().join("\n"));
        formulas.iter().for_each(|text| _ = assert_agrees(&formula(text), &reduction));
        features.extend(chosen.iter().flat_map(|shape| &shape.features));
        passed += 1;
    }
    (passed, features)
}

#[test]
fn random_dispersive_kits_that_pass_the_check_agree() {
    let mut rng = rng(13);
    let mut features = Vec::new();
    for numbers in ["dispersion = 4", "dispersion = '9/4'\nscale = '1/2'"] {
        let heads = |contracts: &[&str]| -> Vec<String> {
            contracts.iter().map(|contract| format!("{numbers}\ncontract = '{contract}'")).collect()
        };
        let splits = heads(&["a or (b and c)", "b or (a and c)", "c or (a and b)"]);
        let pools = [
            gadgets(&heads(&["a or b"]), 2, 3, 30, &mut rng),
            gadgets(&heads(&["a or b"]), 2, 3, 10, &mut rng),
            gadgets(&heads(&["a or b or c"]), 3, 2, 6, &mut rng),
            gadgets(&splits, 3, 2, 4, &mut rng),
        ];
        let (passed, met) = verify_kits(&pools, 80, &mut rng);
        assert!(passed >= 20, "{passed}");
        features.extend(met);
    }
    for feature in [Feature::Slit, Feature::WideMouth, Feature::CornerContact] {
        assert!(features.contains(&feature), "{feature:?}");
    }
}

#[test]
fn random_k_hop_kits_that_pass_the_check_agree() {
    let mut rng = rng(14);
    let mut pool = |inputs: &str, contract: &str, ports| {
        let head =
            |cost| format!("hops = 1\ncost = {cost}\ninputs = '{inputs}'\ncontract = '{contract}'");
        gadgets(&[1, 2, 3].map(head), ports, 0, 4, &mut rng)
    };
    let pools = [
        pool("a", "a or b", 2),
        pool("", "a or b", 2),
        pool("ab", "a or b", 2),
        pool("abc", "a or b or c", 3),
        pool("a", "a or (b and c)", 3),
    ];
    let (passed, _) = verify_kits(&pools, 40, &mut rng);
    assert!(passed >= 5, "{passed}");
}

#[test]
fn random_kits_for_the_rules_that_count_agree() {
    let mut rng = rng(15);
    let rules = [
        "'rooks'",
        "'queens'",
        "'cell-rectangles'",
        "{ sites = 'vertices', sight = 'rectangle' }",
        "{ sites = 'cells', sight = 'rays', rays = [[1, 0]], independent = true }",
    ];
    for rule in rules {
        let slits = if rule.contains("vertices") { 2 } else { 0 };
        let mut pool = |contracts: &[&str], ports, count| {
            let head =
                |cost, contract| format!("rule = {rule}\ncost = {cost}\ncontract = '{contract}'");
            let heads: Vec<String> =
                (1..=3).flat_map(|cost| contracts.iter().map(move |it| head(cost, it))).collect();
            gadgets(&heads, ports, slits, count, &mut rng)
        };
        let pools = [
            pool(&["a or b"], 2, 8),
            pool(&["a or b"], 2, 8),
            pool(&["a or b or c"], 3, 3),
            pool(&["a or (b and c)", "b or (a and c)", "c or (a and b)"], 3, 3),
        ];
        let (passed, _) = verify_kits(&pools, 30, &mut rng);
        assert!(passed >= 3, "{rule}: {passed}");
    }
}

/// A tile must fit its wire's squares, which few of the shapes above do. So these come from the search.
#[test]
fn random_kits_with_a_wire_agree() {
    let mut rng = rng(16);
    for kit in ["most-queens", "dispersive-cells"].map(|name| Kit::bundled(name).unwrap()) {
        let mut search = lab::Search::new(kit.rule().clone());
        search.dispersion = (kit.name() == "dispersive-cells").then(|| 3.into());
        search.wire = Some(kit.files().iter().find(|(name, _)| name == "wire").unwrap().1.replace(
            "rule = \"dispersive-cells\"",
            "rule = { name = 'dispersive-cells', sites = 'cells', sight = 'rectangle', objective = 'dispersion' }",
        ));
        for _ in 0..2 {
            search.seed = rng.random::<u32>().into();
            let files = search.kit(Deadline::NEVER).unwrap();
            let pools: Vec<_> = files
                .into_iter()
                .map(|(_, text)| vec![Shape { text, features: Vec::new() }])
                .collect();
            assert_eq!(verify_kits(&pools, 1, &mut rng).0, 1);
        }
    }
}

#[test]
fn the_commands_mind_their_limits() {
    let lab = Lab::new();
    lab.write("f.cnf", "p cnf 3 3\n1 -2 3 0\n-1 2 0\n2 -3 0\n");
    lab.run("reduce f.cnf --to khop-thin --time-limit 0 -o f.json").exits(3).says("time limit");
    for kit in ["khop-thin", "dispersive-thin-4"] {
        lab.run(&format!("reduce f.cnf --to {kit} --limit size=20 -o f.json"))
            .exits(2)
            .says("(about");
    }
    assert!(!lab.path("f.json").exists());
    // A polygon that is too large to be solved is no disagreement.
    let run = lab.run("verify f.cnf --to khop-thin --limit cells=100").exits(2).says("cells=N");
    assert_eq!(run.out, "");
}
