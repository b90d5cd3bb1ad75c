//! Suggestions for mistyped names.

/// How alike two names must be, as in clap.
const LIKENESS: f64 = 0.7;

/// ` (did you mean …?)` with the name that is most like `word`, or nothing.
pub(crate) fn hint<'a>(word: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let rated = names.into_iter().filter(|name| strsim::jaro(word, name) > LIKENESS);
    let nearest = rated.min_by_key(|name| strsim::damerau_levenshtein(word, name));
    nearest.map_or(String::new(), |name| format!(" (did you mean `{name}`?)"))
}
