//! Secrets: who knows one, and the lines that mark a passage as one.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::{CustomField, EntityRelation, ItemId, Pin};

/// `Known` says which of an item's secrets someone can see.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Known {
    /// Readers and reviewers know no secrets.
    #[default]
    Nothing,
    /// Someone with a role below `editor` knows the secrets with these ids, which were revealed to them.
    Revealed(HashSet<String>),
    All,
}

impl Known {
    pub fn includes(&self, id: &str) -> bool {
        match self {
            Self::Nothing => false,
            Self::Revealed(ids) => ids.contains(id),
            Self::All => true,
        }
    }
}

/// Of a custom field, a relation or a pin.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
#[serde(default)]
pub struct Secrecy {
    /// For editors, and those to whom they reveal it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub secret: bool,
    /// Given by the site.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub secret_id: String,
}

impl Secrecy {
    pub fn of(secret: bool) -> Self {
        Self { secret, secret_id: String::new() }
    }

    pub fn is_among(&self, known: &Known) -> bool {
        !self.secret || known.includes(&self.secret_id)
    }

    pub fn id(&self) -> Option<&str> {
        self.secret.then_some(&self.secret_id)
    }
}

pub trait MayBeSecret: Clone {
    fn secrecy(&self) -> &Secrecy;
    fn secrecy_mut(&mut self) -> &mut Secrecy;
    /// Returns what identifies the entry, and then what may change while it stays the same secret.
    fn gist(&self) -> (String, String);
    /// Returns the entry's label, and the rest of its content.
    fn labelled(&self) -> (&str, String);
}

macro_rules! may_be_secret {
    ($entry:ident: $type:ty => $gist:expr, $rest:expr) => {
        impl MayBeSecret for $type {
            fn secrecy(&self) -> &Secrecy {
                &self.secrecy
            }

            fn secrecy_mut(&mut self) -> &mut Secrecy {
                &mut self.secrecy
            }

            fn gist(&self) -> (String, String) {
                let $entry = self;
                $gist
            }

            fn labelled(&self) -> (&str, String) {
                let $entry = self;
                (&self.label, $rest)
            }
        }
    };
}

may_be_secret!(field: CustomField => (field.label.clone(), field.value.clone()), field.value.clone());
may_be_secret!(relation: EntityRelation => (format!("{} {}", relation.target_id, relation.label), relation.reverse_label.clone()), relation.target_id.0.clone());
may_be_secret!(pin: Pin => (format!("{:?} {}", pin.target_id, pin.label), format!("{} {}", pin.x, pin.y)), format!("{:?} {} {}", pin.target_id, pin.x, pin.y));

/// This is a stored format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SecretPassage {
    pub id: String,
    /// This is the passage's position among its chapter's secrets.
    pub index: usize,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<ItemId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub images: Vec<String>,
}

/// `Marked` is one secret found in a text.
pub struct Marked<'a> {
    /// This is the open text since the previous secret.
    pub before: &'a str,
    /// The source includes the secret's `:::` marks.
    pub source: &'a str,
    pub body: &'a str,
    pub is_closed: bool,
}

/// Returns what follows the colons, if the line begins with three.
pub(crate) fn mark(line: &str) -> Option<&str> {
    line.trim().strip_prefix(":::").map(|rest| rest.trim_start_matches(':').trim())
}

pub(crate) fn opens(line: &str) -> bool {
    mark(line).is_some_and(|word| word.eq_ignore_ascii_case("secret"))
}

/// Returns each secret, and the open text after the last. Whatever is in doubt stays secret: a mark counts even in a
/// block of code, a block opened inside a secret must be closed first, and a secret that is never closed runs to the
/// end. `editor/secrets.ts` follows the same rules.
pub fn marked(text: &str) -> (Vec<Marked<'_>>, &str) {
    let (mut found, mut done, mut at) = (Vec::new(), 0, 0);
    let (mut start, mut body, mut depth) = (0, 0, 0);
    for line in text.split_inclusive('\n') {
        match (depth, mark(line)) {
            (0, _) if opens(line) => (start, body, depth) = (at, at + line.len(), 1),
            (0, _) | (_, None) => {}
            (1, Some("")) => {
                let end = at + line.trim_end_matches('\n').len();
                found.push(Marked {
                    before: &text[done..start],
                    source: &text[start..end],
                    body: text[body..at].trim_matches('\n'),
                    is_closed: true,
                });
                (done, depth) = (end, 0);
            }
            (_, Some("")) => depth -= 1,
            _ => depth += 1,
        }
        at += line.len();
    }
    if depth > 0 {
        found.push(Marked {
            before: &text[done..start],
            source: &text[start..],
            body: text[body..].trim_matches('\n'),
            is_closed: false,
        });
        done = text.len();
    }
    (found, &text[done..])
}

