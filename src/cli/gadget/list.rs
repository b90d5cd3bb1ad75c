//! `guardlab gadget list`, and the catalogue.

use std::time::Instant;

use clap::Args;
use serde_json::json;

use crate::cli::drawing::Reporting;
use crate::cli::outcome::{Console, Exit, Failure, counted};
use crate::figure::{Figure, Picture, Report, Subject};
use crate::gadget::{Gadget, Kit};

/// List the bundled gadgets
#[derive(Args)]
#[command(after_help = "Example: guardlab gadget list --report catalogue.html")]
pub(in crate::cli) struct List {
    #[command(flatten)]
    reporting: Reporting,
}

impl List {
    pub fn run(self, console: Console) -> Result<Exit, Failure> {
        let mut report = Report::new("guardlab gadgets", &["vertices"]);
        report.summary.push(
            "The shapes are guardlab's own, with the properties that the papers state".to_owned(),
        );
        for kit in Kit::bundled_names() {
            let gadgets = Kit::bundled(kit)?.gadgets;
            report.summary.push(format!("{kit}: {}", counted(gadgets.len(), "gadget")));
            for gadget in gadgets {
                let name = format!("{kit}/{}", gadget.name);
                let contract = gadget.promises.contract.to_string();
                let object = json!({"gadget": name, "contract": contract, "roles": gadget.roles, "source": gadget.source, "shape": gadget.shape_credit()});
                console.print(format_args!("{name:40} {contract}"), &object)?;
                if self.reporting.is_wanted() {
                    catalogue(&gadget, format!("{name}: {contract}"), object, &mut report)?;
                }
            }
        }
        self.reporting.write(&report).map(|()| Exit::Done)
    }
}

/// Checks a gadget again to time that, and draws each of its states.
fn catalogue(
    gadget: &Gadget,
    caption: String,
    mut row: serde_json::Value,
    report: &mut Report,
) -> Result<(), Failure> {
    let start = Instant::now();
    row["holds"] = gadget.recheck().into();
    row["vertices"] = gadget.polygon().vertex_count().into();
    report.push(&row, Some(start.elapsed()));
    let states: Vec<Figure> = Figure::of_states(gadget).collect();
    report.show(
        Picture::new(
            caption,
            &states.iter().map(|state| state as &dyn Subject).collect::<Vec<_>>(),
        )?,
        true,
    );
    Ok(())
}
