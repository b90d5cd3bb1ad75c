//! From a figure to its scene, layer by layer.

mod annotations;
mod guards;
mod insets;
mod labels;
mod logic;
mod regions;

use super::page::{Frame, LABEL_MARGIN, PLAIN_MARGIN, PORT_MARGIN, Page};
use super::panels::Subject;
use super::scene::{Mark, Paint, Sample, Scene, describe};
use super::{Crop, Figure, Layer, Look, Style};
use crate::format::FormatError;
use crate::geometry::{Axis, Number, Office, OrthogonalPolygon, Point, Rect};
use crate::guarding::Placement;
use crate::reduction::{Part, Values};

/// A finer grid would be a grey area.
const FINEST_GRID: f64 = 1.5;

struct Painter<'a> {
    figure: &'a Figure<'a>,
    look: &'a Look,
    style: &'a Style,
    /// What is drawn of the plane.
    view: Rect,
    page: Page,
    scene: Scene,
    pen: f64,
    radius: f64,
    /// The labels that are still to be placed.
    requests: Vec<labels::Request>,
    /// What the guards make of a reduction's variables.
    values: Option<Values>,
}

impl Subject for Figure<'_> {
    fn scene(&self, look: &Look, frame: Frame) -> Result<Scene, FormatError> {
        let view = self.view(look)?;
        let style = &look.style;
        let is_labelled = !self.annotations.is_empty()
            || !look.insets.is_empty()
            || (!self.parts.is_empty() && look.shows(Layer::Labels, true));
        let margin = match (self.ports.is_empty(), is_labelled) {
            (false, _) => PORT_MARGIN,
            (true, true) => LABEL_MARGIN,
            (true, false) => PLAIN_MARGIN,
        };
        let page = Page::new(&view, &self.short_edge(&view), margin, frame);
        let pen = style.line_width.near(0.09 * page.detail);
        let mut radius = style.dot_radius.near(0.32 * page.detail);
        if !self.parts.is_empty() {
            // No mark is wider than the corridor in which it stands.
            radius = radius.min(0.45 * page.detail);
        }
        // An infeasible solution has no guards, and stands for no assignment.
        let guards = self.placement().map(Placement::guards).filter(|guards| !guards.is_empty());
        let values = self.logic.zip(guards).map(|(logic, guards)| logic.values(&guards));
        let scene = Scene { wants_same_scale: self.window.is_some(), ..page.scene() };
        let mut painter = Painter {
            figure: self,
            look,
            style,
            view,
            scene,
            page,
            pen,
            radius,
            requests: Vec::new(),
            values,
        };
        painter.paint()?;
        Ok(painter.scene)
    }

    fn caption(&self) -> Option<&str> {
        self.caption.as_deref()
    }
}

impl Figure<'_> {
    /// The part of the plane that is drawn.
    fn view(&self, look: &Look) -> Result<Rect, FormatError> {
        let whole = || self.window.clone().unwrap_or_else(|| self.polygon.bounds());
        let annotated = || {
            Rect::around(
                whole()
                    .ends()
                    .into_iter()
                    .chain(self.annotations.iter().flat_map(|it| it.kind.points())),
            )
        };
        look.crop.as_ref().map_or_else(|| Ok(annotated()), |crop| self.area_of(crop))
    }

    fn area_of(&self, crop: &Crop) -> Result<Rect, FormatError> {
        let bounds = self.polygon.bounds();
        let view = match crop {
            Crop::Region(region) => region.clone(),
            Crop::Gadget(origin) => {
                let parts: Vec<Rect> = self
                    .parts
                    .iter()
                    .filter(|part| part.origin == *origin && part.is_named())
                    .map(Part::bounds)
                    .collect();
                let own = Rect::around(parts.iter().flat_map(Rect::ends));
                let margin = own.extent(Axis::X).max(own.extent(Axis::Y)).half();
                parts.first().map(|_| own.grown(&margin)).ok_or_else(|| {
                    FormatError::new(format!(
                        "the instance has no gadget for the {}",
                        describe(*origin)
                    ))
                })?
            }
        };
        view.overlaps(&bounds).then_some(view).ok_or_else(|| {
            FormatError::new(format!("the polygon lies in {bounds}, outside the crop"))
        })
    }

    /// The lower quartile of the edges in view, or a cell.
    fn short_edge(&self, view: &Rect) -> Number {
        let edges = self.polygon.edges().filter(|(start, _)| view.contains(start));
        let mut lengths: Vec<Number> = edges.map(|(a, b)| a.taxicab(b)).collect();
        lengths.push(view.extent(Axis::X));
        let quartile = lengths.len() / 4;
        if self.is_cellular() {
            Number::ONE
        } else {
            lengths.select_nth_unstable(quartile).1.clone()
        }
    }
}

