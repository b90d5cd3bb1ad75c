//! Where the cases come from: first all small ones, then seeded random ones.

mod lattice;

use std::fmt::Display;
use std::ops::RangeInclusive;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Effort;
use crate::format::{Instance, grid};
use crate::formula::{Cnf, Literal, PlanarFormula};
use crate::generate::{
    Answer, Enumeration, Equivalence, Family, FormulaSpec, OfficeSpec, PolygonMethod, PolygonSpec,
    PolyominoClass, PolyominoMethod, PolyominoSpec,
};
use crate::geometry::{Cell, Number, Point, Polygon, Polyomino};

/// By default, all polyominoes up to so many cells are tried, and so many random cases.
const CELLS: u32 = 10;
const RANDOM: usize = 400;

/// A random case is left out if so many draws give none.
const ATTEMPTS_A_CASE: usize = 100;

const ALCOVES: &str = include_str!("../../../../examples/polygons/alcoves.pol");

/// A case that a claim lists is missing. That says nothing about the statement.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
pub enum SupplyError {
    /// A case cannot be built.
    #[error("{what} cannot be built: {cause}")]
    Unbuilt {
        /// The case.
        what: String,
        /// Why not.
        cause: String,
    },
    /// A case was not solved, for this reason.
    #[error("a case was not tried: {0}")]
    Untested(String),
    /// A kit lacks a parameter that a claim sets.
    #[error("{kit} has no parameter `{parameter}`, which is a defect in guardlab")]
    NoParameter {
        /// The kit.
        kit: String,
        /// The parameter.
        parameter: String,
    },
}

pub(super) fn built<C>(what: &str, result: Result<C, impl Display>) -> Result<C, SupplyError> {
    result.map_err(|cause| SupplyError::Unbuilt { what: what.to_owned(), cause: cause.to_string() })
}

pub(super) struct Stage<C> {
    pub cases: Box<dyn Iterator<Item = Result<C, SupplyError>>>,
    /// What was tried, from the number of cases and the one at which the trial stopped, if it did.
    pub describe: Describe<C>,
}

type Describe<C> = Box<dyn Fn(usize, Option<&C>) -> String>;

pub(super) fn listed<C: 'static>(
    what: &str,
    cases: impl IntoIterator<Item = C> + 'static,
) -> Stage<C> {
    supplied(what, cases.into_iter().map(Ok))
}

/// Cases whose making can fail.
pub(super) fn supplied<C>(
    what: &str,
    cases: impl IntoIterator<Item = Result<C, SupplyError>> + 'static,
) -> Stage<C> {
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
    let what = what.to_owned();
    let seed = effort.seed;
    let cases = (0..).take(effort.random.unwrap_or(usual)).filter_map(move |index| {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(index);
        (0..ATTEMPTS_A_CASE).find_map(|_| draw(&mut rng)).map(Ok)
    });
    Stage {
        cases: Box::new(cases),
        describe: Box::new(move |count, _| format!("{count} random {what}")),
    }
}

/// A random stage that varies one example, which must first be built.
fn varied<C: 'static, E: 'static>(
    what: &str,
    effort: &Effort,
    usual: usize,
    example: Result<E, SupplyError>,
    vary: impl Fn(&E, &mut ChaCha8Rng) -> Option<C> + 'static,
) -> Stage<C> {
    match example {
        Ok(example) => random(what, effort, usual, move |rng| vary(&example, rng)),
        Err(error) => supplied(what, [Err(error)]),
    }
}

pub(super) fn every_polyomino(
    sizes: RangeInclusive<u32>,
    classes: &'static [PolyominoClass],
) -> Stage<Polyomino> {
    let from = if *sizes.start() > 1 { format!(" from {}", sizes.start()) } else { String::new() };
    let most = *sizes.end();
    let all = sizes.flat_map(move |cells| {
        let (shapes, refusal) = match Enumeration::new(cells, Equivalence::Free, classes) {
            Ok(shapes) => (Some(shapes), None),
            Err(error) => (None, Some(Err(error))),
        };
        shapes.into_iter().flatten().chain(refusal).map(|shape| built("a polyomino", shape))
    });
    let describe = move |count, stop: Option<&Polyomino>| match stop
        .map(|shape| shape.cells().len())
    {
        Some(cells) => format!(
            "{count} free polyominoes: all of its class{from} below {cells} cells, and some of that size"
        ),
        None => format!("all {count} free polyominoes of its class{from} up to {most} cells"),
    };
    Stage { cases: Box::new(all), describe: Box::new(describe) }
}

pub(super) fn random_polyominoes(
    effort: &Effort,
    sizes: RangeInclusive<u32>,
    classes: &'static [PolyominoClass],
) -> Stage<Polyomino> {
    random(&format!("polyominoes of up to {} cells", sizes.end()), effort, RANDOM, move |rng| {
        let cells = rng.random_range(sizes.clone());
        let steps = Some(rng.random_range(0..=20 * u64::from(cells)));
        PolyominoSpec {
            percolation: None,
            cells,
            class: classes.to_vec(),
            method: PolyominoMethod::Markov,
            steps,
        }
        .generate(rng.random())
        .ok()
    })
}

