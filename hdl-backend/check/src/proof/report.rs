//! What a proof comes to.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use radicand_interp::Diagnostic;

use crate::tools::ToolError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Proved,
    Failed(Counterexample),
    /// With the reason. The property may be true or false.
    NotProved(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    pub description: String,
    /// The value of each input, if the fault has been reached from the ports.
    pub inputs: Option<Vec<(String, String)>>,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: String,
    /// What is claimed, in a few words.
    pub claim: String,
    pub verdict: Verdict,
}

#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub properties: Vec<Property>,
    /// The parts of the design that no listed property covers.
    pub only_simulated: Vec<String>,
    /// The tools whose word is taken.
    pub trusted: Vec<&'static str>,
}

impl Proof {
    pub fn is_complete(&self) -> bool {
        let is_proved = |property: &Property| property.verdict == Verdict::Proved;
        !self.properties.is_empty() && self.properties.iter().all(is_proved)
    }

    /// Only a fatal obstacle is an error. Any other leaves the property not proved.
    pub(super) fn add(
        &mut self,
        name: &str,
        claim: &str,
        finding: Finding,
    ) -> Result<(), Diagnostic> {
        let verdict = match finding {
            Ok(None) => Verdict::Proved,
            Ok(Some(counterexample)) => Verdict::Failed(counterexample),
            Err(Obstacle::Fatal(shared)) => {
                let error = shared.lock().ok().and_then(|mut error| error.take());
                return Err(error.unwrap_or_else(|| ToolError::Stopped.into()));
            }
            Err(obstacle) => Verdict::NotProved(obstacle.to_string()),
        };
        let (name, claim) = (name.to_owned(), claim.to_owned());
        self.properties.push(Property {
            name,
            claim,
            verdict,
        });
        Ok(())
    }

    /// The same, but a property that is beyond the solvers is left to simulation, under the name `part`.
    pub(super) fn add_or_leave(
        &mut self,
        (name, claim): (&str, &str),
        part: &str,
        finding: Finding,
    ) -> Result<(), Diagnostic> {
        let reason = match finding {
            Err(Obstacle::TimedOut(..)) => "the time ran out".to_owned(),
            Err(Obstacle::TooLarge(reason)) => reason,
            finding => return self.add(name, claim, finding),
        };
        self.only_simulated.push(format!("{part} ({reason})"));
        Ok(())
    }
}

/// `Ok(None)` is the only way to `proved`.
pub type Finding = Result<Option<Counterexample>, Obstacle>;

impl From<String> for Counterexample {
    fn from(description: String) -> Self {
        let inputs = None;
        Self {
            description,
            inputs,
        }
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub enum Obstacle {
    #[error("the VHDL is not built as the proof expects: {0}")]
    Structure(String),
    #[error("GHDL's export cannot be trusted here: {0}")]
    Construct(String),
    #[error("`{}` had not finished after {} s; `--solver-timeout` allows more", .0, .1.as_secs_f64())]
    TimedOut(&'static str, Duration),
    #[error("`{0}` could not decide")]
    Undecided(&'static str),
    #[error("an assumption can never hold, so the proof would be empty")]
    Empty,
    #[error("{0}")]
    TooLarge(String),
    #[error("{0}")]
    Tool(String),
    #[error("it rests on {0}")]
    Unfounded(&'static str),
    #[error("{0}; but no input with a wrong result was found")]
    Unconfirmed(String),
    /// A missing tool, or an interruption: there is no point in going on.
    /// Copies share the error, and the first to be reported takes it.
    #[error("stopped")]
    Fatal(Arc<Mutex<Option<Diagnostic>>>),
}

impl From<Diagnostic> for Obstacle {
    fn from(error: Diagnostic) -> Self {
        Self::Fatal(Arc::new(Mutex::new(Some(error))))
    }
}

impl From<ToolError> for Obstacle {
    fn from(error: ToolError) -> Self {
        Diagnostic::from(error).into()
    }
}
