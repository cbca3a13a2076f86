mod assignment;
mod cards;
mod grid;
mod list;
mod marking;
mod one;
mod overview;
mod pupil;
mod pupils;
mod roster;
mod setting;

pub use assignment::hand_in_label;
pub use marking::{AssignmentNote, MarkingBar};
pub use overview::{ClassTable, ClassesAtHome, ClassesView, NewClassLink};
pub use pupil::removal_warning;

use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .get("/classes", list::show)
        .get("/classes/join", list::invitation)
        .get("/classes/new", roster::show)
        .get("/classes/{guild}", one::show)
        .get("/classes/{guild}/roster", roster::show)
        .get("/classes/{guild}/pupils/{user}", pupil::show)
        .get("/classes/{guild}/grid.csv", grid::file)
        .get("/classes/{guild}/work.epub", grid::book)
        .get("/classes/{guild}/assignments/new", setting::show_new)
        .get("/assignments/{assignment}", assignment::show)
        .get("/assignments/{assignment}/edit", setting::show)
}
