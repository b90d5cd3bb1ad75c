//! Cutting a scene to a box. The marks themselves are cut, so no format needs a clipping path.

use super::scene::{Mark, Position, Scene, rounded};

/// The side of a line, across an axis, that is kept.
#[derive(Clone, Copy)]
struct Half {
    axis: usize,
    line: f64,
    sign: f64,
}

impl Half {
    fn holds(self, point: Position) -> bool {
        self.sign * (point[self.axis] - self.line) >= 0.0
    }

    /// Where a segment changes sides, if it does.
    fn crossing(self, a: Position, b: Position) -> Option<Position> {
        let share = (self.line - a[self.axis]) / (b[self.axis] - a[self.axis]);
        (self.holds(a) != self.holds(b)).then(|| {
            [0, 1].map(|axis| {
                rounded(if axis == self.axis {
                    self.line
                } else {
                    a[axis] + share * (b[axis] - a[axis])
                })
            })
        })
    }

    /// After Sutherland and Hodgman.
    fn cut_ring(self, ring: &[Position]) -> Vec<Position> {
        let edges = ring.iter().zip(ring.iter().cycle().skip(1));
        edges
            .flat_map(|(&a, &b)| self.holds(a).then_some(a).into_iter().chain(self.crossing(a, b)))
            .collect()
    }

    fn cut_line(self, points: &[Position]) -> Vec<Mark> {
        let mut pieces = vec![Vec::new()];
        for (at, &point) in points.iter().enumerate() {
            let crossing =
                at.checked_sub(1).and_then(|before| self.crossing(points[before], point));
            if crossing.is_some() && self.holds(point) {
                pieces.push(Vec::new());
            }
            pieces.last_mut().into_iter().for_each(|piece| {
                piece.extend(crossing.into_iter().chain(self.holds(point).then_some(point)));
            });
        }
        pieces.into_iter().filter(|piece| piece.len() > 1).map(Mark::line).collect()
    }

    fn cut(self, mark: Mark, is_filled: bool) -> Vec<Mark> {
        match mark {
            Mark::Area { rings, title } if is_filled => {
                let rings: Vec<_> = rings
                    .iter()
                    .map(|ring| self.cut_ring(ring))
                    .filter(|ring| ring.len() > 2)
                    .collect();
                Vec::from_iter((!rings.is_empty()).then_some(Mark::Area { rings, title }))
            }
            Mark::Area { rings, .. } => rings
                .iter()
                .flat_map(|ring| self.cut_line(&[ring, &ring[..ring.len().min(2)]].concat()))
                .collect(),
            Mark::Line { points } => self.cut_line(&points),
            Mark::Dot { centre: at, .. } | Mark::Label { at, .. } => {
                Vec::from_iter(self.holds(at).then_some(mark))
            }
        }
    }
}

impl Scene {
    pub(super) fn crop(&mut self, corners: [Position; 2]) {
        let halves = [(0, 1.0), (1, -1.0)].into_iter().flat_map(|(end, sign)| {
            [0, 1].map(|axis| Half { axis, line: corners[end][axis], sign })
        });
        for half in halves {
            for layer in &mut self.layers {
                let is_filled = layer.paint.fill.is_some();
                layer.marks =
                    layer.marks.drain(..).flat_map(|mark| half.cut(mark, is_filled)).collect();
            }
        }
        self.layers.retain(|layer| !layer.marks.is_empty());
        self.keys.retain(|key| self.layers.iter().any(|layer| layer.name == key.layer));
    }
}
