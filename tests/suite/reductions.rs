//! Reductions against brute force on the formula.

use guardlab::Deadline;
use guardlab::format::dimacs;
use guardlab::formula::{
    Assignment, Cnf, FormulaClass, Literal, Origin, PlanarFormula, Planarization,
};
use guardlab::gadget::{Kit, Role};
use guardlab::generate::FormulaSpec;
use guardlab::geometry::{Number, Office, Polyomino};
use guardlab::lab;
use guardlab::reduction::Reduction;
use rand::RngExt;

use crate::support::{Lab, project_file, rng};

pub fn is_satisfiable(cnf: &Cnf) -> bool {
    let assignment = |bits: usize| {
        (0..cnf.variable_count()).map(|at| bits >> at & 1 == 1).collect::<Assignment>()
    };
    (0..1 << cnf.variable_count()).any(|bits| cnf.is_satisfied_by(&assignment(bits)))
}

fn reductions() -> Vec<Reduction> {
    Kit::bundled_names()
        .into_iter()
        .map(|name| Reduction::new(Kit::bundled(name).unwrap()).unwrap())
        .collect()
}

#[track_caller]
pub fn assert_agrees(formula: &PlanarFormula, reduction: &Reduction) -> bool {
    let (case, name) = (lab::verify(formula, reduction, Deadline::NEVER), reduction.kit().name());
    let context = format!("{name}\n{}", dimacs::write(formula.cnf(), ""));
    let case = case.unwrap_or_else(|fault| panic!("{fault}: {context}"));
    let expected = Some(is_satisfiable(formula.original()));
    assert_eq!(
        (case.satisfiable, case.feasible(), &case.faults[..]),
        (expected, expected, &[][..]),
        "{context}"
    );
    if name.contains("thin") {
        assert!(Polyomino::filling(case.construction.polygon()).unwrap().is_thin(), "{context}");
    }
    if name.contains("office") {
        assert!(Office::new(case.construction.polygon()).unwrap().is_independent(), "{context}");
    }
    expected == Some(true)
}

#[test]
fn every_odd_kind_of_formula_is_accepted() {
    let wheel =
        "1 2 0  -2 3 0  -1 3 0  3 4 0  1 4 0  4 5 0  -1 5 0  5 6 0  1 6 0  6 7 0  -1 7 0  7 2 0";
    let cases = [
        ("p cnf 0 0", true),
        ("p cnf 3 0", true),
        ("0", false),
        ("1 2 0  0", false),
        ("1 0", true),
        ("1 0  -1 0", false),
        ("1 -1 0", true),
        ("1 1 1 0  -1 -1 0", false),
        ("7 0  -3 0  5 6 0", true),
        ("1 2 0  3 0  -3 0  4 5 0", false),
        ("1 2 3 4 5 6 7 0  -1 0 -2 0 -3 0 -4 0 -6 0 -7 0", true),
        ("1 2 3 4 5 6 7 0  -1 0 -2 0 -3 0 -4 0 -5 0 -6 0 -7 0", false),
        (wheel, true),
        (&format!("{wheel}  -4 0  -7 0"), false),
    ];
    for reduction in reductions() {
        for (text, answer) in cases {
            assert_eq!(
                assert_agrees(
                    &PlanarFormula::new(dimacs::parse(text).unwrap().cnf).unwrap(),
                    &reduction
                ),
                answer,
                "{text}"
            );
        }
    }
}

#[test]
fn untidy_random_formulas_agree() {
    for reduction in reductions() {
        let (mut rng, mut answers) = (rng(3), [0; 2]);
        while answers[0].min(answers[1])
            < if reduction.kit().name().contains("thin-") { 60 } else { 15 }
        {
            let (variables, clauses) = (rng.random_range(1..=9_i8), rng.random_range(1..=16));
            let clause = |_| {
                let length = [1, 2, 2, 2, 2, 2, 3, 3, 4, 6][rng.random_range(0..10)];
                let literal = |_| {
                    isize::from(rng.random_range(1..=variables)) * if rng.random() { 1 } else { -1 }
                };
                (0..length).map(literal).filter_map(Literal::from_dimacs).collect::<Vec<_>>()
            };
            if let Ok(formula) = PlanarFormula::new((0..clauses).map(clause).collect()) {
                answers[usize::from(assert_agrees(&formula, &reduction))] += 1;
            }
        }
    }
}

