//! Password hashing with Argon2id, at the library's defaults: 19 MiB, two passes, one lane.

use argon2::password_hash::phc::{Output, ParamsString, PasswordHash, Salt};
use argon2::password_hash::{Result, try_generate_salt};
use argon2::{Algorithm, Argon2, Block, Params, Version};

/// The buffer is oversized because glibc keeps a freed one under 32 MiB in the process, once for each thread that
/// hashed. A larger one goes back to the system, and its untouched part costs nothing.
const RESERVED_BLOCKS: usize = 33 * 1024;

/// Returns the hash in the PHC string format.
pub(super) fn hash(password: &str) -> Result<String> {
    let (salt, params) = (Salt::new(&try_generate_salt()?)?, Params::default());
    let hash = PasswordHash {
        algorithm: Algorithm::Argon2id.ident(),
        version: Some(Version::V0x13.into()),
        params: ParamsString::try_from(&params)?,
        hash: Some(digest(password, &salt, params)?),
        salt: Some(salt),
    };
    Ok(hash.to_string())
}

pub(super) fn matches(password: &str, stored: &str) -> bool {
    let Ok(stored) = PasswordHash::new(stored) else { return false };
    let (Some(salt), Some(expected), Ok(params)) = (&stored.salt, &stored.hash, Params::try_from(&stored))
    else {
        return false;
    };
    // `Output` compares in constant time.
    digest(password, salt, params).is_ok_and(|found| found == *expected)
}

fn digest(password: &str, salt: &Salt, params: Params) -> Result<Output> {
    let mut memory = Vec::with_capacity(RESERVED_BLOCKS);
    memory.resize(params.block_count(), Block::default());
    let mut digest = [0; Params::DEFAULT_OUTPUT_LEN];
    Argon2::new(Algorithm::Argon2id, Version::V0x13, params).hash_password_into_with_memory(
        password.as_bytes(),
        salt,
        &mut digest,
        memory,
    )?;
    Ok(Output::new(&digest)?)
}

#[cfg(test)]
mod tests {
    use argon2::password_hash::{PasswordHasher, PasswordVerifier};

    use super::*;

    #[test]
    fn hashes_are_those_of_the_library() {
        let ours = hash("a quiet harbour").unwrap();
        assert!(Argon2::default().verify_password(b"a quiet harbour", ours.as_str()).is_ok());
        let theirs: PasswordHash = Argon2::default().hash_password(b"a quiet harbour").unwrap();
        assert!(matches("a quiet harbour", &theirs.to_string()));
        assert!(!matches("a loud harbour", &theirs.to_string()));
        assert!(!matches("", ""));
    }
}
