use axum::Router;
use axum::routing::MethodRouter;

/// A router that can list its paths, so that tests reach every one.
#[derive(Default)]
pub struct Routes {
    pub(crate) router: Router,
    pub(crate) paths: Vec<String>,
}

impl Routes {
    #[must_use]
    pub fn add(mut self, path: &str, methods: MethodRouter) -> Self {
        self.router = self.router.route(path, methods);
        if self.paths.iter().all(|known| known != path) {
            self.paths.push(path.to_owned());
        }
        self
    }
}
