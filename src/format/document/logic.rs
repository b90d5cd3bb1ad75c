//! The key `logic` of a JSON instance.

use serde::{Deserialize, Serialize};

use crate::format::FormatError;
use crate::format::json::{Exact, JsonPoint};
use crate::format::solution::{self, JsonGuard};
use crate::formula::Literal;
use crate::geometry::{Number, Point, Rect};
use crate::limits::Limit;
use crate::reduction::{Logic, Strand};

/// Literals and variables are numbered as in DIMACS.
#[derive(Serialize, Deserialize)]
pub(super) struct JsonLogic {
    clauses: Vec<Vec<isize>>,
    wires: Vec<JsonStrand>,
    variables: Vec<JsonVariable>,
}

#[derive(Serialize, Deserialize)]
struct JsonStrand {
    literal: isize,
    parts: [usize; 2],
    ends: [JsonPoint; 2],
    rectangles: Vec<JsonRect>,
}

#[derive(Serialize, Deserialize)]
struct JsonVariable {
    variable: isize,
    true_if: Vec<Vec<JsonGuard>>,
}

/// Left, bottom, right and top.
#[derive(Serialize, Deserialize)]
pub(super) struct JsonRect([Exact<Number>; 4]);

impl From<&Rect> for JsonRect {
    fn from(rect: &Rect) -> Self {
        Self(
            [&rect.low().x, &rect.low().y, &rect.high().x, &rect.high().y]
                .map(|value| Exact(value.clone())),
        )
    }
}

impl From<JsonRect> for Rect {
    fn from(JsonRect([a, b, c, d]): JsonRect) -> Self {
        Self::spanning(&Point::new(a.0, b.0), &Point::new(c.0, d.0))
    }
}

impl From<&Logic> for JsonLogic {
    fn from(logic: &Logic) -> Self {
        let strand = |strand: &Strand| JsonStrand {
            literal: strand.literal.to_dimacs(),
            parts: strand.parts,
            ends: strand.ends.each_ref().map(JsonPoint::from),
            rectangles: strand.rectangles.iter().map(JsonRect::from).collect(),
        };
        let variables = logic.true_if.iter().map(|(variable, sets)| JsonVariable {
            variable: variable.literal(true).to_dimacs(),
            true_if: sets.iter().map(|set| solution::written(set)).collect(),
        });
        Self {
            clauses: logic
                .formula
                .clauses()
                .map(|clause| clause.iter().map(|it| it.to_dimacs()).collect())
                .collect(),
            wires: logic.strands.iter().map(strand).collect(),
            variables: variables.collect(),
        }
    }
}

impl JsonLogic {
    /// `parts` is the number of the instance's parts.
    pub fn into_logic(self, parts: usize) -> Result<Logic, FormatError> {
        let literal = |number: isize| {
            Limit::Variables
                .admit("the logic", number.unsigned_abs() / 2)
                .map_err(FormatError::new)?;
            Literal::from_dimacs(number).ok_or_else(|| FormatError::new("logic: 0 is no literal"))
        };
        let strand = |wire: JsonStrand| {
            if wire.parts.iter().any(|&part| part >= parts) {
                return Err(FormatError::new("logic: a wire ends at a part that is not there"));
            }
            Ok(Strand {
                literal: literal(wire.literal)?,
                parts: wire.parts,
                ends: wire.ends.map(Point::from),
                rectangles: wire.rectangles.into_iter().map(Rect::from).collect(),
            })
        };
        let variable = |each: JsonVariable| {
            Ok((
                literal(each.variable)?.variable(),
                each.true_if.into_iter().map(solution::read).collect(),
            ))
        };
        let clauses = self
            .clauses
            .into_iter()
            .map(|clause| clause.into_iter().map(literal).collect::<Result<Vec<_>, _>>());
        Ok(Logic {
            formula: clauses.collect::<Result<_, _>>()?,
            strands: self.wires.into_iter().map(strand).collect::<Result<_, _>>()?,
            true_if: self
                .variables
                .into_iter()
                .map(variable)
                .collect::<Result<_, FormatError>>()?,
        })
    }
}
