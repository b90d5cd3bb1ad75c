//! Sorting many exact coordinates by way of machine integers.
//!
//! Where the coordinates have a small common denominator, those of one item and its position are packed
//! into one integer. Sorting these is several times as fast as comparing rationals through references.

use super::{Number, Point};

/// The bits of a packed item that hold one coordinate, and those that hold its position.
const COORDINATE_BITS: u32 = 48;
const POSITION_BITS: u32 = 32;

/// The positions of `points`, by x and then by y. Equal points keep their order.
pub(super) fn of_points<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Vec<usize> {
    of_pairs(points.map(|point| [&point.x, &point.y]))
}

/// The positions of `values`, from the least to the greatest. Equal values keep their order.
pub(super) fn of_values<'a>(values: impl Iterator<Item = &'a Number> + Clone) -> Vec<usize> {
    static SECOND: Number = Number::ZERO;
    of_pairs(values.map(|value| [value, &SECOND]))
}

fn of_pairs<'a>(pairs: impl Iterator<Item = [&'a Number; 2]> + Clone) -> Vec<usize> {
    if let Some(mut keys) = packed(pairs.clone()) {
        keys.sort_unstable();
        return keys.iter().map(|key| (key % (1 << POSITION_BITS)) as usize).collect();
    }
    let mut exact: Vec<([&Number; 2], usize)> = pairs.zip(0..).collect();
    exact.sort_unstable();
    exact.into_iter().map(|(_, position)| position).collect()
}

/// An integer for each pair, in the same order, unless some pair does not fit.
fn packed<'a>(pairs: impl Iterator<Item = [&'a Number; 2]> + Clone) -> Option<Vec<u128>> {
    let per_unit = Number::common_denominator(pairs.clone().flatten())?;
    let field = |value: &Number| {
        let unsigned = value.in_ticks(per_unit)?.checked_add(1 << (COORDINATE_BITS - 1))?;
        u128::try_from(unsigned).ok().filter(|field| field >> COORDINATE_BITS == 0)
    };
    let mut keys = Vec::with_capacity(pairs.size_hint().0);
    for [first, second] in pairs {
        let position = u128::from(u32::try_from(keys.len()).ok()?);
        keys.push((field(first)? << COORDINATE_BITS | field(second)?) << POSITION_BITS | position);
    }
    Some(keys)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_equals_a_stable_sort_on_both_sides_of_what_fits() {
        let limit = 1_i64 << (COORDINATE_BITS - 1);
        let small = ["3", "-1/2", "0", "2/3", "-7", "3", "5/8"].map(|it| it.parse().unwrap());
        let extremes = [0, limit / 24, limit / 24 + 1, -limit / 24, -limit / 24 - 1, i64::MIN];
        let mut fitting = 0;
        for extreme in extremes.map(Number::from).into_iter().chain(["1e-30".parse().unwrap()]) {
            let values: Vec<Number> = small.iter().cloned().chain([extreme]).collect();
            let row =
                |y: &Number| values.iter().map(|x| Point::new(x.clone(), y.clone())).collect();
            let points = values.iter().map(row).collect::<Vec<Vec<_>>>().concat();
            let mut expected: Vec<usize> = (0..points.len()).collect();
            expected.sort_by_key(|&at| &points[at]);
            assert_eq!(of_points(points.iter()), expected);
            fitting += usize::from(packed(points.iter().map(|it| [&it.x, &it.y])).is_some());
        }
        assert_eq!(fitting, 3);
    }
}
