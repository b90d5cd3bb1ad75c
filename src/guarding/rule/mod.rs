//! A rule: where guards stand, what they see, and what is optimised. `docs/rules.md` describes the file.

mod keys;

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};

pub(crate) use keys::RuleKeys;

use super::khop::Hops;
use crate::geometry::{Cell, Polyomino};
use crate::spelling;
use crate::versioned::versioned_toml;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/rules");

/// A guarding problem with finitely many places for guards.
///
/// ```
/// use guardlab::guarding::{Objective, Rule};
///
/// let text = "sites = 'cells'\nsight = 'rays'\nrays = [[1, 2]]\nrange = 1";
/// let knights = Rule::parse("knights", text)?;
/// assert_eq!(knights.objective(), Objective::Fewest);
/// # Ok::<(), guardlab::guarding::RuleError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Rule {
    name: String,
    pub(super) vision: Vision,
    is_independent: bool,
    objective: Objective,
}

/// Where guards may stand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Sites {
    /// On the cells of a polyomino. Every cell must be seen.
    Cells,
    /// On the vertices of a polygon. Every point must be seen.
    Vertices,
}

/// What is optimised.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// The fewest guards.
    #[default]
    Fewest,
    /// The most guards, of which none sees another.
    Most,
    /// The largest least distance between two guards.
    Dispersion,
}

/// A sight of your own, for guards on cells. It need not be symmetric.
///
/// It is the definition of the problem, so the solver and the checker both rely on it.
pub trait Sight: Send + Sync {
    /// The cells that a guard sees. It always sees its own, and cells outside the polyomino are ignored.
    /// The same arguments must always give the same cells.
    fn seen_from(&self, polyomino: &Polyomino, guard: Cell) -> Vec<Cell>;
}

/// A [`Sight`] that is equal only to its own clones.
pub(super) struct OwnSight(AssertUnwindSafe<Arc<dyn Sight>>);

/// The sites and the sight together, in the combinations that exist.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Vision {
    /// The steps are sorted, and each is (a, b) with a ≥ b ≥ 0.
    Rays {
        steps: Vec<[u32; 2]>,
        range: Option<Hops>,
    },
    Hops(Option<Hops>),
    CellRectangle,
    Own(OwnSight),
    VertexRectangle,
    Line,
}

/// Why there is no such rule.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RuleError {
    /// No bundled rule has this name.
    #[error(
        "there is no rule `{0}`{hint}; give a .toml file, or one of {names}",
        hint = spelling::hint(.0, Rule::bundled_names().into_iter().chain(["contiguous"])),
        names = Rule::bundled_names().join(", ")
    )]
    Unknown(String),
    /// The text is not a rule's file, for this reason.
    #[error("{0}")]
    Syntax(String),
    /// The keys do not go together, for this reason.
    #[error("{0}")]
    Combination(&'static str),
}

