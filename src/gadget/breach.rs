//! The ways in which a gadget can break its promises.

use super::PortSet;
use crate::geometry::{Class, Rect};
use crate::guarding::{Gallery, Guard};

/// A promise that is not kept. Guards are given by their sites.
#[derive(Debug, Clone)]
pub(crate) enum Breach {
    /// The table departs from the contract in this state.
    State(PortSet),
    Class(Class),
    /// It has these guard sets, and perhaps more if they are already too many.
    GuardSets(Vec<Vec<usize>>),
    /// With the most help from outside, these guards beat its cost or its dispersion.
    Loose(Vec<usize>),
    /// Joined to a neighbour, this port carries other sight than the tables assume.
    Leak {
        port: usize,
        leak: Box<Leak>,
    },
    /// These guards leave a wire a placement that stands for neither true nor false.
    Stray(Vec<usize>),
    /// Its corridors carry nothing under its rule.
    IdleCorridor,
}

/// Sight through a port that no table accounts for, in the polygon of two joined gadgets.
#[derive(Debug, Clone)]
pub(crate) struct Leak {
    pub neighbour: String,
    pub neighbour_port: char,
    pub gallery: Gallery,
    pub guard: Guard,
    /// What the guard sees, and should not. For a guard on a cell, that cell.
    pub seen: Rect,
    /// Whether the neighbour's guard sees past the port's strip. If not, the gadget's own guard sees
    /// only a part of the corridor's width.
    pub is_beyond_strip: bool,
}
