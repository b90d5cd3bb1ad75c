//! The choices for reading a file.

use std::num::NonZeroUsize;

use super::Scale;

/// Choices for reading a file.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The name of the format, for a text that fits two.
    pub format: Option<String>,
    /// Of cells that are not connected, take the largest component.
    pub largest_component: bool,
    /// A factor for all coordinates.
    pub scale: Option<Scale>,
    /// The layers of an Ipe or SVG drawing. If there are none, those that are visible.
    pub layers: Vec<String>,
    /// The page of an Ipe drawing, counted from 1. If there is none, all.
    pub page: Option<NonZeroUsize>,
    /// Of an image, take the light pixels as cells, and not the dark ones.
    pub invert: bool,
    /// Keep only this instance, counted from 1.
    pub instance: Option<NonZeroUsize>,
}
