//! `guardlab._core`: handles on the library's types, for the typed Python modules beside it.
//!
//! Exact numbers cross as text, and records as the JSON that the command prints.

mod call;
mod corpus;
mod figure;
mod instance;
mod kit;
mod problem;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command, and returns its exit status.
#[pyfunction]
fn main(py: Python, program: OsString, arguments: Vec<OsString>) -> u8 {
    py.detach(|| guardlab::cli::run_as(program, arguments))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::corpus::{Scores, build_corpus, score};
    #[pymodule_export]
    use super::figure::{Drawing, Look};
    #[pymodule_export]
    use super::instance::{Instance, Polyominoes, generate, read, read_formula};
    #[pymodule_export]
    use super::kit::{Kit, search};
    #[pymodule_export]
    use super::main;
    #[pymodule_export]
    use super::problem::{Problem, Solution};
}
