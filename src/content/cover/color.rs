//! Colours that can be blended.

use std::fmt;

/// The value is `0xRRGGBB`.
#[derive(Clone, Copy)]
pub struct Color(pub u32);

impl Color {
    /// `share` is how much of `other` goes in, from 0 to 1.
    pub fn mix(self, other: Self, share: f64) -> Self {
        let blend = |shift: u32| {
            let [from, to] = [self, other].map(|color| f64::from((color.0 >> shift) & 0xff));
            ((from + (to - from) * share).round() as u32) << shift
        };
        Self(blend(16) | blend(8) | blend(0))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{:06x}", self.0)
    }
}
