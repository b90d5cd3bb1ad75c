//! Guards, with their witnesses and chains.

use super::Painter;
use crate::figure::scene::{Glyph, Mark, Paint, Sample, rounded};
use crate::figure::{Layer, Overlay};
use crate::format::FormatError;
use crate::geometry::Rect;
use crate::guarding::Placement;

impl Painter<'_> {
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
        let placement = figure.placement();
        let guards = placement.map(Placement::positions).unwrap_or_default();
        // Reductions and gadgets show their logic instead, unless a gadget fails.
        let is_plain = figure.parts.is_empty() && figure.window.is_none();
        let is_telling = is_plain || !figure.spots.is_empty();
        let measured =
            placement.filter(|it| look.shows(Layer::ClosestPair, is_telling && it.is_measured()));
        let closest =
            self.page.positions(&measured.map(Placement::closest_pair).unwrap_or_default());
        let mut witnesses = match placement.filter(|_| figure.has_guards_on_cells()) {
            _ if let Some(gadget) = figure
                .gadget
                .filter(|it| it.setting.is_on_cells() && look.shows(Layer::Witnesses, false)) =>
            {
                gadget.witnesses()?
            }
            Some(placement) if look.shows(Layer::Witnesses, is_plain) => placement.witnesses(),
            _ if look.shows(Layer::Witnesses, false) => {
                self.orthogonal()?.shadow_witnesses().iter().map(Rect::centre).collect()
            }
            _ => Vec::new(),
        };
        witnesses.extend(figure.spots.iter().map(Rect::centre));
        let geodesic = (closest.len() > 1).then(|| Mark::line(closest.iter().copied()));
        self.scene.explain(
            "geodesic",
            ("closest pair", Sample::Line),
            Paint::line(style.closest, 2.2 * pen),
            geodesic,
        );
        let diamonds = witnesses.iter().map(|point| {
            Mark::glyph(
                Glyph::Diamond,
                self.page.position(point),
                if figure.parts.is_empty() { 1.1 * radius } else { 0.75 * radius },
            )
        });
        self.scene.explain(
            "witnesses",
            ("witness", Sample::Glyph(Glyph::Diamond)),
            Paint::filled(style.paper).stroked(style.closest, pen),
            diamonds,
        );
        // A ring would hide a small dot.
        let ringed = |colour| Paint {
            stroke: (radius >= 3.0 * fine).then_some((style.paper, rounded(fine))),
            ..Paint::filled(colour)
        };
        let is_shown = look.shows(Layer::Guards, true);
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
        if is_shown {
            self.sets();
        }
        Ok(())
    }
}
