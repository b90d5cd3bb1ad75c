//! The five papers, and the version of each that was read. Other versions may differ.

/// A paper in the version whose text, without its figures, the claims were taken from.
#[derive(Debug, Clone, Copy)]
pub(super) struct Paper {
    pub citation: &'static str,
    /// What the text itself shows of its version.
    pub version: &'static str,
}

pub(super) const POLYOMINOES: Paper = Paper {
    citation: "Rieck and Scheffer, The Dispersive Art Gallery Problem",
    version: "ISAAC 2022, article 67, and not the full version",
};

pub(super) const OFFICES: Paper = Paper {
    citation: "Fekete et al., Guarding Offices with Maximum Dispersion",
    version: "an undated text with appendices A to E",
};

pub(super) const HOPS_SHORT: Paper = Paper {
    citation: "Schmidt, Guarding Polyominoes under k-Hop Visibility",
    version: "an undated text, subtitled Minimum k-Dominating Sets in Grid Graphs",
};

pub(super) const HOPS: Paper = Paper {
    citation: "Filtser et al., Guarding Polyominoes under k-Hop Visibility",
    version: "an undated text, in which NP-completeness is Theorem 4.1",
};

pub(super) const CHAINS: Paper = Paper {
    citation: "Contiguous Boundary Guarding",
    version: "an undated text of arXiv 2412.15053 that thanks the reviewers of SoCG 2025",
};
