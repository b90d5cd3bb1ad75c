//! Simple LaTeX as runs of letters, for the formats that set their own text. It knows sub- and
//! superscripts, the usual symbols, and upright text. Any other command is shown by its name.

/// The symbols that have a command. Plain text gets the first command for each.
pub(super) const SYMBOLS: [(char, &str); 52] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "varepsilon"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('φ', "varphi"),
    ('φ', "phi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Π', "Pi"),
    ('Φ', "Phi"),
    ('Ω', "Omega"),
    ('ℓ', "ell"),
    ('≤', "le"),
    ('≤', "leq"),
    ('≥', "ge"),
    ('≥', "geq"),
    ('≠', "ne"),
    ('≠', "neq"),
    ('×', "times"),
    ('∞', "infty"),
    ('¬', "lnot"),
    ('¬', "neg"),
    ('∨', "lor"),
    ('∨', "vee"),
    ('∧', "land"),
    ('∧', "wedge"),
    ('→', "to"),
    ('→', "rightarrow"),
    ('⌊', "lfloor"),
    ('⌋', "rfloor"),
    ('⌈', "lceil"),
    ('⌉', "rceil"),
    ('∈', "in"),
    ('⊂', "subset"),
    ('∪', "cup"),
    ('∩', "cap"),
    ('⋅', "cdot"),
    ('√', "surd"),
    ('−', "mathord-"),
];

/// Signs that mathematics sets with space on both sides.
const SPACED: &str = "=<>+≤≥≠×∨∧→∈⊂∪∩";

/// Letters in one face and at one height.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Run {
    pub letters: String,
    pub is_italic: bool,
    /// −1 in a subscript, and 1 in a superscript.
    pub level: i8,
}

/// What holds within a pair of braces.
#[derive(Clone, Copy)]
struct Scope {
    is_math: bool,
    is_upright: bool,
    is_barred: bool,
    level: i8,
}

impl Run {
    pub fn upright(letters: &str) -> Self {
        Self { letters: letters.to_owned(), is_italic: false, level: 0 }
    }
}

/// The runs of a text in which mathematics stands between dollars.
pub(super) fn runs(latex: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut scope = Scope { is_math: false, is_upright: false, is_barred: false, level: 0 };
    let mut outer = Vec::new();
    // What holds for the next letter or group alone.
    let mut next: Option<Scope> = None;
    let mut marks = latex.chars().peekable();
    while let Some(mark) = marks.next() {
        let pending = next.take();
        let own = pending.unwrap_or(scope);
        let letters = match mark {
            '$' => {
                scope.is_math ^= true;
                continue;
            }
            '{' => {
                outer.push(std::mem::replace(&mut scope, own));
                continue;
            }
            '}' => {
                scope = outer.pop().unwrap_or(scope);
                continue;
            }
            '_' | '^' if own.is_math => {
                next = Some(Scope { level: if mark == '_' { -1 } else { 1 }, ..own });
                continue;
            }
            ' ' if own.is_math => {
                next = pending;
                continue;
            }
            '\\' => {
                let name: String =
                    std::iter::from_fn(|| marks.next_if(char::is_ascii_alphabetic)).collect();
                next = match &*name {
                    "text" | "textrm" | "mbox" => Some(Scope { is_math: false, ..own }),
                    "mathrm" | "mathsf" | "operatorname" => Some(Scope { is_upright: true, ..own }),
                    "bar" | "overline" => Some(Scope { is_barred: true, ..own }),
                    "mathcal" | "mathit" | "mathbf" | "left" | "right" => Some(own),
                    _ => None,
                };
                match SYMBOLS.iter().find(|known| known.1 == name) {
                    _ if next.is_some() => continue,
                    Some((symbol, _)) => symbol.to_string(),
                    None if name.is_empty() => marks
                        .next()
                        .map(|it| if ",;: ".contains(it) { ' ' } else { it })
                        .into_iter()
                        .collect(),
                    None => name,
                }
            }
            '-' if own.is_math => "−".to_owned(),
            '\'' if own.is_math => "′".to_owned(),
            '~' => " ".to_owned(),
            _ => mark.to_string(),
        };
        let is_variable = letters.chars().count() == 1 && letters.chars().all(char::is_alphabetic);
        let is_spaced =
            own.is_math && own.level == 0 && !runs.is_empty() && SPACED.contains(&letters);
        let letters = if is_spaced {
            format!("\u{2009}{letters}\u{2009}")
        } else if own.is_barred {
            letters + "\u{304}"
        } else {
            letters
        };
        let run = Run {
            letters,
            is_italic: own.is_math && !own.is_upright && is_variable,
            level: own.level,
        };
        match runs
            .last_mut()
            .filter(|last| (last.is_italic, last.level) == (run.is_italic, run.level))
        {
            Some(last) => last.letters += &run.letters,
            None => runs.push(run),
        }
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scripts_symbols_and_text_are_told_apart() {
        let shown = |latex| {
            let show = |run: Run| {
                format!(
                    "{}{}{}",
                    ["_", "", "^"][usize::try_from(run.level + 1).unwrap()],
                    if run.is_italic { "/" } else { "" },
                    run.letters
                )
            };
            runs(latex).into_iter().map(show).collect::<Vec<_>>().join("|")
        };
        assert_eq!(shown(r"$\lnot x_{12}^a$ or $\mathrm{d}$"), "¬|/x|_12|^/a| or d");
        assert_eq!(shown(r"$\Pi_ 0\foo}}$"), "/Π|_0|foo");
    }
}
