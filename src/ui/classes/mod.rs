//! Classes, as their teachers and pupils see them.

mod assignment;
mod grid;
mod list;
mod marking;
mod one;
mod overview;
mod roster;
mod setting;

pub use assignment::hand_in_label;
use axum::routing::{get, post};
pub use marking::{AssignmentNote, MarkingBar};
pub use overview::{ClassTable, ClassesAtHome, ClassesView};

use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/classes", get(list::show))
        .add("/classes/join", get(list::invitation).post(list::join))
        .add("/classes/new", get(roster::show_new).post(roster::send_new))
        .add("/classes/{guild}", get(one::show).post(one::change))
        .add("/classes/{guild}/roster", get(roster::show).post(roster::send))
        .add("/classes/{guild}/grid.csv", get(grid::file))
        .add("/classes/{guild}/work.epub", get(grid::book))
        .add("/classes/{guild}/assignments/new", get(setting::show_new).post(setting::create))
        .add("/assignments/{assignment}", get(assignment::show).post(assignment::act))
        .add("/assignments/{assignment}/edit", get(setting::show).post(setting::update))
        .add("/items/{id}/return", post(marking::return_work))
}
