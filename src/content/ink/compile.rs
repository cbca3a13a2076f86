use serde::{Deserialize, Serialize};

use super::inkjs::{Inkjs, fault_of};
use super::source::{included_by, without_comments};
use crate::domain::{Fault, FaultKind};

const MOST_REMARKS: usize = 200;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Compiled {
    /// The program is ink's JSON, or `None` if there was an error.
    pub program: Option<String>,
    /// Errors come first, then warnings.
    pub remarks: Vec<Fault>,
}

#[derive(Deserialize)]
struct Answer {
    program: Option<String>,
    remarks: Vec<String>,
}

impl Compiled {
    pub fn refused(fault: Fault) -> Self {
        Self { program: None, remarks: vec![fault] }
    }

    /// Returns the program, or the first error.
    pub fn outcome(&self) -> Result<&str, Fault> {
        self.program
            .as_deref()
            .ok_or_else(|| self.remarks.first().cloned().unwrap_or(FaultKind::Syntax.into()))
    }
}

impl Inkjs {
    pub fn compile(&self, script: &str) -> Compiled {
        let script = script.trim_start_matches('\u{feff}');
        if let Some(index) = without_comments(script).lines().position(|line| included_by(line).is_some()) {
            return Compiled::refused(Fault { line: Some(index + 1), ..FaultKind::Include.into() });
        }
        self.call("compile", script, "").map_or_else(Compiled::refused, |Answer { program, remarks }| {
            let mut remarks: Vec<_> = remarks.iter().map(|remark| read_remark(remark)).collect();
            remarks.sort_by_key(|remark| (remark.kind.is_advice(), remark.line));
            remarks.dedup();
            remarks.truncate(MOST_REMARKS);
            Compiled { program, remarks }
        })
    }
}

/// Reads a remark such as `ERROR: line 4: Divert target not found`.
fn read_remark(remark: &str) -> Fault {
    let (level, said) = remark.split_once(':').unwrap_or(("", remark));
    let at_line = said.trim_start().strip_prefix("line ").and_then(|rest| rest.split_once(':'));
    let (line, said) = at_line
        .and_then(|(line, said)| Some((line.parse().ok()?, said)))
        .map_or((None, said), |(line, said)| (Some(line), said));
    let fault = fault_of(said.trim());
    let kind = match (level, fault.kind) {
        ("WARNING", _) => FaultKind::Warning,
        ("TODO", _) => FaultKind::Note,
        (_, FaultKind::TooDeep | FaultKind::Memory) if line.is_none() => return fault,
        _ => FaultKind::Syntax,
    };
    Fault { kind, line, detail: said.trim().chars().take(300).collect() }
}