/// Keeps only the secrets whose index `is_kept`. No gap shows where a secret is left out.
pub fn keeping(text: &str, is_kept: impl Fn(usize) -> bool) -> String {
    let (secrets, rest) = marked(text);
    let mut kept = secrets.first().map_or(rest, |first| first.before).to_owned();
    for (index, secret) in secrets.iter().enumerate() {
        let after = secrets.get(index + 1).map_or(rest, |next| next.before);
        if is_kept(index) {
            kept.extend([secret.source, after]);
            continue;
        }
        let (head, tail) = (kept.trim_end_matches('\n').len(), after.trim_start_matches('\n'));
        let gaps = [kept.len() - head, after.len() - tail.len()];
        let gap = match (head, tail) {
            (0, _) => gaps[0],
            (_, "") if index + 1 == secrets.len() => gaps[1],
            _ => gaps[0].max(gaps[1]),
        };
        kept.truncate(head);
        kept.extend(["\n".repeat(gap).as_str(), tail]);
    }
    kept
}

pub fn without_secrets(text: &str) -> String {
    keeping(text, |_| false)
}

pub fn is_unclosed(text: &str) -> bool {
    marked(text).0.last().is_some_and(|last| !last.is_closed)
}

/// Closes an unclosed last secret, so that appended text does not become part of it.
pub fn closed(text: &str) -> String {
    let mut text = text.to_owned();
    let opened = text.lines().filter_map(mark).count();
    if is_unclosed(&text) {
        text.push_str(&"\n\n:::".repeat(if is_unclosed(&format!("{text}\n:::")) { opened } else { 1 }));
    }
    text
}

/// Escapes the marks in a text stored before they had a meaning. The result reads the same, and has no secrets.
pub fn escaped(text: &str) -> String {
    text.split_inclusive('\n')
        .map(|line| if opens(line) { line.replacen(':', "\\:", 1) } else { line.to_owned() })
        .collect()
}

pub fn unescaped(text: &str) -> String {
    let bare =
        |line: &str| Some(line.replacen("\\:", ":", 1)).filter(|bare| opens(bare)).unwrap_or(line.to_owned());
    text.split_inclusive('\n').map(bare).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_secret_leaves_no_trace() {
        let cases = [
            ("A\n\n:::secret\nx\n:::\n\nB", "A\n\nB"),
            ("A\n:::secret\nx\n:::\nB\n", "A\nB\n"),
            (":::secret\n\nx\n\n:::\n\nB", "B"),
            ("A\n\n:::secret\nx\n:::\n\n ::: Secret \nx\n:::", "A"),
            ("A\n\n:::secret\nx\n\nx", "A"),
            ("A\n\n:::secret\n:::note\nx\n:::\nx\n:::\n\nB", "A\n\nB"),
            ("A\n:::\n:::note\nB :::secret", "A\n:::\n:::note\nB :::secret"),
        ];
        for (whole, open) in cases {
            assert_eq!((without_secrets(whole).as_str(), keeping(whole, |_| true).as_str()), (open, whole));
            assert!(without_secrets(&(closed(whole) + "\n\nEnd")).ends_with("End"));
            assert_eq!((marked(&escaped(whole)).0.len(), unescaped(&escaped(whole)).as_str()), (0, whole));
        }
    }

    #[test]
    fn one_secret_can_be_kept_without_the_other() {
        assert_eq!(
            keeping(":::secret\nx\n:::\n\n:::secret\ny\n:::\n\nB", |index| index == 1),
            ":::secret\ny\n:::\n\nB"
        );
    }
}
