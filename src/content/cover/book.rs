//! A clothbound book, foil-stamped with a device.

use super::cloth::Cloth;
use super::device;
use super::random::SeededRandom;
use super::svg::{self, CENTERED_SERIF, each, escape, tenth};
use super::text;

const VIEW_BOX: &str = "0 0 240 360";
const FRAME: &str = r#"<rect x="22" y="17" width="204" height="326"/>"#;
const AUTHOR_RULE: &str = r#"<path d="M22 306h204"/>"#;
const SPINE: &str =
    r##"<path d="M0 0h10v360H0z" opacity=".2"/><path d="M10 0h1.5v360H10z" fill="#fff" opacity=".16"/>"##;
const AUTHOR_COLUMNS: usize = 20;
/// A title stays inside the frame if its font size times its column count is at most this.
const TITLE_MEASURE: f64 = 304.0;

pub fn lettered(random: SeededRandom, title: &str, author: &str) -> String {
    let cloth = Cloth::pick(random);
    let stamping = device_panel(random, cloth, 142) + FRAME + AUTHOR_RULE;
    let lettering = format!(
        r#"<g fill="{}" {CENTERED_SERIF}>{}{}</g>"#,
        cloth.foil,
        title_lines(title),
        author_line(author)
    );
    svg::document(VIEW_BOX, &(binding(cloth, &stamping, 1.2) + &lettering))
}

pub fn bare(random: SeededRandom) -> String {
    let cloth = Cloth::pick(random);
    let stamping = device_panel(random, cloth, 98) + FRAME;
    svg::document(VIEW_BOX, &binding(cloth, &stamping, 3.0))
}

fn binding(Cloth { ground, foil, .. }: Cloth, stamping: &str, stroke_width: f64) -> String {
    format!(
        r#"<rect width="240" height="360" fill="{ground}"/><g fill="none" stroke="{foil}" stroke-width="{stroke_width}">{stamping}</g>{SPINE}"#
    )
}

/// A nested viewport clips without an element id, so a page may inline the same cover twice.
fn device_panel(random: SeededRandom, cloth: Cloth, top: u32) -> String {
    let device = device::draw(random, cloth);
    format!(r#"<svg x="22" y="{top}" width="204" height="164" viewBox="-102 -82 204 164">{device}</svg>"#)
}

fn title_lines(title: &str) -> String {
    let lines = text::wrap(title);
    let size = title_size(&lines);
    let middle_row = (lines.len() as f64 - 1.0) / 2.0;
    each(lines.iter().enumerate(), |(row, line)| {
        let y = tenth(80.0 + (row as f64 - middle_row) * size * 1.14 + size * 0.33);
        let line = escape(line);
        format!(r#"<text x="124" y="{y}" font-size="{size}" font-weight="500">{line}</text>"#)
    })
}

fn title_size(lines: &[String]) -> f64 {
    let widest = lines.iter().map(|line| text::columns(line)).fold(1, usize::max);
    let size_for_height = match lines.len() {
        0..=2 => 28.0,
        3 => 25.0,
        _ => 21.0,
    };
    tenth((TITLE_MEASURE / widest as f64).min(size_for_height))
}

fn author_line(author: &str) -> String {
    let name = escape(&text::clip(&author.to_uppercase(), AUTHOR_COLUMNS));
    format!(r#"<text x="124" y="329" font-size="10.5" font-weight="600" letter-spacing="1.6">{name}</text>"#)
}
