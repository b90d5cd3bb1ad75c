//! A gadget that someone has drawn: a grid, or an Ipe drawing, with a letter on the first cell of each port.

use std::collections::BTreeMap;
use std::path::Path;

use super::drawing::ipe;
use super::{Contents, FileError, FormatError, ReadOptions, Scale, file, scale, xml};
use crate::deadline::Deadline;
use crate::gadget::{self, Contract, Draft, PortSet, Promises, Setting};
use crate::geometry::{Cell, Number, Point};
use crate::guarding::{Gallery, Objective, Rule};

/// A drawing with more cells than this to a side is taken for one in the wrong unit.
const MAX_SIDE: i32 = 2000;

/// What a drawing does not say of its gadget.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct GadgetKeys {
    /// The rule.
    pub rule: Rule,
    /// When it must be feasible.
    pub contract: String,
    /// The dispersion, if the rule asks for one.
    pub dispersion: Option<Number>,
    /// If the rule counts guards. By default, the best that the shape allows.
    pub cost: Option<usize>,
    /// The ports at which a literal arrives, if ports have a direction.
    pub inputs: String,
}

impl GadgetKeys {
    /// A rule and a contract, and nothing else.
    pub fn new(rule: Rule, contract: &str) -> Self {
        Self {
            rule,
            contract: contract.to_owned(),
            dispersion: None,
            cost: None,
            inputs: String::new(),
        }
    }

    /// The gadget file for a drawing, and the warnings of reading that. The unit of an Ipe drawing is by
    /// default that of its grid. Whether the gadget keeps its contract is left to the check.
    ///
    /// # Errors
    /// If the file is no such drawing, or the keys do not fit it.
    pub fn import(
        &self,
        path: &Path,
        options: &ReadOptions,
    ) -> Result<(String, Vec<String>), FileError> {
        let text = file::read(path)?;
        let (rows, warnings) = match xml::root(&text) {
            Some(_) => rows_of_ipe(&text, options).map_err(|fault| fault.in_file(path))?,
            None => (text, Vec::new()),
        };
        Ok((
            self.draft(&rows, path).map_err(|cause| FileError::new(path, cause))?.to_toml(),
            warnings,
        ))
    }

    fn draft(&self, rows: &str, path: &Path) -> Result<Draft, String> {
        let shape = gadget::parse_drawing(rows)?;
        let names: Vec<char> = shape.ports.iter().map(|port| port.name).collect();
        if names.len() > gadget::MAX_PORTS || names.windows(2).any(|pair| pair[0] == pair[1]) {
            return Err(format!(
                "a gadget has at most {} ports, each with its own letter",
                gadget::MAX_PORTS
            ));
        }
        let counts = self.rule.objective() != Objective::Dispersion;
        if counts == self.dispersion.is_some() || self.rule.lacks_range() {
            return Err(
                "give --dispersion if the rule asks for it, and -k if it sees by hops".to_owned()
            );
        }
        let promises = Promises {
            cost: self.cost,
            inputs: PortSet::named(&self.inputs, &names)
                .map_err(|name| format!("inputs: `{name}` is not a port"))?,
            ..Promises::of(
                Contract::parse(&self.contract, &names)
                    .map_err(|cause| format!("contract: {cause}"))?,
            )
        };
        let mut draft = Draft {
            name: String::new(),
            source: format!("drawn in {}", path.file_name().unwrap_or_default().display()),
            roles: Vec::new(),
            parameters: BTreeMap::new(),
            rule: self.rule.clone(),
            dispersion: self.dispersion.clone(),
            promises,
            shape,
        };
        if counts && self.cost.is_none() {
            let setting = Setting::with_corridors(self.rule.clone(), None)
                .ok()
                .filter(|it| !it.has_idle_corridors());
            let setting = setting.ok_or("the cost depends on the kit's wire; give --cost")?;
            draft.promises.cost = Some(draft.best_cost(&setting, Deadline::NEVER)?);
        }
        Ok(draft)
    }
}

/// An Ipe drawing as a grid. A letter takes the place of the cell in which its text is anchored.
fn rows_of_ipe(text: &str, options: &ReadOptions) -> Result<(String, Vec<String>), FormatError> {
    let mut contents = Contents::parse(text, &ReadOptions { scale: None, ..options.clone() })?;
    let mut warnings = std::mem::take(&mut contents.warnings);
    warnings.retain(|warning| !warning.contains("a text"));
    let polygon = contents.into_only()?.into_shape()?.into_instance().polygon;
    let factor = match &options.scale {
        Some(Scale::By(factor)) => factor.clone(),
        _ => {
            Number::ONE.checked_div(&scale::spacing([&polygon].into_iter())?).unwrap_or(Number::ONE)
        }
    };
    let shift = &Point::default() - &polygon.bounds().low().scaled(&factor);
    let gallery = Gallery::from(polygon.scaled(&factor, &shift));
    let cells = gallery.polyomino().map_err(FormatError::new)?.cells();
    let mut marks: BTreeMap<Cell, char> = cells.iter().map(|&cell| (cell, '#')).collect();
    for (letter, anchor) in ipe::letters(text, options.page)? {
        let at = &anchor.scaled(&factor) + &shift;
        let cell = Cell::at(&Point::new(at.x.floor(), at.y.floor()));
        let outside = || FormatError::new(format!("the letter `{letter}` lies outside the gadget"));
        *cell.and_then(|cell| marks.get_mut(&cell)).ok_or_else(outside)? = letter;
    }
    let span = |axis: fn(&Cell) -> i32| {
        marks.keys().map(axis).min().unwrap_or(0)..=marks.keys().map(axis).max().unwrap_or(0)
    };
    let [xs, ys] = [span(|cell| cell.x), span(|cell| cell.y)];
    if [&xs, &ys].iter().any(|span| span.end().saturating_sub(*span.start()) > MAX_SIDE) {
        return Err(FormatError::new(format!(
            "the gadget is more than {MAX_SIDE} cells wide; give --scale"
        )));
    }
    let row = |y| {
        xs.clone()
            .map(|x| marks.get(&Cell { x, y }).copied().unwrap_or('.'))
            .chain(['\n'])
            .collect::<String>()
    };
    Ok((ys.rev().map(row).collect(), warnings))
}
