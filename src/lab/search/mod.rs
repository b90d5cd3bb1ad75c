//! The search for gadgets: random shapes with random ports until one keeps its promises, or all shapes in
//! the order of their size.
//!
//! Trial i depends only on the seed and i, and the first trial that succeeds wins, so the result does
//! not depend on the threads. The shapes grow slowly with i, and so the first success is small.

mod kit;
mod random;
mod smallest;

use clap::ValueEnum;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use crate::deadline::Until;
use crate::gadget::{
    Contract, Draft, Kit, KitOptions, MAX_PORTS, PortSet, Promises, Setting, Shape,
};
use crate::geometry::{Class, Direction, Number};
use crate::guarding::{Objective, Rule};

/// The trials between two looks at the clock.
const BATCH: u64 = 512;

/// The kind of shape that is searched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum ShapeClass {
    /// Polyominoes without a 2 × 2 block
    Thin,
    /// Any polyominoes
    #[value(alias = "any")]
    Polyomino,
    /// Independent offices with integer coordinates
    Office,
}

/// A search for gadgets under one rule. What it finds are the texts of gadget files.
///
/// ```
/// use guardlab::Deadline;
/// use guardlab::guarding::Rule;
/// use guardlab::lab::{Search, Wanted};
///
/// let search = Search::new(Rule::bundled("rooks")?);
/// assert!(search.gadget(&Wanted::new("a or b"), Deadline::NEVER)?.contains("cost = 1"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Search {
    /// The rule.
    pub rule: Rule,
    /// The dispersion, if the rule asks for one.
    pub dispersion: Option<Number>,
    /// By default thin shapes, and any polyominoes where a wire is needed.
    pub class: Option<ShapeClass>,
    /// The seed of the random shapes.
    pub seed: u64,
    /// Try all shapes in the order of their size, up to this many cells, in place of random ones.
    pub smallest: Option<u32>,
    /// The text of a wire's file. Under a rule that needs one, the search for a kit finds its own.
    pub wire: Option<String>,
}

/// What one gadget must do.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Wanted {
    /// When it must be feasible. Its letters are the ports.
    pub contract: String,
    /// Where the ports point, in the order of their names; or nothing, if that is free.
    pub directions: Vec<Direction>,
    /// Where ports have a direction, those at which a literal arrives. By default all ports of a plain
    /// disjunction of three or more, and otherwise the first.
    pub inputs: Option<String>,
    /// The exact number of its guard sets.
    pub guard_sets: Option<usize>,
    /// Whether no guard set may have a larger dispersion.
    pub is_tight: bool,
}

/// Why a search has no gadget.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The request makes no sense, for this reason.
    #[error("{0}")]
    Request(String),
    /// The deadline passed.
    #[error("found no {wanted} within the time limit; {progress}")]
    OutOfTime {
        /// What was looked for.
        wanted: String,
        /// How far the search went.
        progress: Progress,
    },
    /// It is proved that the class has none with at most so many cells.
    #[error("there is no {0} with at most {1} cells in the class")]
    Impossible(String, u32),
}

/// How far a search went.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Progress {
    /// So many random shapes were tried.
    #[error("{0} random shapes were tried")]
    Trials(u64),
    /// No shape of the class with at most so many cells will do.
    #[error("there is none with at most {0} cells in the class")]
    Exhausted(u32),
}

impl Wanted {
    /// A contract, and nothing else.
    pub fn new(contract: &str) -> Self {
        Self {
            contract: contract.to_owned(),
            directions: Vec::new(),
            inputs: None,
            guard_sets: None,
            is_tight: false,
        }
    }
}

/// The search for one gadget.
struct Hunt<'a> {
    search: &'a Search,
    class: ShapeClass,
    setting: &'a Setting,
    promises: Promises,
    /// The name of each port, and its direction unless that is free.
    ports: Vec<(char, Option<Direction>)>,
    /// What the gadget must pass beyond its promises.
    accepts: &'a (dyn Fn(&Draft) -> bool + Sync),
    deadline: Until<'a>,
}

impl Search {
    /// A random search from seed 0.
    pub fn new(rule: Rule) -> Self {
        Self { rule, dispersion: None, class: None, seed: 0, smallest: None, wire: None }
    }

    /// The file of one gadget.
    ///
    /// # Errors
    /// If the request makes no sense, the deadline passes, or there is none of the size.
    pub fn gadget(&self, wanted: &Wanted, deadline: Until) -> Result<String, SearchError> {
        let setting = self.setting(deadline)?.ok_or_else(|| {
            SearchError::Request(format!(
                "under `{}` a straight corridor carries no bit, so a gadget needs a wire; give --wire FILE, or leave out --contract to search a whole kit",
                self.rule.name()
            ))
        })?;
        Ok(self.hunt(wanted, &setting, &|_| true, deadline)?.run(u64::MAX)?.to_toml())
    }

