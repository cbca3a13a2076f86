//! inkjs, embedded through QuickJS.

use rquickjs::{CatchResultExt, Context, Function, Object, Runtime};
use serde::de::DeserializeOwned;

use crate::domain::{Fault, FaultKind};

const LIBRARY: &str = include_str!("../../../vendor/inkjs/ink-full.js");
const HOST: &str = include_str!("host.js");
const CONSOLE: &str = "globalThis.console = { log() {}, warn() {}, error() {}, trace() {} };";
/// The thread that inkjs runs on needs a larger stack than this.
pub const STACK_BYTES: usize = 4 << 20;

pub(super) struct Inkjs(Context);

impl Inkjs {
    pub fn start(memory: usize) -> Result<Self, Fault> {
        let started = Runtime::new().and_then(|runtime| {
            runtime.set_max_stack_size(STACK_BYTES);
            runtime.set_memory_limit(memory);
            let context = Context::full(&runtime)?;
            context.with(|js| {
                [CONSOLE, LIBRARY].into_iter().try_for_each(|source| js.eval::<(), _>(source))?;
                js.globals().set("host", js.eval::<Object, _>(HOST)?)
            })?;
            Ok(Self(context))
        });
        started.map_err(|error| fault_of(&error.to_string()))
    }

    /// Calls a function of `host.js`.
    pub fn call<Answer: DeserializeOwned>(
        &self,
        name: &str,
        first: &str,
        second: &str,
    ) -> Result<Answer, Fault> {
        let json = self.0.with(|js| {
            let call = || {
                js.globals()
                    .get::<_, Object>("host")?
                    .get::<_, Function>(name)?
                    .call::<_, String>((first, second))
            };
            call().catch(&js).map_err(|error| fault_of(error.to_string().lines().next().unwrap_or_default()))
        })?;
        serde_json::from_str(&json).map_err(|error| fault_of(&error.to_string()))
    }
}

/// Makes a fault from an error message of inkjs or QuickJS.
pub(super) fn fault_of(said: &str) -> Fault {
    let known = [
        ("ran out of content", FaultKind::LooseEnd),
        ("too many steps", FaultKind::Endless),
        ("too much text", FaultKind::TooMuchText),
        ("out of memory", FaultKind::Memory),
        ("string too long", FaultKind::Memory),
        ("invalid string length", FaultKind::Memory),
        ("Stack overflow in parser", FaultKind::TooDeep),
        ("call stack size", FaultKind::TooDeep),
    ];
    match known.iter().find(|(sign, _)| said.contains(sign)) {
        Some(&(_, kind)) => kind.into(),
        None => Fault {
            detail: said
                .trim_start_matches("RUNTIME ERROR: ")
                .trim_end_matches(" null")
                .chars()
                .take(300)
                .collect(),
            ..FaultKind::Runtime.into()
        },
    }
}
