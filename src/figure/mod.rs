//! Figures. A [`Figure`] says what to show and a [`Look`] how. From both comes a scene of marks on the
//! page, and each output format is a plain translation of the scene.
//!
//! ```
//! use guardlab::figure::Figure;
//! use guardlab::format::grid;
//!
//! let cup = grid::parse("#.#\n###")?.to_polygon();
//! assert!(Figure::new(&cup).to_svg().starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annotation;
mod crop;
mod font;
mod formula;
mod gadget;
mod job;
mod latex;
mod look;
mod output;
mod page;
mod paint;
mod panels;
mod plot;
mod render;
mod report;
mod scene;
mod sheet;
mod style;
mod template;

use std::path::Path;

pub(crate) use formula::FormulaFigure;
pub use look::{Crop, Layer, Look, Width};
pub(crate) use panels::Subject;
pub(crate) use plot::{Plot, Series};
pub(crate) use report::{Picture, Report};
pub use sheet::Sheet;
pub use style::Style;
pub(crate) use template::Template;

use annotation::{Annotation, GuardSet};

use crate::format::{FileError, Instance, file};
use crate::gadget::Gadget;
use crate::geometry::{
    Cell, Direction, OrthogonalPolygon, Point, Polygon, Polyomino, Rect, Vertex, Walls,
};
use crate::guarding::khop::Hops;
use crate::guarding::{CheckError, Guard, Placement, Rule, Solution, contiguous};
use crate::reduction::{Logic, Part};

/// A polygon and what to show on it.
#[derive(Debug, Clone)]
pub struct Figure<'a> {
    polygon: &'a Polygon,
    parts: &'a [Part],
    overlay: Overlay,
    /// Areas to tint, such as the strips of a gadget's supplied ports.
    highlights: Vec<Rect>,
    ports: Vec<PortEnd>,
    /// What is drawn of a gadget, whose ports so stay open.
    window: Option<Rect>,
    logic: Option<&'a Logic>,
    /// Guard sets that are told apart, beside or in place of the overlay.
    sets: Vec<GuardSet>,
    annotations: Vec<Annotation>,
    gadget: Option<&'a Gadget>,
    /// Areas that cannot all be seen.
    spots: Vec<Rect>,
    notes: Vec<(Cell, String)>,
    caption: Option<String>,
}

/// A port of a gadget.
#[derive(Debug, Clone)]
struct PortEnd {
    name: char,
    /// The middle of its mouth.
    mouth: Point,
    direction: Direction,
    /// Whether a true literal comes in through it.
    is_input: bool,
}

/// The guards of one of the problems.
#[derive(Debug, Clone)]
enum Overlay {
    None,
    Placement(Box<Placement>),
    /// Each guard, followed by its chain.
    Chains(Vec<Vec<Point>>),
}

impl<'a> Figure<'a> {
    /// The bare polygon.
    pub fn new(polygon: &'a Polygon) -> Self {
        Self {
            polygon,
            parts: &[],
            overlay: Overlay::None,
            highlights: Vec::new(),
            ports: Vec::new(),
            window: None,
            logic: None,
            sets: Vec::new(),
            annotations: Vec::new(),
            gadget: None,
            spots: Vec::new(),
            notes: Vec::new(),
            caption: None,
        }
    }

    /// An instance, with the gadgets and the logic that it has.
    pub fn of_instance(instance: &'a Instance) -> Self {
        Self::new(&instance.polygon).with_parts(&instance.parts).with_logic(instance.logic.as_ref())
    }

    /// Shows the signs of a reduction's wires, and with guards its truth values.
    pub fn with_logic(self, logic: Option<&'a Logic>) -> Self {
        Self { logic, ..self }
    }

    /// Colours a reduction's gadgets by their roles, and labels its variables and clauses.
    pub fn with_parts(self, parts: &'a [Part]) -> Self {
        Self { parts, ..self }
    }

