//! What guards see.

use super::Painter;
use crate::figure::Overlay;
use crate::figure::scene::{Mark, Paint, Sample};
use crate::format::FormatError;
use crate::geometry::{Cell, Polyomino};
use crate::guarding::{Region, Shares};
use crate::lists::Lists;

/// For each of `count` tints, the cells of its guards. Neighbours differ where they can.
fn tinted(polyomino: &Polyomino, shares: &Shares, count: usize) -> Lists<Cell> {
    let Shares { owners, guards } = shares;
    let cells = polyomino.cells();
    let borders = polyomino.joints().filter_map(|(a, b)| owners[a].zip(owners[b]));
    let borders = borders.filter(|(a, b)| a != b).flat_map(|(a, b)| [(a, b), (b, a)]);
    let beside = Lists::grouped(cells.len(), borders);
    let mut tints = vec![None; cells.len()];
    for (turn, &guard) in guards.iter().enumerate() {
        let is_free = |tint: &usize| beside[guard].iter().all(|&other| tints[other] != Some(*tint));
        tints[guard] = Some((0..count).find(is_free).unwrap_or(turn % count));
    }
    let tint_of = |(&cell, owner): (&Cell, &Option<usize>)| Some((tints[(*owner)?]?, cell));
    Lists::grouped(count, cells.iter().zip(owners).filter_map(tint_of))
}

impl Painter<'_> {
    /// The indices of the guards whose regions are drawn.
    fn chosen(&self, count: usize) -> Result<Vec<usize>, FormatError> {
        match self.look.chosen.iter().find(|&&guard| guard >= count) {
            Some(guard) => Err(FormatError::new(format!(
                "there is no guard {}; the solution has {count}",
                guard + 1
            ))),
            None if self.look.chosen.is_empty() => Ok((0..count).collect()),
            None => Ok(self.look.chosen.clone()),
        }
    }

    pub(super) fn regions(&mut self, is_over_gadgets: bool) -> Result<(), FormatError> {
        let style = self.style;
        let placement = match &self.figure.overlay {
            Overlay::Placement(placement) => placement,
            Overlay::Chains(guards) => return self.chosen(guards.len()).map(drop),
            Overlay::None if !self.figure.sets.is_empty() => {
                self.regions_of_sets();
                return Ok(());
            }
            Overlay::None => return Err(FormatError::new("regions need a solution")),
        };
        let name = |tint: usize| format!("regions-{}", tint + 1);

        // All regions on cells overlap too much, so each cell gets the tint of one guard.
        if self.look.chosen.is_empty()
            && !is_over_gadgets
            && let Some((polyomino, shares)) = placement.polyomino().zip(placement.shares())
        {
            let groups = tinted(polyomino, &shares, style.tints.len());
            for (tint, cells) in groups.iter().enumerate().filter(|(_, cells)| !cells.is_empty()) {
                let area = self.page.area(&Cell::columns(cells).collect::<Vec<_>>());
                let paint = Paint::filled(style.tints[tint]);
                self.scene.explain(&name(tint), ("region", Sample::Square), paint, [area]);
            }
            return Ok(());
        }

        let regions = placement.regions(&self.chosen(placement.positions().len())?);
        for tint in 0..style.tints.len() {
            self.paint_regions(
                &name(tint),
                "region",
                tint,
                regions.iter().skip(tint).step_by(style.tints.len()),
            );
        }
        Ok(())
    }

    /// Some regions in one of the style's colours. `key` explains them in the legend.
    pub(super) fn paint_regions<'r>(
        &mut self,
        name: &str,
        key: &str,
        colour: usize,
        regions: impl Iterator<Item = &'r Region>,
    ) {
        let (tint, stroke) = self.style.pair(colour);
        let mut areas = Vec::new();
        let mut lines = Vec::new();
        for region in regions {
            match region {
                Region::Areas(all) => {
                    areas.extend(all.iter().map(|rings| {
                        Mark::area(rings.iter().map(|ring| self.page.positions(ring)))
                    }));
                }
                Region::Lines(all) => {
                    lines.extend(all.iter().map(|ends| Mark::line(self.page.positions(ends))));
                }
            }
        }
        let glaze =
            Paint { is_translucent: true, ..Paint::filled(tint).stroked(stroke, self.fine_pen()) };
        self.scene.explain(name, (key, Sample::Square), glaze, areas);
        self.scene.explain(
            &format!("{name}-rays"),
            ("line of sight", Sample::Line),
            Paint::line(stroke, self.pen),
            lines,
        );
    }
}
