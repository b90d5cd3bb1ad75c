//! The search for a whole kit: one gadget for each job, and a wire if the rule needs one.

use rand::RngExt;
use rayon::iter::{IntoParallelIterator, ParallelIterator};

use super::random::joining;
use super::{BATCH, Progress, Search, SearchError, ShapeClass, Wanted};
use crate::deadline::Until;
use crate::gadget::{Contract, Draft, Joint, Port, PortSet, Promises, Role, Setting, Shape};
use crate::geometry::Cell;
use crate::geometry::Direction::{self, East, North, South, West};
use crate::reduction;

/// The name of a gadget, its contract, its inputs, and the directions of its ports.
type Job = (&'static str, &'static str, &'static str, &'static [Direction]);

const FOR_LANES: &[Job] = &[
    ("bend", "a or b", "", &[West, North]),
    ("straight", "a or b", "", &[West, East]),
    ("clause", "a or b or c", "", &[]),
    ("split", "a or (b and c)", "", &[]),
];

const FOR_REACHES: &[Job] = &[
    ("bend", "a or b", "a", &[West, North]),
    ("variable", "a or b", "", &[West, East]),
    ("clause-2", "a or b", "ab", &[West, North]),
    ("clause-3", "a or b or c", "abc", &[West, South, East]),
    ("split", "a or (b and c)", "a", &[South, West, East]),
];

/// Here a letter is true if its wire is. A wire that is its own mirror image needs no second bend.
const FOR_WIRES: &[Job] = &[
    ("bend", "a or not b", "a", &[West, North]),
    ("bend-right", "a or not b", "a", &[West, South]),
    ("variable", "not (a and b)", "", &[West, East]),
    ("clause-2", "a or b", "ab", &[West, North]),
    ("split", "a or not (b or c)", "a", &[South, West, East]),
    ("clause-3", "a or b or c", "abc", &[West, South, East]),
];

/// With each wire, the first round gives each gadget this many trials, and each later one twice as many.
const FIRST_TRIALS: u64 = 4096;

/// Each round adds this many wires, if they turn up among so many shapes.
const WIRES_A_ROUND: usize = 4;
const WIRE_TRIALS_A_ROUND: u64 = 200 * BATCH;

/// The names and the texts of gadget files.
type Files = Vec<(String, String)>;

impl Search {
    /// The names and the texts of the files of a kit that passes its check.
    ///
    /// # Errors
    /// If the request makes no sense, the deadline passes, or some gadget does not exist at the size.
    pub fn kit(&self, deadline: Until) -> Result<Vec<(String, String)>, SearchError> {
        let Some(setting) = self.setting(deadline)? else {
            return self.kit_with_any_wire(deadline);
        };
        if let Some(obstacle) = setting.why_unassemblable() {
            return Err(SearchError::Request(format!(
                "there is no kit for `{}`: {obstacle}",
                self.rule.name()
            )));
        }
        let mut files = Vec::from_iter(self.wire.clone().map(|text| ("wire".to_owned(), text)));
        self.complete(&mut files, &setting, u64::MAX, deadline)?;
        Ok(files)
    }

    /// Adds the gadgets that are still missing.
    fn complete(
        &self,
        files: &mut Files,
        setting: &Setting,
        trials: u64,
        deadline: Until,
    ) -> Result<(), SearchError> {
        let jobs = match &setting.joint {
            Joint::Lane => FOR_LANES,
            Joint::Reach(_) => FOR_REACHES,
            Joint::Wire(_) => FOR_WIRES,
        };
        for &(name, contract, inputs, directions) in jobs {
            let is_spare = name == "bend-right"
                && setting.wire().is_some_and(crate::gadget::Wire::is_symmetric);
            if is_spare || files.iter().any(|(known, _)| known == name) {
                continue;
            }
            // It must go with the gadgets so far, whose connectors must be able to lead its ports apart.
            let fits = |draft: &Draft| {
                let all = [&files[..], &[(name.to_owned(), draft.to_toml())]].concat();
                self.parse(&all, deadline).is_ok_and(|kit| {
                    kit.broken_gadgets().is_empty() && reduction::has_tile(&kit, name)
                })
            };
            let wanted = Wanted {
                inputs: Some(inputs.to_owned()),
                directions: directions.to_vec(),
                ..Wanted::new(contract)
            };
            let found = self.hunt(&wanted, setting, &fits, deadline)?.run(trials)?;
            files.push((name.to_owned(), found.to_toml()));
        }
        Ok(())
    }

