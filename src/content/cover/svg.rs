//! Pieces of markup. Covers use presentation attributes only: the CSP forbids inline styles.

pub type Point = (f64, f64);

pub const CENTERED_SERIF: &str =
    r#"font-family="'Literata Variable',Literata,Georgia,serif" text-anchor="middle""#;

pub fn document(view_box: &str, body: &str) -> String {
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view_box}" preserveAspectRatio="xMidYMid slice" aria-hidden="true">{body}</svg>"#
    )
}

/// Rounds to one decimal to keep the markup short. Halves go up, and zero is never `-0`.
pub fn tenth(value: f64) -> f64 {
    (value * 10.0 + 0.5).floor() / 10.0
}

/// Returns the path data for straight lines through `points`.
pub fn polyline(points: impl IntoIterator<Item = Point>) -> String {
    let pairs: Vec<String> = points.into_iter().map(|(x, y)| format!("{} {}", tenth(x), tenth(y))).collect();
    format!("M{}", pairs.join(" "))
}

/// The angle runs clockwise from twelve o'clock.
pub fn polar(radius: f64, angle: f64) -> Point {
    (radius * angle.sin(), -radius * angle.cos())
}

/// Joins the markup drawn for each item.
pub fn each<T>(items: impl IntoIterator<Item = T>, draw: impl FnMut(T) -> String) -> String {
    items.into_iter().map(draw).collect()
}

/// Also drops the characters that XML cannot hold even as references.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\'' => escaped += &format!("&#{};", u32::from(character)),
            '\t' | '\n' | '\r' => escaped.push(' '),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {}
            _ => escaped.push(character),
        }
    }
    escaped
}
