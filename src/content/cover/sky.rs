//! A haloed sun, with stars by night and birds by day.

use super::scene::{Scene, Sun, key};
use super::svg::{each, tenth};

const STAR_SPACING: f64 = 13.0;

pub fn draw(scene: &Scene) -> String {
    let palette = &scene.palette;
    let air = scene.gradient("sky", (palette.zenith, 0.0), (palette.horizon, 235.0)) + &scene.wash("sky", 0);
    if palette.is_starry {
        air + &each(scene.slots(STAR_SPACING), |slot| star(scene, slot)) + &sun(scene)
    } else {
        air + &sun(scene) + &each(0..4, |index| bird(scene, index))
    }
}

fn sun(scene: &Scene) -> String {
    let Sun { x, y, radius, .. } = scene.sun;
    let color = scene.palette.sun;
    let halo = each((1..=5).map(f64::from), |ring| {
        let reach = tenth(radius + ring * ring * 3.0 + ring * 7.0);
        let opacity = tenth(0.6 - ring * 0.1);
        format!(
            r#"<circle cx="{x}" cy="{y}" r="{reach}" fill="none" stroke="{color}" stroke-width=".8" opacity="{opacity}"/>"#
        )
    });
    format!(r#"{halo}<circle cx="{x}" cy="{y}" r="{radius}" fill="{color}"/>"#)
}

fn star(scene: &Scene, slot: i32) -> String {
    let roll = |key| scene.random.roll(&[key, slot]);
    let x = tenth((f64::from(slot) + roll(key::STAR_X)) * STAR_SPACING);
    let y = tenth(roll(key::STAR_Y).powf(1.6) * 140.0);
    let radius = tenth(0.5 + roll(key::STAR_RADIUS).powi(3));
    let opacity = tenth(0.3 + roll(key::STAR_OPACITY) * 0.6);
    let color = scene.palette.sun;
    format!(r#"<circle cx="{x}" cy="{y}" r="{radius}" fill="{color}" opacity="{opacity}"/>"#)
}

fn bird(scene: &Scene, index: i32) -> String {
    let roll = |key| scene.random.roll(&[key, index]);
    let x = tenth(scene.tower_x - 45.0 + f64::from(index) * 24.0 + roll(key::BIRD_X) * 12.0);
    let y = tenth(62.0 + roll(key::BIRD_Y) * 40.0);
    let scale = tenth(0.7 + roll(key::BIRD_SCALE) * 0.5);
    let color = scene.palette.near;
    format!(
        r#"<path transform="translate({x} {y}) scale({scale})" d="M-6-2q4-1 6 3q2-4 6-4" fill="none" stroke="{color}" stroke-linecap="round" opacity=".6"/>"#
    )
}