    /// Not every wire has gadgets. So each round takes more wires, and gives each more trials.
    fn kit_with_any_wire(&self, deadline: Until) -> Result<Files, SearchError> {
        if self.smallest.is_some() {
            return Err(SearchError::Request(format!(
                "under `{}`, --smallest needs --wire FILE",
                self.rule.name()
            )));
        }
        let mut started: Vec<(Setting, Files)> = Vec::new();
        let mut wire_trials = 0;
        let mut trials = FIRST_TRIALS;
        loop {
            let enough = started.len() + WIRES_A_ROUND;
            let last = wire_trials + WIRE_TRIALS_A_ROUND;
            while started.len() < enough && wire_trials < last && deadline.check().is_ok() {
                let batch = (wire_trials..wire_trials + BATCH).into_par_iter();
                for (setting, text) in
                    batch.filter_map(|trial| self.random_wire(trial, deadline)).collect::<Vec<_>>()
                {
                    if started.len() < enough && started.iter().all(|(_, files)| files[0].1 != text)
                    {
                        started.push((setting, vec![("wire".to_owned(), text)]));
                    }
                }
                wire_trials += BATCH;
            }
            for (setting, files) in &mut started {
                if self.complete(files, setting, trials, deadline).is_ok() {
                    return Ok(std::mem::take(files));
                }
            }
            if deadline.check().is_err() {
                let wanted = match started.iter().map(|(_, files)| files.len() - 1).max() {
                    Some(most) => format!(
                        "kit for any of {} wires (the best has {most} gadgets)",
                        started.len()
                    ),
                    None => "wire that carries a bit".to_owned(),
                };
                let progress =
                    Progress::Trials(if started.is_empty() { wire_trials } else { trials / 2 });
                return Err(SearchError::OutOfTime { wanted, progress });
            }
            trials = trials.saturating_mul(2);
        }
    }

    /// A wire along which true can turn into false, with its file. The first trial is a straight corridor.
    fn random_wire(&self, trial: u64, deadline: Until) -> Option<(Setting, String)> {
        let rng = &mut self.rng(trial);
        let range =
            self.rule.range().and_then(|range| i32::try_from(range).ok()).filter(|_| trial == 0);
        let length = range.map_or_else(|| rng.random_range(2..=7), |range| 2 * range + 1);
        let ends = [-(length / 2), length - 1 - length / 2].map(|x| Cell { x, y: 0 });
        let [spread, extras] = if range.is_some() { [0, 0] } else { [2, rng.random_range(0..=4)] };
        let shape = Shape {
            body: joining(&ends, spread, extras, rng)?.columns().collect(),
            ports: vec![Port::leaving('a', ends[0], West), Port::leaving('b', ends[1], East)],
        };
        let class = self.class.unwrap_or(ShapeClass::Polyomino);
        let promises = Promises {
            inputs: PortSet::default().with(0),
            is_wire: true,
            classes: class.classes(),
            ..Promises::of(Contract::parse("a or not b", &['a', 'b']).ok()?)
        };
        let draft = Draft { roles: vec![Role::Wire], ..self.draft(class, shape, promises) };
        let mut settings = draft.settings_as_wire(deadline).into_iter();
        settings.find_map(|setting| {
            setting.wire().filter(|wire| wire.is_one_way())?;
            let text = draft.clone().completed(&setting, deadline)?.to_toml();
            Some((setting, text))
        })
    }
}
