//! Each family has the property that its paper states.

use std::collections::{BTreeSet, VecDeque};

use guardlab::Deadline;
use guardlab::generate::Family;
use guardlab::geometry::{Cell, Number, OrthogonalPolygon, Point, Polyomino, Vertex};
use guardlab::guarding::dispersive::{self, Dispersion};

fn build(family: &Family) -> OrthogonalPolygon {
    OrthogonalPolygon::new(family.build().unwrap()).unwrap()
}

fn optimum(polygon: &OrthogonalPolygon) -> Dispersion {
    dispersive::maximize(polygon, Deadline::NEVER).unwrap().upper_bound
}

fn finite(distance: u32) -> Dispersion {
    Number::from(i64::from(distance)).into()
}

/// The fewest guards with this dispersion, by trying each viewer of the first unseen witness.
fn fewest_guards(polygon: &OrthogonalPolygon, at_least: &Dispersion) -> u32 {
    let viewers = |witness: &guardlab::geometry::Rect| -> Vec<Vertex> {
        let holds = |part: &guardlab::geometry::Rect| {
            part.low().x <= witness.low().x
                && witness.low().x < part.high().x
                && part.low().y <= witness.low().y
                && witness.low().y < part.high().y
        };
        polygon.vertices().filter(|&vertex| polygon.visibility(vertex).iter().any(holds)).collect()
    };
    let needs: Vec<_> = polygon.shadow_witnesses().iter().map(viewers).collect();
    let mut pending = VecDeque::from([Vec::new()]);
    loop {
        let guards: Vec<Vertex> = pending.pop_front().unwrap();
        let Some(need) =
            needs.iter().find(|need| !need.iter().any(|viewer| guards.contains(viewer)))
        else {
            return guards.len().try_into().unwrap();
        };
        let is_spread = |guards: &Vec<Vertex>| {
            polygon
                .closest_pair(guards)
                .is_none_or(|path| Dispersion::from(path.length) >= *at_least)
        };
        pending
            .extend(need.iter().map(|&viewer| [&guards[..], &[viewer]].concat()).filter(is_spread));
    }
}

#[test]
fn dispersion_costs_guards() {
    for (pairs, length) in [(2, 5), (3, 9)] {
        let comb = build(&Family::Comb { pairs, length });
        assert!(optimum(&comb) >= finite(2 * length));
        assert_eq!(fewest_guards(&comb, &finite(0)), pairs);
        assert!(fewest_guards(&comb, &finite(6)) > pairs);
        assert!((2 * pairs..=2 * pairs + 1).contains(&fewest_guards(&comb, &optimum(&comb))));
    }
    for steps in [4, 6, 8] {
        let histogram = build(&Family::Histogram { steps });
        assert!(optimum(&histogram) >= finite(3));
        assert_eq!(fewest_guards(&histogram, &finite(0)), 2);
        assert!(fewest_guards(&histogram, &finite(3)) > steps / 2);
    }
    for k in 2..=4 {
        let office = build(&Family::OfficeRatio { k });
        assert_eq!(optimum(&office), finite(4 * k + 1));
        assert_eq!(
            [0, 4 * k + 1].map(|at_least| fewest_guards(&office, &finite(at_least))),
            [k, 2 * k - 2]
        );
    }
}

#[test]
fn the_worst_cases_are_met() {
    for size in 1..=6 {
        assert_eq!(optimum(&build(&Family::Thin3 { blocks: size })), finite(3));
        assert_eq!(optimum(&build(&Family::Office3 { corridors: size + 2 })), finite(3));
    }
    for epsilon in ["0.3", "0.9", "1/1000"].map(|text| text.parse::<Number>().unwrap()) {
        for corridors in 9..=13 {
            let packing = build(&Family::Packing { corridors, epsilon: epsilon.clone() });
            assert_eq!(optimum(&packing) >= (&epsilon + Number::from(2)).into(), corridors < 11);
        }
    }
}

/// No cell is within k hops of two tips, so each tip needs a guard of its own.
#[test]
fn the_double_comb_needs_a_guard_for_each_tooth() {
    for (cells, k) in [(2, 1), (9, 1), (30, 2), (32, 2), (59, 5)] {
        let comb = Polyomino::filling(&build(&Family::DoubleComb { cells, k })).unwrap();
        let depth = i32::try_from(k).unwrap();
        let region = |&tip: &Cell| {
            (0..k).fold(BTreeSet::from([tip]), |reached, _| {
                let around = |&Cell { x, y }: &Cell| {
                    [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)]
                        .map(|(dx, dy)| Cell { x: x + dx, y: y + dy })
                };
                reached.iter().flat_map(around).filter(|&cell| comb.contains(cell)).collect()
            })
        };
        let regions: Vec<_> =
            comb.cells().iter().filter(|cell| cell.y.abs() == depth).map(region).collect();
        assert_eq!(
            (comb.cells().len(), regions.len()),
            (cells as usize, (cells / (k + 1)) as usize)
        );
        assert!((0..regions.len()).all(|a| (0..a).all(|b| regions[a].is_disjoint(&regions[b]))));
    }
}

/// A point sees a chain's midpoint only if the segment to it passes between the two chains at every
/// corner's x. The lines through a midpoint that do so at the next corner form a wedge, and the
/// wedges of two midpoints with one edge between them must not meet over that edge.
#[test]
fn no_point_of_the_crescent_sees_three_midpoints_in_a_row() {
    for vertices in [6, 7, 10, 14, 15, 42] {
        let polygon = Family::Crescent { vertices }.build().unwrap();
        assert_eq!(polygon.vertex_count(), vertices as usize);
        let dots: Vec<_> =
            polygon.outer().iter().map(|Point { x, y }| [x.to_f64(), y.to_f64()]).collect();
        let (lower, upper) = dots.split_at(vertices as usize / 2 + 1);
        let mut upper: Vec<_> =
            upper.iter().copied().chain([lower[0], lower[lower.len() - 1]]).collect();
        upper.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let height =
            |[a, b]: [[f64; 2]; 2], x: f64| a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]);
        let top = |x: f64| {
            upper
                .windows(2)
                .find(|edge| x <= edge[1][0])
                .map(|edge| height([edge[0], edge[1]], x))
                .unwrap()
        };
        for corners in lower.windows(4) {
            let middle = corners[1][0].midpoint(corners[2][0]);
            // The steepest view starts on the upper chain and grazes the lower one's corner.
            for (far, corner) in [(corners[0], corners[1]), (corners[3], corners[2])] {
                let x = far[0].midpoint(corner[0]);
                assert!(height([[x, top(x)], corner], middle) > top(middle), "{vertices}");
            }
        }
    }
}

/// The witnesses of a short staircase are all found in advance, and those of a long one on demand.
#[test]
fn a_long_staircase_has_the_optimum_of_a_short_one() {
    for steps in [40, 800] {
        assert_eq!(optimum(&build(&Family::Histogram { steps })), finite(8));
    }
}
