//! What every part of a landscape shares. `x` is 0 at the centre, and nothing is placed relative to
//! the edges, so a wider picture extends the same view.

use std::ops::RangeInclusive;

use super::color::Color;
use super::random::SeededRandom;
use super::svg::tenth;

/// A landscape's random keys are listed together so that none is used twice.
pub mod key {
    pub const PALETTE: i32 = 0;
    pub const LANDFORM: i32 = 1;
    pub const SUN_SIDE: i32 = 2;
    pub const SUN_X: i32 = 3;
    pub const SUN_Y: i32 = 4;
    pub const SUN_RADIUS: i32 = 5;
    pub const TOWER_X: i32 = 6;
    pub const STAR_X: i32 = 7;
    pub const STAR_Y: i32 = 8;
    pub const STAR_RADIUS: i32 = 9;
    pub const STAR_OPACITY: i32 = 10;
    pub const BIRD_X: i32 = 11;
    pub const BIRD_Y: i32 = 12;
    pub const BIRD_SCALE: i32 = 13;
    pub const GLINT_LENGTH: i32 = 14;
    pub const GLINT_X: i32 = 15;
    pub const RIPPLE_Y: i32 = 16;
    pub const RIPPLE_LENGTH: i32 = 17;
    pub const REED_HEIGHT: i32 = 18;
    pub const REED_LEAN: i32 = 19;
    /// From here, each layer of land has ten keys of its own.
    pub const LAYERS: i32 = 100;
}

/// Each row colours the zenith, horizon, sun, middle distance and foreground, then says whether the stars are out.
const PALETTES: [([u32; 5], bool); 8] = [
    ([0xe8c79c, 0xf9edd4, 0xc8553a, 0x6f9490, 0x17343b], false),
    ([0x0e2030, 0x4b7884, 0xf5e9c8, 0x24495b, 0x091722], true),
    ([0xc45f3c, 0xf8d59b, 0xfff4d8, 0xad5439, 0x331819], false),
    ([0xb9cbb0, 0xf5f0d3, 0xdc9f38, 0x668a64, 0x152e24], false),
    ([0x7fa6ba, 0xf3e9d9, 0xfffbf0, 0x5b819b, 0x172a3e], false),
    ([0x23465a, 0xf5bd88, 0xfff0cd, 0x4d6571, 0x111f29], true),
    ([0xe3ad5a, 0xfaeecb, 0xfffcf2, 0xc47c3a, 0x452517], false),
    ([0xd49484, 0xfae6cd, 0xfff8ea, 0x76817a, 0x20302f], false),
];

pub const HEIGHT: i32 = 400;

pub struct Palette {
    pub zenith: Color,
    pub horizon: Color,
    pub sun: Color,
    pub middle: Color,
    pub near: Color,
    pub is_starry: bool,
}

impl Palette {
    fn pick(random: SeededRandom) -> Self {
        let (colors, is_starry) = random.pick(key::PALETTE, PALETTES);
        let [zenith, horizon, sun, middle, near] = colors.map(Color);
        Self { zenith, horizon, sun, middle, near, is_starry }
    }
}

#[derive(Clone, Copy)]
pub struct Sun {
    /// The side is -1 on the left and 1 on the right.
    pub side: f64,
    pub x: f64,
    pub y: f64,
    pub radius: f64,
}

impl Sun {
    fn place(random: SeededRandom) -> Self {
        let side = random.pick(key::SUN_SIDE, [-1.0, 1.0]);
        Self {
            side,
            x: tenth(side * (50.0 + random.roll(&[key::SUN_X]) * 90.0)),
            y: tenth(112.0 + random.roll(&[key::SUN_Y]) * 30.0),
            radius: tenth(28.0 + random.roll(&[key::SUN_RADIUS]) * 16.0),
        }
    }
}

pub struct Scene {
    pub random: SeededRandom,
    pub palette: Palette,
    pub sun: Sun,
    pub tower_x: f64,
    pub half_width: f64,
}

impl Scene {
    pub fn new(random: SeededRandom, width: u32) -> Self {
        let sun = Sun::place(random);
        Self {
            random,
            palette: Palette::pick(random),
            sun,
            tower_x: tenth(-sun.side * (70.0 + random.roll(&[key::TOWER_X]) * 80.0)),
            half_width: f64::from(width) / 2.0,
        }
    }

    /// Returns the indices of the slots, `spacing` apart, that cover the picture with one to spare at each end.
    pub fn slots(&self, spacing: f64) -> RangeInclusive<i32> {
        let last = (self.half_width / spacing).ceil() as i32 + 1;
        -last..=last
    }

    /// Returns the `x` of each of [`Self::slots`].
    pub fn positions(&self, spacing: f64) -> impl Iterator<Item = f64> {
        self.slots(spacing).map(move |slot| f64::from(slot) * spacing)
    }

    /// Defines a vertical gradient between two stops, each a colour and its `y`.
    pub fn gradient(&self, name: &str, (from, top): (Color, f64), (to, bottom): (Color, f64)) -> String {
        let id = self.gradient_id(name);
        format!(
            r#"<linearGradient id="{id}" gradientUnits="userSpaceOnUse" x2="0" y1="{top}" y2="{bottom}"><stop stop-color="{from}"/><stop offset="1" stop-color="{to}"/></linearGradient>"#
        )
    }

    pub fn gradient_fill(&self, name: &str) -> String {
        format!("url(#{})", self.gradient_id(name))
    }

    fn gradient_id(&self, name: &str) -> String {
        format!("c{:x}-{name}", self.random.seed)
    }

    /// Paints a gradient over everything below `top`.
    pub fn wash(&self, name: &str, top: i32) -> String {
        let (left, width) = (-self.half_width, self.half_width * 2.0);
        let (height, fill) = (HEIGHT - top, self.gradient_fill(name));
        format!(r#"<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="{fill}"/>"#)
    }
}
