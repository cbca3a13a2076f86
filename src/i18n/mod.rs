//! All interface text, from the Fluent catalogs in `locales/`.

mod errors;
mod time;
mod world;

use std::sync::LazyLock;

use fluent_bundle::FluentResource;
use fluent_bundle::concurrent::FluentBundle;
pub use fluent_bundle::{FluentArgs, FluentValue};
use fluent_langneg::{NegotiationStrategy, accepted_languages, negotiate_languages};
use rust_embed::Embed;
pub use time::rfc3339;
use unic_langid::LanguageIdentifier;

use crate::domain::Settings;

/// The first language is the default.
const LANGUAGES: &[&str] = &["en", "vi"];

#[derive(Embed)]
#[folder = "locales"]
struct Catalogs;

static BUNDLES: LazyLock<Vec<FluentBundle<FluentResource>>> =
    LazyLock::new(|| LANGUAGES.iter().copied().map(load).collect());

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Locale(usize);

/// Formats a message, as in `say!(locale, "key", name = value)`.
macro_rules! say {
    ($locale:expr, $key:expr $(,)?) => {
        $locale.format($key, None)
    };
    ($locale:expr, $key:expr, $($name:ident $(= $value:expr)?),+ $(,)?) => {{
        let mut args = $crate::i18n::FluentArgs::new();
        $(args.set(stringify!($name), $crate::i18n::value!($name $(, $value)?));)+
        $locale.format($key, Some(&args))
    }};
}
pub(crate) use say;

/// As in a struct, a name without a value stands for the variable of that name.
macro_rules! value {
    ($name:ident) => {
        $name
    };
    ($name:tt, $value:expr) => {
        $value
    };
}
pub(crate) use value;

impl Locale {
    pub fn negotiate(accept_language: Option<&str>) -> Self {
        let wanted = accepted_languages::parse(accept_language.unwrap_or_default());
        let offered: Vec<&LanguageIdentifier> = BUNDLES.iter().flat_map(|bundle| &bundle.locales).collect();
        let best = negotiate_languages(&wanted, &offered, None, NegotiationStrategy::Lookup);
        Self(offered.iter().position(|language| best.first() == Some(&language)).unwrap_or(0))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..LANGUAGES.len()).map(Self)
    }

    pub fn named(tag: &str) -> Option<Self> {
        Self::all().find(|locale| locale.tag() == tag)
    }

    pub fn tag(self) -> &'static str {
        LANGUAGES[self.0]
    }

    pub fn site_name(self, settings: &Settings) -> String {
        if settings.name.is_empty() { say!(self, "site-name") } else { settings.name.clone() }
    }
    pub fn has(self, key: &str) -> bool {
        BUNDLES[self.0].has_message(key)
    }

    /// A missing message or argument stops a debug build, so that any test that meets one fails.
    pub fn format(self, key: &str, args: Option<&FluentArgs>) -> String {
        let bundle = &BUNDLES[self.0];
        let pattern = bundle.get_message(key).and_then(|message| message.value());
        let mut faults = Vec::new();
        let text = pattern.map(|pattern| bundle.format_pattern(pattern, args, &mut faults).into_owned());
        debug_assert!(text.is_some() && faults.is_empty(), "message {key}: {faults:?}");
        text.unwrap_or_else(|| key.to_owned())
    }
}

fn load(language: &str) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new_concurrent(language.parse().into_iter().collect());
    // Isolation marks would make the fixed messages differ, invisibly, from their specified wording.
    bundle.set_use_isolating(false);
    bundle.set_formatter(Some(if language == "vi" {
        |value, _| group_digits(value, '.')
    } else {
        |value, _| group_digits(value, ',')
    }));
    for name in Catalogs::iter().filter(|name| name.split('/').next() == Some(language)) {
        let source = Catalogs::get(&name).map(|file| String::from_utf8_lossy(&file.data).into_owned());
        let parsed = FluentResource::try_new(source.unwrap_or_default());
        debug_assert!(parsed.is_ok(), "{name}: {:?}", parsed.as_ref().map_err(|(_, faults)| faults).err());
        let added = bundle.add_resource(parsed.unwrap_or_else(|(readable, _)| readable));
        debug_assert!(added.is_ok(), "{name}: {added:?}");
    }
    bundle
}

fn group_digits(value: &FluentValue, separator: char) -> Option<String> {
    let FluentValue::Number(number) = value else { return None };
    let number = number.value;
    let mut digits = format!("{number:.0}");
    let first_digit = usize::from(number < 0.0);
    for position in (first_digit + 1..digits.len().saturating_sub(2)).rev().step_by(3) {
        digits.insert(position, separator);
    }
    Some(digits)
}

#[cfg(test)]
mod tests;
