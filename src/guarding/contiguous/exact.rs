//! The exact solver. A first tour of g guards leaves only the question whether some tour gets round
//! with g − 1. If one does, so does the tour from each of its stops, and one of those lies within any
//! step of the first tour. So only the starts in its shortest step are searched.
//!
//! If the tour from r falls short by d, then so does every tour from later than r − d. What is left of
//! an interval is split, by turns near its middle and at its simplest fraction. This ends. If no start
//! works, all fall short by at least some fixed amount, since the reach is upper semicontinuous. And if
//! one works, then a rational one does, by the paper's Lemma 6, and the simplest fractions find it.

use std::collections::VecDeque;

use super::tour::{self, Tours};
use super::{Answer, SolverFault};
use crate::deadline::{OutOfTime, Until};
use crate::geometry::{Number, SimplePolygon};

/// The fewest guards. At the deadline it returns the best so far, with a lower bound.
///
/// # Errors
/// Only through a defect: see [`SolverFault`].
pub fn minimize(polygon: &SimplePolygon, deadline: Until) -> Result<Answer, SolverFault> {
    tour::improved(polygon, deadline, search)
}

fn search(tours: &mut Tours, first: &[Number]) -> Result<Option<Vec<Number>>, OutOfTime> {
    let shortest = first.windows(2).min_by_key(|step| &step[1] - &step[0]);
    let mut intervals: VecDeque<_> =
        shortest.map(|step| (step[0].clone(), step[1].clone(), false)).into_iter().collect();
    while let Some((low, high, was_halved)) = intervals.pop_front() {
        let stops = tours.stops(&high, first.len() - 2)?;
        let last = &high + tours.overlap(&stops);
        if last >= high {
            return Ok(Some(stops));
        } else if last == low {
            intervals.push_back((low, last, was_halved));
        } else if last > low {
            let margin = if was_halved { Number::ZERO } else { (&last - &low).half().half() };
            let split = simplest_between(&low + &margin, &last - &margin);
            intervals.extend([(split.clone(), last, !was_halved), (low, split, !was_halved)]);
        }
    }
    Ok(None)
}

/// The fraction with the least denominator strictly between two numbers, by continued fractions.
fn simplest_between(mut low: Number, mut high: Number) -> Number {
    let inverse = |value: Number| Number::ONE.checked_div(&value);
    let mut terms = Vec::new();
    let last = loop {
        let whole = low.floor();
        if &whole + Number::ONE < high {
            break whole + Number::ONE;
        }
        let (least, most) = (inverse(&high - &whole).unwrap_or_default(), inverse(low - &whole));
        terms.push(whole);
        // After a whole number, the rest has no upper end.
        (high, low) = (most.unwrap_or_else(|| &least + Number::from(2)), least);
    };
    terms.into_iter().rev().fold(last, |rest, whole| whole + inverse(rest).unwrap_or_default())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_simplest_fraction_lies_strictly_between() {
        for (low, high, simplest) in [
            ("0", "1", "1/2"),
            ("3", "3.1", "34/11"),
            ("0.33", "0.34", "1/3"),
            ("1/3", "1/2", "2/5"),
            ("0.5", "7", "1"),
        ] {
            assert_eq!(
                super::simplest_between(low.parse().unwrap(), high.parse().unwrap()).to_string(),
                simplest
            );
        }
    }
}
