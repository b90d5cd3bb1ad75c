//! Where the cases come from: first all small ones, then seeded random ones.

mod lattice;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Effort;
use crate::formula::{Cnf, Literal, PlanarFormula};
use crate::generate::{
    Answer, Enumeration, Equivalence, Family, FormulaSpec, OfficeSpec, PolygonMethod, PolygonSpec,
    PolyominoClass, PolyominoMethod, PolyominoSpec,
};
use crate::geometry::{Cell, Polygon, Polyomino};

const CELLS: u32 = 10;
const RANDOM: usize = 400;

pub(super) struct Stage<C> {
    pub cases: Box<dyn Iterator<Item = C>>,
    /// What was tried, from the number of cases and the one at which the trial stopped, if it did.
    pub describe: Describe<C>,
}

type Describe<C> = Box<dyn Fn(usize, Option<&C>) -> String>;

pub(super) fn listed<C>(what: &str, cases: impl IntoIterator<Item = C> + 'static) -> Stage<C> {
    let what = what.to_owned();
    let describe = move |_, stop: Option<&C>| {
        format!("{}{what}", if stop.is_some() { "the start of " } else { "" })
    };
    Stage { cases: Box::new(cases.into_iter()), describe: Box::new(describe) }
}

/// Case i depends only on the seed and i.
pub(super) fn random<C>(
    what: &str,
    effort: &Effort,
    usual: usize,
    draw: impl Fn(&mut ChaCha8Rng) -> Option<C> + 'static,
) -> Stage<C> {
    let (what, seed) = (what.to_owned(), effort.seed);
    let cases = (0..).take(effort.random.unwrap_or(usual)).filter_map(move |index| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(index);
        (0..100).find_map(|_| draw(&mut rng))
    });
    Stage {
        cases: Box::new(cases),
        describe: Box::new(move |count, _| format!("{count} random {what}")),
    }
}

pub(super) fn every_polyomino(most: u32, classes: &'static [PolyominoClass]) -> Stage<Polyomino> {
    let all = (1..=most)
        .flat_map(move |cells| Enumeration::new(cells, Equivalence::Free, classes))
        .flatten()
        .flatten();
    let describe = move |count, stop: Option<&Polyomino>| match stop
        .map(|shape| shape.cells().len())
    {
        Some(cells) => format!(
            "{count} free polyominoes: all of its class below {cells} cells, and some of that size"
        ),
        None => format!("all {count} free polyominoes of its class up to {most} cells"),
    };
    Stage { cases: Box::new(all), describe: Box::new(describe) }
}

pub(super) fn polyominoes(
    classes: &'static [PolyominoClass],
) -> impl Fn(&Effort) -> Vec<Stage<Polyomino>> {
    move |effort| {
        let draw = move |rng: &mut ChaCha8Rng| {
            let cells = rng.random_range(12..=120);
            let steps = Some(rng.random_range(0..=20 * u64::from(cells)));
            PolyominoSpec { cells, class: classes.to_vec(), method: PolyominoMethod::Markov, steps }
                .generate(rng.random())
                .ok()
        };
        vec![
            every_polyomino(effort.cells.unwrap_or(CELLS), classes),
            random("ones of up to 120 cells", effort, RANDOM, draw),
        ]
    }
}

/// Squares with many small holes.
pub(super) fn sieves(effort: &Effort, usual: usize, largest: i32) -> Stage<Polyomino> {
    random(&format!("perforated squares of side 5 to {largest}"), effort, usual, move |rng| {
        let (side, percent) = (rng.random_range(5..=largest), rng.random_range(60..=90));
        let square = (0..side).flat_map(|x| (0..side).map(move |y| Cell { x, y }));
        Polyomino::largest_part(square.filter(|_| rng.random_ratio(percent, 100))).ok()
    })
}

/// Offices whose coordinates are multiples of 1/`denominator`, and whose vertices are 1 apart.
pub(super) fn offices(
    denominator: i32,
    is_independent: bool,
) -> impl Fn(&Effort) -> Vec<Stage<Polygon>> {
    move |effort| {
        let scattered = move |rng: &mut ChaCha8Rng| {
            let (rooms, holes) =
                (rng.random_range(2..=20), rng.random_range(0..=3_u32).saturating_sub(1));
            let spec = OfficeSpec {
                holes: Some(holes),
                independent: is_independent,
                denominator: Some(denominator.unsigned_abs()),
                ..OfficeSpec::new(4 * (2 * rooms - 1 + holes))
            };
            spec.generate(rng.random()).ok()
        };
        vec![
            listed(
                "the stacks of three rooms of 1 × 8 with any corridors of length 1, as far as they are of its class",
                lattice::stacks(),
            ),
            random("dense offices", effort, 3 * RANDOM, move |rng| {
                lattice::dense_office(denominator, is_independent, rng)
            }),
            random("scattered ones of up to 20 rooms", effort, RANDOM, scattered),
        ]
    }
}

pub(super) fn polygons(effort: &Effort) -> Vec<Stage<Polygon>> {
    let most = effort.cells.unwrap_or(8);
    let outlines =
        every_polyomino(most, &[PolyominoClass::Simple]).cases.map(|shape| shape.to_polygon());
    let draw = |rng: &mut ChaCha8Rng| {
        let grid = rng.random::<bool>().then_some(12);
        PolygonSpec {
            method: Some(PolygonMethod::TwoOpt),
            grid,
            ..PolygonSpec::new(rng.random_range(4..=18))
        }
        .generate(rng.random())
        .ok()
    };
    vec![
        listed(&format!("the outlines of all simple polyominoes up to {most} cells"), outlines),
        random("polygons of up to 18 vertices", effort, RANDOM, draw),
    ]
}

pub(super) fn formulas(effort: &Effort) -> Vec<Stage<PlanarFormula>> {
    const CLAUSES: [&[isize]; 8] =
        [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2], &[1], &[-1], &[2], &[-2]];
    let subset = |bits: usize| {
        let clauses = CLAUSES.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1);
        clauses
            .map(|(_, clause)| clause.iter().copied().filter_map(Literal::from_dimacs))
            .collect::<Cnf>()
    };
    let draw = |rng: &mut ChaCha8Rng| {
        let answer = Some(if rng.random() { Answer::Sat } else { Answer::Unsat });
        FormulaSpec { answer, ..FormulaSpec::new(rng.random_range(3..=15)) }
            .generate(rng.random())
            .ok()
    };
    vec![
        listed(
            "all 255 formulas on two variables",
            (1..256).map(subset).flat_map(PlanarFormula::new),
        ),
        random("ones of up to 15 variables, half of them unsatisfiable", effort, RANDOM / 4, draw),
    ]
}

pub(super) fn family<I: Iterator<Item = Family> + 'static>(
    what: &'static str,
    members: fn() -> I,
) -> impl Fn(&Effort) -> Vec<Stage<(Family, Polygon)>> {
    move |_| {
        vec![listed(
            what,
            members().filter_map(|member| member.build().ok().map(|polygon| (member, polygon))),
        )]
    }
}
