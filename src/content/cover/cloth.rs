//! The colour schemes that books and medallions share.

use super::color::Color;
use super::random::SeededRandom;

const CLOTH_KEY: i32 = 0;

/// Each row gives the ground, the foil and the tint.
const CLOTHS: [[u32; 3]; 8] = [
    [0x1b3d47, 0xecd29a, 0x5d9596],
    [0x70271f, 0xf3d8a8, 0xc4704f],
    [0x23402f, 0xe9d9a2, 0x78996b],
    [0x1a2740, 0xeed7a4, 0x6183ad],
    [0xd9a441, 0x2c2013, 0xf8e7bd],
    [0xebe0c8, 0x2a3438, 0xb9513a],
    [0x292623, 0xe8c887, 0xb0603c],
    [0xa2452a, 0xfdeccb, 0xe5a368],
];

#[derive(Clone, Copy)]
pub struct Cloth {
    pub ground: Color,
    pub foil: Color,
    pub tint: Color,
}

impl Cloth {
    pub fn pick(random: SeededRandom) -> Self {
        let [ground, foil, tint] = random.pick(CLOTH_KEY, CLOTHS).map(Color);
        Self { ground, foil, tint }
    }

    pub fn alternating_ink(self, index: i32) -> Color {
        if index % 2 == 0 { self.foil } else { self.tint }
    }
}
