//! Plots of several series, as points or as steps.

use super::Look;
use super::page::Frame;
use super::panels::Subject;
use super::scene::{Anchor, Glyph, Key, Mark, Paint, Sample, Scene, Text, rounded};
use crate::format::FormatError;

/// The room to the left of the axes, to their right, above them and below them, in points.
const LEFT: f64 = 40.0;
const RIGHT: f64 = 16.0;
const ABOVE: f64 = 18.0;
const BELOW: f64 = 28.0;

/// The width of a plot that is given none, and its height for each point of width.
const USUAL_WIDTH: f64 = 340.0;
const ASPECT: f64 = 0.66;

/// A smaller value is drawn as this on a logarithmic axis, and a larger one as the other on any.
const LEAST: f64 = 1e-5;
const GREATEST: f64 = 1e17;

pub(crate) struct Plot {
    pub caption: String,
    /// The name of each axis, and whether it is logarithmic.
    pub axes: [(String, bool); 2],
    pub series: Vec<Series>,
    /// Whether each series is a staircase through its points.
    pub has_steps: bool,
}

pub(crate) struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// Further points, at which a time limit was reached.
    pub time_outs: Vec<[f64; 2]>,
}

struct Scale {
    is_logarithmic: bool,
    /// From the start of the axis to its end.
    ticks: Vec<f64>,
}

impl Scale {
    fn new(values: impl Iterator<Item = f64> + Clone, is_logarithmic: bool) -> Self {
        let least = values.clone().fold(GREATEST, f64::min).max(LEAST);
        let most = values.fold(LEAST, f64::max).min(GREATEST);
        let powers = || (-5..19).map(|exponent| 10_f64.powi(exponent));
        let all: Vec<f64> = if is_logarithmic {
            powers().filter(|power| 10.0 * power > least.min(most)).collect()
        } else {
            let mut steps = powers().flat_map(|power| [power, 2.0 * power, 5.0 * power]);
            let step = steps.find(|&step| step >= 1.0 && 5.0 * step >= most);
            (0..=5).map(|at| f64::from(at) * step.unwrap_or(most)).collect()
        };
        let count = (all.partition_point(|&tick| tick < most) + 1).max(2);
        Self { is_logarithmic, ticks: all.into_iter().take(count).collect() }
    }

    fn place(&self, value: f64, [start, end]: [f64; 2]) -> f64 {
        let [value, first, last] =
            [value.min(GREATEST), self.ticks[0], self.ticks[self.ticks.len() - 1]]
                .map(|at| if self.is_logarithmic { at.max(LEAST).log10() } else { at });
        start + (end - start) * (value - first) / (last - first)
    }
}

impl Plot {
    pub fn is_empty(&self) -> bool {
        self.points().next().is_none()
    }

    fn points(&self) -> impl Iterator<Item = &[f64; 2]> + Clone {
        self.series.iter().flat_map(|series| series.points.iter().chain(&series.time_outs))
    }
}

impl Subject for Plot {
    fn scene(&self, look: &Look, frame: Frame) -> Result<Scene, FormatError> {
        let style = &look.style;
        let size = style.text_size.near(0.0);
        let width =
            rounded(if frame.is_exact { frame.size[0] } else { frame.size[0].min(USUAL_WIDTH) });
        let mut scene = Scene {
            width,
            height: rounded(ASPECT * width.max(150.0)),
            wants_legend: true,
            ..Scene::default()
        };
        let spans @ [[left, right], [bottom, top]] =
            [[LEFT, width - RIGHT], [scene.height - BELOW, ABOVE]];
        let scales = [0, 1]
            .map(|axis| Scale::new(self.points().map(move |point| point[axis]), self.axes[axis].1));
        let position =
            |point: &[f64; 2]| [0, 1].map(|axis| scales[axis].place(point[axis], spans[axis]));

        // The axes.
        let label = |at, anchor, words: &str| Mark::label(at, anchor, size, Text::plain(words));
        let mut labels = vec![
            label([left.midpoint(right), bottom + 24.0], Anchor::Middle, &self.axes[0].0),
            label([2.0, top - 8.0], Anchor::Start, &self.axes[1].0),
        ];
        let mut lines = Vec::new();
        for (axis, &tick) in
            (0..2).flat_map(|axis| scales[axis].ticks.iter().map(move |tick| (axis, tick)))
        {
            let place = scales[axis].place(tick, spans[axis]);
            let words = format!("{tick:.5}");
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

        // Series differ in shape as well as in colour.
        let mut crosses = Vec::new();
        for (index, series) in self.series.iter().enumerate() {
            let colour = style.pair(index).1;
            let glyph = Glyph::ALL[index % Glyph::ALL.len()];
            let points: Vec<[f64; 2]> = series.points.iter().map(position).collect();
            if let Some(last) = points.last().filter(|_| self.has_steps) {
                let corners =
                    points.windows(2).flat_map(|pair| [pair[0], [pair[1][0], pair[0][1]]]);
                let line = Mark::line(corners.chain([*last, [right, last[1]]]));
                scene.add(&format!("steps-{}", index + 1), Paint::line(colour, 0.9), [line]);
            }
            let paint = Paint { is_translucent: !self.has_steps, ..Paint::filled(colour) };
            let marks = points.iter().map(|&at| Mark::glyph(glyph, at, 1.9));
            scene.explain(
                &format!("points-{}", index + 1),
                (&series.name, Sample::Glyph(glyph)),
                paint,
                marks,
            );
            if series.points.is_empty() && self.has_steps {
                let layer = String::new();
                let words = series.name.clone();
                scene.keys.push(Key { layer, words, sample: Sample::Glyph(glyph), paint });
            }
            crosses.push((
                colour,
                series
                    .time_outs
                    .iter()
                    .flat_map(|it| Mark::cross(position(it), 2.6))
                    .collect::<Vec<_>>(),
            ));
        }
        for (number, (colour, marks)) in (1..).zip(crosses) {
            scene.explain(
                &format!("time-outs-{number}"),
                ("time limit reached", Sample::Cross),
                Paint::line(colour, 0.9),
                marks,
            );
        }
        scene.keys.retain(|key| !key.words.is_empty());
        scene.add("labels", Paint::filled(style.ink), labels);
        Ok(scene)
    }

    /// A report has its own captions under the other plots.
    fn caption(&self) -> Option<&str> {
        self.has_steps.then_some(&self.caption)
    }
}
