//! Rules by brute force: sight straight from its definition, and then every subset of the sites.

use std::collections::BTreeSet;

use guardlab::geometry::{Cell, Point, Polygon, Polyomino};
use guardlab::guarding::Gallery;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use crate::oracle::{Board, FAR};

pub type Spot = (i64, i64);

/// The most sites of a case. A set of sites is a bit mask.
const MOST_SITES: usize = 14;

/// A gallery under one sight.
pub struct Case {
    /// The keys `sites`, `sight`, `rays` and `range`.
    pub keys: String,
    pub gallery: Gallery,
    pub sites: Vec<Spot>,
    /// For each target, the sites that see it.
    pub targets: Vec<u32>,
    /// For each site, the others that it sees.
    pub sees: Vec<u32>,
    /// Empty if the sight has no distances.
    pub distances: Vec<Vec<i64>>,
}

fn mask(count: usize, holds: impl Fn(usize) -> bool) -> u32 {
    (0..count).filter(|&site| holds(site)).map(|site| 1 << site).sum()
}

fn spot((x, y): (usize, usize)) -> Spot {
    (x.try_into().unwrap(), y.try_into().unwrap())
}

fn polyomino(cells: &[Spot]) -> Polyomino {
    let cell = |&(x, y): &Spot| Cell { x: x.try_into().unwrap(), y: y.try_into().unwrap() };
    Polyomino::new(cells.iter().map(cell)).unwrap()
}

fn between(a: i64, b: i64) -> std::ops::RangeInclusive<i64> {
    a.min(b)..=a.max(b)
}

impl Case {
    pub fn random(kind: u64, rng: &mut ChaCha8Rng) -> Self {
        let attempt = || match kind % 5 {
            3 => Self::on_corners(rng),
            4 => Self::with_lines(rng),
            sight => Self::on_cells(sight, rng),
        };
        std::iter::repeat_with(attempt).flatten().next().unwrap()
    }

    pub fn members(&self, set: u32) -> impl Iterator<Item = usize> + Clone {
        (0..self.sites.len()).filter(move |site| set >> site & 1 == 1)
    }

    pub fn obeys(&self, set: u32, is_independent: bool) -> bool {
        self.targets.iter().all(|viewers| viewers & set != 0)
            && !(is_independent && self.members(set).any(|site| self.sees[site] & set != 0))
    }

    /// `FAR` for one guard.
    pub fn dispersion(&self, set: u32) -> i64 {
        let from = |a| self.members(set).filter(move |&b| b < a).map(move |b| self.distances[a][b]);
        self.members(set).flat_map(from).min().unwrap_or(FAR)
    }

    fn on_cells(sight: u64, rng: &mut ChaCha8Rng) -> Option<Self> {
        let cells: Vec<Spot> = Board::random(rng, 5, 1).cells.into_iter().map(spot).collect();
        let count = Some(cells.len()).filter(|&count| count <= MOST_SITES)?;
        let step = |a: &Spot, b: &Spot| {
            [0, 1, FAR][(a.0.abs_diff(b.0) + a.1.abs_diff(b.1)).min(2) as usize]
        };
        let mut distances: Vec<Vec<i64>> =
            cells.iter().map(|a| cells.iter().map(|b| step(a, b)).collect()).collect();
        for (via, a, b) in
            (0..count.pow(3)).map(|at| (at / count / count, at / count % count, at % count))
        {
            distances[a][b] = distances[a][b].min(distances[a][via] + distances[via][b]);
        }

        let all_rays = [[1, 0], [1, 1], [-2, 1], [0, 2], [2, 2], [1, 3]];
        let ray_count = rng.random_range(1..=3);
        let rays: Vec<[i64; 2]> = all_rays.sample(rng, ray_count).copied().collect();
        let range = rng.random_range(0..=3);
        let is_ranged = sight == 1 || rng.random();
        let along = |from: Spot, to: Spot, (dx, dy): Spot| {
            let ray =
                (0..=if is_ranged { range } else { 9 }).map(|t| (from.0 + t * dx, from.1 + t * dy));
            ray.take_while(|cell| cells.contains(cell)).any(|cell| cell == to)
        };
        let sees = |a: usize, b: usize| {
            let [from, to] = [cells[a], cells[b]];
            match sight {
                0 => rays.iter().flat_map(|&[x, y]| [(x, y), (y, x)]).any(|(x, y)| {
                    [(x, y), (-x, y), (x, -y), (-x, -y)].iter().any(|&ray| along(from, to, ray))
                }),
                1 => distances[a][b] <= range,
                _ => between(from.0, to.0)
                    .all(|x| between(from.1, to.1).all(|y| cells.contains(&(x, y)))),
            }
        };
        let keys = match sight {
            0 if is_ranged => format!("'rays'\nrays = {rays:?}\nrange = {range}"),
            0 => format!("'rays'\nrays = {rays:?}"),
            1 => format!("'hops'\nrange = {range}"),
            _ => "'rectangle'".to_owned(),
        };
        Some(Self {
            keys: format!("sites = 'cells'\nsight = {keys}"),
            gallery: polyomino(&cells).into(),
            targets: (0..count).map(|b| mask(count, |a| sees(a, b))).collect(),
            sees: (0..count).map(|a| mask(count, |b| a != b && sees(a, b))).collect(),
            distances,
            sites: cells,
        })
    }

