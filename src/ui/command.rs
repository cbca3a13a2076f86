//! A command is a server function that a form calls. In a browser that runs the bundle, an island calls it and the page
//! is redrawn in place. Otherwise the form posts to its own address, whose handler reads the same fields and calls the same function.

use leptos::server_fn::ServerFn;
use leptos::server_fn::codec::JsonEncoding;
use leptos::server_fn::error::{FromServerFnError, ServerFnErrorErr};
use serde::{Deserialize, Serialize};

use super::fields::Fields;
use crate::domain::{Code, ItemId, Result};

pub trait Command: ServerFn<Output = Done, Error = Refusal> + 'static {
    /// From the form's fields, followed by the query of its address.
    fn from_form(form: &Fields) -> Result<Self>;

    #[cfg(feature = "ssr")]
    async fn post(form: &Fields) -> Result<Done> {
        Ok(Box::pin(Self::from_form(form)?.run_body()).await?)
    }
}

/// `reads_form!(Withdraw; form => { item: form.required("item")? })`. Several commands may read a form alike.
macro_rules! reads_form {
    ($($command:ident),+; $form:ident => $arguments:tt) => {$(
        impl $crate::ui::command::Command for $command {
            fn from_form($form: &$crate::ui::fields::Fields) -> $crate::domain::Result<Self> {
                Ok(Self $arguments)
            }
        }
    )+};
}
pub(super) use reads_form;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Done {
    pub message: Option<String>,
    pub next: Next,
    /// The id of the element to bring into view.
    pub anchor: Option<String>,
    /// Where the command named only a part of it.
    pub item: Option<ItemId>,
    /// Of a command on several items.
    pub results: Option<Results>,
    /// That the form's next save begins from.
    pub revision: Option<i64>,
    /// The message's key, for the page that follows a plain post.
    #[cfg(feature = "ssr")]
    #[serde(skip)]
    key: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", tag = "way", content = "to")]
pub enum Next {
    #[default]
    Stay,
    /// Another address of the same screen.
    Show(String),
    /// Another screen.
    Leave(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    pub heading: String,
    pub rows: Vec<Outcome>,
    pub close: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub title: String,
    pub href: Option<String>,
    pub detail: String,
    pub is_done: bool,
    pub verdict: String,
}

/// How a server function fails. It holds only what the page would have said.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Refusal {
    pub code: Code,
    /// None when the server could not be reached, or understood.
    pub message: Option<String>,
    /// The name of the field at fault.
    pub field: Option<String>,
    #[cfg(feature = "ssr")]
    #[serde(skip)]
    cause: Option<crate::domain::Error>,
}

impl FromServerFnError for Refusal {
    type Encoder = JsonEncoding;

    fn from_server_fn_error(error: ServerFnErrorErr) -> Self {
        use ServerFnErrorErr::{Args, Deserialization, MissingArg};
        Self {
            code: if matches!(error, Args(_) | MissingArg(_) | Deserialization(_)) {
                Code::InvalidArgument
            } else {
                Code::Internal
            },
            message: None,
            field: None,
            #[cfg(feature = "ssr")]
            cause: None,
        }
    }

    #[cfg(feature = "ssr")]
    fn status_code(&self) -> axum::http::StatusCode {
        self.code.status()
    }
}

#[cfg(feature = "ssr")]
mod server {
    use axum::response::{IntoResponse, Redirect, Response};

    use super::{Done, ItemId, Next, Refusal, Results};
    use crate::domain::Error;
    use crate::ui::visit::{t, visit};

    impl Done {
        pub fn saying(key: &str) -> Self {
            Self { message: Some(t!(key)), key: Some(key.to_owned()), ..Self::default() }
        }

        pub fn with_results(results: Results) -> Self {
            Self { results: Some(results), ..Self::default() }
        }

        pub fn saved_as(revision: i64) -> Self {
            Self { revision: Some(revision), ..Self::default() }
        }

        #[must_use]
        pub fn then(self, next: Next) -> Self {
            Self { next, ..self }
        }

        #[must_use]
        pub fn at(self, anchor: String) -> Self {
            Self { anchor: Some(anchor), ..self }
        }

        #[must_use]
        pub fn about(self, item: ItemId) -> Self {
            Self { item: Some(item), ..self }
        }

        /// The answer to a plain post, which cannot stay where it is, and so goes to `otherwise`.
        pub fn redirect(self, otherwise: &str) -> Response {
            let to = match &self.next {
                Next::Stay => otherwise,
                Next::Show(to) | Next::Leave(to) => to,
            };
            let to = &self.anchor.as_ref().map_or_else(|| to.to_owned(), |anchor| format!("{to}#{anchor}"));
            self.key.as_ref().map_or_else(|| Redirect::to(to).into_response(), |key| visit().done(to, key))
        }
    }

    impl From<Error> for Refusal {
        fn from(error: Error) -> Self {
            let message = match error {
                Error::NotAuthenticated => t!("refusal-signed-out"),
                _ => visit().locale.error_on_page(&error),
            };
            Self {
                code: error.code(),
                message: Some(message),
                field: error.field().map(str::to_owned),
                cause: Some(error),
            }
        }
    }

    impl From<Refusal> for Error {
        fn from(refusal: Refusal) -> Self {
            refusal.cause.unwrap_or(Self::Internal)
        }
    }
}
