//! The size and the classes of an instance or a formula.

use std::fmt;

use clap::ValueEnum;
use serde::Serialize;

use crate::format::json::Exact;
use crate::formula::{Cnf, FormulaClass, PlanarFormula};
use crate::geometry::{Class, Classifier, Number, Polygon};

#[derive(Debug, Serialize)]
pub(crate) struct Statistics {
    #[serde(flatten)]
    size: Size,
    classes: Vec<String>,
    /// Why an orthogonal polygon is not an office, or a formula not planar.
    #[serde(skip_serializing_if = "Option::is_none")]
    remark: Option<String>,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Size {
    Polygon {
        vertices: usize,
        holes: usize,
        area: Exact<Number>,
        #[serde(skip_serializing_if = "Option::is_none")]
        cells: Option<Exact<Number>>,
        #[serde(flatten)]
        office: Option<OfficeSize>,
    },
    Formula {
        variables: usize,
        clauses: usize,
    },
}

#[derive(Debug, Serialize)]
struct OfficeSize {
    rooms: usize,
    corridors: usize,
}

impl Statistics {
    pub fn of_polygon(polygon: &Polygon) -> Self {
        let classifier = Classifier::new(polygon);
        let classes = classifier.all();
        let office = classifier.office();
        let area = Exact(polygon.area());
        let size = Size::Polygon {
            vertices: polygon.vertex_count(),
            holes: polygon.holes().len(),
            cells: classes.contains(&Class::Polyomino).then(|| area.clone()),
            area,
            office: office.into_iter().flatten().next().map(|office| OfficeSize {
                rooms: office.rooms().len(),
                corridors: office.corridors().len(),
            }),
        };
        let remark = office.and_then(|office| office.as_ref().err()).map(ToString::to_string);
        Self { size, classes: classes.iter().map(ToString::to_string).collect(), remark }
    }

    pub fn of_formula(cnf: &Cnf) -> Self {
        let formula = PlanarFormula::new(cnf.clone());
        let is_member = |&&class: &&FormulaClass| {
            formula.as_ref().is_ok_and(|formula| class == FormulaClass::Planar || formula.is(class))
        };
        let classes = FormulaClass::value_variants()
            .iter()
            .filter(is_member)
            .filter_map(ValueEnum::to_possible_value);
        Self {
            size: Size::Formula { variables: cnf.variable_count(), clauses: cnf.clauses().len() },
            classes: classes.map(|class| class.get_name().to_owned()).collect(),
            remark: formula.as_ref().err().map(ToString::to_string),
        }
    }
}

impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.size {
            Size::Polygon { vertices, holes, area, office, .. } => {
                write!(f, "vertices {vertices}, holes {holes}, area {:#}", area.0)?;
                if let Some(OfficeSize { rooms, corridors }) = office {
                    write!(f, ", rooms {rooms}, corridors {corridors}")?;
                }
            }
            Size::Formula { variables, clauses } => {
                write!(f, "variables {variables}, clauses {clauses}")?;
            }
        }
        if !self.classes.is_empty() {
            write!(f, "; {}", self.classes.join(", "))?;
        }
        self.remark.iter().try_for_each(|remark| write!(f, "; {remark}"))
    }
}