    /// `None` if the rule needs a wire, and there is none yet.
    fn setting(&self, deadline: Until) -> Result<Option<Setting>, SearchError> {
        let refuse = |cause: &str| Err(SearchError::Request(cause.to_owned()));
        if self.rule.lacks_range() || self.rule.range().is_some_and(|k| !(1..=1000).contains(&k)) {
            return refuse("the search needs a range from 1 to 1000; give -k");
        } else if (self.rule.objective() == Objective::Dispersion) != self.dispersion.is_some() {
            return refuse(
                "--dispersion goes with a rule that asks for dispersion, and with no other",
            );
        } else if self.smallest.is_some() && self.class == Some(ShapeClass::Office) {
            return refuse(
                "--smallest goes through polyominoes, so it needs --class thin or polyomino",
            );
        }
        let Some(wire) = &self.wire else {
            let setting = Setting::with_corridors(self.rule.clone(), self.dispersion.clone()).ok();
            return Ok(setting.filter(|setting| !setting.has_idle_corridors()));
        };
        let kit = self.parse(&[("wire".to_owned(), wire.clone())], deadline);
        let setting = kit.map_err(|error| SearchError::Request(error.to_string()))?.setting;
        if setting.wire().is_none()
            || !setting.rule.is_like(&self.rule)
            || setting.dispersion != self.dispersion
        {
            return refuse(
                "the wire needs `roles = [\"wire\"]`, and the rule and the dispersion of the search",
            );
        }
        Ok(Some(setting))
    }

    fn parse(
        &self,
        files: &[(String, String)],
        deadline: Until,
    ) -> Result<Kit, crate::gadget::KitError> {
        let options =
            KitOptions { rule: Some(self.rule.clone()), deadline, ..KitOptions::default() };
        Kit::parse_with("", files.iter().map(|(name, text)| (&**name, &**text)), &options)
    }

    fn hunt<'a>(
        &'a self,
        wanted: &Wanted,
        setting: &'a Setting,
        accepts: &'a (dyn Fn(&Draft) -> bool + Sync),
        deadline: Until<'a>,
    ) -> Result<Hunt<'a>, SearchError> {
        let names = Contract::ports_in(&wanted.contract);
        if names.len() > MAX_PORTS || ![0, names.len()].contains(&wanted.directions.len()) {
            return Err(SearchError::Request(format!(
                "a gadget has at most {MAX_PORTS} ports, and --directions one entry for each"
            )));
        }
        if wanted.is_tight && (self.dispersion.is_none() || setting.is_directed()) {
            return Err(SearchError::Request(
                "--tight is for dispersion, in kits without a wire".to_owned(),
            ));
        }
        let contract = Contract::parse(&wanted.contract, &names)
            .map_err(|cause| SearchError::Request(format!("contract: {cause}")))?;
        let is_clause = names.len() > 2
            && PortSet::all(names.len()).all(|bits| contract.holds(bits) == (bits.index() > 0));
        let inputs = match &wanted.inputs {
            _ if !setting.is_directed() => PortSet::default(),
            Some(text) => PortSet::named(text, &names)
                .map_err(|name| SearchError::Request(format!("inputs: `{name}` is not a port")))?,
            None => (0..names.len()).take(if is_clause { MAX_PORTS } else { 1 }).collect(),
        };
        let class = self.class.unwrap_or(if setting.wire().is_some() {
            ShapeClass::Polyomino
        } else {
            ShapeClass::Thin
        });
        let promises = Promises {
            inputs,
            classes: class.classes(),
            guard_sets: wanted.guard_sets,
            is_tight: wanted.is_tight,
            ..Promises::of(contract)
        };
        let ports = names
            .into_iter()
            .enumerate()
            .map(|(at, name)| (name, wanted.directions.get(at).copied()))
            .collect();
        Ok(Hunt { search: self, class, setting, promises, ports, accepts, deadline })
    }

    fn draft(&self, class: ShapeClass, shape: Shape, promises: Promises) -> Draft {
        let class = class.to_possible_value().unwrap_or_default();
        let method = if self.smallest.is_some() {
            "--smallest".to_owned()
        } else {
            format!("--seed {}", self.seed)
        };
        Draft {
            name: String::new(),
            source: format!(
                "found by guardlab gadget search --class {} {method}",
                class.get_name()
            ),
            roles: Vec::new(),
            parameters: std::collections::BTreeMap::new(),
            rule: self.rule.clone(),
            dispersion: self.dispersion.clone(),
            promises,
            shape,
        }
    }

    fn rng(&self, trial: u64) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(trial);
        rng
    }
}

impl ShapeClass {
    fn classes(self) -> Vec<Class> {
        match self {
            Self::Thin => vec![Class::Thin],
            Self::Polyomino => vec![Class::Polyomino],
            Self::Office => vec![Class::Polyomino, Class::Independent],
        }
    }
}

impl Hunt<'_> {
    /// The first gadget. A random search ends after about so many trials, as it does at its deadline.
    fn run(&self, trials: u64) -> Result<Draft, SearchError> {
        if let Some(cells) = self.search.smallest {
            return self.smallest(cells);
        }
        let mut done = 0;
        while done < trials && self.deadline.check().is_ok() {
            let trial = |index| self.attempt(self.random_shape(index)?);
            let found = (done..done + BATCH).into_par_iter().find_map_first(trial);
            // A trial that the deadline has ended may have been the first success.
            if self.deadline.check().is_ok() {
                done += BATCH;
                if let Some(found) = found {
                    return Ok(found);
                }
            }
        }
        Err(SearchError::OutOfTime { wanted: self.wanted(), progress: Progress::Trials(done) })
    }

    fn wanted(&self) -> String {
        format!("gadget for `{}`", self.promises.contract)
    }

    fn attempt(&self, shape: Shape) -> Option<Draft> {
        let draft = self.search.draft(self.class, shape, self.promises.clone());
        draft.completed(self.setting, self.deadline).filter(self.accepts)
    }
}
