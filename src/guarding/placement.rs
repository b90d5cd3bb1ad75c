//! Guards under a rule, in the terms of a picture: points, areas and lines.

use super::checker::Sightlines;
use super::guard::each;
use super::khop::Graph;
use super::rule::Vision;
use super::visibility::{CellVisibility, Twins};
use super::{CheckError, Gallery, Guard, Objective, Rule};
use crate::geometry::{Cell, OrthogonalPolygon, Point, Polygon, Polyomino, Rect, Vertex};

/// Guards on the sites of a rule. They need not see everything.
#[derive(Debug, Clone)]
pub(crate) struct Placement {
    rule: Rule,
    stands: Stands,
}

#[derive(Debug, Clone)]
enum Stands {
    Cells { polyomino: Polyomino, guards: Vec<Cell>, witnesses: Vec<Cell> },
    Corners { polygon: Box<OrthogonalPolygon>, guards: Vec<Vertex> },
    Vertices { polygon: Polygon, guards: Vec<Guard> },
}

/// What one guard sees.
pub(crate) enum Region {
    /// Areas, each given by its rings.
    Areas(Vec<Vec<Vec<Point>>>),
    /// The cells along these segments.
    Lines(Vec<[Point; 2]>),
}

/// The cells, shared out among the guards. All numbers are indices of cells.
pub(crate) struct Shares {
    /// For each cell, the nearest guard that sees it.
    pub owners: Vec<Option<usize>>,
    pub guards: Vec<usize>,
}

fn centre(cell: Cell) -> Point {
    cell.square().centre()
}

fn union(rects: impl Iterator<Item = Rect>) -> Region {
    Region::Areas(Polygon::glued(rects).iter().map(|it| it.rings().to_vec()).collect())
}

impl Placement {
    pub fn new(
        rule: &Rule,
        gallery: &Gallery,
        guards: &[Guard],
        witnesses: &[Guard],
    ) -> Result<Self, CheckError> {
        Ok(match rule.vision {
            Vision::Hops(None) => return Err(CheckError::NoRange),
            Vision::VertexRectangle => {
                let polygon = gallery.orthogonal()?;
                Self::on_corners(rule, polygon, &each(guards, |guard| guard.vertex(polygon))?)
            }
            Vision::Line => {
                let polygon = gallery.polygon().clone();
                Sightlines::new(&polygon).vertices(guards)?;
                Self {
                    rule: rule.clone(),
                    stands: Stands::Vertices { polygon, guards: guards.to_vec() },
                }
            }
            _ => {
                let witnesses = each(witnesses, Guard::cell)?;
                Self::on_cells(rule, gallery.polyomino()?, &each(guards, Guard::cell)?, &witnesses)
            }
        })
    }

    pub fn on_corners(rule: &Rule, polygon: &OrthogonalPolygon, guards: &[Vertex]) -> Self {
        let stands =
            Stands::Corners { polygon: Box::new(polygon.clone()), guards: guards.to_vec() };
        Self { rule: rule.clone(), stands }
    }

    pub fn on_cells(
        rule: &Rule,
        polyomino: &Polyomino,
        guards: &[Cell],
        witnesses: &[Cell],
    ) -> Self {
        let stands = Stands::Cells {
            polyomino: polyomino.clone(),
            guards: guards.to_vec(),
            witnesses: witnesses.to_vec(),
        };
        Self { rule: rule.clone(), stands }
    }

    /// The polyomino, if the guards stand on cells.
    pub fn polyomino(&self) -> Option<&Polyomino> {
        if let Stands::Cells { polyomino, .. } = &self.stands { Some(polyomino) } else { None }
    }

    pub fn positions(&self) -> Vec<Point> {
        match &self.stands {
            Stands::Cells { guards, .. } => guards.iter().copied().map(centre).collect(),
            Stands::Corners { polygon, guards } => {
                guards.iter().map(|&at| polygon.point(at)).collect()
            }
            Stands::Vertices { guards, .. } => {
                guards.iter().map(|guard| guard.at.clone()).collect()
            }
        }
    }

