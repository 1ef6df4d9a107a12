//! Accounts for every instance in an exported design, so that none escapes the proof.

use std::rc::Rc;

use radicand_hdl::circuit::{Operation, Wire};
use radicand_hdl::cores::SizedCore;
use radicand_hdl::{Compiled, instance, vhdl};

use super::bits::Export;
use super::recurrence::{self, Model};
use super::report::Obstacle;
use super::vetting::Instance;
use crate::verilog::TOP;

/// The entities that are no cores, and that the proof of the handshake covers.
const HANDSHAKE_UNITS: [&str; 3] = ["plain", "pipeline_control", "skid_buffer"];

/// A core that the compiler has put in the design.
pub struct CoreNode {
    pub wire: Wire,
    pub sized: SizedCore,
    label: String,
    /// Cores of one size share it.
    pub model: Result<Rc<Model>, Obstacle>,
}

impl CoreNode {
    pub fn all(compiled: &Compiled) -> Vec<Self> {
        let (design, mut cores) = (&compiled.scheduled.design, Vec::<Self>::new());
        let mut labels = vhdl::write(compiled, compiled.entity()).labels;
        for wire in design.live() {
            let node = &design.circuit[wire];
            let Operation::Core(unit) = node.operation else {
                continue;
            };
            let sized =
                instance::Instance::new(unit, node, &design.circuit, compiled.options).sized();
            let twin = cores.iter().find(|core| core.sized == sized);
            cores.push(Self {
                wire,
                label: labels.remove(&wire).unwrap_or_default(),
                model: twin.map_or_else(
                    || recurrence::model(&sized).map(Rc::new),
                    |it| it.model.clone(),
                ),
                sized,
            });
        }
        cores
    }
}

/// A module that must be proved to be a core.
pub struct CoreModule<'a> {
    pub sized: &'a SizedCore,
    pub module: &'a str,
    /// The path of labels to each instance, such as `plain.root_core`.
    pub paths: Vec<String>,
}

#[derive(Default)]
pub struct Census<'a> {
    pub modules: Vec<CoreModule<'a>>,
    /// The paths of the instances that are none of the design's cores.
    pub strays: Vec<String>,
}

impl<'a> Census<'a> {
    pub fn take(export: &'a Export, entity: &str, cores: &'a [CoreNode]) -> Self {
        let (mut census, prefix) = (Self::default(), format!("{entity}_"));
        let mut waiting = vec![(TOP, String::new())];
        while let Some((module, parent)) = waiting.pop() {
            for instance in export.instances(module) {
                let path = format!("{parent}{}", instance.label);
                let is_unit = |unit| instance.is_of(&format!("{prefix}{unit}"));
                if let Some(sized) = role(instance, &prefix, cores) {
                    census.add(sized, &instance.module, path);
                } else if HANDSHAKE_UNITS.into_iter().any(is_unit) {
                    waiting.push((&instance.module, path + "."));
                } else {
                    census.strays.push(path);
                }
            }
        }
        census
    }

    /// The instance of a core: the one with its label, or else the only one of its size.
    pub fn path(&self, core: &CoreNode, cores: &[CoreNode]) -> Result<&str, Obstacle> {
        let modules = self.modules.iter().filter(|it| *it.sized == core.sized);
        let mut paths = modules.flat_map(|module| &module.paths);
        let is_alone = cores.iter().filter(|it| it.sized == core.sized).count() == 1;
        let has_label = |path: &&String| {
            let label = path.rsplit('.').next();
            label.is_some_and(|label| label.eq_ignore_ascii_case(&core.label))
        };
        let found = paths.clone().find(has_label);
        let found = found.or(paths.next().filter(|_| is_alone));
        let missing = || Obstacle::Structure(format!("there is no instance `{}`", core.label));
        found.map(String::as_str).ok_or_else(missing)
    }

    fn add(&mut self, sized: &'a SizedCore, module: &'a str, path: String) {
        let is_same = |known: &&mut CoreModule| known.sized == sized && known.module == module;
        match self.modules.iter_mut().find(is_same) {
            Some(known) => known.paths.push(path),
            None => self.modules.push(CoreModule {
                sized,
                module,
                paths: vec![path],
            }),
        }
    }
}

/// The core that an instance must be. Its label says so, or its module's name if an edit has changed the
/// label. A wrong guess can only make the proof fail.
fn role<'a>(instance: &Instance, prefix: &str, cores: &'a [CoreNode]) -> Option<&'a SizedCore> {
    let is_labelled = |core: &&CoreNode| core.label.eq_ignore_ascii_case(&instance.label);
    let is_named = |CoreNode { sized, .. }: &&CoreNode| {
        instance.is_sized(&sized.core.entity(prefix), &sized.generics.numbers())
    };
    let found = cores.iter().find(is_labelled);
    Some(&found.or_else(|| cores.iter().find(is_named))?.sized)
}
