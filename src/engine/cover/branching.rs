//! Branch and bound. Each branch takes or bans a column, and is reduced and priced anew, until the
//! dynamic program can finish it.

use super::decomposition::{self, Tabled};
use super::duals::{Duals, UNIT};
use super::kernel::Component;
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
        let Component { originals, cover: rest } = united(&parts);
        let duals = Duals::new(&rest, aim + 1, deadline);
        match decomposition::solve(&rest, &duals, aim, table, deadline)? {
            Tabled::None => {}
            Tabled::Best(columns) => {
                chosen.extend(columns.iter().map(|&column| originals[column]));
                bounds.chosen = chosen;
            }
            Tabled::TooLarge { .. } => {
                let is_hopeless = |&column: &usize| {
                    duals.total() + duals.reduced_cost(&rest, column) > aim as u64 * UNIT
                };
                let (hopeless, open): (Vec<usize>, Vec<usize>) =
                    (0..originals.len()).partition(is_hopeless);
                banned.extend(hopeless.iter().map(|&column| originals[column]));
                let doubt = |&column: &usize| (duals.shares[column] - 0.5).abs();
                let Some(column) = open.into_iter().min_by(|a, b| doubt(a).total_cmp(&doubt(b)))
                else {
                    continue;
                };
                pending.push(Branch {
                    taken: taken.clone(),
                    banned: [&banned[..], &[originals[column]]].concat(),
                });
                pending.push(Branch { taken: [&taken[..], &[originals[column]]].concat(), banned });
            }
        }
    }
    bounds.lower = bounds.chosen.len().min(most + 1);
    Ok(())
}

fn united(parts: &[Component]) -> Component {
    let (mut originals, mut rows) = (Vec::new(), Lists::new());
    for part in parts {
        part.cover
            .rows
            .iter()
            .for_each(|row| rows.push(row.iter().map(|column| originals.len() + column)));
        originals.extend(&part.originals);
    }
    Component { cover: Cover::new(rows, originals.len()), originals }
}
