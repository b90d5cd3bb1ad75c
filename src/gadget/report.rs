//! A gadget and its table in words.

use std::fmt;

use super::{Breach, Gadget, Joint, Leak, Obstacle, PortSet, drawing, ports};
use crate::deadline::Deadline;
use crate::guarding::{Guard, Objective};

/// A larger table of costs is not printed.
const MAX_PRINTED: usize = 400;

fn places(guards: &[Guard]) -> String {
    guards.iter().map(|guard| guard.at.to_string()).collect::<Vec<_>>().join(" ")
}

impl Gadget {
    /// The names of some ports, such as `a c`, or `none`.
    pub(crate) fn names(&self, ports: PortSet) -> String {
        let named = self.shape.ports.iter().enumerate().filter(|(index, _)| ports.contains(*index));
        let names: Vec<String> = named.map(|(_, port)| port.name.to_string()).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(" ") }
    }

    /// What the ports are that a row of its table names.
    pub(crate) fn bit_word(&self) -> &'static str {
        if self.setting.wire().is_some() { "true" } else { "supplied" }
    }

    /// The number of states of its ports that its table settles.
    pub(crate) fn state_count(&self) -> usize {
        let each = match &self.setting.joint {
            Joint::Lane => 2,
            Joint::Reach(k) => 2 * *k as usize + 1,
            Joint::Wire(wire) => wire.placements.len(),
        };
        self.shape.ports.iter().fold(1, |states, _| each.saturating_mul(states))
    }

    /// The guards of a state, or that there are none.
    fn row(&self, bits: PortSet) -> String {
        self.table.guards(bits).map_or("infeasible".to_owned(), |guards| self.list(guards))
            + &self.reaches(bits)
    }

    /// For a k-hop gadget, every feasible combination of reaches with its cost, the last port's reach
    /// changing fastest; or nothing if there are more than `most`.
    pub(crate) fn costs(&self, most: usize) -> Vec<(Vec<i64>, usize)> {
        let Joint::Reach(k) = self.setting.joint else { return Vec::new() };
        // The same shape has passed these steps already, and now there is no deadline to miss.
        let Some(Ok(tabulator)) =
            (self.state_count() <= most).then(|| self.tabulator(Deadline::NEVER))
        else {
            return Vec::new();
        };
        let model = &tabulator.model;
        let corridors: Vec<Vec<usize>> =
            self.enclosure.outside.iter().map(|cells| self.enclosure.indices(cells)).collect();
        let states = corridors.iter().fold(vec![Vec::new()], |states: Vec<Vec<i64>>, _| {
            let reaches = -i64::from(k)..=k.into();
            states
                .iter()
                .flat_map(|state| reaches.clone().map(move |reach| [&state[..], &[reach]].concat()))
                .collect()
        });
        let with_cost = |state: Vec<i64>| {
            let outsides: Vec<_> = corridors
                .iter()
                .zip(&state)
                .map(|(cells, &reach)| ports::reaching(model, cells, k, reach))
                .collect();
            Some((state, tabulator.best(&model.task(outsides.iter())).ok()??.len()))
        };
        states.into_iter().filter_map(with_cost).collect()
    }

    /// For a k-hop gadget, the reaches at which a state was tried.
    fn reaches(&self, bits: PortSet) -> String {
        let Joint::Reach(k) = self.setting.joint else { return String::new() };
        let reach = |port: usize| match (bits.contains(port), self.promises.contract.holds(bits)) {
            (true, false) => i64::from(k),
            (is_supplied, _) => {
                ports::nominal_reach(self.promises.inputs.contains(port), is_supplied)
            }
        };
        let ports = self
            .shape
            .ports
            .iter()
            .enumerate()
            .map(|(at, port)| format!("{} = {}", port.name, reach(at)));
        format!(" (reach {})", ports.collect::<Vec<_>>().join(", "))
    }

    fn list(&self, sites: &[usize]) -> String {
        if sites.is_empty() {
            "needs no guard".to_owned()
        } else {
            format!("guards at {}", places(&self.model.guards(sites)))
        }
    }

    fn explain(&self, obstacle: &Obstacle) -> String {
        let Obstacle { spots, guards, rivals } = obstacle;
        let is_on_cells = self.setting.is_on_cells();
        let at = spots.iter().map(|spot| {
            if is_on_cells { spot.low().to_string() } else { spot.centre().to_string() }
        });
        let at = at.collect::<Vec<_>>().join(" ");
        let what = match (spots.len(), is_on_cells) {
            (0, _) => "everything".to_owned(),
            (1, true) => format!("the cell {at}"),
            (1, false) => format!("the point {at}"),
            (_, true) => format!("all the cells {at}"),
            (_, false) => format!("all the points {at}"),
        };
        let cost = self.promises.full_cost(&self.setting, self.shape.ports.len()).unwrap_or(0);
        match (rivals, self.model.objective) {
            (Some([a, b]), objective) => {
                let fault = if objective == Objective::Dispersion && !self.rule().is_independent() {
                    "are too close"
                } else {
                    "exclude each other"
                };
                format!(
                    "whichever guards see {what}, two of them {fault}, such as those at {} and {}",
                    a.at, b.at
                )
            }
            (None, Objective::Most) if spots.is_empty() || !guards.is_empty() => {
                format!(
                    "only {} guards fit and not {cost}, such as those at {}",
                    guards.len(),
                    places(guards)
                )
            }
            (None, _) if guards.is_empty() => format!("no guard of its own can see {what}"),
            (None, _) => format!(
                "to see {what} takes {} guards and not {cost}, such as those at {}",
                guards.len(),
                places(guards)
            ),
        }
    }

    /// A breach in words, with the obstacle if it is a state that should be feasible.
    pub(crate) fn describe(&self, breach: &Breach, obstacle: Option<&Obstacle>) -> String {
        let with = |bits| format!("with {} {}", self.names(bits), self.bit_word());
        match *breach {
            Breach::State(bits) if self.promises.contract.holds(bits) => {
                let cause = obstacle.map(|obstacle| format!(": {}", self.explain(obstacle))).unwrap_or_default();
                format!("{} it has no guard set{}{cause}", with(bits), self.reaches(bits))
            }
            Breach::State(bits) => {
                let at = self.promises.infeasible_at.as_ref().map(|at| format!(" already at {at:#}")).unwrap_or_default();
                format!("{} it should be infeasible{at}: {}", with(bits), self.row(bits))
            }
            Breach::Leak { port, ref leak } => {
                let Leak { neighbour, neighbour_port, seen, guard, .. } = &**leak;
                let joint = format!(
                    "with port {} joined to port {neighbour_port} of {neighbour}, a guard at {}",
                    self.shape.ports[port].name, guard.at
                );
                match (self.setting.is_on_cells(), leak.is_beyond_strip) {
                    (true, _) => format!("{joint} sees other cells than the tables assume"),
                    (false, true) => format!("{joint} sees past the port's strip, into a slit: {seen}"),
                    (false, false) => format!("{joint} sees only a slit of the corridor: {seen}"),
                }
            }
            Breach::IdleCorridor => "under this rule a guard inside a straight corridor supplies both ends at no cost, so the kit needs a gadget with `roles = [\"wire\"]`".to_owned(),
            Breach::Stray(ref guards) => format!("an output can be neither true nor false: {}", self.list(guards)),
            Breach::Class(class) => format!("it is not of the class {class}"),
            Breach::GuardSets(ref sets) => {
                let sets: Vec<_> = sets.iter().map(|guards| format!(" [{}]", self.list(guards))).collect();
                let bound = if Some(sets.len()) > self.promises.guard_sets { "at least" } else { "only" };
                format!("the number of its guard sets is {bound} {}:{}", sets.len(), sets.concat())
            }
            Breach::Loose(ref guards) => {
                let fault = match (self.model.objective, &self.setting.joint) {
                    (Objective::Dispersion, _) => "a larger dispersion is possible",
                    (Objective::Most, _) => "it holds more guards than its cost",
                    (_, Joint::Reach(_)) => "with the greatest reaches it costs less",
                    _ => "with all help from outside it costs less",
                };
                format!("{fault}: {}", self.list(guards))
            }
        }
    }

    /// The promises beyond the contract, each after a semicolon.
    pub(crate) fn extras(&self) -> String {
        let promises = &self.promises;
        let plural = |count| if count == 1 { "" } else { "s" };
        let side = if self.model.objective == Objective::Most { "above" } else { "below" };
        let others = [
            promises.guard_sets.map(|count| format!("exactly {count} guard set{}", plural(count))),
            self.setting
                .dispersion
                .as_ref()
                .filter(|_| promises.is_tight)
                .map(|it| format!("no dispersion above {it:#}")),
            promises
                .infeasible_at
                .as_ref()
                .map(|at| format!("otherwise infeasible already at {at:#}")),
            promises.cost.map(|cost| format!("never a cost {side} {cost}")),
        ];
        let extras =
            promises.classes.iter().map(ToString::to_string).chain(others.into_iter().flatten());
        extras.fold(String::new(), |list, extra| list + "; " + &extra)
    }

    /// Its rule and its numbers.
    fn terms(&self) -> String {
        let rule = self.rule();
        let terms = [
            match self.setting.joint {
                Joint::Reach(k) => Some(format!("k = {k}")),
                _ => (!rule.goes_without_saying()).then(|| rule.name().to_owned()),
            },
            self.setting.dispersion.as_ref().map(|dispersion| format!("dispersion {dispersion:#}")),
            self.promises.cost.map(|cost| format!("cost {cost}")),
            self.setting
                .is_directed()
                .then(|| format!("inputs {}", self.names(self.promises.inputs))),
        ];
        terms.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    fn write_costs(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let costs = self.costs(MAX_PRINTED);
        let Some((last, others)) = self.shape.ports.split_last().filter(|_| !costs.is_empty())
        else {
            return Ok(());
        };
        write!(f, "\n\nthe fewest guards, as the reach at {} rises from -k to k", last.name)?;
        for line in costs.chunk_by(|a, b| a.0[..others.len()] == b.0[..others.len()]) {
            writeln!(f)?;
            others
                .iter()
                .zip(&line[0].0)
                .try_for_each(|(port, reach)| write!(f, "{} = {reach:2}  ", port.name))?;
            line.iter().try_for_each(|(_, cost)| write!(f, " {cost}"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Gadget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: {}, feasible exactly when {}{}",
            self.name,
            self.terms(),
            self.promises.contract,
            self.extras()
        )?;
        if !self.source.is_empty() {
            let credit = self.shape_credit().map(|credit| format!(" ({credit})"));
            writeln!(f, "{}{}", self.source, credit.unwrap_or_default())?;
        }
        for (name, value) in &self.parameters {
            writeln!(f, "{name} = {value:#}")?;
        }
        writeln!(f)?;
        if let Some(drawing) = drawing::write(&self.shape) {
            writeln!(f, "{drawing}")?;
        } else {
            for rect in &self.shape.body {
                writeln!(f, "{} to {}", rect.low(), rect.high())?;
            }
            for port in &self.shape.ports {
                writeln!(f, "port {}: {} from {}", port.name, port.direction, port.mouth.low())?;
            }
            writeln!(f)?;
        }
        write!(f, "{:9} contract    table", self.bit_word())?;
        for bits in PortSet::all(self.shape.ports.len()) {
            let holds = self.promises.contract.holds(bits);
            let mark = if holds == self.table.guards(bits).is_some() {
                ""
            } else {
                "  <- breaks the contract"
            };
            let wanted = if holds { "feasible" } else { "infeasible" };
            write!(f, "\n{:9} {wanted:11} {}{mark}", self.names(bits), self.row(bits))?;
        }
        self.write_costs(f)
    }
}
