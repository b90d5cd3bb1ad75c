//! A gadget and its table in words.

use std::fmt;

use super::{Breach, Gadget, PortSet, Promises, drawing};
use crate::geometry::Vertex;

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
    }

    fn list(&self, guards: &[Vertex]) -> String {
        let points: Vec<_> =
            guards.iter().map(|&guard| self.bench.polygon.point(guard).to_string()).collect();
        if points.is_empty() {
            "needs no guard".to_owned()
        } else {
            format!("guards at {}", points.join(" "))
        }
    }

    pub fn describe(&self, breach: &Breach) -> String {
        match *breach {
            Breach::State(state) if self.promises.contract.holds(state) => {
                format!("with {} supplied it has no guard set", self.names(state))
            }
            Breach::State(state) => format!(
                "with {} supplied it should be infeasible: {}",
                self.names(state),
                self.row(state)
            ),
            Breach::Class(class) => format!("it is not of the class {class}"),
            Breach::GuardSets(ref sets) => {
                let sets: Vec<_> =
                    sets.iter().map(|guards| format!(" [{}]", self.list(guards))).collect();
                let bound =
                    if Some(sets.len()) > self.promises.guard_sets { "at least" } else { "only" };
                format!("the number of its guard sets is {bound} {}:{}", sets.len(), sets.concat())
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
        let tight = self.is_tight.then(|| format!("no dispersion above {:#}", self.dispersion));
        classes.chain(count).chain(tight).fold(String::new(), |list, extra| list + "; " + &extra)
    }
}

impl fmt::Display for Gadget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}: dispersion {:#}, feasible exactly when {}{}",
            self.name,
            self.promises.dispersion,
            self.promises.contract,
            self.promises.extras()
        )?;
        if !self.source.is_empty() {
            writeln!(f, "{}", self.source)?;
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
        Ok(())
    }
}
