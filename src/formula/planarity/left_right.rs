//! The left-right planarity test, in linear time and without recursion.
//!
//! A depth-first search turns each edge into a tree edge, which leads away from the root, or a
//! back edge, which returns to an ancestor. The graph is planar exactly when the back edges can be
//! put left and right of the tree without a conflict, and those sides give the embedding.
//!
//! # References
//! Brandes: The Left-Right Planarity Test (2009), after de Fraysseix and Rosenstiehl.

use super::Dart;
use crate::lists::Lists;

pub(super) fn embed(first: usize, nodes: usize, edges: &[[usize; 2]]) -> Option<Lists<Dart>> {
    let forest = Forest::new(first, nodes, edges);
    let is_left = Sides::find(&forest)?;
    Some(forest.rotations(&is_left))
}

#[derive(Clone, Copy)]
struct Arc {
    dart: Dart,
    from: usize,
    to: usize,
    /// The lowest and second lowest height to which it returns, by itself or through its subtree.
    low: [usize; 2],
}

struct Forest {
    arcs: Vec<Arc>,
    height: Vec<usize>,
    parent: Vec<Option<usize>>,
}

impl Forest {
    fn new(first: usize, nodes: usize, edges: &[[usize; 2]]) -> Self {
        let darts = (0..edges.len())
            .flat_map(|edge| [0, 1].map(|end| (edges[edge][end], Dart::new(edge, end))));
        let darts = Lists::grouped(nodes, darts);
        let mut forest =
            Self { arcs: Vec::new(), height: vec![0; nodes], parent: vec![None; nodes] };
        let mut is_reached = vec![false; nodes];
        let mut is_used = vec![false; edges.len()];
        let mut path = Vec::new();
        for root in (first..nodes).chain(0..first) {
            if !std::mem::replace(&mut is_reached[root], true) {
                path.push((root, darts[root].iter()));
            }
            while let Some((from, rest)) = path.last_mut() {
                let from = *from;
                let Some(&dart) = rest.find(|dart| !is_used[dart.edge()]) else {
                    path.pop();
                    forest.parent[from].into_iter().for_each(|arc| forest.pass_down(arc));
                    continue;
                };
                is_used[dart.edge()] = true;
                let arc = forest.arcs.len();
                let to = edges[dart.edge()][1 - dart.end()];
                let here = forest.height[from];
                forest.arcs.push(Arc { dart, from, to, low: [here; 2] });
                if std::mem::replace(&mut is_reached[to], true) {
                    forest.arcs[arc].low[0] = forest.height[to];
                    forest.pass_down(arc);
                } else {
                    (forest.parent[to], forest.height[to]) = (Some(arc), here + 1);
                    path.push((to, darts[to].iter()));
                }
            }
        }
        forest
    }

    /// Merges the return heights of a finished arc into those of the tree edge before it.
    fn pass_down(&mut self, arc: usize) {
        let Arc { from, low: new, .. } = self.arcs[arc];
        if let Some(parent) = self.parent[from] {
            let old = self.arcs[parent].low;
            let lowest = old[0].min(new[0]);
            let second = |low: [usize; 2]| if low[0] == lowest { low[1] } else { low[0] };
            self.arcs[parent].low = [lowest, second(old).min(second(new))];
        }
    }

    fn is_tree_edge(&self, arc: usize) -> bool {
        self.parent[self.arcs[arc].to] == Some(arc)
    }

    /// Arcs that return lower enclose the others.
    fn nesting(&self, arc: usize) -> usize {
        let Arc { from, low, .. } = self.arcs[arc];
        2 * low[0] + usize::from(low[1] < self.height[from])
    }

    /// The arcs that leave each node, by a key below `4 * nodes`.
    fn leaving(&self, key: impl Fn(usize) -> usize) -> Lists<usize> {
        let nodes = self.height.len();
        let buckets = Lists::grouped(4 * nodes, (0..self.arcs.len()).map(|arc| (key(arc), arc)));
        Lists::grouped(nodes, buckets.iter().flatten().map(|&arc| (self.arcs[arc].from, arc)))
    }

