//! A monogram on an engine-turned medallion.

use std::f64::consts::TAU;

use super::cloth::Cloth;
use super::random::SeededRandom;
use super::svg::{self, CENTERED_SERIF, each, escape, polar, polyline, tenth};

const VIEW_BOX: &str = "-100 -100 200 200";
const BRAID_BORDERS: &str = r#"<circle r="88" stroke-width="1.2"/><circle r="51" stroke-width="1.2"/>"#;

const LOBES_KEY: i32 = 1;
const STRANDS_KEY: i32 = 2;
const TEETH_KEY: i32 = 3;

pub fn engraved(random: SeededRandom, name: &str) -> String {
    let cloth = Cloth::pick(random);
    let mut words = name.trim_start_matches("The ").split_whitespace();
    let letters = initial(words.next()) + &initial(words.next_back());
    let parts = [toothed_disc(random, cloth), braid(random, cloth), monogram(cloth, &letters, 44.0)];
    svg::document(VIEW_BOX, &parts.concat())
}

pub fn bare(random: SeededRandom, name: &str) -> String {
    let cloth @ Cloth { ground, tint, .. } = Cloth::pick(random);
    let letter = monogram(cloth, &initial(name.trim_start_matches("The ").split_whitespace().next()), 104.0);
    let body = format!(
        r#"<circle r="100" fill="{ground}"/><circle r="84" fill="none" stroke="{tint}" stroke-width="5"/>{letter}"#
    );
    svg::document(VIEW_BOX, &body)
}

fn toothed_disc(random: SeededRandom, Cloth { ground, .. }: Cloth) -> String {
    let teeth = random.pick(TEETH_KEY, [0.0, 20.0, 24.0, 30.0]);
    let rim = ring(240, |angle| 97.0 + 2.4 * (angle * teeth).cos());
    format!(r#"<path d="{rim}" fill="{ground}"/>"#)
}

fn braid(random: SeededRandom, Cloth { foil, tint, .. }: Cloth) -> String {
    let lobes = f64::from(random.pick(LOBES_KEY, [7, 8, 9, 10, 11, 12, 13, 14]));
    let strand_count = random.pick(STRANDS_KEY, [3, 4, 5]);
    let strands = each(0..strand_count, |strand| {
        let phase = f64::from(strand) * TAU / f64::from(strand_count);
        let path = ring(180, |angle| 69.5 + 14.0 * (angle * lobes + phase).sin());
        let ink = if strand == 0 { foil } else { tint };
        format!(r#"<path d="{path}" stroke="{ink}" stroke-width="1.1"/>"#)
    });
    format!(r#"<g fill="none" stroke="{foil}">{BRAID_BORDERS}{strands}</g>"#)
}

fn ring(steps: u32, radius_at: impl Fn(f64) -> f64) -> String {
    let angles = (0..steps).map(|step| f64::from(step) * TAU / f64::from(steps));
    polyline(angles.map(|angle| polar(radius_at(angle), angle))) + "z"
}

fn initial(word: Option<&str>) -> String {
    word.unwrap_or_default().chars().take(1).flat_map(char::to_uppercase).collect()
}

fn monogram(Cloth { foil, .. }: Cloth, letters: &str, size: f64) -> String {
    let (baseline, letters) = (tenth(size * 0.35), escape(letters));
    format!(
        r#"<text y="{baseline}" font-size="{size}" font-weight="500" fill="{foil}" {CENTERED_SERIF}>{letters}</text>"#
    )
}
