//! What the templates of TikZ and Ipe get.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::figure::scene::{Axes, Group, Scene};
use crate::figure::style::Colour;
use crate::figure::{Look, Template};
use crate::format::FormatError;

/// TikZ cannot read a larger coordinate.
const LARGEST_COORDINATE: f64 = 16_000.0;

/// Positions on the page are rounded, so they are known to within this many points.
const ERROR: f64 = 0.003;

#[derive(Serialize)]
pub(super) struct Values {
    width: f64,
    height: f64,
    standalone: bool,
    /// Each colour by its name.
    colours: BTreeMap<String, Colour>,
    /// The axes of the first layer that has its own coordinates.
    axes: Option<Axes>,
    layers: Vec<Layer>,
}

#[derive(Serialize)]
struct Layer {
    #[serde(flatten)]
    group: Group,
    fill_name: Option<String>,
    stroke_name: Option<String>,
    /// If it has any, its marks are in the instance's coordinates.
    axes: Option<Axes>,
}

impl Values {
    pub fn new(scene: &Scene, look: &Look, template: Template) -> Result<Self, FormatError> {
        let mut colours = BTreeMap::new();
        let mut name = |colour: Colour| {
            let name = look.style.name_of(colour);
            colours.insert(name.clone(), colour);
            name
        };
        let mut layers = Vec::new();
        let mut largest: f64 = 0.0;
        for mut group in scene.layers.iter().cloned() {
            let axes = group.axes.filter(|_| look.has_own_coordinates);
            if let Some(Axes { origin, unit }) = axes {
                // Digits that the rounding on the page has made up are dropped, so grid points are exact again.
                let precision = 10_f64.powf((unit / (2.0 * ERROR)).log10().floor());
                let own = |[x, y]: [f64; 2]| {
                    [x - origin[0], origin[1] - y]
                        .map(|it| (it / unit * precision).round() / precision + 0.0)
                };
                for position in group.marks.iter_mut().flat_map(|mark| mark.positions()) {
                    *position = own(*position);
                    largest =
                        position.iter().chain(&origin).fold(largest, |most, it| most.max(it.abs()));
                }
            }
            let fill_name = group.paint.fill.map(&mut name);
            let stroke_name = group.paint.stroke.map(|(colour, _)| name(colour));
            layers.push(Layer { group, fill_name, stroke_name, axes });
        }
        if template == Template::Tikz && largest > LARGEST_COORDINATE {
            return Err(FormatError::new(
                "TikZ cannot hold the instance's own coordinates, which are too far from the origin",
            ));
        }
        let axes = layers.iter().find_map(|layer| layer.axes);
        Ok(Self {
            width: scene.width,
            height: scene.height,
            standalone: look.is_standalone,
            colours,
            axes,
            layers,
        })
    }
}