    /// Repeats the search in the order of `leaving`, until `visit` fails.
    fn walk(
        &self,
        leaving: &Lists<usize>,
        mut visit: impl FnMut(Step, usize) -> Option<()>,
    ) -> Option<()> {
        let mut path = Vec::new();
        for root in (0..self.height.len()).filter(|&node| self.parent[node].is_none()) {
            path.push((root, leaving[root].iter()));
            while let Some((node, rest)) = path.last_mut() {
                if let Some(&arc) = rest.next() {
                    visit(Step::Enter, arc)?;
                    if self.is_tree_edge(arc) {
                        path.push((self.arcs[arc].to, leaving[self.arcs[arc].to].iter()));
                    } else {
                        visit(Step::Leave, arc)?;
                    }
                } else {
                    self.parent[*node].map_or(Some(()), |arc| visit(Step::Leave, arc))?;
                    path.pop();
                }
            }
        }
        Some(())
    }

    /// Around a node come its parent, and its arcs from left to right. The back edges that return
    /// through a tree edge lie on either side of it.
    fn rotations(&self, is_left: &[bool]) -> Lists<Dart> {
        let nodes = self.height.len();
        let leaving = self.leaving(|arc| {
            if is_left[arc] {
                2 * nodes - 1 - self.nesting(arc)
            } else {
                2 * nodes + self.nesting(arc)
            }
        });
        let mut current = vec![0; nodes];
        let mut returns = Vec::new();
        self.walk(&leaving, |step, index| {
            let arc = self.arcs[index];
            if step == Step::Enter && self.is_tree_edge(index) {
                current[arc.from] = index;
            } else if step == Step::Enter {
                returns.push((2 * current[arc.to] + usize::from(!is_left[index]), arc.dart.twin()));
            }
            Some(())
        });
        let returns = &Lists::grouped(2 * self.arcs.len(), returns.iter().rev().copied());
        let flanked = |&arc: &usize| {
            let side = |side: usize| returns[2 * arc + side].iter().copied();
            side(0).chain([self.arcs[arc].dart]).chain(side(1))
        };
        let towards_root = |node: usize| self.parent[node].map(|arc| self.arcs[arc].dart.twin());
        (0..nodes)
            .map(|node| {
                towards_root(node).into_iter().chain(leaving[node].iter().flat_map(flanked))
            })
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    Enter,
    Leave,
}

/// Back edges on one side, chained from the highest to the lowest by `Sides::reference`.
#[derive(Clone, Copy)]
struct Interval {
    lowest: usize,
    highest: usize,
}

/// Two intervals, left and right, that must lie on different sides.
type Conflict = [Option<Interval>; 2];

struct Sides<'a> {
    forest: &'a Forest,
    stack: Vec<Conflict>,
    /// The height of the stack when each arc was entered.
    bottom: Vec<usize>,
    /// For each arc, a back edge through which it returns lowest.
    lowest_return: Vec<usize>,
    /// Each arc lies on the side of its reference, or else right, unless it is flipped.
    reference: Vec<Option<usize>>,
    is_flipped: Vec<bool>,
}

impl<'a> Sides<'a> {
    /// Whether each arc lies left, if the constraints can be met.
    fn find(forest: &'a Forest) -> Option<Vec<bool>> {
        let count = forest.arcs.len();
        let mut sides = Self {
            forest,
            stack: Vec::new(),
            bottom: vec![0; count],
            lowest_return: (0..count).collect(),
            reference: vec![None; count],
            is_flipped: vec![false; count],
        };
        let leaving = forest.leaving(|arc| forest.nesting(arc));
        forest.walk(&leaving, |step, arc| {
            if step == Step::Enter {
                sides.bottom[arc] = sides.stack.len();
                return Some(());
            }
            sides.leave(arc, leaving[forest.arcs[arc].from][0] == arc)
        })?;
        let mut chain = Vec::new();
        for mut arc in 0..count {
            while let Some(reference) = sides.reference[arc].take() {
                chain.push((arc, reference));
                arc = reference;
            }
            for (arc, reference) in chain.drain(..).rev() {
                sides.is_flipped[arc] ^= sides.is_flipped[reference];
            }
        }
        Some(sides.is_flipped)
    }

