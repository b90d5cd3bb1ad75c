//! A gadget and its table in words.

use std::fmt;

use super::{Breach, Costs, Gadget, HopCost, Leak, PortSet, Promises, Rule, drawing};
use crate::deadline::Deadline;
use crate::guarding::Guards;

/// A larger table of costs is not printed.
const MAX_PRINTED: usize = 400;

impl Gadget {
    /// The names of some ports, such as `a c`, or `none`.
    pub fn names(&self, ports: PortSet) -> String {
        let named = self.shape.ports.iter().enumerate().filter(|(index, _)| ports.contains(*index));
        let names: Vec<String> = named.map(|(_, port)| port.name.to_string()).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(" ") }
    }

    /// The guards of a state, or that there are none.
    pub fn row(&self, supplied: PortSet) -> String {
        self.table.guards(supplied).map_or("infeasible".to_owned(), |guards| self.list(guards))
            + &self.reaches(supplied)
    }

    /// The cost of every combination of reaches, for a k-hop gadget that has at most `most`.
    pub fn costs(&self, most: usize) -> Vec<(Vec<i64>, usize)> {
        let Some(hop_cost) = self.promises.hop_cost() else { return Vec::new() };
        // The same shape has passed these steps already, and now there is no deadline to miss.
        let costs = Costs::new(&self.shape, &self.enclosure, hop_cost.k, Deadline::NEVER).ok();
        costs.and_then(|costs| costs.table(most).ok()).unwrap_or_default()
    }

    /// For a k-hop gadget, the reaches at which a state was tried.
    fn reaches(&self, state: PortSet) -> String {
        let Some(hop_cost) = self.promises.hop_cost() else { return String::new() };
        let reach =
            if self.promises.contract.holds(state) { HopCost::nominal } else { HopCost::greatest };
        let ports = self
            .shape
            .ports
            .iter()
            .enumerate()
            .map(|(at, port)| format!("{} = {}", port.name, reach(hop_cost, at, state)));
        format!(" (reach {})", ports.collect::<Vec<_>>().join(", "))
    }

    fn list(&self, guards: &Guards) -> String {
        let vertices =
            guards.vertices().iter().map(|&guard| self.enclosure.polygon.point(guard).to_string());
        let points: Vec<_> =
            vertices.chain(guards.cells().iter().map(ToString::to_string)).collect();
        if points.is_empty() {
            "needs no guard".to_owned()
        } else {
            format!("guards at {}", points.join(" "))
        }
    }

    pub fn describe(&self, breach: &Breach) -> String {
        match *breach {
            Breach::State(state) if self.promises.contract.holds(state) => {
                format!(
                    "with {} supplied it has no guard set{}",
                    self.names(state),
                    self.reaches(state)
                )
            }
            Breach::State(state) => format!(
                "with {} supplied it should be infeasible: {}",
                self.names(state),
                self.row(state)
            ),
            Breach::Leak { port, ref leak } => {
                let Leak { neighbour, neighbour_port, seen, .. } = &**leak;
                let joint = format!(
                    "with port {} joined to port {neighbour_port} of {neighbour}, a guard at {}",
                    self.shape.ports[port].name,
                    leak.polygon.point(leak.guard)
                );
                if leak.is_beyond_strip {
                    format!("{joint} sees past the port's strip, into a slit: {seen}")
                } else {
                    format!("{joint} sees only a slit of the corridor: {seen}")
                }
            }
            Breach::Class(class) => format!("it is not of the class {class}"),
            Breach::GuardSets(ref sets) => {
                let sets: Vec<_> =
                    sets.iter().map(|guards| format!(" [{}]", self.list(guards))).collect();
                let bound =
                    if Some(sets.len()) > self.promises.guard_sets { "at least" } else { "only" };
                format!("the number of its guard sets is {bound} {}:{}", sets.len(), sets.concat())
            }
            Breach::Loose(ref guards @ Guards::Cells(_)) => {
                format!("with the greatest reaches it costs less: {}", self.list(guards))
            }
            Breach::Loose(ref guards) => {
                format!("a larger dispersion is possible: {}", self.list(guards))
            }
        }
    }
}

impl Promises {
    /// The promises beyond the contract, each after a semicolon.
    pub fn extras(&self) -> String {
        let classes = self.classes.iter().map(ToString::to_string);
        let count = self
            .guard_sets
            .map(|count| format!("exactly {count} guard set{}", if count == 1 { "" } else { "s" }));
        let tight = match &self.rule {
            Rule::Dispersive { dispersion, is_tight } => {
                is_tight.then(|| format!("no dispersion above {dispersion:#}"))
            }
            Rule::Khop(hop_cost) => Some(format!("never a cost below {}", hop_cost.cost)),
        };
        classes.chain(count).chain(tight).fold(String::new(), |list, extra| list + "; " + &extra)
    }
}

impl fmt::Display for Gadget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = match &self.promises.rule {
            Rule::Dispersive { dispersion, .. } => format!("dispersion {dispersion:#}"),
            Rule::Khop(HopCost { k, cost, inputs }) => {
                format!("k = {k}, cost {cost}, inputs {}", self.names(*inputs))
            }
        };
        writeln!(
            f,
            "{}: {rule}, feasible exactly when {}{}",
            self.name,
            self.promises.contract,
            self.promises.extras()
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
        write!(f, "supplied  contract    table")?;
        for state in PortSet::all(self.shape.ports.len()) {
            let holds = self.promises.contract.holds(state);
            let mark = if holds == self.table.guards(state).is_some() {
                ""
            } else {
                "  <- breaks the contract"
            };
            let wanted = if holds { "feasible" } else { "infeasible" };
            write!(f, "\n{:9} {wanted:11} {}{mark}", self.names(state), self.row(state))?;
        }
        let costs = self.costs(MAX_PRINTED);
        if let Some(last) = self.shape.ports.last().filter(|_| !costs.is_empty()) {
            write!(f, "\n\nthe fewest guards, as the reach at {} rises from -k to k", last.name)?;
            let others = self.shape.ports.len() - 1;
            for line in costs.chunk_by(|a, b| a.0[..others] == b.0[..others]) {
                writeln!(f)?;
                self.shape
                    .ports
                    .iter()
                    .zip(&line[0].0[..others])
                    .try_for_each(|(port, reach)| write!(f, "{} = {reach:2}  ", port.name))?;
                line.iter().try_for_each(|(_, cost)| write!(f, " {cost}"))?;
            }
        }
        Ok(())
    }
}
