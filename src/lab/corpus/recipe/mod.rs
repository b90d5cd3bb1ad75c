//! The recipe, in TOML, and the list of jobs that it stands for.

mod idle;
mod parameters;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use include_dir::{Dir, include_dir};
use serde::Deserialize;
use sha2::{Digest, Sha256};
use toml::Value;

use super::job::{Job, Treatment};
use super::manifest::{VERDICT_KEYS, answer_key};
use crate::format::{FileError, FormatError, file};
use crate::gadget::Kit;
use crate::generate::Request;
use crate::guarding::khop::Hops;
use crate::guarding::{Problem, Rule};
use crate::limits::Limit;
use crate::reduction::{Layout, Reduction};
use crate::versioned::versioned_toml;
use parameters::{Choice, values, word};

/// The k of a set that gives none, unless its reduction asks about another.
const USUAL_HOPS: Hops = 2;

static BUNDLED: Dir = include_dir!("$CARGO_MANIFEST_DIR/generators");

/// The instances of a corpus, and what is done with each. `docs/corpora.md` describes the file.
pub struct Recipe {
    pub(super) text: String,
    pub(super) jobs: Vec<Job>,
    /// The keys that have no effect, or not the one that is likely meant.
    pub warnings: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format_version")]
    _version: Option<i64>,
    seed: Option<u64>,
    #[serde(rename = "set")]
    sets: Vec<Set>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Set {
    name: String,
    generator: String,
    #[serde(default)]
    parameters: BTreeMap<String, Value>,
    count: Option<usize>,
    formats: Option<Vec<String>>,
    #[serde(default)]
    reductions: Vec<String>,
    #[serde(default)]
    gadget_parameters: BTreeMap<String, Value>,
    layout: Option<Layout>,
    #[serde(default)]
    solve: Vec<PathBuf>,
    /// What `solve` names.
    #[serde(skip)]
    problems: Vec<Problem>,
    k: Option<u32>,
    time_limit: Option<f64>,
}

impl Recipe {
    /// The names of the recipes that come with guardlab, sorted.
    pub fn bundled_names() -> Vec<&'static str> {
        let mut names: Vec<_> =
            BUNDLED.files().filter_map(|file| file.path().file_stem()?.to_str()).collect();
        names.sort_unstable();
        names
    }

    /// Reads a file, or else the bundled recipe of this name.
    ///
    /// # Errors
    /// If there is neither, or it is no recipe.
    pub fn read(path: &Path) -> Result<Self, FileError> {
        let bundled = BUNDLED
            .get_file(path.with_added_extension("toml"))
            .and_then(|file| file.contents_utf8());
        let text = match bundled {
            Some(text) if !path.is_file() => text.to_owned(),
            _ if path.exists() || file::is_standard(path) => file::read(path)?,
            _ => {
                let names = Self::bundled_names().join(", ");
                let hint = crate::spelling::hint(&path.to_string_lossy(), Self::bundled_names());
                return Err(FileError::new(
                    path,
                    format!("there is no such file{hint}; the bundled recipes are {names}"),
                ));
            }
        };
        Self::parse(&text, path.parent().unwrap_or(path)).map_err(|fault| fault.in_file(path))
    }

    /// The recipe of a text. The files of rules are looked for from `folder`.
    ///
    /// # Errors
    /// Names the set and the cause.
    pub fn parse(text: &str, folder: &Path) -> Result<Self, FormatError> {
        Self::expand(text.to_owned(), folder).map_err(FormatError::new)
    }

    fn expand(text: String, folder: &Path) -> Result<Self, String> {
        let mut file: File = versioned_toml(&text)?;
        let mut jobs = Vec::new();
        let mut warnings = Vec::new();
        for set in &mut file.sets {
            let name = set.name.clone();
            let named = |cause| format!("set `{name}`: {cause}");
            set.problems = set.load_problems(folder).map_err(named)?;
            let treatments = set.treatments().map_err(named)?;
            set.add_jobs(file.seed.unwrap_or(0), &treatments, &mut jobs).map_err(named)?;
            warnings.extend(set.idle_keys(&treatments).map_err(named)?.into_iter().map(named));
        }
        if file.seed.is_some() && jobs.iter().all(|job| matches!(job.request, Request::Family(_))) {
            warnings.push("`seed` has no effect on families, which are not random".to_owned());
        }
        let mut ids = BTreeSet::new();
        match jobs.iter().find(|job| !ids.insert(job.id.to_lowercase())) {
            Some(job) => Err(format!("two instances would be named {}", job.id)),
            None if jobs.is_empty() => Err("there are no instances".to_owned()),
            None => Ok(Self { text, jobs, warnings }),
        }
    }
}

