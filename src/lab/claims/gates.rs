//! Single steps of the algorithm by gates, under the paper's own rules for orienting the gates.
//!
//! Its first guard may stand on any vertex, so every vertex is tried as that guard. Its rules are not
//! the same in a mirror, so each polyomino is tried with its mirror image.

use super::dispersive::outline;
use super::paper::POLYOMINOES;
use super::supply::{polyominoes, with_mirror_images};
use super::{Claim, Effort, Flaw, Miss, Verdict, could_fail, ensure};
use crate::generate::PolyominoClass::Simple;
use crate::geometry::{Cell, Number, OrthogonalPolygon, Point, Polyomino, Rect, Vertex};
use crate::guarding::dispersive::{Gate, Orientation};

/// The vertices on which a rule lets the guard behind a gate stand.
type Choices = fn(&Polyomino, &OrthogonalPolygon, &Gate, Orientation) -> Vec<Vertex>;

pub(super) fn claims() -> Vec<Claim> {
    let shapes = |effort: &Effort| {
        polyominoes(&[Simple])(effort).into_iter().map(with_mirror_images).collect()
    };
    vec![
        Claim::new(
            "gate-first-hit",
            (POLYOMINOES, "Observation 3"),
            "the first vertex that a pushed gate hits sees every cell at the gate",
            "polyominoes with a gate that the paper's rules orient",
            shapes,
            |shape| sees_the_gates(shape, first_hit),
        ),
        Claim::new(
            "gate-any-vertex",
            (POLYOMINOES, "section 2.2 with Observation 3"),
            "any vertex of the maximal rectangle over an orthogonal gate sees every cell at the gate",
            "polyominoes with an orthogonal gate that the paper's rules orient and push as a segment",
            shapes,
            |shape| sees_the_gates(shape, on_maximal_rectangle),
        )
        .erratum(
            Flaw::Wording,
            "Just before Observation 3 the paper takes the first vertex that the pushed gate hits. \
             That rule holds (see gate-first-hit), and guardlab follows it.",
        ),
        Claim::new(
            "gate-orientations",
            (POLYOMINOES, "section 2.2, case 2"),
            "of two gates, one is a single side away from the guard, so the three cases are all",
            "polyominoes in which some vertex has two gates",
            shapes,
            rules_are_complete,
        )
        .erratum(
            Flaw::Omission,
            "The paper has no rule for α > 1 and β > 1. guardlab turns both gates counterclockwise, \
             and the theorem holds with that (see simple-3).",
        ),
    ]
}

fn sees(polygon: &OrthogonalPolygon, guard: Vertex, cell: Cell) -> bool {
    polygon.visibility(guard).iter().any(|part| part.overlaps(&cell.square()))
}

fn sees_the_gates(shape: &Polyomino, choices: Choices) -> Verdict {
    let polygon = outline(shape)?;
    let mut has_choice = false;
    for first in polygon.vertices() {
        let gates = Gate::all(&polygon, first);
        let Some(orientations) = Gate::orientations(&polygon.point(first), &gates) else {
            continue;
        };
        for (gate, orientation) in gates.iter().zip(orientations) {
            let [from, to] = &gate.ends;
            ensure(gate.first_hit(&polygon, orientation).is_some(), || {
                format!("the gate from {from} to {to} hits no vertex")
            })?;
            let mut cells = cells_behind(shape, gate);
            cells.retain(|&cell| !sees(&polygon, first, cell));
            for next in choices(shape, &polygon, gate, orientation) {
                has_choice = true;
                if let Some(cell) = cells.iter().find(|&&cell| !sees(&polygon, next, cell)) {
                    let [first, next] = [first, next].map(|guard| polygon.point(guard));
                    let turn = match orientation {
                        Orientation::Clockwise => "clockwise",
                        Orientation::Counterclockwise => "counterclockwise",
                    };
                    return Err(Miss::of(format!(
                        "the guard at {first} has a {turn} gate from {from} to {to}, and {next} does not see the cell {cell} at it"
                    )));
                }
            }
        }
    }
    could_fail(has_choice)
}

