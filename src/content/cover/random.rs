//! Repeatable randomness. Changing this arithmetic, a key, or the order of a list that is picked
//! from redraws existing covers.

#[derive(Clone, Copy)]
pub struct SeededRandom {
    pub seed: u32,
}

impl SeededRandom {
    pub fn new(kind: &str, id: &str) -> Self {
        Self { seed: fnv1a(&format!("{kind}:{id}")) }
    }

    /// Returns a number in [0, 1) that depends only on the seed and the keys, so drawing order never matters.
    pub fn roll(self, keys: &[i32]) -> f64 {
        let bits = keys.iter().copied().fold(self.seed, stir);
        f64::from(bits) / (f64::from(u32::MAX) + 1.0)
    }

    pub fn pick<T: Copy, const N: usize>(self, key: i32, choices: [T; N]) -> T {
        choices[(self.roll(&[key]) * N as f64) as usize]
    }

    /// Returns a number in [0, 1) that varies smoothly with `position`.
    pub fn noise(self, key: i32, position: f64) -> f64 {
        let cell = position.floor() as i32;
        let left = self.roll(&[key, cell]);
        let right = self.roll(&[key, cell + 1]);
        left + (right - left) * smoothstep(position - position.floor())
    }
}

/// Eases from 0 to 1, and is flat outside that range.
pub fn smoothstep(progress: f64) -> f64 {
    let t = progress.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

fn fnv1a(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// Adds a key, then applies the MurmurHash3 finaliser.
fn stir(state: u32, key: i32) -> u32 {
    let mut bits = state.wrapping_add((key as u32).wrapping_add(1).wrapping_mul(0x9e37_79b9));
    bits = (bits ^ (bits >> 16)).wrapping_mul(0x85eb_ca6b);
    bits = (bits ^ (bits >> 13)).wrapping_mul(0xc2b2_ae35);
    bits ^ (bits >> 16)
}

#[cfg(test)]
mod tests {
    use super::SeededRandom;

    #[test]
    fn matches_the_test_vectors() {
        let random = SeededRandom::new("world", "1");
        assert_eq!(random.seed, 0x056d_414e);
        assert!((random.roll(&[0]) - 0.320_985).abs() < 5e-7);
    }
}
