//! An instance: a polygon with what is known about it.

use crate::geometry::Polygon;
use crate::guarding::Question;
use crate::reduction::{Construction, Layout, Logic, Part};

/// A polygon with what is known about it. Only JSON stores more than the polygon.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instance {
    /// The polygon.
    pub polygon: Polygon,
    /// A short name, which may be empty.
    pub name: String,
    /// The command that makes it again.
    pub source: Option<String>,
    /// What a reduction asks of it.
    pub question: Option<Question>,
    /// The gadgets of a reduction.
    pub parts: Vec<Part>,
    /// The formula and the wires of a reduction.
    pub logic: Option<Logic>,
}

impl Instance {
    /// A construction with its logic. `From` keeps that only for the compact layout, so that the files of
    /// the standard one stay as they are.
    pub fn with_logic(construction: &Construction) -> Self {
        let instance = Self::from(construction);
        Self { logic: instance.logic.or_else(|| Some(construction.logic())), ..instance }
    }
}

impl From<Polygon> for Instance {
    fn from(polygon: Polygon) -> Self {
        Self {
            polygon,
            name: String::new(),
            source: None,
            question: None,
            parts: Vec::new(),
            logic: None,
        }
    }
}

impl From<&Construction<'_>> for Instance {
    fn from(construction: &Construction) -> Self {
        let bare = Self::from(construction.polygon().polygon().clone());
        let logic = (construction.layout == Layout::Compact).then(|| construction.logic());
        Self { question: Some(construction.question()), parts: construction.parts(), logic, ..bare }
    }
}