impl Rule {
    /// The names of the rules that come with guardlab, sorted.
    pub fn bundled_names() -> Vec<&'static str> {
        let mut names: Vec<_> =
            BUNDLED.files().filter_map(|file| file.path().file_stem()?.to_str()).collect();
        names.sort_unstable();
        names
    }

    /// A rule that comes with guardlab. `khop` still needs [`Self::with_range`].
    ///
    /// # Errors
    /// If there is none of this name.
    pub fn bundled(name: &str) -> Result<Self, RuleError> {
        let text = BUNDLED.get_file(format!("{name}.toml")).and_then(|file| file.contents_utf8());
        Self::parse(name, text.ok_or_else(|| RuleError::Unknown(name.to_owned()))?)
    }

    /// The rule of a file's text.
    ///
    /// # Errors
    /// If the text is no rule, or asks for a combination that does not exist.
    pub fn parse(name: &str, text: &str) -> Result<Self, RuleError> {
        versioned_toml::<RuleKeys>(text).map_err(RuleError::Syntax)?.into_rule(name)
    }

    /// The fewest guards on cells, under a sight of your own.
    pub fn with_sight(name: &str, sight: impl Sight + 'static) -> Self {
        let vision = Vision::Own(OwnSight(AssertUnwindSafe(Arc::new(sight))));
        Self::fewest(name, vision)
    }

    /// The bundled `dispersive`.
    pub fn dispersive() -> Self {
        Self {
            objective: Objective::Dispersion,
            ..Self::fewest("dispersive", Vision::VertexRectangle)
        }
    }

    /// The bundled `khop`, with its k.
    pub fn khop(k: Hops) -> Self {
        Self::fewest("khop", Vision::Hops(Some(k)))
    }

    fn fewest(name: &str, vision: Vision) -> Self {
        Self { name: name.to_owned(), vision, is_independent: false, objective: Objective::Fewest }
    }

    /// This rule, and no guard may see another.
    pub fn independent(self) -> Self {
        Self { is_independent: true, ..self }
    }

    /// This rule with another objective.
    ///
    /// # Errors
    /// For the most guards if they may see each other, and for dispersion under straight-line sight.
    pub fn with_objective(self, objective: Objective) -> Result<Self, RuleError> {
        match objective {
            Objective::Most if !self.is_independent => Err(RuleError::Combination(
                "the objective `most` needs `independent = true`, or else every site would get a guard",
            )),
            Objective::Dispersion if self.vision == Vision::Line => Err(RuleError::Combination(
                "the objective `dispersion` is not offered for the sight `line`, whose distances are sums of square roots",
            )),
            _ => Ok(Self { objective, ..self }),
        }
    }

    /// This rule, with so many hops, or at most so many steps along a ray.
    ///
    /// # Errors
    /// If its sight is neither hops nor rays.
    pub fn with_range(mut self, steps: Hops) -> Result<Self, RuleError> {
        let (Vision::Rays { range, .. } | Vision::Hops(range)) = &mut self.vision else {
            return Err(RuleError::Combination("only the sights `hops` and `rays` have a range"));
        };
        *range = Some(steps);
        Ok(self)
    }

    /// Its name: that of its file, without the extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where its guards stand.
    pub fn sites(&self) -> Sites {
        match self.vision {
            Vision::VertexRectangle | Vision::Line => Sites::Vertices,
            Vision::Rays { .. } | Vision::Hops(_) | Vision::CellRectangle | Vision::Own(_) => {
                Sites::Cells
            }
        }
    }

    /// What it optimises.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// Whether no guard may see another.
    pub fn is_independent(&self) -> bool {
        self.is_independent
    }

    /// Its k, if its guards see by hops and it has one.
    pub fn hops(&self) -> Option<Hops> {
        if let Vision::Hops(k) = self.vision { k } else { None }
    }

    /// Whether its guards see by hops, and it does not say how many.
    pub fn lacks_range(&self) -> bool {
        self.vision == Vision::Hops(None)
    }

    /// Whether both are the same problem, whatever their names.
    pub fn is_like(&self, other: &Self) -> bool {
        (&self.vision, self.is_independent, self.objective)
            == (&other.vision, other.is_independent, other.objective)
    }

    /// Whether its name and its [`Self::hops`] are enough to find it again.
    pub(crate) fn is_bundled(&self) -> bool {
        let with_hops = |rule: Self| self.hops().into_iter().try_fold(rule, Self::with_range);
        Self::bundled(&self.name).and_then(with_hops).is_ok_and(|bundled| bundled == *self)
    }

    /// Whether the sites are the targets, and each sees those that see it.
    pub(crate) fn is_symmetric_on_cells(&self) -> bool {
        self.sites() == Sites::Cells && !matches!(self.vision, Vision::Own(_))
    }

    /// Whether a text that speaks of dispersion means this rule, and need not name it.
    pub(crate) fn goes_without_saying(&self) -> bool {
        *self == Self::dispersive()
    }

    /// The words that follow "guards" to say which rule they obey, each after a space.
    pub(crate) fn qualifier(&self) -> String {
        match self.hops() {
            _ if self.goes_without_saying() => String::new(),
            Some(k) if self.is_bundled() => format!(" that see {k} hops"),
            _ => format!(" under the rule `{}`", self.name),
        }
    }
}

/// The eight turns and mirror images of each step, without repeats.
pub(super) fn directions(steps: &[[u32; 2]]) -> Vec<[i64; 2]> {
    let mut all = Vec::new();
    for [a, b] in steps.iter().map(|step| step.map(i64::from)) {
        for [x, y] in [[a, b], [b, a]] {
            all.extend([[x, y], [x, -y], [-x, y], [-x, -y]]);
        }
    }
    all.sort_unstable();
    all.dedup();
    all
}

impl OwnSight {
    /// The indices of the cells that a guard sees, its own among them, sorted.
    pub fn seen_from(&self, polyomino: &Polyomino, guard: Cell) -> Vec<usize> {
        let cells = self.0.seen_from(polyomino, guard).into_iter().chain([guard]);
        let mut seen: Vec<usize> = cells.filter_map(|cell| polyomino.index(cell)).collect();
        seen.sort_unstable();
        seen.dedup();
        seen
    }
}

impl Clone for OwnSight {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl PartialEq for OwnSight {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for OwnSight {}

impl fmt::Debug for OwnSight {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("dyn Sight")
    }
}
