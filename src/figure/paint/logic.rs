//! The logic of a reduction: the signs and values of its wires, its formula, and its schematic.

use std::collections::BTreeSet;

use super::Painter;
use super::labels::Request;
use crate::figure::scene::{Anchor, Mark, Paint, Sample, Text, float, rounded};
use crate::figure::{Layer, font};
use crate::formula::{Literal, Origin};
use crate::gadget::Role;
use crate::geometry::{Point, Rect};
use crate::reduction::{Logic, Part, Strand};

/// A longer formula is cut short, since it would dwarf the figure.
const MOST_CLAUSES: usize = 60;

/// A wire that is shorter than this many points has no room for its sign.
const SHORTEST_SIGNED: f64 = 6.0;

fn latex(literal: Literal) -> String {
    format!(
        "{}x_{{{}}}",
        if literal.is_positive() { "" } else { "\\lnot " },
        literal.variable().index() + 1
    )
}

impl Painter<'_> {
    fn logic(&self) -> Option<&Logic> {
        self.figure.logic.filter(|_| self.look.shows(Layer::Logic, true))
    }

    fn is_true(&self, strand: &Strand) -> bool {
        self.logic().and(self.values.as_ref()).is_some_and(|values| values.satisfy(strand.literal))
    }

    /// Tints the wires that carry true, with their connectors.
    pub(super) fn true_wires(&mut self) {
        let mut areas = Vec::new();
        let mut connectors =
            self.figure.parts.iter().filter(|it| it.role == Role::Connector).count();
        for strand in
            self.logic().iter().flat_map(|logic| &logic.strands).filter(|it| self.is_true(it))
        {
            areas.extend(
                (!strand.rectangles.is_empty()).then(|| self.page.area(&strand.rectangles)),
            );
            let onward =
                self.figure.parts.get(strand.parts[1]).filter(|part| part.role == Role::Connector);
            connectors = connectors.saturating_sub(usize::from(onward.is_some()));
            areas.extend(onward.map(|part| self.page.area(&part.rectangles)));
        }
        // The legend does not explain a colour that is wholly covered.
        self.scene.keys.retain(|key| connectors > 0 || key.layer != "connectors");
        self.scene.explain(
            "true-wires",
            ("true wire", Sample::Square),
            Paint::filled(self.style.truth),
            areas,
        );
    }

    /// The name of a variable or a clause. With guards, a variable has its value, and a clause the literal
    /// that satisfies it.
    pub(super) fn name_of(&self, part: &Part) -> Option<Text> {
        let (Some(logic), Some(values)) = (self.logic(), &self.values) else {
            return Text::of_origin(part.origin);
        };
        Some(match part.origin {
            Origin::Variable(variable) => {
                let literal = variable.literal(true);
                Text::math(&format!("{} = {}", latex(literal), u8::from(values.satisfy(literal))))
            }
            Origin::Clause(index) => {
                let reason = logic
                    .formula
                    .clauses()
                    .nth(index)?
                    .iter()
                    .find(|&&literal| values.satisfy(literal));
                Text::math(&format!(
                    "C_{{{}}}{}",
                    index + 1,
                    reason.map(|&it| format!("{{:}}\\,{}", latex(it))).unwrap_or_default()
                ))
            }
            _ => return None,
        })
    }

    /// A sign beside each wire, where it leaves a variable or a duplicator, or a connector that abuts one.
    pub(super) fn signs(&mut self) {
        let parts = self.figure.parts;
        let strands = self.logic().into_iter().flat_map(|logic| &logic.strands);
        let without_cells = strands.clone().filter(|strand| strand.rectangles.is_empty());
        let abutting: BTreeSet<usize> = without_cells.map(|strand| strand.parts[1]).collect();
        let leaving = strands.filter(|Strand { parts: [from, _], .. }| {
            abutting.contains(from) || parts.get(*from).is_some_and(|it| it.role != Role::Connector)
        });
        let request = |strand: &Strand| {
            let [from, to] = strand.ends.each_ref().map(|end| self.page.position(end));
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            let share = (SHORTEST_SIGNED / length).min(0.5);
            let at = [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
            let area = [-0.5, 0.5].map(|side| at.map(|it| it + side * self.page.detail));
            let text = Text::math(if strand.literal.is_positive() { "+" } else { "-" });
            let ends_at_clause =
                parts.get(strand.parts[1]).is_some_and(|it| it.role == Role::Clause);
            let is_last_place = strand.rectangles.is_empty() && ends_at_clause;
            ((length >= SHORTEST_SIGNED || is_last_place) && self.view.contains(&strand.ends[0]))
                .then_some(Request { area, side: None, text, is_small: true })
        };
        let requests: Vec<Request> = leaving.filter_map(request).collect();
        self.requests.extend(requests);
    }

    /// The gadgets as nodes, and the wires as lines between them.
    pub(super) fn schematic(&mut self, logic: &Logic) {
        let style = self.style;
        let parts = self.figure.parts;
        let middle = |part: usize| parts.get(part).map(|part| part.bounds().centre());
        let line = |strand: &Strand| {
            let stops = middle(strand.parts[0])
                .into_iter()
                .chain(strand.ends.clone())
                .chain(middle(strand.parts[1]));
            Mark::line(self.page.positions(&stops.collect::<Vec<Point>>()))
        };
        let (true_wires, others): (Vec<&Strand>, Vec<&Strand>) =
            logic.strands.iter().partition(|it| self.is_true(it));
        let [true_wires, others] =
            [true_wires, others].map(|strands| strands.into_iter().map(line).collect::<Vec<_>>());
        self.scene.explain(
            "true-wires",
            ("true wire", Sample::Line),
            Paint::line(style.strokes[0], 1.4),
            true_wires,
        );
        self.scene.add("wires", Paint::line(style.ink, 0.4), others);
        self.scene.wants_legend = true;
        for (role, colour) in style.roles().into_iter().filter(|(role, _)| *role != Role::Connector)
        {
            let node = |part: &Part| {
                let [x, y] = self.page.position(&part.bounds().centre());
                let reach = if part.is_named() { 2.4 } else { 1.3 };
                if role == Role::Clause {
                    Mark::block([x - reach, y - reach], [x + reach, y + reach])
                } else {
                    Mark::dot([x, y], reach)
                }
            };
            let nodes: Vec<Mark> =
                parts.iter().filter(|part| part.role == role).map(node).collect();
            let sample = if role == Role::Clause { Sample::Square } else { Sample::Dot };
            self.scene.explain(
                &format!("{role}s"),
                (&role.to_string(), sample),
                Paint::filled(colour).stroked(style.ink, 0.4),
                nodes,
            );
        }
    }

    /// The clauses, in lines below the drawing.
    pub(super) fn formula(&mut self, logic: &Logic) {
        let size = self.style.text_size.near(0.0);
        let clause = |(index, clause): (usize, &[Literal])| {
            let literals: Vec<String> = clause.iter().copied().map(latex).collect();
            format!(
                "$C_{{{}}} = {}$",
                index + 1,
                if clause.is_empty() { "0".to_owned() } else { literals.join(" \\lor ") }
            )
        };
        let more = (logic.formula.clauses().len() > MOST_CLAUSES).then(|| "…".to_owned());
        let mut lines: Vec<String> = Vec::new();
        for next in logic.formula.clauses().take(MOST_CLAUSES).enumerate().map(clause).chain(more) {
            let fits = |line: &&mut String| {
                font::width(&Text::latex(&format!("{line},~~{next}")), 1.12 * size)
                    < self.scene.width
            };
            match lines.last_mut().filter(fits) {
                Some(line) => *line = format!("{line},~~{next}"),
                None => lines.push(next),
            }
        }
        let baseline = |line: usize| self.scene.height + size * (0.9 + 1.4 * float(line));
        let label = |(line, text): (usize, &String)| {
            Mark::label(
                [self.scene.width / 2.0, baseline(line)],
                Anchor::Middle,
                size,
                Text::latex(text),
            )
        };
        let labels: Vec<Mark> = lines.iter().enumerate().map(label).collect();
        self.scene.height = rounded(baseline(lines.len()) - 0.8 * size);
        self.scene.add("formula", Paint::filled(self.style.ink), labels);
    }
}

impl Part {
    pub(in crate::figure) fn bounds(&self) -> Rect {
        Rect::around(self.rectangles.iter().flat_map(Rect::ends))
    }

    pub(in crate::figure) fn is_named(&self) -> bool {
        crate::figure::scene::is_named(self.role, self.origin)
    }
}
