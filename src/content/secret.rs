//! Random ids and tokens, and the digests stored in their place.

use sha2::{Digest, Sha256};

/// The alphabet is lower case without `i`, `l`, `o` and `u`, so it is safe in addresses and hard to misread.
pub const ALPHABET: &[u8; 32] = b"0123456789abcdefghjkmnpqrstvwxyz";

/// Returns 100 random bits. An id never holds `-`, so a slug can follow it.
pub fn id() -> String {
    random(20)
}

pub fn is_id(text: &str) -> bool {
    text.len() == 20 && text.bytes().all(|byte| ALPHABET.contains(&byte))
}

/// Returns 200 random bits.
pub fn token() -> String {
    random(40)
}

pub fn digest(text: &(impl AsRef<[u8]> + ?Sized)) -> String {
    let hash = Sha256::digest(text.as_ref());
    hash.iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}

fn random(length: usize) -> String {
    (0..length).map(|_| char::from(ALPHABET[usize::from(rand::random::<u8>() % 32)])).collect()
}