#[test]
fn a_broken_gadget_is_reported_as_a_disagreement() {
    let lab = Lab::new();
    for entry in project_file("gadgets/dispersive-thin-4").read_dir().unwrap().map(Result::unwrap) {
        lab.write(
            &format!("kit/{}", entry.file_name().display()),
            std::fs::read(entry.path()).unwrap(),
        );
    }
    lab.run("verify --to kit").exits(0);
    // One guard in a plain corner sees both corridors, so the bend can always supply both.
    lab.write("kit/bend.toml", "dispersion = 4\ncontract = 'a or b'\ndrawing = '''\n#a\nb.'''");
    let run = lab.run("verify --to kit --json").exits(1).says("bend breaks its contract");
    let case = &run.objects()[1];
    assert_eq!([&case["satisfiable"], &case["feasible"], &case["agree"]], [false, true, false]);
    let saved = "guardlab-failures/unsatisfiable.kit";
    lab.run(&format!("check {saved}.json {saved}.solution.json")).exits(0);
    lab.run(&format!("verify {saved}.cnf --to dispersive-thin-4"))
        .exits(0)
        .says("formula unsatisfiable");
    lab.run("verify --random 2 --seed 3 --to kit -o random").exits(1);
    let [found, smallest] = ["", ".smallest"].map(|kind| {
        dimacs::parse(&lab.read(&format!("random/random-3-1.kit{kind}.cnf"))).unwrap().cnf
    });
    assert!(
        found.variable_count() >= 4 && smallest.variable_count() <= 1,
        "{found:?} {smallest:?}"
    );
    lab.run("verify random/random-3-1.kit.smallest.cnf --to kit").exits(1).says("DISAGREE");
    lab.run(&format!("reduce {saved}.cnf --to kit -o polygon.json")).exits(1);
}

#[test]
fn generated_formulas_agree_and_half_are_unsatisfiable() {
    let lab = Lab::new();
    let cases = lab.run("verify --random 60 --seed 1 --variables 12 --json").exits(0).objects();
    assert_eq!(cases.len(), 60 * Kit::bundled_names().len());
    assert!(cases.iter().all(|case| case["agree"] == true));
    assert_eq!(2 * cases.iter().filter(|case| case["feasible"] == false).count(), cases.len());
    let shard = lab
        .run("verify --random 60 --seed 1 --variables 12 --json --shard 7/30")
        .exits(0)
        .objects();
    let is_in_shard = |case: &&serde_json::Value| {
        ["random-1-7", "random-1-37"].iter().any(|name| case["formula"] == *name)
    };
    assert!(shard.iter().eq(cases.iter().filter(is_in_shard)));
}

#[test]
fn any_epsilon_works_with_vertices_a_unit_apart() {
    for epsilon in
        ["1e-30", "1/1000", "0.3", "1", "22/7", "1000"].map(|text| text.parse::<Number>().unwrap())
    {
        let kit = Kit::bundled("dispersive-office-eps")
            .unwrap()
            .with_parameter("epsilon", &epsilon)
            .unwrap();
        assert_eq!(kit.broken_gadgets(), [""; 0]);
        let reduction = Reduction::new(kit).unwrap();
        for text in ["1 2 3 0  -1 2 0  -1 -3 0", "1 0  -1 0"] {
            let formula = PlanarFormula::new(dimacs::parse(text).unwrap().cnf).unwrap();
            assert_agrees(&formula, &reduction);
            let construction = reduction.reduce(&formula).unwrap();
            assert_eq!(
                construction.question(),
                guardlab::guarding::Question::Dispersive { at_least: &epsilon + Number::from(2) }
            );
            let polygon = construction.polygon();
            let points: Vec<_> = polygon.vertices().map(|vertex| polygon.point(vertex)).collect();
            for (at, a) in points.iter().enumerate() {
                let mut near =
                    points[at + 1..].iter().map(|b| b - a).take_while(|step| step.x < Number::ONE);
                assert!(
                    near.all(|step| &step.x * &step.x + &step.y * &step.y >= Number::ONE),
                    "{a}"
                );
            }
        }
    }
}

