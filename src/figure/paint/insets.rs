//! Insets: parts of a figure, enlarged in a row below it, so that they cover nothing. Each has a frame and
//! a number, and so has its place in the figure.

use super::Painter;
use super::labels::Request;
use crate::figure::page::Frame;
use crate::figure::panels::Subject;
use crate::figure::scene::{Mark, Paint, Position, Text, float, rounded};
use crate::figure::{Crop, Layer, Look};
use crate::format::FormatError;
use crate::gadget::Role;
use crate::geometry::{Axis, Rect};

/// The most insets in a row, and the greatest side of one, in points.
const COLUMNS: usize = 4;
const LARGEST: f64 = 110.0;

/// The room for an inset's number.
const HEADING: f64 = 11.0;

fn frame([[left, top], [right, bottom]]: [Position; 2]) -> Mark {
    Mark::block([left, top], [right, bottom])
}

impl Painter<'_> {
    /// Those that were asked for. A schematic has by default the first gadget in each role.
    fn inset_areas(&self, is_schematic: bool) -> Result<Vec<Rect>, FormatError> {
        if self.look.insets.is_empty() && is_schematic {
            let first = |role: Role| {
                self.figure
                    .parts
                    .iter()
                    .find(|part| part.role == role)
                    .map(crate::reduction::Part::bounds)
            };
            let square = |bounds: Rect| {
                let side = bounds.extent(Axis::X).max(bounds.extent(Axis::Y));
                Rect::spanning(&bounds.centre(), &bounds.centre())
                    .grown(&(&side - side.half().half()))
            };
            return Ok(self
                .style
                .roles()
                .into_iter()
                .filter_map(|(role, _)| first(role))
                .map(square)
                .collect());
        }
        self.look.insets.iter().map(|crop| self.figure.area_of(crop)).collect()
    }

    /// Frames the places of the insets in the figure.
    pub(super) fn mark_insets(&mut self, is_schematic: bool) -> Result<Vec<Rect>, FormatError> {
        let areas = self.inset_areas(is_schematic)?;
        let shown = (1..).zip(&areas).filter_map(|(number, area)| {
            Some((number, self.page.corners(&area.intersection(&self.view)?)))
        });
        let shown: Vec<(usize, [Position; 2])> = shown.collect();
        self.scene.add(
            "inset-places",
            Paint::line(self.style.closest, 0.5),
            shown.iter().map(|(_, area)| frame(*area)),
        );
        let request = |&(number, area): &(usize, _)| Request {
            area,
            side: None,
            text: Text::plain(&format!("[{number}]")),
            is_small: true,
        };
        self.requests.splice(0..0, shown.iter().map(request));
        Ok(areas)
    }

    pub(super) fn add_insets(&mut self, areas: &[Rect]) -> Result<(), FormatError> {
        let mut look = Look { insets: Vec::new(), ..self.look.clone() };
        look.hidden.extend([Layer::Schematic, Layer::Formula]);
        for (row, areas) in areas.chunks(COLUMNS).enumerate() {
            let side = (self.scene.width / float(areas.len())).min(LARGEST);
            let top = self.scene.height + HEADING;
            for (column, area) in areas.iter().enumerate() {
                let number = row * COLUMNS + column + 1;
                look.crop = Some(Crop::Region(area.clone()));
                let inset = self.figure.scene(
                    &look,
                    Frame { size: [side - 4.0; 2], is_exact: true, is_tight: true, unit: None },
                )?;
                let middle = self.scene.width / 2.0
                    + side * (float(column) - (float(areas.len()) - 1.0) / 2.0);
                let corner = [middle - inset.width / 2.0, top];
                let end = [corner[0] + inset.width, top + inset.height];
                self.scene.height = rounded(self.scene.height.max(end[1] + 2.0));
                self.scene.paste(inset, &format!("inset-{number}-"), corner);
                self.scene.add(
                    &format!("inset-{number}"),
                    Paint::line(self.style.closest, 0.5),
                    [frame([corner, end])],
                );
                let heading = Mark::centred(
                    [middle, top - HEADING / 2.0],
                    7.0,
                    Text::plain(&format!("[{number}]")),
                );
                self.scene.add(
                    &format!("inset-{number}-number"),
                    Paint::filled(self.style.ink),
                    [heading],
                );
            }
        }
        Ok(())
    }
}
