//! A sea, and land that rises above a waterline and is mirrored below it.

use super::layer::{Layer, NEAREST, WITH_TOWER};
use super::random::smoothstep;
use super::scene::{Scene, key};
use super::svg::{each, polyline, tenth};

const SEA_LEVEL: i32 = 225;
/// Each layer has its own waterline.
const WATERLINES: [f64; 5] = [225.0, 234.0, 258.0, 300.0, 404.0];
const RIPPLE_SPACING: f64 = 11.0;
const REED_SPACING: f64 = 4.0;

const BULK_CHANNEL: i32 = 0;
const ROCKS_CHANNEL: i32 = 1;
const REED_BED_CHANNEL: i32 = 2;

pub fn sea(scene: &Scene) -> String {
    let palette = &scene.palette;
    let far = palette.horizon.mix(palette.zenith, 0.3);
    let near = palette.middle.mix(palette.near, 0.35);
    [
        scene.gradient("sea", (far, f64::from(SEA_LEVEL)), (near, 420.0)),
        scene.wash("sea", SEA_LEVEL),
        each(0..18, |index| glint(scene, index)),
        each(scene.slots(RIPPLE_SPACING), |slot| ripple(scene, slot)),
    ]
    .concat()
}

pub fn draw(layer: &Layer) -> String {
    let ink = layer.ink;
    let tower = layer.tower(waterline(layer) - elevation(layer, layer.scene.tower_x).max(14.0));
    let (reflection, land) = (outline(layer, -0.45), outline(layer, 1.0));
    let reeds = if layer.index == NEAREST { reeds(layer) } else { String::new() };
    format!(
        r#"{tower}<path d="{reflection}" fill="{ink}" opacity=".28"/><path d="{land}" fill="{ink}"/>{reeds}"#
    )
}

fn glint(scene: &Scene, index: i32) -> String {
    let roll = |key| scene.random.roll(&[key, index]);
    let row = f64::from(index);
    let reach = scene.sun.radius * (0.3 + roll(key::GLINT_LENGTH)) * (1.0 + row / 22.0);
    let x = tenth(scene.sun.x - reach + (roll(key::GLINT_X) - 0.5) * 22.0);
    let y = tenth(230.0 + row * 5.0 + row * row * 0.22);
    let (length, opacity) = (tenth(reach * 2.0), tenth(0.9 - row * 0.04));
    let color = scene.palette.sun;
    format!(
        r#"<path d="M{x} {y}h{length}" stroke="{color}" stroke-width="1.8" stroke-linecap="round" opacity="{opacity}"/>"#
    )
}

fn ripple(scene: &Scene, slot: i32) -> String {
    let roll = |key| scene.random.roll(&[key, slot]);
    let x = f64::from(slot) * RIPPLE_SPACING;
    let y = tenth(235.0 + roll(key::RIPPLE_Y) * 160.0);
    let length = tenth(14.0 + roll(key::RIPPLE_LENGTH) * 44.0);
    let color = scene.palette.horizon;
    format!(r#"<path d="M{x} {y}h{length}" stroke="{color}" stroke-width=".8" opacity=".35"/>"#)
}

fn waterline(layer: &Layer) -> f64 {
    WATERLINES[layer.index as usize]
}

/// A negative `stretch` hangs the land below the waterline.
fn outline(layer: &Layer, stretch: f64) -> String {
    let (shore, edge) = (waterline(layer), layer.scene.half_width + 8.0);
    let crest = layer.scene.positions(4.0).map(|x| (x, shore - stretch * elevation(layer, x)));
    polyline([(-edge, shore)].into_iter().chain(crest).chain([(edge, shore)]))
}

fn elevation(layer: &Layer, x: f64) -> f64 {
    let nearness = layer.nearness();
    let swell = |center: f64, reach: f64| smoothstep(1.0 - (x - center).abs() / reach);
    let bulk = layer.noise(BULK_CHANNEL, 150.0, x) - 0.3 - nearness * 0.04;
    let mut height = bulk * (85.0 - nearness * 4.0) + layer.noise(ROCKS_CHANNEL, 26.0, x) * 9.0;
    // The tower needs ground to stand on.
    if layer.index == WITH_TOWER {
        height += 42.0 * swell(layer.scene.tower_x, 105.0);
    }
    // The sun's reflection needs open water.
    if layer.index > 1 {
        height -= 60.0 * swell(layer.scene.sun.x, 190.0);
    }
    height.max(0.0)
}

fn reeds(layer: &Layer) -> String {
    let stems = each(layer.scene.slots(REED_SPACING), |slot| reed(layer, slot));
    let ink = layer.ink;
    format!(r#"<path d="{stems}" fill="none" stroke="{ink}" stroke-width="1.3" stroke-linecap="round"/>"#)
}

fn reed(layer: &Layer, slot: i32) -> String {
    let roll = |key| layer.scene.random.roll(&[key, slot]);
    let x = f64::from(slot) * REED_SPACING;
    let lushness = layer.noise(REED_BED_CHANNEL, 70.0, x) - 0.4;
    let height = lushness * 110.0 * (0.4 + roll(key::REED_HEIGHT));
    if height <= 8.0 {
        return String::new();
    }
    let [bend, lean, tip] = [-height * 0.6, roll(key::REED_LEAN) * 18.0 - 5.0, -height].map(tenth);
    format!("M{x} 402q0 {bend} {lean} {tip}")
}
