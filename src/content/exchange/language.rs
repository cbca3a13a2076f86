//! Guessing the language of a text.

use crate::content::markdown;

/// Each of the library's three-letter codes is followed by the usual tag.
const TAGS: &str = "afr af aka ak amh am ara ar aze az bel be ben bn bul bg cat ca ces cs cmn zh cym cy dan da deu de ell el eng en \
    epo eo est et fin fi fra fr guj gu heb he hin hi hrv hr hun hu hye hy ind id ita it jav jv jpn ja kan kn kat ka khm km kor ko \
    lat la lav lv lit lt mal ml mar mr mkd mk mya my nep ne nld nl nob nb ori or pan pa pes fa pol pl por pt ron ro rus ru sin si \
    slk sk slv sl sna sn spa es srp sr swe sv tam ta tel te tgl tl tha th tuk tk tur tr ukr uk urd ur uzb uz vie vi yid yi zul zu";
const SAMPLE_BYTES: usize = 12_000;

/// Samples the middle, since a book may begin and end with a licence in another language. Returns `None` if in doubt.
pub fn guess(text: &str) -> Option<&'static str> {
    let start = text.floor_char_boundary(text.len().saturating_sub(SAMPLE_BYTES) / 2);
    let sample = markdown::to_plain(&text[start..text.floor_char_boundary(start + SAMPLE_BYTES)]);
    let found = whatlang::detect(&sample).filter(|found| found.confidence() > 0.7 && sample.len() > 60)?;
    TAGS.split(' ').skip_while(|&code| code != found.lang().code()).nth(1)
}

/// Accepts `fr` or `pt-BR`, but not `Elvish` or `Orc`.
pub fn is_tag(given: &str) -> bool {
    let mut parts = given.split(['-', '_']);
    let first = parts.next().unwrap_or_default();
    given.len() <= 20
        && first.bytes().all(|letter| letter.is_ascii_alphabetic())
        && (first.len() == 2 || (first.len() == 3 && !first.contains(char::is_uppercase)))
        && parts.all(|part| {
            (2..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        })
}
