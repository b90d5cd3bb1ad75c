//! Single steps of the algorithm by gates, as they are printed and as they are mended.

use super::dispersive::outline;
use super::supply::polyominoes;
use super::{Claim, POLYOMINOES, Standing, Verdict, ensure};
use crate::generate::PolyominoClass::Simple;
use crate::geometry::{Cell, Number, OrthogonalPolygon, Point, Polyomino, Rect, Vertex};
use crate::guarding::dispersive::{Gate, Orientation};

pub(super) fn claims() -> Vec<Claim> {
    vec![
        Claim::new("gate-first-hit", (POLYOMINOES, "Observation 3"), "the first vertex that a pushed gate hits sees every cell at the gate",
            polyominoes(&[Simple]), |shape| sees_the_gate(shape, |_, polygon, gate, orientation| gate.first_hit(polygon, orientation).into_iter().collect())),
        Claim::new("gate-any-vertex", (POLYOMINOES, "section 2.2 with Observation 3"), "any vertex of the maximal rectangle over an orthogonal gate sees every cell at the gate",
            polyominoes(&[Simple]), |shape| sees_the_gate(shape, on_maximal_rectangle)).known_as(Standing::Erratum),
        Claim::new("gate-orientations", (POLYOMINOES, "section 2.2, case 2"), "of two gates, one is a single side away from the guard, so the three cases are all",
            polyominoes(&[Simple]), one_gate_is_near).known_as(Standing::Erratum),
    ]
}

fn sees(polygon: &OrthogonalPolygon, guard: Vertex, cell: Cell) -> bool {
    polygon.visibility(guard).iter().any(|part| part.overlaps(&cell.square()))
}

fn sees_the_gate(
    shape: &Polyomino,
    choices: fn(&Polyomino, &OrthogonalPolygon, &Gate, Orientation) -> Vec<Vertex>,
) -> Verdict {
    let (polygon, orientations) =
        (outline(shape)?, [Orientation::Clockwise, Orientation::Counterclockwise]);
    for (first, gate) in polygon
        .vertices()
        .flat_map(|first| Gate::all(&polygon, first).into_iter().map(move |gate| (first, gate)))
    {
        let leaves = orientations.map(|orientation| gate.leaf(orientation));
        // The pocket's cells at the gate lie inwards of a leaf, or in the corner between two.
        let (span, half) = (Rect::spanning(&gate.ends[0], &gate.ends[1]), Number::ONE.half());
        let reach = leaves.iter().fold(span.clone(), |reach, (_, push)| {
            Rect::around(
                reach.ends().into_iter().chain(span.map(|end| push.advance(end, &half)).ends()),
            )
        });
        let touches = |cell: &&Cell| {
            cell.square().overlaps(&reach)
                && !cell.square().overlaps(&span)
                && !sees(&polygon, first, **cell)
        };
        let cells: Vec<Cell> = shape.cells().iter().filter(touches).copied().collect();
        for next in orientations
            .into_iter()
            .flat_map(|orientation| choices(shape, &polygon, &gate, orientation))
        {
            let hidden = cells.iter().find(|&&cell| !sees(&polygon, next, cell));
            hidden.map_or(Ok(()), |cell| ensure(false, || {
                let [first, next] = [first, next].map(|guard| polygon.point(guard));
                format!("the guard at {first} has a gate from {} to {}, and {next} does not see the cell {cell} at it", gate.ends[0], gate.ends[1])
            }))?;
        }
    }
    Ok(())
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

fn one_gate_is_near(shape: &Polyomino) -> Verdict {
    let polygon = outline(shape)?;
    polygon.vertices().try_for_each(|vertex| {
        let (guard, gates) = (polygon.point(vertex), Gate::all(&polygon, vertex));
        let is_covered = gates.len() != 2
            || (0..2).any(|end| gates[end].ends[end].taxicab(&guard) == Number::ONE);
        ensure(is_covered, || format!("the guard at {guard} has two gates, with α > 1 and β > 1"))
    })
}
