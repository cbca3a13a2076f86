//! A sky, five receding layers of land and one lit tower.

use super::layer::{FARTHEST, Layer, NEAREST, WITH_TOWER};
use super::random::SeededRandom;
use super::scene::{HEIGHT, Scene, key};
use super::svg::{self, each};
use super::{isles, peaks, ridge, sky};

#[derive(Clone, Copy, PartialEq)]
enum Landform {
    Peaks,
    Downs,
    Pines,
    Isles,
    Mesas,
}

use Landform::{Downs, Isles, Mesas, Peaks, Pines};

pub fn draw(random: SeededRandom, width: u32) -> String {
    let scene = Scene::new(random, width);
    let landform = random.pick(key::LANDFORM, [Peaks, Downs, Pines, Isles, Mesas]);
    let mut body = sky::draw(&scene);
    if landform == Isles {
        body += &isles::sea(&scene);
    }
    body += &each(FARTHEST..=NEAREST, |index| {
        let layer = Layer::new(&scene, index);
        layer.gradient() + &land(&layer, landform)
    });
    let view_box = format!("{} 0 {width} {HEIGHT}", -scene.half_width);
    svg::document(&view_box, &body)
}

fn land(layer: &Layer, landform: Landform) -> String {
    let nearness = layer.nearness();
    match landform {
        Peaks if layer.index < WITH_TOWER => peaks::draw(layer),
        Peaks => ridge::wooded(layer, nearness * 7.0),
        Downs => ridge::engraved(layer, ridge::rolling, 0.26),
        Pines if layer.index == FARTHEST => ridge::plain(layer, ridge::rugged),
        Pines => ridge::wooded(layer, 6.0 + nearness * nearness * 3.0),
        Isles => isles::draw(layer),
        Mesas if layer.index == NEAREST => ridge::engraved(layer, ridge::rugged, 0.16),
        Mesas => ridge::engraved(layer, ridge::terraced, 0.16),
    }
}
