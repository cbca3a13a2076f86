//! One of the five bands of land, which pale towards the horizon.

use super::color::Color;
use super::scene::{Palette, Scene, key};
use super::svg::tenth;

pub const FARTHEST: i32 = 0;
pub const WITH_TOWER: i32 = 3;
pub const NEAREST: i32 = 4;
/// This share of the horizon's colour is mixed in at the foot of a layer.
pub const MIST: f64 = 0.36;

const TOWER_WALLS: &str = "M-8 14-6-30h-3v-4h2v-9L0-56l7 13v9h2v4h-3l1 17h9l7 7v20z";
const TOWER_LIGHTS: &str = r##"<circle cy="-38" r="12" fill="#ffdf94" opacity=".22"/><path d="M-2.5-34v-6a2.5 2.5 0 0 1 5 0v6zM12-5h3v4h-3z" fill="#ffdf94"/>"##;

pub struct Layer<'a> {
    pub scene: &'a Scene,
    pub index: i32,
    pub ink: Color,
    /// The land rises from this `y`.
    pub base: f64,
}

impl<'a> Layer<'a> {
    pub fn new(scene: &'a Scene, index: i32) -> Self {
        Self {
            scene,
            index,
            ink: ink(&scene.palette, f64::from(index) / f64::from(NEAREST)),
            base: f64::from(200 + index * 42),
        }
    }

    /// Returns the index as a float, for geometry.
    pub fn nearness(&self) -> f64 {
        f64::from(self.index)
    }

    /// Returns the random key for one of this layer's ten channels.
    pub fn key(&self, channel: i32) -> i32 {
        key::LAYERS + self.index * 10 + channel
    }

    pub fn noise(&self, channel: i32, wavelength: f64, x: f64) -> f64 {
        let position = x / wavelength + self.nearness() * 0.37;
        self.scene.random.noise(self.key(channel), position)
    }

    pub fn misted(&self, share: f64) -> Color {
        self.ink.mix(self.scene.palette.horizon, share)
    }

    /// Defines the gradient that `fill` refers to.
    pub fn gradient(&self) -> String {
        let foot = self.misted(if self.index == NEAREST { 0.0 } else { MIST });
        self.scene.gradient(&self.name(), (self.ink, self.base - 40.0), (foot, self.base + 70.0))
    }

    pub fn fill(&self) -> String {
        self.scene.gradient_fill(&self.name())
    }

    fn name(&self) -> String {
        format!("land{}", self.index)
    }

    /// Returns an empty string on all layers but one. Draw the tower before the land, which hides its footing.
    pub fn tower(&self, ground_y: f64) -> String {
        if self.index != WITH_TOWER {
            return String::new();
        }
        let (x, y, ink) = (self.scene.tower_x, tenth(ground_y), self.ink);
        format!(
            r#"<g transform="translate({x} {y})"><path d="{TOWER_WALLS}" fill="{ink}"/>{TOWER_LIGHTS}</g>"#
        )
    }
}

/// `progress` runs from 0 at the horizon to 1 in the foreground.
fn ink(palette: &Palette, progress: f64) -> Color {
    if progress < 0.5 {
        palette.horizon.mix(palette.middle, 0.36 + progress * 1.28)
    } else {
        palette.middle.mix(palette.near, progress * 2.0 - 1.0)
    }
}