    /// Marks guards on the vertices of `polygon`, and the closest pair with its geodesic.
    pub fn with_guards(self, polygon: &OrthogonalPolygon, guards: &[Vertex]) -> Self {
        self.with_placement(Placement::on_corners(&Rule::dispersive(), polygon, guards))
    }

    /// Marks guards and witnesses on the cells of `polyomino`, and tints what the guards see.
    pub fn with_hops(
        self,
        polyomino: &Polyomino,
        k: Hops,
        guards: &[Cell],
        witnesses: &[Cell],
    ) -> Self {
        self.with_placement(Placement::on_cells(&Rule::khop(k), polyomino, guards, witnesses))
    }

    /// Marks the guards of any problem, which need not be valid. Guards on cells come with what they see.
    ///
    /// # Errors
    /// If the polygon is not of the problem's class, or a guard is not on a site.
    pub fn with_solution(self, solution: &Solution) -> Result<Self, CheckError> {
        let Solution { problem, guards, witnesses, .. } = solution;
        let Some(rule) = problem.rule() else {
            let chains: Result<Vec<_>, _> = guards.iter().map(Guard::with_its_chain).collect();
            return Ok(self.with_chains(&chains?));
        };
        let gallery = self.polygon.clone().into();
        Ok(self.with_placement(Placement::new(rule, &gallery, guards, witnesses)?))
    }

    fn with_placement(self, placement: Placement) -> Self {
        Self { overlay: Overlay::Placement(Box::new(placement)), ..self }
    }

    fn placement(&self) -> Option<&Placement> {
        if let Overlay::Placement(placement) = &self.overlay { Some(placement) } else { None }
    }

    fn has_guards_on_cells(&self) -> bool {
        self.placement().is_some_and(|placement| placement.polyomino().is_some())
    }

    /// Shows each guard with its chain and its wedge in one colour. One whose chain does not end on the
    /// boundary is shown alone.
    pub fn with_chains(self, guards: &[contiguous::Guard]) -> Self {
        let walls = Walls::new(self.polygon);
        let wedge = |guard: &contiguous::Guard| {
            let ends = walls.position_of(&guard.from).zip(walls.position_of(&guard.to));
            [guard.at.clone()]
                .into_iter()
                .chain(ends.into_iter().flat_map(|(from, to)| self.polygon.chain(&from, &to)))
                .collect()
        };
        Self { overlay: Overlay::Chains(guards.iter().map(wedge).collect()), ..self }
    }

    /// Marks some cells, and writes in others.
    pub(crate) fn with_marked_cells(
        self,
        marked: &[Cell],
        notes: impl Iterator<Item = (Cell, String)>,
    ) -> Self {
        Self {
            highlights: marked.iter().map(|cell| cell.square()).collect(),
            notes: notes.collect(),
            ..self
        }
    }

    /// Puts text below the figure.
    pub fn with_caption(self, caption: impl Into<String>) -> Self {
        Self { caption: Some(caption.into()), ..self }
    }

    /// The figure as SVG, in the default [`Look`]. If it cannot be drawn, the SVG shows the cause
    /// in its place; [`Look::render`] returns that as an error.
    pub fn to_svg(&self) -> String {
        panels::compose(&[self], &Look::default())
            .map_or_else(|fault| output::svg(&panels::notice(&fault)), |scene| output::svg(&scene))
    }

    /// Writes a file in the default [`Look`], as [`Look::write`] does.
    ///
    /// # Errors
    /// If the extension names no figure format, or the file cannot be written.
    pub fn write(&self, path: &Path) -> Result<(), FileError> {
        Look::default().write_any(&[self], path)
    }

    /// Whether the extension of `path` names a figure format.
    pub(crate) fn is_named_by(path: &Path) -> bool {
        file::extension(path).is_some_and(|extension| output::Format::named(&extension).is_some())
    }

    /// Whether marks must fit into unit cells.
    fn is_cellular(&self) -> bool {
        let is_on_cells = |set: &GuardSet| set.placement.polyomino().is_some();
        self.has_guards_on_cells() || self.sets.iter().any(is_on_cells) || !self.notes.is_empty()
    }
}
