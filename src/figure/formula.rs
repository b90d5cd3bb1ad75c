//! A formula's planar drawing: the circuit that the reductions lay out, without any gadgets.

use super::page::{Frame, PLAIN_MARGIN, Page};
use super::panels::Subject;
use super::scene::{Mark, Paint, Sample, Scene, Text, describe, is_named};
use super::{Layer, Look, font};
use crate::format::FormatError;
use crate::formula::{Origin, PlanarFormula};
use crate::gadget::{Kit, Role};
use crate::geometry::{Number, Point, Rect};
use crate::reduction::{Reduction, Schematic};

pub(crate) struct FormulaFigure {
    schematic: Schematic,
    caption: Option<String>,
}

impl FormulaFigure {
    pub fn new(formula: &PlanarFormula, caption: Option<String>) -> Result<Self, FormatError> {
        let reduction =
            Reduction::new(Kit::bundled("dispersive-thin-4").map_err(FormatError::new)?)
                .map_err(FormatError::new)?;
        Ok(Self { schematic: reduction.schematic(formula).map_err(FormatError::new)?, caption })
    }
}

impl Subject for FormulaFigure {
    fn scene(&self, look: &Look, frame: Frame) -> Result<Scene, FormatError> {
        let Schematic { gates, wires } = &self.schematic;
        let style = &look.style;
        if look.crop.is_some() {
            return Err(FormatError::new("a formula's drawing cannot be cropped"));
        }
        let half = Number::ONE.half();
        let page = Page::new(
            &Rect::around(wires.iter().flat_map(|(ends, _)| ends)).grown(&half),
            &half,
            PLAIN_MARGIN,
            frame,
        );
        let mut scene = Scene { wants_legend: true, ..page.scene() };
        let pitch = page.length(&Number::ONE);
        let pen = style.line_width.near(0.04 * pitch);
        let reach = (0.42 * pitch).min(12.0);
        let size = style.label_size.near(0.36 * pitch);
        for (is_positive, name, paint) in [
            (true, "positive", Paint::line(style.ink, pen)),
            (false, "negated", Paint::line(style.closest, 2.2 * pen)),
        ] {
            let lines = wires
                .iter()
                .filter(|wire| wire.1 == is_positive)
                .map(|(ends, _)| Mark::line(page.positions(ends)));
            scene.explain(name, (name, Sample::Line), paint, lines);
        }
        for (role, colour) in style.roles() {
            let node = |(point, _, origin): &(Point, Role, Origin)| {
                let [x, y] = page.position(point);
                let reach = if is_named(role, *origin) { reach } else { 0.35 * reach };
                if role == Role::Clause {
                    Mark::block([x - reach, y - 0.8 * reach], [x + reach, y + 0.8 * reach])
                        .titled(&describe(*origin))
                } else {
                    Mark::dot([x, y], reach)
                }
            };
            let key = (
                &*role.to_string(),
                if role == Role::Clause { Sample::Square } else { Sample::Dot },
            );
            let paint = Paint::filled(colour).stroked(style.ink, pen);
            // Translucent over white, so that a label stays legible on any style's colour.
            scene.add(
                &format!("{role}-backings"),
                Paint::filled(style.paper),
                gates.iter().filter(|gate| gate.1 == role).map(node),
            );
            scene.explain(
                &format!("{role}s"),
                key,
                Paint { is_translucent: true, ..paint },
                gates.iter().filter(|gate| gate.1 == role).map(node),
            );
        }
        let names = gates
            .iter()
            .filter(|gate| is_named(gate.1, gate.2) && look.shows(Layer::Labels, true))
            .filter_map(|gate| Some((&gate.0, Text::of_origin(gate.2)?)));
        let fitting = names.filter(|(_, text)| font::width(text, size) < pitch);
        scene.add(
            "labels",
            Paint::filled(style.ink),
            fitting.map(|(point, text)| Mark::centred(page.position(point), size, text)),
        );
        Ok(scene)
    }

    fn caption(&self) -> Option<&str> {
        self.caption.as_deref()
    }
}
