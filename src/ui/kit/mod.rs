//! The pieces that pages are made of.

mod actions;
mod badges;
mod cards;
mod covers;
mod desk;
mod form;
mod frame;
mod menu;
mod meters;
mod navigation;
mod people;
mod stages;
mod table;
mod text;

pub use actions::*;
pub use badges::*;
pub use cards::*;
pub use covers::*;
pub use desk::*;
pub use form::*;
pub use frame::*;
pub use menu::*;
pub use meters::*;
pub use navigation::*;
pub use people::*;
pub use stages::*;
pub use table::*;
pub use text::*;