    /// Vertex guards under r-visibility.
    fn on_corners(rng: &mut ChaCha8Rng) -> Option<Self> {
        let board = Board::random(rng, 4, 1);
        let vertices = board.vertices();
        let count = Some(vertices.len()).filter(|&count| count <= MOST_SITES)?;
        let cells: Vec<Spot> = board.cells.iter().copied().map(spot).collect();
        let sites: Vec<Spot> = vertices.iter().map(|vertex| spot(vertex.1)).collect();
        // In halves of a unit, so that the middles of cells and of their sides are tested too.
        let is_inside = |x: i64, y: i64| {
            cells
                .iter()
                .any(|cell| (x - 2 * cell.0 - 1).abs() <= 1 && (y - 2 * cell.1 - 1).abs() <= 1)
        };
        let sees = |a: Spot, b: Spot| {
            between(2 * a.0, 2 * b.0).all(|x| between(2 * a.1, 2 * b.1).all(|y| is_inside(x, y)))
        };
        let viewers = |&cell| mask(count, |site| board.sees(vertices[site], cell));
        Some(Self {
            keys: "sites = 'vertices'\nsight = 'rectangle'".to_owned(),
            gallery: polyomino(&cells).into(),
            targets: board.cells.iter().map(viewers).collect(),
            sees: (0..count).map(|a| mask(count, |b| a != b && sees(sites[a], sites[b]))).collect(),
            distances: board.distances(),
            sites,
        })
    }

    /// Vertex guards under straight-line sight, on so small a grid that many vertices are collinear.
    fn with_lines(rng: &mut ChaCha8Rng) -> Option<Self> {
        let holes = rng.random_range(0..=2);
        let mut rings = vec![random_ring(rng.random_range(4..=11 - 2 * holes), rng)];
        let polygon = |rings: &[Vec<Spot>]| {
            let mut rings =
                rings.iter().map(|ring| ring.iter().map(|&(x, y)| Point::new(x, y)).collect());
            Polygon::new(rings.next()?, rings.collect()).ok()
        };
        polygon(&rings)?;
        for _ in 0..200 * holes {
            let more = [&rings[..], &[random_ring(3, rng)]].concat();
            if rings.len() <= holes && polygon(&more).is_some() {
                rings = more;
            }
        }
        let sites = Vec::from_iter(rings.iter().flatten().copied().collect::<BTreeSet<_>>());
        let count = sites.len();
        let walls = Walls(rings.iter().flat_map(|ring| edges(ring)).collect());
        let viewers = |point: Exact| mask(count, |site| !walls.cross(whole(sites[site]), point));
        let inner = faces(&sites).filter(|&point| walls.enclose(point));
        Some(Self {
            keys: "sites = 'vertices'\nsight = 'line'".to_owned(),
            gallery: polygon(&rings)?.into(),
            targets: Vec::from_iter(inner.map(viewers).collect::<BTreeSet<_>>()),
            sees: (0..count).map(|a| mask(count, |b| a != b && walls.hold(&sites, a, b))).collect(),
            distances: Vec::new(),
            sites,
        })
    }
}

/// A point (x/w, y/w), with w > 0.
type Exact = [i128; 3];

fn whole((x, y): Spot) -> Exact {
    [x.into(), y.into(), 1]
}

fn side([a, b]: [Exact; 2], c: Exact) -> i128 {
    let minor = |i: usize, j: usize| a[i] * b[j] - a[j] * b[i];
    (c[0] * minor(1, 2) - c[1] * minor(0, 2) + c[2] * minor(0, 1)).signum()
}

