//! Branch and bound. Each branch takes or bans a column, and is reduced and priced anew, until the
//! dynamic program can finish it.

use super::merging::{self, Merged};
use super::prices::{Prices, UNIT};
use super::rules::Part;
use super::{Bounds, Cover};
use crate::deadline::{OutOfTime, Until};
use crate::lists::Lists;

/// Columns of the whole problem that a branch takes and bans.
#[derive(Clone, Default)]
struct Branch {
    taken: Vec<usize>,
    banned: Vec<usize>,
}

/// Finds the best cover with at most `most` columns, or proves that there is none. A branch gets
/// tables of `table` states.
pub(super) fn close(
    cover: &Cover,
    bounds: &mut Bounds,
    most: usize,
    table: usize,
    deadline: Until,
) -> Result<(), OutOfTime> {
    let mut pending = vec![Branch::default()];
    while let Some(Branch { taken, mut banned }) =
        pending.pop().filter(|_| bounds.chosen.len() > bounds.lower)
    {
        deadline.check()?;
        let Some((mut chosen, parts)) = cover.reduced(&taken, &banned, deadline) else { continue };
        let Some(aim) = most.min(bounds.chosen.len() - 1).checked_sub(chosen.len()) else {
            continue;
        };
        let Part { names, cover: rest } = united(&parts);
        let prices = Prices::new(&rest, aim + 1, deadline);
        match merging::solve(&rest, &prices, aim, table, deadline)? {
            Merged::None => {}
            Merged::Best(columns) => {
                chosen.extend(columns.iter().map(|&column| names[column]));
                bounds.chosen = chosen;
            }
            Merged::TooLarge { .. } => {
                let is_hopeless = |&column: &usize| {
                    prices.total() + prices.slack(&rest, column) > aim as u64 * UNIT
                };
                let (hopeless, open): (Vec<usize>, Vec<usize>) =
                    (0..names.len()).partition(is_hopeless);
                banned.extend(hopeless.iter().map(|&column| names[column]));
                let doubt = |&column: &usize| (prices.shares[column] - 0.5).abs();
                let Some(column) = open.into_iter().min_by(|a, b| doubt(a).total_cmp(&doubt(b)))
                else {
                    continue;
                };
                pending.push(Branch {
                    taken: taken.clone(),
                    banned: [&banned[..], &[names[column]]].concat(),
                });
                pending.push(Branch { taken: [&taken[..], &[names[column]]].concat(), banned });
            }
        }
    }
    bounds.lower = bounds.chosen.len().min(most + 1);
    Ok(())
}

fn united(parts: &[Part]) -> Part {
    let (mut names, mut rows) = (Vec::new(), Lists::new());
    for part in parts {
        part.cover
            .rows
            .iter()
            .for_each(|row| rows.push(row.iter().map(|column| names.len() + column)));
        names.extend(&part.names);
    }
    Part { cover: Cover::new(rows, names.len()), names }
}
