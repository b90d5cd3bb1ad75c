//! Four ways to join points into a ring. Each ends on any points, and gives a simple ring if no
//! three are collinear.
//!
//! # References
//! Auer, Held: Heuristics for the Generation of Random Polygons (1996).

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::{Dot, PolygonMethod};

/// `dots` come in random order.
pub(super) fn join(dots: Vec<Dot>, method: PolygonMethod, rng: &mut ChaCha8Rng) -> Vec<Dot> {
    match method {
        PolygonMethod::Partition => partition(dots, rng),
        PolygonMethod::TwoOpt => untangle(dots, rng),
        PolygonMethod::Star => star(dots),
        PolygonMethod::Monotone => monotone(dots, rng),
    }
}

/// Positive if `c` lies to the left of the line from `a` to `b`.
fn area(a: Dot, b: Dot, c: Dot) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The points between two neighbours on the ring lie in a convex region of their own. A random one
/// of them joins the ring, and a random line through it and the neighbours' segment splits the rest.
fn partition(mut dots: Vec<Dot>, rng: &mut ChaCha8Rng) -> Vec<Dot> {
    const STEPS: i128 = 1 << 16;
    let ends: Vec<Dot> = dots.split_off(dots.len() - 2);
    let (left, right): (Vec<Dot>, _) =
        dots.into_iter().partition(|&dot| area(ends[0], ends[1], dot) > 0);
    let mut ring = Vec::new();
    let mut pending = vec![([ends[1], ends[0]], left), ([ends[0], ends[1]], right)];
    while let Some(([from, to], mut between)) = pending.pop() {
        let Some(pivot) = between.pop() else {
            ring.push(from);
            continue;
        };
        let weight = rng.random_range(1..STEPS);
        let side = |dot| {
            (weight * i128::from(area(pivot, from, dot))
                + (STEPS - weight) * i128::from(area(pivot, to, dot)))
            .signum()
        };
        let (near, far) = between.into_iter().partition(|&dot| side(dot) == side(from));
        pending.extend([([pivot, to], far), ([from, pivot], near)]);
    }
    ring
}

/// Uncrosses two edges at a time. Each move shortens the tour, so there is an end.
fn untangle(dots: Vec<Dot>, rng: &mut ChaCha8Rng) -> Vec<Dot> {
    let n = dots.len();
    let (mut tour, mut names, mut place): (_, Vec<usize>, Vec<usize>) =
        (dots, (0..n).collect(), (0..n).collect());
    let mut suspects: Vec<[usize; 2]> = (0..n).map(|name| [name, (name + 1) % n]).collect();
    while !suspects.is_empty() {
        let [p, q] =
            suspects.swap_remove(rng.random_range(0..suspects.len())).map(|name| place[name]);
        let Some(edge) =
            [(p, q), (q, p)].into_iter().find(|(p, q)| (p + 1) % n == *q).map(|(p, _)| p)
        else {
            continue;
        };
        let ends = |edge: usize| [tour[edge], tour[if edge + 1 == n { 0 } else { edge + 1 }]];
        let start = rng.random_range(0..n);
        if let Some(other) =
            (start..n).chain(0..start).find(|&other| cross(ends(edge), ends(other)))
        {
            let first = edge.min(other);
            let last = edge.max(other);
            tour[first + 1..=last].reverse();
            names[first + 1..=last].reverse();
            (first + 1..=last).for_each(|at| place[names[at]] = at);
            suspects.extend([first, last].map(|at| [names[at], names[(at + 1) % n]]));
        }
    }
    tour
}

/// Whether two segments cross in their interiors.
fn cross([a, b]: [Dot; 2], [c, d]: [Dot; 2]) -> bool {
    let separates = |a, b, c, d| area(a, b, c).signum() * area(a, b, d).signum() < 0;
    separates(a, b, c, d) && separates(c, d, a, b)
}

fn star(mut dots: Vec<Dot>) -> Vec<Dot> {
    let sum = |term: fn(&Dot) -> i64| dots.iter().map(|dot| i128::from(term(dot))).sum::<i128>();
    let count = sum(|_| 1);
    let centre = [sum(|dot| dot[0]), sum(|dot| dot[1])];
    let ray = |dot: &Dot| [0, 1].map(|axis| count * i128::from(dot[axis]) - centre[axis]);
    dots.sort_by(|a, b| {
        let [a, b] = [ray(a), ray(b)];
        a.cmp(&[0, 0]).cmp(&b.cmp(&[0, 0])).then((a[1] * b[0]).cmp(&(a[0] * b[1])))
    });
    dots
}

/// A path through some of the points separates the chains. Its peaks belong to the upper one and
/// its valleys to the lower one, so neither chain crosses it.
fn monotone(mut dots: Vec<Dot>, rng: &mut ChaCha8Rng) -> Vec<Dot> {
    dots.sort_unstable();
    let last = dots.len() - 1;
    let path: Vec<usize> =
        (0..=last).filter(|&at| at == 0 || at == last || rng.random_ratio(1, 8)).collect();
    let is_upper = |&at: &usize| {
        let [before, after] =
            [path.partition_point(|&knot| knot < at) - 1, path.partition_point(|&knot| knot <= at)];
        area(dots[path[before]], dots[path[after]], dots[at]) > 0
    };
    let (upper, lower): (Vec<usize>, Vec<usize>) = (1..last).partition(is_upper);
    let ring = [0].into_iter().chain(lower).chain([last]).chain(upper.into_iter().rev());
    ring.map(|at| dots[at]).collect()
}
