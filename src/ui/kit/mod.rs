//! The pieces that pages are made of. The first group is also drawn in the browser.

mod confirm;
mod content;
mod cover;
mod item_commands;
mod results;

#[cfg(feature = "ssr")]
mod actions;
#[cfg(feature = "ssr")]
mod badges;
#[cfg(feature = "ssr")]
mod cards;
#[cfg(feature = "ssr")]
mod chart;
#[cfg(feature = "ssr")]
mod covers;
#[cfg(feature = "ssr")]
mod desk;
#[cfg(feature = "ssr")]
mod form;
#[cfg(feature = "ssr")]
mod frame;
#[cfg(feature = "ssr")]
mod menu;
#[cfg(feature = "ssr")]
mod meters;
#[cfg(feature = "ssr")]
mod moment;
#[cfg(feature = "ssr")]
mod navigation;
#[cfg(feature = "ssr")]
mod people;
#[cfg(feature = "ssr")]
mod screen;
#[cfg(feature = "ssr")]
mod secrets;
#[cfg(feature = "ssr")]
mod stages;
#[cfg(feature = "ssr")]
mod table;
#[cfg(feature = "ssr")]
mod text;

#[cfg(feature = "ssr")]
pub use {
    actions::*, badges::*, cards::*, chart::*, confirm::*, content::*, cover::*, covers::*, desk::*, form::*,
    frame::*, item_commands::*, menu::*, meters::*, moment::*, navigation::*, people::*, results::*,
    screen::*, secrets::*, stages::*, table::*, text::*,
};
