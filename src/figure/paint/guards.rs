//! Guards, with their regions, witnesses and chains.

use super::{Painter, hops};
use crate::figure::scene::{Mark, Paint, Sample};
use crate::figure::{Layer, Overlay};
use crate::format::FormatError;
use crate::geometry::{Cell, Point, Polygon, Rect};

fn centres(cells: &[Cell]) -> Vec<Point> {
    cells.iter().map(|cell| cell.square().centre()).collect()
}

impl Painter<'_> {
    /// The guards whose regions are drawn.
    fn chosen<'a, T>(&self, guards: &'a [T]) -> Result<Vec<&'a T>, FormatError> {
        let guard = |&at: &usize| {
            guards.get(at).ok_or_else(|| {
                FormatError::new(format!(
                    "there is no guard {}; the solution has {}",
                    at + 1,
                    guards.len()
                ))
            })
        };
        if self.look.chosen.is_empty() {
            Ok(guards.iter().collect())
        } else {
            self.look.chosen.iter().map(guard).collect()
        }
    }

    pub(super) fn regions(&mut self, is_over_gadgets: bool) -> Result<(), FormatError> {
        let (style, is_all) = (self.style, self.look.chosen.is_empty());
        let regions: Vec<Vec<Rect>> = match &self.figure.overlay {
            Overlay::Cells { polyomino, k, guards, .. } if is_all && !is_over_gadgets => {
                for (tint, rects) in hops::shares(polyomino, *k, guards, style.tints.len())
                    .iter()
                    .enumerate()
                    .filter(|(_, rects)| !rects.is_empty())
                {
                    self.scene.explain(
                        &format!("regions-{}", tint + 1),
                        ("region", Sample::Square),
                        Paint::filled(style.tints[tint]),
                        [self.page.area(rects)],
                    );
                }
                return Ok(());
            }
            Overlay::Cells { polyomino, k, guards, .. } => {
                hops::regions(polyomino, *k, &self.chosen(guards)?)
            }
            Overlay::Vertices { polygon, guards } => {
                self.chosen(guards)?.into_iter().map(|&guard| polygon.visibility(guard)).collect()
            }
            Overlay::Chains(guards) => return self.chosen(guards).map(drop),
            Overlay::None => return Err(FormatError::new("regions need a solution")),
        };
        for (tint, &colour) in style.tints.iter().enumerate() {
            let outlines = regions
                .iter()
                .skip(tint)
                .step_by(style.tints.len())
                .flat_map(|rects| Polygon::glued(rects.iter().cloned()));
            let areas = outlines.map(|outline| {
                Mark::area(outline.rings().iter().map(|ring| self.page.positions(ring)))
            });
            let paint = Paint {
                is_translucent: true,
                ..Paint::filled(colour).stroked(style.strokes[tint], self.fine_pen())
            };
            self.scene.explain(
                &format!("regions-{}", tint + 1),
                ("region", Sample::Square),
                paint,
                areas,
            );
        }
        Ok(())
    }

    /// The contiguous guards of each colour that pass a test on their indices, with their chains.
    fn by_colour(&self, keeps: impl Fn(usize) -> bool) -> Vec<Vec<Vec<[f64; 2]>>> {
        let (Overlay::Chains(guards), count) = (&self.figure.overlay, self.style.tints.len())
        else {
            return Vec::new();
        };
        let mut groups = vec![Vec::new(); count];
        for (at, wedge) in guards.iter().enumerate().filter(|(at, _)| keeps(*at)) {
            // The last chain meets the first, and so must not have its colour.
            let is_clashing = at + 1 == guards.len() && at > 0 && at.is_multiple_of(count);
            groups[if is_clashing { count / 2 } else { at % count }]
                .push(self.page.positions(wedge));
        }
        groups
    }

    /// All wedges lie behind all chains, since wedges overlap.
    pub(super) fn wedges(&mut self) {
        let look = self.look;
        let is_shown = look.shows(Layer::Regions, look.shows(Layer::Chains, true));
        let groups =
            self.by_colour(|at| is_shown && (look.chosen.is_empty() || look.chosen.contains(&at)));
        let areas = |wedges: &[Vec<_>]| {
            wedges.iter().map(|wedge| Mark::area([wedge.clone()])).collect::<Vec<_>>()
        };
        for (at, wedges) in groups.iter().enumerate() {
            self.scene.explain(
                &format!("wedges-{}", at + 1),
                ("wedge", Sample::Square),
                Paint::filled(self.style.tints[at]),
                areas(wedges),
            );
        }
        for (at, wedges) in groups.iter().enumerate() {
            self.scene.add(
                &format!("rays-{}", at + 1),
                Paint::line(self.style.strokes[at], self.fine_pen()),
                areas(wedges),
            );
        }
    }

    pub(super) fn guards(&mut self) -> Result<(), FormatError> {
        let Self { figure, look, style, pen, radius, .. } = *self;
        let fine = self.fine_pen();
        for (at, wedges) in self.by_colour(|_| look.shows(Layer::Chains, true)).iter().enumerate() {
            let chains = wedges
                .iter()
                .filter(|wedge| wedge.len() > 1)
                .map(|wedge| Mark::line(wedge[1..].iter().copied()));
            self.scene.explain(
                &format!("chains-{}", at + 1),
                ("chain", Sample::Line),
                Paint::line(style.strokes[at], 2.0 * pen),
                chains,
            );
        }
        for (at, wedges) in self.by_colour(|_| look.shows(Layer::Guards, true)).iter().enumerate() {
            let dots = wedges.iter().map(|wedge| Mark::dot(wedge[0], radius));
            self.scene.explain(
                &format!("guards-{}", at + 1),
                ("guard", Sample::Dot),
                Paint::filled(style.strokes[at]).stroked(style.ink, fine),
                dots,
            );
        }
        let (guards, closest) = match &figure.overlay {
            Overlay::Vertices { polygon, guards } => {
                let geodesic = look
                    .shows(Layer::ClosestPair, true)
                    .then(|| polygon.closest_pair(guards))
                    .flatten();
                (
                    guards.iter().map(|&guard| polygon.point(guard)).collect(),
                    geodesic
                        .map(|geodesic| self.page.positions(&geodesic.path))
                        .unwrap_or_default(),
                )
            }
            Overlay::Cells { guards, .. } => (centres(guards), Vec::new()),
            _ => Default::default(),
        };
        let witnesses = match &figure.overlay {
            Overlay::Cells { witnesses, .. } if look.shows(Layer::Witnesses, true) => {
                centres(witnesses)
            }
            _ if look.shows(Layer::Witnesses, false) => {
                self.orthogonal()?.shadow_witnesses().iter().map(Rect::centre).collect()
            }
            _ => Vec::new(),
        };
        let geodesic = (closest.len() > 1).then(|| Mark::line(closest.iter().copied()));
        self.scene.explain(
            "geodesic",
            ("closest pair", Sample::Line),
            Paint::line(style.closest, 2.2 * pen),
            geodesic,
        );
        let diamonds =
            witnesses.iter().map(|point| Mark::diamond(self.page.position(point), 1.45 * radius));
        self.scene.explain(
            "witnesses",
            ("witness", Sample::Diamond),
            Paint::filled(style.paper).stroked(style.closest, pen),
            diamonds,
        );
        let (ringed, is_shown) = (
            |colour| Paint::filled(colour).stroked(style.paper, fine),
            look.shows(Layer::Guards, true),
        );
        let dots = guards
            .iter()
            .filter(|_| is_shown)
            .map(|point| Mark::dot(self.page.position(point), radius));
        self.scene.explain("guards", ("guard", Sample::Dot), ringed(style.guard), dots);
        let pair = closest.first().into_iter().chain(closest.last()).filter(|_| is_shown);
        self.scene.add(
            "closest-pair",
            ringed(style.closest),
            pair.map(|&end| Mark::dot(end, radius)),
        );
        Ok(())
    }
}
