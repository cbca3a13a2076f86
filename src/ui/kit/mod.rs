mod actions;
mod badges;
mod bulk;
mod cards;
mod chart;
mod confirm;
mod conflict;
mod content;
mod cover;
mod covers;
mod field;
mod form;
mod frame;
pub mod item_commands;
mod layout;
mod menu;
mod meters;
mod moment;
mod navigation;
mod people;
mod preferences;
mod screen;
mod secrets;
mod stages;
mod table;
mod text;

use super::base::*;

pub use {
    actions::*, badges::*, bulk::*, cards::*, chart::*, confirm::*, conflict::*, content::*, cover::*,
    covers::*, field::*, form::*, frame::*, item_commands::*, menu::*, meters::*, moment::*, navigation::*,
    people::*, preferences::*, screen::*, secrets::*, stages::*, table::*, text::*,
};
