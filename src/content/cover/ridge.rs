//! Unbroken ridges: plain, engraved with contours, or wooded.

use super::layer::{Layer, WITH_TOWER};
use super::random::smoothstep;
use super::svg::{each, polyline};

const BULK_CHANNEL: i32 = 0;
const DETAIL_CHANNEL: i32 = 1;
const ROCKS_CHANNEL: i32 = 2;
const PINE_X_CHANNEL: i32 = 3;
const PINE_HEIGHT_CHANNEL: i32 = 4;
const FOREST_CHANNEL: i32 = 5;

/// These points outline half a pine from foot to tip. Each is a spread and a rise, as shares of the pine's height.
const BOUGHS: [(f64, f64); 6] =
    [(0.26, 0.0), (0.11, 0.3), (0.19, 0.28), (0.06, 0.6), (0.12, 0.58), (0.0, 1.0)];

/// Gives the `y` of a layer's crest at an `x`.
pub type Profile = fn(&Layer, f64) -> f64;

pub fn rolling(layer: &Layer, x: f64) -> f64 {
    hills(layer, x) - layer.noise(DETAIL_CHANNEL, 70.0, x) * 7.0
}

pub fn rugged(layer: &Layer, x: f64) -> f64 {
    hills(layer, x) - layer.noise(DETAIL_CHANNEL, 70.0, x) * 14.0 - layer.noise(ROCKS_CHANNEL, 16.0, x) * 3.0
}

pub fn terraced(layer: &Layer, x: f64) -> f64 {
    let bulk = layer.noise(BULK_CHANNEL, 95.0, x);
    let scree = smoothstep((bulk - 0.3) * 2.6) * 26.0;
    let cliff = smoothstep((bulk - 0.58) * 14.0) * 40.0;
    layer.base + 22.0 - scree - cliff - layer.noise(DETAIL_CHANNEL, 11.0, x) * 3.0
}

fn hills(layer: &Layer, x: f64) -> f64 {
    layer.base + 30.0 - layer.noise(BULK_CHANNEL, 210.0, x) * 72.0
}

pub fn plain(layer: &Layer, profile: Profile) -> String {
    let scene = layer.scene;
    let tower = layer.tower(profile(layer, scene.tower_x));
    let crest = polyline(scene.positions(4.0).map(|x| (x, profile(layer, x))));
    let (left, fill) = (-scene.half_width - 8.0, layer.fill());
    format!(r#"{tower}<path d="{crest}V500H{left}z" fill="{fill}"/>"#)
}

pub fn engraved(layer: &Layer, profile: Profile, opacity: f64) -> String {
    let land = plain(layer, profile);
    let contours = each(1..=7, |rank| contour(layer, profile, f64::from(rank)));
    let color = layer.scene.palette.horizon;
    format!(
        r#"{land}<path d="{contours}" fill="none" stroke="{color}" stroke-width=".7" opacity="{opacity}"/>"#
    )
}

/// Each rank lies lower and flatter than the one before.
fn contour(layer: &Layer, profile: Profile, rank: f64) -> String {
    polyline(layer.scene.positions(8.0).map(|x| {
        let crest = profile(layer, x);
        let flattening = (layer.base + 24.0 - crest) * rank * 0.07;
        (x, crest + rank * 8.0 + flattening)
    }))
}

pub fn wooded(layer: &Layer, typical_height: f64) -> String {
    let spacing = 4.0 + layer.nearness() * 2.0;
    let pines = each(layer.scene.slots(spacing), |slot| {
        let roll = |channel| layer.scene.random.roll(&[layer.key(channel), slot]);
        let x = (f64::from(slot) + roll(PINE_X_CHANNEL) * 0.8) * spacing;
        if is_clearing(layer, x) {
            return String::new();
        }
        let height = typical_height * (0.55 + roll(PINE_HEIGHT_CHANNEL) * 0.7);
        pine(x, rugged(layer, x) + 5.0, height)
    });
    let (land, fill) = (plain(layer, rugged), layer.fill());
    format!(r#"{land}<path fill="{fill}" d="{pines}"/>"#)
}

fn is_clearing(layer: &Layer, x: f64) -> bool {
    let would_hide_tower = layer.index >= WITH_TOWER && (x - layer.scene.tower_x).abs() < 36.0;
    would_hide_tower || layer.noise(FOREST_CHANNEL, 80.0, x) < 0.38
}

fn pine(x: f64, foot: f64, height: f64) -> String {
    let half = |side: f64| BOUGHS.map(|(spread, rise)| (x + side * spread * height, foot - rise * height));
    polyline(half(-1.0).into_iter().chain(half(1.0).into_iter().rev())) + "z"
}
