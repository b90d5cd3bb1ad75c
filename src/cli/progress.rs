//! What a terminal shows while instances are solved: a bar over the files, and the bounds of each
//! solve that takes long. All of it is on standard error, and disappears when the work is done.

use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish};

use super::outcome;
use crate::deadline::LatestBounds;

/// A solve that ends sooner than this shows nothing.
const QUIET: Duration = Duration::from_secs(3);

/// The pause between two updates of a line.
const REFRESH: Duration = Duration::from_millis(250);

pub(super) struct Progress {
    lines: MultiProgress,
    files: ProgressBar,
}

impl Progress {
    pub fn new(files: usize) -> Self {
        let lines = MultiProgress::new();
        let bar = outcome::progress(files);
        Self { files: if bar.is_hidden() { bar } else { lines.add(bar) }, lines }
    }

    /// Counts a file as done, and prints its result while the display is out of the way.
    pub fn file_done<T>(&self, print: impl FnOnce() -> T) -> T {
        self.files.inc(1);
        self.lines.suspend(print)
    }

    /// Runs `solve`, and shows the bounds that it publishes, if there is a terminal to show them.
    pub fn watch<T>(&self, path: &Path, solve: impl FnOnce(Option<Arc<LatestBounds>>) -> T) -> T {
        if self.lines.is_hidden() {
            return solve(None);
        }
        let bounds = &Arc::new(LatestBounds::default());
        std::thread::scope(|scope| {
            let (_until_solved, solved) = mpsc::channel::<()>();
            let show = move || {
                let start = Instant::now();
                let goes_on = |pause| solved.recv_timeout(pause) == Err(RecvTimeoutError::Timeout);
                if goes_on(QUIET) {
                    let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
                    let line = self.lines.add(spinner);
                    while goes_on(REFRESH) {
                        line.set_message(status(path, start.elapsed(), bounds));
                        line.tick();
                    }
                }
            };
            // Without a thread to spare, the solve goes unwatched.
            let _ = std::thread::Builder::new().spawn_scoped(scope, show);
            solve(Some(Arc::clone(bounds)))
        })
    }
}

fn status(path: &Path, elapsed: Duration, bounds: &LatestBounds) -> String {
    let known = bounds.get().map_or("no bounds yet".to_owned(), |[lower, upper]| {
        format!("the optimum is between {lower} and {upper}")
    });
    format!(
        "{}: {} s, {known}; Ctrl-C or --time-limit ends with the best so far",
        path.display(),
        elapsed.as_secs()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::deadline::Deadline;
    use crate::format::grid;
    use crate::guarding::{Problem, SolveOptions, Value};

    /// The last bounds that a solver publishes must hold the optimum that it returns.
    #[test]
    fn every_problem_publishes_true_bounds() {
        let comb = grid::parse("#.........#.#\n#.........#.#\n#############").unwrap().into();
        for name in Problem::bundled_names() {
            let problem = Problem::bundled(name).unwrap();
            let problem = if name == "khop" { problem.with_range(1).unwrap() } else { problem };
            let bounds = LatestBounds::default();
            let watched = Deadline::NEVER.watched_by(&bounds);
            let optimum = problem.solve(&comb, &SolveOptions::default(), watched).unwrap().value;
            let [lower, upper] = bounds.get().expect(name);
            let [least, most] = [&lower, &upper].map(|bound| bound.parse::<Value>().ok());
            assert!(least <= optimum && optimum <= most, "{name}: {lower} {optimum:?} {upper}");
            let line = status(Path::new("comb.txt"), QUIET, &bounds);
            assert!(line.contains(&format!("between {lower} and {upper}")), "{line}");
        }
    }
}