pub(super) fn polyominoes(
    classes: &'static [PolyominoClass],
) -> impl Fn(&Effort) -> Vec<Stage<Polyomino>> {
    move |effort| {
        vec![
            every_polyomino(1..=effort.cells.unwrap_or(CELLS), classes),
            random_polyominoes(effort, 12..=120, classes),
        ]
    }
}

/// Each polyomino of a stage, followed by its mirror image.
pub(super) fn with_mirror_images(Stage { cases, describe }: Stage<Polyomino>) -> Stage<Polyomino> {
    let mirrored = |shape: &Polyomino| {
        let (low, high) = shape.corners();
        let cells = shape.cells().iter().map(|cell| Cell { x: low.x + high.x - cell.x, ..*cell });
        built("a mirror image", Polyomino::new(cells))
    };
    let both = cases.flat_map(move |shape| {
        let image = shape.as_ref().ok().map(mirrored);
        [shape].into_iter().chain(image)
    });
    let describe = move |count: usize, stop: Option<&Polyomino>| {
        format!("{}, with their mirror images", describe(count.div_ceil(2), stop))
    };
    Stage { cases: Box::new(both), describe: Box::new(describe) }
}

/// Squares with many small holes.
pub(super) fn sieves(
    effort: &Effort,
    usual: usize,
    sides: RangeInclusive<i32>,
) -> Stage<Polyomino> {
    let what = format!("perforated squares of side {} to {}", sides.start(), sides.end());
    random(&what, effort, usual, move |rng| {
        let (side, percent) = (rng.random_range(sides.clone()), rng.random_range(60..=90));
        let square = (0..side).flat_map(|x| (0..side).map(move |y| Cell { x, y }));
        Polyomino::largest_part(square.filter(|_| rng.random_ratio(percent, 100))).ok()
    })
}

/// The drawn polyomino with some cells added or taken away, and if `is_simple` until no hole is left.
pub(super) fn variations(
    effort: &Effort,
    usual: usize,
    drawing: &str,
    is_simple: bool,
) -> Stage<Polyomino> {
    let what = "variations of the example for four shattered cells";
    varied(what, effort, usual, built(what, grid::parse(drawing)), move |example, rng| {
        let (low, high) = example.corners();
        let mut shape = example.clone();
        let changes = rng.random_range(1..=12);
        for done in 0.. {
            if done >= changes && (!is_simple || shape.to_polygon().holes().is_empty()) {
                break;
            }
            let cell =
                Cell { x: rng.random_range(low.x..=high.x), y: rng.random_range(low.y..=high.y) };
            let others = shape.cells().iter().copied().filter(|&other| other != cell);
            let added = (!shape.contains(cell)).then_some(cell);
            shape = Polyomino::largest_part(others.chain(added)).ok()?;
        }
        Some(shape)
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
    let outlines = every_polyomino(1..=most, &[PolyominoClass::Simple])
        .cases
        .map(|shape| Ok(shape?.to_polygon()));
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
        supplied(&format!("the outlines of all simple polyominoes up to {most} cells"), outlines),
        random("polygons of up to 18 vertices", effort, RANDOM, draw),
        alcoves(effort),
    ]
}

/// Polygons like `examples/polygons/alcoves.pol`, where optimal chains meet only inside edges. Random
/// polygons of this size hardly ever have that property.
fn alcoves(effort: &Effort) -> Stage<Polygon> {
    /// The example is enlarged by this factor, and a vertex moves by at most this much on each axis.
    const SCALE: i32 = 20;
    let what = "distortions of examples/polygons/alcoves.pol";
    varied(what, effort, RANDOM / 2, built(what, Instance::parse(ALCOVES)), |example, rng| {
        let reach = rng.random_range(1..=SCALE);
        let mut moved = |point: &Point| {
            let shift =
                Point::new(rng.random_range(-reach..=reach), rng.random_range(-reach..=reach));
            &point.scaled(&SCALE.into()) + &shift
        };
        let mut ring: Vec<Point> = example.polygon.outer().iter().map(&mut moved).collect();
        // Up to three edges get a kink near their middle, and any vertex may come first.
        for _ in 0..rng.random_range(0..=3) {
            let edge = rng.random_range(1..ring.len());
            let middle = (&ring[edge - 1] + &ring[edge]).scaled(&Number::ONE.half());
            let shift =
                Point::new(rng.random_range(-reach..=reach), rng.random_range(-reach..=reach));
            ring.insert(edge, &middle + &shift);
        }
        let first = rng.random_range(0..ring.len());
        ring.rotate_left(first);
        Polygon::new(ring, Vec::new()).ok()
    })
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
        supplied(
            "all 255 formulas on two variables",
            (1..256).map(subset).map(|cnf| built("a formula", PlanarFormula::new(cnf))),
        ),
        random("ones of up to 15 variables, half of them unsatisfiable", effort, RANDOM / 4, draw),
    ]
}

pub(super) fn family<I: Iterator<Item = Family> + 'static>(
    what: &'static str,
    members: fn() -> I,
) -> impl Fn(&Effort) -> Vec<Stage<(Family, Polygon)>> {
    move |_| {
        let with_polygon = |member: Family| {
            built(&format!("{member:?}"), member.build()).map(|polygon| (member, polygon))
        };
        vec![supplied(what, members().map(with_polygon))]
    }
}
