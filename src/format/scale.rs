//! Scaling instances as they are read.

use std::str::FromStr;

use super::shape::Shape;
use super::{FormatError, Instance};
use crate::geometry::{Number, Point, Polygon, Rect};
use crate::limits::Limit;

/// How the coordinates of a file are changed.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// Multiply them by this positive number.
    By(Number),
    /// Make the coarsest square grid through all vertices of the file the unit grid. Written `auto`.
    Auto,
}

impl FromStr for Scale {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        match text.parse::<Number>() {
            _ if text.eq_ignore_ascii_case("auto") => Ok(Self::Auto),
            Ok(factor) if factor > Number::ZERO => Ok(Self::By(factor)),
            _ => Err(FormatError::new("expected `auto` or a positive number, such as 1/16")),
        }
    }
}

impl Scale {
    pub(super) fn apply(
        &self,
        shapes: Vec<Result<Shape, FormatError>>,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Result<Shape, FormatError>>, FormatError> {
        let instances: Vec<_> =
            shapes.into_iter().map(|shape| shape.map(Shape::into_instance)).collect();
        let factor = match self {
            Self::By(factor) if *factor > Number::ZERO => factor.clone(),
            Self::By(_) => return Err(FormatError::new("a scale must be positive")),
            Self::Auto => {
                let spacing = spacing(instances.iter().flatten().map(|each| &each.polygon))?;
                Number::ONE.checked_div(&spacing).unwrap_or(Number::ONE)
            }
        };
        if *self == Self::Auto && factor != Number::ONE {
            warnings.push(format!("--scale auto multiplies the coordinates by {factor}"));
        }
        let mut scale = |instance: Instance| {
            // The grid need not pass through the origin.
            let corner = instance.polygon.bounds().low().scaled(&factor);
            let mut shift = Point::default();
            if *self == Self::Auto && !(corner.x.is_integer() && corner.y.is_integer()) {
                shift = &Point::new(corner.x.floor(), corner.y.floor()) - &corner;
                warnings.push(format!("--scale auto then moves them by {shift}"));
            }
            let scaled = transformed(instance, &factor, &shift, warnings);
            Ok(Shape::Outline(Box::new(scaled)))
        };
        Ok(instances.into_iter().map(|instance| instance.and_then(&mut scale)).collect())
    }
}

/// The greatest common divisor of all differences of coordinates within each polygon, by Euclid's
/// algorithm. It is zero if there is no polygon.
pub(super) fn spacing<'a>(
    polygons: impl Iterator<Item = &'a Polygon>,
) -> Result<Number, FormatError> {
    let mut divisor = Number::ZERO;
    for polygon in polygons {
        for step in polygon.rings().iter().flatten().map(|point| point - &polygon.outer()[0]) {
            for difference in [step.x, step.y] {
                let mut larger = difference.gap(&Number::ZERO);
                while divisor != Number::ZERO {
                    let rest = larger.modulo(&divisor);
                    larger = std::mem::replace(&mut divisor, rest);
                }
                divisor = larger;
            }
            Limit::Digits
                .admit("the grid's spacing", divisor.digits())
                .map_err(FormatError::new)?;
        }
    }
    Ok(divisor)
}

fn transformed(
    mut instance: Instance,
    factor: &Number,
    shift: &Point,
    warnings: &mut Vec<String>,
) -> Instance {
    if *factor == Number::ONE && *shift == Point::default() {
        return instance;
    }
    let image = |point: &Point| &point.scaled(factor) + shift;
    instance.polygon = instance.polygon.scaled(factor, shift);
    for rect in instance.parts.iter_mut().flat_map(|part| &mut part.rectangles) {
        *rect = Rect::map(rect, image);
    }
    if instance.logic.take().is_some() {
        warnings.push("left out the logic of the reduction, which does not scale".to_owned());
    }
    instance.question = instance.question.and_then(|question| {
        let scaled = question.scaled(factor);
        if scaled.is_none() {
            warnings.push(format!("left out the question, which does not scale: {question}"));
        }
        scaled
    });
    // The recorded command makes the polygon at its old size.
    instance.source = None;
    instance
}
