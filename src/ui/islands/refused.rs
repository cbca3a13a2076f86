use leptos::server_fn::codec::JsonEncoding;
use leptos::server_fn::error::{FromServerFnError, ServerFnErrorErr};
use serde::{Deserialize, Serialize};

use crate::domain::{Code, Error};

/// A background request fails with a code alone, since the failure is not shown.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Refused(pub Code);

impl FromServerFnError for Refused {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        match error {
            ServerFnErrorErr::Args(_) | ServerFnErrorErr::MissingArg(_) => Self(Code::InvalidArgument),
            _ => Self(Code::Internal),
        }
    }

    #[cfg(feature = "ssr")]
    fn status_code(&self) -> axum::http::StatusCode {
        self.0.status()
    }
}

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Self(error.code())
    }
}