impl Painter<'_> {
    fn paint(&mut self) -> Result<(), FormatError> {
        let Self { figure, look, .. } = *self;
        let logic_for = |layer: Layer| {
            let lacking =
                "the instance has no logic; `reduce --layout compact` and `verify -o` save it";
            look.shows(layer, false)
                .then(|| figure.logic.ok_or_else(|| FormatError::new(lacking)))
                .transpose()
        };
        let schematic = logic_for(Layer::Schematic)?;
        let corners = self.page.corners(&self.view);
        let is_cut = look.crop.is_some() || figure.window.is_some();
        match schematic {
            Some(logic) => self.schematic(logic),
            None => self.polygon()?,
        }
        if is_cut {
            self.scene.crop(corners);
        }

        // A mark on the edge of the view stays whole.
        if schematic.is_none() {
            self.guards()?;
            self.signs();
        }
        self.annotations();
        if is_cut {
            let [low, high] = corners;
            let reach = if look.crop.is_some() { 0.0 } else { 1.6 * self.radius };
            self.scene.crop([low.map(|it| it - reach), high.map(|it| it + reach)]);
        }

        // What lies around the drawing.
        self.ports();
        let insets = self.mark_insets(schematic.is_some())?;
        self.labels();
        let axes = self.scene.axes.take();
        self.add_insets(&insets)?;
        logic_for(Layer::Formula)?.into_iter().for_each(|logic| self.formula(logic));
        self.scene.axes = axes;
        Ok(())
    }

    /// The floor, what lies on it, and the walls.
    fn polygon(&mut self) -> Result<(), FormatError> {
        let Self { figure, look, style, .. } = *self;
        let outline =
            Mark::area(figure.polygon.rings().iter().map(|ring| self.page.positions(ring)));
        let has_gadgets = !figure.parts.is_empty() && look.shows(Layer::Gadgets, true);
        self.scene.add("interior", Paint::filled(style.floor), [outline.clone()]);
        if look.shows(Layer::Rooms, false) {
            self.rooms()?;
        }
        if has_gadgets {
            self.gadgets();
        }
        self.true_wires();
        if look.shows(
            Layer::Regions,
            figure.has_guards_on_cells() && !has_gadgets && figure.window.is_none(),
        ) {
            self.regions(has_gadgets)?;
        }
        if figure.ports.is_empty() || look.shows(Layer::Ports, true) {
            let key = (
                if figure.ports.is_empty() { "marked cell" } else { "supplied port" },
                Sample::Square,
            );
            self.scene.explain(
                "highlights",
                key,
                Paint::filled(style.highlight),
                figure.highlights.chunks(1).map(|rect| self.page.area(rect)),
            );
        }
        self.wedges();
        self.shades();
        if look.shows(Layer::Grid, figure.window.is_some()) {
            self.grid();
        }
        self.scene.add("boundary", Paint::line(style.ink, self.pen), [outline]);
        Ok(())
    }

    fn orthogonal(&self) -> Result<OrthogonalPolygon, FormatError> {
        OrthogonalPolygon::new(self.figure.polygon.clone()).map_err(FormatError::new)
    }

    fn rooms(&mut self) -> Result<(), FormatError> {
        let office = Office::new(&self.orthogonal()?).map_err(FormatError::new)?;
        let rooms = office.rooms().chunks(1).map(|room| self.page.area(room));
        self.scene.explain(
            "rooms",
            ("room", Sample::Square),
            Paint::filled(self.style.floor),
            rooms,
        );
        let corridors = office
            .corridors()
            .iter()
            .map(|corridor| self.page.area(std::slice::from_ref(&corridor.rect)));
        self.scene.explain(
            "corridors",
            ("corridor", Sample::Square),
            Paint::filled(self.style.corridor),
            corridors,
        );
        Ok(())
    }

    fn gadgets(&mut self) {
        self.scene.wants_legend = true;
        for (role, colour) in self.style.roles() {
            let parts = self.figure.parts.iter().filter(|part| part.role == role);
            let areas = parts.map(|part| {
                self.page.area(&part.rectangles).titled(&format!(
                    "{}: {}",
                    describe(part.origin),
                    part.gadget
                ))
            });
            self.scene.explain(
                &format!("{role}s"),
                (&role.to_string(), Sample::Square),
                Paint::filled(colour),
                areas,
            );
        }
    }

    /// The lines at whole coordinates: inside an orthogonal polygon, and across any other.
    fn grid(&mut self) {
        let areas: Vec<Rect> = self
            .orthogonal()
            .map_or_else(|_| vec![self.view.clone()], |polygon| polygon.rectangles().collect());
        let is_legible = self.page.length(&Number::ONE) >= FINEST_GRID;
        let mut lines = Vec::new();
        for area in
            areas.iter().filter_map(|area| area.intersection(&self.view)).filter(|_| is_legible)
        {
            for axis in [Axis::X, Axis::Y] {
                let places = std::iter::successors(Some(area.low()[axis].ceil()), |place| {
                    Some(place + Number::ONE)
                });
                let across = |place: Number| {
                    let mut ends = area.ends().map(Point::clone);
                    ends.iter_mut().for_each(|end| end[axis] = place.clone());
                    Mark::line(self.page.positions(&ends))
                };
                lines.extend(places.take_while(|place| *place < area.high()[axis]).map(across));
            }
        }
        self.scene.add("grid", Paint::line(self.style.grid, self.fine_pen()), lines);
    }

    fn fine_pen(&self) -> f64 {
        self.style.line_width.near(0.5 * self.pen)
    }
}
