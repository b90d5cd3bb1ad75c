//! The papers' families of extremal instances. They have the properties that the papers state; the
//! shapes follow the papers' words, and are not tracings of their figures.

use clap::Subcommand;
use serde::{Serialize, Serializer};

use super::crescent::crescent;
use super::{GenerateError, check_classes, require, sized};
use crate::geometry::{Class, Number, Point, Polygon, Rect};

/// An extremal instance: guardlab's own shape, with a property from one of the papers
#[derive(Debug, Clone, PartialEq, Eq, Subcommand, Serialize)]
#[serde(tag = "name", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// A comb whose fewest guards are at most 5 apart, while twice as many reach twice the length
    #[command(after_help = "Example: guardlab generate family comb --pairs 4 --length 6")]
    Comb {
        /// The number of pairs of teeth, which is the fewest guards
        #[arg(long, value_name = "K", default_value_t = 4)]
        pairs: u32,
        /// The length of a tooth
        #[arg(long, value_name = "L", default_value_t = 6)]
        length: u32,
    },
    /// A histogram that two neighbouring guards see, while any greater dispersion needs many
    #[command(after_help = "Example: guardlab generate family histogram --steps 6")]
    Histogram {
        /// The number of steps on each side
        #[arg(long, value_name = "K", default_value_t = 6)]
        steps: u32,
    },
    /// A simple thin polyomino whose best dispersion is 3
    #[command(name = "thin-3", after_help = "Example: guardlab generate family thin-3 --blocks 3")]
    #[serde(rename = "thin-3")]
    Thin3 {
        /// The number of copies of the building block
        #[arg(long, value_name = "K", default_value_t = 1)]
        blocks: u32,
    },
    /// An office with integer coordinates whose best dispersion is 3
    #[command(
        name = "office-3",
        after_help = "Example: guardlab generate family office-3 --corridors 5"
    )]
    #[serde(rename = "office-3")]
    Office3 {
        /// The number of unit corridors between its two rooms
        #[arg(long, value_name = "C", default_value_t = 3)]
        corridors: u32,
    },
    /// A c-ε-packing; from 11 corridors on, no guard set has dispersion 2 + ε
    #[command(
        after_help = "Example: guardlab generate family packing --corridors 11 --epsilon 0.3"
    )]
    Packing {
        /// The number of unit corridors
        #[arg(long, value_name = "C", default_value_t = 11)]
        corridors: u32,
        /// A number between 0 and 1; the corridors are a third of it out of line
        #[arg(long, value_name = "E", default_value = "3/10")]
        #[serde(serialize_with = "as_text")]
        epsilon: Number,
    },
    /// The office of Lemma 29: k guards see it, but its best dispersion, 4k + 1, takes 2k − 2
    #[command(
        alias = "lemma-29",
        after_help = "Example: guardlab generate family office-ratio -k 4"
    )]
    OfficeRatio {
        /// The number of rooms
        #[arg(short, long, default_value_t = 4)]
        k: u32,
    },
    /// A polyomino of m cells that needs ⌊m/(k+1)⌋ guards under k-hop visibility
    #[command(after_help = "Example: guardlab generate family double-comb --cells 30 -k 2")]
    DoubleComb {
        /// The number of cells
        #[arg(long, value_name = "M", default_value_t = 30)]
        cells: u32,
        /// The number of hops
        #[arg(short, long, default_value_t = 2)]
        k: u32,
    },
    /// A polygon of n vertices that needs ⌊(n−2)/2⌋ contiguous guards
    #[command(after_help = "Example: guardlab generate family crescent --vertices 14")]
    Crescent {
        /// The number of vertices: 6 or more, but not 8
        #[arg(long, value_name = "N", default_value_t = 14)]
        vertices: u32,
    },
    /// The orthogonal polygon of least area with one edge on each grid line, as in AGPLIB
    #[command(after_help = "Example: guardlab generate family min-area --vertices 20")]
    MinArea {
        /// The number of vertices, which is even
        #[arg(long, value_name = "N", default_value_t = 20)]
        vertices: u32,
    },
}

fn as_text<S: Serializer>(number: &Number, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(number)
}

