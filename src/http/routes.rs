use axum::Router;
use axum::handler::Handler;
use axum::routing::{MethodRouter, get};

/// This router can list its paths, so that tests reach every one.
#[derive(Default)]
pub struct Routes {
    pub(crate) router: Router,
    pub(crate) paths: Vec<String>,
}

impl Routes {
    #[must_use]
    pub(crate) fn get<T: 'static>(self, path: &str, handler: impl Handler<T, ()>) -> Self {
        self.add(path, get(handler))
    }

    #[must_use]
    pub fn add(mut self, path: &str, methods: MethodRouter) -> Self {
        self.router = self.router.route(path, methods);
        if self.paths.iter().all(|known| known != path) {
            self.paths.push(path.to_owned());
        }
        self
    }
}