    fn low(&self, arc: usize) -> usize {
        self.forest.arcs[arc].low[0]
    }

    fn leave(&mut self, arc: usize, is_first: bool) -> Option<()> {
        let from = self.forest.arcs[arc].from;
        if self.forest.is_tree_edge(arc) {
            self.drop_returns_to(from);
            if let Some(top) =
                self.stack.last().filter(|_| self.low(arc) < self.forest.height[from])
            {
                self.reference[arc] = top
                    .iter()
                    .flatten()
                    .map(|side| side.highest)
                    .max_by_key(|&back| self.low(back));
            }
        } else {
            self.stack.push([None, Some(Interval { lowest: arc, highest: arc })]);
        }
        match self.forest.parent[from].filter(|_| self.low(arc) < self.forest.height[from]) {
            Some(parent) if is_first => self.lowest_return[parent] = self.lowest_return[arc],
            Some(parent) => self.constrain(arc, parent)?,
            None => {}
        }
        Some(())
    }

    /// Puts the back edges of `arc` on one side, and earlier ones that return higher on the other.
    fn constrain(&mut self, arc: usize, parent: usize) -> Option<()> {
        let mut merged: Conflict = [None, None];
        while self.stack.len() > self.bottom[arc] {
            let ([Some(own), None] | [None, Some(own)]) = self.stack.pop()? else { return None };
            if self.low(own.lowest) > self.low(parent) {
                self.append(&mut merged[1], Some(own));
            } else {
                self.reference[own.lowest] = Some(self.lowest_return[parent]);
            }
        }
        while let Some(&top) = self.stack.last() {
            let (clashing, other) =
                match top.map(|side| side.is_some_and(|s| self.low(s.highest) > self.low(arc))) {
                    [false, false] => break,
                    [true, true] => return None,
                    [true, false] => (top[0], top[1]),
                    [false, true] => (top[1], top[0]),
                };
            self.stack.pop();
            self.append(&mut merged[1], other);
            self.append(&mut merged[0], clashing);
        }
        if merged.iter().any(Option::is_some) {
            self.stack.push(merged);
        }
        Some(())
    }

    fn append(&mut self, upper: &mut Option<Interval>, lower: Option<Interval>) {
        if let (Some(upper), Some(lower)) = (upper.as_mut(), lower) {
            self.reference[upper.lowest] = Some(lower.highest);
            upper.lowest = lower.lowest;
        } else {
            *upper = upper.or(lower);
        }
    }

    /// Removes the back edges that end at `node` from the stack, which fixes their sides.
    fn drop_returns_to(&mut self, node: usize) {
        let arcs = &self.forest.arcs;
        let ends_here = |conflict: &mut Conflict| {
            conflict.iter().flatten().all(|side| arcs[side.lowest].to == node)
        };
        while let Some([left, _]) = self.stack.pop_if(ends_here) {
            left.into_iter().for_each(|left| self.is_flipped[left.lowest] = true);
        }
        let Some(top) = self.stack.last_mut() else { return };
        for side in 0..2 {
            let Some(Interval { lowest, highest }) = top[side] else { continue };
            let mut chain = std::iter::successors(Some(highest), |&back| self.reference[back]);
            top[side] = chain
                .find(|&back| arcs[back].to != node)
                .map(|highest| Interval { lowest, highest });
            if top[side].is_none() {
                self.reference[lowest] = top[1 - side].map(|other| other.lowest);
                self.is_flipped[lowest] = true;
            }
        }
    }
}