#[test]
fn a_monotone_rectilinear_formula_has_its_variables_in_a_row() {
    for reduction in reductions() {
        for (seed, variables) in (0..12).zip(1..) {
            let mut spec = FormulaSpec::new(variables);
            spec.class = FormulaClass::Monotone;
            let formula = spec.generate(seed).unwrap();
            assert_agrees(&formula, &reduction);
            let mut parts = reduction.reduce(&formula).unwrap().parts();
            let corner = |part: &guardlab::reduction::Part| part.rectangles[0].low().clone();
            parts.sort_by_key(corner);
            let row: Vec<_> = parts.iter().filter(|part| part.role == Role::Variable).collect();
            assert!(row.iter().all(|part| corner(part).y == corner(row[0]).y));
            let own = row.iter().filter_map(|part| {
                if let Origin::Variable(variable) = part.origin {
                    Some(variable.index())
                } else {
                    None
                }
            });
            assert!(own.eq(0..variables as usize));
            for part in parts.iter().filter(|part| part.role == Role::Clause) {
                let Origin::Clause(index) = part.origin else { continue };
                let clause = formula.cnf().clauses().nth(index).unwrap();
                assert!(
                    clause.len() == 1
                        || clause[0].is_positive() == (corner(part).y > corner(row[0]).y)
                );
            }
        }
    }
}

/// Each assignment is tried, so a crossover that copies the wrong literal cannot pass.
#[test]
fn compact_planarizing_keeps_each_model_with_fewer_crossovers() {
    let mut rng = rng(9);
    let mut variables = [0; 2];
    for round in 0..40 {
        let mut literal = || Literal::from_dimacs(rng.random_range(-6..=6_i8).into());
        let cnf: Cnf = (0..8 + round / 2)
            .map(|_| (0..3 + round % 3).filter_map(|_| literal()).collect::<Vec<_>>())
            .collect();
        let compact = PlanarFormula::planarized_by(cnf.clone(), Planarization::Compact).unwrap();
        assert!(*compact.original() == cnf && PlanarFormula::new(compact.cnf().clone()).is_ok());
        for bits in 0..1 << cnf.variable_count() {
            let values: Vec<bool> =
                (0..cnf.variable_count()).map(|at| bits >> at & 1 == 1).collect();
            let holds = cnf.is_satisfied_by(&values.iter().copied().collect());
            assert_eq!(has_model_from(compact.cnf(), &values), holds, "{cnf:?} {values:?}");
        }
        variables[0] += compact.cnf().variable_count();
        variables[1] += PlanarFormula::planarized(cnf).unwrap().cnf().variable_count();
    }
    assert!(2 * variables[0] < variables[1], "{variables:?}");
}

/// Whether a formula has a model that starts with these values.
fn has_model_from(cnf: &Cnf, first: &[bool]) -> bool {
    use batsat::{BasicSolver, Lit, SolverInterface, lbool};
    let mut solver = BasicSolver::default();
    let variables: Vec<_> = (0..cnf.variable_count()).map(|_| solver.new_var_default()).collect();
    for clause in cnf.clauses() {
        let theirs = |it: &Literal| Lit::new(variables[it.variable().index()], it.is_positive());
        solver.add_clause_reuse(&mut clause.iter().map(theirs).collect());
    }
    let given: Vec<Lit> =
        variables.iter().zip(first).map(|(&it, &value)| Lit::new(it, value)).collect();
    solver.solve_limited(&given) == lbool::TRUE
}

#[test]
fn planarizing_keeps_the_models() {
    let (mut rng, mut answers) = (rng(8), [0; 2]);
    let reduction = Reduction::new(Kit::bundled("dispersive-thin-4").unwrap()).unwrap();
    while answers[0].min(answers[1]) < 10 {
        let literal = |rng: &mut rand_chacha::ChaCha8Rng| {
            Literal::from_dimacs(rng.random_range(-5..=5_i8).into())
        };
        let cnf: Cnf =
            (0..14).map(|_| (0..3).filter_map(|_| literal(&mut rng)).collect::<Vec<_>>()).collect();
        let formula = PlanarFormula::planarized(cnf.clone()).unwrap();
        assert!(*formula.original() == cnf && PlanarFormula::new(formula.cnf().clone()).is_ok());
        assert_eq!(*formula.cnf() == cnf, PlanarFormula::new(cnf.clone()).is_ok());
        if *formula.cnf() != cnf {
            answers[usize::from(assert_agrees(&formula, &reduction))] += 1;
        }
    }
    let lab = Lab::new();
    lab.write("all.cnf", "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 0 -1 -2 0")
        .run("verify all.cnf")
        .exits(2)
        .says("--planarize");
    lab.run("verify all.cnf --planarize=compact --to rooks").exits(0).says("infeasible: agree");
    let cases = lab.run("verify all.cnf --planarize --json").exits(0).objects();
    assert!(
        cases.len() == reductions().len() && cases.iter().all(|case| case["feasible"] == false)
    );
}
