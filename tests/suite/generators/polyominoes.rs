use std::collections::{BTreeSet, HashMap};

use guardlab::generate::PolyominoClass::{Any, Simple, Thin, Tree, TwoThin};
use guardlab::generate::{
    Enumeration, Equivalence, PolyominoClass, PolyominoMethod, PolyominoSpec,
};
use guardlab::geometry::{Class, Polyomino};

use crate::support::Lab;

fn all(cells: u32, equivalence: Equivalence, classes: &[PolyominoClass]) -> Enumeration {
    Enumeration::new(cells, equivalence, classes).unwrap()
}

/// The definitions, for a polyomino at the origin.
fn belongs(polyomino: &Polyomino, class: PolyominoClass) -> bool {
    let cells: BTreeSet<_> = polyomino.cells().iter().map(|cell| (cell.x, cell.y)).collect();
    let has_block = |side| {
        cells.iter().any(|(x, y)| {
            (0..side * side).all(|at| cells.contains(&(x + at / side, y + at % side)))
        })
    };
    let beside = |(x, y): (i32, i32)| [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)];
    match class {
        Thin => !has_block(2),
        TwoThin => !has_block(3),
        Tree => {
            cells.iter().flat_map(|&cell| beside(cell)).filter(|cell| cells.contains(cell)).count()
                == 2 * cells.len() - 2
        }
        Simple => {
            let frame = -1..=1 + cells.iter().map(|&(x, y)| x.max(y)).max().unwrap();
            let (mut known, mut pending) = (cells.clone(), vec![(-1, -1)]);
            while let Some((x, y)) = pending.pop() {
                if frame.contains(&x) && frame.contains(&y) && known.insert((x, y)) {
                    pending.extend(beside((x, y)));
                }
            }
            known.len() == frame.count().pow(2)
        }
        _ => true,
    }
}

#[test]
fn enumeration_reproduces_the_published_counts() {
    let sequences: [(_, _, [usize; 12]); 4] = [
        (Equivalence::Fixed, Any, [1, 2, 6, 19, 63, 216, 760, 2725, 9910, 36446, 135_268, 505_861]), // A001168
        (Equivalence::Free, Any, [1, 1, 2, 5, 12, 35, 108, 369, 1285, 4655, 17073, 63600]), // A000105
        (Equivalence::Free, Simple, [1, 1, 2, 5, 12, 35, 107, 363, 1248, 4460, 16094, 58937]), // A000104
        (Equivalence::Free, Tree, [1, 1, 2, 4, 11, 27, 83, 255, 847, 2829, 9734, 33724]), // A131482
    ];
    for (equivalence, class, counts) in sequences {
        assert_eq!(
            (1..=12).map(|cells| all(cells, equivalence, &[class]).count()).collect::<Vec<_>>(),
            counts
        );
    }
    let lab = Lab::new();
    assert_eq!(
        lab.run("enumerate --cells 3 --symmetry free").exits(0).out,
        "#.\n##\n\n#\n#\n#\n\n"
    );
    assert_eq!(lab.run("enumerate --cells 4 --json").exits(0).objects().len(), 19);
    assert_eq!(lab.run("enumerate --cells 7 --symmetry free --class simple --count").out, "107\n");
}

#[test]
fn enumeration_and_the_class_tests_follow_the_definitions() {
    let everything: Vec<_> = all(10, Equivalence::Free, &[]).map(Result::unwrap).collect();
    for (class, named) in [
        (Simple, Class::Simple),
        (Thin, Class::Thin),
        (Tree, Class::Tree),
        (TwoThin, Class::TwoThin),
    ] {
        let members = || everything.iter().filter(|polyomino| belongs(polyomino, class)).cloned();
        assert!(all(10, Equivalence::Free, &[class]).map(Result::unwrap).eq(members()));
        assert!(
            everything
                .iter()
                .filter(|polyomino| polyomino.to_polygon().classes().contains(&named))
                .cloned()
                .eq(members())
        );
    }
}

#[test]
fn both_methods_stay_in_their_classes() {
    for classes in
        [&[Any][..], &[Simple], &[Thin], &[Tree], &[TwoThin], &[Simple, TwoThin], &[Simple, Tree]]
    {
        for (seed, cells) in (0..).zip([1, 2, 3, 9, 30, 31, 200]) {
            let mut spec = PolyominoSpec::new(cells);
            spec.class = classes.to_vec();
            for (method, steps) in
                [(PolyominoMethod::Growth, None), (PolyominoMethod::Markov, Some(5000))]
            {
                (spec.method, spec.steps) = (method, steps);
                let polyomino = spec.generate(seed).unwrap();
                assert_eq!(polyomino.cells().len(), cells as usize);
                assert!(classes.iter().all(|&class| belongs(&polyomino, class)), "{spec:?}");
            }
        }
    }
}

/// Pearson's statistic, in standard deviations above its mean for a uniform distribution.
fn deviation(spec: &PolyominoSpec, each: u32) -> f64 {
    let mut counts: HashMap<_, _> = all(spec.cells, Equivalence::Fixed, &spec.class)
        .map(|shape| (shape.unwrap(), 0.0))
        .collect();
    let (shapes, expected) = (u32::try_from(counts.len()).unwrap(), f64::from(each));
    for seed in 0..shapes * each {
        *counts.get_mut(&spec.generate(seed.into()).unwrap()).unwrap() += 1.0;
    }
    let statistic: f64 =
        counts.values().map(|count: &f64| (count - expected).powi(2) / expected).sum();
    (statistic - f64::from(shapes - 1)) / f64::from(2 * shapes - 2).sqrt()
}

#[test]
fn the_markov_chain_is_uniform_and_growth_is_not() {
    assert!(deviation(&PolyominoSpec::new(5), 50) > 10.0);
    for (cells, class, each) in
        [(5, Any, 100), (6, Tree, 30), (7, Simple, 8), (8, Any, 3), (8, Thin, 3)]
    {
        let mut spec = PolyominoSpec::new(cells);
        (spec.class, spec.method, spec.steps) = (vec![class], PolyominoMethod::Markov, Some(500));
        let deviation = deviation(&spec, each);
        assert!(deviation.abs() < 3.5, "{spec:?}: {deviation}");
    }
}
