//! Separate summits, each with a face turned to the sun.

use super::layer::{Layer, MIST};
use super::svg::{Point, each, polyline};

const SPACING: f64 = 150.0;

const LOWNESS_CHANNEL: i32 = 0;
const POSITION_CHANNEL: i32 = 1;
const SUNNY_EDGE_CHANNEL: i32 = 2;
const SHADED_EDGE_CHANNEL: i32 = 3;
const SPINE_CHANNEL: i32 = 4;

pub fn draw(layer: &Layer) -> String {
    let face_name = format!("face{}", layer.index);
    let face_fill = layer.scene.gradient_fill(&face_name);
    let face_top = (layer.misted(0.42 + layer.nearness() * 0.07), layer.base - 70.0);
    let face_foot = (layer.misted(MIST), layer.base + 60.0);
    each(tallest_first(layer), |slot| mountain(layer, slot, &face_fill))
        + &layer.scene.gradient(&face_name, face_top, face_foot)
}

fn tallest_first(layer: &Layer) -> Vec<i32> {
    // Mountains are wider than their slots, so one more at each end can reach into view.
    let (first, last) = layer.scene.slots(SPACING).into_inner();
    let mut slots: Vec<i32> = (first - 1..=last + 1).collect();
    slots.sort_by(|&a, &b| lowness(layer, a).total_cmp(&lowness(layer, b)));
    slots
}

fn lowness(layer: &Layer, slot: i32) -> f64 {
    layer.scene.random.roll(&[layer.key(LOWNESS_CHANNEL), slot])
}

fn summit(layer: &Layer, slot: i32) -> Point {
    let drift = layer.scene.random.roll(&[layer.key(POSITION_CHANNEL), slot]) * 0.7 - 0.35;
    let stagger = f64::from(layer.index % 2) * 0.5;
    let x = (f64::from(slot) + drift + stagger) * SPACING;
    // Summits near the sun stay low so as not to hide it.
    let headroom = (0.35 + (x - layer.scene.sun.x).abs() / 220.0).min(1.0);
    let height = 22.0 + (1.0 - lowness(layer, slot)) * 88.0 * headroom;
    (x, layer.base - height)
}

fn mountain(layer: &Layer, slot: i32, face_fill: &str) -> String {
    let sunny = edge(layer, slot, SUNNY_EDGE_CHANNEL, 1.2, 18.0);
    let shaded = edge(layer, slot, SHADED_EDGE_CHANNEL, -1.15, 18.0);
    let spine = edge(layer, slot, SPINE_CHANNEL, 0.1, 22.0);
    let [body, face] = [shaded, spine].map(|descent| polyline(sunny.iter().rev().copied().chain(descent)));
    let fill = layer.fill();
    format!(r#"<path d="{body}" fill="{fill}"/><path d="{face}" fill="{face_fill}"/>"#)
}

/// Returns a jagged line down from the summit. A positive `slope` runs towards the sun's side.
fn edge(layer: &Layer, slot: i32, channel: i32, slope: f64, roughness: f64) -> Vec<Point> {
    let (x, y) = summit(layer, slot);
    let descent = (1..=14).map(|step| {
        let drop = f64::from(step) * 18.0;
        let jag = (layer.scene.random.roll(&[layer.key(channel), slot, step]) - 0.5) * roughness;
        (x + drop * slope * layer.scene.sun.side + jag, y + drop)
    });
    [(x, y)].into_iter().chain(descent).collect()
}
