mod client;
mod permissions;
mod person;
mod program;
mod site;

pub use client::{Client, Reply, Stream};
pub use lorehall::domain::SiteRole::{self, *};
pub use permissions::is_allowed;
pub use person::{PASSWORD, Person};
pub use program::{Server, lorehall, run};
pub use serde_json::{Value, json};
pub use site::{Database, Site, node};

pub fn id(item: &Value) -> &str {
    item["id"].as_str().unwrap()
}

/// One field of each row of a list.
pub fn column(list: &Value, field: &str) -> Vec<Value> {
    list["items"].as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

pub fn address(item: &Value) -> String {
    let plural = match item["type"].as_str().unwrap() {
        "world" => "worlds",
        "story" => "stories",
        _ => "entities",
    };
    format!("/{plural}/{}", id(item))
}

/// Asserts that an object has at least these fields, with these values.
#[track_caller]
pub fn assert_has(actual: &Value, expected: Value) {
    for (field, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(field), Some(value), "{field} in {actual:#}");
    }
}

/// Noise, so that it does not compress.
pub fn png(width: u32, height: u32) -> Vec<u8> {
    let picture = image::RgbImage::from_fn(width, height, |x, y| {
        image::Rgb([3, 11, 19].map(|shift| ((x * 7919 + y * 104_729).wrapping_pow(3) >> shift) as u8))
    });
    let mut bytes = std::io::Cursor::new(Vec::new());
    picture.write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

/// A marker is `zqo`, which no id has in it, and then letters or digits.
pub fn markers_in(text: &str) -> std::collections::BTreeSet<String> {
    let words = text
        .match_indices("zqo")
        .filter_map(|(at, _)| text[at..].split(|mark: char| !mark.is_ascii_alphanumeric()).next());
    words.map(str::to_owned).collect()
}