impl Family {
    /// The polygon.
    ///
    /// # Errors
    /// If a parameter is out of range.
    pub fn build(&self) -> Result<Polygon, GenerateError> {
        let count = |flag, value, least, weight| {
            sized(flag, value, least, weight).map(|()| i64::from(value))
        };
        let (rectangles, classes): (_, &[Class]) = match *self {
            Self::Comb { pairs, length } => (
                comb(count("pairs", pairs, 2, 20)?, count("length", length, 1, 20)?),
                &[Class::Simple, Class::Tree],
            ),
            Self::Histogram { steps } => {
                (histogram(count("steps", steps, 2, 20)?), &[Class::XMonotone])
            }
            Self::Thin3 { blocks } => {
                (thin_3(count("blocks", blocks, 1, 40)?), &[Class::Simple, Class::Thin])
            }
            Self::Office3 { corridors } => {
                (office_3(count("corridors", corridors, 3, 20)?), &[Class::Independent])
            }
            Self::Packing { corridors, ref epsilon } => {
                require(Number::ZERO < *epsilon && *epsilon < Number::ONE, || {
                    "--epsilon must lie between 0 and 1".to_owned()
                })?;
                (packing(count("corridors", corridors, 2, 20)?, epsilon), &[Class::Independent])
            }
            Self::OfficeRatio { k } => {
                (office_ratio(count("k", k, 2, k.saturating_mul(5))?), &[Class::Office])
            }
            Self::DoubleComb { cells, k } => {
                let hops = count("k", k, 1, 20)?;
                (double_comb(count("cells", cells, k + 1, 2)?, hops), &[Class::Simple, Class::Tree])
            }
            Self::MinArea { vertices } => {
                require(vertices.is_multiple_of(2), || "--vertices must be even".to_owned())?;
                (min_area(count("vertices", vertices, 4, 1)? / 2), &[Class::Simple, Class::Thin])
            }
            Self::Crescent { vertices } => {
                return crescent(count("vertices", vertices, 6, 20)?);
            }
        };
        let polygon = Polygon::glued(rectangles).map_err(GenerateError::defect)?;
        check_classes(&polygon, classes.iter().copied()).map(|()| polygon)
    }
}

/// The rectangle with this lower-left corner, width and height.
fn rect(x: impl Into<Number>, y: i64, width: impl Into<Number>, height: i64) -> Rect {
    let low = Point::new(x, y);
    Rect::spanning(&low, &(&low + &Point::new(width, height)))
}

/// The two teeth of a pair share a vertical line, so only a guard on the handle sees both.
fn comb(pairs: i64, length: i64) -> Vec<Rect> {
    let teeth = (0..pairs)
        .flat_map(|pair| [rect(3 * pair, 1, 1, length), rect(3 * pair + 1, -length, 1, length)]);
    teeth.chain([rect(0, 0, 3 * pairs - 1 + length, 1)]).collect()
}

/// Two staircases back to back. Only the foot of each sees all its steps.
fn histogram(steps: i64) -> Vec<Rect> {
    let stairs = (0..steps)
        .flat_map(|step| [2 * step + 1, -2 * step - 2].map(|x| rect(x, 0, 2, 2 * (steps - step))));
    stairs.chain([rect(0, 0, 1, 1)]).collect()
}

/// The crossbar of each H is seen only from its four ends, and all who see the hook at an end are
/// within 3 of it.
fn thin_3(blocks: i64) -> Vec<Rect> {
    let block = |y: i64| {
        let hooks = [(1, y), (3, y), (1, y + 4), (3, y + 4)].map(|(x, y)| rect(x, y, 1, 1));
        hooks.into_iter().chain([rect(1, y + 2, 3, 1), rect(4, y, 1, 5)])
    };
    (0..blocks).flat_map(|at| block(6 * at)).chain([rect(0, 0, 1, 6 * blocks - 1)]).collect()
}

fn office_3(corridors: i64) -> Vec<Rect> {
    let rooms = [0, 2].map(|y| rect(0, y, 2 * corridors + 1, 1));
    (0..corridors).map(|at| rect(2 * at + 1, 1, 1, 1)).chain(rooms).collect()
}

fn packing(corridors: i64, epsilon: &Number) -> Vec<Rect> {
    let pitch = Number::ONE + epsilon.checked_div(&3.into()).unwrap_or_default();
    let left = |at: i64| Number::from(at) * &pitch + Number::ONE;
    let rooms = [0, 2, 4].map(|y| rect(0, y, left(corridors - 1) + Number::from(2), 1));
    (0..corridors).map(|at| rect(left(at), 1 + 2 * (at % 2), 1, 1)).chain(rooms).collect()
}

fn office_ratio(k: i64) -> Vec<Rect> {
    let mut rectangles = Vec::new();
    let mut y = 0;
    for room in 1..=k {
        rectangles.push(rect(0, y, 2 * k * k + 4 * k + 1, 1));
        let gap = if room == 1 || room == k - 1 { 2 } else { 1 };
        rectangles.extend(
            (0..k).filter(|_| room < k).map(|strip| rect(1 + strip * (2 * k + 2), y + 1, 1, gap)),
        );
        y += 1 + gap;
    }
    rectangles
}

fn double_comb(cells: i64, k: i64) -> Vec<Rect> {
    let teeth = cells / (k + 1);
    let tooth = |x: i64| rect(x, if x % 2 == 0 { 1 } else { -k }, 1, k);
    (0..teeth).map(tooth).chain([rect(0, 0, cells - teeth * k, 1)]).collect()
}

/// A zigzag along the diagonal of a grid with this many lines each way (Bajuelos, Tomás, Marques 2004).
fn min_area(lines: i64) -> Vec<Rect> {
    let column = |x: i64| {
        let low = (x - x % 2).max(1);
        rect(x, low, 1, (x + 1 + x % 2).min(lines) - low)
    };
    (1..lines).map(column).collect()
}
