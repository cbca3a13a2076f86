use leptos::server_fn::codec::JsonEncoding;
use leptos::server_fn::error::{FromServerFnError, ServerFnErrorErr};
use serde::{Deserialize, Serialize};

use crate::domain::{Code, Error};

/// A refusal holds only what the page would have said.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Refusal {
    pub code: Code,
    /// This is `None` if the server could not be reached or understood.
    pub message: Option<String>,
    pub field: Option<String>,
    #[serde(skip)]
    cause: Option<Box<Error>>,
}

impl FromServerFnError for Refusal {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        use ServerFnErrorErr::{Args, Deserialization, MissingArg};
        let is_unreadable = matches!(error, Args(_) | MissingArg(_) | Deserialization(_));
        let code = if is_unreadable { Code::InvalidArgument } else { Code::Internal };
        Self { code, message: None, field: None, cause: None }
    }

    #[cfg(feature = "ssr")]
    fn status_code(&self) -> axum::http::StatusCode {
        self.code.status()
    }
}

#[cfg(feature = "ssr")]
impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let message = match error {
            Error::NotAuthenticated => super::visit::t!("refusal-signed-out"),
            _ => super::visit::locale().error_on_page(&error),
        };
        let field = error.field().map(str::to_owned);
        Self { code: error.code(), message: Some(message), field, cause: Some(error.into()) }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        refusal.cause.map_or(Self::Internal, |cause| *cause)
    }
}
