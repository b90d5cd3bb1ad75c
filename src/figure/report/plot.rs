//! Scatter plots.

use crate::figure::Style;
use crate::figure::scene::{Anchor, Mark, Paint, Scene, Text};

/// Where each axis starts and ends on the page.
const FRAME: [[f64; 2]; 2] = [[46.0, 320.0], [196.0, 22.0]];
const TEXT_SIZE: f64 = 9.0;

/// A smaller value is drawn as this on a logarithmic axis.
const LEAST: f64 = 1e-5;

struct Scale {
    is_logarithmic: bool,
    /// From the start of the axis to its end.
    ticks: Vec<f64>,
}

impl Scale {
    fn new(values: impl Iterator<Item = f64> + Clone, is_logarithmic: bool) -> Self {
        let (least, most) =
            (values.clone().fold(f64::MAX, f64::min).max(LEAST), values.fold(LEAST, f64::max));
        let powers = || (-5..19).map(|exponent| 10_f64.powi(exponent));
        let all: Vec<f64> = if is_logarithmic {
            powers().filter(|power| 10.0 * power > least).collect()
        } else {
            let step = powers()
                .flat_map(|power| [power, 2.0 * power, 5.0 * power])
                .find(|&step| step >= 1.0 && 5.0 * step >= most);
            (0..=5).map(|at| f64::from(at) * step.unwrap_or(most)).collect()
        };
        let count = (all.partition_point(|&tick| tick < most) + 1).max(2);
        Self { is_logarithmic, ticks: all.into_iter().take(count).collect() }
    }

    fn place(&self, value: f64, [start, end]: [f64; 2]) -> f64 {
        let [value, first, last] = [value, self.ticks[0], self.ticks[self.ticks.len() - 1]]
            .map(|at| if self.is_logarithmic { at.max(LEAST).log10() } else { at });
        start + (end - start) * (value - first) / (last - first)
    }
}

/// Each axis has a name, and is logarithmic or not. `None` if there are no points.
pub(super) fn scatter(points: &[[f64; 2]], axes: [(&str, bool); 2]) -> Option<Scene> {
    points.first()?;
    let (style, mut scene) =
        (Style::default(), Scene { width: 340.0, height: 226.0, ..Scene::default() });
    let scales = [0, 1].map(|axis| {
        Scale::new(points.iter().map(move |point| point[axis].min(1e17)), axes[axis].1)
    });
    let [[left, right], [bottom, top]] = FRAME;
    let label = |at, anchor, words: &str| Mark::label(at, anchor, TEXT_SIZE, Text::plain(words));
    let mut labels = vec![
        label([left.midpoint(right), bottom + 25.0], Anchor::Middle, axes[0].0),
        label([4.0, top - 10.0], Anchor::Start, axes[1].0),
    ];
    let mut lines = Vec::new();
    for (axis, &tick) in
        (0..2).flat_map(|axis| scales[axis].ticks.iter().map(move |tick| (axis, tick)))
    {
        let (place, words) = (scales[axis].place(tick, FRAME[axis]), format!("{tick:.5}"));
        let words = words.trim_end_matches('0').trim_end_matches('.');
        let (ends, at, anchor) = if axis == 0 {
            ([[place, top], [place, bottom]], [place, bottom + 12.0], Anchor::Middle)
        } else {
            ([[left, place], [right, place]], [left - 4.0, place + 3.0], Anchor::End)
        };
        lines.push(Mark::line(ends));
        labels.push(label(at, anchor, words));
    }
    scene.add("grid", Paint::line(style.grid, 0.4), lines);
    let dots = points.iter().map(|point| {
        Mark::dot([0, 1].map(|axis| scales[axis].place(point[axis], FRAME[axis])), 2.0)
    });
    scene.add("points", Paint { is_translucent: true, ..Paint::filled(style.strokes[0]) }, dots);
    scene.add("labels", Paint::filled(style.ink), labels);
    Some(scene)
}
