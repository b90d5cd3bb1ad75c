//! From the keys of a panel to its content: files are read, and what is asked for is solved.

use std::path::{Path, PathBuf};

use super::keys::{GuardKeys, PanelKeys};
use super::notes::Context;
use super::{Content, Fault, Panel, layers};
use crate::deadline::Deadline;
use crate::figure::annotation::GuardSet;
use crate::figure::{FormulaFigure, Look};
use crate::format::{Instance, KitFiles, SolutionHints, dimacs, ledger};
use crate::formula::PlanarFormula;
use crate::gadget::{Gadget, Kit, KitOptions, PortSet};
use crate::guarding::{Gallery, Placement, Problem, Question, Rule, Solution};
use crate::reduction::Reduction;

/// The keys of one panel, and where its files are.
pub(super) struct Source<'a> {
    pub keys: &'a PanelKeys,
    pub folder: &'a Path,
}

impl Source<'_> {
    /// The path of an input, which no output may replace.
    fn input(&self, name: &Path) -> PathBuf {
        let path = self.folder.join(name);
        ledger::protect(&path);
        path
    }

    fn options(&self) -> KitOptions<'static> {
        let parameters =
            self.keys.parameters.iter().map(|(name, value)| (name.clone(), value.0.clone()));
        KitOptions { parameters: parameters.collect(), ..KitOptions::default() }
    }

    fn kit(&self, name: &str) -> Result<Kit, Fault> {
        let kit = match KitFiles::named(Path::new(name), self.folder)? {
            Some(files) => files.build(&self.options()).map_err(|error| files.locate(error))?,
            None => Kit::bundled_with(name, &self.options())?,
        };
        match self.keys.parameters.keys().find(|name| !kit.has_parameter(name)) {
            Some(name) => Err(format!("no gadget has the parameter `{name}`").into()),
            None => Ok(kit),
        }
    }

    fn gadgets(&self, name: &str) -> Result<Vec<Gadget>, Fault> {
        let path = self.folder.join(name);
        if let Some((kit, gadget)) = name.split_once('/').filter(|_| !path.exists()) {
            return Ok(vec![self.kit(kit)?.gadget(gadget)?.clone()]);
        }
        let is_wanted = |gadget: &&Gadget| {
            !path.is_file() || path.file_stem().is_some_and(|stem| stem == gadget.name())
        };
        Ok(self.kit(name)?.gadgets().filter(is_wanted).cloned().collect())
    }

    fn problem(&self) -> Result<Option<Problem>, Fault> {
        let Some(name) = &self.keys.rule else { return Ok(None) };
        let path = self.folder.join(name);
        let problem = Problem::load(if path.is_file() { &path } else { name })?;
        Ok(Some(self.keys.k.into_iter().try_fold(problem, Problem::with_range)?))
    }

    fn solution(&self, path: &Path, instance: Option<&Instance>) -> Result<Solution, Fault> {
        let hints = SolutionHints {
            problem: self.problem()?,
            k: self.keys.k,
            instance,
            ..SolutionHints::default()
        };
        Ok(Solution::read(&self.input(path), &hints)?)
    }

    fn solved(&self, instance: Instance) -> Result<Content, Fault> {
        let gallery = instance.polygon.clone().into();
        let solution =
            match (&self.keys.solution, self.keys.solve, self.problem()?, &instance.question) {
                (Some(_), true, ..) => {
                    return Err("it has either a `solution`, or `solve = true`".into());
                }
                (Some(path), ..) => Some(self.solution(path, Some(&instance))?),
                (None, false, ..) => None,
                (None, true, Some(problem), _) => Some(problem.solve(
                    &gallery,
                    &crate::guarding::SolveOptions::default(),
                    Deadline::NEVER,
                )?),
                (None, true, None, Some(question)) => Some(Problem::from(question.rule()).solve(
                    &gallery,
                    &question.goal().into(),
                    Deadline::NEVER,
                )?),
                (None, true, None, None) => return Err("`solve` needs a `rule`".into()),
            };
        Ok(Content::Instance(Box::new(instance), solution.map(Box::new)))
    }

    fn contents(&self) -> Result<Vec<Content>, Fault> {
        let keys = self.keys;
        let is_polygon = keys.instance.is_some() || keys.to.is_some();
        let misplaced = [
            ("state", keys.state.is_some() && keys.gadget.is_none()),
            ("to", keys.to.is_some() && keys.formula.is_none()),
            ("layout", keys.layout.is_some() && keys.to.is_none()),
            (
                "parameters",
                !keys.parameters.is_empty() && keys.gadget.is_none() && keys.to.is_none(),
            ),
            ("solution", keys.solution.is_some() && !is_polygon),
            ("solve", keys.solve && !is_polygon),
        ];
        if let Some((key, _)) = misplaced.iter().find(|(_, is_misplaced)| *is_misplaced) {
            return Err(format!("`{key}` has no effect on this kind of panel").into());
        }
        let reads_solution =
            keys.solution.is_some() || keys.guards.iter().any(|set| set.solution.is_some());
        if keys.k.is_some() && keys.rule.is_none() && !reads_solution {
            return Err("`k` needs a `rule`, or a `solution`".into());
        }
        match (&keys.instance, &keys.gadget, &keys.formula) {
            (Some(path), None, None) => Ok(vec![self.solved(Instance::read(&self.input(path))?)?]),
            (None, Some(name), None) => {
                let in_state = |gadget: Gadget| {
                    let bits =
                        keys.state.as_deref().map(|state| PortSet::named(state, &gadget.ports()));
                    let bits = bits
                        .transpose()
                        .map_err(|port| format!("{} has no port {port}", gadget.name()))?;
                    Ok(Content::Gadget(Box::new(gadget), bits))
                };
                self.gadgets(name)?.into_iter().map(in_state).collect()
            }
            (None, None, Some(path)) => {
                let formula = PlanarFormula::new(dimacs::read(&self.input(path))?.cnf)?;
                let Some(kit) = &keys.to else {
                    return Ok(vec![Content::Formula(FormulaFigure::new(&formula, None)?)]);
                };
                let reduction =
                    Reduction::with_layout(self.kit(kit)?, keys.layout.unwrap_or_default())?;
                Ok(vec![self.solved(Instance::with_logic(&reduction.reduce(&formula)?))?])
            }
            _ => Err("it needs one of `instance`, `gadget` and `formula`".into()),
        }
    }

    /// One panel, or one for each gadget of a kit.
    pub(super) fn panels(&self) -> Result<Vec<Panel>, Fault> {
        let keys = self.keys;
        let look = Look {
            shown: layers(&keys.show)?,
            hidden: layers(&keys.hide)?,
            chosen: keys.regions.iter().map(|number| number.get() - 1).collect(),
            crop: keys.crop.as_deref().map(str::parse).transpose()?,
            insets: keys.insets.iter().map(|crop| crop.parse()).collect::<Result<_, _>>()?,
            ..Look::default()
        };
        let panel = |content: Content| {
            let (gallery, own_rule, instance) = match &content {
                Content::Instance(instance, solution) => {
                    let solved = solution.as_ref().and_then(|it| it.problem.rule().cloned());
                    (
                        Gallery::from(instance.polygon.clone()),
                        solved.or(instance.question.as_ref().map(Question::rule)),
                        Some(&**instance),
                    )
                }
                Content::Gadget(gadget, _) => {
                    (gadget.enclosure.gallery.clone(), Some(gadget.rule().clone()), None)
                }
                Content::Formula(_) if keys.has_annotations() => {
                    return Err("a formula's drawing has no coordinates to annotate".into());
                }
                Content::Formula(_) => {
                    return Ok(Panel {
                        content,
                        caption: keys.caption.clone(),
                        look: look.clone(),
                        sets: Vec::new(),
                        annotations: Vec::new(),
                    });
                }
            };
            let usual = if gallery.orthogonal().is_ok() {
                Rule::dispersive()
            } else {
                Rule::bundled("vertex-guards")?
            };
            let rule =
                self.problem()?.and_then(|it| it.rule().cloned()).or(own_rule).unwrap_or(usual);
            let context = Context { keys, gallery: &gallery, rule: &rule };
            let sets = keys
                .guards
                .iter()
                .map(|set| self.guard_set(set, &context, instance))
                .collect::<Result<_, _>>()?;
            let annotations = context.annotations()?;
            let caption = keys.caption.clone().or_else(|| content.figure().ok()??.caption);
            Ok(Panel { content, caption, look: look.clone(), sets, annotations })
        };
        self.contents()?.into_iter().map(panel).collect()
    }

    fn guard_set(
        &self,
        keys: &GuardKeys,
        context: &Context,
        instance: Option<&Instance>,
    ) -> Result<GuardSet, Fault> {
        let placement = match &keys.solution {
            Some(_) if !keys.points.is_empty() => {
                return Err("guards have either a `solution` or `points`".into());
            }
            Some(path) => {
                let solution = self.solution(path, instance)?;
                let rule =
                    solution.problem.rule().ok_or("contiguous guards need a panel of their own")?;
                Placement::new(rule, context.gallery, &solution.guards, &[])?
            }
            None => context.placement(context.places(&keys.points)?)?,
        };
        Ok(GuardSet { name: keys.name.clone(), placement })
    }
}

impl PanelKeys {
    fn has_annotations(&self) -> bool {
        let notes = [&self.label, &self.mark, &self.arrow, &self.shade, &self.view, &self.geodesic];
        !self.vertices.is_empty()
            || !self.guards.is_empty()
            || notes.iter().any(|notes| !notes.is_empty())
    }
}
