//! Generated SVG covers for worlds, stories and characters.
//!
//! The artwork depends only on the id, so it survives a rename. It is hidden from assistive
//! technology: repeat the title as real text beside it.

mod book;
mod cloth;
mod color;
mod device;
mod isles;
mod landscape;
mod layer;
mod medallion;
mod peaks;
mod random;
mod ridge;
mod scene;
mod sky;
mod svg;
#[cfg(test)]
mod tests;
mod text;

use random::SeededRandom;

/// Time and output size grow with the width, so it is bounded.
const MAX_WORLD_WIDTH: u32 = 4096;

/// Draws a landscape of `width` x 400. A larger width, up to 4096, reveals more of the same view.
///
/// Its gradients have element ids: serve it as an image rather than inlining it.
pub fn world(id: &str, width: u32) -> String {
    landscape::draw(SeededRandom::new("world", id), width.clamp(1, MAX_WORLD_WIDTH))
}

/// Names what a world's cover shows, such as `frost isles`.
pub fn scenery(id: &str) -> String {
    let random = SeededRandom::new("world", id);
    let sky = random
        .pick(scene::key::PALETTE, ["dawn", "night", "ember", "spring", "frost", "dusk", "gold", "rose"]);
    format!("{sky} {}", random.pick(scene::key::LANDFORM, ["peaks", "downs", "pines", "isles", "mesas"]))
}
/// Draws a clothbound book of 240 x 360, lettered with its title and author.
pub fn story(id: &str, title: &str, author: &str) -> String {
    book::lettered(SeededRandom::new("story", id), title, author)
}

/// Draws the book of [`story`] without lettering, for thumbnails.
pub fn story_bare(id: &str) -> String {
    book::bare(SeededRandom::new("story", id))
}

/// Draws a medallion of 200 x 200 with the name's first and last initials.
pub fn medallion(id: &str, name: &str) -> String {
    medallion::engraved(SeededRandom::new("npc", id), name)
}

/// Draws the same medallion with a plain rim and one initial, for avatars.
pub fn medallion_bare(id: &str, name: &str) -> String {
    medallion::bare(SeededRandom::new("npc", id), name)
}
