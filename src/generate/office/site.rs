//! Rectangles on a square site, in buckets, so that a query meets only those near it.

/// A closed interval, in ticks.
pub(super) type Span = [i64; 2];

/// A rectangle: its span in x and its span in y.
pub(super) type Block = [Span; 2];

pub(super) fn block(axis: usize, along: Span, across: Span) -> Block {
    if axis == 0 { [along, across] } else { [across, along] }
}

pub(super) fn grown([low, high]: Span, margin: i64) -> Span {
    [low - margin, high + margin]
}

pub(super) struct Site {
    pub blocks: Vec<Block>,
    pitch: i64,
    /// The number of buckets in a row. The last one takes all that lies beyond.
    columns: usize,
    /// Each holds copies of its blocks, with their indices, so that a query reads nothing else.
    buckets: Vec<Vec<(usize, Block)>>,
}

impl Site {
    pub fn new(side: i64, columns: u32) -> Self {
        let pitch = side / i64::from(columns) + 1;
        let columns = columns as usize;
        Self { blocks: Vec::new(), pitch, columns, buckets: vec![Vec::new(); columns * columns] }
    }

    fn buckets_of(&self, area: Block) -> impl Iterator<Item = usize> + use<> {
        let columns = self.columns;
        let line = |at: i64| usize::try_from(at / self.pitch).unwrap_or(0).min(columns - 1);
        let [[left, right], [bottom, top]] = area.map(|span| span.map(line));
        (left..=right).flat_map(move |x| (bottom..=top).map(move |y| x * columns + y))
    }

    pub fn add(&mut self, block: Block) -> usize {
        for bucket in self.buckets_of(block) {
            self.buckets[bucket].push((self.blocks.len(), block));
        }
        self.blocks.push(block);
        self.blocks.len() - 1
    }

    /// The blocks whose interiors meet that of `area`, some of them more than once.
    pub fn meeting(&self, area: Block) -> impl Iterator<Item = (usize, Block)> {
        let near = self.buckets_of(area).flat_map(|bucket| &self.buckets[bucket]).copied();
        near.filter(move |(_, other)| {
            other.iter().zip(area).all(|(a, b)| a[0] < b[1] && b[0] < a[1])
        })
    }

    /// The first block in a lane that starts at `from` and runs for about `reach`.
    pub fn first_in_lane(
        &self,
        axis: usize,
        from: i64,
        is_forward: bool,
        lane: Span,
        reach: i64,
    ) -> Option<(usize, Block)> {
        let step = if is_forward { self.pitch } else { -self.pitch };
        let starts = std::iter::successors(Some(from), |at| Some(at + step));
        starts.take_while(|at| *at >= 0 && (at - from).abs() < reach).find_map(|at| {
            let stretch = block(axis, [at.min(at + step), at.max(at + step)], lane);
            let distance = |other: Block| (other[axis][usize::from(!is_forward)] - from).abs();
            self.meeting(stretch).min_by_key(|&(index, other)| (distance(other), index))
        })
    }
}
