//! Compiles a shader with as many of its variables [watched](watch) as the compiler takes.

use std::sync::Arc;

use crate::gl::{Code, Device, Program};
use crate::shader::watch::{self, Site};
use crate::{Error, Result};

pub(super) struct Watched {
    /// As they were written.
    pub stages: [Code; 2],
    pub sites: Vec<Site>,
    /// The numbers of those that cannot be watched.
    pub beyond: Vec<usize>,
    pub program: Arc<Program>,
}

impl Watched {
    pub fn new(device: &Arc<Device>, stages: [Code; 2]) -> Result<Self> {
        let ([vertex, fragment], sites) = (&stages, watch::sites(&stages[1]));
        let compile = |numbers: &[usize]| {
            let watched = watch::watching(fragment, numbers.iter().map(|&it| (it, &sites[it])));
            Program::of_user(device, vertex, &watched)
        };
        let all: Vec<_> = (0..sites.len()).collect();
        let (program, beyond) = match compile(&all) {
            Ok(program) => (program, Vec::new()),
            Err(_) => {
                compile(&[]).map_err(|_| {
                    Error::file(&fragment.path, "this shader cannot be traced on this context")
                })?;
                let beyond = culprits(&all, &|numbers| compile(numbers).is_ok());
                let rest: Vec<_> = all.into_iter().filter(|it| !beyond.contains(it)).collect();
                (compile(&rest)?, beyond)
            }
        };
        Ok(Self { program: program.into(), beyond, sites, stages })
    }
}

/// Those of the sites with which a shader does not compile. Only the compiler knows of types,
/// scopes and macros.
fn culprits(sites: &[usize], compiles: &dyn Fn(&[usize]) -> bool) -> Vec<usize> {
    match sites.split_at(sites.len() / 2) {
        _ if compiles(sites) => Vec::new(),
        ([], one) => one.into(),
        (first, second) => [culprits(first, compiles), culprits(second, compiles)].concat(),
    }
}