    pub fn guards(&self) -> Vec<Guard> {
        match &self.stands {
            Stands::Cells { guards, .. } => guards.iter().copied().map(Guard::from).collect(),
            Stands::Corners { polygon, guards } => {
                guards.iter().map(|&at| Guard::on_vertex(polygon, at)).collect()
            }
            Stands::Vertices { guards, .. } => guards.clone(),
        }
    }

    pub fn witnesses(&self) -> Vec<Point> {
        let Stands::Cells { witnesses, .. } = &self.stands else { return Vec::new() };
        witnesses.iter().copied().map(centre).collect()
    }

    /// Whether the rule asks for dispersion.
    pub fn is_measured(&self) -> bool {
        self.rule.objective() == Objective::Dispersion
    }

    /// A shortest path between the two nearest guards. It is empty if there is none to measure.
    pub fn closest_pair(&self) -> Vec<Point> {
        match &self.stands {
            Stands::Cells { polyomino, guards, .. } => {
                let sources: Vec<usize> =
                    guards.iter().filter_map(|&at| polyomino.index(at)).collect();
                let path = Graph::of(polyomino).shortest_link(&sources).into_iter().flatten();
                path.map(|cell| centre(polyomino.cells()[cell])).collect()
            }
            Stands::Corners { polygon, guards } => {
                polygon.closest_pair(guards).map(|geodesic| geodesic.path).unwrap_or_default()
            }
            Stands::Vertices { .. } => Vec::new(),
        }
    }

    /// The regions of the guards with these indices.
    pub fn regions(&self, chosen: &[usize]) -> Vec<Region> {
        match &self.stands {
            Stands::Cells { polyomino, guards, .. } => {
                let visibility = CellVisibility::new(polyomino, &self.rule.vision, Twins::Kept);
                let cell = |index: usize| polyomino.cells()[index];
                let region = |guard: usize| {
                    if let Some(stretches) = visibility.stretches(guard) {
                        let line = |ends: [usize; 2]| ends.map(cell).map(centre);
                        return Region::Lines(stretches.into_iter().map(line).collect());
                    }
                    let seen = visibility.seen_from(guard).into_iter().map(cell);
                    // A sight of the user's own may see cells that are not connected.
                    let parts = Polyomino::parts(seen).into_iter().flatten();
                    Region::Areas(parts.map(|part| part.to_polygon().rings().to_vec()).collect())
                };
                chosen
                    .iter()
                    .filter_map(|&guard| polyomino.index(guards[guard]))
                    .map(region)
                    .collect()
            }
            Stands::Corners { polygon, guards } => {
                chosen.iter().map(|&at| union(polygon.visibility(guards[at]).into_iter())).collect()
            }
            Stands::Vertices { polygon, guards } => {
                let lines = Sightlines::new(polygon);
                let eyes = lines.vertices(guards).unwrap_or_default();
                let areas =
                    |eye: usize| lines.view(eye).into_iter().map(|ring| vec![ring]).collect();
                chosen.iter().map(|&guard| Region::Areas(areas(eyes[guard]))).collect()
            }
        }
    }

    /// `None` unless the guards see areas of cells.
    pub fn shares(&self) -> Option<Shares> {
        let Stands::Cells { polyomino, guards, .. } = &self.stands else { return None };
        let cells = polyomino.cells();
        let sources: Vec<usize> =
            guards.iter().filter_map(|&guard| polyomino.index(guard)).collect();
        let owners = match self.rule.vision {
            Vision::Rays { .. } => return None,
            Vision::Hops(k) => {
                let nearest = Graph::of(polyomino).nearest(&sources).into_iter();
                nearest
                    .map(|(steps, guard)| {
                        (Some(steps) <= k && !sources.is_empty()).then_some(guard)
                    })
                    .collect()
            }
            _ => {
                let visibility = CellVisibility::new(polyomino, &self.rule.vision, Twins::Kept);
                let mut owners = vec![None; cells.len()];
                for &guard in &sources {
                    for cell in visibility.seen_from(guard) {
                        let steps = |&other: &usize| {
                            let [a, b] = [cells[cell], cells[other]];
                            u64::from(a.x.abs_diff(b.x)) + u64::from(a.y.abs_diff(b.y))
                        };
                        owners[cell] = owners[cell].into_iter().chain([guard]).min_by_key(steps);
                    }
                }
                owners
            }
        };
        Some(Shares { owners, guards: sources })
    }
}