fn cross(a: [Exact; 2], b: [Exact; 2]) -> bool {
    side(a, b[0]) * side(a, b[1]) < 0 && side(b, a[0]) * side(b, a[1]) < 0
}

fn edges(ring: &[Spot]) -> impl Iterator<Item = [Exact; 2]> {
    (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]].map(whole))
}

/// Distinct grid points, in an order in which no two edges cross properly.
fn random_ring(size: usize, rng: &mut ChaCha8Rng) -> Vec<Spot> {
    let mut ring: Vec<Spot> = (0..49).map(|at| (at / 7, at % 7)).collect();
    ring.shuffle(rng);
    ring.truncate(size);
    loop {
        let all: Vec<_> = edges(&ring).collect();
        let mut pairs = (0..size).flat_map(|b| (0..b).map(move |a| (a, b)));
        let Some((a, b)) = pairs.find(|&(a, b)| cross(all[a], all[b])) else { return ring };
        ring[a + 1..=b].reverse();
    }
}

/// At least one point inside each bounded face of the arrangement of all lines through two vertices.
/// Whole faces have the same viewers.
fn faces(vertices: &[Spot]) -> impl Iterator<Item = Exact> {
    // Each line that is not vertical, as [a, b, c] with c·y = a·x + b and c > 0.
    let mut lines = Vec::new();
    let mut stops = Vec::new();
    for p @ [x, y, _] in vertices.iter().copied().map(whole) {
        stops.push([x, 1]);
        for q in vertices.iter().copied().map(whole).filter(|q| q[0] > p[0]) {
            lines.push([q[1] - y, y * q[0] - q[1] * x, q[0] - x]);
        }
    }
    for (k, l) in lines.iter().flat_map(|k| lines.iter().map(move |l| (k, l))) {
        let slope = k[0] * l[2] - l[0] * k[2];
        stops.extend((slope > 0).then_some([l[1] * k[2] - k[1] * l[2], slope]));
    }
    let middles = |mut fractions: Vec<[i128; 2]>| -> Vec<[i128; 2]> {
        fractions.sort_by(|a, b| (a[0] * b[1]).cmp(&(b[0] * a[1])));
        fractions.dedup_by(|a, b| a[0] * b[1] == b[0] * a[1]);
        fractions
            .windows(2)
            .map(|pair| [pair[0][0] + pair[1][0], pair[0][1] + pair[1][1]])
            .collect()
    };
    middles(stops).into_iter().flat_map(move |[x, w]| {
        let heights = lines.iter().map(|&[a, b, c]| [a * x + b * w, c * w]).collect();
        middles(heights).into_iter().map(move |[y, v]| [x * v, y * w, v * w])
    })
}

struct Walls(Vec<[Exact; 2]>);

impl Walls {
    fn cross(&self, from: Exact, to: Exact) -> bool {
        self.0.iter().any(|&wall| cross(wall, [from, to]))
    }

    /// Whether a point lies in the closed polygon.
    fn enclose(&self, point @ [x, y, w]: Exact) -> bool {
        let spans = |[a, b]: [Exact; 2], axis: usize, at: i128| {
            (a[axis] * w - at) * (b[axis] * w - at) <= 0
        };
        let holds =
            |&wall: &[Exact; 2]| side(wall, point) == 0 && spans(wall, 0, x) && spans(wall, 1, y);
        let is_passed = |&&wall @ [a, b]: &&[Exact; 2]| {
            (a[1] * w > y) != (b[1] * w > y) && (side(wall, point) > 0) == (b[1] > a[1])
        };
        self.0.iter().any(holds) || self.0.iter().filter(is_passed).count() % 2 == 1
    }

    /// Whether the segment between two of the sorted vertices lies in the closed polygon.
    fn hold(&self, vertices: &[Spot], a: usize, b: usize) -> bool {
        let ends = [vertices[a], vertices[b]].map(whole);
        let stretch = vertices[a.min(b)..=a.max(b)].iter().copied().map(whole);
        let met: Vec<Exact> = stretch.filter(|&vertex| side(ends, vertex) == 0).collect();
        let middle = |pair: &[Exact]| [0, 1, 2].map(|at| pair[0][at] + pair[1][at]);
        !self.cross(ends[0], ends[1]) && met.windows(2).all(|pair| self.enclose(middle(pair)))
    }
}