impl Set {
    fn load_problems(&self, folder: &Path) -> Result<Vec<Problem>, String> {
        let mut problems: Vec<Problem> = Vec::new();
        for name in &self.solve {
            let is_file = name.extension().is_some() || folder.join(name).is_file();
            let bundled = Problem::bundled(&name.to_string_lossy());
            let problem = match bundled {
                Err(_) if is_file => {
                    Rule::read(&folder.join(name)).map_err(|it| it.to_string())?.into()
                }
                bundled => bundled.map_err(|unknown| unknown.to_string())?,
            };
            let key = answer_key(&problem);
            let is_rival = |other: &Problem| answer_key(other) == key && *other != problem;
            if VERDICT_KEYS.contains(&key) || problems.iter().any(is_rival) {
                return Err(format!(
                    "two answers would be named `{key}`; rename {}",
                    name.display()
                ));
            } else if !problems.contains(&problem) {
                problems.push(problem);
            }
        }
        Ok(problems)
    }

    fn add_jobs(
        &self,
        seed: u64,
        treatments: &[Arc<Treatment>],
        jobs: &mut Vec<Job>,
    ) -> Result<(), String> {
        let is_word = |word: &str, marks: &str| {
            word.starts_with(char::is_alphanumeric)
                && word.chars().all(|c| c.is_alphanumeric() || marks.contains(c))
        };
        if !is_word(&self.name, "-_")
            || !self.formats.iter().flatten().all(|format| is_word(format, "."))
        {
            return Err("a name has only letters, digits, `-` and `_`, and a format is an extension such as `json.xz`".to_owned());
        }
        let count = self.count.unwrap_or(1);
        let space = (Limit::Instances.get() - jobs.len()) / count.max(1) / treatments.len();
        for Choice { words, label } in self.choices(space)? {
            let request = Request::parse(&words)?;
            for (index, treatment) in
                (1..=count).flat_map(|index| treatments.iter().map(move |each| (index, each)))
            {
                let reduction = treatment
                    .reduction
                    .as_ref()
                    .map(|reduction| format!(".{}", reduction.kit().name()));
                jobs.push(Job {
                    id: format!(
                        "{0}/{0}{label}_{index}{1}",
                        self.name,
                        reduction.unwrap_or_default()
                    ),
                    seed: instance_seed(seed, &request, index),
                    request: request.clone(),
                    treatment: Arc::clone(treatment),
                });
            }
        }
        Ok(())
    }

    /// What is done with each generated instance: one thing for each reduction, or just one.
    fn treatments(&self) -> Result<Vec<Arc<Treatment>>, String> {
        let is_formula = self.generator.trim() == "formula";
        let is_reduced = !self.reductions.is_empty();
        if is_formula && !is_reduced && !self.solve.is_empty() || !is_formula && is_reduced {
            return Err("`reductions` needs formulas, and `solve` needs polygons".to_owned());
        }
        let usual = vec![if is_formula && !is_reduced { "cnf" } else { "json" }.to_owned()];
        let formats = self.formats.clone().filter(|formats| !formats.is_empty()).unwrap_or(usual);
        let time_limit = self
            .time_limit
            .map(Duration::try_from_secs_f64)
            .transpose()
            .map_err(|error| format!("time_limit: {error}"))?;
        let treatment = |reduction: Option<Reduction>| {
            let k = self.k.or(reduction.as_ref().and_then(hops)).unwrap_or(USUAL_HOPS);
            let with_k = |problem: &Problem| {
                let open = problem.rule().filter(|rule| rule.lacks_range());
                open.and_then(|rule| rule.clone().with_range(k).ok())
                    .map_or(problem.clone(), Into::into)
            };
            Arc::new(Treatment {
                reduction,
                formats: formats.clone(),
                solve: self.problems.iter().map(with_k).collect(),
                time_limit,
            })
        };
        let reductions = self
            .reductions
            .iter()
            .map(|name| self.reduction(name).map_err(|error| error.to_string()));
        if is_reduced {
            reductions.map(|reduction| Ok(treatment(Some(reduction?)))).collect()
        } else {
            Ok(vec![treatment(None)])
        }
    }

    fn reduction(&self, name: &str) -> Result<Reduction, Box<dyn std::error::Error>> {
        let mut kit = Kit::bundled(name)?;
        for (parameter, value) in &self.gadget_parameters {
            kit = kit.with_parameter(parameter, &word(value).parse()?)?;
        }
        match kit.broken_gadgets().first() {
            Some(gadget) => {
                Err(format!("with these parameters, {name}/{gadget} breaks its contract").into())
            }
            None => Ok(Reduction::with_layout(kit, self.layout.unwrap_or_default())?),
        }
    }
}

/// The k of a reduction's question, if that is about k hops.
fn hops(reduction: &Reduction) -> Option<Hops> {
    reduction.kit().rule().hops()
}

/// The first 48 bits of a hash, which any JSON reader holds exactly. The answer of a formula is left
/// out, so that twins share their seed.
fn instance_seed(recipe_seed: u64, request: &Request, index: usize) -> u64 {
    let request = request.to_string();
    let hash = Sha256::digest(format!(
        "{recipe_seed} {} {index}",
        request.split(" --answer").next().unwrap_or_default()
    ));
    hash[..6].iter().fold(0, |seed, &byte| seed << 8 | u64::from(byte))
}