/// The cells that lie inwards of a leaf of the gate, or in the corner between two.
fn cells_behind(shape: &Polyomino, gate: &Gate) -> Vec<Cell> {
    let leaves = [Orientation::Clockwise, Orientation::Counterclockwise].map(|way| gate.leaf(way));
    let span = Rect::spanning(&gate.ends[0], &gate.ends[1]);
    let half = Number::ONE.half();
    let reach = leaves.iter().fold(span.clone(), |reach, (_, push)| {
        Rect::around(
            reach.ends().into_iter().chain(span.map(|end| push.advance(end, &half)).ends()),
        )
    });
    let touches = |cell: &Cell| cell.square().overlaps(&reach) && !cell.square().overlaps(&span);
    shape.cells().iter().copied().filter(touches).collect()
}

fn first_hit(
    _: &Polyomino,
    polygon: &OrthogonalPolygon,
    gate: &Gate,
    orientation: Orientation,
) -> Vec<Vertex> {
    gate.first_hit(polygon, orientation).into_iter().collect()
}

/// The vertices that the printed rule allows for an orthogonal gate whose leaf is more than a point.
fn on_maximal_rectangle(
    shape: &Polyomino,
    polygon: &OrthogonalPolygon,
    gate: &Gate,
    orientation: Orientation,
) -> Vec<Vertex> {
    let (leaf, push) = gate.leaf(orientation);
    let swept = |depth: i32| {
        Rect::around(
            leaf.ends().into_iter().chain(leaf.map(|end| push.advance(end, &depth.into())).ends()),
        )
    };
    let is_inside = |rect: &Rect| {
        Number::of_count(shape.cells().iter().filter(|cell| cell.square().overlaps(rect)).count())
            == rect.area()
    };
    if gate.is_parallel() || leaf.low() == leaf.high() {
        return Vec::new();
    }
    let maximal = (1..i32::MAX).map(swept).take_while(is_inside).last();
    let is_allowed =
        |point: Point| maximal.iter().any(|rect| rect.contains(&point)) && !leaf.contains(&point);
    polygon.vertices().filter(|&vertex| is_allowed(polygon.point(vertex))).collect()
}

fn rules_are_complete(shape: &Polyomino) -> Verdict {
    let polygon = outline(shape)?;
    let mut has_two_gates = false;
    for vertex in polygon.vertices() {
        let guard = polygon.point(vertex);
        let gates = Gate::all(&polygon, vertex);
        ensure(Gate::orientations(&guard, &gates).is_some(), || {
            format!("the guard at {guard} has two gates, with α > 1 and β > 1")
        })?;
        has_two_gates |= gates.len() == 2;
    }
    could_fail(has_two_gates)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::grid;

    /// The vertices that section 2.2 allows behind the only gate of a guard.
    fn allowed(drawing: &str, guard: &Point) -> Vec<Point> {
        let shape = grid::parse(drawing).unwrap();
        let polygon = OrthogonalPolygon::new(shape.to_polygon()).unwrap();
        let gates = Gate::all(&polygon, polygon.vertices_at(guard)[0]);
        let orientations = Gate::orientations(guard, &gates).unwrap();
        assert!(orientations == [Orientation::Counterclockwise]);
        let choices = on_maximal_rectangle(&shape, &polygon, &gates[0], orientations[0]);
        choices.into_iter().map(|vertex| polygon.point(vertex)).collect()
    }

    /// Rule 1.2 turns the gate counterclockwise in both images, so only one lets the guard go too far.
    #[test]
    fn the_rules_tell_a_pentomino_from_its_mirror_image() {
        assert_eq!(allowed(".#.\n###\n#..", &Point::new(0, 0)), []);
        assert!(allowed(".#.\n###\n..#", &Point::new(3, 0)).contains(&Point::new(0, 1)));
    }
}
